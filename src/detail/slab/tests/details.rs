use super::*;
use crate::geometry::{Region, difference, point};
use crate::model::examples::{balcony, bay, overhang, row};
use crate::model::{Restraint, SlabKind};
use crate::nbr::{self, Bond};
use crate::testing::bar;
use crate::wording::Value;

const X: Point = point(1.0, 0.0);
const Y: Point = point(0.0, 1.0);

fn rectangle(width: f64, depth: f64) -> Floor {
    Floor::framed(&[[0.0, 0.0], [width, 0.0], [width, depth], [0.0, depth]])
}

fn thicken(floor: &mut Floor, slab: &str, thickness: f64) {
    floor.slabs.iter_mut().find(|known| known.name == slab).unwrap().thickness = cm(thickness);
}

#[test]
fn every_remedy_passes_when_it_is_applied_and_analysed_again() {
    let (mut thin, mut heavy, mut long) = (balcony(), row(), rectangle(750.0, 700.0));
    thin.slabs.iter_mut().for_each(|slab| slab.thickness = cm(8.0));
    heavy.slabs.iter_mut().for_each(|slab| slab.loads.finishes.value = kn_m2(18.0));
    long.slabs[0].loads.live.value = kn_m2(4.0);
    for mut floor in [thin, heavy, long] {
        let found = detailed(&floor);
        let failed: Vec<&Check> = found.design.checks.iter().filter(|check| !check.ok()).collect();
        assert!(!failed.is_empty());
        for check in failed {
            let remedy = check.remedy.as_ref().unwrap();
            let Value::Number(thickness) = remedy.values[0].1 else { panic!("{remedy:?}") };
            thicken(&mut floor, &check.element, thickness);
            let Some((_, Value::List(others))) = remedy.values.get(1) else { continue };
            for other in others {
                let Value::Phrase(other) = other else { panic!("{other:?}") };
                let [(_, Value::Text(slab)), (_, Value::Number(h))] = &other.values[..] else { panic!("{other:?}") };
                thicken(&mut floor, slab, *h);
            }
        }
        assert_eq!(detailed(&floor).failures(), [] as [&Check; 0]);
    }
}

#[test]
fn a_cantilever_s_bars_reach_its_tip_and_as_far_behind() {
    let found = detailed(&balcony());
    let bars: Vec<&Bar> = found.with_role(Role::Cantilever).flat_map(|run| &run.bars).collect();
    assert!(bars.len() > 35);
    for bounds in bars.iter().map(|bar| bar.line.bounds()) {
        assert!((941.5..=942.6).contains(&bounds.max.x) && bounds.min.x < 815.0 - 130.0, "{bounds:?}");
    }
    assert_eq!(found.with_role(Role::Hairpin).count(), 3);
}

#[test]
fn a_cantilever_is_anchored_in_a_joist_slab_and_twists_its_beam_with_nothing_behind_it() {
    let mut floor = rectangle(400.0, 400.0).with_slab(bay([400.0, 0.0, 500.0, 400.0]), 12.0);
    floor.slabs[0].kind = SlabKind::Ribbed(Default::default());
    let found = detailed(&floor);
    assert!(
        found.failures().is_empty() && found.force_across(Face::Top, cut(point(310.0, 200.0), Y, 100.0)) > kn(70.0)
    );

    floor.slabs.remove(0);
    let found = detailed(&floor);
    assert!(found.design.diagnostics.iter().any(|finding| finding.code == "twisted-beam"));
    assert!(found.with_role(Role::Cantilever).all(|run| run.bars[0].shape.legs.iter().all(|leg| leg.length > cm(6.0))));
}

#[test]
fn an_overhang_s_corner_has_top_bars_both_ways_and_enough_beside_it() {
    let found = detailed(&overhang());
    let top = |x, y, along| found.force_across(Face::Top, cut(point(x, y), along, 90.0));
    let plain = top(250.0, 400.0, X);
    assert!(top(550.0, 420.0, X) > 0.8 * plain && top(520.0, 450.0, Y) > 0.8 * plain);
    // The square of 100 weighs 5.5 kN. Half of it hangs on each arm, 50 cm out, on top of that arm's own moment.
    let (hung, lever) = (1.4 * 1.35 * kn(5.5) * cm(50.0) / 2.0, cm(8.5));
    for beside in [cut(point(475.0, 400.0), X, 50.0), cut(point(500.0, 375.0), Y, 50.0)] {
        assert!(found.force_across(Face::Top, beside) * lever >= 2.0 * hung);
    }
}

#[test]
fn only_a_large_panel_needs_twisting_steel() {
    let mut large = rectangle(600.0, 600.0);
    large.slabs[0].thickness = cm(15.0);
    assert_eq!(detailed(&large).with_role(Role::Corner).count(), 8);
    assert_eq!(detailed(&rectangle(300.0, 300.0)).with_role(Role::Corner).count(), 0);
}

#[test]
fn the_steel_that_an_opening_cuts_is_replaced_beside_it() {
    let (mut floor, opening) = (rectangle(500.0, 400.0), bay([200.0, 150.0, 300.0, 230.0]));
    floor.slabs[0].clear = difference(&[floor.slabs[0].clear.clone()], std::slice::from_ref(&opening)).remove(0);
    floor.slabs[0].openings = vec![opening];
    let found = detailed(&floor);
    for along in [X, Y] {
        let [through, clear] =
            [0.0, 110.0].map(|offset| cut(point(250.0, 190.0) + along.left() * offset, along, 700.0));
        let mesh =
            found.with_role(Role::Span).flat_map(|run| &run.bars).filter(|bar| bar.line.crossing(clear, 0.0).is_some());
        let layer = found.design.steel[0].as_ref().unwrap().bottom
            [usize::from(found.panels[0].directions[0].cross(along).abs() < 0.5)];
        let whole = mesh.count() as f64 * layer.rebar.area() * layer.rebar.steel().fyd();
        assert!(found.force_across(Face::Bottom, through) >= whole);
    }
}

