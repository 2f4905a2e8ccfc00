//! The columns, lift by lift, and the footings.

use std::collections::BTreeMap;

use super::{Chapter, checks, interaction};
use crate::check::Check;
use crate::design::{ColumnBending, LiftSteel, Verified};
use crate::detail::{DetailedColumn, DetailedFooting, DetailedLift};
use crate::outcome::{DesignedBuilding, Outcome};
use crate::project::LocalMethod;
use crate::sheet::columns::{floor_over, size_words};
use crate::sheet::flow::Flow;
use crate::sheet::font::{bold, plain};
use crate::sheet::layer;
use crate::sheet::page::Align::{Left, Right};
use crate::sheet::steel::diameter;
use crate::sheet::table::{Row, Table, column};
use crate::wording::{Phrase, Value, fixed, phrase};

/// Of the tables of lifts, in mm.
const LETTERING: f64 = 1.7;

pub fn chapters(flow: &mut Flow, outcome: &Outcome, building: &DesignedBuilding) {
    let Some(designed) = outcome.columns() else { return };
    let mut checks: BTreeMap<&str, Vec<&Check>> = BTreeMap::new();
    designed.checks().for_each(|(_, check)| checks.entry(&check.element).or_default().push(check));
    let chapter = Chapter { designed: &outcome.floors[0], words: &outcome.wording, checks };
    let stacks = &designed.stacks;
    flow.turn();
    method(flow, &chapter, outcome, building);
    let omissions = |flow: &mut Flow, name: &str| {
        let own = designed
            .diagnostics
            .iter()
            .filter(|finding| finding.is_error() && finding.element.as_deref() == Some(name));
        let said: Vec<String> = own.map(|finding| chapter.say(finding.message())).collect();
        if !said.is_empty() {
            flow.alert(&chapter.say(phrase!("pending.title")), &said);
        }
    };
    chapter.members(flow, phrase!("shop.columns"), stacks.len(), |flow, chapter, index| {
        let (own, twin) = (&stacks[index], stacks[index].same_as.map(|first| stacks[first].name.as_str()));
        if !is_like(flow, chapter, &own.name, twin, 70.0) {
            omissions(flow, &own.name);
            column_section(flow, chapter, outcome, own);
        }
    });
    let footings: Vec<_> = designed.footings().collect();
    chapter.members(flow, phrase!("footing.all"), footings.len(), |flow, chapter, index| {
        let (on_it, own) = footings[index];
        let twin = own.same_as.and_then(|first| stacks[first].footing.as_ref()).map(|first| first.steel.name.as_str());
        if !is_like(flow, chapter, &own.steel.name, twin, 60.0) {
            footing_section(flow, chapter, on_it, own);
        }
        omissions(flow, &own.steel.name);
    });
}

pub fn method(flow: &mut Flow, chapter: &Chapter, outcome: &Outcome, building: &DesignedBuilding) {
    let (criteria, designed) = (&outcome.criteria, &building.columns);
    let method = match criteria.columns.second_order {
        LocalMethod::Stiffness => phrase!("column.report.stiffness"),
        LocalMethod::Curvature => phrase!("column.report.curvature"),
    };
    let combinations = building
        .forces
        .ultimate
        .iter()
        .zip(1_usize..)
        .map(|(name, number)| format!("{number}: {}", chapter.words.say(name)).replace(' ', "\u{a0}"));
    flow.heading(0, &chapter.say(phrase!("column.lot")));
    for paragraph in [
        phrase!("column.report.section"),
        phrase!("column.report.second-order", method = method, creep = criteria.columns.creep),
        phrase!("column.report.reading"),
        phrase!("column.report.combinations", combinations = combinations.collect::<Vec<_>>().join(";  ")),
        phrase!("footing.report.method", allowance = criteria.footings.weight_allowance, friction = designed.friction),
        phrase!("column.report.scope"),
    ] {
        flow.paragraph(&chapter.say(paragraph));
    }
}

/// Starts a member's section, which is only a line if it has the checks of its `twin`; else it needs this much `room`.
fn is_like(flow: &mut Flow, chapter: &Chapter, name: &str, twin: Option<&str>, room: f64) -> bool {
    let twin = twin.filter(|twin| checks::are_alike(chapter.checks_of(name), chapter.checks_of(twin)));
    flow.need(if twin.is_some() { 0.0 } else { room });
    flow.heading(2, name);
    twin.inspect(|twin| flow.paragraph(&chapter.say(phrase!("column.report.same", name = *twin)))).is_some()
}

