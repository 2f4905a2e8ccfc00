//! Values along a member, as a pane of a strip.

use super::data::{Label, Number, Overlay, Pane, Text};
use super::plotter::path;
use super::scribe::Scribe;
use crate::geometry::{Point, point};

/// In pixels: of the curves, and above and below them for the values.
const HEIGHT: f64 = 96.0;
const MARGIN: f64 = 16.0;
/// How far a drawn curve may stray from the true one, in pixels.
const STRAY: f64 = 0.3;
/// A peak is the greatest value within this many cm, and is written if it has this share of the range.
const PEAK_REACH: f64 = 40.0;
const LEAST_PEAK: f64 = 0.02;

/// Each point is a place in cm and a value, which is drawn upwards; the places never go back.
pub type Curve = Vec<Point>;

/// `acting` curves are shaded and have their peaks written; the `others` are lines of their own style.
pub fn chart(title: Text, acting: &[Curve], others: &[(&'static str, Curve)], scribe: &Scribe) -> Pane {
    let values = acting.iter().chain(others.iter().map(|(_, curve)| curve)).flatten().map(|at| at.y);
    let [least, most] = values.fold([0.0; 2], |[least, most]: [f64; 2], value| [least.min(value), most.max(value)]);
    let range = (most - least).max(1.0);
    let placed = |at: &Point| point(at.x, MARGIN + HEIGHT * (most - at.y) / range);
    let drawn = |curve: &Curve| thinned(&curve.iter().map(placed).collect::<Vec<_>>());
    let mut content = Overlay::default();
    for curve in acting {
        let feet = curve.last().into_iter().chain(curve.first()).map(|end| placed(&point(end.x, 0.0)));
        content.draw("acting", path(drawn(curve).into_iter().chain(feet)));
        content.labels.extend(peaks(curve).filter(|peak| peak.y.abs() > LEAST_PEAK * range).map(|peak| Label {
            text: scribe.write(|words| words.number(peak.y.abs(), 1)),
            style: "value",
            at: path([placed(&peak)]),
            drop: Number(-0.6 * peak.y.signum()),
            ..Label::default()
        }));
    }
    others.iter().for_each(|(style, curve)| content.draw(style, path(drawn(curve))));
    Pane { title, height: Number(HEIGHT + 2.0 * MARGIN), content }
}

/// The first point of each stretch that is furthest from zero within reach.
fn peaks(curve: &[Point]) -> impl Iterator<Item = Point> {
    (0..curve.len()).filter_map(|index| {
        let (here, (before, after)) = (curve[index], curve.split_at(index));
        let is_near = |other: &&Point| (other.x - here.x).abs() <= PEAK_REACH;
        let tops_before = before.iter().rev().take_while(is_near).all(|other| other.y.abs() < here.y.abs());
        (tops_before && after.iter().take_while(is_near).all(|other| other.y.abs() <= here.y.abs())).then_some(here)
    })
}

/// Leaves out each point that the line between its kept neighbours passes within `STRAY` of.
pub fn thinned(points: &[Point]) -> Vec<Point> {
    const ANY_SLOPE: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];
    let mut kept: Vec<Point> = points.first().copied().into_iter().collect();
    let mut slopes = ANY_SLOPE;
    for (index, &here) in points.iter().enumerate().skip(1) {
        let from = kept[kept.len() - 1];
        let slope = |to: Point, shift: f64| (to.y + shift - from.y) / (to.x - from.x);
        slopes = [slopes[0].max(slope(here, -STRAY)), slopes[1].min(slope(here, STRAY))];
        let passes = |next: &Point| here.x > from.x && (slopes[0]..=slopes[1]).contains(&slope(*next, 0.0));
        if !points.get(index + 1).is_some_and(passes) {
            kept.push(here);
            slopes = ANY_SLOPE;
        }
    }
    kept
}
