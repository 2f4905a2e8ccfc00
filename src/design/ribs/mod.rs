//! Ribbed slabs: each rib's bars and checks, the top steel, and the layout of what goes on the formwork.

mod layout;
mod limits;
mod remedy;
mod rib;
mod shear;
mod steel;
#[cfg(test)]
mod tests;
mod top;

use std::collections::BTreeMap;

use rayon::prelude::*;

pub use self::remedy::add_rib_remedies;
pub use self::steel::*;
use super::Band;
use crate::analysis::{Behaviour, Panel, SlabForces};
use crate::check::Check;
use crate::diagnostic::{Diagnostic, note, warning};
use crate::model::{Floor, Joist, Ribs, Slab};
use crate::nbr::{Concrete, GAMMA_F, cantilever_factor};
use crate::project::Criteria;
use crate::units::*;
use crate::wording::Phrase;

/// Under the bars of a joist, which a factory casts.
const JOIST_COVER: Length = cm(1.5);

#[derive(Clone, Debug, Default)]
pub struct RibDesign {
    /// For each slab; `None` for one that is not ribbed, or was not designed.
    pub steel: Vec<Option<RibSteel>>,
    pub bands: Vec<Band>,
    pub checks: Vec<Check>,
    pub diagnostics: Vec<Diagnostic>,
}

/// One ribbed slab in its floor.
struct Job<'a> {
    floor: &'a Floor,
    panels: &'a [Panel],
    all_forces: &'a [SlabForces],
    criteria: &'a Criteria,
    concrete: Concrete,
    index: usize,
    slab: &'a Slab,
    ribs: &'a Ribs,
    panel: &'a Panel,
    forces: &'a SlabForces,
}

/// `solid` is the top steel of the solid slabs, some of which is anchored in ribbed ones.
pub fn ribs(floor: &Floor, panels: &[Panel], forces: &[SlabForces], solid: &[Band], criteria: &Criteria) -> RibDesign {
    let mut entering: Vec<Vec<&Band>> = vec![Vec::new(); floor.slabs.len()];
    solid.iter().for_each(|band| band.beyond.into_iter().for_each(|beyond| entering[beyond].push(band)));
    let one = |index: usize| {
        let slab = &floor.slabs[index];
        let ribs = slab.ribs().filter(|_| !forces[index].ribs.is_empty())?;
        let (concrete, panel) = (floor.materials.concrete(), &panels[index]);
        Some(
            Job {
                floor,
                panels,
                all_forces: forces,
                criteria,
                concrete,
                index,
                slab,
                ribs,
                panel,
                forces: &forces[index],
            }
            .design(&entering[index]),
        )
    };
    let mut all = RibDesign::default();
    for designed in (0..floor.slabs.len()).into_par_iter().map(one).collect::<Vec<_>>() {
        let (steel, bands, checks) =
            designed.map_or((None, Vec::new(), Vec::new()), |(steel, bands, checks)| (Some(steel), bands, checks));
        all.steel.push(steel);
        all.bands.extend(bands);
        all.checks.extend(checks);
    }
    number_joists(floor, &mut all.steel);
    all.diagnostics = findings(floor, &all.steel);
    all
}

impl Job<'_> {
    fn design(&self, entering: &[&Band]) -> (RibSteel, Vec<Band>, Vec<Check>) {
        let (mut steel, mut worst) = (RibSteel::default(), Vec::<Check>::new());
        for rib in &self.forces.ribs {
            let designed = rib::design(self, rib);
            steel.deflection = steel.deflection.max(designed.deflection);
            steel.softening = steel.softening.max(designed.softening);
            steel.camber = steel.camber.max(designed.camber);
            layout::add(self, rib, &designed, &mut steel);
            // A slab reports each check for its worst rib.
            for check in designed.checks {
                match worst.iter_mut().find(|known| known.name == check.name) {
                    Some(known) => *known = known.clone().worse(check),
                    None => worst.push(check),
                }
            }
        }
        let (bands, top_checks) = top::design(self, entering, &mut steel.solid);
        let header_checks = layout::finish(self, &mut steel);
        (steel, bands, [limits::checks(self), worst, top_checks, header_checks].concat())
    }

    /// γf γn.
    fn safety(&self) -> f64 {
        GAMMA_F
            * if self.panel.behaviour == Behaviour::Cantilever { cantilever_factor(self.slab.thickness) } else { 1.0 }
    }

    fn check(&self, clause: &'static str, name: Phrase, unit: &'static str) -> Check {
        Check::of(&self.slab.name, clause, name, unit).at(self.panel.region.centroid())
    }
}

/// Joists that a maker casts alike share a number.
fn number_joists(floor: &Floor, steel: &mut [Option<RibSteel>]) {
    let mut numbers = BTreeMap::new();
    for (slab, steel) in floor.slabs.iter().zip(steel) {
        let Some((ribs, steel)) = slab.ribs().zip(steel.as_mut()) else { continue };
        for set in steel.sets.iter_mut().filter(|set| set.mark.is_some()) {
            let asked = (ribs.system.joist == Joist::Prestressed)
                .then(|| [set.moment.kncm(), 100.0 * set.shear.kn()].map(|force| force.ceil() as i64));
            let key = (
                ribs.system.joist,
                ribs.lattice(slab.thickness).map(|lattice| &lattice.name),
                set.length().cm() as i64,
                set.bars,
                asked,
            );
            let next = numbers.len() + 1;
            set.mark = Some(*numbers.entry(key).or_insert(next));
        }
    }
}

fn findings(floor: &Floor, steel: &[Option<RibSteel>]) -> Vec<Diagnostic> {
    let named = |wanted: fn(&Ribs, &RibSteel) -> bool| {
        let chosen =
            floor.slabs.iter().zip(steel).filter(|(slab, steel)| {
                slab.ribs().zip(steel.as_ref()).is_some_and(|(ribs, steel)| wanted(ribs, steel))
            });
        Some(chosen.map(|(slab, _)| &slab.name).collect::<Vec<_>>()).filter(|names| !names.is_empty())
    };
    [
        named(|ribs, _| ribs.system.joist == Joist::Prestressed)
            .map(|slabs| warning!("prestressed-joists", slabs = slabs)),
        named(|ribs, _| ribs.is_precast())
            .map(|slabs| warning!("joists-from-maker", slabs = slabs, cover = JOIST_COVER.cm())),
        named(|_, steel| !steel.solid.is_empty()).map(|slabs| note!("solid-strips", slabs = slabs)),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// Each way in the topping: 0.6 cm²/m of CA-60 or 0.9 of CA-50, in at least three bars a metre (NBR 14859-1).
pub fn topping_mesh(criteria: &Criteria) -> (crate::nbr::Rebar, Length) {
    let bar = criteria.distribution_diameter;
    let least = cm2_m(if bar.steel() == crate::nbr::Steel::Ca60 { 0.6 } else { 0.9 });
    (bar, (bar.area() / least).min(cm(criteria.secondary_spacing)).round_down(cm(criteria.spacing_step)))
}
