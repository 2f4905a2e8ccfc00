//! Runs of bars on a plan: one bar stands for each, with its label, its spread and its dimensions.

use std::collections::BTreeMap;

use super::Drawn;
use super::formwork::Formwork;
use crate::detail::{Bar, Face, PlanKind, Role};
use crate::geometry::{Point, Segment, point};
use crate::sheet::draft::{FIGURES, LEVEL, readable, sides};
use crate::sheet::font::{Lettering, plain};
use crate::sheet::labels::{Board, Canvas, Claim, Plot};
use crate::sheet::layer::{self, Layer};
use crate::sheet::shape::{range, whole_cm};
use crate::sheet::steel::{VARIES, diameter};
use crate::wording::{Wording, phrase};

pub const LABEL: Lettering = plain(2.0);
/// What it costs to write over a bar, and over a distribution bar, which breaks to let a text pass.
const BAR_WEIGHT: f64 = 10.0;
const TIE_WEIGHT: f64 = 3.0;
/// A label that costs more than this beside its bar looks for room further out.
const TOLERABLE: f64 = 8.0;
/// What a leader costs, before its length.
const LEADER_COST: f64 = 4.0;
/// A run narrower than this many mm shows every bar and no spread line.
const NARROW: f64 = 5.0;

/// A run with its bar chosen and room kept for its label.
struct Shown<'a> {
    drawn: Drawn<'a>,
    bar: &'a Bar,
    /// Of `bar`, on the paper.
    line: Segment,
    words: String,
    plot: Plot,
    claim: Claim,
}

pub fn draw(canvas: &mut Canvas, formwork: &Formwork, runs: &[Drawn], words: &Wording) {
    // Those with the least freedom choose first, and distribution bars last.
    let (links, mut runs): (Vec<Drawn>, Vec<Drawn>) = runs.iter().partition(|drawn| drawn.run.role == Role::Stirrup);
    runs.sort_by_key(|drawn| (drawn.run.role == Role::Distribution, drawn.run.bars.len()));
    let mut shown: Vec<Shown> = runs.into_iter().map(|drawn| Shown::choose(canvas, formwork, drawn, words)).collect();
    shown.iter_mut().for_each(|run| run.label(canvas, formwork));
    links.into_iter().for_each(|drawn| upright(canvas, formwork, drawn, words));
    shown.iter().for_each(|run| run.leg_lengths(canvas, formwork));
    shown.iter().for_each(|run| run.locate(canvas, formwork));
    for (run, lap) in laps(&shown) {
        let stretch = run.line.between(0.0, formwork.projection.length(lap));
        let said = words.say(&phrase!("plan.lap", length = lap.round()));
        dimension(canvas, &[(stretch, &said)], &[stretch.start, stretch.end]);
    }
    // A short bar has few places for its spread line.
    shown.sort_by(|one, other| one.line.length().total_cmp(&other.line.length()));
    let spreads: Vec<_> = shown.iter().filter_map(|run| run.spread(canvas, formwork)).collect();
    for (line, width) in spreads {
        figure_on(canvas, &layer::SPREAD, line, &format!("({:.0})", formwork.projection.cm(width)), None);
    }
}

/// Links round a column: a dot for each, and the label on a leader.
fn upright(canvas: &mut Canvas, formwork: &Formwork, drawn: Drawn, wording: &Wording) {
    const DOT: f64 = 0.3;
    let places: Vec<Point> = drawn.run.bars.iter().map(|bar| formwork.projection.point(bar.line.middle())).collect();
    for &at in &places {
        canvas.figure.dot(&layer::EXTRA_BAR, at, DOT);
        canvas.board.line(Segment::new(at - LEVEL * DOT, at + LEVEL * DOT), BAR_WEIGHT);
    }
    let words = wording.say(&phrase!("plan.links", label = label_words(drawn, wording)));
    let (plot, _) = canvas.board.around(Plot::sized(&words, LABEL, LEVEL), places[places.len() - 1], 0.3);
    let nearest =
        places.iter().copied().min_by(|one, other| one.distance(plot.centre).total_cmp(&other.distance(plot.centre)));
    canvas.leader(&layer::LABEL, plot, nearest.unwrap_or(plot.centre));
    canvas.write(&layer::LABEL, plot, &words, LABEL);
}

