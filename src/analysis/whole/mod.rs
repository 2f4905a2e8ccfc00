//! The floor as one structure: slabs as plates on the beams, walls and columns that carry them.

mod calm;
mod edges;
mod frame;
mod joints;
mod patterns;
mod rails;
mod reading;
mod ribbed;
mod sag;
mod sampling;
mod sections;
mod settling;
mod slab;
mod structure;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use rayon::prelude::*;

use self::patterns::Patterns;
use self::settling::Gauge;
pub use self::settling::{Settling, Sinking};
use self::slab::Meshed;
use self::structure::{Arrangement, Seated, Structure};
use super::beams::{self, Setting};
use super::slabs::unsolved;
use super::{FrameForces, Panel, SlabForces};
use crate::check::Check;
use crate::diagnostic::{Diagnostic, error, warning};
use crate::fem::{Block, Failure, Inlay, Load, Response, Seam, Skeleton};
use crate::model::Floor;
use crate::nbr::{Actions, Occupancy};
use crate::project::AnalysisTable;

pub struct WholeFloor {
    pub slabs: Vec<SlabForces>,
    pub frame: FrameForces,
    pub checks: Vec<Check>,
    pub findings: Vec<Diagnostic>,
    pub settling: Settling,
}

/// A slab that is tied into the floor.
struct Part<'a> {
    meshed: &'a Meshed<'a>,
    inlay: Inlay<'a>,
    loads: Actions<Vec<Load<'static>>>,
}

/// `alone` is what the panel method found. The error says why the floor as a whole has no solution.
pub fn whole_floor(
    floor: &Floor,
    panels: &[Panel],
    alone: &[SlabForces],
    settings: &AnalysisTable,
) -> Result<WholeFloor, Diagnostic> {
    let Setting { contacts, ties, loads, mut findings } = Setting::new(floor, panels, alone, settings);
    let is_patterned = settings.patterns || beams::has_heavy_live_load(floor, &loads);
    let arrangement = Arrangement::new(floor, &contacts, ties, loads);
    let framework = arrangement.framework(floor, panels, settings);
    let meetings = joints::meetings(&framework.model);
    let is_plate = |&index: &usize| slab::is_plate(&floor.slabs[index], &panels[index], &alone[index]);
    let mesh = |index: usize| (index, Meshed::new(floor, &panels[index], index, &meetings, settings.fineness()));
    let meshed = sound(floor, (0..panels.len()).into_par_iter().filter(is_plate).map(mesh).collect(), &mut findings);
    let parts = meshed
        .par_iter()
        .map(|meshed| (meshed.index, Part::new(floor, panels, meshed, &framework.skeleton, &framework.rails)));
    let (parts, seams, seated): (Vec<_>, Vec<_>, Vec<_>) =
        sound(floor, parts.collect(), &mut findings).into_iter().collect();
    let mut slabs = left_out(floor, panels, alone, &parts);
    let patterns = Patterns::new(panels, is_patterned);
    let structure = Structure { seams, seated, left_out: slabs.clone(), patterns, sparsity: Default::default() };

    let answer = structure.solve(&framework, panels).map_err(unstable)?;
    let loaded = ..=structure.patterns.count;
    let lasting = quasi_permanent(floor.occupancy, answer.responses[loaded].iter().map(|case| &case.movement[..]));
    let solve = |(part, number): (&Part, usize)| {
        part.solve(floor, &alone[part.meshed.index], (&structure, number), &answer.responses[loaded], &lasting)
    };
    let solved: Result<Vec<_>, Failure> = parts.par_iter().zip(0..parts.len()).map(solve).collect();
    let mut gauges = Vec::new();
    for ((forces, gauge), part) in solved.map_err(unstable)?.into_iter().zip(&parts) {
        slabs[part.meshed.index] = forces;
        gauges.push(gauge);
    }
    findings.extend(unpatterned(&parts).filter(|_| is_patterned));
    let loads = quasi_permanent(floor.occupancy, answer.cases[loaded].iter().map(Vec::as_slice));
    let (skeleton, spars) = (framework.skeleton.clone(), framework.middles());
    let (frame, balance, of_frame) = structure.frame(framework, answer, (panels, &slabs), settings);
    findings.extend(of_frame);
    let settling = Settling(Arc::new(settling::Kept { arrangement, structure, skeleton, loads, spars, gauges }));
    Ok(WholeFloor { slabs, frame, checks: vec![balance], findings, settling })
}