pub fn column_section(flow: &mut Flow, chapter: &Chapter, outcome: &Outcome, own: &DetailedColumn) {
    let lifts = || own.lifts.iter().rev();
    let body = std::mem::replace(&mut flow.body, plain(LETTERING));
    let named = |phrase: Phrase, share: f64| column(chapter.say(phrase), share, Left);
    let symbols =
        |all: &[(&str, f64)]| all.iter().map(|&(symbol, share)| column(symbol, share, Right)).collect::<Vec<_>>();
    let mut columns = vec![named(phrase!("column.report.lift"), 2.4), named(phrase!("column.section"), 1.3)];
    columns.extend(symbols(&[("fck", 0.6), ("γn", 0.7), ("Nd,max", 1.1)]));
    columns.extend([named(phrase!("column.report.bars"), 1.3), named(phrase!("column.report.ties"), 1.3)]);
    columns.extend(symbols(&[("As (cm²)", 1.2), ("ρ (%)", 0.9), ("l0 (cm)", 1.1), ("Md/MRd", 1.2)]));
    flow.table(Table { title: None, columns, rows: lifts().map(|lift| steel_row(chapter, outcome, lift)).collect() });
    let mut columns = vec![named(phrase!("column.report.lift"), 0.75), named(phrase!("column.report.case"), 2.3)];
    columns.extend(symbols(&[
        ("Nd", 0.7),
        ("le", 1.15),
        ("λ", 1.0),
        ("λ1", 0.9),
        ("αb", 1.25),
        ("M1d,A", 1.5),
        ("M1d,min", 1.5),
        ("Md,tot", 1.5),
        ("MRd", 0.8),
    ]));
    flow.table(Table {
        title: None,
        columns,
        rows: lifts().flat_map(|lift| case_rows(chapter, &lift.steel)).collect(),
    });
    flow.body = body;
    for alike in own.lifts.chunk_by(|one, next| one.steel.is_like(&next.steel)).rev() {
        alike.iter().for_each(|lift| diagrams(flow, chapter, &lift.steel, alike.len()));
    }
    checks::table(flow, chapter, &own.name, &governing(chapter.checks_of(&own.name)));
}

fn failing(row: Row, lift: &LiftSteel) -> Row {
    if lift.checks.iter().all(Check::ok) { row } else { row.on(&layer::ALERT) }
}

fn steel_row(chapter: &Chapter, outcome: &Outcome, lift: &DetailedLift) -> Row {
    let (words, steel, cage) = (chapter.words, &lift.steel, &lift.steel.cage);
    let usage = Some(steel.worst.usage())
        .filter(|usage| usage.is_finite())
        .map_or("–".to_owned(), |usage| chapter.number(usage));
    let row = Row::new([
        format!("{} – {}", steel.storey + 1, floor_over(outcome, steel.storey)),
        size_words(&steel.profile, words),
        words.short(steel.concrete.fck.mpa(), 1),
        chapter.number(steel.factor),
        words.number(steel.axial.kn(), 0),
        format!("{} ø{}", cage.bars.len(), diameter(cage.rebar, words)),
        format!("ø{} c/{}", diameter(cage.tie, words), words.short(steel.tie_spacing.cm(), 1)),
        chapter.number(cage.area().cm2()),
        chapter.number(100.0 * (cage.area() / steel.profile.area())),
        words.short(lift.lap.cm(), 0),
        usage,
    ]);
    failing(row, steel)
}

/// The critical section's worst case, and an end's where that governs.
fn case_rows(chapter: &Chapter, lift: &LiftSteel) -> Vec<Row> {
    let cases = [Some(&lift.critical), Some(&lift.worst).filter(|worst| worst.case.place.is_end())];
    cases.into_iter().flatten().map(|case| case_row(chapter, lift, case)).collect()
}

