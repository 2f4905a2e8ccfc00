//! For each beam that fails, a section that passes, found by analysing and designing the floor again with it.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::member::{self, Member};
use crate::analysis::{FrameForces, Panel};
use crate::check::Check;
use crate::model::{Beam, Floor};
use crate::nbr::LEAST_BEAM_WIDTH;
use crate::project::Criteria;
use crate::units::*;
use crate::wording::phrase;

const MOST_TRIALS: usize = 10;
/// Clauses that more width mends, where more depth would not.
const NEED_WIDTH: [&str; 3] = ["13.2.2", "18.3.2.2", "17.7.2.2"];
const NEEDS_SUPPORT: &str = "18.3.2.4.1";
const DEFLECTION: &str = "13.3";

/// A check that fails, and its demand over its capacity.
struct Fault {
    clause: &'static str,
    usage: f64,
}

impl Fault {
    fn of(check: &Check) -> Self {
        Self { clause: check.clause, usage: check.demand / check.capacity }
    }
}

/// All the failing beams grow together, since each changes the forces in the others.
pub fn add_remedies(
    floor: &Floor,
    panels: &[Panel],
    criteria: &Criteria,
    checks: &mut [Check],
    is_in_building: bool,
    analyse: impl Fn(&Floor) -> FrameForces,
) {
    let index: BTreeMap<&str, usize> = floor.beams.iter().map(|beam| beam.name.as_str()).zip(0..).collect();
    let mut failing: BTreeMap<usize, Vec<Fault>> = BTreeMap::new();
    for check in checks.iter().filter(|check| !check.ok()) {
        if let Some(&beam) = index.get(check.element.as_str()) {
            failing.entry(beam).or_default().push(Fault::of(check));
        }
    }
    if failing.is_empty() {
        return;
    }
    let (mut trial, beside) = (floor.clone(), member::slabs_beside(floor, panels));
    for round in 0..MOST_TRIALS {
        let open: Vec<_> = failing.iter().filter(|(_, faults)| !faults.is_empty()).collect();
        if open.is_empty() {
            break;
        }
        open.into_iter().for_each(|(&beam, faults)| enlarge(&mut trial.beams[beam], faults, round));
        let frame = analyse(&trial);
        failing.par_iter_mut().for_each(|(&beam, faults)| {
            let member = frame.beams[beam]
                .as_ref()
                .and_then(|forces| Member::new(&trial, beam, forces, &beside[beam], criteria));
            if let Some((Some(_), checks, _)) = member.map(|member| super::design(&member)) {
                *faults = checks.iter().filter(|check| !check.ok()).map(Fault::of).collect();
            }
        });
    }
    for check in checks.iter_mut().filter(|check| !check.ok()) {
        let Some(beam) = index.get(check.element.as_str()) else { continue };
        let piece = trial.beams[*beam].pieces[0];
        let (width, height) = (piece.width.cm(), piece.height.cm());
        let passes = phrase!("beam.remedy", beam = &check.element, width = width, height = height);
        check.remedy = Some(match &failing[beam][..] {
            // A stiffer beam draws more of the wind, which only a new run finds.
            [] if is_in_building => phrase!("building.remedy", remedy = passes),
            [] => passes,
            faults if faults.iter().all(|fault| fault.clause == NEEDS_SUPPORT) && check.clause == NEEDS_SUPPORT => {
                phrase!("beam.remedy-support")
            }
            _ => phrase!("beam.no-remedy", width = width, height = height),
        });
    }
}

/// One section all along, as the project file would set it.
fn enlarge(beam: &mut Beam, faults: &[Fault], round: usize) {
    let width = beam.pieces.iter().map(|piece| piece.width).fold(Length::ZERO, Length::max);
    let height = beam.pieces.iter().map(|piece| piece.height).fold(Length::ZERO, Length::max);
    let needs_width = |fault: &Fault| NEED_WIDTH.contains(&fault.clause) || fault.clause == NEEDS_SUPPORT;
    let wider = [LEAST_BEAM_WIDTH, cm(14.0), cm(19.0)]
        .into_iter()
        .find(|&next| next > width)
        .unwrap_or((width + cm(5.0)).round_up(cm(5.0)));
    let sagging = faults.iter().filter(|fault| fault.clause == DEFLECTION).map(|fault| fault.usage).fold(1.0, f64::max);
    // A deflection seldom falls faster than the fourth power of the depth, so nothing shallower is worth a trial.
    let least = (height * sagging.powf(0.25).min(1.5)).round_up(cm(5.0));
    let deeper = (height + cm(if round < 4 { 5.0 } else { 10.0 })).round_down(cm(5.0)).max(least);
    let width = if faults.iter().any(needs_width) || height >= 5.0 * width { wider } else { width };
    let height = if faults.iter().all(needs_width) { height } else { deeper };
    beam.pieces.iter_mut().for_each(|piece| (piece.width, piece.height) = (width, height));
}
