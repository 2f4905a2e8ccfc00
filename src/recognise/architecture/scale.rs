//! How many centimetres one unit of an architect's drawing stands for.

use super::lines::{SWINGS, Swing};
use super::{Plan, labels::Label};
use crate::cad::Sketch;
use crate::recognise::choose::{commonest, median};
use crate::recognise::sheet::grammar::number;

/// Metres, centimetres and millimetres, which are always tried.
const UNITS: [f64; 3] = [100.0, 1.0, 0.1];
/// Inches, feet, decimetres, and paper millimetres and centimetres: tried when something speaks for them.
const RARER: [f64; 7] = [2.54, 30.48, 10.0, 5.0, 7.5, 50.0, 75.0];

/// What the sheet says of its scale before any wall is read.
pub struct Witnesses {
    declared: Option<f64>,
    /// What most dimensions say over what they measure; their unit is not known.
    dimensions: Option<f64>,
    /// The radius of most doors' swings, in the drawing's units.
    swings: Vec<f64>,
}

impl Witnesses {
    pub fn new(sketch: &Sketch, swings: &[Swing]) -> Self {
        let ratios = sketch.dimensions.iter().filter_map(|dimension| {
            let value = number(dimension.words.trim_end_matches(['c', 'm', ' '])).filter(|value| *value > 0.0)?;
            Some(value / dimension.ends[0].distance(dimension.ends[1])).filter(|ratio| ratio.is_finite())
        });
        let swings = swings.iter().map(|swing| swing.radius()).collect();
        Self { declared: sketch.declared_cm_per_unit, dimensions: median(ratios), swings }
    }

    /// The scales worth trying, each with how much speaks for it, the likeliest first.
    pub fn candidates(&self) -> Vec<(f64, f64)> {
        let measured = self.dimensions.into_iter().flat_map(|ratio| UNITS.map(|unit| usual(ratio * unit, 0.02)));
        let by_doors = RARER.into_iter().filter(|&scale| self.doors(scale) > 0.5);
        let mut scales: Vec<f64> = UNITS.into_iter().chain(self.declared).chain(measured).chain(by_doors).collect();
        scales.sort_by(f64::total_cmp);
        scales.dedup_by(|next, last| is_near(*next, *last));
        let mut weighed: Vec<(f64, f64)> = scales.into_iter().map(|scale| (scale, self.weight(scale))).collect();
        weighed.sort_by(|one, other| other.1.total_cmp(&one.1));
        weighed
    }

    /// The share of the quarter circles that are as wide as most doors at this scale.
    fn doors(&self, scale: f64) -> f64 {
        let count = |widths: std::ops::RangeInclusive<f64>| {
            self.swings.iter().filter(|&&radius| widths.contains(&(radius * scale))).count() as f64
        };
        count(58.0..=92.0) / count(*SWINGS.start() / 2.0..=*SWINGS.end() * 2.0).max(2.0)
    }

    pub fn is_dimensioned(&self, scale: f64) -> bool {
        self.dimensions.is_some_and(|ratio| UNITS.iter().any(|unit| is_near(ratio * unit, scale)))
    }

    fn weight(&self, scale: f64) -> f64 {
        let factor = |holds: bool, factor: f64| if holds { factor } else { 1.0 };
        factor(self.is_dimensioned(scale), 3.0)
            * factor(UNITS.contains(&scale), 1.5)
            * factor(self.declared.is_some_and(|declared| is_near(declared, scale)), 1.3)
            * (1.0 + 2.0 * self.doors(scale))
    }
}

fn is_near(one: f64, other: f64) -> bool {
    (one / other - 1.0).abs() < 0.02
}

/// The usual scale within this share of `measured`, or else that to four figures.
pub fn usual(measured: f64, share: f64) -> f64 {
    let near = UNITS.into_iter().chain(RARER).find(|usual| (measured / usual - 1.0).abs() < share);
    near.unwrap_or_else(|| format!("{measured:.3e}").parse().unwrap_or(measured))
}

/// How much these plans look like a building: rooms of a room's size, between walls of a wall's thickness.
pub fn likeness(plans: &[Plan]) -> f64 {
    const ROOMS: std::ops::RangeInclusive<f64> = 1.5e4..=120e4;
    let of_plan = |plan: &Plan| {
        let (walls, spaces) = (&plan.architecture.walls, &plan.architecture.spaces);
        let rooms = spaces.iter().filter(|space| ROOMS.contains(&space.region.area()));
        let rooms: f64 = rooms.map(|space| if space.rooms.is_empty() { 1.0 } else { 3.0 }).sum();
        let thickness = commonest(walls.iter().map(|wall| wall.thickness.cm())).unwrap_or(0.0);
        (rooms + 0.02 * walls.len().min(10) as f64) * if (9.0..=30.0).contains(&thickness) { 1.0 } else { 0.3 }
    };
    plans.iter().map(of_plan).fold(0.0, f64::max)
}

/// The scale at which the rooms have the areas written in them, from what they measure at `scale`.
pub fn by_areas(plans: &[Plan], labels: &[Label], scale: f64) -> Option<f64> {
    /// A room's area on its walls' axes is about this much more than between their faces.
    const ON_AXES: f64 = 1.1;
    let spaces = plans.iter().flat_map(|plan| &plan.architecture.spaces);
    let ratios = spaces.filter(|space| space.rooms.len() == 1 && !space.is_alcove).filter_map(|space| {
        let label = labels.iter().find(|label| label.at * scale == space.rooms[0].at)?;
        Some((label.area? * 1e4 * ON_AXES / space.region.area()).sqrt())
    });
    let ratios: Vec<f64> = ratios.collect();
    median(ratios.iter().copied()).filter(|_| ratios.len() > 2).map(|ratio| ratio * scale)
}
