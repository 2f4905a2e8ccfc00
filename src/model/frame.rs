//! What holds the slabs up: columns, beams and bearing walls.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;

use super::{Source, Sourced};
use crate::geometry::{Point, Region, Segment};
use crate::nbr::Actions;
use crate::units::*;

#[derive(Clone, Debug)]
pub struct Column {
    pub name: String,
    pub outline: Region,
    pub course: ColumnCourse,
    /// What it brings down, if it starts on this floor.
    pub load: Option<Actions<Force>>,
}

/// Where a column is, seen from this floor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ColumnCourse {
    /// Below and above.
    #[default]
    Continues,
    /// Below only ("morre").
    Ends,
    /// Above only ("nasce"): it loads this floor instead of holding it up.
    Starts,
}

#[derive(Clone, Debug)]
pub struct Beam {
    pub name: String,
    /// End to end, left to right or upwards; never empty. A new piece starts where the section, the level or the
    /// direction changes, so a curved beam has many. The ends lie inside the supports, where the axes meet.
    pub pieces: Vec<BeamPiece>,
    /// The weight of the masonry on it.
    pub wall_load: Sourced<LineLoad>,
    /// Walls and railings that stand on a part of it, besides `wall_load`.
    pub line_loads: Vec<StretchLoad>,
    /// What the engineer says of the members that it meets, by their names.
    pub joints: BTreeMap<String, Joint>,
}

#[derive(Clone, Debug)]
pub struct StretchLoad {
    /// From the start of the beam's axis, in order.
    pub stretch: [Length; 2],
    pub load: Actions<LineLoad>,
    pub source: Source,
}

impl StretchLoad {
    pub fn total(&self) -> Actions<Force> {
        self.load.map(|load| load * (self.stretch[1] - self.stretch[0]))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Joint {
    /// It rests on that member, and turns freely.
    Pinned,
    /// Moment passes between them.
    Framed,
    /// They pass nothing to each other.
    None,
}

#[derive(Clone, Copy, Debug)]
pub struct BeamPiece {
    pub axis: Segment,
    pub width: Length,
    pub height: Length,
    /// Of its top face, above the floor's level.
    pub level: Length,
}

impl BeamPiece {
    /// J, of the uncracked rectangle.
    pub fn torsion_constant(&self) -> Inertia {
        let (thin, thick) = (self.width.min(self.height).cm(), self.width.max(self.height).cm());
        cm4(thick * thin.powi(3) * (1.0 / 3.0 - 0.21 * thin / thick * (1.0 - (thin / thick).powi(4) / 12.0)))
    }
}

impl Beam {
    /// A straight beam of one section, with no wall on it.
    pub fn straight(name: &str, axis: Segment, width: Length, height: Length) -> Self {
        let pieces = vec![BeamPiece { axis, width, height, level: Length::ZERO }];
        Self {
            name: name.to_owned(),
            pieces,
            wall_load: Sourced::default(),
            line_loads: Vec::new(),
            joints: Default::default(),
        }
    }

    pub fn axis(&self) -> Vec<Point> {
        let ends = self.pieces.iter().flat_map(|piece| [piece.axis.start, piece.axis.end]);
        let mut points: Vec<Point> = ends.collect();
        points.dedup_by(|next, last| next.distance(*last) < 1e-6);
        points
    }

    pub fn length(&self) -> Length {
        cm(self.pieces.iter().map(|piece| piece.axis.length()).sum())
    }

    /// The piece that lies this far along the axis, and how far along that piece. The end pieces run on past the ends.
    pub fn piece_at(&self, mut along: Length) -> (usize, Length) {
        let mut index = 0;
        while index + 1 < self.pieces.len() && along.cm() > self.pieces[index].axis.length() {
            along -= cm(self.pieces[index].axis.length());
            index += 1;
        }
        (index, along)
    }

    /// In plan, this far along the axis and to its left.
    pub fn point_at(&self, along: Length, left: Length) -> Point {
        let (index, along) = self.piece_at(along);
        let axis = self.pieces[index].axis;
        axis.at(along.cm()) + axis.direction().left() * left.cm()
    }

    /// One rectangle a piece, ending square at the ends of its axis.
    pub fn outlines(&self) -> impl Iterator<Item = Region> + '_ {
        self.pieces.iter().map(|piece| Region::strip(piece.axis, piece.width.cm()))
    }
}

/// A straight bearing wall under the floor.
#[derive(Clone, Debug)]
pub struct Wall {
    pub name: String,
    pub axis: Segment,
    pub thickness: Length,
}

impl Wall {
    pub fn outline(&self) -> Region {
        Region::strip(self.axis, self.thickness.cm())
    }
}
