//! Steel areas and checks, for each kind of member.

mod slab_steel;

pub use slab_steel::*;
