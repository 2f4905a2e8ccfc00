//! A settings file as editors really save it, turned into TOML that parses. Line numbers never change.

use std::path::Path;
use std::sync::LazyLock;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use regex::{Captures, Regex};

use crate::diagnostic::{Diagnostic, error};

const GREATEST_BYTES: u64 = 8 << 20;

/// A settings file's text, kept so that a fault found later can name its line.
#[derive(Clone, Debug)]
pub struct SettingsText {
    pub file: String,
    text: String,
}

pub fn read_settings(file: &Path) -> Result<Vec<u8>, Diagnostic> {
    let unreadable = |cause: std::io::Error| error!("settings-unreadable", file = file, cause = cause.to_string());
    let facts = std::fs::metadata(file).map_err(unreadable)?;
    if !facts.is_file() || facts.len() > GREATEST_BYTES {
        return Err(error!("settings-not-text", file = file));
    }
    std::fs::read(file).map_err(unreadable)
}

impl SettingsText {
    pub fn read(file: &Path) -> Result<Self, Diagnostic> {
        Self::from_bytes(&file.display().to_string(), &read_settings(file)?)
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    pub fn from_bytes(file: &str, bytes: &[u8]) -> Result<Self, Diagnostic> {
        // DOS editors end a file with Ctrl-Z, and an interrupted save pads it with zeros.
        let text = decoded(bytes).trim_end_matches(['\u{1a}', '\0']).replace("\r\n", "\n").replace('\r', "\n");
        if text.contains('\0') {
            return Err(error!("settings-not-text", file = file));
        }
        Ok(Self { file: file.to_owned(), text: repaired(&text) })
    }

    pub fn parse(&self) -> Result<toml::Table, Diagnostic> {
        self.text.parse().map_err(|fault: toml::de::Error| {
            let line = self.line_at(fault.span().map_or(0, |span| span.start));
            let (file, text) = (&self.file, self.text.lines().nth(line - 1).unwrap_or_default().trim());
            let text: String = text.chars().take(120).collect();
            if text.contains(['“', '”', '‘', '’']) {
                error!("settings-curly-quotes", file = file, line = line, text = text)
            } else {
                error!("settings-syntax", file = file, line = line, text = text, cause = fault.message())
            }
        })
    }

    /// The line of the key at the end of `path`, where this file sets it. Array indices are written as numbers.
    pub fn line_of(&self, path: &[String]) -> Option<usize> {
        let root = toml::de::DeValue::Table(toml::de::DeTable::parse(&self.text).ok()?.into_inner());
        let mut found = (&root, 0);
        for step in path {
            let inner = match found.0 {
                toml::de::DeValue::Array(items) => items.get(step.parse::<usize>().ok()?),
                table => table.get(step.as_str()),
            }?;
            found = (inner.get_ref(), inner.span().start);
        }
        Some(self.line_at(found.1))
    }

    fn line_at(&self, offset: usize) -> usize {
        1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
    }
}

fn decoded(bytes: &[u8]) -> String {
    // UTF-16 with no mark shows by the zero beside each plain letter.
    let unmarked = match bytes {
        [0, 1..=127, ..] => Some(UTF_16BE),
        [1..=127, 0, ..] => Some(UTF_16LE),
        _ => None,
    };
    match (Encoding::for_bom(bytes).map(|(marked, _)| marked).or(unmarked), std::str::from_utf8(bytes)) {
        (Some(encoding), _) => encoding.decode(bytes).0.into_owned(),
        (None, Ok(text)) => text.to_owned(),
        (None, Err(_)) => WINDOWS_1252.decode(bytes).0.into_owned(),
    }
}

/// Mends what has one possible meaning: a decimal comma after `=`, a no-break space, an accented bare key, and a Windows
/// path in double quotes. Other strings, and comments, are matched only to be passed over.
fn repaired(text: &str) -> String {
    static PIECES: LazyLock<Regex> = LazyLock::new(|| {
        let pieces = [
            r#"(?<path>"[^"'\n]*\\[^"'\n]*\.(?i-u:dxf|dwg|toml)")"#,
            r#""""(?s:.*?)"""|'''(?s:.*?)'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*"#,
            r"(?<number>=[ \t\u{a0}]*[+-]?[0-9]+),(?<decimals>[0-9]+)(?<end>[ \t]*(?:,[ \t]|\}|\n|$)|[ \t]+)",
            r"(?<space>[\u{a0}\u{202f}\u{feff}\u{200b}])",
            r"(?<key>[A-Za-z0-9_-]*[\u{c0}-\u{17f}][A-Za-z0-9_\u{c0}-\u{17f}-]*)(?<after>[ \t]*[=.\]])",
        ];
        Regex::new(&pieces.join("|")).expect("a tested pattern")
    });
    let mend = |found: &Captures| {
        if let Some(path) = found.name("path") {
            format!("'{}'", path.as_str().trim_matches('"').replace(r"\\", r"\"))
        } else if let Some(number) = found.name("number") {
            format!("{}.{}{}", number.as_str().replace('\u{a0}', " "), &found["decimals"], &found["end"])
        } else if let Some(key) = found.name("key") {
            format!("\"{}\"{}", key.as_str(), &found["after"])
        } else if found.name("space").is_some() {
            " ".to_owned()
        } else {
            found[0].to_owned()
        }
    };
    PIECES.replace_all(text, mend).into_owned()
}
