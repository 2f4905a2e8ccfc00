use super::*;

fn attempt(layout: &Layout, restraints: &[Restraint], load: Load) -> Result<Solution, Failure> {
    Plate::new(layout, Rigidity::isotropic(1.0, 0.2))?.factor(restraints)?.solve(&[load])
}

fn failure(layout: &Layout, restraints: &[Restraint]) -> Failure {
    attempt(layout, restraints, Load::Pressure(1.0)).unwrap_err()
}

#[test]
fn a_plate_on_a_hinge_or_on_nothing_is_a_mechanism() {
    let hinged = failure(&rectangle(300.0, 100.0), &[Simple, Free, Free, Free]);
    assert!(matches!(hinged, Failure::Mechanism(tip) if (tip.y - 100.0).abs() < 1e-6), "{hinged:?}");
    assert!(matches!(failure(&rectangle(300.0, 100.0), &[Free; 4]), Failure::Mechanism(_)));
    let nearly_in_line = polygon(&[[0.0, 0.0], [200.0, 1.0], [400.0, 0.0], [400.0, 150.0], [0.0, 150.0]]);
    assert!(matches!(failure(&nearly_in_line, &[Simple, Simple, Free, Free, Free]), Failure::Mechanism(_)));
    assert!(attempt(&rectangle(300.0, 100.0), &[Simple, Simple, Free, Free], Load::Pressure(1.0)).is_ok());
}

#[test]
fn a_balanced_load_does_not_hide_a_mechanism() {
    let point_supports = vec![point(20.0, 50.0), point(150.0, 50.0), point(280.0, 50.0)];
    let layout = Layout { point_supports, ..rectangle(300.0, 100.0) };
    assert!(matches!(failure(&layout, &[Free; 4]), Failure::Mechanism(_)));
}

#[test]
fn a_piece_that_an_opening_cuts_off_is_named() {
    let mut layout = rectangle(300.0, 100.0);
    let slot = Region::rectangle(point(200.0, 0.0), point(220.0, 100.0));
    layout.region = Region::new(layout.region.outline, vec![slot.outline]);
    assert!(matches!(failure(&layout, &[Free, Free, Free, Clamped]), Failure::Mechanism(at) if at.x > 219.0));
}

#[test]
fn an_outline_that_encloses_no_plate_is_refused() {
    let outlines: [&[[f64; 2]]; 5] = [
        &[],
        &[[0.0, 0.0], [100.0, 0.0], [300.0, 0.0]],
        &[[0.0, 0.0], [0.1, 0.0], [0.0, 0.1]],
        &[[0.0, 0.0], [300.0, 200.0], [300.0, 0.0], [0.0, 90.0]],
        &[[0.0, 0.0], [f64::NAN, 0.0], [0.0, 100.0]],
    ];
    for outline in outlines {
        let found = failure(&polygon(outline), &vec![Simple; outline.len()]);
        assert!(matches!(found, Failure::Mesh(_)), "{outline:?}: {found:?}");
    }
}

#[test]
fn a_mesh_past_the_limit_is_refused() {
    assert!(matches!(failure(&rectangle(1e6, 10.0), &[Simple; 4]), Failure::TooLarge(_)));
}

#[test]
fn nothing_off_the_plate_is_dropped_in_silence() {
    let layout = on_all_sides(Region::rectangle(point(1000.0, 0.0), point(1100.0, 100.0)));
    let (at, across) = (point(1105.0, 50.0), line([1020.0, 50.0], [1080.0, 50.0]));
    assert_eq!(attempt(&layout, &[Simple; 4], Load::Point { at, force: 1.0 }).unwrap_err().place(), at);
    let overhanging = Load::Line { along: Segment::new(across.start, at), intensity: 1.0 };
    for load in [overhanging, Load::Moment { along: across, moment: 1.0 }] {
        assert!(matches!(attempt(&layout, &[Simple; 4], load), Err(Failure::OffPlate(_))));
    }
    assert_eq!(failure(&Layout { point_supports: vec![at], ..layout.clone() }, &[Simple; 4]), Failure::OffPlate(at));
    assert_eq!(failure(&Layout { supports: vec![across], ..layout }, &[Clamped]), Failure::OffPlate(across.middle()));
}

#[test]
fn a_wrong_stiffness_or_load_is_caught_by_equilibrium() {
    let mut plate = Plate::new(&rectangle(100.0, 100.0), Rigidity::isotropic(1.0, 0.2)).unwrap();
    let solve = |plate: &Plate, pressure| plate.factor(&[Simple; 4])?.solve(&[Load::Pressure(pressure)]);
    assert!(matches!(solve(&plate, f64::NAN), Err(Failure::Equilibrium(_))));
    // A spring under one vertex takes load that no support sees.
    let inner = plate.mesh.vertices.iter().position(|at| at.distance(point(50.0, 50.0)) < 30.0).unwrap();
    plate.stiffness.add(&[inner], &[[0.001]]);
    assert!(matches!(solve(&plate, 1.0), Err(Failure::Equilibrium(_))));
}
