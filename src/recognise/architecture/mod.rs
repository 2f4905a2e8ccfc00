//! An architect's plan to walls and rooms.
//!
//! Each likely scale is tried. Pairs of faces become pieces, pieces are joined into walls across their doors and
//! windows, walls that hang together are a plan, and what they enclose takes the names written in it.

mod fittings;
mod labels;
mod layers;
mod lines;
mod network;
mod open_rooms;
mod pieces;
mod scale;
mod spaces;
#[cfg(test)]
pub mod tests;
mod titles;
mod vocabulary;
mod walls;

use std::path::Path;

use super::names::sorted;
use super::sheet::scale::shown;
use super::sheet::titles::has_part;
use crate::cad::Sketch;
use crate::diagnostic::{Diagnostic, error, note, warning};
use crate::geometry::{Bounds, Point};
use crate::model::{Architecture, Masonry};
use labels::Label;
use layers::Hint;
use lines::{Lines, Swing};
use network::Network;
use scale::Witnesses;
pub use scale::usual as usual_scale;
use titles::Title;
use walls::Doubt;

/// In cm: walls nearer to each other than this are on one plan.
const PLAN_GAP: f64 = 230.0;
/// In cm round a plan's walls, for its balconies and porches.
const SURROUNDINGS: f64 = 500.0;

/// An architect's sheet, read.
#[derive(Clone, Debug)]
pub struct Reading {
    /// Never empty; the fullest first.
    pub plans: Vec<Plan>,
    pub cm_per_unit: f64,
    /// The evidence for the scale, and what was assumed.
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub struct Plan {
    /// In the drawing's coordinates, in cm.
    pub architecture: Architecture,
    title: Option<Title>,
}

impl Plan {
    pub fn title(&self) -> Option<&str> {
        self.title.as_ref().map(|title| title.words.as_str())
    }

    fn known_rooms(&self) -> usize {
        self.architecture.rooms().filter(|room| room.purpose.is_some()).count()
    }

    pub fn fullness(&self) -> f64 {
        let Architecture { walls, spaces, .. } = &self.architecture;
        let count = 3 * self.known_rooms() + spaces.len() + walls.iter().map(|wall| wall.openings.len()).sum::<usize>();
        count as f64 * self.title.as_ref().map_or(1.0, |title| title.weight)
    }
}

impl Reading {
    /// The plans that have `view` in their titles; all of them if none is asked for.
    pub fn asked_for(&self, view: Option<&str>, file: &Path) -> Result<Vec<&Plan>, Diagnostic> {
        let Some(part) = view else { return Ok(self.plans.iter().collect()) };
        let plans: Vec<&Plan> =
            self.plans.iter().filter(|plan| has_part(plan.title().unwrap_or_default(), part)).collect();
        if plans.is_empty() {
            let titles = self.plans.iter().map(|plan| format!("“{}”", plan.title().unwrap_or("–")));
            return Err(error!("no-such-view", file = file, view = part, titles = sorted(titles)));
        }
        Ok(plans)
    }

    /// The titles of the storeys other than `chosen`, in quotes.
    pub fn others(&self, chosen: &Plan) -> Vec<String> {
        let rivals =
            self.plans.iter().filter(|plan| !std::ptr::eq(*plan, chosen) && plan.fullness() > 0.15 * chosen.fullness());
        rivals.map(|plan| format!("“{}”", plan.title().unwrap_or("–"))).collect()
    }
}

/// What does not change with the scale.
struct Sheet<'a> {
    sketch: &'a Sketch,
    hints: Vec<Hint>,
    swings: Vec<Swing>,
    labels: Vec<Label>,
}

/// One scale, tried.
struct Trial {
    scale: f64,
    plans: Vec<Plan>,
    layers: Vec<String>,
    doubt: Option<Doubt>,
}

/// `given` is the scale and `wall_layers` the walls' layers, where the engineer has set them.
pub fn read(sketch: &Sketch, file: &Path, given: Option<f64>, wall_layers: &[String]) -> Result<Reading, Diagnostic> {
    let attempt = |hints: Vec<Hint>| {
        let sheet = Sheet::new(sketch, hints);
        let witnesses = Witnesses::new(sketch, &sheet.swings);
        let trial = given.map(|scale| sheet.at_scale(scale)).or_else(|| sheet.likeliest(&witnesses))?;
        (!trial.plans.is_empty()).then_some((sheet, witnesses, trial))
    };
    let hints: Vec<Hint> = sketch.pens.iter().map(|pen| Hint::of(pen, wall_layers)).collect();
    // The layers' names may have misled, as when a whole plan lies on `LAYOUT`.
    let unhinted = hints.iter().map(|&hint| Hint { role: layers::Role::Unknown, ..hint }).collect();
    let found = attempt(hints).or_else(|| wall_layers.is_empty().then(|| attempt(unhinted))?);
    let (sheet, witnesses, Trial { scale, plans, layers, doubt }) =
        found.ok_or_else(|| error!("no-walls", file = file))?;
    // Findings go into the documents, which must not change with the folder.
    let file = file.file_name().map_or(file, Path::new);
    let by_areas = scale::by_areas(&plans, &sheet.labels, scale).is_some_and(|other| (other / scale - 1.0).abs() < 0.1);
    let mut diagnostics = vec![note!("architecture-read", file = file, layers = layers, scale = shown(scale))];
    if given.is_none() && !by_areas && !witnesses.is_dimensioned(scale) {
        diagnostics.push(warning!("architecture-scale", file = file, scale = shown(scale)));
    }
    diagnostics.extend(doubt.map(|doubt| match doubt {
        Doubt::SingleLines => warning!("walls-single-line", file = file, thickness = walls::ASSUMED_THICKNESS.cm()),
        Doubt::AmongFurniture => warning!("walls-among-furniture", file = file),
    }));
    Ok(Reading { plans, cm_per_unit: scale, diagnostics })
}

