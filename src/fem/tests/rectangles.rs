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
