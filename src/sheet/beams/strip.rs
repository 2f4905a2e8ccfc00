//! A stretch of a beam on the paper: x runs along its axis, and y is the level.

use super::{Reinforced, Studio, middle};
use crate::geometry::{Bounds, Point, Segment, point};
use crate::sheet::draft::{Projection, chained, clipped, sides};
use crate::sheet::font::Lettering;
use crate::sheet::labels::{Canvas, write};
use crate::sheet::layer::{self, Layer};
use crate::sheet::page::Figure;
use crate::units::*;
use crate::wording::Phrase;

/// What it costs to write on a bar, and on a thin line that matters.
pub const HEAVY: f64 = 10.0;
pub const LIGHT: f64 = 1.0;
/// How far a part is drawn into the next.
const OVERLAP: Length = cm(25.0);

/// One of the parts of a beam; most beams have one.
#[derive(Clone, Copy)]
pub struct Window {
    /// It counts the bars whose middle lies before this, and not in an earlier part.
    until: Length,
    shown: [Length; 2],
}

/// Parts of about equal length, none longer than `longest`, cut at supports wherever there is one.
pub fn windows(member: &Reinforced, longest: Length) -> Vec<Window> {
    let ([mut from, end], mut windows) = (member.steel.ends, Vec::new());
    let (mut start, longest) = (from, longest.max(8.0 * OVERLAP));
    while end - start > longest {
        let even = from + (end - from) / ((end - from) / (longest - 2.0 * OVERLAP)).ceil();
        let fits = |[near, far]: &[Length; 2]| *near > from + longest / 4.0 && *far + OVERLAP <= start + longest;
        let faces = member.forces.supports.iter().map(|support| support.faces).filter(fits);
        let inner = faces.filter(|faces| faces[1] + OVERLAP < end);
        let nearest = inner.min_by(|&one, &other| (middle(one) - even).abs().total_cmp(&(middle(other) - even).abs()));
        let cut = nearest.unwrap_or([even; 2]);
        windows.push(Window { until: middle(cut), shown: [start, cut[1] + OVERLAP] });
        (from, start) = (middle(cut), cut[0] - OVERLAP);
    }
    windows.push(Window { until: end, shown: [start, end] });
    windows
}

pub struct Strip<'a> {
    pub studio: &'a Studio<'a>,
    pub member: &'a Reinforced<'a>,
    pub canvas: Canvas,
    pub shown: [Length; 2],
    windows: &'a [Window],
    part: usize,
}

impl<'a> Strip<'a> {
    pub fn new(studio: &'a Studio<'a>, member: &'a Reinforced<'a>, windows: &'a [Window], part: usize) -> Self {
        let (shown, projection) = (windows[part].shown, Projection::upright(studio.scale));
        let ([from, to], room) = (shown.map(|at| projection.length(at.cm())), studio.room);
        let spare = ((room.x - (to - from)) / 2.0).min(super::OVERHANG);
        let canvas = Canvas::new(Bounds::of([point(from - spare, -room.y), point(to + spare, room.y)]));
        Self { studio, member, canvas, shown, windows, part }
    }

    pub fn say(&self, phrase: Phrase) -> String {
        self.studio.words.say(&phrase)
    }

    pub fn mm(&self, length: Length) -> f64 {
        Projection::upright(self.studio.scale).length(length.cm())
    }

    pub fn at(&self, along: Length, level: Length) -> Point {
        point(self.mm(along), self.mm(level))
    }

    /// The part that counts a bar whose middle is `at`.
    pub fn part_at(&self, at: Length) -> usize {
        self.windows[..self.windows.len() - 1].partition_point(|window| window.until <= at)
    }

    pub fn counts(&self, at: Length) -> bool {
        self.part_at(at) == self.part
    }

    pub fn shows(&self, at: Length) -> bool {
        self.shown[0] - mm(1.0) <= at && at <= self.shown[1] + mm(1.0)
    }

    /// What shows of a stretch.
    pub fn visible(&self, [from, to]: [Length; 2]) -> Option<[Length; 2]> {
        let seen = [from.max(self.shown[0]), to.min(self.shown[1])];
        (seen[0] <= seen[1]).then_some(seen)
    }

    /// The part in which the beam goes on, at each end.
    pub fn neighbours(&self) -> [Option<usize>; 2] {
        [self.part.checked_sub(1), Some(self.part + 1).filter(|&next| next < self.windows.len())]
    }

    /// As much of a line as shows.
    pub fn line(&mut self, pen: &'static Layer, points: &[Point], weight: f64) {
        const SLACK: f64 = 1e-3;
        let [from, to] = self.shown.map(|at| self.mm(at));
        let window = Bounds { min: point(from - SLACK, f64::MIN), max: point(to + SLACK, f64::MAX) };
        for line in chained(sides(points).filter_map(|side| clipped(side, window))) {
            self.canvas.line(pen, line, weight);
        }
    }

    /// A dimension line at the height `y`, with no number, and strokes at the ends that show.
    pub fn measure(&mut self, stretch: [Length; 2], y: f64) {
        let ends = stretch.map(|at| point(self.mm(at), y));
        self.line(&layer::DIMENSION, &ends, LIGHT);
        for (end, at) in ends.into_iter().zip(stretch) {
            if self.shows(at) {
                self.canvas
                    .figure
                    .segment(&layer::DIMENSION, Segment::new(end - point(0.5, 0.5), end + point(0.5, 0.5)));
            }
        }
    }

    pub fn write(&mut self, pen: &'static Layer, words: &str, lettering: Lettering, anchor: Point, way: Point) {
        write(&mut self.canvas, pen, words, lettering, anchor, way);
    }

    /// With the lines that run through texts broken there.
    pub fn finished(mut self) -> Figure {
        let thin = [&layer::GUIDE, &layer::DIMENSION, &layer::LABEL, &layer::CONCRETE, &layer::STIRRUP, &layer::AXIS];
        self.canvas.board.clear_behind_texts(&mut self.canvas.figure, &thin);
        self.canvas.figure
    }
}
