//! Columns and bearing walls: what this floor puts on them.

use super::data::{Block, Card, Kind, Member};
use super::floor::Desk;
use super::scribe::Scribe;
use crate::analysis::ColumnLift;
use crate::check::Check;
use crate::design::LiftSteel;
use crate::detail::DetailedColumn;
use crate::geometry::{Bounds, Index, Point, Region};
use crate::model::ColumnCourse;
use crate::nbr::Actions;
use crate::outcome::Outcome;
use crate::units::*;
use crate::wording::{Phrase, fixed, phrase};

/// A column's section, as far as a few numbers can give it; in cm.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outline {
    /// The first side runs along `heading`, which is the one nearest to the drawing's x.
    Rectangle {
        sides: [f64; 2],
        heading: Point,
    },
    Circle {
        diameter: f64,
    },
    Other {
        area: f64,
    },
}

impl Outline {
    pub fn of(region: &Region) -> Self {
        /// Of its area.
        const TOLERANCE: f64 = 0.02;
        let (area, centre) = (region.area(), region.centroid());
        let is_about = |other: f64| (other - area).abs() <= TOLERANCE * area;
        let tenths = |length: f64| (10.0 * length).round() / 10.0;
        let ways = region.sides().flat_map(|side| [side.direction(), -side.direction()]);
        let heading = ways.max_by(|one, other| one.x.total_cmp(&other.x)).unwrap_or_default();
        let size = region.mapped(|at| (at - centre).rotated(-heading.angle())).bounds().size();
        let diameter = 2.0 * region.outline.iter().map(|corner| corner.distance(centre)).fold(0.0, f64::max);
        if is_about(size.x * size.y) {
            Self::Rectangle { sides: [size.x, size.y].map(tenths), heading }
        } else if is_about(std::f64::consts::FRAC_PI_4 * diameter * diameter) {
            Self::Circle { diameter: tenths(diameter) }
        } else {
            Self::Other { area }
        }
    }

    pub fn phrase(self) -> Phrase {
        match self {
            Self::Rectangle { sides: [width, height], .. } => phrase!("review.section", width = width, height = height),
            Self::Circle { diameter } => phrase!("review.round", diameter = diameter),
            Self::Other { area } => phrase!("review.section-area", area = fixed(area, 0)),
        }
    }
}

/// The lifts of the building's columns that hold one floor up, in that floor's own coordinates.
pub struct Lifts<'a>(Index<(&'a DetailedColumn, usize)>);

impl<'a> Lifts<'a> {
    pub fn under(outcome: &'a Outcome, floor: usize) -> Self {
        let shift = outcome.floors[floor].floor.shift();
        let placed = outcome.building.iter().flat_map(|building| {
            let is_under = move |lift: &(usize, &ColumnLift)| building.forces.storeys[lift.1.storey].floor == floor;
            building.forces.stacks.iter().zip(&building.columns.stacks).flat_map(move |(stack, column)| {
                let lifts = stack.lifts.iter().enumerate().filter(is_under);
                lifts.map(move |(index, lift)| (Bounds::of([lift.outline.centroid() - shift]), (column, index)))
            })
        });
        Self(Index::new(placed))
    }

    /// The whole column that has this `outline` here, and its lifts from the top down; none where it was not designed.
    fn of(&self, outline: &Region) -> Option<(&'a DetailedColumn, Vec<&'a LiftSteel>)> {
        /// In cm: plans of different floors agree no better than this.
        const SLACK: f64 = 5.0;
        let mut near: Vec<_> = self.0.near(Bounds::of([outline.centroid()]).grown(SLACK)).copied().collect();
        near.sort_by_key(|(_, lift)| std::cmp::Reverse(*lift));
        let lifts = near.iter().filter_map(|(column, lift)| Some(&column.lifts.get(*lift)?.steel));
        Some((near.first()?.0, lifts.collect()))
    }
}

