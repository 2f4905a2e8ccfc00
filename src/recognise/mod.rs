//! A formwork plan's lines and labels to columns, beams, walls and slabs.
//!
//! The sheet is split into views, each is given a scale and has its frame read, and the fullest is made into a floor.

pub mod architecture;
mod assembly;
mod assumptions;
mod choose;
mod corrections;
mod frame;
mod names;
pub mod notes;
mod plan;
mod sheet;
mod slabs;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use crate::cad::Sketch;
use crate::diagnostic::{Diagnostic, error, note, warning};
use crate::geometry::Bounds;
use crate::model::Floor;
use crate::project::FloorEntry;
use crate::wording::phrase;
pub use choose::{cheapest, median};
use frame::Frame;
use frame::legend;
use names::folded;
pub use names::sorted;
use plan::Plan;
pub use plan::faces::{faces, tidy};
use plan::shapes;
use plan::shapes::Shape;
use sheet::Sheet;
use sheet::grammar::Kind;
pub use sheet::outside;
use sheet::scale::Scale;
use sheet::views::View;
use sheet::{scale, titles, views};

/// The floor that one plan of a sheet shows.
#[derive(Clone, Debug)]
pub struct Recognition {
    pub floor: Floor,
    pub title: Option<String>,
    /// Of the other plans on the sheet.
    pub other_titles: Vec<String>,
    pub cm_per_unit: f64,
    /// Of the chosen plan, in cm.
    pub window: Bounds,
    /// The evidence for the scale, what was assumed and what was ignored.
    pub diagnostics: Vec<Diagnostic>,
}

/// In cm round the floor, for the labels and dimensions that go with it.
const WINDOW_MARGIN: f64 = 150.0;
/// Of beams and slabs: only a formwork plan has so many.
pub const MANY_NAMES: usize = 4;
/// Views past this many, in the order of their size, are not tried.
const MOST_TRIED: usize = 40;

/// A view whose frame has been read.
struct Candidate<'a> {
    view: &'a View,
    cm_per_unit: f64,
    evidence: Diagnostic,
    plan: Plan,
    shapes: Vec<Shape>,
    frame: Frame,
    weight: usize,
}

pub fn recognise(sketch: &Sketch, entry: &FloorEntry) -> Result<Recognition, Diagnostic> {
    let found = formwork(sketch, entry);
    // An architect names doors P1, P2, and may draw the columns.
    let is_doubtful = match &found {
        Ok(found) => found.floor.beams.is_empty() && entry.slab.is_empty() && beam_and_slab_names(sketch) == 0,
        Err(fault) => {
            ["no-plan", "scale-unknown", "no-such-view"].contains(&fault.code)
                && beam_and_slab_names(sketch) < MANY_NAMES
        }
    };
    match is_doubtful.then(|| architecture::recognised(sketch)).flatten() {
        Some([walls, rooms]) => {
            let why = phrase!("no-plan.architects", walls = walls, rooms = rooms);
            Err(error!("no-plan", file = entry.drawing.as_path(), why = why, advice = phrase!("no-plan.propose")))
        }
        None => found,
    }
}

pub fn beam_and_slab_names(sketch: &Sketch) -> usize {
    let labels = sheet::labels::read(sketch.texts.iter());
    labels.iter().filter(|label| label.is(Kind::Beam) || label.is(Kind::Slab)).count()
}

fn formwork(sketch: &Sketch, entry: &FloorEntry) -> Result<Recognition, Diagnostic> {
    let sheet = Sheet::new(sketch, &entry.ignore_layers);
    let mut views = views::find(&sheet);
    if let Some(part) = &entry.view {
        titles::give_asked(&sheet, &mut views, part);
    }
    let Candidate { view, cm_per_unit, evidence, plan, shapes, mut frame, .. } = fullest(&sheet, &views, entry)?;
    legend::apply(&sheet, view, &plan, cm_per_unit, &mut frame.columns);
    let (floor, findings) = assembly::assemble(&sheet, &plan, &shapes, frame, entry)?;
    let other_titles = plan_titles(views.iter().filter(|other| !std::ptr::eq(*other, view)));
    let title = view.title.as_ref().map(|title| title.words.clone());
    let mut diagnostics = vec![evidence];
    if !other_titles.is_empty() && entry.view.is_none() {
        let quoted: Vec<String> = other_titles.iter().map(|title| format!("“{title}”")).collect();
        diagnostics.push(warning!("other-plans", titles = quoted));
    }
    let is_drawn = |layer: &&String| sketch.pens.iter().any(|pen| folded(&pen.layer) == folded(layer));
    let unknown = entry.ignore_layers.iter().filter(|layer| !is_drawn(layer));
    diagnostics.extend(unknown.map(|layer| warning!("unknown-layer", layer = layer)));
    diagnostics.extend(names_elsewhere(&sheet, &views, view, cm_per_unit));
    diagnostics.extend(findings);
    Ok(Recognition {
        window: floor.bounds().grown(WINDOW_MARGIN),
        floor,
        title,
        other_titles,
        cm_per_unit,
        diagnostics,
    })
}

