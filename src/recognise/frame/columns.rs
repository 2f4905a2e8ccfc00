//! Columns: the closed figure beside each name, and others drawn like them.

use std::collections::{BTreeMap, BTreeSet};

use super::beams::Runs;
use crate::cad::CurveKind;
use crate::diagnostic::{Diagnostic, warning};
use crate::geometry::{Region, offset, union};
use crate::model::Column;
use crate::recognise::choose::{cheapest, usual};
use crate::recognise::plan::Plan;
use crate::recognise::plan::shapes::Shape;
use crate::recognise::plan::solids::Solids;
use crate::recognise::sheet::around;
use crate::recognise::sheet::grammar::Kind;
use crate::recognise::sheet::hints::Role;
use crate::recognise::sheet::labels::Label;

/// In cm: how far a name may stand from its column, and how far a side may miss the size written.
const REACH: f64 = 160.0;
const SIZE_TOLERANCE: f64 = 1.6;
/// What a wrong size and an unusual pen weigh, as cm of distance.
const WRONG_SIZE: f64 = 110.0;
const ODD_PEN: f64 = 70.0;

#[derive(Default)]
pub struct Columns {
    pub found: Vec<Column>,
    /// Those that most of the named columns are drawn with.
    pub pens: BTreeSet<usize>,
}

fn could_be_column(shape: &Shape) -> bool {
    let is_band = shape.outline.outline.len() > 4 && !shape.round && shape.thickness() < 30.0;
    shape.size[0] >= 8.5 && shape.size[1] <= 600.0 && (shape.size[0] <= 125.0 || is_band)
}

/// `None` when the label gives no size.
fn has_size(shape: &Shape, label: &Label) -> Option<bool> {
    let [first, second] = label.facts.size.or(label.facts.diameter.map(|across| [across; 2]))?;
    let close = |drawn: f64, written: f64| (drawn - written).abs() <= SIZE_TOLERANCE;
    // The label of an L or a U gives its extent or one of its limbs.
    let has_limb = || [first, second].iter().all(|&side| shape.outline.sides().any(|own| close(own.length(), side)));
    Some(
        (close(shape.size[0], first.min(second)) && close(shape.size[1], first.max(second)))
            || (shape.outline.outline.len() > 4 && has_limb()),
    )
}

fn distance(shape: &Shape, label: &Label) -> f64 {
    let line = label.midline();
    let places = [line.start, line.end, label.at()].into_iter().chain(label.parts.iter().copied());
    let nearest = places.map(|at| shape.outline.distance(at)).fold(f64::INFINITY, f64::min);
    0.7 * nearest + 0.3 * shape.outline.distance(label.at())
}

/// How unlikely `shape` is to be what `label` names, given the usual `pens` once they are known.
fn cost(plan: &Plan, label: &Label, shape: &Shape, is_part: bool, pens: &BTreeSet<usize>) -> Option<f64> {
    let is_usual = shape.pens.iter().any(|pen| plan.hints[*pen].is(Role::Column) || pens.contains(pen));
    let size = match has_size(shape, label) {
        Some(true) => 0.0,
        Some(false) => WRONG_SIZE,
        None => 0.1 * (shape.size[1] - 60.0).max(0.0) + if is_part { ODD_PEN / 2.0 } else { 0.0 },
    };
    let cost = distance(shape, label) + size + if is_usual { 0.0 } else { ODD_PEN };
    (distance(shape, label) < REACH && (pens.is_empty() || cost < REACH + ODD_PEN / 2.0)).then_some(cost)
}

