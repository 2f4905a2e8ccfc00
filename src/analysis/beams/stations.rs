//! The envelope of forces along a beam, from the solved cases and statics.

use super::model::{Model, State, States, USUAL_STOREY};
use crate::analysis::{BeamStation, BeamSupport, Member};
use crate::nbr::Actions;
use crate::units::*;

/// In cm.
const WIDEST_GAP: f64 = 10.0;

/// Moment, shear and torsion.
type Forces = [f64; 3];

/// `at` a distance into a bar; `past` says whether a point load just there has been passed.
fn forces(state: &State, bar: usize, at: f64, past: bool) -> Forces {
    let [force, moment, torque, ..] = state.bars[bar].forces;
    let mut found = [moment - force * at, -force, torque];
    for patch in &state.patches[bar] {
        let [from, to] = patch.stretch;
        let share = if to - from < 1e-6 {
            f64::from(at > from + if past { -1e-6 } else { 1e-6 })
        } else {
            ((at - from) / (to - from)).clamp(0.0, 1.0)
        };
        found[0] -= patch.force * share * (at - (from + at.min(to)) / 2.0);
        found[1] -= patch.force * share;
        found[2] += patch.torque * share;
    }
    found
}

pub fn along_beam(model: &Model, states: &States, beam: usize, supports: &[BeamSupport]) -> Vec<BeamStation> {
    // Under a column wider than a quarter of the storey, hogging is at least that of full fixity (14.6.6.1 b).
    let storey = model.floor.height.unwrap_or(USUAL_STOREY);
    let is_wide =
        |on: &&BeamSupport| matches!(on.member, Member::Column(_)) && on.faces[1] - on.faces[0] > storey / 4.0;
    let has_wide_support = supports.iter().skip(1).rev().skip(1).any(|on| is_wide(&on));
    let mut stations = Vec::new();
    for (bar, node) in model.bars_of(beam).zip(model.nodes[beam].clone()) {
        let (start, first) = (model.places[node], stations.len());
        let faces = supports.iter().flat_map(|on| on.faces).map(|face| face.cm() - start);
        let places = places(model.bars[bar].length, &states.clamped.patches[bar], faces);
        stations.extend(
            places.into_iter().map(|(at, past)| BeamStation {
                at: cm(start + at),
                ..envelope(states, bar, at, past, has_wide_support)
            }),
        );
        add_deflections(model, states, bar, &mut stations[first..]);
    }
    redistribute(&mut stations, supports);
    stations
}

/// With both sides of each point load.
fn places(length: f64, patches: &[super::model::Patch], faces: impl Iterator<Item = f64>) -> Vec<(f64, bool)> {
    let steps = (length / WIDEST_GAP - 1e-3).ceil().max(1.0) as usize;
    let is_inside = |at: &f64| 1e-3 < *at && *at < length - 1e-3;
    let points = patches
        .iter()
        .filter(|patch| patch.stretch[1] - patch.stretch[0] < 1e-6)
        .map(|patch| patch.stretch[0])
        .filter(is_inside);
    let even = (0..=steps).map(|step| (length * step as f64 / steps as f64, step < steps));
    let mut places: Vec<(f64, bool)> = even
        .chain(faces.filter(is_inside).map(|at| (at, true)))
        .chain(points.flat_map(|at| [(at, false), (at, true)]))
        .collect();
    places.sort_by(|one, other| one.0.total_cmp(&other.0).then(one.1.cmp(&other.1)));
    places
}

fn envelope(states: &States, bar: usize, at: f64, past: bool, has_wide_support: bool) -> BeamStation {
    let read = |state: &State| forces(state, bar, at, past);
    let (dead, live) = (read(&states.dead), read(&states.live));
    let certain: Forces =
        std::array::from_fn(|kind| dead[kind] + if states.patterns.is_empty() { live[kind] } else { 0.0 });
    let mut ranges = certain.map(|value| [value; 2]);
    for optional in states.patterns.iter().chain([&states.doubtful]).map(read) {
        ranges.iter_mut().zip(optional).for_each(|(range, value)| range[usize::from(value > 0.0)] += value);
    }
    let [mut moment, mut shear, torsion] = ranges;
    let clamped = read(&states.clamped);
    // Sagging is at least that with the inner supports fixed (14.6.6.1 a).
    if clamped[0] > 0.0 && moment[1] > 0.0 {
        moment[1] = moment[1].max(clamped[0]);
    }
    if has_wide_support {
        (moment[0], shear) = (moment[0].min(clamped[0]), [shear[0].min(clamped[1]), shear[1].max(clamped[1])]);
    }
    BeamStation {
        moment: moment.map(kncm),
        shear: shear.map(kn),
        torsion: kncm(torsion[0].abs().max(torsion[1].abs())),
        service_moment: Actions { dead: kncm(dead[0]), live: kncm(live[0]) },
        ..BeamStation::default()
    }
}

/// Integrates the curvature from the bar's start, and tilts the line to meet its end.
fn add_deflections(model: &Model, states: &States, bar: usize, stations: &mut [BeamStation]) {
    let (origin, rigidity, length) = (stations[0].at, model.bars[bar].bending, model.bars[bar].length);
    let line = |state: &State, part: fn(Actions<Moment>) -> Moment| {
        let (mut sags, mut slope) = (vec![0.0], 0.0);
        for pair in stations.windows(2) {
            let (step, [near, far]) =
                ((pair[1].at - pair[0].at).cm(), [0, 1].map(|end| part(pair[end].service_moment).kncm() / rigidity));
            sags.push(sags[sags.len() - 1] + slope * step - step * step * (2.0 * near + far) / 6.0);
            slope -= step * (near + far) / 2.0;
        }
        let [start, _, _, end, ..] = state.bars[bar].movement;
        let tilt = (end - start - sags[sags.len() - 1]) / length;
        stations
            .iter()
            .zip(sags)
            .map(|(station, sag)| cm(start + sag + tilt * (station.at - origin).cm()))
            .collect::<Vec<_>>()
    };
    let (dead, live) = (line(&states.dead, |moment| moment.dead), line(&states.live, |moment| moment.live));
    for ((station, dead), live) in stations.iter_mut().zip(dead).zip(live) {
        station.deflection = Actions { dead, live };
    }
}

/// What a support sheds is added to its two spans along straight lines, which keeps each in equilibrium.
fn redistribute(stations: &mut [BeamStation], supports: &[BeamSupport]) {
    let shed = |on: &BeamSupport| {
        let over = stations.iter().filter(|station| on.redistribution < 1.0 && (station.at - on.at).abs() < cm(2.0));
        (1.0 - on.redistribution)
            * over.map(|station| -station.moment[0]).reduce(Moment::min).unwrap_or_default().max(Moment::ZERO)
    };
    let shed: Vec<Moment> = supports.iter().map(shed).collect();
    let mut first = 0;
    for (pair, moments) in supports.windows(2).zip(shed.windows(2)) {
        first = first.max(stations.partition_point(|station| station.at < pair[0].at - mm(0.1)));
        let count = (stations[first..].partition_point(|station| station.at < pair[1].at - mm(0.1)) + 1)
            .min(stations.len() - first);
        let slope = (moments[1] - moments[0]) / (pair[1].at - pair[0].at).max(cm(1.0));
        for station in &mut stations[first..first + count] {
            station.moment = station.moment.map(|moment| moment + moments[0] + slope * (station.at - pair[0].at));
            station.shear = [station.shear[0] + slope.min(Force::ZERO), station.shear[1] + slope.max(Force::ZERO)];
        }
        first += count;
    }
}
