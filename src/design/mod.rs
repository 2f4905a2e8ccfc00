//! Steel areas and checks, for each kind of member.

mod quantities;
mod ribs;
mod slab;

pub use quantities::{Quantities, Quantity, quantities};
pub use ribs::*;
pub use slab::{Band, BandEnd, BandKind, SlabDesign, slabs};
mod beam;
mod durability;
mod slab_steel;

pub use beam::*;
pub use durability::durability;
pub use slab_steel::*;
