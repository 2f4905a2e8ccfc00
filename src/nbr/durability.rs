//! What the exposure class asks for (NBR 6118, sections 6, 7 and table 13.4).

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::units::*;

/// Classe de agressividade ambiental (table 6.1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[allow(clippy::upper_case_acronyms, reason = "Roman numerals")]
pub enum Exposure {
    I,
    #[default]
    II,
    III,
    IV,
}

impl Exposure {
    pub fn name(self) -> &'static str {
        ["I", "II", "III", "IV"][self as usize]
    }

    /// Table 7.1.
    pub fn least_fck(self) -> Stress {
        mpa([20.0, 25.0, 30.0, 40.0][self as usize])
    }

    /// Table 7.1.
    pub fn greatest_water_cement(self) -> f64 {
        [0.65, 0.60, 0.55, 0.45][self as usize]
    }

    /// Table 7.2.
    pub fn slab_cover(self) -> Length {
        cm([2.0, 2.5, 3.5, 4.5][self as usize])
    }

    /// Of beams and columns (table 7.2).
    pub fn beam_cover(self) -> Length {
        cm([2.5, 3.0, 4.0, 5.0][self as usize])
    }

    /// Of members on the soil (table 7.2).
    pub fn soil_cover(self) -> Length {
        cm([3.0, 3.0, 4.0, 5.0][self as usize])
    }

    /// Under the frequent combination (table 13.4).
    pub fn greatest_crack_width(self) -> Length {
        mm([0.4, 0.3, 0.3, 0.2][self as usize])
    }
}
