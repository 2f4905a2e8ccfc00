use super::bending::{Hooks, lapped};
use super::*;
use crate::geometry::Segment;
use crate::nbr::{Rebar, STOCK_LENGTH};
use crate::project::BendDeduction;
use crate::testing::bar;
use crate::units::*;
use crate::wording::phrase;

fn run(diameter: f64, plan: PlanKind, bars: &[[f64; 3]]) -> (Rebar, Run) {
    let made = |&[first, main, last]: &[f64; 3]| {
        let hooks = if plan == PlanKind::Top { Hooks::Down } else { Hooks::Up };
        let shape = Shape::hooked(bar(diameter), cm(main), [cm(first), cm(last)], hooks);
        Bar { cut_length: shape.cut_length(bar(diameter), BendDeduction::None), shape, line: Segment::default() }
    };
    let (element, place, bars) = ("L1".to_owned(), phrase!("place.lower"), bars.iter().map(made).collect());
    (bar(diameter), Run { element, face: Face::Bottom, plan: Some(plan), role: Role::Span, place, spacing: None, bars })
}

#[test]
fn a_bend_shortens_the_bar_by_the_office_s_rule() {
    // φ16 on a pin of 8: two straights of 20 − 5.6, one of 300 − 11.2, and two quarter circles of radius 4.8.
    let shape = Shape::hooked(bar(16.0), cm(300.0), [cm(20.0); 2], Hooks::Down);
    let rules = [BendDeduction::CentreLine, BendDeduction::TwoDiameters, BendDeduction::None];
    assert_eq!(rules.map(|rule| shape.cut_length(bar(16.0), rule).cm()), [333.0, 334.0, 340.0]);
}

#[test]
fn top_legs_point_down_and_bottom_hooks_up() {
    let tips = |hooks| Shape::hooked(bar(8.0), cm(100.0), [cm(7.0), cm(9.0)], hooks).corners();
    assert_eq!([tips(Hooks::Down)[0].y.round(), tips(Hooks::Down)[3].y.round()], [-7.0, -9.0]);
    assert_eq!([tips(Hooks::Up)[0].y.round(), tips(Hooks::Up)[3].y.round()], [7.0, 9.0]);
}

#[test]
fn lapped_pieces_fit_the_stock_and_cover_the_length() {
    let (legs, lap) = ([cm(10.0), cm(25.0)], cm(75.0));
    for length in (1100..4000).step_by(7).map(|length| cm(f64::from(length))) {
        let pieces = lapped(length, legs, lap);
        let (start, last) = pieces[pieces.len() - 1];
        assert_eq!(pieces.len() == 1, length + legs[0] + legs[1] <= STOCK_LENGTH);
        assert_eq!((pieces[0].0, start + last), (Length::ZERO, length));
        assert!(pieces[0].1 + legs[0] <= STOCK_LENGTH && last + legs[1] <= STOCK_LENGTH);
        assert!(pieces.iter().all(|piece| 3.0 * lap <= piece.1 && piece.1 <= STOCK_LENGTH));
        assert!(pieces.windows(2).all(|pair| pair[0].0 + pair[0].1 - pair[1].0 == lap));
    }
}

#[test]
fn bars_share_a_mark_however_they_are_turned() {
    let found = marks(vec![
        run(8.0, PlanKind::Top, &[[0.0, 150.0, 0.0]]),
        run(8.0, PlanKind::Bottom, &[[5.0, 200.0, 9.0]; 3]),
        run(8.0, PlanKind::Top, &[[9.0, 200.0, 5.0]; 2]),
        run(10.0, PlanKind::Top, &[[9.0, 200.0, 5.0]]),
        run(8.0, PlanKind::Top, &[[5.0, 200.0, 9.0], [5.0, 210.0, 9.0]]),
    ]);
    let summary: Vec<_> = found.iter().map(|mark| (mark.number, mark.count(), mark.variants().len())).collect();
    assert_eq!(summary, [(1, 5, 1), (2, 1, 1), (3, 1, 1), (4, 2, 2)]);
}
