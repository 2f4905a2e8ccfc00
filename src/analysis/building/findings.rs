//! The building's checks, and what the engineer is told of it. Each goes to the floor that it is most about.

use super::actions::{USUAL_DRAG, USUAL_TERRAIN};
use super::lifts::Foot;
use super::{Building, FloorPart, Solved};
use crate::analysis::Stability;
use crate::check::{Check, term};
use crate::diagnostic::{Diagnostic, note, warning};
use crate::nbr;
use crate::project::{BeamSupports, ProjectFile};
use crate::units::*;
use crate::wording::{fixed, phrase};

const AXES: [&str; 2] = ["x", "y"];

pub fn add(building: &Building, stability: &Stability, settings: &ProjectFile, parts: &mut [FloorPart]) {
    let general = wind(stability, settings).into_iter().chain(frame(building, stability, settings));
    parts[0].diagnostics.extend(general.chain(unusual_load(stability)));
    parts[0].checks.extend(redistribution(building, stability, settings));
    for (index, part) in parts.iter_mut().enumerate() {
        let doubts = [loose_beams, walls, slab_columns, super::pieces::apart];
        part.diagnostics.extend(doubts.iter().filter_map(|doubt| doubt(building, index)));
        if stability.wind.is_some() {
            part.checks.extend((0..2).flat_map(|way| sway(building, stability, index, way)));
        }
    }
}

fn wind(stability: &Stability, settings: &ProjectFile) -> Vec<Diagnostic> {
    if stability.wind.is_none() {
        return vec![warning!("no-wind")];
    }
    let assumed = [
        settings.wind.category.is_none().then(|| warning!("wind-category-assumed", category = USUAL_TERRAIN.name())),
        settings.wind.drag.is_none().then(|| warning!("wind-drag-assumed", drag = USUAL_DRAG)),
    ];
    assumed.into_iter().flatten().collect()
}

fn frame(building: &Building, stability: &Stability, settings: &ProjectFile) -> impl Iterator<Item = Diagnostic> {
    let (gamma_z, [beams, columns]) = (stability.ways[0].gamma_z.max(stability.ways[1].gamma_z), stability.stiffness);
    let is_low = building.storeys.len() < nbr::LEAST_STOREYS_FOR_GAMMA_Z;
    let is_flexible = gamma_z > nbr::GREATEST_SCALED_GAMMA_Z && gamma_z.is_finite();
    let findings = [
        (settings.analysis.beam_supports == BeamSupports::Pinned).then(|| warning!("building-pinned")),
        is_flexible.then(|| warning!("building-flexible", gamma = fixed(gamma_z, 2))),
        is_low.then(|| note!("building-low", beams = beams, columns = columns)),
    ];
    findings.into_iter().flatten()
}

fn unusual_load(stability: &Stability) -> Option<Diagnostic> {
    const USUAL: [f64; 2] = [9.0, 13.0];
    let load = stability.load_per_area()?.kn_m2();
    (!(USUAL[0]..=USUAL[1]).contains(&load))
        .then(|| warning!("building-load-unusual", load = fixed(load, 1), least = USUAL[0], most = USUAL[1]))
}

fn loose_beams(building: &Building, index: usize) -> Option<Diagnostic> {
    let level = building.levels[index];
    let loose = level.floor.beams.iter().zip(&level.frame.beams).filter(|(_, forces)| forces.is_none());
    let names: Vec<&String> = loose.map(|(beam, _)| &beam.name).collect();
    (!names.is_empty()).then(|| warning!("building-load-missing", beams = names))
}

fn walls(building: &Building, index: usize) -> Option<Diagnostic> {
    let level = building.levels[index];
    let load: Force = level.frame.wall_loads.iter().map(|load| load.total()).sum();
    let first = level.floor.walls.first()?.axis.middle();
    Some(warning!("building-walls", floor = &level.floor.name, load = fixed(load.kn(), 0)).at(first))
}

fn slab_columns(building: &Building, index: usize) -> Option<Diagnostic> {
    let (floor, plan) = (building.levels[index].floor, &building.plans[index]);
    let bare =
        floor.holding_columns().filter(|&(column, _)| plan.holds(column) && plan.bearings(column).next().is_none());
    let (names, places): (Vec<_>, Vec<_>) = bare.map(|(_, column)| (&column.name, column.outline.centroid())).unzip();
    places.first().map(|&first| warning!("columns-without-beams", columns = names).at(first))
}

/// The worst storey of a floor, and under the top floor the whole building.
fn sway(building: &Building, stability: &Stability, floor: usize, way: usize) -> Vec<Check> {
    let check = |name| Check::of(&building.levels[floor].floor.name, "13.3", name, "cm");
    let storeys =
        building.storeys.iter().zip(&stability.sways).zip(1usize..).filter(|((storey, _), _)| storey.floor == floor);
    let drifts = storeys.map(|((storey, sway), number)| {
        check(phrase!("check.building.drift", storey = number, axis = AXES[way]))
            .formula("δ ≤ Hi/850")
            .terms([term("Hi", storey.height.cm(), "cm")])
            .holding(sway.drift[way].cm(), nbr::greatest_drift(storey.height).cm())
    });
    let whole = (floor + 1 == building.levels.len()).then(|| {
        let greatest = stability.sways.iter().map(|sway| sway.total[way]).fold(Length::ZERO, Length::max);
        check(phrase!("check.building.sway", axis = AXES[way]))
            .formula("δ ≤ H/1700")
            .terms([term("H", building.height().cm(), "cm")])
            .holding(greatest.cm(), nbr::greatest_sway(building.height()).cm())
    });
    let advised =
        |check: Check| Check { remedy: (!check.ok()).then(|| phrase!("building.stiffen", axis = AXES[way])), ..check };
    drifts.reduce(Check::worse).into_iter().chain(whole).map(advised).collect()
}

fn redistribution(building: &Building, stability: &Stability, settings: &ProjectFile) -> Option<Check> {
    let kept = settings.analysis.redistribution.filter(|&kept| kept < 1.0)?;
    let sways = stability.ways.iter().any(|way| way.gamma_z > nbr::NON_SWAY_GAMMA_Z);
    let check = Check::of(&building.levels[0].floor.name, "14.6.4.3", phrase!("check.building.redistribution"), "");
    sways.then(|| check.formula("δmin ≤ δ").holding(nbr::LEAST_SWAY_REDISTRIBUTION, kept))
}

impl Solved<'_> {
    /// The footings against the weight, which is summed floor by floor. Bearing walls would take a part that is not known.
    pub fn balance(&self, stability: &Stability) -> Option<Check> {
        const TOLERANCE: f64 = 0.001;
        let building = self.model.building;
        let grounded = (0..building.lifts.len()).filter(|&lift| building.lifts[lift].foot == Foot::Ground);
        let (carried, applied) =
            (grounded.map(|lift| self.frame_load(lift).total()).sum::<Force>(), stability.weight().total());
        let check = Check::of(&building.levels[0].floor.name, "14.2.2", phrase!("check.building.balance"), "kN")
            .formula("|ΣF − ΣR| ≤ 0.001 ΣF")
            .terms([term("ΣF", applied.kn(), "kN"), term("ΣR", carried.kn(), "kN")])
            .holding((applied - carried).abs().kn(), TOLERANCE * applied.kn());
        building.levels.iter().all(|level| level.floor.walls.is_empty()).then_some(check)
    }
}
