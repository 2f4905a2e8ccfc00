//! Reinforced-concrete detailing to NBR 6118, straight from the formwork plan.

mod analysis;
mod cad;
mod check;
mod cli;
mod columns;
mod design;
mod detail;
mod diagnostic;
mod export;
mod fem;
mod geometry;
mod loading;
mod lot;
mod model;
mod nbr;
mod outcome;
mod project;
mod propose;
mod recognise;
mod serve;
mod sheet;
#[cfg(test)]
mod testing;
mod units;
mod verify;
mod wording;

use std::sync::Arc;

use cad::{Shelf, Sketch};
pub use cli::run;
use diagnostic::{Diagnostic, error};
use outcome::{AnalysedFloor, DesignedBuilding, DesignedFloor, Outcome, ReadFloor};
use project::{FloorEntry, Project, ProjectFile};
use rayon::prelude::*;
use wording::{Phrase, phrase};

/// Is told each step as it starts.
type Progress<'a> = &'a (dyn Fn(Phrase) + Sync);

/// The whole way, short of the documents.
fn design(project: Project, shelf: &mut Shelf, progress: Progress) -> Result<Outcome, Diagnostic> {
    let read = read(&project, shelf, progress)?;
    Ok(design_read(read, project, progress))
}

fn design_read(read: Vec<ReadFloor>, project: Project, progress: Progress) -> Outcome {
    let originals = read.iter().map(ReadFloor::original).collect();
    let mut analysed = analyse_floors(read, &project.settings, progress);
    let building = design_building(&mut analysed, &project.settings, progress);
    let floors = analysed.into_par_iter().map(|floor| design_floor(floor, &project.settings, progress)).collect();
    let ProjectFile { analysis, criteria, documents, .. } = project.settings;
    Outcome { floors, originals, building, analysis, criteria, documents, wording: project.wording }
}

fn read(project: &Project, shelf: &mut Shelf, progress: Progress) -> Result<Vec<ReadFloor>, Diagnostic> {
    let (settings, mut opened) = (&project.settings, Vec::new());
    for alike in settings.floor.chunk_by(|one, next| one.drawing == next.drawing) {
        progress(phrase!("progress.reading", file = alike[0].drawing.as_path()));
        let drawing = shelf.read(&alike[0].drawing);
        for entry in alike {
            let architects = entry.architecture.as_deref().map(|file| Ok((file, shelf.read(file)?))).transpose();
            opened.push((entry, drawing.clone(), architects));
        }
    }
    let recognised = opened.into_par_iter().map(|(entry, drawing, architects)| {
        let ((sketch, findings), architects) = (drawing?, architects?);
        read_floor(&sketch, findings, entry, settings, |floor, cm_per_unit| {
            let Some((file, (sketch, findings))) = architects else { return Ok(Vec::new()) };
            Ok([findings, loading::load_floor(&sketch, file, cm_per_unit, entry, &settings.loads, floor)?].concat())
        })
    });
    // In order, so that of several faults the lowest floor's is the one reported.
    let mut floors: Vec<ReadFloor> = Vec::new();
    for read in recognised.collect::<Vec<_>>() {
        let read = read?;
        if floors.iter().any(|other| other.floor.name == read.floor.name) {
            return Err(error!("floor-named-twice", name = read.floor.name));
        }
        floors.push(read);
    }
    Ok(stacked(floors, &project.settings))
}

fn stacked(mut floors: Vec<ReadFloor>, settings: &ProjectFile) -> Vec<ReadFloor> {
    let findings = analysis::stack(&mut Vec::from_iter(floors.iter_mut().map(|read| &mut read.floor)), settings);
    floors.iter_mut().zip(findings).for_each(|(read, findings)| read.diagnostics.extend(findings));
    floors
}

/// `load` puts the architect's walls and rooms on the floor, and is told its drawing's scale.
fn read_floor(
    sketch: &Arc<Sketch>,
    mut diagnostics: Vec<Diagnostic>,
    entry: &FloorEntry,
    settings: &ProjectFile,
    load: impl FnOnce(&mut model::Floor, f64) -> Result<Vec<Diagnostic>, Diagnostic>,
) -> Result<ReadFloor, Diagnostic> {
    let recognise::Recognition { mut floor, title, other_titles, cm_per_unit, window, diagnostics: mut evidence } =
        recognise::recognise(sketch, entry)?;
    floor.name = entry.floor_name(title.as_deref());
    let notes = recognise::notes::apply(sketch, cm_per_unit, window, entry, &mut floor);
    recognise::notes::retract(&mut evidence, &notes);
    let mut walls = load(&mut floor, cm_per_unit)?;
    let assumptions = project::apply(settings, entry, &mut floor)?;
    let (panels, doubts) = analysis::panels(&floor, &settings.analysis)?;
    analysis::check_overrides(&floor, &settings.analysis)?;
    walls.extend(loading::add_parapets(&mut floor, &panels, &settings.loads));
    diagnostics.extend([evidence, notes, walls, assumptions, doubts].concat());
    Ok(ReadFloor { floor, panels, diagnostics, sketch: Arc::clone(sketch), cm_per_unit, window, title, other_titles })
}

