//! Headings, paragraphs, tables and figures that flow down one column and on into the next.

use super::font::{Lettering, bold, plain};
use super::layer::{self, Layer};
use super::page::{Align, Bookmark, Figure, Page, Text};
use super::table::{Lane, Row, SetRow, Table, lanes, rule};
use crate::geometry::{Bounds, Point, point};
use crate::nbr::EDITION;
use crate::outcome::Outcome;
use crate::wording::phrase;

const A4: Point = point(210.0, 297.0);
/// The upper left corner of an A4 page's text, and its size.
const A4_CORNER: Point = point(20.0, 273.0);
const A4_TEXT: Point = point(178.0, 253.0);

/// One column's worth. It hangs from its upper left corner, which is the origin.
#[derive(Default)]
pub struct Frame {
    pub figure: Figure,
    pub bookmarks: Vec<Bookmark>,
    pub height: f64,
}

/// What a recording flow is given, in place of setting it.
pub enum Entry {
    Heading(String),
    Paragraph(String),
    Alert(String),
    Table(Table),
    Figure(Figure),
}

pub struct Flow {
    pub width: f64,
    /// Of paragraphs and tables.
    pub body: Lettering,
    /// Of the first frame, and of each after it.
    heights: [f64; 2],
    /// Whether tables' headings get a tint.
    shaded: bool,
    full: Vec<Frame>,
    open: Frame,
    recorded: Option<Vec<Entry>>,
}

impl Flow {
    /// For a drawing sheet.
    pub fn new(width: f64, heights: [f64; 2]) -> Self {
        Self {
            width,
            body: plain(2.0),
            heights,
            shaded: false,
            full: Vec::new(),
            open: Frame::default(),
            recorded: None,
        }
    }

    /// For a document that ends with [`Flow::pages`].
    pub fn a4() -> Self {
        Self { body: plain(2.1), shaded: true, ..Self::new(A4_TEXT.x, [A4_TEXT.y; 2]) }
    }

    /// For one that ends with [`Flow::entries`].
    pub fn recording() -> Self {
        Self { recorded: Some(Vec::new()), ..Self::a4() }
    }

    pub fn is_recording(&self) -> bool {
        self.recorded.is_some()
    }

    pub fn entries(self) -> Vec<Entry> {
        self.recorded.unwrap_or_default()
    }

    fn room(&self) -> f64 {
        self.heights[usize::from(!self.full.is_empty())] - self.open.height
    }

    /// Goes on in a new frame, unless this one is still empty.
    pub fn turn(&mut self) {
        if self.open.height > 0.0 {
            self.full.push(std::mem::take(&mut self.open));
        }
    }

    /// Goes on with another flow's frames, from a new one.
    pub fn append(&mut self, mut other: Self) {
        self.turn();
        self.full.append(&mut other.full);
        self.open = other.open;
    }

    /// Turns unless `height` is left.
    pub fn need(&mut self, height: f64) {
        if height > self.room() && (self.open.height > 0.0 || self.full.is_empty() && height <= self.heights[1]) {
            self.full.push(std::mem::take(&mut self.open));
        }
    }

    pub fn gap(&mut self, height: f64) {
        if self.open.height > 0.0 {
            self.open.height += height.min(self.room().max(0.0));
        }
    }

    /// With a bookmark; level 0 is the largest. It stays with the start of what follows.
    pub fn heading(&mut self, level: usize, words: &str) {
        const FOLLOWING: f64 = 32.0;
        if let Some(entries) = &mut self.recorded {
            return entries.push(Entry::Heading(words.to_owned()));
        }
        let lettering = bold(self.body.height * [1.75, 1.35, 1.1][level.min(2)]);
        self.gap(lettering.height);
        self.need(lettering.leading() + FOLLOWING);
        self.open.bookmarks.push(Bookmark { title: words.to_owned(), level, y: -self.open.height });
        self.lines(&layer::TEXT, lettering, words, 0.0);
        self.gap(1.0);
    }

