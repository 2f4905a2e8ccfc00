//! A slab's own deflection, apart from that of its supports.

use super::edges::{ON_EDGE, stations_on};
use super::slab::Meshed;
use crate::analysis::{Panel, Station};
use crate::geometry::{Point, Segment};
use crate::nbr::Actions;
use crate::units::*;

struct Supports<'a> {
    panel: &'a Panel,
    stations: &'a [Station],
    /// Each edge that the slab rests on, with the stations on it by their distance along it.
    edges: Vec<(Segment, Vec<(f64, usize)>)>,
}

/// Below the line between its supports, below a cantilever's root, or below its columns; and where it is.
pub fn greatest(meshed: &Meshed, stations: &[Station]) -> (Actions<Length>, Point) {
    let seated = meshed.sides.iter().flat_map(|side| &meshed.panel.edges[side.edges.clone()]);
    let seated = seated.filter(|_| meshed.feet.is_empty());
    let edges = seated.map(|edge| (edge.line, stations_on(stations.iter().map(|station| station.at), edge.line)));
    let edges = edges.filter(|(_, known)| !known.is_empty()).collect();
    let supports = Supports { panel: meshed.panel, stations, edges };
    let sag = |station: &Station| (station.deflection + supports.settlement(station.at).map(|part| -part), station.at);
    stations.iter().map(sag).max_by(|one, other| one.0.total().total_cmp(&other.0.total())).unwrap_or_default()
}

impl Supports<'_> {
    /// What their own movement comes to `at` a place.
    fn settlement(&self, at: Point) -> Actions<Length> {
        let chord = |heading: Point| {
            let (ahead, behind) = (self.met(at, heading)?, self.met(at, -heading)?);
            Some(between([ahead.1, behind.1], ahead.0 / (ahead.0 + behind.0).max(ON_EDGE)))
        };
        let nearest = || {
            let edge = self.edges.iter().min_by(|one, other| one.0.distance(at).total_cmp(&other.0.distance(at)))?;
            Some(self.beside(edge, at))
        };
        self.panel.directions.into_iter().find_map(chord).or_else(nearest).unwrap_or_default()
    }

    /// How far off the first support along `heading` is, and its deflection there.
    fn met(&self, from: Point, heading: Point) -> Option<(f64, Actions<Length>)> {
        let ray = Segment::new(from, from + heading);
        let hits =
            self.edges.iter().filter(|(line, _)| heading.cross(line.end - line.start) > ON_EDGE).filter_map(|edge| {
                let hit = ray.line_crossing(edge.0)?;
                let ahead = (hit - from).dot(heading);
                (ahead > -ON_EDGE && edge.0.distance(hit) < ON_EDGE).then_some((ahead.max(0.0), edge, hit))
            });
        let (ahead, edge, hit) = hits.min_by(|one, other| one.0.total_cmp(&other.0))?;
        Some((ahead, self.beside(edge, hit)))
    }

    fn beside(&self, (line, known): &(Segment, Vec<(f64, usize)>), place: Point) -> Actions<Length> {
        let along = line.along(place);
        let after = known.partition_point(|&(other, _)| other < along).min(known.len() - 1);
        let [(from, one), (to, other)] = [known[after.saturating_sub(1)], known[after]];
        let share = if to > from { ((along - from) / (to - from)).clamp(0.0, 1.0) } else { 0.0 };
        between([one, other].map(|station| self.stations[station].deflection), share)
    }
}

fn between([one, other]: [Actions<Length>; 2], share: f64) -> Actions<Length> {
    one.map(|part| part * (1.0 - share)) + other.map(|part| part * share)
}
