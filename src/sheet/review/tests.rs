use proptest::prelude::*;
use serde_json::Value;

use super::chart::thinned;
use super::supports::Outline;
use crate::geometry::{Point, Region, point};
use crate::model::Floor;
use crate::model::examples::{balcony, bay};
use crate::outcome::Outcome;
use crate::sheet::tests::outcome;
use crate::testing::{assert_near, designed, seeded};

fn first_level(outcome: &Outcome) -> Value {
    serde_json::to_value(super::review(outcome, None)).unwrap()["levels"][0].take()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn numbers(value: &Value) -> Vec<f64> {
    list(value).iter().map(|number| number.as_f64().unwrap()).collect()
}

#[test]
fn every_check_is_on_one_card_and_every_bar_where_the_schedule_has_it() {
    let outcome = outcome(vec![designed(balcony())]);
    let (level, designed) = (first_level(&outcome), &outcome.floors[0]);
    let cards = list(&level["members"]).iter().map(|member| &member["card"]).chain([&level["card"]]);
    assert_eq!(cards.map(|card| list(&card["checks"]).len()).sum::<usize>(), designed.checks.len());
    let masses = list(&level["runs"]).iter().map(|run| run["mass"].as_f64().unwrap());
    assert_near(masses.sum(), outcome.steel_mass().kg(), 1e-3);

    let [x, y, cos, sin] = numbers(&level["placement"])[..] else { panic!("four numbers") };
    let in_drawing = |at: &[f64]| point(x + at[0] * cos + at[1] * sin, y + at[0] * sin - at[1] * cos);
    let runs = designed.marks.iter().flat_map(|mark| &mark.runs).zip(list(&level["runs"]));
    let on_plan: Vec<_> = runs.filter(|(run, _)| run.plan.is_some()).collect();
    assert!(on_plan.iter().any(|(_, shown)| shown["plan"]["count"].is_number()));
    for (run, shown) in on_plan {
        let lines: Vec<Vec<f64>> = list(&shown["plan"]["paths"]).iter().map(numbers).collect();
        for (index, bar) in run.bars.iter().enumerate() {
            let end = match shown["plan"]["count"].as_f64() {
                Some(count) => {
                    in_drawing(&lines[0][2..]).lerp(in_drawing(&lines[1][2..]), index as f64 / (count - 1.0))
                }
                None => in_drawing(&lines[index][2..]),
            };
            assert!(end.distance(bar.line.end) < 0.3, "{shown}");
        }
    }
}

#[test]
fn the_maps_of_a_square_slab_peak_as_plate_theory_says() {
    let corners = [[0.0, 0.0], [400.0, 0.0], [400.0, 400.0], [0.0, 400.0]];
    let floor = Floor::framed(&corners).with_slab(bay([0.0, 0.0, 400.0, 400.0]), 12.0);
    let (load, modulus) = (floor.slabs[0].uniform_load().total().kn_m2(), floor.materials.concrete().ecs().kn_m2());
    let level = first_level(&outcome(vec![designed(floor)]));
    let peak = |map: usize| numbers(&level["maps"][0]["values"][map]).into_iter().fold(0.0, f64::max) / 100.0;
    // Navier's series at a Poisson's ratio of 0.2: m = 0.0442 p l² and w = 0.00406 p l⁴ / D.
    let rigidity = modulus * 0.12_f64.powi(3) / (12.0 * (1.0 - 0.2 * 0.2));
    assert_near(peak(0), 0.0442 * load * 16.0, 0.03);
    assert_near(peak(1), 0.0442 * load * 16.0, 0.03);
    assert_near(peak(2), 1000.0 * 0.00406 * load * 256.0 / rigidity, 0.03);
}

#[test]
fn a_turned_column_keeps_its_sides_and_an_angle_is_no_rectangle() {
    let turned = Region::rectangle(point(0.0, 0.0), point(20.0, 45.0)).mapped(|at| at.rotated(0.5) + point(3e8, 1e8));
    let Outline::Rectangle { sides, heading } = Outline::of(&turned) else { panic!("a rectangle") };
    assert!(sides == [20.0, 45.0] && heading.distance(Point::polar(0.5)) < 1e-6);
    let corners = [[0.0, 0.0], [50.0, 0.0], [50.0, 20.0], [20.0, 20.0], [20.0, 50.0], [0.0, 50.0]];
    assert_eq!(Outline::of(&Region::polygon(corners.map(Point::from))), Outline::Other { area: 1600.0 });
}

proptest! {
    #![proptest_config(seeded(64))]

    /// A step of zero is a jump, as shear has at a support.
    #[test]
    fn a_thinned_curve_stays_on_the_true_one(steps in prop::collection::vec((0..3_u8, -0.6..0.6), 1..80)) {
        let curve: Vec<Point> = steps.iter().scan(Point::default(), |at, &(along, up)| {
            *at = *at + point(f64::from(along), up);
            Some(*at)
        }).collect();
        let kept = thinned(&curve);
        for at in &curve {
            let is_near = |pair: &[Point]| {
                let share = (at.x - pair[0].x) / (pair[1].x - pair[0].x);
                (0.0..=1.0).contains(&share) && pair[0].lerp(pair[1], share).distance(*at) <= 0.3 + 1e-9
            };
            prop_assert!(kept.contains(at) || kept.windows(2).any(is_near));
        }
    }
}
