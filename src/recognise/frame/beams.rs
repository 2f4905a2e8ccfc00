//! Straight beams: the pair of faces beside each label, followed to its ends, and other pairs drawn like them.

use std::collections::BTreeSet;

use super::curved::Bend;
use crate::geometry::{Point, Region};
use crate::recognise::choose::{cheapest, usual};
use crate::recognise::plan::solids::Solids;
use crate::recognise::plan::strips::{self, ON_FACE, Strip};
use crate::recognise::plan::{Plan, Stroke, is_forward, sine};
use crate::recognise::sheet::hints::Role;
use crate::recognise::sheet::labels::Label;

/// In cm: the widths of a beam whose label gives none, and how far a drawn width may miss the one written.
pub const WIDTHS: std::ops::RangeInclusive<f64> = 8.5..=62.0;
pub const WIDTH_TOLERANCE: f64 = 1.3;
/// What each doubt about a pair of faces weighs, in letter heights of distance from the label.
const WRONG_WIDTH: f64 = 5.0;
const ACROSS_TEXT: f64 = 4.0;
const ODD_PEN: f64 = 2.5;
const FARTHEST: f64 = 6.0;
/// In cm: how far a name that found no faces, as on a leader, looks for a beam that has no name.
const LEADER: f64 = 200.0;
/// More unlabelled pairs than this are a pattern; the longest are tried.
const MOST_PAIRS: usize = 8000;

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
    /// The labels beside each bend, in the order of the bends.
    pub beside_bends: Vec<Vec<&'a Label>>,
    pub unplaced: Vec<&'a Label>,
}

/// `None` when the label gives no section.
pub fn has_width(drawn: f64, label: &Label) -> Option<bool> {
    label.facts.size.map(|[width, _]| (drawn - width).abs() <= WIDTH_TOLERANCE)
}

/// The pairs of faces that a label could mean, each with how unlikely it is, pens aside.
fn candidates(plan: &Plan, label: &Label, columns: &Solids, across_text: f64) -> Vec<(f64, Strip)> {
    let letter = label.text.height.max(8.0);
    let widest = label.facts.size.map_or(0.0, |size| size[0] + WIDTH_TOLERANCE).max(*WIDTHS.end());
    let pairs = strips::near(plan, label.at(), FARTHEST * letter + widest + label.text.width / 2.0, 6.0..=widest);
    let cost = |pair: &Strip| {
        let along = pair.axis.along(label.at());
        let beyond = (-along).max(along - pair.axis.length()).max(0.0) / letter;
        let slant = sine(pair.axis, label.midline());
        let aside =
            (pair.axis.across(label.at()).abs() - (pair.width + slant * label.text.width) / 2.0).max(0.0) / letter;
        let is_half = |whole: &Strip| {
            (whole.width - 2.0 * pair.width).abs() < ON_FACE
                && whole.pens[0] == whole.pens[1]
                && (whole.axis.distance(pair.axis.middle()) - pair.width / 2.0).abs() < ON_FACE
        };
        let unsized_doubt =
            || pair.width / 20.0 + if pair.width < 16.0 && pairs.iter().any(is_half) { 2.0 } else { 0.0 };
        let doubts = [
            (has_width(pair.width, label) == Some(false), WRONG_WIDTH),
            (slant > 0.1, across_text),
            (pair.pens[0] != pair.pens[1], ODD_PEN / 2.0),
            (pair.axis.length() < 2.5 * pair.width, 2.0),
            (pair.pens.iter().any(|&pen| plan.hints[pen].is(Role::Annotation)), ODD_PEN),
        ];
        let fits = has_width(pair.width, label) == Some(true);
        let doubt: f64 = doubts.iter().filter(|(applies, _)| *applies).map(|(_, weight)| weight).sum();
        let is_column = pair.axis.length() < 150.0 && columns.reach(pair.axis.middle(), 0.0);
        let is_possible = (fits || WIDTHS.contains(&pair.width)) && aside + beyond < FARTHEST && !is_column;
        is_possible.then(|| aside + 0.7 * beyond + doubt + if fits { 0.0 } else { unsized_doubt() })
    };
    pairs.iter().filter_map(|pair| Some((cost(pair)?, *pair))).collect()
}

fn bend_beside(label: &Label, bends: &[Bend]) -> Option<(f64, usize)> {
    let letter = label.text.height.max(8.0);
    let cost = |bend: &Bend| {
        let is_across = bend.direction_at(label.at()).cross(label.direction()).abs() > 0.5;
        let is_wrong = has_width(bend.width, label) == Some(false);
        bend.distance(label.at()) / letter
            + if is_across { 1.0 } else { 0.0 }
            + if is_wrong { WRONG_WIDTH } else { 0.0 }
    };
    cheapest(bends.iter().map(cost).zip(0..).map(|offer| (offer.0, offer)))
}

