//! The review page: one file that holds its style, its script and its data.

use std::sync::LazyLock;

use serde::Serialize;

use crate::sheet::Review;
use crate::wording::{Wording, fill, phrase};

macro_rules! page_files {
    ($($name:literal),+ $(,)?) => {
        [$(include_str!(concat!("../../templates/page/", $name))),+]
    };
}

const FRAME: &str = include_str!("../../templates/page/frame.html");
const STYLES: &[&str] = &page_files!["layout.css", "panel.css", "plan.css"];
/// The others use `state.js` as they load, and `main.js` uses them all.
#[rustfmt::skip]
const MODULES: &[&str] = &page_files![
    "state.js", "bars.js", "blocks.js", "camera.js", "cards.js", "changes.js", "choice.js", "controls.js", "dom.js", "figures.js", "findings.js",
    "keys.js", "labels.js", "lists.js", "live.js", "maps.js", "mesh.js", "panel.js", "paths.js", "plan.js", "search.js",
    "toolbar.js", "words.js", "main.js",
];
/// Under this key lie the sentences that the script says.
pub const SCRIPT_WORDS: &str = "review.ui.";

/// The modules as one, without the lines by which they name each other.
static SCRIPT: LazyLock<String> = LazyLock::new(|| {
    let mut script = String::new();
    let mut is_import = false;
    for line in MODULES.iter().flat_map(|module| module.lines()) {
        is_import |= line.starts_with("import ");
        if !is_import {
            script.extend([line.strip_prefix("export ").unwrap_or(line), "\n"]);
        }
        is_import &= !line.ends_with(';');
    }
    script
});

/// JSON that no text in it can turn into markup.
pub fn inert_json(data: &impl Serialize) -> String {
    serde_json::to_string(data).expect("the page's data has only string keys").replace('<', "\\u003c")
}

/// The page that `design` writes.
pub fn still_page(review: &Review, wording: &Wording) -> String {
    page(&inert_json(review), "null", wording)
}

/// `review` and `live` are from [`inert_json`].
pub fn page(review: &str, live: &str, wording: &Wording) -> String {
    let words = inert_json(&wording.in_both().map(|words| words.under(SCRIPT_WORDS)));
    fill(FRAME, |name| {
        Some(match name {
            "style" => STYLES.concat(),
            "script" => SCRIPT.clone(),
            "no-script" => {
                let said = wording.in_both().map(|words| words.say(&phrase!("review.no-script")));
                said.join(" ").replace('<', "&lt;")
            }
            "words" => words.clone(),
            "review" => review.to_owned(),
            "live" => live.to_owned(),
            _ => return None,
        })
    })
}
