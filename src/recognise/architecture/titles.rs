//! The title of each plan on an architect's sheet.

use crate::cad::Text;
use crate::geometry::Bounds;
use crate::recognise::choose::cheapest;
use crate::recognise::names::folded;
use crate::recognise::sheet::outside;

const PLANS: [&str; 12] = [
    "PLANTA",
    "PAVIMENTO",
    "PAV",
    "PAVTO",
    "TERREO",
    "SUBSOLO",
    "ANDAR",
    "SUPERIOR",
    "TIPO",
    "PLAN",
    "FLOOR",
    "LAYOUT",
];
const REPEATS: [&str; 6] = ["LAYOUT", "LEIAUTE", "HUMANIZADA", "FORRO", "PONTOS", "PAGINACAO"];
const OTHERS: [&str; 10] = [
    "CORTE",
    "FACHADA",
    "ELEVACAO",
    "DETALHE",
    "SITUACAO",
    "LOCACAO",
    "IMPLANTACAO",
    "COBERTURA",
    "SECTION",
    "ELEVATION",
];

#[derive(Clone, Debug)]
pub struct Title {
    pub words: String,
    /// 1 for a storey's plan; a little less for one that repeats it, and far less for a section or a roof.
    pub weight: f64,
}

/// For each drawing, given in cm. A title goes to its nearest drawing, and one above it is favoured.
pub fn give(texts: &[Text], scale: f64, drawings: &[Bounds]) -> Vec<Option<Title>> {
    let mut offers: Vec<Vec<(f64, Title)>> = vec![Vec::new(); drawings.len()];
    for text in texts {
        let folded = folded(&text.words);
        let words: Vec<&str> =
            folded.split(|letter: char| !letter.is_ascii_alphabetic()).filter(|word| !word.is_empty()).collect();
        let has = |known: &[&str]| words.iter().take(3).any(|word| known.contains(word));
        if words.len() > 8 || !has(&PLANS) && !has(&OTHERS) || has(&["PROJ", "PROJECAO", "AREA"]) {
            continue;
        }
        let weight = if has(&OTHERS) {
            0.1
        } else if has(&REPEATS) {
            0.7
        } else {
            1.0
        };
        let at = text.centre * scale;
        let cost = |bounds: &Bounds| (outside(*bounds, at) + 100.0) * if at.y < bounds.min.y { 1.0 } else { 1.8 };
        let near = drawings.iter().zip(0..).filter(|(bounds, _)| outside(**bounds, at) < bounds.size().length());
        if let Some((own, cost)) = cheapest(near.map(|(bounds, own): (_, usize)| (cost(bounds), (own, cost(bounds))))) {
            offers[own].push((cost / text.height.sqrt(), Title { words: text.words.clone(), weight }));
        }
    }
    offers.into_iter().map(cheapest).collect()
}
