//! Times `armador design`, with every document, on floors of 100 and 1 024 slabs that are all different, by both
//! methods, and on 20 storeys of 100 slabs; and an edit in `armador serve` on the first.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/cli/serve/client.rs"]
mod client;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/cli/drafter.rs"]
mod drafter;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/cli/job.rs"]
mod job;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const RUNS: usize = 5;

/// Bays that grow from 4 m to 7 m along x, and from 3.4 m to 6.4 m along y.
fn uneven(bays: u32, thickness: f64, column: [f64; 2]) -> drafter::Plan {
    let lines = |first: f64| -> Vec<f64> {
        (0..=bays).map(f64::from).map(|line| (first * line + 150.0 * line * line / f64::from(bays)).round()).collect()
    };
    drafter::grid_on(&lines(400.0), &lines(337.0), thickness, column)
}

fn design(folder: &Path, input: &str) -> Duration {
    let started = Instant::now();
    let mut call = Command::new(env!("CARGO_BIN_EXE_armador"));
    let status = call.args(["design", input]).current_dir(folder).stdout(Stdio::null()).stderr(Stdio::null()).status();
    assert!(matches!(status.expect("the program runs").code(), Some(0 | 1)), "the plan was refused");
    started.elapsed()
}

fn main() -> std::io::Result<()> {
    let folder = tempfile::tempdir()?;
    for bays in [10, 32] {
        std::fs::write(folder.path().join("plan.dxf"), uneven(bays, 13.0, [19.0, 30.0]).dxf())?;
        for method in ["panels", "floor"] {
            let project = format!("[analysis]\nmethod = '{method}'\n[[floor]]\ndrawing = 'plan.dxf'\n");
            std::fs::write(folder.path().join("armador.toml"), project)?;
            let best = (0..RUNS).map(|_| design(folder.path(), "armador.toml")).min().unwrap_or_default();
            println!("{:>5} slabs, {method}: {:.3} s, the best of {RUNS} runs", bays * bays, best.as_secs_f64());
        }
    }
    edit();
    storeys(folder.path())
}

/// From the request to the last byte of the new design.
fn edit() {
    let job = job::Job::of(uneven(10, 13.0, [19.0, 30.0]));
    let served = client::Served::start(&job, &["plan.dxf"]);
    let timed = |run: usize| {
        let started = Instant::now();
        assert_eq!(served.set("floor.0.slab.L1.thickness", (14 + run).into()).status, 200);
        started.elapsed()
    };
    let best = (0..RUNS).map(timed).min().unwrap_or_default();
    println!("an edit on 100 slabs: {:.3} s, the best of {RUNS} runs", best.as_secs_f64());
}

/// One floor alone, then as a building with wind, columns and footings.
fn storeys(folder: &Path) -> std::io::Result<()> {
    const STOREYS: u32 = 20;
    const SITE: &str = "[wind]\nv0 = 35\ncategory = 'IV'\ndrag = 1.2\n[soil]\npressure = 1\n";
    let floor = |number: u32| format!("[[floor]]\nname = '{number}'\ndrawing = '{number}.dxf'\n");
    for number in 0..STOREYS {
        let side = 80.0 - 10.0 * f64::from(number / 5);
        std::fs::write(folder.join(format!("{number}.dxf")), uneven(10, 13.0, [side; 2]).dxf())?;
    }
    let each: String = (0..STOREYS).map(|number| floor(number) + "height = 300\n").collect();
    let mut alone = None;
    for (name, project) in [
        ("one floor", floor(0)),
        ("20 storeys of it", format!("{SITE}{}height = 300\nrepeat = {STOREYS}\n", floor(0))),
        ("20 floors, each from its own drawing", format!("{SITE}{each}")),
    ] {
        std::fs::write(folder.join("armador.toml"), format!("[concrete]\nfck = 40\n{project}"))?;
        let best = (0..RUNS).map(|_| design(folder, "armador.toml")).min().unwrap_or_default().as_secs_f64();
        println!("{name}: {best:.3} s, {:.1} times one floor", best / *alone.get_or_insert(best));
    }
    Ok(())
}
