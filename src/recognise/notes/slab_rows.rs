//! Gives each slab what its row of a table says.

use std::collections::HashMap;
use std::mem::discriminant;
use std::ops::RangeInclusive;

use super::area_loads::{added_load, slab_list};
use super::clause::Topic;
use super::page::Page;
use super::quantity::{KN_PER_KGF, Measure, PLAUSIBLE_AREA_LOAD, Unit, figures, is_value, number};
use super::slab_table::{Column, Field, Row, SlabTable};
use super::words::{fold, key, pattern};
use crate::diagnostic::{Diagnostic, note, warning};
use crate::geometry::{Bounds, Index, Point};
use crate::model::{Floor, Ribs, Slab, SlabKind, Source, Sourced};
use crate::nbr::CONCRETE_WEIGHT;
use crate::project::FloorEntry;
use crate::units::*;

const PLAUSIBLE_THICKNESS_CM: RangeInclusive<f64> = 5.0..=100.0;
const GREATEST_RISE_CM: f64 = 300.0;
/// Two figures within this share of each other are one figure, rounded.
const ROUNDING: f64 = 0.03;

/// What is wrong with a table's rows; each list is of slabs or cells.
#[derive(Default)]
struct Doubts {
    unusable: Vec<String>,
    conflicting: Vec<String>,
    summed: Vec<String>,
    missing_local_loads: Vec<String>,
    resized: Vec<String>,
}

struct Reader<'a> {
    table: &'a SlabTable,
    /// For loads whose unit the table does not give.
    guessed_unit: Option<Unit>,
    /// Where the plan gives a slab's thickness.
    thickness_labels: Index<Point>,
    doubts: Doubts,
}

pub fn apply(table: &SlabTable, pages: &[Page], entry: &FloorEntry, floor: &mut Floor) -> Vec<Diagnostic> {
    let labels = pages
        .iter()
        .flat_map(Page::free_words)
        .filter(|word| pattern!("(^|[ (])(h|e|esp[.]?) ?[=:]? ?[0-9]").is_match(&word.folded));
    let thickness_labels = Index::new(labels.map(|word| (Bounds::of([word.at]), word.at)));
    let mut reader = Reader { table, guessed_unit: guessed_unit(table), thickness_labels, doubts: Doubts::default() };
    let rows: HashMap<&String, &Row> =
        table.rows.iter().flat_map(|row| row.names.iter().map(move |name| (name, row))).collect();
    let mut used = Vec::new();
    for slab in &mut floor.slabs {
        if let Some(row) = rows.get(&key(&slab.name)) {
            reader.read(row, entry, slab);
            used.push(slab.name.clone());
        }
    }
    let is_read = |column: &&Column| !matches!(column.field, Field::Name | Field::Ignored | Field::Unknown);
    let columns: Vec<&String> = table.columns.iter().filter(is_read).map(|column| &column.heading).collect();
    let mut findings = vec![note!("table-used", columns = columns, slabs = slab_list(used, floor.slabs.len()))];
    findings.extend(reader.findings());
    findings.into_iter().map(|finding| finding.at(table.at)).collect()
}

fn cells<'a>(table: &'a SlabTable, row: &'a Row, field: Field) -> impl Iterator<Item = (&'a Column, &'a String)> {
    let is_filled = |cell: &str| cell.contains(char::is_alphanumeric);
    table.columns.iter().zip(&row.cells).filter(move |(column, cell)| column.field == field && is_filled(cell))
}

/// A cell that holds one number, in the unit that it or its column gives, else in `usual`.
fn amount(cell: &str, column: &Column, measure: Measure, usual: Option<Unit>) -> Option<f64> {
    let text = fold(cell);
    let figure = figures(&text).next().filter(|_| is_value(text.trim_start_matches(['h', 'e'])))?;
    let unit = figure.unit.or(column.unit).or(usual).filter(|unit| unit.measure == measure)?;
    Some(unit.value(figure.digits) * if text.starts_with('-') { -1.0 } else { 1.0 })
}

/// In cm. A joist slab's may be written as filler plus topping.
pub fn thickness(table: &SlabTable, row: &Row) -> Option<f64> {
    let (column, cell) = cells(table, row, Field::Thickness).next()?;
    let usual = Unit { measure: Measure::Length, factor: if cell.starts_with("0") { 100.0 } else { 1.0 } };
    let layers = cell.split('(').next()?.split('+').map(|layer| amount(layer, column, Measure::Length, Some(usual)));
    layers.sum::<Option<f64>>().filter(|total| PLAUSIBLE_THICKNESS_CM.contains(total))
}

