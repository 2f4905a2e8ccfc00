//! Decides a DXF's encoding by its bytes, since the declared code page is often wrong.

use std::borrow::Cow;

use acadrust::io::dxf::code_page::{LegacyEncoding, try_encoding_from_code_page};
use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::tags::Tags;

/// What a Brazilian drawing holds besides ASCII.
const USUAL_LETTERS: &str = "áàâãçéêíóôõúüÁÀÂÃÇÉÊÍÓÔÕÚÜºª°²³øØ±×½–\u{a0}";
/// With this share of usual letters, the bytes overrule a declared code page of another script.
const CONVINCING_SHARE: f64 = 0.8;

/// Without a byte-order mark, and in UTF-8 if it was in UTF-16.
pub fn narrowed(mut bytes: Vec<u8>) -> Vec<u8> {
    let wide = match bytes[..] {
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] => UTF_16BE,
        [0xef, 0xbb, 0xbf, ..] => {
            bytes.drain(..3);
            return bytes;
        }
        _ => return bytes,
    };
    wide.decode_with_bom_removal(&bytes).0.into_owned().into_bytes()
}

/// Reads each string as UTF-8 if it is that, and otherwise in the code page that suits the file best.
#[derive(Clone, Copy)]
pub struct Decoder(LegacyEncoding);

impl Default for Decoder {
    fn default() -> Self {
        Self(WINDOWS_1252.into())
    }
}

impl Decoder {
    pub fn of(bytes: &[u8]) -> Self {
        let windows = Self::default().0;
        if str::from_utf8(bytes).is_ok() {
            return Self(windows);
        }
        let (declared, sample) = evidence(bytes);
        let usual_share = |page: LegacyEncoding| {
            let text = page.decode_without_bom_handling(&sample).0;
            text.chars().filter(|&letter| USUAL_LETTERS.contains(letter)).count() as f64 / sample.len().max(1) as f64
        };
        let mut best = declared.unwrap_or(windows);
        for rival in [Some(windows), try_encoding_from_code_page("DOS850")].into_iter().flatten() {
            let share = usual_share(rival);
            if share > usual_share(best) && (share >= CONVINCING_SHARE || usual_share(best) > 0.0) {
                best = rival;
            }
        }
        Self(best)
    }

    pub fn decode(self, bytes: &[u8]) -> Cow<'_, str> {
        str::from_utf8(bytes).map_or_else(|_| self.0.decode_without_bom_handling(bytes).0, Cow::Borrowed)
    }
}

/// The declared code page, and the bytes past ASCII of the strings that are not UTF-8.
fn evidence(bytes: &[u8]) -> (Option<LegacyEncoding>, Vec<u8>) {
    let (mut declared, mut sample, mut is_declaration) = (None, Vec::new(), false);
    for tag in Tags::new(bytes).map_while(Result::ok) {
        match str::from_utf8(&tag.value) {
            Ok(name) if is_declaration => declared = try_encoding_from_code_page(name.trim()),
            Ok(_) => {}
            Err(_) => sample.extend(tag.value.iter().filter(|byte| !byte.is_ascii())),
        }
        is_declaration = tag.code == 9 && tag.value.trim_ascii() == b"$DWGCODEPAGE";
    }
    (declared, sample)
}
