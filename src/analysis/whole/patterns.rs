//! The load cases: the permanent load, then the live load in as many parts as must be placed apart.

use std::collections::BTreeSet;

use crate::analysis::{Behaviour, Panel};
use crate::nbr::Actions;

/// Past this many parts, slabs that are not side by side may share one.
const MOST_PARTS: usize = 12;

pub struct Patterns {
    /// For each slab, the part that its live load is in. What stands on the beams is in the first.
    pub parts: Vec<usize>,
    pub count: usize,
}

impl Patterns {
    /// No span counts on a cantilever's live load to relieve it, so that is always a part of its own.
    pub fn new(panels: &[Panel], is_patterned: bool) -> Self {
        let hanging = || panels.iter().map(|panel| usize::from(panel.behaviour == Behaviour::Cantilever)).collect();
        let parts: Vec<usize> = if is_patterned { apart(panels) } else { hanging() };
        Self { count: parts.iter().max().map_or(1, |last| last + 1), parts }
    }

    /// Which of a slab's `loads` acts in a case, if either does.
    pub fn in_case<'a, T>(&self, slab: usize, case: usize, loads: &'a Actions<T>) -> Option<&'a T> {
        if case == 0 { Some(&loads.dead) } else { (case == 1 + self.parts[slab]).then_some(&loads.live) }
    }
}

/// No slab shares a part with a neighbour, nor with a neighbour's neighbour while there are parts to spare.
fn apart(panels: &[Panel]) -> Vec<usize> {
    let beside = |slab: usize| panels[slab].edges.iter().flat_map(|edge| &edge.neighbours).map(|beyond| beyond.slab);
    let mut parts: Vec<usize> = Vec::new();
    for slab in 0..panels.len() {
        let near: BTreeSet<usize> = beside(slab).filter_map(|other| parts.get(other).copied()).collect();
        let far: BTreeSet<usize> =
            beside(slab).flat_map(beside).filter_map(|other| parts.get(other).copied()).collect();
        let free = || (0..).filter(|part| !near.contains(part));
        let unused = free().take_while(|&part| part < MOST_PARTS).find(|part| !far.contains(part));
        parts.push(unused.or_else(|| free().next()).unwrap_or_default());
    }
    parts
}
