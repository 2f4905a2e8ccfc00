//! Expected values are from statics, closed forms, De Paoli (UFMG, 2012) and the course notes eca1.

mod envelopes;
mod properties;
mod supports;

use proptest::prelude::*;

use super::*;
use crate::analysis::{BeamForces, panels, slab_forces};
use crate::geometry::{Point, Segment, point};
use crate::model::examples::{balcony, bay};
use crate::model::{BeamPiece, ColumnCourse, Joint};
use crate::nbr::Actions;
use crate::project::BeamSupports;
use crate::testing::{assert_near, seeded};

fn pinned() -> AnalysisTable {
    AnalysisTable { beam_supports: BeamSupports::Pinned, ..AnalysisTable::default() }
}

fn analysed(floor: &Floor, settings: &AnalysisTable) -> (FrameForces, Vec<&'static str>) {
    let (panels, _) = panels(floor, settings).unwrap();
    let (frame, checks, findings) = frame_forces(floor, &panels, &slab_forces(floor, &panels, settings).0, settings);
    assert!(checks[0].ok() || findings.iter().any(Diagnostic::is_error), "{:?}", checks[0]);
    (frame, findings.iter().map(|finding| finding.code).collect())
}

fn beam(floor: &Floor, settings: &AnalysisTable, index: usize) -> BeamForces {
    analysed(floor, settings).0.beams.remove(index).unwrap()
}

/// Beams of 20 × 50, each under `load` kN/m in all.
fn frame(axes: &[[f64; 4]], columns: &[[f64; 2]], load: f64) -> Floor {
    let mut floor = Floor::default().with_beams(axes, 20.0, 50.0).with_columns(columns, 20.0);
    floor.beams.iter_mut().for_each(|beam| beam.wall_load.value = kn_m(load - 2.5));
    floor
}

fn two_spans() -> Floor {
    frame(&[[0.0, 0.0, 900.0, 0.0]], &[[0.0, 0.0], [500.0, 0.0], [900.0, 0.0]], 30.0)
}

/// The least and the greatest in a stretch, in kN·m.
fn extremes(forces: &BeamForces, [from, to]: [f64; 2], read: fn(&crate::analysis::BeamStation) -> Moment) -> [f64; 2] {
    let values = forces
        .stations
        .iter()
        .filter(|station| (from..=to).contains(&station.at.cm()))
        .map(|station| read(station).knm());
    values.fold([f64::MAX, f64::MIN], |[least, most], value| [least.min(value), most.max(value)])
}

/// The least and the greatest of the envelope, in kN·m.
fn moments(forces: &BeamForces) -> [f64; 2] {
    let all = [0.0, f64::MAX];
    [extremes(forces, all, |station| station.moment[0])[0], extremes(forces, all, |station| station.moment[1])[1]]
}

fn reactions(forces: &BeamForces) -> Vec<f64> {
    forces.supports.iter().map(|on| on.reaction.total().kn()).collect()
}

#[test]
fn two_spans_have_the_published_moments_and_reactions() {
    let found = beam(&two_spans(), &pinned(), 0);
    let [first, second] =
        [[0.0, 500.0], [500.0, 900.0]].map(|span| extremes(&found, span, |station| station.service_moment.total()));
    for (found, wanted) in [first[1], first[0], second[1]]
        .into_iter()
        .chain(reactions(&found))
        .zip([58.51, -78.75, 27.08, 59.25, 170.44, 40.31])
    {
        assert_near(found, wanted, 0.005);
    }
    // With the inner support fixed, the short span has 9 p l²/128.
    assert_near(extremes(&found, [500.0, 900.0], |station| station.moment[1])[1], 33.75, 0.005);
}

