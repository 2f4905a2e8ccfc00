use std::f64::consts::FRAC_PI_2;

use super::*;

/// Each line load's kN/m and length, slab by slab.
fn lines(read: &Read) -> Vec<Vec<[f64; 2]>> {
    let of =
        |slab: &Slab| slab.loads.lines.iter().map(|it| [it.load.dead.kn_m(), it.line.length()].map(tidy)).collect();
    read.floor.slabs.iter().map(of).collect()
}

#[test]
fn each_wall_takes_the_load_written_along_it() {
    let walls = Sheet::new().line([[100.0, 0.0], [100.0, 150.0]]).line([[100.0, 150.0], [300.0, 150.0]]);
    let level = walls.text("de parede", [160.0, 160.0]).text("250 kgf/m", [160.0, 138.0]);
    let read =
        level.turned_text("5,5 kN/m", [88.0, 15.0], FRAC_PI_2).turned_text("PAREDE", [112.0, 15.0], FRAC_PI_2).read();
    assert_eq!((lines(&read), read.warnings()), (vec![vec![[2.5, 200.0], [5.5, 150.0]], vec![], vec![]], vec![]));
}

#[test]
fn a_wall_across_two_slabs_loads_each_once() {
    let labelled_twice = Sheet::new().text("alv. 0,4 tf/m", [200.0, 210.0]).text("alv. 0,4 tf/m", [450.0, 210.0]);
    let read = labelled_twice.line([[150.0, 200.0], [620.0, 200.0]]).read();
    assert_eq!(lines(&read), [vec![[4.0, 250.0]], vec![[4.0, 200.0]], vec![]]);
}

#[test]
fn a_load_along_a_beam_or_in_a_note_is_the_beams() {
    let along = Sheet::new().line([[0.0, 0.0], [400.0, 0.0]]).text("parede 600 kgf/m", [100.0, 12.0]).read();
    for read in
        [along, notes(&["Peso de alvenaria sobre as vigas: 6 kN/m"]), notes(&["Carga de parede na V1 = 6 kN/m"])]
    {
        assert_eq!((tidy(read.floor.beams[0].wall_load.value.kn_m()), read.warnings()), (6.0, vec![]));
        assert!(lines(&read).concat().is_empty());
    }
}

#[test]
fn a_load_with_nothing_to_stand_on_is_a_warning() {
    for words in ["parede 5 kN/m", "P = 800 kgf", "300 kgf/m²"] {
        assert_eq!(Sheet::new().text(words, [100.0, 200.0]).read().warnings(), ["note-load-unplaced"], "{words}");
    }
}
