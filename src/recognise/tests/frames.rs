use super::*;

#[test]
fn axes_end_where_they_meet() {
    let found = Drafter::two_bays().read();
    assert_eq!((found.counts(), found.doubts()), ([6, 5, 0, 2], vec![]));
    assert_axis(found.beam("V1"), [0.0, 300.0], [900.0, 300.0]);
    assert_axis(found.beam("V4"), [400.0, 0.0], [400.0, 300.0]);
    assert_eq!(found.slab("L1").clear, Region::rectangle(point(10.0, 10.0), point(390.0, 290.0)));
}

#[test]
fn a_later_span_may_have_its_own_depth_or_its_own_name() {
    let deeper = Drafter::two_bays().text("20/70", [520.0, 319.0]).read();
    assert_eq!(sections(deeper.beam("V1")), [[20.0, 50.0], [20.0, 70.0]]);
    assert_near(deeper.beam("V1").pieces[0].axis.end.x, 400.0, 0.01);
    let renamed = Drafter::two_bays().text("V9 (20x70)", [650.0, 319.0]).read();
    assert_axis(renamed.beam("V1"), [0.0, 300.0], [400.0, 300.0]);
    assert_axis(renamed.beam("V9"), [400.0, 300.0], [900.0, 300.0]);
}

#[test]
fn a_beam_that_narrows_stays_one_beam() {
    let mut plan = Drafter::two_bays();
    plan.beam("14x30", [900.0, 3.0], [1200.0, 3.0], 14.0).column("P7", [1200.0, 0.0], [20.0; 2]);
    let found = plan.read();
    assert_eq!((sections(found.beam("V2")), found.doubts()), (vec![[20.0, 50.0], [14.0, 30.0]], vec![]));
    assert_axis(found.beam("V2"), [0.0, 0.0], [1200.0, 3.0]);
}

#[test]
fn a_skew_beam_makes_triangles() {
    let mut plan = Drafter::frame();
    plan.beam("V6 (15x40)", [400.0, 0.0], [900.0, 300.0], 15.0);
    let found = plan.slab("L1", 10, [200.0, 160.0]).slab("L2", 10, [520.0, 220.0]).slab("L3", 10, [780.0, 90.0]).read();
    assert_axis(found.beam("V6"), [400.0, 0.0], [900.0, 300.0]);
    assert_eq!(found.slab("L2").clear.outline.len(), 3);
    assert_near(found.slab("L2").clear.area(), found.slab("L3").clear.area(), 1.0);
}

#[test]
fn a_curved_beam_closes_a_half_disc() {
    let mut plan = Drafter::two_bays();
    plan.arc("3", [900.0, 150.0], 140.0, [-85, 85]).arc("3", [900.0, 150.0], 160.0, [-85, 85]);
    plan.lettering("V6 (20x60)", point(1072.0, 150.0), std::f64::consts::FRAC_PI_2, 10.0).slab(
        "L3",
        10,
        [970.0, 160.0],
    );
    let found = plan.read();
    assert_eq!((found.counts(), found.doubts()), ([6, 6, 0, 3], vec![]));
    let length: f64 = found.beam("V6").pieces.iter().map(|piece| piece.axis.length()).sum();
    assert_near(length, std::f64::consts::PI * 150.0, 5.0);
    let half_disc = std::f64::consts::PI * 140.0 * 140.0 / 2.0 - 10.0 * 280.0;
    assert_near(found.slab("L3").clear.area(), half_disc, 0.01 * half_disc);
}

