//! The floor cut into slabs of sensible span, by beams that follow the walls wherever they can.

use std::collections::VecDeque;

use super::walls::Walls;
use crate::geometry::{Point, Region, Segment, merged, point};
use crate::recognise::{cheapest, faces};

/// In cm, as are the rest: the longest short span of a slab that is left whole.
const LONGEST_SPAN: f64 = 560.0;
/// In cm²: the largest such slab.
const LARGEST_BAY: f64 = 38e4;
/// A joint nearer than this to another, and not at it, is awkward to hold.
const NEAR_MISS: f64 = 90.0;
/// Points nearer than this are one.
const SAME: f64 = 1.0;
/// The sine of the least turn that makes a corner.
const CORNER: f64 = 0.2;

/// The bays, on the beams' axes.
pub fn cut(floor: &[Region], walls: &Walls) -> Vec<Region> {
    let joints: Vec<Joint> = floor.iter().flat_map(Region::sides).flat_map(ends).collect();
    cut_all(floor.to_vec(), joints, walls, true).0
}

/// A beam's end, and its direction.
type Joint = (Point, Point);

/// The bays, and the cost of them and of the cuts in metres of beam. With `foresight`, the few best cuts of each bay
/// are followed to the end before one is taken.
fn cut_all(bays: Vec<Region>, mut joints: Vec<Joint>, walls: &Walls, foresight: bool) -> (Vec<Region>, f64) {
    /// In cm²: a larger bay takes its best cut at once, which keeps the work in proportion.
    const LARGEST_STUDIED: f64 = 160e4;
    const MOST_STUDIED: usize = 4;
    let (mut open, mut done, mut cost) = (VecDeque::from(bays), Vec::new(), 0.0);
    while let Some(bay) = open.pop_front() {
        let near: Vec<Joint> =
            joints.iter().copied().filter(|(at, _)| bay.bounds().grown(SAME).contains(*at)).collect();
        let ranked = ranked_chords(&bay, walls, &near);
        let studied = if foresight && bay.area() < LARGEST_STUDIED { MOST_STUDIED } else { 1 };
        let cuts = (0..ranked.len()).filter_map(|first| parted(&bay, &ranked[first..])).take(studied);
        let outcome = |(chords, parts): &(Vec<Segment>, Vec<Region>)| {
            let joints = near.iter().copied().chain(chords.iter().copied().flat_map(ends)).collect();
            let rest = if studied > 1 { cut_all(parts.clone(), joints, walls, false).1 } else { 0.0 };
            beams_cost(chords, walls, &near) + rest
        };
        match cheapest(cuts.map(|cut| (outcome(&cut), cut))) {
            Some((chords, parts)) => {
                cost += beams_cost(&chords, walls, &near);
                joints.extend(chords.into_iter().flat_map(ends));
                open.extend(parts);
            }
            None => {
                cost += slab_cost(&bay, walls);
                done.push(bay);
            }
        }
    }
    (done, cost)
}

/// A beam across a room is seen, one just beside a wall more so, and each new joint may need a column.
fn beams_cost(chords: &[Segment], walls: &Walls, joints: &[Joint]) -> f64 {
    let at_end = |end: Point| {
        let nearest = joints.iter().map(|(at, _)| at.distance(end)).fold(f64::MAX, f64::min);
        let has_seat = walls.seats(end).next().is_some() || walls.pier_at(end).is_some();
        (if nearest < SAME {
            0.0
        } else if nearest < NEAR_MISS {
            2.0
        } else {
            1.0
        }) + if has_seat { 0.0 } else { 2.5 }
    };
    let one = |chord: &Segment| {
        (2.4 * chord.length() - 1.6 * walls.under(*chord) + 2.0 * walls.just_missed(*chord)) / 100.0
            + at_end(chord.start)
            + at_end(chord.end)
    };
    chords.iter().map(one).sum()
}

/// A wide slab is thick, a wall on a slab takes steel, and a narrow slab is fiddly to form.
fn slab_cost(bay: &Region, walls: &Walls) -> f64 {
    const EASY_SPAN: f64 = 420.0;
    let width = width(bay);
    let narrowness = if width < 60.0 {
        10.0
    } else if width < 130.0 {
        3.0
    } else {
        0.0
    };
    let thickening = 0.2 * bay.area() / 1e4 * (width - EASY_SPAN).max(0.0) / 100.0;
    narrowness + thickening + 1.2 * walls.inside(bay) / 100.0 * (width / EASY_SPAN).min(1.2)
}

fn ends(line: Segment) -> [Joint; 2] {
    [line.start, line.end].map(|end| (end, line.direction()))
}