/// The runs that start by lapping the end of another, each with the lap in cm.
fn laps<'a>(shown: &'a [Shown<'a>]) -> Vec<(&'a Shown<'a>, f64)> {
    let mut alike: BTreeMap<_, Vec<&Shown>> = BTreeMap::new();
    for one in shown {
        let Drawn { mark, run } = one.drawn;
        alike.entry((&run.element, run.role, run.face, mark.rebar, run.bars.len())).or_default().push(one);
    }
    let lap = |before: &Shown, after: &Shown| {
        let row = after.drawn.run.bars.iter().position(|bar| std::ptr::eq(bar, after.bar))?;
        let (before, after) = (before.drawn.run.bars[row].line, after.bar.line);
        let in_line = before.across(after.start).abs() + before.across(after.end).abs() < 0.1;
        let lap = before.length() - before.along(after.start);
        (in_line
            && lap > 1.0
            && lap < before.length().min(after.length()) - 1.0
            && before.along(after.end) > before.length())
        .then_some(lap)
    };
    let lapped =
        |runs: &Vec<&Shown>, after: &'a Shown<'a>| Some((after, runs.iter().find_map(|before| lap(before, after))?));
    alike.values().flat_map(|runs| runs.iter().filter_map(|&after| lapped(runs, after))).collect()
}

/// `24 N5 ø8 c/13 C=500`.
pub fn label_words(Drawn { mark, run }: Drawn, words: &Wording) -> String {
    let mut label = format!("{} {} ø{}", run.bars.len(), mark.name(), diameter(mark.rebar, words));
    if let Some(spacing) = run.spacing.filter(|_| run.bars.len() > 1) {
        label += &format!(" c/{}", words.short(spacing.cm(), 1));
    }
    let alike = run.bars.iter().all(|bar| bar.cut_length == run.bars[0].cut_length);
    label += &format!(" C={}", if alike { whole_cm(run.bars[0].cut_length) } else { VARIES.to_owned() });
    if run.place == phrase!("place.lower") {
        label = words.say(&phrase!("plan.first-layer", label = label));
    } else if run.place == phrase!("place.edge-bars") {
        label = words.say(&phrase!("plan.both-faces", label = label, half = run.bars.len() as f64 / 2.0));
    } else if run.role == Role::Rib && run.plan == Some(PlanKind::Bottom) {
        let each = run.bars.iter().take_while(|bar| bar.line == run.bars[0].line).count();
        label = words.say(&phrase!("ribs.in-each", label = label, count = each));
    } else if run.role == Role::Hairpin {
        label = words.say(&phrase!("plan.hairpin", label = label));
    }
    label
}

fn pen(drawn: Drawn) -> &'static Layer {
    match drawn.run.role {
        Role::Distribution => &layer::TIE_BAR,
        Role::Trimming | Role::Hairpin => &layer::EXTRA_BAR,
        _ if drawn.run.plan == Some(PlanKind::Top) => &layer::TOP_BAR,
        _ => &layer::BOTTOM_BAR,
    }
}

/// The bar laid flat on the plan, with its legs turned the way that they point when its label is read.
fn outline(bar: &Bar, formwork: &Formwork) -> Vec<Point> {
    let line = formwork.projection.segment(bar.line);
    let (along, up, scale) = (line.direction(), readable(line.direction()).left(), formwork.projection.length(1.0));
    bar.shape.corners().into_iter().map(|at| line.start + (along * at.x + up * at.y) * scale).collect()
}

