//! Expected values are from De Paoli (UFMG, 2012), Carvalho & Figueiredo (4th ed.), Bastos (UNESP), Baierle (UNISC, 2016)
//! and the course notes FEA0063.

use proptest::prelude::*;

use super::*;
use crate::testing::{assert_near, bar, seeded};
use crate::units::*;

fn slab_steel(concrete: Concrete, steel: Steel, depth: f64, design_moment: f64) -> f64 {
    tension_steel(Section::strip(cm(12.0)), concrete, steel, cm(depth), knm(design_moment)).unwrap().area.cm2()
}

#[test]
#[expect(clippy::approx_constant, reason = "6.28 is an area")]
fn slab_steel_matches_the_textbooks() {
    for (moment, area) in [(2.96, 0.90), (3.41, 1.04), (7.13, 2.22), (7.41, 2.31), (11.40, 3.65), (11.82, 3.80)] {
        assert_near(slab_steel(Concrete::class(25.0), Steel::Ca60, 9.0, GAMMA_F * moment), area, 0.01);
    }
    for (moment, area) in [(5.62, 2.39), (14.00, 6.61), (4.28, 1.79)] {
        assert_near(slab_steel(Concrete::class(20.0), Steel::Ca50, 8.0, GAMMA_F * moment), area, 0.01);
    }
    assert_near(
        slab_steel(Concrete::class(25.0), Steel::Ca50, 10.0, GAMMA_F * cantilever_factor(cm(12.0)) * 13.14),
        6.28,
        0.01,
    );
}

#[test]
fn beam_and_rib_steel_match_the_textbooks() {
    let rib = Section { web: cm(9.0), height: cm(12.0), flange: cm(40.0), flange_thickness: cm(4.0) };
    for (section, concrete, depth, moment, area) in [
        (Section::rectangle(cm(20.0), cm(50.0)), Concrete::class(20.0), 47.0, 140.0, 8.10),
        (Section::rectangle(cm(22.0), cm(60.0)), Concrete::class(25.0), 55.0, 210.0, 9.95),
        (rib, Concrete::class(20.0), 10.0, 4.82, 1.17),
    ] {
        let needed = tension_steel(section, concrete, Steel::Ca50, cm(depth), knm(moment)).unwrap();
        assert_near(needed.area.cm2(), area, 0.01);
    }
}

#[test]
fn compression_steel_counts_in_the_resistance() {
    let layers = [SteelAt { area: cm2(13.41), depth: cm(45.0) }, SteelAt { area: cm2(2.10), depth: cm(3.0) }];
    let found = resistance(Section::rectangle(cm(20.0), cm(50.0)), Concrete::class(25.0), Steel::Ca50, &layers);
    assert_near(found.moment.knm(), 219.8, 0.01);
    assert_near(found.neutral_axis / cm(45.0), ductility_limit(Concrete::class(25.0)), 0.01);
}

#[test]
fn anchorage_lengths_match_bastos() {
    for (fck, diameter, bond, length) in [
        (25.0, 10.0, Bond::Good, 38.0),
        (25.0, 10.0, Bond::Poor, 54.0),
        (20.0, 10.0, Bond::Good, 44.0),
        (30.0, 16.0, Bond::Good, 53.0),
    ] {
        assert_near(basic_anchorage(bar(diameter), Concrete::class(fck), bond).cm(), length, 0.01);
    }
    // His CA-60 bar is φ8, which is not a size here; lb is proportional to φ.
    assert_near(basic_anchorage(bar(5.0), Concrete::class(25.0), Bond::Good).cm() * 8.0 / 5.0, 81.0, 0.01);
}

#[test]
fn shear_without_stirrups_matches_the_textbooks() {
    for (fck, width, depth, area, wanted) in [
        (25.0, 100.0, 8.5, 1.5, 52.46),
        (25.0, 100.0, 9.0, 6.25, 64.4),
        (25.0, 100.0, 6.5, 2.22, 42.7),
        (35.39, 10.0, 9.375, 2.45, 11.42),
    ] {
        assert_near(
            slab_shear(Concrete::class(fck), cm(width), cm(depth), cm2(area), true).resistance.kn(),
            wanted,
            0.01,
        );
    }
}

#[test]
fn service_values_match_the_textbooks() {
    assert_near(cracking_moment(Section::strip(cm(12.0)), Concrete::class(25.0)).knm(), 9.23, 0.01);
    assert_near(cracking_moment(Section::strip(cm(10.0)), Concrete::class(25.0)).knm(), 6.41, 0.01);
    assert_near(1.0 + creep_factor(0.5, 0.0), 2.46, 0.01);
    let cracked =
        Section::strip(cm(12.0)).cracked(Concrete::class(25.0), &[SteelAt { area: cm2(6.25), depth: cm(10.0) }]);
    assert_near(cracked.neutral_axis.cm(), 2.80, 0.01);
    assert_near(cracked.inertia.cm4(), 3560.0, 0.01);
    for (diameter, stress, ratio, width) in [
        (16.0, 243.9, 0.0318, 0.113),
        (12.5, 226.7, 0.0140, 0.127),
        (16.0, 233.0, 0.0189, 0.162),
        (20.0, 207.8, 0.0331, 0.117),
    ] {
        assert_near(crack_width(bar(diameter), Concrete::class(25.0), mpa(stress), ratio).mm(), width, 0.01);
    }
}

#[test]
fn the_least_moment_gives_the_standards_table() {
    // Table 17.3 is itself worked from Md,min at d/h = 0.8.
    for (fck, per_cent) in [(35.0, 0.164), (40.0, 0.179), (50.0, 0.208)] {
        let strip = Section::strip(cm(20.0));
        let least = least_tension_steel(strip, Concrete::class(fck), Steel::Ca50, cm(15.999));
        assert_near(100.0 * (least / strip.area()), per_cent, 0.01);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_steel_found_resists_the_moment(fck in 20.0..90.0, overhang in 0.0..80.0, moment in 5.0..250.0) {
        let section = Section { web: cm(20.0), height: cm(55.0), flange: cm(20.0 + overhang), flange_thickness: cm(5.0) };
        let concrete = Concrete::class(fck);
        if let Some(needed) = tension_steel(section, concrete, Steel::Ca50, cm(50.0), knm(moment)) {
            let found = resistance(section, concrete, Steel::Ca50, &[SteelAt { area: needed.area, depth: cm(50.0) }]);
            assert_near(found.moment.knm(), moment, 1e-6);
        }
    }

    #[test]
    fn wood_armer_covers_the_moment_in_every_direction(first in -9.0..9.0, second in -9.0..9.0, twist in -9.0..9.0) {
        let [along, across] = wood_armer(knm_m(first), knm_m(second), knm_m(twist)).map(MomentPerWidth::knm_m);
        for step in 0..90 {
            let (sin, cos) = f64::from(2 * step).to_radians().sin_cos();
            let applied = first * cos * cos + second * sin * sin + 2.0 * twist * sin * cos;
            prop_assert!(along * cos * cos + across * sin * sin >= applied - 1e-9);
        }
    }
}
