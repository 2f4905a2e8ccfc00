//! Beams: the pair of faces beside each label, followed to its ends and shared out among the names along it.

use std::collections::{BTreeMap, BTreeSet};

use super::choose::{cheapest, commonest};
use super::grammar::Kind;
use super::hints::Role;
use super::labels::Label;
use super::plan::{Plan, Stroke, sine};
use super::solids::Solids;
use super::strips::{self, ON_FACE, Strip};
use crate::diagnostic::{Diagnostic, warning};
use crate::geometry::Segment;
use crate::model::{Beam, BeamPiece, Sourced};
use crate::units::*;

/// In cm: the widths of a beam whose label gives none, and how far a drawn width may miss the one written.
pub const WIDTHS: std::ops::RangeInclusive<f64> = 8.5..=62.0;
const WIDTH_TOLERANCE: f64 = 1.3;
/// What each doubt about a pair of faces weighs, in letter heights of distance from the label.
const WRONG_WIDTH: f64 = 5.0;
const ACROSS_TEXT: f64 = 4.0;
const ODD_PEN: f64 = 2.5;
const FARTHEST: f64 = 6.0;

/// A straight strip with the labels beside it.
pub struct Run<'a> {
    pub strip: Strip,
    pub labels: Vec<&'a Label>,
}

#[derive(Default)]
pub struct Runs<'a> {
    pub found: Vec<Run<'a>>,
    /// Those that most of the named beams are drawn with.
    pub pens: BTreeSet<usize>,
}

fn has_width(strip: &Strip, label: &Label) -> Option<bool> {
    label.facts.size.map(|[width, _]| (strip.width - width).abs() <= WIDTH_TOLERANCE)
}

/// The pairs of faces that a label could mean, each with how unlikely it is, pens aside.
fn candidates(plan: &Plan, label: &Label, columns: &Solids) -> Vec<(f64, Strip)> {
    let letter = label.text.height.max(8.0);
    let widest = label.facts.size.map_or(0.0, |size| size[0] + WIDTH_TOLERANCE).max(*WIDTHS.end());
    let pairs = strips::near(plan, label.at(), FARTHEST * letter + widest, 6.0..=widest);
    let cost = |pair: &Strip| {
        let along = pair.axis.along(label.at());
        let beyond = (-along).max(along - pair.axis.length()).max(0.0) / letter;
        let aside = (pair.axis.across(label.at()).abs() - pair.width / 2.0).max(0.0) / letter;
        let is_across = pair.axis.direction().cross(label.direction()).abs() > 0.1;
        let is_half = |whole: &Strip| {
            (whole.width - 2.0 * pair.width).abs() < ON_FACE
                && whole.pens[0] == whole.pens[1]
                && (whole.axis.distance(pair.axis.middle()) - pair.width / 2.0).abs() < ON_FACE
        };
        let unsized_doubt =
            || pair.width / 20.0 + if pair.width < 16.0 && pairs.iter().any(is_half) { 2.0 } else { 0.0 };
        let doubts = [
            (has_width(pair, label) == Some(false), WRONG_WIDTH),
            (is_across, ACROSS_TEXT),
            (pair.pens[0] != pair.pens[1], ODD_PEN / 2.0),
            (pair.axis.length() < 2.5 * pair.width, 2.0),
            (pair.pens.iter().any(|&pen| plan.hints[pen].is(Role::Annotation)), ODD_PEN),
        ];
        let fits = has_width(pair, label) == Some(true);
        let doubt: f64 = doubts.iter().filter(|(applies, _)| *applies).map(|(_, weight)| weight).sum();
        let is_column = pair.axis.length() < 150.0 && columns.reach(pair.axis.middle(), 0.0);
        let is_possible = (fits || WIDTHS.contains(&pair.width)) && aside + beyond < FARTHEST && !is_column;
        is_possible.then(|| aside + 0.7 * beyond + doubt + if fits { 0.0 } else { unsized_doubt() })
    };
    pairs.iter().filter_map(|pair| Some((cost(pair)?, *pair))).collect()
}

