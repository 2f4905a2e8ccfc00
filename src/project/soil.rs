use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;

use crate::units::*;

const USUAL_PRESSURE: Stress = mpa(0.2);
const USUAL_FRICTION: f64 = 0.35;

/// What the footings stand on.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct SoilTable {
    /// The allowable pressure, in MPa (0.2 MPa is 2 kgf/cm²). Without it 0.2 is assumed, and the documents say so.
    #[schemars(range(min = 0.03, max = 3))]
    pub pressure: Option<f64>,
    /// The coefficient of friction under a footing; 0.35 by default.
    #[schemars(range(min = 0.1, max = 1))]
    pub friction: Option<f64>,
    /// Footings that the engineer sizes, by the name of the column.
    pub footing: BTreeMap<String, FootingEntry>,
}

#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct FootingEntry {
    /// Its sides, as the setting-out plan gives them, in cm.
    #[schemars(inner(range(min = 60, max = 1000)))]
    pub size: Option<[f64; 2]>,
    /// At the column, in cm.
    #[schemars(range(min = 20, max = 400))]
    pub height: Option<f64>,
    /// The allowable pressure under this one, in MPa.
    #[schemars(range(min = 0.03, max = 3))]
    pub pressure: Option<f64>,
}

impl SoilTable {
    /// Under this column.
    pub fn allowable(&self, column: &str) -> Stress {
        self.footing.get(column).and_then(|own| own.pressure).or(self.pressure).map_or(USUAL_PRESSURE, mpa)
    }

    pub fn friction(&self) -> f64 {
        self.friction.unwrap_or(USUAL_FRICTION)
    }
}
