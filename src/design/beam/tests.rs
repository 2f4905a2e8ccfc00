//! Beams of De Paoli (UFMG, 2012) and Bastos (UNESP), with their forces from statics.

use proptest::prelude::*;

use super::examples::{Line, framed, line};
use super::*;
use crate::analysis::{self, BeamForces, BeamStation, BeamSupport};
use crate::nbr::{Actions, Concrete, Steel, Truss, Web};
use crate::testing::{assert_near, seeded};

/// A simple span on 30 cm columns under a dead load in kN/m.
fn simple(span: f64, [width, height]: [f64; 2], load: f64) -> (Floor, FrameForces) {
    let floor = Floor::default()
        .with_beams(&[[0.0, 0.0, span, 0.0]], width, height)
        .with_columns(&[[0.0, 0.0], [span, 0.0]], 30.0);
    let (load, length) = (kn_m(load), cm(span));
    let rigidity = floor.materials.concrete().ecs().kn_cm2() * width * height.powi(3) / 12.0;
    let station = |x: f64| {
        let (moment, shear) = (load * cm(x) * (length - cm(x)) / 2.0, load * (length / 2.0 - cm(x)));
        let sag = load.kn_cm() * x * (span.powi(3) - 2.0 * span * x * x + x.powi(3)) / (24.0 * rigidity);
        BeamStation {
            at: cm(x),
            moment: [moment; 2],
            shear: [shear; 2],
            service_moment: Actions { dead: moment, live: Moment::ZERO },
            deflection: Actions { dead: cm(sag), live: Length::ZERO },
            ..BeamStation::default()
        }
    };
    let support = |index: usize| BeamSupport {
        member: analysis::Member::Column(index),
        name: format!("P{}", index + 1),
        at: length * index as f64,
        faces: [-15.0, 15.0].map(|face| length * index as f64 + cm(face)),
        framed: false,
        redistribution: 1.0,
        reaction: Actions { dead: load * length / 2.0, live: Force::ZERO },
    };
    let stations = (0..=(span / 5.0) as usize).map(|step| station(5.0 * step as f64)).collect();
    let forces = BeamForces { supports: vec![support(0), support(1)], stations, ..BeamForces::default() };
    (floor, FrameForces { beams: vec![Some(forces)], ..FrameForces::default() })
}

fn designed((floor, frame): &(Floor, FrameForces)) -> (BeamSteel, Vec<Check>) {
    let mut design = beams(floor, &[], frame, &Criteria::default());
    (design.steel.remove(0).unwrap(), design.checks)
}

fn area_at(steel: &BeamSteel, at: f64, wanted: impl Fn(&BarGroup) -> bool) -> f64 {
    steel.groups.iter().filter(|group| wanted(group) && group.covers(cm(at))).map(|group| group.area().cm2()).sum()
}

#[test]
fn de_paolis_long_beam_gets_his_steel_stirrups_and_skin() {
    let (steel, checks) = designed(&simple(740.0, [20.0, 75.0], 29.64));
    assert!(checks.iter().all(Check::ok), "{checks:#?}");
    let bottom = area_at(&steel, 370.0, |group| group.resists(Side::Bottom));
    assert!((10.21..1.15 * 10.21).contains(&bottom), "{bottom}");
    assert!(area_at(&steel, 20.0, |group| group.resists(Side::Bottom)) >= bottom / 3.0);
    assert!(area_at(&steel, 370.0, |group| group.purpose == Purpose::Skin) >= 2.0 * 1.50);
    assert_near(checks.iter().find(|check| check.clause == "17.4.2.2").unwrap().demand, 2.06, 0.01);
}

#[test]
fn past_the_ductility_limit_a_beam_gets_compression_steel() {
    // Bastos's 20 × 50 under Md 219.8 needs As 13.41 and As' 2.10 with d = 45.
    let (steel, checks) = designed(&simple(400.0, [20.0, 50.0], 219.8 / 1.4 / 2.0));
    assert!(checks.iter().filter(|check| ["17.2.2", "14.6.4.3"].contains(&check.clause)).all(Check::ok));
    assert!(area_at(&steel, 200.0, |group| group.resists(Side::Bottom)) >= 13.41);
    assert!(area_at(&steel, 200.0, |group| group.purpose == Purpose::Compression) >= 2.10);
}