/// The corners that point into the bay, each with the sides that meet there. A step that one column covers is none.
fn inner_corners(bay: &Region) -> Vec<[Segment; 2]> {
    let corners = bay.rings().flat_map(|ring| {
        let sides = crate::geometry::ring_sides(ring);
        sides.clone().zip(sides.cycle().skip(1)).map(<[Segment; 2]>::from)
    });
    let is_step = |sides: &[Segment; 2]| sides.iter().any(|side| side.length() < super::supports::SHARED);
    corners.filter(|sides| sides[0].direction().cross(sides[1].direction()) < -CORNER && !is_step(sides)).collect()
}

/// Across the direction in which it is narrowest.
pub fn width(bay: &Region) -> f64 {
    let extent = |side: Segment| {
        let across = bay.outline.iter().map(|&at| side.across(at));
        across.clone().fold(f64::MIN, f64::max) - across.fold(f64::MAX, f64::min)
    };
    bay.sides().map(extent).fold(f64::MAX, f64::min)
}

/// The chords that are worth cutting along, the likeliest first; none for a bay that is left whole.
fn ranked_chords(bay: &Region, walls: &Walls, joints: &[Joint]) -> Vec<Segment> {
    let corners = inner_corners(bay);
    let is_large = width(bay) > LONGEST_SPAN || bay.area() > LARGEST_BAY;
    let mut lines: Vec<Segment> = walls.axes_in(bay.bounds()).collect();
    lines.extend(corners.iter().flatten());
    if is_large {
        let (size, centre) = (bay.bounds().size(), bay.bounds().centre());
        let middles =
            [point(0.0, size.y), point(size.x, 0.0)].map(|way| (point(centre.x.round(), centre.y.round()), way.unit()));
        let piers = walls.piers().flat_map(|pier| [point(0.0, 1.0), point(1.0, 0.0)].map(|way| (pier, way)));
        lines.extend(joints.iter().copied().chain(middles).chain(piers).map(|(at, way)| Segment::new(at, at + way)));
    }
    let mut chords: Vec<Segment> = Vec::new();
    for chord in lines.into_iter().flat_map(|line| chords_along(bay, line)) {
        if chords
            .iter()
            .all(|other| other.middle().distance(chord.middle()) > SAME || chord.beside(*other, SAME).is_none())
        {
            chords.push(chord);
        }
    }
    let judged = chords.into_iter().map(|chord| Cut::new(chord, bay, &corners, walls));
    let wanted = judged.filter(|cut| cut.follows_a_wall() || cut.corners > 0 || is_large && cut.room > 140.0);
    let mut ranked: Vec<(f64, Segment)> = wanted.map(|cut| (cut.cost(bay, walls, joints), cut.chord)).collect();
    ranked.sort_by(|one, other| one.0.total_cmp(&other.0));
    ranked.into_iter().map(|(_, chord)| chord).collect()
}

/// The first of these chords, with as many more as it takes to part a bay that has holes; and the parts.
fn parted(bay: &Region, chords: &[Segment]) -> Option<(Vec<Segment>, Vec<Region>)> {
    /// Past its ends, so that a chord surely meets the sides.
    const OVERSHOOT: f64 = 0.3;
    let most = if bay.holes.is_empty() { 1 } else { chords.len() };
    (1..=most).find_map(|count| {
        let reaching = chords[..count].iter().map(|chord| chord.between(-OVERSHOOT, chord.length() + OVERSHOOT));
        let mut parts = faces(&bay.sides().chain(reaching).collect::<Vec<_>>());
        parts.retain(|part| bay.contains(part.inner_point()));
        let is_smaller = |part: &Region| part.area() < bay.area() - 100.0;
        (parts.len() > 1 && parts.iter().all(is_smaller)).then(|| (chords[..count].to_vec(), parts))
    })
}

/// The stretches of the endless `line` that cross the bay, without those along its sides.
fn chords_along(bay: &Region, line: Segment) -> Vec<Segment> {
    const SHORTEST: f64 = 20.0;
    let (middle, reach) = (line.along(bay.bounds().centre()), bay.bounds().size().length());
    let line = line.between(middle - reach, middle + reach);
    let [left, right] = [0.4, -0.4].map(|aside| bay.clip(line.shifted(line.direction().left() * aside)));
    let both = left.iter().flat_map(|one| right.iter().map(|other| [one.0.max(other.0), one.1.min(other.1)]));
    let onto_side = |at: Point| {
        let crossings = bay.sides().filter_map(|side| side.crossing(line, SAME)).chain(bay.rings().flatten().copied());
        cheapest(crossings.map(|crossing| (crossing.distance(at), crossing)))
            .filter(|near| near.distance(at) < 5.0)
            .unwrap_or(at)
    };
    both.filter(|[from, to]| to - from > SHORTEST)
        .map(|[from, to]| Segment::new(onto_side(line.at(from)), onto_side(line.at(to))))
        .collect()
}

