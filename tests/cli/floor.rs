//! `method = "floor"`.

use serde_json::Value;

use crate::drafter::grid;
use crate::job::Job;

const WHOLE: [&str; 4] = ["design", "plan.dxf", "--set", "analysis.method=floor"];

fn codes(job: &Job) -> Vec<Value> {
    job.results()["diagnostics"].as_array().unwrap().iter().map(|finding| finding["code"].clone()).collect()
}

#[test]
fn a_column_under_a_slab_is_refused_by_panels_and_checked_for_punching_in_the_whole_floor() {
    let mut plan = grid(&[0.0, 700.0], &[0.0, 700.0], 16.0);
    plan.column((300.0, 420.0), 30.0, 30.0);
    let job = Job::of(plan);
    let done = job.run(&["design", "plan.dxf", "--only", "results"]).exits(1);
    assert!(codes(&job).contains(&"slab-on-column".into()) && done.stderr.contains("analysis.method"));

    job.run(&WHOLE);
    let results = job.results();
    let mut punching = results["checks"].as_array().unwrap().iter().filter(|check| check["clause"] == "19.5.3.1");
    assert!(
        punching.next().is_some_and(|check| check["ok"] == true) && !codes(&job).contains(&"slab-on-column".into())
    );
    let first = job.outputs();
    job.run(&WHOLE);
    assert!(first.contains_key("report.pdf") && job.outputs() == first);
}
