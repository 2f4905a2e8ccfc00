use std::sync::LazyLock;

use acadrust::types::DxfVersion;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::*;
use crate::testing::seeded;
use crate::wording::Wording;

#[test]
fn what_is_no_drawing_is_refused_by_name() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("plan.dxf");
    let code = |path: &Path| {
        let error = read(path).unwrap_err();
        assert!(Wording::english().say(&error.message()).contains(path.to_str().unwrap()));
        error.code
    };
    assert_eq!([code(&file), code(folder.path())], ["drawing-not-found", "drawing-is-folder"]);
    for (bytes, expected) in [
        (&b""[..], "drawing-empty"),
        (b"%PDF-1.7\n", "drawing-is-pdf"),
        (b"PK\x03\x04....", "drawing-is-archive"),
        (b"\x89PNG\r\n", "drawing-is-picture"),
        (b"ISO-10303-21;", "drawing-is-model"),
        (b"Dear colleague,\nthe plan follows.", "drawing-not-cad"),
    ] {
        std::fs::write(&file, bytes).unwrap();
        assert_eq!(code(&file), expected);
    }
    std::fs::File::create(&file).unwrap().set_len(limits::MOST_BYTES as u64 + 1).unwrap();
    assert_eq!(code(&file), "drawing-too-large");
}

#[test]
fn a_file_cut_anywhere_before_its_last_entity_is_refused() {
    let whole = drawing("", &block("B", LINE), &format!("{LINE}|0 INSERT|2 B"));
    let end = whole.rfind("ENDSEC").unwrap();
    (4..end).for_each(|length| assert_eq!(refusal(&whole[..length]), "drawing-cut-short", "{length}"));
    let (sketch, codes) = opened(whole.replace("0\nEOF\n", "0\nSECTION\n2\nOBJECTS\n0\nDICT"));
    assert_eq!((sketch.curves.len(), codes), (2, vec!["drawing-tail-lost"]));
    for whole in [DxfVersion::AC1015, DxfVersion::AC1032].map(dwg) {
        (1..8).for_each(|eighths| {
            assert!(read_bytes(whole[..whole.len() * eighths / 10].to_vec()).is_err(), "{eighths}")
        });
    }
}

#[test]
fn a_garbled_number_is_refused_with_its_line() {
    let error = read_bytes(section("ENTITIES", "0 LINE|10 3x|20 0").into()).unwrap_err();
    assert_eq!((error.code, &error.values[0].1), ("drawing-bad-line", &8_usize.into()));
    assert_eq!(refusal(drawing("", "", "0 HATCH|91 1|92 2|72 0|73 1|93 2000000000")), "drawing-bad-line");
}

#[test]
fn an_entity_with_an_unsound_number_is_left_out_with_a_warning() {
    for bad in ["nan", "-inf", "1e300", "-1.#IND"] {
        let (sketch, codes) =
            opened(drawing("", "", &format!("{LINE}|0 LINE|10 {bad}|20 0|11 1|21 1|0 CIRCLE|40 {bad}")));
        assert_eq!((sketch.curves.len(), codes), (1, vec!["drawing-bad-numbers"]), "{bad}");
    }
}

fn varied() -> String {
    let entities = [
        "0 INSERT|2 B|41 2|70 2|44 5|0 ATTRIB|1 P1|40 1|72 1|0 SEQEND|0 ARC|40 2|50 10|51 200|230 -1",
        r"0 LWPOLYLINE|90 2|43 1|10 0|20 0|42 1|10 9|20 0|0 MTEXT|40 1|41 4|71 5|1 a\Pb c d e f",
        "0 HATCH|91 2|92 2|72 1|73 1|93 2|10 0|20 0|42 1|10 1|20 1|42 1|97 0|92 1|93 1|72 4|94 1|95 4|96 2",
        "40 0|40 0|40 1|40 1|10 0|20 0|10 1|20 1|97 0|78 1|53 0|43 0|44 0|45 0|46 1|79 1|49 1|98 1|10 0|20 0",
        "0 SPLINE|71 1|72 4|73 2|40 0|40 0|40 1|40 1|10 0|20 0|30 0|10 1|20 1|30 0|0 ELLIPSE|11 1|21 0|40 0.5|42 3",
        "0 DIMENSION|70 33|13 0|23 0|14 3|24 4|0 MLINE|72 1|73 1|11 0|21 0|74 1|41 1|75 0|0 LEADER|76 2|10 0|20 0",
        "0 ACAD_TABLE|2 B|91 1|92 1|141 1|142 1|171 1|1 x|0 POLYLINE|70 1|0 VERTEX|10 1|20 1|0 SEQEND",
    ];
    drawing("0 LAYER|2 0|62 7", &block("B", LINE), &entities.join("|"))
}

/// Whatever is read must keep the promises of a [`Sketch`].
fn assert_sound(sketch: &Sketch) {
    let is_finite = |at: &Point| at.x.is_finite() && at.y.is_finite();
    for curve in &sketch.curves {
        assert!(curve.points.len() > 1 && curve.points.iter().all(is_finite) && curve.pen < sketch.pens.len());
    }
    for text in &sketch.texts {
        assert!(
            is_finite(&text.centre) && (text.height * text.width + text.angle).is_finite() && !text.words.is_empty()
        );
    }
    assert!(sketch.dimensions.iter().flat_map(|dimension| &dimension.ends).all(is_finite));
}

static PACKED: LazyLock<[Vec<u8>; 3]> = LazyLock::new(|| {
    let [_, binary] = super::encodings::foreign(::dxf::enums::AcadVersion::R12);
    [binary, dwg(DxfVersion::AC1015), dwg(DxfVersion::AC1018)]
});

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn no_changed_line_of_a_dxf_makes_the_reader_panic(
        changes in prop::collection::vec(
            (any::<Index>(), select(vec!["", "0", "-1", "1", "3", "10", "93", "32767", "2147483647", "1e308", "1e-320", "nan", "B", "ENDSEC", "BLOCK"])),
            1..4,
        ),
    ) {
        let whole = varied();
        let mut lines: Vec<&str> = whole.lines().collect();
        changes.iter().for_each(|(place, line)| *place.get_mut(&mut lines) = line);
        match read_bytes(lines.join("\n").into()) {
            Ok((sketch, _)) => assert_sound(&sketch),
            Err(error) => prop_assert_ne!(error.code, "drawing-defeats-reader"),
        }
    }

    #[test]
    fn changed_bytes_of_a_binary_file_give_a_sound_sketch_or_an_error(
        file in 0..3_usize,
        changes in prop::collection::vec(any::<(Index, u8)>(), 1..12),
    ) {
        let mut bytes = PACKED[file].clone();
        changes.iter().for_each(|(place, byte)| *place.get_mut(&mut bytes) = *byte);
        match read_bytes(bytes) {
            Ok((sketch, _)) => assert_sound(&sketch),
            Err(error) => prop_assert_ne!(error.code, "drawing-too-slow"),
        }
    }
}
