use proptest::prelude::*;

use super::scheme::Scheme;
use crate::geometry::{Region, difference, offset, point};
use crate::model::Floor;
use crate::recognise::architecture::tests::architecture;
use crate::recognise::architecture::tests::house::{Habits, House, cottage};
use crate::testing::{assert_near, seeded};

fn laid_out(house: &House) -> Floor {
    Scheme::lay_out(&architecture(house, Habits::TIDY)).unwrap().floor()
}

fn area(regions: &[Region]) -> f64 {
    regions.iter().map(Region::area).sum()
}

#[test]
fn a_balcony_cantilevers_and_a_deep_porch_has_columns() {
    let floor = laid_out(&cottage());
    let balcony = floor.slabs.iter().find(|slab| slab.clear.contains(point(250.0, -60.0))).unwrap();
    assert_near(balcony.clear.area(), 515.0 * 123.0, 0.01);
    assert!(floor.frame_outlines().iter().all(|member| member.bounds().min.y > -10.0));

    let mut house = House::default();
    house.room("SALA", [0.0, 0.0, 450.0, 400.0]);
    house.room("QUARTO", [450.0, 0.0, 800.0, 400.0]);
    house.balcony(-7.5, 457.5, 300.0);
    assert_eq!(laid_out(&house).columns.iter().filter(|column| column.outline.centroid().y < -250.0).count(), 2);
}

#[test]
fn a_hall_with_no_inner_walls_is_cut_into_slabs_of_sensible_span() {
    let mut house = House::default();
    house.room("LOJA", [0.0, 0.0, 1400.0, 750.0]);
    house.room("DEPÓSITO", [1400.0, 0.0, 1700.0, 750.0]);
    let floor = laid_out(&house);
    assert!(floor.slabs.iter().all(|slab| super::bays::width(&slab.clear) <= 560.0));
    assert_eq!(
        area(&difference(
            &floor.columns.iter().map(|column| column.outline.clone()).collect::<Vec<_>>(),
            &house.solids()
        )),
        0.0
    );
}

#[test]
fn a_stair_is_left_open_between_beams() {
    let mut house = cottage();
    house.room("ESCADA", [300.0, 400.0, 550.0, 650.0]);
    let floor = laid_out(&house);
    assert_near(area(&floor.voids), 236.0 * 236.0, 0.01);
    assert!(floor.slabs.iter().all(|slab| !slab.clear.contains(point(425.0, 525.0))));
}

#[test]
fn a_courtyard_in_the_middle_has_no_slab() {
    let mut house = House::default();
    for (row, column) in (0..3).flat_map(|row| (0..3).map(move |column| (f64::from(row), f64::from(column)))) {
        let name = if (row, column) == (1.0, 1.0) { "JARDIM" } else { "QUARTO" };
        house.room(name, [350.0 * column, 300.0 * row, 350.0 * (column + 1.0), 300.0 * (row + 1.0)]);
    }
    let floor = laid_out(&house);
    assert_eq!(floor.slabs.len(), 8);
    assert!(floor.slabs.iter().all(|slab| !slab.clear.contains(point(525.0, 450.0))));
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn any_house_is_covered_and_hides_its_columns(house in House::any(), turn in prop_oneof![Just(0.0), 0.1..6.2]) {
        let habits = Habits { turn, ..Habits::TIDY };
        let floor = Scheme::lay_out(&architecture(&house, habits)).unwrap().floor();
        let placed = |regions: &[Region]| regions.iter().map(|region| region.mapped(|at| habits.place(at))).collect::<Vec<_>>();
        let concrete: Vec<Region> = floor.slabs.iter().map(|slab| slab.clear.clone()).chain(floor.frame_outlines()).collect();
        prop_assert!(area(&difference(&placed(&house.footprint), &concrete)) < 0.005 * area(&house.footprint));
        let columns: Vec<Region> = floor.columns.iter().map(|column| column.outline.clone()).collect();
        prop_assert!(area(&difference(&columns, &offset(&placed(&house.solids()), 3.0))) < 0.03 * area(&columns));
        prop_assert!((3.5e4..16e4).contains(&(area(&house.footprint) / columns.len() as f64)));
    }
}