/// From the top down, so that a beam is analysed under the column that starts on it.
fn analyse_floors(read: Vec<ReadFloor>, settings: &ProjectFile, progress: Progress) -> Vec<AnalysedFloor> {
    let (mut floors, mut descent) = (Vec::new(), analysis::Descent::default());
    for mut read in read.into_iter().rev() {
        descent.arrive(&mut read.floor);
        let analysed = analyse_floor(read, settings, progress);
        descent.pass(&analysed.floor, &analysed.frame);
        floors.insert(0, analysed);
    }
    floors
}

/// Where the floors form a building. Their beams' envelopes then cover its forces too.
fn analyse_building(
    floors: &mut [AnalysedFloor],
    settings: &ProjectFile,
    progress: Progress,
) -> Option<(analysis::BuildingForces, analysis::Stability)> {
    floors.first()?.floor.placement.as_ref()?;
    progress(phrase!("progress.building"));
    let levels =
        floors.iter().map(|AnalysedFloor { floor, panels, frame, .. }| analysis::Level { floor, panels, frame });
    let (found, parts) = analysis::building(&Vec::from_iter(levels), settings);
    for (floor, analysis::FloorPart { beams, checks, diagnostics }) in floors.iter_mut().zip(parts) {
        beams.cover(&mut floor.frame);
        floor.sway = beams;
        floor.checks.extend(checks);
        floor.diagnostics.extend(diagnostics);
    }
    found
}

fn design_building(
    floors: &mut [AnalysedFloor],
    settings: &ProjectFile,
    progress: Progress,
) -> Option<DesignedBuilding> {
    let (forces, stability) = analyse_building(floors, settings, progress)?;
    progress(phrase!("progress.columns"));
    let columns = columns::design_columns(&forces, &settings.soil, &settings.criteria);
    Some(DesignedBuilding { forces, stability, columns })
}

fn analyse_floor(read: ReadFloor, settings: &ProjectFile, progress: Progress) -> AnalysedFloor {
    let ReadFloor { floor, panels, diagnostics, .. } = read;
    progress(phrase!("progress.analysing", floor = &floor.name));
    let analysis::FloorForces { slabs: forces, frame, checks, findings, whole } =
        analysis::floor_forces(&floor, &panels, &settings.analysis);
    AnalysedFloor {
        floor,
        panels,
        forces,
        frame,
        whole,
        sway: Default::default(),
        checks,
        diagnostics: [diagnostics, findings].concat(),
    }
}

fn design_floor(analysed: AnalysedFloor, settings: &ProjectFile, progress: Progress) -> DesignedFloor {
    let AnalysedFloor { floor, panels, forces, frame, whole, sway, checks: balance, diagnostics } = analysed;
    let criteria = &settings.criteria;
    progress(phrase!("progress.detailing", floor = &floor.name));
    let (material_checks, material_findings) = design::durability(&floor);
    let mut slabs = design::slabs(&floor, &panels, &forces, criteria);
    let mut ribs = design::ribs(&floor, &panels, &forces, &slabs.bands, criteria);
    let analyse_slabs = |floor: &model::Floor| analysis::slabs_again(floor, &panels, &settings.analysis);
    design::add_rib_remedies(&floor, &panels, &slabs.bands, criteria, &mut ribs.checks, analyse_slabs);
    slabs.bands.append(&mut ribs.bands);
    let mut beams = design::beams(&floor, &panels, &frame, criteria);
    let mend_beams = || {
        design::add_remedies(&floor, &panels, criteria, &mut beams.checks, !sway.is_empty(), |trial| {
            let mut frame = analysis::frame_again(trial, &panels, &forces, whole.as_ref(), &settings.analysis);
            sway.cover(&mut frame);
            frame
        })
    };
    let place_bars = || {
        let steel = (&mut slabs.steel[..], &mut ribs.steel[..]);
        let sinking = whole.as_ref().map(|whole| design::sinking(&floor, &panels, whole, steel, &beams.steel));
        if whole.is_none() {
            slabs.diagnostics.extend(design::yielding(&floor, (&panels, &forces), &frame, &slabs.steel));
        }
        let (mut runs, bar_checks, bar_findings) = detail::slab_bars(&floor, &panels, &slabs, &ribs.steel, criteria);
        let (mut detailed, beam_runs) = detail::beam_bars(&floor, beams.steel, criteria);
        runs.extend(beam_runs);
        let marks = detail::marks(runs);
        detail::number_beams(&mut detailed, &marks);
        (detail::cutting_plans(&marks), marks, detailed, [sinking.unwrap_or_default(), bar_checks], bar_findings)
    };
    let ((), (cutting, marks, detailed, [sinking, bar_checks], bar_findings)) = rayon::join(mend_beams, place_bars);
    let mut designed = DesignedFloor {
        cutting,
        quantities: design::quantities(&floor, &panels),
        checks: [material_checks, balance, slabs.checks, ribs.checks, bar_checks, beams.checks, sinking].concat(),
        diagnostics: [
            diagnostics,
            material_findings,
            slabs.diagnostics,
            ribs.diagnostics,
            bar_findings,
            beams.diagnostics,
        ]
        .concat(),
        steel: slabs.steel,
        ribs: ribs.steel,
        beams: detailed,
        floor,
        panels,
        forces,
        frame,
        by_panels: whole.map(|whole| whole.by_panels),
        marks,
    };
    let verified = verify::verify(&designed, criteria);
    designed.checks.extend(verified);
    designed
}
