//! Times `armador design`, with every document, on floors of 100 and 1 024 slabs that are all different.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/cli/drafter.rs"]
mod drafter;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const RUNS: usize = 5;

/// Bays that grow from 4 m to 7 m along x, and from 3.4 m to 6.4 m along y.
fn uneven(bays: u32) -> drafter::Plan {
    let lines = |first: f64| -> Vec<f64> {
        (0..=bays).map(f64::from).map(|line| (first * line + 150.0 * line * line / f64::from(bays)).round()).collect()
    };
    drafter::grid(&lines(400.0), &lines(337.0), 13.0)
}

fn design(folder: &Path) -> Duration {
    let started = Instant::now();
    let mut call = Command::new(env!("CARGO_BIN_EXE_armador"));
    let status =
        call.args(["design", "plan.dxf"]).current_dir(folder).stdout(Stdio::null()).stderr(Stdio::null()).status();
    assert!(matches!(status.expect("the program runs").code(), Some(0 | 1)), "the plan was refused");
    started.elapsed()
}

fn main() -> std::io::Result<()> {
    let folder = tempfile::tempdir()?;
    for bays in [10, 32] {
        std::fs::write(folder.path().join("plan.dxf"), uneven(bays).dxf())?;
        let best = (0..RUNS).map(|_| design(folder.path())).min().unwrap_or_default();
        println!("{:>5} slabs: {:.3} s, the best of {RUNS} runs", bays * bays, best.as_secs_f64());
    }
    Ok(())
}
