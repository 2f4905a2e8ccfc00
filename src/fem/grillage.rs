//! Level bars that bend and twist under vertical load.
//!
//! A bar's end has a deflection and a slope, each of which it may share with other bars: sharing the deflection alone
//! makes a hinge.

use std::array::from_fn;

use super::polynomial::dot;
use super::sparse::{Factors, Matrix};
use crate::geometry::Point;

/// For each end in turn: the deflection or the force, downwards; the slope along the bar or its moment; and the slope
/// to its left or its torque.
pub type BarEnds = [f64; 6];

#[derive(Clone, Copy, Debug)]
pub struct Bar {
    /// For each end, the number of its deflection and the number of its slope.
    pub deflections: [usize; 2],
    pub slopes: [usize; 2],
    pub direction: Point,
    pub length: f64,
    /// EI and GJ.
    pub bending: f64,
    pub twisting: f64,
}

/// Resists a slope along a unit direction.
#[derive(Clone, Copy, Debug)]
pub struct Spring {
    pub slope: usize,
    /// The slope that it pulls against; the ground, if none.
    pub against: Option<usize>,
    pub direction: Point,
    pub stiffness: f64,
}

pub struct Grillage<'a> {
    bars: &'a [Bar],
    /// Deflections and slopes share one numbering; this many blocks are deflections.
    nodes: usize,
    matrix: Matrix,
}

pub struct FactoredGrillage<'a> {
    grillage: &'a Grillage<'a>,
    factors: Factors<'a>,
}

/// How a bar's ends move, and what its nodes put on them.
#[derive(Clone, Copy, Debug, Default)]
pub struct BarState {
    pub movement: BarEnds,
    pub forces: BarEnds,
}

impl Bar {
    pub(super) fn stiffness(&self) -> [BarEnds; 6] {
        let (length, twist) = (self.length, self.twisting / self.length);
        let [shear, cross, turn] =
            [12.0 / length.powi(3), 6.0 / length.powi(2), 2.0 / length].map(|factor| factor * self.bending);
        [
            [shear, cross, 0.0, -shear, cross, 0.0],
            [cross, 2.0 * turn, 0.0, -cross, turn, 0.0],
            [0.0, 0.0, twist, 0.0, 0.0, -twist],
            [-shear, -cross, 0.0, shear, -cross, 0.0],
            [cross, turn, 0.0, -cross, 2.0 * turn, 0.0],
            [0.0, 0.0, -twist, 0.0, 0.0, twist],
        ]
    }

    /// From the plan's axes to the bar's, or with `sign` −1 back again.
    fn turned(&self, ends: BarEnds, sign: f64) -> BarEnds {
        let (cos, sin) = (self.direction.x, sign * self.direction.y);
        from_fn(|index| match index % 3 {
            0 => ends[index],
            1 => cos * ends[index] + sin * ends[index + 1],
            _ => cos * ends[index] - sin * ends[index - 1],
        })
    }

    /// From how its ends move, and what its loads do on them.
    pub fn state(&self, movement: BarEnds, load: &BarEnds) -> BarState {
        let stiffness = self.stiffness();
        BarState { movement, forces: from_fn(|row| dot(&stiffness[row], &movement) - load[row]) }
    }

    /// What a unit downward force `at` this distance from the start does on each end.
    pub fn spread(&self, at: f64) -> BarEnds {
        let (near, far) = (1.0 - at / self.length, at / self.length);
        [near * near * (1.0 + 2.0 * far), at * near * near, 0.0, far * far * (1.0 + 2.0 * near), -at * near * far, 0.0]
    }
}

pub(super) fn outer<const N: usize>(vector: [f64; N], factor: f64) -> [[f64; N]; N] {
    vector.map(|row| vector.map(|column| factor * row * column))
}

impl<'a> Grillage<'a> {
    /// Deflections and slopes are each numbered below `nodes`. `None` when memory runs out.
    pub fn new(nodes: usize, bars: &'a [Bar], springs: &[Spring]) -> Option<Self> {
        let group =
            |bar: &Bar| vec![bar.deflections[0], nodes + bar.slopes[0], bar.deflections[1], nodes + bar.slopes[1]];
        let pairs = springs.iter().filter_map(|spring| Some(vec![nodes + spring.slope, nodes + spring.against?]));
        let groups: Vec<Vec<usize>> =
            bars.iter().map(group).chain(pairs).chain((0..2 * nodes).map(|block| vec![block])).collect();
        let mut matrix = Matrix::new(&[vec![1; nodes], vec![2; nodes]].concat(), &groups)?;
        for (bar, group) in bars.iter().zip(&groups) {
            let half = bar.stiffness().map(|row| bar.turned(row, -1.0));
            let whole: [BarEnds; 6] = from_fn(|column| bar.turned(half.map(|row| row[column]), -1.0));
            matrix.add(group, &whole);
        }
        for &Spring { slope, against, direction: Point { x, y }, stiffness } in springs {
            match against {
                None => matrix.add(&[nodes + slope], &outer([x, y], stiffness)),
                Some(other) => matrix.add(&[nodes + slope, nodes + other], &outer([x, y, -x, -y], stiffness)),
            }
        }
        Some(Self { bars, nodes, matrix })
    }

    fn unknowns(&self, bar: &Bar) -> [usize; 6] {
        from_fn(|index| match index % 3 {
            0 => self.matrix.unknowns(bar.deflections[index / 3]).start,
            part => self.matrix.unknowns(self.nodes + bar.slopes[index / 3]).start + part - 1,
        })
    }

    /// With these deflections held at zero. `None` for a mechanism.
    pub fn factor(&self, held: impl IntoIterator<Item = usize>) -> Option<FactoredGrillage<'_>> {
        // What no bar uses is held too.
        let mut is_held = vec![true; self.matrix.size()];
        self.bars.iter().flat_map(|bar| self.unknowns(bar)).for_each(|unknown| is_held[unknown] = false);
        held.into_iter().for_each(|node| is_held[self.matrix.unknowns(node).start] = true);
        Some(FactoredGrillage { grillage: self, factors: self.matrix.factor(is_held)? })
    }
}

impl FactoredGrillage<'_> {
    /// Takes each bar's loads as they act on its ends, in its own axes.
    pub fn solve(&self, loads: &[BarEnds]) -> Vec<BarState> {
        let grillage = self.grillage;
        let mut forces = vec![0.0; grillage.matrix.size()];
        for (bar, &load) in grillage.bars.iter().zip(loads) {
            grillage
                .unknowns(bar)
                .into_iter()
                .zip(bar.turned(load, -1.0))
                .for_each(|(unknown, force)| forces[unknown] += force);
        }
        let (solution, _) = self.factors.solve(&forces);
        let state = |(bar, load): (&Bar, &BarEnds)| {
            bar.state(bar.turned(grillage.unknowns(bar).map(|unknown| solution[unknown]), 1.0), load)
        };
        grillage.bars.iter().zip(loads).map(state).collect()
    }
}
