//! From the reactions on the unknowns to forces along the supports.

use super::TOLERANCE;
use super::plate::Plate;
use super::polynomial::{DEGREE, GAUSS, legendre_slope, shape_norm};
use super::profile::{Piece, Profile};
use super::restraint::Restraint;
use super::solution::Solution;
use crate::geometry::{Point, Segment};

/// Reactions are evened out within this share of the plate's width from a singular corner.
const EVENED_OUT: f64 = 0.125;

/// What a support carries, upwards.
#[derive(Clone, Debug)]
pub struct Reaction {
    /// kN, with its share of the forces concentrated at its ends.
    #[cfg(test)]
    pub total: f64,
    /// kN/cm, without those: Kirchhoff's effective shear.
    pub along: Profile,
}

/// The force on one edge of the rim: a series of Legendre slopes per unit length, then what is concentrated at its ends.
pub(super) type RimForce = [f64; DEGREE + 1];

fn intensity(force: &RimForce, share: f64) -> f64 {
    (0..DEGREE).map(|order| force[order] * legendre_slope(order + 1, 2.0 * share - 1.0)).sum()
}

fn total(force: &RimForce, length: f64) -> f64 {
    force[DEGREE] + length * GAUSS.iter().map(|&(share, weight)| weight * intensity(force, share)).sum::<f64>()
}

impl Plate {
    pub fn reaction(&self, solution: &Solution, support: usize) -> Reaction {
        let edges =
            || self.mesh.rim_on(support).map(|(index, rim)| (&solution.rim_forces[index], self.mesh.segment(rim.edge)));
        let piece = |(force, edge)| Piece::new(self.mesh.supports[support], edge, |share| intensity(force, share));
        Reaction {
            #[cfg(test)]
            total: edges().map(|(force, edge)| total(force, edge.length())).sum(),
            along: Profile::new(edges().map(piece)),
        }
    }

    /// The forces on the edges of the rim and on the point supports. An edge's shapes tell how its own force is spread;
    /// what is then left at a vertex goes to the point supports there, or else to the held edges that meet there.
    pub(super) fn share_out(&self, reactions: &[f64], restraints: &[Restraint]) -> (Vec<RimForce>, Vec<f64>) {
        let mesh = &self.mesh;
        let mut left: Vec<f64> =
            (0..mesh.vertices.len()).map(|vertex| reactions[self.vertex_unknown(vertex)]).collect();
        let mut forces = vec![[0.0; DEGREE + 1]; mesh.rim.len()];
        let mut ends = Vec::new();
        for (index, rim) in mesh.rim.iter().enumerate().filter(|&(index, _)| restraints[index] != Restraint::Free) {
            let (length, [start, end]) = (mesh.segment(rim.edge).length(), mesh.edges[rim.edge].ends);
            for order in 0..DEGREE {
                forces[index][order] = reactions[self.shape_unknown(rim.edge) + order] / (shape_norm(order) * length);
            }
            for (share, weight) in *GAUSS {
                let force = intensity(&forces[index], share) * weight * length;
                left[start] -= force * (1.0 - share);
                left[end] -= force * share;
            }
            ends.extend([(start, index, rim.bends[0]), (end, index, rim.bends[1])]);
        }
        ends.sort_unstable();
        for meeting in ends.chunk_by(|one, other| one.0 == other.0) {
            let (vertex, first, is_bend) = meeting[0];
            if mesh.point_supports.contains(&vertex) {
                continue;
            }
            let edges = || meeting.iter().map(|&(_, index, _)| index);
            let runs_on = is_bend || edges().all(|index| mesh.rim[index].support == mesh.rim[first].support);
            if meeting.len() > 1 && runs_on {
                let length: f64 = edges().map(|index| mesh.segment(mesh.rim[index].edge).length()).sum();
                edges().for_each(|index| forces[index][0] += left[vertex] / length);
            } else {
                edges().for_each(|index| forces[index][DEGREE] += left[vertex] / meeting.len() as f64);
            }
        }
        for &corner in &mesh.singular_points {
            self.even_out(&mut forces, restraints, corner);
        }
        let sharing = |vertex| mesh.point_supports.iter().filter(|&&other| other == vertex).count() as f64;
        (forces, mesh.point_supports.iter().map(|&vertex| left[vertex] / sharing(vertex)).collect())
    }

    /// At a singular corner, plate theory has huge forces of both signs that grow as the mesh is refined. Only their sum
    /// means anything, so it is spread over the supports around the corner.
    fn even_out(&self, forces: &mut [RimForce], restraints: &[Restraint], corner: Point) {
        let reach = EVENED_OUT * self.mesh.width;
        let held = self.mesh.rim.iter().enumerate().filter(|&(index, _)| restraints[index] != Restraint::Free);
        let edges = held.map(|(index, rim)| (index, self.mesh.segment(rim.edge)));
        if !edges.clone().any(|(_, edge)| edge.distance(corner) < TOLERANCE) {
            return;
        }
        // An edge gives up all its force within half the reach, and less and less of it from there on.
        let given = |edge: Segment| (2.0 - 2.0 * edge.middle().distance(corner) / reach).min(1.0);
        let near: Vec<_> =
            edges.map(|(index, edge)| (index, edge.length(), given(edge))).filter(|near| near.2 > 0.0).collect();
        let pooled: f64 = near.iter().map(|&(index, length, given)| given * total(&forces[index], length)).sum();
        let spread: f64 = near.iter().map(|&(_, length, given)| given * length).sum();
        for (index, _, given) in near {
            forces[index] = forces[index].map(|part| part * (1.0 - given));
            forces[index][0] += given * pooled / spread;
        }
    }
}
