//! The table of filler blocks that goes with ribbed slabs.

use super::page::{Page, Word};
use super::quantity::{figures, is_value, number};
use super::table_choice::distance;
use super::words::{fold, pattern};
use crate::diagnostic::{Diagnostic, note, warning};
use crate::geometry::Bounds;
use crate::model::{Floor, SlabKind};

/// The table's extent to each side of its title and below it, in letter heights.
const HALF_WIDTH: f64 = 35.0;
const DEPTH: f64 = 18.0;
/// The concrete over a filler, in cm.
const TOPPING: std::ops::RangeInclusive<f64> = 3.0..=7.0;

struct Filler {
    /// Its material, then its height, width and length.
    words: String,
    height_cm: f64,
}

pub fn apply(pages: &[Page], window: Bounds, floor: &mut Floor) -> Vec<Diagnostic> {
    let is_title = |word: &&Word| pattern!("^(blocos?|elementos?|materia[a-z]+) de enchimento").is_match(&word.folded);
    let tables =
        pages.iter().flat_map(|page| page.free_words().filter(is_title).map(move |title| (title, rows(page, title))));
    let nearest = tables
        .filter(|table| !table.1.is_empty())
        .min_by(|a, b| distance(window, a.0.at).total_cmp(&distance(window, b.0.at)));
    let Some((title, fillers)) = nearest else { return Vec::new() };
    let (mut filled, mut unsure) = (vec![Vec::new(); fillers.len()], Vec::new());
    for slab in &mut floor.slabs {
        let SlabKind::Ribbed(ribs) = &mut slab.kind else { continue };
        let described = fold(ribs.description.as_deref().unwrap_or_default());
        let is_named = |filler: &Filler| size_code(&described).is_some_and(|code| fold(&filler.words).contains(code));
        let fits = |filler: &Filler| match size_code(&described) {
            Some(_) => is_named(filler),
            None => TOPPING.contains(&(slab.thickness.cm() - filler.height_cm)),
        };
        match fillers.iter().enumerate().filter(|(_, filler)| fits(filler)).collect::<Vec<_>>()[..] {
            [(index, filler)] => {
                let parts = ribs.description.iter().chain([&filler.words]).map(String::as_str);
                ribs.description = Some(parts.collect::<Vec<_>>().join("; "));
                filled[index].push(slab.name.clone());
            }
            _ => unsure.push(slab.name.clone()),
        }
    }
    let used = fillers.iter().zip(filled).filter(|(_, slabs)| !slabs.is_empty());
    let used = used.map(|(filler, slabs)| note!("table-filler-used", filler = &filler.words, slabs = slabs));
    let unsure = (!unsure.is_empty()).then(|| warning!("table-filler-unsure", slabs = unsure));
    used.chain(unsure).map(|finding| finding.at(title.at)).collect()
}

/// As in `B8/30/125`.
fn size_code(text: &str) -> Option<&str> {
    pattern!("[0-9]+ ?[/x] ?[0-9]+ ?[/x] ?[0-9]+").find(text).map(|code| code.as_str())
}

fn rows(page: &Page, title: &Word) -> Vec<Filler> {
    let is_material =
        |word: &&Word| pattern!("(^| )eps|isopor|ceramic|lajota|celular|cubeta|tavela").is_match(&word.folded);
    let filler = |material: &Word| {
        let row: Vec<&Word> = [material].into_iter().chain(page.row_after(material, 2.0 * HALF_WIDTH)).collect();
        let sizes: Vec<&str> =
            row.iter().filter(|cell| is_value(&cell.folded)).map(|cell| cell.written.as_str()).take(3).collect();
        let coded = row.iter().find(|cell| size_code(&cell.folded).is_some());
        let words = match coded {
            Some(cell) if cell.number == material.number => material.written.clone(),
            Some(cell) => format!("{} {}", material.written, cell.written),
            None => format!("{} {}", material.written, sizes.join("/")),
        };
        let height_cm = number(figures(size_code(&fold(&words))?).next()?.digits);
        Some(Filler { words, height_cm })
    };
    page.around(title, [HALF_WIDTH; 2], [-DEPTH, 0.0]).into_iter().filter(is_material).filter_map(filler).collect()
}
