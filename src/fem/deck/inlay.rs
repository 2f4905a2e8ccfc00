//! A plate whose supported edges follow the skeleton.
//!
//! The mesh need not match the spars. Each vertex takes the skeleton's deflection, and each edge takes its moments
//! against the edge's own polynomials. That is exact for rigid movements, so the forces that pass are in equilibrium.

use std::array::from_fn;

use super::seam::{Held, Probe, Seam, Tie};
use super::skeleton::{Block, Skeleton};
use crate::fem::polynomial::{DEGREE, GAUSS, legendre, legendre_slope, shape_norm};
use crate::fem::reference::SLOPES;
use crate::fem::{Factored, Failure, Load, Plate, Restraint, Solution};
use crate::geometry::{Point, Segment};

/// In cm: a vertex this near to a spar's end loads the body there, and an edge is cut no finer.
const AT_END: f64 = 1.5;

pub struct Inlay<'a> {
    factored: Factored<'a>,
}

impl<'a> Inlay<'a> {
    /// `seats` lists the spars under each of the layout's supports. The plate turns freely on them but where it `is_tied`.
    pub fn new(
        plate: &'a Plate,
        skeleton: &Skeleton,
        seats: &[Vec<usize>],
        is_tied: impl Fn(usize, Point) -> bool,
    ) -> Result<(Self, Seam), Failure> {
        let mesh = &plate.mesh;
        let restraints = mesh.rim.iter().map(|rim| match rim.support.filter(|&support| !seats[support].is_empty()) {
            None => Restraint::Free,
            Some(support) if is_tied(support, mesh.segment(rim.edge).middle() + mesh.origin) => Restraint::Clamped,
            Some(_) => Restraint::Simple,
        });
        let factored = plate.factor_rim(restraints.collect())?;
        let inlay = Self { factored };
        let (probes, ties) = inlay.ties(skeleton, seats);
        let seam = Seam::new(skeleton, probes, ties, &inlay.factored.factors);
        Ok((inlay, seam))
    }

    fn ties(&self, skeleton: &Skeleton, seats: &[Vec<usize>]) -> (Vec<Probe>, Vec<Tie>) {
        let (mut probes, mut ties) = (Vec::new(), Vec::new());
        let (plate, restraints) = (self.factored.plate, self.factored.restraints.iter().copied());
        let seated = plate.mesh.rim.iter().zip(restraints).filter(|(_, restraint)| *restraint != Restraint::Free);
        let seated: Vec<_> = seated.filter_map(|(rim, restraint)| Some((rim.edge, rim.support?, restraint))).collect();
        let rail = |&(edge, support, restraint): &(usize, usize, Restraint)| Rail {
            skeleton,
            spars: &seats[support],
            line: plate.mesh.segment(edge).shifted(plate.mesh.origin),
            is_tied: restraint == Restraint::Clamped,
        };
        // A vertex between two edges takes the mean of what each finds under it.
        let mut at_vertices: Vec<Vec<usize>> = vec![Vec::new(); plate.mesh.vertices.len()];
        for seat in &seated {
            for (end, share) in plate.mesh.edges[seat.0].ends.into_iter().zip([0.0, 1.0]) {
                at_vertices[end].push(probes.len());
                probes.push(rail(seat).probe(share, [share; 2]));
            }
        }
        let follow = |ties: &mut Vec<Tie>, vertex: usize, unknown: usize, share: f64| {
            let shares = [share / at_vertices[vertex].len() as f64, 0.0];
            ties.extend(at_vertices[vertex].iter().map(|&probe| Tie { probe, unknown, shares }));
        };
        (0..at_vertices.len()).for_each(|vertex| follow(&mut ties, vertex, plate.vertex_unknown(vertex), 1.0));
        for seat in seated.iter().filter(|seat| self.factored.factors.is_held(plate.shape_unknown(seat.0))) {
            let (rail, shapes, slopes) = (rail(seat), plate.shape_unknown(seat.0), plate.slope_unknown(seat.0));
            let mut of_ends = [[0.0; 2]; DEGREE];
            for (share, cell) in rail.samples() {
                let (probe, weight, centred) = (probes.len(), cell[1] - cell[0], 2.0 * share - 1.0);
                probes.push(rail.probe(share, cell));
                for (order, [of_start, of_end]) in of_ends.iter_mut().enumerate() {
                    let taken = weight * legendre_slope(order + 1, centred) / shape_norm(order);
                    ties.push(Tie { probe, unknown: shapes + order, shares: [taken, 0.0] });
                    *of_start -= taken * (1.0 - share);
                    *of_end -= taken * share;
                }
                for order in (0..SLOPES).filter(|_| rail.is_tied) {
                    let taken = weight * (2 * order + 1) as f64 * legendre(order, centred);
                    ties.push(Tie { probe, unknown: slopes + order, shares: [0.0, taken] });
                }
            }
            for (end, vertex) in plate.mesh.edges[seat.0].ends.into_iter().enumerate() {
                (0..DEGREE).for_each(|order| follow(&mut ties, vertex, shapes + order, of_ends[order][end]));
            }
        }
        (probes, ties)
    }

