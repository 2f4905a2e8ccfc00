use std::f64::consts::TAU;
use std::slice::from_ref;

use super::*;

fn round(sides: usize, radius: f64) -> Layout {
    on_all_sides(Region::polygon((0..sides).map(|side| Point::polar(TAU * side as f64 / sides as f64) * radius)))
}

#[test]
fn an_equilateral_triangle_follows_its_closed_form() {
    let (solved, height) = (Solved::under_pressure(&round(3, 200.0), 0.2, &[Simple; 3]), 300.0_f64);
    assert_within(0.001, solved.deflection(0.0, 0.0), height.powi(4) / 972.0);
    assert_within(0.002, solved.moments(0.0, 0.0).yy, 1.2 * height.powi(2) / 54.0);
}

#[test]
fn a_clamped_circle_follows_its_closed_form() {
    let solved = Solved::under_pressure(&round(64, 100.0), 0.2, &[Clamped; 64]);
    assert_within(0.005, solved.deflection(0.0, 0.0), 1e8 / 64.0);
    assert_within(0.003, solved.moments(0.0, 0.0).xx, 1.2e4 / 16.0);
    assert_within(0.005, solved.plate.normal_moment(&solved.solution, 5).mean(0.0, 100.0), -1e4 / 8.0);
}

#[test]
fn a_simply_supported_circle_drawn_with_chords_sags_as_the_circle_does() {
    for sides in [16, 48] {
        let solved = Solved::under_pressure(&round(sides, 100.0), 0.2, &vec![Simple; sides]);
        assert_within(0.02, solved.deflection(0.0, 0.0), 5.2 / 1.2 * 1e8 / 64.0);
        assert_within(0.01, solved.moments(0.0, 0.0).xx, 3.2e4 / 16.0);
    }
}

#[test]
fn morleys_skew_plate_has_its_published_values_and_equal_reactions() {
    let (long, short) = (100.0 * (TAU / 24.0).cos(), 100.0 * (TAU / 24.0).sin());
    let layout = polygon(&[[-long, 0.0], [0.0, -short], [long, 0.0], [0.0, short]]);
    let solved = Solved::under_pressure(&layout, 0.3, &[Simple; 4]);
    assert_within(0.003, solved.deflection(0.0, 0.0), 0.408e5);
    assert_within(0.003, solved.moments(0.0, 0.0).yy, 191.0);
    assert_within(0.01, solved.moments(0.0, 0.0).xx, 108.0);
    (0..4).for_each(|support| assert_within(0.01, solved.reaction(support).total, layout.region.area() / 4.0));
    assert_eq!(solved.plate.singular_points().count(), 2);
}

/// From bicubic Hermite rectangles at 24, 48 and 96 divisions, extrapolated.
#[test]
fn an_l_agrees_with_another_element() {
    let layout = polygon(&[[0.0, 0.0], [600.0, 0.0], [600.0, 300.0], [300.0, 300.0], [300.0, 600.0], [0.0, 600.0]]);
    let cases = [
        ([Simple; 6], [0.5873, 0.2546, 0.0]),
        ([Clamped; 6], [0.1910, 0.0959, 0.8512]),
        ([Clamped, Simple, Free, Free, Simple, Simple], [1.6556, 0.4350, 2.9735]),
    ];
    for (restraints, [deflection, sagging, hogging]) in cases {
        let solved = Solved::under_pressure(&layout, 0.2, &restraints);
        assert_within(0.01, solved.deflection(400.0, 150.0), deflection * 1e8);
        assert_within(0.01, solved.moments(400.0, 150.0).xx, sagging * 1e4);
        assert_within(0.01, 1.0 + solved.hogging(0), 1.0 + hogging * 1e4);
    }
}

#[test]
fn a_ring_held_on_its_outside_follows_its_closed_form() {
    // Under equal moments M round the outer radius a, with a hole of radius b, Mθ = M a² (1 + b²/r²) / (a² − b²).
    let mut layout = round(48, 200.0);
    layout.region = Region::new(layout.region.outline, vec![round(48, 100.0).region.outline]);
    let loads: Vec<_> = layout.supports.iter().map(|&along| Load::Moment { along, moment: 3.0 }).collect();
    let solved = Solved::new(&layout, 0.2, &[Simple; 48], &loads);
    assert_within(0.01, solved.moments(150.0, 0.0).yy, 4.0 * (1.0 + 1.0 / 2.25));
    assert!(solved.plate.locate(point(0.0, 0.0)).is_none());
}

#[test]
fn repeated_and_collinear_vertices_and_a_spike_change_nothing() {
    let bottom = [[0.0, 0.0], [0.0, 0.0], [130.0, 0.0], [132.0, 0.0], [132.0, -40.0], [132.01, 0.0], [400.0, 0.0]];
    let region = polygon(&[&bottom[..], &[[400.0, 400.0], [0.1, 400.0], [0.0, 400.0]]].concat()).region;
    let solved = Solved::under_pressure(&Layout { region, ..rectangle(400.0, 400.0) }, 0.3, &[Simple; 4]);
    assert_within(0.003, solved.moments(200.0, 200.0).xx, 0.047_89 * 16e4);
}

#[test]
fn a_hole_on_the_outline_is_a_notch() {
    let (whole, hole) = (rectangle(400.0, 300.0), Region::rectangle(point(100.0, 200.0), point(200.0, 300.0)));
    let notched = crate::geometry::difference(from_ref(&whole.region), from_ref(&hole)).remove(0);
    let [with_hole, with_notch] = [Region::new(whole.region.outline.clone(), vec![hole.outline]), notched]
        .map(|region| Solved::under_pressure(&Layout { region, ..whole.clone() }, 0.2, &[Simple; 4]));
    assert_within(0.003, with_hole.moments(250.0, 150.0).yy, with_notch.moments(250.0, 150.0).yy);
}
