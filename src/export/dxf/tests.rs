use std::collections::BTreeSet;

use ::dxf::Drawing;
use ::dxf::entities::EntityType;
use ::dxf::enums::{HorizontalTextJustification, Units};

use super::*;
use crate::sheet::specimen;

fn read(pages: &[Page]) -> Drawing {
    Drawing::load(&mut dxf(pages).unwrap().as_slice()).unwrap()
}

fn texts(drawing: &Drawing) -> Vec<&::dxf::entities::Text> {
    drawing
        .entities()
        .filter_map(|entity| if let EntityType::Text(text) = &entity.specific { Some(text) } else { None })
        .collect()
}

#[test]
fn another_reader_finds_true_lengths_layers_and_text() {
    let drawing = read(&[specimen("24 N5 ø8 c/13 C=500")]);
    assert_eq!(drawing.header.default_drawing_units, Units::Centimeters);
    let bar = drawing.entities().find(|entity| entity.common.layer == "ARM-POSITIVA").unwrap();
    let EntityType::LwPolyline(line) = &bar.specific else { panic!("{bar:?}") };
    // 100 mm at 1:50.
    assert_eq!(line.vertices[1].x - line.vertices[0].x, 500.0);
    let layer = drawing.layers().find(|layer| layer.name == "ARM-POSITIVA").unwrap();
    assert_eq!(layer.line_weight.raw_value(), 40);
    let text = texts(&drawing)[0];
    assert_eq!((text.value.as_str(), text.text_height, text.rotation), ("24 N5 ø8 c/13 C=500", 10.0, 90.0));
    assert_eq!(text.horizontal_text_justification, HorizontalTextJustification::Center);
    assert!(drawing.styles().any(|style| style.name == text.text_style_name));
}

#[test]
fn sheets_lie_apart_and_share_no_handle() {
    let pages = vec![specimen("a"); 5];
    let drawing = read(&pages);
    let places: BTreeSet<_> =
        texts(&drawing).iter().map(|text| [text.location.x, text.location.y].map(f64::to_bits)).collect();
    assert_eq!(places.len(), 5);
    let file = String::from_utf8(dxf(&pages).unwrap()).unwrap();
    let lines: Vec<&str> = file.lines().collect();
    let handles: Vec<&str> = lines.chunks(2).filter(|pair| pair[0] == "5").map(|pair| pair[1]).collect();
    assert_eq!(handles.iter().collect::<BTreeSet<_>>().len(), handles.len());
}

#[test]
fn a_users_text_is_never_a_code() {
    assert_eq!(escaped(r"10% %%c a^J \U+0041 C:\obra"), r"10%%% %%%%%%c a^ J \U+005CU+0041 C:\obra");
    assert_eq!(escaped("Peso + 10%"), "Peso + 10%");
    assert_eq!(texts(&read(&[specimen("a\n0\nEOF")]))[0].value, "a 0 EOF");
}

#[test]
fn a_coordinate_that_is_no_number_is_refused() {
    let mut page = specimen("a");
    page.figure.items[0].form = Form::Dot { centre: point(f64::NAN, 0.0), radius: 1.0 };
    assert_eq!(dxf(&[page]).unwrap_err().code, "sheet-unwritable");
}
