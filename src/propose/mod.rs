//! A structure for an architect's plan: laid out along its walls, then drawn, read back and designed until it passes.

mod bays;
mod project_file;
mod scheme;
mod sizing;
mod supports;
#[cfg(test)]
mod tests;
mod walls;
mod zones;

use std::path::Path;
use std::sync::Arc;

use crate::cad::{self, Sketch};
use crate::diagnostic::{Diagnostic, error, warning};
use crate::model::{Architecture, Floor};
use crate::outcome::Outcome;
use crate::project::{Override, Project};
use crate::recognise::{self, architecture};
use crate::sheet::Underlay;
use crate::wording::phrase;
use crate::{Progress, export, loading, sheet};
use project_file::ProjectText;
pub use project_file::{DRAWING, PROJECT};
use scheme::Scheme;

/// In cm: of a beam or a column in a usual wall.
const WIDTH: f64 = 14.0;
/// The most designs that are tried, which bounds the time.
const MOST_TRIALS: usize = 9;
const MOST_WHOLE_TRIALS: usize = 5;

pub struct Request<'a> {
    pub plan: &'a Path,
    /// Where the files will be saved.
    pub folder: &'a Path,
    pub view: Option<&'a str>,
    pub scale: Option<f64>,
    /// How many floors like this one the columns carry.
    pub storeys: u32,
    /// Settings for the project file.
    pub overrides: &'a [Override],
}

pub struct Proposal {
    pub drawing: Vec<u8>,
    pub project: String,
    /// What `design` makes of the two.
    pub outcome: Outcome,
    pub diagnostics: Vec<Diagnostic>,
}

/// What stays the same from one trial to the next.
#[derive(Clone)]
struct Job<'a> {
    architecture: Arc<Architecture>,
    text: ProjectText<'a>,
    progress: Progress<'a>,
}

pub fn propose(request: &Request, progress: Progress) -> Result<Proposal, Diagnostic> {
    let file = request.plan;
    progress(phrase!("progress.reading", file = file));
    let (sketch, mut diagnostics) = cad::read(file)?;
    refuse_formwork(&sketch, file)?;
    let layers = ProjectText::wall_layers(request.overrides)?;
    let reading = architecture::read(&sketch, file, request.scale, &layers)?;
    let plan = reading.asked_for(request.view, file)?[0];
    diagnostics.extend(reading.diagnostics.iter().cloned());
    if request.view.is_none() && !reading.others(plan).is_empty() {
        diagnostics.push(warning!(
            "architecture-other-plans",
            title = plan.title().unwrap_or("–"),
            titles = reading.others(plan)
        ));
    }
    let architecture = Arc::new(plan.architecture.clone());
    let scheme = Scheme::lay_out(&architecture).ok_or_else(|| error!("no-rooms", file = file))?;
    let text =
        ProjectText { request, window: architecture.bounds(), cm_per_unit: reading.cm_per_unit, is_whole: false };
    let mut job = Job { architecture, text, progress };
    let (mut scheme, mut outcome) = job.sized(scheme, MOST_TRIALS)?;
    if flexible_beams(&outcome).is_some() {
        let whole = Job { text: ProjectText { is_whole: true, ..text }, ..job.clone() };
        let (resized, as_a_whole) = whole.sized(scheme.clone(), MOST_WHOLE_TRIALS)?;
        // The caller's own choice of method wins over the file's.
        if as_a_whole.passes() && as_a_whole.floors[0].by_panels.is_some() {
            (job, scheme, outcome) = (whole, resized, as_a_whole);
        }
    }
    diagnostics.extend(findings(&scheme, &job.architecture, &outcome));
    let floor = scheme.floor();
    let underlay = Underlay { sketch: &sketch, cm_per_unit: text.cm_per_unit, architecture: &job.architecture };
    let drawing = job.drawing(&floor, &job.text.project(&floor)?, Some(&underlay))?;
    Ok(Proposal { drawing, project: job.text.written(&floor)?, outcome, diagnostics })
}

/// The warning that the panels' bars cannot be trusted.
fn flexible_beams(outcome: &Outcome) -> Option<&Diagnostic> {
    outcome.floors[0].diagnostics.iter().find(|finding| finding.code == "flexible-beams")
}

