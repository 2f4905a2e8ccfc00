//! Edges that no beam draws: the free edges of overhangs, and the lines between slabs that share a bay.

use std::collections::BTreeMap;

use super::choose::cheapest;
use super::faces::{faces, tidy};
use super::hints::Role;
use super::plan::{Plan, Stroke, sine};
use super::solids::Solids;
use crate::geometry::{Index, Point, Region, Segment, difference, offset, ring_sides};
use crate::model::BeamPiece;

/// In cm: the gaps that are closed at first, and when that finds nothing.
const GAPS: [f64; 2] = [3.0, 12.0];
/// In cm: the farthest that a slab's corner lies from anything that holds it.
const FARTHEST_CORNER: f64 = 400.0;
/// More lines than this, of one pen, are a pattern.
const MOST_LINES: usize = 4000;

/// Lines that could be edges, in sets to be tried in turn: those of each pen, then all. Each has a weight of doubt.
fn line_sets<'a>(plan: &Plan, strokes: impl Iterator<Item = &'a Stroke>) -> Vec<(f64, Vec<Segment>)> {
    let mut by_pen = BTreeMap::<usize, Vec<Segment>>::new();
    for stroke in strokes {
        let hint = plan.hints[stroke.pen];
        if !hint.is(Role::Annotation) && !hint.decorative && !is_ticked(plan, stroke.line) {
            by_pen.entry(stroke.pen).or_default().push(stroke.line);
        }
    }
    let doubt = |pen: usize| match plan.hints[pen].role {
        Some(Role::Slab) => 0.2,
        Some(Role::Beam) | None => 1.0,
        Some(_) => 4.0,
    };
    let all: Vec<Segment> = by_pen.values().flatten().copied().collect();
    let mut sets: Vec<(f64, Vec<Segment>)> = by_pen.into_iter().map(|(pen, lines)| (doubt(pen), lines)).collect();
    if sets.len() > 1 {
        sets.push((50.0, all));
    }
    sets.retain(|(_, lines)| lines.len() <= MOST_LINES);
    sets
}

/// Whether it has a dimension's oblique tick by each end.
fn is_ticked(plan: &Plan, line: Segment) -> bool {
    [line.start, line.end].iter().all(|&end| {
        plan.strokes_by(end, 15.0).any(|tick| {
            tick.line.length() < 30.0
                && (0.5..0.9).contains(&sine(tick.line, line))
                && line.distance(tick.line.middle()) < 0.5
        })
    })
}

/// The faces between `boundary` and `lines`, whose ends may miss by `gap`.
fn enclosed(boundary: &[Segment], lines: &[Segment], gap: f64) -> Vec<Region> {
    let index = Index::new(boundary.iter().map(|side| (side.bounds(), *side)));
    let mut all = boundary.to_vec();
    for line in lines {
        let long = line.between(-gap, line.length() + gap);
        // A chord of a curve, drawn on, would cut its neighbours to splinters.
        let is_joined = |end: Point| {
            line.length() < 40.0
                && lines
                    .iter()
                    .any(|other| other != line && other.start.distance(end).min(other.end.distance(end)) < 0.01)
        };
        let end = |own: Point, longer: Point| if is_joined(own) { own } else { longer };
        all.push(Segment::new(end(line.start, long.start), end(line.end, long.end)));
        for end in [line.start, line.end] {
            let near: Vec<&Segment> = index.near(super::sheet::around(end, gap)).collect();
            if near.iter().all(|side| side.crossing(long, 0.0).is_none()) {
                let nearest = cheapest(near.iter().map(|side| (side.distance(end), side.nearest(end))));
                all.extend(
                    nearest.filter(|at| (0.01..gap).contains(&at.distance(end))).map(|at| Segment::new(end, at)),
                );
            }
        }
    }
    faces(&all)
}

/// For each of `places` outside the frame, the overhang round it. The rest are faces drawn on a slabs' layer.
pub fn overhangs(
    plan: &Plan,
    masses: &[Region],
    frame: &Solids,
    places: &[Point],
) -> (Vec<Option<Region>>, Vec<Region>) {
    let has_layer = plan.strokes.iter().any(|stroke| plan.hints[stroke.pen].is(Role::Slab));
    if places.is_empty() && !has_layer {
        return (Vec::new(), Vec::new());
    }
    let filled = Solids::new(masses.iter().map(|mass| Region::polygon(mass.outline.iter().copied())));
    let is_outside = |stroke: &&Stroke| {
        (!places.is_empty() || plan.hints[stroke.pen].is(Role::Slab))
            && [0.02, 0.5, 0.98]
                .iter()
                .map(|&share| stroke.line.start.lerp(stroke.line.end, share))
                .any(|at| !frame.reach(at, 0.5) && !filled.reach(at, 0.0))
    };
    let sets = line_sets(plan, plan.strokes.iter().filter(is_outside));
    let boundary: Vec<Segment> = masses.iter().flat_map(|mass| ring_sides(&mass.outline)).collect();
    let is_overhang = |face: &Region| {
        let rests = face.sides().any(|side| frame.reach(side.middle(), 0.5));
        // The sheet's border also closes round the plan, but far from it.
        rests
            && face.outline.iter().all(|&corner| frame.reach(corner, FARTHEST_CORNER))
            && !filled.reach(face.inner_point(), 0.0)
    };
    let mut best: Vec<Option<(f64, Region)>> = vec![None; places.len()];
    let mut unlabelled = Vec::new();
    for gap in GAPS {
        let wanted: Vec<usize> = (0..places.len()).filter(|&place| best[place].is_none()).collect();
        for (doubt, lines) in sets.iter().filter(|_| gap == GAPS[0] || !wanted.is_empty()) {
            for face in enclosed(&boundary, lines, gap) {
                let inside: Vec<usize> = wanted.iter().copied().filter(|&place| face.contains(places[place])).collect();
                if inside.is_empty() && *doubt < 1.0 && gap == GAPS[0] && is_overhang(&face) {
                    unlabelled.push(face);
                } else if !inside.is_empty() && is_overhang(&face) {
                    let cost = doubt * face.area() * (1.0 + overshoots(&face, lines));
                    for place in inside
                        .into_iter()
                        .filter(|&place| best[place].as_ref().is_none_or(|best| cost < best.0))
                        .collect::<Vec<_>>()
                    {
                        best[place] = Some((cost, face.clone()));
                    }
                }
            }
        }
    }
    (best.into_iter().map(|best| best.map(|(_, face)| face)).collect(), unlabelled)
}

