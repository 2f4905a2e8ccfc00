//! The layout of the project file. Doc comments and ranges here become its JSON Schema, which also validates it.

use schemars::JsonSchema;
use serde::Deserialize;

use super::{AnalysisTable, Criteria, DocumentsTable, FloorEntry};
use crate::nbr::{Aggregate, Exposure, Occupancy};

/// The newest layout that this release reads.
pub const FORMAT: u32 = 1;

/// An Armador project. Units: cm, kN, kN·m, kN/m², MPa, and mm for bar diameters.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct ProjectFile {
    /// The version of this layout.
    #[schemars(range(min = 1, max = FORMAT))]
    pub format: Option<u32>,
    pub concrete: ConcreteTable,
    pub loads: LoadsTable,
    pub analysis: AnalysisTable,
    pub wind: super::WindTable,
    pub building: super::BuildingTable,
    pub soil: super::SoilTable,
    pub criteria: Criteria,
    pub documents: DocumentsTable,
    /// From the lowest up.
    pub floor: Vec<FloorEntry>,
}

/// Materials. A value here wins over a note on the drawing.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct ConcreteTable {
    /// In MPa (25 MPa is 250 kgf/cm²). By default the least that the exposure class allows.
    #[schemars(range(min = 20, max = 90))]
    pub fck: Option<f64>,
    /// The environmental exposure class; II by default.
    pub exposure: Option<Exposure>,
    /// The coarse aggregate, which sets the modulus; granite by default.
    pub aggregate: Option<Aggregate>,
    /// The coarse aggregate's greatest size, in mm; 19 by default.
    #[schemars(range(min = 4.75, max = 50))]
    pub aggregate_size: Option<f64>,
    /// In cm. By default from the exposure class.
    #[schemars(range(min = 1, max = 8))]
    pub slab_cover: Option<f64>,
    /// Over a slab's top bars, in cm; 1.5 is allowed under a screed. By default `slab_cover`.
    #[schemars(range(min = 1, max = 8))]
    pub slab_top_cover: Option<f64>,
    /// In cm. By default from the exposure class.
    #[schemars(range(min = 1, max = 8))]
    pub beam_cover: Option<f64>,
    /// In cm. By default `beam_cover`.
    #[schemars(range(min = 1, max = 8))]
    pub column_cover: Option<f64>,
    /// In cm. By default from the exposure class.
    #[schemars(range(min = 2, max = 10))]
    pub footing_cover: Option<f64>,
    /// Strict control on site, which allows 0.5 cm less cover.
    pub strict_control: bool,
    /// The concrete's age when the props are struck, in days, for creep; 30 by default.
    #[schemars(range(min = 3, max = 365))]
    pub loading_age: Option<f64>,
}

/// Loads where neither a member's own entry nor the drawing gives one.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct LoadsTable {
    /// In kN/m² (1 kN/m² is 100 kgf/m²); 1.0 by default.
    #[schemars(range(min = 0, max = 50))]
    pub finishes: Option<f64>,
    /// In kN/m² (1 kN/m² is 100 kgf/m²); 1.5 by default.
    #[schemars(range(min = 0, max = 50))]
    pub live: Option<f64>,
    /// What the building is for, which sets the share of the live load that stays.
    pub occupancy: Occupancy,
    /// The masonry on every beam, in kN/m, where no architect's plan says better.
    #[schemars(range(min = 0, max = 200))]
    pub walls_on_beams: Option<f64>,
    /// Of the architect's walls, in kN/m² of their face. By default from their thickness.
    #[schemars(range(min = 0, max = 15))]
    pub wall_weight: Option<f64>,
    /// Of the architect's walls, in cm; 280 by default.
    #[schemars(range(min = 20, max = 1500))]
    pub wall_height: Option<f64>,
}
