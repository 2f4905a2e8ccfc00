//! A floor's forces by the method that the project asks for.

use super::whole::{Settling, whole_floor};
use super::{FrameForces, Panel, SlabForces, frame_forces, slab_forces};
use crate::check::Check;
use crate::diagnostic::Diagnostic;
use crate::model::Floor;
use crate::project::{AnalysisTable, Method};

pub struct FloorForces {
    /// Parallel to the floor's slabs.
    pub slabs: Vec<SlabForces>,
    pub frame: FrameForces,
    pub checks: Vec<Check>,
    pub findings: Vec<Diagnostic>,
    pub whole: Option<Whole>,
}

/// What comes with the forces of a floor that was solved as one structure.
#[derive(Clone, Debug)]
pub struct Whole {
    pub by_panels: ByPanels,
    pub settling: Settling,
}

/// What the panel method gives, to compare with.
#[derive(Clone, Debug)]
pub struct ByPanels {
    pub slabs: Vec<SlabForces>,
    pub frame: FrameForces,
}

/// A floor that has no solution as a whole keeps the panel method's, with an error that says so.
pub fn floor_forces(floor: &Floor, panels: &[Panel], settings: &AnalysisTable) -> FloorForces {
    let (slabs, mut findings) = slab_forces(floor, panels, settings);
    let (frame, checks, of_frame) = frame_forces(floor, panels, &slabs, settings);
    match (settings.method == Method::Floor).then(|| whole_floor(floor, panels, &slabs, settings)) {
        Some(Ok(solved)) => {
            findings.extend(solved.findings);
            let whole = Some(Whole { by_panels: ByPanels { slabs, frame }, settling: solved.settling });
            FloorForces { slabs: solved.slabs, frame: solved.frame, checks: solved.checks, findings, whole }
        }
        unsolved => {
            findings.extend(of_frame.into_iter().chain(unsolved.and_then(Result::err)));
            FloorForces { slabs, frame, checks, findings, whole: None }
        }
    }
}

/// For a trial with other slabs.
pub fn slabs_again(trial: &Floor, panels: &[Panel], settings: &AnalysisTable) -> Vec<SlabForces> {
    let alone = slab_forces(trial, panels, settings).0;
    let whole = (settings.method == Method::Floor).then(|| whole_floor(trial, panels, &alone, settings).ok());
    whole.flatten().map_or(alone, |solved| solved.slabs)
}

/// For a trial with other beams under the same `slabs`.
pub fn frame_again(
    trial: &Floor,
    panels: &[Panel],
    slabs: &[SlabForces],
    whole: Option<&Whole>,
    settings: &AnalysisTable,
) -> FrameForces {
    let solved = whole.and_then(|whole| whole.settling.with_beams_of(trial, panels, slabs, settings));
    solved.unwrap_or_else(|| frame_forces(trial, panels, slabs, settings).0)
}
