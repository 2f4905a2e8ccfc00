//! One drawing among those that are packed onto the sheets.

use std::collections::BTreeMap;

use super::flow::Flow;
use super::font::{bold, plain};
use super::layer;
use super::page::{Figure, Text};
use crate::detail::{Mark, Run};
use crate::geometry::point;
use crate::wording::{Phrase, Wording, phrase};

/// What a view's title adds to its height, in mm.
pub const TITLE_HEIGHT: f64 = 15.0;

pub struct View<'a> {
    /// Anywhere; it is moved to its place.
    pub figure: Figure,
    pub title: String,
    pub subject: Subject,
    /// Which part of the floor's plan it shows, if it is a plan.
    pub part: Option<usize>,
    /// The bars that its sheet's steel table counts. A run belongs to one view alone.
    pub runs: Vec<Drawn<'a>>,
}

/// Decides which notes a sheet carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Formwork,
    /// What stands on the floor.
    Actions,
    Loads,
    Joists,
    BottomSteel,
    TopSteel,
    Beams,
    SettingOut,
    Footings,
    Columns,
    /// Goes wherever there is room left.
    Detail,
}

#[derive(Clone, Copy)]
pub struct Drawn<'a> {
    pub mark: &'a Mark,
    pub run: &'a Run,
}

impl View<'_> {
    /// With its title above it, and `subtitle` under that.
    pub fn captioned(mut self, subtitle: &Phrase, words: &Wording) -> Self {
        const LEAST_WIDTH: f64 = 150.0;
        let bounds = self.figure.bounds();
        let (corner, width) = (point(bounds.min.x, bounds.max.y), bounds.size().x.max(LEAST_WIDTH));
        let lettering = bold(3.5 * (width / bold(3.5).width(&self.title)).min(1.0));
        let rule = corner + point(0.0, 8.0);
        self.figure.text(&layer::TEXT, Text::new(&self.title, rule + point(0.0, 1.6), lettering));
        self.figure.line(&layer::TITLE_BLOCK, [rule, rule + point(lettering.width(&self.title), 0.0)]);
        let subtitle = plain(2.0).shortened(&words.say(subtitle), width);
        self.figure.text(&layer::TEXT, Text::new(subtitle, rule - point(0.0, 3.4), plain(2.0)));
        self
    }
}

/// What stands above a member's drawing: its names, remarks on it, and what is `pending` of it.
pub fn caption(title: &str, remarks: &[Phrase], mut pending: Vec<String>, width: f64, words: &Wording) -> Figure {
    const MOST: usize = 3;
    let mut flow = Flow::new(width, [f64::MAX; 2]);
    flow.lines(&layer::TEXT, bold(3.5), title, 0.0);
    let remarks: Vec<String> = remarks.iter().map(|remark| words.say(remark)).collect();
    flow.lines(&layer::TEXT, plain(1.8), &remarks.join(" · "), 0.0);
    if !pending.is_empty() {
        let more = pending.len().saturating_sub(MOST);
        pending.truncate(MOST);
        pending.extend((more > 0).then(|| words.say(&phrase!("pending.more", count = more))));
        flow.gap(1.0);
        flow.alert(&words.say(&phrase!("beams.do-not-build")), &pending);
    }
    flow.frames().remove(0).figure
}

/// The marks of these runs, each holding only those runs.
pub fn marks_of<'a>(runs: impl IntoIterator<Item = &'a Drawn<'a>>) -> Vec<Mark> {
    let mut marks: BTreeMap<usize, Mark> = BTreeMap::new();
    for Drawn { mark, run } in runs {
        let empty = || Mark { number: mark.number, rebar: mark.rebar, runs: Vec::new() };
        marks.entry(mark.number).or_insert_with(empty).runs.push((*run).clone());
    }
    marks.into_values().collect()
}
