//! Any DXF or DWG to flat world-space curves and decoded texts.

mod sketch;

pub use sketch::*;
