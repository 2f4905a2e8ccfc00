//! Beams: longitudinal steel cut off from the shifted envelope, stirrups, and their checks.

mod checks;
mod deflection;
mod ends;
mod envelope;
#[cfg(test)]
pub mod examples;
mod extras;
mod face;
mod member;
mod remedy;
mod steel;
mod stirrups;
#[cfg(test)]
mod tests;
mod web_bars;

use rayon::prelude::*;

use self::member::Member;
pub use self::remedy::add_remedies;
pub use self::steel::*;
pub use self::stirrups::FIRST as FIRST_STIRRUP;
use crate::analysis::{FrameForces, Panel};
use crate::check::Check;
use crate::diagnostic::{Diagnostic, error, warning};
use crate::model::Floor;
use crate::project::Criteria;
use crate::units::*;

/// A deep beam shallower than this is a short lintel, which the bars of an ordinary beam carry safely.
const SHALLOW: Length = cm(60.0);

#[derive(Clone, Debug, Default)]
pub struct BeamDesign {
    /// Parallel to the floor's beams; `None` for one that was not designed.
    pub steel: Vec<Option<BeamSteel>>,
    pub checks: Vec<Check>,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn beams(floor: &Floor, panels: &[Panel], frame: &FrameForces, criteria: &Criteria) -> BeamDesign {
    let beside = member::slabs_beside(floor, panels);
    let one = |index: usize| {
        let member =
            frame.beams[index].as_ref().and_then(|forces| Member::new(floor, index, forces, &beside[index], criteria));
        member.map_or_else(Default::default, |member| design(&member))
    };
    let mut all = BeamDesign::default();
    for (steel, checks, diagnostics) in (0..floor.beams.len()).into_par_iter().map(one).collect::<Vec<_>>() {
        all.steel.push(steel);
        all.checks.extend(checks);
        all.diagnostics.extend(diagnostics);
    }
    all
}

fn design(member: &Member) -> (Option<BeamSteel>, Vec<Check>, Vec<Diagnostic>) {
    let (name, middle) = (&member.beam.name, member.beam.point_at(member.beam.length() / 2.0, Length::ZERO));
    let mut findings = member.doubts();
    if let Some(bay) = member.deep_bay() {
        let (span, height) = (bay.length().cm().round(), bay.section.height.cm());
        if bay.section.height > SHALLOW {
            return (
                None,
                Vec::new(),
                vec![error!("deep-beam", beam = name, span = span, height = height).about(name).at(middle)],
            );
        }
        findings.push(warning!("short-beam", beam = name, span = span, height = height).about(name).at(middle));
    }
    let stirrup = stirrups::diameter(member);
    let envelope = envelope::Envelope::new(member, stirrup);
    let job = face::Job { member, envelope: &envelope, stirrup };
    let (mut groups, mut checks) = (Vec::new(), Vec::new());
    for side in [Side::Bottom, Side::Top] {
        let (bars, anchorages) = job.reinforce(side);
        groups.extend(bars);
        checks.extend(anchorages);
    }
    let mut bays = member.bays.clone();
    let (diagram, bending) = checks::bending(&job, &groups);
    let (stirrups, shear_resistance, shear) = stirrups::design(&job, &groups);
    let sags = deflection::check(&job, &groups, &mut bays);
    groups.extend(web_bars::skin(&job, &groups));
    let checks = [checks::section(&job, &groups), bending, checks, shear, sags].concat();
    let ends = member.ends.each_ref().map(|end| end.limit);
    (Some(BeamSteel { ends, bays, groups, stirrups, diagram, shear_resistance }), checks, findings)
}
