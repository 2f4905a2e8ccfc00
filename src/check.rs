//! One verification, made where its calculation is made. Documents print it and compute nothing.

use crate::geometry::Point;
use crate::wording::Phrase;

/// It passes when `demand` does not exceed `capacity`. For a minimum, the minimum is the demand.
#[derive(Clone, Debug, PartialEq)]
pub struct Check {
    pub element: String,
    /// Of NBR 6118, such as `19.4.1`.
    pub clause: &'static str,
    /// What is checked and where on the member, such as "shear at V3".
    pub name: Phrase,
    /// In the standard's symbols, with decimal points, such as `VSd ≤ VRd1 = τRd k (1.2 + 40 ρ1) bw d`.
    pub formula: &'static str,
    /// The numbers put into the formula: enough to repeat it by hand.
    pub terms: Vec<Term>,
    pub demand: f64,
    pub capacity: f64,
    /// Of both demand and capacity.
    pub unit: &'static str,
    /// For a failed check, a change that was tried and passes, such as "h = 12 passes".
    pub remedy: Option<Phrase>,
    /// On the plan, in cm.
    pub at: Option<Point>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Term {
    pub symbol: &'static str,
    pub value: f64,
    pub unit: &'static str,
}

pub const fn term(symbol: &'static str, value: f64, unit: &'static str) -> Term {
    Term { symbol, value, unit }
}

impl Check {
    /// The start of a check, which fails until it is `holding` its two sides.
    pub fn of(element: &str, clause: &'static str, name: Phrase, unit: &'static str) -> Self {
        let (element, terms, unset) = (element.to_owned(), Vec::new(), f64::NAN);
        Self { element, clause, name, formula: "", terms, demand: unset, capacity: unset, unit, remedy: None, at: None }
    }

    pub fn at(self, place: Point) -> Self {
        Self { at: Some(place), ..self }
    }

    pub fn formula(self, formula: &'static str) -> Self {
        Self { formula, ..self }
    }

    /// Adds to the terms.
    pub fn terms(mut self, terms: impl IntoIterator<Item = Term>) -> Self {
        self.terms.extend(terms);
        self
    }

    pub fn holding(self, demand: f64, capacity: f64) -> Self {
        Self { demand, capacity, ..self }
    }

    /// Of two checks of one kind, the one nearer to failing; the first when they are level.
    pub fn worse(self, other: Self) -> Self {
        if other.demand * self.capacity > self.demand * other.capacity * (1.0 + 1e-9) { other } else { self }
    }

    /// False when either side is not a number.
    pub fn ok(&self) -> bool {
        // The margin only absorbs the rounding of a value that was chosen to equal its limit.
        self.demand <= self.capacity + 1e-9 * self.capacity.abs()
    }
}

#[cfg(test)]
pub mod tests;
