//! The engineer's entries for single members. A name that the drawing has is corrected; any other, given a place, is added.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;

use crate::model::{Duty, Joint, Restraint};

/// `[x, y]` in cm, as in `results.json`.
pub type Coordinates = [f64; 2];

#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct ColumnEntry {
    /// Leaves it out.
    pub remove: bool,
    /// Its centre, in cm.
    pub at: Option<Coordinates>,
    /// Its sides along x and y before `angle` turns it, in cm.
    #[schemars(inner(range(min = 5, max = 1000)))]
    pub size: Option<[f64; 2]>,
    /// Degrees anticlockwise.
    #[schemars(range(min = -360, max = 360))]
    pub angle: Option<f64>,
    /// Of a round column, in cm.
    #[schemars(range(min = 5, max = 500))]
    pub diameter: Option<f64>,
    /// The corners of any other shape, in cm.
    #[schemars(length(min = 3))]
    pub outline: Option<Vec<Coordinates>>,
    /// Whether it goes on above this floor, ends under it, or starts on it.
    pub course: Option<CourseName>,
    /// What it brings down, if it starts on this floor.
    pub load: Option<ColumnLoadEntry>,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct ColumnLoadEntry {
    /// In kN.
    #[schemars(range(min = 0, max = 50_000))]
    pub dead: f64,
    /// In kN.
    #[schemars(range(min = 0, max = 50_000))]
    pub live: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum CourseName {
    Continues,
    Ends,
    Starts,
}

#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct BeamEntry {
    /// Leaves it out; the slabs on its two sides become one.
    pub remove: bool,
    /// The points of its axis, in cm.
    #[schemars(length(min = 2))]
    pub axis: Option<Vec<Coordinates>>,
    /// In cm.
    #[schemars(range(min = 5, max = 300))]
    pub width: Option<f64>,
    /// In cm.
    #[schemars(range(min = 8, max = 500))]
    pub height: Option<f64>,
    /// Of its top face above the floor's level, in cm.
    #[schemars(range(min = -300, max = 300))]
    pub level: Option<f64>,
    /// The masonry on it, in kN/m.
    #[schemars(range(min = 0, max = 200))]
    pub wall_load: Option<f64>,
    /// How it meets a column, a wall or another beam, by that member's name.
    pub supports: BTreeMap<String, Joint>,
}

#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct WallEntry {
    /// Leaves it out: it bears nothing.
    pub remove: bool,
    /// The two ends of its axis, in cm.
    pub axis: Option<[Coordinates; 2]>,
    /// In cm.
    #[schemars(range(min = 5, max = 100))]
    pub thickness: Option<f64>,
}

#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct SlabEntry {
    /// Leaves its bay empty.
    pub remove: bool,
    /// A point in the bay that it fills, in cm.
    pub at: Option<Coordinates>,
    /// Its corners, in cm; beams, walls and columns are cut out of it.
    #[schemars(length(min = 3))]
    pub outline: Option<Vec<Coordinates>>,
    /// The corners of each opening, in cm, in place of those drawn.
    pub openings: Option<Vec<Vec<Coordinates>>>,
    pub kind: Option<KindName>,
    /// Makes it a ribbed slab of this kind.
    pub ribs: Option<super::RibsEntry>,
    /// The direction in which its ribs span, in degrees anticlockwise from x.
    #[schemars(range(min = -360, max = 360))]
    pub direction: Option<f64>,
    /// In cm.
    #[schemars(range(min = 4, max = 100))]
    pub thickness: Option<f64>,
    /// Of its top face above the floor's level, in cm.
    #[schemars(range(min = -300, max = 300))]
    pub level: Option<f64>,
    /// What it is for, which sets its least thickness.
    pub duty: Option<Duty>,
    /// In kN/m², in place of the section's.
    #[schemars(range(min = 0.5, max = 30))]
    pub self_weight: Option<f64>,
    /// In kN/m².
    #[schemars(range(min = 0, max = 50))]
    pub finishes: Option<f64>,
    /// In kN/m².
    #[schemars(range(min = 0, max = 50))]
    pub live: Option<f64>,
    /// Restraints, by the support's name.
    pub edges: BTreeMap<String, Restraint>,
    /// Per metre of its outer free edges.
    pub tip_load: Option<TipLoadEntry>,
    /// Walls and other loads along a line, in place of those drawn.
    pub line_loads: Option<Vec<LineLoadEntry>>,
    pub point_loads: Vec<PointLoadEntry>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum KindName {
    Solid,
    Ribbed,
    Stair,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct TipLoadEntry {
    /// In kN/m.
    #[schemars(range(min = 0, max = 100))]
    pub dead: f64,
    /// In kN/m.
    #[schemars(range(min = 0, max = 100))]
    pub live: f64,
    /// From the push on a railing, in kN·m/m.
    #[schemars(range(min = 0, max = 50))]
    pub moment: f64,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct LineLoadEntry {
    pub from: Coordinates,
    pub to: Coordinates,
    /// In kN/m.
    #[serde(default)]
    #[schemars(range(min = 0, max = 200))]
    pub dead: f64,
    /// In kN/m.
    #[serde(default)]
    #[schemars(range(min = 0, max = 200))]
    pub live: f64,
}

#[derive(Clone, Copy, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct PointLoadEntry {
    pub at: Coordinates,
    /// In kN.
    #[serde(default)]
    #[schemars(range(min = 0, max = 2000))]
    pub dead: f64,
    /// In kN.
    #[serde(default)]
    #[schemars(range(min = 0, max = 2000))]
    pub live: f64,
}
