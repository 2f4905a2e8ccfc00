//! Edges that no beam draws: the free edges of overhangs, and the lines between slabs that share a bay.

use std::collections::BTreeMap;

use crate::cad::CurveKind;
use crate::geometry::{Index, Point, Region, Segment};
use crate::model::BeamPiece;
use crate::recognise::choose::cheapest;
use crate::recognise::plan::faces::faces;
use crate::recognise::plan::{Plan, Stroke, sine};
use crate::recognise::sheet::around;
use crate::recognise::sheet::hints::Role;

/// In cm: the gaps that are closed at first, and when that finds nothing.
pub const GAPS: [f64; 2] = [3.0, 12.0];
/// In cm² and cm: anything smaller or thinner is a gap between members.
const SMALLEST: f64 = 600.0;
const THINNEST: f64 = 12.0;
/// More lines than this, of one pen, are a pattern.
const MOST_LINES: usize = 6000;
/// How much less likely an edge is among the lines of all pens, and among lines with loose ends.
const MIXED: f64 = 30.0;
const UNTIDY: f64 = 40.0;

pub fn is_room(region: &Region) -> bool {
    region.area() > SMALLEST && 2.0 * region.area() / region.sides().map(Segment::length).sum::<f64>() > THINNEST
}

/// Lines that could be edges, to be tried together.
pub struct LineSet {
    pub doubt: f64,
    /// `None` for those of all pens.
    pub pen: Option<usize>,
    /// Whether each ends on another or on the boundary, as edges do and axes and dimension lines do not.
    pub is_tidy: bool,
    pub lines: Vec<Segment>,
}

/// The least doubtful first.
pub fn line_sets<'a>(plan: &Plan, strokes: impl Iterator<Item = &'a Stroke>, boundary: &[Segment]) -> Vec<LineSet> {
    let mut by_pen = BTreeMap::<Option<usize>, Vec<Segment>>::new();
    for stroke in strokes {
        let hint = plan.hints[stroke.pen];
        let is_symbol = stroke.kind == CurveKind::Circle && stroke.line.length() < 6.0;
        if !hint.is(Role::Annotation) && !hint.decorative && !is_symbol && !is_ticked(plan, stroke.line) {
            by_pen.entry(Some(stroke.pen)).or_default().push(stroke.line);
        }
    }
    if by_pen.len() > 1 {
        by_pen.insert(None, by_pen.values().flatten().copied().collect());
    }
    let doubt = |pen: Option<usize>| match pen.map(|pen| plan.hints[pen].role) {
        Some(Some(Role::Slab)) => 0.2,
        Some(Some(Role::Beam) | None) => 1.0,
        Some(Some(_)) => 4.0,
        None => MIXED,
    };
    let boundary = Index::new(boundary.iter().map(|side| (side.bounds(), *side)));
    let mut sets = Vec::new();
    for (pen, lines) in by_pen.into_iter().filter(|(_, lines)| lines.len() <= MOST_LINES) {
        let tidy = without_loose_ends(&lines, &boundary);
        if tidy.len() < lines.len() {
            sets.push(LineSet { doubt: UNTIDY * doubt(pen), pen, is_tidy: false, lines });
        }
        sets.extend((!tidy.is_empty()).then(|| LineSet { doubt: doubt(pen), pen, is_tidy: true, lines: tidy }));
    }
    sets.sort_by(|one, other| one.doubt.total_cmp(&other.doubt));
    sets
}

fn without_loose_ends(lines: &[Segment], boundary: &Index<Segment>) -> Vec<Segment> {
    const ROUNDS: usize = 4;
    /// In cm: an edge may be drawn on to the axis or the far face of its support.
    const INTO_SUPPORT: f64 = 25.0;
    let index = Index::new(lines.iter().map(|line| line.bounds()).zip(0..));
    let mut kept = vec![true; lines.len()];
    for (own, line) in lines.iter().enumerate().cycle().take(ROUNDS * lines.len()) {
        let is_held = |end: Point| {
            let gap = GAPS[1].min(0.4 * line.length());
            // A doubled line does not hold its twin, and a dimension's tick holds nothing.
            let holds = |other: Segment| {
                let is_joined = other.start.distance(end).min(other.end.distance(end)) < GAPS[0];
                other.distance(end) < gap
                    && other.distance(line.middle()) > 0.01
                    && (is_joined || other.length() > 3.0 * gap)
            };
            boundary.near(around(end, INTO_SUPPORT)).any(|side| {
                side.distance(end) < GAPS[1]
                    || (side.distance(end) < INTO_SUPPORT && side.crossing(*line, 0.0).is_some())
            }) || index.near(around(end, gap)).any(|&other: &usize| other != own && kept[other] && holds(lines[other]))
        };
        kept[own] = kept[own] && is_held(line.start) && is_held(line.end);
    }
    lines.iter().zip(kept).filter(|(_, kept)| *kept).map(|(line, _)| *line).collect()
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
pub fn enclosed(boundary: &[Segment], lines: &[Segment], gap: f64) -> Vec<Region> {
    let sides = Index::new(boundary.iter().map(|side| (side.bounds(), *side)));
    let all_lines = Index::new(lines.iter().map(|line| (line.bounds(), *line)));
    let mut all = boundary.to_vec();
    for line in lines {
        let long = line.between(-gap, line.length() + gap);
        let mut ends = [line.start, line.end];
        for (end, longer) in ends.iter_mut().zip([long.start, long.end]) {
            let others = || all_lines.near(around(*end, gap)).filter(|other| other.distance(line.middle()) > 0.01);
            // A chord of a curve, drawn on, would cut its neighbours to splinters.
            if others().any(|other| other.start.distance(*end).min(other.end.distance(*end)) < 0.01) {
                continue;
            }
            let near = || sides.near(around(*end, gap));
            if near().all(|side| side.crossing(long, 0.0).is_none())
                && others().all(|other| other.crossing(*line, gap).is_none())
            {
                let nearest = cheapest(near().chain(others()).map(|other| (other.distance(*end), other.nearest(*end))));
                all.extend(
                    nearest.filter(|at| (0.01..gap).contains(&at.distance(*end))).map(|at| Segment::new(*end, at)),
                );
            } else {
                *end = longer;
            }
        }
        all.push(Segment::new(ends[0], ends[1]));
    }
    faces(&all)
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
    let sets = line_sets(plan, plan.strokes_in(bay.bounds()).filter(is_inside), &boundary);
    let splits = sets.into_iter().filter_map(|set| {
        let parts = parts_of(enclosed(&boundary, &set.lines, GAPS[0]), places)?;
        // What the parts leave over would be slab that nobody designs.
        let share = parts.iter().map(Region::area).sum::<f64>() / bay.area();
        (share > 0.97).then_some((set.doubt / share, parts))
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
