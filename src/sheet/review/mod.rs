//! What the review page shows: each floor's plan, and a card for each member. It computes no engineering of its own.

mod bars;
mod beam;
mod building;
mod chart;
mod controls;
mod data;
mod floor;
mod loads;
mod plotter;
mod printed;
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
    let floors = (0..outcome.floors.len()).map(|index| floor::level(outcome, index, &scribe, settings));
    let building = outcome.building.iter().map(|building| building::level(outcome, building, &scribe, settings));
    let levels = floors.chain(building).collect();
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
