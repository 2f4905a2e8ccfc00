//! Puts together the texts that make one statement: a label and its value, side by side or one above the other.

use super::page::{Page, ROW_SLACK, Word};
use super::quantity::{is_unit, is_value};
use super::words::pattern;

/// In letter heights: between the words of a sentence, from a label to its value, and down a column.
const WORD_GAP: f64 = 3.0;
const VALUE_GAP: f64 = 45.0;
const ROW_GAP: f64 = 4.5;
/// How far the items of a list may be indented, in letter heights.
const INDENT: f64 = 6.0;
const LONGEST_LIST: usize = 10;
const LONGEST_LINE: usize = 24;
/// In words; a longer text beside a table is a sentence of some other note.
const LONGEST_LABEL: usize = 8;

pub struct Line<'a> {
    /// Where it starts.
    pub first: &'a Word,
    /// The text that holds its value.
    pub valued: &'a Word,
    pub written: String,
    pub folded: String,
}

impl<'a> Line<'a> {
    fn of(words: &[&'a Word]) -> Self {
        let has_digit = |word: &&&Word| word.folded.contains(|letter: char| letter.is_ascii_digit());
        let valued = words.iter().rev().filter(has_digit).max_by_key(|word| word.folded.contains('/'));
        // The sign marks a bare number as the value of what precedes it.
        let folded = words.iter().flat_map(|word| [if is_value(&word.folded) { " = " } else { " " }, &word.folded]);
        Self {
            first: words[0],
            valued: valued.unwrap_or(&words[0]),
            written: words.iter().map(|word| word.written.as_str()).collect::<Vec<_>>().join(" "),
            folded: folded.collect::<String>().trim().to_owned(),
        }
    }
}

/// `heads_column` tells the folded texts that may have values under them.
pub fn all(page: &Page, heads_column: impl Fn(&str) -> bool) -> Vec<Line<'_>> {
    let mut is_used = vec![false; page.words.len()];
    let mut lines = Vec::new();
    for heading in page.free_words().filter(|word| heads_column(&word.folded)) {
        for words in column_entries(page, heading) {
            words.iter().for_each(|word| is_used[word.number] = true);
            lines.push(Line::of(&words));
        }
    }
    let mut starts: Vec<&Word> = page.free_words().collect();
    starts.sort_by(|a, b| a.middle().total_cmp(&b.middle()));
    for start in starts {
        if !std::mem::replace(&mut is_used[start.number], true) {
            lines.push(Line::of(&sentence(page, start, &mut is_used)));
        }
    }
    lines
}

/// For each value under a heading: the row's label, the heading, its unit and the value.
fn column_entries<'a>(page: &'a Page, heading: &'a Word) -> Vec<Vec<&'a Word>> {
    if page.row_after(heading, VALUE_GAP).first().is_some_and(|next| is_value(&next.folded)) {
        return Vec::new();
    }
    let column = std::iter::successors(page.below(heading, ROW_GAP), |above| page.below(above, ROW_GAP));
    let mut column = column.take(LONGEST_LIST).peekable();
    let unit = column.next_if(|cell| is_unit(&cell.folded));
    let entry = |value: &'a Word| {
        let row = page.around(value, [VALUE_GAP, 0.0], [-ROW_SLACK, ROW_SLACK]);
        let label = row.into_iter().rfind(|word| word.middle() < value.left && !is_value(&word.folded));
        let label = label.filter(|label| label.folded.split(' ').count() <= LONGEST_LABEL);
        label.into_iter().chain([heading]).chain(unit).chain([value]).collect()
    };
    column.take_while(|cell| is_value(&cell.folded)).map(entry).collect()
}

fn sentence<'a>(page: &'a Page, start: &'a Word, is_used: &mut [bool]) -> Vec<&'a Word> {
    let mut words = vec![start];
    // Among the loose numbers and labels of a plan, only a unit continues a text.
    let is_prose = pattern!("[a-z]{3}|^[a-z]{1,2} ?=$").is_match(&start.folded) && !is_value(&start.folded);
    while let Some(&last) = words.last().filter(|_| words.len() < LONGEST_LINE) {
        let awaits_value = is_prose && !is_value(&last.folded) && !pattern!("[0-9] ?k.*/").is_match(&last.folded);
        let row = page.row_after(last, if awaits_value { VALUE_GAP } else { WORD_GAP });
        let follows = |next: &&Word| match last.gap(next) <= WORD_GAP * last.height {
            true => is_unit(&next.folded) || is_prose,
            false => is_value(&next.folded) && (0.5..=2.0).contains(&(next.height / last.height)),
        };
        let Some(next) = row.into_iter().next().filter(|next| !is_used[next.number]).filter(follows) else { break };
        is_used[next.number] = true;
        words.push(next);
    }
    words
}

/// The texts above a line at about its margin, nearest first: the list that it is an item of.
pub fn list_above<'a>(page: &'a Page, first: &'a Word) -> impl Iterator<Item = &'a Word> {
    let above = move |word: &Word| {
        let near = page.around(word, [INDENT, 0.0], [ROW_SLACK, ROW_GAP]).into_iter();
        let aligned = near.filter(|other| other.left - word.left < INDENT * word.height || word.gap(other) < 0.0);
        aligned.min_by(|a, b| a.y.total_cmp(&b.y))
    };
    std::iter::successors(above(first), move |word| above(word)).take(LONGEST_LIST)
}

/// Whether a line stands alone beside the title of a section or a detail, and so speaks of that alone.
pub fn is_callout(page: &Page, first: &Word) -> bool {
    const DETAIL_REACH: f64 = 25.0;
    let shares_margin = |other: &&Word| (other.left - first.left).abs() < 2.0 * first.height;
    let is_title = |other: &&Word| pattern!("^(corte|detalhe|secao|det[.])").is_match(&other.folded);
    !page.around(first, [0.0, 0.0], [-WORD_GAP, WORD_GAP]).iter().any(shares_margin)
        && page.around(first, [DETAIL_REACH; 2], [-DETAIL_REACH, DETAIL_REACH]).iter().any(is_title)
}

/// Whether a slab's label is close by, as it is to a load written on a plan.
pub fn is_by_a_slab_label(page: &Page, first: &Word) -> bool {
    const LABEL_REACH: f64 = 6.0;
    let is_label = |other: &&Word| pattern!("^l[a-z]?[0-9]+[a-z]?( ?[(]?[he] ?=.*)?$").is_match(&other.folded);
    page.around(first, [LABEL_REACH; 2], [-LABEL_REACH, LABEL_REACH]).iter().any(is_label)
}
