//! A slab as the analysis sees it: a polygon on its supports' axes, with a restraint on each edge.

use crate::geometry::{Point, Region, Segment};
use crate::model::{Floor, Restraint};
use crate::units::*;
use crate::wording::Phrase;

/// Every slab has one, at the same index.
#[derive(Clone, Debug)]
pub struct Panel {
    /// Anticlockwise and end to end. A straight side is split only where its support changes.
    pub edges: Vec<PanelEdge>,
    /// The columns that the slab rests on directly, by their index in the floor.
    pub columns: Vec<usize>,
    /// What is analysed: the polygon of `edges`, less the openings that matter.
    pub region: Region,
    /// The unit directions of the bars, square to each other; the first runs the way of `short_span`.
    pub directions: [Point; 2],
    /// lx. In a cantilever, its reach from the support's axis.
    pub short_span: Length,
    /// ly.
    pub long_span: Length,
    pub behaviour: Behaviour,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Behaviour {
    TwoWay,
    OneWay,
    /// It stands only by the moment at its root.
    Cantilever,
}

#[derive(Clone, Debug)]
pub struct PanelEdge {
    /// The panel lies to its left.
    pub line: Segment,
    pub support: Option<Support>,
    pub restraint: Restraint,
    /// Why it has that restraint.
    pub reason: Phrase,
    /// The slabs beyond it, in order along it.
    pub neighbours: Vec<Neighbour>,
}

#[derive(Clone, Debug)]
pub struct Support {
    pub member: Member,
    pub name: String,
    /// From the edge's line to the face on the panel's side.
    pub to_near_face: Length,
    /// From the edge's line to the other face.
    pub to_far_face: Length,
}

/// By its index in the floor's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Member {
    Beam(usize),
    Wall(usize),
    Column(usize),
}

impl Member {
    pub fn name(self, floor: &Floor) -> &str {
        match self {
            Self::Beam(index) => &floor.beams[index].name,
            Self::Wall(index) => &floor.walls[index].name,
            Self::Column(index) => &floor.columns[index].name,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Neighbour {
    pub slab: usize,
    /// Index in that slab's panel of the edge that faces this one.
    pub edge: usize,
    /// The stretch that they share, in cm from this edge's start.
    pub from: f64,
    pub to: f64,
    /// Whether top bars can pass from one into the other.
    pub continuous: bool,
}
