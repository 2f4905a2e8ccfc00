//! A plate whose supported edges follow the skeleton.
//!
//! The mesh need not match the spars. Each vertex takes the skeleton's deflection, and each edge takes its moments
//! against the edge's own polynomials. That is exact for rigid movements, so the forces that pass are in equilibrium.

use std::array::from_fn;

use super::Condensed;
use super::skeleton::{Block, Local, Skeleton};
use crate::fem::grillage::BarEnds;
use crate::fem::polynomial::{DEGREE, GAUSS, legendre, legendre_slope, shape_norm};
use crate::fem::reference::SLOPES;
use crate::fem::{Factored, Failure, Load, Plate, Restraint, Solution};
use crate::geometry::{Point, Segment};

/// In cm: a vertex this near to a spar's end loads the body there, and an edge is cut no finer.
const AT_END: f64 = 1.5;

pub struct Inlay<'a> {
    factored: Factored<'a>,
    probes: Vec<Probe>,
    ties: Vec<Tie>,
    /// Those of the skeleton that it follows, in rising order, each with the first of its columns.
    blocks: Vec<(usize, usize)>,
    /// For each column, the plate's unknowns that follow it and by how much.
    transfer: Vec<Vec<(usize, f64)>>,
}

/// A place on the plate's boundary where the skeleton is read.
struct Probe {
    place: Point,
    spar: usize,
    /// The part of the spar that it stands for; `None` where it acts on a body.
    cell: Option<[f64; 2]>,
    deflection: Local,
    /// Outwards from the plate.
    slope: Local,
}

/// What an unknown of the plate takes of a probe's deflection, and of its slope.
struct Tie {
    probe: usize,
    unknown: usize,
    shares: [f64; 2],
}

/// What a plate puts on a spar at one place.
#[derive(Clone, Copy, Debug)]
pub struct Push {
    pub place: Point,
    pub spar: usize,
    /// Along the spar; `None` where it acts on the body at its end.
    pub cell: Option<[f64; 2]>,
    pub force: f64,
    pub ends: BarEnds,
}

impl<'a> Inlay<'a> {
    /// `seats` lists the spars under each of the layout's supports. The plate turns freely on them but where it `is_tied`.
    pub fn new(
        plate: &'a Plate,
        skeleton: &Skeleton,
        seats: &[Vec<usize>],
        is_tied: impl Fn(usize, Point) -> bool,
    ) -> Result<Self, Failure> {
        let mesh = &plate.mesh;
        let restraints = mesh.rim.iter().map(|rim| match rim.support.filter(|&support| !seats[support].is_empty()) {
            None => Restraint::Free,
            Some(support) if is_tied(support, mesh.segment(rim.edge).middle() + mesh.origin) => Restraint::Clamped,
            Some(_) => Restraint::Simple,
        });
        let factored = plate.factor_rim(restraints.collect())?;
        let mut inlay =
            Self { factored, probes: Vec::new(), ties: Vec::new(), blocks: Vec::new(), transfer: Vec::new() };
        inlay.tie(skeleton, seats);
        inlay.number(skeleton);
        Ok(inlay)
    }

