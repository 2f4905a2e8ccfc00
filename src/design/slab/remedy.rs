//! What would mend a slab that fails: it is designed again, thicker and heavier, until it passes.

use std::collections::BTreeSet;

use super::Job;
use super::plate::Plate;
use super::verify::Verdict;
use crate::units::*;
use crate::wording::{Phrase, phrase};

/// The most centimetres that are added before giving up.
const MOST_ADDED: usize = 40;

/// Failing slabs grow together, since the weight of each hangs on its neighbours' top bars too.
pub fn thicken(job: &Job, verdicts: &mut [Verdict]) {
    let fails = |verdict: &&Verdict| verdict.checks.iter().any(|check| !check.ok());
    let mut failing: BTreeSet<usize> = verdicts.iter().filter(fails).map(|verdict| verdict.slab).collect();
    let mut plates = job.plates.to_vec();
    for _ in 0..MOST_ADDED {
        if failing.is_empty() {
            break;
        }
        for &slab in &failing {
            plates[slab].thickness = plates[slab].thickness.round_down(cm(1.0)) + cm(1.0);
        }
        let touched = with_neighbours(&plates, &failing);
        let around: Vec<usize> = with_neighbours(&plates, &touched).into_iter().collect();
        let trial = Job { plates: &plates, ..*job };
        let tried = trial.verify(&trial.reinforce(&around));
        failing =
            tried.iter().filter(fails).map(|verdict| verdict.slab).filter(|slab| touched.contains(slab)).collect();
    }
    for verdict in verdicts.iter_mut().filter(|verdict| !failing.contains(&verdict.slab)) {
        for check in verdict.checks.iter_mut().filter(|check| !check.ok()) {
            check.remedy = Some(remedy(&plates, verdict.slab));
        }
    }
}

fn with_neighbours(plates: &[Plate], slabs: &BTreeSet<usize>) -> BTreeSet<usize> {
    let beyond = slabs.iter().flat_map(|&slab| &plates[slab].panel.edges).flat_map(|edge| &edge.neighbours);
    let continuous = beyond.filter(|beyond| beyond.continuous && plates[beyond.slab].is_designed());
    continuous.map(|beyond| beyond.slab).chain(slabs.iter().copied()).collect()
}

fn remedy(plates: &[Plate], slab: usize) -> Phrase {
    let others = with_neighbours(plates, &BTreeSet::from([slab])).into_iter().map(|other| &plates[other]);
    let others: Vec<Phrase> = others
        .filter(|other| other.index != slab && other.thickness > other.slab.thickness)
        .map(|other| phrase!("remedy.slab.other", slab = &other.slab.name, h = other.thickness.cm()))
        .collect();
    let h = plates[slab].thickness.cm();
    let passes = match others.is_empty() {
        true => phrase!("remedy.slab.thickness", h = h),
        false => phrase!("remedy.slab.together", h = h, others = others),
    };
    // A thicker slab draws more from the beams round it, which only a new run finds.
    if plates[slab].is_in_floor() { phrase!("remedy.floor.again", remedy = passes) } else { passes }
}
