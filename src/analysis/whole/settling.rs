//! The solved floor, kept to be solved again: with its members cracked, once their steel is known, or with other beams.

use std::fmt;
use std::sync::Arc;

use super::structure::{Arrangement, Structure};
use crate::analysis::{FrameForces, Panel, SlabForces};
use crate::fem::{Block, Held, Skeleton, Softening};
use crate::geometry::Point;
use crate::model::Floor;
use crate::project::AnalysisTable;
use crate::units::*;

#[derive(Clone)]
pub struct Settling(pub(super) Arc<Kept>);

pub(super) struct Kept {
    pub arrangement: Arrangement,
    pub structure: Structure,
    pub skeleton: Skeleton,
    /// Of the quasi-permanent combination.
    pub loads: Vec<Block>,
    /// For each spar of a beam: which, and how far along it the spar's middle is.
    pub spars: Vec<(usize, Length)>,
    /// Parallel to the structure's plates.
    pub gauges: Vec<Gauge>,
}

/// The lowest point of a slab.
pub(super) struct Gauge {
    pub at: Point,
    /// A unit force there.
    pub unit: Held,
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

impl fmt::Debug for Settling {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_tuple("Settling").finish_non_exhaustive()
    }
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
        let Kept { structure, skeleton, loads, spars, gauges, .. } = &*self.0;
        let deck = structure.deck(skeleton);
        let plates = structure.seated.iter().map(|seated| of_slab(seated.slab)).collect();
        let mut softening = Softening { plates, ground, ..deck.as_made() };
        softening.spars.iter_mut().zip(spars).for_each(|(factor, &(beam, at))| *factor = of_beam(beam, at));
        let response = deck.solve(&softening, std::slice::from_ref(loads)).ok()?.pop()?;
        let sinking = |(number, gauge): (usize, &Gauge)| Sinking {
            slab: structure.seated[number].slab,
            at: gauge.at,
            elastic: cm(gauge.elastic),
            own: cm(gauge.own * softening.plates[number]),
            carried: cm(structure.seams[number].followed(&gauge.unit, &response.movement)),
        };
        Some(gauges.iter().enumerate().map(sinking).collect())
    }

    /// For a `trial` floor that differs in its beams' sections alone.
    pub fn with_beams_of(
        &self,
        trial: &Floor,
        panels: &[Panel],
        slabs: &[SlabForces],
        settings: &AnalysisTable,
    ) -> Option<FrameForces> {
        let framework = self.0.arrangement.framework(trial, panels, settings);
        let answer = self.0.structure.solve(&framework, panels).ok()?;
        Some(self.0.structure.frame(framework, answer, (panels, slabs), settings).0)
    }
}
