//! Real bars: shape, anchorage, laps, position and mark.

mod bar;
mod bending;
mod mark;
mod slab;

pub use bar::*;
pub use mark::marks;
pub use slab::slab_bars;
