//! Parts of the report, for the review page to tell again. They come without their checks.

use super::{Chapter, building, columns, comparison};
use crate::detail::DetailedColumn;
use crate::outcome::{DesignedFloor, Outcome};
use crate::sheet::flow::{Entry, Flow};
use crate::wording::Wording;

#[derive(Clone, Copy)]
pub enum Passage<'a> {
    Stability,
    /// How columns and footings are designed, and how their tables are read.
    ColumnMethod,
    Column(&'a DetailedColumn),
    /// The one under this column.
    Footing(&'a DetailedColumn),
    /// Of the whole floor with its panels.
    Comparison(&'a DesignedFloor),
}

/// Nothing where the job has no such part.
pub fn passage(wanted: Passage, outcome: &Outcome, words: &Wording) -> Vec<Entry> {
    let designed = if let Passage::Comparison(designed) = wanted { designed } else { &outcome.floors[0] };
    let (mut flow, chapter) = (Flow::recording(), Chapter { designed, words, checks: Default::default() });
    match (wanted, &outcome.building) {
        (Passage::Comparison(_), _) => {
            designed.by_panels.iter().for_each(|by_panels| comparison::section(&mut flow, &chapter, by_panels))
        }
        (_, None) => {}
        (Passage::Stability, Some(own)) => building::chapter(&mut flow, outcome, words, own),
        (Passage::ColumnMethod, Some(own)) => columns::method(&mut flow, &chapter, outcome, own),
        (Passage::Column(column), _) => columns::column_section(&mut flow, &chapter, outcome, column),
        (Passage::Footing(column), _) => {
            column.footing.iter().for_each(|footing| columns::footing_section(&mut flow, &chapter, column, footing));
        }
    }
    flow.entries()
}
