use std::path::Path;

use super::*;
use crate::model::examples;
use crate::project::{Override, Project};
use crate::sheet::tests::{outcome, words};
use crate::testing::{assert_near, designed};
use crate::units::*;

fn texts(page: &Page) -> impl Iterator<Item = &str> {
    page.figure
        .items
        .iter()
        .filter_map(|item| if let Form::Text(text) = &item.form { Some(text.words.as_str()) } else { None })
}

#[test]
fn the_report_opens_with_what_fails_and_holds_every_check_in_both_languages() {
    for (language, verdict) in [("pt-BR", "NÃO LIBERADO"), ("en", "NOT FIT")] {
        let sets = [&format!("documents.language={language}"), "floor.slab.L1.thickness=7", "floor.name={floor}"];
        let plan = Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/small/plan.dxf");
        let project = Project::load(&plan, &sets.map(|typed| Override::parse(typed).unwrap())).unwrap();
        let outcome = crate::design(project, &mut Default::default(), &|_| ()).unwrap();
        let (pages, designed) = (report(&outcome), &outcome.floors[0]);
        let squeezed = |text: String| text.replace(char::is_whitespace, "");
        let (first, all) = (squeezed(texts(&pages[0]).collect()), squeezed(pages.iter().flat_map(texts).collect()));
        let said = |phrase: &Phrase| squeezed(outcome.wording.say(phrase));
        assert!(first.contains(&squeezed(verdict.into())) && first.contains("{floor}"));
        assert!(designed.failed_checks().all(|check| first.contains(&said(&check.name))));
        assert!(designed.diagnostics.iter().all(|finding| all.contains(&said(&finding.message()))));
        assert!(designed.checks.iter().all(|check| all.contains(&said(&check.name))));
        for page in &pages {
            let bounds = page.figure.bounds();
            assert!(
                bounds.min.x >= 15.0 && bounds.min.y >= 5.0 && bounds.max.x <= 203.0 && bounds.max.y <= 292.0,
                "{bounds:?}"
            );
        }
    }
}

fn squeezed(pages: &[Page]) -> String {
    words(pages).replace(char::is_whitespace, "")
}

/// V1 and V3 face each other across the slab, as do V2 and V4.
fn room(name: &str) -> DesignedFloor {
    let mut floor = crate::model::Floor::framed(&[[0.0, 0.0], [500.0, 0.0], [500.0, 400.0], [0.0, 400.0]]);
    floor.name = name.into();
    designed(floor)
}

#[test]
fn a_beam_refers_to_its_twin_only_while_their_checks_agree() {
    let mut floor = room("Tipo");
    let whole = squeezed(&report(&outcome(vec![floor.clone()])));
    assert!(whole.contains("verificaçõesdeV1,") && !whole.contains("Verificações:V3"));

    let check = floor.checks.iter_mut().find(|check| check.element == "V3" && check.clause == "17.2.2").unwrap();
    check.demand *= 0.9;
    assert!(squeezed(&report(&outcome(vec![floor]))).contains("Verificações:V3"));
}

#[test]
fn every_floor_has_its_bookmarks_and_a_check_of_any_element_is_printed() {
    let (lower, mut upper) = (room("Tipo"), room(&"=2+3 (".repeat(40)));
    upper.checks.push(Check::of("P1", "99.9", phrase!("check.beam.width"), "cm").holding(1.0, 2.0));
    let pages = report(&outcome(vec![lower, upper]));
    let titles: Vec<&str> = pages.iter().flat_map(|page| &page.bookmarks).map(|mark| mark.title.as_str()).collect();
    let count = |title: &str| titles.iter().filter(|own| **own == title).count();
    assert_eq!(["Tipo", "L1", "V1", "V4", "P1"].map(count), [1, 2, 2, 2, 1]);
    assert!(squeezed(&pages).contains("99.9"));
    assert!(pages.iter().all(|page| page.figure.bounds().max.x <= 203.0));
}

#[test]
fn a_cantilever_gives_what_leads_to_its_design_moment() {
    let printed = squeezed(&report(&outcome(vec![designed(examples::balcony())])));
    // Of its four rectangles, only the one with a tip load is unlike the tables.
    assert_eq!(printed.matches("nãoconferecomtabelas").count(), 1);
    // 1.95 − 0.05 × 12.
    assert!(printed.contains("γn=1,35") && printed.contains("+Naponta:g=2,34;q=2kN/m;m=1,01"));
}

#[test]
fn the_shear_resistance_drawn_is_that_of_the_stirrups() {
    let floor = room("Tipo");
    let steel = &floor.beams[0].as_ref().unwrap().steel;
    let check = floor.checks.iter().find(|check| check.name.key == "check.beam.stirrups").unwrap();
    let term = |symbol: &str| check.terms.iter().find(|term| term.symbol == symbol).unwrap().value;
    // Vc + (Asw/s) 0.9 d fywd, in kN and cm.
    let by_hand = term("Vc") + check.capacity / 100.0 * 0.9 * term("d") * 43.5;
    assert_near(
        steel.shear_resistance[0].iter().map(|&(_, force)| force).fold(Force::ZERO, Force::max).kn(),
        by_hand,
        0.001,
    );
}

#[test]
fn the_columns_chapters_are_legible_and_hold_every_clause_and_every_failure() {
    let outcome = crate::sheet::columns::tests::outcome(crate::columns::examples::assortment(), None);
    let mut flow = Flow::a4();
    columns::chapters(&mut flow, &outcome, outcome.building.as_ref().unwrap());
    let pages = flow.pages("", &outcome);
    pages.iter().step_by(3).for_each(crate::sheet::tests::assert_legible);
    let (said, checks) = (words(&pages), || outcome.columns().unwrap().checks().map(|(_, check)| check));
    assert!(checks().all(|check| said.contains(check.clause)) && said.contains("EIsec") && !said.contains("NaN"));
    assert_eq!(said.matches('→').count(), checks().filter(|check| !check.ok()).count());
}
