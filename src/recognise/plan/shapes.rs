//! Closed figures, whether drawn as one entity or line by line.

use std::collections::BTreeMap;

use super::{Plan, Stroke};
use crate::cad::CurveKind;
use crate::geometry::{Bounds, Index, Point, Region, Segment, disc, ring_sides, signed_area, tidied};
use crate::recognise::choose::cheapest;
use crate::recognise::sheet::{around, sides};

#[derive(Clone, Debug)]
pub struct Shape {
    pub outline: Region,
    /// Of everything that draws it: an outline and a hatch are one shape.
    pub pens: Vec<usize>,
    pub filled: bool,
    pub round: bool,
    /// Its extent along its longest side and across it, the lesser first.
    pub size: [f64; 2],
}

/// In cm: how far apart two ends may be and still make a corner; the least and greatest side of a figure.
const CORNER_GAP: f64 = 1.5;
const SIDES: std::ops::RangeInclusive<f64> = 7.0..=800.0;
const MOST_CORNERS: usize = 12;

impl Shape {
    pub fn new(ring: Vec<Point>, pen: usize, kind: CurveKind) -> Option<Self> {
        let round = kind == CurveKind::Circle || is_round(&ring);
        let outline = Region::polygon(if round { ring } else { tidied(ring) });
        let longest = outline.sides().max_by(|one, other| one.length().total_cmp(&other.length()))?;
        let extent = |measure: &dyn Fn(Point) -> f64| {
            let values = outline.outline.iter().map(|&at| measure(at));
            values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
        };
        let (along, across) = (extent(&|at| longest.along(at)), extent(&|at| longest.across(at)));
        let size = [along.min(across), along.max(across)];
        let filled = matches!(kind, CurveKind::Filled | CurveKind::Hatched);
        let fits = outline.outline.len() > 3 && size.iter().all(|side| SIDES.contains(side)) && outline.area() > 50.0;
        let outline = if round { disc(outline.centroid(), size[1]) } else { outline };
        fits.then(|| Self { outline, pens: vec![pen], filled, round, size })
    }

    pub fn centre(&self) -> Point {
        self.outline.centroid()
    }

    /// Of its limbs, taken as a long band.
    pub fn thickness(&self) -> f64 {
        2.0 * self.outline.area() / self.outline.sides().map(Segment::length).sum::<f64>()
    }
}

/// A circle may also come as two arcs, or as the boundary of a hatch.
fn is_round(ring: &[Point]) -> bool {
    let centre = Bounds::of(ring.iter().copied()).centre();
    ring.len() >= 24 && ring.iter().all(|at| (at.distance(centre) / ring[0].distance(centre) - 1.0).abs() < 0.02)
}

pub fn find(plan: &Plan) -> Vec<Shape> {
    let mut shapes = Vec::new();
    let mut loose: Vec<Stroke> = Vec::new();
    for curve in plan.curves.iter().filter(|curve| curve.kind != CurveKind::Leader) {
        let meets =
            curve.points.len() > 3 && curve.points[0].distance(curve.points[curve.points.len() - 1]) < CORNER_GAP;
        if curve.closed || meets {
            let corners = curve.points.len() - usize::from(!curve.closed);
            shapes.extend(Shape::new(curve.points[..corners].to_vec(), curve.pen, curve.kind));
        } else if curve.kind == CurveKind::Straight {
            let lines = sides(curve).filter(|line| (2.0 * CORNER_GAP..=*SIDES.end()).contains(&line.length()));
            let both_ways = lines.flat_map(|line| [line, line.reversed()]);
            loose.extend(both_ways.map(|line| Stroke { line, pen: curve.pen, kind: curve.kind, is_bent: false }));
        }
    }
    shapes.extend(loops(&loose));
    without_twins(shapes)
}

/// The figures with square corners that strokes of one pen close, end to end.
fn loops(strokes: &[Stroke]) -> Vec<Shape> {
    let starts = Index::new(strokes.iter().map(|stroke| around(stroke.line.start, 0.0)).zip(0..));
    let following = |stroke: &Stroke| {
        let turns = starts.near(around(stroke.line.end, CORNER_GAP)).take(32).filter_map(|&next: &usize| {
            let (own, other) = (stroke.line.direction(), strokes[next].line.direction());
            let is_square = own.dot(other).abs() < 0.03 || own.dot(other) > 0.999;
            let miss = stroke.line.end.distance(strokes[next].line.start);
            (strokes[next].pen == stroke.pen && is_square).then_some((0.1 * miss - own.cross(other), next))
        });
        cheapest(turns)
    };
    let next: Vec<Option<usize>> = strokes.iter().map(following).collect();
    let closed = |first: usize| {
        let walk = std::iter::successors(next[first], |&stroke| next[stroke]).take(MOST_CORNERS);
        let last = walk.clone().take_while(|&stroke| stroke >= first).position(|stroke| stroke == first)?;
        let lines: Vec<Segment> = walk.take(last + 1).map(|stroke| strokes[stroke].line).collect();
        let pairs = lines.iter().zip(lines.iter().cycle().skip(1));
        let corners = pairs.filter(|(one, next)| one.direction().dot(next.direction()) < 0.5);
        let ring: Vec<Point> = corners.filter_map(|(one, next)| one.line_crossing(*next)).collect();
        let is_simple = ring_sides(&ring).all(|side| side.length() > CORNER_GAP) && signed_area(&ring) > 0.0;
        Shape::new(ring, strokes[first].pen, CurveKind::Straight).filter(|_| is_simple)
    };
    (0..strokes.len()).filter_map(closed).collect()
}

fn without_twins(shapes: Vec<Shape>) -> Vec<Shape> {
    let index = Index::new(shapes.iter().map(|shape| around(shape.centre(), 0.0)).zip(0..));
    let mut kept = BTreeMap::<usize, Shape>::new();
    for (own, shape) in shapes.iter().enumerate() {
        let is_twin = |other: &usize| {
            let size = shapes[*other].outline.bounds().size();
            kept.contains_key(other) && size.distance(shape.outline.bounds().size()) < CORNER_GAP
        };
        let twin = index.near(around(shape.centre(), CORNER_GAP / 2.0)).copied().find(is_twin);
        let first = kept.entry(twin.unwrap_or(own)).or_insert_with(|| shape.clone());
        first.filled |= shape.filled;
        first.round |= shape.round;
        if !first.pens.contains(&shape.pens[0]) {
            first.pens.push(shape.pens[0]);
        }
    }
    kept.into_values().collect()
}
