use schemars::JsonSchema;
use serde::Deserialize;

use crate::nbr::{FrontClass, Terrain};

/// `[wind]`, to NBR 6123. It acts where the floors have heights.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct WindTable {
    /// The basic speed, in m/s. Without it the building is designed with no wind.
    #[schemars(range(min = 10, max = 70))]
    pub v0: Option<f64>,
    /// The ground's roughness, from I (open water) to V (a city's centre); II by default.
    pub category: Option<Terrain>,
    /// By default from the greater side of the face that meets the wind.
    pub class: Option<FrontClass>,
    /// The drag coefficient Ca; 1.4 by default.
    #[schemars(range(min = 0.3, max = 3))]
    pub drag: Option<f64>,
    /// Ca for the wind along y, where it differs.
    #[schemars(range(min = 0.3, max = 3))]
    pub drag_y: Option<f64>,
    /// The topographic factor; 1 by default.
    #[schemars(range(min = 0.9, max = 2))]
    pub s1: Option<f64>,
    /// The statistical factor; 1 by default.
    #[schemars(range(min = 0.8, max = 1.5))]
    pub s3: Option<f64>,
    /// Of the wind "along x", in degrees anticlockwise from the drawing's x. By default the way that most beams run.
    #[schemars(range(min = -180, max = 180))]
    pub angle: Option<f64>,
    /// How far the ground lies above the top of the footings, in cm; 0 by default.
    #[schemars(range(min = 0, max = 3000))]
    pub ground: Option<f64>,
    /// How far walls and roofs rise above the top floor, in cm; 0 by default.
    #[schemars(range(min = 0, max = 2000))]
    pub parapet: Option<f64>,
}

/// `[building]`: the space frame.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct BuildingTable {
    pub second_order: SecondOrderChoice,
    /// The share of Ec Ic that beams keep at the ultimate state; 0.4 by default.
    #[schemars(range(min = 0.1, max = 1))]
    pub beam_stiffness: Option<f64>,
    /// The share of Ec Ic that columns keep at the ultimate state; 0.8 by default.
    #[schemars(range(min = 0.1, max = 1))]
    pub column_stiffness: Option<f64>,
    /// The share of the columns' elastic shortening under the floors' loads that bends the beams; the rest is taken up
    /// as each floor is cast level. A third by default.
    #[schemars(range(min = 0, max = 1))]
    pub shortening: Option<f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum SecondOrderChoice {
    /// By γz up to 1.3 and from four storeys, else by P-Δ.
    #[default]
    GammaZ,
    /// Always by P-Δ.
    PDelta,
}
