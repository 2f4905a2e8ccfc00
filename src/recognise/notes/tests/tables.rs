use super::*;
use crate::model::{Ribs, SlabKind};

const TABLE: [&str; 7] = [
    "||Lajes",
    "||Dados|||Sobrecarga (kgf/m²)",
    "Nome|Tipo|Altura|Elevação|Peso próprio|Adicional|Acidental|Localizada",
    "||(cm)|(cm)|(kgf/m²)",
    "L1|Treliçada 1D|12|0|190|140|150|-",
    "L2|Maciça|12|-5|300|175|200|-",
    "L3|Nervurada|12|0|220|0|300|-",
];

fn ribs(read: &Read, slab: usize) -> &Ribs {
    let SlabKind::Ribbed(ribs) = &read.floor.slabs[slab].kind else { panic!("the slab is not ribbed") };
    ribs
}

#[test]
fn a_table_gives_each_slab_its_type_level_and_loads() {
    let read = notes(&TABLE);
    assert_eq!(read.warnings(), [""; 0]);
    assert_eq!(read.each(|slab| slab.uniform_load().dead.kn_m2()), [3.3, 4.75, 2.2]);
    assert_eq!((read.live(), read.each(|slab| slab.level.cm())), (vec![1.5, 2.0, 3.0], vec![0.0, -5.0, 0.0]));
    assert_eq!((ribs(&read, 0).description.as_deref(), ribs(&read, 0).two_way), (Some("Treliçada 1D"), false));
    assert_eq!((&read.floor.slabs[1].kind, &read.floor.slabs[1].loads.self_weight), (&SlabKind::Solid, &None));
    assert!(ribs(&read, 2).two_way);
}

#[test]
fn what_the_project_file_sets_is_not_undone_by_a_table() {
    let mut sheet = Sheet::new().beside(&["Laje|Tipo|Altura|Elevação", "L1 a L3|Treliçada|16|-5"]);
    sheet.entry = toml::from_str("drawing = 'a.dxf'\nslab.L1 = { kind = 'solid', thickness = 12, level = 0 }").unwrap();
    let read = sheet.read();
    assert_eq!(read.floor.slabs[0].kind, SlabKind::Solid);
    assert_eq!(read.each(|slab| slab.thickness.cm()), [12.0, 16.0, 16.0]);
    assert_eq!(read.each(|slab| slab.level.cm()), [0.0, -5.0, -5.0]);
}

#[test]
fn loads_that_the_project_gives_are_not_reported_missing() {
    let warnings = |slabs: &str| {
        let sheet = Sheet::new().beside(&["Laje|Acidental (kN/m²)", "L1|2", "L2|2"]);
        let mut sheet = sheet.text("Sobrecarga de utilização nas sacadas = 2,5 kN/m²", [3000.0, -2000.0]);
        sheet.entry = toml::from_str(&format!("drawing = 'a.dxf'\n[slab]\n{slabs}")).unwrap();
        sheet.read().warnings().join(" ")
    };
    assert_eq!(warnings(""), "table-lacks-slabs note-load-unplaced");
    assert_eq!(warnings("L3 = { live = 2.5, finishes = 1 }"), "note-load-unplaced");
    assert_eq!(warnings("L1.live = 2\nL2.live = 2\nL3 = { live = 2.5, finishes = 1 }"), "");
}

#[test]
fn a_thickness_from_a_table_is_no_longer_an_assumption() {
    let assumed =
        |name: &str| crate::diagnostic::warning!("assumed-thickness", name = name, thickness = 12.0).about(name);
    let mut earlier = ["L1", "L2", "L3"].map(assumed).to_vec();
    super::super::retract(&mut earlier, &notes(&["Laje|Altura", "L1|12", "L2|16"]).findings);
    assert_eq!(earlier, [assumed("L3")]);
}

#[test]
fn a_turned_sheet_far_from_the_origin_reads_alike() {
    let (mut sheet, origin) = (Sheet::new().beside(&TABLE), point(6.6e5, 1.4e7));
    for text in &mut sheet.sketch.texts {
        (text.centre, text.angle) = (text.centre.rotated(0.6) + origin, 0.6);
    }
    sheet.sketch.texts.extend(sheet.sketch.texts.clone());
    assert_eq!(sheet.read().live(), [1.5, 2.0, 3.0]);
}

#[test]
fn other_offices_headings_and_grouped_rows_are_read() {
    let read = notes(&[
        "LAJE|h (cm)|REVEST.|PAREDES|S.C.",
        "||kN/m²|kN/m²|kN/m²",
        "L01=L02|12|1,1|0,5|2,0",
        "L03|8+4|0,8|-|3,0",
    ]);
    assert_eq!((read.finishes(), read.live(), read.warnings()), (vec![1.6, 1.6, 0.8], vec![2.0, 2.0, 3.0], vec![]));
}

