//! The columns, the footings and their bars, within `building`. Coordinates are those of the lowest floor's drawing.

use serde::Serialize;

use super::bars::MarkRecord;
use super::{place, places, rounded};
use crate::columns::DesignedColumns;
use crate::design::LiftSteel;
use crate::detail::{DetailedColumn, DetailedFooting};
use crate::units::*;

#[derive(Serialize)]
pub struct MemberRecords<'a> {
    columns: Vec<LiftRecord<'a>>,
    footings: Vec<FootingRecord<'a>>,
    bars: Vec<MarkRecord<'a>>,
}

#[derive(Serialize)]
struct LiftRecord<'a> {
    name: &'a str,
    storey: usize,
    nd_kn: f64,
    steel_cm2: f64,
    outline_cm: Vec<[f64; 2]>,
    bar_count: usize,
    diameter_mm: f64,
    bars_cm: Vec<[f64; 2]>,
    tie_mm: f64,
    tie_spacing_cm: f64,
    slenderness: [f64; 2],
    md_knm: f64,
    mrd_knm: f64,
}

#[derive(Serialize)]
struct FootingRecord<'a> {
    column: &'a str,
    name: &'a str,
    load_kn: f64,
    size_cm: [f64; 3],
    edge_height_cm: f64,
    outline_cm: Vec<[f64; 2]>,
    pressure_mpa: f64,
}

impl<'a> MemberRecords<'a> {
    pub fn new(designed: &'a DesignedColumns) -> Self {
        let lifts = |column: &'a DetailedColumn| column.lifts.iter().map(|lift| lift_record(&column.name, &lift.steel));
        Self {
            columns: designed.stacks.iter().flat_map(lifts).collect(),
            footings: designed.footings().map(footing_record).collect(),
            bars: designed.marks.iter().map(MarkRecord::new).collect(),
        }
    }
}

fn lift_record<'a>(name: &'a str, lift: &LiftSteel) -> LiftRecord<'a> {
    let in_plan = |own: &[_]| own.iter().map(|&at| place(lift.profile.place(at))).collect();
    LiftRecord {
        name,
        storey: lift.storey + 1,
        nd_kn: rounded(lift.axial.kn()),
        steel_cm2: rounded(lift.cage.area().cm2()),
        outline_cm: in_plan(&lift.profile.outline.outline),
        bar_count: lift.cage.bars.len(),
        diameter_mm: lift.cage.rebar.diameter_mm(),
        bars_cm: in_plan(&lift.cage.bars),
        tie_mm: lift.cage.tie.diameter_mm(),
        tie_spacing_cm: rounded(lift.tie_spacing.cm()),
        slenderness: lift.slenderness.each_ref().map(|along| rounded(along.ratio())),
        md_knm: rounded(lift.worst.resultant().knm()),
        mrd_knm: rounded(lift.worst.resistance.knm()),
    }
}

fn footing_record<'a>((column, footing): (&'a DetailedColumn, &'a DetailedFooting)) -> FootingRecord<'a> {
    let (steel, pad) = (&footing.steel, &footing.steel.pad);
    FootingRecord {
        column: &column.name,
        name: &steel.name,
        load_kn: rounded(steel.load.total().kn()),
        size_cm: [pad.size[0], pad.size[1], pad.height].map(Length::cm).map(rounded),
        edge_height_cm: rounded(pad.skirt.cm()),
        outline_cm: places(&steel.outline().outline),
        pressure_mpa: rounded(steel.pressure.mpa()),
    }
}