/// Places for `plot` along both sides of `line`, the middle of the upper side first. Each touches the line.
fn beside(plot: Plot, line: Segment, gap: f64) -> impl Iterator<Item = (Plot, f64)> {
    const SLIDES: [f64; 9] = [0.0, -0.3, 0.3, -0.6, 0.6, -0.85, 0.85, -1.0, 1.0];
    let half = line.length() / 2.0;
    let play =
        (half - plot.half.x).max(plot.half.x - half + 0.3 * half.min(plot.half.x)).max(0.5 * half.min(plot.half.x));
    let offset = plot.heading.left() * (plot.half.y + gap);
    let place = move |side: f64, slide: f64| plot.at(line.middle() + plot.heading * (slide * play) + offset * side);
    let side =
        move |side: f64, cost: f64| SLIDES.into_iter().map(move |slide| (place(side, slide), cost + 0.5 * slide.abs()));
    side(1.0, 0.0).chain(side(-1.0, 0.8))
}

/// Writes a number along `line` if there is fair room. Beside a `label` it could be read as part of the count, so it
/// takes the other side.
fn figure_on(canvas: &mut Canvas, pen: &'static Layer, line: Segment, words: &str, label: Option<Plot>) {
    const DEAREST: f64 = 3.5;
    let plot = Plot::sized(words, FIGURES, readable(line.direction()));
    let taken = label.map(|label| line.across(label.centre)).filter(|across| across.abs() < 2.0 * LABEL.height);
    let apart = |(plot, _): &(Plot, f64)| taken.is_none_or(|taken| taken * line.across(plot.centre) < 0.0);
    if let Some((plot, _)) =
        canvas.board.best(beside(plot, line, 0.15).filter(apart)).filter(|&(_, cost)| cost <= DEAREST)
    {
        canvas.write(pen, plot, words, FIGURES);
    }
}

/// Dimensions whichever of these `stretches` of a bar has the best room beside it, with lines from those of its ends
/// that are the `tips` of bars.
fn dimension(canvas: &mut Canvas, stretches: &[(Segment, &str)], tips: &[Point]) {
    const OFFSETS: [f64; 6] = [-4.5, 7.0, 4.5, -7.0, -9.5, 9.5];
    let heading = readable(stretches[0].0.direction());
    let up = heading.left();
    let choices = OFFSETS.into_iter().flat_map(|offset| stretches.iter().map(move |&stretch| (stretch, offset)));
    let priced = choices.filter_map(|((line, words), offset)| {
        let drawn = line.shifted(up * offset);
        let (plot, cost) = canvas.board.best(beside(Plot::sized(words, FIGURES, heading), drawn, 0.15).step_by(3))?;
        Some((cost + 0.2 * offset.abs() + canvas.board.line_cost(drawn, 1.0), (line, words), offset, plot))
    });
    let (_, (line, words), offset, plot) = priced.min_by(|one, other| one.0.total_cmp(&other.0)).unwrap_or_else(|| {
        let target = stretches[0].0.middle() + up * OFFSETS[0];
        let (plot, cost) = canvas.board.around(Plot::sized(stretches[0].1, FIGURES, LEVEL), target, 1.0);
        canvas.leader(&layer::DIMENSION, plot, target);
        (cost, stretches[0], OFFSETS[0], plot)
    });
    canvas.figure.measure(line.shifted(up * offset));
    canvas.board.line(line.shifted(up * offset), 2.0);
    for &tip in tips.iter().filter(|&&tip| line.distance(tip) < 0.01) {
        canvas.line(&layer::DIMENSION, vec![tip, tip + up * (offset + 0.8 * offset.signum())], 0.5);
    }
    canvas.write(&layer::DIMENSION, plot, words, FIGURES);
}

/// A bar that ends on another would read as one bent bar.
fn corner_cost(board: &Board, line: Segment) -> f64 {
    let round = |end: Point| board.text_cost(Plot { centre: end, heading: line.direction(), half: point(2.5, 2.5) });
    2.0 * [line.start, line.end]
        .into_iter()
        .filter(|&end| round(end).is_some_and(|cost| cost >= 0.7 * BAR_WEIGHT))
        .count() as f64
}

