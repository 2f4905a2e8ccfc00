//! Splits a text or binary DXF into its group codes and values.

use std::borrow::Cow;

use acadrust::io::dxf::GroupCodeValueType as Kind;

use crate::diagnostic::{Diagnostic, error};

pub const BINARY_SENTINEL: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";
const COMMENT: i32 = 999;
/// In the one-byte codes of R12, this says that a two-byte code follows.
const WIDE_CODE: u8 = 255;

#[derive(Clone, Debug)]
pub struct Tag<'a> {
    pub code: i32,
    /// As a text file would hold it, not yet decoded.
    pub value: Cow<'a, [u8]>,
    /// Of the value, in the file or in its text equivalent.
    pub line: usize,
}

#[derive(Clone, Copy)]
enum Form {
    Text { line_end: u8 },
    Binary { narrow_codes: bool },
}

/// Ends where the bytes do, even within a tag: the caller knows whether that is too soon.
#[derive(Clone)]
pub struct Tags<'a> {
    rest: &'a [u8],
    form: Form,
    line: usize,
}

impl<'a> Tags<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let (rest, form) = match bytes.strip_prefix(BINARY_SENTINEL) {
            Some(rest) => (rest, Form::Binary { narrow_codes: matches!(rest, [0, 1..=255, ..] | [WIDE_CODE, ..]) }),
            None => (bytes, Form::Text { line_end: if bytes.contains(&b'\n') { b'\n' } else { b'\r' } }),
        };
        Self { rest, form, line: 0 }
    }

    fn until(&mut self, end: u8) -> Option<&'a [u8]> {
        if self.rest.is_empty() {
            return None;
        }
        let length = self.rest.iter().position(|&byte| byte == end).unwrap_or(self.rest.len());
        let taken = &self.rest[..length];
        self.rest = self.rest.get(length + 1..).unwrap_or_default();
        Some(taken)
    }

    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (taken, rest) = self.rest.split_first_chunk()?;
        self.rest = rest;
        Some(*taken)
    }

    fn next_line(&mut self, line_end: u8) -> Option<&'a [u8]> {
        let mut line = self.until(line_end)?;
        self.line += 1;
        while let [start @ .., b'\r'] = line {
            line = start;
        }
        Some(line)
    }

    fn text_tag(&mut self, line_end: u8) -> Option<Result<Tag<'a>, Diagnostic>> {
        let digits = std::iter::from_fn(|| self.next_line(line_end)).map(<[u8]>::trim_ascii).find(|l| !l.is_empty())?;
        let Some(code) = str::from_utf8(digits).ok().and_then(|digits| digits.parse().ok()) else {
            return Some(Err(damage(self.line, digits)));
        };
        let value = self.next_line(line_end)?.into();
        Some(Ok(Tag { code, value, line: self.line }))
    }

    fn binary_tag(&mut self, narrow_codes: bool) -> Option<Result<Tag<'a>, Diagnostic>> {
        let code = match if narrow_codes { self.take::<1>()?[0] } else { WIDE_CODE } {
            WIDE_CODE => i16::from_le_bytes(self.take()?).into(),
            code => code.into(),
        };
        let spelt = |number: &dyn ToString| Cow::Owned(number.to_string().into_bytes());
        let value = match Kind::from_raw_code(code) {
            Kind::Double => format!("{:?}", f64::from_le_bytes(self.take()?)).into_bytes().into(),
            Kind::Int16 | Kind::Byte => spelt(&i16::from_le_bytes(self.take()?)),
            Kind::Int32 => spelt(&i32::from_le_bytes(self.take()?)),
            Kind::Int64 => spelt(&i64::from_le_bytes(self.take()?)),
            Kind::Bool => spelt(&self.take::<1>()?[0]),
            Kind::BinaryData => {
                let [length] = self.take()?;
                self.rest = self.rest.get(usize::from(length)..)?;
                Cow::default()
            }
            Kind::None => return Some(Err(damage(self.line + 1, code.to_string().as_bytes()))),
            _ => self.until(0)?.into(),
        };
        self.line += 2;
        Some(Ok(Tag { code, value, line: self.line }))
    }
}

impl<'a> Iterator for Tags<'a> {
    type Item = Result<Tag<'a>, Diagnostic>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let tag = match self.form {
                Form::Text { line_end } => self.text_tag(line_end)?,
                Form::Binary { narrow_codes } => self.binary_tag(narrow_codes)?,
            };
            if !matches!(tag, Ok(Tag { code: COMMENT, .. })) {
                return Some(tag);
            }
        }
    }
}

pub fn damage(line: usize, found: &[u8]) -> Diagnostic {
    const SHOWN_BYTES: usize = 30;
    let found = found[..found.len().min(SHOWN_BYTES)].escape_ascii().to_string();
    error!("drawing-bad-line", line = line, found = found)
}
