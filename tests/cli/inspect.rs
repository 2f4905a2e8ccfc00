use crate::drafter::Plan;
use crate::job::Job;
use crate::samples::small;

#[test]
fn inspect_gives_the_members_and_no_forces() {
    let job = Job::of(small());
    let read = job.run(&["inspect", "plan.dxf", "--json"]).exits(0).json();
    let slab = &read["floors"][0]["slabs"][0];
    assert_eq!((&slab["name"], &slab["thickness_cm"]), (&"L1".into(), &11.0.into()));
    assert!(slab["edges"][0]["restraint"].is_string() && slab["sagging"].is_null() && read["steel_kg"].is_null());
    assert!(job.run(&["inspect", "plan.dxf"]).exits(0).stdout.contains("spans 420 × 480"));
    assert!(!job.path("out").exists());
}

#[test]
fn a_drawing_with_no_plan_still_gives_json() {
    let mut plan = Plan::default();
    plan.dimensions(&[0.0, 100.0], 0.0);
    let read = Job::of(plan).run(&["inspect", "plan.dxf", "--json"]).exits(2).json();
    assert_eq!(read["diagnostics"][0]["code"], "no-plan");
}

#[test]
fn init_writes_a_project_whose_every_comment_holds_the_value_in_use() {
    let job = Job::of(small());
    job.run(&["init", "plan.dxf", "-o", "projects/obra.toml"]).exits(0);
    let written = job.text("projects/obra.toml");
    assert!(written.contains(r#"drawing = "../plan.dxf""#), "{written}");
    let steel = || {
        job.run(&["design", "projects/obra.toml", "--only", "results"]).exits(0);
        job.results()["steel_kg"].as_f64().unwrap()
    };
    let as_written = steel();
    let setting = regex::Regex::new(r"(?m)^# (\[floor|[a-z_]+ = )").unwrap();
    let all_set = setting.replace_all(&written, "$1").replace("\nfile = ", "\n# file = ");
    job.write("projects/obra.toml", &all_set);
    assert_eq!(steel(), as_written);

    job.run(&["init", "plan.dxf", "-o", "projects/obra.toml"]).exits(2);
    assert_eq!(job.text("projects/obra.toml"), all_set);
}

#[test]
fn the_schema_gives_each_key_its_range() {
    let schema = Job::empty().run(&["schema"]).exits(0).json();
    assert_eq!(schema["properties"]["concrete"]["properties"]["fck"]["maximum"], 90);
}

#[test]
fn the_picture_shows_the_members_over_the_drawing_and_never_replaces_it() {
    let job = Job::of(small());
    job.run(&["inspect", "plan.dxf", "--picture", "plan.svg"]).exits(0);
    let picture = job.text("plan.svg");
    assert!([">L3 h=11<", ">V5 19×50<", ">V5 (19x50)<"].iter().all(|words| picture.contains(words)));
    assert!(job.run(&["inspect", "plan.dxf", "--picture", "plan.dxf"]).exits(2).stderr.contains(".svg"));
}
