//! Sizes that the plan does not give, taken from the rest of the sheet or assumed, and reported either way.

use super::choose::commonest;
use super::frame::{self, Frame, whole_axis};
use super::names::folded;
use super::plan::solids::Solids;
use super::sheet::Sheet;
use super::sheet::grammar::{self, Kind};
use super::slabs::{self, Draft};
use crate::diagnostic::{Diagnostic, warning};
use crate::model::Beam;
use crate::units::*;

/// In cm.
const DEPTHS_BY_SPAN: (f64, f64) = (30.0, 80.0);

/// Depths for the pieces that have none.
pub fn depths(sheet: &Sheet, frame: &mut Frame, findings: &mut Vec<Diagnostic>) {
    let known = |beam: &Beam| commonest(beam.pieces.iter().map(|piece| piece.height.cm()).filter(|depth| *depth > 0.0));
    let lacks_depth = |beam: &Beam| beam.pieces.iter().any(|piece| piece.height == Length::ZERO);
    if !frame.beams.iter().any(lacks_depth) {
        return;
    }
    let usual = commonest(frame.beams.iter().filter_map(known));
    let (columns, general) = (frame::outlines(&frame.columns), general_sections(sheet));
    for beam in frame.beams.iter_mut().filter(|beam| lacks_depth(beam)) {
        let (name, width) = (beam.name.clone(), beam.pieces[0].width.cm());
        let namesakes = sheet.labels.iter().filter(|label| label.is(Kind::Beam) && label.name == name);
        let listed = sole_depth(namesakes.filter_map(|label| label.facts.size), width);
        let (depth, finding) =
            match listed.or_else(|| sole_depth(general.iter().copied(), width)).filter(|_| known(beam).is_none()) {
                Some(depth) => (depth, warning!("depth-from-sheet", name = &name, width = width, depth = depth)),
                None => {
                    let depth = known(beam).or(usual).unwrap_or_else(|| by_span(beam, &columns));
                    (depth, warning!("assumed-depth", name = &name, width = width, depth = depth))
                }
            };
        beam.pieces.iter_mut().filter(|piece| piece.height == Length::ZERO).for_each(|piece| piece.height = cm(depth));
        findings.push(finding.at(beam.pieces[beam.pieces.len() / 2].axis.middle()).about(&name));
    }
}

/// From notes such as "vigas não indicadas 14x40".
fn general_sections(sheet: &Sheet) -> Vec<[f64; 2]> {
    let notes = sheet.texts.iter().filter(|text| text.words.len() < 120).map(|text| folded(&text.words));
    notes.filter(|words| words.contains("VIGAS")).filter_map(|words| grammar::size_in(&words)).collect()
}

/// The depth of the sections of this width, when they all agree.
fn sole_depth(sections: impl Iterator<Item = [f64; 2]>, width: f64) -> Option<f64> {
    let mut depths = sections.filter(|section| (section[0] - width).abs() <= 1.0).map(|section| section[1]);
    depths.next().filter(|first| depths.all(|other| other == *first))
}

/// A tenth of the longest span between columns.
fn by_span(beam: &Beam, columns: &Solids) -> f64 {
    let axis = whole_axis(beam);
    let supports = columns.chords(axis, beam.pieces[0].width.cm()).into_iter().map(|(from, to)| (from + to) / 2.0);
    let stops: Vec<f64> = [0.0].into_iter().chain(supports).chain([axis.length()]).collect();
    let longest = stops.windows(2).map(|span| span[1] - span[0]).fold(0.0, f64::max);
    cm(longest / 10.0).round_up(cm(5.0)).cm().round().clamp(DEPTHS_BY_SPAN.0, DEPTHS_BY_SPAN.1)
}

pub fn thicknesses(drafts: &mut [Draft], usual: f64, findings: &mut Vec<Diagnostic>) {
    for slab in drafts.iter_mut().map(|draft| &mut draft.slab).filter(|slab| slab.thickness == Length::ZERO) {
        slab.thickness = cm(usual);
        let finding = warning!("assumed-thickness", name = &slab.name, thickness = usual);
        findings.push(finding.at(slabs::place(slab)).about(&slab.name));
    }
}
