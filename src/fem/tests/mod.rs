mod failures;
mod loads;
mod properties;
mod rectangles;
mod shapes;

use super::Restraint::{Clamped, Free, Simple};
use super::reaction::Reaction;
use super::solution::Moments;
use super::*;
use crate::geometry::{Region, Segment, point};

/// With a support under every side.
fn on_all_sides(region: Region) -> Layout {
    Layout { supports: region.sides().collect(), region, ..Layout::default() }
}

fn polygon(corners: &[[f64; 2]]) -> Layout {
    on_all_sides(Region::polygon(corners.iter().map(|&corner| corner.into())))
}

fn line(start: [f64; 2], end: [f64; 2]) -> Segment {
    Segment::new(start.into(), end.into())
}

/// Its supports are the bottom, right, top and left sides.
fn rectangle(width: f64, height: f64) -> Layout {
    on_all_sides(Region::rectangle(point(0.0, 0.0), point(width, height)))
}

/// A plate of unit rigidity, solved once.
struct Solved {
    plate: Plate,
    solution: Solution,
}

impl Solved {
    fn new(layout: &Layout, poisson: f64, restraints: &[Restraint], loads: &[Load]) -> Self {
        let plate = Plate::new(layout, Rigidity::isotropic(1.0, poisson)).unwrap();
        let solution = plate.factor(restraints).unwrap().solve(loads).unwrap();
        Self { plate, solution }
    }

    fn under_pressure(layout: &Layout, poisson: f64, restraints: &[Restraint]) -> Self {
        Self::new(layout, poisson, restraints, &[Load::Pressure(1.0)])
    }

    fn deflection(&self, x: f64, y: f64) -> f64 {
        self.solution.deflection(&self.plate.locate(point(x, y)).unwrap())
    }

    fn moments(&self, x: f64, y: f64) -> Moments {
        self.solution.moments(&self.plate.locate(point(x, y)).unwrap())
    }

    fn hogging(&self, support: usize) -> f64 {
        -self.plate.normal_moment(&self.solution, support).range().0
    }

    fn reaction(&self, support: usize) -> Reaction {
        self.plate.reaction(&self.solution, support)
    }
}

#[track_caller]
fn assert_within(share: f64, found: f64, expected: f64) {
    assert!((found - expected).abs() <= share * expected.abs(), "{found} is not within {share} of {expected}");
}
