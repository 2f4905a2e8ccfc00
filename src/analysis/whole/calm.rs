//! The beams' shear, with what the slabs put on them round each joint evened out.
//!
//! Where beams twist differently, a thin plate pushes one and pulls the other near their joint, with forces many times
//! its load. A real slab is too thick for that. So for shear, reactions and hangers, a slab loads a beam beside a joint
//! as it does along the rest of that span, and the joint's beams share whatever more it gets. Moments stay as they are.

use std::collections::BTreeMap;

use crate::analysis::Member;
use crate::analysis::beams::{Model, Patch, State};

/// In slab thicknesses: those forces have died out this far from the joint.
pub const REACH: f64 = 3.0;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Joint {
    Column(usize),
    /// Of beams alone, by the node that they share.
    Node(usize),
}

/// From one joint or end of a beam to the next.
struct Span<'a> {
    first_bar: usize,
    /// Of its nodes, along the beam.
    places: &'a [f64],
    /// The length beside each end that is evened out.
    zones: [f64; 2],
    /// None at a free end, and on a wall, which takes its part of the corner's forces itself.
    joints: [Option<Joint>; 2],
}

pub struct Spans<'a>(Vec<Span<'a>>);

impl<'a> Spans<'a> {
    /// `reach` is in cm, for each beam.
    pub fn new(model: &'a Model, reach: impl Fn(usize) -> f64) -> Self {
        let mut spans = Vec::new();
        for beam in (0..model.nodes.len()).filter(|&beam| !model.bars_of(beam).is_empty()) {
            let nodes = model.nodes[beam].clone();
            let mut joints: BTreeMap<usize, Option<Joint>> = BTreeMap::new();
            for contact in model.joints(beam) {
                let node = model.node(beam, contact.at);
                let joint = joints.entry(node).or_insert(Some(Joint::Node(model.shared[node])));
                match contact.member {
                    Member::Column(column) => *joint = Some(Joint::Column(column)),
                    Member::Wall(_) => *joint = None,
                    Member::Beam(_) => {}
                }
            }
            let is_stop = |node: &usize| [nodes.start, nodes.end - 1].contains(node) || joints.contains_key(node);
            for ends in Vec::from_iter(nodes.clone().filter(is_stop)).array_windows::<2>() {
                let zone = reach(beam).min((model.places[ends[1]] - model.places[ends[0]]) / 3.0);
                spans.push(Span {
                    first_bar: model.bars_of(beam).start + ends[0] - nodes.start,
                    places: &model.places[ends[0]..=ends[1]],
                    zones: ends.map(|node| if joints.contains_key(&node) { zone } else { 0.0 }),
                    joints: ends.map(|node| joints.get(&node).copied().flatten()),
                });
            }
        }
        Self(spans)
    }

    /// Each bar's first `own` patches stand on the beam itself, and the rest are the slabs'. These put `on_nodes` straight
    /// on to each bar's start and end.
    pub fn calmed(&self, state: &State, own: &[usize], on_nodes: &[[f64; 2]]) -> State {
        let mut calm = state.clone();
        // The load beyond the usual, and how many spans share it.
        let mut excesses: BTreeMap<Joint, (f64, f64)> = BTreeMap::new();
        let cleared: Vec<_> = self.0.iter().map(|span| span.clear(&mut calm, own)).collect();
        for (span, (usual, removed)) in self.0.iter().zip(&cleared) {
            for (end, joint) in (0..2).filter_map(|end| Some((end, span.joints[end]?))) {
                let on_node = on_nodes[span.first_bar + end * (removed.len() - 1)][end];
                let (excess, count) = excesses.entry(joint).or_default();
                *excess += removed.iter().map(|bar| bar[end]).sum::<f64>() + on_node - usual * span.zones[end];
                *count += 1.0;
            }
        }
        for (span, (usual, removed)) in self.0.iter().zip(cleared) {
            // A corner that lifts is not counted on to relieve the beams.
            let share = |joint: Joint| (excesses[&joint].0 / excesses[&joint].1).max(0.0);
            let loads = [0, 1].map(|end| usual + span.joints[end].map_or(0.0, |joint| share(joint) / span.zones[end]));
            span.load(&mut calm, loads, removed);
        }
        calm
    }
}

impl Span<'_> {
    fn middle(&self) -> [f64; 2] {
        [self.places[0] + self.zones[0], self.places[self.places.len() - 1] - self.zones[1]]
    }

    fn bars(&self) -> impl Iterator<Item = (usize, [f64; 2])> {
        (self.first_bar..).zip(self.places.array_windows().copied())
    }

    /// Takes the slabs off its zones. Gives their load per cm on its middle, and what each bar lost in each zone.
    fn clear(&self, state: &mut State, own: &[usize]) -> (f64, Vec<[f64; 2]>) {
        let ([from, to], mut kept, mut removed) = (self.middle(), 0.0, Vec::new());
        for (bar, [start, _]) in self.bars() {
            let mut lost = [0.0; 2];
            for patch in state.patches[bar].split_off(own[bar]) {
                let at = start + (patch.stretch[0] + patch.stretch[1]) / 2.0;
                if (from..=to).contains(&at) {
                    kept += patch.force;
                    state.patches[bar].push(patch);
                } else {
                    lost[usize::from(at > to)] += patch.force;
                }
            }
            removed.push(lost);
        }
        (kept / (to - from), removed)
    }

    /// Puts these `loads` per cm on its zones, in place of what was `removed`.
    fn load(&self, state: &mut State, loads: [f64; 2], removed: Vec<[f64; 2]>) {
        let middle = self.middle();
        let mut gains: Vec<[f64; 2]> = removed.into_iter().map(|lost| lost.map(|force| -force)).collect();
        for ((bar, [start, end]), gain) in self.bars().zip(&mut gains) {
            for (side, [from, to]) in [[start, end.min(middle[0])], [start.max(middle[1]), end]].into_iter().enumerate()
            {
                if to > from {
                    let force = loads[side] * (to - from);
                    state.patches[bar].push(Patch { stretch: [from - start, to - start], force, torque: 0.0 });
                    gain[side] += force;
                }
            }
        }
        // The shear in the middle stays, so each joint takes what its own side gains.
        let mut added: f64 = gains.iter().map(|gain| gain[0]).sum();
        for ((bar, _), gain) in self.bars().zip(gains) {
            state.bars[bar].forces[0] -= added;
            added -= gain[0] + gain[1];
            state.bars[bar].forces[3] += added;
        }
    }
}
