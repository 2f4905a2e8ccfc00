//! Where a bar may lie: the floor's concrete less its cover, along any line and at any level.

use crate::geometry::{Bounds, Index, Point, Region, Segment, point};
use crate::model::Floor;
use crate::units::*;

/// Members are grown by this many cm, which closes the cracks that a drawing leaves between them.
const SEAL: f64 = 0.5;

/// A frame in which bars run along x.
#[derive(Clone, Copy, Debug)]
pub struct Axes {
    pub origin: Point,
    pub heading: Point,
}

impl Axes {
    pub fn local(self, at: Point) -> Point {
        point((at - self.origin).dot(self.heading), self.heading.cross(at - self.origin))
    }

    pub fn world(self, at: Point) -> Point {
        self.origin + self.heading * at.x + self.heading.left() * at.y
    }

    pub fn region(self, region: &Region) -> Region {
        region.mapped(|at| self.local(at))
    }
}

/// A stretch of a line, from the lower x to the higher.
pub type Span = [f64; 2];

pub fn common(one: Span, other: Span) -> Option<Span> {
    let span = [one[0].max(other[0]), one[1].min(other[1])];
    (span[0] < span[1]).then_some(span)
}

/// Where the line at `y` lies inside a region, in order.
pub fn spans_at(region: &Region, y: f64) -> Vec<Span> {
    let mut crossings = Vec::new();
    cross(region, y, &mut crossings);
    crossings.chunks_exact(2).map(|pair| [pair[0], pair[1]]).collect()
}

fn cross(region: &Region, y: f64, crossings: &mut Vec<f64>) {
    crossings.clear();
    for ring in region.rings() {
        let Some(&(mut from)) = ring.last() else { continue };
        for &to in ring {
            if (from.y > y) != (to.y > y) {
                crossings.push(from.x + (y - from.y) / (to.y - from.y) * (to.x - from.x));
            }
            from = to;
        }
    }
    crossings.sort_by(f64::total_cmp);
}

/// How much of `span` lies within `spans`.
pub fn shared_length(span: Span, spans: &[Span]) -> f64 {
    spans.iter().filter_map(|&other| common(span, other)).map(|[from, to]| to - from).sum()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum PartKind {
    /// By its index in the floor.
    Slab(usize),
    Beam,
    Column,
    /// The slab over a bearing wall.
    Wall,
}

pub struct Part {
    kind: PartKind,
    region: Region,
    top: Length,
    /// `None` over a wall, where the concrete is as deep as the slab.
    pub soffit: Option<Length>,
    /// At its sides, in cm.
    cover: f64,
}

impl Part {
    pub fn is_support(&self) -> bool {
        !matches!(self.kind, PartKind::Slab(_))
    }
}

pub struct Concrete {
    parts: Vec<Part>,
    index: Index<usize>,
    slab_cover: f64,
}

impl Concrete {
    pub fn of(floor: &Floor) -> Self {
        const STOREY: Length = metres(2.5);
        let (slab_cover, beam_cover) = (floor.materials.slab_cover.value.cm(), floor.materials.beam_cover.value.cm());
        let part =
            |kind, region: &Region, top, soffit, cover| Part { kind, region: sealed(region), top, soffit, cover };
        let mut parts = Vec::new();
        for (index, slab) in floor.slabs.iter().enumerate() {
            parts.push(part(
                PartKind::Slab(index),
                &slab.clear,
                slab.level,
                Some(slab.level - slab.thickness),
                slab_cover,
            ));
        }
        for beam in &floor.beams {
            for (piece, outline) in beam.pieces.iter().zip(beam.outlines()) {
                parts.push(part(PartKind::Beam, &outline, piece.level, Some(piece.level - piece.height), beam_cover));
            }
        }
        let columns = floor.columns.iter();
        parts.extend(
            columns.map(|column| part(PartKind::Column, &column.outline, Length::ZERO, Some(-STOREY), beam_cover)),
        );
        parts.extend(
            floor.walls.iter().map(|wall| part(PartKind::Wall, &wall.outline(), Length::ZERO, None, slab_cover)),
        );
        let index = Index::new(parts.iter().enumerate().map(|(index, part)| (part.region.bounds(), index)));
        Self { parts, index, slab_cover }
    }

    /// What a bar at `level` meets within `area`, which is in `axes`: every support, and the slabs at that level.
    pub fn slice(&self, axes: Axes, area: Bounds, level: Length) -> Slice<'_> {
        const MARGIN: f64 = 60.0;
        let area = area.grown(MARGIN);
        let near = self.index.near(Bounds::of(area.corners().map(|corner| axes.world(corner))));
        let at_level = |part: &&Part| part.is_support() || part.soffit < Some(level) && level < part.top;
        let parts = near.map(|&index| &self.parts[index]).filter(at_level).filter_map(|part| {
            let region = axes.region(&part.region);
            let bounds = region.bounds();
            bounds.touches(area).then_some((part, region, bounds))
        });
        Slice { parts: parts.collect(), side_cover: self.slab_cover + SEAL }
    }
}

