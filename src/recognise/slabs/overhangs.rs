//! Slabs outside the frame, bounded by free edges.

use super::edges::{self, GAPS, LineSet};
use crate::geometry::{Point, Region, Segment, difference, offset, ring_sides};
use crate::recognise::plan::faces::tidy;
use crate::recognise::plan::solids::Solids;
use crate::recognise::plan::{Plan, Stroke};
use crate::recognise::sheet::around;
use crate::recognise::sheet::hints::Role;

/// In cm: the farthest that a slab's corner lies from anything that holds it, and the least length along which it rests.
const FARTHEST_CORNER: f64 = 400.0;
const SHORTEST_ROOT: f64 = 80.0;

#[derive(Default)]
pub struct Overhangs {
    /// The one round each place asked for.
    pub claimed: Vec<Option<Region>>,
    /// With no label, but drawn as slabs' edges are.
    pub alike: Vec<Region>,
    /// Closed against the frame by other lines.
    pub doubtful: Vec<Region>,
}

/// `masses` is the union of `frame`.
pub fn find(plan: &Plan, masses: &[Region], frame: &Solids, places: &[Point]) -> Overhangs {
    let filled = Solids::new(masses.iter().map(|mass| Region::polygon(mass.outline.iter().copied())));
    let is_outside = |stroke: &&Stroke| {
        let samples = [0.5, 0.02, 0.98].map(|share| stroke.line.start.lerp(stroke.line.end, share));
        samples.iter().any(|&at| frame.reach(at, FARTHEST_CORNER))
            && samples.iter().any(|&at| !frame.reach(at, 0.5) && !filled.reach(at, 0.0))
    };
    let boundary: Vec<Segment> = masses.iter().flat_map(|mass| ring_sides(&mass.outline)).collect();
    let sets = edges::line_sets(plan, plan.strokes.iter().filter(is_outside), &boundary);
    let root =
        |face: &Region| face.sides().filter(|side| frame.reach(side.middle(), 0.5)).map(Segment::length).sum::<f64>();
    // The sheet's border also closes round the plan, but far from it.
    let is_overhang = |face: &Region| {
        root(face) > 0.0
            && face.outline.iter().all(|&corner| frame.reach(corner, FARTHEST_CORNER))
            && !filled.reach(face.inner_point(), 0.0)
    };
    let mut best: Vec<Option<(f64, Region, Option<usize>)>> = vec![None; places.len()];
    let mut spare: Vec<(usize, Region)> = Vec::new();
    for gap in GAPS {
        for LineSet { doubt, pen, lines, is_tidy } in &sets {
            let is_surveyed = *is_tidy && pen.is_some() && gap == GAPS[0];
            if !is_surveyed
                && best.iter().all(|best| best.as_ref().is_some_and(|best| best.0 < doubt * gap * best.1.area() / 2.0))
            {
                continue;
            }
            for face in edges::enclosed(&boundary, lines, gap) {
                let inside: Vec<usize> = (0..places.len()).filter(|&place| face.contains(places[place])).collect();
                if inside.is_empty() {
                    let is_spare =
                        is_surveyed && root(&face) > SHORTEST_ROOT && edges::is_room(&face) && is_overhang(&face);
                    spare.extend(pen.filter(|_| is_spare).map(|pen| (pen, face)));
                } else if is_overhang(&face) {
                    let cost = doubt * gap * face.area();
                    for place in inside {
                        if best[place].as_ref().is_none_or(|best| cost < best.0) {
                            best[place] = Some((cost, face.clone(), *pen));
                        }
                    }
                }
            }
        }
    }
    // A pen that also writes the labels draws everything, and proves nothing.
    let is_edge_pen = |pen: usize| {
        let draws_edges = best.iter().flatten().any(|best| best.2 == Some(pen))
            && plan.labels.iter().all(|label| label.text.pen != pen);
        plan.hints[pen].is(Role::Slab) || draws_edges
    };
    spare.sort_by_key(|(pen, _)| !is_edge_pen(*pen));
    let mut found = Overhangs {
        claimed: best.iter().map(|best| best.as_ref().map(|best| best.1.clone())).collect(),
        ..Overhangs::default()
    };
    for (pen, face) in spare {
        let mut taken = found.claimed.iter().flatten().chain(&found.alike).chain(&found.doubtful);
        let middle = face.inner_point();
        if !taken.any(|other| {
            other.bounds().touches(face.bounds()) && (other.contains(middle) || face.contains(other.inner_point()))
        }) {
            if is_edge_pen(pen) { &mut found.alike } else { &mut found.doubtful }.push(face);
        }
    }
    found
}

/// The recess of the frame that holds `at`, closed across its mouth: a stair's well.
pub fn recess(frame: &Solids, at: Point) -> Option<Region> {
    const HALF_WIDEST: f64 = 190.0;
    const HAIR: f64 = 3.0;
    let near: Vec<Region> = frame.near(around(at, 4.0 * HALF_WIDEST)).map(|(_, solid)| solid.clone()).collect();
    let closed = offset(&offset(&near, HALF_WIDEST), -HALF_WIDEST);
    // Shrinking and growing again takes off the hairs that lie along the faces.
    let open = offset(&offset(&difference(&closed, &near), -HAIR), HAIR);
    open.into_iter().find(|part| part.contains(at)).and_then(tidy)
}
