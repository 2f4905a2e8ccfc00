//! The bar schedule: every mark with its sketch, and the totals to order.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::flow::Flow;
use super::notes;
use super::page::Align::{Centre, Left, Right};
use super::page::Page;
use super::shape::{leg_lengths, sketch};
use super::shop;
use super::steel::{self, Tally};
use super::table::{Cell, Row, Table, column};
use crate::detail::Mark;
use crate::geometry::{Point, point};
use crate::lot::Lot;
use crate::outcome::Outcome;
use crate::wording::{Phrase, Wording, phrase};

const SKETCH: Point = point(28.0, 14.0);
/// A mark with more runs than this lists its first members alone.
const MOST_PLACES: usize = 6;

/// A4.
pub fn schedule(outcome: &Outcome) -> Vec<Page> {
    let mut flow = Flow::a4();
    for lot in outcome.lots() {
        flow.turn();
        chapter(&mut flow, lot, outcome);
    }
    if outcome.lots().count() > 1 {
        let mut tally = Tally::default();
        outcome.lots().for_each(|lot| tally.add(lot.marks(), lot.cutting(), lot.repeat()));
        flow.heading(0, &outcome.wording.say(&phrase!("schedule.whole-job")));
        if !outcome.passes() {
            flow.alert(&outcome.wording.say(&phrase!("schedule.incomplete")), &[]);
        }
        flow.table(tally.table(None, true, outcome));
    }
    if outcome.lots().map(Lot::repeat).sum::<u32>() > 1 {
        shop::job_quantities(&mut flow, outcome);
    }
    flow.pages(&outcome.wording.say(&phrase!("schedule.title")), outcome)
}

fn chapter(flow: &mut Flow, lot: Lot, outcome: &Outcome) {
    let (words, marks, repeat) = (&outcome.wording, lot.marks(), lot.repeat());
    let say = |phrase: Phrase| words.say(&phrase);
    flow.heading(0, &notes::floor_name(lot, words));
    let pending = notes::pending(lot, words, |_| true);
    if !pending.is_empty() {
        flow.alert(&say(phrase!("pending.title")), &pending);
    }
    let remarks = notes::materials(lot, outcome).into_iter().chain(notes::for_site(lot, |_| true));
    remarks.for_each(|note| flow.item("•", &say(note)));
    if marks.is_empty() {
        flow.gap(3.0);
        flow.paragraph(&say(phrase!("schedule.no-bars")));
        return shop::quantities(flow, lot, words);
    }
    flow.heading(1, &say(phrase!("steel.summary")));
    flow.table(Tally::of(marks, lot.cutting(), 1).table(
        (repeat > 1).then(|| say(phrase!("steel.one-storey"))),
        true,
        outcome,
    ));
    if repeat > 1 {
        flow.table(Tally::of(marks, lot.cutting(), repeat).table(
            Some(say(phrase!("steel.storeys", repeat = repeat))),
            true,
            outcome,
        ));
    }
    if let Lot::Columns(columns) = lot {
        flow.table(super::columns::by_storey(columns, outcome));
    }
    shop::quantities(flow, lot, words);
    if let Some(designed) = lot.floor().filter(|designed| super::ribs::ribbed(designed).next().is_some()) {
        flow.heading(1, &say(phrase!("ribs.order")));
        super::ribs::order_list(designed, words).into_iter().for_each(|table| flow.table(table));
    }
    flow.heading(1, &say(phrase!("steel.list")));
    let title = match repeat {
        1 => lot.name(words),
        _ => format!("{} – {}", lot.name(words), say(phrase!("steel.one-storey"))),
    };
    flow.table(Table { title: Some(title), ..marks_table(marks, words) });
    flow.table(steel::varying(marks, words));
    shop::cutting(flow, lot, words);
    if outcome.documents.tags {
        shop::tags(flow, lot, outcome);
    }
}

fn marks_table(marks: &[Mark], words: &Wording) -> Table {
    let say = |phrase: Phrase| words.say(&phrase);
    let columns = vec![
        column(say(phrase!("steel.mark")), 13.0, Left),
        column(say(phrase!("schedule.shape")), 44.0, Centre),
        column(say(phrase!("schedule.place")), 53.0, Left),
        column(say(phrase!("steel.count")), 13.0, Right),
        column(say(phrase!("steel.diameter")), 11.0, Right),
        column(say(phrase!("steel.cut-length")), 14.0, Right),
        column(say(phrase!("steel.total-length")), 15.0, Right),
        column(say(phrase!("steel.mass")), 15.0, Right),
    ];
    let row = |mark: &Mark| {
        let bars = steel::distinct(mark);
        Row::new([
            mark.name().into(),
            Cell::Figure(bars.first().map(|bar| sketch(&bar.shape, &leg_lengths(&bars), SKETCH)).unwrap_or_default()),
            places(mark, words).into(),
            mark.count().to_string().into(),
            steel::diameter(mark.rebar, words).into(),
            steel::cut_length(&bars).into(),
            words.number(mark.total_length().metres(), 1).into(),
            words.number(mark.mass().kg(), 1).into(),
        ])
    };
    Table { title: None, columns, rows: marks.par_iter().map(row).collect() }
}

/// `L1 (24), L2 (20): bottom, first layer`, a line for each place.
fn places(mark: &Mark, words: &Wording) -> String {
    let counted = |members: &[(&str, usize)]| {
        members.iter().map(|(element, count)| format!("{element}\u{a0}({count})")).collect::<Vec<_>>().join(", ")
    };
    if mark.runs.len() > MOST_PLACES {
        let members = steel::members(mark);
        let listed = match members.split_at(MOST_PLACES.min(members.len())) {
            (all, []) => counted(all),
            (first, rest) => words.say(&phrase!("shop.many-places", first = counted(first), more = rest.len())),
        };
        let place = &mark.runs[0].place;
        let is_one_place = mark.runs.iter().all(|run| run.place == *place);
        return if is_one_place { format!("{listed}: {}", words.say(place)) } else { listed };
    }
    let mut order: BTreeMap<String, usize> = BTreeMap::new();
    let mut places: Vec<(String, Vec<(&str, usize)>)> = Vec::new();
    for run in &mark.runs {
        let place = words.say(&run.place);
        let index = *order.entry(place.clone()).or_insert(places.len());
        if index == places.len() {
            places.push((place, Vec::new()));
        }
        match places[index].1.last_mut().filter(|(element, _)| *element == run.element) {
            Some((_, count)) => *count += run.bars.len(),
            None => places[index].1.push((&run.element, run.bars.len())),
        }
    }
    let line = |(place, members): (String, Vec<(&str, usize)>)| format!("{}: {place}", counted(&members));
    places.into_iter().map(line).collect::<Vec<_>>().join("\n")
}
