//! Slabs designed from the whole floor.

use std::f64::consts::PI;
use std::sync::LazyLock;

use proptest::prelude::*;

use crate::check::Check;
use crate::detail::{Face, Role};
use crate::model::Floor;
use crate::model::examples::{flat_slab, grid};
use crate::outcome::DesignedFloor;
use crate::project::Method;
use crate::testing::{assert_near, designed, designed_by, seeded};
use crate::units::*;

static FLAT: LazyLock<DesignedFloor> = LazyLock::new(|| designed_by(flat_slab(), Method::Floor));

fn check_at<'a>(key: &str, column: usize) -> &'a Check {
    let centre = FLAT.floor.columns[column].outline.centroid();
    FLAT.checks.iter().find(|check| check.name.key == key && check.at.unwrap().distance(centre) < 1.0).unwrap()
}

fn value(check: &Check, symbol: &str) -> f64 {
    check.terms.iter().find(|term| term.symbol == symbol).unwrap().value
}

/// The closed forms of 19.5.2, for a column of 30 × 30.
#[test]
fn contours_have_the_standards_lengths_and_moduli() {
    let [corner, edge, inner] = [0, 1, 4].map(|column| check_at("check.punching.links", column));
    let depth = value(inner, "d");
    assert_near(value(inner, "u"), 4.0 * 30.0 + 4.0 * PI * depth, 0.001);
    assert_near(value(inner, "Wp1"), 450.0 + 900.0 + 120.0 * depth + 16.0 * depth * depth + 60.0 * PI * depth, 0.002);
    assert_near(value(inner, "K1"), 0.6, 1e-9);
    assert_near(value(edge, "u"), 2.0 * 15.0 + 30.0 + 2.0 * PI * value(edge, "d"), 0.01);
    assert_near(value(corner, "u"), 2.0 * 15.0 + PI * value(corner, "d"), 0.015);
    assert_near(value(check_at("check.punching.face", 4), "u0"), 120.0, 0.002);
}

#[test]
fn a_slab_on_columns_passes_with_links_and_bars_through_every_column() {
    assert_eq!(FLAT.failed_checks().count() + FLAT.omissions().count(), 0);
    assert_near(FLAT.frame.column_loads.iter().map(|load| load.total().kn()).sum(), 8.75 * 110.0, 1e-4);
    let inner = check_at("check.punching.links", 4);
    assert_near(value(inner, "FSd"), 1.4 * FLAT.frame.column_loads[4].total().kn(), 1e-6);
    let runs = || FLAT.marks.iter().flat_map(|mark| mark.runs.iter().map(move |run| (mark.rebar, run)));
    let column = &FLAT.floor.columns[4].outline;
    // The legs that are scheduled in the first ring are those that the check counted.
    let links = runs().filter(|(_, run)| run.role == Role::Stirrup);
    let first = links.flat_map(|(rebar, run)| {
        run.bars
            .iter()
            .filter(|bar| column.distance(bar.line.middle()) <= 0.5 * value(inner, "d"))
            .map(move |_| rebar.area().cm2())
    });
    assert_near(first.sum(), value(inner, "Asw"), 1e-6);
    let through = runs().filter(|(_, run)| run.face == Face::Bottom && run.role == Role::Trimming);
    let through = through.flat_map(|(rebar, run)| {
        run.bars.iter().filter(|bar| !column.clip(bar.line).is_empty()).map(move |_| 2.0 * rebar.area().cm2() * 43.48)
    });
    assert!(through.sum::<f64>() >= 1.5 * 1.2 * FLAT.frame.column_loads[4].total().kn());
}

fn on_beams_of(height: f64) -> Floor {
    let mut floor = grid(&[0.0, 550.0, 1100.0], &[0.0, 480.0]);
    floor.beams.iter_mut().for_each(|beam| beam.pieces[0].height = cm(height));
    floor
}

#[test]
fn the_panel_method_warns_when_the_whole_floor_asks_for_more_than_it_gave() {
    for (height, is_short) in [(25.0, true), (90.0, false)] {
        let (by_panels, whole) = (designed(on_beams_of(height)), designed_by(on_beams_of(height), Method::Floor));
        let [given, asked] = [&by_panels, &whole].map(|floor| floor.steel[0].as_ref().unwrap().bottom);
        let pull = |area: AreaPerWidth, layer: &super::Layer| area.cm2_m() * layer.rebar.steel().fyd().mpa();
        let short = given
            .iter()
            .zip(&asked)
            .any(|(given, asked)| pull(asked.needed, asked) > 1.25 * pull(given.provided(), given));
        let warned = by_panels.diagnostics.iter().any(|finding| finding.code == "flexible-beams");
        assert_eq!([short, warned], [is_short; 2], "beams {height} deep");
    }
}

/// Uncracked members all creep alike, by 1 + 2 − ξ(1 month).
#[test]
fn an_uncracked_floor_sinks_by_creep_alone_and_a_cracked_one_by_more() {
    let ratio = |floor: Floor| {
        let whole = designed_by(floor, Method::Floor);
        let check = whole.checks.iter().find(|check| check.name.key == "check.floor.deflection").unwrap();
        (value(check, "al") + value(check, "aap")) / value(check, "a0")
    };
    let creep = 1.0 + 2.0 - 0.68 * 0.996;
    let light = ratio(grid(&[0.0, 300.0], &[0.0, 250.0]));
    // The beams' top bars take a little of their creep.
    assert!(0.97 * creep < light && light <= creep, "{light}");
    let mut walled = on_beams_of(30.0);
    walled.beams.iter_mut().for_each(|beam| beam.wall_load.value = kn_m(12.0));
    assert!(ratio(walled) > 1.3 * creep);
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(4) })]

    #[test]
    fn the_bars_as_placed_carry_the_whole_floors_moments(
        xs in [250.0..550.0, 250.0..550.0],
        width in 300.0..500.0,
        height in 30.0..60.0,
        spans_past_a_column: bool,
    ) {
        let mut floor = grid(&[0.0, xs[0], xs[0] + xs[1]], &[0.0, width]);
        floor.beams.iter_mut().for_each(|beam| beam.pieces[0].height = cm(height));
        floor.columns.retain(|column| !spans_past_a_column || column.name != "P2");
        let whole = designed_by(floor, Method::Floor);
        let placed: Vec<&Check> = whole.checks.iter().filter(|check| check.name.key.starts_with("verify.")).collect();
        prop_assert!(placed.len() > 4 && placed.iter().all(|check| check.ok()), "{:?}", placed.iter().find(|check| !check.ok()));
    }
}
