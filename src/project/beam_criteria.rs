use schemars::JsonSchema;
use serde::Deserialize;

use crate::nbr::{Rebar, Truss};

/// The office's choices for beams.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct BeamCriteria {
    /// Of longitudinal bars, in mm.
    #[schemars(length(min = 1))]
    pub diameters: Vec<Rebar>,
    /// The thinnest bottom bar, in mm.
    pub least_bottom_diameter: Rebar,
    /// In mm.
    #[schemars(length(min = 1))]
    pub stirrup_diameters: Vec<Rebar>,
    /// Stirrups are closer than this only where no thicker one fits, in cm.
    #[schemars(range(min = 5, max = 20))]
    pub least_stirrup_spacing: f64,
    /// The gap kept between top bars for the vibrator, in cm.
    #[schemars(range(min = 2, max = 10))]
    pub vibrator_gap: f64,
    /// The truss model for shear: 1 or 2.
    #[schemars(range(min = 1, max = 2))]
    pub shear_model: u8,
    /// The struts' angle in model 2, in degrees.
    #[schemars(range(min = 30, max = 45))]
    pub strut_angle: f64,
    /// Whether a solid slab may count as a flange.
    pub flanges: bool,
}

impl BeamCriteria {
    pub fn truss(&self) -> Truss {
        if self.shear_model == 2 { Truss::ModelTwo(self.strut_angle) } else { Truss::ModelOne }
    }
}
