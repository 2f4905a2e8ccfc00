//! The structure: members, their materials and their loads. Plan coordinates are in cm.

mod architecture;
#[cfg(test)]
pub mod examples;
mod floor;
mod frame;
mod ribs;
mod slab;
mod source;

pub use architecture::*;
pub use floor::*;
pub use frame::*;
pub use ribs::*;
pub use slab::*;
pub use source::*;
