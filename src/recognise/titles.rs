//! The title written by each drawing of a sheet.

use super::grammar;
use super::names::folded;
use super::sheet::{Sheet, outside};
use super::views::View;
use crate::cad::Text;

#[derive(Clone, Debug)]
pub struct Title {
    pub words: String,
    /// Whether it calls the drawing a plan.
    pub names_a_plan: bool,
}

impl Title {
    /// In cm, from words such as "nível +3,20".
    pub fn elevation(&self) -> Option<f64> {
        let words = self
            .words
            .split([' ', '(', ')'])
            .filter(|word| word.starts_with(['+', '-']) || folded(&self.words).contains("NIV"));
        words.filter_map(grammar::elevation).map(|(value, _)| value).next()
    }
}

const PLAN_WORDS: [&str; 11] =
    ["FORMA", "FORMAS", "PLANTA", "PAVIMENTO", "PAV", "PAVTO", "TETO", "PISO", "PLAN", "FORMWORK", "FRAMING"];
const OTHER_WORDS: [&str; 10] =
    ["CORTE", "DETALHE", "DET", "ARMACAO", "ARMADURA", "SECAO", "VISTA", "RESUMO", "AREA", "QUANTITATIVO"];
/// Only the largest groups of labels are worth a title.
const MOST_VIEWS: usize = 200;

fn names_a_plan(text: &Text) -> bool {
    let words = folded(&text.words);
    let words: Vec<&str> = words.split(|letter: char| !letter.is_ascii_alphabetic()).collect();
    words.iter().take(3).any(|word| PLAN_WORDS.contains(word)) && !OTHER_WORDS.contains(&words[0])
}

/// Each title goes to one view: the nearest, a larger one and one above it being favoured.
pub fn give(sheet: &Sheet, views: &mut [View]) {
    let smallest = views.iter().map(|view| view.letter).fold(f64::INFINITY, f64::min);
    let is_wordy = |text: &Text| text.words.chars().filter(|letter| letter.is_alphabetic()).count() >= 4;
    let texts = sheet.texts.iter().copied().filter(|text| text.height >= 0.9 * smallest && is_wordy(text));
    let texts: Vec<(&Text, bool)> = texts.map(|text| (text, names_a_plan(text))).collect();
    let mut offers = Vec::new();
    for (index, view) in views.iter().enumerate().take(MOST_VIEWS) {
        let reach = (0.5 * view.core.size().length()).max(40.0 * view.letter);
        for (title, &(text, is_plan)) in texts.iter().enumerate() {
            let (distance, size) = (outside(view.core, text.centre), text.height / view.letter);
            let is_by = (view.core.min.x..=view.core.max.x).contains(&text.centre.x) && distance < 30.0 * view.letter;
            if distance <= reach
                && (is_plan || is_by)
                && size >= if is_plan { 0.9 } else { 1.4 }
                && grammar::read(&text.words).is_none()
            {
                let side = if text.centre.y < view.core.min.y { 1.0 } else { 1.6 };
                let cost =
                    (distance + 10.0 * view.letter) * side / size.min(3.0) / (view.names as f64 + 1.0).powf(0.25);
                offers.push((if is_plan { cost } else { 6.0 * cost }, index, title));
            }
        }
    }
    offers.sort_by(|one, other| one.0.total_cmp(&other.0));
    let mut taken: Vec<&Text> = Vec::new();
    for (_, view, title) in offers {
        if views[view].title.is_none() && !taken.iter().any(|line| std::ptr::eq(*line, texts[title].0)) {
            let lines = paragraph(sheet, texts[title].0);
            let words: Vec<&str> = lines.iter().flat_map(|line| line.words.split_whitespace()).collect();
            views[view].title = Some(Title { words: words.join(" "), names_a_plan: texts[title].1 });
            taken.extend(lines);
        }
    }
}

/// `line` with those of its size just above and below it, from the top.
fn paragraph<'a>(sheet: &Sheet<'a>, line: &Text) -> Vec<&'a Text> {
    let offset = |text: &Text| (text.centre - line.centre).rotated(-line.angle);
    let goes_with = |text: &&Text| {
        (text.height / line.height - 1.0).abs() < 0.1
            && offset(text).y.abs() < 2.2 * line.height
            && offset(text).x.abs() < text.width.max(line.width) / 2.0 + line.height
            && !folded(&text.words).starts_with("ESC")
            && grammar::read(&text.words).is_none()
    };
    let mut lines: Vec<&Text> =
        sheet.texts.iter().copied().filter(|text| std::ptr::eq(*text, line) || goes_with(text)).collect();
    lines.sort_by(|one, other| offset(other).y.total_cmp(&offset(one).y));
    lines.dedup_by(|one, other| one.words == other.words);
    lines
}
