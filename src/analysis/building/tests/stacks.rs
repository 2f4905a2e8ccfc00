use proptest::prelude::*;

use super::*;

const XS: [f64; 4] = [0.0, 500.0, 1000.0, 1500.0];
const YS: [f64; 3] = [0.0, 400.0, 800.0];

fn podium() -> Floor {
    grid(storey("A", 300.0, 1), &XS, &YS, 40.0)
}

fn shift(lower: Floor, upper: Floor) -> (Point, Vec<&'static str>) {
    let mut floors = [lower, upper];
    let findings = stack(&mut Vec::from_iter(&mut floors), &ProjectFile::default());
    (floors[1].shift(), findings.concat().iter().map(|finding| finding.code).collect())
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_floor_is_found_wherever_it_is_drawn_and_however_its_columns_shrink(
        far in proptest::array::uniform2(-1e8..1e8f64),
        faces in proptest::collection::vec(proptest::array::uniform2(-1..=1i32), 12),
        is_renamed: bool,
    ) {
        let mut upper = grid(storey("B", 300.0, 1), &XS, &YS, 26.0);
        for (column, face) in upper.columns.iter_mut().zip(faces) {
            column.outline = column.outline.mapped(|at| at + Point::from(face.map(f64::from)) * 7.0);
            column.name.push_str(if is_renamed { "b" } else { "" });
        }
        let (found, codes) = shift(podium(), moved(upper, |at| at - far.into()));
        prop_assert!(found.distance(far.into()) < 1e-3);
        prop_assert!(codes.iter().all(|code| ["floor-offset", "columns-renamed"].contains(code)), "{codes:?}");
    }
}

#[test]
fn a_set_back_floor_goes_where_its_names_say() {
    let mut upper = grid(storey("B", 300.0, 1), &[70.0, 570.0], &[30.0, 430.0], 30.0);
    upper.columns.iter_mut().zip([7, 8, 11, 12]).for_each(|(column, number)| column.name = format!("P{number}"));
    assert_eq!(shift(podium(), upper.clone()), (point(930.0, 370.0), vec!["floor-offset"]));
    upper.columns.iter_mut().for_each(|column| column.name.push('b'));
    assert!(shift(podium(), upper).1.contains(&"floor-offset-doubtful"));
}

#[test]
fn names_that_go_against_the_drawings_own_origin_are_doubted() {
    let upper = grid(storey("B", 300.0, 1), &XS, &YS[1..], 40.0);
    assert!(shift(podium(), upper).1.contains(&"floor-offset-doubtful"));
}

#[test]
fn a_column_on_a_beam_loads_it_with_all_that_is_above() {
    let lower = grid(storey("A", 300.0, 1), &[0.0, 800.0], &[0.0, 500.0], 40.0);
    let mut upper = grid(storey("B", 300.0, 3), &[0.0, 800.0], &[0.0, 500.0], 40.0);
    upper.columns.push(column("P5", [400.0, 0.0], [30.0, 20.0], 0.0));
    let found = analysed(vec![lower, upper], &["analysis.beam_supports=pinned"]);
    // Three times: 10/8 of 27.5 kN/m over 4 m, and its own weight.
    let load = 3.0 * (1.25 * 27.5 * 4.0 + 0.3 * 0.2 * 3.0 * 25.0);
    assert_near(found.floors[0].floor.columns[4].load.unwrap().total().kn(), load, 1e-3);
    let sagging = found.stations(0, 0).iter().map(|station| station.moment[1].knm()).fold(0.0, f64::max);
    assert!(sagging >= 0.999 * (load * 2.0 + 27.5 * 8.0));
    let planted = found.stack("P5");
    assert!(matches!(&planted.base, ColumnBase::Beam { name, .. } if name == "V1"));
    assert_eq!(Vec::from_iter(planted.lifts.iter().map(|lift| lift.storey)), [1, 2, 3]);
    assert!(planted.lifts[0].forces[0].foot.axial.kn() >= 0.999 * 1.4 * load);
    assert!(found.finding("column-planted").is_some() && found.checks().all(Check::ok));
}

#[test]
fn a_column_with_nothing_under_it_is_named_and_stops_the_building() {
    let mut upper = grid(storey("B", 300.0, 1), &XS, &YS, 40.0);
    upper.columns.push(column("P13", [250.0, 200.0], [30.0; 2], 0.0));
    let found = analysed(vec![podium(), upper], &WIND);
    let error = found.finding("column-unsupported").unwrap();
    assert!(error.is_error() && error.element.as_deref() == Some("P13") && found.building.is_none());
    assert!(found.floors.iter().all(|floor| floor.diagnostics.iter().any(|one| one.code == "building-undesigned")));
}

#[test]
fn courses_follow_the_stack_and_not_the_plan() {
    let mut lower = podium();
    lower.columns[0].course = ColumnCourse::Ends;
    let found = analysed(vec![lower, grid(storey("B", 300.0, 1), &XS, &YS[..2], 40.0)], &WIND);
    let course = |floor: usize, column: usize| found.floors[floor].floor.columns[column].course;
    assert_eq!(
        [course(0, 0), course(0, 8), course(1, 0)],
        [ColumnCourse::Continues, ColumnCourse::Ends, ColumnCourse::Ends]
    );
    assert_eq!(["P1", "P9"].map(|name| found.stack(name).lifts.len()), [2, 1]);
    assert!(found.finding("column-goes-on").is_some());
}

#[test]
fn floors_without_heights_form_no_building() {
    let alone = Floor { height: None, ..podium() };
    let said = |floors: Vec<Floor>, settings: &[&str]| {
        let found = analysed(floors, settings);
        assert!(found.building.is_none());
        found.finding("no-building").is_some()
    };
    assert!(!said(vec![alone.clone()], &[]));
    assert!(said(vec![alone.clone()], &WIND) && said(vec![alone, podium()], &[]));
}

#[test]
fn a_column_that_starts_over_one_that_ends_is_one_stack() {
    let mut lower = podium();
    lower.columns.push(Column { course: ColumnCourse::Starts, ..column("P13", [0.0, 0.0], [30.0; 2], 0.0) });
    let found = analysed(vec![lower, grid(storey("B", 300.0, 1), &XS, &YS, 30.0)], &WIND);
    assert_eq!(found.stack("P1").lifts.len(), 2);
    assert!(!found.floors.iter().flat_map(|floor| &floor.diagnostics).any(Diagnostic::is_error));
}