/// Names on the sheet that the chosen plan lacks and that are on no titled plan, lest part of it be lost unnoticed.
fn names_elsewhere(sheet: &Sheet, views: &[View], chosen: &View, cm_per_unit: f64) -> Option<Diagnostic> {
    const MOST_SHOWN: usize = 12;
    let labels = |view: &View| view.labels.iter().map(|&label| &sheet.labels[label]).collect::<Vec<_>>();
    let is_plan =
        |view: &&View| std::ptr::eq(*view, chosen) || view.title.as_ref().is_some_and(|title| title.names_a_plan);
    let placed: BTreeSet<&str> =
        views.iter().filter(is_plan).flat_map(labels).map(|label| label.name.as_str()).collect();
    let others: Vec<_> = views.iter().flat_map(labels).filter(|label| !placed.contains(label.name.as_str())).collect();
    let nearest = choose::cheapest(others.iter().map(|label| (label.at().distance(chosen.core.centre()), label.at())))?;
    let mut names = names::sorted(others.iter().map(|label| label.name.clone()));
    if names.len() > MOST_SHOWN {
        names.splice(MOST_SHOWN.., ["…".to_owned()]);
    }
    Some(note!("names-elsewhere", names = names).at(nearest * cm_per_unit))
}

fn plan_titles<'a>(views: impl Iterator<Item = &'a View>) -> Vec<String> {
    let titles = views.filter(|view| view.names > 2).filter_map(|view| view.title.as_ref());
    titles.filter(|title| title.names_a_plan).map(|title| title.words.clone()).collect()
}

/// The view with the most members, among those whose title has the words asked for.
fn fullest<'a>(sheet: &Sheet, views: &'a [View], entry: &FloorEntry) -> Result<Candidate<'a>, Diagnostic> {
    let file = entry.drawing.as_path();

    // A plan's whole title names it alone, even where it is part of another's.
    let is_a_title = |part: &String| plan_titles(views.iter()).iter().any(|title| titles::is_whole(title, part));
    let matches = if entry.view.as_ref().is_some_and(is_a_title) { titles::is_whole } else { titles::has_part };
    let is_asked_for = |view: &&View| {
        let title = view.title.as_ref().map_or("", |title| &title.words);
        entry.view.as_ref().is_none_or(|part| matches(title, part))
    };
    let (mut best, mut unscaled): (Option<Candidate>, usize) = (None, 0);
    for view in views.iter().filter(is_asked_for).take(MOST_TRIED) {
        if best.as_ref().is_some_and(|best| best.weight >= view.names) {
            break;
        }
        let given = |scale| Scale::Found(scale, note!("scale-given", scale = scale::shown(scale)));
        let (cm_per_unit, evidence) = match entry.scale.map_or_else(|| scale::find(sheet, view), given) {
            Scale::Found(scale, evidence) => (scale, evidence),
            Scale::Unknown => {
                unscaled = unscaled.max(view.names + 1);
                continue;
            }
            Scale::NoPlan => continue,
        };
        let plan = Plan::new(sheet, view, cm_per_unit);
        let shapes = shapes::find(&plan);
        let frame = Frame::read(&plan, &shapes);
        // A plan of steel repeats the formwork under its bars.
        let is_detail = view.title.as_ref().is_some_and(|title| title.names_a_detail);
        let weight = frame.weight(&plan).div_ceil(if is_detail { 2 } else { 1 });
        if weight > best.as_ref().map_or(0, |best| best.weight) {
            best = Some(Candidate { view, cm_per_unit, evidence, plan, shapes, frame, weight });
        }
    }
    best.ok_or_else(|| match &entry.view {
        _ if unscaled > 0 => error!("scale-unknown", file = file),
        Some(part) if !views.is_empty() => {
            let titles = plan_titles(views.iter()).into_iter().map(|title| format!("“{title}”"));
            let titles: Vec<String> = titles.collect();
            error!(
                "no-such-view",
                file = file,
                view = part,
                titles = if titles.is_empty() { vec!["–".into()] } else { titles }
            )
        }
        _ => error!(
            "no-plan",
            file = file,
            why = phrase!("no-plan.unlabelled"),
            advice = phrase!("no-plan.check-layers")
        ),
    })
}