/// The runs beside `labels`. A section that stands by no name must fit its faces exactly.
pub fn labelled<'a>(plan: &Plan, labels: &[&'a Label], columns: &Solids) -> Runs<'a> {
    let offers: Vec<Vec<(f64, Strip)>> = labels.iter().map(|label| candidates(plan, label, columns)).collect();
    let mut votes = BTreeMap::<usize, usize>::new();
    for (label, offers) in labels.iter().zip(&offers).filter(|(label, _)| label.kind.is_some()) {
        // A hatch and the outline over it tie, and both are the beam's.
        let least = offers.iter().map(|offer| offer.0).fold(f64::INFINITY, f64::min);
        let best = offers.iter().filter(|offer| offer.0 < least + 0.05 && has_width(&offer.1, label) != Some(false));
        best.flat_map(|offer| offer.1.pens)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .for_each(|pen| *votes.entry(pen).or_default() += 1);
    }
    let most = votes.values().copied().max().unwrap_or(0);
    let pens: BTreeSet<usize> = votes.into_iter().filter(|(_, count)| 4 * count >= most).map(|(pen, _)| pen).collect();
    let mut found: Vec<Run> = Vec::new();
    for (&label, offers) in labels.iter().zip(offers) {
        let odd = |pair: &Strip| pair.pens.iter().filter(|pen| !pens.contains(pen)).count() as f64 * ODD_PEN / 2.0;
        let limit = if label.kind.is_some() { WRONG_WIDTH + ACROSS_TEXT } else { ACROSS_TEXT };
        let offers = offers.into_iter().map(|(cost, pair)| (cost + odd(&pair), pair));
        let Some(seed) = cheapest(offers.filter(|(cost, _)| *cost < limit)) else { continue };
        match found.iter_mut().find(|run| run.strip.holds(&seed)) {
            Some(run) => run.labels.push(label),
            None => {
                let counts = |stroke: &Stroke| pens.contains(&stroke.pen) || seed.pens.contains(&stroke.pen);
                found.push(Run { strip: strips::trace(plan, seed, columns, counts), labels: vec![label] });
            }
        }
    }
    Runs { found, pens }
}

/// Adds the pairs of faces that are drawn as the named beams are and reach a support.
pub fn add_unlabelled(plan: &Plan, runs: &mut Runs, columns: &Solids, others: &Solids) {
    let outlines = runs.found.iter().map(|run| run.strip.outline());
    let known = Solids::new(outlines.chain(columns.regions.iter().chain(&others.regions).cloned()));
    let is_hinted = |pen: usize| plan.hints[pen].is(Role::Beam) && !plan.hints[pen].decorative;
    let counts = |stroke: &Stroke| !stroke.is_fill() && (runs.pens.contains(&stroke.pen) || is_hinted(stroke.pen));
    let is_usual = |pair: &Strip| runs.found.iter().any(|run| (run.strip.width - pair.width).abs() < ON_FACE);
    let mut strips: Vec<Strip> = Vec::new();
    for pair in strips::unclaimed(plan, &known, WIDTHS, counts) {
        let is_new = |strip: &Strip| {
            sine(strip.axis, pair.axis) > 0.1
                || strip.axis.distance(pair.axis.middle()) > (strip.width + pair.width) / 2.0 + ON_FACE
        };
        let is_likely = is_usual(&pair) || (pair.width <= 40.0 && !is_in_series(plan, &pair));
        if is_likely
            && pair.axis.length() > 3.0 * pair.width
            && !known.reach(pair.axis.middle(), 0.0)
            && strips.iter().all(is_new)
        {
            strips.push(strips::trace(plan, pair, columns, counts));
        }
    }
    // Unnamed beams may rest on one another, so they are admitted outwards from what is known.
    let mut admitted: Vec<Strip> = Vec::new();
    let stands_alone = runs.found.is_empty();
    loop {
        let newer = Solids::new(admitted.iter().map(Strip::outline));
        let holds = |at| known.reach(at, 6.0) || newer.reach(at, 6.0);
        let is_held = |strip: &mut Strip| {
            let ends = [strip.axis.start, strip.axis.end].into_iter().filter(|&end| holds(end)).count();
            if is_hinted(strip.pens[0]) { ends > 0 || stands_alone } else { ends == 2 }
        };
        let before = admitted.len();
        admitted.extend(strips.extract_if(.., is_held));
        if admitted.len() == before {
            break;
        }
    }
    runs.found.extend(admitted.into_iter().map(|strip| Run { strip, labels: Vec::new() }));
}

