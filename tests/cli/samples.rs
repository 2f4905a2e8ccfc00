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
    pair(0.0, 720.0).iter().for_each(|&(from, to)| plan.beam((from, 560.0), (to, 560.0), 19.0, 60.0));
    plan.beam((720.0, 420.0), (980.0, 420.0), 14.0, 40.0);
    pair(0.0, 330.0).iter().for_each(|&(from, to)| plan.beam((from, 350.0), (to, 350.0), 14.0, 40.0));
    plan.beam((0.0, 0.0), (WIDTH, 0.0), 19.0, 60.0);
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

/// Bays of the block in `samples/building`, drawn from `origin`. The stair's is the middle one at the back, and the
/// columns are this `long`.
fn block(title: &str, origin: (f64, f64), xs: &[f64], ys: &[f64], long: f64) -> Plan {
    const STAIR: (f64, f64) = (480.0, 460.0);
    let at = |x: f64, y: f64| (origin.0 + x, origin.1 + y);
    let ((left, right), (front, back)) = ((xs[0], xs[xs.len() - 1]), (ys[0], ys[ys.len() - 1]));
    let mut plan = Plan::default();
    ys.iter().rev().for_each(|&y| plan.beam(at(left, y), at(right, y), 19.0, 55.0));
    xs.iter().for_each(|&x| plan.beam(at(x, front), at(x, back), 19.0, 55.0));
    for (&y, row) in ys.iter().rev().zip(0..) {
        for &x in xs {
            // The gables' columns lie along x and the others along y, so that there are frames both ways.
            let place = [0.0, 480.0, 800.0, 1280.0].iter().position(|&line| line == x).unwrap();
            let (wide, deep) = if place % 3 == 0 { (long, 25.0) } else { (25.0, long) };
            plan.named_column(4 * row + place + 1, at(x, y), wide, deep);
        }
    }
    for (row, bay) in ys.windows(2).rev().flat_map(|row| xs.windows(2).map(move |bay| (row, bay))) {
        if (bay[0], row[0]) == STAIR && xs.len() > 2 {
            plan.cross(at(bay[0] + 9.5, row[0] + 9.5), at(bay[1] - 9.5, row[1] - 9.5));
        } else {
            plan.slab(at((bay[0] + bay[1]) / 2.0, (row[0] + row[1]) / 2.0), 12.0);
        }
    }
    plan.dimensions(&Vec::from_iter(xs.iter().map(|&x| at(x, 0.0).0)), origin.1 + back + 100.0);
    plan.title(title, at(left, front - 150.0));
    plan
}

#[test]
fn the_samples_are_what_this_file_draws() {
    let (xs, ys) = ([0.0, 480.0, 800.0, 1280.0], [0.0, 460.0, 900.0]);
    for (file, plan) in [
        ("small/plan.dxf", small()),
        ("apartment/plan.dxf", apartment()),
        ("house/architect.dxf", crate::architect::house()),
        ("building/first.dxf", block("FÔRMA DO PRIMEIRO PAVIMENTO", (0.0, 0.0), &xs, &ys, 50.0)),
        ("building/typical.dxf", block("FÔRMA DO PAVIMENTO TIPO", (2000.0, 0.0), &xs, &ys, 40.0)),
        ("building/roof.dxf", block("FÔRMA DA COBERTURA", (4000.0, 150.0), &xs, &ys, 40.0)),
        ("building/tank.dxf", block("FÔRMA DO RESERVATÓRIO", (-480.0, -460.0), &xs[1..3], &ys[1..], 30.0)),
    ] {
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
    assert!(!results["diagnostics"].to_string().contains("flexible-beams"));
}
