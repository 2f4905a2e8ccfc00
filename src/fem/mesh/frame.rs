//! A plate's own axes, so that turned, shifted and mirrored copies get the same mesh.

use super::Layout;
use crate::fem::TOLERANCE;
use crate::geometry::{Point, point, ring_sides};

/// Steps per cm in which places are compared: coarse enough to hide the rounding of survey coordinates.
const STEPS: f64 = 4096.0;

/// More equal sides than this are a circle, which looks the same from any of them.
const MOST_CANDIDATES: usize = 8;

/// A place without its rounding noise, which can be sorted.
pub fn key(at: Point) -> [i64; 2] {
    [at.x, at.y].map(|coordinate| (coordinate * STEPS).round() as i64)
}

pub fn snapped(at: Point) -> Point {
    let [x, y] = key(at);
    point(x as f64, y as f64) / STEPS
}

#[derive(Clone, Copy)]
pub struct Frame {
    origin: Point,
    x: Point,
    y: Point,
}

impl Frame {
    /// Lies along the longest side, at the end from which the layout's points sort first.
    pub fn of(layout: &Layout) -> Self {
        let sides = ring_sides(&layout.region.outline);
        let longest = sides.clone().map(|side| side.length()).fold(0.0, f64::max);
        let candidates =
            sides.filter(|side| side.length() > longest - TOLERANCE).take(MOST_CANDIDATES).flat_map(|side| {
                let (x, y) = (side.direction(), side.direction().left());
                [Self { origin: side.start, x, y }, Self { origin: side.end, x: -x, y }]
            });
        let sorted_points = |frame: &Self| {
            let mut keys: Vec<_> = layout.points().map(|at| key(frame.inward(at))).collect();
            keys.sort_unstable();
            keys
        };
        let upright = Self { origin: Point::default(), x: point(1.0, 0.0), y: point(0.0, 1.0) };
        candidates.min_by_key(sorted_points).unwrap_or(upright)
    }

    pub fn inward(self, at: Point) -> Point {
        point((at - self.origin).dot(self.x), (at - self.origin).dot(self.y))
    }

    pub fn outward(self, at: Point) -> Point {
        self.origin + self.x * at.x + self.y * at.y
    }

    pub fn is_mirrored(self) -> bool {
        self.x.cross(self.y) < 0.0
    }
}
