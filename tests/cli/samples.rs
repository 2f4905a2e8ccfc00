//! The drawings in `samples/` are drawn here. `REDRAW_SAMPLES=1 cargo test samples` writes them again.

use crate::drafter::{Plan, grid};
use crate::job::{Job, sample};

/// Two rooms and a balcony.
pub fn small() -> Plan {
    let mut plan = grid(&[0.0, 420.0, 760.0], &[0.0, 480.0], 11.0);
    plan.free_edge(&[(0.0, -15.0), (0.0, -120.0), (420.0, -120.0), (420.0, -15.0)]);
    plan.slab((240.0, -65.0), 11.0);
    plan.dimensions(&[0.0, 420.0, 760.0], 570.0);
    plan.title("FÔRMA DO PAVIMENTO SUPERIOR", (0.0, -230.0));
    plan
}

/// Two flats, mirrored about a core of stair, hall and lift.
fn apartment() -> Plan {
    const WIDTH: f64 = 1700.0;
    let both = |x: f64| [x, WIDTH - x];
    let pair = |from: f64, to: f64| [(from, to), (WIDTH - to, WIDTH - from)];
    let mut plan = Plan::default();

    plan.beam((0.0, 920.0), (WIDTH, 920.0), 19.0, 50.0);
    plan.beam((720.0, 700.0), (980.0, 700.0), 14.0, 40.0);
    pair(0.0, 720.0).iter().for_each(|&(from, to)| plan.beam((from, 560.0), (to, 560.0), 19.0, 50.0));
    plan.beam((720.0, 420.0), (980.0, 420.0), 14.0, 40.0);
    pair(0.0, 330.0).iter().for_each(|&(from, to)| plan.beam((from, 350.0), (to, 350.0), 14.0, 40.0));
    plan.beam((0.0, 0.0), (WIDTH, 0.0), 19.0, 50.0);
    let axes = [0.0, 330.0, 720.0, 980.0, 1370.0, WIDTH];
    axes.iter().for_each(|&x| plan.beam((x, 0.0), (x, 920.0), 19.0, 60.0));
    for (y, wide, deep) in [(920.0, 40.0, 19.0), (560.0, 19.0, 50.0), (0.0, 40.0, 19.0)] {
        for x in axes {
            // Corner columns keep the facade's face.
            let inset = (wide - 19.0) / 2.0;
            plan.column((f64::clamp(x, inset, WIDTH - inset), y), wide, deep);
        }
    }

    for (x, y, thickness) in
        [(165.0, 740.0, 10.0), (525.0, 740.0, 10.0), (165.0, 455.0, 10.0), (165.0, 175.0, 10.0), (525.0, 280.0, 12.0)]
    {
        both(x).iter().for_each(|&x| plan.slab((x, y), thickness));
    }
    plan.slab((850.0, 590.0), 10.0);
    for (from, to) in pair(330.0, 720.0) {
        plan.free_edge(&[(from, -9.5), (from, -135.0), (to, -135.0), (to, -9.5)]);
        plan.slab(((from + to) / 2.0, -70.0), 12.0);
    }
    pair(600.0, 660.0).iter().for_each(|&(from, to)| plan.opening((from, 830.0), (to, 870.0)));
    plan.cross((729.5, 9.5), (970.5, 413.0));
    plan.cross((729.5, 707.0), (970.5, 910.5));
    plan.dimensions(&axes, 1010.0);
    plan.title("FÔRMA DO PAVIMENTO TIPO", (0.0, -250.0));
    plan
}

#[test]
fn the_samples_are_what_this_file_draws() {
    for (file, plan) in [("small/plan.dxf", small()), ("apartment/plan.dxf", apartment())] {
        let drawn = plan.dxf();
        if std::env::var_os("REDRAW_SAMPLES").is_some() {
            std::fs::write(sample(file), &drawn).unwrap();
        }
        assert!(std::fs::read(sample(file)).unwrap() == drawn, "{file} is out of date");
    }
}

#[test]
fn the_apartment_is_read_whole_and_passes_every_check() {
    let job = Job::empty();
    job.run(&["design", sample("apartment/armador.toml").to_str().unwrap()]).exits(0);
    let results = job.results();
    let count = |members: &str| results["floors"][0][members].as_array().unwrap().len();
    assert_eq!([count("slabs"), count("beams"), count("columns")], [13, 14, 18]);
}
