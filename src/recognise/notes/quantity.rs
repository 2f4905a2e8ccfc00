//! Numbers and units as offices write them.

use std::ops::{Range, RangeInclusive};

use super::words::pattern;

/// Design practice takes g as 10 m/s², so that 250 kgf/cm² is C25.
pub const KN_PER_KGF: f64 = 0.01;
/// In kN/m²; outside it a slab's load is a slip of the unit.
pub const PLAUSIBLE_AREA_LOAD: RangeInclusive<f64> = 0.1..=50.0;

const NUMBER: &str = r"\d{1,3}(?:\.\d{3})+,\d+|\d+(?:[.,]\d+)?|[.,]\d+";
const UNIT: &str = r"(?:(?:kgf?|kn|tf|ton|t|dan|n) ?/ ?(?:mm|cm|ml|m)(?:[/^ ]?[23])?|[kmg]pa|kgf|kn|tf|mm|cm|m[23]?)\b";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// In kN/m².
    AreaLoad,
    /// In kN/m.
    LineLoad,
    /// In kN.
    Force,
    /// In MPa.
    Strength,
    /// In cm.
    Length,
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    pub measure: Measure,
    pub factor: f64,
}

/// A number in a folded text, with the unit that follows it.
pub struct Figure<'a> {
    pub digits: &'a str,
    pub unit: Option<Unit>,
    pub span: Range<usize>,
}

impl Unit {
    /// The last unit that folded text mentions, as a table's heading does.
    pub fn mentioned_in(text: &str) -> Option<Self> {
        pattern!(format!(r"(?-u)\b{UNIT}")).find_iter(text).last().map(|found| Self::named(found.as_str()))
    }

    fn named(name: &str) -> Self {
        let name = name.replace([' ', '^'], "");
        let (top, bottom) = name.split_once('/').unwrap_or((&name, ""));
        let kn = match top {
            "kg" | "kgf" | "dan" => KN_PER_KGF,
            "t" | "tf" | "ton" => 1000.0 * KN_PER_KGF,
            "n" => 0.001,
            _ => 1.0,
        };
        let (measure, factor) = match (top, bottom.replace('/', "").as_str()) {
            ("kpa", _) | (_, "m2") => (Measure::AreaLoad, kn),
            (_, "m" | "ml") => (Measure::LineLoad, kn),
            (_, "cm2") => (Measure::Strength, kn * 10.0),
            (_, "mm2") => (Measure::Strength, kn * 1000.0),
            ("mpa", _) => (Measure::Strength, 1.0),
            ("kgf" | "kn" | "tf", "") => (Measure::Force, kn),
            ("mm", _) => (Measure::Length, 0.1),
            ("cm", _) => (Measure::Length, 1.0),
            ("m", _) => (Measure::Length, 100.0),
            _ => (Measure::Other, 1.0),
        };
        Self { measure, factor }
    }

    /// In the unit of its measure. Only loads in kgf or N run into thousands, so only there is `1.500` not 1.5.
    pub fn value(self, digits: &str) -> f64 {
        let runs_to_thousands = self.factor <= KN_PER_KGF && pattern!(r"^[1-9][0-9]?\.[0-9]{3}$").is_match(digits);
        self.factor * if runs_to_thousands { number(&digits.replace('.', "")) } else { number(digits) }
    }
}

pub fn number(digits: &str) -> f64 {
    let digits = if digits.contains(',') { digits.replace('.', "").replace(',', ".") } else { digits.to_owned() };
    digits.parse().unwrap_or(f64::NAN)
}

/// Digits that belong to a name or a unit, as in `L12` and `m2`, are no figures.
pub fn figures(text: &str) -> impl Iterator<Item = Figure<'_>> {
    pattern!(format!(r"(?-u)(?:\bfck|\.{{2,}})|[a-z]\.|([a-z]\d+)|({NUMBER}) ?({UNIT})?"))
        .captures_iter(text)
        .filter_map(|found| {
            let (digits, unit) = (found.get(2)?, found.get(3));
            let span = digits.start()..unit.map_or(digits.end(), |unit| unit.end());
            Some(Figure { digits: digits.as_str(), unit: unit.map(|unit| Unit::named(unit.as_str())), span })
        })
}

/// Whether folded text is a value and nothing else, as a table's cell is.
pub fn is_value(text: &str) -> bool {
    pattern!(format!(r"(?-u)^[=:<> ]*(?:[+-]?(?:{NUMBER}) ?(?:{UNIT})?|c-?\d\d|i{{1,3}}|iv)[;. ]*$")).is_match(text)
}

pub fn is_unit(text: &str) -> bool {
    pattern!(format!(r"(?-u)^[(\[ ]*{UNIT}[)\] ]*$")).is_match(text)
}

pub fn without_units(text: &str) -> String {
    pattern!(format!(r"(?-u)\b{UNIT}")).replace_all(text, " ").into_owned()
}
