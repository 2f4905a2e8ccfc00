//! Works a check's formula out from its printed terms, as its reader would. It knows arithmetic and units, and no clause.

use crate::check::Check;

/// Why a formula could not be worked out.
pub type Value = Result<f64, String>;

/// The size of a unit in kN and cm.
pub fn size(unit: &str) -> f64 {
    if let Some(whole) = unit.strip_suffix("/m") {
        return size(whole) / 100.0;
    }
    match unit {
        "" | "kN" | "cm" | "cm²" | "cm³" | "cm⁴" | "kN·cm²" => 1.0,
        "m" | "kN·m" => 100.0,
        "mm" | "MPa" => 0.1,
        "kN/m²" => 1e-4,
        "%" => 0.01,
        "°" => 1_f64.to_radians(),
        _ => panic!("the calculator has no size for {unit}"),
    }
}

/// Parts `text` where `mark` stands outside all brackets.
pub fn parts<'a>(text: &'a str, mark: &str) -> Vec<&'a str> {
    let (mut found, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, letter) in text.char_indices() {
        depth += i32::from("([".contains(letter)) - i32::from(")]".contains(letter));
        if depth == 0 && text[at..].starts_with(mark) {
            found.push(&text[start..at]);
            start = at + mark.len();
        }
    }
    found.push(&text[start..]);
    found
}

#[derive(Clone, Copy)]
pub struct Calculator<'a> {
    check: &'a Check,
    rest: &'a str,
    /// Under Σ, which of the terms with one symbol is meant.
    turn: usize,
}

impl<'a> Calculator<'a> {
    pub fn work_out(check: &'a Check, expression: &'a str) -> Value {
        let mut calculator = Self { check, rest: expression, turn: 0 };
        let value = calculator.sum()?;
        if calculator.rest.is_empty() { Ok(value) } else { Err(format!("cannot read `{}`", calculator.rest)) }
    }

    fn takes(&mut self, word: &str) -> bool {
        self.rest.trim_start().strip_prefix(word).map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> Value {
        let mut value = self.product()?;
        while let Some(sign) = [("+", 1.0), ("−", -1.0)].into_iter().find(|(word, _)| self.takes(word)) {
            value += sign.1 * self.product()?;
        }
        Ok(value)
    }

    /// A stroke divides by the one factor after it.
    fn product(&mut self) -> Value {
        let mut value = self.power()?;
        while !self.rest.is_empty() && !self.rest.trim_start().starts_with(['+', '−', ')', ']', ',', '|']) {
            value = if self.takes("/") { value / self.power()? } else { value * self.power()? };
        }
        Ok(value)
    }

    fn power(&mut self) -> Value {
        let base = self.factor()?;
        if self.takes("^") {
            return Ok(base.powf(self.factor()?));
        }
        Ok([("²", 2), ("³", 3)].into_iter().find(|(word, _)| self.takes(word)).map_or(base, |power| base.powi(power.1)))
    }

    fn factor(&mut self) -> Value {
        self.rest = self.rest.trim_start();
        if let Some(value) = self.symbol().or_else(|| self.number().map(Ok)) {
            return value;
        }
        match ["(", "[", "|", "√", "min", "max", "sin 2", "cot", "π", "Σ"].into_iter().find(|word| self.takes(word))
        {
            Some("(" | "[") => Ok(self.list()?[0]),
            Some("|") => Ok(self.list()?[0].abs()),
            Some("√") => self.factor().map(f64::sqrt),
            Some("min") => self.arguments().map(|all| all.into_iter().fold(f64::MAX, f64::min)),
            Some("max") => self.arguments().map(|all| all.into_iter().fold(f64::MIN, f64::max)),
            Some("sin 2") => self.factor().map(|angle| (2.0 * angle).sin()),
            Some("cot") => self.factor().map(|angle| angle.tan().recip()),
            Some("π") => Ok(std::f64::consts::PI),
            Some(_) => self.series(),
            None => Err(format!("nothing gives `{}`", self.rest.split([' ', ')', '/']).next().unwrap_or_default())),
        }
    }

    fn arguments(&mut self) -> Result<Vec<f64>, String> {
        if self.takes("(") || self.takes("[") { self.list() } else { Err("a function lacks its brackets".into()) }
    }

    /// As far as the closing bracket.
    fn list(&mut self) -> Result<Vec<f64>, String> {
        let mut values = vec![self.sum()?];
        while self.takes(",") {
            values.push(self.sum()?);
        }
        [")", "]", "|"].into_iter().any(|word| self.takes(word)).then_some(values).ok_or("a bracket stays open".into())
    }

    /// The product that follows, once for each term that has its first symbol.
    fn series(&mut self) -> Value {
        let start = *self;
        let first = self.rest.split_whitespace().next().unwrap_or_default();
        let count = self.check.terms.iter().filter(|term| term.symbol == first).count();
        if count == 0 {
            self.rest = "";
        }
        let each = |turn| {
            *self = Self { turn, ..start };
            self.product()
        };
        (0..count).map(each).sum()
    }

    fn number(&mut self) -> Option<f64> {
        let end = self.rest.find(|letter: char| !letter.is_ascii_digit() && letter != '.').unwrap_or(self.rest.len());
        let value: f64 = self.rest[..end].parse().ok()?;
        self.rest = &self.rest[end..];
        Some(value * ["cm", "MPa"].into_iter().find(|unit| self.takes(unit)).map_or(1.0, size))
    }

    /// The longest that stands here: a term, or else what the formula goes on to define.
    fn symbol(&mut self) -> Option<Value> {
        let (check, rest) = (self.check, self.rest);
        let stands = |symbol: &&str| {
            let goes_on = |after: &str| {
                let word = after.strip_prefix(',').unwrap_or(after);
                word.starts_with(|letter: char| letter.is_alphabetic() || letter.is_ascii_digit() || letter == '\'')
            };
            rest.strip_prefix(symbol).is_some_and(|after| !goes_on(after))
        };
        let definitions: Vec<_> =
            parts(check.formula, ", ")[1..].iter().filter_map(|part| part.split_once(" = ")).collect();
        let symbols = check.terms.iter().map(|term| term.symbol).chain(definitions.iter().map(|(symbol, _)| *symbol));
        let symbol = symbols.filter(stands).max_by_key(|symbol| symbol.len())?;
        self.rest = &rest[symbol.len()..];
        let given = || check.terms.iter().filter(|term| term.symbol == symbol);
        match given().nth(self.turn).or(given().next()) {
            Some(term) => Some(Ok(printed(term.value) * size(term.unit))),
            None => {
                definitions.iter().find(|(own, _)| *own == symbol).map(|(_, meaning)| Self::work_out(check, meaning))
            }
        }
    }
}

/// To four significant digits.
fn printed(value: f64) -> f64 {
    format!("{value:.3e}").parse().unwrap_or(value)
}