/// Those that worked; each of the others is named among the findings.
fn sound<T>(floor: &Floor, tried: Vec<(usize, Result<T, Failure>)>, findings: &mut Vec<Diagnostic>) -> Vec<T> {
    let kept = |(slab, tried): (usize, Result<T, Failure>)| {
        tried.map_err(|failure| findings.push(unsolved(&floor.slabs[slab], failure))).ok()
    };
    tried.into_iter().filter_map(kept).collect()
}

fn unstable(failure: Failure) -> Diagnostic {
    error!("floor-mechanism").at(failure.place())
}

/// The slabs as loads on the beams: those outside the model by the area method, and with no moments.
fn left_out(floor: &Floor, panels: &[Panel], alone: &[SlabForces], parts: &[Part]) -> Vec<SlabForces> {
    let loading = |known: &SlabForces| SlabForces {
        edges: known.edges.clone(),
        column_reactions: known.column_reactions.clone(),
        ..SlabForces::default()
    };
    let mut slabs: Vec<SlabForces> = alone.iter().map(loading).collect();
    for index in parts.iter().map(|part| part.meshed.index) {
        slabs[index] = ribbed::left_to_beams(&floor.slabs[index], &panels[index], &alone[index]);
    }
    slabs
}

/// A slab on columns is one panel however many bays it has.
fn unpatterned(parts: &[Part]) -> Option<Diagnostic> {
    let flat = parts.iter().filter(|part| !part.meshed.feet.is_empty());
    let slabs: Vec<&String> = flat.map(|part| &part.meshed.slab.name).collect();
    (!slabs.is_empty()).then(|| warning!("flat-slab-unpatterned", slabs = slabs))
}

/// Of the permanent case and the parts of the live load.
fn quasi_permanent<'a>(occupancy: Occupancy, mut cases: impl Iterator<Item = &'a [Block]>) -> Vec<Block> {
    let mut combined = cases.next().unwrap_or_default().to_vec();
    for live in cases {
        combined
            .as_flattened_mut()
            .iter_mut()
            .zip(live.as_flattened())
            .for_each(|(sum, part)| *sum += occupancy.psi2() * part);
    }
    combined
}

impl<'a> Part<'a> {
    fn new(
        floor: &Floor,
        panels: &[Panel],
        meshed: &'a Meshed<'a>,
        skeleton: &Skeleton,
        rails: &rails::Rails,
    ) -> Result<(Self, Seam, Seated), Failure> {
        let ((inlay, seam), loads) = (meshed.inlay(floor, panels, skeleton, rails)?, meshed.loads.on_plate());
        let held = Actions { dead: inlay.held(&seam, &loads.dead)?, live: inlay.held(&seam, &loads.live)? };
        Ok((Self { meshed, inlay, loads }, seam, Seated { slab: meshed.index, held }))
    }

    /// It is the structure's plate of that `number`. `lasting` is the movement under the quasi-permanent combination.
    fn solve(
        &self,
        floor: &Floor,
        alone: &SlabForces,
        (structure, number): (&Structure, usize),
        responses: &[Response],
        lasting: &[Block],
    ) -> Result<(SlabForces, Gauge), Failure> {
        let (Meshed { index, slab, panel, plate, .. }, seam) = (self.meshed, &structure.seams[number]);
        let case = |(case, response): (usize, &Response)| {
            let loads = structure.patterns.in_case(*index, case, &self.loads).map_or(&[][..], Vec::as_slice);
            Ok((self.inlay.solve(seam, loads, &response.movement)?, structure.pushes(number, case, response)))
        };
        let solved = responses.iter().enumerate().map(case).collect::<Result<Vec<_>, Failure>>()?;
        let mut forces = reading::forces(floor, self.meshed, alone, &solved);
        ribbed::add_ribs(slab, panel, alone, &mut forces);

        let lowest =
            forces.stations.iter().max_by(|one, other| one.deflection.total().total_cmp(&other.deflection.total()));
        let at = lowest.map_or(panel.region.inner_point(), |station| station.at);
        let spot = plate.locate(at).ok_or(Failure::OffPlate(at))?;
        let live = solved[1..].iter().map(|(solution, _)| solution.deflection(&spot)).sum();
        let elastic = Actions { dead: solved[0].0.deflection(&spot), live }.quasi_permanent(floor.occupancy);
        let unit = self.inlay.held(seam, &[Load::Point { at, force: 1.0 }])?;
        Ok((forces, Gauge { at, elastic, own: elastic - seam.followed(&unit, lasting), unit }))
    }
}
