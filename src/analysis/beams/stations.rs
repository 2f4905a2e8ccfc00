//! The envelope of forces along a beam, from the solved cases and statics.

use super::Solved;
use super::cases::{Patch, State, States};
use super::corrections::{inner, is_wide};
use super::model::Model;
use crate::analysis::{BeamStation, BeamSupport};
use crate::nbr::Actions;
use crate::units::*;

/// In cm.
const WIDEST_GAP: f64 = 10.0;

/// Moment, shear and torsion.
pub type Forces = [f64; 3];

/// `at` a distance into a bar; `past` says whether a point load just there has been passed.
pub fn forces(state: &State, bar: usize, at: f64, past: bool) -> Forces {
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

/// The envelope covers `also`, another way of linking the same beams; service values are `solved`'s alone.
pub fn along_beam(solved: &Solved, also: Option<&Solved>, beam: usize, supports: &[BeamSupport]) -> Vec<BeamStation> {
    let Solved { model, states, for_shear } = solved;
    let has_wide_support = inner(supports).any(|on| is_wide(model.floor, on));
    let mut stations = Vec::new();
    for (bar, node) in model.bars_of(beam).zip(model.nodes[beam].clone()) {
        let (start, first) = (model.places[node], stations.len());
        let faces = supports.iter().flat_map(|on| on.faces).map(|face| face.cm() - start);
        for (at, past) in
            places(model.bars[bar].length, &states.clamped.as_ref().unwrap_or(&states.dead).patches[bar], faces)
        {
            let read = |states: &States| envelope(states, bar, at, past, has_wide_support);
            let mut own = BeamStation { at: cm(start + at), ..read(states) };
            own.shear = for_shear.as_ref().map_or(own.shear, |states| read(states).shear);
            stations.push(also.map_or(own, |also| covering(own, read(&also.states))));
        }
        add_deflections(model, states, bar, &mut stations[first..]);
    }
    stations
}

fn covering(own: BeamStation, other: BeamStation) -> BeamStation {
    BeamStation {
        moment: [own.moment[0].min(other.moment[0]), own.moment[1].max(other.moment[1])],
        shear: [own.shear[0].min(other.shear[0]), own.shear[1].max(other.shear[1])],
        torsion: own.torsion.max(other.torsion),
        ..own
    }
}

/// With both sides of each point load.
fn places(length: f64, patches: &[Patch], faces: impl Iterator<Item = f64>) -> Vec<(f64, bool)> {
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
    if let Some(clamped) = states.clamped.as_ref().map(read) {
        // Sagging is at least that with the inner supports fixed (14.6.6.1 a).
        if clamped[0] > 0.0 {
            moment[1] = moment[1].max(clamped[0]);
        }
        // Over a wide column, hogging is at least that of full fixity (14.6.6.1 b).
        if has_wide_support {
            (moment[0], shear) = (moment[0].min(clamped[0]), [shear[0].min(clamped[1]), shear[1].max(clamped[1])]);
        }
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
