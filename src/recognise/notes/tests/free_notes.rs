use super::*;
use crate::model::{SlabKind, Source};
use crate::nbr::Exposure;

#[test]
fn fck_is_read_however_it_is_worded() {
    let wordings: [&[&str]; 18] = [
        &["Concreto C30 e aço CA-50"],
        &["Concreto: C30 nas lajes; C20 nas estacas"],
        &["fck = 30 MPa", "fcd = 21,4 MPa"],
        &["fck = 30 MPa"],
        &["3. CONCRETO: Fck≥30MPa;"],
        &["FCK 300 kgf/cm2"],
        &["fck=300"],
        &["fck30"],
        &["Concreto C-30"],
        &["CONCRETO ESTRUTURAL 30 MPa"],
        &["fck aos 28 dias = 3,0 kN/cm²"],
        &["Resistência característica do concreto: 30 N/mm²"],
        &["fck: >= MPa|30"],
        &["fck|Ecs", "(kgf/cm²)|(kgf/cm²)", "300|268384"],
        &["Elemento|fck (MPa)", "Estacas|20", "Lajes|30", "Pilares|40"],
        &["fck = 30 MPa para vigas e lajes e 20 MPa para estacas"],
        &["fck = 30 MPa, Ecs = 26838 MPa", "Aço CA-50: 500 MPa", "Graute: fck = 15 MPa", "Concreto magro C10"],
        &["Concreto C30 (fck = 30 MPa)", "Volume de concreto (C-25) = 3 m³"],
    ];
    for rows in wordings {
        let read = notes(rows);
        assert_eq!((tidy(read.floor.materials.fck.value.mpa()), read.warnings()), (30.0, vec![]), "{rows:?}");
        assert!(matches!(read.floor.materials.fck.source, Source::Drawing(_)));
    }
}

#[test]
fn prose_and_other_members_figures_are_left_alone() {
    let read = notes(&[
        "RETIRAR ESCORAS COM 75% DO Fck, SE O VÃO NÃO PASSAR DE 1,8m",
        "CLASSE DE RESISTÊNCIA C25 C30 C35",
        "GARANTIR O COBRIMENTO COM ESPAÇADORES",
        "PLÁSTICOS. TOLERÂNCIA: 5.0 mm",
        "CARGAS ACIDENTAIS CONFORME NBR 6120:2019",
        "PESO ESPECÍFICO DO CONCRETO = 2.500Kgf/m³",
        "TENSÃO ADMISSÍVEL DO SOLO = 150 kN/m²",
        "ø10: 0,617 kg/m",
    ]);
    assert_eq!(read.findings, []);
}

#[test]
fn of_two_notes_that_disagree_the_safer_is_used_with_a_warning() {
    let read = notes(&["fck = 35 MPa", "fck = 30 MPa", "Sobrecarga = 2 kN/m²", "Carga acidental = 3 kN/m²"]);
    assert_eq!((tidy(read.floor.materials.fck.value.mpa()), read.live()), (30.0, vec![3.0; 3]));
    assert_eq!(read.warnings(), ["notes-disagree"; 2]);
}

#[test]
fn an_implausible_value_is_a_warning_and_changes_nothing() {
    for row in ["fck = 250 MPa", "fck = 25 kgf/cm²", "Cobrimento = 25 cm", "Sobrecarga = 150 kN/m²", "SC = 2 kgf/m²"]
    {
        let read = notes(&[row]);
        assert_eq!(read.warnings(), ["note-implausible"], "{row}");
        assert_eq!((read.live(), read.floor.materials), (vec![1.5; 3], Default::default()));
    }
}

#[test]
fn covers_go_to_the_members_that_they_name() {
    let wordings: [&[&str]; 6] = [
        &["Cobrimentos: lajes 2,0 cm, vigas 3,5 cm, pilares 4 cm"],
        &["COBRIMENTO: 20 mm PARA LAJES E 35 mm PARA VIGAS E PILARES"],
        &[
            "3. COBRIMENTOS (CA50/CA60):",
            "3.1. BLOCOS 5 cm;",
            "3.2. VIGAS BALDRAMES 4.0 cm;",
            "3.3. VIGAS 3.5 cm;",
            "3.4. LAJES 2.0 cm;",
        ],
        &["Cobrimentos (cm)", "Lajes|2", "Vigas|3,5", "Sapatas|5"],
        &["Cobrimentos (mm)", "Lajes|Vigas|Pilares", "20|35|40"],
        &["Cobrimento = 3,5 cm", "Cobrimento das lajes = 2 cm"],
    ];
    for rows in wordings {
        let read = notes(rows);
        let covers = [&read.floor.materials.slab_cover, &read.floor.materials.beam_cover].map(|it| tidy(it.value.cm()));
        assert_eq!((covers, read.warnings()), ([2.0, 3.5], vec![]), "{rows:?}");
    }
}

#[test]
fn a_cover_called_out_in_a_detail_is_not_the_floors() {
    let read = Sheet::new().text("COBRIMENTO=4,0cm", [1600.0, 300.0]).text("CORTE A-A", [1640.0, 220.0]).read();
    assert_eq!((read.warnings(), read.floor.materials.slab_cover.value), (vec!["note-cover-in-detail"], cm(2.5)));
}

