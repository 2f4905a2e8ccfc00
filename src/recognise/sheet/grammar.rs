//! What one text says: a member's name, its size, its level.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use crate::model::ColumnCourse;
use crate::recognise::names::folded;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Column,
    Beam,
    Wall,
    Slab,
    Stair,
}

/// Lengths are in cm.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Facts {
    pub size: Option<[f64; 2]>,
    pub diameter: Option<f64>,
    /// From `h=`.
    pub depth: Option<f64>,
    /// From an unsigned `e=`: a thickness ("espessura") alone, a level ("elevação") beside another depth.
    pub e: Option<f64>,
    pub level: Option<f64>,
    pub course: Option<ColumnCourse>,
    pub inverted: Option<bool>,
    pub ribbed: Option<bool>,
}

impl Facts {
    pub fn or(self, other: Self) -> Self {
        Self {
            size: self.size.or(other.size),
            diameter: self.diameter.or(other.diameter),
            depth: self.depth.or(other.depth),
            e: self.e.or(other.e),
            level: self.level.or(other.level),
            course: self.course.or(other.course),
            inverted: self.inverted.or(other.inverted),
            ribbed: self.ribbed.or(other.ribbed),
        }
    }

    pub fn thickness(self) -> Option<f64> {
        self.depth.or(self.e).filter(|thickness| (4.0..=100.0).contains(thickness))
    }

    pub fn top_level(self) -> Option<f64> {
        self.level.or(self.e.filter(|_| self.depth.is_some() || self.size.is_some()))
    }
}

macro_rules! pattern {
    ($name:ident = $text:expr) => {
        static $name: LazyLock<Regex> =
            LazyLock::new(|| Regex::new(&$text.replace('#', "[0-9]*[.,]?[0-9]+")).expect("the pattern is tested"));
    };
}

// `#` stands for a number. All but NAME read folded text, which is ASCII.
pattern!(
    NAME = r"(?-u)^(?:(?i:VIGA|PILAR|LAJE) +)?((?i:VIGA|PILAR|LAJE|PAR|CINTA)|CT|[VPL][A-Za-z]{0,2})([ .\-_]{0,2}[0-9]{1,4}(?:- ?[0-9]{1,3}|\.[0-9]{1,3})?)([A-Za-z]?)\b"
);
pattern!(SIZE = r"(?-u)(?:^|[ (\[=:\-/])(#) *(?:CM)? *[X/] *(#)(?:/(#))? *(CM|MM|M\b)?");
pattern!(DIAMETER = r"(?-u)(?:@|\bD *=|\bDIAM\.? *=?) *(#) *(CM|MM|M\b)?");
pattern!(DEPTH = r"(?-u)\b(?:HT?|ESP|ESPESSURA|ALT)\.? *[=:]? *(#)(?: *\+ *(#))? *(CM|MM|M\b)?");
pattern!(E = r"(?-u)\bE *[=:] *([+-]?) *(#) *(CM|MM|M\b)?");
pattern!(
    LEVEL = r"(?-u)(?:\b(REB[A-Z]*|DESN[A-Z]*|ELEV[A-Z]*|DFS)\.? *(?:DE)?[=:]? *([+-]?)|\(([+-])) *(#) *(CM|MM|M\b)?"
);
pattern!(BARE = r"(?-u)^[ \-]*(?:\( *(#) *(?:CM)? *\)|(#) *CM)");
pattern!(
    WORD = r"(?-u)\b(NASCE|MORRE|SEGUE|PASSA|CONTINUA|INV(?:ERTIDA)?|MACICA|TRELI[A-Z]*|NERV[A-Z]*|PRE[ \-]?(?:MOLD|FAB)[A-Z]*|LAJE)\b"
);
pattern!(ELEVATION = r"(?-u)^(N\.? ?[AO]?\.?|NIV(?:EL)?\.?|EL\.?|COTA)? *[=:]? *([+-]?) *([0-9]+[.,][0-9]{2,3}) *M?$");

/// Abbreviations that look like a member's prefix.
const NOT_MEMBERS: [&str; 12] = ["PAV", "PVC", "POS", "PAG", "POR", "PCT", "VER", "VAR", "VAO", "VOL", "LUZ", "LEI"];
/// A name with more unread letters than this, or three times as many after a size, is a sentence about a member.
const MOST_UNREAD: usize = 10;

/// A text's name, if it starts with one, and its facts; `None` when it is no label nor part of one.
pub fn read(words: &str) -> Option<(Option<(Kind, String)>, Facts)> {
    if words.len() > 80 || number(words).is_some() {
        return None;
    }
    let name = name(words);
    let mut rest = folded(&words[name.as_ref().map_or(0, |name| name.2)..]);
    let is_slab = name.as_ref().is_some_and(|name| matches!(name.0, Kind::Slab | Kind::Stair));
    let facts = facts(&mut rest, is_slab);
    let unread = rest.chars().filter(|letter| letter.is_alphanumeric()).count();
    match name {
        Some((kind, name, _)) => {
            let lists_others = unread > 0 && rest.trim_start().starts_with(['=', ',', '+']);
            (unread <= MOST_UNREAD * if facts == Facts::default() { 1 } else { 3 } && !lists_others)
                .then_some((Some((kind, name)), facts))
        }
        // One letter may be left: that of a span.
        None => (facts != Facts::default() && unread <= 1).then_some((None, facts)),
    }
}

