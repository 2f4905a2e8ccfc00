use serde::Serialize;

use super::{place, rounded};
use crate::detail::{Face, Mark, Run};

#[derive(Serialize)]
pub struct MarkRecord<'a> {
    mark: String,
    steel: &'static str,
    diameter_mm: f64,
    count: usize,
    length_cm: f64,
    mass_kg: f64,
    runs: Vec<RunRecord<'a>>,
}

#[derive(Serialize)]
struct RunRecord<'a> {
    element: &'a str,
    face: &'static str,
    count: usize,
    spacing_cm: Option<f64>,
    lines_cm: Vec<[f64; 4]>,
}

impl<'a> MarkRecord<'a> {
    pub fn new(mark: &'a Mark) -> Self {
        Self {
            mark: mark.name(),
            steel: mark.rebar.steel().name(),
            diameter_mm: mark.rebar.diameter_mm(),
            count: mark.count(),
            length_cm: rounded(mark.total_length().cm() / mark.count() as f64),
            mass_kg: rounded(mark.mass().kg()),
            runs: mark.runs.iter().map(run_record).collect(),
        }
    }
}

fn run_record(run: &Run) -> RunRecord<'_> {
    let in_plan = run.bars.iter().filter(|_| run.face != Face::Other);
    let ends = in_plan.map(|bar| (place(bar.line.start), place(bar.line.end)));
    RunRecord {
        element: &run.element,
        face: match run.face {
            Face::Bottom => "bottom",
            Face::Top => "top",
            Face::Other => "other",
        },
        count: run.bars.len(),
        spacing_cm: run.spacing.map(|spacing| rounded(spacing.cm())),
        lines_cm: ends.map(|([x1, y1], [x2, y2])| [x1, y1, x2, y2]).collect(),
    }
}