#[test]
fn a_beam_far_too_small_fails_and_is_not_capped() {
    let (_, checks) = designed(&simple(600.0, [14.0, 30.0], 80.0));
    let failed: Vec<&str> = checks.iter().filter(|check| !check.ok()).map(|check| check.clause).collect();
    assert!(["17.2.2", "17.4.2.2", "13.3"].iter().all(|clause| failed.contains(clause)), "{failed:?}");
}

#[test]
fn a_deep_beam_is_reported_and_gets_no_bars() {
    let (floor, frame) = simple(200.0, [20.0, 150.0], 30.0);
    let design = beams(&floor, &[], &frame, &Criteria::default());
    assert!(design.steel[0].is_none() && design.diagnostics[0].code == "deep-beam");
}

#[test]
fn shear_matches_bastos() {
    let web = Web { concrete: Concrete::class(25.0), width: cm(14.0), depth: cm(46.0), truss: Truss::ModelOne };
    assert_near(web.strut_resistance().kn(), 279.5, 0.01);
    assert_near(web.concrete_share(kn(153.0)).kn(), 49.6, 0.01);
    assert_near(web.stirrups_for(kn(153.0), Steel::Ca50).cm2_m(), 5.73, 0.015);
    assert_near(web.least_stirrups().cm2_m(), 1.44, 0.01);
    // De Paoli's V5.
    let web = Web { width: cm(20.0), depth: cm(36.0), ..web };
    for (shear, stirrups) in [(77.69, 3.78), (71.13, 3.12)] {
        assert_near(web.stirrups_for(kn(1.4 * shear), Steel::Ca60).cm2_m(), stirrups, 0.01);
    }
}

#[test]
fn a_cantilever_gets_the_top_steel_of_its_root() {
    let (steel, checks) = designed(&framed(&[Line { overhang: 150.0, ..line(&[500.0], [20.0, 50.0], 40.0) }]));
    assert!(checks.iter().all(Check::ok), "{checks:#?}");
    // Md = 1.4 × 40 × 1.5²/2 = 63 kN·m, which with d = 46 cm needs 3.3 cm².
    assert!((3.3..4.2).contains(&area_at(&steel, 500.0, |group| group.resists(Side::Top))));
}

#[test]
fn heavy_steel_is_not_piled_up_in_thin_bars() {
    let (steel, _) = designed(&simple(740.0, [20.0, 75.0], 29.64));
    assert!(steel.groups.iter().all(|group| group.layer <= 2), "{:#?}", steel.groups);
}

#[test]
fn a_bar_that_is_barely_needed_still_has_lb_on_each_side() {
    let designs = (8..30).map(|load| designed(&framed(&[line(&[300.0, 300.0], [20.0, 50.0], f64::from(load))])).0);
    let extras: Vec<BarGroup> =
        designs.flat_map(|steel| steel.groups).filter(|group| group.purpose == Purpose::Extra).collect();
    assert!(extras.iter().any(|group| group.side == Side::Top));
    for group in extras {
        // In C25, lb is 37.7φ in good bond and 53.8φ in poor.
        let basic = if group.side == Side::Top { 53.8 } else { 37.6 } * group.rebar.diameter();
        assert!(group.stretch[1] - group.stretch[0] >= 2.0 * basic, "{group:?}");
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_beam_of_ample_section_passes_and_no_gap_between_stirrups_is_too_wide(
        spans in prop::collection::vec((300..600).prop_map(f64::from), 1..4),
        overhang in prop::sample::select(vec![0.0, 63.0, 150.0]),
        load in 5.0..45.0,
    ) {
        let (floor, frame) = framed(&[Line { overhang, ..line(&spans, [20.0, 55.0], load) }]);
        let stations = frame.beams[0].clone().unwrap().stations;
        let (steel, checks) = designed(&(floor, frame));
        let failed: Vec<&Check> = checks.iter().filter(|check| !check.ok()).collect();
        prop_assert!(failed.is_empty(), "{failed:#?}");
        // Model I in C25, with the greatest d that the section allows: Vc = 0.0769 bw d and Vsw = 0.9 d fywd Asw/s.
        for zone in &steel.stirrups {
            let resisted = 51.1 * (0.0769 * 20.0 + 0.9 * 43.5 * 2.0 * zone.rebar.area().cm2() / zone.spacing.cm());
            for station in stations.iter().filter(|station| (zone.stretch[0]..=zone.stretch[1]).contains(&station.at)) {
                prop_assert!(1.4 * station.shear[0].abs().kn() <= resisted);
            }
        }
    }
}
