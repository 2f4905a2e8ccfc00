//! `results.json`, and the part of it that `inspect --json` prints. Fields are only ever added to this format.

mod bars;
mod building;
mod building_members;
mod layout;
mod members;
mod ribs;

use serde::Serialize;

use self::bars::MarkRecord;
use self::building::BuildingRecord;
use self::members::{BeamRecord, ColumnRecord, SlabRecord, WallRecord};
use crate::check::Check;
use crate::diagnostic::Diagnostic;
use crate::geometry::Point;
use crate::model::{Floor, SlabKind};
use crate::nbr::EDITION;
use crate::outcome::{DesignedFloor, Outcome, ReadFloor};
use crate::wording::Wording;

const FORMAT: u32 = 1;

#[derive(Serialize, Default)]
struct Results<'a> {
    format: u32,
    standard: &'static str,
    floors: Vec<FloorRecord<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    building: Option<BuildingRecord<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steel_kg: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    checks: Option<Vec<CheckRecord<'a>>>,
    diagnostics: Vec<DiagnosticRecord<'a>>,
}

#[derive(Serialize)]
struct FloorRecord<'a> {
    name: &'a str,
    repeat: u32,
    columns: Vec<ColumnRecord<'a>>,
    beams: Vec<BeamRecord<'a>>,
    walls: Vec<WallRecord<'a>>,
    slabs: Vec<SlabRecord<'a>>,
    stairs: Vec<SlabRecord<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    bars: Option<Vec<MarkRecord<'a>>>,
}

#[derive(Serialize)]
struct CheckRecord<'a> {
    floor: &'a str,
    element: &'a str,
    clause: &'a str,
    name: String,
    demand: f64,
    capacity: f64,
    unit: &'a str,
    ok: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    remedy: Option<String>,
}

#[derive(Serialize)]
struct DiagnosticRecord<'a> {
    code: &'a str,
    severity: &'a str,
    message: String,
    fix: String,
    floor: Option<&'a str>,
    element: Option<&'a str>,
    at_cm: Option<[f64; 2]>,
}

pub fn results(outcome: &Outcome) -> Vec<u8> {
    let floors = || outcome.floors.iter();
    let checks =
        floors().flat_map(|designed| designed.checks.iter().map(|check| check_record(&designed.floor.name, check)));
    let of_columns = outcome.building.iter().flat_map(|building| {
        let floor = |storey: usize| &outcome.floors[building.forces.storeys[storey].floor].floor.name;
        building.columns.checks().map(move |(storey, check)| check_record(floor(storey), check))
    });
    // Those of columns and footings lie on the lowest floor's drawing.
    let diagnostics = outcome
        .lots()
        .flat_map(|lot| findings(&lot.floor().unwrap_or(&outcome.floors[0]).floor.name, lot.diagnostics()));
    layout::to_bytes(&Results {
        format: FORMAT,
        standard: EDITION,
        floors: floors().map(designed_record).collect(),
        building: outcome.building.as_ref().map(|building| BuildingRecord::new(building, outcome)),
        steel_kg: Some(rounded(outcome.steel_mass().kg())),
        checks: Some(checks.chain(of_columns).collect()),
        diagnostics: diagnostics.collect(),
    })
}

/// The recognition fields alone.
pub fn inspection(floors: &[ReadFloor]) -> Vec<u8> {
    layout::to_bytes(&Results {
        format: FORMAT,
        standard: EDITION,
        floors: floors
            .iter()
            .map(|read| floor_record(&read.floor, |slab| SlabRecord::new(&read.floor.slabs[slab], &read.panels[slab])))
            .collect(),
        diagnostics: floors.iter().flat_map(|read| findings(&read.floor.name, &read.diagnostics)).collect(),
        ..Results::default()
    })
}

/// The same layout for input that could not be read.
pub fn refusal(fault: &Diagnostic) -> Vec<u8> {
    let diagnostics = vec![diagnostic_record(None, fault)];
    layout::to_bytes(&Results { format: FORMAT, standard: EDITION, diagnostics, ..Results::default() })
}

fn floor_record<'a>(floor: &'a Floor, slab: impl Fn(usize) -> SlabRecord<'a>) -> FloorRecord<'a> {
    let records = |stairs: bool| {
        (0..floor.slabs.len())
            .filter(|&index| (floor.slabs[index].kind == SlabKind::Stair) == stairs)
            .map(&slab)
            .collect()
    };
    FloorRecord {
        name: &floor.name,
        repeat: floor.repeat,
        columns: floor.columns.iter().map(ColumnRecord::new).collect(),
        beams: floor.beams.iter().map(BeamRecord::new).collect(),
        walls: floor.walls.iter().map(WallRecord::new).collect(),
        slabs: records(false),
        stairs: records(true),
        bars: None,
    }
}

fn designed_record(designed: &DesignedFloor) -> FloorRecord<'_> {
    let mut record = floor_record(&designed.floor, |index| {
        let mut slab = SlabRecord::new(&designed.floor.slabs[index], &designed.panels[index]);
        slab.add_design(designed, index);
        slab
    });
    for (index, beam) in record.beams.iter_mut().enumerate() {
        beam.add_design(designed, index);
    }
    for (column, load) in record.columns.iter_mut().zip(&designed.frame.column_loads) {
        column.load_kn = Some(rounded(load.total().kn()));
    }
    record.bars = Some(designed.marks.iter().map(MarkRecord::new).collect());
    record
}

fn check_record<'a>(floor: &'a str, check: &'a Check) -> CheckRecord<'a> {
    let english = Wording::english();
    CheckRecord {
        floor,
        element: &check.element,
        clause: check.clause,
        name: english.say(&check.name),
        demand: rounded(check.demand),
        capacity: rounded(check.capacity),
        unit: check.unit,
        ok: check.ok(),
        remedy: check.remedy.as_ref().map(|remedy| english.say(remedy)),
    }
}

fn findings<'a>(floor: &'a str, diagnostics: &'a [Diagnostic]) -> impl Iterator<Item = DiagnosticRecord<'a>> {
    diagnostics.iter().map(move |finding| diagnostic_record(Some(floor), finding))
}

fn diagnostic_record<'a>(floor: Option<&'a str>, finding: &'a Diagnostic) -> DiagnosticRecord<'a> {
    DiagnosticRecord {
        code: finding.code,
        severity: finding.severity.name(),
        message: Wording::english().say(&finding.message()),
        fix: Wording::english().say(&finding.fix()),
        floor,
        element: finding.element.as_deref(),
        at_cm: finding.at.map(place),
    }
}

/// To four decimals. JSON has no infinity, and a script expects a number where there is one.
fn rounded(value: f64) -> f64 {
    const GREATEST: f64 = 1e11;
    // Adding zero turns -0 into 0.
    (value.clamp(-GREATEST, GREATEST) * 1e4).round() / 1e4 + 0.0
}

/// To a tenth of a millimetre.
fn place(at: Point) -> [f64; 2] {
    [at.x, at.y].map(|value| (value * 100.0).round() / 100.0 + 0.0)
}

fn places(points: &[Point]) -> Vec<[f64; 2]> {
    points.iter().copied().map(place).collect()
}