    fn tie(&mut self, skeleton: &Skeleton, seats: &[Vec<usize>]) {
        let (plate, restraints) = (self.factored.plate, self.factored.restraints.clone());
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
                at_vertices[end].push(self.probes.len());
                self.probes.push(rail(seat).probe(share, [share; 2]));
            }
        }
        let follow = |ties: &mut Vec<Tie>, vertex: usize, unknown: usize, share: f64| {
            let shares = [share / at_vertices[vertex].len() as f64, 0.0];
            ties.extend(at_vertices[vertex].iter().map(|&probe| Tie { probe, unknown, shares }));
        };
        (0..at_vertices.len()).for_each(|vertex| follow(&mut self.ties, vertex, plate.vertex_unknown(vertex), 1.0));
        for seat in seated.iter().filter(|seat| self.factored.factors.is_held(plate.shape_unknown(seat.0))) {
            let (rail, shapes, slopes) = (rail(seat), plate.shape_unknown(seat.0), plate.slope_unknown(seat.0));
            let mut of_ends = [[0.0; DEGREE]; 2];
            for (share, cell) in rail.samples() {
                let (probe, weight, centred) = (self.probes.len(), cell[1] - cell[0], 2.0 * share - 1.0);
                self.probes.push(rail.probe(share, cell));
                for order in 0..DEGREE {
                    let taken = weight * legendre_slope(order + 1, centred) / shape_norm(order);
                    self.ties.push(Tie { probe, unknown: shapes + order, shares: [taken, 0.0] });
                    of_ends[0][order] -= taken * (1.0 - share);
                    of_ends[1][order] -= taken * share;
                }
                for order in (0..SLOPES).filter(|_| rail.is_tied) {
                    let taken = weight * (2 * order + 1) as f64 * legendre(order, centred);
                    self.ties.push(Tie { probe, unknown: slopes + order, shares: [0.0, taken] });
                }
            }
            for (vertex, shares) in plate.mesh.edges[seat.0].ends.into_iter().zip(of_ends) {
                (0..DEGREE).for_each(|order| follow(&mut self.ties, vertex, shapes + order, shares[order]));
            }
        }
    }

    /// Gives each unknown of the skeleton that the plate follows a column, and fills in `transfer`.
    fn number(&mut self, skeleton: &Skeleton) {
        let mut spars: Vec<usize> = self.probes.iter().map(|probe| probe.spar).collect();
        spars.sort_unstable();
        spars.dedup();
        let terms: Vec<_> = spars.iter().map(|&spar| skeleton.terms(spar)).collect();
        let mut blocks: Vec<usize> = terms.iter().flatten().map(|(block, _)| *block).collect();
        blocks.sort_unstable();
        blocks.dedup();
        for &block in &blocks {
            self.blocks.push((block, self.transfer.len()));
            self.transfer.resize(self.transfer.len() + skeleton.size(block), Vec::new());
        }
        self.ties.sort_by_key(|tie| (tie.unknown, self.probes[tie.probe].spar));
        let key = |tie: &Tie| (tie.unknown, self.probes[tie.probe].spar);
        for alike in self.ties.chunk_by(|one, next| key(one) == key(next)) {
            let (unknown, spar) = key(&alike[0]);
            let local: Local =
                from_fn(|own| alike.iter().map(|tie| self.probes[tie.probe].weighed(tie.shares, own)).sum());
            for ((block, factors), share) in terms[spars.partition_point(|&other| other < spar)].iter().zip(local) {
                let first = self.blocks[blocks.partition_point(|other| other < block)].1;
                for (part, factor) in factors.iter().enumerate().filter(|(_, factor)| **factor * share != 0.0) {
                    match self.transfer[first + part].last_mut() {
                        Some((last, sum)) if *last == unknown => *sum += factor * share,
                        _ => self.transfer[first + part].push((unknown, factor * share)),
                    }
                }
            }
        }
    }

    /// The plate's stiffness as the skeleton feels it.
    pub fn condensed(&self) -> Condensed {
        let blocks = self.blocks.iter().map(|&(block, _)| block).collect();
        Condensed { blocks, stiffness: self.factored.factors.condense(&self.transfer) }
    }

    /// What loads on the plate put on the blocks of a skeleton that stands still. For a unit force, that is also how
    /// far the plate goes down there when each unknown moves.
    pub fn passed_on(&self, loads: &[Load]) -> Result<Vec<(usize, Block)>, Failure> {
        let reactions = self.factored.reactions(loads)?;
        let column = |column: usize| self.transfer[column].iter().map(|&(own, share)| share * reactions[own]).sum();
        let block = |(columns, block): (std::ops::Range<usize>, usize)| {
            (block, from_fn(|part| if part < columns.len() { column(columns.start + part) } else { 0.0 }))
        };
        Ok(self.columns().map(block).collect())
    }

    fn columns(&self) -> impl Iterator<Item = (std::ops::Range<usize>, usize)> {
        let ends = self.blocks.iter().skip(1).map(|&(_, first)| first).chain([self.transfer.len()]);
        self.blocks.iter().zip(ends).map(|(&(block, first), end)| (first..end, block))
    }

    /// The plate under `loads` on a skeleton that has made this `movement`, and what it puts on the spars.
    pub fn solve(&self, loads: &[Load], movement: &[Block]) -> Result<(Solution, Vec<Push>), Failure> {
        let mut moved = vec![0.0; self.factored.plate.stiffness.size()];
        for (columns, block) in self.columns() {
            for (followers, amount) in self.transfer[columns].iter().zip(movement[block]) {
                followers.iter().for_each(|&(unknown, share)| moved[unknown] += share * amount);
            }
        }
        let (solution, reactions) = self.factored.solve_moved(loads, &moved)?;
        let mut taken = vec![[0.0; 2]; self.probes.len()];
        for tie in &self.ties {
            taken[tie.probe] = from_fn(|kind| taken[tie.probe][kind] + tie.shares[kind] * reactions[tie.unknown]);
        }
        let push = |(probe, taken): (&Probe, [f64; 2])| {
            let &Probe { place, spar, cell, .. } = probe;
            Push { place, spar, cell, force: taken[0], ends: from_fn(|own| probe.weighed(taken, own)) }
        };
        Ok((solution, self.probes.iter().zip(taken).map(push).collect()))
    }
}

impl Probe {
    fn weighed(&self, [of_deflection, of_slope]: [f64; 2], own: usize) -> f64 {
        of_deflection * self.deflection[own] + of_slope * self.slope[own]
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
