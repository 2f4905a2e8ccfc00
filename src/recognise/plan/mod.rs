//! One view in cm, moved near the origin and turned square, so that the same floor reads the same wherever it is drawn.

pub mod faces;
pub mod shapes;
pub mod solids;
pub mod strips;

use std::f64::consts::FRAC_PI_2;

use super::choose::commonest;
use super::frame::curved::arcs;
use super::sheet::grammar::Kind;
use super::sheet::hints::Hint;
use super::sheet::labels::Label;
use super::sheet::views::View;
use super::sheet::{Sheet, around, sides};
use crate::cad::{Curve, CurveKind, Text};
use crate::geometry::{Bounds, Index, Point, Segment, point};

/// From the drawing's coordinates in cm to the plan's own.
#[derive(Clone, Copy, Debug, Default)]
pub struct Placement {
    origin: Point,
    pub turn: f64,
}

impl Placement {
    pub fn local(self, at: Point) -> Point {
        (at - self.origin).rotated(-self.turn)
    }

    /// Rounding takes away the noise of the way there and back.
    pub fn world(self, at: Point) -> Point {
        let world = at.rotated(self.turn) + self.origin;
        let clean = |value: f64| (value * 1e4).round() / 1e4 + 0.0;
        if self.turn == 0.0 { point(clean(world.x), clean(world.y)) } else { world }
    }
}

/// One straight side of a curve.
#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub line: Segment,
    pub pen: usize,
    pub kind: CurveKind,
    /// Whether it is a chord of an arc.
    pub is_bent: bool,
}

impl Stroke {
    pub fn is_fill(&self) -> bool {
        matches!(self.kind, CurveKind::Filled | CurveKind::Hatched)
    }
}

pub struct Plan {
    pub placement: Placement,
    pub bounds: Bounds,
    /// The height above the datum that its title gives, in cm.
    pub elevation: Option<f64>,
    pub curves: Vec<Curve>,
    pub strokes: Vec<Stroke>,
    pub texts: Vec<Text>,
    pub labels: Vec<Label>,
    pub hints: Vec<Hint>,
    stroke_index: Index<usize>,
    text_index: Index<usize>,
}

/// In cm: a shorter stroke is a dot, and a point farther away is a stray.
const SHORTEST: f64 = 0.2;
const FARTHEST: f64 = 1e6;

impl Plan {
    pub fn new(sheet: &Sheet, view: &View, cm_per_unit: f64) -> Self {
        let drawn = sheet.curves_in(view.window);
        let origin = view.core.centre() * cm_per_unit;
        let placement = Placement { origin: point(origin.x.round(), origin.y.round()), turn: main_direction(&drawn) };
        let local = |at: Point| placement.local(at * cm_per_unit);
        let text = |text: &Text| Text {
            centre: local(text.centre),
            height: text.height * cm_per_unit,
            width: text.width * cm_per_unit,
            angle: text.angle - placement.turn,
            ..text.clone()
        };
        let curve = |curve: &Curve| Curve { points: curve.points.iter().map(|&at| local(at)).collect(), ..*curve };
        let is_near = |curve: &Curve| curve.points.iter().all(|at| at.length() < FARTHEST);
        let curves: Vec<Curve> = drawn.into_iter().map(curve).filter(is_near).collect();
        let strokes: Vec<Stroke> = curves
            .iter()
            .filter(|curve| curve.kind != CurveKind::Leader)
            .flat_map(strokes)
            .filter(|stroke| stroke.line.length() > SHORTEST)
            .collect();
        let texts: Vec<Text> =
            sheet.texts.iter().filter(|text| view.window.contains(text.centre)).map(|own| text(own)).collect();
        let loose = sheet.labels.iter().filter(|label| label.kind.is_none() && view.window.contains(label.at()));
        let label = |label: &Label| Label {
            text: text(&label.text),
            parts: label.parts.iter().map(|&at| local(at)).collect(),
            ..label.clone()
        };
        Self {
            placement,
            elevation: view.title.as_ref().and_then(|title| title.elevation()),
            bounds: Bounds::of(curves.iter().flat_map(|curve| curve.points.iter().copied())),
            labels: view.labels.iter().map(|&index| &sheet.labels[index]).chain(loose).map(label).collect(),
            hints: sheet.hints.clone(),
            stroke_index: Index::new(strokes.iter().map(|stroke| stroke.line.bounds()).zip(0..)),
            text_index: Index::new(texts.iter().map(|text| Bounds::of([text.centre])).zip(0..)),
            curves,
            strokes,
            texts,
        }
    }

