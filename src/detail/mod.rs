//! Real bars: shape, anchorage, laps, position and mark.

mod bar;
mod beam;
mod bending;
mod column;
mod cutting;
mod mark;
mod slab;
#[cfg(test)]
mod tests;

pub use bar::*;
pub use beam::*;
pub use column::*;
pub use cutting::{CuttingPlan, Pattern, STOCK, cutting_plans};
pub use mark::marks;
pub use slab::slab_bars;
