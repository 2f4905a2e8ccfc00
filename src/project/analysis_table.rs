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
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Method {
    /// Each slab is a plate on rigid supports.
    #[default]
    Panels,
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
