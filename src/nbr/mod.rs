//! NBR 6118, as one pure function per clause. Nothing here knows where a member is.

mod combination;
mod durability;
mod material;

pub use combination::*;
pub use durability::*;
pub use material::*;

/// Every document names it.
pub const EDITION: &str = "ABNT NBR 6118:2023 + Em. 1:2026";
