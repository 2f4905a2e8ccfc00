pub mod house;

use proptest::prelude::*;

use super::vocabulary::{meanings, purpose, written_area};
use super::*;
use crate::geometry::{Region, difference, point, union};
use crate::nbr::Purpose;
use crate::testing::{assert_near, seeded};
use house::{Habits, House, Layers, cottage};

pub fn architecture(house: &House, habits: Habits) -> Architecture {
    read(&house.sketch(habits), "arq.dxf".as_ref(), None, &[]).unwrap().plans.swap_remove(0).architecture
}

fn length(architecture: &Architecture) -> f64 {
    architecture.walls.iter().map(|wall| wall.axis.length()).sum()
}

fn purpose_at(architecture: &Architecture, x: f64, y: f64) -> Option<Purpose> {
    architecture.spaces.iter().find(|space| space.region.contains(point(x, y)))?.room_at(point(x, y))?.purpose
}

#[test]
fn walls_run_on_through_doors_and_windows_and_the_sofa_is_none() {
    for layers in [Layers::Named, Layers::Numbered, Layers::One] {
        let found = architecture(&cottage(), Habits { layers, ..Habits::TIDY });
        assert_eq!(found.walls.len(), 7, "{layers:?}: {:?}", found.walls);
        assert_near(length(&found), 850.0 + 850.0 + 300.0 + 650.0 + 250.0 + 400.0 + 400.0, 1e-3);
        assert!(found.walls.iter().all(|wall| wall.thickness.cm() == 15.0));
        let open: f64 = found.walls.iter().flat_map(|wall| &wall.openings).map(|[from, to]| to - from).sum();
        assert_near(open, 80.0 + 80.0 + 300.0 + 150.0 + 100.0, 0.01);
    }
}

#[test]
fn rooms_are_found_by_name_and_a_balcony_by_its_edge() {
    let found = architecture(&cottage(), Habits::TIDY);
    let places = [(250.0, 200.0), (700.0, 100.0), (150.0, 500.0), (100.0, -100.0), (600.0, 500.0)];
    let wanted = [Purpose::Dwelling, Purpose::Dwelling, Purpose::Service, Purpose::Balcony].map(Some);
    assert_eq!(places.map(|(x, y)| purpose_at(&found, x, y))[..], [&wanted[..], &[None]].concat());
}

#[test]
fn names_are_read_however_they_are_spelt() {
    let of_a_home = |name: &str| purpose(&meanings(name), 1, true);
    for (names, wanted) in [
        (
            &["SANTÁRIO", "Ciculação", "W.C.", "BWC SERVIÇO", "dorm. 02", "ESTAR/JANTAR", "HALL"][..],
            Some(Purpose::Dwelling),
        ),
        (&["A.S.", "LAVANDEIRA", "Área de Serviso", "COZINHA/SERVIÇO"], Some(Purpose::Service)),
        (&["VARAMDA", "Sacada da suíte"], Some(Purpose::Balcony)),
        (&["HALL DO ELEVADOR", "CORREDOR COMUM"], Some(Purpose::CommonArea)),
        (&["SALA DE AULA"], Some(Purpose::Classroom)),
        (&["VALA", "P1", "PROJ. VARANDA", "PLANTA DA GARAGEM", "12,50 m²", ""], None),
    ] {
        names.iter().for_each(|name| assert_eq!(of_a_home(name), wanted, "{name}"));
    }
    assert_eq!(purpose(&meanings("HALL"), 4, true), Some(Purpose::CommonArea));
    assert_eq!(["A = 12,50 m²", "8.1M2", "12,50"].map(written_area), [Some(12.5), Some(8.1), None]);
}

#[test]
fn a_wide_gap_with_nothing_drawn_in_it_is_no_wall() {
    let mut house = cottage();
    house.gap([500.0, 60.0, 500.0, 340.0]);
    house.sofa(600.0, 100.0);
    let found = architecture(&house, Habits::TIDY);
    assert!(found.walls.iter().all(|wall| wall.axis.distance(point(500.0, 270.0)) > 50.0));
}

