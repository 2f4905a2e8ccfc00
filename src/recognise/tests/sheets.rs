use super::*;
use crate::cad::Dimension;

fn two_plans() -> Drafter {
    let mut sheet = Drafter::two_bays();
    sheet.title("FÔRMA DO TÉRREO", [450.0, -150.0]).rectangle("1", [-300.0, -400.0], [2700.0, 600.0]);
    let mut roof = Drafter::frame();
    roof.slab("L1", 8, [200.0, 160.0])
        .cross([410.0, 10.0], [890.0, 290.0])
        .title("FÔRMA DA COBERTURA", [450.0, -150.0]);
    // An axis runs through both, so only their names tell them apart.
    sheet.paste(roof.placed(0.0, [1400.0, 0.0], 1.0)).lines("8", &[[-300.0, 0.0], [2700.0, 0.0]]);
    sheet
}

#[test]
fn the_fullest_plan_is_taken_and_the_other_is_named() {
    let found = two_plans().read();
    assert_eq!((found.title.as_deref(), found.counts()), (Some("FÔRMA DO TÉRREO"), [6, 5, 0, 2]));
    assert_eq!(found.doubts(), ["other-plans"]);
    let named = found.diagnostics.iter().find(|finding| finding.code == "other-plans").unwrap();
    assert_eq!(named.values[0].1, vec!["“FÔRMA DA COBERTURA”"].into());
}

#[test]
fn a_view_is_chosen_by_part_of_its_title() {
    let found = two_plans().read_with("view = 'forma da cobert'").unwrap();
    assert_eq!((found.counts(), found.slab("L1").thickness.cm(), found.doubts()), ([6, 5, 0, 1], 8.0, vec![]));
    assert_eq!(two_plans().read_with("view = 'subsolo'").unwrap_err(), "no-such-view");
}

#[test]
fn the_wings_of_one_plan_stay_together() {
    let mut wing = Drafter::two_bays();
    wing.reword("V", "V1").reword("P", "P1").reword("L", "L1").placed(0.0, [1400.0, 0.0], 1.0);
    assert_eq!(
        Drafter::two_bays().paste(&wing).title("FORMA DO TIPO", [450.0, -150.0]).read().counts(),
        [12, 10, 0, 4]
    );
}

#[test]
fn a_section_or_a_table_that_repeats_names_adds_no_member() {
    let mut sheet = Drafter::two_bays();
    sheet
        .rectangle("3", [0.0, -400.0], [900.0, -350.0])
        .text("V1 (20x50)", [450.0, -335.0])
        .title("CORTE A-A", [450.0, -560.0]);
    sheet.rectangle("2", [-10.0, -480.0], [10.0, -400.0]).text("P1", [0.0, -495.0]);
    for row in 0..6 {
        let y = 20.0 * f64::from(row);
        sheet.text(&format!("P{}", row + 1), [1230.0, y]).text("20x20", [1280.0, y]).rectangle(
            "1",
            [1200.0, y - 10.0],
            [1320.0, y + 10.0],
        );
    }
    let found = sheet.read();
    assert_eq!((found.counts(), found.doubts()), ([6, 5, 0, 2], vec![]));
}

#[test]
fn a_plan_pasted_over_itself_reads_once() {
    let found = Drafter::two_bays().paste(&Drafter::two_bays()).read();
    assert_eq!((found.counts(), found.doubts()), ([6, 5, 0, 2], vec![]));
}

fn without_sizes() -> Drafter {
    let mut plan = Drafter::two_bays();
    plan.reword(" (20x50)", "").reword(" (20x40)", "").erase(|words| words == "20x20");
    plan
}

#[test]
fn dimensions_in_any_unit_give_the_scale() {
    for words in ["900", "9,00", "9000"] {
        let mut plan = without_sizes();
        plan.0.dimensions.push(Dimension { ends: [point(0.0, 380.0), point(900.0, 380.0)], words: words.into() });
        assert_eq!(plan.placed(0.0, [0.0; 2], 50.0).read().cm_per_unit, 50.0, "{words}");
    }
}

#[test]
fn with_no_evidence_the_scale_is_declared_or_asked_for() {
    let mut plan = without_sizes();
    plan.placed(0.0, [0.0; 2], 100.0);
    assert_eq!(plan.read_with("").unwrap_err(), "scale-unknown");
    plan.0.declared_cm_per_unit = Some(0.1);
    assert_eq!(plan.read_with("").unwrap_err(), "scale-unknown");
    assert_eq!(plan.read_with("scale = 100").unwrap().counts(), [6, 5, 0, 2]);
    plan.0.declared_cm_per_unit = Some(100.0);
    assert!(plan.read().doubts().contains(&"scale-declared"));
}

#[test]
fn a_plan_with_no_text_is_read_by_its_layers() {
    let mut plan = Drafter::two_bays();
    plan.erase(|_| true);
    (plan.0.pens[0].layer, plan.0.pens[2].layer) = ("VIGAS".into(), "PILARES".into());
    assert_eq!(plan.read_with("scale = 1").unwrap().counts(), [6, 5, 0, 2]);
}

#[test]
fn other_drawings_are_no_plan() {
    let mut rooms = Drafter::default();
    assert_eq!(rooms.read_with("").unwrap_err(), "no-plan");
    rooms
        .rectangle("0", [0.0; 2], [500.0; 2])
        .rectangle("0", [15.0; 2], [485.0; 2])
        .text("P1", [100.0, 30.0])
        .text("SALA", [250.0; 2]);
    assert_eq!(rooms.read_with("").unwrap_err(), "no-plan");
    assert_eq!(rooms.read_with("scale = 1").unwrap_err(), "no-plan");
}

#[test]
fn an_ignored_layer_is_left_out() {
    let mut plan = Drafter::two_bays();
    plan.rectangle("Furos", [60.0; 2], [120.0; 2]);
    assert_eq!(plan.read().slab("L1").openings.len(), 1);
    let found = plan.read_with("ignore_layers = ['FUROS', 'furros']").unwrap();
    assert_eq!((found.slab("L1").openings.len(), found.doubts()), (0, vec!["unknown-layer"]));
}

#[test]
fn a_plan_of_steel_gives_way_to_the_formwork() {
    let mut sheet = Drafter::two_bays();
    let mut formwork = Drafter::two_bays();
    sheet
        .title("ARMAÇÃO POSITIVA DO TIPO", [450.0, -150.0])
        .paste(formwork.title("1º PAVIMENTO", [450.0, -150.0]).placed(0.0, [1500.0, 0.0], 1.0));
    assert_eq!(sheet.read().title.as_deref(), Some("1º PAVIMENTO"));
}

#[test]
fn a_title_block_may_hold_the_only_title() {
    let mut sheet = Drafter::two_bays();
    sheet.text("Forma do mezanino", [4000.0, -2000.0]);
    assert_eq!(sheet.read_with("view = 'mezanino'").unwrap().counts(), [6, 5, 0, 2]);
}
