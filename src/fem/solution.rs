//! A plate's answer to one load case, and how it is read.

use super::element::MomentModes;
use super::plate::{Plate, Spot};
use super::polynomial::{add_scaled, dot};
use super::profile::{Piece, Profile};
use super::reaction::RimForce;
use super::reference::{MODES, REFERENCE, Row, on_side};
use crate::geometry::Point;

/// Moments per unit width on the plan's axes, in kN·cm/cm. `xx` stresses bars along x; sagging is positive.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moments {
    pub xx: f64,
    pub yy: f64,
    pub xy: f64,
}

impl Moments {
    /// The bending moment for bars along the unit vector `direction`.
    pub fn along(self, direction: Point) -> f64 {
        let Point { x, y } = direction;
        self.xx * x * x + self.yy * y * y + 2.0 * self.xy * x * y
    }

    /// The same moments on axes whose x is the unit vector `axis`.
    pub fn on_axes(self, axis: Point) -> Self {
        let Point { x, y } = axis;
        let xy = (self.yy - self.xx) * x * y + self.xy * (x * x - y * y);
        Self { xx: self.along(axis), yy: self.along(axis.left()), xy }
    }
}

/// Belongs to the plate that gave it. Solutions of one plate add up, whatever their restraints.
#[derive(Clone, Debug)]
pub struct Solution {
    pub(super) movements: Vec<Row>,
    pub(super) moments: Vec<MomentModes>,
    pub(super) rim_forces: Vec<RimForce>,
    pub(super) point_forces: Vec<f64>,
}

impl Solution {
    /// cm, downwards.
    pub fn deflection(&self, at: &Spot) -> f64 {
        dot(&self.movements[at.modes[0].0], &at.shapes)
    }

    pub fn moments(&self, at: &Spot) -> Moments {
        self.mean_moments(&at.modes)
    }

    fn mean_moments(&self, modes: &[(usize, [f64; MODES])]) -> Moments {
        let (mut mean, share) = (Moments::default(), 1.0 / modes.len() as f64);
        for (triangle, values) in modes {
            let [xx, yy, xy] = &self.moments[*triangle];
            mean.xx += share * dot(xx, values);
            mean.yy += share * dot(yy, values);
            mean.xy += share * dot(xy, values);
        }
        mean
    }

    /// kN, upwards, in the order of the layout's point supports.
    pub fn point_reactions(&self) -> &[f64] {
        &self.point_forces
    }

    /// This solution with `factor` times another added.
    pub fn plus(mut self, other: &Self, factor: f64) -> Self {
        assert_eq!(self.movements.len(), other.movements.len(), "solutions of one plate");
        let moments = self.moments.as_flattened_mut().as_flattened_mut();
        add_scaled(moments, other.moments.as_flattened().as_flattened(), factor);
        add_scaled(self.movements.as_flattened_mut(), other.movements.as_flattened(), factor);
        add_scaled(self.rim_forces.as_flattened_mut(), other.rim_forces.as_flattened(), factor);
        add_scaled(&mut self.point_forces, &other.point_forces, factor);
        self
    }

    pub fn scaled(&self, factor: f64) -> Self {
        self.clone().plus(self, factor - 1.0)
    }
}

impl Plate {
    /// The bending moment across a support, in kN·cm/cm: negative where it clamps the plate.
    pub fn normal_moment(&self, solution: &Solution, support: usize) -> Profile {
        Profile::new(self.mesh.rim_on(support).map(|(_, rim)| {
            let edge = self.mesh.segment(rim.edge);
            Piece::new(self.mesh.supports[support], edge, |share| self.edge_moment(solution, rim.edge, share))
        }))
    }

    /// The moment across an edge, at `share` of the way along it.
    pub(super) fn edge_moment(&self, solution: &Solution, edge: usize, share: f64) -> f64 {
        let (normal, edge) = (self.mesh.segment(edge).direction().left(), &self.mesh.edges[edge]);
        solution.mean_moments(&[(edge.triangle, REFERENCE.modes_at(on_side(edge.side, share)))]).along(normal)
    }
}