#[test]
fn de_paolis_beams_have_his_forces_under_his_loads() {
    let v6 = beam(&frame(&[[0.0, 0.0, 740.0, 0.0]], &[[0.0, 0.0], [740.0, 0.0]], 29.64), &pinned(), 0);
    assert_near(extremes(&v6, [0.0, 740.0], |station| station.moment[1])[1], 201.98, 0.01);
    assert_near(v6.stations[0].shear[1].kn(), 109.67, 0.01);

    // Two depths of one stiffness give each span its own load.
    let stepped = |lengths: [f64; 2], loads: [f64; 2], columns: &[[f64; 2]]| {
        let mut floor =
            frame(&[[0.0, 0.0, lengths[0], 0.0], [lengths[0], 0.0, lengths[0] + lengths[1], 0.0]], columns, 2.5);
        let second = floor.beams.remove(1).pieces[0];
        floor.beams[0].pieces.push(second);
        for (piece, load) in floor.beams[0].pieces.iter_mut().zip(loads) {
            let height = 50.0 * (loads[0] / load).sqrt();
            (piece.width, piece.height) = (cm(400.0 * load / height), cm(height));
        }
        floor
    };
    let v5 = beam(&stepped([370.0; 2], [34.01, 30.46], &[[0.0, 0.0], [370.0, 0.0], [740.0, 0.0]]), &pinned(), 0);
    let [first, second] =
        [[0.0, 370.0], [370.0, 740.0]].map(|span| extremes(&v5, span, |station| station.service_moment.total()));
    [(first[1], 34.06), (first[0], -54.66), (second[1], 28.37)]
        .into_iter()
        .for_each(|(found, wanted)| assert_near(found, wanted, 0.02));

    let mut v1 = stepped([400.0, 415.0], [14.08, 15.41], &[[0.0, 0.0], [815.0, 0.0], [400.0, 0.0]]);
    (v1.columns[2].course, v1.columns[2].load) =
        (ColumnCourse::Starts, Some(Actions { dead: kn(48.15), live: Force::ZERO }));
    let v1 = beam(&v1, &pinned(), 0);
    assert_near(extremes(&v1, [0.0, 815.0], |station| station.moment[1])[1], 220.54, 0.01);
    assert_near(reactions(&v1)[1], 85.12, 0.01);
}

#[test]
fn the_balcony_floor_rests_its_inner_beam_on_the_outer_ones() {
    let names = |forces: &BeamForces| forces.supports.iter().map(|on| on.name.clone()).collect::<Vec<_>>();
    let frame = analysed(&balcony(), &pinned()).0;
    assert_eq!(names(frame.beams[4].as_ref().unwrap()), ["V3", "P4", "V1"]);
    assert_eq!(frame.beams[0].as_ref().unwrap().carried[0].name, "V5");
}

fn crossing() -> Floor {
    frame(
        &[[-200.0, 0.0, 200.0, 0.0], [0.0, -300.0, 0.0, 300.0]],
        &[[-200.0, 0.0], [200.0, 0.0], [0.0, -300.0], [0.0, 300.0]],
        10.0,
    )
}

#[test]
fn crossing_beams_share_by_stiffness_unless_told_otherwise() {
    // Equal deflections: P = 5 p (b⁴ − a⁴)/(8 (a³ + b³)).
    let shared = beam(&crossing(), &pinned(), 0).carried[0].load.total().kn();
    assert_near(shared, 50.0 * (1296.0 - 256.0) / (8.0 * 280.0), 1e-3);
    let mut told = crossing();
    told.beams[0].joints.insert("V2".into(), Joint::Pinned);
    assert_near(reactions(&beam(&told, &pinned(), 0))[1], 1.25 * 10.0 * 2.0, 1e-3);
    assert_near(reactions(&beam(&told, &pinned(), 1))[0], 30.0 + 12.5, 1e-3);
    told.beams[0].joints.insert("P4".into(), Joint::None);
    assert_eq!(check_overrides(&told, &pinned()).unwrap_err().code, "support-unknown");
}

#[test]
fn a_span_deflects_and_is_held_by_its_columns_as_in_the_tables() {
    let floor = frame(&[[0.0, 0.0, 600.0, 0.0]], &[[0.0, 0.0], [600.0, 0.0]], 20.0);
    let inertia = 20.0 * 50.0_f64.powi(3) / 12.0;
    let sag =
        beam(&floor, &pinned(), 0).stations.iter().map(|station| station.deflection.total().cm()).fold(0.0, f64::max);
    assert_near(sag, 5.0 * 0.2 * 600.0_f64.powi(4) / (384.0 * 2415.0 * inertia), 0.002);
    // A symmetric span turns against 2 EI/l, and two lifts against 6 EI/h each.
    let columns = 12.0 * 20.0_f64.powi(4) / 12.0 / 280.0;
    let end = beam(&floor, &AnalysisTable::default(), 0).stations[0].moment[0].knm();
    assert_near(end, -60.0 * columns / (columns + 2.0 * inertia / 600.0), 0.002);
}

