//! Results go to standard output and messages to standard error. A closed pipe is no fault of the design.

use std::io::{Write, stderr, stdout};

use crate::check::Check;
use crate::diagnostic::Diagnostic;
use crate::wording::{Phrase, Wording, phrase};

pub fn data(bytes: &[u8]) {
    let _ = stdout().write_all(bytes);
}

pub fn line(text: &str) {
    let _ = writeln!(stdout(), "{}", printable(text));
}

pub fn say(phrase: &Phrase) {
    line(&english(phrase));
}

pub fn message(text: &str) {
    let _ = writeln!(stderr(), "{}", printable(text));
}

pub fn english(phrase: &Phrase) -> String {
    Wording::english().say(phrase)
}

/// What was found, then what to do about it.
pub fn finding_lines(finding: &Diagnostic) -> [String; 2] {
    let place = finding.at.map_or(String::new(), |at| format!(" [at {:.0}, {:.0}]", at.x, at.y));
    let (severity, code) = (finding.severity.name(), finding.code);
    [format!("{severity}[{code}]: {}{place}", english(&finding.message())), format!("  → {}", english(&finding.fix()))]
}

pub fn finding(finding: &Diagnostic) {
    finding_lines(finding).iter().for_each(|line| message(line));
}

pub fn failed_check(check: &Check) {
    message(&english(&phrase!(
        "summary.failed-check",
        element = &check.element,
        name = check.name.clone(),
        clause = check.clause,
        demand = check.demand,
        capacity = check.capacity,
        unit = check.unit,
    )));
    if let Some(remedy) = &check.remedy {
        message(&format!("  → {}", english(remedy)));
    }
}

/// Text from a drawing must not steer the terminal.
pub fn printable(text: &str) -> String {
    text.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).collect()
}
