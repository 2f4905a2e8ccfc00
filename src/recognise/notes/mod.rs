//! Tables and notes on the sheet: loads, slab types, concrete and cover.

mod area_loads;
mod clause;
mod fillers;
mod lines;
mod materials;
mod page;
mod quantity;
mod slab_rows;
mod slab_table;
mod table_choice;
#[cfg(test)]
mod tests;
mod walls;
mod words;

use crate::cad::Sketch;
use crate::diagnostic::Diagnostic;
use crate::geometry::Bounds;
use crate::model::Floor;
use crate::project::FloorEntry;
use crate::wording::Value;
use page::Page;
use slab_table::SlabTable;

/// Drops from `earlier` the assumptions that these `notes` replaced.
pub fn retract(earlier: &mut Vec<Diagnostic>, notes: &[Diagnostic]) {
    let tabled = notes.iter().filter(|note| note.code == "table-thickness-used").flat_map(|note| &note.values);
    for (_, slabs) in tabled {
        let is_listed = |name: &String| matches!(slabs, Value::List(names) if names.contains(&name.into()));
        earlier.retain(|finding| finding.code != "assumed-thickness" || !finding.element.iter().any(is_listed));
    }
}

/// Gives `floor` what the sheet says about it. `window` is the chosen plan, in cm; what `entry` sets
/// of a slab stands.
pub fn apply(
    sketch: &Sketch,
    cm_per_unit: f64,
    window: Bounds,
    entry: &FloorEntry,
    floor: &mut Floor,
) -> Vec<Diagnostic> {
    let mut pages = Page::all(sketch, cm_per_unit);
    let tables: Vec<SlabTable> = pages.iter_mut().flat_map(|page| SlabTable::take_all(page, floor)).collect();
    let clauses: Vec<_> = pages.iter().flat_map(clause::all).collect();
    let mut findings = materials::apply(&clauses, floor);
    findings.extend(walls::apply(&clauses, sketch, cm_per_unit, window, floor));
    for table in table_choice::choose(&tables, &pages, window, entry, floor, &mut findings) {
        findings.extend(slab_rows::apply(table, &pages, entry, floor));
    }
    findings.extend(area_loads::apply(&clauses, window, entry, floor));
    findings.extend(fillers::apply(&pages, window, floor));
    findings
}