#[test]
fn redistribution_and_patterns_keep_the_spans_in_equilibrium() {
    let found = beam(&two_spans(), &AnalysisTable { redistribution: Some(0.8), ..pinned() }, 0);
    assert_near(extremes(&found, [0.0, 900.0], |station| station.moment[0])[0], -63.0, 0.002);
    assert_near(
        extremes(&found, [0.0, 500.0], |station| station.moment[1])[1],
        (75.0_f64 - 63.0 / 5.0).powi(2) / 60.0,
        0.005,
    );

    // A live load at the middle of each of two equal spans: alone it gives 13 P l/64.
    let mut floor =
        frame(&[[0.0, 0.0, 800.0, 0.0]], &[[0.0, 0.0], [400.0, 0.0], [800.0, 0.0], [200.0, 0.0], [600.0, 0.0]], 2.5);
    for column in &mut floor.columns[3..] {
        (column.course, column.load) = (ColumnCourse::Starts, Some(Actions { dead: Force::ZERO, live: kn(64.0) }));
    }
    let found = beam(&floor, &AnalysisTable { patterns: true, ..pinned() }, 0);
    assert_near(extremes(&found, [199.0, 201.0], |station| station.moment[1])[1], 52.0 + 2.5 * 16.0 / 16.0, 0.002);
}

#[test]
fn what_hangs_from_a_beam_twists_it() {
    let stub = frame(&[[0.0, 0.0, 400.0, 0.0], [200.0, 0.0, 200.0, 150.0]], &[[0.0, 0.0], [400.0, 0.0]], 10.0);
    assert_near(beam(&stub, &pinned(), 0).stations[0].torsion.knm(), 10.0 * 1.5 * 1.5 / 4.0, 0.002);
    assert!(analysed(&stub, &pinned()).1.contains(&"cantilever-on-beam"));

    let canopy = frame(&[[0.0, 0.0, 400.0, 0.0]], &[[0.0, 0.0], [400.0, 0.0]], 2.5)
        .with_slab(bay([0.0, 0.0, 400.0, 100.0]), 20.0);
    assert_near(beam(&canopy, &pinned(), 0).stations[0].torsion.knm(), 7.5 / 2.0 * 2.0, 0.05);

    // A quarter circle built in at one end: T = p r² (π/2 − 1) and M = p r².
    let mut arc = frame(&[[0.0; 4]], &[[200.0, 0.0]], 10.0);
    let on_arc = |step: u8| Point::polar(f64::from(step) * std::f64::consts::PI / 60.0) * 200.0;
    arc.beams[0].pieces = (0..30)
        .map(|step| BeamPiece { axis: Segment::new(on_arc(step), on_arc(step + 1)), ..arc.beams[0].pieces[0] })
        .collect();
    let root = beam(&arc, &pinned(), 0).stations[0];
    assert_near(
        root.torsion.knm().hypot(root.moment[0].knm()),
        40.0 * 1.0_f64.hypot(std::f64::consts::FRAC_PI_2 - 1.0),
        0.01,
    );
}

#[test]
fn a_beam_in_the_air_or_an_unknown_column_load_is_an_error() {
    let mut floor =
        frame(&[[0.0, 0.0, 400.0, 0.0], [0.0, 300.0, 400.0, 300.0]], &[[0.0, 0.0], [400.0, 0.0], [200.0, 0.0]], 10.0);
    floor.columns[2].course = ColumnCourse::Starts;
    let (frame, codes) = analysed(&floor, &pinned());
    assert_eq!(codes, ["column-load-unknown", "beam-unsupported"]);
    assert!(frame.beams[0].is_some() && frame.beams[1].is_none());
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn column_loads_balance_the_beams_in_force_and_in_moment(x in 80.0..420.0, y in 80.0..320.0, skew in -50.0..50.0, tip in 0.0..150.0) {
        let ring = [[0.0, 0.0, 500.0 + tip, 0.0], [0.0, 400.0, 500.0, 400.0], [0.0, 0.0, 0.0, 400.0], [500.0, 0.0, 500.0, 400.0]];
        let axes = [&ring[..], &[[x, 0.0, x + skew, 400.0], [0.0, y, 500.0, y]]].concat();
        let floor = frame(&axes, &[[0.0, 0.0], [500.0, 0.0], [0.0, 400.0], [500.0, 400.0]], 10.0);
        let loads = analysed(&floor, &pinned()).0.column_loads;
        let carried = floor.columns.iter().zip(loads).fold(Point::default(), |sum, (column, load)| sum + column.outline.centroid() * load.total().kn());
        let applied = floor.beams.iter().map(|beam| beam.pieces[0].axis).fold(Point::default(), |sum, axis| sum + axis.middle() * (0.1 * axis.length()));
        prop_assert!(carried.distance(applied) < 0.005 * applied.length());
    }
}
