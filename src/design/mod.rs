//! Steel areas and checks, for each kind of member.

mod slab;
mod slab_steel;

pub use slab::{Band, BandEnd, BandKind, SlabDesign, slabs};
pub use slab_steel::*;