    pub fn paragraph(&mut self, words: &str) {
        self.lines(&layer::TEXT, self.body, words, 0.0);
        self.gap(self.body.height / 2.0);
    }

    /// Wrapped text with no gap after it.
    pub fn lines(&mut self, layer: &'static Layer, lettering: Lettering, words: &str, indent: f64) {
        if let Some(entries) = &mut self.recorded {
            return entries.push(Entry::Paragraph(words.to_owned()));
        }
        for line in lettering.wrap(words, self.width - indent) {
            self.need(lettering.leading());
            self.write(layer, lettering, line, indent);
            self.open.height += lettering.leading();
        }
    }

    /// One item of a list, after its number or dash.
    pub fn item(&mut self, bullet: &str, words: &str) {
        self.need(self.body.leading());
        self.write(&layer::TEXT, self.body, bullet.to_owned(), 0.0);
        self.lines(&layer::TEXT, self.body, words, self.body.width("00. ").max(self.body.width(bullet) + 1.0));
    }

    fn write(&mut self, layer: &'static Layer, lettering: Lettering, line: String, indent: f64) {
        let baseline = self.open.height + (lettering.leading() + lettering.height) / 2.0;
        self.open.figure.text(layer, Text::new(line, point(indent, -baseline), lettering));
    }

    /// Centred, and never broken.
    pub fn figure(&mut self, figure: Figure) {
        if let Some(entries) = &mut self.recorded {
            return entries.push(Entry::Figure(figure));
        }
        let bounds = figure.bounds();
        self.need(bounds.size().y);
        let shift = point(self.width / 2.0 - bounds.centre().x, -self.open.height - bounds.max.y);
        self.open.figure.put(figure, shift);
        self.open.height += bounds.size().y;
        self.gap(self.body.leading());
    }

    /// A red box round a title and its items, which goes on in the next frame if it must.
    pub fn alert(&mut self, title: &str, items: &[String]) {
        const INSET: f64 = 2.0;
        if let Some(entries) = &mut self.recorded {
            return entries.push(Entry::Alert(format!("{title} {}", items.join(" "))));
        }
        self.need(6.0 * self.body.leading());
        let mut inner =
            Self::new(self.width - 2.0 * INSET, [self.room(), self.heights[1]].map(|room| room - 2.0 * INSET));
        inner.body = self.body;
        inner.lines(&layer::ALERT, bold(1.2 * self.body.height), title, 0.0);
        items.iter().for_each(|item| inner.item("•", item));
        for (index, frame) in inner.frames().into_iter().enumerate() {
            if index > 0 {
                self.turn();
            }
            let top = -self.open.height;
            self.open.height += frame.height + 2.0 * INSET;
            self.open.figure.put(frame.figure, point(INSET, top - INSET));
            let border = Bounds::of([point(0.0, top), point(self.width, -self.open.height)]);
            self.open.figure.ring(&layer::ALERT, border.corners());
        }
        self.gap(self.body.leading());
    }

    /// Its title and headings come again in each frame. A row is broken only when it is very tall.
    pub fn table(&mut self, table: Table) {
        if let Some(entries) = &mut self.recorded {
            return entries.push(Entry::Table(table));
        }
        let (lanes, height) = (lanes(&table.columns, self.width), self.body.height);
        let headings = Row::new(table.columns.iter().map(|column| column.heading.as_str())).bold();
        let head = (table.title.as_deref(), SetRow::new(headings, &lanes, 0.9 * height));
        let unbroken = self.heights[1] / 4.0;
        let mut top = None;
        for row in table.rows {
            let mut next = Some(SetRow::new(row, &lanes, height));
            while let Some(mut row) = next {
                let needed = row.height().min(unbroken);
                if needed > self.room() || top.is_none() {
                    self.close_table(&lanes, top);
                    top = Some(self.open_table(&head, needed));
                }
                next = if row.height() > self.room() { row.split_off(self.room()) } else { None };
                self.row(row, false);
            }
        }
        self.close_table(&lanes, top);
        self.gap(self.body.leading());
    }

