use serde_json::Value;

use crate::drafter::grid;
use crate::job::Job;
use crate::samples::small;

#[test]
fn a_drawing_alone_gives_the_same_documents_every_time() {
    let job = Job::of(small());
    let done = job.run(&["design", "plan.dxf"]).exits(0);
    assert!(done.stdout.contains("3 slabs, 5 beams, 6 columns"), "{}", done.stdout);
    assert!(done.stderr.contains("loads.live"), "an assumption names its setting: {}", done.stderr);
    let first = job.outputs();
    assert!(["detailing.dxf", "results.json", "schedule.pdf"].iter().all(|file| first.contains_key(*file)));
    job.run(&["design", "plan.dxf"]).exits(0);
    assert!(job.outputs() == first);
}

#[test]
fn a_square_slab_has_the_moment_of_plate_theory() {
    let job = Job::of(grid(&[0.0, 400.0], &[0.0, 400.0], 12.0));
    job.run(&["design", "plan.dxf", "--set", "loads.live=2", "--only", "results.json"]).exits(0);
    assert_eq!(job.outputs().len(), 1);
    // Navier's series at a Poisson's ratio of 0.2 gives 0.0442 p l², and p is 3 + 1 + 2 kN/m².
    let peak = job.results()["floors"][0]["slabs"][0]["sagging"][0]["peak_knm_m"].as_f64().unwrap();
    assert!((peak / (0.0442 * 6.0 * 16.0) - 1.0).abs() < 0.01, "{peak}");
}

#[test]
fn a_failed_check_exits_1_with_a_thickness_that_passes() {
    let job = Job::of(grid(&[0.0, 520.0], &[0.0, 560.0], 8.0));
    let done = job.run(&["design", "plan.dxf"]).exits(1);
    let found = regex::Regex::new(r"h = (\d+)").unwrap().captures(&done.stderr).expect(&done.stderr);
    assert!(job.results()["checks"].as_array().unwrap().iter().any(|check| check["ok"] == false));
    job.run(&["design", "plan.dxf", "--set", &format!("floor.slab.L1.thickness={}", &found[1])]).exits(0);
}

#[test]
fn concrete_too_weak_for_its_exposure_fails_a_check() {
    let job = Job::of(grid(&[0.0, 300.0], &[0.0, 300.0], 12.0));
    job.run(&["design", "plan.dxf", "--set", "concrete.fck=25", "--set", "concrete.exposure=III"]).exits(1);
    let results = job.results();
    let failed: Vec<&Value> =
        results["checks"].as_array().unwrap().iter().filter(|check| check["ok"] == false).collect();
    assert_eq!((failed.len(), &failed[0]["demand"], &failed[0]["capacity"]), (1, &30.0.into(), &25.0.into()));
}

#[test]
fn the_steel_of_a_project_counts_every_storey() {
    let job = Job::of(grid(&[0.0, 300.0], &[0.0, 400.0], 10.0));
    let floor =
        |name: &str, repeat: u32| format!("[[floor]]\nname = '{name}'\ndrawing = 'plan.dxf'\nrepeat = {repeat}\n");
    job.write("obra.toml", floor("Tipo", 3) + &floor("Cobertura", 1));
    job.run(&["design", "obra.toml"]).exits(0);
    let results = job.results();
    let [typical, roof] = [0, 1].map(|floor| {
        let bars = results["floors"][floor]["bars"].as_array().unwrap();
        bars.iter().map(|bar| bar["mass_kg"].as_f64().unwrap()).sum::<f64>()
    });
    let all = results["steel_kg"].as_f64().unwrap();
    assert!(roof > 10.0 && (all - 3.0 * typical - roof).abs() < 0.01, "{all}, {typical}, {roof}");
}

#[test]
fn bad_input_exits_2_and_leaves_the_earlier_output() {
    let job = Job::of(grid(&[0.0, 300.0], &[0.0, 400.0], 10.0));
    job.run(&["design", "plan.dxf"]).exits(0);
    let before = job.outputs();
    job.write("empty.dxf", "");
    job.write("twice.toml", "[[floor]]\ndrawing = 'plan.dxf'\n".repeat(2));
    for (call, cause) in [
        (&["design", "missing.dxf"][..], "missing.dxf"),
        (&["design", "empty.dxf"], "empty.dxf"),
        (&["design", "twice.toml"], "Two floors"),
        (&["design", "plan.dxf", "--set", "loads.finishs=1"], "finishes"),
        (&["design", "plan.dxf", "--set", "floor.slab.L9.live=3"], "L9"),
        (&["design", "plan.dxf", "--set", "floor.slab.L1.edges.V9=fixed"], "V9"),
        (&["design", "plan.dxf", "-o", "plan.dxf"], "cannot be written"),
        (&["design", "out/detailing.dxf"], "overwritten"),
        (&["design", "plan.dxf", "--only", "schedule.doc"], "schedule.pdf"),
    ] {
        let done = job.run(call).exits(2);
        assert!(done.stderr.contains(cause), "{call:?}: {}", done.stderr);
        assert!(job.outputs() == before, "{call:?}");
    }
}
