//! What the analysis finds in the ribs of a ribbed slab. Every value is characteristic, and for one rib.

use crate::geometry::Segment;
use crate::nbr::{Actions, Section};
use crate::units::*;

#[derive(Clone, Debug)]
pub struct RibForces {
    /// From one end's support line to the other's.
    pub line: Segment,
    /// Which of the panel's directions it runs in.
    pub direction: usize,
    /// For each end, the panel's edge there; `None` where it rests on a header beside an opening.
    pub edges: [Option<usize>; 2],
    /// Side by side in it: two under a wall or beside an opening.
    pub joists: usize,
    pub section: Section,
    /// The span that its deflection is judged by.
    pub span: Length,
    pub sagging: Actions<Moment>,
    /// At each end.
    pub hogging: [Actions<Moment>; 2],
    pub shear: [Force; 2],
    /// Of the uncracked section, with Ecs.
    pub deflection: Actions<Length>,
    /// The share of its permanent load that is walls.
    pub wall_share: f64,
}

/// A cross rib that carries the ribs which an opening cuts.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub line: Segment,
    pub load: Force,
}
