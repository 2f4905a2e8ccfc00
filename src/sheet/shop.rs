//! The parts of the schedule that the steel shop and the buyer use: quantities, the cutting plan and bundle tags.

use std::collections::{BTreeMap, BTreeSet};

use super::Align::{Left, Right};
use super::flow::Flow;
use super::font::{bold, plain};
use super::page::{Figure, Text};
use super::shape::{leg_lengths, sketch};
use super::table::{Cell, Row, Table, column};
use super::{layer, notes, steel};
use crate::design::Quantity;
use crate::detail::{CuttingPlan, Mark, Pattern, STOCK};
use crate::geometry::{Bounds, point};
use crate::lot::Lot;
use crate::model::Floor;
use crate::outcome::Outcome;
use crate::wording::{Phrase, Wording, fixed, phrase};

/// In mm.
const STOCK_BAR: [f64; 2] = [56.0, 2.0];
const TAG: [f64; 2] = [86.0, 46.0];

/// A row for each kind of member.
pub fn quantity_rows(lot: Lot) -> Vec<(Phrase, Quantity)> {
    let found = match lot {
        Lot::Floor(designed) => &designed.quantities,
        Lot::Columns(columns) => return vec![(phrase!("footing.all"), columns.footing_quantity())],
    };
    let rows = [(phrase!("shop.slabs"), found.slabs), (phrase!("shop.beams"), found.beams)];
    rows.into_iter().chain(found.columns.map(|columns| (phrase!("shop.columns"), columns))).collect()
}

/// Names the slabs that the quantities leave out.
pub fn unmeasured(floor: &Floor) -> Option<Phrase> {
    let slabs = floor.slabs.iter().filter(|slab| slab.concrete_depth().is_none());
    let names: Vec<&String> = slabs.map(|slab| &slab.name).collect();
    (!names.is_empty()).then(|| phrase!("shop.unmeasured", slabs = names))
}

pub fn quantities(flow: &mut Flow, lot: Lot, words: &Wording) {
    let rows = quantity_rows(lot).into_iter().map(|(name, found)| (words.say(&name), found));
    flow.heading(1, &words.say(&lot.floor().map_or(phrase!("footing.quantities"), |_| phrase!("shop.quantities"))));
    flow.table(quantity_table(phrase!("shop.member"), rows.collect(), words));
    let measured = lot.floor().map_or(phrase!("footing.measured"), |_| phrase!("shop.measured"));
    let notes = std::iter::once(measured).chain(lot.floor().and_then(|designed| unmeasured(&designed.floor)));
    notes.for_each(|note| flow.paragraph(&words.say(&note)));
}

/// A row for each floor, with all its storeys.
pub fn job_quantities(flow: &mut Flow, outcome: &Outcome) {
    let words = &outcome.wording;
    let row = |lot: Lot| {
        let one = total(quantity_rows(lot).iter());
        let storeys = f64::from(lot.repeat());
        let all = Quantity { concrete: one.concrete * storeys, formwork: one.formwork * storeys };
        (lot.floor().map_or(words.say(&phrase!("footing.all")), |_| notes::floor_name(lot, words)), all)
    };
    flow.heading(1, &words.say(&phrase!("shop.whole-job")));
    flow.table(quantity_table(phrase!("shop.floor"), outcome.lots().map(row).collect(), words));
    for floor in outcome.floors.iter().map(|designed| &designed.floor) {
        unmeasured(floor).iter().for_each(|note| flow.paragraph(&format!("{}: {}", floor.name, words.say(note))));
    }
}

fn total<'a, T: 'a>(rows: impl Iterator<Item = &'a (T, Quantity)>) -> Quantity {
    rows.map(|(_, quantity)| *quantity).fold(Quantity::default(), Quantity::plus)
}

fn quantity_table(heading: Phrase, rows: Vec<(String, Quantity)>, words: &Wording) -> Table {
    let headings = [(heading, Left), (phrase!("shop.concrete"), Right), (phrase!("shop.formwork"), Right)];
    let columns = headings.map(|(heading, align)| column(words.say(&heading), 1.0, align)).into();
    let row = |(name, found): (String, Quantity)| {
        Row::new([name, words.number(found.concrete.m3(), 2), words.number(found.formwork.m2(), 1)])
    };
    let total = row((words.say(&phrase!("steel.total")), total(rows.iter()))).bold();
    Table { title: None, columns, rows: rows.into_iter().map(row).chain([total]).collect() }
}

pub fn cutting(flow: &mut Flow, lot: Lot, words: &Wording) {
    flow.heading(1, &words.say(&lot.floor().map_or(phrase!("column.cutting"), |_| phrase!("shop.cutting"))));
    flow.paragraph(&words.say(&phrase!("shop.ordering")));
    lot.cutting().iter().for_each(|plan| flow.table(plan_table(plan, lot.marks(), words)));
}

