//! From the drawing's coordinates to the page's.

use super::data::{Backdrop, Label, Number, Path, Text, Writing};
use crate::geometry::{Bounds, Point, Region, Segment, point};
use crate::model::Floor;
use crate::outcome::Original;
use crate::sheet::draft::{Projection, chained, clipped, readable, sides};
use crate::sheet::font::plain;

#[derive(Clone, Copy)]
pub struct Plotter(pub Projection);

/// To a tenth of their unit.
pub fn path(points: impl IntoIterator<Item = Point>) -> Path {
    points.into_iter().flat_map(|at| [at.x, at.y]).map(|value| Number::rounded(value, 1)).collect()
}

/// Clockwise on the screen.
pub fn degrees(direction: Point) -> Number {
    Number::rounded(-direction.angle().to_degrees(), 1)
}

impl Plotter {
    pub fn point(self, at: Point) -> Point {
        let Point { x, y } = self.0.point(at);
        point(x, -y)
    }

    pub fn path(self, points: impl IntoIterator<Item = Point>) -> Path {
        path(points.into_iter().map(|at| self.point(at)))
    }

    pub fn segment(self, line: Segment) -> Path {
        self.path([line.start, line.end])
    }

    pub fn rings(self, region: &Region) -> Vec<Path> {
        region.rings().map(|ring| self.path(ring.iter().copied())).collect()
    }

    /// Each ring, ending where it starts.
    pub fn loops(self, region: &Region) -> impl Iterator<Item = Path> {
        region.rings().map(move |ring| self.path(ring.iter().chain(ring.first()).copied()))
    }

    pub fn bounds(self, points: impl IntoIterator<Item = Point>) -> Bounds {
        Bounds::of(points.into_iter().map(|at| self.point(at)))
    }

    pub fn extent(self, floor: &Floor) -> Bounds {
        let frame = floor.frame_outlines();
        let outlines = frame.iter().chain(floor.slabs.iter().map(|slab| &slab.clear));
        let bounds = self.bounds(outlines.flat_map(|region| &region.outline).copied());
        if bounds.min.x.is_finite() { bounds } else { Bounds::of([Point::default()]) }
    }

    pub fn placement(self) -> [f64; 4] {
        let Projection { origin, heading, .. } = self.0;
        [origin.x, origin.y, heading.x, heading.y]
    }

    pub fn label(self, style: &'static str, text: Text, at: Point, drop: f64) -> Label {
        Label { text, style, at: self.path([at]), drop: Number(drop), ..Label::default() }
    }

    /// In `region`, and no wider than it.
    pub fn label_within(self, style: &'static str, text: Text, region: &Region, at: Point, drop: f64) -> Label {
        let width = self.bounds(region.outline.iter().copied()).size().x;
        Label { room: Number::rounded(width, 0), ..self.label(style, text, at, drop) }
    }

    pub fn label_under(self, style: &'static str, text: Text, region: &Region, drop: f64) -> Label {
        let bounds = self.bounds(region.outline.iter().copied());
        Label {
            text,
            style,
            at: path([point(bounds.centre().x, bounds.max.y)]),
            drop: Number(drop),
            ..Label::default()
        }
    }

    /// At the middle of `line`, and no longer than it.
    pub fn label_along(self, style: &'static str, text: Text, line: Segment, drop: f64) -> Label {
        let angle = degrees(readable(self.0.direction(line.direction())));
        Label { angle, room: Number::rounded(line.length(), 0), ..self.label(style, text, line.middle(), drop) }
    }

    /// The sheet's own lines and texts round the plan.
    pub fn backdrop(self, original: &Original) -> Backdrop {
        let Original { sketch, cm_per_unit, window, .. } = original;
        let in_cm = |at: &Point| *at * *cm_per_unit;
        let near = sketch.curves.iter().filter(|curve| Bounds::of(curve.points.iter().map(in_cm)).touches(*window));
        let paths = near.flat_map(|curve| {
            let closing = curve.points.first().filter(|_| curve.closed);
            let points: Vec<Point> = curve.points.iter().chain(closing).map(in_cm).collect();
            chained(sides(&points).filter_map(|side| clipped(side, *window)))
        });
        let texts = sketch.texts.iter().filter(|text| window.contains(in_cm(&text.centre))).map(|text| {
            let Point { x, y } = self.point(in_cm(&text.centre));
            let angle = degrees(self.0.direction(Point::polar(text.angle))).0;
            let figures = [x, y, angle, plain(text.height * cm_per_unit).em(), text.width * cm_per_unit];
            Writing(text.words.as_str().into(), figures.map(|figure| Number::rounded(figure, 1)))
        });
        Backdrop { paths: paths.map(|points| self.path(points)).collect(), texts: texts.collect() }
    }
}
