//! Whether a floor is one piece, as a rigid floor must be.

use std::collections::BTreeMap;

use super::Building;
use crate::analysis::Member;
use crate::diagnostic::{Diagnostic, warning};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Frame(Member),
    Slab(usize),
    /// A deflection of the skeleton, which the beams that meet there share.
    Joint(usize),
}

/// Names a column of each piece, where nothing joins them.
pub fn apart(building: &Building, index: usize) -> Option<Diagnostic> {
    let (level, plan) = (building.levels[index], &building.plans[index]);
    let mut joined: BTreeMap<Part, Vec<Part>> = BTreeMap::new();
    let mut join = |one: Part, other: Part| {
        joined.entry(one).or_default().push(other);
        joined.entry(other).or_default().push(one);
    };
    for bone in &plan.skeleton.bones {
        bone.bar.deflections.iter().for_each(|&joint| join(Part::Frame(Member::Beam(bone.beam)), Part::Joint(joint)));
    }
    plan.skeleton.bearings.iter().for_each(|on| join(Part::Frame(on.member), Part::Joint(on.deflection)));
    for (slab, panel) in level.panels.iter().enumerate() {
        let supports = panel.edges.iter().filter_map(|edge| Some(edge.support.as_ref()?.member));
        let supports = supports.chain(panel.columns.iter().map(|&column| Member::Column(column))).map(Part::Frame);
        let beyond = panel.edges.iter().flat_map(|edge| &edge.neighbours).map(|beyond| Part::Slab(beyond.slab));
        supports.chain(beyond).for_each(|other| join(Part::Slab(slab), other));
    }
    let mut firsts = Vec::new();
    for (index, column) in level.floor.holding_columns() {
        let Some(mut waiting) = joined.remove(&Part::Frame(Member::Column(index))) else { continue };
        firsts.push(column);
        while let Some(part) = waiting.pop() {
            waiting.extend(joined.remove(&part).unwrap_or_default());
        }
    }
    let names: Vec<&String> = firsts.iter().map(|column| &column.name).collect();
    let second = firsts.get(1)?.outline.centroid();
    Some(warning!("floor-in-pieces", floor = &level.floor.name, columns = names).at(second))
}