/// The runs beside `labels`. A section that stands by no name must fit its faces exactly.
pub fn labelled<'a>(plan: &Plan, labels: &[&'a Label], bends: &[Bend], columns: &Solids) -> Runs<'a> {
    // Some offices write every label level, whichever way its beam runs.
    let all_level = labels.iter().all(|label| sine(label.midline(), labels[0].midline()) < 0.1);
    let across_text = if all_level { 0.5 } else { ACROSS_TEXT };
    let offers: Vec<Vec<(f64, Strip)>> =
        labels.iter().map(|label| candidates(plan, label, columns, across_text)).collect();
    let favourites = |(label, offers): (&&Label, &Vec<(f64, Strip)>)| -> BTreeSet<usize> {
        // A hatch and the outline over it tie, and both are the beam's.
        let least = offers.iter().map(|offer| offer.0).fold(f64::INFINITY, f64::min);
        let best =
            offers.iter().filter(|offer| offer.0 < least + 0.05 && has_width(offer.1.width, label) != Some(false));
        best.flat_map(|offer| offer.1.pens).collect()
    };
    let pens = usual(labels.iter().zip(&offers).flat_map(favourites));
    let mut runs = Runs { beside_bends: vec![Vec::new(); bends.len()], ..Runs::default() };
    for (&label, offers) in labels.iter().zip(offers) {
        let odd = |pair: &Strip| pair.pens.iter().filter(|pen| !pens.contains(pen)).count() as f64 * ODD_PEN / 2.0;
        let limit = if label.kind.is_some() { WRONG_WIDTH + ACROSS_TEXT } else { ACROSS_TEXT };
        let offers = offers.into_iter().map(|(cost, pair)| (cost + odd(&pair), pair)).filter(|(cost, _)| *cost < limit);
        let straight = cheapest(offers.map(|offer| (offer.0, offer)));
        let bend = bend_beside(label, bends).filter(|bend| bend.0 < straight.map_or(limit, |offer| offer.0));
        match (bend, straight) {
            (Some((_, bend)), _) => runs.beside_bends[bend].push(label),
            (None, Some((_, seed))) => runs.add(plan, label, seed, columns, &pens),
            (None, None) => runs.unplaced.push(label),
        }
    }
    Runs { pens, ..runs }
}

impl<'a> Runs<'a> {
    fn add(&mut self, plan: &Plan, label: &'a Label, seed: Strip, columns: &Solids, pens: &BTreeSet<usize>) {
        if let Some(run) = self.found.iter_mut().find(|run| run.strip.holds(&seed)) {
            return run.labels.push(label);
        }
        let counts = |stroke: &Stroke| pens.contains(&stroke.pen) || seed.pens.contains(&stroke.pen);
        let mut run = Run { strip: strips::trace(plan, seed, columns, counts), labels: vec![label] };
        // Faces drawn not quite in line are followed farther from one seed than from another.
        while let Some((index, whole)) =
            self.found.iter().enumerate().find_map(|(index, other)| Some((index, other.strip.joined(&run.strip)?)))
        {
            run.labels.extend(self.found.remove(index).labels);
            run.strip = whole;
        }
        self.found.push(run);
    }

    pub fn outlines(&self) -> impl Iterator<Item = Region> {
        self.found.iter().map(|run| run.strip.outline())
    }

    /// Where most labels find no faces, the beams are drawn as their axes. Returns whether they are.
    pub fn add_single_lines(&mut self, plan: &Plan, columns: &Solids) -> bool {
        let placed = self.found.iter().flat_map(|run| &run.labels).filter(|label| label.kind.is_some()).count();
        if self.unplaced.iter().filter(|label| label.kind.is_some()).count() <= placed {
            return false;
        }
        let before = self.found.len();
        for label in std::mem::take(&mut self.unplaced) {
            let lines = plan.strokes_by(label.at(), 3.0 * label.text.height).filter(|stroke| {
                sine(stroke.line, label.midline()) < 0.05
                    && stroke.line.length() > 80.0
                    && !plan.hints[stroke.pen].is(Role::Annotation)
            });
            let Some((line, [width, _])) =
                cheapest(lines.map(|stroke| (stroke.line.distance(label.at()), stroke))).zip(label.facts.size)
            else {
                self.unplaced.push(label);
                continue;
            };
            let axis = if is_forward(line.line.direction()) { line.line } else { line.line.reversed() };
            let seed = Strip { axis, width, pens: [line.pen; 2] };
            match self.found.iter_mut().find(|run| run.strip.holds(&seed)) {
                Some(run) => run.labels.push(label),
                None => {
                    let traced =
                        strips::trace(plan, Strip { width: 0.0, ..seed }, columns, |stroke| stroke.pen == line.pen);
                    self.found.push(Run { strip: Strip { width, ..traced }, labels: vec![label] });
                }
            }
        }
        self.found.len() > before
    }

