//! Where the letters of each kind of text fall.

use acadrust::entities::{AttributeDefinition, AttributeEntity, MText, MultiLeaderAnnotContext, Text};
use acadrust::types::Vector3;

use super::Shape;
use crate::cad::affine::{Affine, plan};
use crate::cad::codes::{self, Paragraph};
use crate::geometry::point;

/// From one baseline to the next, in letter heights.
const LINE_PITCH: f64 = 5.0 / 3.0;
/// Below the baseline, in letter heights.
const DESCENT: f64 = 1.0 / 3.0;
/// Widths are estimates, so a line must overrun its box by this much before it is broken.
const WRAP_SLACK: f64 = 1.25;
const BACKWARDS: i16 = 2;
const UPSIDE_DOWN: i16 = 4;

/// In letter heights, between Arial and the usual SHX fonts.
fn width_of(words: &str) -> f64 {
    let advance = |letter: char| match letter {
        'i' | 'l' | 'j' | 'I' | '.' | ',' | ':' | ';' | '\'' | '|' | '!' => 0.38,
        ' ' | 'f' | 't' | 'r' | '(' | ')' | '/' | '-' => 0.52,
        'm' | 'w' | 'M' | 'W' => 1.15,
        _ if letter.is_uppercase() => 0.94,
        _ => 0.8,
    };
    words.chars().map(advance).sum()
}

/// Some programs leave the height out. The words and their place still count.
fn visible(height: f64) -> f64 {
    const USUAL_HEIGHT: f64 = 0.2;
    if height == 0.0 { USUAL_HEIGHT } else { height.abs() }
}

/// A TEXT, or an attribute laid out like one.
struct Line<'a> {
    raw: &'a str,
    start: Vector3,
    anchor: Option<Vector3>,
    normal: Vector3,
    height: f64,
    stretch: f64,
    angle: f64,
    /// DXF's groups 72 and 73.
    alignment: (u8, u8),
    mirroring: i16,
}

macro_rules! line {
    ($text:ident, $raw:ident, $mirroring:ident) => {
        Line {
            raw: &$text.$raw,
            start: $text.insertion_point,
            anchor: $text.alignment_point.into(),
            normal: $text.normal,
            height: visible($text.height),
            stretch: $text.width_factor,
            angle: $text.rotation,
            alignment: ($text.horizontal_alignment as u8, $text.vertical_alignment as u8),
            mirroring: $text.$mirroring,
        }
    };
}

pub fn single(text: &Text) -> Vec<Shape<'static>> {
    line!(text, value, generation_flags).shapes()
}

pub fn attribute(attribute: &AttributeEntity) -> Vec<Shape<'static>> {
    match &attribute.embedded_mtext {
        _ if attribute.flags.invisible => Vec::new(),
        Some(text) if !text.value.is_empty() => paragraphs(text),
        _ => line!(attribute, value, text_generation_flags).shapes(),
    }
}

/// Any other definition is only a template for the attributes of each insert.
pub fn constant_attribute(definition: &AttributeDefinition) -> Vec<Shape<'static>> {
    let is_shown = definition.flags.constant && !definition.flags.invisible;
    if is_shown { line!(definition, default_value, text_generation_flags).shapes() } else { Vec::new() }
}

impl Line<'_> {
    fn shapes(&self) -> Vec<Shape<'static>> {
        let words = codes::plain(self.raw);
        let frame = Affine::object(self.normal, self.start.z).holding(self.frame(&words));
        if words.is_empty() { Vec::new() } else { vec![Shape::Text { words, frame }] }
    }

    fn frame(&self, words: &str) -> Affine {
        const ALIGNED: u8 = 3;
        const MIDDLE: u8 = 4;
        const FIT: u8 = 5;
        let letter = self.height * if self.stretch > 0.0 { self.stretch } else { 1.0 };
        let (start, width) = (plan(self.start), width_of(words) * letter);
        // Programs that leave the anchor out mean the start.
        let anchor = self.anchor.map(plan).filter(|&anchor| anchor != point(0.0, 0.0) || start.length() < width);
        let anchor = anchor.unwrap_or(start);
        if matches!(self.alignment.0, ALIGNED | FIT) && anchor != start {
            let up = (anchor - start).unit().left() * self.height;
            return Affine { origin: start.lerp(anchor, 0.5) + up / 2.0, x: anchor - start, y: up };
        }
        let before = width_of(&self.raw[..self.raw.len() - self.raw.trim_start().len()]) * letter;
        let after = width_of(&self.raw[self.raw.trim_end().len()..]) * letter;
        let across = match self.alignment.0 {
            1 | MIDDLE => (before - after) / 2.0,
            2 => -after - width / 2.0,
            _ => before + width / 2.0,
        };
        let up = match self.alignment {
            (MIDDLE, _) | (_, 2) => 0.0,
            (_, 1) => 0.5 + DESCENT,
            (_, 3) => -0.5,
            _ => 0.5,
        };
        let sign = |flag: i16| if self.mirroring & flag == 0 { 1.0 } else { -1.0 };
        let base = Affine::turned(if self.alignment == (0, 0) { start } else { anchor }, self.angle);
        let letters = Affine::shift(point(across, up * self.height)).scaled(width, self.height);
        base.scaled(sign(BACKWARDS), sign(UPSIDE_DOWN)).holding(letters)
    }
}

