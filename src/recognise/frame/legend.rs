//! The legend that tells columns which start on the floor from those which go on or end.

use crate::cad::{CurveKind, Text};
use crate::diagnostic::{Diagnostic, warning};
use crate::geometry::{Point, Region, Segment};
use crate::model::{Column, ColumnCourse};
use crate::recognise::choose::cheapest;
use crate::recognise::names::{folded, sorted};
use crate::recognise::plan::shapes::{self, Shape};
use crate::recognise::plan::{Plan, sine};
use crate::recognise::sheet::views::View;
use crate::recognise::sheet::{Sheet, around};

/// In letter heights: how far a sample stands from its words, and one entry from the others.
const SAMPLE_REACH: f64 = 12.0;
const LEGEND_REACH: f64 = 60.0;
const MOST_ENTRIES: usize = 12;

/// How a column is marked, whatever its size and pen.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Marking {
    filled: bool,
    hatched: bool,
    /// Oblique lines through its middle: none, a diagonal, or a cross.
    diagonals: usize,
}

fn marking(plan: &Plan, outline: &Region) -> Marking {
    let inside = || {
        plan.strokes_in(outline.bounds().grown(1.0))
            .filter(|stroke| outline.distance(stroke.line.start).max(outline.distance(stroke.line.end)) < 1.0)
    };
    let has = |kind: CurveKind| {
        let drawn: f64 = inside().filter(|stroke| stroke.kind == kind).map(|stroke| stroke.line.length()).sum();
        drawn > 0.8 * outline.sides().map(Segment::length).sum::<f64>()
    };
    let is_oblique = |line: &Segment| outline.sides().all(|side| sine(side, *line) > 0.05);
    let lines: Vec<Segment> =
        inside().filter(|stroke| !stroke.is_fill()).map(|stroke| stroke.line).filter(is_oblique).collect();
    let central: Vec<&Segment> = lines.iter().filter(|line| line.distance(outline.centroid()) < 1.0).collect();
    let hatched = has(CurveKind::Hatched) || lines.len() > central.len() + 1;
    let diagonals =
        central.first().map_or(0, |first| 1 + usize::from(central.iter().any(|other| sine(**first, **other) > 0.05)));
    Marking { filled: has(CurveKind::Filled), hatched, diagonals: if hatched { 0 } else { diagonals } }
}

fn course(words: &str) -> Option<ColumnCourse> {
    let words = if words.len() < 40 { folded(words) } else { return None };
    let has = |starts: &[&str]| words.split(' ').any(|word| starts.iter().any(|start| word.starts_with(start)));
    match (has(&["NASCE"]), has(&["MORRE"]), has(&["CONTINUA", "PASSA", "SEGUE"])) {
        (true, false, false) => Some(ColumnCourse::Starts),
        (false, true, false) => Some(ColumnCourse::Ends),
        (false, false, true) => Some(ColumnCourse::Continues),
        _ => None,
    }
}

/// The markings that the legend nearest to `view` gives to one course each.
fn entries(sheet: &Sheet, view: &View, cm_per_unit: f64) -> Vec<(Marking, ColumnCourse)> {
    let words = sheet.texts.iter().filter(|text| !view.core.contains(text.centre) && text.height > 0.0);
    let words: Vec<_> = words.filter_map(|text| Some((*text, course(&text.words)?))).collect();
    let starts = words.iter().filter(|(_, course)| *course == ColumnCourse::Starts);
    let Some(first) = cheapest(starts.map(|(text, _)| (text.centre.distance(view.core.centre()), *text))) else {
        return Vec::new();
    };
    let window = around(first.centre, LEGEND_REACH * first.height);
    let legend = View { labels: Vec::new(), names: 0, core: window, window, letter: first.height, title: None };
    let plan = Plan::new(sheet, &legend, cm_per_unit);
    let shapes = shapes::find(&plan);
    let sample = |(text, course): &(&Text, ColumnCourse)| {
        let (at, letter) = (plan.placement.local(text.centre * cm_per_unit), text.height * cm_per_unit);
        let half = Point::polar(text.angle - plan.placement.turn) * (text.width * cm_per_unit / 2.0);
        let distance = |shape: &Shape| {
            [at - half, at, at + half].map(|at| shape.centre().distance(at)).into_iter().fold(f64::MAX, f64::min)
        };
        let samples =
            shapes.iter().filter(|shape| shape.size[1] < 2.0 * SAMPLE_REACH * letter && !shape.outline.contains(at));
        let near =
            samples.map(|shape| (distance(shape), shape)).filter(|(distance, _)| *distance < SAMPLE_REACH * letter);
        Some((marking(&plan, &cheapest(near)?.outline), *course))
    };
    let all: Vec<_> =
        words.iter().filter(|(text, _)| window.contains(text.centre)).take(MOST_ENTRIES).filter_map(sample).collect();
    let is_distinct = |entry: &&(Marking, ColumnCourse)| {
        all.len() > 1 && all.iter().all(|other| other.0 != entry.0 || other.1 == entry.1)
    };
    all.iter().filter(is_distinct).copied().collect()
}

/// Gives each column whose label and layer say nothing the course of the sample that it is marked like.
pub fn apply(sheet: &Sheet, view: &View, plan: &Plan, cm_per_unit: f64, columns: &mut [Column]) {
    let entries = entries(sheet, view, cm_per_unit);
    for column in columns.iter_mut().filter(|column| column.course == ColumnCourse::Continues && !entries.is_empty()) {
        let own = marking(plan, &column.outline);
        column.course = entries.iter().find(|entry| entry.0 == own).map_or(column.course, |entry| entry.1);
    }
}

/// Names the columns that start here. Where most do, they stand on foundations, which hold the floor in their place.
pub fn starting(columns: &mut [Column]) -> Option<Diagnostic> {
    let count = columns.len();
    let mut starting: Vec<&mut Column> =
        columns.iter_mut().filter(|column| column.course == ColumnCourse::Starts).collect();
    let (at, names) = (starting.first()?.outline.centroid(), sorted(starting.iter().map(|column| column.name.clone())));
    if 2 * starting.len() <= count {
        return Some(warning!("columns-start", names = names).at(at));
    }
    starting.iter_mut().for_each(|column| column.course = ColumnCourse::Continues);
    Some(warning!("columns-on-foundations", names = names).at(at))
}
