use proptest::prelude::*;

use super::*;
use crate::model::{Joint, Wall};

/// Of C30, in kN/cm².
fn modulus(which: fn(Concrete) -> Stress) -> f64 {
    which(Concrete::class(30.0)).kn_cm2()
}

#[test]
fn pinned_beams_leave_four_cantilevers() {
    let found = analysed(tower(90.0), &[&WIND[..], &["analysis.beam_supports=pinned"]].concat());
    let (stability, rigidity) = (found.stability(), 4.0 * modulus(Concrete::ecs) * 90f64.powi(4) / 12.0);
    // Six point loads bend a cantilever 0.9% more than the uniform load that they stand for.
    assert_near(stability.ways[0].rigidity.kncm2(), rigidity / 1.009, 0.002);
    assert_near(stability.ways[0].alpha, 1800.0 * (stability.weight().total().kn() / rigidity).sqrt(), 0.006);
    let tip = |(own, storey): (&crate::analysis::StoreyActions, &Storey)| {
        own.wind[0].kn() * storey.level.cm().powi(2) * (3.0 * 1800.0 - storey.level.cm()) / (6.0 * rigidity)
    };
    let sway: f64 = stability.storeys.iter().zip(&found.forces().storeys).map(tip).sum();
    assert_near(stability.sways[5].total[0].cm(), 0.3 * sway, 0.002);
    assert!(found.finding("building-pinned").is_some());
}

#[test]
fn one_storey_of_cantilevers_has_the_closed_form_of_p_delta() {
    let floor = grid(storey("Térreo", 500.0, 1), &[0.0, 600.0], &[0.0, 600.0], 25.0);
    let found = analysed(vec![floor], &["analysis.beam_supports=pinned"]);
    assert_eq!(found.stability().second_order, SecondOrder::PDelta);
    let (weight, own) = (found.stability().weight().total().kn(), 4.0 * 25e-6 * 625.0 * 500.0);
    let stiffness = 4.0 * 3.0 * 0.8 * modulus(Concrete::stability_modulus) * 25f64.powi(4) / 12.0 / 500f64.powi(3);
    let moment = 1.4 * weight / 5f64.sqrt() / 100.0 * 500.0 / (1.0 - 1.4 * (weight - own / 2.0) / 500.0 / stiffness);
    let bases = found.bases(found.combination("1.4 G + 1.4 Q + 1.4 I+y"));
    assert_near(bases.map(|(_, base)| base.moment[1].kncm()).sum(), moment, 0.002);
    assert!(found.finding("no-wind").is_some() && !found.checks().any(|check| check.clause == "13.3"));
}

#[test]
fn a_building_that_buckles_has_no_columns_and_says_so() {
    let found = analysed(tower(20.0), &["analysis.beam_supports=pinned"]);
    assert!(found.forces().stacks.is_empty() && found.stability().ways[0].gamma_z.is_infinite());
    assert!(found.finding("building-undesigned").unwrap().is_error());
}

#[test]
fn a_slender_frame_fails_its_sway_and_takes_p_delta() {
    let found = analysed(tower(20.0), &[&WIND[..], &["analysis.redistribution=0.8"]].concat());
    assert_eq!(found.stability().second_order, SecondOrder::PDelta);
    let failed: Vec<_> = found.checks().filter(|check| !check.ok()).map(|check| check.formula).collect();
    assert!(failed.contains(&"δ ≤ H/1700") && failed.contains(&"δmin ≤ δ"), "{failed:?}");
    assert!(found.finding("building-flexible").is_some());
}

#[test]
fn a_core_that_twists_easily_takes_p_delta_whatever_its_gamma_z() {
    let mut floor = grid(storey("Tipo", 300.0, 6), &[0.0, 600.0, 1200.0], &[0.0, 600.0, 1200.0], 20.0);
    floor.columns[4] = column("P5", [600.0, 600.0], [150.0, 150.0], 0.0);
    let found = analysed(vec![floor], &WIND);
    assert!(found.stability().ways[0].gamma_z < 1.1);
    assert_eq!(found.stability().second_order, SecondOrder::PDelta);
}

#[test]
fn a_weak_wind_has_the_out_of_plumb_added() {
    let [weak, strong] = [10, 35].map(|speed| analysed(tower(40.0), &[&format!("wind.v0={speed}")]));
    weak.combination("1.4 G + 1.4 Q + 0.84 W−x + 1.4 I−x");
    strong.combination("1.4 G + 1.4 Q + 0.84 W−x");
    assert_near(weak.stability().storeys[0].plumb.kn(), weak.stability().storeys[0].weight.total().kn() / 300.0, 1e-9);
    assert!(weak.finding("wind-category-assumed").is_some() && weak.finding("wind-drag-assumed").is_some());
}

