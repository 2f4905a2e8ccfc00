//! The title block, filled in.

use super::font::{Lettering, plain};
use super::layer;
use super::page::{Figure, Text};
use super::paper::COLUMN_WIDTH;
use crate::geometry::{Bounds, point};
use crate::project::{BlockCell, Fields, TitleBlock};
use crate::wording::Language;

const CAPTION: Lettering = plain(1.5);
const INSET: f64 = 1.5;

/// With its lower left corner at the origin.
pub fn draw(block: &TitleBlock, fields: &Fields, language: Language) -> Figure {
    let (mut figure, mut top) = (Figure::default(), block.height());
    figure.ring(&layer::FRAME, Bounds::of([point(0.0, 0.0), point(COLUMN_WIDTH, top)]).corners());
    for row in &block.row {
        let (whole, mut left) = (row.cells.iter().map(|cell| cell.width).sum::<f64>(), 0.0);
        for cell in &row.cells {
            let right = left + COLUMN_WIDTH * cell.width / whole;
            fill(&mut figure, cell, Bounds::of([point(left, top), point(right, top - row.height)]), fields, language);
            left = right;
        }
        top -= row.height;
    }
    for stroke in block.logo.iter().filter(|stroke| stroke.len() > 1) {
        figure.line(&layer::TITLE_BLOCK, stroke.iter().map(|&at| at.into()));
    }
    figure
}

/// Text that is too long for its cell shrinks, and at last is cut short.
fn fill(figure: &mut Figure, cell: &BlockCell, bounds: Bounds, fields: &Fields, language: Language) {
    const SMALLEST: f64 = 1.3;
    figure.ring(&layer::TITLE_BLOCK, bounds.corners());
    let (left, width, mut top) = (bounds.min.x + INSET, bounds.size().x - 2.0 * INSET, bounds.max.y);
    if let Some(caption) = &cell.caption {
        let caption = CAPTION.shortened(&fields.fill(caption.in_language(language)), width);
        figure.text(&layer::ASIDE, Text::new(caption, point(left, top - 2.4), CAPTION));
        top -= 3.0;
    }
    let words = cell.text.as_ref().map_or(String::new(), |text| fields.fill(text.in_language(language)));
    let (room, mut lettering) = (top - bounds.min.y, Lettering { height: cell.size, bold: cell.bold });
    let most_lines = |lettering: Lettering| (room / lettering.leading()) as usize;
    while lettering.height > SMALLEST && lettering.wrap(&words, width).len() > most_lines(lettering) {
        lettering.height *= 0.92;
    }
    let mut lines = lettering.wrap(&words, width);
    if lines.len() > most_lines(lettering) {
        let rest = lines.split_off(most_lines(lettering).saturating_sub(1)).join(" ");
        lines.push(lettering.shortened(&rest, width));
    }
    let first = top - room / 2.0 + (lines.len() as f64 - 1.0) * lettering.leading() / 2.0 - lettering.height / 2.0;
    for (index, line) in lines.into_iter().enumerate() {
        figure.text(&layer::TEXT, Text::new(line, point(left, first - index as f64 * lettering.leading()), lettering));
    }
}
