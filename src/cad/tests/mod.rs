mod blocks;
mod damage;
mod encodings;
mod shapes;
mod texts;

use super::*;
use crate::geometry::{Bounds, Point};

/// Tags written as `code value`, with `|` between them.
fn tags(text: &str) -> String {
    let tags = text.split('|').map(str::trim_start).filter(|tag| !tag.is_empty());
    tags.map(|tag| tag.replacen(' ', "\n", 1) + "\n").collect()
}

fn section(name: &str, contents: &str) -> String {
    tags(&format!("0 SECTION|2 {name}|{contents}|0 ENDSEC"))
}

fn block(name: &str, contents: &str) -> String {
    format!("0 BLOCK|2 {name}|10 0|20 0|{contents}|0 ENDBLK|")
}

fn drawing(layers: &str, blocks: &str, entities: &str) -> String {
    let tables = section("TABLES", &format!("0 TABLE|2 LAYER|{layers}|0 ENDTAB"));
    [tables, section("BLOCKS", blocks), section("ENTITIES", entities), tags("0 EOF")].concat()
}

const LINE: &str = "0 LINE|10 0|20 0|11 1|21 0";

#[track_caller]
fn opened(bytes: impl Into<Vec<u8>>) -> (Sketch, Vec<&'static str>) {
    let (sketch, findings) = read_bytes(bytes.into()).unwrap();
    (sketch, findings.iter().map(|finding| finding.code).collect())
}

#[track_caller]
fn sketch_of(entities: &str) -> Sketch {
    opened(drawing("", "", entities)).0
}

#[track_caller]
fn refusal(bytes: impl Into<Vec<u8>>) -> &'static str {
    read_bytes(bytes.into()).map(drop).unwrap_err().code
}

fn rounded(at: Point) -> [f64; 2] {
    [at.x, at.y].map(|value| (value * 1e3).round() / 1e3)
}

fn points(curve: &Curve) -> Vec<[f64; 2]> {
    curve.points.iter().copied().map(rounded).collect()
}

fn extent(curve: &Curve) -> [[f64; 2]; 2] {
    let bounds = Bounds::of(curve.points.iter().copied());
    [bounds.min, bounds.max].map(rounded)
}

fn words(sketch: &Sketch) -> Vec<&str> {
    sketch.texts.iter().map(|text| text.words.as_str()).collect()
}

/// A line and an accented text, written as DWG.
fn dwg(version: acadrust::types::DxfVersion) -> Vec<u8> {
    use acadrust::entities::{EntityType, Line, Text};
    let mut document = acadrust::CadDocument::with_version(version);
    document.add_entity(EntityType::Line(Line::from_coords(1.0, 2.0, 0.0, 3.0, 4.0, 0.0))).unwrap();
    document.add_entity(EntityType::Text(Text { value: "FÔRMA %%c8".into(), ..Text::new() })).unwrap();
    acadrust::DwgWriter::write_to_vec(&document).unwrap()
}
