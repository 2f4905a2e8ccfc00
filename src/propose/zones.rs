//! What is to be built over a plan: the outline that beams close, the voids in it, and the cantilevers outside it.

use crate::geometry::{Index, Point, Region, Segment, covered, difference, offset, point, union};
use crate::model::{Architecture, OPEN_EDGE_INSET, Space};
use crate::nbr::Purpose;
use crate::recognise::{cheapest, tidy};

/// In cm, as are the rest: a step in a side that is smaller is straightened.
const LEAST_STEP: f64 = 14.5;
/// How far a balcony, and a bay with walls round it, may cantilever.
const LONGEST_BALCONY: f64 = 200.0;
const LONGEST_BAY: f64 = 130.0;
/// In cm²: a smaller shaft is an opening in a slab, with no beams round it.
const LARGEST_SHAFT: f64 = 2e4;
/// In cm²: a smaller enclosure that stands alone is a box for a meter.
const LEAST_BUILDING: f64 = 3e4;

/// On the axes of the beams.
pub struct Zones {
    pub outline: Vec<Region>,
    /// What is left of the outline outside the voids.
    pub floor: Vec<Region>,
    pub voids: Vec<Region>,
    pub shafts: Vec<Region>,
    /// Out to their free edges.
    pub cantilevers: Vec<Region>,
    /// Where stairs were left out.
    pub stairs: Vec<Point>,
}

pub fn find(architecture: &Architecture) -> Zones {
    let spaces: Vec<&Space> = architecture.spaces.iter().filter(|space| space.region.area() > 0.0).collect();
    let regions = |spaces: &[&Space]| spaces.iter().map(|space| space.region.clone()).collect::<Vec<_>>();
    let is_balcony = |space: &Space| space.is_only(Purpose::is_railed);
    let indoors =
        Index::new(spaces.iter().filter(|space| !is_balcony(space)).map(|space| (space.region.bounds(), *space)));
    let is_hung = |space: &&Space| {
        let stands_on_piers = architecture.piers.iter().any(|pier| space.region.distance(pier.centroid()) < 30.0);
        let near = indoors.near(space.region.bounds().grown(LEAST_STEP)).filter(|other| !std::ptr::eq(**other, *space));
        (space.is_alcove || is_balcony(space))
            && !stands_on_piers
            && overhangs(space, &joined(&regions(&near.copied().collect::<Vec<_>>())))
    };
    let (hung, inner): (Vec<&Space>, Vec<&Space>) = spaces.iter().copied().partition(is_hung);

    let whole = joined(&regions(&inner)).into_iter().filter(|part| part.area() > LEAST_BUILDING);
    let outline: Vec<Region> = whole.filter_map(straightened).collect();
    let is_stair = |space: &&Space| !space.is_alcove && space.is_only(Purpose::is_stair);
    let is_shaft = |space: &&Space| space.is_only(|purpose| purpose == Purpose::Void);
    let stairs: Vec<Region> = inner.iter().copied().filter(is_stair).map(|space| space.region.clone()).collect();
    let stairs = [stairs, architecture.stairs.clone()].concat();
    let shafts = inner.iter().copied().filter(is_shaft).map(|space| space.region.clone());
    let (shafts, wells): (Vec<Region>, Vec<Region>) = shafts.partition(|shaft| shaft.area() < LARGEST_SHAFT);
    let floor = without_slivers(&difference(&outline, &[stairs.as_slice(), &wells].concat()));
    let hung: Vec<Region> =
        joined(&regions(&hung)).into_iter().flat_map(|part| out_to_faces(part, architecture, &outline)).collect();
    let cantilevers = difference(&hung, &outline);
    Zones {
        voids: without_slivers(&difference(&outline, &floor)),
        shafts: grown(&shafts, -OPEN_EDGE_INSET),
        cantilevers: without_slivers(&cantilevers),
        stairs: stairs.iter().map(Region::inner_point).collect(),
        outline,
        floor,
    }
}

/// From the axes of the walls round a cantilever, or from inside its open edges, to its real edges.
fn out_to_faces(cantilever: Region, architecture: &Architecture, outline: &[Region]) -> Vec<Region> {
    let is_outer = |at: Point| {
        cantilever.distance_to_boundary(at) < LEAST_STEP && outline.iter().all(|body| body.distance(at) > LEAST_STEP)
    };
    let walls = architecture.walls.iter().filter(|wall| is_outer(wall.axis.middle()));
    let reach = walls.map(|wall| wall.thickness.cm() / 2.0).fold(OPEN_EDGE_INSET, f64::max);
    grown(&[cantilever], reach)
}

