//! The title written by each drawing of a sheet.

use super::grammar;
use super::views::View;
use super::{Sheet, outside};
use crate::cad::Text;
use crate::recognise::names::folded;

#[derive(Clone, Debug)]
pub struct Title {
    pub words: String,
    /// Whether it calls the drawing a plan.
    pub names_a_plan: bool,
    /// Whether it calls the drawing a section, a detail or a plan of steel.
    pub names_a_detail: bool,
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
const STEEL_WORDS: [&str; 4] = ["ARMACAO", "ARMADURA", "ARMADURAS", "FERRAGEM"];
const STOREY_WORDS: [&str; 9] =
    ["COBERTURA", "TERREO", "TIPO", "BALDRAME", "SUBSOLO", "FUNDACAO", "MEZANINO", "ANDAR", "SUPERIOR"];
/// Only the largest groups of labels are worth a title.
const MOST_VIEWS: usize = 200;

/// Whether one of the first `count` words is among `wanted`.
fn starts_with(words: &str, count: usize, wanted: &[&str]) -> bool {
    let words = folded(words);
    let own = words.split(|letter: char| !letter.is_ascii_alphabetic()).filter(|word| !word.is_empty());
    own.take(count).any(|word| wanted.contains(&word))
}

fn names_a_plan(words: &str) -> bool {
    starts_with(words, 3, &PLAN_WORDS) && !starts_with(words, 1, &OTHER_WORDS)
}

fn title(lines: &[&Text]) -> Title {
    let words = lines.iter().flat_map(|line| line.words.split_whitespace()).collect::<Vec<_>>().join(" ");
    let names_a_detail = starts_with(&words, 1, &OTHER_WORDS) || starts_with(&words, 3, &STEEL_WORDS);
    let is_plan = lines.iter().any(|line| names_a_plan(&line.words)) || starts_with(&words, 3, &STOREY_WORDS);
    Title { words, names_a_plan: is_plan && !names_a_detail, names_a_detail }
}

pub fn has_part(title: &str, part: &str) -> bool {
    squeezed(title).contains(&squeezed(part))
}

pub fn is_whole(title: &str, part: &str) -> bool {
    squeezed(title) == squeezed(part)
}

fn squeezed(words: &str) -> String {
    folded(words).replace(' ', "")
}

/// When no title has the words asked for, a text that has them, as in a title block, goes to the largest untitled view.
pub fn give_asked(sheet: &Sheet, views: &mut [View], part: &str) {
    if views.iter().filter_map(|view| view.title.as_ref()).any(|title| has_part(&title.words, part)) {
        return;
    }
    let texts = sheet.texts.iter().filter(|text| has_part(&text.words, part) && names_a_plan(&text.words));
    let text = texts.max_by(|one, other| one.height.total_cmp(&other.height));
    if let Some((text, view)) =
        text.zip(views.first_mut().filter(|view| view.title.as_ref().is_none_or(|title| !title.names_a_plan)))
    {
        view.title = Some(title(&paragraph(sheet, text)));
    }
}

/// Each title goes to one view: the nearest, a larger one and one above it being favoured.
pub fn give(sheet: &Sheet, views: &mut [View]) {
    let smallest = views.iter().map(|view| view.letter).fold(f64::INFINITY, f64::min);
    let is_wordy = |text: &Text| text.words.chars().filter(|letter| letter.is_alphabetic()).count() >= 4;
    let texts = sheet.texts.iter().copied().filter(|text| text.height >= 0.9 * smallest && is_wordy(text));
    let texts: Vec<(&Text, bool)> = texts.map(|text| (text, names_a_plan(&text.words))).collect();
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
            views[view].title = Some(self::title(&lines));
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
