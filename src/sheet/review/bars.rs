//! The schedule's lines, and where each run of bars lies.

use super::data::{MarkLine, Number, RunLine, Trace};
use super::plotter::Plotter;
use super::printed::picture;
use super::scribe::Scribe;
use crate::detail::{Face, Mark, PlanKind, Role, Run};
use crate::geometry::{Point, Segment, point};
use crate::sheet::plan::label_words;
use crate::sheet::shape::{leg_lengths, sketch};
use crate::sheet::view::Drawn;

/// In mm.
const SKETCH: Point = point(44.0, 16.0);
/// How far from an even spread a bar may lie and be drawn in it, in cm.
const UNEVENNESS: f64 = 0.2;

pub fn marks(marks: &[Mark]) -> Vec<MarkLine> {
    let line = |mark: &Mark| {
        let variants = mark.variants();
        let bars: Vec<_> = variants.iter().map(|(bar, _)| *bar).collect();
        let figure = bars.first().map(|bar| sketch(&bar.shape, &leg_lengths(&bars), SKETCH)).unwrap_or_default();
        MarkLine {
            number: mark.number,
            steel: mark.rebar.steel().name(),
            diameter: Number::rounded(mark.rebar.diameter_mm(), 1),
            count: mark.count(),
            cuts: variants.iter().map(|(bar, count)| (Number::rounded(bar.cut_length.cm(), 0), *count)).collect(),
            metres: Number::rounded(mark.total_length().metres(), 1),
            mass: Number::rounded(mark.mass().kg(), 2),
            shape: picture(&figure, |text| text.words.as_str().into()),
        }
    };
    marks.iter().map(line).collect()
}

pub fn runs(marks: &[Mark], scribe: &Scribe, plotter: Plotter) -> Vec<RunLine> {
    let line = |Drawn { mark, run }: Drawn| RunLine {
        mark: mark.number,
        member: run.element.clone(),
        place: scribe.say(&run.place),
        label: scribe.write(|words| label_words(Drawn { mark, run }, words)),
        count: run.bars.len(),
        mass: Number::rounded(mark.rebar.mass(run.bars.iter().map(|bar| bar.cut_length).sum()).kg(), 2),
        plan: run.plan.map(|plan| on_plan(run, plan, plotter)),
    };
    marks.iter().flat_map(|mark| mark.runs.iter().map(move |run| Drawn { mark, run })).map(line).collect()
}

fn on_plan(run: &Run, plan: PlanKind, plotter: Plotter) -> Trace {
    let style = match (plan, run.face) {
        _ if run.role == Role::Stirrup => "bottom link",
        (PlanKind::Bottom, Face::Other) => "bottom tie",
        (PlanKind::Bottom, _) => "bottom",
        (PlanKind::Top, Face::Top) => "top",
        (PlanKind::Top | PlanKind::Topping, _) => "top tie",
    };
    let lines: Vec<Segment> = run.bars.iter().map(|bar| bar.line).collect();
    spread(style, &lines, plotter)
}

/// Lines that are evenly spread are given by the first and the last.
pub fn spread(style: &'static str, lines: &[Segment], plotter: Plotter) -> Trace {
    let trace = |lines: &[Segment], count: Option<usize>| Trace {
        style,
        paths: lines.iter().map(|&line| plotter.segment(line)).collect(),
        count,
        mark: None,
    };
    let [first, _, .., last] = *lines else { return trace(lines, None) };
    let is_in_step = |(index, line): (usize, &Segment)| {
        let share = index as f64 / (lines.len() - 1) as f64;
        let misses = [(first.start, last.start, line.start), (first.end, last.end, line.end)];
        misses.iter().all(|(from, to, at)| from.lerp(*to, share).distance(*at) <= UNEVENNESS)
    };
    if lines.iter().enumerate().all(is_in_step) { trace(&[first, last], Some(lines.len())) } else { trace(lines, None) }
}
