use super::*;
use crate::geometry::{Region, point};
use crate::model::{Slab, Source, Sourced};
use crate::recognise::architecture::tests::house::{Habits, House, cottage};
use crate::testing::assert_near;
use crate::units::*;

/// 1.7 kN/m² by 2.8 m.
const WALL: f64 = 4.76;

/// The frame of [`cottage`], with no beam between its living room and its bedroom.
fn floor() -> Floor {
    let axes = [
        [0.0, 0.0, 850.0, 0.0],
        [0.0, 400.0, 850.0, 400.0],
        [0.0, 650.0, 300.0, 650.0],
        [0.0, 0.0, 0.0, 650.0],
        [300.0, 400.0, 300.0, 650.0],
        [850.0, 0.0, 850.0, 400.0],
    ];
    let mut floor = Floor::default().with_beams(&axes, 14.0, 40.0);
    floor.beams.iter_mut().for_each(|beam| beam.wall_load = Sourced::default());
    let bays = [[7.0, 7.0, 843.0, 393.0], [7.0, 407.0, 293.0, 643.0], [0.0, -130.0, 500.0, -7.0]];
    let slab = |([x0, y0, x1, y1], number): ([f64; 4], u8)| {
        Slab::solid(&format!("L{number}"), Region::rectangle(point(x0, y0), point(x1, y1)), cm(12.0))
    };
    Floor { slabs: bays.into_iter().zip(1..).map(slab).collect(), ..floor }
}

fn load(
    house: &House,
    habits: Habits,
    entry: &FloorEntry,
    floor: &mut Floor,
) -> Result<Vec<&'static str>, &'static str> {
    let found = load_floor(&house.sketch(habits), "arq.dxf".as_ref(), 1.0, entry, &LoadsTable::default(), floor);
    found.map(|findings| findings.iter().map(|finding| finding.code).collect()).map_err(|fault| fault.code)
}

fn on_slab(slab: &Slab) -> f64 {
    slab.loads.lines.iter().map(|wall| (wall.load.dead * cm(wall.line.length())).kn()).sum()
}

fn on_beams(floor: &Floor) -> f64 {
    floor.beams.iter().flat_map(|beam| &beam.line_loads).map(|part| part.total().dead.kn()).sum()
}

#[test]
fn every_wall_reaches_a_beam_or_a_slab_wherever_the_plan_is_drawn() {
    for (turn, cm_per_unit) in [(0.0, 100.0), (0.6, 0.1), (-2.5, 1.0)] {
        let (mut floor, habits) = (floor(), Habits { turn, cm_per_unit, origin: point(3.3e7, -7.4e6), ..Habits::TIDY });
        let codes = load(&cottage(), habits, &FloorEntry::default(), &mut floor).unwrap();
        assert!(codes.contains(&"architecture-fit") && !codes.contains(&"walls-off-floor"), "{codes:?}");
        assert_near(on_slab(&floor.slabs[0]), 3.86 * WALL, 0.001);
        assert_near(floor.slabs[0].loads.lines[0].line.middle().x, 500.0, 1e-4);
        assert_near(on_beams(&floor) + on_slab(&floor.slabs[0]), 37.0 * WALL, 0.001);
        assert_eq!(
            floor.slabs.iter().map(|slab| slab.loads.live.value).collect::<Vec<_>>(),
            [1.5, 2.0, 2.5].map(kn_m2)
        );
    }
}

#[test]
fn a_balcony_has_a_parapet_on_its_three_open_edges() {
    let mut floor = floor();
    load(&cottage(), Habits::TIDY, &FloorEntry::default(), &mut floor).unwrap();
    let (panels, _) = crate::analysis::panels(&floor, &Default::default()).unwrap();
    add_parapets(&mut floor, &panels, &LoadsTable::default()).unwrap();
    let tip = floor.slabs[2].loads.tip.unwrap();
    assert_near(tip.load.dead.kn_m(), 1.7 * 1.1, 1e-9);
    assert_near(tip.load.live.kn_m(), 2.0, 1e-9);
    assert_near(tip.moment.knm_m(), 1.1, 1e-9);
    assert_eq!(floor.slabs[2].loads.lines.len(), 2);
    assert!(floor.slabs[..2].iter().all(|slab| slab.loads.tip.is_none()));
}

#[test]
fn a_parapet_drawn_as_a_wall_is_weighed_once_and_at_its_own_height() {
    let (mut house, mut floor) = (cottage(), floor());
    [[7.5, 0.0, 7.5, -122.5], [7.5, -122.5, 492.5, -122.5], [492.5, -122.5, 492.5, 0.0]]
        .into_iter()
        .for_each(|axis| house.wall(axis, 15.0));
    load(&house, Habits::TIDY, &FloorEntry::default(), &mut floor).unwrap();
    let (panels, _) = crate::analysis::panels(&floor, &Default::default()).unwrap();
    add_parapets(&mut floor, &panels, &LoadsTable::default());
    assert_near(on_slab(&floor.slabs[2]), 4.85 * 1.7 * 1.1 + 2.0 * 1.155 * WALL, 0.001);
    assert_eq!(floor.slabs[2].loads.tip.unwrap().load, crate::nbr::Actions { dead: LineLoad::ZERO, live: kn_m(2.0) });
}

#[test]
fn what_the_formwork_plan_gives_is_not_added_to_or_lowered() {
    let mut floor = floor();
    floor.beams[0].wall_load = Sourced::new(kn_m(6.0), Source::Drawing("parede".into()));
    floor.slabs[1].loads.live = Sourced::new(kn_m2(3.0), Source::Drawing("q = 3".into()));
    let codes = load(&cottage(), Habits::TIDY, &FloorEntry::default(), &mut floor).unwrap();
    assert!(codes.contains(&"walls-already-loaded") && floor.beams[0].line_loads.is_empty());
    assert_eq!(floor.slabs[1].loads.live.value, kn_m2(3.0));
}

#[test]
fn another_building_does_not_fit() {
    let mut house = House::default();
    house.room("SALA", [0.0, 0.0, 1300.0, 180.0]);
    house.room("QUARTO", [0.0, 180.0, 1300.0, 1100.0]);
    assert_eq!(load(&house, Habits::TIDY, &FloorEntry::default(), &mut floor()), Err("architecture-misfit"));
}

#[test]
fn a_turned_plan_that_fits_two_ways_needs_matching_points() {
    let mut house = House::default();
    house.room("SALA", [0.0, 0.0, 350.0, 400.0]);
    house.room("LAVANDERIA", [350.0, 0.0, 500.0, 400.0]);
    let bay = || Floor::framed(&[[0.0, 0.0], [500.0, 0.0], [500.0, 400.0], [0.0, 400.0]]);
    let (habits, mut floor) = (Habits { turn: 1.0, cm_per_unit: 100.0, ..Habits::TIDY }, bay());
    assert_eq!(load(&house, habits, &FloorEntry::default(), &mut floor), Err("architecture-ambiguous"));
    let matching = |at: Point| MatchingPoint { architecture: (habits.place(at) / 100.0).into(), formwork: at.into() };
    let entry = FloorEntry {
        architecture_points: Some([point(0.0, 0.0), point(500.0, 400.0)].map(matching)),
        ..FloorEntry::default()
    };
    load(&house, habits, &entry, &mut floor).unwrap();
    assert_near(floor.slabs[0].loads.lines[0].line.middle().x, 350.0, 1e-6);

    let entry = FloorEntry { architecture_points: Some([point(0.0, 0.0); 2].map(matching)), ..FloorEntry::default() };
    assert_eq!(load(&house, habits, &entry, &mut bay()), Err("architecture-points-close"));
}
