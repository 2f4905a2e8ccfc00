use serde_json::{Value, json};

use super::client::Served;
use super::{PROJECT, project, two_rooms};
use crate::job::Job;

fn members(state: &Value) -> &[Value] {
    state["review"]["levels"][0]["members"].as_array().unwrap()
}

fn said<'a>(state: &'a Value, text: &Value) -> &'a Value {
    &state["review"]["texts"][text[0].as_u64().unwrap() as usize][1]
}

/// Such as `L1 h=10`, for each member of a kind.
fn listed(state: &Value, kind: &str) -> Vec<String> {
    let describe = |member: &Value| format!("{} {}", member["name"], said(state, &member["size"])).replace('"', "");
    members(state).iter().filter(|member| member["kind"] == kind).map(describe).collect()
}

/// Presses the button with these words, on whichever card has it.
fn press(served: &Served, words: &str) -> Value {
    let state = served.state();
    let mut controls = members(&state).iter().filter_map(|member| member["card"]["controls"].as_array()).flatten();
    let button = controls.find(|control| said(&state, &control["label"]) == words).expect(words);
    served.edit_from(&served.revision(), &button["changes"]).json()
}

#[test]
fn edits_give_what_design_gives_and_undo_restores_every_byte() {
    let job = project();
    let original = format!("\u{feff}{}", PROJECT.replace('\n', "\r\n").replace("2.0", "2,0"));
    job.write("armador.toml", &original);
    let served = Served::start(&job, &["armador.toml"]);
    let first = served.state();
    served.set("floor.0.slab.L1.thickness", json!(14)).json();
    served.set("floor.0.slab.L1.edges.V4", json!("supported")).json();
    let edited = served.set("floor.0.beam.V1.height", json!(60)).json();
    assert_eq!(listed(&edited, "slab"), ["L1 h=14", "L2 h=10"]);
    assert_eq!(edited["live"]["undo"], "beam.V1.height = 60");
    assert!(
        ["# Two rooms.\r\n", "   # as the client asked\r\n"].iter().all(|kept| job.text("armador.toml").contains(kept))
    );

    job.run(&["design", "armador.toml", "--only", "results.json"]).exits(0);
    let [shown, written] = [&edited["review"]["steel"], &job.results()["steel_kg"]].map(|mass| mass.as_f64().unwrap());
    assert!((shown - written).abs() <= 0.05 && edited["review"]["steel"] != first["review"]["steel"]);

    let undone = [(); 3].map(|()| served.undo().json());
    assert_eq!(undone[2]["review"], first["review"]);
    assert_eq!(job.text("armador.toml"), original);
    served.undo().refused("nothing-to-undo");
}

#[test]
fn a_bad_edit_is_refused_with_the_reason() {
    let job = project();
    let served = Served::start(&job, &["armador.toml", "--set", "concrete.fck=30"]);
    let revision = served.revision();
    assert!(served.set("floor.0.slab.L1.thickness", json!(1)).refused("setting-wrong").contains("4 to 100"));
    served.set("floor.0.slab.L1.edges.V1", json!("glued\"\n[x]")).refused("setting-wrong");
    assert!(served.set("concrete.fck", json!(35)).refused("edit-overridden").contains("concrete.fck=30"));
    assert_eq!((job.text("armador.toml").as_str(), served.revision()), (PROJECT, revision));
}

#[test]
fn a_file_changed_by_hand_is_never_overwritten() {
    let job = project();
    let served = Served::start(&job, &["armador.toml"]);
    served.set("loads.live", json!(3)).json();
    let (shown, by_hand) = (served.revision(), format!("{PROJECT}slab.L2.thickness = 12\n"));
    job.write("armador.toml", &by_hand);
    served.edit_from(&shown, &json!([[["loads", "live"], 4]])).refused("changed-meanwhile");
    served.undo().refused("nothing-to-undo");
    assert_eq!(job.text("armador.toml"), by_hand);
    assert_eq!(listed(&served.state(), "slab"), ["L1 h=10", "L2 h=12"]);

    let broken = served.after(|| job.write("armador.toml", "[[floor"));
    assert_eq!(broken["live"]["fault"]["code"], "settings-syntax");
    served.set("loads.live", json!(4)).refused("settings-syntax");
    assert_eq!(job.text("armador.toml"), "[[floor");
}

