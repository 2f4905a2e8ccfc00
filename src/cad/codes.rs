//! The escapes and formatting codes of CAD text.

use acadrust::io::dxf::code_page::decode_legacy_escapes;
use encoding_rs::WINDOWS_1252;

/// One paragraph of an MTEXT, without its formatting.
#[derive(Clone, Debug, PartialEq)]
pub struct Paragraph {
    pub words: String,
    /// Of its first letter.
    pub height: f64,
}

/// A single-line TEXT as it is displayed.
pub fn plain(raw: &str) -> String {
    if raw.bytes().all(|byte| matches!(byte, b' '..=b'~') && !matches!(byte, b'%' | b'\\')) {
        return raw.trim().to_owned();
    }
    displayed(&decode_legacy_escapes(raw))
}

fn displayed(text: &str) -> String {
    let text = percent_codes(&repaired(text));
    let shown = text.chars().filter_map(|letter| match letter {
        '⌀' | '∅' => Some('ø'),
        '\u{200b}'..='\u{200f}' | '\u{feff}' => None,
        _ if letter.is_control() || letter.is_whitespace() => Some(' '),
        _ => Some(letter),
    });
    shown.collect::<String>().trim().to_owned()
}

/// Undoes UTF-8 that some program on the way took for Windows-1252, as in `FÃ”RMA`.
fn repaired(text: &str) -> String {
    let (bytes, _, lossy) = WINDOWS_1252.encode(text);
    let is_garbled = !lossy && text.contains(['Ã', 'Â']);
    str::from_utf8(&bytes).ok().filter(|_| is_garbled).unwrap_or(text).to_owned()
}

fn percent_codes(mut rest: &str) -> String {
    let mut text = String::with_capacity(rest.len());
    while let Some((before, code)) = rest.split_once("%%") {
        text.push_str(before);
        let number = code.get(..3).filter(|digits| digits.bytes().all(|digit| digit.is_ascii_digit()));
        let (shown, length) = match (code.bytes().next().map(|letter| letter.to_ascii_lowercase()), number) {
            (Some(b'c'), _) => ("ø".to_owned(), 1),
            (Some(b'd'), _) => ("°".to_owned(), 1),
            (Some(b'p'), _) => ("±".to_owned(), 1),
            (Some(b'%'), _) => ("%".to_owned(), 1),
            (Some(b'u' | b'o' | b'k'), _) => (String::new(), 1),
            (_, Some(digits)) => (digits.parse().map_or_else(|_| String::new(), numbered_letter), 3),
            _ => ("%%".to_owned(), 0),
        };
        text.push_str(&shown);
        rest = &code[length..];
    }
    text + rest
}

fn numbered_letter(number: u8) -> String {
    match number {
        // Where the standard SHX fonts keep these signs.
        127 => "°".to_owned(),
        128 => "±".to_owned(),
        129 => "ø".to_owned(),
        _ => WINDOWS_1252.decode_without_bom_handling(&[number]).0.into_owned(),
    }
}

/// An MTEXT's paragraphs, empty ones too, starting at letters of `height`.
pub fn paragraphs(raw: &str, mut height: f64) -> Vec<Paragraph> {
    let raw = decode_legacy_escapes(raw);
    let mut letters = raw.chars();
    let (mut done, mut outer_heights) = (Vec::new(), Vec::new());
    let mut open = Paragraph { words: String::new(), height };
    let mut is_blank = true;
    while let Some(letter) = letters.next() {
        let length = open.words.len();
        match (letter, if letter == '\\' { letters.next() } else { None }) {
            ('{', _) => outer_heights.push(height),
            ('}', _) => height = outer_heights.pop().unwrap_or(height),
            ('\n', _) | (_, Some('P' | 'N' | 'X')) => {
                done.push(std::mem::replace(&mut open, Paragraph { words: String::new(), height }));
                is_blank = true;
                continue;
            }
            (_, Some('H')) => height = changed_height(&argument(&mut letters), height),
            (_, Some('S')) => unstack(&argument(&mut letters), &mut open.words),
            (_, Some('A' | 'C' | 'c' | 'F' | 'f' | 'Q' | 'T' | 'W' | 'p')) => drop(argument(&mut letters)),
            (_, Some('L' | 'l' | 'O' | 'o' | 'K' | 'k')) => {}
            (_, Some('~')) => open.words.push(' '),
            (_, Some(escaped @ ('\\' | '{' | '}'))) => open.words.push(escaped),
            (_, unknown) => open.words.extend([letter].into_iter().chain(unknown)),
        }
        if is_blank && !open.words[length..].trim().is_empty() {
            (open.height, is_blank) = (height, false);
        }
    }
    done.push(open);
    done.into_iter().map(|paragraph| Paragraph { words: displayed(&paragraph.words), ..paragraph }).collect()
}

fn argument(letters: &mut std::str::Chars) -> String {
    letters.take_while(|&letter| letter != ';').collect()
}

fn changed_height(argument: &str, height: f64) -> f64 {
    let (digits, unit) = argument.strip_suffix(['x', 'X']).map_or((argument, 1.0), |factor| (factor, height));
    let changed = digits.trim().parse().map(|number: f64| number * unit);
    changed.ok().filter(|changed| changed.is_normal() && *changed > 0.0).unwrap_or(height)
}

/// A fraction gets a slash, and raised digits stay raised: `m²`, and `12⁵` for 12.5.
fn unstack(stack: &str, words: &mut String) {
    let (upper, lower) = stack.split_once(['^', '/', '#']).unwrap_or(("", stack));
    let raised = |letter: char| letter.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize));
    match (upper.trim(), lower.trim()) {
        ("", lower) => words.push_str(lower),
        (upper, "") => words.extend(upper.chars().map(|letter| raised(letter).unwrap_or(letter))),
        (upper, lower) => {
            let gap = if words.ends_with(|last: char| last.is_ascii_digit()) { " " } else { "" };
            words.extend([gap, upper, "/", lower]);
        }
    }
}
