//! The bars of solid slabs. Each kind is laid out as rows of strands, cut to the concrete, and gathered into runs.

mod bottom;
mod concrete;
mod distribution;
mod free_edge;
mod layout;
mod merge;
mod punching;
mod ribbed;
#[cfg(test)]
mod tests;
mod top;
mod trimming;

use rayon::prelude::*;

use super::{Face, PlanKind, Role, Run};
use crate::analysis::Panel;
use crate::check::Check;
use crate::design::{RibSteel, SlabDesign};
use crate::diagnostic::Diagnostic;
use crate::model::Floor;
use crate::nbr::{self, BarEnd, Bond, Rebar};
use crate::project::Criteria;
use crate::units::*;
use crate::wording::Phrase;

/// Slab by slab, in the floor's order.
pub fn slab_bars(
    floor: &Floor,
    panels: &[Panel],
    design: &SlabDesign,
    ribs: &[Option<RibSteel>],
    criteria: &Criteria,
) -> (Vec<(Rebar, Run)>, Vec<Check>, Vec<Diagnostic>) {
    let site = Site { floor, panels, design, criteria, concrete: concrete::Concrete::of(floor) };
    let pieces = merge::pieces(&site);
    let mut reaching: Vec<Vec<&merge::Piece>> = vec![Vec::new(); floor.slabs.len()];
    for piece in &pieces {
        piece.slabs().into_iter().for_each(|slab| reaching[slab].push(piece));
    }
    let of_slab = |(slab, steel): (usize, &Option<_>)| {
        let mut placed = Placed::default();
        let own = || reaching[slab].iter().filter(|piece| piece.lead.slab == slab);
        if let Some(ribs) = ribs.get(slab).and_then(Option::as_ref) {
            ribbed::lay(&site, slab, ribs, &mut placed);
            own().for_each(|piece| top::lay(&site, piece, &mut placed));
        }
        let Some(steel) = steel else { return placed };
        let meshes = bottom::lay(&site, slab, steel, &mut placed);
        trimming::lay(&site, slab, &meshes, &mut placed);
        steel.punching.iter().for_each(|column| punching::lay(&site, slab, &meshes, column, &mut placed));
        free_edge::lay(&site, slab, steel, &mut placed);
        own().for_each(|piece| top::lay(&site, piece, &mut placed));
        own().for_each(|piece| distribution::lay(&site, piece, &reaching, &mut placed));
        placed
    };
    let mut all = Placed::default();
    for placed in design.steel.par_iter().enumerate().map(of_slab).collect::<Vec<_>>() {
        all.runs.extend(placed.runs);
        all.checks.extend(placed.checks);
        all.diagnostics.extend(placed.diagnostics);
    }
    (all.runs, all.checks, all.diagnostics)
}

/// What every kind of bar is laid out from.
struct Site<'a> {
    floor: &'a Floor,
    panels: &'a [Panel],
    design: &'a SlabDesign,
    criteria: &'a Criteria,
    concrete: concrete::Concrete,
}

#[derive(Default)]
struct Placed {
    runs: Vec<(Rebar, Run)>,
    checks: Vec<Check>,
    diagnostics: Vec<Diagnostic>,
}

impl Site<'_> {
    /// A run with no bars yet.
    fn run(&self, slab: usize, face: Face, role: Role, place: Phrase, spacing: Option<Length>) -> Run {
        let plan = Some(if face == Face::Top || role == Role::Distribution { PlanKind::Top } else { PlanKind::Bottom });
        Run { element: self.floor.slabs[slab].name.clone(), face, plan, role, place, spacing, bars: Vec::new() }
    }

    /// lb,nec of a straight bar in a slab, in cm.
    fn anchorage(&self, rebar: Rebar, usage: f64) -> f64 {
        nbr::needed_anchorage(rebar, self.floor.materials.concrete(), Bond::Good, BarEnd::Straight, usage).cm()
    }

    /// The level of a slab's bottom bars.
    fn bottom_level(&self, slab: usize) -> Length {
        let slab = &self.floor.slabs[slab];
        slab.level - slab.thickness + self.floor.materials.slab_cover.value
    }

    /// The whole cm between the covers of concrete this `deep`.
    fn between_covers(&self, deep: Length) -> Length {
        let materials = &self.floor.materials;
        (deep - materials.slab_cover.value - materials.slab_top_cover.value).round_down(cm(1.0))
    }

    /// The floor's diameters that may trim this slab, thinnest first; never none.
    fn trimming_bars(&self, slab: usize) -> Vec<Rebar> {
        let greatest = nbr::greatest_slab_diameter(self.floor.slabs[slab].thickness) + mm(1e-6);
        let mut bars: Vec<Rebar> =
            self.design.diameters.iter().copied().filter(|bar| bar.diameter() <= greatest).collect();
        let thickest = bars.last().copied().unwrap_or(self.criteria.distribution_diameter);
        bars.retain(|&bar| bar >= self.criteria.least_top_diameter);
        if bars.is_empty() { vec![thickest] } else { bars }
    }
}
