//! What `design` says: what was found, assumed and failed, how much steel, which files.

use std::collections::BTreeMap;
use std::path::Path;

use super::terminal;
use crate::diagnostic::{Diagnostic, Severity};
use crate::export::Document;
use crate::lot::Lot;
use crate::model::{Floor, SlabKind};
use crate::outcome::{DesignedBuilding, Outcome};
use crate::units::Mass;
use crate::wording::{Phrase, fixed, phrase};

const SHOWN_OF_A_CODE: usize = 3;
const SHOWN_FAILURES: usize = 20;

pub fn print(outcome: &Outcome, folder: &Path, written: &[Document]) {
    for designed in &outcome.floors {
        terminal::say(&members(&designed.floor));
        print_faults(designed.into());
    }
    outcome.building.iter().for_each(|designed| terminal::say(&building(designed)));
    if let Some(columns) = outcome.columns() {
        let lifts: usize = columns.stacks.iter().map(|column| column.lifts.len()).sum();
        terminal::say(&phrase!("summary.lifts", lifts = lifts, footings = columns.footings().count()));
        print_faults(Lot::Columns(columns));
    }
    terminal::say(&steel(outcome));
    let files: Vec<String> = written.iter().map(|document| document.file_name()).collect();
    terminal::say(&phrase!("summary.files", files = files, folder = folder));
    terminal::say(&verdict(outcome));
}

pub fn members(floor: &Floor) -> Phrase {
    let stairs = floor.slabs.iter().filter(|slab| slab.kind == SlabKind::Stair).count();
    let counts = [
        (floor.slabs.len() - stairs, phrase!("summary.slab"), phrase!("summary.slabs")),
        (stairs, phrase!("summary.stair"), phrase!("summary.stairs")),
        (floor.beams.len(), phrase!("summary.beam"), phrase!("summary.beams")),
        (floor.columns.len(), phrase!("summary.column"), phrase!("summary.columns")),
        (floor.walls.len(), phrase!("summary.wall"), phrase!("summary.walls")),
    ];
    let present = counts.into_iter().filter(|(count, ..)| *count > 0);
    let counted = present
        .map(|(count, one, many)| phrase!("summary.count", count = count, what = if count == 1 { one } else { many }));
    phrase!("summary.floor", floor = &floor.name, members = counted.collect::<Vec<_>>())
}

fn print_faults(lot: Lot) {
    for severity in [Severity::Warning, Severity::Error] {
        print_findings(lot.diagnostics().iter().filter(|finding| finding.severity == severity));
    }
    lot.failed_checks().take(SHOWN_FAILURES).for_each(terminal::failed_check);
    print_rest(lot.failed_checks().count(), SHOWN_FAILURES);
}

/// Findings of one code stand together, and share their fix where it is the same.
pub fn print_findings<'a>(findings: impl Iterator<Item = &'a Diagnostic>) {
    let mut by_code: BTreeMap<&str, Vec<&Diagnostic>> = BTreeMap::new();
    findings.for_each(|finding| by_code.entry(finding.code).or_default().push(finding));
    for alike in by_code.values() {
        let lines: Vec<[String; 2]> =
            alike.iter().take(SHOWN_OF_A_CODE).map(|&one| terminal::finding_lines(one)).collect();
        for (index, [message, fix]) in lines.iter().enumerate() {
            terminal::message(message);
            if lines.get(index + 1).is_none_or(|[_, next]| next != fix) {
                terminal::message(fix);
            }
        }
        print_rest(alike.len(), SHOWN_OF_A_CODE);
    }
}

fn print_rest(count: usize, shown: usize) {
    if count > shown {
        terminal::message(&terminal::english(&phrase!("summary.more", count = count - shown)));
    }
}

fn building(DesignedBuilding { forces, stability, .. }: &DesignedBuilding) -> Phrase {
    phrase!(
        "summary.building",
        storeys = forces.storeys.len(),
        height = forces.storeys.last().map_or(0.0, |top| top.level.metres()),
        gamma_x = fixed(stability.ways[0].gamma_z, 3),
        gamma_y = fixed(stability.ways[1].gamma_z, 3),
        order = stability.second_order.phrase(),
        wind =
            stability.wind.map_or(phrase!("summary.no-wind"), |[wind, _]| phrase!("summary.wind", speed = wind.speed)),
    )
}

fn steel(outcome: &Outcome) -> Phrase {
    let mut by_size = BTreeMap::new();
    for lot in outcome.lots() {
        for mark in lot.marks() {
            *by_size.entry(mark.rebar).or_insert(Mass::ZERO) += mark.mass() * f64::from(lot.repeat());
        }
    }
    if by_size.is_empty() {
        return phrase!("summary.no-steel");
    }
    let sizes = by_size
        .iter()
        .map(|(bar, mass)| phrase!("summary.size", diameter = bar.diameter_mm(), mass = fixed(mass.kg(), 0)));
    phrase!("summary.steel", mass = fixed(outcome.steel_mass().kg(), 0), sizes = sizes.collect::<Vec<_>>())
}

fn verdict(outcome: &Outcome) -> Phrase {
    let total = |count: fn(Lot) -> usize| outcome.lots().map(count).sum::<usize>();
    let (checks, failed) = (total(|lot| lot.checks().count()), total(|lot| lot.failed_checks().count()));
    match (failed, total(|lot| lot.omissions().count())) {
        (0, 0) => phrase!("summary.passed", checks = checks),
        (0, _) => phrase!("summary.incomplete", checks = checks),
        (_, 0) => phrase!("summary.failed", failed = failed, checks = checks),
        _ => phrase!("summary.failed-and-incomplete", failed = failed, checks = checks),
    }
}
