//! What the stages found, gathered for the documents.

use std::sync::Arc;

use crate::analysis::{BeamEffects, BuildingForces, ByPanels, FrameForces, Panel, SlabForces, Stability, Whole};
use crate::cad::Sketch;
use crate::check::Check;
use crate::columns::DesignedColumns;
use crate::design::{Quantities, RibSteel, SlabSteel};
use crate::detail::{CuttingPlan, DetailedBeam, Mark};
use crate::diagnostic::Diagnostic;
use crate::geometry::Bounds;
use crate::model::Floor;
use crate::project::{AnalysisTable, Criteria, DocumentsTable};
use crate::units::Length;
use crate::wording::Wording;

/// A floor as it was read and corrected, before any force is known.
#[derive(Clone, Debug)]
pub struct ReadFloor {
    pub floor: Floor,
    /// Parallel to `floor.slabs`.
    pub panels: Vec<Panel>,
    pub diagnostics: Vec<Diagnostic>,
    /// The whole sheet, which other floors may share.
    pub sketch: Arc<Sketch>,
    pub cm_per_unit: f64,
    /// Where the plan lies on the sheet, in cm.
    pub window: Bounds,
    pub title: Option<String>,
    /// Of the other plans on the sheet.
    pub other_titles: Vec<String>,
}

/// The drawing that a floor was read from.
#[derive(Clone, Debug)]
pub struct Original {
    pub sketch: Arc<Sketch>,
    pub cm_per_unit: f64,
    /// Where the plan lies on the sheet, in cm.
    pub window: Bounds,
    pub title: Option<String>,
    pub other_titles: Vec<String>,
}

impl ReadFloor {
    pub fn original(&self) -> Original {
        let (title, other_titles) = (self.title.clone(), self.other_titles.clone());
        Original {
            sketch: Arc::clone(&self.sketch),
            cm_per_unit: self.cm_per_unit,
            window: self.window,
            title,
            other_titles,
        }
    }
}

/// A floor with its forces under vertical load. `panels` and `forces` run parallel to `floor.slabs`.
#[derive(Clone, Debug)]
pub struct AnalysedFloor {
    pub floor: Floor,
    pub panels: Vec<Panel>,
    pub forces: Vec<SlabForces>,
    pub frame: FrameForces,
    /// What the building adds to its beams, which `frame` covers already.
    pub sway: BeamEffects,
    /// Where it was solved as one structure.
    pub whole: Option<Whole>,
    pub checks: Vec<Check>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub struct Outcome {
    /// From the lowest up.
    pub floors: Vec<DesignedFloor>,
    /// Parallel to `floors`.
    pub originals: Vec<Original>,
    /// Where the floors form one and it could be analysed. The checks and findings of its stability are the floors'.
    pub building: Option<DesignedBuilding>,
    pub analysis: AnalysisTable,
    pub criteria: Criteria,
    pub documents: DocumentsTable,
    /// The documents' words.
    pub wording: Wording,
}

/// It has no stacks of columns where it does not stand.
#[derive(Clone, Debug)]
pub struct DesignedBuilding {
    pub forces: BuildingForces,
    pub stability: Stability,
    pub columns: DesignedColumns,
}

/// `panels`, `forces` and `steel` run parallel to `floor.slabs`.
#[derive(Clone, Debug, Default)]
pub struct DesignedFloor {
    pub floor: Floor,
    pub panels: Vec<Panel>,
    /// A slab that was not analysed as a plate has reactions alone: no stations and no cases.
    pub forces: Vec<SlabForces>,
    /// `None` for a slab that is not solid, or was not designed; an error among the diagnostics then says why.
    pub steel: Vec<Option<SlabSteel>>,
    /// Likewise, for ribbed slabs.
    pub ribs: Vec<Option<RibSteel>>,
    pub frame: FrameForces,
    /// Where it was solved as one structure. The model itself is too large to keep for every floor of a building.
    pub by_panels: Option<ByPanels>,
    /// Parallel to `floor.beams`; `None` for a beam that was not designed.
    pub beams: Vec<Option<DetailedBeam>>,
    pub marks: Vec<Mark>,
    pub cutting: Vec<CuttingPlan>,
    pub quantities: Quantities,
    pub checks: Vec<Check>,
    pub diagnostics: Vec<Diagnostic>,
}

impl DesignedFloor {
    pub fn rib_steel(&self, slab: usize) -> Option<&RibSteel> {
        self.ribs.get(slab)?.as_ref()
    }

    /// A slab's long-term deflection and its camber; `None` where it was not designed.
    pub fn sag(&self, slab: usize) -> Option<[Length; 2]> {
        let solid = self.steel.get(slab)?.as_ref().map(|steel| [steel.deflection, steel.camber]);
        solid.or(self.rib_steel(slab).map(|steel| [steel.deflection, steel.camber]))
    }

    pub fn failed_checks(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(|check| !check.ok())
    }

    /// Why something was left undesigned.
    pub fn omissions(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics.iter().filter(|finding| finding.is_error())
    }
}