#[test]
fn the_ground_hides_a_basement_and_a_parapet_adds_to_the_roof() {
    let found = analysed(tower(30.0), &[&WIND[..], &["wind.ground=300", "wind.parapet=120"]].concat());
    let fronts = found.stability().storeys.iter().map(|storey| storey.front[0].m2());
    fronts.zip([1.5, 3.0, 3.0, 3.0, 3.0, 2.7]).for_each(|(front, height)| assert_near(front, 6.3 * height, 1e-9));
    assert_near(found.stability().storeys[5].roughness[0], 0.903, 0.001);
}

#[test]
fn a_column_that_steps_aside_is_bent_by_its_load() {
    let at = |floor: Floor, size: f64, x: f64| {
        let mut floor = grid(floor, &[0.0, 600.0], &[0.0, 600.0], 50.0);
        floor.columns[0] = column("P1", [x, 0.0], [size, 50.0], 0.0);
        floor.beams.iter_mut().for_each(|beam| beam.joints = [("P1".to_owned(), Joint::Pinned)].into());
        floor
    };
    let found = analysed(vec![at(storey("A", 300.0, 2), 50.0, 0.0), at(storey("B", 300.0, 2), 30.0, 10.0)], &WIND);
    let [below, above] = [1, 2].map(|lift| found.stack("P1").lifts[lift].forces[0]);
    assert_near((below.head.moment[0] - above.foot.moment[0]).kncm(), 10.0 * above.foot.axial.kn(), 0.02);
}

#[test]
fn a_cantilever_slab_with_nothing_behind_it_bends_the_columns() {
    let frame = storey("Marquise", 300.0, 1).with_beams(&[[0.0, 0.0, 400.0, 0.0]], 25.0, 50.0);
    let floor = frame.with_columns(&[[0.0, 0.0], [400.0, 0.0]], 40.0).with_slab(bay([0.0, 0.0, 400.0, 150.0]), 12.0);
    let load = floor.slabs[0].uniform_load().total().kn_m2();
    let found = analysed(vec![floor], &[]);
    let moment: f64 = found.bases(0).map(|(_, base)| base.moment[1].knm()).sum();
    // The beam takes the slab's greatest root moment all along, which is a little over the mean.
    assert!((1.0..1.15).contains(&(moment / (1.4 * load * 4.0 * 1.5 * 1.5 / 2.0))), "{moment}");
}

#[test]
fn a_beam_on_the_flat_of_a_long_column_holds_it_less() {
    let mut floor = storey("Térreo", 300.0, 1).with_beams(&[[0.0, 0.0, 500.0, 0.0]], 20.0, 50.0);
    floor.columns = [("P1", 0.0), ("P2", 500.0)].map(|(name, x)| column(name, [x, 0.0], [20.0, 240.0], 0.0)).into();
    let found = analysed(vec![floor], &[]).stability().ways[0].rigidity.kncm2() / modulus(Concrete::ecs);
    // A portal whose beam is in series with the joint. The beam's width and twice the thickness are a quarter of the column.
    let (lift, beam) = (240.0 * 20f64.powi(3) / 12.0 / 300.0, 6.0 * 20.0 * 50f64.powi(3) / 12.0 / 500.0);
    let head = 1.0 / (1.0 / beam + 1.0 / (12.0 * lift / 4.0) - 1.0 / (12.0 * lift));
    let stiffness = 2.0 * 12.0 * lift / 300f64.powi(2) * (head + lift) / (head + 4.0 * lift);
    assert_near(found, 300f64.powi(4) / (8.0 * 150.0 / stiffness), 0.002);
}

#[test]
fn a_column_through_a_void_is_not_held_by_that_floor() {
    let mut lower = grid(storey("A", 300.0, 1), &[0.0, 600.0], &[0.0, 600.0], 30.0);
    lower.columns.extend([0.0, 600.0].map(|y| column(if y > 0.0 { "P6" } else { "P5" }, [1200.0, y], [30.0; 2], 0.0)));
    let mut upper = grid(storey("B", 300.0, 1), &[0.0, 600.0, 1200.0], &[0.0, 600.0], 30.0);
    upper.columns.clone_from(&lower.columns);
    let found = analysed(vec![lower, upper], &WIND);
    let [below, above] = [0, 1].map(|lift| found.stack("P5").lifts[lift].forces[1]);
    assert_near(below.head.shear[0].kn(), above.foot.shear[0].kn(), 0.05);
    assert!(found.stack("P5").lifts[0].head_beams.is_empty());
}

