//! Which slab lies beyond each edge. Across a support that stops inside it, a slab is its own neighbour.

use crate::analysis::{Neighbour, Panel, PanelEdge};
use crate::geometry::Index;
use crate::model::{Floor, Slab, SlabKind};

/// In cm: the slack between the far face of one slab's support and the face of the slab beyond.
const SLACK: f64 = 8.0;
/// In cm: slabs that share less only touch at a corner.
const SHORTEST_SHARE: f64 = 20.0;
/// In cm: more than half the widest support.
const SEARCH: f64 = 150.0;

pub fn connect(floor: &Floor, panels: &mut [Panel]) {
    let places = panels.iter().enumerate().flat_map(|(slab, panel)| {
        panel.edges.iter().enumerate().map(move |(index, edge)| (edge.line.bounds(), (slab, index)))
    });
    let index = Index::new(places);
    for slab in 0..panels.len() {
        for own in 0..panels[slab].edges.len() {
            let near = &panels[slab].edges[own];
            let beyond = |&(other, edge): &(usize, usize)| {
                let (from, to) = shared(near, &panels[other].edges[edge])?;
                let sides = [slab, other].map(|side| (&floor.slabs[side], &panels[side]));
                let continuous = bars_can_pass(sides[0].0, sides[1].0) && are_tied(sides, near);
                Some(Neighbour { slab: other, edge, from, to, continuous })
            };
            let mut found: Vec<Neighbour> = index.near(near.line.bounds().grown(SEARCH)).filter_map(beyond).collect();
            found.sort_by(|one, other| one.from.total_cmp(&other.from));
            panels[slab].edges[own].neighbours = found;
        }
    }
}

/// The stretch of `near` that `far` faces across one support, or across none.
fn shared(near: &PanelEdge, far: &PanelEdge) -> Option<(f64, f64)> {
    const OPPOSED: f64 = -0.995;
    if near.line.direction().dot(far.line.direction()) > OPPOSED {
        return None;
    }
    let (from, to) = (near.line.along(far.line.end).max(0.0), near.line.along(far.line.start).min(near.line.length()));
    let [own, other] = [near, far]
        .map(|edge| edge.support.as_ref().map_or([0.0; 2], |on| [on.to_near_face.cm(), on.to_far_face.cm()]));
    let between_faces = own[0] + other[0] - far.line.across(near.line.at((from + to) / 2.0));
    let widest = (own[0] + own[1]).max(other[0] + other[1]);
    // A whole chord of a curve counts, however short.
    let is_long = to - from >= SHORTEST_SHARE.min(0.6 * near.line.length().min(far.line.length()));
    (is_long && (-SLACK..=widest + SLACK).contains(&between_faces)).then_some((from, to))
}

/// Top bars at the lower slab's level must still lie in the upper half of the higher one.
fn bars_can_pass(one: &Slab, other: &Slab) -> bool {
    const GREATEST_STEP: f64 = 0.25;
    (one.level - other.level).abs() <= GREATEST_STEP * one.thickness.min(other.thickness)
}

/// Solid slabs are, and so are ribbed ones of one kind that are meant to be, where the ribs of both run into the edge.
fn are_tied(sides: [(&Slab, &Panel); 2], edge: &PanelEdge) -> bool {
    let runs_in = |panel: &Panel| edge.line.direction().cross(panel.directions[0]).abs() > 0.9;
    match sides.map(|(slab, _)| &slab.kind) {
        [SlabKind::Solid, SlabKind::Solid] => true,
        [SlabKind::Ribbed(one), SlabKind::Ribbed(other)]
            if one.continuous && other.continuous && one.two_way == other.two_way =>
        {
            one.two_way || sides.iter().all(|(_, panel)| runs_in(panel))
        }
        _ => false,
    }
}
