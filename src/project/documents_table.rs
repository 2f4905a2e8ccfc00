use std::path::PathBuf;

use schemars::JsonSchema;
use serde::Deserialize;

use crate::wording::Language;

/// `[documents]`.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct DocumentsTable {
    pub language: Language,
    /// A file of the office's own sentences, laid out as those in `templates/wording/`.
    pub wording: Option<PathBuf>,
    /// The job's name.
    pub project: Option<String>,
}
