//! Pairs of parallel faces, and how far each pair runs.

use std::ops::RangeInclusive;

use super::solids::Solids;
use super::{Plan, Stroke, are_parallel, covered, is_forward, merged, sine, span};

use crate::geometry::{Point, Region, Segment, point};

#[derive(Clone, Copy, Debug)]
pub struct Strip {
    /// Left to right, or upwards.
    pub axis: Segment,
    pub width: f64,
    pub pens: [usize; 2],
}

/// In cm: how far a line may lie off a face and still draw it.
pub const ON_FACE: f64 = 1.0;
/// In cm: a gap of a careless hand; one left for a member that crosses; one in a single face, at a skew joint.
const SLIP: f64 = 5.0;
const WIDEST_CROSSING: f64 = 85.0;
const WIDEST_JOINT: f64 = 200.0;
/// Keeps a label in a thicket of lines from costing their square.
const MOST_LINES: usize = 48;

impl Strip {
    /// The stretch over which two strokes face each other.
    pub fn between(one: &Stroke, other: &Stroke, widths: &RangeInclusive<f64>) -> Option<Self> {
        let (long, short) = if one.line.length() >= other.line.length() { (one, other) } else { (other, one) };
        let offset = squared(long.line).across(short.line.middle());
        if !widths.contains(&offset.abs()) || !are_parallel(one.line, other.line) {
            return None;
        }
        let (from, to) = span(long.line, short.line);
        let (from, to) = (from.max(0.0), to.min(long.line.length()));
        let face = squared(long.line);
        let axis = face.between(from, to).shifted(face.direction().left() * (offset / 2.0));
        let axis = if is_forward(axis.direction()) { axis } else { axis.reversed() };
        (to - from > 0.5 * offset.abs()).then_some(Self { axis, width: offset.abs(), pens: [one.pen, other.pen] })
    }

    pub fn outline(&self) -> Region {
        Region::strip(self.axis, self.width)
    }

    pub fn faces(&self) -> [Segment; 2] {
        [-0.5, 0.5].map(|side| self.axis.shifted(self.axis.direction().left() * (side * self.width)))
    }

    /// Whether `part` is a stretch of this one.
    pub fn holds(&self, part: &Self) -> bool {
        self.axis.distance(part.axis.middle()) < 2.0 * ON_FACE
            && (self.width - part.width).abs() < 3.0 * ON_FACE
            && are_parallel(self.axis, part.axis)
    }

    /// Whether `other` lies in it or against it, side by side.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.axis.distance(other.axis.middle()) <= (self.width + other.width) / 2.0 + ON_FACE
            && sine(self.axis, other.axis) < 0.1
    }

    /// The two as one, when they are in line and share some length.
    pub fn joined(&self, other: &Self) -> Option<Self> {
        let (from, to) = span(self.axis, other.axis);
        let shared = Self { axis: other.axis.between((-from).max(0.0), to.min(self.axis.length()) - from), ..*other };
        let whole = Self { axis: self.axis.between(from.min(0.0), to.max(self.axis.length())), ..*self };
        (from < self.axis.length() && to > 0.0 && self.holds(&shared)).then_some(whole)
    }
}

/// A line that misses x or y by less than a pen's width is meant to follow it.
fn squared(line: Segment) -> Segment {
    let (run, middle) = (line.end - line.start, line.middle());
    match (run.x.abs() < ON_FACE, run.y.abs() < ON_FACE) {
        (true, false) => Segment::new(point(middle.x, line.start.y), point(middle.x, line.end.y)),
        (false, true) => Segment::new(point(line.start.x, middle.y), point(line.end.x, middle.y)),
        _ => line,
    }
}

/// Every pair among the lines within `reach` of `at`.
pub fn near(plan: &Plan, at: Point, reach: f64, widths: RangeInclusive<f64>) -> Vec<Strip> {
    let is_line = |stroke: &&Stroke| !stroke.is_bent && stroke.line.length() > 2.0 * widths.start();
    let mut lines: Vec<(f64, &Stroke)> =
        plan.strokes_by(at, reach).filter(is_line).map(|stroke| (stroke.line.distance(at), stroke)).collect();
    // A long line keeps its place among short ones that are nearer.
    let rank = |(distance, stroke): &(f64, &Stroke)| distance - stroke.line.length().min(2.0 * reach);
    lines.sort_by(|one, other| rank(one).total_cmp(&rank(other)));
    lines.truncate(MOST_LINES);
    let pairs =
        lines.iter().enumerate().flat_map(|(index, one)| lines[..index].iter().map(move |other| (one.1, other.1)));
    pairs.filter_map(|(one, other)| Strip::between(one, other, &widths)).collect()
}

