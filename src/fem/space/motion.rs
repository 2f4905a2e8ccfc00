//! How a point of a space frame moves, as sums of the frame's unknowns. Rigid floors, rigid arms and hinges are all
//! made by sharing these.

use std::ops::{Add, Mul, Sub};

use crate::geometry::Point;

/// Unknowns, each with its factor. The empty sum is a movement that is held.
#[derive(Clone, Debug, Default)]
pub struct Motion(pub(super) Vec<(usize, f64)>);

impl Motion {
    pub(super) fn value(&self, unknowns: &[f64]) -> f64 {
        self.0.iter().map(|&(unknown, factor)| factor * unknowns[unknown]).sum()
    }

    /// Adds a force that works through this movement to the forces on the unknowns.
    pub(super) fn push(&self, force: f64, forces: &mut [f64]) {
        self.0.iter().for_each(|&(unknown, factor)| forces[unknown] += factor * force);
    }

    /// The part of a movement in plan that lies along `direction`.
    pub fn along([x, y]: &[Self; 2], direction: Point) -> Self {
        x * direction.x + y * direction.y
    }
}

impl Mul<f64> for &Motion {
    type Output = Motion;
    fn mul(self, scale: f64) -> Motion {
        Motion(self.0.iter().filter(|_| scale != 0.0).map(|&(unknown, factor)| (unknown, scale * factor)).collect())
    }
}

impl Add for Motion {
    type Output = Self;
    fn add(mut self, other: Self) -> Self {
        for (unknown, factor) in other.0 {
            match self.0.iter_mut().find(|(known, _)| *known == unknown) {
                Some((_, sum)) => *sum += factor,
                None => self.0.push((unknown, factor)),
            }
        }
        self
    }
}

impl Sub<&Motion> for Motion {
    type Output = Self;
    fn sub(self, other: &Self) -> Self {
        self + other * -1.0
    }
}

/// The six movements of a point. The default is fixed in the ground.
#[derive(Clone, Debug, Default)]
pub struct Node {
    pub down: Motion,
    /// The slope of `down` along x and y. An upright bar leans the same way: its top goes towards the side that drops.
    pub tilt: [Motion; 2],
    pub sway: [Motion; 2],
    /// Anticlockwise in plan.
    pub twist: Motion,
}

impl Node {
    /// The end of a level, rigid arm from this point.
    pub fn arm(&self, to: Point) -> Self {
        let [x, y] = self.sway.clone();
        Self {
            down: self.down.clone() + Motion::along(&self.tilt, to),
            sway: [x + &self.twist * -to.y, y + &self.twist * to.x],
            ..self.clone()
        }
    }
}
