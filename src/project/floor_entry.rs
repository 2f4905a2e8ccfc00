use std::collections::BTreeMap;
use std::path::PathBuf;

use schemars::JsonSchema;
use serde::Deserialize;

use super::{BeamEntry, ColumnEntry, SlabEntry, WallEntry};
use crate::model::Duty;

/// One `[[floor]]`.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct FloorEntry {
    /// By default the plan's title, or else the drawing's name.
    pub name: Option<String>,
    /// The formwork plan, relative to the project file.
    pub drawing: PathBuf,
    /// Part of the title of the plan to take, where the sheet has several.
    pub view: Option<String>,
    /// Centimetres of building in one drawing unit: 100 for metres, 50 for paper centimetres at 1:50.
    #[schemars(range(min = 0.0001, max = 100_000))]
    pub scale: Option<f64>,
    /// Layers that hold nothing structural.
    pub ignore_layers: Vec<String>,
    /// The architect's plan of the walls and rooms that stand on this floor, relative to the project file.
    pub architecture: Option<PathBuf>,
    /// Part of the title of the architect's plan to take, where the sheet has several.
    pub architecture_view: Option<String>,
    /// Centimetres of building in one unit of the architect's drawing.
    #[schemars(range(min = 0.0001, max = 100_000))]
    pub architecture_scale: Option<f64>,
    /// The layers that hold the architect's walls. By default they are found.
    pub architecture_layers: Vec<String>,
    /// Two places far apart, which lay the architect's plan on the formwork plan. By default the walls are fitted to the beams.
    pub architecture_points: Option<[MatchingPoint; 2]>,
    /// Above the floor below, or the top of the footings, in cm. Floors that all have one form a building.
    #[schemars(range(min = 50, max = 2000))]
    pub height: Option<f64>,
    /// What to add to this drawing's coordinates for the lowest floor's, in cm. By default found from the columns.
    pub offset: Option<super::Coordinates>,
    /// How many storeys are built from this plan.
    #[schemars(range(min = 1, max = 200))]
    pub repeat: Option<u32>,
    /// What its slabs are for, which sets their least thickness.
    pub duty: Option<Duty>,
    /// For its ribbed slabs, where the sheet does not say.
    pub ribs: Option<super::RibsEntry>,
    pub column: BTreeMap<String, ColumnEntry>,
    pub beam: BTreeMap<String, BeamEntry>,
    pub wall: BTreeMap<String, WallEntry>,
    pub slab: BTreeMap<String, SlabEntry>,
}

/// One place on both drawings, as a CAD program shows it: each `[x, y]` is in its own drawing's units.
#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct MatchingPoint {
    pub architecture: [f64; 2],
    pub formwork: [f64; 2],
}

impl FloorEntry {
    /// Its own name, else the plan's `title`, else the drawing's name.
    pub fn floor_name(&self, title: Option<&str>) -> String {
        let drawing = self.drawing.file_stem().unwrap_or_default().to_string_lossy();
        self.name.as_deref().or(title).unwrap_or(&drawing).to_owned()
    }
}
