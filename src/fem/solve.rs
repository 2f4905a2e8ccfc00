//! A plate on one set of restraints: factored once, solved for each load case, and checked.

use super::Failure;
use super::load::{Load, Loading, Resultant};
use super::plate::Plate;
use super::reference::{Row, SHARED, UNKNOWNS};
use super::restraint::Restraint;
use super::solution::Solution;
use super::sparse::Factors;
use crate::geometry::Bounds;

/// The largest share of the load that the reactions may leave unbalanced.
const IMBALANCE: f64 = 1e-4;
/// In kN: the rounding of a plate that is moved without bending is judged against this.
const SLIGHTEST: f64 = 1.0;

pub struct Factored<'a> {
    pub(super) plate: &'a Plate,
    /// For each edge of the rim.
    pub(super) restraints: Vec<Restraint>,
    pub(super) factors: Factors<'a>,
}

impl Plate {
    /// Takes one restraint for each of the layout's supports. Point supports always hold.
    pub fn factor(&self, restraints: &[Restraint]) -> Result<Factored<'_>, Failure> {
        assert_eq!(restraints.len(), self.mesh.supports.len(), "one restraint for each support");
        let rim = self.mesh.rim.iter();
        self.factor_rim(rim.map(|rim| rim.support.map_or(Restraint::Free, |support| restraints[support])).collect())
    }

    /// Takes one restraint for each edge of the rim.
    pub(super) fn factor_rim(&self, restraints: Vec<Restraint>) -> Result<Factored<'_>, Failure> {
        let mut held = self.held_unknowns(&restraints);
        self.check_stability(&held)?;
        self.sprung().for_each(|(unknown, _)| held[unknown] = false);
        let factors = self.stiffness.factor(held).ok_or_else(|| self.imbalance())?;
        Ok(Factored { plate: self, restraints, factors })
    }

    /// The unknown over each spring, with the spring's stiffness.
    fn sprung(&self) -> impl Iterator<Item = (usize, &f64)> {
        self.mesh.point_supports.iter().map(|&vertex| self.vertex_unknown(vertex)).zip(&self.springs)
    }

    fn bounds(&self) -> Bounds {
        Bounds::of(self.mesh.vertices.iter().copied())
    }

    fn imbalance(&self) -> Failure {
        Failure::Equilibrium(self.bounds().centre() + self.mesh.origin)
    }

    /// The force and both moments of the loads, less those of the reactions, must vanish.
    fn check_equilibrium(&self, loads: Resultant, reactions: &[f64]) -> Result<(), Failure> {
        let mut rest = loads;
        for (vertex, &at) in self.mesh.vertices.iter().enumerate() {
            rest.add_force(at, -reactions[self.vertex_unknown(vertex)]);
        }
        for rim in &self.mesh.rim {
            rest.add_couple(self.mesh.segment(rim.edge).direction().left() * reactions[self.slope_unknown(rim.edge)]);
        }
        let span = self.bounds().size().length();
        let allowed = IMBALANCE * (loads.gross_force + loads.gross_couple / span);
        let balanced = rest.force.abs() <= allowed && rest.moment.length() <= allowed * span;
        if balanced && allowed.is_finite() { Ok(()) } else { Err(self.imbalance()) }
    }
}

impl Factored<'_> {
    /// The plate under all of these loads together.
    pub fn solve(&self, loads: &[Load]) -> Result<Solution, Failure> {
        self.solve_moved(loads, &[])
    }

    /// The loads' work on each element with its bubbles condensed, their work on each unknown, and their resultant.
    fn assemble(&self, loads: &[Load]) -> Result<(Vec<Row>, Vec<f64>, Resultant), Failure> {
        let plate = self.plate;
        let Loading { mut work, resultant, .. } = Loading::new(plate, loads)?;
        let mut assembled = vec![0.0; plate.stiffness.size()];
        for ((element, unknowns), work) in plate.elements.iter().zip(&plate.unknowns).zip(&mut work) {
            element.condense(work);
            for local in 0..SHARED {
                assembled[unknowns[local]] += element.signs[local] * work[local];
            }
        }
        Ok((work, assembled, resultant))
    }

    /// On the held unknowns.
    pub(super) fn reactions(&self, loads: &[Load]) -> Result<Vec<f64>, Failure> {
        Ok(self.factors.solve(&self.assemble(loads)?.1).1)
    }

    /// With the held unknowns `moved` by these amounts, if any.
    pub(super) fn solve_moved(&self, loads: &[Load], moved: &[f64]) -> Result<Solution, Failure> {
        let plate = self.plate;
        let (work, assembled, mut resultant) = self.assemble(loads)?;
        let (movement, mut reactions) = self.factors.solve_moved(&assembled, moved);
        plate.sprung().for_each(|(unknown, spring)| reactions[unknown] += spring * movement[unknown]);
        if !moved.is_empty() {
            // A plate with no load of its own still has reactions to balance.
            let vertices = (0..plate.mesh.vertices.len()).map(|vertex| reactions[plate.vertex_unknown(vertex)].abs());
            resultant.gross_force += vertices.sum::<f64>() + SLIGHTEST;
        }
        plate.check_equilibrium(resultant, &reactions)?;
        let recovered = plate.elements.iter().zip(&plate.unknowns).zip(&work).map(|((element, unknowns), work)| {
            let mut own = [0.0; UNKNOWNS];
            for local in 0..SHARED {
                own[local] = element.signs[local] * movement[unknowns[local]];
            }
            let moments = element.recover(&mut own, work);
            (own, moments)
        });
        let (movements, moments) = recovered.unzip();
        let (rim_forces, point_forces) = plate.share_out(&reactions, &self.restraints);
        Ok(Solution { movements, moments, rim_forces, point_forces })
    }
}
