use schemars::JsonSchema;
use serde::Deserialize;

use crate::nbr::Rebar;

/// The office's choices: `templates/criteria.toml`, then the office's own file, then `[criteria]`.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Criteria {
    /// Added to the schedule's totals for offcuts, in per cent.
    #[schemars(range(min = 0, max = 50))]
    pub waste: f64,
    /// What each bend takes off the sum of a bar's outside dimensions.
    pub bend_deduction: BendDeduction,
    /// The diameters that slabs may use, in mm.
    #[schemars(length(min = 1))]
    pub slab_diameters: Vec<Rebar>,
    /// How many diameters the slabs of one floor may use between them.
    #[schemars(range(min = 1, max = 10))]
    pub most_slab_diameters: usize,
    /// The thinnest top bar and trimming bar, in mm.
    pub least_top_diameter: Rebar,
    /// Of distribution bars and U-bars, in mm.
    pub distribution_diameter: Rebar,
    /// Slab bars are closer than this only where no thicker bar fits, in cm.
    #[schemars(range(min = 5, max = 20))]
    pub least_spacing: f64,
    /// The widest spacing of secondary, edge and distribution bars, in cm.
    #[schemars(range(min = 10, max = 33))]
    pub secondary_spacing: f64,
    /// Spacings are multiples of this, in cm.
    #[schemars(range(min = 0.5, max = 5))]
    pub spacing_step: f64,
    /// Bottom bars are lengthened to a multiple of this where there is room, in cm.
    #[schemars(range(min = 1, max = 50))]
    pub length_step: u32,
    /// Top bars are lengthened to a multiple of this where there is room, in cm.
    #[schemars(range(min = 1, max = 50))]
    pub top_length_step: u32,
    /// Whether top bars between two slabs are shortened and laid alternately to each side.
    pub stagger: bool,
    /// Whether a slab or a beam that sags too much may be cambered.
    pub camber: bool,
    /// Whether ribs are also checked by the Spanish EF-96.
    pub compare_ef96: bool,
    pub beams: super::BeamCriteria,
    pub columns: super::ColumnCriteria,
    pub footings: super::FootingCriteria,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum BendDeduction {
    /// The bar is cut to the length of its centre line round the pin.
    CentreLine,
    /// Two diameters for each right angle.
    TwoDiameters,
    /// The bar is cut to the sum of its outside dimensions.
    None,
}

pub(super) const BUILT_IN: &str = include_str!("../../templates/criteria.toml");

impl Default for Criteria {
    fn default() -> Self {
        toml::from_str(BUILT_IN).expect("the built-in criteria are tested")
    }
}