#[test]
fn a_permanent_total_is_not_counted_on_top_of_its_parts() {
    let read = notes(&["Laje|PP (tf/m²)|Revest. (tf/m²)|Permanente (tf/m²)", "L1 a L3|0.30|0.12|0.42"]);
    assert_eq!((read.finishes(), read.warnings()), (vec![1.2; 3], vec![]));
}

#[test]
fn a_table_beats_a_general_note_which_serves_the_slabs_left_out() {
    let sheet =
        Sheet::new().beside(&["Laje|Acidental (kN/m²)", "L1|3", "L2|1"]).text("Sobrecarga 2 kN/m²", [0.0, -600.0]);
    let read = sheet.read();
    assert_eq!((read.live(), read.warnings()), (vec![3.0, 1.0, 2.0], vec!["table-lacks-slabs"]));
}

#[test]
fn a_table_continued_alongside_is_one_table() {
    let read = notes(&["Laje|q (kN/m²)|Laje|q (kN/m²)", "L1|3|L3|4", "L2|1"]);
    assert_eq!((read.live(), read.warnings()), (vec![3.0, 1.0, 4.0], vec![]));
}

#[test]
fn the_table_of_this_plan_is_told_from_another_floors() {
    let own = ["Laje|Altura|Acidental (kN/m²)", "L1|12|2", "L2|12|2", "L3|12|2"];
    let thicker = ["Laje|Altura|Acidental (kN/m²)", "L1|15|5", "L2|15|5", "L3|12|5"];
    let alike = ["Laje|Altura|Acidental (kN/m²)", "L1|12|5", "L2|12|5", "L3|12|5"];
    let far = [9000.0, 400.0];

    let by_thickness = Sheet::new().beside(&thicker).table(far, &own).read();
    assert_eq!((by_thickness.live(), by_thickness.warnings()), (vec![2.0; 3], vec![]));
    let by_title = Sheet::new().beside(&alike).table(far, &own).text("Lajes da cobertura", [9000.0, 425.0]).read();
    assert_eq!((by_title.live(), by_title.warnings()), (vec![2.0; 3], vec![]));
    let by_place = Sheet::new().beside(&own).table(far, &alike).read();
    assert_eq!((by_place.live(), by_place.warnings()), (vec![2.0; 3], vec!["table-chosen-by-place"]));
    let only_theirs = Sheet::new().table(far, &thicker).table([8000.0, 200.0], &["L1|L2|L3"]).read();
    assert_eq!((only_theirs.live(), only_theirs.warnings()), (vec![1.5; 3], vec!["table-of-another-floor"]));
}

#[test]
fn a_labelled_thickness_stands_and_an_assumed_one_gives_way() {
    let read = Sheet::new().text("h=12", [200.0, 200.0]).beside(&["Laje|Espessura", "L1|14", "L2|14", "L3|12"]).read();
    assert_eq!(
        (read.each(|slab| slab.thickness.cm()), read.warnings()),
        (vec![12.0, 14.0, 12.0], vec!["table-against-plan"])
    );
}

#[test]
fn what_a_table_leaves_in_doubt_is_a_warning() {
    for (rows, live, code) in [
        (["Laje|Acidental", "L1 a L3|200"], 2.0, "table-unit-assumed"),
        (["Laje|Acidental", "L1 a L3|0,2"], 1.5, "table-cells-unusable"),
        (["Laje|Acidental (kN/m²)", "L1 a L3|200"], 1.5, "table-cells-unusable"),
        (["Laje|Altura|Telhado (kN/m²)", "L1 a L3|12|1"], 1.5, "table-column-unread"),
        (["Laje|Altura|Localizada", "L1 a L3|12|sim"], 1.5, "table-local-loads-missing"),
        (["Laje|Tipo", "L1 a L3|Steel deck"], 1.5, "table-cells-unusable"),
    ] {
        let read = notes(&rows);
        assert_eq!((read.live(), read.warnings()), (vec![live; 3], vec![code]), "{rows:?}");
    }
}

#[test]
fn a_ribbed_slab_takes_the_filler_that_suits_its_height() {
    let fillers = [
        "|Blocos de enchimento",
        "Tipo|Nome|hb|bx|by",
        "EPS Unidirecional|B8/30/125|8|30|125",
        "Lajota cerâmica||12|25|20",
    ];
    let read = Sheet::new().beside(&TABLE).table([1600.0, 0.0], &fillers).read();
    assert_eq!(ribs(&read, 0).description.as_deref(), Some("Treliçada 1D; EPS Unidirecional B8/30/125"));
}
