use schemars::JsonSchema;
use serde::Deserialize;

use crate::nbr::Rebar;

/// The office's choices for columns.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct ColumnCriteria {
    /// Of longitudinal bars, in mm.
    #[schemars(length(min = 1))]
    pub diameters: Vec<Rebar>,
    /// In mm.
    #[schemars(length(min = 1))]
    pub tie_diameters: Vec<Rebar>,
    /// How local second order is found in a rectangle, up to λ = 90.
    pub second_order: LocalMethod,
    /// The creep coefficient φ, for columns past λ = 90.
    #[schemars(range(min = 1, max = 5))]
    pub creep: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum LocalMethod {
    /// The standard column with approximate stiffness (15.8.3.3.3).
    Stiffness,
    /// The standard column with approximate curvature (15.8.3.3.2).
    Curvature,
}

/// The office's choices for footings.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct FootingCriteria {
    /// In mm.
    #[schemars(length(min = 1))]
    pub diameters: Vec<Rebar>,
    /// Sides are multiples of this, in cm.
    #[schemars(range(min = 5, max = 50))]
    pub size_step: u32,
    /// The footing and the fill on it weigh at least this share of the column's load, in per cent.
    #[schemars(range(min = 5, max = 30))]
    pub weight_allowance: f64,
    /// Whether the top slopes down from the column to the edges.
    pub sloped: bool,
}
