//! A plan's frame made into a floor: corrected, filled with slabs, its gaps in knowledge filled and reported.

use std::collections::BTreeSet;

use super::assumptions;
use super::corrections::Corrector;
use super::frame::joints;
use super::frame::legend;
use super::frame::{Frame, give_names, whole_axis};
use super::names::{Namer, natural};
use super::plan::shapes::Shape;
use super::plan::{Placement, Plan};
use super::sheet::Sheet;
use super::sheet::grammar::Kind;
use super::slabs::bays;
use super::slabs::{self, Draft};
use crate::diagnostic::{Diagnostic, error, note, warning};
use crate::geometry::{Point, Region, Segment};
use crate::model::{Beam, Floor, Slab, SlabKind, Wall};
use crate::project::FloorEntry;
use crate::units::*;

pub fn assemble(
    sheet: &Sheet,
    plan: &Plan,
    shapes: &[Shape],
    mut frame: Frame,
    entry: &FloorEntry,
) -> Result<(Floor, Vec<Diagnostic>), Diagnostic> {
    let labelled: Vec<(Kind, String)> =
        plan.labels.iter().filter_map(|label| Some((label.kind?, label.name.clone()))).collect();
    let mut namer = Namer::new(labelled.iter().map(|(_, name)| name.clone()));
    let corrector = Corrector { entry, placement: plan.placement, labelled };
    frame.name(&mut namer);
    frame.findings.extend(legend::starting(&mut frame.columns));
    let changes = corrector.frame(&mut frame)?;
    let mut findings = std::mem::take(&mut frame.findings);

    let solids = frame.solids();
    let mut claims = bays::claims(plan);
    corrector.claims(&mut claims)?;
    entry.slab.iter().filter(|(_, slab)| slab.at.is_some()).for_each(|(name, _)| namer.reserve(name));
    let bays = bays::find(plan, &frame, &solids, &claims, &changes.removed);
    findings.extend(bays.findings);
    let (mut drafts, mut voids) = slabs::fill(plan, bays.found, shapes, &solids, &changes.added, &mut findings);
    name_slabs(&mut drafts, &mut namer, &mut findings);
    let is_removed = |slab: &&Slab| entry.slab.get(&slab.name).is_some_and(|own| own.remove);
    let removed = drafts.iter().map(|draft| &draft.slab).filter(is_removed);
    let removed_slabs = removed.map(|slab| (slab.name.clone(), plan.placement.world(slabs::place(slab)))).collect();
    corrector.slabs(&mut drafts, &mut voids, &solids, &claims)?;

    assumptions::depths(sheet, &mut frame, &mut findings);
    assumptions::thicknesses(&mut drafts, plan.usual_thickness(), &mut findings);
    let cut = |Draft { mut slab, .. }| {
        slab.clear = slabs::without(&slab.clear, &slab.openings)?;
        Some(slab)
    };
    let wall = |wall: &Beam| Wall { name: wall.name.clone(), axis: whole_axis(wall), thickness: wall.pieces[0].width };
    let mut floor = Floor {
        walls: frame.walls.iter().map(wall).collect(),
        columns: frame.columns,
        beams: frame.beams,
        slabs: drafts.into_iter().filter_map(cut).collect(),
        voids,
        removed_slabs,
        ..Floor::default()
    };
    report(plan, &floor, entry, &bays.absorbed, &mut findings)?;
    put_back(&mut floor, plan.placement);
    findings.iter_mut().for_each(|finding| finding.at = finding.at.map(|at| plan.placement.world(at)));
    Ok((floor, findings))
}

fn name_slabs(drafts: &mut [Draft], namer: &mut Namer, findings: &mut Vec<Diagnostic>) {
    for (prefix, stairs) in [("L", false), ("LE", true)] {
        let own = drafts.iter_mut().filter(|draft| (draft.slab.kind == SlabKind::Stair) == stairs);
        let (presumed, shown): (Vec<_>, Vec<_>) = own.partition(|draft| draft.presumed);
        for (drafts, is_presumed) in [(shown, false), (presumed, true)] {
            let members = drafts.into_iter().map(|draft| (slabs::place(&draft.slab), &mut draft.slab.name));
            for (at, name) in give_names(members, prefix, namer, findings) {
                let finding = if is_presumed {
                    warning!("unlabelled-bay", name = &name)
                } else {
                    warning!("unlabelled-member", name = &name)
                };
                findings.push(finding.at(at).about(&name));
            }
        }
    }
}

