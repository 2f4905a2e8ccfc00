//! Finds the tables that have a row for each slab, by their texts alone: many are drawn without rules.

use std::collections::HashSet;

use super::clause::Topic;
use super::page::{Page, ROW_SLACK, Word};
use super::quantity::{Measure, Unit, is_unit, without_units};
use super::words::{key, names, pattern, qualifiers};
use crate::geometry::Point;
use crate::model::Floor;

/// In letter heights: from the heading to the first row, between rows, between columns, and the widest table.
const HEADING_DEPTH: f64 = 7.0;
const ROW_GAP: f64 = 5.0;
const COLUMN_GAP: f64 = 25.0;
const WIDEST_TABLE: f64 = 200.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Name,
    Kind,
    Filler,
    Thickness,
    /// Above the floor's level.
    Rise,
    /// Below the floor's level.
    Drop,
    /// Whether the slab has loads of its own, drawn on the plan.
    HasLocalLoads,
    Load(Topic),
    Ignored,
    Unknown,
}

pub struct Column {
    pub field: Field,
    pub heading: String,
    pub unit: Option<Unit>,
}

pub struct Row {
    /// The keys of its slabs.
    pub names: Vec<String>,
    /// One for each column, as written; empty where there is nothing.
    pub cells: Vec<String>,
}

pub struct SlabTable {
    pub at: Point,
    /// The words above it that might name its floor.
    pub caption: Vec<String>,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
}

impl Field {
    fn of(heading: &str) -> Self {
        let heading = without_units(heading);
        let heading = heading.trim_matches([' ', '(', ')', '[', ']', '.', ':']);
        let is = |pattern: &regex::Regex| pattern.is_match(heading);
        match Topic::of(heading) {
            _ if is(pattern!("^(nome|lajes?|elemento|elem|identificacao|id|name|slab|no?|numero)$")) => Self::Name,
            _ if is(pattern!("^(altura|espessura|esp|h|ht|e|thickness)( total| da laje)?$")) => Self::Thickness,
            _ if is(pattern!("total|^nivel|^cota|^area|^volume|flecha|^l[xy]$|^vao|^obs")) => Self::Ignored,
            _ if is(pattern!("^(tipo|type|sistema)")) => Self::Kind,
            _ if is(pattern!("^(elevacao|desnivel)")) => Self::Rise,
            _ if is(pattern!("^rebaixo")) => Self::Drop,
            _ if is(pattern!("localizada")) => Self::HasLocalLoads,
            _ if is(pattern!("^(bloco|material de enchimento)")) => Self::Filler,
            Some(topic) if topic.is_slab_load() => Self::Load(topic),
            _ => Self::Unknown,
        }
    }
}

impl SlabTable {
    /// Every such table on the page, of any floor. Their texts are marked as taken.
    pub fn take_all(page: &mut Page, floor: &Floor) -> Vec<Self> {
        let own: HashSet<String> = floor.slabs.iter().map(|slab| key(&slab.name)).collect();
        let is_corner =
            |word: &&Word| word.folded.len() < 16 && !word.folded.ends_with(|last: char| last.is_ascii_digit());
        let corners = page.free_words().filter(is_corner).filter(|word| Field::of(&word.folded) == Field::Name);
        let mut corners: Vec<&Word> = corners.collect();
        // From the bottom, so that a heading comes before a title that reads the same.
        corners.sort_by(|a, b| a.y.total_cmp(&b.y));
        let mut tables = Vec::new();
        for corner in corners.into_iter().map(|word| word.number).collect::<Vec<_>>() {
            if let Some((table, taken)) = Self::read(page, &page.words[corner], &own) {
                taken.into_iter().for_each(|number| page.words[number].is_taken = true);
                tables.push(table);
            }
        }
        tables
    }

