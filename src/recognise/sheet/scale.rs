//! How many centimetres one drawing unit stands for, from what the plan says about itself.

use super::Sheet;
use super::grammar::{Kind, number};
use super::hints::Role;
use super::labels::Label;
use super::views::View;
use crate::diagnostic::{Diagnostic, note, warning};
use crate::geometry::Point;
use crate::recognise::choose::{cheapest, median};
use crate::recognise::plan::Plan;
use crate::recognise::plan::strips::{self, Strip};
use crate::wording::{Value, fixed};

/// The height in cm that letters are given until the scale is known.
const USUAL_LETTER: f64 = 12.0;
/// The heights in cm that letters on a plan can have, and the widths of most beams.
const LETTERS: std::ops::RangeInclusive<f64> = 3.5..=70.0;
const BEAM_WIDTHS: std::ops::RangeInclusive<f64> = 8.5..=45.0;
/// Two scales agree within this share.
const AGREEMENT: f64 = 0.015;
const USUAL_SCALES: [f64; 13] = [0.1, 1.0, 2.0, 2.5, 2.54, 5.0, 7.5, 10.0, 20.0, 25.0, 50.0, 75.0, 100.0];

#[derive(Clone, Copy, PartialEq)]
enum Witness {
    Section,
    Dimension,
}

#[derive(Clone, Copy)]
struct Vote {
    scale: f64,
    weight: f64,
    witness: Witness,
}

pub enum Scale {
    Found(f64, Diagnostic),
    /// It looks like a plan, but nothing on it tells its scale.
    Unknown,
    NoPlan,
}

pub fn find(sheet: &Sheet, view: &View) -> Scale {
    let trial = USUAL_LETTER / view.letter;
    let plan = Plan::new(sheet, view, trial);
    let width = beam_width(&plan).map(|width| width / trial);
    let mut votes: Vec<Vote> = plan.labels.iter().flat_map(|label| section_votes(&plan, label)).collect();
    votes.iter_mut().for_each(|vote| vote.scale *= trial);
    // A dimension may be in cm, m or mm: the one that gives beams or letters their usual size counts.
    let misfit = |scale: f64| width.map_or(view.letter * scale / 14.0, |width| width * scale / 17.0).ln().abs();
    for ratio in dimension_ratios(sheet, view, &plan, trial) {
        let scale = cheapest([1.0, 100.0, 0.1].map(|unit| (misfit(ratio * unit), ratio * unit)));
        votes.extend(scale.map(|scale| Vote { scale, weight: 0.6, witness: Witness::Dimension }));
    }
    votes.retain(|vote| {
        vote.scale.is_finite() && (view.labels.is_empty() || LETTERS.contains(&(view.letter * vote.scale)))
    });
    if let Some((scale, agreeing)) = winner(votes) {
        let count = |witness| agreeing.iter().filter(|vote| vote.witness == witness).count();
        let (sections, dimensions) = (count(Witness::Section), count(Witness::Dimension));
        return Scale::Found(scale, note!("scale", scale = shown(scale), sections = sections, dimensions = dimensions));
    }
    let fits = |scale: &f64| width.is_some_and(|width| BEAM_WIDTHS.contains(&(width * scale)));
    match sheet.sketch.declared_cm_per_unit.filter(fits) {
        Some(scale) => Scale::Found(scale, warning!("scale-declared", scale = shown(scale))),
        None if width.is_some() || plan.labels_of(Kind::Slab).any(|slab| slab.facts.thickness().is_some()) => {
            Scale::Unknown
        }
        None => Scale::NoPlan,
    }
}

pub fn shown(scale: f64) -> Value {
    let decimals = (0..6).find(|&decimals| (scale * 10f64.powi(decimals) + 1e-6).fract() < 1e-5).unwrap_or(6);
    fixed(scale, decimals as usize)
}

fn pairs_beside(plan: &Plan, label: &Label) -> Vec<Strip> {
    let letter = label.text.height;
    let mut pairs = strips::near(plan, label.at(), 7.0 * letter, 0.15 * letter..=6.0 * letter);
    pairs.retain(|pair| {
        pair.axis.direction().cross(label.direction()).abs() < 0.05
            && pair.axis.length() > 2.0 * pair.width
            && pair.axis.distance(label.at()) - pair.width / 2.0 < 3.0 * letter
    });
    pairs
}