/// The stretches of the endless line through `face`, from `from` to `to`, that are drawn.
pub fn drawn(plan: &Plan, face: Segment, (from, to): (f64, f64), counts: &impl Fn(&Stroke) -> bool) -> Vec<(f64, f64)> {
    let lies_on =
        |stroke: &&Stroke| [stroke.line.start, stroke.line.end].iter().all(|&end| face.across(end).abs() < ON_FACE);
    let strokes = plan.strokes_in(face.between(from, to).bounds().grown(ON_FACE)).filter(lies_on);
    merged(strokes.filter(|stroke| counts(stroke)).map(|stroke| span(face, stroke.line)).collect(), 2.0 * ON_FACE)
}

/// `seed` lengthened both ways for as long as both its faces go on, past columns and members that cross it.
pub fn trace(plan: &Plan, seed: Strip, columns: &Solids, counts: impl Fn(&Stroke) -> bool) -> Strip {
    let reach = plan.bounds.size().length();
    let faces = seed.faces();
    let [right, left] = faces.map(|face| drawn(plan, face, (-reach, reach), &counts));
    let shared = right.iter().flat_map(|one| left.iter().map(|other| (one.0.max(other.0), one.1.min(other.1))));
    let mut both: Vec<(f64, f64)> = shared.filter(|(from, to)| to - from > 2.0).collect();
    both.push((0.0, seed.axis.length()));
    let in_columns = columns.chords(seed.axis.between(-reach, reach), seed.width);
    let in_columns = merged(in_columns.into_iter().map(|(from, to)| (from - reach, to - reach)).collect(), 0.0);
    let either = merged([&right[..], &left, &in_columns].concat(), 0.0);
    let is_met = |along: f64| {
        let crossed =
            |face: &Segment| plan.strokes_by(face.at(along), SLIP / 2.0).any(|stroke| sine(stroke.line, *face) > 0.1);
        covered(&in_columns, along - SLIP, along + SLIP) > 0.0 || faces.iter().any(crossed)
    };
    let bridges = |from: f64, to: f64| {
        let [free, blank] = [&in_columns, &either].map(|stretches| to - from - covered(stretches, from, to));
        free <= SLIP
            || (blank <= SLIP && free <= WIDEST_JOINT)
            || (free <= WIDEST_CROSSING && is_met(from) && is_met(to))
    };
    let both = merged(both, 0.0);
    let own = both.iter().position(|stretch| stretch.1 >= seed.axis.length() / 2.0).unwrap_or(0);
    let first = (1..=own).rev().find(|&next| !bridges(both[next - 1].1, both[next].0)).unwrap_or(0);
    let last = (own..both.len() - 1).find(|&last| !bridges(both[last].1, both[last + 1].0)).unwrap_or(both.len() - 1);
    Strip { axis: seed.axis.between(both[first].0, both[last].1), ..seed }
}

/// Each stroke that `counts` and draws nothing `known`, paired with the nearest that goes with it; the longest pairs first.
pub fn unclaimed(
    plan: &Plan,
    known: &Solids,
    widths: RangeInclusive<f64>,
    counts: impl Fn(&Stroke) -> bool,
    go_together: impl Fn(&Stroke, &Stroke) -> bool,
) -> Vec<Strip> {
    let is_free = |stroke: &&Stroke| {
        !stroke.is_bent && stroke.line.length() > *widths.start() && !known.reach(stroke.line.middle(), ON_FACE)
    };
    let pair = |face: &Stroke| {
        let others = plan
            .strokes_in(face.line.bounds().grown(*widths.end()))
            .filter(|other| go_together(face, other) && are_parallel(face.line, other.line));
        let pairs = others.filter(is_free).filter_map(|other| Strip::between(face, other, &widths));
        let pairs: Vec<Strip> = pairs.filter(|pair| pair.axis.length() > 1.2 * pair.width).take(MOST_LINES).collect();
        let nearest = pairs.iter().min_by(|one, other| one.width.total_cmp(&other.width))?;
        // A line halfway between two faces is their axis.
        let is_double = |pair: &&Strip| {
            (pair.width - 2.0 * nearest.width).abs() < ON_FACE
                && pair.axis.distance(nearest.axis.middle()) < nearest.width
        };
        Some(*pairs.iter().find(is_double).filter(|_| nearest.width < 12.0).unwrap_or(nearest))
    };
    let mut pairs: Vec<Strip> =
        plan.strokes.iter().filter(|stroke| counts(stroke)).filter(is_free).filter_map(pair).collect();
    pairs.sort_by(|one, other| (other.axis.length() + other.width).total_cmp(&(one.axis.length() + one.width)));
    pairs
}
