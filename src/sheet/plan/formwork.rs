//! A floor's concrete as it lies on the paper, ready to be drawn under any plan.

use crate::geometry::{Bounds, Index, Point, Region, Segment, main_angle, point, ring_sides, union};
use crate::model::Floor;
use crate::sheet::draft::{Projection, chained, clipped};
use crate::sheet::labels::Canvas;
use crate::sheet::layer::{self, Layer};

pub struct Formwork {
    pub projection: Projection,
    pub bounds: Bounds,
    /// Parallel to the floor's.
    pub slabs: Vec<Region>,
    pub columns: Vec<Region>,
    /// Beams and walls.
    supports: Vec<Region>,
    support_index: Index<usize>,
    /// The faces of the frame, and the slabs' free edges, ring by ring.
    faces: Vec<(Bounds, Vec<Segment>)>,
    /// Over openings and empty bays.
    crosses: Vec<Segment>,
}

/// Shows the floor square to the sheet, turned by no more than 45°.
pub fn squared(floor: &Floor, scale: f64) -> Projection {
    let axes = floor.beams.iter().flat_map(|beam| &beam.pieces).map(|piece| piece.axis);
    let angle = main_angle(axes.chain(floor.slabs.iter().flat_map(|slab| slab.clear.sides())));
    let origin = Some(floor.bounds().min).filter(|corner| corner.x.is_finite()).unwrap_or_default();
    Projection { origin, heading: Point::polar(angle), scale }
}

impl Formwork {
    pub fn new(floor: &Floor, projection: Projection) -> Self {
        let slabs: Vec<Region> = floor.slabs.iter().map(|slab| projection.region(&slab.clear)).collect();
        let columns: Vec<Region> = floor.columns.iter().map(|column| projection.region(&column.outline)).collect();
        let supports = supports(floor, projection);
        let frame = [supports.as_slice(), &columns].concat();
        let frame_index = Index::new(frame.iter().map(|part| (part.bounds(), part)));
        let is_free = |side: &Segment| {
            let beyond = side.middle() - side.direction().left() * projection.length(1.0);
            !frame_index.near(Bounds::of([beyond])).any(|part| part.contains(beyond))
        };
        let merged = union(&frame);
        let framed = merged.iter().flat_map(Region::rings).map(|ring| ring_sides(ring).collect());
        let free = slabs.iter().flat_map(Region::rings).map(|ring| ring_sides(ring).filter(is_free).collect());
        let bounded = |sides: Vec<Segment>| (Bounds::of(sides.iter().flat_map(|side| [side.start, side.end])), sides);
        let gaps = floor.voids.iter().chain(floor.slabs.iter().flat_map(|slab| &slab.openings));
        let parts = frame.iter().chain(&slabs).map(Region::bounds);
        Self {
            projection,
            bounds: parts.reduce(Bounds::joined).unwrap_or(Bounds::of([Point::default()])),
            faces: framed.chain(free).map(bounded).collect(),
            crosses: gaps.flat_map(|gap| cross(&projection.region(gap))).collect(),
            support_index: Index::new(supports.iter().enumerate().map(|(index, part)| (part.bounds(), index))),
            slabs,
            columns,
            supports,
        }
    }

    /// What lies in `window`.
    pub fn draw(&self, canvas: &mut Canvas, window: Bounds, pen: &'static Layer) {
        for column in self.columns.iter().filter(|column| window.contains(column.bounds().centre())) {
            canvas.figure.fill(&layer::COLUMN, column.outline.iter().copied());
            canvas.figure.ring(pen, column.outline.iter().copied());
            column.sides().chain(cross(column)).for_each(|line| canvas.board.line(line, 2.0));
        }
        for (_, sides) in self.faces.iter().filter(|(bounds, _)| bounds.touches(window)) {
            for line in chained(sides.iter().filter_map(|&side| clipped(side, window))) {
                canvas.line(pen, line, 0.6);
            }
        }
        for line in self.crosses.iter().filter_map(|&line| clipped(line, window)) {
            canvas.line(&layer::OPENING, vec![line.start, line.end], 0.3);
        }
    }

    /// The stretches of `line` that lie over a beam or a wall, as distances from its start, in order.
    pub fn over_supports(&self, line: Segment) -> Vec<(f64, f64)> {
        let near = self.support_index.near(line.bounds());
        let mut stretches: Vec<(f64, f64)> = near.flat_map(|&index| self.supports[index].clip(line)).collect();
        stretches.sort_by(|one, other| one.0.total_cmp(&other.0));
        stretches
    }
}

/// Axes end where they meet, so where two end together each is lengthened to close the corner.
pub fn supports(floor: &Floor, projection: Projection) -> Vec<Region> {
    let beams = floor.beams.iter().flat_map(|beam| &beam.pieces).map(|piece| (piece.axis, piece.width));
    let all = beams.chain(floor.walls.iter().map(|wall| (wall.axis, wall.thickness)));
    let strips: Vec<(Segment, f64)> =
        all.map(|(axis, width)| (projection.segment(axis), projection.length(width.cm()))).collect();
    let ends = strips.iter().flat_map(|strip| [strip.0.start, strip.0.end].map(|end| (Bounds::of([end]), strip)));
    let ends = Index::new(ends);
    let strip = |&(axis, width): &(Segment, f64)| {
        let [before, after] = [axis.start, axis.end].map(|end| {
            let meeting = ends.near(Bounds::of([end]).grown(projection.length(1.0)));
            let reach = |&&(other, width): &&(Segment, f64)| {
                let (one, other) = (axis.direction(), other.direction());
                width / 2.0 * one.cross(other).abs() / (1.0 + one.dot(other).abs())
            };
            meeting.map(reach).fold(0.0, f64::max)
        });
        Region::strip(axis.between(-before, axis.length() + after), width)
    };
    strips.iter().map(strip).collect()
}

pub fn cross(region: &Region) -> Vec<Segment> {
    let corners = match region.outline[..] {
        [a, b, c, d] => [a, b, c, d],
        _ => region.bounds().corners(),
    };
    // Off the corners by a hair, where rounding could take a diagonal for outside.
    let diagonals = [0, 1].map(|from| Segment::new(corners[from], corners[from + 2]).shifted(point(1e-6, 0.0)));
    let pieces = |line: Segment| {
        let line = line.between(-1.0, line.length() + 1.0);
        region.clip(line).into_iter().map(move |(from, to)| line.between(from, to))
    };
    diagonals.into_iter().flat_map(pieces).collect()
}