/// Adds the labels that found no member and the slabs at other levels, and drops what the entries have settled.
fn report(
    plan: &Plan,
    floor: &Floor,
    entry: &FloorEntry,
    absorbed: &[String],
    findings: &mut Vec<Diagnostic>,
) -> Result<(), Diagnostic> {
    let columns = floor.columns.iter().map(|column| &column.name);
    let names =
        columns.chain(floor.beams.iter().map(|beam| &beam.name)).chain(floor.walls.iter().map(|wall| &wall.name));
    let mut present = BTreeSet::new();
    if let Some(twice) = names.chain(floor.slabs.iter().map(|slab| &slab.name)).find(|name| !present.insert(*name)) {
        return Err(error!("name-taken", name = twice).about(twice));
    }
    findings.retain(|finding| {
        let Some(name) = finding.element.as_ref().filter(|name| !name.is_empty()) else {
            let is_placed = |at: Point| floor.slabs.iter().any(|slab| slab.clear.contains(at));
            return !(matches!(finding.code, "empty-bay" | "outline-ignored") && finding.at.is_some_and(is_placed));
        };
        let is_settled = match finding.code {
            "beam-width" => entry.beam.get(name).is_some_and(|beam| beam.width.is_some()),
            "column-size" => {
                entry.column.get(name).is_some_and(|column| column.size.is_some() || column.outline.is_some())
            }
            "crossed-slab" | "hatched-slab" => {
                entry.slab.get(name).is_some_and(|slab| slab.level.is_some() || slab.at.is_some())
            }
            "label-beside" | "stair-well" | "lines-in-slab" => {
                entry.slab.get(name).is_some_and(|slab| slab.outline.is_some() || slab.openings.is_some())
            }
            "unlabelled-bay" => entry.slab.contains_key(name),
            _ => false,
        };
        present.contains(name) && !is_settled
    });
    present.extend(
        entry.column.keys().chain(entry.beam.keys()).chain(entry.wall.keys()).chain(entry.slab.keys()).chain(absorbed),
    );
    for label in plan.labels.iter().filter(|label| label.kind.is_some() && present.insert(&label.name)) {
        let name = &label.name;
        let finding = match label.kind {
            Some(Kind::Column) => error!("column-not-found", name = name),
            Some(Kind::Beam) => error!("beam-not-found", name = name),
            Some(Kind::Wall) => error!("wall-not-found", name = name),
            _ => error!("slab-not-found", name = name),
        };
        findings.push(finding.at(label.at()).about(name));
    }
    let is_drawn = |name: &String| entry.slab.get(name).is_none_or(|slab| slab.level.is_none());
    for slab in floor.slabs.iter().filter(|slab| slab.level != Length::ZERO && is_drawn(&slab.name)) {
        findings.push(
            note!("slab-level", name = &slab.name, level = slab.level.cm()).at(slabs::place(slab)).about(&slab.name),
        );
    }
    Ok(())
}

/// To the drawing's coordinates, and into the order of the names.
fn put_back(floor: &mut Floor, placement: Placement) {
    let region = |region: &mut Region| *region = region.mapped(|at| placement.world(at));
    let line = |line: &mut Segment| *line = Segment::new(placement.world(line.start), placement.world(line.end));
    floor.columns.iter_mut().for_each(|column| region(&mut column.outline));
    floor.walls.iter_mut().for_each(|wall| line(&mut wall.axis));
    floor.voids.iter_mut().for_each(region);
    for beam in &mut floor.beams {
        beam.pieces.iter_mut().for_each(|piece| line(&mut piece.axis));
        joints::set_forward(beam);
    }
    for slab in &mut floor.slabs {
        region(&mut slab.clear);
        slab.openings.iter_mut().for_each(region);
        if let SlabKind::Ribbed(ribs) = &mut slab.kind {
            ribs.direction = ribs.direction.map(|direction: Point| direction.rotated(placement.turn));
        }
    }
    floor.columns.sort_by_cached_key(|column| natural(&column.name));
    floor.beams.sort_by_cached_key(|beam| natural(&beam.name));
    floor.walls.sort_by_cached_key(|wall| natural(&wall.name));
    floor.slabs.sort_by_cached_key(|slab| natural(&slab.name));
}
