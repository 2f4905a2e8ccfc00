use super::*;

const OVERHANG: [[f64; 2]; 4] = [[10.0, -10.0], [10.0, -130.0], [890.0, -130.0], [890.0, -10.0]];

fn direction(slab: &Slab) -> Option<Point> {
    if let SlabKind::Ribbed(ribs) = &slab.kind { ribs.direction } else { None }
}

#[test]
fn an_overhang_is_closed_by_its_free_edges_across_gaps() {
    let mut plan = Drafter::two_bays();
    plan.lines("7", &[[10.0, -12.0], [10.0, -128.0]])
        .lines("7", &[[8.0, -130.0], [888.0, -130.0]])
        .lines("7", &[[890.0, -133.0], [890.0, 0.0]]);
    let found = plan.slab("L3", 10, [600.0, -70.0]).read();
    assert_eq!(found.slab("L3").clear, Region::rectangle(point(10.0, -130.0), point(890.0, -10.0)));
}

#[test]
fn an_overhang_may_turn_a_corner_that_has_no_column() {
    let mut plan = Drafter::two_bays();
    plan.0.curves.retain(|curve| !(curve.closed && curve.points[0] == point(890.0, -10.0)));
    plan.0.texts.retain(|text| text.centre.x < 910.0 || text.centre.y > 0.0);
    plan.lines("7", &[[410.0, -10.0], [410.0, -110.0], [1010.0, -110.0], [1010.0, 290.0], [910.0, 290.0]]);
    let found = plan.slab("L3", 10, [600.0, -60.0]).read();
    assert_eq!(found.slab("L3").clear.outline.len(), 6);
    assert_near(found.slab("L3").clear.area(), 600.0 * 400.0 - 500.0 * 300.0, 1.0);
}

#[test]
fn axes_and_dimension_lines_on_the_same_layer_cut_nothing() {
    let mut plan = Drafter::two_bays();
    plan.lines("7", &OVERHANG).slab("L3", 10, [600.0, -70.0]).rectangle("7", [-600.0, -700.0], [1500.0, 900.0]);
    for x in [0.0, 400.0, 900.0] {
        plan.lines("7", &[[x, -250.0], [x, 450.0]]).arc("7", [x, 470.0], 20.0, [0, 360]).arc(
            "7",
            [x, -270.0],
            20.0,
            [0, 360],
        );
    }
    plan.lines("7", &[[750.0, -130.0], [750.0, -10.0], [750.0, 10.0], [750.0, 290.0]]);
    for y in [-130.0, -10.0, 10.0, 290.0] {
        plan.lines("7", &[[746.0, y - 4.0], [754.0, y + 4.0]]);
    }
    let found = plan.on_one_layer().read();
    assert_eq!((found.counts(), found.doubts()), ([6, 5, 0, 3], vec![]));
    assert_near(found.slab("L3").clear.area(), 880.0 * 120.0, 1.0);
    assert_near(found.slab("L2").clear.area(), RIGHT_BAY, 1.0);
}

#[test]
fn an_outline_with_no_label_is_a_slab_only_on_a_slabs_layer() {
    assert_eq!(Drafter::two_bays().lines("BORDA DE LAJE", &OVERHANG).read().counts()[3], 3);
    let found = Drafter::two_bays().lines("7", &OVERHANG).read();
    assert_eq!((found.counts()[3], found.doubts()), (2, vec!["outline-ignored"]));
}

#[test]
fn a_slab_may_rest_on_columns_alone() {
    let mut plan = Drafter::default();
    for (index, at) in [[0.0, 0.0], [500.0, 0.0], [0.0, 400.0], [500.0, 400.0]].into_iter().enumerate() {
        plan.column(&format!("P{}", index + 1), at, [30.0, 40.0]);
    }
    let found = plan.rectangle("7", [-100.0, -100.0], [600.0, 500.0]).slab("L1", 20, [250.0, 200.0]).read();
    assert_near(found.slab("L1").clear.area(), 700.0 * 600.0 - 4.0 * 1200.0, 1.0);
    assert!(found.slab("L1").openings.is_empty());
}

#[test]
fn a_crossed_or_named_void_has_no_slab() {
    let crossed = Drafter::frame().slab("L1", 10, [200.0, 160.0]).cross([410.0, 10.0], [890.0, 290.0]).read();
    let named = Drafter::frame().slab("L1", 10, [200.0, 160.0]).text("VAZIO", [650.0, 150.0]).read();
    for found in [crossed, named] {
        assert_eq!((found.floor.slabs.len(), found.floor.voids.len(), found.doubts()), (1, 1, vec![]));
    }
}

#[test]
fn an_opening_is_a_hole_or_a_notch() {
    let mut plan = Drafter::two_bays();
    plan.rectangle("5", [60.0, 60.0], [120.0, 100.0]).cross([60.0, 60.0], [120.0, 100.0]);
    plan.lines("5", &[[830.0, 11.0], [830.0, 70.0], [889.0, 70.0]]).cross([830.0, 11.0], [889.0, 70.0]);
    let found = plan.arc("5", [520.0, 220.0], 15.0, [0, 360]).text("FURO", [520.0, 250.0]).read();
    assert_eq!(found.slab("L1").clear.holes.len(), 1);
    assert_near(found.slab("L1").clear.area(), LEFT_BAY - 2400.0, 1.0);
    assert_eq!((found.slab("L2").clear.outline.len(), found.slab("L2").openings.len()), (6, 2));
    assert_near(found.slab("L2").clear.area(), RIGHT_BAY - 3600.0 - std::f64::consts::PI * 225.0, 5.0);
}

