//! What the supports hold, and whether that is enough.

use super::plate::Plate;
use super::polynomial::DEGREE;
use super::reference::SLOPES;
use super::{Failure, TOLERANCE};
use crate::geometry::{Point, Segment};

/// Supports that stray from one line by less than this share of the plate's reach from it are a hinge.
const LEAST_LEVER: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restraint {
    Free,
    Simple,
    Clamped,
}

impl Plate {
    /// Which unknowns are held, given the restraint of each edge of the rim.
    pub(super) fn held_unknowns(&self, restraints: &[Restraint]) -> Vec<bool> {
        let mut held = vec![false; self.stiffness.size()];
        for (rim, &restraint) in self.mesh.rim.iter().zip(restraints).filter(|(_, kind)| **kind != Restraint::Free) {
            for end in self.mesh.edges[rim.edge].ends {
                held[self.vertex_unknown(end)] = true;
            }
            // Two straight simple supports clamp the point where they meet, however slight the bend, and a polygon of
            // them sags far less than the circle it stands for. Beside a bend, only the vertices are held.
            let clamped = restraint == Restraint::Clamped;
            held[self.shape_unknown(rim.edge)..][..DEGREE].fill(clamped || !rim.bends.contains(&true));
            held[self.slope_unknown(rim.edge)..][..SLOPES].fill(clamped);
        }
        for &vertex in &self.mesh.point_supports {
            held[self.vertex_unknown(vertex)] = true;
        }
        held
    }

    /// A connected piece can only move without bending as a rigid body. A clamped edge stops that, and so do three
    /// held points that are not in line; nothing else does.
    pub(super) fn check_stability(&self, held: &[bool]) -> Result<(), Failure> {
        for piece in self.pieces() {
            let triangles = || piece.iter().map(|&triangle| &self.mesh.triangles[triangle]);
            if triangles().flat_map(|triangle| triangle.edges).any(|edge| held[self.slope_unknown(edge)]) {
                continue;
            }
            let vertices = || triangles().flat_map(|triangle| triangle.corners);
            let all: Vec<Point> = vertices().map(|vertex| self.mesh.vertices[vertex]).collect();
            let supported = vertices().filter(|&vertex| held[self.vertex_unknown(vertex)]);
            if let Some(at) = loose_point(&all, &supported.map(|vertex| self.mesh.vertices[vertex]).collect::<Vec<_>>())
            {
                return Err(Failure::Mechanism(at + self.mesh.origin));
            }
        }
        Ok(())
    }

    /// The sets of triangles that are joined by edges.
    fn pieces(&self) -> Vec<Vec<usize>> {
        let (mut pieces, mut seen) = (Vec::new(), vec![false; self.elements.len()]);
        for first in 0..seen.len() {
            let (mut piece, mut waiting) = (Vec::new(), vec![first]);
            while let Some(triangle) = waiting.pop() {
                if !std::mem::replace(&mut seen[triangle], true) {
                    piece.push(triangle);
                    for edge in self.mesh.triangles[triangle].edges.map(|edge| &self.mesh.edges[edge]) {
                        waiting.extend(edge.neighbour.into_iter().chain([edge.triangle]));
                    }
                }
            }
            pieces.extend((!piece.is_empty()).then_some(piece));
        }
        pieces
    }
}

/// The point that would swing furthest, if the `held` ones are all in line.
fn loose_point(all: &[Point], held: &[Point]) -> Option<Point> {
    let furthest = |points: &[Point], distance: &dyn Fn(Point) -> f64| {
        points.iter().copied().max_by(|&left, &right| distance(left).total_cmp(&distance(right)))
    };
    let Some(start) = furthest(held, &|at| at.distance(held[0])) else { return all.first().copied() };
    let hinge = Segment::new(start, furthest(held, &|at| at.distance(start))?);
    let lever = |at: Point| hinge.across(at).abs();
    let (tip, prop) = (furthest(all, &lever)?, furthest(held, &lever)?);
    (lever(prop) < (LEAST_LEVER * lever(tip)).max(TOLERANCE)).then_some(tip)
}
