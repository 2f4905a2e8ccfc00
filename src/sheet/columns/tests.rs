use std::collections::BTreeMap;

use crate::analysis::ColumnStack;
use crate::columns::examples::{assortment, building, designed, lift, rectangle, stack};
use crate::geometry::point;
use crate::outcome::{DesignedBuilding, DesignedFloor, Outcome};
use crate::project::Paper;
use crate::sheet::page::Page;
use crate::sheet::tests::{assert_legible, counts, texts, words};
use crate::sheet::{drawings, schedule};

pub fn outcome(stacks: Vec<ColumnStack>, paper: Option<Paper>) -> Outcome {
    let mut outcome = crate::sheet::tests::outcome(vec![DesignedFloor::default()]);
    let (forces, columns) = (building(stacks.clone()), designed(stacks));
    outcome.building = Some(DesignedBuilding { forces, stability: Default::default(), columns });
    outcome.documents.paper = paper;
    outcome
}

fn tower(name: &str, x: f64, storeys: u32) -> ColumnStack {
    let outline = rectangle(50.0, 25.0).mapped(|at| at + point(x, 0.0));
    stack(name, (0..storeys).map(|_| lift(outline.clone(), 300.0, 600.0, [[0.0; 2]; 2])).collect())
}

fn listed(pages: &[Page]) -> BTreeMap<String, usize> {
    let mut all = BTreeMap::new();
    pages
        .iter()
        .flat_map(|page| counts(page)[1].clone())
        .for_each(|(mark, count)| *all.entry(mark).or_default() += count);
    all
}

#[test]
fn every_bar_is_labelled_and_listed_once_on_any_paper_and_no_text_lies_on_another() {
    let mut outcome = outcome(assortment(), None);
    let wanted: BTreeMap<String, usize> =
        outcome.columns().unwrap().marks.iter().map(|mark| (mark.name(), mark.count())).collect();
    for paper in [None, Some(Paper::A3)] {
        outcome.documents.paper = paper;
        let pages = drawings(&outcome);
        pages.iter().for_each(assert_legible);
        let labelled: BTreeMap<String, usize> = pages.iter().flat_map(|page| counts(page)[0].clone()).collect();
        assert!(labelled.keys().eq(wanted.keys()));
        assert_eq!(listed(&pages), wanted);
    }
    schedule(&outcome).iter().for_each(assert_legible);
}

#[test]
fn identical_columns_lifts_and_footings_are_drawn_once_and_all_counted() {
    let pages = drawings(&outcome(vec![tower("P1", 0.0, 5), tower("P2", 400.0, 5)], None));
    let said = words(&pages);
    for wanted in ["P1 = P2", "S1 = S2", "Lances 1 a 4", "+15,00", "429 kN"] {
        assert!(said.contains(wanted), "{wanted} in {said}");
    }
    let bars = pages.iter().flat_map(texts).filter(|text| text.words.ends_with(" C=340")).collect::<Vec<_>>();
    let [count, mark, ..] = bars[0].words.split(' ').collect::<Vec<_>>()[..] else { panic!() };
    assert_eq!((bars.len(), listed(&pages)[mark]), (1, 8 * count.parse::<usize>().unwrap()));
}

#[test]
fn a_column_that_fails_holds_its_own_drawing_and_its_footings() {
    let weak = stack(
        "P2",
        vec![lift(rectangle(20.0, 20.0).mapped(|at| at + point(600.0, 0.0)), 300.0, 1500.0, [[0.0; 2]; 2])],
    );
    let outcome = outcome(vec![tower("P1", 0.0, 1), weak], None);
    assert_eq!(words(&drawings(&outcome)).matches("NÃO EXECUTAR").count(), 2);
    assert!(!outcome.passes() && words(&schedule(&outcome)).contains("P2 não atende"));
}
