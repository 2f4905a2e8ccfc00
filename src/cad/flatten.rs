//! Arcs and splines as points.

use std::f64::consts::TAU;

use crate::geometry::Point;

/// Chords of 5° stay within a thousandth of the radius.
const CHORDS_IN_A_TURN: f64 = 72.0;
const CHORDS_IN_A_SPAN: usize = 8;
const HIGHEST_DEGREE: usize = 11;
/// A smaller bulge is rounding noise on a straight side.
pub const LEAST_BULGE: f64 = 1e-6;

/// Anticlockwise from `start` to `end`; equal angles make a whole turn.
pub fn sweep(start: f64, end: f64) -> f64 {
    let turn = (end - start).rem_euclid(TAU);
    if turn < 1e-9 { TAU } else { turn }
}

pub fn is_whole_turn(sweep: f64) -> bool {
    sweep > TAU - 1e-6
}

/// Part of an ellipse with these half-axes, with both of its ends.
pub fn arc(centre: Point, [major, minor]: [Point; 2], start: f64, sweep: f64) -> Vec<Point> {
    let chords = ((sweep.abs() / TAU * CHORDS_IN_A_TURN - 1e-6).ceil() as usize).max(2);
    let at = |chord: usize| {
        let turn = Point::polar(start + sweep * chord as f64 / chords as f64);
        centre + major * turn.x + minor * turn.y
    };
    (0..=chords).map(at).collect()
}

/// A polyline's points, from its vertices and the bulge of the side that leaves each.
pub fn bulged(vertices: &[(Point, f64)], closed: bool) -> Vec<Point> {
    let mut points = Vec::with_capacity(vertices.len());
    for (index, &(start, bulge)) in vertices.iter().enumerate() {
        points.push(start);
        let end = vertices.get(index + 1).or(vertices.first().filter(|_| closed));
        if let Some(&(end, _)) = end.filter(|_| bulge.abs() > LEAST_BULGE || bulge.is_nan()) {
            let centre = start.lerp(end, 0.5) + (end - start).left() * ((1.0 / bulge - bulge) / 4.0);
            let spoke = start - centre;
            let round = arc(centre, [spoke, spoke.left()], 0.0, 4.0 * bulge.atan());
            points.extend(&round[1..round.len() - 1]);
        }
    }
    points
}

/// A rational B-spline of weighted control points; `None` if its knots do not suit them.
pub fn spline(degree: usize, knots: &[f64], controls: &[(Point, f64)]) -> Option<Vec<Point>> {
    let is_sound = (1..=HIGHEST_DEGREE).contains(&degree) && controls.len() > degree;
    if !is_sound || knots.len() != controls.len() + degree + 1 || !knots.is_sorted() {
        return None;
    }
    let chords = if degree == 1 { 1 } else { CHORDS_IN_A_SPAN };
    let mut points = Vec::new();
    for span in (degree..controls.len()).filter(|&span| knots[span] < knots[span + 1]) {
        for chord in usize::from(!points.is_empty())..=chords {
            let at = knots[span] + (knots[span + 1] - knots[span]) * chord as f64 / chords as f64;
            points.push(de_boor(&knots[span - degree..], &controls[span - degree..=span], at));
        }
    }
    Some(points)
}

fn de_boor(knots: &[f64], controls: &[(Point, f64)], at: f64) -> Point {
    let degree = controls.len() - 1;
    let mut blend: Vec<_> = controls.iter().map(|&(control, weight)| (control * weight, weight)).collect();
    for round in 1..=degree {
        for index in (round..=degree).rev() {
            let share = (at - knots[index]) / (knots[index + degree + 1 - round] - knots[index]);
            let (before, here) = (blend[index - 1], blend[index]);
            blend[index] = (before.0.lerp(here.0, share), before.1 + (here.1 - before.1) * share);
        }
    }
    blend[degree].0 / blend[degree].1
}

/// A smooth curve through the points, for a spline stored by its fit points alone.
pub fn through(fits: &[Point]) -> Vec<Point> {
    let slope = |index: usize| {
        let [before, here, after] = [index.saturating_sub(1), index, (index + 1).min(fits.len() - 1)].map(|i| fits[i]);
        ((here - before).unit() * here.distance(after) + (after - here).unit() * before.distance(here)).unit()
    };
    let mut points: Vec<Point> = fits.first().copied().into_iter().collect();
    for (index, pair) in fits.windows(2).enumerate() {
        let third = (pair[1] - pair[0]) / 3.0;
        let handle = |end: usize| if end == 0 || end == fits.len() - 1 { third } else { slope(end) * third.length() };
        let controls = [pair[0], pair[0] + handle(index), pair[1] - handle(index + 1), pair[1]].map(|at| (at, 1.0));
        let knots = [0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0];
        let at = |chord| de_boor(&knots, &controls, chord as f64 / CHORDS_IN_A_SPAN as f64);
        points.extend((1..=CHORDS_IN_A_SPAN).map(at));
    }
    points
}