fn lift_table(lifts: &[&LiftSteel], scribe: &Scribe) -> Block {
    let rows = lifts.iter().map(|lift| {
        let bars = phrase!("review.uprights", count = lift.cage.bars.len(), diameter = lift.cage.rebar.diameter_mm());
        let ties = phrase!("review.spaced", diameter = lift.cage.tie.diameter_mm(), spacing = lift.tie_spacing.cm());
        let storey = (lift.storey + 1) as f64;
        [storey.into(), scribe.cell(&bars), scribe.cell(&ties), lift.axial.kn().into(), lift.worst.usage().into()]
    });
    let headings = [
        (phrase!("column.report.lift"), Some(0)),
        (phrase!("column.report.bars"), None),
        (phrase!("column.report.ties"), None),
        (phrase!("review.axial"), Some(0)),
        (phrase!("review.usage"), Some(2)),
    ];
    scribe.table(headings, rows)
}

pub fn column(desk: &mut Desk, index: usize, lifts: &Lifts) -> Member {
    let (designed, scribe, plotter) = (desk.designed, desk.scribe, desk.plotter);
    let (column, outline) = (&designed.floor.columns[index], Outline::of(&designed.floor.columns[index].outline));
    let (centre, name) = (column.outline.inner_point(), &column.name);
    desk.overlays.members.labels.push(plotter.label("column-name", name.as_str().into(), centre, 0.0));
    let (course, load) = match column.course {
        ColumnCourse::Continues => (phrase!("review.continues"), designed.frame.column_loads.get(index).copied()),
        ColumnCourse::Ends => (phrase!("review.ends"), designed.frame.column_loads.get(index).copied()),
        ColumnCourse::Starts => (phrase!("review.starts"), None),
    };
    let mut blocks = vec![scribe.paragraph(&course)];
    if let Some(load) = load {
        let total = scribe.say(&phrase!("loads.total", total = fixed(load.total().kn(), 0)));
        desk.overlays.loads.labels.push(plotter.label("column-load", total, centre, 0.0));
        blocks.extend(carried(load, scribe));
    }
    let whole = lifts.of(&column.outline).filter(|_| column.course != ColumnCourse::Starts).map(|(whole, lifts)| {
        blocks.insert(1, lift_table(&lifts, scribe));
        (whole.name.clone(), !lifts.is_empty() && lifts.iter().flat_map(|lift| &lift.checks).all(Check::ok))
    });
    let card = Card { blocks, controls: desk.controls(|editor| editor.column(column, outline)), ..Card::default() };
    let size = scribe.say(&outline.phrase());
    Member { whole, ..desk.member(name, Kind::Column, size, std::slice::from_ref(&column.outline), card) }
}

pub fn wall(desk: &mut Desk, index: usize) -> Member {
    let (designed, scribe, plotter) = (desk.designed, desk.scribe, desk.plotter);
    let (wall, load) = (&designed.floor.walls[index], designed.frame.wall_loads.get(index).copied());
    desk.overlays.members.labels.push(plotter.label_along("beam-name", wall.name.as_str().into(), wall.axis, 0.0));
    if let Some(load) = load {
        let total = scribe.say(&phrase!("loads.total", total = fixed(load.total().kn(), 0)));
        desk.overlays.loads.labels.push(plotter.label_along("load", total, wall.axis, 1.1));
    }
    let blocks = load.into_iter().flat_map(|load| carried(load, scribe)).collect();
    let controls = desk.controls(|editor| vec![editor.removal(phrase!("review.edit.not-bearing"), "wall", &wall.name)]);
    let card = Card { blocks, controls, ..Card::default() };
    let size = scribe.say(&phrase!("review.wall-size", thickness = wall.thickness.cm()));
    desk.member(&wall.name, Kind::Wall, size, &[wall.outline()], card)
}

fn carried(load: Actions<Force>, scribe: &Scribe) -> [Block; 2] {
    let headings = [phrase!("report.dead"), phrase!("report.variable"), phrase!("report.both")];
    let row = [load.dead, load.live, load.total()].map(|force| force.kn().into());
    [scribe.heading(&phrase!("review.from-floor")), scribe.table(headings.map(|heading| (heading, Some(1))), [row])]
}
