//! Curved beams: two arcs, or splines, that keep their distance.

use std::collections::BTreeSet;

use super::beams::WIDTHS;
use super::spans::section;
use crate::cad::{Curve, CurveKind};
use crate::geometry::{Bounds, Index, Point, Segment};
use crate::model::{Beam, BeamPiece, Sourced};
use crate::recognise::choose::{cheapest, median};
use crate::recognise::plan::Plan;
use crate::recognise::plan::solids::Solids;
use crate::recognise::sheet::hints::Role;
use crate::recognise::sheet::labels::Label;
use crate::recognise::sheet::{around, sides};
use crate::units::*;

/// In radians: how much a curve turns from one chord to the next, and from one piece of a beam to the next.
const CHORD_TURNS: std::ops::RangeInclusive<f64> = 0.0005..=0.3;
const PIECE_TURN: f64 = 0.12;
/// In cm: the shortest curved beam, and how much the distance between its faces may vary.
const SHORTEST: f64 = 50.0;
const UNEVENNESS: f64 = 1.5;

pub struct Bend {
    pub axis: Vec<Point>,
    pub width: f64,
    pub pen: usize,
}

/// The stretches of a curve that bend smoothly, as ranges of its sides.
pub fn arcs(curve: &Curve) -> Vec<std::ops::Range<usize>> {
    if !matches!(curve.kind, CurveKind::Curved | CurveKind::Circle | CurveKind::Straight) || curve.points.len() < 4 {
        return Vec::new();
    }
    let sides: Vec<Segment> = sides(curve).collect();
    let is_smooth = |one: &Segment, next: &Segment| {
        let turn = one.direction().cross(next.direction()).abs().atan2(one.direction().dot(next.direction()));
        CHORD_TURNS.contains(&turn) && (0.5..2.0).contains(&(one.length() / next.length()))
    };
    let stretches = sides.chunk_by(is_smooth).scan(0, |start, chords| {
        *start += chords.len();
        Some(*start - chords.len()..*start)
    });
    // A polyline drawn by hand wavers, but does not turn the same way at every corner.
    let turn =
        |range: &std::ops::Range<usize>| sides[range.start].direction().distance(sides[range.end - 1].direction());
    stretches.filter(|range| range.len() >= 3 && (turn(range) > 0.05 || range.len() > 24)).collect()
}

fn nearest(path: &[Segment], to: Point) -> Point {
    cheapest(path.iter().map(|chord| (chord.distance(to), chord.nearest(to)))).unwrap_or(to)
}

fn chords(points: &[Point]) -> Vec<Segment> {
    points.windows(2).map(|ends| Segment::new(ends[0], ends[1])).collect()
}

fn length(path: &[Segment]) -> f64 {
    path.iter().map(|chord| chord.length()).sum()
}

/// Every pair of like curves a beam's width apart, the widest first, since a curve between two others is their axis.
pub fn bends(plan: &Plan) -> Vec<Bend> {
    let mut faces: Vec<(Vec<Segment>, usize)> = Vec::new();
    for curve in plan.curves.iter().filter(|curve| !plan.hints[curve.pen].is(Role::Annotation)) {
        let paths =
            arcs(curve).into_iter().map(|range| sides(curve).skip(range.start).take(range.len()).collect::<Vec<_>>());
        faces.extend(paths.filter(|path| length(path) > SHORTEST && path.len() < 400).map(|path| (path, curve.pen)));
    }
    let bounds = |path: &[Segment]| path.iter().map(|chord| chord.bounds()).fold(Bounds::EMPTY, Bounds::joined);
    let index = Index::new(faces.iter().map(|(path, _)| bounds(path)).zip(0..));
    let mut bends: Vec<Bend> = Vec::new();
    for (own, (face, pen)) in faces.iter().enumerate() {
        let near = index.near(around(face[face.len() / 2].start, *WIDTHS.end())).take(24);
        let longer = near.filter(|&&other: &&usize| {
            faces[other].1 == *pen && (length(&faces[other].0), other) > (length(face), own)
        });
        bends.extend(longer.filter_map(|&other| between(face, &faces[other].0, *pen)));
    }
    bends.sort_by(|one, other| other.width.total_cmp(&one.width));
    let index = Index::new(bends.iter().map(|bend| Bounds::of(bend.axis.iter().copied()).grown(bend.width)).zip(0..));
    let is_first = |own: usize| {
        let middle = bends[own].axis[bends[own].axis.len() / 2];
        let mut wider =
            index.near(around(middle, 0.0)).filter(|&&other: &&usize| other < own).map(|&other| &bends[other]);
        wider.all(|other| nearest(&chords(&other.axis), middle).distance(middle) > other.width / 2.0)
    };
    let mut kept = (0..bends.len()).map(is_first).collect::<Vec<_>>().into_iter();
    bends.retain(|_| kept.next() == Some(true));
    bends
}

