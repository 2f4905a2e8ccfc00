//! Words for people. Code holds a [`Phrase`], which is a key and its values; `templates/wording/` holds the sentences.

mod phrase;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, HashMap};
use std::sync::LazyLock;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub(crate) use phrase::phrase;
pub use phrase::{Phrase, Value, fixed};

macro_rules! wording_files {
    ($($name:literal),+ $(,)?) => {
        [$(include_str!(concat!("../../templates/wording/", $name, ".toml"))),+]
    };
}

#[rustfmt::skip]
const FILES: &[&str] = &wording_files![
    "analysis",
    "architect",
    "beam-forces",
    "beam-sheets",
    "beams",
    "building",
    "cad",
    "cli",
    "column-sheets",
    "columns",
    "floor",
    "model",
    "notes",
    "project",
    "propose",
    "recognise",
    "report",
    "review",
    "ribs",
    "sheets",
    "shop",
    "slabs", "stability", "verify",
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
pub enum Language {
    #[default]
    #[serde(rename = "pt-BR", alias = "pt", alias = "pt-br")]
    Portuguese,
    #[serde(rename = "en")]
    English,
}

impl Language {
    /// Its key in a wording file.
    fn tag(self) -> &'static str {
        match self {
            Self::Portuguese => "pt",
            Self::English => "en",
        }
    }
}

/// Every sentence in one language.
#[derive(Clone, Debug)]
pub struct Wording {
    pub language: Language,
    sentences: HashMap<String, String>,
}

impl Wording {
    pub fn built_in(language: Language) -> &'static Self {
        static TABLES: LazyLock<Vec<toml::Table>> =
            LazyLock::new(|| FILES.iter().map(|file| file.parse().expect("the built-in wording is tested")).collect());
        fn gather(language: Language) -> Wording {
            let mut wording = Wording { language, sentences: HashMap::new() };
            TABLES.iter().for_each(|table| collect(table, "", language, &mut wording.sentences));
            wording
        }
        static PORTUGUESE: LazyLock<Wording> = LazyLock::new(|| gather(Language::Portuguese));
        static ENGLISH: LazyLock<Wording> = LazyLock::new(|| gather(Language::English));
        match language {
            Language::Portuguese => &PORTUGUESE,
            Language::English => &ENGLISH,
        }
    }

    /// The language of the terminal and of `results.json`.
    pub fn english() -> &'static Self {
        Self::built_in(Language::English)
    }

    /// This wording with an office's own sentences in place; the error is a key that no document uses.
    pub fn replaced_by(&self, office: &toml::Table) -> Result<Self, String> {
        let mut own = HashMap::new();
        collect(office, "", self.language, &mut own);
        if let Some(unknown) = own.keys().filter(|key| !self.knows(key)).min() {
            return Err(unknown.clone());
        }
        let mut wording = self.clone();
        wording.sentences.extend(own);
        Ok(wording)
    }

    /// Portuguese, then English, with this wording for its own language.
    pub fn in_both(&self) -> [&Self; 2] {
        [Language::Portuguese, Language::English]
            .map(|language| if language == self.language { self } else { Self::built_in(language) })
    }

    /// The sentences whose keys start with `prefix`, by the rest of their keys.
    pub fn under(&self, prefix: &str) -> BTreeMap<&str, &str> {
        self.sentences
            .iter()
            .filter_map(|(key, sentence)| Some((key.strip_prefix(prefix)?, sentence.as_str())))
            .collect()
    }

    pub fn knows(&self, key: &str) -> bool {
        self.sentences.contains_key(key)
    }

    /// The sentence with its values put in.
    pub fn say(&self, phrase: &Phrase) -> String {
        debug_assert!(self.knows(&phrase.key), "no wording for {}", phrase.key);
        let sentence = self.sentences.get(&*phrase.key).map_or(&*phrase.key, String::as_str);
        fill(sentence, |name| phrase.values.iter().find(|(given, _)| *given == name).map(|(_, value)| self.show(value)))
    }

    pub fn show(&self, value: &Value) -> String {
        match value {
            Value::Text(text) => text.clone(),
            Value::Number(number) => self.short(*number, 2),
            Value::Fixed(number, decimals) => self.number(*number, *decimals),
            Value::Phrase(phrase) => self.say(phrase),
            Value::List(values) => values.iter().map(|value| self.show(value)).collect::<Vec<_>>().join(", "),
        }
    }

    /// With exactly this many decimals, and the language's decimal mark.
    pub fn number(&self, value: f64, decimals: usize) -> String {
        /// Below this a whole number of last decimals is exact, and many times quicker to write than a float.
        const EXACT: f64 = 1e15;
        let mark = if self.language == Language::Portuguese { ',' } else { '.' };
        let units = (value.abs() * 10_f64.powi(decimals as i32)).round();
        if units.is_nan() || units >= EXACT {
            return format!("{value:.decimals$}").replace('.', mark.encode_utf8(&mut [0; 4]));
        }
        let (sign, width) = (if value < 0.0 && units > 0.0 { "-" } else { "" }, decimals + 1);
        let mut digits = format!("{sign}{:0width$}", units as u64);
        if decimals > 0 {
            digits.insert(digits.len() - decimals, mark);
        }
        digits
    }

    /// With at most this many decimals.
    pub fn short(&self, value: f64, decimals: usize) -> String {
        let digits = self.number(value, decimals);
        if decimals == 0 { digits } else { digits.trim_end_matches('0').trim_end_matches([',', '.']).to_owned() }
    }
}

/// Replaces each `{name}` that `value` knows. A value is never searched for placeholders, so users' text stays text.
pub fn fill(template: &str, value: impl Fn(&str) -> Option<String>) -> String {
    let (mut filled, mut rest) = (String::with_capacity(template.len()), template);
    while let Some((before, (name, after))) =
        rest.split_once('{').and_then(|(before, tail)| Some((before, tail.split_once('}')?)))
    {
        filled.push_str(before);
        filled.push_str(&value(name).unwrap_or_else(|| format!("{{{name}}}")));
        rest = after;
    }
    filled + rest
}

/// A table's `en` or `pt` is the sentence for the dotted path that leads to it.
fn collect(table: &toml::Table, path: &str, language: Language, sentences: &mut HashMap<String, String>) {
    for (name, entry) in table {
        match entry {
            toml::Value::Table(inner) if path.is_empty() => collect(inner, name, language, sentences),
            toml::Value::Table(inner) => collect(inner, &format!("{path}.{name}"), language, sentences),
            toml::Value::String(sentence) if name == language.tag() => {
                sentences.insert(path.to_owned(), sentence.clone());
            }
            _ => {}
        }
    }
}
