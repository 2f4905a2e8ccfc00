use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

#[test]
fn escapes_are_decoded() {
    for (raw, shown) in [
        ("%%c10 %%P5%%d %%uV1%%u 9%%%", "ø10 ±5° V1 9%"),
        (r"F\U+00D4RMA %%231", "FÔRMA ç"),
        (r"\M+18140a^Ib^ c", "a b^c"),
        ("FÃ”RMA", "FÔRMA"),
        ("NÃO 100% m^2", "NÃO 100% m^2"),
    ] {
        assert_eq!(words(&sketch_of(&format!("0 TEXT|40 1|1 {raw}"))), [shown]);
    }
}

#[test]
fn a_text_with_no_height_is_kept() {
    assert_eq!(words(&sketch_of("0 TEXT|40 0|1 V1|0 MTEXT|40 0|1 V2")), ["V1", "V2"]);
}

#[test]
fn formatting_is_dropped_and_paragraphs_part() {
    let lines = |raw| Vec::from_iter(codes::paragraphs(raw, 2.0).into_iter().map(|line| (line.words, line.height)));
    let formatted = r"\pxqc;{\fArial|b1;\H2x;\LL1\l}\Ph=\C1;10\~cm \{a\}\\";
    assert_eq!(lines(formatted), [("L1".into(), 4.0), (r"h=10 cm {a}\".into(), 2.0)]);
    assert_eq!(lines(r"kN/m{\H0.7x;\S2^;} \S14/40; 1\S1#2; f\S^ck;"), [("kN/m² 14/40 1 1/2 fck".into(), 2.0)]);
}

#[test]
fn every_alignment_of_a_text_puts_its_middle_where_it_belongs() {
    for (alignment, [widths, heights]) in [
        ("72 1", [0.0, 0.5]),
        ("72 2", [-0.5, 0.5]),
        ("72 4", [0.0, 0.0]),
        ("72 0|73 3", [0.5, -0.5]),
        ("72 2|73 2", [-0.5, 0.0]),
    ] {
        let text = &sketch_of(&format!("0 TEXT|10 7|20 7|11 100|21 50|40 10|1 V12|{alignment}")).texts[0];
        assert_eq!(rounded(text.centre), rounded([100.0 + widths * text.width, 50.0 + heights * 10.0].into()));
    }
    let upright = &sketch_of("0 TEXT|10 100|20 50|11 0|21 0|40 10|50 90|1 V12").texts[0];
    assert_eq!(rounded(upright.centre), rounded([95.0, 50.0 + upright.width / 2.0].into()));
    let fitted = &sketch_of("0 TEXT|10 0|20 0|11 80|21 0|40 10|72 5|1 V12").texts[0];
    assert_eq!((rounded(fitted.centre), fitted.width), ([40.0, 5.0], 80.0));
}

#[test]
fn paragraphs_hang_from_their_attachment_point() {
    for (attachment, heights) in [(2, [-3.0, -13.0]), (5, [5.0, -5.0]), (8, [13.0, 3.0])] {
        let sketch = sketch_of(&format!(r"0 MTEXT|10 0|20 0|40 6|71 {attachment}|3 L1\|1 Ph=10"));
        assert_eq!(words(&sketch), ["L1", "h=10"]);
        assert_eq!(Vec::from_iter(sketch.texts.iter().map(|text| rounded(text.centre))), heights.map(|y| [0.0, y]));
    }
}

#[test]
fn a_paragraph_wraps_only_when_it_clearly_overruns_its_box() {
    let boxed = |width| sketch_of(&format!("0 MTEXT|40 1|41 {width}|1 V10 (15x40)"));
    assert_eq!(words(&boxed(7.5)), ["V10 (15x40)"]);
    assert_eq!(words(&boxed(5.0)), ["V10", "(15x40)"]);
}

#[test]
fn a_multileader_gives_its_text_and_its_arrow() {
    let leader = "302 LEADER{|10 9|20 5|30 0|11 1|21 0|31 0|40 1|304 LEADER_LINE{|10 2|20 1|30 0|305 }|303 }";
    let context = format!("300 CONTEXT_DATA{{|40 1|41 2|290 1|304 P7|12 11|22 6|32 0|13 1|23 0|33 0|{leader}|301 }}");
    let sketch = sketch_of(&format!("0 MULTILEADER|100 AcDbMLeader|{context}"));
    assert_eq!((words(&sketch), points(&sketch.curves[0])), (vec!["P7"], vec![[2.0, 1.0], [9.0, 5.0], [10.0, 5.0]]));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_run_of_codes_gives_clean_lines(raw in r"(\\|\\U\+|\\M\+|%%|[{}^;/#PHSfx0-9Ã²é \n\t.-]){0,24}") {
        for line in codes::paragraphs(&raw, 1.0).into_iter().map(|line| line.words).chain([codes::plain(&raw)]) {
            prop_assert!(line == line.trim() && !line.contains(char::is_control));
        }
    }
}
