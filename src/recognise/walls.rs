//! Bearing walls. A wall under a floor that has columns is taken for a partition unless the plan says that it bears.

use std::collections::{BTreeMap, BTreeSet};

use super::choose::cheapest;
use super::grammar::Kind;
use super::hints::Role;
use super::plan::{Plan, Stroke, merged, sine, span};
use super::solids::Solids;
use super::strips::{self, ON_FACE, Strip};
use crate::geometry::{Point, Segment};

/// In cm.
const THICKNESSES: std::ops::RangeInclusive<f64> = 8.5..=31.0;
const SHORTEST: f64 = 25.0;
const WIDEST_ROOM: f64 = 700.0;

/// The pens that draw bearing walls: those of the first pair of faces that most slabs look out on.
pub fn pens(plan: &Plan, beams: &Solids, has_columns: bool) -> BTreeSet<usize> {
    let mut pens: BTreeSet<usize> = (0..plan.hints.len()).filter(|&pen| plan.hints[pen].bearing).collect();
    if has_columns {
        return pens;
    }
    let mut votes = BTreeMap::<usize, usize>::new();
    let mut sights = 0;
    for label in plan.labels_of(Kind::Slab) {
        for quarter in 0..4 {
            let direction = Point::polar(f64::from(quarter) * std::f64::consts::FRAC_PI_2);
            sights += 1;
            let wall = first_pair(plan, Segment::new(label.at(), label.at() + direction * WIDEST_ROOM));
            if let Some((_, pen)) = wall.filter(|(middle, _)| !beams.reach(*middle, 0.0)) {
                *votes.entry(pen).or_default() += 1;
            }
        }
    }
    pens.extend(
        votes
            .into_iter()
            .filter(|(pen, count)| 5 * count >= sights || plan.hints[*pen].is(Role::Wall))
            .map(|(pen, _)| pen),
    );
    pens
}

/// The middle and the pen of the first two like lines, a wall's thickness apart, that `ray` crosses.
fn first_pair(plan: &Plan, ray: Segment) -> Option<(Point, usize)> {
    let facing = plan.strokes_in(ray.bounds().grown(2.0)).filter(|stroke| {
        !stroke.is_fill() && sine(stroke.line, ray) > 0.9 && !plan.hints[stroke.pen].is(Role::Annotation)
    });
    let hits: Vec<(f64, usize)> =
        facing.filter_map(|stroke| Some((ray.along(ray.crossing(stroke.line, 1.0)?), stroke.pen))).take(100).collect();
    let pairs = hits.iter().flat_map(|near| hits.iter().map(move |far| (near, far)));
    let walls = pairs.filter(|(near, far)| near.1 == far.1 && THICKNESSES.contains(&(far.0 - near.0)));
    cheapest(walls.map(|(near, far)| (near.0, (ray.at((near.0 + far.0) / 2.0), near.1))))
}

/// The walls drawn with `pens`, whole or block by block, less the stretches that `beams` take over.
pub fn find(plan: &Plan, pens: &BTreeSet<usize>, beams: &[Strip], columns: &Solids) -> Vec<Strip> {
    if pens.is_empty() {
        return Vec::new();
    }
    let known = Solids::new(beams.iter().map(Strip::outline));
    let mut traced: Vec<Strip> = Vec::new();
    for pair in strips::unclaimed(plan, &known, THICKNESSES, |stroke: &Stroke| pens.contains(&stroke.pen)) {
        if traced.iter().all(|wall| wall.axis.distance(pair.axis.middle()) > wall.width / 2.0 + ON_FACE) {
            // Pads and lintels in a wall's line are drawn with other pens.
            let counts = |stroke: &Stroke| !plan.hints[stroke.pen].is(Role::Annotation);
            traced.push(strips::trace(plan, pair, columns, counts));
        }
    }
    let mut walls = Vec::new();
    for wall in traced {
        let in_line = known.near(wall.axis.bounds().grown(1.0)).map(|(beam, _)| beams[beam]).filter(|beam| {
            sine(beam.axis, wall.axis) < 0.02 && wall.axis.across(beam.axis.middle()).abs() < wall.width / 2.0
        });
        let mut from: f64 = 0.0;
        let length = wall.axis.length();
        for (start, end) in
            merged(in_line.map(|beam| span(wall.axis, beam.axis)).collect(), 0.0).into_iter().chain([(length, length)])
        {
            if start.min(length) - from >= SHORTEST {
                walls.push(Strip { axis: wall.axis.between(from, start.min(length)), ..wall });
            }
            from = from.max(end);
        }
    }
    walls
}
