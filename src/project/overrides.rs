//! `--set KEY=VALUE`.

use toml::{Table, Value};

use super::text::SettingsText;
use crate::diagnostic::{Diagnostic, error};

/// One `--set`, as typed and as read.
#[derive(Clone, Debug)]
pub struct Override {
    pub typed: String,
    path: Vec<String>,
    value: Value,
}

impl Override {
    pub fn parse(typed: &str) -> Result<Self, Diagnostic> {
        let malformed = || error!("set-malformed", setting = typed);
        let (key, text) = typed.split_once('=').ok_or_else(malformed)?;
        // A dot inside quotes belongs to a name.
        let parts = key.split('"').enumerate().flat_map(|(index, part)| match index % 2 {
            0 => part.split('.').map(str::trim).filter(|step| !step.is_empty()).collect(),
            _ => vec![part],
        });
        let path: Vec<String> = parts.map(str::to_owned).collect();
        if path.is_empty() {
            return Err(malformed());
        }
        let parsed = SettingsText::from_bytes("", format!("value = {text}").as_bytes()).and_then(|line| line.parse());
        // Shells take quotes away, so what is no TOML value is text.
        let value = parsed.ok().filter(|_| !text.contains('#')).and_then(|mut table| table.remove("value"));
        Ok(Self { typed: typed.to_owned(), path, value: value.unwrap_or_else(|| Value::from(text.trim())) })
    }

    /// The floor's `view`, from `--view`.
    pub fn view(title: &str) -> Self {
        Self { typed: format!("floor.view={title}"), path: vec!["floor".into(), "view".into()], value: title.into() }
    }

    /// Whether it wins over `key` in these `settings`, or over something inside it.
    pub fn reaches(&self, settings: &Table, key: &[String]) -> bool {
        let paths = self.apply(&mut settings.clone()).unwrap_or_default();
        paths.iter().any(|path| path.starts_with(key) || key.starts_with(path))
    }

    /// Returns the paths that it set. `floor.KEY` is every floor's; `floor.NAME.KEY` and `floor.2.KEY` are one's.
    pub fn apply(&self, root: &mut Table) -> Result<Vec<Vec<String>>, Diagnostic> {
        let (Some(Value::Array(floors)), ["floor", choice, ..]) =
            (root.get_mut("floor"), &self.path.iter().map(String::as_str).collect::<Vec<_>>()[..])
        else {
            set(root, &self.path, &self.value);
            return Ok(vec![self.path.clone()]);
        };
        let is_key = super::schema()["properties"]["floor"]["items"]["properties"].get(choice).is_some();
        let rest = &self.path[if is_key || self.path.len() == 2 { 1 } else { 2 }..];
        let mut paths = Vec::new();
        for (index, floor) in floors.iter_mut().enumerate() {
            let Some(floor) = floor.as_table_mut() else { continue };
            let named = floor.get("name").and_then(Value::as_str) == Some(choice) || choice.parse() == Ok(index + 1);
            if rest.len() + 1 == self.path.len() || named {
                set(floor, rest, &self.value);
                paths.push([&["floor".to_owned(), index.to_string()], rest].concat());
            }
        }
        if paths.is_empty() {
            return Err(error!("set-no-floor", setting = &self.typed, name = *choice));
        }
        Ok(paths)
    }
}

fn set(table: &mut Table, path: &[String], value: &Value) {
    let nested = path.iter().rev().fold(value.clone(), |inner, key| Table::from_iter([(key.clone(), inner)]).into());
    if let Value::Table(nested) = nested {
        merge(table, nested);
    }
}

/// Lays `top` over `base`, table by table.
pub fn merge(base: &mut Table, top: Table) {
    for (key, value) in top {
        match (base.get_mut(&key), value) {
            (Some(Value::Table(under)), Value::Table(over)) => merge(under, over),
            (_, value) => drop(base.insert(key, value)),
        }
    }
}
