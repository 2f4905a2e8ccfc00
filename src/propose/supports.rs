//! Where the columns go. Every place that can hide one is tried, and those that earn their cost are kept.

use super::walls::{LEAST_LENGTH, Seat, Walls};
use crate::geometry::{Bounds, Index, Point, Segment};
use crate::recognise::cheapest;

/// In cm, as are the rest: the span that costs as much as a column.
const FAIR_SPAN: f64 = 520.0;
/// Joints nearer than this share one column.
pub const SHARED: f64 = 48.0;
/// Columns nearer than this crowd each other, and their footings overlap.
const CROWDED: f64 = 170.0;
/// In columns: what one costs that stands in the open.
const IN_THE_OPEN: f64 = 9.0;
const IN_A_THIN_WALL: f64 = 1.6;
/// Where the architect has drawn one.
const ON_A_PIER: f64 = 0.2;
const SAME: f64 = 1.5;

/// A column's place.
#[derive(Clone, Debug)]
pub struct Support {
    pub at: Point,
    /// The ways in which it may lie, the best first.
    pub seats: Vec<Seat>,
    /// Another joint that it must reach.
    pub also: Option<Point>,
    pub is_hidden: bool,
}

/// A place where beams meet, or a solid stretch of wall under one.
struct Site {
    at: Point,
    /// Each beam, and how far along it.
    beams: Vec<(usize, f64)>,
    /// Of a column there, as a multiple of a hidden one's.
    cost: f64,
}

struct Layout<'a> {
    beams: &'a [Segment],
    sites: Vec<Site>,
    /// For each beam, its sites in order.
    along: Vec<Vec<(f64, usize)>>,
    is_taken: Vec<bool>,
}

pub fn place(beams: &[Segment], walls: &Walls) -> Vec<Support> {
    let mut layout = Layout::new(beams, walls);
    let count = layout.sites.len();
    let corners: Vec<usize> = (0..count).filter(|&site| layout.is_corner(site)).collect();
    for site in 0..count {
        layout.is_taken[site] =
            layout.sites[site].beams.len() > 1 && layout.sites[site].cost < IN_THE_OPEN || corners.contains(&site);
    }
    layout.improve(&corners);
    let mut supports: Vec<Support> = Vec::new();
    let mut is_covered = vec![false; count];
    for site in corners.iter().copied().chain(0..count).filter(|&site| layout.is_taken[site]) {
        if std::mem::replace(&mut is_covered[site], true) {
            continue;
        }
        let support = layout.support(site, walls);
        let reached = layout.neighbours(site).filter(|&other| support.also == Some(layout.sites[other].at));
        reached.for_each(|other| is_covered[other] = true);
        supports.push(support);
    }
    supports
}

impl<'a> Layout<'a> {
    fn new(beams: &'a [Segment], walls: &Walls) -> Self {
        const STEP: f64 = 50.0;
        let index = Index::new(beams.iter().map(|beam| beam.bounds().grown(SAME)).zip(0..));
        let mut layout = Self { beams, sites: Vec::new(), along: vec![Vec::new(); beams.len()], is_taken: Vec::new() };
        let mut add = |own: usize, at: Point, apart: f64| {
            if layout.along[own].iter().all(|(along, _)| (along - beams[own].along(at)).abs() > apart) {
                let on = index.near(Bounds::of([at])).filter(|&&beam: &&usize| beams[beam].distance(at) < SAME);
                let on: Vec<(usize, f64)> = on.map(|&beam| (beam, beams[beam].along(at))).collect();
                on.iter().for_each(|&(beam, along)| layout.along[beam].push((along, layout.sites.len())));
                let in_walls = walls.seats(at).map(|seat| if seat.is_thick() { 1.0 } else { IN_A_THIN_WALL });
                let cost = in_walls.chain(walls.pier_at(at).map(|_| ON_A_PIER)).fold(IN_THE_OPEN, f64::min);
                layout.sites.push(Site { at, beams: on, cost });
            }
        };
        for (own, beam) in beams.iter().enumerate() {
            let crossings = index.near(beam.bounds()).filter_map(|&other| beam.crossing(beams[other], SAME));
            crossings.chain([beam.start, beam.end]).for_each(|at| add(own, at, SAME));
        }
        for (own, beam) in beams.iter().enumerate() {
            walls
                .piers()
                .filter(|&pier| beam.distance(pier) < 15.0)
                .for_each(|pier| add(own, beam.nearest(pier), SHARED));
            for [from, to] in walls.solid_under(*beam).into_iter().filter(|[from, to]| to - from >= LEAST_LENGTH) {
                beam.between(from, to).middles(STEP).for_each(|at| add(own, beam.at(beam.along(at).round()), SHARED));
            }
            add(own, beam.at((beam.length() / 2.0).round()), 2.0 * CROWDED);
        }
        layout.along.iter_mut().for_each(|sites| sites.sort_by(|one, other| one.0.total_cmp(&other.0)));
        layout.is_taken = vec![false; layout.sites.len()];
        layout
    }

