use super::{Bounds, Point};

/// A straight piece of line, with a direction.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Segment {
    pub start: Point,
    pub end: Point,
}

impl Segment {
    pub const fn new(start: Point, end: Point) -> Self {
        Self { start, end }
    }

    pub fn length(self) -> f64 {
        self.start.distance(self.end)
    }

    pub fn direction(self) -> Point {
        (self.end - self.start).unit()
    }

    pub fn middle(self) -> Point {
        self.start.lerp(self.end, 0.5)
    }

    pub fn reversed(self) -> Self {
        Self::new(self.end, self.start)
    }

    pub fn shifted(self, by: Point) -> Self {
        Self::new(self.start + by, self.end + by)
    }

    pub fn bounds(self) -> Bounds {
        Bounds::of([self.start, self.end])
    }

    /// The point `distance` from the start; it may lie beyond either end.
    pub fn at(self, distance: f64) -> Point {
        self.start + self.direction() * distance
    }

    /// The stretch between two distances from the start.
    pub fn between(self, from: f64, to: f64) -> Self {
        Self::new(self.at(from), self.at(to))
    }

    /// How far along the line, from the start, `at` lies.
    pub fn along(self, at: Point) -> f64 {
        (at - self.start).dot(self.direction())
    }

    /// How far to the left of the line `at` lies; negative on the right.
    pub fn across(self, at: Point) -> f64 {
        self.direction().cross(at - self.start)
    }

    pub fn nearest(self, to: Point) -> Point {
        self.at(self.along(to).min(self.length()).max(0.0))
    }

    pub fn distance(self, to: Point) -> f64 {
        self.nearest(to).distance(to)
    }

    /// Where the two endless lines meet; `None` when they are parallel.
    pub fn line_crossing(self, other: Self) -> Option<Point> {
        let sine = self.direction().cross(other.direction());
        (sine.abs() > 1e-9).then(|| self.at((other.start - self.start).cross(other.direction()) / sine))
    }

    /// Where the two meet, when each may be lengthened by `slack` at both ends.
    pub fn crossing(self, other: Self, slack: f64) -> Option<Point> {
        self.line_crossing(other)
            .filter(|&at| [self, other].iter().all(|line| (-slack..=line.length() + slack).contains(&line.along(at))))
    }
}