/// Loads in kgf/m² run into hundreds and in kN/m² into units; smaller ones could be either kN or tf.
fn guessed_unit(table: &SlabTable) -> Option<Unit> {
    let mut greatest = 0.0_f64;
    for (column, cell) in table.rows.iter().flat_map(|row| table.columns.iter().zip(&row.cells)) {
        if matches!(column.field, Field::Load(_)) && column.unit.is_none() {
            greatest = greatest.max(number(cell));
        }
    }
    let factor = match greatest {
        50.0.. => KN_PER_KGF,
        1.0..=15.0 => 1.0,
        _ => return None,
    };
    Some(Unit { measure: Measure::AreaLoad, factor })
}

impl Reader<'_> {
    fn read(&mut self, row: &Row, entry: &FloorEntry, slab: &mut Slab) {
        let (own, kind) = (entry.slab.get(&slab.name), slab.kind.clone());
        self.read_kind(row, slab);
        if own.is_some_and(|own| own.kind.is_some()) && discriminant(&kind) != discriminant(&slab.kind) {
            slab.kind = kind;
        }
        if own.is_none_or(|own| own.thickness.is_none()) {
            self.read_thickness(row, slab);
        }
        if own.is_none_or(|own| own.level.is_none()) {
            self.read_level(row, slab);
        }
        self.read_loads(row, slab);
        let says_yes = |(_, cell): (_, &String)| !pattern!("^(nao|no|n|0)$").is_match(&fold(cell));
        if cells(self.table, row, Field::HasLocalLoads).any(says_yes) && slab.loads.lines.is_empty() {
            self.doubts.missing_local_loads.push(slab.name.clone());
        }
    }

    fn reject(&mut self, row: &Row, column: &Column, cell: &str) {
        self.doubts.unusable.push(format!("{}: {} = {cell}", row.cells[0], column.heading));
    }

    fn read_kind(&mut self, row: &Row, slab: &mut Slab) {
        let Some((column, cell)) = cells(self.table, row, Field::Kind).next() else { return };
        let kind = fold(cell);
        if slab.kind == SlabKind::Stair || kind.contains("escada") {
            slab.kind = SlabKind::Stair;
        } else if pattern!("^(laje )?(macica|mac[.]?|solid|convencional)( armada)?$").is_match(&kind) {
            slab.kind = SlabKind::Solid;
        } else if pattern!("trel|vigot|nerv|pre[- ]?(mold|fab|laje)|alveolar|ribbed|joist|waffle").is_match(&kind) {
            let drawn = if let SlabKind::Ribbed(ribs) = &slab.kind { ribs.clone() } else { Ribs::default() };
            let is_waffle = pattern!("nerv|waffle").is_match(&kind) && drawn.direction.is_none();
            let two_way = !pattern!("1 ?d|unidir").is_match(&kind)
                && (drawn.two_way || is_waffle || pattern!("2 ?d|bidir").is_match(&kind));
            let fillers =
                cells(self.table, row, Field::Filler).chain(cells(self.table, row, Field::Load(Topic::Extra)));
            let fillers = fillers.map(|(_, cell)| cell.as_str()).filter(|cell| !is_value(&fold(cell)));
            let description = Some([cell.as_str()].into_iter().chain(fillers).collect::<Vec<_>>().join("; "));
            slab.kind = SlabKind::Ribbed(Ribs { description, two_way, ..drawn });
        } else {
            self.reject(row, column, cell);
        }
    }

    fn read_thickness(&mut self, row: &Row, slab: &mut Slab) {
        let Some((column, cell)) = cells(self.table, row, Field::Thickness).next() else { return };
        let Some(listed) = thickness(self.table, row) else { return self.reject(row, column, cell) };
        if !self.thickness_labels.near(slab.clear.bounds()).any(|&at| slab.clear.contains(at)) {
            slab.thickness = cm(listed);
            self.doubts.resized.push(slab.name.clone());
        } else if (listed - slab.thickness.cm()).abs() >= 0.1 {
            self.doubts.conflicting.push(format!("{}: {} = {cell}", slab.name, column.heading));
        }
    }

    fn read_level(&mut self, row: &Row, slab: &mut Slab) {
        let usual = Some(Unit { measure: Measure::Length, factor: 1.0 });
        for (column, cell) in cells(self.table, row, Field::Rise).chain(cells(self.table, row, Field::Drop)) {
            let listed = amount(cell, column, Measure::Length, usual).filter(|rise| rise.abs() <= GREATEST_RISE_CM);
            match listed.map(|rise| if column.field == Field::Drop { -rise.abs() } else { rise }) {
                None => self.reject(row, column, cell),
                Some(rise) if slab.level == Length::ZERO => slab.level = cm(rise),
                Some(rise) if (rise - slab.level.cm()).abs() < 0.5 => {}
                Some(_) => self.doubts.conflicting.push(format!("{}: {} = {cell}", slab.name, column.heading)),
            }
        }
    }

    /// The sum of the row's loads of these kinds, in kN/m², with the cells that gave it.
    fn load(&mut self, row: &Row, topics: &[Topic]) -> Option<(f64, String)> {
        let (mut sum, mut words) = (0.0, Vec::new());
        for (column, cell) in topics.iter().flat_map(|&topic| cells(self.table, row, Field::Load(topic))) {
            let value = amount(cell, column, Measure::AreaLoad, self.guessed_unit);
            match value.filter(|value| *value == 0.0 || PLAUSIBLE_AREA_LOAD.contains(value)) {
                Some(value) => {
                    sum += value;
                    words.push(format!("{}: {} = {cell}", row.cells[0], column.heading));
                }
                // A column headed "Enchimento" may name the filler instead of weighing it.
                None if column.field == Field::Load(Topic::Extra) && !is_value(&fold(cell)) => {}
                None => self.reject(row, column, cell),
            }
        }
        (!words.is_empty()).then(|| (sum, words.join("; ")))
    }

    fn read_loads(&mut self, row: &Row, slab: &mut Slab) {
        let sourced = |(value, words): (f64, String)| Sourced::new(kn_m2(value), Source::Drawing(words));
        if let Some(live) = self.load(row, &[Topic::Live]) {
            slab.loads.live = sourced(live);
        }
        if let Some(weight) = self.load(row, &[Topic::SelfWeight]).filter(|weight| weight.0 > 0.0) {
            let share = kn_m2(weight.0) / (CONCRETE_WEIGHT * slab.thickness);
            // A solid slab's weight goes on following its thickness, which the project file may change.
            if slab.kind != SlabKind::Solid || share > 1.0 + ROUNDING {
                slab.loads.self_weight = Some(sourced(weight));
            } else if share < 1.0 - ROUNDING {
                self.doubts.conflicting.push(weight.1);
            }
        }
        let total = self.load(row, &[Topic::Permanent]);
        let parts = self.load(row, &[Topic::Flooring, Topic::Extra, Topic::Wall]);
        let has_flooring = |column: &Column| matches!(column.field, Field::Load(Topic::Permanent | Topic::Flooring));
        let kept = if self.table.columns.iter().any(has_flooring) { 0.0 } else { slab.loads.finishes.value.kn_m2() };
        let sum = parts.as_ref().map_or(0.0, |parts| parts.0);
        let (added, is_doubtful) =
            added_load(total.as_ref().map(|total| total.0), sum, slab.self_weight().value.kn_m2());
        self.doubts.summed.extend(is_doubtful.then(|| slab.name.clone()));
        let words: Vec<String> = total.into_iter().chain(parts).map(|load| load.1).collect();
        if !words.is_empty() {
            slab.loads.finishes = sourced((kept + added, words.join("; ")));
        }
    }

    fn findings(self) -> impl Iterator<Item = Diagnostic> {
        let is_unread_load = |column: &&Column| {
            let has_load_unit =
                column.unit.is_some_and(|unit| matches!(unit.measure, Measure::AreaLoad | Measure::LineLoad));
            column.field == Field::Unknown && (has_load_unit || Topic::of(&fold(&column.heading)) == Some(Topic::Load))
        };
        let unread = self.table.columns.iter().filter(is_unread_load).map(|column| column.heading.clone()).collect();
        let listed = |items: Vec<String>| (!items.is_empty()).then_some(items);
        let unit_name = |unit: Unit| if unit.factor == KN_PER_KGF { "kgf/m²" } else { "kN/m²" };
        let findings = [
            self.guessed_unit.map(|unit| warning!("table-unit-assumed", unit = unit_name(unit))),
            listed(unread).map(|columns| warning!("table-column-unread", columns = columns)),
            listed(self.doubts.unusable).map(|cells| warning!("table-cells-unusable", cells = cells)),
            listed(self.doubts.conflicting).map(|cells| warning!("table-against-plan", cells = cells)),
            listed(self.doubts.summed).map(|slabs| warning!("table-loads-summed", slabs = slabs)),
            listed(self.doubts.missing_local_loads).map(|slabs| warning!("table-local-loads-missing", slabs = slabs)),
            listed(self.doubts.resized).map(|slabs| note!("table-thickness-used", slabs = slabs)),
        ];
        findings.into_iter().flatten()
    }
}
