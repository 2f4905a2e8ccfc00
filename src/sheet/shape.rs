//! A bar's shape as a small dimensioned sketch.

use super::draft::{LEVEL, circle};
use super::font::{Lettering, plain};
use super::labels::{Canvas, Plot};
use super::layer;
use super::page::{Figure, Text};
use crate::detail::{Bar, Shape};
use crate::geometry::{Bounds, Point, point};
use crate::units::Length;

const NUMBERS: Lettering = plain(1.9);
/// The shortest that a leg is drawn, in mm.
const LEAST_LEG: f64 = 3.2;
/// The narrowest that a stirrup is drawn, in mm.
const LEAST_LOOP: f64 = 10.0;

pub fn whole_cm(length: Length) -> String {
    format!("{:.0}", length.cm())
}

/// `120`, or `80–240` where they differ.
pub fn range(lengths: impl Iterator<Item = Length> + Clone) -> String {
    let ends = [lengths.clone().reduce(Length::min), lengths.reduce(Length::max)];
    let [least, most] = ends.map(|length| whole_cm(length.unwrap_or_default()));
    if least == most { least } else { format!("{least}–{most}") }
}

/// The length of each leg of these bars, which differ in their legs' lengths alone, in the order of the first.
pub fn leg_lengths(bars: &[&Bar]) -> Vec<String> {
    let Some(model) = bars.first().map(|bar| &bar.shape) else { return Vec::new() };
    let alike = bars.iter().filter(|bar| bar.shape.legs.len() == model.legs.len());
    (0..model.legs.len()).map(|leg| range(alike.clone().map(|bar| leg_as_in(model, &bar.shape, leg)))).collect()
}

/// A bar of the same mark may be listed end for end.
fn leg_as_in(model: &Shape, shape: &Shape, leg: usize) -> Length {
    let last = model.legs.len() - 1;
    let misfit = |reversed: bool| -> Length {
        let minor = (0..=last).filter(|&leg| leg != model.main);
        minor
            .map(|leg| (model.legs[leg].length - shape.legs[if reversed { last - leg } else { leg }].length).abs())
            .sum()
    };
    shape.legs[if misfit(true) < misfit(false) { last - leg } else { leg }].length
}

/// `shape` in about `size`, out of scale so that its short legs show, with `lengths` written by the legs.
pub fn sketch(shape: &Shape, lengths: &[String], size: Point) -> Figure {
    if let Some(diameter) = shape.rolled {
        return round_tie(diameter, lengths, size.y / 2.0);
    }
    let corners = shape.corners();
    let extent = Bounds::of(corners.iter().copied()).size();
    let mut factor = point(size.x / extent.x.max(1.0), (size.y / extent.y.max(1.0)).min(size.x / extent.x.max(1.0)));
    let is_loop = shape.legs.len() > 4 && shape.legs.iter().map(|leg| leg.turn).sum::<f64>().abs() >= 360.0;
    if is_loop {
        // A tall stirrup must look tall.
        factor.x = factor.x.min(factor.y.max(LEAST_LOOP / extent.x.max(1.0)));
    }
    let mut drawn = vec![Point::default()];
    for (index, pair) in corners.windows(2).enumerate() {
        let leg = pair[1] - pair[0];
        let scaled = point(leg.x * factor.x, leg.y * factor.y);
        let is_tail = (is_loop || shape.legs[0].turn.abs() > 90.0) && (index == 0 || index + 1 == shape.legs.len());
        let step = if is_tail { leg.unit() * LEAST_LEG } else { scaled.unit() * scaled.length().max(LEAST_LEG) };
        drawn.push(drawn[drawn.len() - 1] + step);
    }
    let bounds = Bounds::of(drawn.iter().copied());
    let mut canvas = Canvas::new(bounds.grown(20.0));
    canvas.line(&layer::BAR, drawn.clone(), 10.0);
    // A stirrup's two tails lie on each other, and share one label inside it.
    let shared = lengths.first().filter(|&tail| is_loop && Some(tail) == lengths.last());
    if let Some(tail) = shared {
        let words = format!("2×{tail}");
        let plot = Plot::sized(&words, NUMBERS, LEVEL);
        let below = point(bounds.centre().x, drawn[0].y + (bounds.centre().y - drawn[0].y).signum() * plot.half.y);
        canvas.write(&layer::TEXT, plot.at(below), &words, NUMBERS);
    }
    let skipped = usize::from(shared.is_some());
    for (leg, words) in super::draft::sides(&drawn).zip(lengths).take(lengths.len() - skipped).skip(skipped) {
        let plot = Plot::sized(words, NUMBERS, LEVEL);
        let side = leg.direction().left();
        let outwards = if side.dot(leg.middle() - bounds.centre() + point(0.0, 0.01)) < 0.0 { -side } else { side };
        let beside = |way: Point| plot.at(leg.middle() + way * (plot.reach(way) + 0.3));
        let found = canvas.board.best([(beside(outwards), 0.0), (beside(-outwards), 1.0)]);
        let (plot, _) = found.unwrap_or_else(|| canvas.board.around(plot, leg.middle(), 1.0));
        canvas.write(&layer::TEXT, plot, words, NUMBERS);
    }
    canvas.figure
}

/// A circle of this `radius` with its two hooks, and beside it its diameter and its `lengths`.
pub fn round_tie(diameter: Length, lengths: &[String], radius: f64) -> Figure {
    let (mut figure, top) = (Figure::default(), point(0.0, radius));
    figure.ring(&layer::BAR, circle(Point::default(), radius));
    for side in [-1.0, 1.0] {
        figure.line(&layer::BAR, [top.rotated(0.3 * side), top * 0.55 + LEVEL * (0.1 * side * radius)]);
    }
    for (line, y) in [(format!("Ø{}", whole_cm(diameter)), 0.8), (lengths.join("+"), -2.6)] {
        figure.text(&layer::TEXT, Text::new(line, point(radius + 1.0, y), NUMBERS));
    }
    figure
}