/// Whether another line follows at the same distance, as with treads, joists and hatching.
fn is_in_series(plan: &Plan, pair: &Strip) -> bool {
    [-1.5, 1.5].iter().any(|side| {
        let beyond = pair.axis.middle() + pair.axis.direction().left() * (side * pair.width);
        plan.strokes_by(beyond, 2.0 * ON_FACE)
            .any(|stroke| stroke.pen == pair.pens[0] && sine(stroke.line, pair.axis) < 0.02)
    })
}

/// One beam for each name along each run, in pieces where its section changes. An unknown depth is left at zero.
pub fn shared_out(plan: &Plan, runs: &[Run], columns: &Solids, findings: &mut Vec<Diagnostic>) -> Vec<Beam> {
    let outlines = Solids::new(runs.iter().map(|run| run.strip.outline()));
    let slab = usual_thickness(plan);
    let mut beams = Vec::new();
    for run in runs {
        let axis = run.strip.axis;
        let crossing = outlines.near(axis.bounds().grown(run.strip.width)).map(|(other, _)| runs[other].strip);
        let joints: Vec<f64> = crossing
            .filter_map(|other| axis.crossing(other.axis, other.width.max(run.strip.width) + 10.0))
            .map(|at| axis.along(at))
            .collect();
        let in_columns = columns.chords(axis, run.strip.width);
        let mut labels: Vec<(f64, &Label)> = run.labels.iter().map(|&label| (axis.along(label.at()), label)).collect();
        labels.sort_by(|one, other| one.0.total_cmp(&other.0));
        let supports = Supports { joints, in_columns };
        for (name, from, to) in stretches(
            &labels,
            (0.0, axis.length()),
            |label| label.kind.map(|_| &label.name),
            |from, to| supports.between(from, to, true),
        ) {
            let own: Vec<_> = labels
                .iter()
                .copied()
                .filter(|(at, _)| (from == 0.0 || *at >= from) && (to == axis.length() || *at < to))
                .collect();
            let section = |label: &'_ Label| label.facts.size.map(|_| section(label, run.strip.width, slab));
            let pieces = stretches(&own, (from, to), section, |from, to| supports.between(from, to, false));
            let piece = |(section, from, to): (Option<[Length; 3]>, f64, f64)| {
                let [width, height, level] = section.unwrap_or([measured(run.strip.width), Length::ZERO, Length::ZERO]);
                BeamPiece { axis: axis.between(from, to), width, height, level }
            };
            let name = name.cloned().unwrap_or_default();
            if let Some((_, label)) = own.iter().find(|(_, label)| has_width(&run.strip, label) == Some(false)) {
                let finding = warning!("beam-width", name = &name, width = measured(run.strip.width).cm());
                findings.push(finding.at(label.at()).about(&name));
            }
            beams.push(Beam { name, pieces: pieces.into_iter().map(piece).collect(), wall_load: Sourced::default() });
        }
    }
    beams
}

/// The thickness in cm that most of the plan's slabs are labelled with.
pub fn usual_thickness(plan: &Plan) -> f64 {
    const WITH_NO_LABEL: f64 = 12.0;
    let of_slabs = plan.labels.iter().filter(|label| label.kind.is_none_or(|kind| kind == Kind::Slab));
    commonest(of_slabs.filter_map(|label| label.facts.thickness())).unwrap_or(WITH_NO_LABEL)
}

pub fn measured(width: f64) -> Length {
    cm((2.0 * width).round() / 2.0)
}

/// Width, depth and level. Where label and drawing disagree on the width, the faces are believed.
pub fn section(label: &Label, drawn: f64, slab: f64) -> [Length; 3] {
    let [first, second] = label.facts.size.unwrap_or([drawn, 0.0]);
    let fits = |written: f64| (written - drawn).abs() <= WIDTH_TOLERANCE;
    let (width, height) = match (fits(first), fits(second)) {
        (true, _) => (cm(first), second),
        (false, true) => (cm(second), first),
        (false, false) => (measured(drawn), second),
    };
    let upstand = label.facts.inverted.map(|_| (height - slab).max(0.0));
    [width, cm(height), cm(label.facts.top_level().or(upstand).unwrap_or(0.0))]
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

/// A beam of unknown depth along `axis`.
pub fn bare(axis: Segment, width: f64) -> Beam {
    Beam::straight("", axis, measured(width), Length::ZERO)
}
