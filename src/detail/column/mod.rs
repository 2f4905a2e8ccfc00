//! From the steel of columns and footings to shapes, runs and marks.

mod footing;
mod lifts;
mod placed;
mod shapes;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

pub use self::placed::*;
use self::shapes::Fixer;
use super::Mark;
use super::mark::{marks, outline};
use crate::analysis::{ColumnBase, ColumnStack};
use crate::design::{FootingSteel, LiftSteel};
use crate::diagnostic::Diagnostic;
use crate::project::Criteria;

pub fn column_bars(
    stack: &ColumnStack,
    steel: Vec<LiftSteel>,
    footing: Option<FootingSteel>,
    criteria: &Criteria,
) -> (DetailedColumn, Option<Diagnostic>) {
    let fixer =
        Fixer { element: &stack.name, centre: stack.lifts[0].outline.centroid(), deduction: criteria.bend_deduction };
    let (starts_on, bed) = match &stack.base {
        ColumnBase::Footing(_) => (None, None),
        ColumnBase::Beam { name, height, outlines } => (Some(name.clone()), Some((*height, outlines.as_slice()))),
    };
    let (lifts, finding) = lifts::lifts(fixer, steel, bed);
    let footing = footing.map(|steel| footing::footing(fixer, steel, lifts.first()));
    (DetailedColumn { name: stack.name.clone(), lifts, footing, starts_on, same_as: None }, finding)
}

/// Numbers the bars in the order in which they are built, and finds the columns and the footings that are alike.
pub fn number_columns(columns: &mut [DetailedColumn]) -> Vec<Mark> {
    let mut all: Vec<(Option<usize>, &mut Placed)> = Vec::new();
    for DetailedColumn { lifts, footing, .. } in columns.iter_mut() {
        all.extend(footing.iter_mut().flat_map(DetailedFooting::placed_mut).map(|placed| (None, placed)));
        for lift in lifts {
            let storey = Some(lift.steel.storey);
            all.extend(lift.placed_mut().map(|placed| (storey, placed)));
        }
    }
    all.sort_by_key(|(storey, _)| *storey);
    let marks =
        marks(all.iter_mut().filter_map(|(_, placed)| Some((placed.rebar, placed.unnumbered.take()?))).collect());
    let mut numbers: BTreeMap<_, (usize, usize)> =
        marks.iter().map(|mark| ((mark.rebar, outline(&mark.runs[0].bars[0])), (mark.number, 0))).collect();
    for (_, placed) in all {
        if let Some((number, runs)) = numbers.get_mut(&(placed.rebar, outline(&placed.bar))) {
            (placed.mark, placed.run) = (*number, *runs);
            *runs += 1;
        }
    }
    find_twins(columns);
    marks
}

fn find_twins(columns: &mut [DetailedColumn]) {
    let (mut elevations, mut footings) = (BTreeMap::new(), BTreeMap::new());
    for (index, column) in columns.iter_mut().enumerate() {
        let lifts: Vec<_> = column.lifts.iter().map(|lift| (lift.steel.storey, lift.likeness())).collect();
        let first = *elevations.entry((lifts, column.starts_on.clone())).or_insert(index);
        column.same_as = (first != index && !column.lifts.is_empty()).then_some(first);
        if let Some(footing) = &mut column.footing {
            let first = *footings.entry(footing::likeness(footing, column.lifts.first())).or_insert(index);
            footing.same_as = (first != index).then_some(first);
        }
    }
}
