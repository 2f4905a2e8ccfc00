//! The curves of a lift's interaction diagrams.

use std::f64::consts::TAU;

use super::lift::{Case, Lift, Place, Verified};
use crate::geometry::Point;
use crate::nbr::ColumnSection;
use crate::units::*;

const DIRECTIONS: u32 = 48;
const LEVELS: u32 = 24;

/// Moments are along the principal axes.
#[derive(Clone, Debug)]
pub struct Interaction {
    /// MRd all round, under the axial force of the worst case.
    pub contour: Vec<[Moment; 2]>,
    /// The half-axes of the envelope of least moments, second order included, in that case's combination.
    pub least: [Moment; 2],
    /// For each axis, N and MRd along it: up the positive side and down the other.
    pub curves: [Vec<(Force, Moment)>; 2],
    /// The forces of every combination.
    pub points: Vec<(Force, [Moment; 2])>,
}

pub fn interaction(lift: &Lift, section: &ColumnSection, worst: &Verified) -> Interaction {
    let axes = lift.profile.axes();
    let round = (0..DIRECTIONS).map(|step| Point::polar(TAU * f64::from(step) / f64::from(DIRECTIONS)));
    // Spread over a flat contour as evenly as over a round one.
    let reach = axes.map(|axis| lift.profile.depth(axis).cm());
    let contour = round.map(|way| Point::from([way.x * reach[0], way.y * reach[1]]).unit()).map(|way| {
        let resistance = section.resistance(worst.axial, axes[0] * way.x + axes[1] * way.y);
        [way.x * resistance, way.y * resistance]
    });
    let [tension, squash] = section.axial_range();
    let level = |step: u32| tension + (squash - tension) * (f64::from(step) / f64::from(LEVELS));
    let curves = axes.map(|axis| {
        let up = (0..LEVELS).map(|step| (level(step), section.resistance(level(step), axis)));
        up.chain((1..=LEVELS).rev().map(|step| (level(step), -section.resistance(level(step), -axis)))).collect()
    });
    let real = lift.cases().into_iter().filter(|case| !matches!(case.place, Place::Least(_)));
    let points = real.map(|case| lift.forces(case, section)).chain([*worst]).map(|found| (found.axial, found.moment));
    let least = lift.forces(Case { place: Place::Least(0.0), ..worst.case }, section).bending.map(|along| along.total);
    Interaction { contour: contour.collect(), least, curves, points: points.collect() }
}
