//! What the walls offer a structure: lines for its beams, and solid stretches for its columns.

use crate::geometry::{Bounds, Index, Point, Region, Segment, covered, merged};
use crate::model::{Architecture, Masonry};

/// In cm, as are the rest: the shortest column.
pub const LEAST_LENGTH: f64 = 26.0;
/// How far from a wall's axis a beam still counts as over it.
const OVER: f64 = 8.0;

pub struct Walls<'a> {
    index: Index<&'a Masonry>,
    piers: &'a [Region],
}

/// Where a column can stand.
#[derive(Clone, Copy, Debug)]
pub struct Seat {
    /// The unit direction of its length.
    pub way: Point,
    /// The solid wall, measured along `way` from the place asked for.
    pub room: [f64; 2],
    pub thickness: f64,
}

impl Seat {
    /// Whether the narrowest column stays within the wall's render.
    pub fn is_thick(&self) -> bool {
        self.thickness >= super::WIDTH - 2.0
    }
}

impl<'a> Walls<'a> {
    pub fn new(architecture: &'a Architecture) -> Self {
        let walls = architecture.walls.iter().map(|wall| (wall.axis.bounds().grown(wall.thickness.cm()), wall));
        Self { index: Index::new(walls), piers: &architecture.piers }
    }

    pub fn axes_in(&self, window: Bounds) -> impl Iterator<Item = Segment> {
        self.index.near(window).map(|wall| wall.axis)
    }

    /// How much of `line` has a wall under it.
    pub fn under(&self, line: Segment) -> f64 {
        covered([0.0, line.length()], self.axes_in(line.bounds()).filter_map(|axis| line.beside(axis, OVER)))
    }

    /// How much of `line` has no wall under it, and one close beside it.
    pub fn just_missed(&self, line: Segment) -> f64 {
        const CLOSE: f64 = 70.0;
        let near = self.axes_in(line.bounds().grown(CLOSE)).filter_map(|axis| line.beside(axis, CLOSE));
        covered([0.0, line.length()], near) - self.under(line)
    }

    /// The length of the walls that stand inside a bay, off its sides.
    pub fn inside(&self, bay: &Region) -> f64 {
        let parts = self
            .axes_in(bay.bounds())
            .flat_map(|axis| bay.clip(axis).into_iter().map(move |(from, to)| axis.between(from, to)));
        parts.filter(|part| bay.distance_to_boundary(part.middle()) > OVER).map(Segment::length).sum()
    }

    /// The stretches of `line` with solid wall under them.
    pub fn solid_under(&self, line: Segment) -> Vec<[f64; 2]> {
        let solids = self.index.near(line.bounds()).flat_map(|wall| {
            wall.solid_stretches().into_iter().filter_map(|[from, to]| line.beside(wall.axis.between(from, to), OVER))
        });
        merged(solids, 1.0)
    }

    /// One for each wall that is solid at this place for the length of a column.
    pub fn seats(&self, at: Point) -> impl Iterator<Item = Seat> {
        /// Of the beam over the column, which must lie on it.
        const HALF_WIDTH: f64 = 6.0;
        const REACH: f64 = 150.0;
        let through = self.index.near(Bounds::of([at])).filter(move |wall| wall.axis.across(at).abs() <= OVER);
        through.filter_map(move |wall| {
            let way = wall.axis.direction();
            let mut solids = self.solid_under(Segment::new(at - way * REACH, at + way * REACH)).into_iter();
            let room =
                solids.find(|[from, to]| *from <= REACH - HALF_WIDTH + 2.6 && *to >= REACH + HALF_WIDTH - 2.6)?;
            let seat = Seat { way, room: room.map(|along| along - REACH), thickness: wall.thickness.cm() };
            (room[1] - room[0] >= LEAST_LENGTH - 1.0).then_some(seat)
        })
    }

    pub fn piers(&self) -> impl Iterator<Item = Point> {
        self.piers.iter().map(Region::centroid)
    }

    /// The architect's own column at this place.
    pub fn pier_at(&self, at: Point) -> Option<&'a Region> {
        self.piers.iter().find(|pier| pier.distance(at) < OVER)
    }
}
