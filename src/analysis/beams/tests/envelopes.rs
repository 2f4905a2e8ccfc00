//! The corrections of 14.6.6.1 and the patterns of 14.6.6.3, against the closed forms of single spans.

use super::*;

#[test]
fn a_short_span_between_long_ones_sags_as_if_fixed() {
    let floor = frame(&[[0.0, 0.0, 1400.0, 0.0]], &[[0.0, 0.0], [600.0, 0.0], [800.0, 0.0], [1400.0, 0.0]], 30.0);
    let found = beam(&floor, &pinned(), 0);
    assert!(extremes(&found, [600.0, 800.0], |station| station.service_moment.total())[1] < 0.0);
    assert_near(extremes(&found, [600.0, 800.0], |station| station.moment[1])[1], 30.0 * 4.0 / 24.0, 1e-3);
}

#[test]
fn a_wide_column_takes_the_moment_of_full_fixity() {
    let mut floor = two_spans();
    floor.columns[1].outline = bay([460.0, -10.0, 540.0, 10.0]);
    let settings = AnalysisTable { redistribution: Some(0.75), ..pinned() };
    assert_near(moments(&beam(&floor, &settings, 0))[0], -30.0 * 25.0 / 8.0, 1e-3);
}

#[test]
fn an_end_column_takes_its_share_of_the_fixed_end_moment() {
    let columns = 2.0 * 20.0_f64.powi(4) / 12.0 / 140.0;
    let share = columns / (columns + 20.0 * 50.0_f64.powi(3) / 12.0 / 400.0);
    let found = beam(&two_spans(), &AnalysisTable::default(), 0);
    assert_near(found.stations.last().unwrap().moment[0].knm(), -40.0 * share, 1e-3);
}

#[test]
fn live_load_that_comes_through_other_beams_is_placed_in_patterns() {
    // A live load of 256 kN on each secondary beam puts 128 kN at the middle of a span; alone that gives 13 P l/64.
    let mut floor = frame(
        &[[0.0, 0.0, 800.0, 0.0], [200.0, 0.0, 200.0, 400.0], [600.0, 0.0, 600.0, 400.0]],
        &[[200.0, 200.0], [600.0, 200.0], [0.0, 0.0], [400.0, 0.0], [800.0, 0.0], [200.0, 400.0], [600.0, 400.0]],
        2.5,
    );
    for column in &mut floor.columns[..2] {
        (column.course, column.load) = (ColumnCourse::Starts, Some(Actions { dead: Force::ZERO, live: kn(256.0) }));
    }
    let (frame, codes) = analysed(&floor, &pinned());
    let dead = 2.5 * 16.0 / 16.0 + 5.0 * 5.0 * 4.0 / 32.0;
    assert_near(moments(frame.beams[0].as_ref().unwrap())[1], 104.0 + dead, 1e-3);
    assert!(codes.contains(&"beam-lifts"));
}
