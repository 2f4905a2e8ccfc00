//! The last stage: what the bars resist where they were placed, against the analysed forces. It calls none of the code
//! that sized them, and takes from `nbr` only the materials' strengths and the load factors.

mod beam;
mod slab;
mod strength;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use rayon::prelude::*;

use crate::check::Check;
use crate::outcome::DesignedFloor;
use crate::project::Criteria;

/// The worst check of each kind in each member. One that already fails is not to be built, and is left out.
pub fn verify(designed: &DesignedFloor, criteria: &Criteria) -> Vec<Check> {
    let failing: BTreeSet<&str> = designed.failed_checks().map(|check| check.element.as_str()).collect();
    let (floor, mats, schedule) = (&designed.floor, slab::Mats::new(designed), beam::Schedule::new(&designed.marks));
    let slabs = floor.slabs.par_iter().enumerate().filter(|(_, slab)| !failing.contains(slab.name.as_str()));
    let beams = floor.beams.par_iter().enumerate().filter(|(_, beam)| !failing.contains(beam.name.as_str()));
    let slabs = slabs.flat_map_iter(|(index, _)| slab::checks(designed, &mats, index));
    slabs.chain(beams.flat_map_iter(|(index, _)| beam::checks(designed, &schedule, index, criteria))).collect()
}

/// The first of the items whose demand is the greatest share of its capacity.
fn tightest<T>(items: impl IntoIterator<Item = T>, sides: impl Fn(&T) -> [f64; 2]) -> Option<T> {
    let usage = |item: &T| match sides(item) {
        [demand, capacity] if demand > 0.0 => demand / capacity.max(1e-9),
        [demand, capacity] if demand.is_nan() || capacity.is_nan() => f64::INFINITY,
        _ => 0.0,
    };
    let used = items.into_iter().map(|item| (usage(&item), item)).filter(|(usage, _)| *usage > 0.0);
    used.reduce(|worst, next| if next.0 > worst.0 * (1.0 + 1e-9) { next } else { worst }).map(|(_, item)| item)
}
