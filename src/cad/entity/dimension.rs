//! Linear dimensions, with the text that they display.

use acadrust::entities::{Dimension, DimensionBase};
use acadrust::xdata::XDataValue;
use acadrust::{CadDocument, EntityType};

use super::Shape;
use crate::cad::affine::{Affine, plan};
use crate::cad::codes;
use crate::geometry::Point;

/// The numbers by which a dimension overrides its style's DIMLFAC and DIMDEC.
const LENGTH_FACTOR: i16 = 144;
const DECIMALS: i16 = 271;

pub fn linear(dimension: &Dimension, document: &CadDocument) -> Option<Shape<'static>> {
    let (base, measured, on_line, direction) = match dimension {
        Dimension::Linear(it) => {
            let direction = Affine::object(it.base.normal, 0.0).vector(Point::polar(it.rotation));
            (&it.base, [it.first_point, it.second_point], it.definition_point, direction)
        }
        Dimension::Aligned(it) => {
            (&it.base, [it.first_point, it.second_point], it.definition_point, plan(it.second_point - it.first_point))
        }
        _ => return None,
    };
    let (on_line, direction) = (plan(on_line), direction.unit());
    let ends = measured.map(|at| on_line + direction * (plan(at) - on_line).dot(direction));
    let words = drawn_text(base, document).unwrap_or_else(|| computed_text(base, ends[0].distance(ends[1]), document));
    Some(Shape::Dimension { ends, words })
}

/// What the CAD program last drew, which it keeps in a block of the dimension's own.
fn drawn_text(base: &DimensionBase, document: &CadDocument) -> Option<String> {
    /// A dimension's block holds a dozen entities; a damaged file may point at any block.
    const MOST_SEARCHED: usize = 64;
    document.entities_in_block(&base.block_name).take(MOST_SEARCHED).find_map(|entity| match entity {
        EntityType::MText(text) => Some(one_line(&text.value)),
        EntityType::Text(text) => Some(codes::plain(&text.value)),
        _ => None,
    })
}

fn computed_text(base: &DimensionBase, length: f64, document: &CadDocument) -> String {
    let style = document.dim_styles.get(&base.style_name);
    let factor = overridden(base, LENGTH_FACTOR).or(style.map(|style| style.dimlfac));
    // A negative factor applies in paper space only.
    let value = length * factor.filter(|&factor| factor > 0.0).unwrap_or(1.0);
    let decimals = overridden(base, DECIMALS).or(style.map(|style| style.dimdec.into())).unwrap_or(2.0);
    let digits = format!("{value:.*}", decimals.clamp(0.0, 8.0) as usize);
    let digits = if digits.contains('.') { digits.trim_end_matches('0').trim_end_matches('.') } else { &digits };
    match base.user_text.as_deref().unwrap_or(&base.text) {
        "" => digits.to_owned(),
        typed => one_line(&typed.replacen("<>", digits, 1)),
    }
}

fn overridden(base: &DimensionBase, variable: i16) -> Option<f64> {
    base.common.extended_data.get_record("ACAD")?.values.windows(2).find_map(|pair| match pair {
        [XDataValue::Integer16(named), XDataValue::Real(value)] if *named == variable => Some(*value),
        [XDataValue::Integer16(named), XDataValue::Integer16(value)] if *named == variable => Some((*value).into()),
        _ => None,
    })
}

fn one_line(raw: &str) -> String {
    let lines: Vec<_> = codes::paragraphs(raw, 1.0).into_iter().map(|paragraph| paragraph.words).collect();
    lines.join(" ").trim().to_owned()
}
