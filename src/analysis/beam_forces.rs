//! What the analysis finds in the beams. Places along a beam are measured from the start of its axis.

use super::Member;
use crate::nbr::Actions;
use crate::units::*;

#[derive(Clone, Debug, Default)]
pub struct FrameForces {
    /// Parallel to the floor's beams; `None` for one that could not be analysed, and an error says why.
    pub beams: Vec<Option<BeamForces>>,
    /// What this floor puts on each column, without the column's own weight.
    pub column_loads: Vec<Actions<Force>>,
    /// The moment that goes with each of `column_loads`, about the column's centroid, on its lifts below and above
    /// together. `[0]` presses its +x side down and `[1]` its +y side, as a load that way off the centroid would.
    pub column_moments: Vec<Actions<[Moment; 2]>>,
    /// What this floor puts on each bearing wall.
    pub wall_loads: Vec<Actions<Force>>,
}

#[derive(Clone, Debug, Default)]
pub struct BeamForces {
    /// In order. The beam is a cantilever wherever it runs on past the first or the last one's far face.
    pub supports: Vec<BeamSupport>,
    /// The beams and columns that rest on it, in order.
    pub carried: Vec<Carried>,
    /// Everything that it carries, its own weight included.
    pub loads: Vec<BeamLoad>,
    /// In order, at most 10 cm apart, with one at each support's faces; two share a place where a force jumps.
    pub stations: Vec<BeamStation>,
}

#[derive(Clone, Debug)]
pub struct BeamSupport {
    pub member: Member,
    pub name: String,
    /// Where the analysis holds the beam.
    pub at: Length,
    /// Where the beam's axis enters and leaves the support's concrete; they may lie beyond the beam's ends.
    pub faces: [Length; 2],
    /// Whether moment passes between the beam and the support.
    pub framed: bool,
    /// δ: the share of the elastic hogging moment that is kept here; 1 with no redistribution.
    pub redistribution: f64,
    pub reaction: Actions<Force>,
}

#[derive(Clone, Debug)]
pub struct Carried {
    pub member: Member,
    pub name: String,
    pub at: Length,
    /// Along this beam.
    pub width: Length,
    pub load: Actions<Force>,
}

#[derive(Clone, Debug)]
pub struct BeamLoad {
    /// Such as "slab L2" or "own weight".
    pub origin: crate::wording::Phrase,
    /// Equal for a point load.
    pub stretch: [Length; 2],
    /// In all, spread evenly over the stretch.
    pub total: Actions<Force>,
}

/// Moments are sagging positive, and shear is their slope.
#[derive(Clone, Copy, Debug, Default)]
pub struct BeamStation {
    pub at: Length,
    /// The least and the greatest over every pattern and correction; characteristic.
    pub moment: [Moment; 2],
    /// Likewise.
    pub shear: [Force; 2],
    /// The greatest torsion that equilibrium needs, positive; characteristic.
    pub torsion: Moment,
    /// Elastic, with every span loaded: for deflection and cracking.
    pub service_moment: Actions<Moment>,
    /// Of the uncracked beam with Ecs, downwards, its supports' own movement included.
    pub deflection: Actions<Length>,
    /// What the analysis added to the rectangle's inertia for the slabs that act with it.
    pub composite: Inertia,
}
