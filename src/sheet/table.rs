//! Tables of wrapped text and small figures.

use super::font::Lettering;
use super::layer::{self, Layer};
use super::page::{Align, Figure, Text};
use crate::geometry::{Bounds, point};

/// Between a cell's sides and its text, in mm.
const PADDING: f64 = 1.2;

pub struct Table {
    /// Repeated, with the headings, wherever the table goes on.
    pub title: Option<String>,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
}

pub struct Column {
    pub heading: String,
    /// Its part of the table's width, against the other columns'.
    pub share: f64,
    pub align: Align,
}

pub fn column(heading: impl Into<String>, share: f64, align: Align) -> Column {
    Column { heading: heading.into(), share, align }
}

pub struct Row {
    pub cells: Vec<Cell>,
    pub bold: bool,
    /// Of its text.
    pub layer: &'static Layer,
}

pub enum Cell {
    Text(String),
    /// Centred in the cell, as it is.
    Figure(Figure),
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self::Text(text.into())
    }
}

impl Row {
    pub fn new<T: Into<Cell>>(cells: impl IntoIterator<Item = T>) -> Self {
        Self { cells: cells.into_iter().map(Into::into).collect(), bold: false, layer: &layer::TEXT }
    }

    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    pub fn on(self, layer: &'static Layer) -> Self {
        Self { layer, ..self }
    }
}

/// Where a column lies across the page.
#[derive(Clone, Copy)]
pub(super) struct Lane {
    left: f64,
    width: f64,
    align: Align,
}

pub(super) fn lanes(columns: &[Column], width: f64) -> Vec<Lane> {
    let (whole, mut left) = (columns.iter().map(|column| column.share).sum::<f64>(), 0.0);
    let lane = |column: &Column| {
        let lane = Lane { left, width: width * column.share / whole, align: column.align };
        left += lane.width;
        lane
    };
    columns.iter().map(lane).collect()
}

/// A row whose text has been broken into lines.
#[derive(Clone)]
pub(super) struct SetRow {
    cells: Vec<(Lane, Vec<String>, Option<Figure>)>,
    lettering: Lettering,
    layer: &'static Layer,
}

impl SetRow {
    pub fn new(row: Row, lanes: &[Lane], height: f64) -> Self {
        let lettering = Lettering { height, bold: row.bold };
        let mut cells = row.cells.into_iter();
        let set = |&lane: &Lane| match cells.next() {
            Some(Cell::Text(text)) => (lane, lettering.wrap(&text, lane.width - 2.0 * PADDING), None),
            Some(Cell::Figure(figure)) => (lane, Vec::new(), Some(figure)),
            None => (lane, Vec::new(), None),
        };
        Self { cells: lanes.iter().map(set).collect(), lettering, layer: row.layer }
    }

    pub fn height(&self) -> f64 {
        let content = self.cells.iter().map(|(_, lines, figure)| match figure {
            Some(figure) => figure.bounds().size().y + 0.6,
            None => lines.len() as f64 * self.lettering.leading(),
        });
        content.fold(0.0, f64::max) + self.margin()
    }

    fn margin(&self) -> f64 {
        0.5 * self.lettering.height
    }

    /// Keeps the lines that fit in `room`, at least one, and gives the others as a row of their own.
    pub fn split_off(&mut self, room: f64) -> Option<Self> {
        let kept = (((room - self.margin()) / self.lettering.leading()) as usize).max(1);
        let rest = self.cells.iter_mut().map(|(lane, lines, _)| (*lane, lines.split_off(kept.min(lines.len())), None));
        let cells: Vec<_> = rest.collect();
        cells.iter().any(|(_, lines, _)| !lines.is_empty()).then_some(Self { cells, ..*self })
    }

    /// With the rule under it.
    pub fn draw(self, page: &mut Figure, top: f64, shaded: bool) {
        let (height, leading) = (self.height(), self.lettering.leading());
        let right = self.cells.last().map_or(0.0, |(lane, ..)| lane.left + lane.width);
        if shaded {
            page.fill(&layer::SHADE, Bounds::of([point(0.0, top), point(right, top - height)]).corners());
        }
        let middle = top - height / 2.0;
        for (lane, lines, figure) in self.cells {
            let x = lane.left + PADDING + lane.align.share() * (lane.width - 2.0 * PADDING);
            let first = middle + (lines.len() as f64 - 1.0) * leading / 2.0 - self.lettering.height / 2.0;
            for (index, line) in lines.into_iter().enumerate() {
                let at = point(x, first - index as f64 * leading);
                page.text(self.layer, Text::new(line, at, self.lettering).aligned(lane.align));
            }
            if let Some(figure) = figure {
                let shift = point(lane.left + lane.width / 2.0, middle) - figure.bounds().centre();
                page.put(figure, shift);
            }
        }
        page.line(&layer::RULE, [point(0.0, top - height), point(right, top - height)]);
    }
}

/// The top rule and the upright ones of a stretch of table.
pub(super) fn rule(page: &mut Figure, lanes: &[Lane], top: f64, bottom: f64) {
    let right = lanes.last().map_or(0.0, |lane| lane.left + lane.width);
    page.line(&layer::RULE, [point(0.0, bottom), point(0.0, top), point(right, top), point(right, bottom)]);
    for lane in lanes.iter().skip(1) {
        page.line(&layer::RULE, [point(lane.left, top), point(lane.left, bottom)]);
    }
}
