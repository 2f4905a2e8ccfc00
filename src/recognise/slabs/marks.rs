//! Signs drawn in a bay: crosses, openings, treads, and the words that stand for them.

use std::ops::RangeInclusive;

use super::edges::enclosed;
use crate::cad::{CurveKind, Text};
use crate::geometry::{Point, Region, Segment};
use crate::model::Ribs;
use crate::recognise::choose::cheapest;
use crate::recognise::names::folded;
use crate::recognise::plan::faces::tidy;
use crate::recognise::plan::shapes::Shape;
use crate::recognise::plan::solids::Solids;
use crate::recognise::plan::strips;
use crate::recognise::plan::{Plan, Stroke, covered, sine};
use crate::recognise::sheet::hints::Role;

/// In cm: the shortest arm of a cross, and how far its ends may miss the corners of what it crosses.
const SHORTEST_ARM: f64 = 14.0;
const MISS: f64 = 3.0;
const VOID_WORDS: [&str; 9] = ["VAZIO", "VAZ", "FURO", "ABERTURA", "SHAFT", "POCO", "ELEVADOR", "VOID", "OPENING"];
const STAIR_WORDS: [&str; 4] = ["ESCADA", "SOBE", "DESCE", "STAIR"];

fn starts_with(text: &Text, words: &[&str]) -> bool {
    let own = folded(&text.words);
    let first = own.split(|letter: char| !letter.is_ascii_alphabetic()).find(|word| !word.is_empty() && *word != "VER");
    own.len() < 30 && first.is_some_and(|first| words.contains(&first))
}

pub fn says_void(text: &Text) -> bool {
    starts_with(text, &VOID_WORDS) || folded(&text.words) == "SEM LAJE"
}

pub fn says_stair(text: &Text) -> bool {
    starts_with(text, &STAIR_WORDS)
}

/// The straight lines whose middles lie in `bay`.
pub fn strokes_of<'a>(plan: &'a Plan, bay: &Region) -> Vec<&'a Stroke> {
    let is_inside = |stroke: &&Stroke| {
        let middle = stroke.line.middle();
        stroke.kind != CurveKind::Circle && bay.contains(middle) && bay.distance_to_boundary(middle) > 1.0
    };
    plan.strokes_in(bay.bounds()).filter(is_inside).collect()
}

/// The four ends of each pair of like lines that cross about their middles.
pub fn crosses(plan: &Plan, strokes: &[&Stroke]) -> Vec<Region> {
    let is_arm = |stroke: &Stroke| {
        stroke.kind == CurveKind::Straight
            && stroke.line.length() >= SHORTEST_ARM
            && !plan.hints[stroke.pen].is(Role::Annotation)
    };
    let mut crosses = Vec::new();
    for one in strokes.iter().filter(|stroke| is_arm(stroke)) {
        let near = plan.strokes_by(one.line.middle(), 0.2 * one.line.length());
        for other in near.filter(|other| other.pen == one.pen && is_arm(other)).take(50) {
            let (one, other) = (one.line, other.line);
            let Some(at) = one.crossing(other, 0.0) else { continue };
            let is_central = [one, other].iter().all(|arm| (0.3..0.7).contains(&(arm.along(at) / arm.length())));
            let is_alike = (0.6..1.67).contains(&(one.length() / other.length()));
            if is_central
                && is_alike
                && sine(one, other) > 0.1
                && !crosses.iter().any(|(centre, _): &(Point, Region)| centre.distance(at) < MISS)
            {
                crosses.push((at, Region::polygon([one.start, other.start, one.end, other.end])));
            }
        }
    }
    crosses.into_iter().map(|(_, cross)| cross).collect()
}

/// Whether its arms are oblique to the bay, unlike those of two axes or of a level's mark.
fn is_oblique(cross: &Region, bay: &Region) -> bool {
    let longest = bay.sides().max_by(|one, other| one.length().total_cmp(&other.length())).unwrap_or_default();
    let arms = [0, 1].map(|arm| Segment::new(cross.outline[arm], cross.outline[arm + 2]));
    arms.iter().all(|arm| (0.03..0.9995).contains(&sine(*arm, longest)))
}

