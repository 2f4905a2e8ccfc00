//! The documents' typeface: which glyph stands for a character, and how wide a text is.

use std::sync::LazyLock;

use ttf_parser::Face;

/// Shown for a character that the font lacks.
const FALLBACK: char = '\u{fffd}';

pub struct Font {
    pub name: &'static str,
    /// A TrueType file.
    pub bytes: &'static [u8],
    /// In ems.
    pub cap_height: f64,
    /// In the order of their characters.
    pub glyphs: Vec<Glyph>,
    fallback: Glyph,
}

#[derive(Clone, Copy, Debug)]
pub struct Glyph {
    pub character: char,
    pub id: u16,
    /// In ems.
    pub advance: f64,
}

impl Font {
    pub fn get(bold: bool) -> &'static Self {
        static REGULAR: LazyLock<Font> =
            LazyLock::new(|| Font::read("DejaVuSansCondensed", include_bytes!("../../templates/fonts/regular.ttf")));
        static BOLD: LazyLock<Font> =
            LazyLock::new(|| Font::read("DejaVuSansCondensed-Bold", include_bytes!("../../templates/fonts/bold.ttf")));
        if bold { &BOLD } else { &REGULAR }
    }

    fn read(name: &'static str, bytes: &'static [u8]) -> Self {
        const TESTED: &str = "the built-in fonts are tested";
        let face = Face::parse(bytes, 0).expect(TESTED);
        let em = f64::from(face.units_per_em());
        let glyph = |character: char| {
            let id = face.glyph_index(character)?;
            Some(Glyph { character, id: id.0, advance: f64::from(face.glyph_hor_advance(id)?) / em })
        };
        let mut codes = Vec::new();
        for table in face.tables().cmap.expect(TESTED).subtables.into_iter().filter(|table| table.is_unicode()) {
            table.codepoints(|code| codes.push(code));
        }
        codes.sort_unstable();
        codes.dedup();
        let capital = face.glyph_index('H').and_then(|id| face.glyph_bounding_box(id)).expect(TESTED);
        let glyphs = codes.into_iter().filter_map(char::from_u32).filter_map(glyph).collect();
        Self {
            name,
            bytes,
            cap_height: f64::from(capital.y_max) / em,
            glyphs,
            fallback: glyph(FALLBACK).expect(TESTED),
        }
    }

    pub fn glyph(&self, character: char) -> Glyph {
        // The list opens with ASCII, from the space on.
        let ascii = self.glyphs.get((character as usize).wrapping_sub(' ' as usize));
        let searched = || self.glyphs.binary_search_by_key(&character, |glyph| glyph.character).ok();
        match ascii.filter(|glyph| glyph.character == character) {
            Some(&glyph) => glyph,
            None => searched().map_or(self.fallback, |index| self.glyphs[index]),
        }
    }
}

/// How a text is lettered.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lettering {
    /// Of a capital letter, in mm, as draughtsmen and CAD programs measure text.
    pub height: f64,
    pub bold: bool,
}

pub const fn plain(height: f64) -> Lettering {
    Lettering { height, bold: false }
}

pub const fn bold(height: f64) -> Lettering {
    Lettering { height, bold: true }
}

impl Lettering {
    /// The font's size, in mm.
    pub fn em(self) -> f64 {
        self.height / Font::get(self.bold).cap_height
    }

    /// From one baseline to the next.
    pub fn leading(self) -> f64 {
        1.8 * self.height
    }

    pub fn width(self, text: &str) -> f64 {
        let font = Font::get(self.bold);
        text.chars().map(|character| font.glyph(character).advance).sum::<f64>() * self.em()
    }

    /// At least one line. Lines break at spaces and newlines, and inside a word only when it is wider than `width`.
    pub fn wrap(self, text: &str, width: f64) -> Vec<String> {
        let space = self.width(" ");
        let mut lines = Vec::new();
        for paragraph in text.split('\n') {
            let (mut line, mut used) = (String::new(), 0.0);
            for piece in paragraph.split_ascii_whitespace().flat_map(|word| self.pieces(word, width)) {
                let needed = self.width(piece);
                if !line.is_empty() && used + space + needed > width {
                    lines.push(std::mem::take(&mut line));
                    used = 0.0;
                } else if !line.is_empty() {
                    line.push(' ');
                    used += space;
                }
                line.push_str(piece);
                used += needed;
            }
            lines.push(line);
        }
        lines
    }

    /// Cut short with an ellipsis where it is wider than `width`.
    pub fn shortened(self, text: &str, width: f64) -> String {
        if self.width(text) <= width {
            return text.to_owned();
        }
        format!("{}…", self.pieces(text, width - self.width("…")).next().unwrap_or_default())
    }

    /// The longest pieces that fit, each of at least one character.
    fn pieces(self, mut rest: &str, width: f64) -> impl Iterator<Item = &str> {
        let (font, em) = (Font::get(self.bold), self.em());
        std::iter::from_fn(move || {
            let mut used = 0.0;
            let overflow = rest.char_indices().find(|&(index, character)| {
                used += font.glyph(character).advance * em;
                index > 0 && used > width
            });
            let piece;
            (piece, rest) = rest.split_at(overflow.map_or(rest.len(), |(index, _)| index));
            (!piece.is_empty()).then_some(piece)
        })
    }
}
