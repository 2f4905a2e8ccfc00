//! `armador propose`.

use super::arguments::Proposing;
use super::progress::Progress;
use super::{Status, summary, terminal};
use crate::diagnostic::{Diagnostic, Severity, error};
use crate::export;
use crate::project::{self, Override};
use crate::propose::{self, Proposal, Request};
use crate::wording::{fixed, phrase};

const SHOWN_FAILURES: usize = 20;

pub fn run(call: &Proposing) -> Result<Status, Diagnostic> {
    if project::is_project_file(&call.plan) {
        return Err(error!("propose-needs-drawing", file = call.plan.as_path()));
    }
    let files = [propose::DRAWING, propose::PROJECT].map(|name| call.output.join(name));
    for file in files.iter().filter(|file| file.symlink_metadata().is_ok()) {
        if file.canonicalize().is_ok_and(|file| call.plan.canonicalize().is_ok_and(|plan| plan == file)) {
            return Err(error!("output-is-input", file = file.as_path()));
        }
        if !call.force {
            return Err(error!("file-exists", file = file.as_path()));
        }
    }
    let overrides = call.set.iter().map(|typed| Override::parse(typed)).collect::<Result<Vec<_>, _>>()?;
    let Proposing { plan, output, view, scale, storeys, .. } = call;
    let request = Request {
        plan,
        folder: output,
        view: view.as_deref(),
        scale: *scale,
        storeys: *storeys,
        overrides: &overrides,
    };
    let progress = Progress::start();
    let Proposal { drawing, project, outcome, diagnostics } = propose::propose(&request, &|step| progress.show(&step))?;
    let [drawing_file, project_file] = files;
    export::store(&[(drawing_file.clone(), drawing), (project_file.clone(), project.into_bytes())])?;
    drop(progress);

    let designed = &outcome.floors[0];
    terminal::say(&summary::members(&designed.floor));
    let doubts = diagnostics.iter().filter(|finding| finding.severity != Severity::Note);
    let of_loads =
        designed.diagnostics.iter().filter(|finding| ["walls-off-floor", "rooms-unknown"].contains(&finding.code));
    summary::print_findings(doubts.chain(of_loads).chain(outcome.lots().flat_map(|lot| lot.omissions())));
    let failed: Vec<_> = outcome.lots().flat_map(|lot| lot.failed_checks()).collect();
    failed.iter().copied().take(SHOWN_FAILURES).for_each(terminal::failed_check);
    let concrete = designed.quantities.slabs.plus(designed.quantities.beams).concrete;
    terminal::say(&phrase!(
        "proposal.quantities",
        concrete = fixed(concrete.m3(), 1),
        steel = fixed(designed.marks.iter().map(|mark| mark.mass().kg()).sum(), 0)
    ));
    terminal::say(&phrase!("proposal.written", drawing = drawing_file.as_path(), project = project_file.as_path()));
    let (failed, checks) = (failed.len(), outcome.lots().map(|lot| lot.checks().count()).sum::<usize>());
    let passes = outcome.passes();
    terminal::say(&if passes {
        phrase!("summary.passed", checks = checks)
    } else {
        phrase!("proposal.unfinished", failed = failed, checks = checks)
    });
    Ok(if passes { Status::Passed } else { Status::Incomplete })
}
