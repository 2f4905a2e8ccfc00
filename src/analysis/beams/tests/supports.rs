//! What rests on what. Expected values are from statics and the closed forms of single spans.

use super::*;

fn names(forces: &BeamForces) -> Vec<&str> {
    forces.supports.iter().map(|on| on.name.as_str()).collect()
}

#[test]
fn a_beam_on_a_beam_is_designed_for_a_firm_support_and_a_yielding_one() {
    // Two spans of 4 m, whose last support is the midspan of a 6 m beam.
    let floor = frame(
        &[[0.0, 0.0, 800.0, 0.0], [800.0, -300.0, 800.0, 300.0]],
        &[[0.0, 0.0], [400.0, 0.0], [800.0, -300.0], [800.0, 300.0]],
        10.0,
    );
    let (frame, codes) = analysed(&floor, &pinned());
    let [carried, carrier] = [0, 1].map(|index| frame.beams[index].as_ref().unwrap());
    assert_eq!(codes, ["beam-on-beam", "columns-heavier"]);
    assert_near(reactions(carried)[2], 15.0, 1e-4);
    assert_near(moments(carrier)[1], 45.0 + 15.0 * 1.5, 1e-3);
    // With the end on the carrier: R (2 l³/3 + L³/48) = p l⁴/4 − 5 p L⁴/384.
    let yielding = (640.0 - 168.75) / (128.0 / 3.0 + 4.5);
    assert_near(moments(carried)[0], 4.0 * yielding - 80.0, 1e-3);
}

#[test]
fn a_stub_does_not_hold_up_a_long_span_but_a_bracket_does() {
    let with_stub = |from: f64, columns: &[[f64; 2]]| {
        frame(
            &[[0.0, 0.0, 600.0, 0.0], [300.0, 0.0, 300.0, from]],
            &[&[[0.0, 0.0], [600.0, 0.0]], columns].concat(),
            10.0,
        )
    };
    let stub = analysed(&with_stub(140.0, &[[300.0, 140.0]]), &AnalysisTable::default()).0;
    assert_eq!(names(stub.beams[0].as_ref().unwrap()), ["P1", "P2"]);
    assert_eq!(names(stub.beams[1].as_ref().unwrap()), ["V1", "P3"]);

    let (bracket, codes) = analysed(&with_stub(300.0, &[[300.0, 60.0], [300.0, 300.0]]), &pinned());
    assert_eq!(names(bracket.beams[0].as_ref().unwrap()), ["P1", "V2", "P2"]);
    assert!(codes.contains(&"beams-share"));
}

#[test]
fn an_edge_beam_that_needs_the_tips_stays_on_them() {
    let floor = frame(
        &[[-80.0, 0.0, 480.0, 0.0], [0.0, 0.0, 0.0, 500.0], [400.0, 0.0, 400.0, 500.0]],
        &[[0.0, 150.0], [0.0, 500.0], [400.0, 150.0], [400.0, 500.0]],
        10.0,
    );
    let frame = analysed(&floor, &pinned()).0;
    assert_eq!(names(frame.beams[0].as_ref().unwrap()), ["V2", "V3"]);
    assert_near(moments(frame.beams[1].as_ref().unwrap())[0], -(28.0 * 1.5 + 11.25), 1e-4);
}

#[test]
fn a_span_that_sags_through_a_crossing_is_one_span() {
    let mut floor = crossing();
    floor.beams[1].pieces[0].height = cm(70.0);
    let helped = beam(&floor, &pinned(), 1);
    assert_eq!(names(&helped), ["P3", "P4"]);
    assert!(helped.loads.last().unwrap().total.total() < Force::ZERO);
}

#[test]
fn a_cantilever_continues_the_beam_in_line_with_it() {
    let floor = frame(&[[0.0, 0.0, 400.0, 0.0], [400.0, 0.0, 550.0, 0.0]], &[[0.0, 0.0], [400.0, 0.0]], 10.0);
    let (frame, codes) = analysed(&floor, &pinned());
    assert_eq!(codes, ["cantilever-in-line"]);
    let behind = frame.beams[0].as_ref().unwrap();
    assert_near(moments(behind)[0], -11.25, 1e-4);
    assert!(behind.supports[1].framed);
}

#[test]
fn spans_in_line_are_continuous_on_request() {
    let mut floor =
        frame(&[[0.0, 0.0, 500.0, 0.0], [500.0, 0.0, 900.0, 0.0]], &[[0.0, 0.0], [500.0, 0.0], [900.0, 0.0]], 30.0);
    assert_eq!(analysed(&floor, &pinned()).1, ["beams-in-line"]);
    assert_near(moments(&beam(&floor, &pinned(), 0))[1], 93.75, 1e-3);
    floor.beams[0].joints.insert("V2".into(), Joint::Framed);
    check_overrides(&floor, &pinned()).unwrap();
    assert_near(moments(&beam(&floor, &pinned(), 1))[0], -78.75, 1e-4);
}

