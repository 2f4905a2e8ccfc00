//! Plane geometry. Coordinates are plain numbers: cm everywhere past `recognise`, drawing units before it.

mod boolean;
mod bounds;
mod point;
mod region;
mod segment;

pub use boolean::{difference, intersection, offset, union};
pub use bounds::{Bounds, Index};
pub use point::{Point, point};
pub use region::{Region, ring_sides, signed_area};
pub use segment::Segment;
