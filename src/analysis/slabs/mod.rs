//! Forces in slabs: each panel alone as a plate, then the shared edges balanced and the spans corrected.

mod alone;
mod balance;
mod loads;
mod reactions;
mod ribs;
mod sides;
mod stations;
#[cfg(test)]
mod tests;

use rayon::prelude::*;

use self::alone::Alone;
pub use self::loads::{PanelLoads, outer_edges, whole_load};
pub use self::ribs::{share_out_waffle, waffle_rigidity};
pub use self::sides::{Side, sides};
pub use self::stations::{Field, Stations};
use super::{Panel, SlabForces};
use crate::diagnostic::{Diagnostic, error, note, warning};
use crate::fem::{Failure, MOST_TRIANGLES};
use crate::model::{Floor, Restraint, Slab, SlabKind};
use crate::nbr::needs_patterns;
use crate::project::AnalysisTable;

pub fn slab_forces(floor: &Floor, panels: &[Panel], settings: &AnalysisTable) -> (Vec<SlabForces>, Vec<Diagnostic>) {
    let solved: Vec<_> = (0..panels.len()).into_par_iter().map(|index| solve(floor, &panels[index], index)).collect();
    let (mut plates, mut findings) = (Vec::new(), Vec::new());
    for plate in solved {
        plates.push(plate.unwrap_or_else(|fault| {
            findings.push(fault);
            None
        }));
    }
    let edges = balance::Edges { floor, panels, plates: &plates, rule: settings.shared_edges };
    let forces = (0..panels.len()).into_par_iter().map(|index| {
        let mut forces = reactions::by_areas(floor, &floor.slabs[index], &panels[index]);
        edges.add_bending(index, &mut forces);
        let fault = add_ribs(floor, &floor.slabs[index], &panels[index], &mut forces);
        (forces, fault)
    });
    let (forces, faults): (Vec<_>, Vec<_>) = forces.unzip();
    findings.extend(faults.into_iter().flatten());
    findings.extend(floor.slabs.iter().zip(panels).filter_map(|(slab, panel)| idle_tip_load(slab, panel)));
    let patterned =
        floor.slabs.iter().filter(|slab| slab.kind == SlabKind::Solid && needs_patterns(slab.uniform_load()));
    let patterned: Vec<&String> = patterned.map(|slab| &slab.name).collect();
    findings.extend((!patterned.is_empty()).then(|| note!("live-load-patterns", slabs = patterned)));
    (forces, findings)
}

/// `None` for a slab that is no plate on line supports; other findings say why it is not designed.
fn solve(floor: &Floor, panel: &Panel, index: usize) -> Result<Option<Alone>, Diagnostic> {
    let slab = &floor.slabs[index];
    if panel.columns.is_empty() && panel.edges.iter().all(|edge| edge.restraint == Restraint::Free) {
        return Err(error!("slab-unsupported", slab = &slab.name).about(&slab.name).at(slab.clear.inner_point()));
    }
    let is_plate = slab.kind == SlabKind::Solid || slab.ribs().is_some_and(|ribs| ribs.two_way);
    if !is_plate || !panel.columns.is_empty() {
        return Ok(None);
    }
    Alone::solve(floor, slab, panel).map(Some).map_err(|failure| unsolved(slab, failure))
}

pub fn unsolved(slab: &Slab, failure: Failure) -> Diagnostic {
    let finding = match failure {
        Failure::Mechanism(_) => error!("slab-mechanism", slab = &slab.name),
        Failure::TooLarge(_) => error!("mesh-too-large", slab = &slab.name, most = MOST_TRIANGLES),
        Failure::Equilibrium(_) => error!("slab-out-of-balance", slab = &slab.name),
        Failure::Mesh(_) | Failure::OffPlate(_) => error!("slab-not-meshed", slab = &slab.name),
    };
    finding.about(&slab.name).at(failure.place())
}

fn add_ribs(floor: &Floor, slab: &Slab, panel: &Panel, forces: &mut SlabForces) -> Option<Diagnostic> {
    let section = slab.ribs()?;
    if !section.two_way {
        let fault = ribs::solve_one_way(floor, slab, section, panel, forces).err()?;
        return Some(error!("ribs-unsupported", slab = &slab.name).about(&slab.name).at(fault));
    }
    if !forces.stations.is_empty() {
        ribs::share_out_waffle(slab, section, panel, forces);
    }
    None
}

fn idle_tip_load(slab: &Slab, panel: &Panel) -> Option<Diagnostic> {
    let is_idle = slab.loads.tip.is_some() && loads::outer_edges(panel).is_empty();
    is_idle.then(|| warning!("tip-load-idle", slab = &slab.name).about(&slab.name).at(slab.clear.inner_point()))
}