/// Their union, with the hairlines between them closed.
fn joined(regions: &[Region]) -> Vec<Region> {
    const HAIR: f64 = 1.0;
    grown(&regions.iter().flat_map(|region| grown(std::slice::from_ref(region), HAIR)).collect::<Vec<_>>(), -HAIR)
}

/// Offset, without the idle points that offsetting leaves beside each corner.
pub fn grown(regions: &[Region], distance: f64) -> Vec<Region> {
    let whole: Vec<Region> = union(regions).into_iter().filter_map(tidy).collect();
    offset(&whole, distance).into_iter().filter_map(tidy).collect()
}

fn without_slivers(regions: &[Region]) -> Vec<Region> {
    const HALF: f64 = 12.0;
    grown(&grown(regions, -HALF), HALF)
}

/// Whether it stands out of the building, and near enough to it for a cantilever.
fn overhangs(space: &Space, body: &[Region]) -> bool {
    let shared = |side: Segment| {
        let beside = body.iter().flat_map(Region::sides).filter_map(|other| side.beside(other, LEAST_STEP));
        covered([0.0, side.length()], beside)
    };
    let (root, around): (f64, f64) =
        (space.region.sides().map(shared).sum(), space.region.sides().map(Segment::length).sum());
    let reach = |at: Point| body.iter().map(|part| part.distance(at)).fold(f64::INFINITY, f64::min);
    let farthest = space.region.sides().flat_map(|side| [side.start, side.middle()]).map(reach).fold(0.0, f64::max);
    // A corner of a room that a passage cuts off carries the facade on; a bay steps out of it.
    let carries_on = |side: Segment| {
        let longer = side.between(-LEAST_STEP, side.length() + LEAST_STEP);
        shared(side) < side.length() / 2.0
            && body.iter().flat_map(Region::sides).any(|other| longer.beside(other, LEAST_STEP).is_some())
    };
    !(space.is_alcove && space.region.sides().any(carries_on))
        && root < 0.52 * around
        && farthest <= if space.is_only(Purpose::is_railed) { LONGEST_BALCONY } else { LONGEST_BAY }
}

/// Without small steps, and with the holes that no room could fill closed.
fn straightened(region: Region) -> Option<Region> {
    let ring = |mut ring: Vec<Point>| {
        while ring.len() > 4 {
            let side = |from: usize| Segment::new(ring[from % ring.len()], ring[(from + 1) % ring.len()]);
            let short = (0..ring.len()).filter(|&from| side(from + 1).length() < LEAST_STEP);
            let Some(from) = cheapest(short.map(|from| (side(from + 1).length(), from))) else { break };
            let [before, step, after] = [0, 1, 2].map(|ahead| side(from + ahead));
            let at = |ahead: usize| (from + ahead) % ring.len();
            let [first, second, third, fourth] = [0, 1, 2, 3].map(at);
            match before.line_crossing(after).filter(|corner| corner.distance(step.middle()) < 3.0 * LEAST_STEP) {
                Some(corner) => ring[second] = corner,
                // The shorter side moves into line with the longer.
                None if before.length() < after.length() => {
                    ring[first] = after.line_crossing(side(from + ring.len() - 1)).unwrap_or(before.start);
                    ring[second] = after.start;
                }
                None => ring[fourth] = before.line_crossing(side(from + 3)).unwrap_or(after.end),
            }
            ring.remove(third);
        }
        ring
    };
    let holes = region.holes.into_iter().filter(|hole| Region::polygon(hole.iter().copied()).area() > LARGEST_SHAFT);
    tidy(Region::new(in_chords(ring(region.outline)), holes.map(ring).map(in_chords).collect()))
}