    fn ends_at(&self, (beam, along): (usize, f64)) -> bool {
        along < SAME || along > self.beams[beam].length() - SAME
    }

    /// Whether every beam ends there, so that none can carry the others.
    fn is_corner(&self, site: usize) -> bool {
        self.sites[site].beams.iter().all(|&on| self.ends_at(on))
    }

    /// The joints that one column could reach from this site.
    fn neighbours(&self, site: usize) -> impl Iterator<Item = usize> {
        self.sites[site].beams.iter().flat_map(move |&(beam, along)| {
            let near = self.along[beam].iter().filter(move |(at, other)| *other != site && (at - along).abs() < SHARED);
            near.map(|(_, other)| *other).filter(|&other| self.sites[other].beams.len() > 1)
        })
    }

    /// Adds, removes or moves one column at a time for as long as that lowers the cost.
    fn improve(&mut self, corners: &[usize]) {
        const MOST_ROUNDS: usize = 12;
        let free: Vec<usize> = (0..self.sites.len()).filter(|site| !corners.contains(site)).collect();
        for _ in 0..MOST_ROUNDS {
            let moves = free.iter().filter(|&&site| self.is_taken[site]).flat_map(|&site| {
                let on_beams = self.sites[site].beams.iter().flat_map(|&(beam, _)| &self.along[beam]);
                let near = on_beams.filter(|(_, other)| {
                    !self.is_taken[*other] && self.sites[*other].at.distance(self.sites[site].at) < FAIR_SPAN / 2.0
                });
                near.map(move |&(_, other)| vec![site, other]).collect::<Vec<_>>()
            });
            let changes: Vec<Vec<usize>> = free.iter().map(|&site| vec![site]).chain(moves).collect();
            let before = self.is_taken.clone();
            let mut gains: Vec<(f64, Vec<usize>)> =
                changes.into_iter().map(|change| (self.gain(&change), change)).collect();
            gains.retain(|(gain, _)| *gain > 1e-3);
            gains.sort_by(|one, other| other.0.total_cmp(&one.0));
            for (gain, change) in &gains {
                // What an earlier change has made much less worthwhile waits for the next round.
                if change.iter().all(|&site| self.is_taken[site] == before[site]) && self.gain(change) > 0.7 * gain {
                    change.iter().for_each(|&site| self.is_taken[site] ^= true);
                }
            }
            if gains.is_empty() {
                break;
            }
        }
    }

    /// What is saved by taking these sites if they are free, and freeing them if they are taken.
    fn gain(&mut self, change: &[usize]) -> f64 {
        let mut beams: Vec<usize> =
            change.iter().flat_map(|&site| &self.sites[site].beams).map(|&(beam, _)| beam).collect();
        beams.sort_unstable();
        beams.dedup();
        let mut costs = [0.0; 2];
        for cost in &mut costs {
            let columns = change.iter().filter(|&&site| self.is_taken[site]);
            *cost = columns.map(|&site| self.sites[site].cost).sum::<f64>();
            *cost += beams.iter().map(|&beam| self.cost(beam)).sum::<f64>();
            change.iter().for_each(|&site| self.is_taken[site] ^= true);
        }
        costs[0] - costs[1]
    }

