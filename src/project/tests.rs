use std::path::Path;

use proptest::prelude::*;

use super::text::SettingsText;
use super::*;
use crate::diagnostic::Diagnostic;
use crate::geometry::{Region, point};
use crate::model::{Floor, Restraint, Slab, Source, Sourced};
use crate::testing::seeded;
use crate::units::*;
use crate::wording::Wording;

const CLEAN: &str = r#"format = 1
[concrete]
fck = 30
slab_cover = 2.5   # cobrimento, 2,5 cm
[loads]
live = 2.0
[[floor]]
name = "Térreo, 1,5"
drawing = "plan.dxf"
[floor.slab.L3]
tip_load = { dead = 2.34, live = 2.0, moment = 1.01 }
edges = { V2 = "fixed" }
"#;

fn load(bytes: &[u8], sets: &[&str]) -> Result<ProjectFile, Diagnostic> {
    let text = SettingsText::from_bytes("obra.toml", bytes)?;
    let overrides = sets.iter().map(|typed| Override::parse(typed)).collect::<Result<Vec<_>, _>>()?;
    Ok(Project::from_table(text.parse()?, Some(&text), Path::new("job"), &overrides)?.settings)
}

fn refusal(text: &str, sets: &[&str]) -> String {
    let fault = load(text.as_bytes(), sets).unwrap_err();
    [fault.message(), fault.fix()].map(|phrase| Wording::english().say(&phrase)).join(" ")
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let clean = load(CLEAN.as_bytes(), &[]).unwrap();
    assert_eq!(clean.floor[0].name.as_deref(), Some("Térreo, 1,5"));
    assert_eq!(clean.floor[0].drawing, Path::new("job/plan.dxf"));
    assert_eq!(clean.floor[0].slab["L3"].tip_load.unwrap().dead, 2.34);
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let commas = CLEAN.replace("2.5", "2,5").replace("2.0", "2,0").replace("2.34", "2,34").replace("1.01", "1,01");
    for saved in [
        format!("\u{feff}{CLEAN}").into_bytes(),
        utf16(&format!("\u{feff}{CLEAN}"), u16::to_le_bytes),
        utf16(&format!("\u{feff}{CLEAN}"), u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(CLEAN).0.into_owned(),
        CLEAN.replace('\n', "\r\n").into_bytes(),
        CLEAN.replace('\n', "\r").into_bytes(),
        CLEAN.replace(" = ", "\u{a0}=\u{a0}").into_bytes(),
        CLEAN.replace("2.5 ", "\"2,5\" ").replace("fixed", "Fixed").into_bytes(),
        commas.into_bytes(),
    ] {
        assert_eq!(format!("{:?}", load(&saved, &[]).unwrap()), format!("{clean:?}"));
    }
}

#[test]
fn windows_paths_and_accented_names_need_no_escaping() {
    let text = CLEAN.replace("plan.dxf", r"plantas\tipo.dxf").replace("L3", "Sacada-Sótão");
    let floor = &load(text.as_bytes(), &[]).unwrap().floor[0];
    assert_eq!(floor.drawing, Path::new("job/plantas/tipo.dxf"));
    assert!(floor.slab.contains_key("Sacada-Sótão"));
}

#[test]
fn a_fault_is_named_with_its_line_and_its_fix() {
    for (from, to, wanted) in [
        ("live = 2.0\n", "lives = 2.0\n", &["obra.toml, line 6", "loads.lives", "“live”"][..]),
        ("live = 2.0\n", "fck = 25\n", &["line 6", "concrete.fck"]),
        ("fck = 30", "fck = 250", &["line 3", "concrete.fck", "from 20 to 90", "kgf"]),
        ("live = 2.0\n", "live = nan\n", &["line 6", "loads.live"]),
        ("\"fixed\"", "\"engastada\"", &["line 12", "floor.slab.L3.edges.V2", "\"supported\""]),
        ("drawing = \"plan.dxf\"", "", &["line 7", "drawing"]),
        ("\"plan.dxf\"", "“plan.dxf”", &["line 9", "curly"]),
        ("[[floor]]", "[floor]", &["[[floor]]"]),
        ("format = 1", "format = 2", &["format 2", "newer"]),
        ("edges", "at = [1,5, 2,5]\nedges", &["line 12", "2 values", "decimal point"]),
    ] {
        let said = refusal(&CLEAN.replace(from, to), &[]);
        assert!(wanted.iter().all(|part| said.contains(part)), "{to}: {said}");
    }
}

#[test]
fn the_command_line_wins_over_the_file() {
    let two = format!("{CLEAN}[[floor]]\nname = 'Tipo'\ndrawing = 'tipo.dxf'\n");
    let sets =
        ["loads.live=2,5", "floor.repeat=2", "floor.Tipo.repeat=6", "floor.1.slab.L3.edges.V1=free", "floor.2.view=12"];
    let project = load(two.as_bytes(), &sets).unwrap();
    assert_eq!(project.loads.live, Some(2.5));
    assert_eq!([project.floor[0].repeat, project.floor[1].repeat], [Some(2), Some(6)]);
    assert_eq!(project.floor[0].slab["L3"].edges.values().collect::<Vec<_>>(), [&Restraint::Free, &Restraint::Fixed]);
    assert_eq!(project.floor[1].view.as_deref(), Some("12"));
    assert!(refusal(CLEAN, &["concrete.fck=9"]).contains("--set concrete.fck=9"));
    assert!(refusal(CLEAN, &["floor.Sótão.repeat=2"]).contains("Sótão"));
    assert!(refusal(CLEAN, &["fck"]).contains("KEY=VALUE"));
}

fn floor_of_three() -> Floor {
    let slab = |name| Slab::solid(name, Region::rectangle(point(0.0, 0.0), point(300.0, 400.0)), cm(10.0));
    let mut floor = Floor { slabs: ["L1", "L2", "L3"].map(slab).into(), ..Floor::default() };
    for slab in &mut floor.slabs[1..] {
        slab.loads.live = Sourced::new(kn_m2(1.0), Source::Drawing("100".into()));
    }
    floor
}

#[test]
fn a_load_comes_from_the_slab_then_the_drawing_then_the_project_then_the_default() {
    let (project, mut floor) = (load(CLEAN.as_bytes(), &["floor.slab.L3.live=4"]).unwrap(), floor_of_three());
    let findings = apply(&project, &project.floor[0], &mut floor).unwrap();
    let live: Vec<Stress> = floor.slabs.iter().map(|slab| slab.loads.live.value).collect();
    assert_eq!(live, [2.0, 1.0, 4.0].map(kn_m2));
    let codes: Vec<&str> = findings.iter().map(|finding| finding.code).collect();
    assert_eq!(codes, ["materials-assumed", "finishes-assumed", "load-outranked"]);
}

#[test]
fn the_exposure_class_sets_strength_and_cover() {
    let text = "[concrete]\nexposure = 'III'\nstrict_control = true\n[[floor]]\ndrawing = 'a.dxf'";
    let (project, mut floor) = (load(text.as_bytes(), &[]).unwrap(), floor_of_three());
    apply(&project, &project.floor[0], &mut floor).unwrap();
    let materials = floor.materials;
    assert_eq!(
        (materials.fck.value, materials.slab_top_cover.value, materials.beam_cover.value),
        (mpa(30.0), cm(3.0), cm(3.5))
    );
}

#[test]
fn a_load_placed_off_its_slab_is_refused() {
    let project = load(CLEAN.as_bytes(), &["floor.slab.L1.point_loads=[{ at = [900, 50], dead = 3 }]"]).unwrap();
    assert_eq!(apply(&project, &project.floor[0], &mut floor_of_three()).unwrap_err().code, "load-off-slab");
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_damaged_file_is_read_or_refused_by_name(damage in prop::collection::vec((0..CLEAN.len(), any::<u8>()), 1..4)) {
        let mut bytes = CLEAN.as_bytes().to_vec();
        damage.into_iter().for_each(|(at, byte)| bytes[at] = byte);
        if let Err(fault) = load(&bytes, &[]) {
            prop_assert!(Wording::english().say(&fault.message()).contains("obra.toml"));
        }
    }
}