/// A curved wall comes as many short sides. They become a few chords that still lie under it.
fn in_chords(ring: Vec<Point>) -> Vec<Point> {
    const SHORT: f64 = 130.0;
    const SAGITTA: f64 = 16.0;
    /// The cosine of the sharpest turn within a curve.
    const GENTLE: f64 = 0.85;
    let count = ring.len();
    let is_on_curve = |own: usize| {
        let [before, after] =
            [own + count - 1, own].map(|from| Segment::new(ring[from % count], ring[(from + 1) % count]));
        before.direction().dot(after.direction()) > GENTLE && before.length().max(after.length()) < SHORT
    };
    let mut corners: Vec<usize> = (0..count).filter(|&own| !is_on_curve(own)).collect();
    if corners.is_empty() {
        corners.push(0);
    }
    let chords = |(&from, to): (&usize, usize)| {
        let is_close = |stops: &Vec<usize>| {
            let near = |pair: &[usize]| {
                let chord = Segment::new(ring[pair[0] % count], ring[pair[1] % count]);
                (pair[0]..pair[1]).all(|own| chord.distance(ring[own % count]) <= SAGITTA)
            };
            stops.windows(2).all(near)
        };
        let evenly = |parts: usize| (0..=parts).map(|part| from + (to - from) * part / parts).collect::<Vec<_>>();
        (1..=to - from).map(evenly).find(is_close).into_iter().flat_map(|stops| stops.into_iter().skip(1))
    };
    let ends = corners.iter().skip(1).copied().chain([corners[0] + count]);
    corners.iter().zip(ends).flat_map(chords).map(|own| ring[own % count]).collect()
}

/// The plan, which must lie square, with walls that are nearly in line brought onto one axis that a beam of this
/// width can follow inside them all.
pub fn aligned(architecture: &Architecture, width: f64) -> Architecture {
    let xs = Rows::new(architecture, width, point(1.0, 0.0));
    let ys = Rows::new(architecture, width, point(0.0, 1.0));
    let moved = |at: Point| point(xs.snap(at.x), ys.snap(at.y));
    let mut aligned = architecture.mapped(moved);
    for (wall, original) in aligned.walls.iter_mut().zip(&architecture.walls) {
        // Its doors, and its ends as far as a column is concerned, stay where they are.
        let (own, direction) = (original.axis, original.axis.direction());
        let aside = direction.left() * own.across(wall.axis.middle());
        wall.axis = if direction.x.abs().min(direction.y.abs()) < SQUARE { own.shifted(aside) } else { wall.axis };
    }
    Architecture { piers: architecture.piers.clone(), ..aligned }
}

/// The sine within which a line is square to the plan.
const SQUARE: f64 = 0.004;

/// For one coordinate: the range of each row of walls, and where its beam lies.
struct Rows(Vec<([f64; 2], f64)>);

impl Rows {
    fn new(architecture: &Architecture, width: f64, way: Point) -> Self {
        /// How far a beam may stand out of its wall: into the render.
        const PROUD: f64 = 2.6;
        let walls = architecture.walls.iter().map(|wall| (wall.axis, wall.thickness.cm(), 1.0));
        let regions = architecture.spaces.iter().map(|space| &space.region).chain(&architecture.stairs);
        let edges = regions.flat_map(Region::sides).map(|side| (side, 3.0 * width, 0.01));
        let square = walls.chain(edges).filter(|(line, ..)| line.direction().dot(way).abs() < SQUARE);
        // Each line's place, how far it may move, and how much it minds.
        let mut lines: Vec<[f64; 3]> = square
            .map(|(line, thickness, weight)| {
                [line.middle().dot(way), (thickness - width).max(0.0) / 2.0 + PROUD, weight * line.length() / thickness]
            })
            .collect();
        lines.sort_by(|one, other| one[0].total_cmp(&other[0]));
        let (mut rows, mut rest) = (Vec::new(), &lines[..]);
        while !rest.is_empty() {
            let mut free = [f64::MIN, f64::MAX];
            let fits = |[at, slack, _]: &&[f64; 3]| {
                let narrower = [free[0].max(at - slack), free[1].min(at + slack)];
                (narrower[0] <= narrower[1]).then(|| free = narrower).is_some()
            };
            let (row, after) = rest.split_at(rest.iter().take_while(fits).count());
            let best = cheapest(row.iter().map(|[at, _, weight]| (-weight, *at))).unwrap_or(row[0][0]);
            rows.push((
                [row[0][0] - 0.7, row[row.len() - 1][0] + 0.7],
                (best.clamp(free[0], free[1]) * 2.0).round() / 2.0,
            ));
            rest = after;
        }
        Self(rows)
    }

    fn snap(&self, at: f64) -> f64 {
        let row = self.0.get(self.0.partition_point(|([_, to], _)| *to < at));
        row.filter(|([from, _], _)| *from <= at).map_or(at, |(_, axis)| *axis)
    }
}