/// Room for a label on a leader from `line`, with its cost.
fn led_out(board: &Board, plot: Plot, line: Segment) -> (Plot, f64) {
    /// A label across its bar could be taken for that of a bar running the other way.
    const TURNED_COST: f64 = 3.0;
    let turned = [plot, Plot { heading: if plot.heading.x.abs() > 0.99 { LEVEL.left() } else { LEVEL }, ..plot }];
    let found = turned.map(|plot| board.around(plot, line.middle(), 0.3));
    let (plot, cost) = if found[1].1 + TURNED_COST < found[0].1 { found[1] } else { found[0] };
    (plot, cost + LEADER_COST)
}

impl<'a> Shown<'a> {
    /// Draws the bar of the run that leaves the best room for its label.
    fn choose(canvas: &mut Canvas, formwork: &Formwork, drawn: Drawn<'a>, wording: &Wording) -> Self {
        /// Good enough to stop looking: a label across one beam costs about this.
        const GOOD: f64 = 2.2;
        const END_GAP: f64 = 4.0;
        let (bars, words) = (&drawn.run.bars, label_words(drawn, wording));
        let on_paper = |bar: &Bar| formwork.projection.segment(bar.line);
        let plot = Plot::sized(&words, LABEL, readable(on_paper(&bars[0]).direction()));
        let width = on_paper(&bars[0]).across(on_paper(&bars[bars.len() - 1]).start).abs();
        // Off the middle, which leaves room for the slab's name and for the labels of the bars that cross.
        let shares: &[f64] = match drawn.run.role {
            _ if width < NARROW => &[1.0, 0.0],
            Role::Span => &[0.3, 0.7, 0.4, 0.6, 0.2, 0.8, 0.5, 0.1, 0.9],
            Role::Distribution => &[1.0, 0.0, 0.75, 0.25],
            _ => &[0.24, 0.76, 0.36, 0.64, 0.5, 0.13, 0.87, 0.0, 1.0],
        };
        let mut best: (f64, &Bar, Option<Plot>) = (f64::INFINITY, &bars[0], None);
        for (rank, share) in shares.iter().enumerate() {
            let bar = &bars[(share * (bars.len() - 1) as f64).round() as usize];
            let line = on_paper(bar);
            // Bars end to end would read as one.
            let in_line = line.between(-END_GAP, line.length() + END_GAP);
            let own = 0.3 * rank as f64 + canvas.board.line_cost(in_line, 1.8) + corner_cost(&canvas.board, line);
            if own < best.0 {
                let label = canvas.board.best(beside(plot, line, 0.3)).filter(|&(_, cost)| cost < TOLERABLE);
                let cost = own + label.map_or(TOLERABLE, |(_, cost)| cost);
                best = if cost < best.0 { (cost, bar, label.map(|(plot, _)| plot)) } else { best };
            }
            if best.0 < GOOD {
                break;
            }
        }
        let (_, bar, found) = best;
        let mut all: Vec<&Bar> = if width < NARROW { bars.iter().collect() } else { vec![bar] };
        all.dedup_by_key(|bar| bar.line);
        let weight = if drawn.run.role == Role::Distribution { TIE_WEIGHT } else { BAR_WEIGHT };
        all.into_iter().for_each(|bar| canvas.line(pen(drawn), outline(bar, formwork), weight));
        let claim = canvas.board.claim(found.unwrap_or(plot));
        if found.is_none() {
            canvas.board.release(claim);
        }
        Self { drawn, bar, line: on_paper(bar), words, plot, claim }
    }

