//! Lays the floors over one another, and finds what each column stands on.

use super::align::{Alignment, align};
use crate::diagnostic::{Diagnostic, error, note, warning};
use crate::geometry::{Index, Point, Region, intersection};
use crate::model::{Column, ColumnCourse, Floor, Placement};
use crate::project::{ProjectFile, WindTable};
use crate::wording::phrase;

/// Gives every floor its placement, where they form a building, and makes their columns' courses agree with it.
/// The findings are floor by floor.
pub fn stack(floors: &mut [&mut Floor], settings: &ProjectFile) -> Vec<Vec<Diagnostic>> {
    let mut findings = vec![Vec::new(); floors.len()];
    if let Err(reason) = is_building(floors, settings) {
        findings[0].extend(reason);
        return findings;
    }
    let mut placements = vec![Placement { shift: Point::default(), on: vec![None; floors[0].columns.len()] }];
    for index in 1..floors.len() {
        let [lower, upper] = floors.get_disjoint_mut([index - 1, index]).expect("they are two floors");
        let (below, own) = (placements[index - 1].shift, &mut findings[index]);
        let shift = match settings.floor.get(index).and_then(|entry| entry.offset) {
            Some(offset) => Point::from(offset) - below,
            None => found_shift(upper, lower, below, own),
        };
        let on = match_columns(upper, lower, shift, own);
        let carrying: Vec<usize> = on.iter().flatten().copied().collect();
        findings[index - 1].extend(settle_courses(lower, &carrying));
        placements.push(Placement { shift: shift + below, on });
    }
    if let Some(top) = floors.last_mut() {
        settle_courses(top, &[]);
    }
    for (floor, mut placement) in floors.iter_mut().zip(placements) {
        placement.on.resize(floor.columns.len(), None);
        floor.placement = Some(placement);
    }
    findings
}

/// The error is what to say of floors that look as if they were meant to be one.
fn is_building(floors: &[&mut Floor], settings: &ProjectFile) -> Result<(), Option<Diagnostic>> {
    let lacking: Vec<&String> = floors.iter().filter(|floor| floor.height.is_none()).map(|floor| &floor.name).collect();
    if !lacking.is_empty() {
        let is_meant = lacking.len() < floors.len() || settings.wind != WindTable::default();
        return Err(is_meant.then(|| warning!("no-building", floors = lacking)));
    }
    match floors.iter().any(|floor| floor.holding_columns().next().is_some()) {
        true => Ok(()),
        false => Err(Some(warning!("building-without-columns"))),
    }
}

/// `below` is the lower floor's own shift: the findings give offsets as the project file would.
fn found_shift(upper: &Floor, lower: &Floor, below: Point, findings: &mut Vec<Diagnostic>) -> Point {
    let Alignment { shift, rival } = align(upper, lower);
    let offset = |shift: Point| format!("[{:.1}, {:.1}]", shift.x + below.x + 0.0, shift.y + below.y + 0.0);
    let (floor, found) = (&upper.name, offset(shift));
    match rival.map(offset) {
        Some(rival) => findings.push(warning!("floor-offset-doubtful", floor = floor, offset = found, rival = rival)),
        None if shift.length() > 0.5 => findings.push(note!("floor-offset", floor = floor, offset = found)),
        None => {}
    }
    shift
}

