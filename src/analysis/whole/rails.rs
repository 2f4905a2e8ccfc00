//! The spars under each edge of a slab: a beam's own, or ones that stand for a wall or a long column and cannot sink.

use std::collections::BTreeMap;
use std::ops::Range;

use super::joints::Joints;
use super::structure::LONGEST_SPAR;
use crate::analysis::beams::Model;
use crate::analysis::{Member, Panel, PanelEdge};
use crate::fem::{Bar, Skeleton, Spar};
use crate::geometry::Segment;
use crate::model::Restraint;

/// In cm: edges this near to a line lie along it.
const BESIDE: f64 = 40.0;
/// In kN·cm²: a rail lets the slab turn as it will, but where it clamps it.
const SLACK: f64 = 1e2;
const CLAMPING: f64 = 1e10;

pub struct Rails(BTreeMap<Member, Range<usize>>);

impl Rails {
    pub fn new(model: &Model, panels: &[Panel], joints: &mut Joints) -> Self {
        let beams = (0..model.nodes.len()).map(|beam| (Member::Beam(beam), model.bars_of(beam)));
        let mut spars: BTreeMap<Member, Range<usize>> = beams.filter(|(_, bars)| !bars.is_empty()).collect();
        let mut edges: BTreeMap<Member, Vec<&PanelEdge>> = BTreeMap::new();
        for edge in panels.iter().flat_map(|panel| &panel.edges).filter(|edge| edge.restraint != Restraint::Free) {
            let member = edge.support.as_ref().map(|support| support.member);
            if let Some(member) = member.filter(|member| !spars.contains_key(member)) {
                edges.entry(member).or_default().push(edge);
            }
        }
        for (member, edges) in edges {
            let first = joints.skeleton.spars.len();
            lines(&edges).into_iter().for_each(|line| add_rail(joints, member, line, &edges));
            spars.insert(member, first..joints.skeleton.spars.len());
        }
        Self(spars)
    }

    pub fn under(&self, skeleton: &Skeleton, edge: &PanelEdge) -> Vec<usize> {
        let all = edge.support.as_ref().and_then(|support| self.0.get(&support.member)).cloned().unwrap_or_default();
        let is_near = |&spar: &usize| {
            let line = skeleton.spars[spar].line();
            edge.line.distance(line.middle()) < line.length() / 2.0 + BESIDE
        };
        let near: Vec<usize> = all.clone().filter(is_near).collect();
        if near.is_empty() { all.collect() } else { near }
    }
}

/// One line for the edges that face each other across a support, or that follow each other along it.
fn lines(edges: &[&PanelEdge]) -> Vec<Segment> {
    let mut longest_first: Vec<Segment> = edges.iter().map(|edge| edge.line).collect();
    longest_first.sort_by(|one, other| other.length().total_cmp(&one.length()));
    let mut lines: Vec<Segment> = Vec::new();
    for edge in longest_first {
        let ends = [edge.start, edge.end];
        match lines.iter_mut().find(|line| ends.iter().all(|&end| line.across(end).abs() < BESIDE)) {
            Some(line) => {
                let [one, other] = ends.map(|end| line.along(end));
                *line = line.between(one.min(other).min(0.0), one.max(other).max(line.length()));
            }
            None => lines.push(edge),
        }
    }
    lines
}

fn add_rail(joints: &mut Joints, member: Member, line: Segment, edges: &[&PanelEdge]) {
    const FEWEST: f64 = 4.0;
    let count = (line.length() / LONGEST_SPAR - 1e-3).ceil().max(FEWEST);
    let (length, direction) = (line.length() / count, line.direction());
    // A fixed edge with no slab beyond it is fixed to the support itself.
    let clamps = |edge: &&&PanelEdge| edge.restraint == Restraint::Fixed && edge.neighbours.is_empty();
    let mut before: Option<usize> = None;
    for step in 0..=count as usize {
        let at = line.at(length * step as f64);
        let is_clamped = edges.iter().filter(clamps).any(|edge| edge.line.distance(at) < BESIDE);
        let body = joints.add(at, direction);
        (joints.skeleton.bodies[body].held, joints.holders[body]) = ([true, true, is_clamped], Some(member));
        if let Some(before) = before.replace(body) {
            let twisting = if is_clamped && joints.skeleton.bodies[before].held[2] { CLAMPING } else { SLACK };
            let bar =
                Bar { deflections: [before, body], slopes: [before, body], direction, length, bending: 0.0, twisting };
            let start = at - direction * length;
            joints.skeleton.spars.push(Spar { start, bar, bodies: [before, body], hinges: [None; 2] });
        }
    }
}
