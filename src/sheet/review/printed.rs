//! Figures and passages of the printed documents, so that the page shows what they show.

use super::data::{Block, Cell, Number, Picture, Stroke, Text, Writing};
use super::plotter::{degrees, path};
use super::scribe::Scribe;
use crate::geometry::{Point, merged, point};
use crate::outcome::Outcome;
use crate::sheet::flow::Entry;
use crate::sheet::page::{self, Align, Figure, Form};
use crate::sheet::report::{Passage, passage};
use crate::sheet::table::{self, Row, Table};

/// In mm: round a figure, for the thickness of its lines; and the gap at which a wide figure is parted.
const MARGIN: f64 = 0.6;
const PARTING: f64 = 3.0;

/// `worded` is given the figure's texts in their order.
pub fn picture(figure: &Figure, mut worded: impl FnMut(&page::Text) -> Text) -> Picture {
    let bounds = figure.bounds().grown(MARGIN);
    let placed = |at: Point| point(at.x - bounds.min.x, bounds.max.y - at.y);
    let mut picture = Picture { size: path([bounds.size()]), ..Picture::default() };
    for item in &figure.items {
        let (weight, points) = match &item.form {
            Form::Line { points, closed } => {
                (item.layer.weight, points.iter().chain(points.first().filter(|_| *closed)).copied().collect())
            }
            Form::Fill(points) => (0.0, points.clone()),
            Form::Dot { centre, radius } => (2.0 * radius, vec![*centre; 2]),
            Form::Text(text) => {
                let middle = text.heading * (text.width() / 2.0) + text.heading.left() * (text.lettering.height / 2.0);
                let Point { x, y } = placed(text.start() + middle);
                let figures = [x, y, degrees(text.heading).0, text.lettering.em(), text.width()];
                picture.texts.push(Writing(worded(text), figures.map(|figure| Number::rounded(figure, 1))));
                continue;
            }
        };
        let pen = (item.printed(), Number::rounded(weight, 2), item.layer.dashes.is_some());
        let line = path(points.into_iter().map(placed));
        match picture.strokes.last_mut().filter(|last| (last.0, last.1, last.2) == pen) {
            Some(last) => last.3.push(line),
            None => picture.strokes.push(Stroke(pen.0, pen.1, pen.2, vec![line])),
        }
    }
    picture
}

fn texts(figure: &Figure) -> impl Iterator<Item = &str> {
    figure.items.iter().filter_map(|item| if let Form::Text(text) = &item.form { Some(&*text.words) } else { None })
}

/// One figure as it was drawn in Portuguese and in English.
pub fn bilingual([portuguese, english]: [Figure; 2], scribe: &Scribe) -> Picture {
    let is_alike = texts(&portuguese).count() == texts(&english).count();
    let mut translations = texts(&english).filter(|_| is_alike);
    picture(&portuguese, |text| {
        scribe.keep([&*text.words, translations.next().unwrap_or(&text.words)].map(str::to_owned))
    })
}

/// The parts of a figure that stand side by side, so that a narrow screen can show them one under another.
fn parted(figures: [Figure; 2]) -> Vec<[Figure; 2]> {
    let reach = |item: &page::Item| [item.bounds().min.x, item.bounds().max.x];
    let stretches = merged(figures.iter().flat_map(|figure| &figure.items).map(reach), PARTING);
    let mut parts: Vec<[Figure; 2]> = stretches.iter().map(|_| Default::default()).collect();
    for (language, figure) in figures.into_iter().enumerate() {
        for item in figure.items {
            let part = stretches.partition_point(|stretch| stretch[1] < reach(&item)[0]).min(stretches.len() - 1);
            parts[part][language].items.push(item);
        }
    }
    parts
}

pub fn retold(wanted: Passage, outcome: &Outcome, scribe: &Scribe) -> Vec<Block> {
    let [portuguese, english] = scribe.wordings.map(|words| passage(wanted, outcome, words));
    let block = |entries: (Entry, Entry)| match entries {
        (Entry::Heading(one), Entry::Heading(other)) => Some(Block::Heading { text: scribe.keep([one, other]) }),
        (Entry::Paragraph(one), Entry::Paragraph(other)) => Some(Block::Paragraph { text: scribe.keep([one, other]) }),
        (Entry::Alert(one), Entry::Alert(other)) => Some(Block::Alert { text: scribe.keep([one, other]) }),
        (Entry::Table(one), Entry::Table(other)) => Some(joined([one, other], scribe)),
        (Entry::Figure(one), Entry::Figure(other)) => Some(Block::Pictures {
            pictures: parted([one, other]).into_iter().map(|part| bilingual(part, scribe)).collect(),
        }),
        _ => None,
    };
    portuguese.into_iter().zip(english).filter_map(block).collect()
}

fn joined([portuguese, english]: [Table; 2], scribe: &Scribe) -> Block {
    let column = |(one, other): (table::Column, table::Column)| {
        (scribe.keep([one.heading, other.heading]), (one.align == Align::Right).then_some(0))
    };
    let cell = |cells: (table::Cell, table::Cell)| match cells {
        (table::Cell::Text(one), table::Cell::Text(other)) if one == other => Cell::Text(Text::Plain(one)),
        (table::Cell::Text(one), table::Cell::Text(other)) => scribe.keep([one, other]).into(),
        _ => "".into(),
    };
    let row = |(one, other): (Row, Row)| one.cells.into_iter().zip(other.cells).map(cell).collect();
    Block::Table {
        columns: portuguese.columns.into_iter().zip(english.columns).map(column).collect(),
        rows: portuguese.rows.into_iter().zip(english.rows).map(row).collect(),
    }
}