/// For each upper column, the lower one that it stands on. One that stands on a beam is added to the lower floor.
fn match_columns(upper: &Floor, lower: &mut Floor, shift: Point, findings: &mut Vec<Diagnostic>) -> Vec<Option<usize>> {
    let near = Index::new(lower.columns.iter().enumerate().map(|(index, column)| (column.outline.bounds(), index)));
    let (mut on, mut renamed) = (vec![None; upper.columns.len()], Vec::new());
    for (index, column) in upper.holding_columns() {
        let (outline, name) = (column.outline.mapped(|at| at + shift), &column.name);
        let shares = near.near(outline.bounds()).map(|&under| (shared_area(&outline, &lower.columns[under]), under));
        let mut shares: Vec<(f64, usize)> = shares.filter(|&(area, _)| area > 0.0).collect();
        shares.sort_by(|one, other| other.0.total_cmp(&one.0).then(one.1.cmp(&other.1)));
        drop_twins(&mut shares, &mut lower.columns);
        let mut say = |finding: Diagnostic| findings.push(finding.about(name).at(column.outline.centroid()));
        if let Some(&(_, under)) = shares.first() {
            let other = &lower.columns[under].name;
            renamed.extend((other != name).then(|| phrase!("building.on", column = name, other = other)));
            if shares.len() > 1 {
                say(warning!("column-on-several", column = name, other = other, floor = &lower.name));
            }
            on[index] = Some(under);
        } else if let Some(beam) = beam_under(&outline, lower) {
            say(warning!("column-planted", column = name, beam = beam, floor = &lower.name));
            on[index] = Some(lower.columns.len());
            let name = unused_name(name, lower);
            lower.columns.push(Column { name, outline, course: ColumnCourse::Starts, load: None });
        } else {
            say(error!("column-unsupported", column = name, floor = &upper.name, below = &lower.name));
        }
    }
    findings.extend((!renamed.is_empty()).then(|| note!("columns-renamed", pairs = renamed, below = &lower.name)));
    on
}

/// A plan may show a change of section as a column that starts over one that ends. The load then goes straight down.
fn drop_twins(shares: &mut Vec<(f64, usize)>, columns: &mut [Column]) {
    if shares.iter().any(|&(_, under)| columns[under].course != ColumnCourse::Starts) {
        for (_, twin) in
            Vec::from_iter(shares.extract_if(.., |(_, under)| columns[*under].course == ColumnCourse::Starts))
        {
            columns[twin].load = Some(Default::default());
        }
    }
}

/// Zero where they only graze each other.
fn shared_area(outline: &Region, under: &Column) -> f64 {
    /// Of the smaller section.
    const LEAST_SHARE: f64 = 0.25;
    let centre = outline.centroid();
    let [one, other] = [outline, &under.outline].map(|region| region.mapped(|at| at - centre));
    let is_centred = other.contains(one.centroid()) || one.contains(other.centroid());
    let least = if is_centred { 0.0 } else { LEAST_SHARE * one.area().min(other.area()) };
    let shared: f64 = intersection(&[one], &[other]).iter().map(Region::area).sum();
    if shared > least { shared } else { 0.0 }
}

fn beam_under<'a>(outline: &Region, floor: &'a Floor) -> Option<&'a String> {
    let is_under = |beam: &&crate::model::Beam| beam.pieces.iter().any(|piece| !outline.clip(piece.axis).is_empty());
    floor.beams.iter().find(is_under).map(|beam| &beam.name)
}

fn unused_name(name: &str, floor: &Floor) -> String {
    let mut name = name.to_owned();
    while floor.columns.iter().any(|column| column.name == name) {
        name.push('\'');
    }
    name
}

/// A column goes on where another stands on it, and ends where none does, whatever its plan says.
fn settle_courses(floor: &mut Floor, carrying: &[usize]) -> Vec<Diagnostic> {
    let mut carries = vec![false; floor.columns.len()];
    carrying.iter().for_each(|&column| carries[column] = true);
    let mut findings = Vec::new();
    for (column, carries) in floor.columns.iter_mut().zip(carries) {
        let mut say = |finding: Diagnostic| findings.push(finding.about(&column.name).at(column.outline.centroid()));
        match (column.course, carries) {
            (ColumnCourse::Continues, false) if floor.repeat == 1 => column.course = ColumnCourse::Ends,
            (ColumnCourse::Ends, true) => {
                say(warning!("column-goes-on", column = &column.name));
                column.course = ColumnCourse::Continues;
            }
            (ColumnCourse::Starts, true) if floor.repeat > 1 => {
                say(warning!("column-starts-repeatedly", column = &column.name, floor = &floor.name));
            }
            (ColumnCourse::Starts, true) if column.load.is_some() => {
                say(warning!("column-load-replaced", column = &column.name));
            }
            _ => {}
        }
    }
    findings
}
