//! Holds settings against the schema, so that a fault is named by its key and its line, with what is allowed there.

use serde_json::Value as Schema;
use toml::Value;

use crate::diagnostic::{Diagnostic, error};
use crate::wording::{Phrase, phrase};

/// Says where the key at the end of a path was set.
pub type Locate<'a> = &'a dyn Fn(&[String]) -> Phrase;

/// Also settles what has one meaning, such as `"2,5"` for a number, or `"Fixed"` for `"fixed"`.
pub fn validate(value: &mut Value, schema: &Schema, locate: Locate) -> Result<(), Diagnostic> {
    Walk { path: Vec::new(), locate }.check(value, schema)
}

/// The candidate that is spelt most like `word`.
fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let likeness = |candidate: &&str| strsim::jaro_winkler(&word, &candidate.to_lowercase());
    candidates.into_iter().max_by(|one, other| likeness(one).total_cmp(&likeness(other)))
}

struct Walk<'a> {
    path: Vec<String>,
    locate: Locate<'a>,
}

impl Walk<'_> {
    fn check(&mut self, value: &mut Value, schema: &Schema) -> Result<(), Diagnostic> {
        let choices = choices(schema);
        if !choices.is_empty() {
            return self.choice(value, schema, &choices);
        }
        let schema = alternatives(schema).find(|alternative| kind(alternative).is_some()).unwrap_or(schema);
        match (kind(schema), &mut *value) {
            (Some("object"), Value::Table(table)) => self.table(table, schema),
            (Some("array"), Value::Array(items)) => self.array(items, schema),
            (Some(kind @ ("number" | "integer")), _) => self.number(value, schema, kind == "integer"),
            (Some("string"), Value::Integer(_) | Value::Float(_) | Value::Datetime(_)) => {
                *value = Value::String(value.to_string());
                Ok(())
            }
            (Some("string"), Value::String(_)) | (Some("boolean"), Value::Boolean(_)) | (None, _) => Ok(()),
            (Some("object"), _) => Err(self.wrong(value, schema, phrase!("setting.table"))),
            (Some("array"), _) if self.path == ["floor"] => Err(self.wrong(value, schema, phrase!("setting.floors"))),
            (Some("array"), _) => Err(self.wrong(value, schema, phrase!("setting.list"))),
            (Some("boolean"), _) => Err(self.wrong(value, schema, phrase!("setting.boolean"))),
            (Some(_), _) => Err(self.wrong(value, schema, phrase!("setting.text"))),
        }
    }

    fn inner(&mut self, step: String, value: &mut Value, schema: &Schema) -> Result<(), Diagnostic> {
        self.path.push(step);
        self.check(value, schema)?;
        self.path.pop();
        Ok(())
    }

    fn table(&mut self, table: &mut toml::Table, schema: &Schema) -> Result<(), Diagnostic> {
        for (key, value) in table.iter_mut() {
            let any_key = schema.get("additionalProperties").filter(|entry| entry.is_object());
            let Some(entry) = schema["properties"].get(key).or(any_key) else {
                self.path.push(key.clone());
                return Err(self.unknown(key, schema));
            };
            self.inner(key.clone(), value, entry)?;
        }
        let required = schema["required"].as_array().into_iter().flatten().filter_map(Schema::as_str);
        match required.into_iter().find(|key| !table.contains_key(*key)) {
            Some(key) => Err(error!("setting-missing", place = self.place(), table = self.key(), key = key)),
            None => Ok(()),
        }
    }

    fn unknown(&self, key: &str, schema: &Schema) -> Diagnostic {
        let known: Vec<&str> = properties(schema).map(|(name, _)| name.as_str()).collect();
        let home = properties(super::schema()).find(|(_, table)| table["properties"].get(key).is_some());
        let suggestion = match home {
            Some((table, _)) => format!("{table}.{key}"),
            None => nearest(key, known.iter().copied()).unwrap_or_default().to_owned(),
        };
        error!("setting-unknown", place = self.place(), key = self.key(), nearest = suggestion, known = known)
    }

    fn array(&mut self, items: &mut [Value], schema: &Schema) -> Result<(), Diagnostic> {
        let [least, most] = ["minItems", "maxItems"].map(|bound| schema[bound].as_u64().map(|count| count as usize));
        if items.len() < least.unwrap_or(0) || items.len() > most.unwrap_or(usize::MAX) {
            let wanted = match most {
                Some(count) if least == most => phrase!("setting.exact-list", count = count),
                Some(count) if items.len() > count => phrase!("setting.short-list", count = count),
                _ => phrase!("setting.long-list", count = least.unwrap_or(0)),
            };
            return Err(self.wrong(&Value::Array(items.to_vec()), schema, wanted));
        }
        items.iter_mut().enumerate().try_for_each(|(index, item)| self.inner(index.to_string(), item, &schema["items"]))
    }

    fn number(&self, value: &mut Value, schema: &Schema, whole: bool) -> Result<(), Diagnostic> {
        /// Beyond any survey coordinate, and small enough that products stay finite.
        const FARTHEST: f64 = 1e11;
        let [least, most] = ["minimum", "maximum"].map(|bound| schema[bound].as_f64());
        let allowed = least.unwrap_or(-FARTHEST)..=most.unwrap_or(FARTHEST);
        let number = as_number(value).filter(|number| allowed.contains(number) && (!whole || number.fract() == 0.0));
        let Some(number) = number else {
            let wanted = match least.zip(most).map(|(least, most)| (least.to_string(), most.to_string())) {
                Some((least, most)) if whole => phrase!("setting.whole-range", least = least, most = most),
                Some((least, most)) => phrase!("setting.range", least = least, most = most),
                None => phrase!("setting.number"),
            };
            return Err(self.wrong(value, schema, wanted));
        };
        *value = if whole { Value::Integer(number as i64) } else { Value::Float(number) };
        Ok(())
    }

    fn choice(&self, value: &mut Value, schema: &Schema, choices: &[&Schema]) -> Result<(), Diagnostic> {
        let chosen = choices.iter().find_map(|choice| match choice.as_str() {
            Some(word) => value.as_str()?.trim().eq_ignore_ascii_case(word).then(|| Value::from(word)),
            None => as_number(value).filter(|&number| Some(number) == choice.as_f64()).map(Value::Float),
        });
        let listed =
            || phrase!("setting.one-of", choices = choices.iter().map(ToString::to_string).collect::<Vec<_>>());
        *value = chosen.ok_or_else(|| self.wrong(value, schema, listed()))?;
        Ok(())
    }

    fn wrong(&self, value: &Value, schema: &Schema, wanted: Phrase) -> Diagnostic {
        let found: String = value.to_string().chars().take(60).collect();
        let meaning =
            schema["description"].as_str().map_or(String::new(), |text| format!(" {}", text.replace('\n', " ")));
        error!(
            "setting-wrong",
            place = self.place(),
            key = self.key(),
            found = found,
            wanted = wanted,
            meaning = meaning
        )
    }

    fn place(&self) -> Phrase {
        (self.locate)(&self.path)
    }

    /// The dotted key, without array indices.
    fn key(&self) -> String {
        let named = self.path.iter().filter(|step| step.parse::<usize>().is_err());
        named.map(String::as_str).collect::<Vec<_>>().join(".")
    }
}

fn as_number(value: &Value) -> Option<f64> {
    match value {
        Value::Integer(number) => Some(*number as f64),
        Value::Float(number) => Some(*number),
        Value::String(text) => text.trim().replace(',', ".").parse().ok(),
        _ => None,
    }
}

fn properties(schema: &Schema) -> impl Iterator<Item = (&String, &Schema)> {
    schema["properties"].as_object().into_iter().flatten()
}

/// Its type, leaving aside the `null` of an optional key.
fn kind(schema: &Schema) -> Option<&str> {
    let listed = schema["type"].as_array().into_iter().flatten();
    std::iter::once(&schema["type"]).chain(listed).filter_map(Schema::as_str).find(|&kind| kind != "null")
}

fn alternatives(schema: &Schema) -> impl Iterator<Item = &Schema> {
    ["oneOf", "anyOf", "allOf"].into_iter().filter_map(|keyword| schema[keyword].as_array()).flatten()
}

/// The values that a key takes, where it takes only some.
fn choices(schema: &Schema) -> Vec<&Schema> {
    let own = schema["enum"].as_array().into_iter().flatten().chain([&schema["const"]]);
    own.filter(|choice| !choice.is_null()).chain(alternatives(schema).flat_map(choices)).collect()
}
