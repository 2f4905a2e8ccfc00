//! The sheets: each floor's views packed onto paper, with their tables, notes and title blocks.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::column::{Column, INSET, OVERFLOW};
use super::page::{Bookmark, Figure, Page};
use super::paper::{COLUMN_WIDTH, Room};
use super::plan::{self, Formwork, Plan};
use super::view::{Subject, View};
use super::{beams, columns, notes, sections, title_block};
use crate::columns::DesignedColumns;
use crate::geometry::{Bounds, Point, point};
use crate::lot::Lot;
use crate::outcome::{DesignedFloor, Outcome};
use crate::project::{Paper, SheetFields};
use crate::wording::{Wording, phrase};

/// Of the column, at most; the tables have the rest.
const NOTES_SHARE: f64 = 0.75;
/// Of the title block, the notes and the totals; and of one mark's row.
const COLUMN_HEIGHT: [f64; 2] = [220.0, 4.6];

/// The sheets of the foundations and the columns, and then of every floor from the lowest up.
pub fn drawings(outcome: &Outcome) -> Vec<Page> {
    let (mut sheets, of_floors): (Vec<Sheet>, Vec<Sheet>) = rayon::join(
        || outcome.columns().map_or(Vec::new(), |columns| column_sheets(columns, outcome)),
        || outcome.floors.par_iter().flat_map_iter(|designed| floor_sheets(designed, outcome)).collect(),
    );
    sheets.extend(of_floors);
    let count = sheets.len();
    sheets.into_iter().enumerate().map(|(index, sheet)| sheet.page(index + 1, count, outcome)).collect()
}

/// All but its title block, which needs the number of sheets.
struct Sheet {
    paper: Paper,
    scale: f64,
    floor: String,
    contents: String,
    figure: Figure,
}

/// Views that share a sheet, each with its place.
struct Packed<'a> {
    room: Room,
    views: Vec<View<'a>>,
    places: Vec<Bounds>,
}

fn floor_sheets(designed: &DesignedFloor, outcome: &Outcome) -> Vec<Sheet> {
    let (settings, words) = (&outcome.documents, &outcome.wording);
    let formwork = Formwork::new(&designed.floor, plan::squared(&designed.floor, settings.scale()));
    let paper = settings.paper.unwrap_or_else(|| fitting_paper(plan::size(designed, &formwork), designed.marks.len()));
    let heading = formwork.projection.heading;
    let plan = Plan::new(designed, words, formwork, paper.field().size());
    let mut views = plan.views(settings.directions);
    views.extend(super::punching::details(designed, heading, words));
    views.extend(sections::typical(designed, words));
    views.extend(super::ribs::sections(designed, words));
    // Beams have sheets of their own, as another gang fixes them, and may have their own scale.
    let beam_scale = settings.scale().min(beams::SMALLEST_SCALE);
    let (mut plans, mut beams) =
        (pack(views, paper.field()), beams::views(designed, words, beam_scale, paper.field().size()));
    // A detail that found no room among the plans is not worth a sheet of its own.
    let is_spare =
        |last: &mut Packed| !beams.is_empty() && last.views.iter().all(|view| view.subject == Subject::Detail);
    let spare = plans.pop_if(is_spare);
    beams.extend(spare.into_iter().flat_map(|spare| spare.views));
    plans
        .into_par_iter()
        .map(|packed| (packed, plan.scale()))
        .chain(pack_members(beams, paper).into_par_iter().map(|packed| (packed, beam_scale)))
        .flat_map_iter(|(packed, scale)| compose(packed, paper, scale, Some(&plan), designed.into(), outcome))
        .collect()
}

