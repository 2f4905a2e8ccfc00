//! A formwork plan's lines and labels to columns, beams, walls and slabs.

pub mod notes;

use crate::cad::Sketch;
use crate::diagnostic::{Diagnostic, error};
use crate::geometry::Bounds;
use crate::model::Floor;
use crate::project::FloorEntry;

/// The floor that one plan of a sheet shows.
#[derive(Clone, Debug)]
pub struct Recognition {
    pub floor: Floor,
    pub title: Option<String>,
    /// The titles of the sheet's other plans.
    pub other_views: Vec<String>,
    pub cm_per_unit: f64,
    /// Of the chosen plan, in cm.
    pub window: Bounds,
    /// The evidence for the scale, what was assumed and what was ignored.
    pub diagnostics: Vec<Diagnostic>,
}

pub fn recognise(_sketch: &Sketch, entry: &FloorEntry) -> Result<Recognition, Diagnostic> {
    Err(error!("no-plan", file = entry.drawing.as_path()))
}
