//! The title block's template, and the fields that fill it.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex::{Captures, Regex};
use schemars::JsonSchema;
use serde::Deserialize;

use super::{DocumentsTable, Paper};
use crate::nbr::EDITION;
use crate::wording::Language;

/// Leaves room for the notes on the smallest sheet, in mm.
pub const TALLEST_BLOCK: f64 = 140.0;

/// Rows of cells, from the top down.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct TitleBlock {
    #[schemars(length(min = 1))]
    pub row: Vec<BlockRow>,
    /// Lines through points `[x, y]`, in mm from the block's lower left corner.
    #[serde(default)]
    pub logo: Vec<Vec<[f64; 2]>>,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct BlockRow {
    /// In mm.
    #[schemars(range(min = 6, max = 100))]
    pub height: f64,
    #[schemars(length(min = 1, max = 12))]
    pub cells: Vec<BlockCell>,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct BlockCell {
    /// Against the other cells of its row.
    #[schemars(range(min = 1, max = 200))]
    pub width: f64,
    pub caption: Option<BlockText>,
    pub text: Option<BlockText>,
    /// Of the text's capitals, in mm.
    #[schemars(range(min = 1, max = 20))]
    pub size: f64,
    pub bold: bool,
}

/// Either language stands in for the other where that is not given.
#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct BlockText {
    pt: Option<String>,
    en: Option<String>,
}

impl Default for TitleBlock {
    fn default() -> Self {
        toml::from_str(include_str!("../../templates/title-block.toml")).expect("the built-in title block is tested")
    }
}

impl Default for BlockCell {
    fn default() -> Self {
        Self { width: 1.0, caption: None, text: None, size: 2.5, bold: false }
    }
}

impl BlockText {
    pub fn in_language(&self, language: Language) -> &str {
        let (own, other) = if language == Language::English { (&self.en, &self.pt) } else { (&self.pt, &self.en) };
        own.as_deref().or(other.as_deref()).unwrap_or_default()
    }
}

static FIELD: LazyLock<Regex> = LazyLock::new(|| Regex::new(r"\{([^{}]*)\}").expect("a valid pattern"));

impl TitleBlock {
    pub fn height(&self) -> f64 {
        self.row.iter().map(|row| row.height).sum()
    }

    /// The first `{field}` that `fields` has no value for.
    pub fn unknown_field(&self, fields: &Fields) -> Option<&str> {
        let texts = self.row.iter().flat_map(|row| &row.cells).flat_map(|cell| [&cell.caption, &cell.text]).flatten();
        let sentences = texts.flat_map(|text| [&text.pt, &text.en]).flatten();
        let mut names = sentences.flat_map(|text| FIELD.captures_iter(text)).filter_map(|found| found.get(1));
        names.find(|name| !fields.0.contains_key(name.as_str())).map(|name| name.as_str())
    }
}

/// What differs from sheet to sheet.
#[derive(Default)]
pub struct SheetFields {
    pub floor: String,
    pub contents: String,
    pub scale: f64,
    pub paper: Paper,
    pub number: usize,
    pub count: usize,
}

pub struct Fields(BTreeMap<String, String>);

impl Fields {
    pub fn names(&self) -> Vec<&String> {
        self.0.keys().collect()
    }

    /// A value is never searched for fields, so users' text stays text.
    pub fn fill(&self, text: &str) -> String {
        FIELD.replace_all(text, |found: &Captures| self.0.get(&found[1]).cloned().unwrap_or_default()).into_owned()
    }
}

impl DocumentsTable {
    pub fn fields(&self, sheet: &SheetFields) -> Fields {
        let given = |value: &Option<String>| value.clone().unwrap_or_default();
        let standard = [
            ("project", given(&self.project)),
            ("client", given(&self.client)),
            ("address", given(&self.address)),
            ("office", given(&self.office)),
            ("engineer", given(&self.engineer)),
            ("registration", given(&self.registration)),
            ("date", given(&self.date)),
            ("revision", self.revision().to_owned()),
            ("revision_note", given(&self.revision_note)),
            ("edition", EDITION.to_owned()),
            ("floor", sheet.floor.clone()),
            ("contents", sheet.contents.clone()),
            ("scale", format!("1:{}", sheet.scale)),
            ("paper", format!("{:?}", sheet.paper)),
            ("sheet", sheet.number.to_string()),
            ("sheets", sheet.count.to_string()),
        ];
        Fields(self.fields.clone().into_iter().chain(standard.map(|(name, value)| (name.to_owned(), value))).collect())
    }
}
