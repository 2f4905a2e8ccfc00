//! Placements in the plane.

use acadrust::types::{Matrix3, Vector3};

use crate::geometry::{Point, point};

/// Where a frame's origin and unit axes end up.
#[derive(Clone, Copy, Debug)]
pub struct Affine {
    pub origin: Point,
    pub x: Point,
    pub y: Point,
}

/// Seen from above.
pub fn plan(at: Vector3) -> Point {
    point(at.x, at.y)
}

impl Affine {
    pub const IDENTITY: Self = Self { origin: point(0.0, 0.0), x: point(1.0, 0.0), y: point(0.0, 1.0) };

    pub fn shift(origin: Point) -> Self {
        Self { origin, ..Self::IDENTITY }
    }

    pub fn turned(origin: Point, angle: f64) -> Self {
        let x = Point::polar(angle);
        Self { origin, x, y: x.left() }
    }

    /// An entity's object coordinate system, seen from above.
    pub fn object(normal: Vector3, elevation: f64) -> Self {
        if normal.x == 0.0 && normal.y == 0.0 && normal.z >= 0.0 {
            return Self::IDENTITY;
        }
        let axes = Matrix3::arbitrary_axis(normal.normalize());
        let seen = |x, y, z| plan(axes * Vector3::new(x, y, z));
        Self { origin: seen(0.0, 0.0, elevation), x: seen(1.0, 0.0, 0.0), y: seen(0.0, 1.0, 0.0) }
    }

    pub fn scaled(self, x: f64, y: f64) -> Self {
        Self { x: self.x * x, y: self.y * y, ..self }
    }

    pub fn vector(self, local: Point) -> Point {
        self.x * local.x + self.y * local.y
    }

    pub fn point(self, local: Point) -> Point {
        self.origin + self.vector(local)
    }

    /// The placement of a frame that is placed by `inner` within this one.
    pub fn holding(self, inner: Self) -> Self {
        Self { origin: self.point(inner.origin), x: self.vector(inner.x), y: self.vector(inner.y) }
    }

    pub fn keeps_circles(self) -> bool {
        const SLACK: f64 = 1e-3;
        let size = self.x.dot(self.x);
        (size - self.y.dot(self.y)).abs() <= SLACK * size && self.x.dot(self.y).abs() <= SLACK * size
    }
}
