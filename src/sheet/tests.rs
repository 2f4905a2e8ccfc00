use std::collections::BTreeMap;

use proptest::prelude::*;

use super::flow::Flow;
use super::font::{Font, plain};
use super::labels::{Canvas, Plot};
use super::page::{Align, Form, Page, Text};
use super::table::{Row, Table, column};
use super::{drawings, layer, schedule};
use crate::check::Check;
use crate::design::{Layer, SlabSteel};
use crate::detail::{Bar, Face, Leg, PlanKind, Role, Run, Shape, marks};
use crate::geometry::{Bounds, Index, Point, Region, Segment, intersection, point};
use crate::model::{Beam, Slab};
use crate::outcome::{DesignedFloor, Outcome};
use crate::project::{Paper, Project};
use crate::testing::{assert_near, bar, seeded};
use crate::units::*;
use crate::wording::phrase;

/// Square bays between beams 20 cm wide, each with ten bottom bars each way and ten top bars over its left beam.
fn floor([columns, rows]: [usize; 2], bay: f64, turn: f64) -> DesignedFloor {
    let at = |x: f64, y: f64| point(3e7, 7e8) + point(x, y).rotated(turn);
    let (mut designed, mut runs) = (DesignedFloor::default(), Vec::new());
    designed.floor.name = "Tipo".into();
    let lines = (0..=columns).map(|x| [at(x as f64 * bay, 0.0), at(x as f64 * bay, rows as f64 * bay)]);
    let lines = lines.chain((0..=rows).map(|y| [at(0.0, y as f64 * bay), at(columns as f64 * bay, y as f64 * bay)]));
    for (index, [start, end]) in lines.enumerate() {
        designed.floor.beams.push(Beam::straight(&format!("V{index}"), Segment::new(start, end), cm(20.0), cm(40.0)));
    }
    for index in 0..columns * rows {
        let (name, corner) = (format!("L{index}"), point((index % columns) as f64, (index / columns) as f64) * bay);
        let at = |x: f64, y: f64| at(corner.x + x, corner.y + y);
        let clear = Region::rectangle(point(10.0, 10.0), point(bay - 10.0, bay - 10.0)).mapped(|own| at(own.x, own.y));
        designed.floor.slabs.push(Slab::solid(&name, clear, cm(10.0)));
        let layer =
            Layer { moment: knm_m(5.0), depth: cm(7.0), needed: cm2_m(2.0), rebar: bar(8.0), spacing: cm(15.0) };
        designed.steel.push(Some(SlabSteel {
            softening: 1.0,
            punching: Vec::new(),
            bottom: [layer; 2],
            top: Vec::new(),
            deflection: cm(1.0),
            camber: cm(0.0),
        }));
        let mut run = |top: bool, legs: &[f64], line: &dyn Fn(f64) -> [Point; 2]| {
            let bent = legs
                .iter()
                .enumerate()
                .map(|(leg, &length)| Leg { length: cm(length), turn: if leg + 1 < legs.len() { -90.0 } else { 0.0 } });
            let shape = Shape { legs: bent.collect(), main: legs.len() / 2, pin: cm(4.0), rolled: None };
            let lines = (0..10).map(|row| line(bay * (0.14 + 0.08 * f64::from(row))));
            let bars = lines.map(|[start, end]| Bar {
                shape: shape.clone(),
                cut_length: cm(legs.iter().sum()),
                line: Segment::new(start, end),
            });
            let (face, plan, role) = if top {
                (Face::Top, PlanKind::Top, Role::Continuity)
            } else {
                (Face::Bottom, PlanKind::Bottom, Role::Span)
            };
            let (element, place) = (name.clone(), phrase!("place.upper"));
            runs.push((
                bar(8.0),
                Run { element, face, plan: Some(plan), role, place, spacing: Some(cm(15.0)), bars: bars.collect() },
            ));
        };
        run(false, &[bay], &|y| [at(0.0, y), at(bay, y)]);
        run(false, &[bay], &|x| [at(x, 0.0), at(x, bay)]);
        run(true, &[7.0, 120.0, 7.0], &|y| [at(-47.0, y), at(73.0, y)]);
    }
    DesignedFloor { marks: marks(runs), ..designed }
}

pub(super) fn outcome(floors: Vec<DesignedFloor>) -> Outcome {
    let Project { settings, wording } = Project::load("plan.dxf".as_ref(), &[]).unwrap();
    Outcome {
        building: None,
        floors,
        originals: Vec::new(),
        analysis: settings.analysis,
        criteria: settings.criteria,
        documents: settings.documents,
        wording,
    }
}

