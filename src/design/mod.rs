//! Steel areas and checks, for each kind of member.

mod quantities;
mod ribs;
mod slab;

pub use quantities::{Quantities, Quantity, quantities};
pub use ribs::*;
pub use slab::{Band, BandEnd, BandKind, SlabDesign, slabs};
mod beam;
mod column;
mod durability;
mod footing;
mod sinking;
mod slab_steel;
mod yielding;

pub use beam::*;
pub use column::*;
pub use durability::durability;
pub use footing::*;
pub use sinking::sinking;
pub use slab_steel::*;
pub use yielding::yielding;
