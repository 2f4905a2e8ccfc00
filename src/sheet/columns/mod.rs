//! The columns and footings: the setting-out plan, each footing's detail and each column's elevation.

mod elevation;
mod footing;
mod pulled;
mod section;
mod setting_out;
mod tables;
#[cfg(test)]
pub(super) mod tests;

use std::collections::{BTreeMap, BTreeSet};

pub use self::section::size_words;
pub use self::tables::{by_storey, floor_over};
use super::font::bold;
use super::page::Figure;
use super::shape::whole_cm;
use super::steel::diameter;
use super::view::{Drawn, Subject, caption};
use crate::columns::DesignedColumns;
use crate::detail::{DetailedColumn, Placed};
use crate::geometry::{Point, point};
use crate::lot::Lot;
use crate::nbr::BURIED_COLUMN_COVER;
use crate::outcome::Outcome;
use crate::units::*;
use crate::wording::{Phrase, Wording, phrase};

/// Of the elevations.
pub const SCALE: f64 = 50.0;
/// In mm: of a caption, and of one name in it.
const CAPTION_WIDTH: f64 = 100.0;
const LONGEST_NAME: f64 = 60.0;

/// What all of them are drawn with.
pub struct Studio<'a> {
    designed: &'a DesignedColumns,
    outcome: &'a Outcome,
    words: &'a Wording,
    /// The largest view that a sheet holds.
    room: Point,
    /// The members that fail a check or have an error against them.
    pending: BTreeSet<&'a str>,
}

impl<'a> Studio<'a> {
    pub fn new(designed: &'a DesignedColumns, outcome: &'a Outcome, room: Point) -> Self {
        let lot = Lot::Columns(designed);
        let failing = lot.failed_checks().map(|check| check.element.as_str());
        let pending = failing.chain(lot.omissions().filter_map(|finding| finding.element.as_deref())).collect();
        Self { designed, outcome, words: &outcome.wording, room, pending }
    }

    pub fn speaking(self, words: &'a Wording) -> Self {
        Self { words, ..self }
    }

    fn say(&self, phrase: Phrase) -> String {
        self.words.say(&phrase)
    }

    /// Those that one drawing serves. `member` gives the first that is like it, and whether it must stand alone.
    fn families(
        &self,
        member: impl Fn(&DetailedColumn) -> Option<(Option<usize>, bool)>,
    ) -> Vec<Vec<&'a DetailedColumn>> {
        let (mut firsts, mut families) = (BTreeMap::new(), BTreeMap::<usize, Vec<_>>::new());
        for (index, column) in self.designed.stacks.iter().enumerate() {
            let Some((same_as, is_alone)) = member(column) else { continue };
            let first = if is_alone { index } else { *firsts.entry(same_as.unwrap_or(index)).or_insert(index) };
            families.entry(first).or_default().push(column);
        }
        families.into_values().collect()
    }

    /// Over the drawing of the members with these `names`, with what is pending of the first and of an `other`.
    fn caption(&self, names: &[&str], remarks: &[Phrase], other: Option<&String>) -> Figure {
        let title: Vec<String> = names.iter().map(|name| bold(3.5).shortened(name, LONGEST_NAME)).collect();
        let is_concerned = |element: &str| element == names[0] || other.is_some_and(|other| other == element);
        let pending = (self.pending.contains(names[0]) || other.is_some())
            .then(|| super::notes::pending(Lot::Columns(self.designed), self.words, is_concerned));
        caption(&title.join(" = "), remarks, pending.unwrap_or_default(), CAPTION_WIDTH, self.words)
    }

    fn drawn(&self, placed: &Placed) -> Drawn<'a> {
        let mark = &self.designed.marks[placed.mark - 1];
        Drawn { mark, run: &mark.runs[placed.run] }
    }

    /// `25 N3 ø5 c/12 C=149`.
    fn label(&self, placed: &Placed) -> String {
        let spacing = self.drawn(placed).run.spacing.map(|spacing| format!(" c/{}", self.words.short(spacing.cm(), 1)));
        let (size, length) = (diameter(placed.rebar, self.words), whole_cm(placed.bar.cut_length));
        format!("{} N{} ø{size}{} C={length}", placed.count, placed.mark, spacing.unwrap_or_default())
    }
}

fn under(caption: Figure, mut figure: Figure) -> Figure {
    let (bounds, foot) = (figure.bounds(), caption.bounds().min);
    figure.put(caption, point(bounds.min.x, bounds.max.y + 2.0) - foot);
    figure
}

/// Adds `part` with its upper left corner here.
fn hang(figure: &mut Figure, part: Figure, corner: Point) {
    let own = part.bounds();
    figure.put(part, corner - point(own.min.x, own.max.y));
}

/// For a sheet that `shows` these subjects.
pub fn notes(designed: &DesignedColumns, outcome: &Outcome, shows: impl Fn(Subject) -> bool) -> Vec<Phrase> {
    let mut notes = Vec::new();
    if shows(Subject::SettingOut) || shows(Subject::Footings) {
        let mut pressures: Vec<f64> = designed.footings().map(|(_, footing)| footing.steel.allowable.mpa()).collect();
        pressures.sort_by(f64::total_cmp);
        pressures.dedup();
        let pressures: Vec<String> = pressures.into_iter().map(|pressure| outcome.wording.short(pressure, 3)).collect();
        notes.push(phrase!("footing.soil", pressure = pressures.join("; "), friction = designed.friction));
        notes.push(phrase!("footing.bed"));
    }
    notes.extend(shows(Subject::SettingOut).then(|| phrase!("footing.setting-out-key")));
    notes.extend(shows(Subject::Footings).then(|| phrase!("footing.reading")));
    if shows(Subject::Columns) {
        notes.extend([
            phrase!("column.reading"),
            phrase!("column.laps"),
            phrase!("column.ties"),
            phrase!("column.hooks"),
        ]);
    }
    let extra = (BURIED_COLUMN_COVER - outcome.floors[0].floor.materials.column_cover.value).round_up(cm(0.5));
    notes.extend(
        (extra > Length::ZERO).then(|| phrase!("column.buried", cover = BURIED_COLUMN_COVER.cm(), extra = extra.cm())),
    );
    notes
}