    /// Settles the label, now that every bar is drawn.
    fn label(&mut self, canvas: &mut Canvas, formwork: &Formwork) {
        canvas.board.release(self.claim);
        // Beyond a hook, where the bar's own leg is in the way.
        let clear = beside(self.plot, self.line, 2.2).map(|(plot, cost)| (plot, cost + 3.0));
        let lane = self.lane(formwork);
        let priced = beside(self.plot, self.line, 0.3).chain(clear).filter_map(|(plot, own)| {
            let blocks = lane.is_some_and(|lane| (lane - plot.centre).dot(plot.heading).abs() < plot.half.x);
            Some((plot, own + canvas.board.text_cost(plot)? + if blocks { 2.0 } else { 0.0 }))
        });
        let near = priced.min_by(|one, other| one.1.total_cmp(&other.1));
        match near.filter(|&(_, cost)| cost < TOLERABLE) {
            Some((plot, _)) => self.plot = plot,
            None => {
                let (far, far_cost) = led_out(&canvas.board, self.plot, self.line);
                let near = near.filter(|&(_, cost)| cost < far_cost);
                self.plot = near.map_or(far, |(plot, _)| plot);
                if near.is_none() {
                    canvas.leader(&layer::LABEL, far, self.foot(&canvas.board, far));
                }
            }
        }
        // Air before the count, so that no other number runs into it.
        let air = Plot { half: self.plot.half + point(0.6, 0.0), ..self.plot };
        canvas.board.claim(air.at(air.centre - air.heading * 0.6));
        canvas.figure.text(&layer::LABEL, self.plot.text(&self.words, LABEL));
    }

    /// Where the spread line of a bar that is shorter than its label had best cross: at the end in the slab.
    fn lane(&self, formwork: &Formwork) -> Option<Point> {
        if self.drawn.run.bars.len() < 3 || self.line.length() > 2.4 * self.plot.half.x {
            return None;
        }
        let (from, to) = *formwork.over_supports(self.line).first()?;
        Some(self.line.start.lerp(self.line.end, if from + to < self.line.length() { 0.85 } else { 0.15 }))
    }

    /// Where on the bar a leader to `plot` starts: not where another bar crosses it.
    fn foot(&self, board: &Board, plot: Plot) -> Point {
        let [left, right, ..] = plot.corners();
        let cost = |at: Point| {
            let leader = Segment::new(at, if left.distance(at) < right.distance(at) { left } else { right });
            let across = self.line.direction().left() * 2.0;
            let crossing = board.line_cost(Segment::new(at - across, at + across), 1.0);
            0.2 * leader.length() + crossing + board.line_cost(leader, 0.5)
        };
        let feet = [0.5, 0.35, 0.65, 0.2, 0.8, 0.08, 0.92].map(|share| self.line.start.lerp(self.line.end, share));
        feet.map(|at| (at, cost(at)))
            .into_iter()
            .min_by(|one, other| one.1.total_cmp(&other.1))
            .map_or(left, |(at, _)| at)
    }

    /// Of a bent bar, and the range of a straight one that varies. The steel table has those that find no room.
    fn leg_lengths(&self, canvas: &mut Canvas, formwork: &Formwork) {
        let (shape, bars) = (&self.bar.shape, &self.drawn.run.bars);
        let main = range(bars.iter().map(|bar| bar.shape.legs[bar.shape.main].length));
        if shape.legs.len() > 1 || main != whole_cm(shape.legs[0].length) {
            figure_on(canvas, &layer::LABEL, self.line, &main, Some(self.plot));
        }
        let corners = outline(self.bar, formwork);
        for (index, leg) in sides(&corners).enumerate().filter(|&(index, _)| index.abs_diff(shape.main) == 1) {
            let (words, outwards) = (whole_cm(shape.legs[index].length), self.line.direction());
            let outwards = if index < shape.main { -outwards } else { outwards };
            let plot = Plot::sized(&words, FIGURES, readable(outwards));
            let (tip, down) =
                if index < shape.main { (leg.start, -leg.direction()) } else { (leg.end, leg.direction()) };
            let at = |from: Point, way: Point| plot.at(from + way * (plot.reach(way) + 0.3));
            let past_the_tip = tip + down * (plot.half.y - leg.length() + 0.4).max(0.0);
            let choices = [(at(leg.middle(), outwards), 0.0), (at(past_the_tip, -outwards), 0.6), (at(tip, down), 0.8)];
            if let Some((plot, _)) = canvas.board.best(choices).filter(|&(_, cost)| cost < 5.0) {
                canvas.write(&layer::LABEL, plot, &words, FIGURES);
            }
        }
    }

