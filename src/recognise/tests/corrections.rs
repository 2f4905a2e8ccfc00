use super::*;

fn corrected(settings: &str) -> Recognition {
    Drafter::two_bays().read_with(settings).unwrap()
}

#[test]
fn an_added_beam_splits_its_bay() {
    let found = corrected("beam.V9 = { axis = [[600, 10], [600, 290]], width = 20, height = 35 }");
    assert_axis(found.beam("V9"), [600.0, 0.0], [600.0, 300.0]);
    assert_near(found.slab("L2").clear.area(), 280.0 * 280.0, 1.0);
    assert_near(found.slab("L3").clear.area(), 180.0 * 280.0, 1.0);
}

#[test]
fn a_removed_beam_leaves_one_slab_as_thick_as_the_thicker() {
    let found = corrected("beam.V4.remove = true");
    assert_eq!((found.counts(), found.slab("L1").thickness.cm(), found.doubts()), ([6, 4, 0, 1], 12.0, vec![]));
    assert_near(found.slab("L1").clear.area(), 880.0 * 280.0, 1.0);
}

#[test]
fn a_wider_beam_narrows_its_slabs() {
    let found = corrected("beam.V4 = { width = 40, height = 25, level = -5 }");
    assert_eq!((sections(found.beam("V4")), found.beam("V4").pieces[0].level.cm()), (vec![[40.0, 25.0]], -5.0));
    assert_near(found.slab("L1").clear.area(), 370.0 * 280.0, 1.0);
}

#[test]
fn columns_and_walls_are_added_changed_and_removed() {
    let found = corrected(
        "column.P1.remove = true
        column.P2 = { size = [60, 20], angle = 90, course = 'ends' }
        column.P7 = { at = [650, 0], diameter = 40 }
        wall.W1 = { axis = [[300, 0], [300, 300]], thickness = 14 }",
    );
    assert_eq!(found.counts(), [6, 5, 1, 3]);
    assert_near(found.column("P2").outline.bounds().max.y, 330.0, 0.01);
    assert_eq!(found.column("P2").course, ColumnCourse::Ends);
    assert_near(found.column("P7").outline.centroid().x, 650.0, 0.01);
}

#[test]
fn slabs_are_added_changed_and_removed() {
    let found = corrected(
        "slab.L1.remove = true
        slab.L2 = { thickness = 16, level = -10, kind = 'ribbed', direction = 0, openings = [[[500, 50], [550, 50], [550, 100], [500, 100]]] }
        slab.L9 = { outline = [[0, 0], [0, -110], [400, -110], [400, 0]], thickness = 11 }",
    );
    let ribs = Ribs { direction: Some(point(1.0, 0.0)), ..Ribs::default() };
    let changed = found.slab("L2");
    assert_eq!((changed.thickness.cm(), changed.level.cm(), &changed.kind), (16.0, -10.0, &SlabKind::Ribbed(ribs)));
    assert_near(changed.clear.area(), RIGHT_BAY - 2500.0, 1.0);
    assert_near(found.slab("L9").clear.area(), 400.0 * 100.0, 1.0);
    assert_eq!((found.floor.slabs.len(), found.floor.voids.len(), found.doubts()), (2, 1, vec![]));
}

#[test]
fn a_point_puts_a_slab_in_a_crossed_bay_of_a_turned_plan() {
    let mut plan = Drafter::frame();
    plan.slab("L1", 10, [200.0, 160.0]).cross([410.0, 10.0], [890.0, 290.0]).placed(0.5, [5e4, 0.0], 100.0);
    let at = point(650.0, 150.0).rotated(0.5) + point(5e4, 0.0);
    let found = plan.read_with(&format!("slab.L7 = {{ at = [{}, {}], thickness = 9 }}", at.x, at.y)).unwrap();
    assert_near(found.slab("L7").clear.area(), RIGHT_BAY, 1.0);
    assert_eq!(found.doubts(), NONE);
}

#[test]
fn an_entry_settles_the_finding_about_its_member() {
    let mut plan = Drafter::two_bays();
    plan.reword("V4 (20x40)", "V4").text("P9", [-300.0, 150.0]);
    assert_eq!(plan.read_with("beam.V4.height = 45\ncolumn.P9.remove = true").unwrap().doubts(), NONE);
    assert_eq!(plan.read_with("column.P9.course = 'ends'").unwrap_err(), "member-incomplete");
}

#[test]
fn an_entry_that_fits_nothing_is_refused() {
    let refusals = [
        ("slab.L99.live = 3", "unknown-member"),
        ("beam.V99.remove = true", "unknown-member"),
        ("slab.V1.thickness = 10", "unknown-member"),
        ("slab.L9.at = [5000, 5000]", "member-misplaced"),
        ("slab.L9.outline = [[0, 0], [100, 100], [100, 0], [0, 150]]", "member-misplaced"),
        ("slab.L1.openings = [[[500, 50], [550, 50], [550, 100]]]", "member-misplaced"),
        ("beam.V9 = { axis = [[5, 5], [5, 5]], width = 20 }", "member-misplaced"),
        ("beam.V9 = { axis = [[5, 5], [1e300, 5]], width = 20 }", "member-misplaced"),
        ("column.V1 = { at = [200, 0], size = [20, 20] }", "name-taken"),
    ];
    for (settings, code) in refusals {
        assert_eq!(Drafter::two_bays().read_with(settings).map(|found| found.counts()), Err(code), "{settings}");
    }
}

#[test]
fn an_unknown_name_is_shown_with_the_nearest() {
    let entry = toml::from_str("slab.l2.live = 3").unwrap();
    let error = recognise(&Drafter::two_bays().0, &entry).unwrap_err();
    assert!(crate::wording::Wording::english().say(&error.message()).ends_with("L2"));
}
