//! Real bars: shape, anchorage, laps, position and mark.

mod bar;

pub use bar::*;