    /// A short table, which is not broken.
    pub fn whole_table(&mut self, table: Table) {
        let mut apart = Self { body: self.body, shaded: self.shaded, ..Self::new(self.width, [f64::INFINITY; 2]) };
        apart.table(table);
        self.figure(apart.open.figure);
    }

    fn open_table(&mut self, (title, headings): &(Option<&str>, SetRow), first_row: f64) -> f64 {
        let lettering = bold(1.2 * self.body.height);
        let title_lines = title.map_or(0, |title| lettering.wrap(title, self.width).len());
        self.need(title_lines as f64 * lettering.leading() + headings.height() + first_row);
        if let Some(title) = title {
            self.lines(&layer::TEXT, lettering, title, 0.0);
        }
        let top = -self.open.height;
        self.row(headings.clone(), self.shaded);
        top
    }

    fn close_table(&mut self, lanes: &[Lane], top: Option<f64>) {
        if let Some(top) = top {
            rule(&mut self.open.figure, lanes, top, -self.open.height);
        }
    }

    fn row(&mut self, row: SetRow, shaded: bool) {
        let top = -self.open.height;
        self.open.height += row.height();
        row.draw(&mut self.open.figure, top, shaded);
    }

    /// At least one.
    pub fn frames(mut self) -> Vec<Frame> {
        if self.open.height > 0.0 || self.full.is_empty() {
            self.full.push(self.open);
        }
        self.full
    }

    /// A4 pages, each with the document's `title`, the job, the standard's edition and its number.
    pub fn pages(self, title: &str, outcome: &Outcome) -> Vec<Page> {
        let frames = self.frames();
        let (count, stationery) = (frames.len(), stationery(title, outcome));
        let page = |(index, frame): (usize, Frame)| {
            let mut figure = stationery.clone();
            let at = point(A4_CORNER.x + A4_TEXT.x, 12.5);
            figure
                .text(&layer::TEXT, Text::new(format!("{} / {count}", index + 1), at, bold(2.1)).aligned(Align::Right));
            figure.put(frame.figure, A4_CORNER);
            let bookmarks = frame.bookmarks.into_iter().map(|mark| Bookmark { y: mark.y + A4_CORNER.y, ..mark });
            Page { size: A4, scale: 1.0, figure, bookmarks: bookmarks.collect() }
        };
        frames.into_iter().enumerate().map(page).collect()
    }
}

/// What every page of a document carries above and below its text.
fn stationery(title: &str, outcome: &Outcome) -> Figure {
    let (settings, words) = (&outcome.documents, &outcome.wording);
    let (left, right, small) = (A4_CORNER.x, A4_CORNER.x + A4_TEXT.x, plain(1.7));
    let mut figure = Figure::default();
    figure.text(&layer::TEXT, Text::new(bold(2.8).shortened(title, 80.0), point(left, 280.0), bold(2.8)));
    let revision = words.say(&phrase!("page.revision", revision = settings.revision()));
    let issue: Vec<String> = [Some(revision), settings.date.clone()].into_iter().flatten().collect();
    let job = settings.project.as_deref().unwrap_or_default();
    for (line, y, lettering) in [(job, 284.0, bold(2.1)), (&issue.join(" · "), 280.0, plain(1.9))] {
        let text = Text::new(lettering.shortened(line, 95.0), point(right, y), lettering);
        figure.text(&layer::TEXT, text.aligned(Align::Right));
    }
    for y in [277.5, 17.0] {
        figure.line(&layer::RULE, [point(left, y), point(right, y)]);
    }
    let footer = words.say(&phrase!("page.footer", edition = EDITION));
    for (line, y) in small.wrap(&footer, A4_TEXT.x - 22.0).into_iter().zip([13.5, 10.5, 7.5]) {
        figure.text(&layer::TEXT, Text::new(line, point(left, y), small));
    }
    figure
}