    /// What `loads` put on the seam while the skeleton stands still.
    pub fn held(&self, seam: &Seam, loads: &[Load]) -> Result<Held, Failure> {
        let reactions = self.factored.reactions(loads)?;
        Ok(Held(seam.unknowns.iter().map(|&unknown| reactions[unknown]).collect()))
    }

    /// Under `loads`, on a skeleton that has made this `movement`.
    pub fn solve(&self, seam: &Seam, loads: &[Load], movement: &[Block]) -> Result<Solution, Failure> {
        let mut moved = vec![0.0; self.factored.plate.stiffness.size()];
        for (followers, amount) in seam.transfer.iter().zip(seam.amounts(movement)) {
            followers.iter().for_each(|&(slot, share)| moved[seam.unknowns[slot]] += share * amount);
        }
        self.factored.solve_moved(loads, &moved)
    }
}

/// An edge of the mesh, with the plate on its left, and the spars that may lie under it.
struct Rail<'a> {
    skeleton: &'a Skeleton,
    spars: &'a [usize],
    line: Segment,
    is_tied: bool,
}

impl Rail<'_> {
    /// Gauss points between the ends of the spars, each with the part of the edge that it stands for; all as shares.
    fn samples(&self) -> Vec<(f64, [f64; 2])> {
        let length = self.line.length();
        let ends = self.spars.iter().map(|&spar| self.skeleton.spars[spar].line()).flat_map(|on| [on.start, on.end]);
        let mut cuts: Vec<f64> =
            ends.map(|end| self.line.along(end)).filter(|&at| AT_END < at && at < length - AT_END).collect();
        cuts.extend([0.0, length]);
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|next, last| *next - *last < AT_END && *next < length);
        let mut samples = Vec::new();
        for pair in cuts.windows(2) {
            let (start, size) = (pair[0] / length, (pair[1] - pair[0]) / length);
            let mut reached = start;
            for (share, weight) in *GAUSS {
                samples.push((start + share * size, [reached, reached + weight * size]));
                reached += weight * size;
            }
        }
        samples
    }

    fn probe(&self, share: f64, cell: [f64; 2]) -> Probe {
        /// Keeps a vertex on the side of its own edge, where two spars meet under it.
        const INWARDS: f64 = 1e-3;
        let on_edge = |share: f64| self.line.start.lerp(self.line.end, share);
        let (exact, place) = (on_edge(share), on_edge(share.clamp(INWARDS, 1.0 - INWARDS)));
        let distance = |spar: usize| self.skeleton.spars[spar].line().distance(place);
        let index = self.spars.iter().copied().min_by(|&one, &other| distance(one).total_cmp(&distance(other)));
        let index = index.unwrap_or_default();
        let (spar, outwards) = (&self.skeleton.spars[index], -self.line.direction().left());
        let (axis, length) = (spar.line(), spar.bar.length);
        let [deflection, along, across] = spar.shapes(axis.along(exact));
        // An edge that turns freely passes no moment, and so rests on the axis wherever it is drawn.
        let aside = if self.is_tied { axis.across(exact) } else { 0.0 };
        let [from, to] = cell.map(|share| axis.along(on_edge(share)).clamp(0.0, length));
        let margin = if cell[0] == cell[1] { AT_END } else { 0.0 };
        let is_on_spar = margin < axis.along(exact) && axis.along(exact) < length - margin;
        let [of_along, of_across] = [spar.bar.direction, spar.bar.direction.left()].map(|way| way.dot(outwards));
        Probe {
            place,
            spar: index,
            cell: is_on_spar.then(|| [(from.min(to) - margin).max(0.0), (from.max(to) + margin).min(length)]),
            deflection: from_fn(|own| deflection[own] + aside * across[own]),
            slope: from_fn(|own| of_along * along[own] + of_across * across[own]),
        }
    }
}
