//! Expected values are from Baierle (UNISC, 2016), the course notes FEA0063, and statics.

use proptest::prelude::*;

use super::*;
use crate::analysis::{panels, slab_forces};
use crate::geometry::{Segment, difference, point};
use crate::model::examples::bay;
use crate::model::{CATALOGUE, LineAction, SlabKind, Source, Sourced};
use crate::nbr::{self, Actions, Truss, Web};
use crate::testing::{assert_near, seeded};

/// Bays in a row along x, with ribs along x under g = 2 + 1 and q = 2. V3 is the first beam across.
fn joisted(spans: &[f64], system: &str, thickness: f64) -> Floor {
    let lines: Vec<f64> = (0..=spans.len()).map(|count| spans[..count].iter().sum()).collect();
    let end = lines[spans.len()];
    let across: Vec<[f64; 4]> = lines.iter().map(|&x| [x, 0.0, x, 420.0]).collect();
    let frame = Floor::default()
        .with_beams(&[[0.0, 0.0, end, 0.0], [0.0, 420.0, end, 420.0]], 20.0, 50.0)
        .with_beams(&across, 20.0, 50.0);
    let mut floor =
        lines.windows(2).fold(frame, |floor, pair| floor.with_slab(bay([pair[0], 0.0, pair[1], 420.0]), thickness));
    let system = CATALOGUE.systems.iter().find(|known| known.name == system).unwrap();
    for slab in &mut floor.slabs {
        slab.kind =
            SlabKind::Ribbed(Ribs { direction: Some(point(1.0, 0.0)), system: system.clone(), ..Ribs::default() });
        (slab.loads.self_weight, slab.loads.live.value) = (Some(Sourced::assumed(kn_m2(2.0))), kn_m2(2.0));
    }
    floor
}

fn edit(floor: &mut Floor, change: impl Fn(&mut Ribs)) {
    floor.slabs.iter_mut().for_each(|slab| {
        if let SlabKind::Ribbed(ribs) = &mut slab.kind {
            change(ribs)
        }
    });
}

fn designed(floor: &Floor) -> (Vec<Panel>, Vec<SlabForces>, RibDesign) {
    let panels = panels(floor, &Default::default()).unwrap().0;
    let forces = slab_forces(floor, &panels, &Default::default()).0;
    let design = ribs(floor, &panels, &forces, &[], &Criteria::default());
    (panels, forces, design)
}

fn carried(panel: &Panel, forces: &SlabForces) -> f64 {
    panel
        .edges
        .iter()
        .zip(&forces.edges)
        .map(|(edge, forces)| forces.reaction.total().kn_cm() * edge.line.length())
        .sum()
}

#[test]
fn baierles_rib_has_his_shear_resistances() {
    let (concrete, depth) = (Concrete::class(35.39), cm(9.375));
    assert_near(nbr::slab_shear(concrete, cm(10.0), depth, cm2(2.45), true).resistance.kn(), 11.42, 0.01);
    assert_near(nbr::slab_shear(concrete, cm(40.0), cm(4.0), cm2(2.45), true).resistance.kn(), 18.30, 0.01);
    assert_near(Web { concrete, width: cm(10.0), depth, truss: Truss::ModelOne }.strut_resistance().kn(), 54.93, 0.01);
    assert_near(nbr::ef96_strut_resistance(concrete, cm(10.0), depth).kn(), 71.10, 0.01);
}

#[test]
fn the_course_notes_rib_has_its_moment_and_steel() {
    let mut floor = joisted(&[415.0], "reinforced-ceramic", 12.0);
    edit(&mut floor, |ribs| ribs.system.web = 9.0);
    (floor.materials.fck.value, floor.slabs[0].loads.finishes.value) = (mpa(20.0), Stress::ZERO);
    // The notes' rib carries exactly its own 40 cm, and ten of these also share the strips along the beams.
    let (_, forces, design) = designed(&floor);
    let tributary = 420.0 / forces[0].ribs.len() as f64;
    assert_near(GAMMA_F * forces[0].ribs[0].sagging.total().knm() * 40.0 / tributary.max(40.0), 4.82, 0.01);
    let (bar, count) = design.steel[0].as_ref().unwrap().sets[0].bars.unwrap();
    assert!(bar.area().cm2() * count as f64 >= 1.17);
    let rib = &forces[0].ribs[0];
    let sag = 5.0 * 2e-4 * tributary.max(40.0) * 415.0_f64.powi(4)
        / 384.0
        / (floor.materials.concrete().ecs() * rib.section.inertia()).kncm2();
    assert_near(rib.deflection.live.cm(), sag, 0.005);
}