pub fn labelled(plan: &Plan, shapes: &[Shape], findings: &mut Vec<Diagnostic>) -> Columns {
    let mut labels: Vec<&Label> = plan.labels_of(Kind::Column).collect();
    labels.sort_by_key(|label| (&label.name, label.facts.size.is_none()));
    labels.dedup_by(|next, last| next.name == last.name && next.at().distance(last.at()) < REACH);
    let mut shapes: Vec<Shape> = shapes.iter().filter(|shape| could_be_column(shape)).cloned().collect();
    let parts = Solids::new(shapes.iter().map(|shape| shape.outline.clone()));
    let wholes: Vec<Shape> = labels.iter().filter_map(|label| in_two_parts(label, &shapes, &parts)).collect();
    shapes.extend(wholes);
    let index = Solids::new(shapes.iter().map(|shape| shape.outline.clone()));
    // A hatch may fill a column in several patches.
    let is_part = |shape: &Shape| {
        let mut round = index.by(shape.centre(), 0.0).map(|other| &shapes[other]);
        round.any(|other| !other.round && other.size[1] < 120.0 && other.outline.area() > 1.1 * shape.outline.area())
    };
    let offers = |pens: &BTreeSet<usize>| -> Vec<Vec<(f64, usize)>> {
        let near = |label: &&Label| {
            let near = index.near(around(label.at(), REACH + label.text.width)).map(|(shape, _)| shape);
            near.filter_map(|shape| Some((cost(plan, label, &shapes[shape], is_part(&shapes[shape]), pens)?, shape)))
                .collect()
        };
        labels.iter().map(near).collect()
    };
    let pens =
        usual(offers(&BTreeSet::new()).into_iter().filter_map(cheapest).flat_map(|shape| shapes[shape].pens.clone()));
    let mut found = Vec::new();
    for (label, shape) in labels.iter().zip(matched(&offers(&pens), &index)) {
        let Some(shape) = shape.map(|shape| &shapes[shape]) else { continue };
        if has_size(shape, label) == Some(false) {
            let [width, length] = shape.size.map(f64::round);
            let finding = warning!("column-size", name = &label.name, width = width, length = length);
            findings.push(finding.at(shape.centre()).about(&label.name));
        }
        let plain = column(plan, shape);
        found.push(Column {
            load: None,
            name: label.name.clone(),
            course: label.facts.course.unwrap_or(plain.course),
            ..plain
        });
    }
    Columns { found, pens }
}

fn column(plan: &Plan, shape: &Shape) -> Column {
    let course = shape.pens.iter().find_map(|&pen| plan.hints[pen].course).unwrap_or_default();
    Column { load: None, name: String::new(), outline: shape.outline.clone(), course }
}

/// A column that narrows above the floor is drawn as the part that goes on and the part that ends.
fn in_two_parts(label: &Label, shapes: &[Shape], index: &Solids) -> Option<Shape> {
    let [first, second] = label.facts.size?;
    let near: Vec<&Shape> = index.by(label.at(), REACH / 2.0).take(16).map(|shape| &shapes[shape]).collect();
    if near.iter().any(|shape| has_size(shape, label) == Some(true)) {
        return None;
    }
    let pairs = near.iter().enumerate().flat_map(|(index, one)| near[..index].iter().map(move |other| [one, other]));
    let adding_up = pairs
        .filter(|[one, other]| ((one.outline.area() + other.outline.area()) / (first * second) - 1.0).abs() < 0.05);
    let mut wholes = adding_up.filter_map(|[one, other]| {
        let grown = union(
            &[offset(std::slice::from_ref(&one.outline), 0.5), offset(std::slice::from_ref(&other.outline), 0.5)]
                .concat(),
        );
        let [whole] = <[_; 1]>::try_from(offset(&grown, -0.5)).ok()?;
        Some(Shape {
            pens: [&one.pens[..], &other.pens].concat(),
            ..Shape::new(whole.outline, 0, CurveKind::Straight)?
        })
    });
    wholes.find(|whole| has_size(whole, label) == Some(true))
}

