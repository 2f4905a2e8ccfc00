use super::*;
use crate::columns::examples::{assortment, designed, lift, rectangle, stack};
use crate::geometry::{Point, point};
use crate::units::*;

fn top(upright: &Upright) -> Length {
    let shape = &upright.placed.bar.shape;
    upright.from + shape.legs[shape.main].length
}

fn column(lifts: &[(f64, f64, f64)], moment: f64) -> DetailedColumn {
    let ends = [[moment, 0.0], [-moment, 0.0]];
    let lifts = lifts.iter().map(|&(x, y, axial)| lift(rectangle(x, y), 300.0, axial, ends));
    designed(vec![stack("P1", lifts.collect())]).stacks.remove(0)
}

/// For C25 in good bond lb is 37.7 φ.
#[test]
fn compressed_bars_lap_by_lb_and_pulled_ones_by_more() {
    let pressed = column(&[(40.0, 20.0, 500.0); 2], 0.0);
    assert_eq!((pressed.lifts[1].steel.cage.rebar.diameter_mm(), pressed.lifts[1].lap), (10.0, cm(40.0)));
    let lengths: Vec<f64> =
        pressed.lifts.iter().flat_map(|lift| &lift.bars).map(|bars| bars.placed.bar.cut_length.cm()).collect();
    assert_eq!(lengths, [340.0, 297.0]);
    let bent = column(&[(40.0, 20.0, 60.0); 2], 6000.0);
    let (upper, diameter) = (&bent.lifts[1], bent.lifts[1].steel.cage.rebar.diameter());
    assert!(upper.lap > 55.0 * diameter && upper.bars[0].placed.bar.shape.legs.len() == 2, "{upper:?}");
}

#[test]
fn a_tie_has_the_sides_of_the_section_less_its_cover() {
    let found = column(&[(60.0, 20.0, 500.0)], 0.0);
    let (lift, tie) = (&found.lifts[0], &found.lifts[0].hoops[0]);
    let legs: Vec<f64> = tie.bar.shape.legs.iter().map(|leg| leg.length.cm()).collect();
    assert_eq!((legs, tie.count, lift.steel.tie_spacing), (vec![7.0, 14.0, 54.0, 14.0, 54.0, 7.0], 25, cm(12.0)));
}

#[test]
fn every_bar_laps_with_one_from_below_that_is_in_the_concrete() {
    for column in designed(assortment()).stacks {
        for (index, lift) in column.lifts.iter().enumerate() {
            let places = |lift: &DetailedLift, upright: &Upright| -> Vec<Point> {
                upright.which.iter().map(|&bar| lift.steel.profile.place(lift.steel.cage.bars[bar])).collect()
            };
            let (foot, cage) = (lift.steel.levels[0], &lift.steel.cage);
            let starters = column.footing.iter().filter(|_| index == 0).filter_map(|footing| footing.starters.as_ref());
            let below = column.lifts[..index]
                .last()
                .into_iter()
                .flat_map(|below| below.bars.iter().map(move |bars| (below, bars)));
            let rising: Vec<_> = below
                .chain(starters.chain(&lift.dowels).map(|bars| (lift, bars)))
                .filter(|(_, bars)| top(bars) > foot)
                .collect();
            let least_lap = 37.6 * cage.rebar.diameter();
            assert!(rising.iter().all(|(_, bars)| bars.placed.rebar >= cage.rebar && top(bars) >= foot + least_lap));
            let is_anchored = rising.iter().all(|(_, bars)| bars.from <= foot - 0.7 * least_lap);
            assert_eq!(is_anchored, lift.steel.checks.iter().all(|check| check.clause != "9.4.2.5" || check.ok()));
            let rising: Vec<Point> = rising.iter().flat_map(|(lift, bars)| places(lift, bars)).collect();
            let own: Vec<Point> = lift.bars.iter().flat_map(|bars| places(lift, bars)).collect();
            assert_eq!((rising.len(), own.len()), (cage.bars.len(), cage.bars.len()), "{}", column.name);
            assert!(
                own.iter()
                    .all(|bar| rising.iter().any(|other| cm(other.distance(*bar)) <= 5.0 * cage.rebar.diameter()))
            );
        }
    }
}

#[test]
fn a_narrower_lift_stands_on_dowels_and_a_wider_one_is_reported() {
    let found = designed(assortment());
    assert!(!found.stacks[0].lifts[2].dowels.is_empty());
    let overhanging = found.diagnostics.iter().filter(|finding| finding.code == "column-overhangs");
    assert_eq!(overhanging.map(|finding| finding.element.as_deref()).collect::<Vec<_>>(), [Some("P2")]);
}

#[test]
fn each_run_of_the_marks_belongs_to_one_member_and_equal_columns_are_found() {
    let mut stacks = assortment();
    let turned = |lift: &crate::analysis::ColumnLift| {
        let turn = |end: crate::analysis::SectionForces| crate::analysis::SectionForces {
            moment: [-end.moment[1], end.moment[0]],
            shear: [-end.shear[1], end.shear[0]],
            ..end
        };
        let forces =
            vec![crate::analysis::LiftForces { foot: turn(lift.forces[0].foot), head: turn(lift.forces[0].head) }];
        let (outline, levels) = (lift.outline.mapped(|at| at.left() + point(-900.0, 0.0)), [Length::ZERO, cm(300.0)]);
        crate::analysis::ColumnLift { outline, forces, levels, ..lift.clone() }
    };
    stacks.push(stack("P99", stacks[0].lifts.iter().map(turned).collect()));
    let found = designed(stacks);
    let mut seen = std::collections::BTreeSet::new();
    for column in &found.stacks {
        for placed in column
            .lifts
            .iter()
            .flat_map(DetailedLift::placed)
            .chain(column.footing.iter().flat_map(DetailedFooting::placed))
        {
            let run = &found.marks[placed.mark - 1].runs[placed.run];
            assert_eq!(
                (run.bars.len(), &run.bars[0].shape, &run.element[1..]),
                (placed.count, &placed.bar.shape, &column.name[1..])
            );
            assert!(seen.insert((placed.mark, placed.run)));
        }
    }
    assert_eq!(seen.len(), found.marks.iter().map(|mark| mark.runs.len()).sum::<usize>());
    let twins: Vec<_> =
        found.stacks.iter().filter_map(|column| Some((column.same_as?, column.footing.as_ref()?.same_as))).collect();
    assert_eq!(twins, [(0, Some(0))]);
}

#[test]
fn a_lift_taller_than_the_stock_is_lapped() {
    let found = designed(vec![stack("P1", vec![lift(rectangle(80.0, 80.0), 1400.0, 500.0, [[0.0; 2]; 2])])]);
    let [lower, upper] = &found.stacks[0].lifts[0].bars[..] else { panic!() };
    assert!(
        top(lower) <= cm(1200.0)
            && top(upper) == cm(1397.0)
            && top(lower) - upper.from >= 75.0 * lower.placed.rebar.diameter()
    );
}