#[test]
fn the_beams_along_the_ribs_are_designed_for_a_share_that_is_not_counted_twice() {
    let (panels, forces, _) = designed(&joisted(&[300.0], "lattice-eps", 12.0));
    for (edge, forces) in panels[0].edges.iter().zip(&forces[0].edges) {
        let is_side = edge.line.direction().x.abs() > 0.9;
        assert!((forces.reaction.total().kn_m() - if is_side { 0.0 } else { 7.5 }).abs() < 1e-6);
        assert_near(forces.greatest_reaction.total().kn_m(), if is_side { 5.0 * 3.0 / 8.0 } else { 7.5 }, 1e-6);
    }
}

#[test]
fn continuous_ribs_get_top_bars_and_a_solid_strip_where_the_web_is_too_narrow() {
    let mut floor = joisted(&[450.0, 450.0], "lattice-eps", 13.0);
    edit(&mut floor, |ribs| ribs.continuous = true);
    let (_, forces, design) = designed(&floor);
    let hogging = forces[0].edges.iter().map(|edge| edge.hogging.knm_m()).fold(0.0, f64::max);
    assert_near(hogging, 5.0 * 4.5 * 4.5 / 8.0, 0.12);
    assert_eq!(design.bands.iter().filter(|band| band.beyond.is_some()).count(), 1);
    assert!(design.steel.iter().flatten().all(|steel| !steel.solid.is_empty()));
    assert!(design.checks.iter().filter(|check| check.clause == "17.2.2").all(Check::ok));
}

#[test]
fn a_waffle_bends_more_than_a_solid_plate_and_less_than_a_grid_with_no_torsion() {
    let mut floor = joisted(&[420.0], "cast-mould", 21.0);
    edit(&mut floor, |ribs| ribs.two_way = true);
    let (_, forces, design) = designed(&floor);
    // μ at the centre of a square, at Poisson's ratio 0: 3.68 with all its torsion, 7.7 with none.
    let coefficient = 100.0 * forces[0].sagging[0].centre.knm_m() / (5.0 * 4.2 * 4.2);
    assert!((6.0..7.7).contains(&coefficient), "{coefficient}");
    assert!(design.checks.iter().all(Check::ok) && design.steel[0].as_ref().unwrap().sets.len() == 2);
}

#[test]
fn a_prestressed_joist_gets_forces_and_no_bars() {
    let (_, _, design) = designed(&joisted(&[500.0], "prestressed-eps", 16.0));
    let set = &design.steel[0].as_ref().unwrap().sets[0];
    assert!(
        set.bars.is_none()
            && set.moment >= knm(1.4 * 5.0 * 0.4 * 25.0 / 8.0)
            && design.diagnostics[0].code == "prestressed-joists"
    );
}

#[test]
fn the_thickness_that_is_offered_passes() {
    let mut floor = joisted(&[560.0], "lattice-ceramic", 12.0);
    floor.slabs[0].loads.self_weight = None;
    let (panels, _, mut design) = designed(&floor);
    add_rib_remedies(&floor, &panels, &[], &Criteria::default(), &mut design.checks, |trial| {
        slab_forces(trial, &panels, &Default::default()).0
    });
    let crate::wording::Value::Number(thickness) =
        design.checks.iter().find_map(|check| check.remedy.as_ref()).unwrap().values[0].1
    else {
        panic!()
    };
    floor.slabs[0].thickness = cm(thickness);
    assert!(thickness > 12.0 && designed(&floor).2.checks.iter().all(Check::ok));
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn walls_and_openings_lose_no_load(x in 40.0..200.0, y in 30.0..250.0, side in 50.0..120.0, wall in 20.0..400.0) {
        let mut floor = joisted(&[380.0], "lattice-eps", 16.0);
        let (slab, opening) = (&mut floor.slabs[0], bay([x, y, x + side, y + side]));
        slab.clear = difference(std::slice::from_ref(&slab.clear), std::slice::from_ref(&opening)).remove(0);
        slab.openings.push(opening);
        let load = Actions { dead: kn_m(4.0), live: LineLoad::ZERO };
        slab.loads.lines.push(LineAction { line: Segment::new(point(20.0, wall), point(360.0, wall)), load, source: Source::Project });
        let (panels, forces, design) = designed(&floor);
        assert_near(carried(&panels[0], &forces[0]), 5e-4 * panels[0].region.area() + 4.0 * 3.4, 1e-6);
        let steel = design.steel[0].as_ref().unwrap();
        prop_assert!(steel.sets.iter().any(|set| set.joists == 2) && steel.cross_ribs.iter().any(|rib| rib.is_header));
    }
}
