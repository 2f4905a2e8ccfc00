//! The steel of the columns and footings, by the pour that it goes into.

use std::collections::{BTreeMap, BTreeSet};

use crate::columns::DesignedColumns;
use crate::detail::Placed;
use crate::nbr::Rebar;
use crate::outcome::Outcome;
use crate::sheet::page::Align::{Left, Right};
use crate::sheet::steel::diameter;
use crate::sheet::table::{Row, Table, column};
use crate::units::Mass;
use crate::wording::phrase;

/// The name of the floor at the head of a storey, counted from 0.
pub fn floor_over(outcome: &Outcome, storey: usize) -> &str {
    outcome.building.as_ref().map_or("", |building| &outcome.floors[building.forces.storeys[storey].floor].floor.name)
}

/// Dowels are cast in with the storey below their own.
pub fn by_storey(columns: &DesignedColumns, outcome: &Outcome) -> Table {
    let (words, mut pours) = (&outcome.wording, BTreeMap::<Option<usize>, BTreeMap<Rebar, Mass>>::new());
    let mut add = |storey: Option<usize>, placed: &Placed| {
        *pours.entry(storey).or_default().entry(placed.rebar).or_default() +=
            placed.rebar.mass(placed.bar.cut_length) * placed.count as f64;
    };
    columns.footings().flat_map(|(_, footing)| footing.placed()).for_each(|placed| add(None, placed));
    for lift in columns.stacks.iter().flat_map(|column| &column.lifts) {
        let storey = |index: usize| lift.steel.storey.checked_sub(usize::from(index < lift.dowels.len()));
        lift.placed().enumerate().for_each(|(index, placed)| add(storey(index), placed));
    }
    let sizes: BTreeSet<Rebar> = columns.marks.iter().map(|mark| mark.rebar).collect();
    let row = |(storey, masses): (Option<usize>, BTreeMap<Rebar, Mass>)| {
        let lift = |storey: usize| phrase!("column.lift-under", lift = storey + 1, floor = floor_over(outcome, storey));
        let each = sizes.iter().map(|size| masses.get(size).copied()).chain([Some(masses.values().copied().sum())]);
        let each = each.map(|mass| mass.map_or(String::new(), |mass| words.number(mass.kg(), 1)));
        Row::new(std::iter::once(words.say(&storey.map_or(phrase!("footing.all"), lift))).chain(each))
    };
    let headings =
        sizes.iter().map(|&size| format!("ø{}", diameter(size, words))).chain([words.say(&phrase!("steel.total"))]);
    let columns = std::iter::once(column(words.say(&phrase!("column.pour")), 3.0, Left))
        .chain(headings.map(|heading| column(heading, 1.0, Right)));
    Table {
        title: Some(words.say(&phrase!("column.by-storey"))),
        columns: columns.collect(),
        rows: pours.into_iter().map(row).collect(),
    }
}