/// How many of the face's lines run on past it, as axes and dimension lines do and edges do not.
fn overshoots(face: &Region, lines: &[Segment]) -> f64 {
    let draws = |line: &&Segment| {
        face.sides()
            .any(|side| side.length() > GAPS[1] && line.distance(side.middle()) < 0.5 && sine(side, **line) < 0.02)
    };
    let runs_on =
        |line: &&Segment| [line.start, line.end].iter().any(|&end| face.distance_to_boundary(end) > 4.0 * GAPS[1]);
    lines.iter().filter(draws).filter(runs_on).count() as f64
}

/// `bay` cut along lines drawn in it so that no two of `places` share a part: the part of each.
pub fn split_as_drawn(plan: &Plan, bay: &Region, places: &[Point]) -> Option<Vec<Region>> {
    // An axis or a section line runs on out of the bay.
    let is_inside = |stroke: &&Stroke| {
        let middle = stroke.line.middle();
        bay.contains(middle)
            && bay.distance_to_boundary(middle) > 1.0
            && [stroke.line.start, stroke.line.end].iter().all(|&end| bay.distance(end) < 40.0)
    };
    let boundary: Vec<Segment> = bay.sides().collect();
    let splits =
        line_sets(plan, plan.strokes_in(bay.bounds()).filter(is_inside)).into_iter().filter_map(|(doubt, lines)| {
            let parts = parts_of(enclosed(&boundary, &lines, GAPS[0]), places)?;
            let share = parts.iter().map(Region::area).sum::<f64>() / bay.area();
            (share > 0.6).then_some((doubt / share, parts))
        });
    cheapest(splits)
}

fn parts_of(faces: Vec<Region>, places: &[Point]) -> Option<Vec<Region>> {
    let mut faces: Vec<Option<Region>> = faces.into_iter().map(Some).collect();
    places.iter().map(|&at| faces.iter_mut().find_map(|face| face.take_if(|face| face.contains(at)))).collect()
}

/// As [`split_as_drawn`], along the shortest lines that carry on the walls and beams which stop in the bay.
pub fn split_at_ends(bay: &Region, places: &[Point], pieces: &[BeamPiece]) -> Option<Vec<Region>> {
    let reach = bay.bounds().size().length();
    let cut = |(axis, width): (Segment, f64)| {
        let ray = axis.between(axis.length(), axis.length() + reach);
        let (from, to) = bay.clip(ray).first().copied().filter(|(from, _)| *from < 2.0 * width)?;
        Some(ray.between(from - 0.5, to + 0.5))
    };
    let ends = pieces.iter().flat_map(|piece| [piece.axis, piece.axis.reversed()].map(|axis| (axis, piece.width.cm())));
    let mut cuts: Vec<Segment> =
        ends.filter(|(axis, width)| bay.bounds().grown(2.0 * width).contains(axis.end)).filter_map(cut).collect();
    cuts.sort_by(|one, other| one.length().total_cmp(&other.length()));
    cuts.dedup_by(|next, last| last.distance(next.middle()) < 1.0);
    cuts.truncate(200);
    let parts =
        |cuts: &[Segment]| parts_of(faces(&bay.sides().chain(cuts.iter().copied()).collect::<Vec<_>>()), places);
    let enough = (1..=cuts.len()).find(|&count| parts(&cuts[..count]).is_some())?;
    cuts.truncate(enough);
    for index in (0..enough).rev() {
        let spare = cuts.remove(index);
        if parts(&cuts).is_none() {
            cuts.insert(index, spare);
        }
    }
    parts(&cuts)
}

/// The recess of the frame that holds `at`, closed across its mouth: a stair's well.
pub fn recess(frame: &Solids, at: Point) -> Option<Region> {
    const HALF_WIDEST: f64 = 190.0;
    let near: Vec<Region> =
        frame.near(super::sheet::around(at, 4.0 * HALF_WIDEST)).map(|(_, solid)| solid.clone()).collect();
    let closed = offset(&offset(&near, HALF_WIDEST), -HALF_WIDEST);
    // Shrinking and growing again takes off the hairs that lie along the faces.
    let open = offset(&offset(&difference(&closed, &near), -3.0), 3.0);
    open.into_iter().find(|part| part.contains(at)).and_then(tidy)
}
