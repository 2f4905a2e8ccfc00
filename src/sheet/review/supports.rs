//! Columns and bearing walls: what this floor puts on them.

use super::data::{Block, Card, Kind, Member};
use super::floor::Desk;
use super::scribe::Scribe;
use crate::geometry::{Point, Region};
use crate::model::ColumnCourse;
use crate::nbr::Actions;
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

pub fn column(desk: &mut Desk, index: usize) -> Member {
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
    let card = Card { blocks, controls: desk.controls(|editor| editor.column(column, outline)), ..Card::default() };
    desk.member(name, Kind::Column, scribe.say(&outline.phrase()), std::slice::from_ref(&column.outline), card)
}

pub fn wall(desk: &mut Desk, index: usize) -> Member {
    let (designed, scribe, plotter) = (desk.designed, desk.scribe, desk.plotter);
    let (wall, load) = (&designed.floor.walls[index], designed.frame.wall_loads.get(index).copied());
    desk.overlays.members.labels.push(plotter.label_along("beam-name", wall.name.as_str().into(), wall.axis, 0.0));
    if let Some(load) = load {
        let total = scribe.say(&phrase!("loads.total", total = fixed(load.total().kn(), 0)));
        desk.overlays.loads.labels.push(plotter.label_along("load", total, wall.axis, 1.1));
    }
    let card = Card { blocks: load.into_iter().flat_map(|load| carried(load, scribe)).collect(), ..Card::default() };
    let size = scribe.say(&phrase!("review.wall-size", thickness = wall.thickness.cm()));
    desk.member(&wall.name, Kind::Wall, size, &[wall.outline()], card)
}

fn carried(load: Actions<Force>, scribe: &Scribe) -> [Block; 2] {
    let headings = [phrase!("report.dead"), phrase!("report.variable"), phrase!("report.both")];
    let row = [load.dead, load.live, load.total()].map(|force| force.kn().into());
    [scribe.heading(&phrase!("review.from-floor")), scribe.table(headings.map(|heading| (heading, Some(1))), [row])]
}
