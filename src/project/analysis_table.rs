use schemars::JsonSchema;
use serde::Deserialize;

/// `[analysis]`.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct AnalysisTable {
    pub method: Method,
    pub spans: Spans,
    pub shared_edges: SharedEdges,
    pub beam_supports: BeamSupports,
    /// δ: the share of the hogging moment that a beam keeps at its inner supports; 1 by default.
    #[schemars(range(min = 0.75, max = 1))]
    pub redistribution: Option<f64>,
    /// Places the live load on beams in patterns even where the standard does not ask for it.
    pub patterns: bool,
    /// In the whole floor, the share of their stiffness in torsion that beams keep. Over the default of 0.01, every beam
    /// is designed for its torsion. One that equilibrium twists keeps at least 0.15.
    #[schemars(range(min = 0.001, max = 1))]
    pub beam_torsion: Option<f64>,
    /// In the whole floor, stiffens each beam for lying off the mid-plane of the solid slabs beside it.
    pub eccentric_beams: bool,
    /// In the whole floor, how many times finer than usual the mesh is.
    #[schemars(range(min = 1, max = 4))]
    pub mesh_fineness: Option<f64>,
}

/// So little stiffness in torsion that nothing leans on it (14.6.6.2).
pub const UNCOUNTED_TORSION: f64 = 0.01;

impl AnalysisTable {
    /// The whole floor is always modelled on its axes.
    pub fn spans(&self) -> Spans {
        if self.method == Method::Floor { Spans::Axes } else { self.spans }
    }

    pub fn torsion(&self) -> f64 {
        self.beam_torsion.unwrap_or(UNCOUNTED_TORSION)
    }

    pub fn fineness(&self) -> f64 {
        self.mesh_fineness.unwrap_or(1.0)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Method {
    /// Each slab is a plate on rigid supports.
    #[default]
    Panels,
    /// Slabs, beams and columns are one finite-element model.
    Floor,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Spans {
    /// Between the supports' axes.
    #[default]
    Axes,
    /// l0 + a1 + a2 (14.7.2.2).
    Effective,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum SharedEdges {
    /// The mean of the two hogging moments, and at least 0.8 of the larger.
    #[default]
    Balanced,
    /// The larger of the two.
    Larger,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum BeamSupports {
    /// Beams are framed into their columns.
    #[default]
    Columns,
    /// Beams turn freely on their columns.
    Pinned,
}