/// The usual distance between the faces beside a beam's name, or on a beams' layer.
fn beam_width(plan: &Plan) -> Option<f64> {
    let nearest = |pairs: Vec<Strip>, at: Point| {
        let alike = pairs.into_iter().filter(|pair| pair.pens[0] == pair.pens[1]);
        cheapest(alike.map(|pair| (pair.axis.distance(at), pair.width)))
    };
    let labelled =
        plan.labels_of(Kind::Beam).take(60).filter_map(|label| nearest(pairs_beside(plan, label), label.at()));
    median(labelled).or_else(|| {
        let faces = plan.strokes.iter().filter(|stroke| plan.hints[stroke.pen].is(Role::Beam)).take(200);
        let middles = faces.map(|face| face.line.middle());
        median(middles.filter_map(|at| nearest(strips::near(plan, at, 60.0, 1.0..=60.0), at)))
    })
}

/// The scales at which something beside the label has the size that it gives, each once.
fn section_votes(plan: &Plan, label: &Label) -> Vec<Vote> {
    let Some([first, second]) = label.facts.size else { return Vec::new() };
    let mut scales: Vec<(f64, f64)> = Vec::new();
    if label.is(Kind::Column) {
        let near: Vec<_> =
            plan.strokes_by(label.at(), 8.0 * label.text.height).take(60).map(|stroke| stroke.line).collect();
        for (one, other) in near.iter().flat_map(|one| near.iter().map(move |other| (one, other))) {
            let (scale, is_corner) = (first / one.length(), one.end.distance(other.start) < 0.03 * one.length());
            let is_square = one.direction().dot(other.direction()).abs() < 0.02;
            if is_corner && is_square && (other.length() * scale / second - 1.0).abs() < AGREEMENT {
                scales.push((scale, 1.0));
            }
        }
    } else {
        let weight = |pair: &Strip| if pair.pens[0] == pair.pens[1] { 1.0 } else { 0.3 };
        scales.extend(pairs_beside(plan, label).iter().map(|pair| (first / pair.width, weight(pair))));
    }
    scales.sort_by(|one, other| one.0.total_cmp(&other.0));
    scales.dedup_by(|next, last| {
        let same = next.0 / last.0 < 1.0 + 2.0 * AGREEMENT;
        if same {
            last.1 = last.1.max(next.1);
        }
        same
    });
    scales.into_iter().map(|(scale, weight)| Vote { scale, weight, witness: Witness::Section }).collect()
}

/// Each dimension's number over its length in drawing units; a number over the middle of a loose line is one too.
fn dimension_ratios(sheet: &Sheet, view: &View, plan: &Plan, trial: f64) -> Vec<f64> {
    let near = sheet.sketch.dimensions.iter().filter(|dimension| view.window.contains(dimension.ends[0]));
    let value = |words: &str| number(words.trim_end_matches(['c', 'm', ' '])).filter(|value| *value > 0.0);
    let real =
        near.filter_map(|dimension| Some(value(&dimension.words)? / dimension.ends[0].distance(dimension.ends[1])));
    let loose = plan.texts.iter().filter_map(|text| {
        let value = value(&text.words)?;
        let lines = plan.strokes_by(text.centre, 1.6 * text.height).map(|stroke| stroke.line).filter(|line| {
            line.direction().cross(Point::polar(text.angle)).abs() < 0.02
                && line.length() > 2.0 * text.width
                && line.along(text.centre) / line.length() > 0.45
                && line.along(text.centre) / line.length() < 0.55
        });
        cheapest(lines.map(|line| (line.distance(text.centre), value * trial / line.length())))
    });
    real.chain(loose).collect()
}

/// The scale with most weight behind it. A centre line doubles a beam's vote, so the lesser wins a tie.
fn winner(mut votes: Vec<Vote>) -> Option<(f64, Vec<Vote>)> {
    votes.sort_by(|one, other| one.scale.total_cmp(&other.scale));
    let (mut best, mut end, mut weight) = ((0.0, 0..0), 0, 0.0);
    for (start, first) in votes.iter().enumerate() {
        while votes.get(end).is_some_and(|vote| vote.scale <= first.scale * (1.0 + 2.0 * AGREEMENT)) {
            weight += votes[end].weight;
            end += 1;
        }
        if weight > best.0 + 1e-6 {
            best = (weight, start..end);
        }
        weight -= first.weight;
    }
    let agreeing = votes[best.1].to_vec();
    let measured = median(agreeing.iter().map(|vote| vote.scale))?;
    let usual = USUAL_SCALES.into_iter().find(|usual| (measured / usual - 1.0).abs() < AGREEMENT);
    // One witness for an odd scale is a coincidence.
    let odd = || format!("{measured:.3e}").parse().ok().filter(|_| best.0 > 1.5);
    Some((usual.or_else(odd)?, agreeing))
}