    pub fn strokes_in(&self, bounds: Bounds) -> impl Iterator<Item = &Stroke> {
        self.stroke_index.near(bounds).map(|&stroke| &self.strokes[stroke])
    }

    /// Those that pass within `reach` of `at`.
    pub fn strokes_by(&self, at: Point, reach: f64) -> impl Iterator<Item = &Stroke> {
        self.strokes_in(around(at, reach)).filter(move |stroke| stroke.line.distance(at) <= reach)
    }

    pub fn texts_in(&self, bounds: Bounds) -> impl Iterator<Item = &Text> {
        self.text_index.near(bounds).map(|&text| &self.texts[text])
    }

    /// The thickness in cm that most of its slabs are labelled with.
    pub fn usual_thickness(&self) -> f64 {
        const WITH_NO_LABEL: f64 = 12.0;
        let of_slabs = self.labels.iter().filter(|label| label.kind.is_none_or(|kind| kind == Kind::Slab));
        commonest(of_slabs.filter_map(|label| label.facts.thickness())).unwrap_or(WITH_NO_LABEL)
    }

    pub fn labels_of(&self, kind: Kind) -> impl Iterator<Item = &Label> {
        self.labels.iter().filter(move |label| label.is(kind))
    }
}

fn strokes(curve: &Curve) -> impl Iterator<Item = Stroke> {
    let arcs = arcs(curve);
    let is_bent =
        move |side: usize| arcs.get(arcs.partition_point(|arc| arc.end <= side)).is_some_and(|arc| arc.contains(&side));
    sides(curve).enumerate().map(move |(side, line)| Stroke {
        line,
        pen: curve.pen,
        kind: curve.kind,
        is_bent: is_bent(side),
    })
}

/// The direction, within an eighth of a turn of x, in which or square to which most length is drawn.
fn main_direction(curves: &[&Curve]) -> f64 {
    const BINS: usize = 180;
    let squared = |line: Segment| line.direction().angle() - (line.direction().angle() / FRAC_PI_2).round() * FRAC_PI_2;
    // For each half degree: the weight of its lines, and the longest of them.
    let mut bins = [(0.0, Segment::default()); BINS];
    for line in curves.iter().flat_map(|curve| sides(curve)) {
        let bin = &mut bins[(squared(line) / FRAC_PI_2 * BINS as f64).round().rem_euclid(BINS as f64) as usize % BINS];
        bin.0 += line.length().sqrt();
        if line.length() > bin.1.length() {
            bin.1 = line;
        }
    }
    let turn = bins.iter().max_by(|one, other| one.0.total_cmp(&other.0)).map_or(0.0, |bin| squared(bin.1));
    if turn.abs() > 2e-3 { turn } else { 0.0 }
}

/// The sine of the angle between two lines, without its sign.
pub fn sine(one: Segment, other: Segment) -> f64 {
    one.direction().cross(other.direction()).abs()
}

pub fn are_parallel(one: Segment, other: Segment) -> bool {
    sine(one, other) < 0.02
}

/// Left to right, or upwards.
pub fn is_forward(direction: Point) -> bool {
    if direction.x.abs() < 0.02 { direction.y > 0.0 } else { direction.x > 0.0 }
}

/// Where `other` starts and ends along `line`, the lesser first.
pub fn span(line: Segment, other: Segment) -> (f64, f64) {
    let (start, end) = (line.along(other.start), line.along(other.end));
    (start.min(end), start.max(end))
}

/// Stretches in order, those with no more than `gap` between them made one.
pub fn merged(mut stretches: Vec<(f64, f64)>, gap: f64) -> Vec<(f64, f64)> {
    stretches.sort_by(|one, other| one.0.total_cmp(&other.0));
    stretches.dedup_by(|next, last| {
        let joins = next.0 <= last.1 + gap;
        if joins {
            last.1 = last.1.max(next.1);
        }
        joins
    });
    stretches
}

/// How much of `from..to` the stretches cover; they must not overlap.
pub fn covered(stretches: &[(f64, f64)], from: f64, to: f64) -> f64 {
    stretches.iter().map(|&(start, end)| (end.min(to) - start.max(from)).max(0.0)).sum()
}

/// A key that orders places as a page is read: from the top, then from the left.
pub fn reading_order(at: Point) -> (i64, i64) {
    (-(at.y / 5.0).round() as i64, at.x.round() as i64)
}
