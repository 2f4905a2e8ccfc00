//! One rib as a beam of one span, in kN and cm.

use super::layout::Piece;
use crate::analysis::RibForces;
use crate::nbr::{Actions, Section};
use crate::units::*;

/// Of its full fixing moment, what a span counts on: the rib beyond may be lightly loaded, and its support cracks.
const RELIED_ON: f64 = 0.7;
const STEPS: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hold {
    Free,
    Simple,
    Fixed,
    /// Reinforced as fixed, while the span counts on nothing.
    Doubtful,
}

pub struct Strip {
    pub length: f64,
    holds: [Hold; 2],
    pub uniform: Actions<f64>,
    points: Vec<(f64, Actions<f64>)>,
    /// Live and hogging, at a free end.
    pub tip_moment: f64,
}

type Part = fn(Actions<f64>) -> f64;
const PARTS: Actions<Part> = Actions { dead: |load| load.dead, live: |load| load.live };

impl Strip {
    /// `None` for a rib that cannot stand.
    pub fn new(length: f64, holds: [Hold; 2]) -> Option<Self> {
        let stands = !holds.contains(&Hold::Free) || holds.contains(&Hold::Fixed);
        stands.then(|| Self { length, holds, uniform: Actions::default(), points: Vec::new(), tip_moment: 0.0 })
    }

    pub fn add(&mut self, at: f64, force: Actions<f64>) {
        self.points.push((at.clamp(0.0, self.length), force));
    }

    /// `None` for a cantilever.
    pub fn continuous_ends(&self) -> Option<usize> {
        (!self.holds.contains(&Hold::Free)).then(|| self.holds.iter().filter(|&&hold| hold == Hold::Fixed).count())
    }

    /// Of the simply supported span.
    fn simple_moment(&self, part: Part, at: f64) -> f64 {
        let points = self
            .points
            .iter()
            .map(|&(place, force)| part(force) * at.min(place) * (self.length - at.max(place)) / self.length);
        part(self.uniform) * at * (self.length - at) / 2.0 + points.sum::<f64>()
    }

    fn simple_reaction(&self, part: Part, end: usize) -> f64 {
        let points =
            self.points.iter().map(|&(place, force)| part(force) * [self.length - place, place][end] / self.length);
        part(self.uniform) * self.length / 2.0 + points.sum::<f64>()
    }

    /// The hogging at each end with every end that is not simple fully fixed.
    fn fixing(&self, part: Part) -> [f64; 2] {
        let length = self.length;
        if let Some(tip) = self.holds.iter().position(|&hold| hold == Hold::Free) {
            let rail = part(Actions { dead: 0.0, live: self.tip_moment });
            let root = self.simple_reaction(part, tip) * length + rail;
            return if tip == 0 { [rail, root] } else { [root, rail] };
        }
        let clamped = [0, 1].map(|end| {
            let point = |&(place, force): &(f64, Actions<f64>)| {
                part(force) * place * (length - place) * [length - place, place][end] / length.powi(2)
            };
            part(self.uniform) * length * length / 12.0 + self.points.iter().map(point).sum::<f64>()
        });
        let is_simple = self.holds.map(|hold| hold == Hold::Simple);
        [0, 1].map(|end| {
            if is_simple[end] {
                0.0
            } else {
                clamped[end] + if is_simple[1 - end] { clamped[1 - end] / 2.0 } else { 0.0 }
            }
        })
    }

    /// The end moments that the span counts on.
    fn relied_on(&self, part: Part) -> [f64; 2] {
        let share = |end: usize| match self.continuous_ends() {
            None => 1.0,
            Some(_) if self.holds[end] == Hold::Fixed => RELIED_ON,
            Some(_) => 0.0,
        };
        [0, 1].map(|end| share(end) * self.fixing(part)[end])
    }

    /// For each end: the reaction that balances the load, and the worse of that and the one under full fixity.
    pub fn reactions(&self) -> [[Actions<f64>; 2]; 2] {
        [0, 1].map(|end| {
            let with = |moments: fn(&Self, Part) -> [f64; 2]| {
                PARTS.map(|part| {
                    self.simple_reaction(part, end)
                        + (moments(self, part)[end] - moments(self, part)[1 - end]) / self.length
                })
            };
            let (balancing, fixed) = (with(Self::relied_on), with(Self::fixing));
            [balancing, if fixed.total() > balancing.total() { fixed } else { balancing }]
        })
    }

    fn moments(&self, part: Part) -> [f64; STEPS + 1] {
        let [near, far] = self.relied_on(part);
        std::array::from_fn(|step| {
            let share = step as f64 / STEPS as f64;
            self.simple_moment(part, share * self.length) - near - (far - near) * share
        })
    }

    /// The greatest, times EI: below the chord of a span, or at the tip of a cantilever whose root does not turn.
    fn sag(&self, part: Part) -> f64 {
        let (mut moments, step) = (self.moments(part), self.length / STEPS as f64);
        if self.holds[0] == Hold::Free {
            moments.reverse();
        }
        let (mut line, mut slope) = ([0.0; STEPS + 1], 0.0);
        for index in 0..STEPS {
            line[index + 1] =
                line[index] + slope * step - step * step * (2.0 * moments[index] + moments[index + 1]) / 6.0;
            slope -= step * (moments[index] + moments[index + 1]) / 2.0;
        }
        let chord = if self.continuous_ends().is_some() { line[STEPS] / STEPS as f64 } else { 0.0 };
        line.iter().enumerate().map(|(index, sag)| sag - chord * index as f64).fold(0.0, f64::max)
    }

    pub fn forces(&self, piece: &Piece, joists: usize, section: Section, rigidity: Rigidity) -> RibForces {
        let moments = PARTS.map(|part| self.moments(part));
        let along = (0..=STEPS).map(|step| Actions { dead: moments.dead[step], live: moments.live[step] });
        let sagging =
            along.fold(Actions::default(), |peak, next| if next.total() > peak.total() { next } else { peak });
        let walls: f64 = self.points.iter().map(|(_, force)| force.dead).sum();
        RibForces {
            line: piece.line,
            direction: 0,
            edges: piece.edges,
            joists,
            section,
            span: cm(self.length) * if self.continuous_ends().is_some() { 1.0 } else { 2.0 },
            sagging: sagging.map(kncm),
            hogging: [0, 1].map(|end| {
                PARTS.map(|part| kncm(if self.holds[end] == Hold::Free { 0.0 } else { self.fixing(part)[end] }))
            }),
            shear: self.reactions().map(|[_, greatest]| kn(greatest.total())),
            deflection: PARTS.map(|part| cm(self.sag(part) / rigidity.kncm2())),
            wall_share: walls / (walls + self.uniform.dead * self.length),
        }
    }
}