/// Whether crosses reach from corner to corner of the bay; one that is not a rectangle may have several, or be missed in part.
pub fn fill(crosses: &[Region], bay: &Region) -> bool {
    let spans = |cross: &&Region| {
        is_oblique(cross, bay) && cross.outline.iter().all(|&end| bay.distance_to_boundary(end) < 60.0)
    };
    let least = if bay.area() > 0.9 * bay.bounds().size().x * bay.bounds().size().y { 0.62 } else { 0.4 };
    crosses.iter().filter(spans).map(Region::area).sum::<f64>() > least * bay.area()
}

/// Closed figures in the slab that are crossed, named as openings, or on an openings' layer.
pub fn openings(plan: &Plan, bay: &Region, crosses: &[Region], inside: &[&Shape], frame: &Solids) -> Vec<Region> {
    let mut found: Vec<Region> = Vec::new();
    for cross in crosses.iter().filter(|cross| cross.area() < 0.9 * bay.area()) {
        let meets = |shape: &&&Shape| cross.outline.iter().all(|&end| shape.outline.distance_to_boundary(end) < MISS);
        match inside.iter().find(meets) {
            // An upright cross in a circle marks a level.
            Some(shape) if shape.round && !is_oblique(cross, bay) => {}
            Some(shape) => found.push(shape.outline.clone()),
            None if is_oblique(cross, bay) && cross.sides().all(|side| is_outlined(plan, side, frame)) => {
                found.push(cross.clone())
            }
            None => {}
        }
    }
    let is_marked =
        |shape: &&&Shape| shape.pens.iter().any(|&pen| plan.hints[pen].is(Role::Opening)) || has_diagonal(plan, shape);
    found.extend(inside.iter().filter(is_marked).map(|shape| shape.outline.clone()));
    for text in plan.texts_in(bay.bounds()).filter(|text| bay.contains(text.centre) && says_void(text)) {
        let reach = text.width / 2.0 + 4.0 * text.height;
        if found.iter().all(|opening| opening.distance(text.centre) > reach) {
            let near = inside.iter().map(|shape| (shape.outline.distance(text.centre), shape.outline.clone()));
            found.extend(cheapest(near.filter(|(distance, _)| *distance < reach)));
        }
    }
    let mut kept: Vec<Region> = Vec::new();
    found.sort_by(|one, other| other.area().total_cmp(&one.area()));
    for opening in found {
        if kept.iter().all(|larger| !larger.contains(opening.centroid())) {
            kept.extend(tidy(against_faces(&opening, bay)));
        }
    }
    kept
}

fn is_outlined(plan: &Plan, side: Segment, frame: &Solids) -> bool {
    let is_drawn = |at: Point| {
        frame.reach(at, MISS)
            || plan
                .strokes_by(at, MISS)
                .any(|stroke| !stroke.is_bent && !stroke.is_fill() && sine(stroke.line, side) < 0.1)
    };
    [0.25, 0.5, 0.75].iter().filter(|&&share| is_drawn(side.start.lerp(side.end, share))).count() >= 2
}

fn has_diagonal(plan: &Plan, shape: &Shape) -> bool {
    let &[first, second, third, fourth] = &shape.outline.outline[..] else { return false };
    [Segment::new(first, third), Segment::new(second, fourth)].iter().any(|&diagonal| {
        let drawn = strips::drawn(plan, diagonal, (0.0, diagonal.length()), &|stroke| {
            !stroke.is_fill() && shape.pens.contains(&stroke.pen)
        });
        !shape.filled && shape.size[0] >= 15.0 && covered(&drawn, 0.0, diagonal.length()) > 0.9 * diagonal.length()
    })
}

/// Corners that all but touch a face are put on it, so that no sliver of slab is left.
fn against_faces(opening: &Region, bay: &Region) -> Region {
    let moved = |corner: Point| {
        let near = bay.sides().filter(|side| side.length() > 2.0 * MISS && side.distance(corner) < MISS);
        near.fold(corner, |at, side| side.at(side.along(at)))
    };
    if opening.outline.len() > 12 { opening.clone() } else { opening.mapped(moved) }
}

