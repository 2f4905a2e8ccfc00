//! Forces in the beams. They are solved together as one grillage, hinged to one another, so what rests on what follows
//! from their stiffness and from the sign of the force at each joint.

mod contacts;
mod loads;
mod model;
mod results;
mod stability;
mod stations;
#[cfg(test)]
mod tests;

use super::{FrameForces, Panel, SlabForces};
use crate::check::{Check, term};
use crate::diagnostic::{Diagnostic, error};
use crate::model::Floor;
use crate::project::AnalysisTable;
use crate::units::*;
use crate::wording::phrase;

pub use contacts::check_overrides;

pub fn frame_forces(
    floor: &Floor,
    panels: &[Panel],
    slabs: &[SlabForces],
    settings: &AnalysisTable,
) -> (FrameForces, Vec<Check>, Vec<Diagnostic>) {
    let mut contacts = contacts::find(floor, settings);
    let (loads, mut findings) = loads::gather(floor, panels, slabs, &contacts);
    findings.extend(stability::settle(floor, &mut contacts));
    let model = model::Model::new(floor, &contacts);
    let mut frame = FrameForces {
        beams: vec![None; floor.beams.len()],
        column_loads: loads.on_columns.clone(),
        wall_loads: loads.on_walls.clone(),
    };
    match model.solve(&loads, settings) {
        Some(states) => findings.extend(results::fill(&model, &loads, &states, settings, &mut frame)),
        None => findings.push(error!("frame-unstable")),
    }
    let check = balance(floor, loads.floor_load(floor, panels), &frame);
    (frame, vec![check], findings)
}

/// The load that reaches the columns and walls against the load on the floor, summed apart.
fn balance(floor: &Floor, applied: Force, frame: &FrameForces) -> Check {
    const TOLERANCE: f64 = 0.001;
    let carried: Force = frame.column_loads.iter().chain(&frame.wall_loads).map(|load| load.total()).sum();
    Check::of(&floor.name, "14.2.2", phrase!("check.frame.balance"), "kN")
        .formula("|ΣF − ΣR| ≤ 0.001 ΣF")
        .terms([term("ΣF", applied.kn(), "kN"), term("ΣR", carried.kn(), "kN")])
        .holding((applied - carried).abs().kn(), TOLERANCE * applied.kn())
}
