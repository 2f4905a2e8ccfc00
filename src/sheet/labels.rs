//! Finding room for text. A text never lies on another, and crosses as few lines as it can.

use std::f64::consts::TAU;

use super::draft::{LEVEL, chained, inside, sides};
use super::font::Lettering;
use super::layer::{self, Layer};
use super::page::{Figure, Form, Item, Text};
use crate::geometry::{Bounds, Point, Segment, point};

/// The side of the squares in which obstacles are filed, in mm.
const CELL: f64 = 12.0;
/// What it costs to draw a line through a text.
const STRIKE: f64 = 12.0;

/// The room that a text takes: a rectangle at any angle.
#[derive(Clone, Copy, Debug)]
pub struct Plot {
    pub centre: Point,
    pub heading: Point,
    /// Half its length and half its height.
    pub half: Point,
}

impl Plot {
    /// For these words, with a little air round them; not yet anywhere.
    pub fn sized(words: &str, lettering: Lettering, heading: Point) -> Self {
        let half = point(lettering.width(words) / 2.0 + 0.25 * lettering.height, 0.8 * lettering.height);
        Self { centre: Point::default(), heading, half }
    }

    /// Reaching `clearance` to each side of `line`.
    pub fn along(line: Segment, clearance: f64) -> Self {
        Self { centre: line.middle(), heading: line.direction(), half: point(line.length() / 2.0, clearance) }
    }

    pub fn at(self, centre: Point) -> Self {
        Self { centre, ..self }
    }

    /// How far it reaches from its centre in a unit direction.
    pub fn reach(self, direction: Point) -> f64 {
        self.half.x * self.heading.dot(direction).abs() + self.half.y * self.heading.cross(direction).abs()
    }

    pub fn text(self, words: impl Into<String>, lettering: Lettering) -> Text {
        Text::centred(words, self.centre, self.heading, lettering)
    }

    /// Anticlockwise from the lower left.
    pub fn corners(self) -> [Point; 4] {
        self.own_bounds().corners().map(|at| self.centre + self.heading * at.x + self.heading.left() * at.y)
    }

    pub fn overlaps(self, other: Self) -> bool {
        let between = other.centre - self.centre;
        let axes = [self.heading, self.heading.left(), other.heading, other.heading.left()];
        axes.into_iter().all(|axis| between.dot(axis).abs() < self.reach(axis) + other.reach(axis))
    }

    /// The stretch of `line` that it covers, as shares of the line's length.
    fn covers(self, line: Segment) -> Option<[f64; 2]> {
        let own = |at: Point| point((at - self.centre).dot(self.heading), self.heading.cross(at - self.centre));
        inside(Segment::new(own(line.start), own(line.end)), self.own_bounds())
    }

    fn own_bounds(self) -> Bounds {
        Bounds { min: -self.half, max: self.half }
    }

    fn bounds(self) -> Bounds {
        let half = point(self.reach(point(1.0, 0.0)), self.reach(point(0.0, 1.0)));
        Bounds { min: self.centre - half, max: self.centre + half }
    }
}

#[derive(Clone, Copy)]
enum Obstacle {
    Text(Plot),
    /// With what it costs to write over it.
    Line(Segment, f64),
    Lifted,
}

/// A text's claim to its plot.
#[derive(Clone, Copy, Debug)]
pub struct Claim(usize);

/// What is already on a view.
pub struct Board {
    /// Texts stay inside it while there is any room there.
    limit: Bounds,
    size: [usize; 2],
    cells: Vec<Vec<u32>>,
    /// Each with its bounds and the first cell that it is filed in.
    obstacles: Vec<(Bounds, [usize; 2], Obstacle)>,
}

impl Board {
    pub fn new(limit: Bounds) -> Self {
        const MOST_CELLS: usize = 256;
        let size = [limit.size().x, limit.size().y].map(|side| ((side / CELL) as usize).min(MOST_CELLS) + 1);
        Self { limit, size, cells: vec![Vec::new(); size[0] * size[1]], obstacles: Vec::new() }
    }

    /// That knows the texts of a finished figure.
    pub fn of_texts(figure: &Figure) -> Self {
        let mut board = Self::new(figure.bounds());
        for item in &figure.items {
            if let Form::Text(text) = &item.form {
                board.claim(Plot::sized(&text.words, text.lettering, text.heading).at(item.bounds().centre()));
            }
        }
        board
    }

    /// A line that text should keep off; `weight` is about 1 for a thin line that matters and 10 for a bar.
    pub fn line(&mut self, line: Segment, weight: f64) {
        self.file(line.bounds(), Obstacle::Line(line, weight));
    }

    pub fn claim(&mut self, plot: Plot) -> Claim {
        self.file(plot.bounds(), Obstacle::Text(plot));
        Claim(self.obstacles.len() - 1)
    }

    pub fn release(&mut self, claim: Claim) {
        self.obstacles[claim.0].2 = Obstacle::Lifted;
    }

