//! A quantity per unit length that varies along a support.

use std::array::from_fn;

use super::polynomial::{GAUSS, legendre};
use super::reference::SLOPES;
use crate::geometry::Segment;

/// A polynomial between two distances, as a Legendre series.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    from: f64,
    to: f64,
    series: [f64; SLOPES],
}

impl Piece {
    /// The piece of `support` under `edge`, from its value at each share of the way along the edge.
    pub fn new(support: Segment, edge: Segment, value: impl Fn(f64) -> f64) -> Self {
        let (start, end) = (support.along(edge.start), support.along(edge.end));
        let values = GAUSS.map(|(share, weight)| weight * value(if start < end { share } else { 1.0 - share }));
        let series = from_fn(|order| {
            let terms = GAUSS.iter().zip(values).map(|((share, _), value)| value * legendre(order, 2.0 * share - 1.0));
            (2 * order + 1) as f64 * terms.sum::<f64>()
        });
        Self { from: start.min(end), to: start.max(end), series }
    }

    fn at(&self, distance: f64) -> f64 {
        let place = 2.0 * (distance - self.from) / (self.to - self.from) - 1.0;
        self.series.iter().enumerate().map(|(order, factor)| factor * legendre(order, place)).sum()
    }
}

/// Distances are from the start of the support, as the layout gave it.
#[derive(Clone, Debug, Default)]
pub struct Profile(Vec<Piece>);

impl Profile {
    pub(super) fn new(pieces: impl Iterator<Item = Piece>) -> Self {
        let mut pieces: Vec<Piece> = pieces.filter(|piece| piece.to > piece.from).collect();
        pieces.sort_by(|left, right| left.from.total_cmp(&right.from));
        Self(pieces)
    }

    /// Past either end, the value at that end.
    pub fn at(&self, distance: f64) -> f64 {
        let piece = self.0.iter().find(|piece| distance <= piece.to).or(self.0.last());
        piece.map_or(0.0, |piece| piece.at(distance.clamp(piece.from, piece.to)))
    }

    /// The mean over as much of this stretch as the plate rests on.
    pub fn mean(&self, from: f64, to: f64) -> f64 {
        let (mut sum, mut length) = (0.0, 0.0);
        for piece in &self.0 {
            let (start, end) = (from.max(piece.from), to.min(piece.to));
            if start < end {
                let mean: f64 =
                    GAUSS.iter().map(|(share, weight)| weight * piece.at(start + share * (end - start))).sum();
                sum += mean * (end - start);
                length += end - start;
            }
        }
        if length > 0.0 { sum / length } else { self.at(from) }
    }

    /// The least and the greatest value.
    #[cfg(test)]
    pub fn range(&self) -> (f64, f64) {
        const SAMPLES: usize = 12;
        let values = self.0.iter().flat_map(|piece| {
            // Neighbouring pieces agree least at their very ends, so those are left out.
            let step = (piece.to - piece.from) / SAMPLES as f64;
            (0..SAMPLES).map(move |sample| piece.at(piece.from + (sample as f64 + 0.5) * step))
        });
        values
            .map(|value| (value, value))
            .reduce(|all, next| (all.0.min(next.0), all.1.max(next.1)))
            .unwrap_or_default()
    }
}
