//! The lines that plates rest on: bars that bend and twist, between small rigid bodies.

use std::array::from_fn;

use crate::fem::grillage::{Bar, BarEnds};
use crate::fem::polynomial::dot;
use crate::geometry::{Point, Segment};

/// A spar's own unknowns: those of [`BarEnds`], then a parabola of twist, so that a plate's edge can turn smoothly.
pub(super) const LOCAL: usize = 7;
pub(super) type Local = [f64; LOCAL];

/// The unknowns of one body, or those that a spar shares with nothing; or the forces on them.
pub type Block = [f64; 3];

/// Its unknowns are its deflection, its slope along `axis` and its slope to the left of that.
#[derive(Clone, Copy, Debug)]
pub struct Body {
    pub at: Point,
    pub axis: Point,
    pub held: [bool; 3],
}

#[derive(Clone, Copy, Debug)]
pub struct Spar {
    pub start: Point,
    /// Its direction, length and stiffness.
    pub bar: Bar,
    pub bodies: [usize; 2],
    /// An end with a hinge has a slope of its own, which a spring of this stiffness ties to the ground.
    pub hinges: [Option<f64>; 2],
}

/// Resists a body's slope along a unit direction.
#[derive(Clone, Copy, Debug)]
pub struct Brace {
    pub body: usize,
    pub direction: Point,
    pub stiffness: f64,
}

/// Its blocks are the bodies', then one for each spar.
#[derive(Clone, Debug, Default)]
pub struct Skeleton {
    pub bodies: Vec<Body>,
    pub spars: Vec<Spar>,
    pub braces: Vec<Brace>,
}

impl Body {
    /// What each unknown adds to the slope along `direction`; or to the rise over it, where it is no unit vector.
    pub(super) fn slope(&self, direction: Point) -> Block {
        [0.0, self.axis.dot(direction), self.axis.left().dot(direction)]
    }
}

impl Spar {
    pub fn line(&self) -> Segment {
        Segment::new(self.start, self.start + self.bar.direction * self.bar.length)
    }

    /// With its bending stiffness divided by `softening`.
    pub(super) fn stiffness(&self, softening: f64) -> [Local; LOCAL] {
        let ends = Bar { bending: self.bar.bending / softening, ..self.bar }.stiffness();
        let mut whole: [Local; LOCAL] =
            from_fn(|row| from_fn(|column| ends.get(row).and_then(|row| row.get(column)).copied().unwrap_or(0.0)));
        whole[LOCAL - 1][LOCAL - 1] = 16.0 / 3.0 * self.bar.twisting / self.bar.length;
        whole
    }

    /// What each unknown adds to the deflection, to the slope along it and to the slope across it, `at` this distance
    /// from its start. Past its ends it runs on straight.
    pub(super) fn shapes(&self, at: f64) -> [Local; 3] {
        let (length, within) = (self.bar.length, at.clamp(0.0, self.bar.length));
        let (near, far, cubics) = (1.0 - within / length, within / length, self.bar.spread(within));
        let rise = 6.0 * near * far / length;
        let along = [-rise, near * (1.0 - 3.0 * far), 0.0, rise, far * (1.0 - 3.0 * near), 0.0, 0.0];
        let deflection = from_fn(|own| cubics.get(own).unwrap_or(&0.0) + (at - within) * along[own]);
        [deflection, along, [0.0, 0.0, near, 0.0, 0.0, far, 4.0 * near * far]]
    }
}

impl Skeleton {
    pub fn blocks(&self) -> usize {
        self.bodies.len() + self.spars.len()
    }

    pub(super) fn size(&self, block: usize) -> usize {
        block.checked_sub(self.bodies.len()).map_or(3, |spar| 1 + self.spars[spar].hinges.iter().flatten().count())
    }

    /// For each of a spar's unknowns, the block that it follows and how.
    pub(super) fn terms(&self, index: usize) -> [(usize, Block); LOCAL] {
        let (spar, own) = (&self.spars[index], self.bodies.len() + index);
        let ends = [spar.start, spar.line().end];
        let alone = |slot: usize| (own, from_fn(|other| f64::from(other == slot)));
        from_fn(|unknown| {
            let end = (unknown / 3).min(1);
            let (block, body) = (spar.bodies[end], &self.bodies[spar.bodies[end]]);
            match unknown % 3 {
                _ if unknown == LOCAL - 1 => alone(0),
                0 => (block, from_fn(|part| f64::from(part == 0) + body.slope(ends[end] - body.at)[part])),
                1 if spar.hinges[end].is_some() => alone(spar.hinges[..=end].iter().flatten().count()),
                1 => (block, body.slope(spar.bar.direction)),
                _ => (block, body.slope(spar.bar.direction.left())),
            }
        })
    }

    /// Adds what loads do on a spar's ends to the `loads` on the blocks.
    pub fn add_load(&self, spar: usize, ends: BarEnds, loads: &mut [Block]) {
        for ((block, factors), load) in self.terms(spar).into_iter().zip(ends) {
            loads[block].iter_mut().zip(factors).for_each(|(sum, factor)| *sum += factor * load);
        }
    }

    /// How a spar's ends move, in its own axes.
    pub fn ends(&self, spar: usize, movement: &[Block]) -> BarEnds {
        let terms = self.terms(spar);
        from_fn(|unknown| dot(&terms[unknown].1, &movement[terms[unknown].0]))
    }
}
