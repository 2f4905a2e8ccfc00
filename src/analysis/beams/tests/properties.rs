//! Seeded frames of beams on beams, crossings, cantilevers and stubs.

use proptest::prelude::*;

use super::*;
use crate::model::Beam;

/// Two bays on a ring of beams, with beams across them at these shares, some running on past the ring.
fn frames() -> impl Strategy<Value = (Floor, AnalysisTable)> {
    let across = (any::<bool>(), 1..12_u8, -40.0..40.0, prop_oneof![Just(0.0), 40.0..150.0], 30.0..70.0);
    let parts = (prop::collection::vec(across, 1..5), any::<[bool; 5]>(), 0.0..8.0);
    parts.prop_map(|(across, [has_middle, has_stub, lacks_corner, is_framed, patterns], load)| {
        let ring =
            [[0.0, 0.0, 900.0, 0.0], [0.0, 600.0, 900.0, 600.0], [0.0, 0.0, 0.0, 600.0], [900.0, 0.0, 900.0, 600.0]];
        let mut columns = vec![[0.0, 0.0], [900.0, 0.0], [0.0, 600.0], [700.0, 600.0]];
        columns.extend((!lacks_corner).then_some([900.0, 600.0]));
        columns.extend(has_middle.then_some([450.0, 0.0]));
        let mut floor = frame(&ring, &columns, 10.0);
        for (is_along, place, skew, tip, height) in across {
            let (x, y) = (75.0 * f64::from(place), 50.0 * f64::from(place));
            let (from, to) = if is_along {
                (point(0.0, y), point(900.0, y + skew / 2.0))
            } else {
                (point(x, 0.0), point(x + skew, 600.0))
            };
            let axis = Segment::new(from, to).between(0.0, from.distance(to) + tip);
            if floor.beams.iter().all(|beam| beam.pieces[0].axis.start != from || from == point(0.0, 0.0)) {
                floor = floor.with_beams(&[[from.x, from.y, axis.end.x, axis.end.y]], 20.0, height);
                floor.beams.last_mut().unwrap().wall_load.value = kn_m(load);
            }
        }
        if has_stub {
            floor = floor.with_beams(&[[260.0, -120.0, 260.0, 0.0]], 20.0, 40.0);
        }
        let beam_supports = if is_framed { BeamSupports::Columns } else { BeamSupports::Pinned };
        (floor, AnalysisTable { beam_supports, patterns, ..AnalysisTable::default() })
    })
}

/// Mirrored, turned, moved far away, and with every beam running the other way.
fn moved(floor: &Floor, angle: f64) -> Floor {
    let place = |at: Point| point(-at.x, at.y).rotated(angle) + point(3e7, -8e7);
    let mut floor = floor.clone();
    floor.columns.iter_mut().for_each(|column| column.outline = column.outline.mapped(place));
    for piece in floor.beams.iter_mut().flat_map(|beam| &mut beam.pieces) {
        piece.axis = Segment::new(place(piece.axis.end), place(piece.axis.start));
    }
    floor
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn each_beam_balances_its_loads_within_its_envelope((floor, settings) in frames()) {
        let (frame, codes) = analysed(&floor, &settings);
        prop_assert!(frame.beams.iter().all(Option::is_some), "{codes:?}");
        for forces in frame.beams.iter().flatten() {
            let applied: Force = forces.loads.iter().map(|load| load.total.total()).sum();
            prop_assert!((applied.kn() - reactions(forces).iter().sum::<f64>()).abs() < 0.01);
            for station in &forces.stations {
                let moment = station.service_moment.total();
                prop_assert!(station.moment[0] <= moment + knm(1e-3) && moment <= station.moment[1] + knm(1e-3));
            }
        }
    }

    #[test]
    fn forces_do_not_depend_on_how_the_plan_lies((floor, settings) in frames(), angle in 0.0..6.3) {
        let [one, other] = [floor.clone(), moved(&floor, angle)].map(|floor| analysed(&floor, &settings).0);
        let figures = |frame: &FrameForces| -> Vec<f64> {
            let columns = frame.column_loads.iter().map(|load| load.total().kn());
            frame.beams.iter().flatten().flat_map(moments).chain(columns).collect()
        };
        for (one, other) in figures(&one).into_iter().zip(figures(&other)) {
            prop_assert!((one - other).abs() < 0.05 + 0.002 * one.abs(), "{one} against {other}");
        }
    }
}

/// Members thrown on a coarse grid, a little off it, with overrides; no beam lies along another.
fn jumbles() -> impl Strategy<Value = Floor> {
    let place = || {
        (0..4_u8, prop_oneof![4 => Just(0.0), 1 => -12.0..12.0]).prop_map(|(line, off)| 200.0 * f64::from(line) + off)
    };
    let beam = ([place(), place(), place(), place()], 0..5_u8, 0..8_usize, 0..8_usize);
    (prop::collection::vec(beam, 1..9), prop::collection::vec([place(), place()], 0..9)).prop_map(|(beams, columns)| {
        let mut floor = Floor::default().with_columns(&columns, 20.0);
        for ([x0, y0, x1, y1], way, other, joint) in beams {
            let [x1, y1] = [[x1, y1], [x0, y1], [x1, y0]][usize::from(way).div_ceil(2)];
            let axis = Segment::new(point(x0, y0), point(x1, y1));
            let overlaps = |beam: &Beam| {
                let known = beam.pieces[0].axis;
                axis.middles(20.0).filter(|&at| known.distance(at) < 25.0).count() > 4
            };
            if axis.length() > 150.0 && !floor.beams.iter().any(overlaps) {
                floor = floor.with_beams(&[[x0, y0, x1, y1]], 20.0, 50.0);
                let joint = [Joint::Pinned, Joint::Framed, Joint::None].get(joint);
                floor.beams.last_mut().unwrap().joints.extend(joint.map(|&joint| (format!("V{other}"), joint)));
            }
        }
        floor
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn whatever_stands_in_a_jumble_brings_its_load_to_the_columns(mut floor in jumbles(), is_framed: bool) {
        let settings = if is_framed { AnalysisTable::default() } else { pinned() };
        let (first, _, findings) = frame_forces(&floor, &[], &[], &settings);
        prop_assert!(findings.iter().all(|finding| finding.code != "frame-unstable"));
        let mut stands = first.beams.iter().map(Option::is_some);
        floor.beams.retain(|_| stands.next().unwrap());
        let carried: Force = first.column_loads.iter().map(|load| load.total()).sum();
        let applied: f64 = floor.beams.iter().map(|beam| 25.0 * 0.2 * 0.5 * beam.length().metres()).sum();
        prop_assert!((carried.kn() - applied).abs() < 0.01);
    }
}
