//! The parts of the schedule that the steel shop and the buyer use: quantities, the cutting plan and bundle tags.

use std::collections::BTreeMap;

use super::Align::{Left, Right};
use super::flow::Flow;
use super::font::{bold, plain};
use super::page::{Figure, Text};
use super::shape::{leg_lengths, sketch};
use super::table::{Cell, Row, Table, column};
use super::{layer, steel};
use crate::design::{Quantities, Quantity};
use crate::detail::{CuttingPlan, Mark, Pattern, STOCK};
use crate::geometry::{Bounds, point};
use crate::outcome::{DesignedFloor, Outcome};
use crate::wording::{Phrase, Wording, fixed, phrase};

/// In mm.
const STOCK_BAR: [f64; 2] = [56.0, 2.0];
const TAG: [f64; 2] = [86.0, 46.0];

/// A row for each kind of member, and their total.
pub fn quantity_rows(found: &Quantities) -> Vec<(Phrase, Quantity)> {
    let mut rows = vec![(phrase!("shop.slabs"), found.slabs), (phrase!("shop.beams"), found.beams)];
    rows.extend(found.columns.map(|columns| (phrase!("shop.columns"), columns)));
    let total = rows.iter().map(|(_, quantity)| *quantity).fold(Quantity::default(), Quantity::plus);
    rows.into_iter().chain([(phrase!("steel.total"), total)]).collect()
}

pub fn quantities(flow: &mut Flow, designed: &DesignedFloor, words: &Wording) {
    let headings =
        [(phrase!("shop.member"), Left), (phrase!("shop.concrete"), Right), (phrase!("shop.formwork"), Right)];
    let columns = headings.map(|(heading, align)| column(words.say(&heading), 1.0, align)).into();
    let row = |(name, found): (Phrase, Quantity)| {
        Row::new([words.say(&name), words.number(found.concrete.m3(), 2), words.number(found.formwork.m2(), 1)])
    };
    let mut rows: Vec<Row> = quantity_rows(&designed.quantities).into_iter().map(row).collect();
    let total = rows.pop().map(Row::bold);
    flow.heading(1, &words.say(&phrase!("shop.quantities")));
    flow.table(Table { title: None, columns, rows: rows.into_iter().chain(total).collect() });
    flow.paragraph(&words.say(&phrase!("shop.measured")));
}

pub fn cutting(flow: &mut Flow, designed: &DesignedFloor, words: &Wording) {
    flow.heading(1, &words.say(&phrase!("shop.cutting")));
    designed.cutting.iter().for_each(|plan| flow.table(plan_table(plan, &designed.marks, words)));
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
pub fn tags(flow: &mut Flow, designed: &DesignedFloor, outcome: &Outcome) {
    flow.turn();
    flow.heading(1, &outcome.wording.say(&phrase!("shop.tags")));
    for pair in designed.marks.chunks(2) {
        let mut row = Figure::default();
        pair.iter().zip([0.0, TAG[0] + 4.0]).for_each(|(mark, x)| row.put(tag(mark, designed, outcome), point(x, 0.0)));
        flow.figure(row);
    }
}

fn tag(mark: &Mark, designed: &DesignedFloor, outcome: &Outcome) -> Figure {
    let ([width, height], words, bars) = (TAG, &outcome.wording, steel::distinct(mark));
    let mut members: Vec<&str> = mark.runs.iter().map(|run| run.element.as_str()).collect();
    members.dedup();
    let bundle = phrase!(
        "shop.bundle",
        count = mark.count(),
        diameter = mark.rebar.diameter_mm(),
        steel = mark.rebar.steel().name(),
        length = steel::cut_length(&bars),
        mass = fixed(mark.mass().kg(), 1),
    );
    let job = outcome
        .documents
        .project
        .iter()
        .chain([&designed.floor.name])
        .map(String::as_str)
        .collect::<Vec<_>>()
        .join(" · ");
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
    let shape = bars.first().map(|bar| sketch(&bar.shape, &leg_lengths(&bars), point(28.0, 14.0))).unwrap_or_default();
    let shift = point(61.0, 26.0) - shape.bounds().centre();
    figure.put(shape, shift);
    figure
}