    /// What it costs to write on `plot`; `None` where a text is in the way or the view ends.
    pub fn text_cost(&self, plot: Plot) -> Option<f64> {
        let bounds = plot.bounds();
        (self.limit.contains(bounds.min) && self.limit.contains(bounds.max)).then(|| self.cost_anywhere(plot))?
    }

    /// What it costs to draw `line`: for the texts that it strikes, and the lines that it runs within `clearance` of.
    pub fn line_cost(&self, line: Segment, clearance: f64) -> f64 {
        const PARALLEL: f64 = 0.1;
        let (band, mut cost) = (Plot::along(line, clearance), 0.0);
        self.visit(band.bounds(), |obstacle| {
            cost += match obstacle {
                Obstacle::Text(plot) if plot.covers(line).is_some() => STRIKE,
                Obstacle::Line(other, weight) if band.heading.cross(other.direction()).abs() < PARALLEL => {
                    band.covers(other).map_or(0.0, |[from, to]| weight * ((to - from) * other.length() / 8.0).min(6.0))
                }
                _ => 0.0,
            };
            true
        });
        cost
    }

    /// The cheapest of `choices`, with its cost. Each comes with a cost of its own, and they come cheapest first.
    pub fn best(&self, choices: impl IntoIterator<Item = (Plot, f64)>) -> Option<(Plot, f64)> {
        let mut best: Option<(Plot, f64)> = None;
        for (plot, own) in choices {
            if best.is_some_and(|(_, cost)| cost <= own) {
                break;
            }
            let Some(cost) = self.text_cost(plot).map(|cost| cost + own) else { continue };
            if best.is_none_or(|(_, least)| cost < least) {
                best = Some((plot, cost));
            }
        }
        best
    }

    /// Room for `plot` on or round `target`, where each mm away costs `dearness`. There always is some.
    pub fn around(&self, plot: Plot, target: Point, dearness: f64) -> (Plot, f64) {
        const STEP: f64 = 2.5;
        const RINGS: u32 = 14;
        let ring = |distance: f64| {
            let count = (TAU * distance / (1.5 * STEP)).clamp(1.0, 16.0) as u32;
            (0..count).map(move |index| {
                let way = Point::polar(TAU * (0.25 + f64::from(index) / f64::from(count)));
                let stretch = 1.0 + (plot.reach(way) / plot.half.y - 1.0).min(1.0) / 2.0;
                (plot.at(target + way * (distance * stretch)), dearness * distance)
            })
        };
        let rings = |range: std::ops::Range<u32>| range.flat_map(|index| ring(STEP * f64::from(index)));
        self.best(rings(0..RINGS)).or_else(|| self.best(rings(RINGS..20 * RINGS))).unwrap_or_else(|| {
            // Texts are finite in number, so the widening search ends.
            let free = |&(plot, _): &(Plot, f64)| self.cost_anywhere(plot).is_some();
            rings(0..u32::MAX).find(free).unwrap_or((plot.at(target), 0.0))
        })
    }

    /// Breaks the lines on `layers` where a text lies over them.
    pub fn clear_behind_texts(&self, figure: &mut Figure, layers: &[&'static Layer]) {
        for item in std::mem::take(&mut figure.items) {
            let Form::Line { points, closed } = &item.form else {
                figure.items.push(item);
                continue;
            };
            let closing = closed.then(|| Segment::new(points[points.len() - 1], points[0]));
            let all = || sides(points).chain(closing);
            if !layers.iter().any(|&layer| std::ptr::eq(layer, item.layer))
                || all().all(|side| self.hidden(side).is_empty())
            {
                figure.items.push(item);
                continue;
            }
            let pieces = chained(all().flat_map(|side| self.visible(side)));
            figure
                .items
                .extend(pieces.into_iter().map(|points| Item { form: Form::Line { points, closed: false }, ..item }));
        }
    }

    fn hidden(&self, line: Segment) -> Vec<[f64; 2]> {
        let mut hidden = Vec::new();
        self.visit(line.bounds(), |obstacle| {
            if let Obstacle::Text(plot) = obstacle {
                hidden.extend(Plot { half: plot.half - point(0.05, 0.05), ..plot }.covers(line));
            }
            true
        });
        hidden
    }

    fn visible(&self, line: Segment) -> Vec<Segment> {
        let mut hidden = self.hidden(line);
        hidden.sort_by(|one, other| one[0].total_cmp(&other[0]));
        let (mut pieces, mut reached) = (Vec::new(), 0.0);
        for [from, to] in hidden.into_iter().chain([[1.0, 1.0]]) {
            if from > reached {
                pieces.push(Segment::new(line.start.lerp(line.end, reached), line.start.lerp(line.end, from)));
            }
            reached = to.max(reached);
        }
        pieces
    }

    fn cost_anywhere(&self, plot: Plot) -> Option<f64> {
        let mut cost = 0.0;
        let free = self.visit(plot.bounds(), |obstacle| match obstacle {
            Obstacle::Text(other) => !plot.overlaps(other),
            Obstacle::Line(line, weight) => {
                cost += plot.covers(line).map_or(0.0, |[from, to]| weight * (0.5 + (to - from) * line.length() / 6.0));
                true
            }
            Obstacle::Lifted => true,
        });
        free.then_some(cost)
    }

    fn cell(&self, at: Point) -> [usize; 2] {
        let from_corner = (at - self.limit.min) / CELL;
        [(from_corner.x as usize).min(self.size[0] - 1), (from_corner.y as usize).min(self.size[1] - 1)]
    }

    fn file(&mut self, bounds: Bounds, obstacle: Obstacle) {
        let (first, last) = (self.cell(bounds.min), self.cell(bounds.max));
        for row in first[1]..=last[1] {
            for column in first[0]..=last[0] {
                self.cells[row * self.size[0] + column].push(self.obstacles.len() as u32);
            }
        }
        self.obstacles.push((bounds, first, obstacle));
    }

    /// Shows `see` each obstacle near `bounds` once, until it answers false; true if it never did.
    fn visit(&self, bounds: Bounds, mut see: impl FnMut(Obstacle) -> bool) -> bool {
        let (first, last) = (self.cell(bounds.min), self.cell(bounds.max));
        for row in first[1]..=last[1] {
            for column in first[0]..=last[0] {
                for &index in &self.cells[row * self.size[0] + column] {
                    let (own, start, obstacle) = &self.obstacles[index as usize];
                    let first_meeting = column == start[0].max(first[0]) && row == start[1].max(first[1]);
                    if first_meeting && own.touches(bounds) && !see(*obstacle) {
                        return false;
                    }
                }
            }
        }
        true
    }
}

/// A figure being lettered, with the board that knows what is on it.
pub struct Canvas {
    pub figure: Figure,
    pub board: Board,
}

impl Canvas {
    pub fn new(limit: Bounds) -> Self {
        Self { figure: Figure::default(), board: Board::new(limit) }
    }

