//! The floor as one structure: slabs as plates on the beams, walls and columns that carry them.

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
#[cfg(test)]
mod tests;

use std::sync::Arc;

use rayon::prelude::*;

use self::joints::Joints;
use self::patterns::Patterns;
use self::rails::Rails;
use self::settling::{Gauge, followed};
pub use self::settling::{Settling, Sinking};
use self::slab::Meshed;
use super::beams::{self, Model, Reader, Setting, Solved};
use super::slabs::unsolved;
use super::{FrameForces, Panel, SlabForces};
use crate::check::Check;
use crate::diagnostic::{Diagnostic, error, warning};
use crate::fem::{Block, Deck, Failure, Inlay, Load, Push, Response};
use crate::model::Floor;
use crate::nbr::{Actions, Occupancy};
use crate::project::AnalysisTable;
use crate::units::*;

/// In cm, at the usual fineness.
const LONGEST_SPAR: f64 = 100.0;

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
    /// What those put on the skeleton while it stands still.
    passed_on: Actions<Vec<(usize, Block)>>,
}

/// What a slab is left with once the floor is solved.
struct Solution {
    forces: SlabForces,
    /// For each case.
    pushes: Vec<Vec<Push>>,
    gauge: Gauge,
}

/// `alone` is what the panel method found. The error says why the floor as a whole has no solution.
pub fn whole_floor(
    floor: &Floor,
    panels: &[Panel],
    alone: &[SlabForces],
    settings: &AnalysisTable,
) -> Result<WholeFloor, Diagnostic> {
    let Setting { contacts, ties, loads, mut findings } = Setting::new(floor, panels, alone, settings);
    let mut contacts = beams::moving_together(&contacts);
    joints::centre(floor, &mut contacts);
    let tied: Vec<_> = ties.iter().copied().filter(|tie| tie.tied).collect();
    let is_twisted = beams::twisted(floor, &contacts, &loads, |contact| contact.is_rigid() && !contact.is_held());
    let (mut model, flanks) = (
        Model::divided(floor, &contacts, &tied, &loads, LONGEST_SPAR / settings.fineness()),
        sections::flanks(floor, panels),
    );
    sections::stiffen(&mut model, &flanks, &is_twisted, settings);
    let mut joints = Joints::new(&model, settings.beam_supports, &is_twisted);
    let rails = Rails::new(&model, panels, &mut joints);
    let (Joints { skeleton, holders }, meetings) = (joints, joints::meetings(&model));

    let plates =
        (0..panels.len()).into_par_iter().filter(|&at| slab::is_plate(&floor.slabs[at], &panels[at], &alone[at]));
    let meshed = plates.map(|index| (index, Meshed::new(floor, &panels[index], index, &meetings, settings.fineness())));
    let meshed = sound(floor, meshed.collect(), &mut findings);
    let parts = meshed.par_iter().map(|meshed| {
        let part = meshed.inlay(floor, panels, &skeleton, &rails).and_then(|inlay| Part::new(meshed, inlay));
        (meshed.index, part.map(|part| (part.inlay.condensed(), part)))
    });
    let (plates, parts): (Vec<_>, Vec<_>) = sound(floor, parts.collect(), &mut findings).into_iter().unzip();
    let deck = Deck { skeleton, plates };

    let mut slabs = left_out(floor, panels, alone, &parts);
    let direct = beams::gather(floor, panels, &slabs, &contacts).0;
    let is_patterned = settings.patterns || beams::has_heavy_live_load(floor, &loads);
    let patterns = Patterns::new(panels, is_patterned);
    let own = frame::own_loads(&model, &direct, patterns.count);
    let mut cases: Vec<Vec<Block>> = own.iter().map(|patches| frame::on_blocks(&deck.skeleton, patches)).collect();
    for part in &parts {
        add(&mut cases[0], &part.passed_on.dead);
        add(&mut cases[1 + patterns.parts[part.meshed.index]], &part.passed_on.live);
    }
    let responses = deck.solve(&deck.as_made(), &cases).map_err(unstable)?;
    let movements: Vec<&[Block]> = responses[..=patterns.count].iter().map(|case| &case.movement[..]).collect();
    let lasting = quasi_permanent(floor.occupancy, &movements);
    let solved = parts.par_iter().map(|part| part.solve(floor, alone, &patterns, &responses, &lasting));
    let solved = solved.collect::<Result<Vec<Solution>, Failure>>().map_err(unstable)?;

    let counts_torsion = |beam: usize| is_twisted[beam] || sections::leans_on_torsion(settings);
    let spars = middles(&model);
    let spars_twisted: Vec<bool> = spars.iter().map(|&(beam, _)| counts_torsion(beam)).collect();
    let states = own.into_par_iter().zip(&responses).enumerate().map(|(case, (patches, response))| {
        frame::state(
            &deck.skeleton,
            patches,
            solved.iter().flat_map(|part| &part.pushes[case]),
            &spars_twisted,
            response,
        )
    });
    let states = frame::states(states.collect()).ok_or(error!("frame-unstable"))?;
    let mut gauges = Vec::new();
    for Solution { forces, gauge, .. } in solved {
        slabs[gauge.slab] = forces;
        gauges.push(gauge);
    }
    let loads = beams::gather(floor, panels, &slabs, &contacts).0;
    let solved = Solved { model, states };
    let reader = Reader { solved: &solved, together: None, loads: &loads, settings };
    let mut frame = reader.frame();
    for (index, forces) in
        frame.beams.iter_mut().enumerate().filter_map(|(index, forces)| Some((index, forces.as_mut()?)))
    {
        sections::finish(&solved.model, index, &flanks[index], counts_torsion(index), forces);
    }
    frame::support_loads(floor, (&deck.skeleton, &holders), &responses[..=patterns.count], &direct, &mut frame);
    panels.iter().zip(&slabs).for_each(|(panel, forces)| frame::add_slab_columns(panel, forces, &mut frame));
    findings.extend(beams::findings(&reader, &frame, &ties));
    findings.extend(unpatterned(&parts).filter(|_| is_patterned));

    let cases: Vec<&[Block]> = cases[..=patterns.count].iter().map(Vec::as_slice).collect();
    let settling = Settling { loads: quasi_permanent(floor.occupancy, &cases), spars, gauges, deck: Arc::new(deck) };
    let checks = vec![beams::balance(floor, loads.floor_load(floor, panels), &frame)];
    Ok(WholeFloor { slabs, frame, checks, findings, settling })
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

fn add(loads: &mut [Block], added: &[(usize, Block)]) {
    for &(block, load) in added {
        loads[block].iter_mut().zip(load).for_each(|(sum, part)| *sum += part);
    }
}

/// Of the permanent case and the parts of the live load.
fn quasi_permanent(occupancy: Occupancy, cases: &[&[Block]]) -> Vec<Block> {
    let combined = |block: usize, part: usize| {
        let live = cases[1..].iter().map(|case| case[block][part]).sum();
        Actions { dead: cases[0][block][part], live }.quasi_permanent(occupancy)
    };
    (0..cases[0].len()).map(|block| std::array::from_fn(|part| combined(block, part))).collect()
}

fn middles(model: &Model) -> Vec<(usize, Length)> {
    let of_beam = |(beam, nodes): (usize, &std::ops::Range<usize>)| {
        model.places[nodes.clone()].windows(2).map(move |ends| (beam, cm((ends[0] + ends[1]) / 2.0)))
    };
    model.nodes.iter().enumerate().flat_map(of_beam).collect()
}

impl<'a> Part<'a> {
    fn new(meshed: &'a Meshed<'a>, inlay: Inlay<'a>) -> Result<Self, Failure> {
        let loads = meshed.loads.on_plate();
        let passed_on = Actions { dead: inlay.passed_on(&loads.dead)?, live: inlay.passed_on(&loads.live)? };
        Ok(Self { meshed, inlay, loads, passed_on })
    }

    /// `lasting` is the skeleton's movement under the quasi-permanent combination.
    fn solve(
        &self,
        floor: &Floor,
        alone: &[SlabForces],
        patterns: &Patterns,
        responses: &[Response],
        lasting: &[Block],
    ) -> Result<Solution, Failure> {
        let Meshed { index, slab, panel, plate, .. } = self.meshed;
        let case = |(case, response): (usize, &Response)| {
            let live = if case == 1 + patterns.parts[*index] { &self.loads.live[..] } else { &[] };
            self.inlay.solve(if case == 0 { &self.loads.dead } else { live }, &response.movement)
        };
        let solved = responses.iter().enumerate().map(case).collect::<Result<Vec<_>, _>>()?;
        let loaded = &solved[..=patterns.count];
        let mut forces = reading::forces(floor, self.meshed, &alone[*index], loaded);
        ribbed::add_ribs(slab, panel, &alone[*index], &mut forces);

        let lowest =
            forces.stations.iter().max_by(|one, other| one.deflection.total().total_cmp(&other.deflection.total()));
        let at = lowest.map_or(panel.region.inner_point(), |station| station.at);
        let spot = plate.locate(at).ok_or(Failure::OffPlate(at))?;
        let live = loaded[1..].iter().map(|(solution, _)| solution.deflection(&spot)).sum();
        let elastic = Actions { dead: loaded[0].0.deflection(&spot), live }.quasi_permanent(floor.occupancy);
        let follows = self.inlay.passed_on(&[Load::Point { at, force: 1.0 }])?;
        let gauge = Gauge { slab: *index, at, elastic, own: elastic - followed(&follows, lasting), follows };
        Ok(Solution { forces, pushes: solved.into_iter().map(|(_, pushes)| pushes).collect(), gauge })
    }
}
