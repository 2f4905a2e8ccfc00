//! Span arrows, which mark a slab of joists and show which way they run.

use crate::cad::CurveKind;
use crate::geometry::{Point, Region, Segment};
use crate::model::Ribs;
use crate::recognise::plan::{Plan, Stroke, is_forward, sine};
use crate::recognise::sheet::around;
use crate::recognise::sheet::grammar::{number, read};
use crate::recognise::sheet::hints::Role;

/// In cm: the shortest shaft, the longest barb, and how near a barb's point lies to the shaft's line.
const SHORTEST_SHAFT: f64 = 8.0;
const LONGEST_BARB: f64 = 45.0;
const ON_SHAFT: f64 = 0.8;
const MOST_STROKES: usize = 3000;

/// The ribs that the arrows among `strokes` show.
pub fn ribs(plan: &Plan, bay: &Region, strokes: &[&Stroke]) -> Option<Ribs> {
    let could_be_shaft = |stroke: &&&Stroke| {
        !stroke.is_fill() && stroke.line.length() >= SHORTEST_SHAFT && !plan.hints[stroke.pen].is(Role::Annotation)
    };
    let shafts = strokes.iter().take(MOST_STROKES).filter(could_be_shaft);
    let both_ways = shafts.flat_map(|stroke| [stroke.line, stroke.line.reversed()].map(|line| (line, stroke.pen)));
    let arrows: Vec<Segment> = both_ways
        .filter(|&(line, pen)| has_head(plan, line, pen) && !is_dimension(plan, line))
        .map(|(line, _)| line)
        .collect();
    let is_double = |arrow: &Segment| {
        arrows.iter().any(|other| {
            arrow.direction().dot(other.direction()) < -0.99
                && arrow.across(other.end).abs() < 0.08 * arrow.end.distance(other.end)
                && arrow.along(other.end) < ON_SHAFT
                && arrow.end.distance(other.end) > 3.0 * SHORTEST_SHAFT
        })
    };
    let mut spans: Vec<Segment> = arrows.iter().copied().filter(is_double).collect();
    if spans.is_empty() {
        spans.extend(arrows.iter().filter(|arrow| stands_alone(plan, bay, **arrow)));
    }
    let main = spans.iter().max_by(|one, other| one.length().total_cmp(&other.length()))?;
    let direction = if is_forward(main.direction()) { main.direction() } else { -main.direction() };
    Some(Ribs {
        direction: Some(direction),
        two_way: spans.iter().any(|span| sine(*span, *main) > 0.9),
        ..Ribs::default()
    })
}

/// Whether something narrows to a point at the shaft's end: a barb, a triangle, or a triangle's hatching.
fn has_head(plan: &Plan, shaft: Segment, pen: usize) -> bool {
    let longest = LONGEST_BARB.min(1.2 * shaft.length());
    let small = plan.strokes_in(around(shaft.end, longest)).filter(|stroke| stroke.pen == pen || stroke.is_fill());
    let small = small.filter(|stroke| stroke.line.length() <= longest && stroke.kind != CurveKind::Circle);
    // From the shaft's end: how far beyond it, and how far to its side.
    let place = |at: Point| (shaft.along(at) - shaft.length(), shaft.across(at).abs());
    let mut hatching: Vec<(f64, f64)> = Vec::new();
    for line in small.take(200).map(|stroke| stroke.line) {
        let (tip, tail) =
            if place(line.start).0 > place(line.end).0 { (line.start, line.end) } else { (line.end, line.start) };
        let ((tip_along, tip_aside), (tail_along, tail_aside)) = (place(tip), place(tail));
        let slope = tail_aside / (tip_along - tail_along).max(1e-9);
        let is_at_end = tip_along > -ON_SHAFT && tail_along < ON_SHAFT;
        let is_shorter = line.length() < 0.7 * shaft.length() || tip_along > ON_SHAFT;
        if tip_aside < ON_SHAFT && tail_aside > 1.2 * ON_SHAFT && (0.1..1.2).contains(&slope) && is_at_end && is_shorter
        {
            return true;
        }
        if sine(line, shaft) < 0.01
            && tip_aside > ON_SHAFT / 2.0
            && tip_along < ON_SHAFT
            && line.length() < shaft.length() / 2.0
        {
            hatching.push((tip_aside, tip_along));
        }
    }
    hatching.sort_by(|one, other| one.0.total_cmp(&other.0));
    hatching.dedup_by(|next, last| next.0 - last.0 < 0.2);
    hatching.len() >= 3 && hatching.windows(2).all(|pair| pair[1].1 < pair[0].1 - 0.1)
}

/// Whether a number that is its length, or a slope, is written along it.
fn is_dimension(plan: &Plan, line: Segment) -> bool {
    plan.texts_in(line.bounds().grown(40.0)).filter(|text| line.distance(text.centre) < 2.0 * text.height).any(|text| {
        let is_length =
            |value: f64| [1.0, 100.0, 0.1].iter().any(|unit| (value * unit / line.length() - 1.0).abs() < 0.25);
        let is_along = Point::polar(text.angle).cross(line.direction()).abs() < 0.05;
        text.words.contains('%') || (is_along && number(&text.words).is_some_and(is_length))
    })
}

/// An arrow with one head counts when it is square to the bay and is not a note's leader.
fn stands_alone(plan: &Plan, bay: &Region, arrow: Segment) -> bool {
    let is_noted = plan.texts_in(around(arrow.start, 200.0)).any(|text| {
        text.centre.distance(arrow.start) < text.width / 2.0 + 2.0 * text.height && read(&text.words).is_none()
    });
    arrow.length() > 4.0 * SHORTEST_SHAFT
        && !is_noted
        && bay.distance_to_boundary(arrow.end) > 5.0
        && bay.sides().any(|side| side.length() > arrow.length() && sine(side, arrow) < 0.02)
        && plan.strokes_by(arrow.start, ON_SHAFT).all(|stroke| sine(stroke.line, arrow) < 0.02)
}
