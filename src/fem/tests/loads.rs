use super::*;

/// With no Poisson's ratio, a strip bends exactly as a beam does.
#[test]
fn a_cantilever_strip_is_a_beam() {
    let loads = [Load::Pressure(0.001), Load::Line { along: line([0.0, 150.0], [900.0, 150.0]), intensity: 0.02 }];
    let solved = Solved::new(&rectangle(900.0, 150.0), 0.0, &[Clamped, Free, Free, Free], &loads);
    assert_within(1e-6, solved.hogging(0), 0.001 * 150.0 * 75.0 + 0.02 * 150.0);
    assert_within(1e-6, solved.deflection(333.0, 150.0), 150.0_f64.powi(3) * (0.001 * 150.0 / 8.0 + 0.02 / 3.0));
    assert_within(1e-6, solved.reaction(0).along.at(333.0), 0.17);
    assert_within(1e-6, solved.reaction(0).total, 0.17 * 900.0);
}

#[test]
fn a_wall_across_a_one_way_slab_has_a_sharp_peak_where_the_mesh_follows_it() {
    let wall = line([130.0, 0.0], [130.0, 300.0]);
    let (restraints, loads) = ([Free, Simple, Free, Simple], [Load::Line { along: wall, intensity: 1.0 }]);
    let followed = Solved::new(&Layout { load_lines: vec![wall], ..rectangle(400.0, 300.0) }, 0.0, &restraints, &loads);
    assert_within(1e-6, followed.moments(130.0, 111.0).xx, 130.0 * 270.0 / 400.0);
    let crossed = Solved::new(&rectangle(400.0, 300.0), 0.0, &restraints, &loads);
    assert_within(1e-6, crossed.reaction(1).total, 300.0 * 130.0 / 400.0);
    assert_within(0.002, crossed.deflection(130.0, 111.0), (130.0_f64 * 270.0).powi(2) / 1200.0);
}

#[test]
fn a_central_point_load_follows_timoshenko() {
    let at = point(50.0, 50.0);
    let layout = Layout { load_points: vec![at], ..rectangle(100.0, 100.0) };
    for (restraint, coefficient) in [(Simple, 0.011_60), (Clamped, 0.005_612)] {
        let solved = Solved::new(&layout, 0.3, &[restraint; 4], &[Load::Point { at, force: 1.0 }]);
        assert_within(0.002, solved.deflection(50.0, 50.0), coefficient * 1e4);
    }
}

#[test]
fn a_load_on_a_support_goes_straight_into_it() {
    let loads = [Load::Line { along: line([30.0, 0.0], [70.0, 0.0]), intensity: 2.0 }];
    let solved = Solved::new(&rectangle(100.0, 100.0), 0.2, &[Simple; 4], &loads);
    assert_within(1e-9, solved.reaction(0).total, 80.0);
    assert!(solved.moments(50.0, 50.0).yy.abs() < 1e-9);
}

#[test]
fn an_edge_moment_in_two_stretches_falls_linearly_across_a_strip() {
    let stretches = [line([0.0, 0.0], [77.0, 0.0]), line([200.0, 0.0], [77.0, 0.0])];
    let loads = stretches.map(|along| Load::Moment { along, moment: 8.0 });
    let solved = Solved::new(&rectangle(200.0, 400.0), 0.0, &[Simple, Free, Simple, Free], &loads);
    assert_within(1e-6, solved.moments(60.0, 100.0).yy, 6.0);
    assert_within(1e-6, solved.reaction(2).along.mean(20.0, 90.0), 8.0 / 400.0);
}

#[test]
fn a_share_of_the_clamping_moment_gives_that_share_of_the_clamping() {
    let plate = Plate::new(&rectangle(400.0, 500.0), Rigidity::isotropic(1.0, 0.2)).unwrap();
    let clamped = plate.factor(&[Clamped, Simple, Simple, Simple]).unwrap().solve(&[Load::Pressure(1.0)]).unwrap();
    let released = plate.factor(&[Simple; 4]).unwrap();
    let share = Load::ClampingMoment { support: 0, of: &clamped, share: 0.7 };
    let partial = released.solve(&[Load::Pressure(1.0), share]).unwrap();
    let blend = released.solve(&[Load::Pressure(1.0)]).unwrap().scaled(0.3).plus(&clamped, 0.7);
    let spot = plate.locate(point(150.0, 170.0)).unwrap();
    assert_within(1e-8, partial.moments(&spot).yy, blend.moments(&spot).yy);
    assert_within(1e-8, partial.deflection(&spot), blend.deflection(&spot));
    assert_within(1e-8, plate.reaction(&partial, 1).total, plate.reaction(&blend, 1).total);
}

#[test]
fn distances_run_from_the_start_of_a_support_whichever_way_it_points() {
    let loads = [Load::Point { at: point(100.0, 80.0), force: 1.0 }];
    let mut layout = rectangle(400.0, 300.0);
    let forwards = Solved::new(&layout, 0.2, &[Clamped; 4], &loads);
    layout.supports[0] = layout.supports[0].reversed();
    let backwards = Solved::new(&layout, 0.2, &[Clamped; 4], &loads);
    let moment = |solved: &Solved, distance| solved.plate.normal_moment(&solved.solution, 0).at(distance);
    assert_within(1e-6, moment(&forwards, 90.0), forwards.moments(90.0, 0.0).yy);
    assert_within(1e-6, moment(&backwards, 310.0), moment(&forwards, 90.0));
    assert_within(1e-6, backwards.reaction(0).along.at(310.0), forwards.reaction(0).along.at(90.0));
}

#[test]
fn walls_that_graze_the_boundary_leave_no_sliver() {
    for turn in [0.1, 0.4, 1.3] {
        let walls =
            [line([20.0, 9.0], [200.0, 0.0]), line([10.0, 2.0], [390.0, 1.0]), line([203.0, 0.0], [90.0, 60.0])];
        let walls = walls.map(|wall| Segment::new(wall.start.rotated(turn), wall.end.rotated(turn)));
        let region = rectangle(400.0, 300.0).region.mapped(|at| at.rotated(turn));
        let loads = walls.map(|along| Load::Line { along, intensity: 1.0 });
        let [plain, followed] = [Vec::new(), walls.to_vec()].map(|load_lines| {
            let layout = Layout { load_lines, ..on_all_sides(region.clone()) };
            let at = point(200.0, 100.0).rotated(turn);
            Solved::new(&layout, 0.2, &[Free, Simple, Simple, Simple], &loads).deflection(at.x, at.y)
        });
        assert_within(0.002, followed, plain);
    }
}
