//! The solved floor, kept so that it can be solved again once the steel says how far each member cracks and creeps.

use std::sync::Arc;

use crate::fem::{Block, Deck, Softening};
use crate::geometry::Point;
use crate::units::*;

#[derive(Clone, Debug)]
pub struct Settling {
    pub(super) deck: Arc<Deck>,
    /// Of the quasi-permanent combination.
    pub(super) loads: Vec<Block>,
    /// For each spar of a beam: which, and how far along it the spar's middle is.
    pub(super) spars: Vec<(usize, Length)>,
    /// Parallel to the deck's plates.
    pub(super) gauges: Vec<Gauge>,
}

/// The lowest point of a slab.
#[derive(Clone, Debug)]
pub(super) struct Gauge {
    pub slab: usize,
    pub at: Point,
    /// How far it goes down for each movement of the skeleton.
    pub follows: Vec<(usize, Block)>,
    /// In cm, under the quasi-permanent combination: in the uncracked floor, and on a skeleton that stands still.
    pub elastic: f64,
    pub own: f64,
}

/// How far the lowest point of a slab lies below the columns, under the quasi-permanent combination.
#[derive(Clone, Copy, Debug)]
pub struct Sinking {
    pub slab: usize,
    pub at: Point,
    pub elastic: Length,
    /// Cracked and long-term: from the slab's own bending, and from its supports' movement.
    pub own: Length,
    pub carried: Length,
}

pub(super) fn followed(follows: &[(usize, Block)], movement: &[Block]) -> f64 {
    follows
        .iter()
        .flat_map(|&(block, shares)| shares.into_iter().zip(movement[block]))
        .map(|(share, by)| share * by)
        .sum()
}

impl Settling {
    /// Each slab, each place along a beam and the columns are more flexible by the factor given for them. `None` when
    /// the floor then cannot stand.
    pub fn long_term(
        &self,
        of_slab: impl Fn(usize) -> f64,
        of_beam: impl Fn(usize, Length) -> f64,
        ground: f64,
    ) -> Option<Vec<Sinking>> {
        let plates = self.gauges.iter().map(|gauge| of_slab(gauge.slab)).collect();
        let mut softening = Softening { plates, ground, ..self.deck.as_made() };
        softening.spars.iter_mut().zip(&self.spars).for_each(|(factor, &(beam, at))| *factor = of_beam(beam, at));
        let response = self.deck.solve(&softening, std::slice::from_ref(&self.loads)).ok()?.pop()?;
        let sinking = |(gauge, factor): (&Gauge, &f64)| Sinking {
            slab: gauge.slab,
            at: gauge.at,
            elastic: cm(gauge.elastic),
            own: cm(gauge.own * factor),
            carried: cm(followed(&gauge.follows, &response.movement)),
        };
        Some(self.gauges.iter().zip(&softening.plates).map(sinking).collect())
    }
}
