//! DXF's pairs of a group code and a value.

use crate::geometry::Point;

#[derive(Default)]
pub struct Tags(pub Vec<u8>, Precision);

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Precision {
    #[default]
    Thousandths,
    Fine,
}

impl Tags {
    /// For a drawing whose unit may be the metre, and which is to be read again.
    pub fn fine() -> Self {
        Self(Vec::new(), Precision::Fine)
    }

    pub fn text(&mut self, code: u16, value: &str) -> &mut Self {
        self.code(code);
        self.0.extend_from_slice(value.as_bytes());
        self.end()
    }

    pub fn whole(&mut self, code: u16, value: u64) -> &mut Self {
        self.code(code);
        self.digits(value, 10, 1);
        self.end()
    }

    pub fn handle(&mut self, code: u16, value: u64) -> &mut Self {
        self.code(code);
        self.digits(value, 16, 1);
        self.end()
    }

    /// To three decimals. The general formatter would take most of the time that a drawing takes to write.
    pub fn real(&mut self, code: u16, value: f64) -> &mut Self {
        if self.1 == Precision::Fine {
            return self.text(code, &format!("{value:.6}"));
        }
        let thousandths = (value * 1000.0).round() as i64;
        self.code(code);
        if thousandths < 0 {
            self.0.push(b'-');
        }
        self.digits(thousandths.unsigned_abs() / 1000, 10, 1);
        self.0.push(b'.');
        self.digits(thousandths.unsigned_abs() % 1000, 10, 3);
        self.end()
    }

    pub fn flat(&mut self, code: u16, at: Point) -> &mut Self {
        self.real(code, at.x).real(code + 10, at.y)
    }

    pub fn spatial(&mut self, code: u16, at: Point) -> &mut Self {
        self.flat(code, at).whole(code + 20, 0)
    }

    pub fn section(&mut self, name: &str) -> &mut Self {
        self.text(0, "SECTION").text(2, name)
    }

    pub fn end_section(&mut self) -> &mut Self {
        self.text(0, "ENDSEC")
    }

    /// The start of any entity, table entry or object.
    pub fn object(&mut self, kind: &str, handle: u64, owner: u64) -> &mut Self {
        self.text(0, kind).handle(5, handle).handle(330, owner)
    }

    fn code(&mut self, code: u16) {
        self.digits(code.into(), 10, 1);
        self.end();
    }

    fn end(&mut self) -> &mut Self {
        self.0.push(b'\n');
        self
    }

    #[inline]
    fn digits(&mut self, mut value: u64, base: u64, least: usize) {
        let (mut digits, mut first) = ([b'0'; 20], 20);
        while value > 0 {
            first -= 1;
            digits[first] = b"0123456789ABCDEF"[(value % base) as usize];
            value /= base;
        }
        self.0.extend_from_slice(&digits[first.min(20 - least)..]);
    }
}

/// `words` so written that a CAD program takes none of it for a code.
pub fn escaped(words: &str) -> String {
    let mut text = words.replace('^', "^ ");
    if text.contains("%%") {
        text = text.replace('%', "%%%");
    }
    if text.contains('\\') {
        for letter in ['U', 'u', 'M', 'm'] {
            text = text.replace(&format!("\\{letter}+"), &format!("\\U+005C{letter}+"));
        }
    }
    text
}
