use std::collections::BTreeMap;

use proptest::prelude::*;

use crate::design::examples::{Line, framed, line};
use crate::geometry::{Point, point};
use crate::outcome::DesignedFloor;
use crate::project::{Criteria, Paper};
use crate::sheet::tests::{assert_legible, counts, outcome, texts, words};
use crate::sheet::{Page, drawings, layer};
use crate::testing::seeded;
use crate::units::*;
use crate::{design, detail};

fn designed(lines: &[Line]) -> DesignedFloor {
    let (floor, frame) = framed(lines);
    let criteria = Criteria::default();
    let design::BeamDesign { steel, checks, diagnostics } = design::beams(&floor, &[], &frame, &criteria);
    let (mut beams, runs) = detail::beam_bars(&floor, steel, &criteria);
    let marks = detail::marks(runs);
    detail::number_beams(&mut beams, &marks);
    DesignedFloor { floor, frame, beams, marks, checks, diagnostics, ..DesignedFloor::default() }
}

fn sheets(designed: &DesignedFloor, paper: Option<Paper>) -> Vec<Page> {
    let mut outcome = outcome(vec![designed.clone()]);
    outcome.documents.paper = paper;
    drawings(&outcome)
}

fn any_line() -> impl Strategy<Value = Line> {
    let spans = prop::collection::vec((90..950).prop_map(f64::from), 1..5);
    let section = prop::sample::select(vec![[12.0, 40.0], [14.0, 50.0], [20.0, 75.0], [60.0, 35.0]]);
    let rarely = |value: f64| prop::sample::select(vec![0.0, 0.0, value]);
    (spans, rarely(130.0), section, 4.0..45.0, rarely(6.0), rarely(70.0)).prop_map(
        |(spans, overhang, section, load, torsion, carried)| Line { spans, overhang, section, load, torsion, carried },
    )
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn every_bar_is_labelled_and_listed_once_and_no_text_lies_on_another(
        lines in prop::collection::vec(any_line(), 1..4),
        paper in prop::sample::select(vec![None, Some(Paper::A2), Some(Paper::A3)]),
    ) {
        let designed = designed(&lines);
        let mut totals = [BTreeMap::new(), BTreeMap::new()];
        for page in sheets(&designed, paper) {
            assert_legible(&page);
            for (total, counted) in totals.iter_mut().zip(counts(&page)) {
                counted.into_iter().for_each(|(mark, count)| *total.entry(mark).or_insert(0) += count);
            }
        }
        let scheduled: BTreeMap<String, usize> = designed.marks.iter().map(|mark| (mark.name(), mark.count())).collect();
        prop_assert_eq!(&totals[0], &scheduled);
        prop_assert_eq!(&totals[1], &scheduled);
    }
}

#[test]
fn identical_beams_are_drawn_once_and_all_are_counted() {
    let twin = line(&[400.0], [14.0, 40.0], 12.0);
    let pages = sheets(&designed(&[twin.clone(), twin.clone(), twin]), None);
    let said = words(&pages);
    assert!(said.contains("V1 = V2 = V3") && said.contains("V3 de P5 a P6"), "{said}");
    let [labelled, listed] = counts(&pages[pages.len() - 1]);
    assert!(!listed.is_empty());
    assert_eq!(labelled.into_iter().map(|(mark, count)| (mark, 3 * count)).collect::<BTreeMap<_, _>>(), listed);
}

#[test]
fn an_elevation_is_true_to_scale_whatever_the_plans_scale() {
    let mut outcome = outcome(vec![designed(&[line(&[400.0], [14.0, 40.0], 12.0)])]);
    outcome.documents.scale = Some(100);
    let pages = drawings(&outcome);
    let page = &pages[pages.len() - 1];
    assert_eq!([pages[0].scale, page.scale], [100.0, 50.0]);
    // 430 cm over the columns, and 40 cm with 4 mm of column above and below.
    let outlines = page.figure.items.iter().filter(|item| item.layer == &layer::CONCRETE);
    assert!(outlines.map(|item| item.bounds().size()).any(|size: Point| size.distance(point(86.0, 16.0)) < 0.01));
    assert!(texts(page).any(|text| text.words == "370"));
}

#[test]
fn a_bar_that_is_cut_off_is_set_out_from_a_face() {
    let mut designed = designed(&[line(&[500.0, 500.0], [20.0, 50.0], 35.0)]);
    let groups = &mut designed.beams[0].as_mut().unwrap().steel.groups;
    let is_hogging =
        |group: &&mut design::BarGroup| group.purpose == design::Purpose::Extra && group.side == design::Side::Top;
    // The middle column's face is at 485.
    groups.iter_mut().find(is_hogging).unwrap().stretch = [cm(348.0), cm(640.0)];
    assert!(sheets(&designed, None).iter().flat_map(texts).any(|text| text.words == "137"));
}

#[test]
fn a_long_beam_is_cut_into_parts_and_its_laps_are_dimensioned() {
    let said = words(&sheets(&designed(&[line(&[500.0; 5], [14.0, 50.0], 15.0)]), Some(Paper::A2)));
    assert!(said.contains("V1 (parte 2 de 2)") && said.contains("trasp."), "{said}");
}

#[test]
fn beams_that_fail_or_were_left_out_say_so_where_they_are_drawn() {
    let weak = line(&[600.0], [14.0, 30.0], 80.0);
    let said = words(&sheets(&designed(&[weak.clone(), weak, line(&[200.0], [20.0, 150.0], 30.0)]), None));
    assert_eq!(said.matches("NÃO EXECUTAR").count(), 3);
    assert!(said.contains("V3 NÃO DIMENSIONADA") && !said.contains("V1 = V2"), "{said}");
}

#[test]
fn the_plan_of_loads_gives_each_column_and_their_sum() {
    let said = words(&sheets(&designed(&[line(&[400.0, 300.0], [14.0, 40.0], 12.0)]), None));
    assert_eq!(said.matches("50,5 kN G=40,0 Q=10,5").count(), 3);
    assert!(said.contains("total de 151,5 kN"));
}