#[test]
fn span_arrows_mark_joists_however_they_are_drawn() {
    let barbed = |plan: &mut Drafter| {
        plan.lines("9", &[[295.0, 165.0], [300.0, 180.0], [300.0, 120.0], [305.0, 135.0]]);
    };
    let triangles = |plan: &mut Drafter| {
        for side in [1.0, -1.0] {
            let at = |x: f64, y: f64| point(200.0 + x, 150.0 + side * y);
            plan.lines("9", &[at(0.0, 30.0).into(), at(0.0, 50.0).into()]);
            plan.curve("9", CurveKind::Filled, true, [at(-3.0, 50.0), at(3.0, 50.0), at(0.0, 60.0)]);
        }
    };
    let single = |plan: &mut Drafter| {
        plan.lines("9", &[[300.0, 100.0], [300.0, 200.0]])
            .lines("9", &[[295.0, 188.0], [300.0, 200.0], [305.0, 188.0]]);
    };
    for draw in [barbed, triangles, single] {
        let mut plan = Drafter::two_bays();
        draw(&mut plan);
        let found = plan.read();
        assert_eq!([direction(found.slab("L1")), direction(found.slab("L2"))], [Some(point(0.0, 1.0)), None]);
    }
}

#[test]
fn dimensions_slopes_and_leaders_are_no_span_arrows() {
    let mut plan = Drafter::two_bays();
    plan.lines("9", &[[22.0, 84.0], [10.0, 80.0], [390.0, 80.0], [378.0, 76.0]]).text("380", [200.0, 88.0]);
    plan.lines("9", &[[500.0, 80.0], [600.0, 80.0], [588.0, 84.0]]).text("i=1%", [550.0, 90.0]);
    let found =
        plan.lines("9", &[[700.0, 230.0], [800.0, 230.0], [788.0, 234.0]]).text("ver detalhe", [650.0, 230.0]).read();
    assert!(found.floor.slabs.iter().all(|slab| slab.kind == SlabKind::Solid));
}

#[test]
fn joists_and_moulds_drawn_one_by_one_mark_ribs() {
    let mut plan = Drafter::two_bays();
    for x in (0..8).map(|joist| 30.0 + 45.0 * f64::from(joist)) {
        plan.lines("6", &[[x, 10.0], [x, 290.0]]);
    }
    for (x, y) in (0..28).map(|mould| (440.0 + 60.0 * f64::from(mould % 7), 35.0 + 60.0 * f64::from(mould / 7))) {
        plan.rectangle("6", [x, y], [x + 52.0, y + 52.0]).cross([x, y], [x + 52.0, y + 52.0]);
    }
    let found = plan.read();
    assert_eq!(direction(found.slab("L1")), Some(point(0.0, 1.0)));
    assert!(
        matches!(&found.slab("L2").kind, SlabKind::Ribbed(ribs) if ribs.two_way)
            && found.slab("L2").openings.is_empty()
    );
}

#[test]
fn levels_are_steps_or_heights_above_the_datum() {
    let level = |plan: &mut Drafter| plan.read().floor.slabs.iter().map(|slab| slab.level.cm()).collect::<Vec<_>>();
    assert_eq!(level(Drafter::two_bays().text("(rebaixo 20)", [650.0, 80.0])), [0.0, -20.0]);
    assert_eq!(level(Drafter::two_bays().text("+3,20", [200.0, 110.0]).text("+3,05", [650.0, 110.0])), [0.0, -15.0]);
    assert_eq!(
        level(Drafter::two_bays().title("FORMA - NÍVEL +6,00", [450.0, -150.0]).text("+5,70", [200.0, 110.0])),
        [-30.0, 0.0]
    );
    assert_eq!(level(Drafter::two_bays().text("3,80", [200.0, 125.0])), [0.0, 0.0]);
}

#[test]
fn a_hatched_slab_is_reported() {
    let outline = Region::rectangle(point(10.0, 10.0), point(390.0, 290.0)).outline;
    assert_eq!(Drafter::two_bays().curve("6", CurveKind::Hatched, true, outline).read().doubts(), ["hatched-slab"]);
}

#[test]
fn a_line_parts_two_slabs_in_one_bay() {
    let found = Drafter::two_bays().lines("7", &[[750.0, 10.0], [750.0, 290.0]]).slab("L3", 10, [820.0, 160.0]).read();
    assert_near(found.slab("L3").clear.area(), 140.0 * 280.0, 1.0);
    assert_eq!(found.doubts(), NONE);
    assert_eq!(Drafter::two_bays().slab("L3", 10, [820.0, 160.0]).read().doubts(), ["slab-not-found"]);
}

#[test]
fn treads_make_a_stair() {
    let mut plan = Drafter::frame();
    for x in (0..9).map(|tread| 520.0 + 28.0 * f64::from(tread)) {
        plan.rectangle("3", [x, 10.0], [x + 28.0, 130.0]).rectangle("3", [x, 170.0], [x + 28.0, 290.0]);
    }
    let found = plan.slab("L1", 10, [200.0, 160.0]).read();
    assert_eq!((found.counts(), &found.slab("LE1").kind), ([6, 5, 0, 2], &SlabKind::Stair));
}

#[test]
fn an_edge_across_a_slab_is_reported() {
    assert_eq!(Drafter::two_bays().lines("LAJES", &[[780.0, 10.0], [780.0, 290.0]]).read().doubts(), ["lines-in-slab"]);
}
