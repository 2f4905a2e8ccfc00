//! How far each slab lies above or below the floor.

use super::bays::Bay;
use crate::diagnostic::{Diagnostic, warning};
use crate::geometry::Bounds;
use crate::recognise::choose::{cheapest, commonest};
use crate::recognise::names::sorted;
use crate::recognise::plan::Plan;
use crate::recognise::plan::solids::Solids;
use crate::recognise::sheet::grammar;

/// In cm: a greater difference is another floor's, and a mark this near the bays points at something among them.
const GREATEST_STEP: f64 = 300.0;
const MARK_REACH: f64 = 120.0;

/// A height above the datum, in cm.
#[derive(Clone, Copy)]
struct Mark {
    value: f64,
    /// Whether a sign or a word tells it from a dimension.
    is_sure: bool,
}

/// In cm above the floor's level, which is the one in the title or else the one that most slabs are marked with.
pub fn of_bays(plan: &Plan, bays: &[Bay], findings: &mut Vec<Diagnostic>) -> Vec<f64> {
    let marks: Vec<Option<Mark>> = bays.iter().map(|bay| mark(plan, bay)).collect();
    let marked = || marks.iter().flatten();
    let usual = commonest(marked().map(|mark| mark.value)).unwrap_or(0.0);
    let agreeing = marked().filter(|mark| (mark.value - usual).abs() < 0.1).count();
    let most_are_marked = (agreeing > 1 && 2 * marked().count() > bays.len()) || marked().count() == bays.len();
    let floor = if most_are_marked { Some(usual) } else { plan.elevation };
    let step = |mark: Mark| {
        // A plain number is a level only where most slabs repeat one. With no floor to go by, a small level is a step.
        let is_level = mark.is_sure || 2 * agreeing > bays.len();
        let steps = [floor.map(|floor| mark.value - floor), (mark.value.abs() < 100.0).then_some(mark.value)];
        steps.into_iter().flatten().find(|step| is_level && step.abs() <= GREATEST_STEP)
    };
    let index = Solids::new(bays.iter().map(|bay| bay.region.clone()));
    let mut levels: Vec<Option<f64>> =
        bays.iter().map(|bay| bay.claim.as_ref().and_then(|claim| claim.facts.top_level())).collect();
    for label in plan.labels.iter().filter(|label| label.kind.is_none() && label.facts.size.is_none()) {
        // One written along a face is the beam's.
        let is_clear = |bay: &usize| bays[*bay].region.distance_to_boundary(label.at()) > 2.0 * label.text.height;
        index.by(label.at(), 0.0).filter(is_clear).for_each(|bay| levels[bay] = levels[bay].or(label.facts.level));
    }
    levels.iter_mut().zip(&marks).for_each(|(level, mark)| *level = level.or(mark.and_then(step)));

    let reach = bays.iter().map(|bay| bay.region.bounds()).fold(Bounds::EMPTY, Bounds::joined).grown(MARK_REACH);
    let unread = plan
        .texts
        .iter()
        .filter(|text| reach.contains(text.centre) && index.by(text.centre, 0.0).all(|bay| levels[bay].is_none()))
        .filter(|text| {
            let differs = |value: f64| {
                (value - floor.unwrap_or(usual)).abs() > 0.1 || (floor.is_none() && agreeing < marked().count())
            };
            grammar::elevation(&text.words).is_some_and(|(value, is_sure)| is_sure && differs(value))
        });
    if let Some(first) = unread.clone().next() {
        findings.push(
            warning!("levels-ignored", marks = sorted(unread.map(|text| format!("“{}”", text.words)))).at(first.centre),
        );
    }
    levels.into_iter().map(|level| level.map_or(0.0, |level| (level * 10.0).round() / 10.0 + 0.0)).collect()
}

/// The one nearest to the bay's label.
fn mark(plan: &Plan, bay: &Bay) -> Option<Mark> {
    let label = bay.claim.as_ref().map_or(bay.region.centroid(), |claim| claim.at);
    let marks = plan.texts_in(bay.region.bounds()).filter(|text| bay.region.contains(text.centre)).filter_map(|text| {
        let (value, is_sure) = grammar::elevation(&text.words)?;
        let distance = text.centre.distance(label);
        (is_sure || distance < 6.0 * text.height).then_some((distance, Mark { value, is_sure }))
    });
    cheapest(marks)
}