pub(super) fn texts(page: &Page) -> impl Iterator<Item = &Text> {
    page.figure.items.iter().filter_map(|item| if let Form::Text(text) = &item.form { Some(text) } else { None })
}

pub(super) fn words(pages: &[Page]) -> String {
    pages.iter().flat_map(texts).map(|text| text.words.as_str()).collect::<Vec<_>>().join(" ")
}

/// By `geo`'s intersection, which shares nothing with the label placement.
pub(super) fn assert_legible(page: &Page) {
    let outlines: Vec<(&Text, Region)> = texts(page).map(|text| (text, Region::polygon(text.corners()))).collect();
    let index = Index::new(outlines.iter().enumerate().map(|(index, (_, outline))| (outline.bounds(), index)));
    for (own, (text, outline)) in outlines.iter().enumerate() {
        for (other, theirs) in index.near(outline.bounds()).filter(|&&other| other > own).map(|&other| &outlines[other])
        {
            let shared = intersection(std::slice::from_ref(outline), std::slice::from_ref(theirs));
            assert!(shared.iter().map(Region::area).sum::<f64>() < 0.01, "{} lies on {}", text.words, other.words);
        }
    }
    let (paper, drawn) = (Bounds::of([Point::default(), page.size]), page.figure.bounds());
    assert!(paper.contains(drawn.min) && paper.contains(drawn.max), "{drawn:?} is off the paper");
}

/// The bars of each mark on a sheet: by the labels on its plans, and by its table.
pub(super) fn counts(page: &Page) -> [BTreeMap<String, usize>; 2] {
    let [mut labelled, mut listed] = [BTreeMap::new(), BTreeMap::new()];
    let all: Vec<&str> = texts(page).map(|text| text.words.as_str()).collect();
    for (index, text) in all.iter().enumerate() {
        match text.split(' ').collect::<Vec<_>>()[..] {
            [count, mark, size, ..] if size.starts_with('ø') && mark.starts_with('N') => {
                *labelled.entry(mark.to_owned()).or_default() += count.parse::<usize>().unwrap();
            }
            [mark] if mark.starts_with('N') && all[index + 1].starts_with("CA-") => {
                listed.insert(mark.to_owned(), all[index + 3].parse().unwrap());
            }
            _ => {}
        }
    }
    [labelled, listed]
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn every_bar_is_labelled_and_listed_once_and_no_text_lies_on_another(
        columns in 1..6_usize,
        rows in 1..5_usize,
        bay in 130..600_u32,
        turn in -3.1..3.1,
        paper in prop::sample::select(vec![None, Some(Paper::A2), Some(Paper::A3)]),
    ) {
        let mut outcome = outcome(vec![floor([columns, rows], bay.into(), turn)]);
        outcome.documents.paper = paper;
        let mut total = 0;
        for page in drawings(&outcome) {
            assert_legible(&page);
            let [labelled, listed] = counts(&page);
            total += listed.values().sum::<usize>();
            prop_assert_eq!(labelled, listed);
        }
        prop_assert_eq!(total, 30 * columns * rows);
        schedule(&outcome).iter().for_each(assert_legible);
    }
}

#[test]
fn a_turned_plan_is_drawn_square_and_true_to_scale() {
    let pages = drawings(&outcome(vec![floor([2, 1], 400.0, 0.5)]));
    let items = pages.iter().flat_map(|page| &page.figure.items).filter(|item| item.layer == &layer::BOTTOM_BAR);
    let sizes: Vec<Point> = items.map(|item| item.bounds().size()).collect();
    // 400 cm at 1:50.
    assert_eq!(sizes.iter().filter(|size| size.distance(point(80.0, 0.0)) < 1e-3).count(), 2);
    assert_eq!(sizes.iter().filter(|size| size.distance(point(0.0, 80.0)) < 1e-3).count(), 2);
    assert!(words(&pages).contains("10 N1 ø8 c/15 C=400"));
}

#[test]
fn a_top_bar_is_dimensioned_from_the_face_of_its_support() {
    let pages = drawings(&outcome(vec![floor([1, 1], 400.0, 0.0)]));
    // Its ends are 47 and 73 cm from the axis of a beam 20 cm wide.
    assert_eq!(pages.iter().flat_map(texts).filter(|text| ["37", "63"].contains(&text.words.as_str())).count(), 1);
}