fn between(face: &[Segment], other: &[Segment], pen: usize) -> Option<Bend> {
    let points = face.iter().map(|chord| chord.start).chain(face.last().map(|chord| chord.end));
    let across: Vec<Segment> = points.map(|at| Segment::new(at, nearest(other, at))).collect();
    let width = median(across.iter().map(|line| line.length())).filter(|width| WIDTHS.contains(width))?;
    let even = across.split(|line| (line.length() - width).abs() > UNEVENNESS).max_by_key(|lines| lines.len())?;
    let axis: Vec<Point> = even.iter().map(|line| line.middle()).collect();
    (3 * even.len() >= 2 * across.len() && length(&chords(&axis)) > SHORTEST.max(3.0 * width)).then_some(Bend {
        axis,
        width,
        pen,
    })
}

impl Bend {
    /// From `at` to its nearer face.
    pub fn distance(&self, at: Point) -> f64 {
        (nearest(&chords(&self.axis), at).distance(at) - self.width / 2.0).max(0.0)
    }

    pub fn direction_at(&self, at: Point) -> Point {
        cheapest(chords(&self.axis).into_iter().map(|chord| (chord.distance(at), chord.direction())))
            .unwrap_or_default()
    }

    fn pieces(&self, [width, height, level]: [Length; 3]) -> Vec<BeamPiece> {
        let chords = chords(&self.axis);
        let turn: f64 = chords.windows(2).map(|pair| pair[0].direction().distance(pair[1].direction())).sum();
        let count = ((turn / PIECE_TURN).ceil() as usize).clamp(2.min(chords.len()), chords.len());
        let corner = |index: usize| self.axis[(index * chords.len() + count / 2) / count];
        (0..count)
            .map(|index| BeamPiece { axis: Segment::new(corner(index), corner(index + 1)), width, height, level })
            .collect()
    }
}

/// The bends that have labels, and those drawn with `pens` or like a labelled one that rest on `supports`.
pub fn beams(plan: &Plan, bends: &[(Bend, Vec<&Label>)], pens: &BTreeSet<usize>, supports: &Solids) -> Vec<Beam> {
    let is_like = |pen: usize| {
        pens.contains(&pen)
            || plan.hints[pen].is(Role::Beam)
            || bends.iter().any(|(bend, labels)| bend.pen == pen && !labels.is_empty())
    };
    let is_held =
        |bend: &Bend| [bend.axis[0], bend.axis[bend.axis.len() - 1]].iter().any(|&end| supports.reach(end, bend.width));
    let beam = |(bend, labels): &(Bend, Vec<&Label>)| {
        let sized = labels.iter().find(|label| label.facts.size.is_some());
        let name = labels.iter().find(|label| label.kind.is_some()).map(|label| label.name.clone());
        Beam {
            name: name.unwrap_or_default(),
            pieces: bend.pieces(section(plan, sized.copied(), bend.width)),
            wall_load: Sourced::default(),
            line_loads: Vec::new(),
            joints: Default::default(),
        }
    };
    bends.iter().filter(|(bend, labels)| !labels.is_empty() || (is_like(bend.pen) && is_held(bend))).map(beam).collect()
}