#[test]
fn columns_may_be_round_or_l_or_u() {
    let mut plan = Drafter::two_bays();
    plan.arc("2", [1300.0, 0.0], 20.0, [0, 360]).text("P7", [1345.0, -20.0]).text("Ø40", [1345.0, -34.0]);
    let l = [
        [1200.0, 200.0],
        [1280.0, 200.0],
        [1280.0, 220.0],
        [1220.0, 220.0],
        [1220.0, 260.0],
        [1200.0, 260.0],
        [1200.0, 200.0],
    ];
    plan.lines("2", &l).text("P8", [1300.0, 190.0]);
    let u = [[0, 0], [200, 0], [200, 180], [180, 180], [180, 20], [20, 20], [20, 180], [0, 180]];
    plan.curve("2", CurveKind::Hatched, true, u.map(|[x, y]| point(f64::from(x - 400), f64::from(y))))
        .text("P9", [-300.0, -15.0]);
    let found = plan.read();
    for (name, area) in [("P7", std::f64::consts::PI * 400.0), ("P8", 2400.0), ("P9", 10_400.0)] {
        assert_near(found.column(name).outline.area(), area, 0.005 * area);
    }
}

#[test]
fn level_labels_find_upright_beams() {
    let mut plan = Drafter::two_bays();
    for text in plan.0.texts.iter_mut().filter(|text| text.angle != 0.0) {
        (text.angle, text.centre.x) = (0.0, text.centre.x - 40.0);
    }
    let found = plan.read();
    assert_axis(found.beam("V4"), [400.0, 0.0], [400.0, 300.0]);
    assert_eq!(found.doubts(), NONE);
}

#[test]
fn a_centre_line_is_no_face() {
    let mut plan = Drafter::two_bays();
    plan.lines("3", &[[0.0, 300.0], [900.0, 300.0]]).reword("V1 (20x50)", "V1");
    assert_eq!(sections(plan.read().beam("V1")), [[20.0, 40.0]]);
}

#[test]
fn members_without_labels_get_free_names_and_a_warning() {
    let mut plan = Drafter::two_bays();
    plan.beam("", [650.0, 0.0], [650.0, 300.0], 15.0)
        .column("", [200.0, 0.0], [30.0; 2])
        .erase(|words| ["L2", "h=12"].contains(&words));
    let found = plan.read();
    assert_eq!(found.counts(), [7, 6, 0, 3]);
    assert_axis(found.beam("V6"), [650.0, 0.0], [650.0, 300.0]);
    assert_eq!(found.beam("V6").pieces[0].width.cm(), 15.0);
    assert_eq!(found.doubts(), ["assumed-depth", "assumed-thickness", "unlabelled-bay", "unlabelled-member"]);
}

#[test]
fn beams_are_found_when_none_has_a_name() {
    let found = Drafter::two_bays().erase(|words| words.starts_with('V')).read();
    assert_eq!(found.counts(), [6, 5, 0, 2]);
    assert_near(found.slab("L2").clear.area(), RIGHT_BAY, 1.0);
}

#[test]
fn a_section_may_come_from_a_note() {
    let found =
        Drafter::two_bays().reword("V4 (20x40)", "V4").text("Vigas não indicadas: 20x35", [400.0, -900.0]).read();
    assert_eq!((sections(found.beam("V4")), found.doubts()), (vec![[20.0, 35.0]], vec!["depth-from-sheet"]));
}

#[test]
fn a_label_that_disagrees_with_its_faces_is_reported() {
    let found = Drafter::two_bays().reword("V4 (20x40)", "V4 (25x40)").read();
    assert_eq!((sections(found.beam("V4")), found.doubts()), (vec![[20.0, 40.0]], vec!["beam-width"]));
}

#[test]
fn a_label_with_no_member_is_an_error() {
    let found = Drafter::two_bays()
        .text("V9 (14x30)", [200.0, 550.0])
        .slab("L9", 10, [650.0, 550.0])
        .text("P9", [-300.0, 150.0])
        .read();
    assert_eq!(found.doubts(), ["beam-not-found", "column-not-found", "slab-not-found"]);
    assert!(found.diagnostics.iter().filter(|found| found.severity == Severity::Error).all(|found| found.at.is_some()));
}

#[test]
fn an_inverted_beam_stands_above_the_slab() {
    let found = Drafter::two_bays().reword("h=12", "h=10").reword("V1 (20x50)", "V1 (20x50) INV.").read();
    assert_eq!(found.beam("V1").pieces[0].level.cm(), 40.0);
}