#[test]
fn a_lap_is_dimensioned_once() {
    let mut designed = floor([1, 1], 400.0, 0.4);
    let mut next = designed.marks[0].runs[0].clone();
    next.bars.iter_mut().for_each(|bar| bar.line = bar.line.between(345.0, 745.0));
    designed.marks[0].runs.push(next);
    let said = words(&drawings(&outcome(vec![designed])));
    assert_eq!([said.matches("trasp.").count(), said.matches("trasp. 55").count()], [1, 1]);
}

#[test]
fn a_large_plan_is_split_at_its_own_scale_with_a_key_plan() {
    let mut outcome = outcome(vec![floor([6, 2], 400.0, 0.0)]);
    outcome.documents.paper = Some(Paper::A2);
    let pages = drawings(&outcome);
    assert!(pages.iter().all(|page| page.scale == 50.0 && page.size == point(594.0, 420.0)));
    assert!(words(&pages).contains("(parte 2 de 2)") && words(&pages).contains("Planta-chave"));
}

#[test]
fn both_documents_say_what_fails_and_who_must_sign() {
    let mut designed = floor([2, 1], 400.0, 0.0);
    let check = Check::of("L0", "13.3", phrase!("check.slab.deflection"), "cm").holding(2.5, 1.6);
    designed.checks.push(Check { remedy: Some(phrase!("remedy.slab.thickness", h = 12.0)), ..check });
    designed.steel[1] = None;
    let outcome = outcome(vec![designed]);
    let [sheets, schedule] = [drawings(&outcome), schedule(&outcome)].map(|pages| words(&pages));
    for wanted in ["PENDÊNCIAS", "L0 não atende", "h = 12 atende", crate::nbr::EDITION, "assinado"] {
        assert!(sheets.contains(wanted) && schedule.contains(wanted), "{wanted}");
    }
    assert!(sheets.contains("L0 NÃO ATENDE") && sheets.contains("NÃO DIMENSIONADA"));
}

#[test]
fn totals_count_every_storey_of_every_floor() {
    let mut typical = floor([1, 1], 400.0, 0.0);
    typical.floor.repeat = 6;
    let bare = DesignedFloor { marks: Vec::new(), ..typical.clone() };
    let mut outcome = outcome(vec![floor([1, 1], 400.0, 0.0), typical, bare, DesignedFloor::default()]);
    outcome.criteria.waste = 10.0;
    // A storey has 20 × 4.00 + 10 × 1.34 = 93.4 m, at 0.395 kg/m; 653.8 m and a tenth is 59.9 bars of 12 m.
    let said = words(&schedule(&outcome));
    assert!(
        said.contains("8 93,4 36,9 40,6 9")
            && said.contains("8 560,4 221,4")
            && said.contains("8 653,8 258,3 284,1 60")
    );
    assert!(said.contains("Nenhuma armadura"));
    drawings(&outcome).iter().for_each(assert_legible);
}

#[test]
fn a_mark_used_everywhere_names_its_first_members_and_a_tag_holds_a_failed_one() {
    let mut designed = floor([5, 2], 400.0, 0.0);
    designed.checks.push(Check::of("L9", "13.3", phrase!("check.slab.deflection"), "cm").holding(2.5, 1.6));
    let mut outcome = outcome(vec![designed]);
    outcome.documents.tags = true;
    let pages = schedule(&outcome);
    pages.iter().for_each(assert_legible);
    assert!(words(&pages).contains("e mais 4") && words(&pages).contains("RETER: pendência em L9"));
}

#[test]
fn long_names_stay_on_the_paper() {
    let mut designed = floor([1, 1], 300.0, 0.0);
    designed.floor.name = "W".repeat(400);
    designed.floor.slabs[0].name = "laje\n".repeat(60);
    let mut outcome = outcome(vec![designed]);
    outcome.documents.project = Some("Edifício ".repeat(80));
    outcome.documents.notes = vec!["Escorar por 28 dias. ".repeat(20); 30];
    drawings(&outcome).iter().chain(&schedule(&outcome)).for_each(assert_legible);
}

#[test]
fn a_table_goes_on_under_its_headings_and_loses_nothing() {
    let tall = (0..300).map(|line| format!("line{line}.")).collect::<Vec<_>>().join("\n");
    let rows = (0..90).map(|row| Row::new([format!("row{row}.")])).chain([Row::new([tall])]).collect();
    let mut flow = Flow::a4();
    flow.table(Table { title: None, columns: vec![column("heading", 1.0, Align::Left)], rows });
    let pages = flow.pages("title", &outcome(Vec::new()));
    for (index, page) in pages.iter().enumerate() {
        let said = words(std::slice::from_ref(page));
        assert!(said.contains("heading") && said.contains(&format!("{} / {}", index + 1, pages.len())));
        assert_legible(page);
    }
    assert_eq!([words(&pages).matches("row").count(), words(&pages).matches("line").count()], [90, 300]);
}

