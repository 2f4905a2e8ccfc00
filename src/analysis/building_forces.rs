//! What the analysis of the whole building hands to the design of columns and footings.
//!
//! Plan coordinates are those of the lowest floor's drawing, in cm, and every pair is along its `[x, y]`. Levels are
//! measured up from the top of the footings.

use crate::geometry::{Point, Region};
use crate::model::Materials;
use crate::nbr::Actions;
use crate::units::*;
use crate::wording::Phrase;

#[derive(Clone, Debug, Default)]
pub struct BuildingForces {
    /// From the lowest up, a repeated floor once for each time that it is built.
    pub storeys: Vec<Storey>,
    /// In the order of their names, which are unique.
    pub stacks: Vec<ColumnStack>,
    /// The names of the ultimate combinations, such as "1.4 G + 1.4 Q + 0.84 W+x". The first has no horizontal action.
    pub ultimate: Vec<Phrase>,
    /// The names of the unfactored combinations for the soil. The first is G + Q; the others have horizontal actions.
    pub service: Vec<Phrase>,
}

/// A floor and the columns under it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Storey {
    /// Among the project's floors.
    pub floor: usize,
    /// Of the floor's top face.
    pub level: Length,
    /// Above the floor below, or the footings.
    pub height: Length,
}

/// One column, all the way up.
#[derive(Clone, Debug)]
pub struct ColumnStack {
    /// As on the lowest floor that it holds up.
    pub name: String,
    /// From the lowest up, in consecutive storeys; never empty.
    pub lifts: Vec<ColumnLift>,
    pub base: ColumnBase,
}

#[derive(Clone, Debug)]
pub enum ColumnBase {
    Footing(BaseForces),
    /// It starts on this beam, of the floor under its first lift.
    Beam {
        name: String,
        /// How deep its starters can go.
        height: Length,
        /// In plan, the concrete that is there for them.
        outlines: Vec<Region>,
    },
}

/// What the first lift puts on the top of its footing, at the centroid of its section, its own weight included.
#[derive(Clone, Debug, Default)]
pub struct BaseForces {
    /// Characteristic.
    pub load: Actions<Force>,
    /// Parallel to the building's `ultimate`, with global second order.
    pub ultimate: Vec<SectionForces>,
    /// Parallel to the building's `service`.
    pub service: Vec<SectionForces>,
}

/// A column between two floors.
#[derive(Clone, Debug)]
pub struct ColumnLift {
    /// Among the building's storeys, from 0: the one whose floor is at its head.
    pub storey: usize,
    /// Its section, where it stands in plan. A round column is a polygon of many sides.
    pub outline: Region,
    /// Of the floors at its foot and at its head.
    pub levels: [Length; 2],
    /// The beams that meet its head. Where there is none one way, only the slab holds it.
    pub head_beams: Vec<HeadBeam>,
    /// Of the thickest slab that touches its head; zero where none does.
    pub head_slab: Length,
    /// Those of the floor at its head.
    pub materials: Materials,
    /// Parallel to the building's `ultimate`: design values with global second order, without γn and local second order.
    pub forces: Vec<LiftForces>,
}

#[derive(Clone, Debug)]
pub struct HeadBeam {
    pub name: String,
    /// Of its axis, as a unit vector.
    pub direction: Point,
    pub height: Length,
}

/// The shear is the same at both ends, and the moment varies along a straight line between them.
#[derive(Clone, Copy, Debug, Default)]
pub struct LiftForces {
    pub foot: SectionForces,
    pub head: SectionForces,
}

/// What the part above a section puts on the part below, at the section's centroid.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SectionForces {
    /// Compression is positive.
    pub axial: Force,
    /// `moment[0]` compresses the side towards +x, as the axial force would if it stood that way off the centroid, and
    /// `moment[1]` the side towards +y. Like signs at a lift's head and foot mean single curvature.
    pub moment: [Moment; 2],
    /// Towards +x and +y. A depth `h` further down, the moment is `moment + shear × h`.
    pub shear: [Force; 2],
}