    /// Dimensions a top bar that passes over a support, from the support's face to the bar's end.
    fn locate(&self, canvas: &mut Canvas, formwork: &Formwork) {
        /// An end this many cm from a support, or nearer, is located by it.
        const AT_SUPPORT: f64 = 8.0;
        if self.drawn.run.face != Face::Top {
            return;
        }
        let (line, over) = (self.line, formwork.over_supports(self.line));
        let (Some(first), Some(last)) = (over.first(), over.last()) else { return };
        let arms = [line.between(0.0, first.0), line.between(last.1, line.length())];
        if arms.iter().any(|arm| formwork.projection.cm(arm.length()) < AT_SUPPORT) {
            return;
        }
        let words = arms.map(|arm| format!("{:.0}", formwork.projection.cm(arm.length())));
        dimension(canvas, &[(arms[0], &words[0]), (arms[1], &words[1])], &[line.start, line.end]);
    }

    /// Draws the line from the run's first bar to its last, and gives it with the run's width.
    fn spread(&self, canvas: &mut Canvas, formwork: &Formwork) -> Option<(Segment, f64)> {
        let bars = &self.drawn.run.bars;
        let [first, last] = [bars.first()?, bars.last()?].map(|bar| formwork.projection.segment(bar.line));
        let width = first.across(last.start).abs();
        if width < NARROW {
            return None;
        }
        let spans = [first, self.line, last].map(|bar| [bar.start, bar.end].map(|end| self.line.along(end)));
        let from = spans.iter().map(|span| span[0].min(span[1])).fold(f64::MIN, f64::max);
        let to = spans.iter().map(|span| span[0].max(span[1])).fold(f64::MAX, f64::min);
        // Square to the bars where the first and the last overlap; else on the slant, as the run goes.
        let across = |share: f64| match to - from > NARROW {
            true => [first, last].map(|bar| bar.nearest(self.line.at(from + share * (to - from)))),
            false => [first, last].map(|bar| bar.start.lerp(bar.end, share)),
        };
        let mut best = (f64::INFINITY, Segment::default());
        for (rank, share) in [0.2, 0.8, 0.12, 0.88, 0.3, 0.7, 0.42, 0.58, 0.05, 0.95].into_iter().enumerate() {
            let [start, end] = across(share);
            let line = Segment::new(start, end);
            let on_the_bar = line.crossing(self.line, 0.1).is_some();
            let in_a_beam = formwork.over_supports(line).iter().any(|(from, to)| to - from > 0.5 * line.length());
            let faults = if on_the_bar { 0.0 } else { 100.0 } + if in_a_beam { 14.0 } else { 0.0 };
            let cost = 0.2 * rank as f64 + canvas.board.line_cost(line, 2.2) + faults;
            best = if cost < best.0 { (cost, line) } else { best };
            if best.0 <= 0.2 * (rank + 1) as f64 {
                break;
            }
        }
        let line = best.1;
        let meeting = line.line_crossing(self.line).unwrap_or(line.middle());
        let dot = self.line.nearest(meeting);
        let bent = dot.distance(meeting) > 0.2;
        let points = if bent { vec![line.start, dot, line.end] } else { vec![line.start, line.end] };
        canvas.line(&layer::SPREAD, points, 2.5);
        for end in [line.start, line.end].into_iter().filter(|end| end.distance(dot) > 1.0) {
            canvas.figure.arrowhead(&layer::SPREAD, Segment::new(dot, end));
        }
        canvas.figure.dot(&layer::SPREAD, dot, 0.55);
        (!bent).then_some((line, width))
    }
}