    /// In columns: for its spans, for the beams that rest on them, and for columns that crowd each other.
    fn cost(&self, beam: usize) -> f64 {
        let sites = &self.along[beam];
        let held = (0..sites.len()).filter(|&own| self.is_taken[sites[own].1] || own == 0 || own + 1 == sites.len());
        let held: Vec<usize> = held.collect();
        let of_span = |ends: &[usize]| {
            let [(from, first), (to, last)] = [sites[ends[0]], sites[ends[1]]];
            let (span, on_beams) =
                (to - from, [first, last].iter().filter(|&&site| !self.is_taken[site]).count() as f64);
            let carried = sites[ends[0] + 1..ends[1]].iter().flat_map(|&(at, site)| {
                let others = self.sites[site].beams.iter().filter(move |(other, _)| *other != beam);
                others.map(move |&on| {
                    let reach =
                        self.beams[on.0].length().min(FAIR_SPAN) / FAIR_SPAN * if self.ends_at(on) { 1.0 } else { 0.6 };
                    reach * (0.33 + 0.5 * on_beams + 4.5 * (at - from) * (to - at) / FAIR_SPAN.powi(2))
                })
            });
            let crowding = if on_beams == 0.0 { 1.5 * (1.0 - span / CROWDED).max(0.0) } else { 0.0 };
            (span / FAIR_SPAN).powi(4) + carried.sum::<f64>() + crowding
        };
        held.windows(2).map(of_span).sum()
    }

    fn support(&self, site: usize, walls: &Walls) -> Support {
        let Site { at, beams, cost } = &self.sites[site];
        let in_the_open = |&(beam, along): &(usize, f64)| {
            let (half, axis) = (super::WIDTH / 2.0, self.beams[beam]);
            Seat { way: axis.direction(), room: [-along - half, axis.length() - along + half], thickness: 0.0 }
        };
        let mut seats: Vec<Seat> = walls.seats(*at).collect();
        let reaches = |seat: &Seat, other: Point| {
            seat.way.cross(other - *at).abs() < SAME
                && (seat.room[0]..seat.room[1]).contains(&seat.way.dot(other - *at))
        };
        let near = self
            .neighbours(site)
            .filter(|&other| self.is_corner(other) || seats.iter().any(|seat| reaches(seat, self.sites[other].at)));
        let also = cheapest(near.map(|other| (self.sites[other].at.distance(*at), self.sites[other].at)));
        seats.retain(|seat| also.is_none_or(|other| reaches(seat, other)));
        let is_hidden = *cost < IN_THE_OPEN && (!seats.is_empty() || also.is_none());
        if seats.is_empty() {
            seats =
                beams.iter().map(in_the_open).filter(|seat| also.is_none_or(|other| reaches(seat, other))).collect();
        }
        // A beam that ends in a column anchors its bars along it.
        let need = |seat: &Seat| {
            let along = beams.iter().filter(|(beam, _)| self.beams[*beam].direction().cross(seat.way).abs() < 0.3);
            along.map(|&on| if self.ends_at(on) { self.end_span(on) } else { FAIR_SPAN / 3.0 }).fold(0.0, f64::max)
        };
        seats.sort_by(|one, other| other.is_thick().cmp(&one.is_thick()).then(need(other).total_cmp(&need(one))));
        Support { at: *at, seats, also, is_hidden }
    }

    fn end_span(&self, (beam, along): (usize, f64)) -> f64 {
        let spans = self.along[beam].iter().filter(|(_, site)| self.is_taken[*site]).map(|(at, _)| (at - along).abs());
        spans.filter(|span| *span > SAME).fold(self.beams[beam].length(), f64::min)
    }
}