/// How many walls and named rooms a drawing shows, if it is plainly an architect's plan.
pub fn recognised(sketch: &Sketch) -> Option<[usize; 2]> {
    let sheet = Sheet::new(sketch, sketch.pens.iter().map(|pen| Hint::of(pen, &[])).collect());
    let plan = sheet.likeliest(&Witnesses::new(sketch, &sheet.swings))?.plans.into_iter().next()?;
    let Architecture { walls, spaces, .. } = &plan.architecture;
    let openings: usize = walls.iter().map(|wall| wall.openings.len()).sum();
    (plan.known_rooms() > 1 || spaces.len() > 1 && openings > 3).then(|| [walls.len(), plan.known_rooms()])
}

/// Whether a pen draws the building and what is in it, and not remarks on them.
pub fn is_built(pen: &crate::cad::Pen) -> bool {
    Hint::of(pen, &[]).role != layers::Role::Annotation
}

impl<'a> Sheet<'a> {
    fn new(sketch: &'a Sketch, hints: Vec<Hint>) -> Self {
        let swings = sketch.curves.iter().filter(|curve| hints[curve.pen].is_fabric()).filter_map(Swing::of).collect();
        Self { sketch, hints, swings, labels: labels::read(&sketch.texts) }
    }

    fn likeliest(&self, witnesses: &Witnesses) -> Option<Trial> {
        /// Of [`scale::likeness`]: three named rooms. No less likely scale is tried after that.
        const CONVINCING: f64 = 9.0;
        let mut best: Option<(f64, Trial)> = None;
        for (scale, weight) in witnesses.candidates() {
            let trial = self.at_scale(scale);
            // At too large a scale, any wall's two faces pass for single lines round a room.
            let likeness = scale::likeness(&trial.plans).min(CONVINCING)
                * if trial.doubt == Some(Doubt::SingleLines) { 0.3 } else { 1.0 };
            if likeness * weight > best.as_ref().map_or(0.0, |(merit, _)| *merit) {
                best = Some((likeness * weight, trial));
                if likeness >= CONVINCING {
                    break;
                }
            }
        }
        let (_, trial) = best?;
        let written = scale::by_areas(&trial.plans, &self.labels, trial.scale);
        let corrected = written.filter(|written| (written / trial.scale - 1.0).abs() > 0.2);
        let corrected = corrected.map(|written| self.at_scale(scale::usual(written, 0.06)));
        Some(corrected.filter(|corrected| !corrected.plans.is_empty()).unwrap_or(trial))
    }

    fn at_scale(&self, scale: f64) -> Trial {
        const LEAST_WALLS: usize = 3;
        let lines = Lines::new(self.sketch, &self.hints, &self.swings, scale);
        let found = walls::find(&lines);
        let groups = walls::groups(&found.all, PLAN_GAP).into_iter().filter(|group| group.len() >= LEAST_WALLS);
        let groups: Vec<Vec<Masonry>> =
            groups.map(|group| group.iter().map(|&own| found.all[own].clone()).collect()).collect();
        let bounds: Vec<Bounds> = groups.iter().map(walls::bounds).collect();
        // A name belongs to the smallest plan that it lies in, or else to the nearest.
        let home = |at: Point| {
            let distances = bounds.iter().map(|bounds| (super::sheet::outside(*bounds, at), bounds.size().length()));
            let near = distances.zip(0..).filter(|((distance, _), _)| *distance < SURROUNDINGS);
            super::choose::cheapest(near.map(|((distance, size), own): (_, usize)| (distance + 0.05 * size, own)))
        };
        let homes: Vec<Option<usize>> = self.labels.iter().map(|label| home(label.at * scale)).collect();
        let titles = titles::give(&self.sketch.texts, scale, &bounds);
        let plan = |(own, (walls, title)): (usize, (Vec<Masonry>, Option<Title>))| {
            let labels = self.labels.iter().zip(&homes).filter(|(_, home)| **home == Some(own)).map(|(label, _)| label);
            Plan {
                architecture: self.architecture(walls, &labels.collect::<Vec<_>>(), &found.pens, &lines, scale),
                title,
            }
        };
        let mut plans: Vec<Plan> = groups.into_iter().zip(titles).enumerate().map(plan).collect();
        plans.sort_by(|one, other| other.fullness().total_cmp(&one.fullness()));
        let layers = sorted(found.pens.iter().map(|&pen| self.sketch.pens[pen].layer.clone()));
        Trial { scale, plans, layers, doubt: found.doubt }
    }

    fn architecture(
        &self,
        walls: Vec<Masonry>,
        labels: &[&Label],
        pens: &[usize],
        lines: &Lines,
        scale: f64,
    ) -> Architecture {
        let rooms = labels::rooms(labels, scale);
        let (spaces, network) = (spaces::find(&walls, &rooms, lines), Network::new(&walls));
        let climbs = self.sketch.texts.iter().filter(|text| vocabulary::is_climb(&text.words));
        let named = rooms.iter().filter(|(room, _)| room.purpose.is_some_and(|purpose| purpose.is_stair()));
        let marks: Vec<Point> = climbs.map(|text| text.centre * scale).chain(named.map(|(room, _)| room.at)).collect();
        let stairs = fittings::stairs(&spaces, &marks, lines, &network);
        let window = walls::bounds(&walls).grown(SURROUNDINGS);
        let piers = fittings::piers(self.sketch, &self.hints, pens, scale, window, &network);
        Architecture { walls, spaces, piers, stairs }
    }
}
