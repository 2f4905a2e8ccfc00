//! An irregular building against OpenSees 3.7.1.
//!
//! There it is `elasticBeamColumn`s on the axes below, with fixed bases, a `rigidDiaphragm` at each floor, and the
//! `Linear` or the `PDelta` transformation on the columns. E is 1.1 Ecs of C30, with 0.8 I in columns and 0.4 I in beams,
//! and 1% of GJ; for the sway, Ecs and the whole I. The 15 cm beam is hinged at both ends. Weights and line loads act
//! along the members, all at once, so that the columns shorten in full. The wind is worked out apart, for V0 40,
//! category III, class A and Ca 1.3, and is multiplied by 0.95 γz in the runs without P-Δ.
//!
//! `opensees.csv` has every lift under the `heavy` and the `light` combination named below.

use super::*;

const SETTINGS: [&str; 4] = ["wind.v0=40", "wind.category=III", "wind.drag=1.3", "building.shortening=1"];

/// A skew bay and a beam on beams in the first storey; then two columns end, one shrinks and one starts on a beam;
/// then a set-back roof. Each floor is drawn at its own origin.
fn irregular() -> Vec<Floor> {
    let shared = [
        column("P2", [600.0, 0.0], [50.0, 30.0], 0.0),
        column("P4", [0.0, 500.0], [30.0, 30.0], 0.0),
        column("P5", [600.0, 500.0], [45.0, 25.0], 25.0),
    ];
    let [large, small] = [50.0, 30.0].map(|deep| column("P1", [0.0, 0.0], [30.0, deep], 0.0));
    let corner = column("P6", [0.0, 950.0], [40.0, 25.0], 0.0);
    let mut first = storey("A", 450.0, 1)
        .with_beams(&[[0.0, 0.0, 1000.0, 0.0], [0.0, 500.0, 600.0, 500.0]], 20.0, 50.0)
        .with_beams(&[[0.0, 950.0, 600.0, 950.0]], 25.0, 70.0)
        .with_beams(&[[0.0, 0.0, 0.0, 950.0], [600.0, 0.0, 600.0, 950.0]], 20.0, 50.0)
        .with_beams(&[[1000.0, 0.0, 600.0, 500.0]], 20.0, 40.0)
        .with_beams(&[[300.0, 0.0, 300.0, 500.0]], 15.0, 40.0);
    let ending = [column("P3", [1000.0, 0.0], [35.0, 35.0], 0.0), column("P7", [600.0, 950.0], [25.0, 40.0], 0.0)];
    first.columns = [&[large, corner.clone()][..], &shared, &ending].concat();
    let mut typical = storey("B", 300.0, 3)
        .with_beams(&[[0.0, 0.0, 600.0, 0.0], [0.0, 500.0, 600.0, 500.0]], 20.0, 50.0)
        .with_beams(&[[0.0, 950.0, 300.0, 950.0]], 20.0, 40.0)
        .with_beams(&[[0.0, 0.0, 0.0, 950.0], [600.0, 0.0, 600.0, 500.0]], 20.0, 50.0)
        .with_beams(&[[600.0, 500.0, 300.0, 950.0]], 20.0, 40.0);
    typical.columns = [&[small.clone(), corner, column("P8", [300.0, 950.0], [30.0, 25.0], 0.0)][..], &shared].concat();
    let sides =
        [[0.0, 0.0, 600.0, 0.0], [0.0, 500.0, 600.0, 500.0], [0.0, 0.0, 0.0, 500.0], [600.0, 0.0, 600.0, 500.0]];
    let mut roof = storey("C", 280.0, 1).with_beams(&sides, 20.0, 40.0);
    roof.columns = [&[small][..], &shared].concat();
    vec![
        loaded(first, [30.0, 10.0]),
        moved(loaded(typical, [30.0, 10.0]), |at| at + point(2500.0, -130.0)),
        moved(loaded(roof, [20.0, 5.0]), |at| at + point(-7e5, 3e7)),
    ]
}

