//! What the analysis finds in a slab. Every value is characteristic, and without γn.

use crate::geometry::Point;
use crate::nbr::Actions;
use crate::units::*;

#[derive(Clone, Debug, Default)]
pub struct SlabForces {
    /// For each of the panel's `directions`.
    pub sagging: [Sagging; 2],
    /// For each of the panel's edges.
    pub edges: Vec<EdgeForces>,
    /// For each of the panel's `columns`.
    pub column_reactions: Vec<Actions<Force>>,
    /// Of a ribbed slab that was analysed.
    pub ribs: Vec<super::RibForces>,
    pub headers: Vec<super::Header>,
    /// Points all over the panel, its boundary included, about a twelfth of the short span apart.
    pub stations: Vec<Station>,
    /// The states that the steel must carry, each under dead and live load together: one for each way of taking the
    /// doubtful edges and of placing the live load, with the correction for balanced edges in it.
    pub cases: Vec<Vec<Bending>>,
    /// The greatest deflection of the uncracked plate, with Ecs, and where it is.
    pub deflection: Actions<Length>,
    pub deflection_at: Point,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Sagging {
    /// The greatest, in the panel alone.
    pub peak: MomentPerWidth,
    /// At the centre of the panel alone: what printed tables give.
    pub centre: MomentPerWidth,
    /// The greatest over all the cases; never under `peak`.
    pub corrected: Actions<MomentPerWidth>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct EdgeForces {
    /// The uniform equivalent, by the area method. A slab's reactions add up to its load, so where an edge is doubtful
    /// this is the mean of the two ways.
    pub reaction: Actions<LineLoad>,
    /// The worse of the two ways: what its support is designed for.
    pub greatest_reaction: Actions<LineLoad>,
    /// The greatest shear along it, for the shear check; never under `reaction`.
    pub shear: LineLoad,
    /// Positive; in the panel alone.
    pub hogging: MomentPerWidth,
    /// Positive; what the top steel over it is designed for.
    pub balanced: Actions<MomentPerWidth>,
}

#[derive(Clone, Copy, Debug)]
pub struct Station {
    pub at: Point,
    /// Of the uncracked plate, downwards.
    pub deflection: Actions<Length>,
}

/// The moments at a station, sagging positive. `first` bends the bars that run along the panel's first direction.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bending {
    pub first: MomentPerWidth,
    pub second: MomentPerWidth,
    /// The off-diagonal term of the tensor, with the second direction to the left of the first.
    pub twist: MomentPerWidth,
}
