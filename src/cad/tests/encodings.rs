use ::dxf::enums::AcadVersion;
use acadrust::types::DxfVersion;

use super::*;

const TITLE: &str = "FÔRMA Maciça Elevação";

fn titled(version: &str, code_page: &str) -> String {
    let header = section("HEADER", &format!("9 $ACADVER|1 {version}|9 $DWGCODEPAGE|3 {code_page}|9 $INSUNITS|70 6"));
    header + &drawing("", "", &format!("0 TEXT|40 1|1 {TITLE}"))
}

#[test]
fn the_bytes_decide_the_encoding_whatever_is_declared() {
    for (version, code_page) in
        [("AC1006", "dos850"), ("AC1015", "ANSI_1252"), ("AC1032", "ANSI_1252"), ("AC1015", "ANSI_1251")]
    {
        let text = titled(version, code_page);
        let (before, after) = text.split_once(TITLE).unwrap();
        let forms = [
            text.clone().into_bytes(),
            format!("\u{feff}{text}").into_bytes(),
            encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
            [before.as_bytes(), b"F\xe2RMA Maci\x87a Eleva\x87\xc6o", after.as_bytes()].concat(),
            format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        ];
        for bytes in forms {
            let sketch = opened(bytes).0;
            assert_eq!(
                (words(&sketch), sketch.declared_cm_per_unit),
                (vec![TITLE], Some(100.0)),
                "{version} {code_page}"
            );
        }
    }
}

#[test]
fn another_script_is_read_in_its_declared_code_page() {
    let text = titled("AC1015", "ANSI_1251").replace(TITLE, "План перекрытия");
    assert_eq!(words(&opened(encoding_rs::WINDOWS_1251.encode(&text).0).0), ["План перекрытия"]);
}

#[test]
fn any_line_ends_comments_and_padding_read_alike() {
    let text = titled("AC1015", "ANSI_1252");
    let forms = ["\r\n", "\r", "\r\r\n", " \n"].map(|end| text.replace('\n', end));
    let padded = [format!("\n999\nnote\n{text}\x1a"), text.trim_end().to_owned(), text.replace("0\nEOF\n", "")];
    for form in forms.into_iter().chain(padded) {
        let (sketch, codes) = opened(form);
        assert_eq!((words(&sketch), codes), (vec![TITLE], vec![]));
    }
}

#[test]
fn a_decimal_comma_is_a_decimal_point() {
    assert_eq!(points(&sketch_of("0 LINE|62 1.0|10 1,5|20 +2|11 3e1|21 .5").curves[0]), [[1.5, 2.0], [30.0, 0.5]]);
}

/// Written by a second library, as text and as binary.
pub fn foreign(version: AcadVersion) -> [Vec<u8>; 2] {
    use ::dxf::entities::{Entity, EntityType, Line};
    let mut drawing = ::dxf::Drawing::new();
    drawing.header.version = version;
    let line = Line::new(::dxf::Point::new(1.0, 2.0, 0.0), ::dxf::Point::new(3.0, 4.0, 0.0));
    drawing.add_entity(Entity::new(EntityType::Line(line)));
    let [mut text, mut binary] = [Vec::new(), Vec::new()];
    drawing.save(&mut text).unwrap();
    drawing.save_binary(&mut binary).unwrap();
    [text, binary]
}

#[test]
fn every_version_is_read_as_text_and_as_binary() {
    for version in [AcadVersion::R10, AcadVersion::R12, AcadVersion::R14, AcadVersion::R2000, AcadVersion::R2018] {
        for bytes in foreign(version) {
            assert_eq!(points(&opened(bytes).0.curves[0]), [[1.0, 2.0], [3.0, 4.0]], "{version:?}");
        }
    }
}

#[test]
fn a_dwg_is_read() {
    for version in [DxfVersion::AC1015, DxfVersion::AC1032] {
        let sketch = opened(dwg(version)).0;
        assert_eq!((points(&sketch.curves[0]), words(&sketch)), (vec![[1.0, 2.0], [3.0, 4.0]], vec!["FÔRMA ø8"]));
    }
}

#[test]
fn no_break_spaces_do_not_pass_for_another_code_pages_letters() {
    let text = titled("AC1015", "ANSI_1252").replace(TITLE, "FÔRMA\u{a0}DO\u{a0}TIPO");
    let sketch = opened(encoding_rs::WINDOWS_1252.encode(&text).0.into_owned()).0;
    assert_eq!(words(&sketch)[0].replace('\u{a0}', " "), "FÔRMA DO TIPO");
}
