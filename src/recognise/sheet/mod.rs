//! The part of a sketch that counts: all of it but the layers that the engineer set aside.

pub mod grammar;
pub mod hints;
pub mod islands;
pub mod labels;
pub mod scale;
pub mod titles;
pub mod views;

use super::names::folded;
use crate::cad::{Curve, Sketch, Text};
use crate::geometry::{Bounds, Index, Point, Segment, ring_sides};
use hints::Hint;
use labels::Label;

pub struct Sheet<'a> {
    pub sketch: &'a Sketch,
    pub curves: Vec<&'a Curve>,
    pub texts: Vec<&'a Text>,
    pub labels: Vec<Label>,
    /// One for each pen.
    pub hints: Vec<Hint>,
    curve_index: Index<usize>,
}

impl<'a> Sheet<'a> {
    pub fn new(sketch: &'a Sketch, ignored_layers: &[String]) -> Self {
        let ignored: Vec<String> =
            ignored_layers.iter().map(|layer| folded(layer)).chain([crate::model::UNDERLAY_LAYER.to_owned()]).collect();
        let shown: Vec<bool> = sketch.pens.iter().map(|pen| !ignored.contains(&folded(&pen.layer))).collect();
        let curves: Vec<&Curve> = sketch.curves.iter().filter(|curve| shown[curve.pen]).collect();
        let texts: Vec<&Text> = sketch.texts.iter().filter(|text| shown[text.pen]).collect();
        Self {
            sketch,
            labels: labels::read(texts.iter().copied()),
            hints: sketch.pens.iter().map(Hint::of).collect(),
            curve_index: Index::new(curves.iter().map(|curve| Bounds::of(curve.points.iter().copied())).zip(0..)),
            curves,
            texts,
        }
    }

    /// In the order in which they were drawn.
    pub fn curves_in(&self, window: Bounds) -> Vec<&'a Curve> {
        let mut found: Vec<usize> = self.curve_index.near(window).copied().collect();
        found.sort_unstable();
        found.into_iter().map(|curve| self.curves[curve]).collect()
    }
}

pub fn sides(curve: &Curve) -> impl Iterator<Item = Segment> + '_ {
    ring_sides(&curve.points).take(curve.points.len() - usize::from(!curve.closed))
}

pub fn around(at: Point, reach: f64) -> Bounds {
    Bounds::of([at]).grown(reach)
}

/// How far `at` lies outside.
pub fn outside(bounds: Bounds, at: Point) -> f64 {
    let beyond = |low: f64, high: f64, value: f64| (low - value).max(value - high).max(0.0);
    beyond(bounds.min.x, bounds.max.x, at.x).hypot(beyond(bounds.min.y, bounds.max.y, at.y))
}
