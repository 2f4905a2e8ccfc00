use std::ops::{Add, Div, Mul, Neg, Sub};

/// A position or a direction in the plane.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    /// The unit vector at `angle` radians anticlockwise from x.
    pub fn polar(angle: f64) -> Self {
        point(angle.cos(), angle.sin())
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    /// Positive when `other` lies to the left of this direction.
    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn distance(self, other: Self) -> f64 {
        (other - self).length()
    }

    /// Radians anticlockwise from x, within ±π.
    pub fn angle(self) -> f64 {
        self.y.atan2(self.x)
    }

    /// This direction at length 1; x for the zero vector, so that no NaN spreads.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 { self / length } else { point(1.0, 0.0) }
    }

    /// Turned a quarter anticlockwise.
    pub fn left(self) -> Self {
        point(-self.y, self.x)
    }

    /// Turned about the origin by `angle` radians.
    pub fn rotated(self, angle: f64) -> Self {
        let turn = Self::polar(angle);
        turn * self.x + turn.left() * self.y
    }

    pub fn lerp(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

impl Div<f64> for Point {
    type Output = Self;
    fn div(self, divisor: f64) -> Self {
        point(self.x / divisor, self.y / divisor)
    }
}

impl Neg for Point {
    type Output = Self;
    fn neg(self) -> Self {
        point(-self.x, -self.y)
    }
}

impl From<[f64; 2]> for Point {
    fn from([x, y]: [f64; 2]) -> Self {
        point(x, y)
    }
}

impl From<Point> for [f64; 2] {
    fn from(at: Point) -> Self {
        [at.x, at.y]
    }
}
