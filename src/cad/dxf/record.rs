//! Checks one DXF record and writes it again in the plainest form.

use std::io::Write;

use acadrust::io::dxf::GroupCodeValueType as Kind;

use super::encoding::Decoder;
use super::tags::{Tag, damage};
use crate::diagnostic::Diagnostic;

const EXTENDED_DATA: i32 = 1000;
const EMBEDDED_OBJECT: i32 = 101;
const ATTRIBUTES_FOLLOW: i32 = 66;
pub const IN_PAPER_SPACE: i32 = 67;

/// An entity, a table's entry or a marker: a group 0 and the tags up to the next.
#[derive(Default)]
pub struct Record<'a> {
    /// In capitals.
    pub kind: String,
    pub tags: Vec<Tag<'a>>,
}

impl Record<'_> {
    pub fn value(&self, code: i32) -> Option<&[u8]> {
        self.tags.iter().find(|tag| tag.code == code).map(|tag| tag.value.trim_ascii())
    }

    pub fn write(&self, decoder: Decoder, out: &mut Vec<u8>) -> Result<(), Diagnostic> {
        put(out, 0, self.kind.as_bytes());
        if self.kind == "INSERT" {
            put(out, ATTRIBUTES_FOLLOW, b"1");
        }
        let is_paragraph = self.kind == "MTEXT";
        // A letter or an escape may be split between two chunks.
        let mut paragraph = Vec::new();
        for tag in self.tags.iter().filter(|tag| self.needs(tag.code)) {
            match tag.code {
                1 | 3 if is_paragraph => paragraph.extend_from_slice(&tag.value),
                EMBEDDED_OBJECT if is_paragraph => break,
                _ => {
                    self.check_count(tag)?;
                    write_tag(tag, decoder, out)?;
                }
            }
        }
        if is_paragraph {
            put_text(out, 1, &decoder.decode(&paragraph));
        }
        Ok(())
    }

    /// Handles are dropped with the rest, because the parser loses entities whose handles collide.
    fn needs(&self, code: i32) -> bool {
        match code {
            5 | 102 | 105 | ATTRIBUTES_FOLLOW | IN_PAPER_SPACE => false,
            EXTENDED_DATA.. => self.kind == "DIMENSION",
            310..=319 => false,
            // A hatch counts the handles of its boundaries.
            330 | 360 => self.kind == "HATCH" && code == 330,
            _ => true,
        }
    }

    /// The parser allocates and loops by a hatch's counts, none of which can exceed the tags that are there.
    fn check_count(&self, tag: &Tag) -> Result<(), Diagnostic> {
        let is_count = matches!(self.kind.as_str(), "HATCH" | "MPOLYGON") && matches!(tag.code, 78 | 79 | 91 | 93..=99);
        match is_count.then(|| number(&tag.value)).flatten() {
            Some(count) if !(0.0..=self.tags.len() as f64).contains(&count) => Err(damage(tag.line, &tag.value)),
            _ => Ok(()),
        }
    }
}

/// The parser would read a number that it cannot make out as zero, and move the entity without a word.
pub fn write_tag(tag: &Tag, decoder: Decoder, out: &mut Vec<u8>) -> Result<(), Diagnostic> {
    let digits = tag.value.trim_ascii();
    let is_whole = match Kind::from_raw_code(tag.code) {
        Kind::Double => false,
        Kind::Int16 | Kind::Byte | Kind::Int32 | Kind::Int64 | Kind::Bool => true,
        _ => {
            let is_name = matches!(tag.code, 2 | 6 | 8 | 9);
            put_text(out, tag.code, &decoder.decode(if is_name { digits } else { &tag.value }));
            return Ok(());
        }
    };
    let is_plain = |text: &str| if is_whole { text.parse::<i64>().is_ok() } else { text.parse::<f64>().is_ok() };
    if str::from_utf8(digits).is_ok_and(is_plain) {
        put(out, tag.code, digits);
    } else if !digits.is_empty() || matches!(tag.code, 10..=29) {
        let value = number(digits).ok_or_else(|| damage(tag.line, digits))?;
        put(out, tag.code, if is_whole { value.trunc() } else { value }.to_string().as_bytes());
    }
    Ok(())
}

/// Also with a decimal comma, or as Windows programs spell what is not a number.
fn number(digits: &[u8]) -> Option<f64> {
    let text = str::from_utf8(digits).ok()?.trim();
    if text.contains(".#") || text.contains("nan(") { Some(f64::NAN) } else { text.replace(',', ".").parse().ok() }
}

fn put_text(out: &mut Vec<u8>, code: i32, text: &str) {
    match text.contains('\n') {
        true => put(out, code, text.replace('\n', "^J").as_bytes()),
        false => put(out, code, text.as_bytes()),
    }
}

fn put(out: &mut Vec<u8>, code: i32, value: &[u8]) {
    writeln!(out, "{code}").expect("memory takes every write");
    out.extend_from_slice(value);
    out.push(b'\n');
}
