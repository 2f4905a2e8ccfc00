//! What a ribbed slab is built from. Lines and regions are in plan.

use crate::geometry::{Region, Segment};
use crate::nbr::Rebar;
use crate::units::*;

#[derive(Clone, Debug, Default)]
pub struct RibSteel {
    /// Each rib is in one, side by side with those like it.
    pub sets: Vec<RibSet>,
    /// Where the fillers are left out.
    pub solid: Vec<Region>,
    /// Headers beside openings, and the ribs that tie long joists together.
    pub cross_ribs: Vec<CrossRib>,
    pub props: Vec<Segment>,
    pub fillers: usize,
    /// The greatest: cracked, long-term and before any camber. Zero for prestressed joists.
    pub deflection: Length,
    /// How many times cracking and creep raise the deflection of its softest rib.
    pub softening: f64,
    pub camber: Length,
}

#[derive(Clone, Debug)]
pub struct RibSet {
    /// Of each rib, as far as its concrete bears on its supports; all of one length, in whole cm.
    pub lines: Vec<Segment>,
    /// Side by side in each.
    pub joists: usize,
    /// The number of its joists in the floor's order list; `None` for ribs cast on site.
    pub mark: Option<usize>,
    /// In each joist or cast rib, besides a lattice's own chords.
    pub bars: Option<(Rebar, usize)>,
    /// Single legs, with their spacing.
    pub stirrups: Option<(Rebar, Length)>,
    /// Md and VSd of one joist.
    pub moment: Moment,
    pub shear: Force,
}

#[derive(Clone, Copy, Debug)]
pub struct CrossRib {
    pub line: Segment,
    /// There are two.
    pub rebar: Rebar,
    pub is_header: bool,
}

impl RibSet {
    pub fn length(&self) -> Length {
        cm(self.lines[0].length().round())
    }
}
