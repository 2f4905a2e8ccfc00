//! What the review page shows: each floor's plan, and a card for each member. It computes no engineering of its own.

mod bars;
mod beam;
mod chart;
mod controls;
mod data;
mod floor;
mod picture;
mod plotter;
mod scribe;
mod slab;
mod supports;
#[cfg(test)]
mod tests;

use self::data::Number;
pub use self::data::{Key, Review};
use self::scribe::Scribe;
use crate::nbr::EDITION;
use crate::outcome::Outcome;

/// With the project file's `settings`, the cards also offer to change them.
pub fn review(outcome: &Outcome, settings: Option<&toml::Table>) -> Review {
    let scribe = Scribe::new(&outcome.wording);
    let levels = (0..outcome.floors.len()).map(|index| floor::level(outcome, index, &scribe, settings)).collect();
    let (formulas, texts) = scribe.finish();
    let first_floor = outcome.floors.first().map(|designed| &designed.floor.name);
    Review {
        title: outcome.documents.project.as_ref().or(first_floor).cloned().unwrap_or_default(),
        language: outcome.wording.language,
        edition: EDITION,
        steel: Number::rounded(outcome.steel_mass().kg(), 1),
        levels,
        formulas,
        texts,
    }
}