/// The foundations, then the columns: each on the smallest paper that holds all of them, or else on A1.
fn column_sheets(designed: &DesignedColumns, outcome: &Outcome) -> Vec<Sheet> {
    let largest = outcome.documents.paper.unwrap_or(Paper::A1);
    let studio = columns::Studio::new(designed, outcome, largest.field().size());
    let (mut foundations, plan_scale) = studio.setting_out();
    foundations.extend(studio.footings());
    let sets = [(foundations, plan_scale), (studio.elevations(), columns::SCALE)].into_par_iter().flat_map(
        |(views, scale)| {
            let marks: BTreeSet<usize> =
                views.iter().flat_map(|view| &view.runs).map(|drawn| drawn.mark.number).collect();
            let holds_all = |paper: &Paper| {
                let mut room = Room::new(paper.field());
                paper.frame().size().y >= COLUMN_HEIGHT[0] + COLUMN_HEIGHT[1] * marks.len() as f64
                    && views.iter().all(|view| room.take(view.figure.bounds().size()).is_some())
            };
            let paper =
                outcome.documents.paper.or([Paper::A3, Paper::A2].into_iter().find(holds_all)).unwrap_or(largest);
            pack_members(views, paper).into_par_iter().flat_map_iter(move |packed| {
                let has_plan = packed.views.iter().any(|view| view.subject == Subject::SettingOut);
                compose(
                    packed,
                    paper,
                    if has_plan { scale } else { columns::SCALE },
                    None,
                    Lot::Columns(designed),
                    outcome,
                )
            })
        },
    );
    sets.collect()
}

/// A small sheet if it holds the whole floor; else A1 if that holds one plan; else A0.
fn fitting_paper(plan: Point, marks: usize) -> Paper {
    let holds = |paper: Paper| (paper.field().size().x / plan.x).floor() * (paper.field().size().y / plan.y).floor();
    let (plans, column) =
        if marks == 0 { (1.0, 0.0) } else { (4.0, COLUMN_HEIGHT[0] + COLUMN_HEIGHT[1] * marks as f64) };
    let small =
        [Paper::A3, Paper::A2].into_iter().find(|&paper| holds(paper) >= plans && paper.frame().size().y >= column);
    small.unwrap_or(if holds(Paper::A1) >= 1.0 { Paper::A1 } else { Paper::A0 })
}

/// Views keep their order from sheet to sheet, and those of one subject share a sheet if they can. A detail goes on
/// the first sheet of steel that has room for it.
fn pack(views: Vec<View>, field: Bounds) -> Vec<Packed> {
    let sizes: Vec<(Subject, Point)> = views.iter().map(|view| (view.subject, view.figure.bounds().size())).collect();
    let (mut views, mut sheets) = (views.into_iter(), Vec::<Packed>::new());
    for group in sizes.chunk_by(|one, next| one.0 == next.0) {
        let holds_all = |mut room: Room| group.iter().all(|&(_, size)| room.take(size).is_some());
        let parted = sheets.last().is_some_and(|sheet| !holds_all(sheet.room.clone()));
        let first = if parted && holds_all(Room::new(field)) { sheets.len() } else { 0 };
        for (&(subject, size), view) in group.iter().zip(&mut views) {
            let mut open: Vec<usize> = (0..sheets.len()).collect();
            match subject {
                Subject::Detail => {
                    open.sort_by_key(|&index| sheets[index].views.iter().all(|view| view.runs.is_empty()))
                }
                _ => open.retain(|&index| index + 1 == sheets.len() && index >= first),
            }
            let found = open.into_iter().find_map(|index| Some((index, sheets[index].room.take(size)?)));
            let (index, place) = found.unwrap_or_else(|| (sheets.len(), start_sheet(&mut sheets, field, size)));
            sheets[index].views.push(view);
            sheets[index].places.push(place);
        }
    }
    sheets
}

/// Adds an empty sheet, and takes room on it for a first view.
fn start_sheet(sheets: &mut Vec<Packed>, field: Bounds, size: Point) -> Bounds {
    let mut room = Room::new(field);
    let place = room.take(point(size.x.min(field.size().x), size.y.min(field.size().y))).unwrap_or(field);
    sheets.push(Packed { room, views: Vec::new(), places: Vec::new() });
    place
}

/// In order. A sheet is full when it has no room for the next member and for the part of its steel table that the
/// column cannot hold.
fn pack_members(views: Vec<View>, paper: Paper) -> Vec<Packed> {
    let in_column = (paper.frame().size().y - COLUMN_HEIGHT[0]) / COLUMN_HEIGHT[1];
    let (mut sheets, mut marks) = (Vec::<Packed>::new(), BTreeSet::new());
    for view in views {
        let (size, own) = (view.figure.bounds().size(), view.runs.iter().map(|drawn| drawn.mark.number));
        marks.extend(own.clone());
        let overflow = ((marks.len() as f64 - in_column) * COLUMN_HEIGHT[1] / OVERFLOW.y).ceil().max(0.0) as usize;
        let found = sheets.last_mut().and_then(|sheet| {
            let mut room = sheet.room.clone();
            let (place, mut rest) = (room.take(size)?, room.clone());
            (0..overflow).try_for_each(|_| rest.take(OVERFLOW).map(drop))?;
            sheet.room = room;
            Some(place)
        });
        let place = found.unwrap_or_else(|| {
            marks = own.collect();
            start_sheet(&mut sheets, paper.field(), size)
        });
        let last = sheets.len() - 1;
        sheets[last].views.push(view);
        sheets[last].places.push(place);
    }
    sheets
}

