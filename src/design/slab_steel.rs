//! The steel that a slab needs and gets, as the documents report it.

use crate::geometry::Point;
use crate::nbr::Rebar;
use crate::units::*;

#[derive(Clone, Debug)]
pub struct SlabSteel {
    /// For each of the panel's `directions`.
    pub bottom: [Layer; 2],
    /// For each of the panel's edges; the heaviest, where an edge has several.
    pub top: Vec<Option<Layer>>,
    /// Cracked and long-term, before any camber.
    pub deflection: Length,
    /// Zero where none is needed.
    pub camber: Length,
    /// How many times cracking and creep raise its deflection.
    pub softening: f64,
    /// For each column that it rests on directly.
    pub punching: Vec<Punching>,
}

#[derive(Clone, Debug)]
pub struct Punching {
    /// By its index in the floor.
    pub column: usize,
    pub links: Option<Links>,
    /// The bottom bars that pass through the column, each way.
    pub against_collapse: (Rebar, usize),
    /// From the column's face to the last contour.
    pub reach: Length,
}

/// Upright single legs in rings round a column.
#[derive(Clone, Debug)]
pub struct Links {
    pub rebar: Rebar,
    /// From the column's face to the first ring, and from each to the next.
    pub first: Length,
    pub between: Length,
    pub rings: Vec<Vec<Point>>,
}

impl Links {
    /// From the column's face to the last ring.
    pub fn reach(&self) -> Length {
        self.first + self.between * (self.rings.len() - 1) as f64
    }
}

/// Parallel bars at one spacing.
#[derive(Clone, Copy, Debug)]
pub struct Layer {
    /// Md, with γf and γn.
    pub moment: MomentPerWidth,
    /// d, to the centre of these bars.
    pub depth: Length,
    /// For `moment`, or the minimum where that is more.
    pub needed: AreaPerWidth,
    pub rebar: Rebar,
    pub spacing: Length,
}

impl Layer {
    pub fn provided(&self) -> AreaPerWidth {
        self.rebar.area().per(self.spacing)
    }
}
