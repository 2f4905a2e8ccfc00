//! What a plan says of the members: their names, and which were left out or fail.

use super::Plan;
use super::parts::Part;
use crate::geometry::{Bounds, Point, Region, Segment, intersection, point};
use crate::model::{Beam, BeamPiece, ColumnCourse};
use crate::sheet::draft::{LEVEL, clipped, hatching, readable};
use crate::sheet::font::{Lettering, bold, plain};
use crate::sheet::labels::{Canvas, Plot};
use crate::sheet::layer::{self, Layer};
use crate::sheet::notes;
use crate::units::*;
use crate::wording::{Phrase, fixed, phrase};

const SLAB_NAME: Lettering = bold(2.5);
const SMALL: Lettering = plain(1.8);
/// A longer name is cut short on the plan, in mm.
const LONGEST_NAME: f64 = 45.0;

type Line = (&'static Layer, String, Lettering);

/// Writes on one part of a plan.
pub struct Lettered<'a> {
    pub plan: &'a Plan<'a>,
    pub part: &'a Part<'a>,
    /// Whether this is the formwork plan, which gives sizes and loads too.
    pub in_full: bool,
}

impl Lettered<'_> {
    fn say(&self, phrase: Phrase) -> String {
        self.plan.words.say(&phrase)
    }

    fn pen(&self) -> &'static Layer {
        if self.in_full { &layer::TEXT } else { &layer::NAME }
    }

    /// Every slab that shows in the window, with a point well inside what shows.
    fn slabs(&self) -> impl Iterator<Item = (usize, Point)> {
        let window = self.part.window;
        let near = self.plan.formwork.slabs.iter().enumerate().filter(move |(_, slab)| slab.bounds().touches(window));
        near.filter_map(move |(index, slab)| {
            let middle = self.plan.middles[index];
            if window.contains(middle) {
                return Some((index, middle));
            }
            let seen = intersection(std::slice::from_ref(slab), &[Region::polygon(window.corners())]);
            let middles = seen.iter().map(|region| (region.inner_point(), region));
            let roomy = middles.filter(|(at, region)| region.distance_to_boundary(*at) > 6.0);
            roomy.map(|(at, _)| (index, at)).next()
        })
    }

    fn is_designed(&self, slab: usize) -> bool {
        self.plan.designed.sag(slab).is_some()
    }

    pub fn hatch_left_out(&self, canvas: &mut Canvas) {
        for (index, _) in self.slabs().filter(|&(index, _)| !self.is_designed(index)) {
            let lines = hatching(&self.plan.formwork.slabs[index], 3.0).into_iter();
            lines
                .filter_map(|line| clipped(line, self.part.window))
                .for_each(|line| canvas.figure.segment(&layer::LEFT_OUT, line));
        }
    }

    /// A red box for each member that fails, with a leader if it does not lie on the member.
    pub fn failures(&self, canvas: &mut Canvas) {
        const MOST: usize = 3;
        const WIDTH: f64 = 44.0;
        for (element, checks) in notes::failures(self.plan.designed) {
            let slab = self.plan.designed.floor.slabs.iter().position(|slab| slab.name == element);
            let place = || checks.iter().find_map(|check| check.at).map(|at| self.plan.formwork.projection.point(at));
            // A check's own place is often a shared edge, from where the box could stray into the sound slab.
            let at = slab.map(|slab| self.plan.middles[slab]).or_else(place);
            let Some(at) = at.filter(|&at| self.part.window.contains(at)) else { continue };
            let title = self.say(phrase!("pending.fails", element = element));
            let mut said: Vec<String> = checks.iter().take(MOST).map(|check| self.say(check.name.clone())).collect();
            said.extend((checks.len() > MOST).then(|| self.say(phrase!("pending.more", count = checks.len() - MOST))));
            for remedy in checks.iter().filter_map(|check| check.remedy.clone()).take(MOST) {
                let remedy = format!("→ {}", self.say(remedy));
                said.extend((!said.contains(&remedy)).then_some(remedy));
            }
            let mut lines: Vec<Line> = vec![(&layer::ALERT, bold(2.0).shortened(&title, WIDTH), bold(2.0))];
            lines.extend(said.iter().flat_map(|text| SMALL.wrap(text, WIDTH)).map(|line| (&layer::ALERT, line, SMALL)));
            let plot = canvas.block(&lines, at, 1.2);
            let border = Bounds::of(plot.corners()).grown(-0.4);
            canvas.figure.ring(&layer::ALERT, border.corners());
            if !border.contains(at) {
                let nearest = point(at.x.clamp(border.min.x, border.max.x), at.y.clamp(border.min.y, border.max.y));
                canvas.line(&layer::POINTER, vec![at, nearest], 3.0);
                canvas.figure.dot(&layer::POINTER, at, 0.6);
            }
        }
    }

    pub fn slab_names(&self, canvas: &mut Canvas) {
        for (index, middle) in self.slabs() {
            let plot = canvas.block(&self.slab_lines(index), middle, 0.0);
            if !self.plan.formwork.slabs[index].contains(plot.centre) {
                canvas.leader(&layer::NAME, plot, middle);
            }
        }
    }

    fn slab_lines(&self, index: usize) -> Vec<Line> {
        let (designed, words) = (self.plan.designed, self.plan.words);
        let slab = &designed.floor.slabs[index];
        let small = |phrase: Phrase| (self.pen(), self.say(phrase), SMALL);
        let mut lines = vec![(self.pen(), SLAB_NAME.shortened(&slab.name, LONGEST_NAME), SLAB_NAME)];
        let elsewhere = self.part.slabs.binary_search(&index).is_err()
            && self.part.runs.iter().all(|drawn| drawn.run.element != slab.name);
        if !self.in_full && self.is_designed(index) && elsewhere {
            lines.push(small(phrase!("plan.see-part", part = self.plan.homes[index] + 1)));
            return lines;
        }
        lines.push((self.pen(), format!("h={}", words.short(slab.thickness.cm(), 1)), SMALL));
        lines.extend(
            (slab.level != Length::ZERO).then(|| small(phrase!("plan.level", level = self.signed(slab.level)))),
        );
        if self.in_full {
            let [finishes, live] = [&slab.loads.finishes, &slab.loads.live].map(|load| fixed(load.value.kn_m2(), 2));
            lines.push(small(phrase!("plan.loads", finishes = finishes, live = live)));
        }
        match designed.sag(index) {
            Some([_, camber]) if camber > Length::ZERO => {
                lines.push((&layer::RESTRAINT, self.say(phrase!("plan.camber", camber = camber.cm())), bold(1.8)));
            }
            Some(_) => {}
            None => {
                let width = self.plan.formwork.slabs[index].bounds().size().x.max(28.0);
                let said = bold(2.0).wrap(&self.say(phrase!("plan.not-designed")), width);
                lines.extend(said.into_iter().map(|line| (&layer::ALERT, line, bold(2.0))));
            }
        }
        lines
    }

    fn signed(&self, level: Length) -> String {
        notes::signed(level, self.plan.words)
    }

    pub fn column_names(&self, canvas: &mut Canvas) {
        let (formwork, words) = (&self.plan.formwork, self.plan.words);
        for (column, outline) in self.plan.designed.floor.columns.iter().zip(&formwork.columns) {
            let bounds = outline.bounds();
            if !self.part.window.contains(bounds.centre()) {
                continue;
            }
            let mut name = SMALL.shortened(&column.name, LONGEST_NAME);
            if let (true, [a, b, c, _]) = (self.in_full, &column.outline.outline[..]) {
                let sides = [a.distance(*b), b.distance(*c)];
                name +=
                    &format!(" {}×{}", words.short(sides[0].min(sides[1]), 1), words.short(sides[0].max(sides[1]), 1));
            }
            name = match column.course {
                ColumnCourse::Ends if self.in_full => self.say(phrase!("plan.column-ends", column = name)),
                ColumnCourse::Starts if self.in_full => self.say(phrase!("plan.column-starts", column = name)),
                _ => name,
            };
            let plot = Plot::sized(&name, SMALL, LEVEL);
            let ways =
                [[1.0, 1.0], [-1.0, 1.0], [1.0, -1.0], [-1.0, -1.0], [0.0, 1.0], [0.0, -1.0], [1.0, 0.0], [-1.0, 0.0]];
            let choices = [0.4, 2.0].into_iter().flat_map(|gap| {
                let reach = bounds.size() / 2.0 + plot.half + point(gap, gap);
                ways.map(|[x, y]| (plot.at(bounds.centre() + point(x * reach.x, y * reach.y)), 0.5 * (gap - 0.4)))
            });
            self.name(canvas, &name, choices, plot, bounds.centre());
        }
    }

    pub fn support_names(&self, canvas: &mut Canvas) {
        let floor = &self.plan.designed.floor;
        let beams = floor.beams.iter().flat_map(|beam| self.beam_labels(beam));
        let walls = floor.walls.iter().map(|wall| (wall.name.clone(), wall.axis, wall.thickness));
        for (name, axis, width) in beams.chain(walls) {
            let Some(axis) = clipped(self.plan.formwork.projection.segment(axis), self.part.window) else { continue };
            let (name, heading) = (SMALL.shortened(&name, LONGEST_NAME), readable(axis.direction()));
            let axis = if heading.dot(axis.direction()) < 0.0 { axis.reversed() } else { axis };
            let plot = Plot::sized(&name, SMALL, heading);
            let offset = heading.left() * (self.plan.formwork.projection.length(width.cm()) / 2.0 + plot.half.y + 0.2);
            let first = (plot.half.x + 14.0).min(axis.length() / 2.0);
            let stops = (0..40)
                .map(|step| first + 4.0 * f64::from(step))
                .take_while(|&at| at <= (axis.length() - plot.half.x).max(first));
            let choices =
                stops.flat_map(|at| [offset, -offset].map(|side| (plot.at(axis.at(at) + side), 0.02 * (at - first))));
            self.name(canvas, &name, choices, plot, axis.middle());
        }
    }

    /// Once for a beam; on the formwork plan, once for each of its sections.
    fn beam_labels(&self, beam: &Beam) -> Vec<(String, Segment, Length)> {
        let stretches = beam.pieces.chunk_by(|one, next| {
            !self.in_full || (one.width, one.height, one.level) == (next.width, next.height, next.level)
        });
        let longest =
            stretches.filter_map(|pieces| pieces.iter().max_by(|a, b| a.axis.length().total_cmp(&b.axis.length())));
        let label = |piece: &BeamPiece| {
            let [width, height] = [piece.width, piece.height].map(|side| self.plan.words.short(side.cm(), 1));
            let name = match (self.in_full, piece.level == Length::ZERO) {
                (false, _) => beam.name.clone(),
                (true, true) => format!("{} {width}×{height}", beam.name),
                (true, false) => format!("{} {width}×{height} ({})", beam.name, self.signed(piece.level)),
            };
            (name, piece.axis, piece.width)
        };
        longest.map(label).collect()
    }

    /// With no good room beside the member, the formwork plan leads a name out and the steel plans leave it off.
    fn name(
        &self,
        canvas: &mut Canvas,
        name: &str,
        choices: impl Iterator<Item = (Plot, f64)>,
        plot: Plot,
        member: Point,
    ) {
        const DEAREST: f64 = 6.0;
        match canvas.board.best(choices).filter(|&(_, cost)| cost < DEAREST) {
            Some((plot, _)) => canvas.write(self.pen(), plot, name, SMALL),
            None if self.in_full => {
                let (plot, _) = canvas.board.around(plot, member, 0.3);
                canvas.leader(&layer::NAME, plot, member);
                canvas.write(self.pen(), plot, name, SMALL);
            }
            None => {}
        }
    }
}