/// Each pair is along x and y.
fn case_row(chapter: &Chapter, lift: &LiftSteel, worst: &Verified) -> Row {
    let words = chapter.words;
    let pair = |values: [f64; 2], decimals: usize| values.map(|value| words.number(value, decimals)).join(" / ");
    // An end has no second order, and a wall's strip has it one way.
    let of_bending = |value: fn(&ColumnBending) -> f64, decimals: usize| {
        worst
            .bending
            .map(|along| if along.limit > 0.0 { words.number(value(&along), decimals) } else { "–".to_owned() })
            .join(" / ")
    };
    let row = Row::new([
        (lift.storey + 1).to_string(),
        format!("{}, {}", worst.case.combination + 1, chapter.say(worst.case.place.phrase())),
        words.number(worst.axial.kn(), 0),
        pair(lift.slenderness.each_ref().map(|along| along.length.cm()), 0),
        pair(lift.slenderness.each_ref().map(|along| along.ratio()), 0),
        of_bending(|along| along.limit, 0),
        of_bending(|along| along.gradient, 2),
        of_bending(|along| along.first.knm(), 1),
        of_bending(|along| along.least.knm(), 1),
        pair(worst.moment.map(|moment| moment.knm().abs()), 1),
        words.number(worst.resistance.knm(), 1),
    ]);
    failing(row, lift)
}

/// For a lift that has them; it stands for `count` lifts.
fn diagrams(flow: &mut Flow, chapter: &Chapter, lift: &LiftSteel, count: usize) {
    let Some(found) = &lift.interaction else { return };
    let (words, cage) = (chapter.words, &lift.cage);
    let mut facts = vec![phrase!(
        "column.report.bars-in",
        count = cage.bars.len(),
        diameter = cage.rebar.diameter_mm(),
        size = size_words(&lift.profile, words)
    )];
    facts.extend((count > 1).then(|| phrase!("column.report.most-used", count = count)));
    let angle = lift.profile.principal.angle().to_degrees();
    facts.extend((angle != 0.0).then(|| phrase!("column.report.principal", angle = fixed(angle, 1))));
    for (axis, (secant, creep)) in
        ["x", "y"].into_iter().zip(lift.critical.bending).filter_map(|(axis, along)| Some((axis, along.secant?)))
    {
        facts.push(phrase!(
            "column.report.secant",
            axis = axis,
            secant = fixed(secant.kncm2() / 1e4, 0),
            creep = creep.cm()
        ));
    }
    flow.need(62.0);
    let facts: Vec<String> = facts.into_iter().map(|fact| chapter.say(fact)).collect();
    flow.lines(
        &layer::TEXT,
        bold(1.9),
        &format!("{}: {}", chapter.say(phrase!("column.lift", lift = lift.storey + 1)), facts.join("; ")),
        0.0,
    );
    flow.gap(1.0);
    flow.figure(interaction::diagrams(found, &lift.worst, words));
}

/// Every check that fails, and of each kind that passes the one nearest to failing.
fn governing<'a>(all: &[&'a Check]) -> Vec<&'a Check> {
    let mut kept: Vec<&Check> = Vec::new();
    for &check in all {
        let same_kind =
            kept.iter_mut().find(|known| known.ok() && (known.clause, known.formula) == (check.clause, check.formula));
        match same_kind.filter(|_| check.ok()) {
            Some(known) if check.demand * known.capacity > known.demand * check.capacity => *known = check,
            Some(_) => {}
            None => kept.push(check),
        }
    }
    kept
}

pub fn footing_section(flow: &mut Flow, chapter: &Chapter, on_it: &DetailedColumn, footing: &DetailedFooting) {
    let (steel, pad) = (&footing.steel, &footing.steel.pad);
    let [along_a, along_b] = [0, 1].map(|way| {
        let mat = pad.mats[way];
        Value::from(format!(
            "{} ø{} c/{}",
            mat.count,
            diameter(mat.rebar, chapter.words),
            chapter.words.short(mat.spacing.cm(), 1)
        ))
    });
    flow.paragraph(&chapter.say(phrase!(
        "footing.report.pad",
        column = &on_it.name,
        size = size_words(&steel.profile, chapter.words),
        dead = fixed(steel.load.dead.kn(), 0),
        live = fixed(steel.load.live.kn(), 0),
        a = pad.size[0].cm(),
        b = pad.size[1].cm(),
        height = pad.height.cm(),
        skirt = pad.skirt.cm(),
        along_a = along_a,
        along_b = along_b,
    )));
    checks::table(flow, chapter, &steel.name, chapter.checks_of(&steel.name));
}
