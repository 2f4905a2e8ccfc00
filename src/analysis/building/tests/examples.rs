//! The course notes eca1 (github.com/wmpjrufg), and Ribeiro (UFMA, 2019).

use super::*;
use crate::fem::space::{ColumnSection, Node, SpaceFrame};

#[test]
fn six_storeys_have_the_published_wind() {
    // The notes' front is 6 m: here that is over the columns' faces.
    let found = analysed(vec![grid(storey("Tipo", 300.0, 6), &[15.0, 585.0], &[15.0, 585.0], 30.0)], &WIND);
    let published =
        [0.791, 0.809, 0.849, 0.879, 0.903, 0.923].into_iter().zip([10.16, 10.61, 11.70, 12.53, 13.22, 6.91]);
    assert_eq!(found.stability().storeys.len(), 6);
    for (storey, (roughness, force)) in found.stability().storeys.iter().zip(published) {
        for way in 0..2 {
            assert_near(storey.roughness[way], roughness, 0.001);
            assert_near(storey.wind[way].kn(), force, 0.002);
        }
    }
}

/// Two frames of 6 m, each with a 20 × 70 column in its strong way and one in its weak way, and beams of 20 × 50.
#[test]
fn two_linked_frames_have_the_published_sways_and_gamma_z() {
    const MODULI: [f64; 2] = [2003.5, 1001.8];
    let section = |inertia: f64| ColumnSection {
        axial: MODULI[0] * 1400.0,
        bending: [[MODULI[0] * inertia, 0.0], [0.0, MODULI[0] * inertia]],
        twisting: 0.0,
    };
    let (strong, weak) = (section(20.0 * 70f64.powi(3) / 12.0), section(70.0 * 20f64.powi(3) / 12.0));
    let columns = [(0.0, 0.0, strong), (600.0, 0.0, weak), (0.0, 600.0, weak), (600.0, 600.0, strong)];
    let (mut frame, mut feet, mut floors) = (SpaceFrame::default(), <[Node; 4]>::default(), Vec::new());
    for _ in 0..6 {
        let deck = frame.deck();
        let heads = columns.map(|(x, y, _)| frame.joint(deck.arm(point(x - 300.0, y - 300.0))));
        for ((foot, head), (.., section)) in feet.iter().zip(&heads).zip(columns) {
            frame.column([foot, head], 300.0, section);
        }
        for pair in heads.chunks(2) {
            frame.beam([&pair[0], &pair[1]], point(600.0, 0.0), [MODULI[1] * 20.0 * 50f64.powi(3) / 12.0, 0.0]);
        }
        feet = heads.clone();
        floors.push((deck, heads));
    }
    let (mut weight, mut wind, mut overturning) = (frame.unloaded(), frame.unloaded(), 0.0);
    for ((deck, heads), number) in floors.iter().zip(1..) {
        let force = if number == 6 { 6.05 } else { 12.10 };
        heads.iter().for_each(|head| weight.press(head, 604.8 / 4.0));
        wind.push(deck, point(force, 0.0));
        overturning += force * 300.0 * f64::from(number);
    }
    let [loaded, swayed] = frame.with_solver(|solver| [&weight, &wind].map(|case| solver.first_order(case))).unwrap();
    for ((deck, _), published) in floors.iter().zip([0.26, 0.75, 1.24, 1.64, 1.92, 2.11]) {
        // They are printed to 0.01 cm.
        let found = swayed.sway(deck).x;
        assert!((found - published).abs() <= f64::max(0.005, 0.01 * published), "{found} is not {published}");
    }
    assert_near(nbr::gamma_z(kncm(overturning), kncm(frame.leaning_moment(&loaded, &swayed).x)), 1.079, 0.001);
}

#[test]
fn a_low_building_has_the_published_gamma_z_and_sway_limit() {
    assert_near(nbr::gamma_z(knm(74.68), knm(2.30)), 1.03, 0.002);
    assert_near(nbr::WIND_PSI1 * 2.03, 0.61, 0.002);
    assert_near(nbr::greatest_sway(cm(1350.0)).cm(), 0.79, 0.006);
}
