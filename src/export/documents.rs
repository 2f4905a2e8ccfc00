//! The set of files that `design` writes.

use clap::ValueEnum;

use crate::diagnostic::Diagnostic;
use crate::outcome::Outcome;
use crate::sheet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Document {
    #[value(name = "results.json", alias = "results", alias = "json")]
    Results,
    #[value(name = "detailing.dxf", alias = "detailing", alias = "dxf")]
    Detailing,
    #[value(name = "schedule.pdf", alias = "schedule")]
    Schedule,
    #[value(name = "sheets.pdf", alias = "sheets")]
    Sheets,
    #[value(name = "report.pdf", alias = "report")]
    Report,
    #[value(name = "schedule.xlsx", alias = "xlsx", alias = "workbook")]
    Workbook,
    #[value(name = "schedule.abs", alias = "bvbs", alias = "abs")]
    Bending,
    #[value(name = "index.html", alias = "page", alias = "html")]
    Page,
}

impl Document {
    pub fn file_name(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }
}

/// The bytes of each of `wanted`, in its order.
pub fn documents(outcome: &Outcome, wanted: &[Document]) -> Result<Vec<Vec<u8>>, Diagnostic> {
    use rayon::prelude::*;
    let title = outcome.documents.project.as_deref().unwrap_or("Armador");
    let bytes = |document: Document, sheets: &[sheet::Page]| match document {
        Document::Results => Ok(super::json::results(outcome)),
        Document::Detailing => super::dxf(sheets),
        Document::Sheets => Ok(super::pdf(sheets, title)),
        Document::Workbook => super::xlsx::xlsx(outcome),
        Document::Report => Ok(super::pdf(&sheet::report(outcome), title)),
        Document::Bending => Ok(super::bvbs::bvbs(outcome)),
        Document::Page => Ok(super::html::still_page(&sheet::review(outcome, None), &outcome.wording).into_bytes()),
        Document::Schedule => Ok(super::pdf(&sheet::schedule(outcome), title)),
    };
    // Two of them share the sheets, and the others need not wait for those.
    let (drawn, mut others): (Vec<_>, Vec<_>) = wanted
        .iter()
        .copied()
        .enumerate()
        .partition(|(_, document)| matches!(document, Document::Detailing | Document::Sheets));
    // The page is made on one core, so it starts first.
    others.sort_by_key(|&(_, document)| document != Document::Page);
    let all = |chosen: &[(usize, Document)], sheets: &[sheet::Page]| -> Vec<_> {
        chosen.par_iter().with_max_len(1).map(|&(place, document)| (place, bytes(document, sheets))).collect()
    };
    let sheets = || if drawn.is_empty() { Vec::new() } else { sheet::drawings(outcome) };
    let (mut made, mut more) = rayon::join(|| all(&drawn, &sheets()), || all(&others, &[]));
    made.append(&mut more);
    made.sort_by_key(|&(place, _)| place);
    made.into_iter().map(|(_, bytes)| bytes).collect()
}