    /// Gives each name that found no faces to the nearest run that has no name and is as wide as it says.
    pub fn adopt(&mut self) {
        for label in std::mem::take(&mut self.unplaced).into_iter().filter(|label| label.kind.is_some()) {
            if self.found.iter().flat_map(|run| &run.labels).any(|other| other.name == label.name) {
                continue;
            }
            let free = self.found.iter_mut().filter(|run| {
                run.labels.iter().all(|other| other.kind.is_none()) && has_width(run.strip.width, label) != Some(false)
            });
            let near =
                free.map(|run| (run.strip.axis.distance(label.at()), run)).filter(|(distance, _)| *distance < LEADER);
            if let Some(run) = cheapest(near) {
                run.labels.push(label);
            }
        }
    }

    /// Adds the pairs of faces that are drawn as the named beams are and reach a support.
    pub fn add_unlabelled(&mut self, plan: &Plan, columns: &Solids, walls: &Solids) {
        let known = Solids::new(self.outlines().chain(columns.regions.iter().chain(&walls.regions).cloned()));
        let is_hinted = |pen: usize| plan.hints[pen].is(Role::Beam) && !plan.hints[pen].decorative;
        // With no beam to learn from, any plain pen may draw them.
        let has_no_model = self.found.is_empty()
            && walls.regions.is_empty()
            && !plan.strokes.iter().any(|stroke| is_hinted(stroke.pen));
        let is_plain = |pen: usize| plan.hints[pen].role.is_none() && !plan.hints[pen].decorative;
        let counts = |stroke: &Stroke| {
            !stroke.is_fill()
                && (self.pens.contains(&stroke.pen) || is_hinted(stroke.pen) || (has_no_model && is_plain(stroke.pen)))
        };
        let is_likely = |pair: &Strip| {
            let is_usual = self.found.iter().any(|run| (run.strip.width - pair.width).abs() < ON_FACE);
            let is_own_pen = is_hinted(pair.pens[0]) || plan.labels.iter().all(|label| label.text.pen != pair.pens[0]);
            let is_plausible = (is_own_pen || has_no_model) && pair.width <= 40.0;
            (is_usual || is_plausible) && pair.axis.length() > 3.0 * pair.width && !is_in_series(plan, pair)
        };
        let mut strips: Vec<Strip> = Vec::new();
        for pair in strips::unclaimed(plan, &known, WIDTHS, counts, |face, other| face.pen == other.pen)
            .into_iter()
            .take(MOST_PAIRS)
        {
            if !known.reach(pair.axis.middle(), 0.0)
                && strips.iter().all(|strip| !strip.overlaps(&pair))
                && is_likely(&pair)
            {
                strips.push(strips::trace(plan, pair, columns, counts));
            }
        }
        let stands_alone = self.found.is_empty() && columns.regions.is_empty();
        let ends_needed = |strip: &Strip| if is_hinted(strip.pens[0]) { usize::from(!stands_alone) } else { 2 };
        let held = supported(strips, &known, ends_needed);
        self.found.extend(held.into_iter().map(|strip| Run { strip, labels: Vec::new() }));
    }
}

/// Those that rest on what is `known`, or on one another outwards from there.
fn supported(mut strips: Vec<Strip>, known: &Solids, ends_needed: impl Fn(&Strip) -> usize) -> Vec<Strip> {
    const SHORT_BY: f64 = 6.0;
    const ROUNDS: usize = 20;
    let mut admitted: Vec<Strip> = Vec::new();
    for _ in 0..ROUNDS {
        let newer = Solids::new(admitted.iter().map(Strip::outline));
        let is_held = |strip: &mut Strip| {
            let holds = |end: &&Point| [known, &newer].iter().any(|solids| solids.reach(**end, SHORT_BY));
            let passes_two = known.chords(strip.axis, strip.width).len() >= 2;
            [strip.axis.start, strip.axis.end].iter().filter(holds).count() >= ends_needed(strip) || passes_two
        };
        let before = admitted.len();
        admitted.extend(strips.extract_if(.., is_held));
        if admitted.len() == before {
            break;
        }
    }
    admitted
}

/// Whether another line follows at the same distance, as with treads, joists and hatching.
fn is_in_series(plan: &Plan, pair: &Strip) -> bool {
    [-1.5, 1.5].iter().any(|side| {
        let beyond = pair.axis.middle() + pair.axis.direction().left() * (side * pair.width);
        plan.strokes_by(beyond, 2.0 * ON_FACE)
            .any(|stroke| stroke.pen == pair.pens[0] && sine(stroke.line, pair.axis) < 0.02)
    })
}
