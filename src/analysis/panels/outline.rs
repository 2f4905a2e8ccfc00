//! A slab's faces moved out to its supports' axes, and joined into a clean ring of edges.

use super::frame::{Against, Face, Frame};
use crate::analysis::{Member, PanelEdge, Support};
use crate::geometry::{Point, Region, Segment, offset, ring_sides};
use crate::model::{Restraint, Slab};
use crate::project::Spans;
use crate::units::*;
use crate::wording::phrase;

/// In cm: an unsupported face shorter than this is the end of a beam or a step in its width, not a free edge.
const SHORTEST_FREE: f64 = 25.0;
/// In cm: a supported face shorter than this is a scrap beside a column.
const SHORTEST_SUPPORTED: f64 = 4.0;
/// In cm: axes in line that are no further apart than this make one straight side, on the outermost.
const SLIGHT_STEP: f64 = 15.0;
/// In cm: how far from the faces that it joins a corner may lie.
const FARTHEST_CORNER: f64 = 60.0;
/// The sine of the angle below which two faces run the same way.
const PARALLEL: f64 = 0.02;

/// A face, and how far outside it the panel's edge lies.
#[derive(Clone, Copy)]
struct Side {
    face: Face,
    out: f64,
}

/// The panel's edges, as yet with no restraint, and the columns that the slab rests on directly.
pub fn on_supports(slab: &Slab, frame: &Frame, spans: Spans) -> (Vec<PanelEdge>, Vec<usize>) {
    let whole = with_openings_filled(slab);
    let all = joined(ring_sides(&whole.outline).filter(|side| side.length() > 0.05).flat_map(|side| frame.faces(side)));
    let significant = joined(all.iter().copied().filter(Face::shapes_the_panel));
    let side = |face: &Face| Side {
        face: *face,
        out: match (face.against, spans) {
            (Against::Support(_, to_axis), Spans::Axes) => to_axis,
            (Against::Support(_, to_axis), Spans::Effective) => to_axis.min(0.3 * slab.thickness.cm()),
            _ => 0.0,
        },
    };
    let ring = |faces: &[Face]| edges(&parted(straightened(faces.iter().map(side).collect())), frame);
    let mut edges = ring(&significant);
    let corners: Vec<Point> = edges.iter().map(|edge| edge.line.start).collect();
    // A slab so small that its short faces are its shape keeps them all.
    if crate::geometry::signed_area(&corners) < 0.9 * whole.area() {
        edges = ring(&all);
    }
    let is_edge = |column: &usize| significant.iter().any(|face| face.member() == Some(Member::Column(*column)));
    (edges, frame.bare_columns(&whole).into_iter().filter(|column| !is_edge(column)).collect())
}

fn with_openings_filled(slab: &Slab) -> Region {
    /// In cm: closes the hairline between a notch and the opening that fills it.
    const CLOSING: f64 = 1.0;
    let outline = Region::polygon(slab.clear.outline.iter().copied());
    let is_notch = |opening: &&Region| !outline.contains(opening.inner_point());
    let mut parts: Vec<Region> = slab.openings.iter().filter(is_notch).cloned().collect();
    if parts.is_empty() {
        return outline;
    }
    parts.push(outline.clone());
    super::largest(offset(&offset(&parts, CLOSING), -CLOSING)).unwrap_or(outline)
}

impl Face {
    fn member(&self) -> Option<Member> {
        if let Against::Support(member, _) = self.against { Some(member) } else { None }
    }

    fn shapes_the_panel(&self) -> bool {
        match self.against {
            Against::Nothing => self.line.length() >= SHORTEST_FREE,
            Against::Column(_) => false,
            Against::Support(..) => self.line.length() >= SHORTEST_SUPPORTED,
        }
    }

    /// Whether `next` runs on the same way, at most `step` to one side.
    fn leads_into(&self, next: &Self, step: f64) -> bool {
        let (own, other) = (self.line.direction(), next.line.direction());
        own.cross(other).abs() < PARALLEL && own.dot(other) > 0.0 && self.line.across(next.line.start).abs() <= step
    }
}

/// Faces in line against one thing become one, round the ring. Short free chords of a curve are gathered likewise.
fn joined(faces: impl Iterator<Item = Face>) -> Vec<Face> {
    let continues = |last: &Face, next: &Face| {
        let is_curve = last.against == Against::Nothing
            && last.line.length().max(next.line.length()) < SHORTEST_FREE
            && last.line.direction().dot(next.line.direction()) > 0.8;
        let is_alike = last.against == next.against || last.member().is_some() && last.member() == next.member();
        is_alike && (is_curve || last.leads_into(next, 0.5))
    };
    let mut ring: Vec<Face> = Vec::new();
    for face in faces {
        match ring.last_mut() {
            Some(last) if continues(last, &face) => last.line.end = face.line.end,
            _ => ring.push(face),
        }
    }
    if let [first, .., last] = &mut ring[..]
        && continues(last, first)
    {
        first.line.start = last.line.start;
        ring.pop();
    }
    ring
}

