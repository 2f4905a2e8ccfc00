//! Equal bars share a mark.

use std::collections::BTreeMap;

use super::{Bar, Mark, PlanKind, Run};
use crate::nbr::Rebar;

/// A bar's legs in mm, each with the bend after it in tenths of a degree.
type Outline = Vec<(i64, i64)>;

/// Numbers run through the bottom plan, the top plan and then the rest, each in the order of `runs`. A run of varying
/// length shares its mark only with runs of the same set of bars.
pub fn marks(mut runs: Vec<(Rebar, Run)>) -> Vec<Mark> {
    runs.sort_by_key(|(_, run)| (run.plan.is_none(), run.plan == Some(PlanKind::Top)));
    let mut marks: Vec<Mark> = Vec::new();
    let mut known: BTreeMap<(Rebar, Vec<Outline>), usize> = BTreeMap::new();
    for (rebar, run) in runs.into_iter().filter(|(_, run)| !run.bars.is_empty()) {
        let distinct = run.bars.chunk_by(|one, other| one.shape == other.shape);
        let mut outlines: Vec<Outline> = distinct.map(|alike| outline(&alike[0])).collect();
        outlines.sort();
        outlines.dedup();
        let index = *known.entry((rebar, outlines)).or_insert(marks.len());
        if index == marks.len() {
            marks.push(Mark { number: index + 1, rebar, runs: Vec::new() });
        }
        marks[index].runs.push(run);
    }
    marks
}

/// The same for a bar turned over or end for end, with its pin last.
pub(super) fn outline(bar: &Bar) -> Outline {
    let legs = &bar.shape.legs;
    let last = legs.len() - 1;
    let seen = |reversed: bool, sign: f64| -> Outline {
        let leg = |index: usize| {
            let length = legs[if reversed { last - index } else { index }].length;
            let turn = if index == last { 0.0 } else { legs[if reversed { last - 1 - index } else { index }].turn };
            (length.mm().round() as i64, (10.0 * sign * turn).round() as i64)
        };
        (0..=last).map(leg).collect()
    };
    let mut outline = seen(false, 1.0).min(seen(false, -1.0)).min(seen(true, 1.0)).min(seen(true, -1.0));
    outline.extend((last > 0).then(|| (bar.shape.pin.mm().round() as i64, 0)));
    outline.extend(bar.shape.rolled.map(|diameter| (diameter.mm().round() as i64, 0)));
    outline
}
