//! All that the skeleton needs to know of a plate: how its edges follow, and what it pushes back with.

use std::array::from_fn;

use super::Condensed;
use super::skeleton::{Block, Local, Skeleton};
use crate::fem::grillage::BarEnds;
use crate::fem::polynomial::add_scaled;
use crate::fem::sparse::Factors;
use crate::geometry::Point;

/// It has a *slot* for each of the plate's unknowns that follows the skeleton, and a *column* for each unknown followed.
pub struct Seam {
    probes: Vec<Probe>,
    /// With slots in place of unknowns.
    ties: Vec<Tie>,
    /// For each slot.
    pub(super) unknowns: Vec<usize>,
    /// For each column: its block and its place in that block; the slots that follow it, and by how much; and the
    /// reaction on every slot when it moves by one.
    columns: Vec<(usize, usize)>,
    pub(super) transfer: Vec<Vec<(usize, f64)>>,
    reactions: Vec<Vec<f64>>,
    pub(super) condensed: Condensed,
}

/// The reactions on a seam's slots under some loads, while the skeleton stands still.
pub struct Held(pub(super) Vec<f64>);

/// A place on the plate's boundary where the skeleton is read.
pub(super) struct Probe {
    pub place: Point,
    pub spar: usize,
    /// The part of the spar that it stands for; `None` where it acts on a body.
    pub cell: Option<[f64; 2]>,
    pub deflection: Local,
    /// Outwards from the plate.
    pub slope: Local,
}

/// What an unknown of the plate takes of a probe's deflection, and of its slope.
pub(super) struct Tie {
    pub probe: usize,
    pub unknown: usize,
    pub shares: [f64; 2],
}

/// What a plate puts on a spar at one place.
#[derive(Clone, Copy, Debug)]
pub struct Push {
    pub place: Point,
    pub spar: usize,
    /// Along the spar; `None` where it acts on the body at its end.
    pub cell: Option<[f64; 2]>,
    pub force: f64,
    pub ends: BarEnds,
}

impl Probe {
    fn weighed(&self, [of_deflection, of_slope]: [f64; 2], own: usize) -> f64 {
        of_deflection * self.deflection[own] + of_slope * self.slope[own]
    }
}

impl Seam {
    pub(super) fn new(skeleton: &Skeleton, probes: Vec<Probe>, mut ties: Vec<Tie>, factors: &Factors) -> Self {
        ties.sort_by_key(|tie| (tie.unknown, probes[tie.probe].spar));
        let mut unknowns: Vec<usize> = Vec::new();
        for tie in &mut ties {
            if unknowns.last() != Some(&tie.unknown) {
                unknowns.push(tie.unknown);
            }
            tie.unknown = unknowns.len() - 1;
        }
        let spars = distinct(probes.iter().map(|probe| probe.spar));
        let terms: Vec<_> = spars.iter().map(|&spar| skeleton.terms(spar)).collect();
        let blocks = distinct(terms.iter().flatten().map(|(block, _)| *block));
        let columns: Vec<(usize, usize)> =
            blocks.iter().flat_map(|&block| (0..skeleton.size(block)).map(move |part| (block, part))).collect();
        let mut transfer: Vec<Vec<(usize, f64)>> = vec![Vec::new(); columns.len()];
        let key = |tie: &Tie| (tie.unknown, probes[tie.probe].spar);
        for alike in ties.chunk_by(|one, next| key(one) == key(next)) {
            let (slot, spar) = key(&alike[0]);
            let local: Local = from_fn(|own| alike.iter().map(|tie| probes[tie.probe].weighed(tie.shares, own)).sum());
            for ((block, factors), share) in terms[spars.partition_point(|&other| other < spar)].iter().zip(local) {
                let first = columns.partition_point(|(other, _)| other < block);
                for (part, factor) in factors.iter().enumerate().filter(|(_, factor)| **factor * share != 0.0) {
                    match transfer[first + part].last_mut() {
                        Some((last, sum)) if *last == slot => *sum += factor * share,
                        _ => transfer[first + part].push((slot, factor * share)),
                    }
                }
            }
        }
        let reactions = factors.react_to(&unknowns, &transfer);
        let stiffness =
            reactions.iter().map(|forces| transfer.iter().map(|moved| -work(moved, forces)).collect()).collect();
        Self { probes, ties, unknowns, columns, transfer, reactions, condensed: Condensed { blocks, stiffness } }
    }

    /// How far each column has moved.
    pub(super) fn amounts(&self, movement: &[Block]) -> impl Iterator<Item = f64> {
        self.columns.iter().map(|&(block, part)| movement[block][part])
    }

    /// Adds what a plate's loads put on the skeleton to the `loads` on its blocks.
    pub fn pass_on(&self, held: &Held, loads: &mut [Block]) {
        for (&(block, part), moved) in self.columns.iter().zip(&self.transfer) {
            loads[block][part] += work(moved, &held.0);
        }
    }

    /// By reciprocity, how far a movement of the skeleton takes the plate down under the unit force that is `held`.
    pub fn followed(&self, held: &Held, movement: &[Block]) -> f64 {
        self.transfer.iter().zip(self.amounts(movement)).map(|(moved, amount)| amount * work(moved, &held.0)).sum()
    }

    /// What the plate, with its loads if it has any, puts on the spars once they have made this `movement`.
    pub fn pushes(&self, held: Option<&Held>, movement: &[Block]) -> Vec<Push> {
        let mut reactions = held.map_or_else(|| vec![0.0; self.unknowns.len()], |held| held.0.clone());
        for (forces, amount) in self.reactions.iter().zip(self.amounts(movement)) {
            add_scaled(&mut reactions, forces, amount);
        }
        let mut taken = vec![[0.0; 2]; self.probes.len()];
        for tie in &self.ties {
            taken[tie.probe] = from_fn(|kind| taken[tie.probe][kind] + tie.shares[kind] * reactions[tie.unknown]);
        }
        let push = |(probe, taken): (&Probe, [f64; 2])| {
            let &Probe { place, spar, cell, .. } = probe;
            Push { place, spar, cell, force: taken[0], ends: from_fn(|own| probe.weighed(taken, own)) }
        };
        self.probes.iter().zip(taken).map(push).collect()
    }
}

fn work(moved: &[(usize, f64)], forces: &[f64]) -> f64 {
    moved.iter().map(|&(slot, amount)| amount * forces[slot]).sum()
}

fn distinct(numbers: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut all: Vec<usize> = numbers.collect();
    all.sort_unstable();
    all.dedup();
    all
}