struct Cut {
    chord: Segment,
    /// The share of it that has a wall under it.
    walled: f64,
    /// To the nearest side that runs beside it.
    room: f64,
    /// How many inner corners it removes.
    corners: usize,
}

impl Cut {
    fn new(chord: Segment, bay: &Region, corners: &[[Segment; 2]], walls: &Walls) -> Self {
        let beside = bay.sides().filter_map(|side| {
            let [from, to] = chord.beside(side, f64::MAX)?;
            (to - from > 20.0).then(|| side.across(chord.at((from + to) / 2.0)).abs())
        });
        // A side that is not parallel narrows the slab too.
        let ways = [1.0, -1.0].map(|hand| chord.direction().left() * (hand * bay.bounds().size().length()));
        let across = ways
            .into_iter()
            .filter_map(|way| Some(bay.clip(Segment::new(chord.middle(), chord.middle() + way)).first()?.1));
        let removes = |[before, after]: &&[Segment; 2]| {
            let way = [chord, chord.reversed()].into_iter().find(|chord| chord.start.distance(after.start) < SAME);
            way.is_some_and(|way| [before, after].iter().all(|side| side.direction().cross(way.direction()) > -CORNER))
        };
        Self {
            chord,
            walled: walls.under(chord) / chord.length(),
            room: beside.chain(across).fold(f64::MAX, f64::min),
            corners: corners.iter().filter(removes).count(),
        }
    }

    /// Whether it is worth a beam for the wall alone. A corridor or a cupboard shares the slab beside it.
    fn follows_a_wall(&self) -> bool {
        self.chord.length() > 200.0
            && (self.walled >= 0.9 && self.room >= 160.0 || self.walled >= 0.68 && self.room >= 200.0)
    }

    /// In points, of which a beam that has a wall all along gains a hundred.
    fn cost(&self, bay: &Region, walls: &Walls, joints: &[Joint]) -> f64 {
        let (chord, bare) = (self.chord, self.chord.length() * (1.0 - self.walled));
        let narrowness = match self.room {
            ..60.0 => 160.0,
            ..130.0 => 55.0,
            ..200.0 => 20.0,
            _ => 0.0,
        };
        let at_end = |end: Point| {
            let goes_on =
                joints.iter().any(|(at, way)| at.distance(end) < SAME && way.cross(chord.direction()).abs() < 0.02);
            let just_misses = joints.iter().any(|(at, _)| (SAME..NEAR_MISS).contains(&at.distance(end)));
            let has_seat = walls.seats(end).next().is_some() || walls.pier_at(end).is_some();
            [(goes_on, -12.0), (just_misses, 15.0), (!has_seat, 12.0)]
                .iter()
                .filter(|(holds, _)| *holds)
                .map(|(_, cost)| cost)
                .sum::<f64>()
        };
        let sides = bay.outline.iter().map(|&at| chord.across(at));
        let [left, right] = [sides.clone().fold(0.0, f64::max), -sides.fold(0.0, f64::min)];
        // A cut across the length of a bay shortens its slabs with less beam.
        let balance = left.min(right) / (left + right).max(1.0) + 0.3 * ((left + right) / chord.length()).min(2.0);
        narrowness + 0.06 * bare + at_end(chord.start) + at_end(chord.end)
            - 100.0 * self.walled
            - 35.0 * self.corners as f64
            - 40.0 * balance
    }
}

/// The sides of these regions, with those in line made one, from left to right or upwards.
pub fn axes<'a>(regions: impl Iterator<Item = &'a Region>) -> Vec<Segment> {
    let mut sides: Vec<Segment> = regions.flat_map(Region::sides).collect();
    sides.sort_by(|one, other| other.length().total_cmp(&one.length()));
    let mut rows: Vec<(Segment, Vec<[f64; 2]>)> = Vec::new();
    for side in sides {
        let side = if side.direction().dot(point(1.0, 0.9)) < 0.0 { side.reversed() } else { side };
        let is_in_line = |line: &Segment| [side.start, side.end].iter().all(|&end| line.across(end).abs() < SAME);
        match rows.iter_mut().find(|(line, _)| is_in_line(line)) {
            Some((line, stretches)) => stretches.push([line.along(side.start), line.along(side.end)]),
            None => rows.push((side, vec![[0.0, side.length()]])),
        }
    }
    let row = |(line, stretches): (Segment, Vec<[f64; 2]>)| {
        merged(stretches, SAME).into_iter().map(move |[from, to]| line.between(from, to))
    };
    rows.into_iter().flat_map(row).collect()
}