fn plan_table(plan: &CuttingPlan, marks: &[Mark], words: &Wording) -> Table {
    let mut names: BTreeMap<usize, Vec<String>> = BTreeMap::new();
    for mark in marks.iter().filter(|mark| mark.rebar == plan.rebar) {
        let mut lengths: Vec<usize> =
            steel::distinct(mark).iter().map(|bar| bar.cut_length.cm().round() as usize).collect();
        lengths.dedup();
        lengths.into_iter().for_each(|length| names.entry(length).or_default().push(mark.name()));
    }
    let row = |pattern: &Pattern| {
        let cut = |(length, count): &(usize, usize)| {
            format!("{count}×{length}\u{a0}({})", names.get(length).map_or(String::new(), |names| names.join("/")))
        };
        let cuts: Vec<String> = pattern.cuts.iter().map(cut).collect();
        Row::new([
            pattern.bars.to_string().into(),
            Cell::Figure(stock_bar(pattern)),
            cuts.join(" + ").into(),
            pattern.offcut().to_string().into(),
        ])
    };
    let offcuts: usize = plan.patterns.iter().map(|pattern| pattern.offcut() * pattern.bars).sum();
    let share = fixed(100.0 * offcuts as f64 / (plan.bars() * STOCK) as f64, 1);
    let title = phrase!(
        "shop.plan",
        diameter = plan.rebar.diameter_mm(),
        steel = plan.rebar.steel().name(),
        bars = plan.bars(),
        share = share
    );
    let headings = [
        (phrase!("shop.bars"), 14.0, Right),
        (phrase!("shop.layout"), 61.0, Left),
        (phrase!("shop.cuts"), 85.0, Left),
        (phrase!("shop.offcut"), 18.0, Right),
    ];
    let columns = headings.map(|(heading, share, align)| column(words.say(&heading), share, align)).into();
    Table { title: Some(words.say(&title)), columns, rows: plan.patterns.iter().map(row).collect() }
}

/// With a stroke at each cut, and the offcut shaded.
fn stock_bar(pattern: &Pattern) -> Figure {
    let ([length, height], mut figure) = (STOCK_BAR, Figure::default());
    let place = |cm: usize| length * cm as f64 / STOCK as f64;
    figure.fill(
        &layer::COLUMN,
        Bounds::of([point(place(STOCK - pattern.offcut()), 0.0), point(length, height)]).corners(),
    );
    let pieces = pattern.cuts.iter().flat_map(|&(length, count)| std::iter::repeat_n(length, count));
    let cuts = pieces.scan(0, |reached, piece| {
        *reached += piece;
        Some(place(*reached))
    });
    let comb = cuts.flat_map(|x| [point(x, 0.0), point(x, height), point(x, 0.0)]);
    figure.ring(
        &layer::TEXT,
        comb.chain([point(length, 0.0), point(length, height), point(0.0, height), point(0.0, 0.0)]),
    );
    figure
}

/// One for each mark's bundle, two to a row, on pages of their own.
pub fn tags(flow: &mut Flow, lot: Lot, outcome: &Outcome) {
    flow.turn();
    flow.heading(1, &outcome.wording.say(&phrase!("shop.tags")));
    let omitted = lot.omissions().filter_map(|finding| finding.element.as_deref());
    let pending: BTreeSet<&str> = notes::failures(lot).into_keys().chain(omitted).collect();
    for pair in lot.marks().chunks(2) {
        let mut row = Figure::default();
        pair.iter()
            .zip([0.0, TAG[0] + 4.0])
            .for_each(|(mark, x)| row.put(tag(mark, lot, &pending, outcome), point(x, 0.0)));
        flow.figure(row);
    }
    flow.turn();
}

/// A tag travels without the schedule, so it says for itself when its members are `pending`.
fn tag(mark: &Mark, lot: Lot, pending: &BTreeSet<&str>, outcome: &Outcome) -> Figure {
    let ([width, height], words, bars) = (TAG, &outcome.wording, steel::distinct(mark));
    let members: Vec<&str> = steel::members(mark).into_iter().map(|(member, _)| member).collect();
    let bundle = phrase!(
        "shop.bundle",
        count = mark.count(),
        diameter = mark.rebar.diameter_mm(),
        steel = mark.rebar.steel().name(),
        length = steel::cut_length(&bars),
        mass = fixed(mark.mass().kg(), 1),
    );
    let storey = (lot.repeat() > 1).then(|| words.say(&phrase!("steel.one-storey")));
    let job = [Some(lot.name(words)), storey, outcome.documents.project.clone()];
    let job = job.into_iter().flatten().collect::<Vec<_>>().join(" · ");
    let mut figure = Figure::default();
    figure.ring(&layer::TITLE_BLOCK, Bounds::of([point(0.0, 0.0), point(width, height)]).corners());
    let lines = [
        (job, plain(2.0), 40.5),
        (mark.name(), bold(7.0), 22.0),
        (words.say(&bundle), bold(2.6), 9.0),
        (members.join(", "), plain(2.0), 3.5),
    ];
    for (line, lettering, y) in lines {
        figure.text(&layer::TEXT, Text::new(lettering.shortened(&line, width - 8.0), point(4.0, y), lettering));
    }
    let held: Vec<&str> = members.into_iter().filter(|member| pending.contains(member)).collect();
    if !held.is_empty() {
        let warning = bold(2.2).shortened(&words.say(&phrase!("shop.held", members = held)), width - 8.0);
        figure.text(&layer::ALERT, Text::new(warning, point(4.0, 36.5), bold(2.2)));
    }
    let shape = bars.first().map(|bar| sketch(&bar.shape, &leg_lengths(&bars), point(28.0, 12.0))).unwrap_or_default();
    let shift = point(61.0, 24.0) - shape.bounds().centre();
    figure.put(shape, shift);
    figure
}
