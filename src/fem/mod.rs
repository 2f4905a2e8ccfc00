//! Meshes, plate elements and the sparse solve. Nothing here knows the standard.
//!
//! Everything is in kN and cm. Loads and deflections are positive downwards, reactions upwards, and moments when
//! sagging. A [`Layout`] is meshed once into a [`Plate`], which is factored for each set of [`Restraint`]s and then
//! gives a [`Solution`] for each list of [`Load`]s.

mod deck;
mod element;
mod grillage;
mod load;
mod mesh;
mod plate;
mod polynomial;
mod profile;
mod reaction;
mod reference;
mod restraint;
mod solution;
mod solve;
pub mod space;
mod sparse;
#[cfg(test)]
mod tests;

pub use deck::{Block, Body, Brace, Deck, Held, Inlay, Push, Response, Seam, Skeleton, Softening, Spar, Sparsity};
pub use element::Rigidity;
pub use grillage::{Bar, BarEnds, BarState, FactoredGrillage, Grillage, Spring};
pub use load::Load;
pub use mesh::{Layout, MOST_TRIANGLES};
pub use plate::{Plate, Spot};
pub use profile::Profile;
pub use restraint::Restraint;
pub use solution::Solution;
pub use solve::Factored;

use crate::geometry::Point;

/// Places closer than this, in cm, are the same place.
const TOLERANCE: f64 = 0.5;

/// Why a plate has no solution, and where on the plan to look.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    /// The supports let this part move without bending.
    Mechanism(Point),
    /// The outline has no area or crosses itself.
    Mesh(Point),
    /// The mesh would pass [`MOST_TRIANGLES`].
    TooLarge(Point),
    /// The reactions do not balance the loads.
    Equilibrium(Point),
    /// A load or a point support lies off the plate, or a support off its boundary.
    OffPlate(Point),
}

impl Failure {
    pub fn place(mut self) -> Point {
        *self.place_mut()
    }

    fn place_mut(&mut self) -> &mut Point {
        let (Self::Mechanism(at) | Self::Mesh(at) | Self::TooLarge(at) | Self::Equilibrium(at) | Self::OffPlate(at)) =
            self;
        at
    }

    fn shifted(mut self, by: Point) -> Self {
        *self.place_mut() = self.place() + by;
        self
    }
}