#[test]
fn bearing_walls_lean_on_the_frame() {
    let (mut floors, settings) = (tower(90.0), ["wind.v0=35", "analysis.beam_supports=pinned"]);
    let bare = analysed(floors.clone(), &settings);
    let axis = Segment::new(point(300.0, -50.0), point(300.0, 650.0));
    floors[0].walls.push(Wall { name: "PAR1".to_owned(), axis, thickness: cm(14.0) });
    let found = analysed(floors, &settings);
    assert_near(found.stability().weight().total().kn(), bare.stability().weight().total().kn(), 1e-6);
    // The cantilevers are as they were, and so is the weight that sways.
    assert_near(found.stability().ways[1].added.knm(), bare.stability().ways[1].added.knm(), 0.01);
    assert!(found.finding("building-walls").is_some());
}

#[test]
fn two_blocks_on_one_plan_are_warned_of() {
    let mut floors = tower(40.0);
    assert!(analysed(floors.clone(), &WIND).finding("floor-in-pieces").is_none());
    floors[0] = grid(floors[0].clone(), &[900.0, 1400.0], &[0.0, 600.0], 40.0);
    assert!(analysed(floors, &WIND).finding("floor-in-pieces").is_some());
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn the_footings_balance_the_wind_however_the_plan_is_turned(
        spans in proptest::array::uniform3(300.0..700.0f64),
        side in 45.0..50.0f64,
        degrees in -44.0..44.0f64,
    ) {
        let plan = grid(storey("Tipo", 300.0, 4), &[0.0, spans[0], spans[0] + spans[1]], &[0.0, spans[2]], side);
        let far = point(3e7, 7e8);
        let turned = moved(plan.clone(), |at| at.rotated(degrees.to_radians()) + far);
        let [upright, found] = [plan, turned].map(|floor| analysed(vec![floor], &WIND));
        let (stability, axis) = (found.stability(), found.stability().axes[1]);
        prop_assert_eq!(stability.second_order, SecondOrder::Negligible);
        assert_near(stability.angle(), degrees, 1e-4);
        assert_near(stability.ways[1].gamma_z, upright.stability().ways[1].gamma_z, 1e-5);
        let resultant = |name: &str| {
            let parts = found.bases(found.combination(name)).map(|(at, base)| {
                let moment = Point::from(base.moment.map(Moment::kncm)) + (at - far) * base.axial.kn();
                point(Point::from(base.shear.map(Force::kn)).dot(axis), moment.dot(axis))
            });
            parts.fold(Point::default(), |sum, part| sum + part)
        };
        let wind = (resultant("G + 1.4 W+y") - resultant("G + 1.4 W−y")) / 2.8;
        assert_near(wind.x, stability.storeys.iter().map(|storey| storey.wind[1].kn()).sum(), 1e-4);
        assert_near(wind.y, stability.ways[1].wind_moment.kncm(), 1e-4);
    }
}

#[test]
fn redistribution_still_sheds_an_inner_support() {
    let hogging = |kept: f64| {
        let floor = grid(storey("Tipo", 300.0, 4), &[0.0, 600.0, 1200.0], &[0.0, 600.0], 25.0);
        let found = analysed(vec![floor], &[&format!("analysis.redistribution={kept}")]);
        found.stations(0, 0).iter().map(|station| -station.moment[0].knm()).fold(0.0, f64::max)
    };
    assert!((0.9..0.93).contains(&(hogging(0.9) / hogging(1.0))), "{}", hogging(0.9) / hogging(1.0));
}

#[test]
fn the_buildings_checks_can_be_repeated_by_hand() {
    let floors = (0..5).map(|number| Floor { name: number.to_string(), repeat: 1, ..tower(30.0).remove(0) });
    let found = analysed(floors.chain(tower(30.0)).collect(), &[&WIND[..], &["analysis.redistribution=0.8"]].concat());
    crate::check::tests::assert_repeatable(&Vec::from_iter(found.checks().cloned()));
}

#[test]
fn the_whole_floor_method_gives_the_columns_the_same_weight_and_like_moments() {
    let floor = grid(storey("Tipo", 300.0, 4), &[0.0, 500.0], &[0.0, 500.0], 35.0)
        .with_slab(bay([0.0, 0.0, 500.0, 500.0]), 10.0);
    let [panels, whole] =
        ["panels", "floor"].map(|method| analysed(vec![floor.clone()], &[&format!("analysis.method={method}")]));
    assert!(whole.checks().all(Check::ok));
    let [by_panels, by_floor] = [&panels, &whole].map(|found| found.stack("P1").lifts[1].forces[0].head);
    assert_near(by_floor.axial.kn(), by_panels.axial.kn(), 0.002);
    assert_near(by_floor.moment[0].knm(), by_panels.moment[0].knm(), 0.1);
}