#[test]
fn the_exposure_class_sets_what_no_note_gives() {
    for row in ["CLASSE DE AGRESSIVIDADE AMBIENTAL: CLASSE III (FORTE).", "CAA-III", "Agressividade forte", "CAA|III"] {
        let materials = notes(&[row]).floor.materials;
        assert_eq!(materials.exposure.value, Exposure::III, "{row}");
        // Tables 7.1 and 7.2.
        assert_eq!((materials.fck.value, materials.slab_cover.value), (mpa(30.0), cm(3.5)));
    }
}

#[test]
fn general_loads_are_read_in_any_unit() {
    let wordings: [&[&str]; 8] = [
        &["g=1,2 q=2,5 kN/m²"],
        &["CARGAS (kgf/m²)", "Revestimento|120", "Acidental|250"],
        &["Sobrecarga = 250 kgf/m²", "Sobrecarga permanente = 120Kgf/m²;"],
        &["Carga acidental: 0,25 tf/m2; revestimento: 0.12 t/m2"],
        &["q=2.5kN/m²", "g=1.2 kPa"],
        &["ACIDENTAIS", "TODAS AS LAJES||2,5 kN/m²", "PERMANENTE (EXCETO PESO PRÓPRIO)", "TODAS AS LAJES||1,2 kN/m²"],
        &["Revestimento = 100 kg/m²", "Forro = 20 kg/m²", "Sobrecarga de utilização = 250 kg/m²"],
        &["Acidental|Permanente", "(kN/m²)|(kN/m²)", "2,5|1,2"],
    ];
    for rows in wordings {
        let read = notes(rows);
        assert_eq!((read.live(), read.finishes(), read.warnings()), (vec![2.5; 3], vec![1.2; 3], vec![]), "{rows:?}");
    }
    assert_eq!(notes(&["Sobrecarga = 1.000 kgf/m²"]).live(), [10.0; 3]);
    assert_eq!(notes(&["Sobrecarga = 2.500 kN/m²"]).live(), [2.5; 3]);
}

#[test]
fn an_exponent_written_apart_belongs_to_its_unit() {
    let sheet = Sheet::new().text("SOBRECARGA 3 kN/m", [1600.0, 300.0]).text("2", [1740.0, 308.0]);
    assert_eq!(sheet.read().live(), [3.0; 3]);
}

#[test]
fn a_narrower_note_beats_a_general_one() {
    assert_eq!(notes(&["Sobrecarga = 2 kN/m²", "Sobrecarga L2 a L3 = 1 kN/m²"]).live(), [2.0, 1.0, 1.0]);
    assert_eq!(notes(&["Sobrecarga = 2 kN/m²", "Sobrecarga da cobertura = 1 kN/m²"]).live(), [1.0; 3]);
    let on_a_slab = Sheet::new().beside(&["Sobrecarga = 2 kN/m²"]).text("q=500 kgf/m²", [500.0, 200.0]);
    assert_eq!(on_a_slab.read().live(), [2.0, 5.0, 2.0]);
}

#[test]
fn a_fill_on_a_slab_adds_to_its_flooring() {
    assert_eq!(Sheet::new().text("ENCHIMENTO 300 kgf/m²", [50.0, 200.0]).read().finishes(), [4.0, 1.0, 1.0]);
}

#[test]
fn a_load_on_another_plans_slab_is_not_a_general_note() {
    let read = notes(&["L7", "q=5 kN/m²"]);
    assert_eq!((read.live(), read.findings), (vec![1.5; 3], vec![]));
}

#[test]
fn a_load_that_cannot_be_placed_is_a_warning() {
    let wordings: [&[&str]; 8] = [
        &["Sobrecarga na laje de forro = 50 kgf/m²"],
        &["g+q = 6 kN/m²"],
        &["SOBRECARGA DE UTILIZAÇÃO:", "SACADAS = 250Kgf/m/²;"],
        &["Sobrecarga: 3 kN/m² (garagem)"],
        &["Carga = 500 kgf/m²"],
        &["Carga permanente total = 5 kN/m²"],
        &["Alvenaria = 180 kgf/m²"],
        &["Carga da caixa d'água = 2 tf"],
    ];
    for rows in wordings {
        let read = notes(rows);
        assert_eq!(read.warnings(), ["note-load-unplaced"], "{rows:?}");
        assert_eq!((read.live(), read.finishes()), (vec![1.5; 3], vec![1.0; 3]));
    }
    assert_eq!(notes(&["Sobrecarga = 200"]).warnings(), ["note-load-without-unit"]);
    assert_eq!(notes(&["LAJE  H  PERM  ACID (kgf/m²)", "L1  12  100  150"]).warnings(), ["note-loads-unread"]);
}

#[test]
fn a_stair_takes_the_load_for_stairs_and_no_lighter_general_one() {
    for (rows, live) in
        [(&["Sobrecarga = 1 kN/m²"][..], 1.5), (&["Sobrecarga = 1 kN/m²", "Hall e escadas = 3 kN/m²"], 3.0)]
    {
        let mut sheet = Sheet::new().beside(rows);
        sheet.floor.slabs[2].kind = SlabKind::Stair;
        assert_eq!(sheet.read().live(), [1.0, 1.0, live]);
    }
}
