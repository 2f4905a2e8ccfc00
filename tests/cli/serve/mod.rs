//! `armador serve`, driven over loopback as its page drives it.

mod client;
mod edits;
mod guards;

use crate::drafter::{Plan, grid};
use crate::job::Job;

const PROJECT: &str = "\
# Two rooms.
[loads]
live = 2.0   # as the client asked

[[floor]]
drawing = 'plan.dxf'
";

fn two_rooms(thickness: f64) -> Plan {
    grid(&[0.0, 400.0, 700.0], &[0.0, 350.0], thickness)
}

/// With `PROJECT` as `armador.toml`.
fn project() -> Job {
    let job = Job::of(two_rooms(10.0));
    job.write("armador.toml", PROJECT);
    job
}
