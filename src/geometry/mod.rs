//! Plane geometry. Coordinates are plain numbers: cm everywhere past `recognise`, drawing units before it.

mod boolean;
mod bounds;
mod moments;
mod point;
mod region;
mod sampling;
mod segment;
mod stretch;

pub use boolean::{convex_hull, difference, intersection, offset, union};
pub use bounds::{Bounds, Index};
pub use moments::{area_moments, cut_convex, solve_three};
pub use point::{Point, point};
pub use region::{Region, disc, ring_sides, signed_area, tidied};
pub use sampling::climb;
pub use segment::Segment;
pub use stretch::{covered, main_angle, merged, remainder};