    /// A line that later texts keep off, by its `weight`.
    pub fn line(&mut self, layer: &'static Layer, points: Vec<Point>, weight: f64) {
        sides(&points).for_each(|side| self.board.line(side, weight));
        self.figure.line(layer, points);
    }

    /// `plot` must be free.
    pub fn write(&mut self, layer: &'static Layer, plot: Plot, words: &str, lettering: Lettering) {
        self.board.claim(plot);
        self.figure.text(layer, plot.text(words, lettering));
    }

    /// A line from `target` that underlines `plot`.
    pub fn leader(&mut self, layer: &'static Layer, plot: Plot, target: Point) {
        let [left, right, ..] = plot.corners();
        let (near, far) = if left.distance(target) < right.distance(target) { (left, right) } else { (right, left) };
        self.line(layer, vec![target, near, far], 2.0);
        self.figure.dot(layer, target, 0.3);
    }

    /// Level lines of text, one under another, as near to `target` as there is room. Gives where they went.
    pub fn block(&mut self, lines: &[(&'static Layer, String, Lettering)], target: Point, margin: f64) -> Plot {
        /// A block rather breaks a thin line than leaves the member that it names.
        const DEARNESS: f64 = 0.8;
        let width = lines.iter().map(|(_, words, lettering)| lettering.width(words)).fold(0.0, f64::max);
        let height: f64 = lines.iter().map(|(.., lettering)| lettering.leading()).sum();
        let half = point(width / 2.0 + 0.4 + margin, height / 2.0 + margin);
        let (plot, _) = self.board.around(Plot { centre: target, heading: point(1.0, 0.0), half }, target, DEARNESS);
        self.board.claim(plot);
        let mut top = plot.centre.y + height / 2.0;
        for (layer, words, lettering) in lines {
            let centre = point(plot.centre.x, top - lettering.leading() / 2.0);
            self.figure.text(layer, plot.at(centre).text(words, *lettering));
            top -= lettering.leading();
        }
        plot
    }
}

/// Level words next to `anchor`, on the side that `way` points to. They slide a little or move out a line to find
/// room, and get a leader if they end up far away.
pub fn write(canvas: &mut Canvas, pen: &'static Layer, words: &str, lettering: Lettering, anchor: Point, way: Point) {
    const AIR: f64 = 0.3;
    const DEAREST: f64 = 5.0;
    let plot = Plot::sized(words, lettering, LEVEL);
    let centre = anchor + way * (plot.reach(way) + AIR);
    let (slide, step) = (way.left() * plot.reach(way.left()), way * (2.0 * plot.half.y + AIR));
    let moves = [(0.0, 0.0), (0.3, 0.0), (-0.3, 0.0), (0.7, 0.0), (-0.7, 0.0), (0.0, 1.0), (0.7, 1.0), (-0.7, 1.0)];
    let choices = moves.map(|(across, out)| (plot.at(centre + slide * across + step * out), across.abs() + out));
    let near = canvas.board.best(choices).filter(|&(_, cost)| cost < DEAREST);
    let (plot, _) = near.unwrap_or_else(|| canvas.board.around(plot, centre, 0.5));
    if near.is_none() && plot.centre.distance(centre) > 2.0 * plot.half.y {
        canvas.leader(&layer::LABEL, plot, anchor);
    }
    canvas.write(pen, plot, words, lettering);
}
