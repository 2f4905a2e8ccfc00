//! Bearing walls. A wall under a floor that has columns is taken for a partition unless the plan says that it bears.

use std::collections::{BTreeMap, BTreeSet};

use crate::geometry::{Point, Segment};
use crate::recognise::choose::{cheapest, median};
use crate::recognise::plan::solids::Solids;
use crate::recognise::plan::strips::{self, ON_FACE, Strip};
use crate::recognise::plan::{Plan, Stroke, merged, sine, span};
use crate::recognise::sheet::grammar::Kind;
use crate::recognise::sheet::hints::Role;

/// In cm.
const THICKNESSES: std::ops::RangeInclusive<f64> = 8.5..=31.0;
const SHORTEST: f64 = 25.0;
const LONGEST_BLOCK: f64 = 60.0;
const WIDEST_ROOM: f64 = 700.0;

/// The pens that draw bearing walls: those of the first pair of faces that many slabs look out on, where no beam is.
pub fn pens(plan: &Plan, beams: &Solids, columns: usize) -> BTreeSet<usize> {
    let mut pens: BTreeSet<usize> = (0..plan.hints.len()).filter(|&pen| plan.hints[pen].bearing).collect();
    let slabs = plan.labels_of(Kind::Slab).count();
    // A frame has about a column for each slab; masonry has a few at most.
    if columns > 0 && 2 * columns >= slabs {
        return pens;
    }
    let mut votes = BTreeMap::<usize, usize>::new();
    for label in plan.labels_of(Kind::Slab) {
        for quarter in 0..4 {
            let direction = Point::polar(f64::from(quarter) * std::f64::consts::FRAC_PI_2);
            let ray = Segment::new(label.at(), label.at() + direction * WIDEST_ROOM);
            let is_framed = columns > 0 && !beams.chords(ray, 0.0).is_empty();
            if let Some((_, pen)) = first_pair(plan, ray).filter(|(middle, _)| !is_framed && !beams.reach(*middle, 0.0))
            {
                *votes.entry(pen).or_default() += 1;
            }
        }
    }
    // Blocks modelled as beams are exported on the beams' layer, and are told by their length.
    let draws_beams = |pen: usize| {
        let lengths = plan.strokes.iter().filter(|stroke| stroke.pen == pen).map(|stroke| stroke.line.length());
        plan.hints[pen].is(Role::Beam) && median(lengths).is_some_and(|length| length > LONGEST_BLOCK)
    };
    let is_wall = |&(pen, count): &(usize, usize)| {
        (5 * count >= 4 * slabs || plan.hints[pen].is(Role::Wall)) && !draws_beams(pen)
    };
    pens.extend(votes.into_iter().filter(is_wall).map(|(pen, _)| pen));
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
    let (is_wall, is_drawn) =
        (|stroke: &Stroke| pens.contains(&stroke.pen), |stroke: &Stroke| !plan.hints[stroke.pen].is(Role::Annotation));
    // Pads, lintels and the edge of a slab above hide a wall's own lines, so at second look one face may have any pen.
    for any_pen in [false, true] {
        let found = Solids::new(beams.iter().chain(&traced).map(Strip::outline));
        let go_together = |face: &Stroke, other: &Stroke| face.pen == other.pen || (any_pen && is_drawn(other));
        for pair in strips::unclaimed(plan, &found, THICKNESSES, is_wall, go_together) {
            let is_new = traced.iter().all(|wall| wall.axis.distance(pair.axis.middle()) > wall.width / 2.0 + ON_FACE);
            if is_new && (!any_pen || traced.iter().any(|wall| (wall.width - pair.width).abs() < ON_FACE)) {
                let wall = strips::trace(plan, pair, columns, is_drawn);
                let whole = traced.iter().enumerate().find_map(|(index, other)| Some((index, other.joined(&wall)?)));
                match whole {
                    Some((index, whole)) => traced[index] = whole,
                    None => traced.push(wall),
                }
            }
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
