use std::collections::BTreeMap;

use proptest::prelude::*;

use crate::analysis::{BeamForces, BeamStation, BeamSupport, Carried, FrameForces, Member};
use crate::geometry::{Point, Segment, point};
use crate::model::{Beam, Floor};
use crate::nbr::Actions;
use crate::outcome::DesignedFloor;
use crate::project::{Criteria, Paper};
use crate::sheet::tests::{assert_legible, counts, outcome, texts, words};
use crate::sheet::{Page, drawings, layer};
use crate::testing::seeded;
use crate::units::*;
use crate::{design, detail};

/// A beam on 30 cm columns, in cm, kN/m and kN·m.
#[derive(Clone, Debug)]
struct Line {
    spans: Vec<f64>,
    overhang: f64,
    section: [f64; 2],
    load: f64,
    torsion: f64,
    /// Of a beam that rests on the middle of the first span, in kN.
    carried: f64,
}

fn line(spans: &[f64], section: [f64; 2], load: f64) -> Line {
    Line { spans: spans.to_vec(), overhang: 0.0, section, load, torsion: 0.0, carried: 0.0 }
}

/// In equilibrium with the load, taking a twelfth of w l² over the inner supports.
fn stations(line: &Line) -> Vec<BeamStation> {
    let (load, mut stations, mut start) = (kn_m(line.load), Vec::new(), Length::ZERO);
    let mut held = vec![Moment::ZERO];
    held.extend(line.spans.windows(2).map(|pair| load * cm(pair[0]) * cm(pair[1]) / -12.0));
    held.extend([load * cm(line.overhang) * cm(line.overhang) / -2.0, Moment::ZERO]);
    for (span, ends) in line.spans.iter().chain([&line.overhang]).zip(held.windows(2)).filter(|(span, _)| **span > 0.0)
    {
        let (length, steps) = (cm(*span), (span / 5.0).ceil());
        let first = load * length / 2.0 + (ends[1] - ends[0]) / length;
        for x in (0..=steps as usize).map(|step| length * (step as f64 / steps)) {
            let moment = ends[0] + first * x - load * x * x / 2.0;
            stations.push(BeamStation {
                at: start + x,
                moment: [moment; 2],
                shear: [first - load * x; 2],
                torsion: knm(line.torsion),
                service_moment: Actions { dead: moment, live: Moment::ZERO },
                ..BeamStation::default()
            });
        }
        start += length;
    }
    stations
}

fn designed(lines: &[Line]) -> DesignedFloor {
    let (mut floor, mut frame) = (Floor::default(), FrameForces::default());
    for (row, line) in lines.iter().enumerate() {
        let (y, mut forces) = (300.0 * row as f64, BeamForces { stations: stations(line), ..BeamForces::default() });
        for count in 0..=line.spans.len() {
            let (x, index) = (line.spans[..count].iter().sum::<f64>(), floor.columns.len());
            floor = floor.with_columns(&[[x, y]], 30.0);
            frame.column_loads.push(Actions { dead: kn(40.0), live: kn(10.5) });
            forces.supports.push(BeamSupport {
                member: Member::Column(index),
                name: floor.columns[index].name.clone(),
                at: cm(x),
                faces: [cm(x - 15.0), cm(x + 15.0)],
                framed: false,
                redistribution: 1.0,
                reaction: Actions::default(),
            });
        }
        let (at, load) = (cm(line.spans[0] / 2.0), Actions { dead: kn(line.carried), live: Force::ZERO });
        let carried = Carried { member: Member::Beam(row), name: "V99".into(), at, width: cm(14.0), load };
        forces.carried.extend((line.carried > 0.0).then_some(carried));
        let axis = Segment::new(point(0.0, y), point(line.spans.iter().sum::<f64>() + line.overhang, y));
        floor.beams.push(Beam::straight(&format!("V{}", row + 1), axis, cm(line.section[0]), cm(line.section[1])));
        frame.beams.push(Some(forces));
    }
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
