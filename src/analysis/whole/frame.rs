//! The beams' forces and the loads on columns and walls, from the solved floor.

use crate::analysis::beams::{Loads, Model, Patch, State, States, on_ends};
use crate::analysis::{FrameForces, Member, Panel, SlabForces};
use crate::fem::{BarEnds, Block, Push, Response, Skeleton};
use crate::geometry::Point;
use crate::model::Floor;
use crate::nbr::Actions;
use crate::units::*;

/// What stands on the beams themselves in each case: permanent, each part of the live load, and doubtful.
pub fn own_loads(model: &Model, loads: &Loads, live_parts: usize) -> Vec<Vec<Vec<Patch>>> {
    let mut cases = vec![vec![Vec::new(); model.bars.len()]; live_parts + 2];
    cases[0] = model.patches(loads, |applied| applied.load.total.dead);
    cases[1] = model.patches(loads, |applied| applied.load.total.live);
    cases[live_parts + 1] = model.patches(loads, |applied| applied.doubtful);
    cases
}

pub fn on_blocks(skeleton: &Skeleton, patches: &[Vec<Patch>]) -> Vec<Block> {
    let mut loads = vec![Block::default(); skeleton.blocks()];
    for (spar, patches) in patches.iter().enumerate().filter(|(_, patches)| !patches.is_empty()) {
        skeleton.add_load(spar, on_ends(&skeleton.spars[spar].bar, patches), &mut loads);
    }
    loads
}

/// The beams in one case, under their own `patches` and what the slabs put on them; and for each spar, what the slabs
/// put straight on to its start and its end.
pub fn state(
    skeleton: &Skeleton,
    mut patches: Vec<Vec<Patch>>,
    pushes: impl Iterator<Item = Push>,
    is_twisted: &[bool],
    response: &Response,
) -> (State, Vec<[f64; 2]>) {
    let mut on_nodes = vec![[0.0; 2]; skeleton.spars.len()];
    let mut ends: Vec<BarEnds> =
        patches.iter().zip(&skeleton.spars).map(|(own, spar)| on_ends(&spar.bar, own)).collect();
    for push in pushes {
        if let Some((stretch, own)) = push.cell.zip(patches.get_mut(push.spar)) {
            // Two slabs' moments cancel only in the mean, so a spar that merely turns with them is read by its twist.
            let kept: BarEnds =
                std::array::from_fn(|part| if part % 3 < 2 || is_twisted[push.spar] { push.ends[part] } else { 0.0 });
            own.push(Patch { stretch, force: push.force, torque: kept[2] + kept[5] });
            ends[push.spar].iter_mut().zip(kept).for_each(|(sum, part)| *sum += part);
        } else if push.cell.is_none() {
            let line = skeleton.spars[push.spar].line();
            on_nodes[push.spar][usize::from(line.along(push.place) > line.length() / 2.0)] += push.force;
        }
    }
    let bar =
        |(spar, load): (usize, &BarEnds)| skeleton.spars[spar].bar.state(skeleton.ends(spar, &response.movement), load);
    (State { bars: ends.iter().enumerate().map(bar).collect(), patches }, on_nodes)
}

/// From the states in the order of [`own_loads`].
pub fn states(mut cases: Vec<State>) -> States {
    let mut patterns: Vec<State> = cases.drain(1..cases.len() - 1).collect();
    let live = match patterns.len() {
        1 => patterns.remove(0),
        _ => patterns[1..].iter().cloned().fold(patterns[0].clone(), State::plus),
    };
    States { doubtful: cases.remove(1), dead: cases.remove(0), live, patterns, clamped: None }
}

/// Fills in what reaches each column and wall. `responses` has the permanent case, then the parts of the live load.
pub fn support_loads(
    floor: &Floor,
    (skeleton, holders): (&Skeleton, &[Option<Member>]),
    responses: &[Response],
    direct: &Loads,
    frame: &mut FrameForces,
) {
    (frame.column_loads, frame.wall_loads) = (direct.on_columns.clone(), direct.on_walls.clone());
    let mut moments = vec![Actions::<Point>::default(); floor.columns.len()];
    for (case, response) in responses.iter().enumerate() {
        for (body, (force, couple)) in reactions(skeleton, response).into_iter().enumerate() {
            match holders[body] {
                Some(Member::Column(column)) => {
                    let lever = skeleton.bodies[body].at - floor.columns[column].outline.centroid();
                    frame.column_loads[column] = frame.column_loads[column] + in_case(case, kn(force));
                    moments[column] = moments[column] + in_case(case, couple + lever * force);
                }
                Some(Member::Wall(wall)) => frame.wall_loads[wall] = frame.wall_loads[wall] + in_case(case, kn(force)),
                Some(Member::Beam(_)) | None => {}
            }
        }
    }
    frame.column_moments = moments.into_iter().map(|both| both.map(|moment| [moment.x, moment.y].map(kncm))).collect();
}

/// Adds what the slabs that rest on columns put on them.
pub fn add_slab_columns(panel: &Panel, forces: &SlabForces, frame: &mut FrameForces) {
    for (&column, on) in panel.columns.iter().zip(forces.in_floor.iter().flat_map(|in_floor| &in_floor.columns)) {
        let sum = |known: [Moment; 2], added: [Moment; 2]| [known[0] + added[0], known[1] + added[1]];
        let known = frame.column_moments[column];
        frame.column_loads[column] = frame.column_loads[column] + on.reaction;
        frame.column_moments[column] =
            Actions { dead: sum(known.dead, on.moments.dead), live: sum(known.live, on.moments.live) };
    }
}

fn in_case<T: Default>(case: usize, value: T) -> Actions<T> {
    if case == 0 { Actions { dead: value, live: T::default() } } else { Actions { dead: T::default(), live: value } }
}

/// The force that each body puts on the ground, and the couple, which points to the side that it presses down.
fn reactions(skeleton: &Skeleton, response: &Response) -> Vec<(f64, Point)> {
    let in_plan = |body: usize, [_, along, across]: Block| {
        skeleton.bodies[body].axis * along + skeleton.bodies[body].axis.left() * across
    };
    let held =
        (0..skeleton.bodies.len()).map(|body| (response.reactions[body][0], in_plan(body, response.reactions[body])));
    let mut found: Vec<(f64, Point)> = held.collect();
    for brace in &skeleton.braces {
        let slope = in_plan(brace.body, response.movement[brace.body]).dot(brace.direction);
        found[brace.body].1 = found[brace.body].1 + brace.direction * (brace.stiffness * slope);
    }
    for (index, spar) in skeleton.spars.iter().enumerate() {
        for (end, spring) in spar.hinges.into_iter().enumerate().filter_map(|(end, spring)| Some((end, spring?))) {
            let slope = skeleton.ends(index, &response.movement)[3 * end + 1];
            found[spar.bodies[end]].1 = found[spar.bodies[end]].1 + spar.bar.direction * (spring * slope);
        }
    }
    found
}
