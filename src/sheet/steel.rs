//! The steel tables, which the sheets and the schedule share.

use std::collections::BTreeMap;

use super::page::Align::{Centre, Left, Right};
use super::shape::{leg_lengths, whole_cm};
use super::table::{Row, Table, column};
use crate::detail::{Bar, CuttingPlan, Mark};
use crate::nbr::{Rebar, STOCK_LENGTH};
use crate::outcome::Outcome;
use crate::units::*;
use crate::wording::{Phrase, Wording, phrase};

/// Stands for the length of a mark whose bars differ.
pub const VARIES: &str = "VAR";

pub fn diameter(rebar: Rebar, words: &Wording) -> String {
    words.short(rebar.diameter_mm(), 1)
}

/// One bar of each shape in a mark.
pub fn distinct(mark: &Mark) -> Vec<&Bar> {
    mark.variants().into_iter().map(|(bar, _)| bar).collect()
}

/// The cut length of a mark with these distinct bars.
pub fn cut_length(distinct: &[&Bar]) -> String {
    if let [only] = distinct { whole_cm(only.cut_length) } else { VARIES.to_owned() }
}

/// For each diameter, its whole length and the stock bars that its cutting plans take.
#[derive(Default)]
pub struct Tally(BTreeMap<Rebar, (Length, usize)>);

impl Tally {
    pub fn of(marks: &[Mark], plans: &[CuttingPlan], storeys: u32) -> Self {
        let mut tally = Self::default();
        tally.add(marks, plans, storeys);
        tally
    }

    pub fn add(&mut self, marks: &[Mark], plans: &[CuttingPlan], storeys: u32) {
        marks
            .iter()
            .for_each(|mark| self.0.entry(mark.rebar).or_default().0 += mark.total_length() * f64::from(storeys));
        plans.iter().for_each(|plan| self.0.entry(plan.rebar).or_default().1 += plan.bars() * storeys as usize);
    }

    /// Totals by diameter, net and with waste; with the stock bars to order if `ordering`.
    pub fn table(&self, title: Option<String>, ordering: bool, outcome: &Outcome) -> Table {
        let (words, waste) = (&outcome.wording, outcome.criteria.waste);
        let (say, gross) = (|phrase: Phrase| words.say(&phrase), 1.0 + waste / 100.0);
        let mut columns = vec![
            column(say(phrase!("steel.grade")), 1.0, Left),
            column(say(phrase!("steel.diameter")), 1.0, Right),
            column(say(phrase!("steel.total-length")), 1.4, Right),
            column(say(phrase!("steel.mass")), 1.4, Right),
            column(say(phrase!("steel.with-waste", waste = waste)), 1.8, Right),
        ];
        columns
            .extend(ordering.then(|| column(say(phrase!("steel.stock", length = STOCK_LENGTH.metres())), 1.4, Right)));
        let masses = |mass: Mass| [words.number(mass.kg(), 1), words.number(gross * mass.kg(), 1)];
        let (mut rows, mut by_grade) = (Vec::new(), BTreeMap::new());
        for (&rebar, &(length, cut)) in &self.0 {
            *by_grade.entry(rebar.steel().name()).or_insert(Mass::ZERO) += rebar.mass(length);
            let start = [rebar.steel().name().to_owned(), diameter(rebar, words), words.number(length.metres(), 1)];
            let by_length = || ((gross * length).round_up(STOCK_LENGTH) / STOCK_LENGTH).round() as usize;
            let stock = ordering.then(|| by_length().max(cut).to_string());
            rows.push(Row::new(start.into_iter().chain(masses(rebar.mass(length))).chain(stock)));
        }
        let sum =
            |name: String, mass: Mass| Row::new([name, String::new(), String::new()].into_iter().chain(masses(mass)));
        if by_grade.len() > 1 {
            rows.extend(by_grade.iter().map(|(&grade, &mass)| sum(grade.to_owned(), mass).bold()));
        }
        rows.push(sum(say(phrase!("steel.total")), by_grade.values().copied().sum()).bold());
        Table { title, columns, rows }
    }
}

/// The members that a mark goes into, each with its count, in the order of the runs.
pub fn members(mark: &Mark) -> Vec<(&str, usize)> {
    let (mut order, mut members) = (BTreeMap::new(), Vec::new());
    for run in &mark.runs {
        let index = *order.entry(&run.element).or_insert(members.len());
        if index == members.len() {
            members.push((run.element.as_str(), 0));
        }
        members[index].1 += run.bars.len();
    }
    members
}

/// `20 + 385 + 20`.
pub fn legs(mark: &Mark) -> String {
    leg_lengths(&distinct(mark)).join(" + ")
}

/// A line for each mark.
pub fn list(title: String, marks: &[Mark], words: &Wording) -> Table {
    let say = |phrase: Phrase| words.say(&phrase);
    let columns = vec![
        column(say(phrase!("steel.mark")), 1.0, Left),
        column(say(phrase!("steel.grade")), 1.0, Left),
        column(say(phrase!("steel.diameter")), 1.0, Right),
        column(say(phrase!("steel.count")), 1.0, Right),
        column(say(phrase!("steel.legs")), 2.6, Centre),
        column(say(phrase!("steel.cut-length")), 1.3, Right),
        column(say(phrase!("steel.total-length")), 1.4, Right),
        column(say(phrase!("steel.mass")), 1.4, Right),
    ];
    let row = |mark: &Mark| {
        let bars = distinct(mark);
        Row::new([
            mark.name(),
            mark.rebar.steel().name().to_owned(),
            diameter(mark.rebar, words),
            mark.count().to_string(),
            legs(mark),
            cut_length(&bars),
            words.number(mark.total_length().metres(), 1),
            words.number(mark.mass().kg(), 1),
        ])
    };
    Table { title: Some(title), columns, rows: marks.iter().map(row).collect() }
}

/// Every cut length of the marks that vary; no rows if none does.
pub fn varying(marks: &[Mark], words: &Wording) -> Table {
    let say = |phrase: Phrase| words.say(&phrase);
    let columns = vec![
        column(say(phrase!("steel.mark")), 1.0, Left),
        column(say(phrase!("steel.diameter")), 1.0, Right),
        column(say(phrase!("steel.pieces")), 8.7, Left),
    ];
    let row = |mark: &Mark| {
        let variants = Some(mark.variants()).filter(|variants| variants.len() > 1)?;
        let pieces: Vec<String> =
            variants.iter().map(|(bar, count)| format!("{count}×{}", whole_cm(bar.cut_length))).collect();
        Some(Row::new([mark.name(), diameter(mark.rebar, words), pieces.join("; ")]))
    };
    Table { title: Some(say(phrase!("steel.varying"))), columns, rows: marks.iter().filter_map(row).collect() }
}