/// The first of five or more lines of these `lengths` that stand abreast, evenly `spaced`.
fn series(strokes: &[&Stroke], lengths: RangeInclusive<f64>, spaced: RangeInclusive<f64>) -> Option<Segment> {
    let lines = strokes.iter().filter(|stroke| !stroke.is_fill()).map(|stroke| stroke.line);
    let lines: Vec<Segment> = lines.filter(|line| lengths.contains(&line.length())).take(200).collect();
    lines.iter().copied().find(|&first| {
        let abreast = lines.iter().filter(|line| {
            sine(first, **line) < 0.02 && (first.along(line.middle()) - first.length() / 2.0).abs() < 10.0
        });
        let mut offsets: Vec<f64> = abreast.map(|line| first.across(line.middle())).collect();
        offsets.sort_by(f64::total_cmp);
        // A joist has two faces, and a tread a nosing.
        offsets.dedup_by(|next, last| *next - *last < spaced.start() / 2.0);
        offsets.windows(5).any(|five| {
            let steps = || five.windows(2).map(|step| step[1] - step[0]);
            steps().all(|step| spaced.contains(&step) && (step - (five[1] - five[0])).abs() < 2.0)
        })
    })
}

pub fn has_treads(strokes: &[&Stroke]) -> bool {
    series(strokes, 60.0..=300.0, 22.0..=35.0).is_some()
}

/// Ribs that are drawn one by one, or as the grid of moulds between them.
pub fn drawn_ribs(bay: &Region, strokes: &[&Stroke], inside: &[&Shape]) -> Option<Ribs> {
    let moulds = inside
        .iter()
        .filter(|shape| !shape.round && shape.size[0] >= 25.0 && shape.size[1] <= 130f64.min(2.0 * shape.size[0]));
    if moulds.clone().count() >= 9 && moulds.map(|mould| mould.outline.area()).sum::<f64>() > 0.4 * bay.area() {
        let direction = inside.first()?.outline.sides().next().map(Segment::direction);
        return Some(Ribs { direction, two_way: true, ..Ribs::default() });
    }
    let joist = series(strokes, 100.0..=1200.0, 36.0..=75.0)?;
    let spans = [joist.start, joist.end].iter().all(|&end| bay.distance_to_boundary(end) < 25.0);
    let is_square = bay.sides().any(|side| side.length() > 100.0 && sine(side, joist) < 0.02);
    (spans && is_square).then(|| Ribs { direction: Some(joist.direction()), ..Ribs::default() })
}

/// Whether a hatch covers it, as offices mark slabs that are lowered or loaded more.
pub fn is_hatched(plan: &Plan, bay: &Region) -> bool {
    let borders = |side: &Segment| {
        plan.strokes_by(side.middle(), MISS)
            .any(|stroke| stroke.kind == CurveKind::Hatched && sine(stroke.line, *side) < 0.05)
    };
    let length = |sides: &mut dyn Iterator<Item = Segment>| sides.map(Segment::length).sum::<f64>();
    let covers = |at: Point| {
        let mut hatches = plan.curves.iter().filter(|curve| curve.kind == CurveKind::Hatched);
        hatches.any(|hatch| Region::polygon(hatch.points.iter().copied()).contains(at))
    };
    length(&mut bay.sides().filter(borders)) > 0.7 * length(&mut bay.sides()) && covers(bay.inner_point())
}

/// Whether lines on a slabs' layer close off a part of the bay that is none of its `openings`.
pub fn is_divided(plan: &Plan, bay: &Region, strokes: &[&Stroke], openings: &[Region]) -> bool {
    const SMALLEST_PART: f64 = 1e4;
    let is_edge = |stroke: &&&Stroke| {
        plan.hints[stroke.pen].is(Role::Slab) && !plan.hints[stroke.pen].decorative && !stroke.is_fill()
    };
    let is_square = |line: &Segment| bay.sides().any(|side| sine(side, *line) < 0.02);
    let lines: Vec<Segment> =
        strokes.iter().filter(is_edge).map(|stroke| stroke.line).filter(is_square).take(100).collect();
    if lines.is_empty() {
        return false;
    }
    let parts = enclosed(&bay.sides().collect::<Vec<_>>(), &lines, MISS);
    let is_slab = |part: &&Region| {
        part.area() > SMALLEST_PART && openings.iter().all(|opening| !opening.contains(part.inner_point()))
    };
    parts.iter().filter(is_slab).count() > 1
}