#[test]
fn top_bars_run_right_across_a_narrow_slab() {
    let lines = [0.0, 400.0, 530.0, 930.0];
    let mut floor = Floor::default().with_beams(&[400.0, 0.0].map(|y| [0.0, y, 930.0, y]), 15.0, 45.0).with_beams(
        &lines.map(|x| [x, 0.0, x, 400.0]),
        15.0,
        45.0,
    );
    for pair in lines.windows(2) {
        floor = floor.with_slab(bay([pair[0], 0.0, pair[1], 400.0]), 10.0);
    }
    let found = detailed(&floor);
    let [run] = found.with_role(Role::Continuity).collect::<Vec<_>>()[..] else { panic!("not one run") };
    assert!(run.bars.iter().all(|bar| bar.line.bounds().min.x < 300.0 && bar.line.bounds().max.x > 630.0));
}

#[test]
fn staggering_saves_steel_and_keeps_all_of_it_over_the_support() {
    let [plain, staggered] = [false, true].map(|stagger| {
        detailed_by(&balcony(), &AnalysisTable::default(), &Criteria { stagger, ..Criteria::default() })
    });
    assert!(staggered.mass() < 0.99 * plain.mass());
    for x in [360.0, 400.0, 440.0] {
        let [all, kept] =
            [&plain, &staggered].map(|found| found.force_across(Face::Top, cut(point(x, 370.0), Y, 740.0)));
        assert!((kept / all - 1.0).abs() < 1e-9);
    }
}

#[test]
fn bars_longer_than_the_stock_are_lapped() {
    let floor = rectangle(1500.0, 250.0);
    let found = detailed_by(
        &floor,
        &AnalysisTable::default(),
        &Criteria { slab_diameters: vec![bar(6.3)], ..Criteria::default() },
    );
    assert!(found.bars().all(|(_, _, bar)| bar.cut_length <= nbr::STOCK_LENGTH));
    let long: Vec<_> =
        found.with_role(Role::Span).map(|run| run.bars[0].line.bounds()).filter(|bar| bar.size().x > 1.0).collect();
    let [one, other] = long[..] else { panic!("not two pieces") };
    let lap = one.max.x.min(other.max.x) - one.min.x.max(other.min.x);
    let usage = found.design.steel[0].as_ref().unwrap().bottom[1].usage();
    assert!(lap >= 2.0 * usage * nbr::basic_anchorage(bar(6.3), floor.materials.concrete(), Bond::Good).cm());
    assert!(one.joined(other).size().x >= 1508.0);
}

#[test]
fn an_l_slab_has_top_bars_round_its_re_entrant_corner_and_diagonals_across_it() {
    let corners = [[0.0, 0.0], [700.0, 0.0], [700.0, 350.0], [350.0, 350.0], [350.0, 700.0], [0.0, 700.0]];
    let found = detailed(&Floor::framed(&corners));
    let inside = Region::rectangle(point(280.0, 280.0), point(340.0, 340.0));
    for side in inside.sides() {
        assert!(found.force_across(Face::Top, side) > kn(60.0));
    }
    assert!(
        found
            .with_role(Role::Trimming)
            .any(|run| (run.bars[0].line.direction().dot(X).abs() - 0.5_f64.sqrt()).abs() < 0.01)
    );
}

#[test]
fn edge_bars_turn_down_in_the_beam_even_with_a_joist_slab_beyond_it() {
    let mut floor = row();
    floor.slabs[1].kind = SlabKind::Ribbed(Default::default());
    floor.slabs[2].edge_overrides = [("V5".to_owned(), Restraint::Supported)].into();
    let found = detailed(&floor);
    let v5 = cut(point(480.0, 200.0), Y, 400.0);
    let over = found.bars().filter(|(_, run, bar)| run.face == Face::Top && bar.line.crossing(v5, 0.0).is_some());
    let bars: Vec<&Bar> = over.map(|(_, _, bar)| bar).collect();
    assert!(bars.len() > 10);
    for bar in bars {
        assert!(
            bar.line.bounds().min.x >= 472.5 + 2.99
                && bar.shape.legs.iter().any(|leg| (10.0..40.0).contains(&leg.length.cm()))
        );
    }
}

#[test]
fn a_fixed_edge_s_bars_loop_back_where_the_support_is_too_shallow_for_their_leg() {
    let mut floor = rectangle(400.0, 400.0);
    floor.beams[0].pieces[0].height = cm(12.0);
    floor.slabs[0].loads.live.value = kn_m2(4.0);
    floor.slabs[0].edge_overrides = [("V1".to_owned(), Restraint::Fixed)].into();
    let found = detailed_by(
        &floor,
        &AnalysisTable::default(),
        &Criteria { slab_diameters: vec![bar(8.0)], ..Criteria::default() },
    );
    assert!(found.check("L1", "check.slab.top-anchorage").ok());
    let (_, _, looped) = found.bars().find(|(_, _, bar)| bar.shape.legs.len() == 4).unwrap();
    assert!(looped.shape.corners().iter().all(|corner| (-7.01..0.01).contains(&corner.y)));
}
