//! Reactions by the area method (14.7.6.1), for any polygon.
//!
//! A point belongs to the nearest support, a fixed edge counting as tan 60° times nearer. In a rectangle that draws the
//! standard's lines: 45° between like edges, 60° from a fixed edge, and 90° beside a free one.

use super::loads::PanelLoads;
use crate::analysis::{EdgeForces, Panel, SlabForces};
use crate::geometry::{Point, Segment};
use crate::model::{Floor, Restraint, Slab};
use crate::nbr::Actions;
use crate::units::*;

const STRIPS: usize = 48;
/// In radians. Strips along a dividing line would fall wholly to one side of it, and none lies at this angle.
const STRIP_ANGLE: f64 = 0.27;
/// In cm: the pieces in which a line load is shared out.
const LINE_STEP: f64 = 2.0;
/// In cm. Edges that stop this short of a re-entrant corner divide the area beyond it along the bisector.
const SET_BACK: f64 = 0.01;

/// An edge or a column, and how much nearer it counts.
struct Claim {
    line: Segment,
    pull: f64,
}

/// Forces with the reactions alone filled in.
pub fn by_areas(floor: &Floor, slab: &Slab, panel: &Panel) -> SlabForces {
    let loads = PanelLoads::new(slab, panel);
    let shares = |doubtful: Restraint| share_out(&claims(floor, panel, doubtful), panel, &loads);
    let one = shares(Restraint::Fixed);
    let has_doubt = panel.edges.iter().any(|edge| edge.restraint == Restraint::Both);
    let other = if has_doubt { shares(Restraint::Supported) } else { one.clone() };
    let mean = |index: usize| (one[index] + other[index]).map(|sum| kn(sum / 2.0));
    let edges = panel.edges.iter().enumerate().map(|(index, edge)| {
        let length = cm(edge.line.length());
        let worse = if one[index].total() >= other[index].total() { one[index] } else { other[index] };
        let greatest_reaction = worse.map(|force| kn(force) / length);
        let reaction = mean(index).map(|force| force / length);
        EdgeForces { reaction, greatest_reaction, shear: greatest_reaction.total(), ..EdgeForces::default() }
    });
    let column_reactions = (panel.edges.len()..one.len()).map(mean).collect();
    SlabForces { edges: edges.collect(), column_reactions, ..SlabForces::default() }
}

/// The edges, then the columns; a free edge has no pull.
fn claims(floor: &Floor, panel: &Panel, doubtful: Restraint) -> Vec<Claim> {
    let edges = panel.edges.iter().map(|edge| {
        let pull = match if edge.restraint == Restraint::Both { doubtful } else { edge.restraint } {
            Restraint::Free => 0.0,
            Restraint::Fixed => 3.0_f64.sqrt(),
            _ => 1.0,
        };
        Claim { line: edge.line.between(SET_BACK, edge.line.length() - SET_BACK), pull }
    });
    let centres = panel.columns.iter().map(|&column| floor.columns[column].outline.centroid());
    edges.chain(centres.map(|at| Claim { line: Segment::new(at, at), pull: 1.0 })).collect()
}

/// The kN that each claim takes.
fn share_out(claims: &[Claim], panel: &Panel, loads: &PanelLoads) -> Vec<Actions<f64>> {
    let mut taken = vec![Actions::default(); claims.len()];
    if claims.iter().all(|claim| claim.pull == 0.0) {
        return taken;
    }
    let owner = |at: Point| nearest(claims, at);
    let mut add =
        |claim: usize, load: Actions<f64>, amount: f64| taken[claim] = taken[claim] + load.map(|load| load * amount);

    let (strips, _) = panel.region.strips(panel.directions[0].rotated(STRIP_ANGLE), STRIPS);
    let width = panel.region.area() / strips.iter().map(|strip| strip.length()).sum::<f64>();
    let step = panel.short_span.cm().max(10.0) / 8.0;
    for strip in strips {
        divide(strip, step, &owner, &mut |claim, length| add(claim, loads.pressure, length * width));
    }
    for &(line, intensity) in &loads.lines {
        divide(line, LINE_STEP, &owner, &mut |claim, length| add(claim, intensity, length));
    }
    loads.points.iter().for_each(|&(at, force)| add(owner(at), force, 1.0));
    taken
}

/// Gives each owner its length of `line`, looking for a change of owner every `step`.
fn divide(line: Segment, step: f64, owner: &impl Fn(Point) -> usize, give: &mut impl FnMut(usize, f64)) {
    const HALVINGS: usize = 8;
    // The very ends lie on the boundary, where rounding decides the owner.
    let ends = [1e-4, 1.0 - 1e-4].map(|share| line.start.lerp(line.end, share));
    let (mut given_to, mut last) = (line.start, (ends[0], owner(ends[0])));
    for at in line.middles(step).chain([ends[1]]) {
        let next = owner(at);
        while last.1 != next {
            let (mut before, mut after) = (last.0, (at, next));
            for _ in 0..HALVINGS {
                let middle = before.lerp(after.0, 0.5);
                match owner(middle) {
                    same if same == last.1 => before = middle,
                    other => after = (middle, other),
                }
            }
            let change = before.lerp(after.0, 0.5);
            give(last.1, given_to.distance(change));
            (given_to, last) = (change, after);
        }
        last.0 = at;
    }
    give(last.1, given_to.distance(line.end));
}

fn nearest(claims: &[Claim], at: Point) -> usize {
    let held = claims.iter().enumerate().filter(|(_, claim)| claim.pull > 0.0);
    let distances = held.map(|(index, claim)| (index, claim.line.distance(at) / claim.pull));
    distances.min_by(|one, other| one.1.total_cmp(&other.1)).map_or(0, |(index, _)| index)
}
