//! Solid slabs: a bottom mesh for each, bands of top bars, and their checks.

mod band;
mod bottom;
mod contour;
mod corner;
mod edge;
mod layer;
mod palette;
mod patches;
mod plate;
mod punching;
mod remedy;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_in_floor;
mod verify;
mod zones;

use rayon::prelude::*;

pub use band::{Band, BandEnd, BandKind};
use layer::Choice;
use plate::Plate;

use super::{Layer, SlabSteel};
use crate::analysis::{Panel, SlabForces};
use crate::check::Check;
use crate::diagnostic::{Diagnostic, error};
use crate::model::{Floor, SlabKind};
use crate::nbr::{Concrete, Rebar};
use crate::project::Criteria;

#[derive(Clone, Debug, Default)]
pub struct SlabDesign {
    /// For each slab; `None` for one that was not designed.
    pub steel: Vec<Option<SlabSteel>>,
    /// For each slab and each edge of its panel, As,calc/As,ef of the bottom bars where they enter the support.
    pub support_usage: Vec<Vec<f64>>,
    /// Likewise where the slab sags across an edge, so that its bottom bars must lap there; else zero.
    pub lap_usage: Vec<Vec<f64>>,
    /// The top steel. Bands may overlap; detailing merges them.
    pub bands: Vec<Band>,
    /// The diameters that this floor uses, thinnest first.
    pub diameters: Vec<Rebar>,
    pub checks: Vec<Check>,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn slabs(floor: &Floor, panels: &[Panel], forces: &[SlabForces], criteria: &Criteria) -> SlabDesign {
    let plates: Vec<Plate> = (0..floor.slabs.len())
        .map(|index| Plate::new(index, &floor.slabs[index], &panels[index], &forces[index]))
        .collect();
    let designed: Vec<usize> = plates.iter().filter(|plate| plate.is_designed()).map(|plate| plate.index).collect();
    let mut allowed = criteria.slab_diameters.clone();
    allowed.sort();
    allowed.dedup();

    let free = Job { floor, criteria, concrete: floor.materials.concrete(), plates: &plates, bars: &allowed };
    let mut steel = free.reinforce(&designed);
    let diameters = palette::fewest(&steel.choices(), criteria);
    let job = Job { bars: &diameters, ..free };
    if steel.choices().iter().any(|choice| !diameters.contains(&choice.layer.rebar)) {
        steel = job.reinforce(&designed);
    }

    let mut verdicts = job.verify(&steel);
    remedy::thicken(&free, &mut verdicts);
    let mut design = SlabDesign {
        steel: vec![None; plates.len()],
        support_usage: vec![Vec::new(); plates.len()],
        lap_usage: vec![Vec::new(); plates.len()],
        diagnostics: omissions(&plates),
        ..SlabDesign::default()
    };
    design.diagnostics.extend(palette::excess(&diameters, criteria));
    design.diagnostics.extend(verify::cambers(&plates, &verdicts));
    for verdict in verdicts {
        let (checks, findings) = edge::back_span_findings(&job, &plates[verdict.slab], &steel.bands);
        design.checks.extend(verdict.checks.into_iter().chain(checks));
        design.diagnostics.extend(findings);
        design.support_usage[verdict.slab] = verdict.support_usage;
        design.lap_usage[verdict.slab] = verdict.lap_usage;
        design.steel[verdict.slab] = Some(verdict.steel);
    }
    SlabDesign { bands: steel.bands.all.into_iter().map(|sized| sized.band).collect(), diameters, ..design }
}

/// What every step of the design works from.
#[derive(Clone, Copy)]
struct Job<'a> {
    floor: &'a Floor,
    criteria: &'a Criteria,
    concrete: Concrete,
    plates: &'a [Plate<'a>],
    /// The diameters to choose from, thinnest first.
    bars: &'a [Rebar],
}

struct Reinforcement {
    meshes: Vec<bottom::Mesh>,
    bands: band::Bands,
}

impl Job<'_> {
    /// Chooses the steel of these slabs, which are in rising order.
    fn reinforce(&self, slabs: &[usize]) -> Reinforcement {
        let meshes = slabs.par_iter().map(|&slab| bottom::mesh(self, &self.plates[slab])).collect();
        let mut bands = band::Bands::default();
        bands.add(self, slabs.par_iter().flat_map_iter(|&slab| edge::needs(self, &self.plates[slab])).collect());
        let local = slabs.par_iter().flat_map_iter(|&slab| corner::needs(self, &self.plates[slab], &bands)).collect();
        bands.add(self, local);
        let in_floor = slabs.par_iter().map(|&slab| &self.plates[slab]).filter(|plate| plate.is_in_floor());
        let patches = in_floor.flat_map_iter(|plate| patches::needs(self, plate, &bands)).collect();
        bands.add(self, patches);
        Reinforcement { meshes, bands }
    }

    fn verify(&self, steel: &Reinforcement) -> Vec<verify::Verdict> {
        steel.meshes.par_iter().map(|mesh| verify::slab(self, mesh, &steel.bands)).collect()
    }
}

impl Reinforcement {
    fn choices(&self) -> Vec<&Choice> {
        let bottom = self.meshes.iter().flat_map(|mesh| &mesh.layers);
        bottom.chain(self.bands.all.iter().map(|sized| &sized.choice)).collect()
    }
}

impl Layer {
    /// As,calc/As,ef, with the least steel counted as needed.
    pub fn usage(&self) -> f64 {
        (self.needed / self.provided()).min(1.0)
    }
}

fn omissions(plates: &[Plate]) -> Vec<Diagnostic> {
    let omitted = plates.iter().filter(|plate| !plate.is_designed()).map(|plate| plate.slab);
    omitted
        .filter_map(|slab| {
            let finding = match slab.kind {
                SlabKind::Stair => error!("stair-not-designed", slab = &slab.name),
                // The analysis has said why it found no moments.
                SlabKind::Solid | SlabKind::Ribbed(_) => return None,
            };
            Some(finding.about(&slab.name).at(slab.clear.inner_point()))
        })
        .collect()
}
