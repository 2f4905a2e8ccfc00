//! Floors with heights, from the drawings to the documents.

use serde_json::Value;

use crate::drafter::Plan;
use crate::job::{Job, sample};

const WIND: &str = "[wind]\nv0 = 35\ncategory = \"IV\"\ndrag = 1.2\n";

/// One bay of 6 m, with its first column at `x`, `y`.
pub fn bay((x, y): (f64, f64), side: f64) -> Plan {
    let mut plan = Plan::default();
    [600.0, 0.0].iter().for_each(|up| plan.beam((x, y + up), (x + 600.0, y + up), 20.0, 50.0));
    [0.0, 600.0].iter().for_each(|on| plan.beam((x + on, y), (x + on, y + 600.0), 20.0, 50.0));
    for (on, up) in [(0.0, 600.0), (600.0, 600.0), (0.0, 0.0), (600.0, 0.0)] {
        plan.column((x + on, y + up), side, side);
    }
    plan.slab((x + 300.0, y + 300.0), 15.0);
    plan
}

/// Two storeys of `plan.dxf`, and four of `upper` on them. `more` goes on in the upper floor's table.
pub fn tower(upper: Plan, more: &str) -> Job {
    let job = Job::of(bay((0.0, 0.0), 45.0));
    job.write("upper.dxf", upper.dxf());
    let floor = |name: &str, repeat: u32| {
        format!("[[floor]]\nname = \"{name}\"\ndrawing = \"{name}.dxf\"\nheight = 300\nrepeat = {repeat}\n")
    };
    job.write("armador.toml", format!("[soil]\npressure = 0.3\n{}{}{more}", floor("plan", 2), floor("upper", 4)));
    job
}

fn design(job: &Job, status: i32) -> (Value, String) {
    let done = job.run(&["design", "armador.toml", "--only", "results"]).exits(status);
    (job.results(), done.stdout + &done.stderr)
}

#[test]
fn wind_adds_to_the_beams_and_its_absence_is_said() {
    let upper = || bay((5000.0, -700.0), 35.0);
    let ((calm, said), (windy, _)) = (design(&tower(upper(), ""), 0), design(&tower(upper(), WIND), 0));
    assert!(said.contains("NO WIND") && said.contains("warning[no-wind]"), "{said}");
    assert_eq!([&calm["building"]["wind"], &windy["building"]["wind"]], [false, true]);
    let hogging = |results: &Value| results["floors"][0]["beams"][0]["hogging_knm"].as_f64().unwrap();
    assert!(hogging(&windy) > 1.2 * hogging(&calm));
    let storeys = windy["building"]["storeys"].as_array().unwrap();
    assert_eq!(storeys.len(), 6);
    assert_eq!(storeys[5]["level_cm"], 1800.0);
    assert_eq!(storeys[5]["offset_cm"], serde_json::json!([-5000.0, 700.0]));
}

#[test]
fn a_wind_that_reverses_the_end_moments_gets_bottom_bars_that_the_verification_accepts() {
    let job = tower(bay((0.0, 0.0), 45.0), "[wind]\nv0 = 45\ncategory = \"II\"\ndrag = 1.3\n");
    let (results, _) = design(&job, 0);
    let checks = results["checks"].as_array().unwrap();
    let anchored = checks.iter().filter(|check| check["element"] == "V1" && check["clause"] == "18.3.2.4.1");
    // A plane frame, solved apart, has 73.7 kN·m of wind and 42.6 of permanent load at the second floor's joints.
    // G + 1.4 W then sags by up to 64.6 kN·m beside the column, over a lever of 0.9 × 46.2 cm. The shear asks for 100 kN.
    let pull = anchored.map(|check| check["demand"].as_f64().unwrap()).fold(0.0, f64::max);
    assert!((pull / 155.4 - 1.0).abs() < 0.02, "{pull}");
}

#[test]
fn a_column_over_a_slab_is_an_error_that_names_it() {
    let stray = "[floor.column.P9]\nat = [200, 250]\nsize = [20, 20]\n";
    let job = tower(bay((0.0, 0.0), 35.0), stray);
    let (results, said) = design(&job, 1);
    assert!(said.contains("P9 of upper has nothing under it") && results["building"].is_null(), "{said}");
    let inspected = job.run(&["inspect", "armador.toml", "--json"]).exits(1);
    assert!(inspected.stdout.contains("column-unsupported"));
}

#[test]
fn an_offset_in_the_project_wins_over_the_one_found() {
    let (_, said) = design(&tower(bay((5000.0, 0.0), 35.0), "offset = [-4700, 300]\n"), 1);
    assert!(said.contains("error[column-unsupported]"), "{said}");
}

#[test]
fn the_sample_building_passes_every_check() {
    let job = Job::empty();
    let project = sample("building/armador.toml");
    job.run(&["design", project.to_str().unwrap(), "--only", "results"]).exits(0);
    let building = &job.results()["building"];
    assert_eq!(building["storeys"].as_array().unwrap().len(), 7);
    assert_eq!(building["footings"].as_array().unwrap().len(), 12);
}
