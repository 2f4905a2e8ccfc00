//! Which of a sheet's slab tables belong to the chosen plan. Floors often share their slabs' names.

use std::collections::{HashMap, HashSet};

use super::page::Page;
use super::slab_rows::thickness;
use super::slab_table::SlabTable;
use super::words::{key, name_the_floor};
use crate::diagnostic::{Diagnostic, warning};
use crate::geometry::{Bounds, Point, point};
use crate::model::{Floor, Slab};
use crate::project::FloorEntry;

/// What speaks for a table.
struct Candidate<'a> {
    table: &'a SlabTable,
    /// Its slabs that the floor has.
    known: HashSet<&'a str>,
    /// Its slabs that the floor lacks.
    strangers: usize,
    /// Its slabs that are of another thickness on the plan.
    misfits: usize,
    names_the_floor: bool,
    is_nearer_another_plan: bool,
    distance: f64,
}

pub fn distance(bounds: Bounds, at: Point) -> f64 {
    at.distance(point(at.x.max(bounds.min.x).min(bounds.max.x), at.y.max(bounds.min.y).min(bounds.max.y)))
}

/// The best table, and those that continue it with other slabs.
pub fn choose<'a>(
    tables: &'a [SlabTable],
    pages: &[Page],
    window: Bounds,
    entry: &FloorEntry,
    floor: &Floor,
    findings: &mut Vec<Diagnostic>,
) -> Vec<&'a SlabTable> {
    let slabs: HashMap<String, &Slab> = floor.slabs.iter().map(|slab| (key(&slab.name), slab)).collect();
    let mut labels_elsewhere: HashMap<String, Vec<Point>> = HashMap::new();
    let elsewhere =
        pages.iter().flat_map(Page::free_words).filter(|word| !tables.is_empty() && !window.contains(word.at));
    for word in elsewhere.filter(|word| word.folded.starts_with('l')) {
        labels_elsewhere.entry(key(word.folded.split(' ').next().unwrap_or_default())).or_default().push(word.at);
    }
    let weigh = |table| Candidate::new(table, &slabs, &labels_elsewhere, floor);
    let mut candidates: Vec<_> = tables.iter().map(weigh).filter(|candidate| !candidate.known.is_empty()).collect();
    candidates.sort_by(|a, b| a.merit().cmp(&b.merit()).then(a.distance.total_cmp(&b.distance)));
    let (mut chosen, mut covered) = (Vec::new(), HashSet::new());
    for (place, candidate) in candidates.iter().enumerate() {
        if !candidate.known.is_disjoint(&covered) {
            continue;
        }
        let is_doubtful = candidate.is_nearer_another_plan && !candidate.names_the_floor;
        let is_tied =
            |other: &Candidate| other.merit() == candidate.merit() && !other.known.is_disjoint(&candidate.known);
        if candidate.strangers > candidate.known.len() || (is_doubtful && candidate.strangers + candidate.misfits > 0) {
            findings.push(warning!("table-of-another-floor").at(candidate.table.at));
            continue;
        }
        if is_doubtful || candidates[place + 1..].iter().any(is_tied) {
            findings.push(warning!("table-chosen-by-place").at(candidate.table.at));
        }
        covered.extend(&candidate.known);
        chosen.push(candidate.table);
    }
    let is_given = |slab: &Slab| entry.slab.get(&slab.name).is_some_and(|own| own.live.and(own.finishes).is_some());
    let missing = floor.slabs.iter().filter(|slab| !covered.contains(key(&slab.name).as_str()) && !is_given(slab));
    let missing: Vec<&String> = missing.map(|slab| &slab.name).collect();
    if let Some(table) = chosen.first().filter(|_| !missing.is_empty()) {
        findings.push(warning!("table-lacks-slabs", slabs = missing).at(table.at));
    }
    chosen
}

impl<'a> Candidate<'a> {
    fn new(
        table: &'a SlabTable,
        slabs: &HashMap<String, &Slab>,
        elsewhere: &HashMap<String, Vec<Point>>,
        floor: &Floor,
    ) -> Self {
        let entries = || table.rows.iter().flat_map(|row| row.names.iter().map(move |name| (name, row)));
        let own = || entries().filter_map(|(name, row)| Some((name.as_str(), row, *slabs.get(name)?)));
        let known: HashSet<&str> = own().map(|entry| entry.0).collect();
        let differs = |row, slab: &Slab| thickness(table, row).is_some_and(|h| (h - slab.thickness.cm()).abs() > 0.1);
        let nearest = |name: &String| {
            elsewhere.get(name)?.iter().copied().min_by(|a, b| a.distance(table.at).total_cmp(&b.distance(table.at)))
        };
        let rivals: Vec<Point> = entries().filter_map(|(name, _)| nearest(name)).collect();
        let own_distance = distance(Bounds::of(own().map(|entry| entry.2.clear.bounds().centre())), table.at);
        Self {
            table,
            strangers: entries().count() - own().count(),
            misfits: own().filter(|(_, row, slab)| differs(row, slab)).count(),
            names_the_floor: name_the_floor(&table.caption, &floor.name),
            is_nearer_another_plan: 2 * rivals.len() > entries().count()
                && distance(Bounds::of(rivals), table.at) < own_distance,
            distance: own_distance,
            known,
        }
    }

    /// The least is the best.
    fn merit(&self) -> impl Ord + use<> {
        let fits = self.known.len() as i64 - (self.strangers + self.misfits) as i64;
        (!self.names_the_floor, -fits, self.is_nearer_another_plan)
    }
}
