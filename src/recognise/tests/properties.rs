use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(6118), failure_persistence: None, ..Config::default() }
}

fn axes(spans: &[u32]) -> Vec<f64> {
    (0..=spans.len()).map(|count| f64::from(spans[..count].iter().sum::<u32>())).collect()
}

/// Its slabs are numbered along x, then along y.
fn grid(xs: &[f64], ys: &[f64], width: f64) -> Drafter {
    let (mut plan, right, top) = (Drafter::default(), xs[xs.len() - 1], ys[ys.len() - 1]);
    let lines = ys.iter().map(|&y| ([0.0, y], [right, y])).chain(xs.iter().map(|&x| ([x, 0.0], [x, top])));
    for (index, (from, to)) in lines.enumerate() {
        plan.beam(&format!("V{} ({width}x50)", index + 1), from, to, width);
    }
    for (index, at) in ys.iter().flat_map(|&y| xs.iter().map(move |&x| [x, y])).enumerate() {
        plan.column(&format!("P{}", index + 1), at, [24.0, 30.0]);
    }
    let middles = |axes: &[f64]| axes.windows(2).map(|pair| (pair[0] + pair[1]) / 2.0).collect::<Vec<_>>();
    for (index, at) in middles(ys).into_iter().flat_map(|y| middles(xs).into_iter().map(move |x| [x, y])).enumerate() {
        plan.slab(&format!("L{}", index + 1), 12, at);
    }
    plan
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_floor_reads_the_same_however_it_is_drawn(
        (across, up) in (vec(240..600u32, 1..4), vec(240..600u32, 1..3)),
        width in prop::sample::select(vec![12.0, 14.0, 19.0]),
        turn in -3.2..3.2f64,
        shift in prop::sample::select(vec![[0.0, 0.0], [3.3e7, 7.4e8]]),
        scale in prop::sample::select(vec![0.1, 1.0, 50.0, 75.0, 100.0]),
        one_layer: bool,
        slips in vec(-0.9..0.9f64, 7),
    ) {
        let (xs, ys) = (axes(&across), axes(&up));
        let mut plan = grid(&xs, &ys, width);
        for (face, slip) in plan.0.curves.iter_mut().filter(|curve| !curve.closed).zip(slips.iter().cycle()) {
            face.points[1] = Segment::new(face.points[1], face.points[0]).at(*slip);
        }
        if one_layer {
            plan.on_one_layer();
        }
        let found = plan.placed(turn, shift, scale).read();
        prop_assert_eq!(found.counts(), [xs.len() * ys.len(), xs.len() + ys.len(), 0, across.len() * up.len()]);
        prop_assert_eq!((found.cm_per_unit, found.doubts()), (scale, vec![]));
        for (index, slab) in found.floor.slabs.iter().enumerate() {
            let [wide, deep] = [across[index % across.len()], up[index / across.len()]].map(f64::from);
            assert_near(slab.clear.area(), (wide - width) * (deep - width) - (24.0 - width) * (30.0 - width), 1.0);
            prop_assert_eq!(slab.clear.outline.len(), 12);
        }
        let corner = point(xs[xs.len() - 1], 0.0).rotated(turn) + shift.into();
        prop_assert!(found.beam("V1").axis().iter().any(|end| end.distance(corner) < 0.01));
    }

    #[test]
    fn scribbles_never_lose_a_labelled_member_in_silence(
        lines in vec(vec((-100..1000i32, -100..400i32), 2..6), 0..25),
        texts in vec(("(V|P|L|LE|PAR)[1-9]( 20x20| h=10)?|20/40|h=9|VAZIO|SOBE", -100..1000i32, -100..400i32), 0..6),
    ) {
        let mut plan = Drafter::two_bays();
        let at = |&(x, y): &(i32, i32)| point(f64::from(x / 10 * 10), f64::from(y / 10 * 10));
        for (index, line) in lines.iter().enumerate() {
            plan.curve(["2", "3", "7"][index % 3], CurveKind::Straight, index % 4 == 0, line.iter().map(at));
        }
        for (words, x, y) in &texts {
            plan.text(words, at(&(*x, *y)).into());
        }
        let found = plan.read();
        let floor = &found.floor;
        let members = floor.columns.iter().map(|own| &own.name).chain(floor.beams.iter().map(|own| &own.name)).chain(floor.slabs.iter().map(|own| &own.name));
        let told: Vec<&String> = members.chain(found.diagnostics.iter().filter_map(|finding| finding.element.as_ref())).collect();
        for name in ["P1", "P2", "P3", "P4", "P5", "P6", "V1", "V2", "V3", "V4", "V5", "L1", "L2"] {
            prop_assert!(told.iter().any(|own| *own == name), "{} is lost", name);
        }
        prop_assert!(floor.slabs.iter().all(|slab| slab.clear.area() > 0.0 && slab.thickness.cm() > 0.0));
        prop_assert!(floor.beams.iter().flat_map(|beam| &beam.pieces).all(|piece| piece.axis.length() > 0.0 && piece.height.cm() > 0.0));
    }
}

#[test]
fn extreme_numbers_cause_no_panic() {
    for scale in [1e-300, 1e-12, 1e12, 1e300] {
        let mut plan = Drafter::two_bays();
        plan.lines("3", &[[0.0, 0.0], [scale, -scale]]).lettering("V9 20x20", point(scale, 5.0), 0.0, scale).lettering(
            "L9",
            point(5.0, 5.0),
            0.0,
            1.0 / scale,
        );
        assert_eq!(plan.read().floor.columns.len(), 6);
        let far = Drafter::two_bays().placed(0.0, [0.0; 2], scale).read_with("scale = 1");
        assert_eq!(far.map(|found| found.counts()), Err("no-plan"));
    }
}
