//! The load cases, and the grillage's answer to each. Everything is in kN and cm.

use super::contacts::{Contact, Link};
use super::loads::{Applied, Loads};
use super::model::Model;
use crate::analysis::Member;
use crate::fem::{Bar, BarEnds, BarState, FactoredGrillage, Grillage};
use crate::geometry::Point;
use crate::units::*;

/// Beams that are joined have each span loaded apart, up to this many; then spans this far apart go together. A prime
/// falls in step with no regular floor.
const MOST_PATTERNS: usize = 47;

/// Spread evenly between two distances from a bar's start, which are equal for a point load.
#[derive(Clone, Copy)]
pub struct Patch {
    pub stretch: [f64; 2],
    pub force: f64,
    pub torque: f64,
}

/// One load case, bar by bar.
#[derive(Clone)]
pub struct State {
    pub patches: Vec<Vec<Patch>>,
    pub bars: Vec<BarState>,
}

pub struct States {
    pub dead: State,
    pub live: State,
    /// Each is added where it makes a force worse: the live load by patterns, where it is placed so.
    pub patterns: Vec<State>,
    /// Likewise: the doubtful part of the slabs' reactions.
    pub doubtful: State,
    /// Dead, live and doubtful load together, with the inner supports clamped; `None` where the beams are
    /// part of a model that needs none of the corrections of 14.6.6.1.
    pub clamped: Option<State>,
}

impl State {
    pub fn plus(mut self, other: Self) -> Self {
        self.patches.iter_mut().zip(other.patches).for_each(|(own, more)| own.extend(more));
        for (own, more) in self.bars.iter_mut().zip(other.bars) {
            own.movement = std::array::from_fn(|part| own.movement[part] + more.movement[part]);
            own.forces = std::array::from_fn(|part| own.forces[part] + more.forces[part]);
        }
        self
    }
}

