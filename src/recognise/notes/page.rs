//! The sheet's texts as a reader sees them: upright, in rows and columns.

use std::collections::BTreeMap;

use super::words::{fold, single_spaced};
use crate::cad::{Sketch, Text};
use crate::geometry::{Bounds, Index, Point, point};

/// Texts whose middles are within this many letter heights are on one row.
pub const ROW_SLACK: f64 = 0.6;
/// No cell or line has more neighbours that matter; the cap keeps a heap of text from costing its square.
const MOST_NEIGHBOURS: usize = 400;

/// One text, in cm.
#[derive(Clone, Debug)]
pub struct Word {
    /// Its place in [`Page::words`].
    pub number: usize,
    pub written: String,
    pub folded: String,
    /// Its middle on the plan.
    pub at: Point,
    /// Its extent on the page, where it reads along x.
    pub left: f64,
    pub right: f64,
    pub y: f64,
    pub height: f64,
    /// Part of a table, a doubled text or an exponent, and so no note of its own.
    pub is_taken: bool,
}

/// All the texts that read in one direction.
pub struct Page {
    pub direction: Point,
    pub words: Vec<Word>,
    index: Index<usize>,
}

impl Word {
    fn new(number: usize, text: &Text, cm_per_unit: f64, angle: f64) -> Self {
        let at = text.centre * cm_per_unit;
        let (upright, half) = (at.rotated(-angle), text.width * cm_per_unit / 2.0);
        let (written, folded) = (single_spaced(&text.words), fold(&text.words));
        let (left, right, height) = (upright.x - half, upright.x + half, text.height * cm_per_unit);
        Self { number, written, folded, at, left, right, y: upright.y, height, is_taken: false }
    }

    pub fn middle(&self) -> f64 {
        (self.left + self.right) / 2.0
    }

    /// Along the row; negative where the two overlap.
    pub fn gap(&self, other: &Self) -> f64 {
        (other.left - self.right).max(self.left - other.right)
    }
}

impl Page {
    pub fn all(sketch: &Sketch, cm_per_unit: f64) -> Vec<Self> {
        let mut by_degree: BTreeMap<i64, Vec<&Text>> = BTreeMap::new();
        for text in &sketch.texts {
            // The offset keeps usual angles away from where the rounding flips.
            let degree = ((text.angle.to_degrees() + 0.437).floor() as i64).rem_euclid(360);
            by_degree.entry(degree).or_default().push(text);
        }
        by_degree.into_values().map(|texts| Self::new(&texts, cm_per_unit)).collect()
    }

    fn new(texts: &[&Text], cm_per_unit: f64) -> Self {
        let mut angles: Vec<f64> = texts.iter().map(|text| text.angle).collect();
        let angle = *angles.select_nth_unstable_by(texts.len() / 2, f64::total_cmp).1;
        let words: Vec<_> =
            texts.iter().enumerate().map(|(number, text)| Word::new(number, text, cm_per_unit, angle)).collect();
        let line = |word: &Word| (Bounds::of([point(word.left, word.y), point(word.right, word.y)]), word.number);
        let mut page = Self { direction: Point::polar(angle), index: Index::new(words.iter().map(line)), words };
        for number in 0..page.words.len() {
            page.drop_if_doubled(number);
            page.attach_exponent(number);
        }
        page
    }

    fn drop_if_doubled(&mut self, number: usize) {
        let word = &self.words[number];
        let is_twin = |other: &Word| other.number < number && other.folded == word.folded;
        let is_doubled = self.around(word, [0.0, 0.0], [-0.3, 0.3]).into_iter().any(is_twin);
        self.words[number].is_taken |= is_doubled;
    }

    /// Some programs write the 2 of `kN/m²` as a text of its own.
    fn attach_exponent(&mut self, number: usize) {
        let word = &self.words[number];
        if word.is_taken || !(word.folded.ends_with("/m") || word.folded.ends_with("/cm")) {
            return;
        }
        let is_exponent = |other: &&Word| {
            matches!(other.folded.as_str(), "2" | "3") && other.left > word.middle() && other.height <= word.height
        };
        if let Some(exponent) = self.around(word, [0.0, 4.0], [0.2, 1.3]).into_iter().find(is_exponent) {
            let (taken, digit) = (exponent.number, exponent.folded.clone());
            self.words[taken].is_taken = true;
            self.words[number].written.push(if digit == "2" { '²' } else { '³' });
            self.words[number].folded.push_str(&digit);
        }
    }

    /// The other free words from left to right, within so many letter heights of a word's ends and of its middle.
    pub fn around(&self, word: &Word, [before, after]: [f64; 2], [low, high]: [f64; 2]) -> Vec<&Word> {
        let min = point(word.left - before * word.height, word.y + low * word.height);
        let max = point(word.right + after * word.height, word.y + high * word.height);
        let near = self.index.near(Bounds { min, max }).take(MOST_NEIGHBOURS).map(|&number| &self.words[number]);
        let mut near: Vec<_> = near.filter(|other| !other.is_taken && other.number != word.number).collect();
        near.sort_by(|a, b| a.middle().total_cmp(&b.middle()).then(a.number.cmp(&b.number)));
        near
    }

    /// The words to the right on the same row, up to `reach` letter heights away.
    pub fn row_after(&self, word: &Word, reach: f64) -> Vec<&Word> {
        let mut row = self.around(word, [0.0, reach], [-ROW_SLACK, ROW_SLACK]);
        row.retain(|other| other.middle() > word.middle());
        row
    }

    /// The next word down the same column, at most `reach` letter heights lower.
    pub fn below(&self, word: &Word, reach: f64) -> Option<&Word> {
        let under = self.around(word, [1.0, 1.0], [-reach, -ROW_SLACK]);
        let top = under.iter().map(|other| other.y).reduce(f64::max)?;
        let next_row = under.into_iter().filter(|other| top - other.y < ROW_SLACK * word.height);
        next_row.min_by(|a, b| word.gap(a).total_cmp(&word.gap(b)))
    }

    pub fn free_words(&self) -> impl Iterator<Item = &Word> {
        self.words.iter().filter(|word| !word.is_taken)
    }
}
