//! The steel that a slab needs and gets, as the documents report it.

use crate::nbr::Rebar;
use crate::units::*;

#[derive(Clone, Debug)]
pub struct SlabSteel {
    /// For each of the panel's `directions`.
    pub bottom: [Layer; 2],
    /// For each of the panel's edges; the heaviest, where an edge has several.
    pub top: Vec<Option<Layer>>,
    /// Cracked and long-term, before any camber.
    pub deflection: Length,
    /// Zero where none is needed.
    pub camber: Length,
}

/// Parallel bars at one spacing.
#[derive(Clone, Copy, Debug)]
pub struct Layer {
    /// Md, with γf and γn.
    pub moment: MomentPerWidth,
    /// d, to the centre of these bars.
    pub depth: Length,
    /// For `moment`, or the minimum where that is more.
    pub needed: AreaPerWidth,
    pub rebar: Rebar,
    pub spacing: Length,
}

impl Layer {
    pub fn provided(&self) -> AreaPerWidth {
        self.rebar.area().per(self.spacing)
    }
}
