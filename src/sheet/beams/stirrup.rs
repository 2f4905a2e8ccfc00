//! Stirrups: in a section, and drawn out with their sizes.

use std::collections::BTreeMap;

use super::middle;
use super::strip::Strip;
use crate::design::StirrupZone;
use crate::detail::Marked;
use crate::geometry::{Bounds, Point, point};
use crate::sheet::draft::{DOWN, LABELS, LEVEL, NUMBERS, Projection, UP};
use crate::sheet::labels::{Canvas, write};
use crate::sheet::layer::{self, Layer};
use crate::sheet::page::Figure;
use crate::sheet::shape::whole_cm;
use crate::sheet::steel::diameter;
use crate::units::*;
use crate::wording::phrase;

/// A closed loop with both its hooks at the upper left corner.
fn closed(figure: &mut Figure, pen: &'static Layer, outside: Bounds, tail: f64) {
    const APART: f64 = 0.6;
    let [lower_left, lower_right, upper_right, corner] = outside.corners();
    let hook = point(1.0, -1.0).unit() * tail.min(outside.size().x - APART).max(APART);
    let (first, last) = (corner + LEVEL * APART, corner + DOWN * APART);
    figure.line(pen, [first + hook, first, corner, lower_left, lower_right, upper_right, corner, last, last + hook]);
}

/// A zone's loops, about the section's `centre`. Inner loops hold every other gap between the legs.
pub fn in_section(figure: &mut Figure, zone: &StirrupZone, view: Projection, centre: Point) {
    let bar = zone.rebar.diameter();
    let (outer, height) = (view.length((zone.widths[0] - bar).cm()), view.length((zone.height - bar).cm()));
    let (corner, pitch) = (centre - point(outer, height) / 2.0, outer / (2 * zone.widths.len() - 1) as f64);
    for index in 0..zone.widths.len() {
        let (left, width) = if index == 0 { (0.0, outer) } else { ((2 * index - 1) as f64 * pitch, pitch) };
        let outside = Bounds::of([corner + LEVEL * left, corner + point(left + width, height)]);
        closed(figure, &layer::BAR_IN_PLACE, outside, view.length(5.0));
    }
}

/// One of each mark among the stirrups that this part counts, with how many there are.
pub fn pulled_out(strip: &Strip, view: Projection) -> Vec<Figure> {
    let mut marks: BTreeMap<usize, (&StirrupZone, Length, &Marked, usize)> = BTreeMap::new();
    let zones = strip.member.steel.stirrups.iter().zip(&strip.member.detailed.stirrups);
    for (zone, loops) in zones.filter(|(zone, _)| strip.counts(middle(zone.stretch))) {
        for (&width, marked) in zone.widths.iter().zip(loops) {
            marks.entry(marked.mark).or_insert((zone, width, marked, 0)).3 += zone.count;
        }
    }
    let draw = |(zone, width, marked, count): (&StirrupZone, Length, &Marked, usize)| {
        let outside = Bounds::of([Point::default(), view.point(point(width.cm(), zone.height.cm()))]);
        let (mut canvas, tail) = (Canvas::new(outside.grown(80.0)), marked.bar.shape.legs[0].length);
        closed(&mut canvas.figure, &layer::BAR, outside, view.length(tail.cm()));
        let (right, bottom) = (point(outside.max.x, outside.centre().y), point(outside.centre().x, 0.0));
        write(&mut canvas, &layer::LABEL, &whole_cm(zone.height), NUMBERS, right, LEVEL);
        write(&mut canvas, &layer::LABEL, &whole_cm(width), NUMBERS, bottom, DOWN);
        let hooks = strip.say(phrase!("beams.stirrup-hooks", length = whole_cm(tail)));
        write(&mut canvas, &layer::LABEL, &hooks, NUMBERS, outside.max - UP * 1.5, LEVEL);
        let size = diameter(zone.rebar, strip.studio.words);
        let label = format!("{count} N{} ø{size} C={}", marked.mark, whole_cm(marked.bar.cut_length));
        write(&mut canvas, &layer::LABEL, &label, LABELS, point(-6.0, -5.4), LEVEL);
        canvas.figure
    };
    marks.into_values().map(draw).collect()
}