#[test]
fn a_legend_tells_which_columns_start_here() {
    let mut plan = Drafter::two_bays();
    plan.column("P7", [650.0, 0.0], [20.0; 2]).cross([640.0, -10.0], [660.0, 10.0]);
    plan.rectangle("1", [2000.0, 0.0], [2040.0, 20.0])
        .cross([2000.0, 0.0], [2040.0, 20.0])
        .text("PILAR QUE NASCE", [2120.0, 10.0]);
    let found = plan.rectangle("1", [2000.0, 50.0], [2040.0, 70.0]).text("PILAR QUE SEGUE", [2120.0, 60.0]).read();
    let starting: Vec<&str> = found
        .floor
        .columns
        .iter()
        .filter(|column| column.course == ColumnCourse::Starts)
        .map(|column| &*column.name)
        .collect();
    assert_eq!((starting, found.doubts()), (vec!["P7"], vec!["columns-start"]));
}

/// Two rooms of 14 cm blocks, with a door's gap in the wall between them.
fn masonry() -> Drafter {
    let mut plan = Drafter::default();
    for block in 0..20 {
        let x = 40.0 * f64::from(block);
        plan.rectangle("7", [x, 0.0], [x + 39.0, 14.0]).rectangle("7", [x, 335.0], [x + 39.0, 349.0]);
    }
    for (x, blocks) in [(0.0, 8), (400.0, 5), (785.0, 8)] {
        for y in (0..blocks).map(|block| 15.0 + 40.0 * f64::from(block)) {
            plan.rectangle("7", [x, y], [x + 14.0, y + 39.0]);
        }
    }
    plan.slab("L1", 10, [200.0, 170.0]).slab("L2", 10, [600.0, 170.0]);
    plan
}

#[test]
fn slabs_on_block_walls_meet_where_a_wall_stops_short() {
    let found = masonry().read_with("scale = 1").unwrap();
    assert_eq!((found.counts(), found.doubts()), ([0, 0, 5, 2], vec!["bearing-walls", "shared-bay"]));
    assert_near(found.slab("L1").clear.area(), 386.0 * 321.0 + 7.0 * 121.0, 1.0);
    assert_near(found.slab("L2").clear.bounds().min.x, 407.0, 0.01);
}

#[test]
fn an_architects_wall_under_a_frame_bears_nothing() {
    let found = Drafter::two_bays().rectangle("PAREDES", [550.0, 10.0], [565.0, 290.0]).read();
    assert_eq!(found.counts(), [6, 5, 0, 2]);
}

#[test]
fn beams_may_be_drawn_as_their_axes() {
    let mut plan = Drafter::two_bays();
    plan.0.curves.retain(|curve| curve.closed);
    plan.lines("3", &[[0.0, 0.0], [900.0, 0.0], [900.0, 300.0], [0.0, 300.0], [0.0, 0.0]])
        .lines("3", &[[400.0, 0.0], [400.0, 300.0]]);
    let found = plan.read();
    assert_eq!((found.counts(), found.doubts()), ([6, 5, 0, 2], vec!["single-lines"]));
    assert_near(found.slab("L1").clear.area(), LEFT_BAY, 1.0);
}

#[test]
fn a_level_beside_a_beam_is_not_its_slabs() {
    let found = Drafter::two_bays().text("e=30", [175.0, 19.0]).read();
    assert_eq!([found.beam("V2").pieces[0].level.cm(), found.slab("L1").level.cm()], [30.0, 0.0]);
}

#[test]
fn axes_meet_inside_a_long_corner_column() {
    let mut plan = Drafter::default();
    plan.beam("V1 (20x50)", [80.0, 0.0], [600.0, 0.0], 20.0).beam("V2 (20x50)", [0.0, 0.0], [0.0, 400.0], 20.0);
    let found = plan.column("P1", [40.0, 0.0], [100.0, 20.0]).column("P2", [690.0, 0.0], [200.0, 20.0]).read();
    assert_axis(found.beam("V1"), [0.0, 0.0], [620.0, 0.0]);
}
