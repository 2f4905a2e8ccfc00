use schemars::JsonSchema;
use serde::Deserialize;

/// The office's choices: `templates/criteria.toml`, then the office's own file, then `[criteria]`.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Criteria {}

pub(super) const BUILT_IN: &str = include_str!("../../templates/criteria.toml");

impl Default for Criteria {
    fn default() -> Self {
        toml::from_str(BUILT_IN).expect("the built-in criteria are tested")
    }
}
