//! What holds up each stretch of a slab's face.

use crate::analysis::Member;
use crate::geometry::{Bounds, Index, Point, Region, Segment};
use crate::model::{ColumnCourse, Floor};

/// How far, in cm, a slab's face may lie from its support's.
const GAP: f64 = 3.0;
/// The sine of the greatest angle between them.
const ASKEW: f64 = 0.06;
/// A column's face shorter than this, in cm, only bites into a slab, whatever runs through the column.
const BITE: f64 = 25.0;
/// A column's face this long, in cm, holds a slab as a wall does.
const WALL_LIKE: f64 = 100.0;

/// A stretch of a slab's face, with the slab on its left.
#[derive(Clone, Copy, Debug)]
pub struct Face {
    pub line: Segment,
    pub against: Against,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Against {
    Nothing,
    /// A column that only bites into the slab.
    Column(usize),
    /// With the distance from the face to the support's axis, in cm.
    Support(Member, f64),
}

/// A straight piece of beam or wall.
struct Rail {
    member: Member,
    axis: Segment,
    half_width: f64,
}

pub struct Frame<'a> {
    pub floor: &'a Floor,
    rails: Vec<Rail>,
    near_rails: Index<usize>,
    near_columns: Index<usize>,
}

impl<'a> Frame<'a> {
    pub fn new(floor: &'a Floor) -> Self {
        let rail = |member, axis, width: crate::units::Length| Rail { member, axis, half_width: width.cm() / 2.0 };
        let beams = floor.beams.iter().enumerate().flat_map(|(index, beam)| {
            beam.pieces.iter().map(move |piece| rail(Member::Beam(index), piece.axis, piece.width))
        });
        let walls =
            floor.walls.iter().enumerate().map(|(index, wall)| rail(Member::Wall(index), wall.axis, wall.thickness));
        let rails: Vec<Rail> = beams.chain(walls).collect();
        let reach = |rail: &Rail| rail.axis.bounds().grown(2.0 * rail.half_width + GAP);
        let near_rails = Index::new(rails.iter().map(reach).zip(0..));
        let near_columns = Index::new(floor.columns.iter().map(|column| column.outline.bounds().grown(GAP)).zip(0..));
        Self { floor, rails, near_rails, near_columns }
    }

    /// `side` cut wherever what lies against it changes.
    pub fn faces(&self, side: Segment) -> Vec<Face> {
        let mut beside: Vec<&Rail> = self.rails_near(side.bounds()).filter(|rail| rail.runs_along(side)).collect();
        beside.sort_by_key(|rail| rail.member);
        let rail_ends = beside.iter().flat_map(|rail| [rail.axis.start, rail.axis.end]);
        let columns = self.near_columns.near(side.bounds()).map(|&column| &self.floor.columns[column].outline);
        let column_corners = columns.flat_map(|column| &column.outline).filter(|&&at| side.distance(at) < GAP).copied();
        let mut cuts: Vec<f64> = rail_ends.chain(column_corners).map(|at| side.along(at)).collect();
        cuts.retain(|&cut| cut > GAP && cut < side.length() - GAP);
        cuts.extend([0.0, side.length()]);
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|next, last| *next - *last < GAP && *next < side.length());
        let face = |pair: &[f64]| {
            let line = side.between(pair[0], pair[1]);
            Face { line, against: self.against(line, &beside) }
        };
        cuts.windows(2).map(face).collect()
    }

    fn against(&self, line: Segment, beside: &[&Rail]) -> Against {
        let middle = line.middle();
        // Past the end of its axis a beam still fills the corner of its support.
        let overrun =
            |rail: &Rail| (rail.axis.along(middle) - rail.axis.length() / 2.0).abs() - rail.axis.length() / 2.0;
        let reaching = beside.iter().filter(|rail| overrun(rail) <= rail.half_width + GAP);
        let rail = reaching.min_by(|one, other| overrun(one).max(0.0).total_cmp(&overrun(other).max(0.0)));
        let outward = -line.direction().left();
        let column = self.column_at(middle + outward * GAP);
        // A beam that ends in a column is in line with that column's side, but does not run along it.
        if let Some(rail) = rail.filter(|rail| column.is_none() || overrun(rail) <= 0.0 && line.length() >= BITE) {
            return Against::Support(rail.member, rail.axis.across(middle).abs());
        }
        let Some(index) = column else { return Against::Nothing };
        let column = &self.floor.columns[index];
        let through = column.outline.clip(Segment::new(middle, middle + outward * WALL_LIKE));
        match through.first() {
            Some((_, far)) if line.length() >= WALL_LIKE && column.course != ColumnCourse::Starts => {
                Against::Support(Member::Column(index), far / 2.0)
            }
            _ => Against::Column(index),
        }
    }

    fn column_at(&self, at: Point) -> Option<usize> {
        let near = self.near_columns.near(Bounds::of([at])).copied();
        near.filter(|&column| self.floor.columns[column].outline.contains(at)).min()
    }

    /// The columns that reach the slab from below with no beam or wall to take its load.
    pub fn bare_columns(&self, slab: &Region) -> Vec<usize> {
        let is_bare = |&index: &usize| {
            let column = &self.floor.columns[index];
            let corners = || column.outline.outline.iter().copied();
            let meets = |rail: &Rail| {
                !column.outline.clip(rail.axis).is_empty()
                    || corners().any(|at| rail.axis.distance(at) <= rail.half_width + GAP)
                    || [rail.axis.start, rail.axis.end].iter().any(|&end| column.outline.distance(end) <= GAP)
            };
            column.course != ColumnCourse::Starts
                && corners().any(|at| slab.distance(at) <= GAP)
                && !self.rails_near(column.outline.bounds()).any(meets)
        };
        let mut columns: Vec<usize> = self.near_columns.near(slab.bounds()).copied().filter(is_bare).collect();
        columns.sort_unstable();
        columns
    }

    fn rails_near(&self, bounds: Bounds) -> impl Iterator<Item = &Rail> {
        self.near_rails.near(bounds).map(|&rail| &self.rails[rail])
    }
}

impl Rail {
    /// Whether its face lies on the outer side of `side`.
    fn runs_along(&self, side: Segment) -> bool {
        let on_axis = self.axis.nearest(side.nearest(self.axis.middle()));
        side.direction().cross(self.axis.direction()).abs() < ASKEW
            && (side.across(on_axis) + self.half_width).abs() <= GAP
    }
}