/// Every end moment is within 1% of its own size.
fn agrees(found: &Analysed, order: &str) {
    let rows = include_str!("opensees.csv").lines().map(|line| line.split(',').collect::<Vec<_>>());
    let rows: Vec<Vec<&str>> = rows.filter(|row| row[0] == order).collect();
    let (heavy, light) = rows.split_at(rows.len() / 2);
    assert_eq!(heavy.len(), found.forces().stacks.iter().map(|stack| stack.lifts.len()).sum::<usize>());
    let compare = |row: &[&str], combination: &str| {
        let figures: Vec<f64> = row[3..].iter().map(|figure| figure.parse().unwrap()).collect();
        let lift = found.stack(row[2]).lifts.iter().find(|lift| (lift.storey + 1) as f64 == figures[0]).unwrap();
        let forces = lift.forces[found.combination(combination)];
        for (end, wanted) in [forces.foot, forces.head].into_iter().zip(figures[2..].chunks(2)) {
            let (own, wanted) = (Point::from(end.moment.map(Moment::knm)), point(wanted[0], wanted[1]));
            assert!(own.distance(wanted) <= 0.01 * wanted.length(), "{row:?}: {own:?}");
        }
        forces.foot.axial.kn() / figures[1] - 1.0
    };
    for (heavy, light) in heavy.iter().zip(light) {
        // The floors' own loads may raise the greater axial force or lower the lesser, but not both.
        let margins = [compare(heavy, "1.4 G + 0.7 Q + 1.4 W+x"), -compare(light, "G + 1.4 W−y")];
        assert!(margins[0].min(margins[1]).abs() < 0.01, "{heavy:?}: {margins:?}");
    }
}

#[test]
fn the_first_order_forces_gamma_z_and_sways_agree() {
    let found = analysed(irregular(), &SETTINGS);
    let stability = found.stability();
    assert!(matches!(stability.second_order, SecondOrder::Scaled(_)));
    let sways = [[0.2203, 0.329, 0.4206, 0.4786, 0.4704], [0.167, 0.271, 0.3484, 0.3972, 0.4209]];
    for (way, gamma_z) in [1.1538, 1.1692].into_iter().enumerate() {
        assert_near(stability.ways[way].gamma_z - 1.0, gamma_z - 1.0, 0.01);
        stability.sways.iter().zip(sways[way]).for_each(|(own, wanted)| assert_near(own.total[way].cm(), wanted, 0.01));
    }
    agrees(&found, "gamma-z");
    assert!(found.checks().filter(|check| check.clause == "14.2.2").all(Check::ok));
}

#[test]
fn the_p_delta_forces_agree_and_the_beams_cover_theirs() {
    let found = analysed(irregular(), &[&SETTINGS[..], &["building.second_order=p-delta"]].concat());
    agrees(&found, "p-delta");
    // The least and the greatest Md at each end of four beams of B, over its three storeys and every combination.
    let envelopes = [
        (0, [[-202.88, -30.34], [-222.7, -31.26]]),
        (2, [[-143.89, -25.41], [-29.73, 51.57]]),
        (3, [[-103.02, 3.4], [-152.22, -20.55]]),
        (5, [[-224.15, -97.87], [-65.47, -6.34]]),
    ];
    let mut excesses = Vec::new();
    for (beam, ends) in envelopes {
        let stations = found.stations(1, beam);
        for (station, [least, most]) in [stations[0], stations[stations.len() - 1]].into_iter().zip(ends) {
            let own = station.moment.map(|moment| nbr::GAMMA_F * moment.knm());
            assert!(own[0] <= 0.99 * least && own[1] >= most - 0.01 * f64::abs(least), "V{}: {own:?}", beam + 1);
            excesses.push(own[0] / least - 1.0);
        }
    }
    // At the other four ends the floor alone hogs more than the frame.
    assert!([0, 2, 5, 6].iter().all(|&end| excesses[end].abs() < 0.01), "{excesses:?}");
}
