use proptest::prelude::*;

use super::bearing::Bearing;
use super::*;
use crate::analysis::ColumnBase;
use crate::columns::examples::{designed, lift, rectangle, stack};
use crate::geometry::point;
use crate::project::{Criteria, FootingEntry};
use crate::testing::{assert_near, bar, seeded};

/// Under a column of these sides with characteristic forces at its foot, on soil of 0.26 MPa.
fn under(column: [f64; 2], axial: f64, moment: [f64; 2], own: FootingEntry) -> FootingSteel {
    let ends = [moment.map(|part| 1.4 * part), moment.map(|part| -0.7 * part)];
    let stack = stack("P1", vec![lift(rectangle(column[0], column[1]), 300.0, 1.4 * axial, ends)]);
    let ColumnBase::Footing(forces) = &stack.base else { unreachable!() };
    let soil = SoilTable { pressure: Some(0.26), friction: None, footing: [("P1".to_owned(), own)].into() };
    footing(&stack, forces, Some(bar(16.0)), &[phrase!("source.default")], (&soil, &Criteria::default().footings))
}

fn failures(footing: &FootingSteel) -> Vec<&str> {
    footing.checks.iter().filter(|check| !check.ok()).map(|check| &check.name.key["check.footing.".len()..]).collect()
}

/// Bastos, "Sapatas de fundação", whose height of 70 is a choice: 65 is rigid.
#[test]
fn a_published_footing_gets_its_size_its_moments_and_its_steel() {
    let free = under([80.0, 20.0], 1250.0, [0.0; 2], FootingEntry::default());
    assert_eq!((free.pad.size, free.pad.height), ([cm(265.0), cm(205.0)], cm(65.0)));
    let found = under([80.0, 20.0], 1250.0, [0.0; 2], FootingEntry { height: Some(70.0), ..FootingEntry::default() });
    let bending = found.checks.iter().filter(|check| check.name.key == "check.footing.bending");
    for ((check, mat), (moment, area)) in bending.zip(&found.pad.mats).zip([(360.5, 15.01), (389.2, 16.20)]) {
        assert_near(check.demand, moment, 0.001);
        assert_near(knm(check.demand) / nbr::footing_resistance(cm2(1.0), cm(65.0)), area, 0.001);
        assert!((0.98..1.08).contains(&(mat.rebar.area().cm2() * mat.count as f64 / area)), "{mat:?}");
    }
    assert_eq!((failures(&found), found.pad.mats.len()), (vec![], 2));
}

#[test]
fn outside_the_kern_the_pressure_is_a_triangle_or_a_pyramid() {
    let size = [cm(300.0), cm(200.0)];
    let triangle = Bearing::under(size, kn(600.0), [kncm(600.0 * 90.0), Moment::ZERO]).unwrap();
    assert_near(triangle.greatest().kn_cm2(), 2.0 * 600.0 / (3.0 * 60.0 * 200.0), 1e-6);
    assert_near(triangle.area().cm2(), 180.0 * 200.0, 1e-6);
    let pyramid = Bearing::under(size, kn(600.0), [kncm(600.0 * 110.0), kncm(-600.0 * 70.0)]).unwrap();
    assert_near(pyramid.greatest().kn_cm2(), 3.0 * 600.0 / (8.0 * 40.0 * 30.0), 1e-6);
    assert!(Bearing::under(size, kn(600.0), [kncm(600.0 * 150.0), Moment::ZERO]).is_none());
}

#[test]
fn the_engineers_size_is_kept_and_fails_where_it_must() {
    let sized = |size, height, axial, moment| {
        under([40.0, 20.0], axial, [moment, 0.0], FootingEntry { size: Some(size), height, pressure: None })
    };
    let small = sized([150.0, 150.0], None, 800.0, 0.0);
    assert_eq!(
        (failures(&small), small.checks[0].remedy.as_ref().map(|remedy| &*remedy.key)),
        (vec!["pressure"], Some("footing.remedy"))
    );
    assert_eq!(failures(&sized([250.0, 250.0], Some(60.0), 800.0, 0.0)), ["rigid"]);
    assert_eq!(failures(&sized([100.0, 100.0], Some(30.0), 100.0, 0.0)), ["starters"]);
    assert_eq!(failures(&sized([150.0, 300.0], None, 50.0, 5500.0)), ["contact", "overturning"]);
}

#[test]
fn footings_that_overlap_are_each_named() {
    let at = |name, x: f64| {
        stack(name, vec![lift(rectangle(30.0, 30.0).mapped(|at| at + point(x, 0.0)), 300.0, 1000.0, [[0.0; 2]; 2])])
    };
    let found = designed(vec![at("P1", 0.0), at("P2", 150.0), at("P3", 400.0)]).diagnostics;
    let named: Vec<_> = found.iter().map(|finding| (finding.code, finding.element.as_deref().unwrap())).collect();
    assert_eq!(named, [("footings-overlap", "S1"), ("footings-overlap", "S2")]);
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn the_pressure_balances_the_load(share in [-0.3..0.3_f64, -0.3..0.3_f64]) {
        let (size, offset) = ([cm(240.0), cm(160.0)], point(240.0 * share[0], 160.0 * share[1]));
        let bearing = Bearing::under(size, kn(500.0), [kncm(500.0 * offset.x), kncm(500.0 * offset.y)]).unwrap();
        // About an edge of the base, all the pressure lies beyond it.
        assert_near(bearing.moment_beyond(point(1.0, 0.0), cm(-120.0)).kncm(), 500.0 * (120.0 + offset.x), 1e-5);
        assert_near(bearing.moment_beyond(point(0.0, -1.0), cm(-80.0)).kncm(), 500.0 * (80.0 - offset.y), 1e-5);
        let elastic = 500.0 / 38_400.0 * (1.0 + 6.0 * (share[0].abs() + share[1].abs()));
        prop_assert!(bearing.greatest().kn_cm2() >= elastic * (1.0 - 1e-9));
    }

    #[test]
    fn a_sized_pad_passes_and_is_not_wasteful(
        column in [20.0..90.0_f64, 20.0..40.0_f64],
        axial in 100.0..6000.0_f64,
        offset in [-20.0..20.0_f64, -20.0..20.0_f64],
    ) {
        let found = under(column, axial, offset.map(|offset| offset * axial), FootingEntry::default());
        let [a, b] = found.pad.size.map(Length::cm);
        prop_assert_eq!(failures(&found), [""; 0]);
        prop_assert!(1.1 * axial / (a * b) <= 0.026 && found.pressure.mpa() > 0.2, "{:?}", found.pad);
        prop_assert!(found.pad.height.cm() >= (a - column[0].max(column[1]) - 0.5) / 3.0);
    }
}
