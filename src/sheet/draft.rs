//! The draughtsman's tools: a scaled view, dimension lines, arrowheads and hatching.

use super::font::{Lettering, plain};
use super::layer::{self, Layer};
use super::page::{Figure, Text};
use crate::geometry::{Bounds, Point, Region, Segment, point};

/// Of dimensions and leg lengths.
pub const FIGURES: Lettering = plain(1.6);
pub const LEVEL: Point = point(1.0, 0.0);
pub const UP: Point = point(0.0, 1.0);
pub const DOWN: Point = point(0.0, -1.0);
/// Of the labels of bars in a detail, and of the numbers beside them.
pub const LABELS: Lettering = plain(2.0);
pub const NUMBERS: Lettering = plain(1.8);
pub const MM_PER_CM: f64 = 10.0;

/// From the building, in cm, to the paper, in mm.
#[derive(Clone, Copy, Debug)]
pub struct Projection {
    /// The point of the building that lands on the paper's origin.
    pub origin: Point,
    /// The unit direction in the building that runs level on the paper.
    pub heading: Point,
    /// 50 for 1:50.
    pub scale: f64,
}

impl Projection {
    pub fn upright(scale: f64) -> Self {
        Self { origin: Point::default(), heading: LEVEL, scale }
    }

    /// As large as `bounds` can be drawn in `size`, with their lower left corner at the origin.
    pub fn fitting(bounds: Bounds, size: Point) -> Self {
        let scale = MM_PER_CM * (bounds.size().x / size.x).max(bounds.size().y / size.y);
        Self { origin: bounds.min, heading: LEVEL, scale: scale.max(f64::EPSILON) }
    }

    pub fn length(self, cm: f64) -> f64 {
        cm * MM_PER_CM / self.scale
    }

    /// What a length on the paper stands for.
    pub fn cm(self, length: f64) -> f64 {
        length * self.scale / MM_PER_CM
    }

    pub fn direction(self, direction: Point) -> Point {
        point(direction.dot(self.heading), self.heading.cross(direction))
    }

    pub fn point(self, at: Point) -> Point {
        self.direction(at - self.origin) * self.length(1.0)
    }

    pub fn segment(self, line: Segment) -> Segment {
        Segment::new(self.point(line.start), self.point(line.end))
    }

    pub fn region(self, region: &Region) -> Region {
        region.mapped(|at| self.point(at))
    }
}

/// The way along `direction` in which text reads from the bottom of the sheet or from its right.
pub fn readable(direction: Point) -> Point {
    const UPRIGHT: f64 = 0.02;
    let backwards = if direction.x.abs() < UPRIGHT { direction.y < 0.0 } else { direction.x < 0.0 };
    if backwards { -direction } else { direction }
}

impl Figure {
    /// A dimension line with a stroke at each end, and no number.
    pub fn measure(&mut self, line: Segment) {
        let along = readable(line.direction());
        let stroke = (along + along.left()) * 0.5;
        self.segment(&layer::DIMENSION, line);
        for end in [line.start, line.end] {
            self.line(&layer::DIMENSION, [end - stroke, end + stroke]);
        }
    }

    /// The dimension of `line`, drawn `offset` to its left. Words too wide for it go past its end.
    pub fn dimension(&mut self, line: Segment, offset: f64, words: &str) {
        let (side, heading) = (line.direction().left(), readable(line.direction()));
        let drawn = line.shifted(side * offset);
        for end in [line.start, line.end].into_iter().filter(|_| offset.abs() > 1.0) {
            self.line(
                &layer::DIMENSION,
                [end + side * (0.6 * offset.signum()), end + side * (offset + offset.signum())],
            );
        }
        self.measure(drawn);
        let width = FIGURES.width(words);
        let centre =
            if width + 1.0 < line.length() { drawn.middle() } else { drawn.at(line.length() + width / 2.0 + 1.0) };
        self.text(&layer::DIMENSION, Text::centred(words, centre + heading.left() * FIGURES.height, heading, FIGURES));
    }

    /// At the end of `line`.
    pub fn arrowhead(&mut self, layer: &'static Layer, line: Segment) {
        const LENGTH: f64 = 1.6;
        let (base, wing) = (line.end - line.direction() * LENGTH, line.direction().left() * (LENGTH / 5.0));
        self.fill(layer, [line.end, base + wing, base - wing]);
    }
}

pub fn circle(centre: Point, radius: f64) -> impl Iterator<Item = Point> {
    const CORNERS: u32 = 40;
    (0..CORNERS).map(move |corner| {
        centre + Point::polar(std::f64::consts::TAU * f64::from(corner) / f64::from(CORNERS)) * radius
    })
}

/// Lines at 45°, `pitch` apart, inside `region`.
pub fn hatching(region: &Region, pitch: f64) -> Vec<Segment> {
    let bounds = region.bounds();
    let (reach, along) = (bounds.size().length() / 2.0 + pitch, point(1.0, 1.0).unit());
    let rows = (reach / pitch) as i32;
    let lines = (-rows..=rows).map(|row| bounds.centre() + along.left() * (f64::from(row) * pitch));
    let lines = lines.map(|middle| Segment::new(middle - along * reach, middle + along * reach));
    lines.flat_map(|line| region.clip(line).into_iter().map(move |(from, to)| line.between(from, to))).collect()
}

/// The stretch of `line` inside `window`, as shares of its length.
pub fn inside(line: Segment, window: Bounds) -> Option<[f64; 2]> {
    let step = line.end - line.start;
    let mut kept = [0.0_f64, 1.0_f64];
    let axes = [(line.start.x, step.x, window.min.x, window.max.x), (line.start.y, step.y, window.min.y, window.max.y)];
    for (start, step, low, high) in axes {
        if step.abs() > 1e-12 {
            let (one, other) = ((low - start) / step, (high - start) / step);
            kept = [kept[0].max(one.min(other)), kept[1].min(one.max(other))];
        } else if start < low || start > high {
            return None;
        }
    }
    (kept[0] < kept[1]).then_some(kept)
}

/// The part of `line` inside `window`.
pub fn clipped(line: Segment, window: Bounds) -> Option<Segment> {
    let [from, to] = inside(line, window)?.map(|share| line.start.lerp(line.end, share));
    Some(Segment::new(from, to))
}

/// Segments that follow one another, as the fewest lines.
pub fn chained(segments: impl IntoIterator<Item = Segment>) -> Vec<Vec<Point>> {
    let mut lines: Vec<Vec<Point>> = Vec::new();
    for segment in segments {
        match lines.last_mut().filter(|line| line[line.len() - 1].distance(segment.start) < 1e-6) {
            Some(line) => line.push(segment.end),
            None => lines.push(vec![segment.start, segment.end]),
        }
    }
    lines
}

pub fn sides(points: &[Point]) -> impl Iterator<Item = Segment> + '_ {
    points.windows(2).map(|pair| Segment::new(pair[0], pair[1]))
}
