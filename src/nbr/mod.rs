//! NBR 6118, as one pure function per clause. Nothing here knows where a member is.

mod anchorage;
mod beam;
mod bending;
mod biaxial;
mod column;
mod combination;
mod durability;
mod footing;
mod loads;
mod material;
mod punching;
mod section;
mod service;
mod slab;
mod stability;
#[cfg(test)]
mod tests;
mod wind;

pub use anchorage::*;
pub use beam::*;
pub use bending::*;
pub use biaxial::ColumnSection;
pub use column::*;
pub use combination::*;
pub use durability::*;
pub use footing::*;
pub use loads::*;
pub use material::*;
pub use punching::*;
pub use section::*;
pub use service::*;
pub use slab::*;
pub use stability::*;
pub use wind::*;

/// Every document names it.
pub const EDITION: &str = "ABNT NBR 6118:2023 + Em. 1:2026";