impl Model<'_> {
    /// `None` for a mechanism.
    pub fn solve(&self, loads: &Loads, is_patterned: bool) -> Option<States> {
        let held =
            self.all_contacts().filter(|(_, contact)| matches!(contact.link, Link::Held { .. } | Link::Rests { .. }));
        let held: Vec<usize> = held.map(|(beam, contact)| self.shared[self.node(beam, contact.at)]).collect();
        let free = Grillage::new(self.places.len(), &self.bars, &self.springs)?;
        let clamped = Grillage::new(self.places.len(), &self.bars, &[&self.springs[..], &self.clamps].concat())?;
        let (free, clamped) = (free.factor(held.iter().copied())?, clamped.factor(held)?);
        let live = self.patches(loads, |applied| applied.load.total.live);
        let groups = if is_patterned { self.pattern_groups() } else { Vec::new() };
        let pattern = |group: usize| {
            let own =
                live.iter().zip(&groups).map(|(patches, &own)| if own == group { patches.clone() } else { Vec::new() });
            self.state(&free, own.collect())
        };
        let twisting = |part: fn(&Applied) -> Force| self.with_torques(loads, self.patches(loads, part));
        Some(States {
            dead: self.state(&free, twisting(|applied| applied.load.total.dead))?,
            patterns: (0..groups.iter().max().map_or(0, |last| last + 1)).map(pattern).collect::<Option<_>>()?,
            live: self.state(&free, live)?,
            doubtful: self.state(&free, self.patches(loads, |applied| applied.doubtful))?,
            clamped: Some(self.state(&clamped, twisting(|applied| applied.load.total.total() + applied.doubtful))?),
        })
    }

    /// For each bar, the number of its span among those of all the beams joined to its own.
    fn pattern_groups(&self) -> Vec<usize> {
        let (mut groups, mut is_seen) = (vec![0; self.bars.len()], vec![false; self.nodes.len()]);
        for first in 0..self.nodes.len() {
            let (mut waiting, mut spans) = (vec![first], 0);
            while let Some(beam) = waiting.pop() {
                if std::mem::replace(&mut is_seen[beam], true) {
                    continue;
                }
                let joints: Vec<usize> = self.joints(beam).map(|contact| self.node(beam, contact.at)).collect();
                for (bar, node) in self.bars_of(beam).zip(self.nodes[beam].clone()) {
                    spans += usize::from(node == self.nodes[beam].start || joints.contains(&node));
                    groups[bar] = (spans - 1) % MOST_PATTERNS;
                }
                waiting.extend(self.contacts[beam].iter().filter_map(Contact::partner).map(|(other, _)| other));
                waiting.extend(self.ties.iter().filter_map(|tie| tie.other(beam)));
            }
        }
        groups
    }

    pub fn patches(&self, loads: &Loads, part: fn(&Applied) -> Force) -> Vec<Vec<Patch>> {
        let mut patches = vec![Vec::new(); self.bars.len()];
        for (beam, own) in loads.on_beams.iter().enumerate() {
            for applied in own.iter().filter(|applied| part(applied) != Force::ZERO) {
                let stretch = applied.load.stretch.map(Length::cm);
                self.place(beam, Patch { stretch, force: part(applied).kn(), torque: 0.0 }, &mut patches);
            }
        }
        patches
    }

    fn with_torques(&self, loads: &Loads, mut patches: Vec<Vec<Patch>>) -> Vec<Vec<Patch>> {
        for (beam, torques) in loads.torques.iter().enumerate() {
            for torque in torques {
                self.place(
                    beam,
                    Patch { stretch: torque.stretch, force: 0.0, torque: torque.total.kncm() },
                    &mut patches,
                );
            }
        }
        patches
    }

    /// Shares a load along a beam among its bars. What lies past the end nodes, inside the supports, acts on them.
    fn place(&self, beam: usize, load: Patch, patches: &mut [Vec<Patch>]) {
        let ([from, to], bars) = (load.stretch, self.bars_of(beam));
        let before =
            |at: f64| if to - from < 1e-6 { f64::from(at > from) } else { ((at - from) / (to - from)).clamp(0.0, 1.0) };
        for (bar, node) in bars.clone().zip(self.nodes[beam].clone()) {
            let (start, end) = (self.places[node], self.places[node + 1]);
            let own = [from.clamp(start, end) - start, to.clamp(start, end) - start];
            let outside = [
                (bar == bars.start, [0.0; 2], before(start)),
                (bar + 1 == bars.end, [end - start; 2], 1.0 - before(end)),
            ];
            for (_, stretch, share) in outside
                .into_iter()
                .chain([(true, own, before(end) - before(start))])
                .filter(|&(acts, _, share)| acts && share > 0.0)
            {
                patches[bar].push(Patch { stretch, force: load.force * share, torque: load.torque * share });
            }
        }
    }

    /// A beam that rests on another passes its reaction on, until that settles; `None` if it does not.
    fn state(&self, grillage: &FactoredGrillage, own: Vec<Vec<Patch>>) -> Option<State> {
        const MOST_PASSES: usize = 200;
        /// In kN.
        const SETTLED: f64 = 1e-5;
        let rests = self.all_contacts().filter_map(|(beam, contact)| match (contact.member, contact.link) {
            (Member::Beam(other), Link::Rests { there }) => {
                Some((beam, self.node(beam, contact.at), other, self.places[self.node(other, there)]))
            }
            _ => None,
        });
        let rests: Vec<_> = rests.collect();
        let mut passed = vec![0.0; rests.len()];
        for _ in 0..MOST_PASSES {
            let mut patches = own.clone();
            for (&(.., other, there), &force) in rests.iter().zip(&passed) {
                self.place(other, Patch { stretch: [there; 2], force, torque: 0.0 }, &mut patches);
            }
            let ends: Vec<BarEnds> =
                self.bars.iter().zip(&patches).map(|(bar, patches)| on_ends(bar, patches)).collect();
            let state = State { bars: grillage.solve(&ends), patches };
            let reactions: Vec<f64> = rests.iter().map(|&(beam, node, ..)| self.lift(&state, beam, node)).collect();
            if reactions.iter().zip(&passed).all(|(now, before)| (now - before).abs() < SETTLED) {
                return Some(state);
            }
            passed = reactions;
        }
        None
    }

    /// The upward force on a beam at one of its nodes.
    pub fn lift(&self, state: &State, beam: usize, node: usize) -> f64 {
        let (bars, index) = (&state.bars[self.bars_of(beam)], node - self.nodes[beam].start);
        -bars.get(index).map_or(0.0, |after| after.forces[0])
            - index.checked_sub(1).map_or(0.0, |before| bars[before].forces[3])
    }

    /// The moment that a beam puts on one of its nodes, pointing in plan to the side that it presses down.
    pub fn couple(&self, state: &State, beam: usize, node: usize) -> Point {
        let (bars, index) = (self.bars_of(beam), node - self.nodes[beam].start);
        let ends = [(Some(index), 1), (index.checked_sub(1), 4)];
        ends.into_iter().fold(Point::default(), |sum, (bar, first)| {
            let Some(bar) = bar.and_then(|bar| bars.clone().nth(bar)) else { return sum };
            let (direction, forces) = (self.bars[bar].direction, state.bars[bar].forces);
            sum - direction * forces[first] - direction.left() * forces[first + 1]
        })
    }
}

pub fn on_ends(bar: &Bar, patches: &[Patch]) -> BarEnds {
    // Two Gauss points are exact for the cubic shapes.
    let gauss = [-1.0, 1.0].map(|side: f64| 0.5 + side * 0.5 / 3.0_f64.sqrt());
    let mut ends = [0.0; 6];
    for Patch { stretch: [from, to], force, torque } in patches {
        for at in gauss.map(|share| from + share * (to - from)) {
            ends.iter_mut().zip(bar.spread(at)).for_each(|(end, share)| *end += share * force / 2.0);
            ends[2] += torque / 2.0 * (1.0 - at / bar.length);
            ends[5] += torque / 2.0 * at / bar.length;
        }
    }
    ends
}
