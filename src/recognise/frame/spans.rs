//! A run of faces shared out among the names and sections written along it.

use super::beams::{Run, WIDTH_TOLERANCE, has_width};
use crate::diagnostic::{Diagnostic, warning};
use crate::model::{Beam, BeamPiece, Sourced};
use crate::recognise::plan::Plan;
use crate::recognise::plan::solids::Solids;
use crate::recognise::sheet::labels::Label;
use crate::units::*;

/// One beam for each name along each run, in pieces where its section changes. An unknown depth is left at zero.
pub fn shared_out(plan: &Plan, runs: &[Run], columns: &Solids, findings: &mut Vec<Diagnostic>) -> Vec<Beam> {
    let outlines = Solids::new(runs.iter().map(|run| run.strip.outline()));
    let mut beams = Vec::new();
    for Run { strip, labels } in runs {
        let (axis, length) = (strip.axis, strip.axis.length());
        let others = outlines.near(axis.bounds().grown(strip.width)).map(|(other, _)| runs[other].strip);
        let crossings = others.filter_map(|other| axis.crossing(other.axis, other.width.max(strip.width) + 10.0));
        let supports = Supports {
            joints: crossings.map(|at| axis.along(at)).collect(),
            in_columns: columns.chords(axis, strip.width),
        };
        let mut labels: Vec<(f64, &Label)> = labels.iter().map(|&label| (axis.along(label.at()), label)).collect();
        labels.sort_by(|one, other| one.0.total_cmp(&other.0));
        let name = |label: &Label| label.kind.map(|_| label.name.clone());
        for (name, from, to) in stretches(&labels, (0.0, length), name, |from, to| supports.between(from, to, true)) {
            let is_own = |(at, _): &(f64, &Label)| (from == 0.0 || *at >= from) && (to == length || *at < to);
            let (own, name): (Vec<_>, _) = (labels.iter().copied().filter(is_own).collect(), name.unwrap_or_default());
            let written = |label: &Label| label.facts.size.map(|_| section(plan, Some(label), strip.width));
            let piece = |(written, from, to): (Option<[Length; 3]>, f64, f64)| {
                let [width, height, level] =
                    written.unwrap_or_else(|| section(plan, own.first().map(|own| own.1), strip.width));
                BeamPiece { axis: axis.between(from, to), width, height, level }
            };
            let pieces = stretches(&own, (from, to), written, |from, to| supports.between(from, to, false));
            if let Some((_, label)) = own.iter().find(|(_, label)| has_width(strip.width, label) == Some(false)) {
                let finding = warning!("beam-width", name = &name, width = measured(strip.width).cm());
                findings.push(finding.at(label.at()).about(&name));
            }
            beams.push(Beam {
                name,
                pieces: pieces.into_iter().map(piece).collect(),
                wall_load: Sourced::default(),
                line_loads: Vec::new(),
                joints: Default::default(),
            });
        }
    }
    beams
}

fn measured(width: f64) -> Length {
    let whole = width.round();
    cm(if (width - whole).abs() < 0.45 { whole } else { (2.0 * width).round() / 2.0 })
}

/// Width, depth and level. Where label and drawing disagree on the width, the faces are believed.
pub fn section(plan: &Plan, label: Option<&Label>, drawn: f64) -> [Length; 3] {
    let facts = label.map(|label| label.facts).unwrap_or_default();
    let [first, second] = facts.size.unwrap_or([measured(drawn).cm(), facts.depth.unwrap_or(0.0)]);
    let fits = |written: f64| (written - drawn).abs() <= WIDTH_TOLERANCE;
    let (width, height) = match (fits(first), fits(second)) {
        (true, _) => (cm(first), second),
        (false, true) => (cm(second), first),
        (false, false) => (measured(drawn), second),
    };
    let upstand = facts.inverted.map(|_| (height - plan.usual_thickness()).max(0.0));
    [width, cm(height), cm(facts.top_level().or(upstand).unwrap_or(0.0))]
}

/// Distances along a run.
struct Supports {
    joints: Vec<f64>,
    in_columns: Vec<(f64, f64)>,
}

impl Supports {
    /// Where one label's stretch gives way to the next one's: labels stand at the start of what they name.
    fn between(&self, from: f64, to: f64, columns_first: bool) -> f64 {
        let joint_in = |&(start, end): &(f64, f64)| {
            self.joints.iter().copied().find(|joint| (start..=end).contains(joint)).unwrap_or((start + end) / 2.0)
        };
        let last =
            |places: &mut dyn Iterator<Item = f64>| places.filter(|at| *at > from && *at < to).max_by(f64::total_cmp);
        let column = last(&mut self.in_columns.iter().map(joint_in));
        let any = last(&mut self.joints.iter().copied().chain(column));
        column.filter(|_| columns_first).or(any).unwrap_or((from + to) / 2.0)
    }
}

/// `whole` cut wherever what the labels `say` changes.
fn stretches<'a, T: PartialEq>(
    labels: &[(f64, &'a Label)],
    whole: (f64, f64),
    say: impl Fn(&'a Label) -> Option<T>,
    cut: impl Fn(f64, f64) -> f64,
) -> Vec<(Option<T>, f64, f64)> {
    const SHORTEST: f64 = 10.0;
    let mut stretches: Vec<(Option<T>, f64, f64)> = vec![(None, whole.0, whole.1)];
    let mut previous = whole.0;
    for (at, said) in labels.iter().filter_map(|&(at, label)| Some((at, say(label)?))) {
        let last = stretches.len() - 1;
        if stretches[last].0.is_none() {
            stretches[last].0 = Some(said);
        } else if stretches[last].0.as_ref() != Some(&said) {
            let place = cut(previous.max(stretches[last].1 + SHORTEST), at);
            if place > stretches[last].1 + SHORTEST && place < whole.1 - SHORTEST {
                stretches[last].2 = place;
                stretches.push((Some(said), place, whole.1));
            }
        }
        previous = at;
    }
    stretches
}