#[test]
fn the_ground_inside_a_plots_walls_is_no_room() {
    let mut house = cottage();
    for axis in [
        [-150.0, -500.0, 1100.0, -500.0],
        [1100.0, -500.0, 1100.0, 900.0],
        [-150.0, 900.0, 1100.0, 900.0],
        [-150.0, -500.0, -150.0, 900.0],
    ] {
        house.wall(axis, 15.0);
    }
    let area: f64 = architecture(&house, Habits::TIDY).spaces.iter().map(|space| space.region.area()).sum();
    assert_near(area, 850.0 * 400.0 + 300.0 * 250.0 + 500.0 * 122.5, 0.01);
}

#[test]
fn plans_on_one_sheet_are_told_apart_by_their_titles() {
    let (mut ground, mut upper) = (cottage(), House::default());
    ground.name("PLANTA TÉRREO", 400.0, -300.0);
    upper.room("SUÍTE", [0.0, 0.0, 500.0, 400.0]);
    upper.room("BANHO", [500.0, 0.0, 700.0, 400.0]);
    upper.name("PAVIMENTO SUPERIOR", 400.0, -300.0);
    let mut sketch = ground.sketch(Habits::TIDY);
    upper.draw(Habits { origin: point(1500.0, 0.0), ..Habits::TIDY }, &mut sketch);
    let file = Path::new("arq.dxf");
    let reading = read(&sketch, file, None, &[]).unwrap();
    assert_eq!(reading.plans[0].title(), Some("PLANTA TÉRREO"));
    assert_eq!(reading.asked_for(Some("superior"), file).unwrap()[0].architecture.walls.len(), 5);
    assert_eq!(reading.asked_for(Some("ático"), file).unwrap_err().code, "no-such-view");
}

#[test]
fn a_stair_in_a_living_room_is_found_by_its_treads() {
    let mut house = cottage();
    (0..9).map(|tread| 580.0 + 28.0 * f64::from(tread)).for_each(|x| house.edge(&[[x, 302.5], [x, 392.5]]));
    house.name("SOBE", 550.0, 350.0);
    let stairs = architecture(&house, Habits::TIDY).stairs;
    assert!(stairs.len() == 1 && stairs[0].contains(point(700.0, 350.0)) && !stairs[0].contains(point(700.0, 250.0)));
}

#[test]
fn a_layers_name_is_only_a_hint() {
    for layer in ["FIRST-FLOOR-WALLS", "LAYOUT", "xref$0$ALV"] {
        let mut sketch = cottage().sketch(Habits::TIDY);
        sketch.pens[0].layer = layer.into();
        assert_eq!(
            read(&sketch, "arq.dxf".as_ref(), None, &[]).unwrap().plans[0].architecture.walls.len(),
            7,
            "{layer}"
        );
    }
}

#[test]
fn furniture_alone_is_no_walls() {
    let mut house = House::default();
    (0..6).for_each(|sofa| house.sofa(150.0 * f64::from(sofa), 0.0));
    for layers in [Layers::Named, Layers::One] {
        let sketch = house.sketch(Habits { layers, ..Habits::TIDY });
        assert_eq!(read(&sketch, "arq.dxf".as_ref(), None, &[]).unwrap_err().code, "no-walls");
        assert_eq!(recognised(&sketch), None);
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn any_house_in_any_habits_gives_its_walls_and_its_rooms(house in House::any(), habits in Habits::any()) {
        let found = architecture(&house, habits).mapped(|at| (at - habits.origin).rotated(-habits.turn));
        let area = |regions: &[Region]| regions.iter().map(Region::area).sum::<f64>();
        let (drawn, walls) = (house.solids(), found.walls.iter().map(Masonry::outline).collect::<Vec<_>>());
        prop_assert!(area(&difference(&drawn, &walls)) < 0.03 * area(&drawn));
        let indoors: Vec<Region> = found.spaces.iter().filter(|space| !space.is_only(Purpose::is_railed)).map(|space| space.region.clone()).collect();
        prop_assert!((area(&indoors) / area(&union(&house.footprint)) - 1.0).abs() < 0.01);
    }
}
