//! Each check as clause, formula, numbers and result.

use super::Chapter;
use crate::check::{Check, Term};
use crate::sheet::layer;
use crate::sheet::table::{Row, Table};
use crate::wording::{Language, Wording, phrase};

/// A name and a formula shorter than this share a line.
const LETTERS_IN_LINE: usize = 72;

pub fn table(chapter: &Chapter, checks: &[&Check]) -> Table {
    let headings = [
        (phrase!("report.clause"), -17.0),
        (phrase!("report.check"), -108.0),
        (phrase!("report.demand"), 17.0),
        (phrase!("report.capacity"), 22.0),
        (phrase!("report.result"), -14.0),
    ];
    chapter.table(headings, checks.iter().map(|check| row(chapter, check)))
}

fn row(chapter: &Chapter, check: &Check) -> Row {
    let words = chapter.words;
    let term = |term: &Term| with_unit(format!("{}\u{a0}=\u{a0}{}", term.symbol, figure(words, term.value)), term.unit);
    let mut lines = vec![words.say(&check.name), formula(words, check.formula)];
    if lines.iter().map(|line| line.chars().count()).sum::<usize>() < LETTERS_IN_LINE {
        lines = vec![lines.join(":  ")];
    }
    lines.extend((!check.terms.is_empty()).then(|| check.terms.iter().map(term).collect::<Vec<_>>().join("; ")));
    lines.extend(check.remedy.as_ref().map(|remedy| format!("→ {}", words.say(remedy))));
    let result = if check.ok() { phrase!("report.passes") } else { phrase!("report.fails") };
    let capacity = format!("{} {}", figure(words, check.capacity), check.unit);
    let row = Row::new([
        check.clause.to_owned(),
        lines.join("\n"),
        figure(words, check.demand),
        capacity,
        chapter.say(result),
    ]);
    if check.ok() { row } else { row.bold().on(&layer::ALERT) }
}

fn with_unit(value: String, unit: &str) -> String {
    if unit.is_empty() { value } else { format!("{value}\u{a0}{unit}") }
}

/// To four significant digits, which is enough to repeat a check by hand.
fn figure(words: &Wording, value: f64) -> String {
    words.short(value, (3.0 - value.abs().log10().floor()).clamp(0.0, 4.0) as usize)
}

/// Where decimals take a comma, arguments are parted by semicolons.
fn formula(words: &Wording, formula: &str) -> String {
    match words.language {
        Language::English => formula.to_owned(),
        Language::Portuguese => formula.replace(", ", "; ").replace('.', ","),
    }
}
