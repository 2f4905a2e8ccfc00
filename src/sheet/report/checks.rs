//! Each check as clause, formula, numbers and result. Checks of one kind share their formula and their common numbers.

use super::Chapter;
use crate::check::{Check, Term};
use crate::sheet::flow::Flow;
use crate::sheet::font::plain;
use crate::sheet::layer;
use crate::sheet::table::{Row, Table};
use crate::wording::{Language, Wording, phrase};

const LETTERING: f64 = 1.8;

/// The title comes again on each page, so that no check is parted from its member's name.
pub fn table(flow: &mut Flow, chapter: &Chapter, element: &str, checks: &[&Check]) {
    if flow.is_recording() {
        return;
    }
    let headings = [
        (phrase!("report.clause"), -16.0),
        (phrase!("report.check"), -117.0),
        (phrase!("report.demand"), 12.5),
        (phrase!("report.capacity"), 19.0),
        (phrase!("report.result"), -13.5),
    ];
    let rows = kinds(checks).into_iter().flat_map(|alike| rows(chapter, &alike));
    let title = Some(chapter.say(phrase!("report.checks-of", element = element)));
    flow.gap(1.5);
    let body = std::mem::replace(&mut flow.body, plain(LETTERING));
    flow.table(Table { title, ..chapter.table(headings, rows) });
    flow.body = body;
}

/// In the order in which each kind first appears.
fn kinds<'a>(checks: &[&'a Check]) -> Vec<Vec<&'a Check>> {
    let mut kinds: Vec<Vec<&Check>> = Vec::new();
    for &check in checks {
        match kinds.iter_mut().find(|kind| (kind[0].clause, kind[0].formula) == (check.clause, check.formula)) {
            Some(kind) => kind.push(check),
            None => kinds.push(vec![check]),
        }
    }
    kinds
}

fn rows(chapter: &Chapter, alike: &[&Check]) -> Vec<Row> {
    let (words, first) = (chapter.words, alike[0]);
    let formula = formula(words, first.formula);
    if let [only] = alike {
        let text = format!("{}:  {formula}", words.say(&only.name));
        return vec![result(chapter, only, with_terms(words, text, "\n", only.terms.iter()))];
    }
    // A symbol that comes once for each layer of bars stays with its layer.
    let is_common =
        |term: &&Term| alike.iter().all(|check| check.terms.iter().filter(|own| own.symbol == term.symbol).eq([*term]));
    let common: Vec<&Term> = first.terms.iter().filter(is_common).collect();
    let head = Row::new([first.clause.to_owned(), with_terms(words, formula, "\n", common.iter().copied())]).bold();
    let row = |check: &&Check| {
        let own = check.terms.iter().filter(|term| !common.contains(term));
        result(chapter, check, with_terms(words, words.say(&check.name), ":  ", own))
    };
    std::iter::once(head).chain(alike.iter().map(row)).collect()
}

fn result(chapter: &Chapter, check: &Check, mut text: String) -> Row {
    let words = chapter.words;
    text.extend(check.remedy.as_ref().map(|remedy| format!("\n→ {}", words.say(remedy))));
    let result = if check.ok() { phrase!("report.passes") } else { phrase!("report.fails") };
    let capacity = format!("{} {}", figure(words, check.capacity), check.unit);
    let row = Row::new([check.clause.to_owned(), text, figure(words, check.demand), capacity, chapter.say(result)]);
    if check.ok() { row } else { row.on(&layer::ALERT) }
}

/// No term is broken across lines.
fn with_terms<'a>(words: &Wording, mut text: String, lead: &str, terms: impl Iterator<Item = &'a Term>) -> String {
    for (index, term) in terms.enumerate() {
        let gap = if ["", "°", "%"].contains(&term.unit) { "" } else { "\u{a0}" };
        let (symbol, value) = (term.symbol.replace(' ', "\u{a0}"), figure(words, term.value));
        text.extend([if index == 0 { lead } else { "; " }, &symbol, "\u{a0}=\u{a0}", &value, gap, term.unit]);
    }
    text
}

fn figure(words: &Wording, value: f64) -> String {
    words.short(value, decimals(value))
}

/// For four significant digits, which is enough to repeat a check by hand.
pub fn decimals(value: f64) -> usize {
    (3.0 - value.abs().log10().floor()).clamp(0.0, 4.0) as usize
}

/// Where decimals take a comma, arguments are parted by semicolons.
pub fn formula(words: &Wording, formula: &str) -> String {
    match words.language {
        Language::English => formula.to_owned(),
        Language::Portuguese => formula.replace(", ", "; ").replace('.', ","),
    }
}

/// Whether two members' checks all pass, and would print the same but for the supports' names and the last digits.
pub fn are_alike(one: &[&Check], other: &[&Check]) -> bool {
    const SHARE: f64 = 0.002;
    let alike = |(one, other): (&&Check, &&Check)| {
        let near = |own: f64, theirs: f64| (own - theirs).abs() <= SHARE * one.capacity.abs();
        (one.clause, one.formula, &one.name.key) == (other.clause, other.formula, &other.name.key)
            && (one.ok() && other.ok())
            && (near(one.demand, other.demand) && near(one.capacity, other.capacity))
    };
    one.len() == other.len() && one.iter().zip(other).all(alike)
}
