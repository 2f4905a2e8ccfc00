//! Regions found by where they lie.

use super::merged;
use crate::geometry::{Bounds, Index, Point, Region, Segment};
use crate::recognise::sheet::around;

pub struct Solids {
    pub regions: Vec<Region>,
    index: Index<usize>,
}

impl Solids {
    pub fn new(regions: impl IntoIterator<Item = Region>) -> Self {
        let regions: Vec<Region> = regions.into_iter().collect();
        Self { index: Index::new(regions.iter().map(Region::bounds).zip(0..)), regions }
    }

    pub fn near(&self, bounds: Bounds) -> impl Iterator<Item = (usize, &Region)> {
        self.index.near(bounds).map(|&index| (index, &self.regions[index]))
    }

    /// The indices of those within `margin` of `at`.
    pub fn by(&self, at: Point, margin: f64) -> impl Iterator<Item = usize> {
        self.near(around(at, margin)).filter(move |(_, region)| region.distance(at) <= margin).map(|(index, _)| index)
    }

    pub fn reach(&self, at: Point, margin: f64) -> bool {
        self.by(at, margin).next().is_some()
    }

    /// The stretches of `axis`, in order, along which a strip of this `width` lies in some region.
    pub fn chords(&self, axis: Segment, width: f64) -> Vec<(f64, f64)> {
        let chord = |(_, region): (usize, &Region)| {
            let lines = [0.0, -0.4, 0.4].map(|side| axis.shifted(axis.direction().left() * (side * width)));
            lines.into_iter().map(|line| region.clip(line)).find(|chords| !chords.is_empty()).unwrap_or_default()
        };
        merged(self.near(axis.bounds().grown(width)).flat_map(chord).collect(), 0.0)
    }
}