/// A shape for each label, none twice and none over another: the cheapest first, then exchanges that lower the sum.
fn matched(offers: &[Vec<(f64, usize)>], shapes: &Solids) -> Vec<Option<usize>> {
    let all =
        offers.iter().enumerate().flat_map(|(label, own)| own.iter().map(move |&(cost, shape)| (cost, label, shape)));
    let mut all: Vec<(f64, usize, usize)> = all.collect();
    all.sort_by(|one, other| one.0.total_cmp(&other.0));
    let (mut chosen, mut owners) = (vec![None; offers.len()], BTreeMap::<usize, usize>::new());
    let is_free = |shape: usize, owners: &BTreeMap<usize, usize>| {
        let own = &shapes.regions[shape];
        let mut taken = shapes.near(own.bounds()).filter(|(other, _)| owners.contains_key(other));
        !taken.any(|(other, region)| other == shape || overlap(own, region))
    };
    for &(_, label, shape) in &all {
        if chosen[label].is_none() && is_free(shape, &owners) {
            chosen[label] = Some(shape);
            owners.insert(shape, label);
        }
    }
    let price = |label: usize, shape: Option<usize>| {
        let offer = offers[label].iter().find(|offer| Some(offer.1) == shape);
        offer.map_or(2.0 * REACH, |offer| offer.0).powi(2)
    };
    for &(_, label, shape) in all.iter().cycle().take(2 * all.len()) {
        let Some(rival) = owners.get(&shape).copied().filter(|&rival| rival != label) else { continue };
        let others = offers[rival].iter().filter(|offer| Some(offer.1) == chosen[label] || is_free(offer.1, &owners));
        let Some(instead) = cheapest(others.copied()) else { continue };
        if price(label, Some(shape)) + price(rival, Some(instead))
            < price(label, chosen[label]) + price(rival, Some(shape))
        {
            chosen[label].map(|given_up| owners.remove(&given_up));
            (chosen[label], chosen[rival]) = (Some(shape), Some(instead));
            owners.extend([(shape, label), (instead, rival)]);
        }
    }
    chosen
}

impl Columns {
    /// Adds the figures with no name that stand under beams and are drawn as columns are, or with `any_pen`.
    pub fn add_unlabelled(&mut self, plan: &Plan, shapes: &[Shape], runs: &Runs, any_pen: bool) {
        let (known, beams) =
            (Solids::new(self.found.iter().map(|column| column.outline.clone())), Solids::new(runs.outlines()));
        let is_like = |shape: &Shape| {
            let is_under = || beams.reach(shape.centre(), shape.size[0] / 4.0);
            if shape.pens.iter().any(|&pen| plan.hints[pen].is(Role::Column)) {
                return beams.reach(shape.centre(), shape.size[1]) || runs.found.is_empty() && self.found.is_empty();
            }
            let is_usual = any_pen || shape.pens.iter().any(|pen| self.pens.contains(pen));
            // On a pen that draws beams too, a figure no wider than its beam may be a span or a joint.
            let stands_out = || shape.outline.outline.iter().any(|&corner| !beams.reach(corner, 0.7));
            let has_own_pen = || (shape.filled || !any_pen) && shape.pens.iter().all(|pen| !runs.pens.contains(pen));
            is_usual && shape.size[1] <= 120.0 && shape.size[0] <= 60.0 && is_under() && (has_own_pen() || stands_out())
        };
        let is_free =
            |shape: &&Shape| known.near(shape.outline.bounds()).all(|(_, other)| !overlap(&shape.outline, other));
        let mut like: Vec<&Shape> = shapes
            .iter()
            .filter(|shape| could_be_column(shape))
            .filter(is_free)
            .filter(|shape| is_like(shape))
            .collect();
        like.sort_by(|one, other| other.outline.area().total_cmp(&one.outline.area()));
        let index = Solids::new(like.iter().map(|shape| shape.outline.clone()));
        let outermost =
            like.iter().enumerate().filter(|(own, shape)| index.by(shape.centre(), 0.0).all(|other| other >= *own));
        self.found.extend(outermost.map(|(_, shape)| column(plan, shape)));
    }
}

fn overlap(one: &Region, other: &Region) -> bool {
    let has_within = |outer: &Region, inner: &Region| {
        inner.outline.iter().any(|&corner| outer.contains(corner.lerp(inner.centroid(), 0.2)))
    };
    has_within(one, other) || has_within(other, one) || one.contains(other.centroid()) || other.contains(one.centroid())
}
