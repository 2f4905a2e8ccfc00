use std::collections::BTreeMap;
use std::path::PathBuf;

use schemars::JsonSchema;
use serde::Deserialize;

use super::TitleBlock;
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
    pub client: Option<String>,
    /// Of the site.
    pub address: Option<String>,
    /// The design office.
    pub office: Option<String>,
    /// Who checks and signs.
    pub engineer: Option<String>,
    /// The engineer's CREA number, and the job's ART.
    pub registration: Option<String>,
    /// As it is to be printed; the clock is never read.
    pub date: Option<String>,
    /// By default 00.
    pub revision: Option<String>,
    /// What this revision changed.
    pub revision_note: Option<String>,
    /// Added to the notes on every sheet.
    pub notes: Vec<String>,
    /// Whether the schedule has a tag for each bundle.
    pub tags: bool,
    /// Of the plans: 50, the default, is 1:50.
    #[schemars(range(min = 10, max = 200))]
    pub scale: Option<u32>,
    /// By default, what suits each floor's plan.
    pub paper: Option<Paper>,
    /// Whether the bars of the two directions share a plan.
    pub directions: Directions,
    /// The office's own title block, laid out as `templates/title-block.toml`.
    pub title_block: Option<PathBuf>,
    /// Values for further `{fields}` in the office's title block.
    pub fields: BTreeMap<String, String>,
    /// Read from `title_block`.
    #[serde(skip)]
    pub block: TitleBlock,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
pub enum Paper {
    A0,
    #[default]
    A1,
    A2,
    A3,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Directions {
    /// Apart where one plan would be crowded.
    #[default]
    Auto,
    Together,
    Apart,
}

impl DocumentsTable {
    pub fn scale(&self) -> f64 {
        self.scale.unwrap_or(50).into()
    }

    pub fn revision(&self) -> &str {
        self.revision.as_deref().unwrap_or("00")
    }
}
