//! Steel areas and checks, for each kind of member.

mod slab;

pub use slab::{Band, BandEnd, BandKind, SlabDesign, slabs};
mod durability;
mod slab_steel;

pub use durability::durability;
pub use slab_steel::*;
