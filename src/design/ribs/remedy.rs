//! For each ribbed slab that fails, a thickness that passes, found by analysing and designing it again.

use std::collections::BTreeSet;

use crate::analysis::{Panel, SlabForces};
use crate::check::Check;
use crate::design::Band;
use crate::model::{Floor, SlabKind, Source};
use crate::project::Criteria;
use crate::units::*;
use crate::wording::phrase;

const MOST_ADDED: usize = 20;

pub fn add_rib_remedies(
    floor: &Floor,
    panels: &[Panel],
    solid: &[Band],
    criteria: &Criteria,
    checks: &mut [Check],
    analyse: impl Fn(&Floor) -> Vec<SlabForces>,
) {
    let failing = |checks: &[Check]| -> BTreeSet<String> {
        checks.iter().filter(|check| !check.ok() && check.remedy.is_none()).map(|check| check.element.clone()).collect()
    };
    let (mut open, mut trial) = (failing(checks), None);
    for _ in 0..MOST_ADDED {
        if open.is_empty() {
            break;
        }
        let trial: &mut Floor = trial.get_or_insert_with(|| floor.clone());
        for slab in trial.slabs.iter_mut().filter(|slab| open.contains(&slab.name)) {
            let SlabKind::Ribbed(ribs) = &slab.kind else { continue };
            slab.thickness = slab.thickness.round_down(cm(1.0)) + cm(1.0);
            let weight = ribs.weight(slab.thickness);
            slab.loads.self_weight.take_if(|given| matches!(given.source, Source::Drawing(_)) && given.value < weight);
        }
        open = failing(&super::ribs(trial, panels, &analyse(trial), solid, criteria).checks);
    }
    for check in checks.iter_mut().filter(|check| !check.ok() && check.remedy.is_none()) {
        let slab = trial.iter().flat_map(|trial| &trial.slabs).find(|slab| slab.name == check.element);
        check.remedy = slab.map(|slab| match open.contains(&slab.name) {
            true => phrase!("remedy.rib.none", h = slab.thickness.cm()),
            false => phrase!("remedy.slab.thickness", h = slab.thickness.cm()),
        });
    }
}