#[test]
fn saving_the_drawing_designs_it_again_and_a_damaged_one_keeps_the_last_design() {
    let job = project();
    let served = Served::start(&job, &["armador.toml"]);
    let damaged = served.after(|| job.write("plan.dxf", "half a file"));
    assert!(damaged["live"]["fault"].is_object());
    assert_eq!(listed(&damaged, "slab"), ["L1 h=10", "L2 h=10"]);
    let saved = served.after(|| job.write("plan.dxf", two_rooms(13.0).dxf()));
    assert!(saved["live"]["fault"].is_null());
    assert_eq!(listed(&saved, "slab"), ["L1 h=13", "L2 h=13"]);
}

#[test]
fn a_bare_drawing_gets_a_project_file_at_its_first_edit() {
    let job = Job::of(two_rooms(10.0));
    let served = Served::start(&job, &["plan.dxf"]);
    assert!(!job.path("plan.toml").exists());
    served.set("floor.0.column.P1.size", json!([25, 40])).json();
    assert_eq!(listed(&Served::start(&job, &["plan.dxf"]).state(), "column")[0], "P1 25×40");
    served.undo().json();
    assert!(!job.path("plan.toml").exists());
}

#[test]
fn a_bay_is_emptied_and_filled_and_its_joists_are_turned() {
    let mut plan = crate::drafter::grid(&[0.0, 400.0], &[0.0, 350.0], 12.0);
    plan.beam((400.0, 0.0), (700.0, 0.0), 19.0, 50.0);
    plan.beam((400.0, 350.0), (700.0, 350.0), 19.0, 50.0);
    plan.beam((700.0, 0.0), (700.0, 350.0), 19.0, 50.0);
    [0.0, 350.0].into_iter().for_each(|y| plan.column((700.0, y), 19.0, 30.0));
    plan.cross((409.5, 9.5), (690.5, 340.5));
    let job = Job::of(plan);
    let served = Served::start(&job, &["plan.dxf"]);
    assert_eq!(listed(&press(&served, "Put a slab here, as L2"), "slab").len(), 2);
    assert!(listed(&press(&served, "Leave the bay empty"), "slab")[0].starts_with("L2 "));
    assert_eq!(listed(&press(&served, "Leave the bay empty"), "void").len(), 2);
    assert_eq!(listed(&press(&served, "Put L1 back"), "slab"), ["L1 h=12"]);

    served.set("floor.0.slab.L1.kind", json!("ribbed")).json();
    let is_level = |state: &Value| {
        let traces = state["review"]["levels"][0]["overlays"]["bottom"]["traces"].as_array().unwrap();
        let joist = &traces.iter().find(|trace| trace["style"] == "joist").unwrap()["paths"][0];
        joist[1] == joist[3]
    };
    assert!(!is_level(&served.state()), "joists take the short way unless they are told");
    assert!(is_level(&press(&served, "Turn the joists 90°")));
}

#[test]
fn another_plan_of_the_sheet_can_be_chosen() {
    let mut plan = two_rooms(10.0);
    plan.title("FÔRMA DO TIPO 2", (0.0, -120.0));
    let [left, right] = [3000.0, 3300.0];
    [0.0, 300.0].into_iter().for_each(|y| plan.beam((left, y), (right, y), 19.0, 50.0));
    for x in [left, right] {
        plan.beam((x, 0.0), (x, 300.0), 19.0, 50.0);
        [0.0, 300.0].into_iter().for_each(|y| plan.column((x, y), 19.0, 30.0));
    }
    plan.slab((3150.0, 150.0), 9.0);
    plan.title("FÔRMA DO TIPO", (left, -120.0));
    let job = Job::of(plan);
    let served = Served::start(&job, &["plan.dxf"]);
    let choices = &served.state()["review"]["levels"][0]["card"]["controls"][0]["choices"];
    assert_eq!([&choices[0][0], &choices[1][0]], ["FÔRMA DO TIPO", "FÔRMA DO TIPO 2"]);
    assert_eq!(listed(&served.set("floor.0.view", choices[0][0].clone()).json(), "slab"), ["L3 h=9"]);
}
