//! Members that belong to another drawing: a neighbouring plan, or a section beside this one that repeats its names.

use std::collections::BTreeMap;

use super::Frame;
use crate::geometry::{Bounds, Point, Region};
use crate::recognise::plan::Plan;
use crate::recognise::plan::solids::Solids;
use crate::recognise::sheet::grammar::Kind;
use crate::recognise::sheet::islands::Sets;
use crate::recognise::sheet::labels::Label;

/// In cm: members this near each other hang together.
const TOUCHING: f64 = 10.0;

struct Member<'a> {
    name: &'a str,
    outlines: Vec<Region>,
    points: Vec<Point>,
}

/// What hangs together.
#[derive(Clone)]
struct Group {
    size: usize,
    bounds: Bounds,
    /// Whether any of its members has a name that no larger group has.
    is_named: bool,
}

pub fn drop(frame: &mut Frame, plan: &Plan) {
    let columns = frame.columns.iter().map(|column| Member {
        name: &column.name,
        outlines: vec![column.outline.clone()],
        points: vec![column.outline.centroid()],
    });
    let beams = frame.beams.iter().chain(&frame.walls);
    let beams = beams.map(|beam| Member { name: &beam.name, outlines: beam.outlines().collect(), points: beam.axis() });
    let members: Vec<Member> = columns.chain(beams).collect();
    let roots = roots(&members);
    let mut groups = vec![Group { size: 0, bounds: Bounds::EMPTY, is_named: false }; members.len()];
    for (member, &root) in members.iter().zip(&roots) {
        groups[root].size += 1;
        groups[root].bounds = groups[root].bounds.joined(Bounds::of(member.points.iter().copied()));
    }
    let mut largest = BTreeMap::<&str, usize>::new();
    for (member, &root) in members.iter().zip(&roots) {
        let size = largest.entry(member.name).or_default();
        *size = groups[root].size.max(*size);
    }
    for (member, &root) in members.iter().zip(&roots) {
        groups[root].is_named |= !member.name.is_empty() && largest[member.name] == groups[root].size;
    }
    let core = Bounds::of(plan.labels.iter().filter(|label| label.kind.is_some()).map(Label::at));
    let is_among_labels = |group: &Group| {
        let slabs = || plan.labels_of(Kind::Slab).any(|label| group.bounds.contains(label.at()));
        core == Bounds::EMPTY || core.contains(group.bounds.centre()) || slabs()
    };
    let stays = |(member, &root): (&Member, &usize)| {
        groups[root].is_named || (member.name.is_empty() && is_among_labels(&groups[root]))
    };
    let mut staying = members.iter().zip(&roots).map(stays).collect::<Vec<bool>>().into_iter();
    frame.columns.retain(|_| staying.next() == Some(true));
    frame.beams.retain(|_| staying.next() == Some(true));
    frame.walls.retain(|_| staying.next() == Some(true));
}

/// For each member, the one that stands for all those that it touches, directly or through others.
fn roots(members: &[Member]) -> Vec<usize> {
    let owners: Vec<usize> =
        members.iter().enumerate().flat_map(|(index, member)| member.outlines.iter().map(move |_| index)).collect();
    let parts = Solids::new(members.iter().flat_map(|member| member.outlines.iter().cloned()));
    let mut sets = Sets::new(members.len());
    for (own, member) in members.iter().enumerate() {
        member.points.iter().flat_map(|&at| parts.by(at, TOUCHING)).for_each(|part| sets.merge(own, owners[part]));
    }
    (0..members.len()).map(|member| sets.root(member)).collect()
}
