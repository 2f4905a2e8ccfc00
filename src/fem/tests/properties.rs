use std::f64::consts::TAU;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

/// Corners round the origin, which is at least 30 cm inside, and a restraint for each side; the first is clamped.
fn star() -> impl Strategy<Value = (Vec<Point>, Vec<Restraint>)> {
    let corner = (0.0..0.4, 120.0..400.0, prop::sample::select(vec![Free, Simple, Clamped]));
    prop::collection::vec(corner, 4..7).prop_map(|corners| {
        let step = TAU / corners.len() as f64;
        let numbered = corners.iter().enumerate().map(|(index, &(lag, radius, restraint))| {
            (Point::polar((index as f64 + lag) * step) * radius, if index == 0 { Clamped } else { restraint })
        });
        numbered.unzip()
    })
}

fn placed(corners: &[Point], moved: impl Fn(Point) -> Point) -> Layout {
    let corners: Vec<Point> = corners.iter().map(|&at| moved(at)).collect();
    let supports = crate::geometry::ring_sides(&corners).collect();
    Layout { supports, region: Region::polygon(corners), ..Layout::default() }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 8, rng_seed: RngSeed::Fixed(6118), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn turning_shifting_and_mirroring_change_nothing(
        (corners, restraints) in star(), turn in 0.0..TAU, shift in -1e9..1e9, mirrored: bool,
    ) {
        let turned = |at: Point| point(at.x, if mirrored { -at.y } else { at.y }).rotated(turn);
        let origin = point(shift, 0.7 * shift);
        let here = Solved::under_pressure(&placed(&corners, |at| at), 0.2, &restraints);
        let there = Solved::under_pressure(&placed(&corners, |at| turned(at) + origin), 0.2, &restraints);
        let (before, after) = (here.moments(0.0, 0.0), there.moments(origin.x, origin.y).on_axes(Point::polar(turn)));
        let twist = if mirrored { -after.xy } else { after.xy };
        let difference = (before.xx - after.xx).abs() + (before.yy - after.yy).abs() + (before.xy - twist).abs();
        prop_assert!(difference < 1e-5 * here.hogging(0));
        assert_within(1e-5, there.deflection(origin.x, origin.y), here.deflection(0.0, 0.0));
        assert_within(1e-4, there.hogging(0), here.hogging(0));
        assert_within(1e-4, there.reaction(0).total, here.reaction(0).total);
    }

    #[test]
    fn the_supports_carry_every_load((corners, restraints) in star()) {
        let (layout, wall) = (placed(&corners, |at| at), Segment::new(Point::default(), corners[1]));
        let loads = [Load::Pressure(0.01), Load::Line { along: wall, intensity: 2.0 }];
        let solved = Solved::new(&layout, 0.2, &restraints, &loads);
        let carried = (0..corners.len()).map(|support| solved.reaction(support).total).sum();
        assert_within(1e-6, carried, 0.01 * layout.region.area() + 2.0 * wall.length());
    }

    #[test]
    fn a_finer_mesh_agrees((corners, _) in star()) {
        let layout = placed(&corners, |at| at);
        let [coarse, fine] = [1.0, 1.7].map(|fineness| {
            let plate = Plate::refined(&layout, Rigidity::isotropic(1.0, 0.2), fineness).unwrap();
            let solution = plate.factor(&vec![Clamped; corners.len()]).unwrap().solve(&[Load::Pressure(1.0)]).unwrap();
            solution.deflection(&plate.locate(Point::default()).unwrap())
        });
        assert_within(0.003, coarse, fine);
    }
}