/// Every side moved outwards by [`SEAL`].
fn sealed(region: &Region) -> Region {
    let ring = |ring: &Vec<Point>| {
        let moved = |index: usize| {
            let [before, here, after] = [ring.len() - 1, 0, 1].map(|step| ring[(index + step) % ring.len()]);
            let [one, other] =
                [Segment::new(before, here), Segment::new(here, after)].map(|side| -side.direction().left());
            here + (one + other) * (SEAL / (1.0 + one.dot(other)).max(0.25))
        };
        (0..ring.len()).map(moved).collect()
    };
    Region { outline: ring(&region.outline), holes: region.holes.iter().map(ring).collect() }
}

pub struct Slice<'a> {
    parts: Vec<(&'a Part, Region, Bounds)>,
    side_cover: f64,
}

impl Slice<'_> {
    /// Where a bar at `y` has its cover all round.
    pub fn room_at(&self, y: f64) -> Vec<Span> {
        let [right, left] =
            [-1.0, 1.0].map(|side| self.stretches(y + side * self.side_cover, |part| SEAL + part.cover));
        right.iter().flat_map(|&one| left.iter().filter_map(move |&other| common(one, other))).collect()
    }

    /// Where there is concrete at `y`.
    pub fn solid_at(&self, y: f64) -> Vec<Span> {
        self.stretches(y, |_| SEAL)
    }

    /// Joined, and drawn back at each end by the `inset` of the part that it ends in.
    fn stretches(&self, y: f64, inset: impl Fn(&Part) -> f64) -> Vec<Span> {
        let (mut pieces, mut crossings) = (Vec::with_capacity(8), Vec::with_capacity(8));
        for (part, region, _) in self.parts.iter().filter(|(_, _, bounds)| (bounds.min.y..=bounds.max.y).contains(&y)) {
            cross(region, y, &mut crossings);
            pieces.extend(crossings.chunks_exact(2).map(|pair| ([pair[0], pair[1]], inset(part))));
        }
        pieces.sort_by(|one, other| one.0[0].total_cmp(&other.0[0]));
        let (mut joined, mut reached) = (Vec::<Span>::new(), f64::NEG_INFINITY);
        for ([from, to], inset) in pieces {
            match joined.last_mut() {
                Some(last) if from <= reached => last[1] = if to > reached { to - inset } else { last[1] },
                _ => joined.push([from + inset, to - inset]),
            }
            reached = reached.max(to);
        }
        joined.retain(|span| span[0] < span[1]);
        joined
    }

    /// Leaves out the slabs that bars may not enter.
    pub fn keep_slabs(&mut self, open: impl Fn(usize) -> bool) {
        self.parts.retain(|(part, ..)| !matches!(part.kind, PartKind::Slab(slab) if !open(slab)));
    }

    /// The part at a point; where they overlap, a slab before a beam and a beam before a column.
    pub fn part_at(&self, at: Point) -> Option<&Part> {
        let holding = self.parts.iter().filter(|(_, region, bounds)| bounds.contains(at) && region.contains(at));
        holding.map(|&(part, ..)| part).min_by_key(|part| part.kind)
    }
}