/// With where it ends in `words`.
fn name(words: &str) -> Option<(Kind, String, usize)> {
    if !words.starts_with(['V', 'P', 'L', 'C']) {
        return None;
    }
    // In `V1-15/40` the 15 is a width, not part of the name.
    let size_at = SIZE.find(&words.to_ascii_uppercase()).map_or(words.len(), |size| size.start());
    let found = NAME.captures(&words[..size_at])?;
    let prefix = found[1].to_ascii_uppercase();
    let kind = match prefix.as_str() {
        word if NOT_MEMBERS.contains(&word) => return None,
        "PAR" => Kind::Wall,
        "LE" => Kind::Stair,
        "CINTA" | "CT" => Kind::Beam,
        word if word.starts_with('V') => Kind::Beam,
        word if word.starts_with('P') => Kind::Column,
        _ => Kind::Slab,
    };
    let is_span = kind == Kind::Beam && found[3].chars().all(|letter| letter.is_ascii_lowercase());
    let name = [&found[1], &found[2], if is_span { "" } else { &found[3] }].concat().replace(' ', "");
    Some((kind, name, found[0].len()))
}

/// Takes what it reads out of `rest`.
fn facts(rest: &mut String, is_slab: bool) -> Facts {
    let mut facts = Facts::default();
    if rest.is_empty() {
        return facts;
    }
    facts.size = take(rest, &SIZE, size);
    facts.diameter = take(rest, &DIAMETER, |found| length(found, 1, 2).filter(|across| *across >= 15.0));
    facts.depth = take(rest, &DEPTH, |found| {
        let topping = length(found, 2, 3);
        facts.ribbed = topping.map(|_| true);
        Some(length(found, 1, 3)? + topping.unwrap_or(0.0))
    });
    take(rest, &E, |found| {
        let value = length(found, 2, 3)?;
        match &found[1] {
            "" => facts.e = Some(value),
            sign => facts.level = Some(if sign == "-" { -value } else { value }),
        }
        Some(())
    });
    facts.level = facts.level.or_else(|| take(rest, &LEVEL, level));
    if is_slab && facts.thickness().is_none() {
        facts.depth = take(rest, &BARE, |found| number(found.get(1).or(found.get(2))?.as_str()));
    }
    while let Some(word) = take(rest, &WORD, |found| Some(found[1].to_owned())) {
        match word.as_str() {
            "LAJE" => {}
            "NASCE" => facts.course = Some(ColumnCourse::Starts),
            "MORRE" => facts.course = Some(ColumnCourse::Ends),
            "SEGUE" | "PASSA" | "CONTINUA" => facts.course = Some(ColumnCourse::Continues),
            "INV" | "INVERTIDA" => facts.inverted = Some(true),
            word => facts.ribbed = Some(word != "MACICA"),
        }
    }
    facts
}

fn take<T>(rest: &mut String, pattern: &Regex, read: impl FnOnce(&Captures) -> Option<T>) -> Option<T> {
    let found = pattern.captures(rest)?;
    let (value, range) = (read(&found)?, found.get(0)?.range());
    rest.replace_range(range, " ");
    Some(value)
}

fn size(found: &Captures) -> Option<[f64; 2]> {
    let (first, second) = (length(found, 1, 4)?, length(found, 2, 4)?);
    let in_millimetres = found.get(4).is_none() && first.min(second) >= 120.0 && first.max(second) >= 300.0;
    let size = [first, second].map(|side| if in_millimetres { side / 10.0 } else { side });
    // `14x40/60` changes depth along its length: the lesser is safe.
    let size = [size[0], length(found, 3, 4).map_or(size[1], |other| other.min(size[1]))];
    size.iter().all(|side| (7.0..=1000.0).contains(side)).then_some(size)
}

/// The first section anywhere in folded `words`.
pub fn size_in(words: &str) -> Option<[f64; 2]> {
    size(&SIZE.captures(words)?)
}

fn level(found: &Captures) -> Option<f64> {
    let sign = found.get(2).or(found.get(3)).map_or("", |sign| sign.as_str());
    let lowers = found.get(1).is_some_and(|word| ["REB", "DESN"].iter().any(|start| word.as_str().starts_with(start)));
    let value = length(found, 4, 5).filter(|value| *value <= 300.0)?;
    Some(if sign == "-" || (sign.is_empty() && lowers) { -value } else { value })
}

/// In cm. With no unit, a small number with decimals is in metres.
fn length(found: &Captures, digits: usize, unit: usize) -> Option<f64> {
    let digits = found.get(digits)?.as_str();
    let factor = match found.get(unit).map(|unit| unit.as_str()) {
        Some("MM") => 0.1,
        Some("M") => 100.0,
        None if digits.contains(['.', ',']) && number(digits)? < 2.0 => 100.0,
        _ => 1.0,
    };
    Some((number(digits)? * factor * 100.0).round() / 100.0)
}

/// A text that is one unsigned number, with either decimal mark.
pub fn number(words: &str) -> Option<f64> {
    let plain = words.bytes().all(|letter| letter.is_ascii_digit() || b".,".contains(&letter));
    plain.then(|| words.replace(',', ".").parse().ok().filter(|value: &f64| value.is_finite()))?
}

/// A height above the datum, written in metres: its value in cm, and whether a sign or a word tells it from a dimension.
pub fn elevation(words: &str) -> Option<(f64, bool)> {
    let words = folded(words);
    let found = ELEVATION.captures(&words)?;
    let value = number(&found[3])? * if &found[2] == "-" { -100.0 } else { 100.0 };
    Some((value, found.get(1).is_some() || !found[2].is_empty()))
}