impl Side {
    fn line(&self) -> Segment {
        self.face.line.shifted(-self.face.line.direction().left() * self.out)
    }
}

/// Beams of different widths in one line would give the panel a step of a few cm, and the plate two sharp corners.
fn straightened(mut sides: Vec<Side>) -> Vec<Side> {
    let in_line = |one: &Side, next: &Side| {
        one.face.leads_into(&next.face, f64::INFINITY) && one.line().across(next.line().start).abs() <= SLIGHT_STEP
    };
    let count = sides.len();
    let first = (0..count).find(|&index| !in_line(&sides[(index + count - 1) % count], &sides[index]));
    sides.rotate_left(first.unwrap_or(0));
    for run in sides.chunk_by_mut(in_line) {
        let steps: Vec<f64> = run.windows(2).map(|pair| pair[0].line().across(pair[1].line().start)).collect();
        let inward: Vec<f64> = (0..run.len()).map(|index| steps[..index].iter().sum()).collect();
        let outermost = inward.iter().copied().fold(0.0, f64::min);
        run.iter_mut().zip(inward).for_each(|(side, inward)| side.out += inward - outermost);
    }
    // One beam that changes width is now one straight side.
    sides.dedup_by(|next, last| {
        let is_one = next.face.member() == last.face.member() && in_line(last, next);
        if is_one {
            last.face.line.end = last.face.line.at(last.face.line.along(next.face.line.end));
        }
        is_one
    });
    sides
}

/// A support that stops inside the slab has an edge on each side. They keep off its axis, so that the ring stays simple.
fn parted(mut sides: Vec<Side>) -> Vec<Side> {
    const OFF_AXIS: f64 = 1.5;
    let is_back_of = |one: &Side, other: &Side| {
        let (line, back) = (one.line(), other.line());
        line.direction().dot(back.direction()) < -0.99
            && line.across(back.middle()).abs() < OFF_AXIS
            && line.along(back.start) > 0.0
            && line.along(back.end) < line.length()
    };
    let doubled: Vec<bool> = sides.iter().map(|side| sides.iter().any(|other| is_back_of(side, other))).collect();
    sides.iter_mut().zip(doubled).filter(|(_, doubled)| *doubled).for_each(|(side, _)| side.out -= OFF_AXIS);
    sides
}

/// Where `one` ends and `next` starts: one point, or two with a step between them.
fn corner(one: &Side, next: &Side) -> [Point; 2] {
    let (from, to) = (one.line(), next.line());
    let middle = from.end.lerp(to.start, 0.5);
    let is_near =
        |at: &Point| at.distance(middle) <= FARTHEST_CORNER + from.end.distance(to.start) + 4.0 * (one.out + next.out);
    let is_sharp = from.direction().dot(to.direction()) < 0.0;
    let crossing = from.line_crossing(to).filter(|_| from.direction().cross(to.direction()).abs() >= PARALLEL);
    // The faces of a sharp corner stop far short of it.
    match crossing.filter(|at| is_near(at) || is_sharp && at.distance(middle) <= 5.0 * FARTHEST_CORNER) {
        Some(at) if from.along(at) > 0.0 && to.along(at) < to.length() => [at; 2],
        _ => {
            let [end, start] = [from, to].map(|line| line.at(line.along(middle)));
            if end.distance(start) < 1.0 { [end.lerp(start, 0.5); 2] } else { [end, start] }
        }
    }
}

fn edges(sides: &[Side], frame: &Frame) -> Vec<PanelEdge> {
    let count = sides.len();
    let corners: Vec<[Point; 2]> = (0..count).map(|index| corner(&sides[index], &sides[(index + 1) % count])).collect();
    let edge = |line: Segment, side: &Side| PanelEdge {
        line,
        support: match side.face.against {
            Against::Support(member, to_axis) => Some(Support {
                member,
                name: member.name(frame.floor).to_owned(),
                to_near_face: cm(side.out),
                to_far_face: cm(2.0 * to_axis - side.out),
            }),
            _ => None,
        },
        restraint: Restraint::Free,
        reason: phrase!("restraint.no-support"),
        neighbours: Vec::new(),
    };
    let mut edges = Vec::new();
    for (index, side) in sides.iter().enumerate() {
        let [end, next_start] = corners[index];
        edges.push(edge(Segment::new(corners[(index + count - 1) % count][1], end), side));
        // A step between two supports lies in the column or the beam that joins them.
        let next = &sides[(index + 1) % count];
        edges.push(edge(Segment::new(end, next_start), if next.face.member().is_some() { side } else { next }));
    }
    edges.retain(|edge| edge.line.length() > 1e-6);
    edges
}
