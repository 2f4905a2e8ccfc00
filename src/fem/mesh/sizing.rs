//! How large a triangle may be at each place.

use std::f64::consts::PI;

use super::Layout;
use super::outline::{Corner, Outline};
use crate::geometry::{Point, Segment};

/// Triangles across the plate's width, away from its corners.
const ACROSS: f64 = 4.0;
/// How fast the size grows with the distance from a corner.
const GROWTH: f64 = 0.9;
/// And from a point force, round which the moments that size the steel are read.
const FORCE_GROWTH: f64 = 0.5;
/// Further than its width from any corner a strip bends as a beam does, and sizes grow again at this rate.
const STRIP_GROWTH: f64 = 0.4;
/// And up to this many times the usual size.
const STRIP_STRETCH: f64 = 4.0;
/// Triangles beside a short side are at most this many times its length.
const SHORT_SIDE_STRETCH: f64 = 3.0;
/// In cm.
const SMALLEST: f64 = 0.02;
/// Corners up to this angle, in radians, have no singularity that matters.
const NEARLY_SQUARE: f64 = 1.66;

// The size at each kind of place, as a share of the usual one.
const AT_PLAIN_CORNER: f64 = 0.6;
const AT_FREE_END: f64 = 0.25;
const AT_BEND: f64 = 0.1;
const AT_FREE_NOTCH: f64 = 0.15;
const AT_CHANGE_OF_SUPPORT: f64 = 0.04;
const AT_POINT_FORCE: f64 = 0.08;
const AT_HARD_SPOT: f64 = 0.25;
const AT_END_OF_LINE_LOAD: f64 = 0.6;
/// Between two supports the share is the one that leaves about this much of the singularity's energy unresolved.
const UNRESOLVED: f64 = 0.025;

/// A place from which sizes grow.
struct Source {
    at: Point,
    size: f64,
    growth: f64,
    singular: bool,
}

pub struct Sizing {
    pub width: f64,
    usual: f64,
    /// Slows the growth in a refined mesh.
    pace: f64,
    sources: Vec<Source>,
}

impl Sizing {
    pub fn new(layout: &Layout, outline: &Outline, fineness: f64) -> Self {
        let (extent, perimeter) = (layout.region.bounds().size(), outline.segments().map(Segment::length).sum::<f64>());
        let width = extent.x.min(extent.y).min(4.0 * layout.region.area() / perimeter);
        let usual = width / ACROSS / fineness;
        let corners = outline.corners.iter().filter_map(|corner| {
            let (share, singular) = grading(corner);
            let beside = SHORT_SIDE_STRETCH * corner.lengths[0].min(corner.lengths[1]);
            let chord = corner.lengths[0].max(corner.lengths[1]);
            // A curve's chords stay whole, so that the plate rests on points of the curve itself.
            let on_curve = corner.is_bend() && chord < width / ACROSS;
            let size = if on_curve { chord } else { (share * usual).min(beside * share.sqrt()) };
            let is_plain = corner.is_straight() && corner.supports[0] == corner.supports[1] && size >= usual;
            (!is_plain).then_some(Source {
                at: outline.nodes[corner.node],
                size,
                growth: GROWTH,
                singular: singular && !on_curve,
            })
        });
        let forces = layout.point_supports.iter().chain(&layout.load_points);
        let forces =
            forces.map(|&at| Source { at, size: AT_POINT_FORCE * usual, growth: FORCE_GROWTH, singular: true });
        let ends = layout.load_lines.iter().flat_map(|line| [line.start, line.end]);
        let ends = ends.map(|at| Source { at, size: AT_END_OF_LINE_LOAD * usual, growth: GROWTH, singular: false });
        let hard = |&at: &Point| Source { at, size: AT_HARD_SPOT * usual, growth: GROWTH, singular: false };
        let sources = corners.chain(forces).chain(ends).chain(layout.hard_spots.iter().map(hard)).collect();
        Self { width, usual, pace: fineness.sqrt().recip(), sources }
    }

    pub fn at(&self, at: Point) -> f64 {
        let (mut graded, mut nearest) = (f64::INFINITY, f64::INFINITY);
        for source in &self.sources {
            let distance = source.at.distance(at);
            graded = graded.min(source.size + self.pace * source.growth * distance);
            nearest = nearest.min(distance);
        }
        let stretch = (1.0 + STRIP_GROWTH * ACROSS * (nearest / self.width - 1.0)).clamp(1.0, STRIP_STRETCH);
        graded.min(self.usual * stretch).max(SMALLEST)
    }

    /// The points that cut `line` into pieces of the local size, without its ends; `None` past `most` of them.
    pub fn divide(&self, line: Segment, most: usize) -> Option<Vec<Point>> {
        const STEPS_PER_PIECE: usize = 4;
        /// A line is not given one more piece for so small a remainder.
        const SLACK: f64 = 0.13;
        let (length, mut stations) = (line.length(), vec![0.0]);
        let steps = loop {
            let reached = stations[stations.len() - 1];
            let step_at = |distance: f64| self.at(line.at(distance.min(length))) / STEPS_PER_PIECE as f64;
            let step = step_at(reached + step_at(reached) / 2.0);
            stations.push(reached + step);
            if reached + step >= length {
                break (stations.len() - 2) as f64 + (length - reached) / step;
            }
            if stations.len() > most * STEPS_PER_PIECE {
                return None;
            }
        };
        let pieces = (steps / STEPS_PER_PIECE as f64 - SLACK).ceil().max(1.0);
        let cut = |index: usize| {
            let step = steps * index as f64 / pieces;
            line.at(stations[step as usize]).lerp(line.at(stations[step as usize + 1]), step.fract())
        };
        Some((1..pieces as usize).map(cut).collect())
    }

    pub fn singular_points(&self) -> impl Iterator<Item = Point> {
        self.sources.iter().filter(|source| source.singular).map(|source| source.at)
    }
}

/// The share of the usual size at a corner, and whether moments may be unbounded there.
fn grading(corner: &Corner) -> (f64, bool) {
    let angle = PI - corner.turn;
    match corner.supports {
        [None, None] if corner.is_slight() => (1.0, false),
        [None, None] if angle > PI => (AT_FREE_NOTCH, true),
        [None, None] => (AT_PLAIN_CORNER, false),
        [Some(before), Some(after)] if corner.is_straight() && before == after => (1.0, false),
        [Some(_), Some(_)] if corner.is_straight() => (AT_CHANGE_OF_SUPPORT, true),
        [Some(_), Some(_)] if corner.is_bend() => (AT_BEND, true),
        [Some(_), Some(_)] if angle < NEARLY_SQUARE => (AT_PLAIN_CORNER, false),
        [Some(_), Some(_)] => {
            // Between simple supports the slope grows as this power of the distance from the corner.
            let power = (PI / angle - 1.0).abs().min((2.0 * PI / angle - 1.0).max(1.0 / 3.0));
            (UNRESOLVED.powf(0.5 / power), true)
        }
        _ if angle < NEARLY_SQUARE => (AT_FREE_END, false),
        _ => (AT_CHANGE_OF_SUPPORT, true),
    }
}
