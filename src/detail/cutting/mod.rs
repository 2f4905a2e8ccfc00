//! How to cut a floor's bars from 12 m stock with the fewest bars.
//!
//! A greedy plan is usually provably close to the least possible. Where it is not, the linear programme of Gilmore and
//! Gomory is solved and rounded.

mod greedy;
mod programme;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::Mark;
use crate::nbr::{Rebar, STOCK_LENGTH};

/// In cm, as every length here is.
pub const STOCK: usize = STOCK_LENGTH.cm() as usize;
/// A plan this close to a lower bound is kept.
const CLOSE: f64 = 1.015;

/// How many pieces there are of each length.
type Pieces = BTreeMap<usize, usize>;

#[derive(Clone, Debug)]
pub struct CuttingPlan {
    pub rebar: Rebar,
    pub patterns: Vec<Pattern>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    /// Each length, longest first, with how many of it one stock bar gives.
    pub cuts: Vec<(usize, usize)>,
    /// How many stock bars are cut this way.
    pub bars: usize,
}

impl Pattern {
    pub fn offcut(&self) -> usize {
        STOCK - self.cuts.iter().map(|(length, count)| length * count).sum::<usize>()
    }
}

impl CuttingPlan {
    pub fn bars(&self) -> usize {
        bars(&self.patterns)
    }
}

/// For one storey, thinnest first.
pub fn cutting_plans(marks: &[Mark]) -> Vec<CuttingPlan> {
    let mut sizes: BTreeMap<Rebar, Pieces> = BTreeMap::new();
    for mark in marks {
        let pieces = sizes.entry(mark.rebar).or_default();
        mark.bars()
            .for_each(|bar| *pieces.entry((bar.cut_length.cm().round() as usize).clamp(1, STOCK)).or_default() += 1);
    }
    sizes.into_par_iter().map(|(rebar, pieces)| CuttingPlan { rebar, patterns: plan(&pieces) }).collect()
}

fn bars(patterns: &[Pattern]) -> usize {
    patterns.iter().map(|pattern| pattern.bars).sum()
}

fn is_close(bars: usize, bound: f64) -> bool {
    bars as f64 <= (CLOSE * bound).max(bound + 1.0 - 1e-6)
}

fn plan(pieces: &Pieces) -> Vec<Pattern> {
    let (mut best, mut bound) = (greedy::plan(pieces.clone()), quick_bound(pieces));
    let (mut left, mut settled) = (pieces.clone(), Vec::new());
    let (mut rest, mut effort) = (best.clone(), programme::EFFORT);
    // Each round keeps the whole bars of the programme's answer, and tries the greedy plan on what is left.
    while !is_close(bars(&best), bound) && !left.is_empty() && effort > 0 {
        let relaxed = programme::solve(&left, &rest, quick_bound(&left), &mut effort);
        if settled.is_empty() {
            bound = bound.max(relaxed.bound);
        }
        for (index, (cuts, share)) in relaxed.patterns.iter().enumerate() {
            take(&mut left, cuts, ((share + 1e-6) as usize).max(usize::from(index == 0)), &mut settled);
        }
        rest = greedy::plan(left.clone());
        let whole = [settled.as_slice(), &rest].concat();
        if bars(&whole) < bars(&best) {
            best = whole;
        }
    }
    let mut merged: BTreeMap<Vec<(usize, usize)>, usize> = BTreeMap::new();
    best.into_iter().for_each(|pattern| *merged.entry(pattern.cuts).or_default() += pattern.bars);
    merged.into_iter().rev().map(|(cuts, bars)| Pattern { cuts, bars }).collect()
}

/// Cuts up to `bars` stock bars into slots of these lengths, each slot taking the longest piece left that fits it.
fn take(left: &mut Pieces, slots: &[(usize, usize)], mut bars: usize, into: &mut Vec<Pattern>) {
    while bars > 0 {
        let mut cuts = Pieces::new();
        for slot in slots.iter().flat_map(|&(length, count)| std::iter::repeat_n(length, count)) {
            let fitting = left.range(..=slot).rev().find(|&(length, count)| cuts.get(length).unwrap_or(&0) < count);
            if let Some((&length, _)) = fitting {
                *cuts.entry(length).or_default() += 1;
            }
        }
        let Some(pattern) = repeated(left, cuts, bars) else { return };
        bars -= pattern.bars;
        into.push(pattern);
    }
}

/// Takes these cuts from what is left as often as it can, up to `most` times.
fn repeated(left: &mut Pieces, cuts: Pieces, most: usize) -> Option<Pattern> {
    let bars = cuts.iter().map(|(length, count)| left[length] / count).min()?.min(most);
    for (length, count) in &cuts {
        match left[length] - bars * count {
            0 => left.remove(length),
            rest => left.insert(*length, rest),
        };
    }
    Some(Pattern { cuts: cuts.into_iter().rev().collect(), bars })
}

/// A bound on the linear programme from weights that no stock bar can sum past 1 (Martello and Toth; Fekete and Schepers).
fn quick_bound(pieces: &Pieces) -> f64 {
    let total = |weight: &dyn Fn(usize) -> f64| {
        pieces.iter().map(|(&length, &count)| weight(length) * count as f64).sum::<f64>()
    };
    let share = |length: usize| length as f64 / STOCK as f64;
    let ignoring = pieces.keys().copied().filter(|&least| 2 * least <= STOCK).chain([0]).map(|least| {
        total(&|length| {
            if length > STOCK - least {
                1.0
            } else if length < least {
                0.0
            } else {
                share(length)
            }
        })
    });
    let stepped = (1..=8).map(|steps: usize| {
        let scaled = |length: usize| length * (steps + 1);
        total(&|length| {
            if scaled(length) % STOCK == 0 { share(length) } else { (scaled(length) / STOCK) as f64 / steps as f64 }
        })
    });
    ignoring.chain(stepped).fold(0.0, f64::max)
}
