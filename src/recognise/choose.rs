//! Choosing one among many.

use std::collections::{BTreeMap, BTreeSet};

/// The value that most of `values` share, to a tenth; the greatest among equals.
pub fn commonest(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut counts = BTreeMap::<i64, usize>::new();
    for value in values {
        *counts.entry((value * 10.0).round() as i64).or_default() += 1;
    }
    counts.into_iter().max_by_key(|(_, count)| *count).map(|(tenths, _)| tenths as f64 / 10.0)
}

/// The item that costs least; the first among equals.
pub fn cheapest<T>(items: impl IntoIterator<Item = (f64, T)>) -> Option<T> {
    items.into_iter().min_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, item)| item)
}

pub fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

/// The pens with at least a quarter of the votes of the one with most.
pub fn usual(votes: impl IntoIterator<Item = usize>) -> BTreeSet<usize> {
    let mut counts = BTreeMap::<usize, usize>::new();
    votes.into_iter().for_each(|pen| *counts.entry(pen).or_default() += 1);
    let most = counts.values().copied().max().unwrap_or(0);
    counts.into_iter().filter(|(_, count)| 4 * count >= most).map(|(pen, _)| pen).collect()
}