/// A box of paragraphs.
struct Block<'a> {
    raw: &'a str,
    origin: Vector3,
    normal: Vector3,
    angle: f64,
    height: f64,
    /// Zero for no wrapping.
    width: f64,
    spacing: f64,
    /// 1 to 9, by rows from the top left.
    attachment: u8,
}

pub fn paragraphs(text: &MText) -> Vec<Shape<'static>> {
    let block = Block {
        raw: &text.value,
        origin: text.insertion_point,
        normal: text.normal,
        angle: text.rotation,
        height: visible(text.height),
        width: text.rectangle_width,
        spacing: text.line_spacing_factor,
        attachment: text.attachment_point as u8,
    };
    block.shapes()
}

pub fn of_multileader(context: &MultiLeaderAnnotContext) -> Vec<Shape<'static>> {
    let block = Block {
        raw: &context.text_string,
        origin: context.text_location,
        normal: context.text_normal,
        angle: plan(context.text_direction).angle(),
        height: context.text_height,
        width: context.text_width,
        spacing: context.line_spacing_factor,
        attachment: context.text_attachment_point as u8,
    };
    block.shapes()
}

impl Block<'_> {
    fn shapes(&self) -> Vec<Shape<'static>> {
        let paragraphs = codes::paragraphs(self.raw, self.height);
        let lines: Vec<_> = paragraphs.into_iter().flat_map(|paragraph| wrapped(paragraph, self.width)).collect();
        let pitch = LINE_PITCH * if self.spacing > 0.0 { self.spacing } else { 1.0 };
        let mut depth = 0.0;
        let mut baselines = Vec::with_capacity(lines.len());
        for line in &lines {
            depth += line.height * if baselines.is_empty() { 1.0 } else { pitch };
            baselines.push(depth);
        }
        let place = self.attachment.saturating_sub(1);
        let (column, top) = (f64::from(place % 3), f64::from(place / 3) * depth / 2.0);
        let base = Affine::turned(plan(self.origin), self.angle).scaled(1.0, 1.0_f64.copysign(self.normal.z));
        let shape = |(line, baseline): (Paragraph, f64)| {
            let width = width_of(&line.words) * line.height;
            let centre = point((1.0 - column) * width / 2.0, top - baseline + line.height / 2.0);
            Shape::Text { words: line.words, frame: base.holding(Affine::shift(centre).scaled(width, line.height)) }
        };
        lines.into_iter().zip(baselines).filter(|(line, _)| !line.words.is_empty()).map(shape).collect()
    }
}

fn wrapped(paragraph: Paragraph, box_width: f64) -> Vec<Paragraph> {
    let room = box_width / paragraph.height;
    if box_width <= 0.0 || width_of(&paragraph.words) <= room * WRAP_SLACK {
        return vec![paragraph];
    }
    let mut lines: Vec<Paragraph> = Vec::new();
    let mut used = 0.0;
    for word in paragraph.words.split_whitespace() {
        used += width_of(" ") + width_of(word);
        match lines.last_mut() {
            Some(line) if used <= room => line.words.extend([" ", word]),
            _ => {
                lines.push(Paragraph { words: word.to_owned(), height: paragraph.height });
                used = width_of(word);
            }
        }
    }
    lines
}