/// What the title block says that a sheet holds.
fn contents(views: &[View], words: &Wording) -> String {
    const MOST_NAMES: usize = 8;
    const OF_MEMBERS: [Subject; 3] = [Subject::Beams, Subject::Footings, Subject::Columns];
    let named = |subject: Subject| {
        let mut titles: Vec<&str> =
            views.iter().filter(|view| view.subject == subject).map(|view| view.title.as_str()).collect();
        titles.dedup();
        let names = match titles[..] {
            [] => return None,
            [first, .., last] if titles.len() > MOST_NAMES => format!("{first} … {last}"),
            _ => titles.join(", "),
        };
        Some(words.say(&match subject {
            Subject::Footings => phrase!("footing.contents", names = names),
            Subject::Columns => phrase!("column.contents", names = names),
            _ => phrase!("beams.contents", names = names),
        }))
    };
    let others = views.iter().filter(|view| !OF_MEMBERS.contains(&view.subject)).map(|view| view.title.clone());
    let mut all: Vec<String> = OF_MEMBERS.into_iter().filter_map(named).chain(others).collect();
    all.dedup();
    all.join("; ")
}

/// One sheet, and more after it if its tables overflow.
fn compose(packed: Packed, paper: Paper, scale: f64, plan: Option<&Plan>, lot: Lot, outcome: &Outcome) -> Vec<Sheet> {
    let Packed { mut room, views, places } = packed;
    let (words, frame) = (&outcome.wording, paper.frame());
    let column = Column { outcome, lot, plan, views: &views };
    let (left, top) = (frame.max.x - COLUMN_WIDTH + INSET, frame.max.y - INSET);
    let bottom = frame.min.y + outcome.documents.block.height() + INSET;
    let mut notes = column.notes(NOTES_SHARE * (top - bottom));
    let notes_top = bottom + notes[0].height;
    let mut tables = column.tables(top - notes_top - INSET);
    let contents = contents(&views, words);
    let blank = |contents: String| {
        let floor = notes::floor_name(lot, words);
        Sheet { paper, scale, floor, contents, figure: paper.border() }
    };
    let mut sheets = vec![blank(contents.clone())];
    for (view, place) in views.into_iter().zip(places) {
        put(&mut sheets[0].figure, view.figure, place);
    }
    sheets[0].figure.put(notes.remove(0).figure, point(left, notes_top));
    sheets[0].figure.put(tables.remove(0).figure, point(left, top));
    for table in tables.into_iter().chain(notes) {
        let size = table.figure.bounds().size();
        let place = room.take(size).unwrap_or_else(|| {
            sheets.push(blank(words.say(&phrase!("page.tables-continued", contents = &contents))));
            room = Room::new(paper.field());
            room.take(size).unwrap_or(paper.field())
        });
        let last = sheets.len() - 1;
        put(&mut sheets[last].figure, table.figure, place);
    }
    sheets
}

fn put(sheet: &mut Figure, figure: Figure, place: Bounds) {
    let shift = place.centre() - figure.bounds().centre();
    sheet.put(figure, shift);
}

impl Sheet {
    fn page(mut self, number: usize, count: usize, outcome: &Outcome) -> Page {
        let (settings, frame) = (&outcome.documents, self.paper.frame());
        let title = format!("{number}. {} – {}", self.floor, self.contents);
        let own = SheetFields {
            floor: self.floor,
            contents: self.contents,
            scale: self.scale,
            paper: self.paper,
            number,
            count,
        };
        let block = title_block::draw(&settings.block, &settings.fields(&own), outcome.wording.language);
        self.figure.put(block, point(frame.max.x - COLUMN_WIDTH, frame.min.y));
        let bookmarks = vec![Bookmark { title, level: 0, y: self.paper.size().y }];
        Page { size: self.paper.size(), scale: self.scale, figure: self.figure, bookmarks }
    }
}
