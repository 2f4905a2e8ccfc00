//! Says everything in both languages, and keeps one copy of each sentence and formula.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::Hash;

use super::data::{Block, Cell, CheckLine, Formula, Number, Text};
use crate::check::Check;
use crate::sheet::report::{decimals, formula};
use crate::wording::{Phrase, Wording};

pub struct Scribe<'a> {
    pub wordings: [&'a Wording; 2],
    texts: RefCell<Numbered<[String; 2]>>,
    formulas: RefCell<Numbered<CheckKind>>,
}

/// The clause, the formula, the unit and the terms.
type CheckKind = ([&'static str; 3], Vec<[&'static str; 2]>);

/// Things numbered in the order in which they first come.
struct Numbered<T>(HashMap<T, usize>);

impl<T: Eq + Hash> Numbered<T> {
    fn number(&mut self, thing: T) -> usize {
        let next = self.0.len();
        *self.0.entry(thing).or_insert(next)
    }

    fn take(&mut self) -> Vec<T> {
        let mut things: Vec<(T, usize)> = self.0.drain().collect();
        things.sort_unstable_by_key(|(_, number)| *number);
        things.into_iter().map(|(thing, _)| thing).collect()
    }
}

impl<'a> Scribe<'a> {
    pub fn new(own: &'a Wording) -> Self {
        Self {
            wordings: own.in_both(),
            texts: Numbered(HashMap::new()).into(),
            formulas: Numbered(HashMap::new()).into(),
        }
    }

    pub fn say(&self, phrase: &Phrase) -> Text {
        self.write(|words| words.say(phrase))
    }

    pub fn write(&self, written: impl Fn(&Wording) -> String) -> Text {
        self.keep(self.wordings.map(written))
    }

    pub fn keep(&self, sayings: [String; 2]) -> Text {
        Text::Said([self.texts.borrow_mut().number(sayings)])
    }

    pub fn cell(&self, phrase: &Phrase) -> Cell {
        self.say(phrase).into()
    }

    pub fn heading(&self, phrase: &Phrase) -> Block {
        Block::Heading { text: self.say(phrase) }
    }

    pub fn paragraph(&self, phrase: &Phrase) -> Block {
        Block::Paragraph { text: self.say(phrase) }
    }

    /// Each heading comes with the decimals of its numbers, or with none for a column of words.
    pub fn table<const N: usize>(
        &self,
        headings: [(Phrase, Option<u8>); N],
        rows: impl IntoIterator<Item = [Cell; N]>,
    ) -> Block {
        let shortened = |(cell, (_, decimals)): (Cell, &(Phrase, Option<u8>))| match cell {
            Cell::Number(Number(value)) => Cell::Number(Number::rounded(value, decimals.unwrap_or(2).into())),
            text => text,
        };
        let rows = rows.into_iter().map(|row| row.into_iter().zip(&headings).map(shortened).collect()).collect();
        Block::Table {
            columns: headings.iter().map(|(heading, decimals)| (self.say(heading), *decimals)).collect(),
            rows,
        }
    }

    pub fn check(&self, check: &Check) -> CheckLine {
        let figure = |value: f64| Number::rounded(value, decimals(value) as i32);
        let terms = check.terms.iter().map(|term| [term.symbol, term.unit]).collect();
        CheckLine(
            self.formulas.borrow_mut().number(([check.clause, check.formula, check.unit], terms)),
            self.say(&check.name),
            check.ok(),
            [check.demand, check.capacity].map(figure),
            check.terms.iter().map(|term| figure(term.value)).collect(),
            check.remedy.as_ref().map(|remedy| self.say(remedy)),
        )
    }

    pub fn finish(self) -> (Vec<Formula>, Vec<[String; 2]>) {
        let kinds = self.formulas.borrow_mut().take();
        let said = |([clause, symbols, unit], terms): CheckKind| Formula {
            clause,
            formula: self.write(|words| formula(words, symbols)),
            unit,
            terms,
        };
        (kinds.into_iter().map(said).collect(), self.texts.into_inner().take())
    }
}
