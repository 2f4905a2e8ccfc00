//! The moments and the shear along a slab's supported edges in the whole floor.

use super::slab::Meshed;
use crate::analysis::EdgeForces;
use crate::analysis::slabs::{Field, Stations};
use crate::fem::{Profile, Push, Solution};
use crate::geometry::{Point, Segment};
use crate::nbr::Actions;
use crate::units::*;

/// In cm: a station this near to an edge is on it.
pub const ON_EDGE: f64 = 0.7;
/// In cm: the least width over which a slab shares the peak at a joint among its bars, and any shear among its concrete.
const SHARED_OVER: f64 = 100.0;
/// In cm, between the places where an edge is read.
const STEP: f64 = 25.0;

pub struct Edges<'a> {
    pub meshed: &'a Meshed<'a>,
    pub stations: &'a Stations<'a>,
    /// The permanent load's, then one for each part of the live load.
    pub fields: &'a [Field],
    pub solved: &'a [(Solution, Vec<Push>)],
    pub total: &'a Solution,
}

/// Those of some places that lie on a line, by their numbers, each after its distance along it; in order.
pub fn stations_on(places: impl Iterator<Item = Point>, line: Segment) -> Vec<(f64, usize)> {
    let near = line.bounds().grown(ON_EDGE);
    let on_line = places.zip(0..).filter(|&(at, _)| near.contains(at) && line.distance(at) < ON_EDGE);
    let mut found: Vec<(f64, usize)> = on_line.map(|(at, station)| (line.along(at), station)).collect();
    found.sort_by(|one, other| one.0.total_cmp(&other.0));
    found
}

/// The permanent part of an effect, and the live parts that add to it.
fn worst(parts: &[f64]) -> Actions<f64> {
    Actions { dead: parts[0], live: parts[1..].iter().map(|part| part.max(0.0)).sum() }
}

/// Over a stretch, of values that each hold as far as the next one's half.
fn mean_of(values: &[(f64, Actions<f64>)], [from, to]: [f64; 2]) -> Actions<f64> {
    let bound = |before: Option<usize>| Some((values[before?].0 + values.get(before? + 1)?.0) / 2.0);
    let parts = values.iter().enumerate().map(|(index, (_, value))| {
        let (start, end) = (bound(index.checked_sub(1)).unwrap_or(from), bound(Some(index)).unwrap_or(to));
        value.map(|part| part * (end.min(to) - start.max(from)).max(0.0) / (to - from))
    });
    parts.fold(Actions::default(), |sum, part| sum + part)
}

impl Edges<'_> {
    /// With what top bars square to the edge must carry along it, and the greatest sagging across it.
    pub fn read(
        &self,
        index: usize,
        reaction: Actions<LineLoad>,
    ) -> (EdgeForces, Vec<(f64, MomentPerWidth)>, MomentPerWidth) {
        let mut forces = EdgeForces { reaction, greatest_reaction: reaction, ..EdgeForces::default() };
        let (mut profile, mut sagging) = (Vec::new(), 0.0_f64);
        let (Meshed { plate, sides, panel, slab, .. }, line) = (self.meshed, self.meshed.panel.edges[index].line);
        let Some(support) = sides.iter().position(|side| side.edges.contains(&index)) else {
            return (forces, profile, MomentPerWidth::ZERO);
        };
        let moments: Vec<Profile> = self.solved.iter().map(|(case, _)| plate.normal_moment(case, support)).collect();
        let (shear, start) = (plate.reaction(self.total, support).along, sides[support].line.along(line.start));
        let within = |[from, to]: [f64; 2]| [from.max(0.0), to.min(line.length())];
        let mean = |profile: &Profile, [from, to]: [f64; 2]| profile.mean(start + from, start + to);
        let mut regular = stations_on(self.stations.places.iter().copied(), line);
        regular.retain(|&(_, station)| self.stations.is_regular(self.stations.places[station]));
        let twists: Vec<(f64, Actions<f64>)> =
            regular.iter().map(|&(at, station)| (at, self.twist(station, line))).collect();
        let strips = self.strips(line);
        for place in line.middles(STEP) {
            let (at, half) = (line.along(place), slab.thickness.cm() / 2.0);
            let strip = strips.iter().copied().find(|[from, to]| (*from..=*to).contains(&at));
            let window = within(strip.unwrap_or([at - half, at + half]));
            let hogging: Vec<f64> = moments.iter().map(|case| -mean(case, window)).collect();
            let twist = mean_of(&twists, window);
            let for_bars = worst(&hogging) + twist;
            let total = for_bars.total().max(0.0);
            let dead = for_bars.dead.clamp(0.0, total);
            if total > forces.balanced.total().knm_m() {
                forces.balanced = Actions { dead, live: total - dead }.map(knm_m);
            }
            profile.push((at, knm_m(total)));
            forces.hogging = forces.hogging.max(knm_m(hogging.iter().sum()));
            sagging = sagging.max(worst(&hogging.iter().map(|part| -part).collect::<Vec<_>>()).total());
            // At a joint the plate's edge shear is mostly the change of its twist, and goes straight into the support.
            if strip.is_none() && panel.region.distance_to_boundary(place) < ON_EDGE {
                let from = (at - SHARED_OVER / 2.0).min(line.length() - SHARED_OVER).max(0.0);
                forces.shear = forces.shear.max(kn_cm(mean(&shear, within([from, from + SHARED_OVER])).abs()));
            }
        }
        (forces, profile, knm_m(sagging))
    }

    /// The stretch of an edge that shares the peak at each joint on it: a quarter of the way to the next, as a column
    /// strip is.
    fn strips(&self, line: Segment) -> Vec<[f64; 2]> {
        let on_line = self.stations.corners.iter().filter(|joint| line.distance(**joint) < STEP);
        let mut joints: Vec<f64> = on_line.map(|&joint| line.along(joint).clamp(0.0, line.length())).collect();
        joints.sort_by(f64::total_cmp);
        joints.dedup_by(|next, last| *next - *last < 2.0 * STEP);
        let reach = |at: f64, next: Option<&f64>, end: f64| {
            let way = (next.unwrap_or(&end) - at).abs();
            (way / 4.0).max(SHARED_OVER.min(if next.is_some() { way / 2.0 } else { way }))
        };
        let strip = |(index, &at): (usize, &f64)| {
            [at - reach(at, joints[..index].last(), 0.0), at + reach(at, joints.get(index + 1), line.length())]
        };
        joints.iter().enumerate().map(strip).collect()
    }

    /// What Wood and Armer add for it at a station, positive.
    fn twist(&self, station: usize, line: Segment) -> Actions<f64> {
        let turned = |field: &Field| field.0[station].0.turned(self.meshed.panel.directions[0], line.direction());
        let parts: Vec<f64> = self.fields.iter().map(|field| turned(field).twist.knm_m()).collect();
        let sign = parts.iter().sum::<f64>().signum();
        worst(&parts.iter().map(|part| sign * part).collect::<Vec<_>>())
    }
}
