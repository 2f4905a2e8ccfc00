//! The ribs of a ribbed slab in the whole floor.

use super::slab::{is_one_way, is_seated};
use crate::analysis::slabs::share_out_waffle;
use crate::analysis::{EdgeForces, Panel, SlabForces};
use crate::model::Slab;
use crate::nbr::Actions;
use crate::units::*;

/// A waffle's ribs share out the model's forces. One-way ribs keep what statics gave them `alone`, and continuous ones
/// take the model's where its yielding supports make that more.
pub fn add_ribs(slab: &Slab, panel: &Panel, alone: &SlabForces, forces: &mut SlabForces) {
    let Some(ribs) = slab.ribs() else { return };
    if ribs.two_way {
        return share_out_waffle(slab, ribs, panel, forces);
    }
    let larger = |one: Actions<MomentPerWidth>, other: Actions<MomentPerWidth>| {
        if ribs.continuous && other.total() > one.total() { other } else { one }
    };
    for ((edge, own), known) in panel.edges.iter().zip(&mut forces.edges).zip(&alone.edges) {
        let greatest_reaction = if is_seated(slab, panel, edge) { own.reaction } else { known.greatest_reaction };
        let balanced = larger(known.balanced, own.balanced);
        *own = EdgeForces { reaction: own.reaction, greatest_reaction, balanced, hogging: balanced.total(), ..*known };
    }
    (forces.ribs, forces.headers) = (alone.ribs.clone(), alone.headers.clone());
    let per_rib = |known: Actions<Moment>, found: Actions<MomentPerWidth>| {
        larger(known.map(|part| part.per(ribs.spacing())), found).map(|part| part * ribs.spacing())
    };
    for rib in &mut forces.ribs {
        let ends = rib.edges.map(|edge| edge.map_or_else(EdgeForces::default, |edge| forces.edges[edge]));
        rib.sagging = per_rib(rib.sagging, forces.sagging[0].corrected);
        rib.hogging = [0, 1].map(|end| per_rib(rib.hogging[end], ends[end].balanced));
    }
}

/// What a slab of the model leaves for the beams' own loads: only the share that is allowed for beside one-way ribs.
pub fn left_to_beams(slab: &Slab, panel: &Panel, alone: &SlabForces) -> SlabForces {
    let edge = |(edge, known): (_, &EdgeForces)| {
        let is_side = is_one_way(slab) && !is_seated(slab, panel, edge);
        EdgeForces {
            greatest_reaction: if is_side { known.greatest_reaction } else { Actions::default() },
            ..EdgeForces::default()
        }
    };
    SlabForces { edges: panel.edges.iter().zip(&alone.edges).map(edge).collect(), ..SlabForces::default() }
}