#[test]
fn only_the_bracket_is_fixed_into_its_column_and_the_engineer_is_told() {
    let floor = frame(&[[0.0, 0.0, 100.0, 0.0], [100.0, 0.0, 100.0, 500.0]], &[[0.0, 0.0], [100.0, 500.0]], 10.0);
    assert_near(moments(&beam(&floor, &pinned(), 0))[0], -30.0, 1e-4);
    for settings in [pinned(), AnalysisTable::default()] {
        let codes = analysed(&floor, &settings).1;
        assert_eq!(codes.iter().filter(|&&code| code == "cantilever-on-column").count(), 1);
    }
}

#[test]
fn two_beams_that_end_on_opposite_sides_of_a_third_both_load_it() {
    let floor = frame(
        &[[0.0, 0.0, 400.0, 0.0], [200.0, -300.0, 200.0, 0.0], [200.0, 0.0, 200.0, 500.0]],
        &[[0.0, 0.0], [400.0, 0.0], [200.0, -300.0], [200.0, 500.0]],
        10.0,
    );
    let carrier = beam(&floor, &pinned(), 0);
    assert_eq!(carrier.carried.len(), 2);
    assert_near(moments(&carrier)[1], 20.0 + 40.0, 1e-4);
}

#[test]
fn doubtful_joints_are_named() {
    let codes = |axes: &[[f64; 4]], columns: &[[f64; 2]]| analysed(&frame(axes, columns, 10.0), &pinned()).1;
    let span = [[0.0, 0.0, 600.0, 0.0]];
    assert_eq!(codes(&span, &[[0.0, 0.0], [600.0, 13.0]]), ["beam-clips-column"]);
    assert_eq!(codes(&span, &[[0.0, 0.0], [100.0, 0.0], [600.0, 0.0]]), ["beam-lifts"]);
    assert_eq!(codes(&span, &[[0.0, 0.0], [600.0, 0.0], [0.0, 300.0]]), ["columns-idle"]);
    let halves = [[0.0, 0.0, 300.0, 0.0], [300.0, 0.0, 600.0, 0.0]];
    assert!(codes(&halves, &[[0.0, 0.0], [600.0, 0.0]]).contains(&"beams-butt"));

    let mut ring = frame(&span, &[], 10.0);
    ring.walls.push(crate::model::Wall {
        name: "PAR1".into(),
        axis: ring.beams[0].pieces[0].axis,
        thickness: cm(20.0),
    });
    assert_eq!(analysed(&ring, &pinned()).1, ["beam-bedded"]);

    let mut floor = frame(&span, &[[0.0, 0.0], [600.0, 0.0]], 10.0);
    floor.columns[0].load = Some(Actions::default());
    assert_eq!(check_overrides(&floor, &pinned()).unwrap_err().code, "column-load-unused");
}

#[test]
fn a_beam_that_bends_on_a_column_is_not_clamped_there() {
    let mut floor = frame(&[[0.0, 0.0, 400.0, 0.0]], &[[0.0, 0.0], [400.0, 0.0], [400.0, 400.0]], 10.0);
    let axis = Segment::new(point(400.0, 0.0), point(400.0, 400.0));
    let second = BeamPiece { axis, ..floor.beams[0].pieces[0] };
    floor.beams[0].pieces.push(second);
    let found = beam(&floor, &pinned(), 0);
    for span in [[0.0, 400.0], [400.0, 800.0]] {
        assert_near(extremes(&found, span, |station| station.moment[1])[1], 20.0, 0.02);
    }
}

#[test]
fn the_torque_of_a_beam_bends_the_beams_that_hold_it() {
    // A 1 m canopy of 5.5 kN/m², 4 m long, on a beam between the tips of two 1.5 m cantilevers.
    let floor = frame(
        &[[0.0, 0.0, 400.0, 0.0], [0.0, 0.0, 0.0, 500.0], [400.0, 0.0, 400.0, 500.0]],
        &[[0.0, 150.0], [0.0, 500.0], [400.0, 150.0], [400.0, 500.0]],
        2.5,
    )
    .with_slab(bay([0.0, -100.0, 400.0, 0.0]), 12.0);
    let (frame, codes) = analysed(&floor, &pinned());
    assert!(codes.contains(&"beam-torsion"));
    assert_near(moments(frame.beams[1].as_ref().unwrap())[0], -(11.0 * 2.0 + 5.0 * 1.5 + 2.5 * 1.125), 0.02);
}

#[test]
fn a_beam_on_beams_passes_the_torque_of_a_stub_to_them() {
    let floor = frame(
        &[[0.0, 0.0, 0.0, 600.0], [400.0, 0.0, 400.0, 600.0], [0.0, 300.0, 400.0, 300.0], [200.0, 300.0, 200.0, 420.0]],
        &[[0.0, 0.0], [0.0, 600.0], [400.0, 0.0], [400.0, 600.0]],
        10.0,
    );
    assert_near(beam(&floor, &pinned(), 2).stations[0].torsion.knm(), 3.6, 1e-3);
    assert_near(reactions(&beam(&floor, &pinned(), 0))[1], 30.0 + 13.0 + 3.6 / 6.0, 1e-3);
}
