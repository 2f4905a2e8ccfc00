use std::f64::consts::{FRAC_PI_2, PI};

use super::*;

#[test]
fn a_simply_supported_square_follows_naviers_series() {
    let side: f64 = 400.0;
    let solved = Solved::under_pressure(&rectangle(side, side), 0.3, &[Simple; 4]);
    assert_within(0.001, solved.deflection(200.0, 200.0), 0.004_062 * side.powi(4));
    assert_within(0.003, solved.moments(200.0, 200.0).xx, 0.047_89 * side.powi(2));
    assert_within(0.01, solved.moments(0.0, 0.0).xy, -0.032_5 * side.powi(2));
    assert_within(0.01, solved.reaction(0).along.at(200.0), 0.420 * side);
    assert_within(0.005, solved.reaction(0).total, side * side / 4.0);
}

#[test]
fn a_clamped_square_follows_timoshenko() {
    let side: f64 = 400.0;
    let solved = Solved::under_pressure(&rectangle(side, side), 0.3, &[Clamped; 4]);
    assert_within(0.001, solved.deflection(200.0, 200.0), 0.001_265_3 * side.powi(4));
    assert_within(0.003, solved.moments(200.0, 200.0).xx, 0.022_905 * side.powi(2));
    assert_within(0.003, solved.hogging(0), 0.051_33 * side.powi(2));
}

/// Coefficients from the Ritz method for Poisson 0.2: μ = 100 m / p lx², α = 100 w E h³ / p lx⁴.
#[test]
fn panels_follow_plate_theory_at_their_centres_and_peaks() {
    // Restraints, ratio, then μx and μy at the centre and at their peaks, μ on the left and bottom edges, and α.
    let rows = [
        ([Simple; 4], 2.0, [9.99, 3.67, 9.99, 3.83, 0.0, 0.0, 11.67]),
        ([Clamped, Simple, Simple, Simple], 1.25, [4.89, 4.11, 5.01, 4.28, 0.0, 10.14, 5.35]),
        ([Simple, Simple, Simple, Clamped], 1.5, [5.30, 2.34, 5.80, 2.61, 11.12, 0.0, 4.90]),
        ([Clamped, Simple, Simple, Clamped], 1.0, [2.81, 2.81, 3.05, 3.05, 6.94, 6.94, 2.42]),
        ([Simple, Clamped, Simple, Clamped], 2.0, [4.19, 1.00, 4.19, 1.75, 8.43, 0.0, 3.01]),
        ([Clamped, Simple, Clamped, Clamped], 1.75, [5.06, 2.34, 5.53, 2.48, 10.68, 8.04, 4.66]),
        ([Clamped; 4], 2.0, [4.08, 1.18, 4.08, 1.49, 8.29, 5.70, 2.92]),
    ];
    for (restraints, ratio, expected) in rows {
        let (lx, ly) = (100.0, 100.0 * ratio);
        let solved = Solved::under_pressure(&rectangle(lx, ly), 0.2, &restraints);
        let grid =
            (0..900).map(|index| solved.moments(lx * (index % 30) as f64 / 30.0, ly * (index / 30) as f64 / 30.0));
        let (peak_x, peak_y) = grid.fold((0.0, 0.0), |(x, y), at| (at.xx.max(x), at.yy.max(y)));
        let centre = solved.moments(lx / 2.0, ly / 2.0);
        let alpha = solved.deflection(lx / 2.0, ly / 2.0) * 12.0 * 0.96 / (lx * lx);
        let found = [centre.xx, centre.yy, peak_x, peak_y, solved.hogging(3), solved.hogging(0), alpha];
        for (found, expected) in found.map(|value| value / lx).into_iter().zip(expected) {
            assert!((found - expected).abs() <= 0.01 * expected + 1e-6, "{restraints:?}: {found} for {expected}");
        }
    }
}

#[test]
fn a_free_edge_follows_timoshenko() {
    let solved = Solved::under_pressure(&rectangle(100.0, 100.0), 0.3, &[Simple, Simple, Free, Simple]);
    assert_within(0.002, solved.deflection(50.0, 100.0), 0.012_86e8);
    assert_within(0.005, solved.moments(50.0, 100.0).xx, 0.112e4);
    assert_eq!(solved.reaction(2).total, 0.0);
}

/// Bares prints 2.88 for the middle of the second; 3.03 is from bicubic Hermite rectangles at 80 divisions.
#[test]
fn a_free_edge_between_clamped_sides_follows_bares() {
    for (back, [middle, free_edge]) in [(Simple, [3.62, 4.45]), (Clamped, [3.03, 4.35])] {
        let solved = Solved::under_pressure(&rectangle(100.0, 100.0), 0.15, &[back, Clamped, Free, Clamped]);
        assert_within(0.005, solved.moments(50.0, 50.0).xx, middle * 100.0);
        assert_within(0.03, solved.moments(50.0, 100.0).xx, free_edge * 100.0);
    }
}

#[test]
fn a_square_on_four_columns_follows_timoshenko() {
    let region = rectangle(100.0, 100.0).region;
    let layout = Layout { point_supports: region.outline.clone(), region, ..Layout::default() };
    let solved = Solved::under_pressure(&layout, 0.3, &[]);
    assert_within(0.002, solved.deflection(50.0, 50.0), 0.025_5e8);
    assert_within(0.002, solved.moments(50.0, 50.0).xx, 0.111_7e4);
    solved.solution.point_reactions().iter().for_each(|&reaction| assert_within(1e-4, reaction, 2500.0));
}

#[test]
fn a_central_column_takes_the_force_that_undoes_the_deflection() {
    let layout = Layout { point_supports: vec![point(50.0, 50.0)], ..rectangle(100.0, 100.0) };
    let solved = Solved::under_pressure(&layout, 0.3, &[Simple; 4]);
    assert_within(0.002, solved.solution.point_reactions()[0], 0.004_062 / 0.011_60 * 1e4);
}

#[test]
fn less_torsional_stiffness_follows_naviers_series_on_turned_axes() {
    let (poisson, share, turn) = (0.2, 0.15, 0.6);
    let odd = || (1..60).step_by(2).map(f64::from);
    let term = |m: f64, n: f64| {
        let stiffness = m.powi(4) + n.powi(4) + 2.0 * (poisson + share * (1.0 - poisson)) * (m * n).powi(2);
        (m * FRAC_PI_2).sin() * (n * FRAC_PI_2).sin() / (m * n * stiffness)
    };
    let expected = 16e8 / PI.powi(6) * odd().flat_map(|m| odd().map(move |n| term(m, n))).sum::<f64>();
    let layout = on_all_sides(rectangle(100.0, 100.0).region.mapped(|at| at.rotated(turn)));
    let plate = Plate::new(&layout, Rigidity::isotropic(1.0, poisson).with_torsion(share, Point::polar(turn))).unwrap();
    let solution = plate.factor(&[Simple; 4]).unwrap().solve(&[Load::Pressure(1.0)]).unwrap();
    assert_within(0.001, solution.deflection(&plate.locate(point(50.0, 50.0).rotated(turn)).unwrap()), expected);
}