    fn read(page: &Page, corner: &Word, own: &HashSet<String>) -> Option<(Self, Vec<usize>)> {
        let named = |word: &Word| {
            let whole = key(&word.folded);
            if own.contains(&whole) { vec![whole] } else { names(&word.folded, 'l') }
        };
        let first = page.below(corner, HEADING_DEPTH).filter(|word| !corner.is_taken && !named(word).is_empty())?;
        let heading = Heading::of(page, corner, first);
        let columns = heading.columns();
        let is_telling = |column: &Column| matches!(column.field, Field::Kind | Field::Thickness | Field::Load(_));
        columns.iter().any(is_telling).then_some(())?;
        let mut taken: Vec<usize> =
            heading.stacks.iter().flatten().chain(&heading.above).map(|word| word.number).collect();
        let mut rows = Vec::new();
        let labels = std::iter::successors(Some(first), |above| page.below(above, ROW_GAP));
        for label in labels.take_while(|label| !named(label).is_empty()) {
            let mut cells = vec![String::new(); columns.len()];
            for word in page.row_after(label, (heading.right - label.right) / label.height) {
                let cell = &mut cells[heading.column_of(word)];
                *cell = [cell.as_str(), &word.written].join(" ").trim().to_owned();
                taken.push(word.number);
            }
            cells[0].clone_from(&label.written);
            taken.push(label.number);
            rows.push(Row { names: named(label), cells });
        }
        let titles =
            heading.above.iter().filter(|word| Topic::of(&word.folded).is_none() || word.folded.contains("laje"));
        let caption = titles.flat_map(|word| qualifiers(&without_units(&word.folded))).collect();
        Some((Self { at: corner.at, caption, columns, rows }, taken))
    }
}

/// The texts at the head of a table.
struct Heading<'a> {
    /// Over each column, from the bottom up.
    stacks: Vec<Vec<&'a Word>>,
    /// Titles, and headings over several columns.
    above: Vec<&'a Word>,
    right: f64,
}

impl<'a> Heading<'a> {
    fn of(page: &'a Page, corner: &'a Word, first_row: &Word) -> Self {
        /// Above the corner's middle, in letter heights: the top of a column's own heading, and of the titles.
        const OWN: f64 = 1.2;
        const TITLES: f64 = 5.5;
        let low = (first_row.y - corner.y) / corner.height + 1.5 * ROW_SLACK;
        let mut own = vec![corner];
        let mut right = corner.right;
        let mut limit = f64::INFINITY;
        for word in
            page.around(corner, [0.0, WIDEST_TABLE], [low, OWN]).into_iter().filter(|word| word.left > corner.right)
        {
            if word.left - right > COLUMN_GAP * corner.height || word.folded == corner.folded {
                limit = word.left - corner.height;
                break;
            }
            right = right.max(word.right);
            own.push(word);
        }
        own.sort_by(|a, b| a.y.total_cmp(&b.y));
        let reach = (right - corner.right) / corner.height;
        let mut heading = Self {
            stacks: Vec::new(),
            above: page.around(corner, [0.0, reach], [OWN, TITLES]),
            right: limit.min(right + ROW_GAP * corner.height),
        };
        for word in own {
            let mut under = heading.stacks.iter_mut().filter(|stack| stack.iter().any(|other| other.gap(word) < 0.0));
            match (under.next(), under.next()) {
                (None, _) => heading.stacks.push(vec![word]),
                (Some(stack), None) => stack.push(word),
                _ => heading.above.push(word),
            }
        }
        heading.stacks.sort_by(|a, b| a[0].left.total_cmp(&b[0].left));
        heading
    }

    fn columns(&self) -> Vec<Column> {
        let all = self.above.iter().chain(self.stacks.iter().flatten());
        let mut load_units =
            all.filter_map(|word| Unit::mentioned_in(&word.folded)).filter(|unit| unit.measure == Measure::AreaLoad);
        let shared = load_units.next();
        let column = |stack: &Vec<&Word>| {
            let over = self.above.iter().filter(|word| word.gap(stack[0]) < 0.0).min_by(|a, b| a.y.total_cmp(&b.y));
            let words: Vec<&str> =
                stack.iter().chain(over).map(|word| word.folded.as_str()).filter(|text| !is_unit(text)).collect();
            // A heading may run over two lines, as "Peso" above "próprio".
            let readings =
                (1..=words.len()).map(|count| words[..count].iter().rev().copied().collect::<Vec<_>>().join(" "));
            let is_sure = |field: &Field| *field != Field::Unknown;
            let own_unit = stack.iter().find_map(|word| Unit::mentioned_in(&word.folded));
            let field = readings.take(2).map(|text| Field::of(&text)).find(is_sure).unwrap_or(Field::Unknown);
            let heading = stack.iter().rev().map(|word| word.written.as_str()).collect::<Vec<_>>().join(" ");
            Column { field, heading, unit: own_unit.or(shared.filter(|_| matches!(field, Field::Load(_)))) }
        };
        self.stacks.iter().map(column).collect()
    }

    fn column_of(&self, cell: &Word) -> usize {
        let distance = |column: &usize| {
            let offsets = self.stacks[*column]
                .iter()
                .map(|word| word.gap(cell).max(0.0) + 0.1 * (word.middle() - cell.middle()).abs());
            offsets.fold(f64::INFINITY, f64::min)
        };
        (1..self.stacks.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
    }
}