/// The faces of a formwork plan's beams would pass for walls.
fn refuse_formwork(sketch: &Sketch, file: &Path) -> Result<(), Diagnostic> {
    let entry = crate::project::FloorEntry { drawing: file.to_owned(), ..Default::default() };
    let is_formwork = recognise::beam_and_slab_names(sketch) >= recognise::MANY_NAMES
        && recognise::recognise(sketch, &entry).is_ok_and(|found| !found.floor.slabs.is_empty());
    if is_formwork { Err(error!("already-formwork", file = file)) } else { Ok(()) }
}

impl Job<'_> {
    /// Sizes grow from lean ones until every check passes; then deeper beams are tried, and kept if they cost less.
    fn sized(&self, mut scheme: Scheme, most_trials: usize) -> Result<(Scheme, Outcome), Diagnostic> {
        let faults = |outcome: &Outcome| -> usize {
            outcome.lots().map(|lot| lot.failed_checks().count() + lot.omissions().count()).sum()
        };
        let rank = |outcome: &Outcome| (faults(outcome), sizing::cost(&outcome.floors[0]));
        let mut best: Option<(Scheme, Outcome)> = None;
        for trial in 1..=most_trials {
            (self.progress)(phrase!("proposal.trial", trial = trial));
            let (outcome, mut next) = (self.design(&scheme)?, scheme.clone());
            let is_last = trial == most_trials || best.as_ref().is_some_and(|(_, best)| best.passes());
            let are_columns_short = sizing::size_columns(&mut next, &outcome.floors[0]) && !is_last;
            let is_changed =
                sizing::mend(&mut next, &outcome) || are_columns_short || sizing::ease(&mut next, &outcome.floors[0]);
            if !are_columns_short && best.as_ref().is_none_or(|(_, best)| rank(&outcome) < rank(best)) {
                best = Some((scheme, outcome));
            }
            scheme = next;
            if is_last || !is_changed {
                break;
            }
        }
        Ok(best.expect("the last trial is kept if no other was"))
    }

    fn drawing(&self, floor: &Floor, project: &Project, underlay: Option<&Underlay>) -> Result<Vec<u8>, Diagnostic> {
        export::plan_dxf(&sheet::proposal(floor, underlay, &project.wording), self.text.cm_per_unit)
    }

    /// From the very bytes that would be saved, so that `design` can find nothing else in them.
    fn design(&self, scheme: &Scheme) -> Result<Outcome, Diagnostic> {
        let floor = scheme.floor();
        let project = self.text.project(&floor)?;
        let (sketch, _) = cad::read_bytes(self.drawing(&floor, &project, None)?)?;
        let (settings, entry) = (&project.settings, &project.settings.floor[0]);
        let load =
            |floor: &mut Floor, _| Ok(loading::lay(Arc::clone(&self.architecture), entry, &settings.loads, floor));
        let read = crate::read_floor(&Arc::new(sketch), Vec::new(), entry, settings, load)?;
        Ok(crate::design_read(crate::stacked(vec![read], settings), project, &|_| ()))
    }
}

/// What the engineer must know of the draft.
fn findings(scheme: &Scheme, architecture: &Architecture, outcome: &Outcome) -> Vec<Diagnostic> {
    let mut findings = vec![warning!("proposal-is-a-draft")];
    findings.extend(
        outcome.building.is_none().then(|| warning!("columns-guessed", storeys = outcome.floors[0].floor.repeat)),
    );
    let exposed: Vec<_> = scheme.columns.iter().filter(|post| !post.is_hidden()).collect();
    if let Some(first) = exposed.first() {
        let names: Vec<&String> = exposed.iter().map(|post| &post.name).collect();
        findings.push(warning!("columns-in-the-open", columns = names).at(scheme.world(first.support.at)));
    }
    let hinged =
        scheme.beams.iter().flat_map(|beam| beam.hinges.iter().map(|column| format!("{}–{column}", beam.name)));
    let hinged: Vec<String> = hinged.collect();
    findings.extend((!hinged.is_empty()).then(|| warning!("proposal-hinges", joints = hinged)));
    findings.extend(flexible_beams(outcome).cloned());
    findings.extend(scheme.stairs().map(|at| warning!("stair-left-open").at(at)));
    findings.extend(architecture.rooms().next().is_none().then(|| warning!("rooms-unnamed")));
    findings
}