#[test]
fn labels_find_room_even_when_the_view_is_full() {
    let mut canvas = Canvas::new(Bounds::of([point(90.0, 90.0), point(110.0, 110.0)]));
    for index in 0..40 {
        let plot = Plot::sized("24 N5", plain(2.0), Point::polar(f64::from(index)));
        let (plot, _) = canvas.board.around(plot, point(100.0, 100.0), 1.0);
        canvas.write(&layer::LABEL, plot, "24 N5", plain(2.0));
    }
    assert_legible(&Page { size: point(200.0, 200.0), scale: 1.0, figure: canvas.figure, bookmarks: Vec::new() });
}

#[test]
fn the_fonts_hold_the_engineers_signs_and_show_what_they_lack() {
    for font in [Font::get(false), Font::get(true)] {
        assert!("aç~ÃºªøØφγλΣ≤≥√·×²³⁴‰→“”–−•…".chars().all(|sign| font.glyph(sign).character == sign));
        assert_eq!(font.glyph('梁').character, '\u{fffd}');
    }
    // By fontTools, a digit is 1172 units wide and a capital 1493 tall.
    assert_near(plain(2.0).width("000"), 3.0 * 2.0 * 1172.0 / 1493.0, 1e-9);
}

/// An A3 page at 1:50 with one of each form, for the exporters' tests: a bar 100 mm long, and `words` upright.
pub fn specimen(words: &str) -> Page {
    let mut figure = super::page::Figure::default();
    figure.line(&layer::BOTTOM_BAR, [point(25.4, 50.8), point(125.4, 50.8)]);
    figure.text(&layer::LABEL, Text::centred(words, point(60.0, 100.0), point(0.0, 1.0), plain(2.0)));
    figure.ring(&layer::TIE_BAR, Bounds::of([point(10.0, 10.0), point(20.0, 20.0)]).corners());
    figure.fill(&layer::COLUMN, (0..6).map(|corner| point(200.0, 200.0) + Point::polar(f64::from(corner)) * 5.0));
    figure.dot(&layer::SPREAD, point(40.0, 50.8), 0.5);
    let bookmarks = [0, 1, 1, 0].map(|level| super::page::Bookmark { title: words.to_owned(), level, y: 100.0 });
    Page { size: point(420.0, 297.0), scale: 50.0, figure, bookmarks: bookmarks.into() }
}

/// The settings of a project whose title block is `block`.
fn with_title_block(block: &str) -> Result<Project, crate::diagnostic::Diagnostic> {
    let folder = tempfile::tempdir().unwrap();
    let project =
        "[documents]\ntitle_block = 'block.toml'\nproject = '{job}'\nfields.job = 417\n[[floor]]\ndrawing = 'a.dxf'";
    std::fs::write(folder.path().join("block.toml"), block).unwrap();
    std::fs::write(folder.path().join("armador.toml"), project).unwrap();
    Project::load(&folder.path().join("armador.toml"), &[])
}

#[test]
fn an_office_replaces_the_title_block() {
    let block = "logo = [[[2, 2], [8, 8]]]\n[[row]]\nheight = 20\ncells = [{ text.pt = 'Obra {job}, {project}, folha {sheet}' }]";
    let documents = with_title_block(block).unwrap().settings.documents;
    let said = words(&drawings(&Outcome { documents, ..outcome(vec![floor([1, 1], 300.0, 0.0)]) }));
    assert!(said.contains("Obra 417, {job}, folha 1") && !said.contains("ASSINATURA"));
}

#[test]
fn a_faulty_title_block_is_refused() {
    let code = |block: &str| with_title_block(block).map(|_| ()).map_err(|fault| fault.code);
    assert_eq!(code(include_str!("../../templates/title-block.toml")), Ok(()));
    assert_eq!(code("[[row]]\nheight = 20\ncells = [{ text.en = '{jbo}' }]"), Err("title-block-field"));
    assert_eq!(code(&"[[row]]\nheight = 90\ncells = [{}]\n".repeat(2)), Err("title-block-tall"));
    for block in ["", "[[row]]\nheight = nan\ncells = [{}]", "[[row]]\nheight = 9\ncells = [{ width = 0 }]"] {
        assert!(code(block).is_err(), "{block}");
    }
}
