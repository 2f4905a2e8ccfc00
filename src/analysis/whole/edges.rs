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
/// In cm: the width over which a slab shares the peak at a joint among its bars, and any shear among its concrete.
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

impl Edges<'_> {
    /// With what top bars square to the edge must carry along it, and the greatest sagging across it.
    pub fn read(
        &self,
        index: usize,
        reaction: Actions<LineLoad>,
    ) -> (EdgeForces, Vec<(f64, MomentPerWidth)>, MomentPerWidth) {
        let mut forces =
            EdgeForces { reaction, greatest_reaction: reaction, shear: reaction.total(), ..EdgeForces::default() };
        let (mut profile, mut sagging) = (Vec::new(), 0.0_f64);
        let (Meshed { plate, sides, panel, slab, .. }, line) = (self.meshed, self.meshed.panel.edges[index].line);
        let Some(support) = sides.iter().position(|side| side.edges.contains(&index)) else {
            return (forces, profile, MomentPerWidth::ZERO);
        };
        let moments: Vec<Profile> = self.solved.iter().map(|(case, _)| plate.normal_moment(case, support)).collect();
        let (shear, start) = (plate.reaction(self.total, support).along, sides[support].line.along(line.start));
        let mean = |profile: &Profile, at: f64, width: f64| {
            let from = start + (at - width / 2.0).min(line.length() - width).max(0.0);
            profile.mean(from, from + width.min(line.length()))
        };
        let mut regular = stations_on(self.stations.places.iter().copied(), line);
        regular.retain(|&(_, station)| self.stations.is_regular(self.stations.places[station]));
        for place in line.middles(STEP) {
            let (at, is_peak) = (
                line.along(place),
                self.stations.corners.iter().any(|joint| joint.distance(place) < SHARED_OVER / 2.0),
            );
            let width = if is_peak { SHARED_OVER } else { slab.thickness.cm() };
            let hogging: Vec<f64> = moments.iter().map(|case| -mean(case, at, width)).collect();
            let nearest = regular.iter().min_by(|one, other| (one.0 - at).abs().total_cmp(&(other.0 - at).abs()));
            let twist = nearest.map_or(Actions::default(), |&(_, station)| self.twist(station, line));
            let for_bars = worst(&hogging) + twist;
            let total = for_bars.total().max(0.0);
            let dead = for_bars.dead.clamp(0.0, total);
            if total > forces.balanced.total().knm_m() {
                forces.balanced = Actions { dead, live: total - dead }.map(knm_m);
            }
            profile.push((at, knm_m(total)));
            forces.hogging = forces.hogging.max(knm_m(hogging.iter().sum()));
            sagging = sagging.max(worst(&hogging.iter().map(|part| -part).collect::<Vec<_>>()).total());
            if line.length() > SHARED_OVER / 2.0 && panel.region.distance_to_boundary(place) < ON_EDGE {
                forces.shear = forces.shear.max(kn_cm(mean(&shear, at, SHARED_OVER).abs()));
            }
        }
        (forces, profile, knm_m(sagging))
    }

    /// What Wood and Armer add for it at a station, positive.
    fn twist(&self, station: usize, line: Segment) -> Actions<f64> {
        let turned = |field: &Field| field.0[station].0.turned(self.meshed.panel.directions[0], line.direction());
        let parts: Vec<f64> = self.fields.iter().map(|field| turned(field).twist.knm_m()).collect();
        let sign = parts.iter().sum::<f64>().signum();
        worst(&parts.iter().map(|part| sign * part).collect::<Vec<_>>())
    }
}
