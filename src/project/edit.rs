//! Changes keys of a project file, and leaves its comments, order and line ends as they were.

use toml_edit::{Decor, DocumentMut, InlineTable, Item, RawString, Table, Value};

use super::text::SettingsText;
use crate::diagnostic::{Diagnostic, error};

const BYTE_ORDER_MARK: &str = "\u{feff}";
/// A member's own tables, such as `edges`, lie this deep and are written on one line.
const INLINE_DEPTH: usize = 4;

/// A key is given by its steps, with a floor's index among them. With no value it is removed.
#[derive(Clone, Debug)]
pub struct Change {
    pub key: Vec<String>,
    pub value: Option<Value>,
}

/// What `settings` holds at `key`.
pub fn setting<'a>(settings: &'a toml::Table, key: &[String]) -> Option<&'a toml::Value> {
    let (first, rest) = key.split_first()?;
    rest.iter().try_fold(settings.get(first)?, |found, step| match found {
        toml::Value::Array(items) => items.get(step.parse::<usize>().ok()?),
        table => table.get(step),
    })
}

/// The bytes of `file` with `changes` made, in UTF-8.
pub fn edited(file: &str, bytes: &[u8], changes: &[Change]) -> Result<Vec<u8>, Diagnostic> {
    let text = SettingsText::from_bytes(file, bytes)?;
    // This names the line of a fault.
    text.parse()?;
    let unfit = |cause: &str| error!("settings-unfit", file = file, cause = cause);
    let mut document: DocumentMut =
        text.as_str().parse().map_err(|fault: toml_edit::TomlError| unfit(fault.message()))?;
    let mut orphans = String::new();
    for change in changes {
        match &change.value {
            Some(value) => {
                put(document.as_item_mut(), &change.key, 0, value).ok_or_else(|| unfit(&change.key.join(".")))?
            }
            None => take(document.as_item_mut(), &change.key, &mut orphans),
        }
    }
    let mut text = document.to_string();
    if !orphans.is_empty() {
        text = format!("{}\n\n{orphans}", text.trim_end());
    }
    let mark = if bytes.starts_with(BYTE_ORDER_MARK.as_bytes()) { BYTE_ORDER_MARK } else { "" };
    let line_end = if bytes.contains(&b'\r') { "\r\n" } else { "\n" };
    Ok(format!("{mark}{}", text.replace('\n', line_end)).into_bytes())
}

fn is_list(item: &Item) -> bool {
    item.is_array() || item.is_array_of_tables()
}

/// Makes the tables on the way to `key`; `None` where something else is in the way.
fn put(item: &mut Item, key: &[String], depth: usize, value: &Value) -> Option<()> {
    let (step, rest) = key.split_first()?;
    if is_list(item) {
        return put(item.get_mut(step.parse::<usize>().ok()?)?, rest, depth + 1, value);
    }
    let is_inline = depth >= INLINE_DEPTH || item.is_value() || item.as_table().is_some_and(Table::is_dotted);
    let table = item.as_table_like_mut()?;
    match (table.get_mut(step), rest) {
        (Some(Item::Value(old)), []) => {
            // The comment after a value belongs to it.
            let decor = old.decor().clone();
            *old = value.clone();
            *old.decor_mut() = decor;
        }
        (Some(inner), _) => put(inner, rest, depth + 1, value)?,
        (None, []) => {
            table.insert(step, Item::Value(value.clone()));
            tidy(item);
        }
        (None, _) => {
            let mut fresh = Table::new();
            fresh.set_implicit(true);
            let mut fresh = if is_inline { toml_edit::value(InlineTable::new()) } else { Item::Table(fresh) };
            put(&mut fresh, rest, depth + 1, value)?;
            table.insert(step, fresh);
            tidy(item);
        }
    }
    Some(())
}

/// The space before a closing brace belongs to the last value, so it is set again when that changes.
fn tidy(item: &mut Item) {
    if let Some(table) = item.as_inline_table_mut().filter(|table| !table.to_string().trim().contains('\n')) {
        table.fmt();
    }
}

/// A table that is left empty goes too, unless it has comments. Those of the key itself are added to `orphans`.
fn take(item: &mut Item, key: &[String], orphans: &mut String) {
    let Some((step, rest)) = key.split_first() else { return };
    if is_list(item) {
        let element = step.parse::<usize>().ok().and_then(|index| item.get_mut(index));
        return element.into_iter().for_each(|element| take(element, rest, orphans));
    }
    let Some(table) = item.as_table_like_mut() else { return };
    table.get_mut(step).into_iter().for_each(|inner| take(inner, rest, orphans));
    let Some((name, inner)) = table.get_key_value(step) else { return };
    let said = comments(name, inner);
    if rest.is_empty() || said.is_empty() && inner.as_table_like().is_some_and(|inner| inner.is_empty()) {
        orphans.push_str(&said);
        table.remove(step);
        tidy(item);
    }
}

/// Those round a key, its value and whatever is inside it, a line each.
fn comments(key: &toml_edit::Key, item: &Item) -> String {
    let round_item = item.as_value().map(Value::decor).or(item.as_table().map(Table::decor));
    let texts =
        round_item.into_iter().chain([key.leaf_decor()]).flat_map(|decor: &Decor| [decor.prefix(), decor.suffix()]);
    let lines = texts.flatten().filter_map(RawString::as_str).flat_map(str::lines).map(str::trim);
    let own: String = lines.filter(|line| line.starts_with('#')).map(|line| format!("{line}\n")).collect();
    let inside = item.as_table_like().into_iter().flat_map(|table| {
        table.iter().filter_map(|(name, _)| table.get_key_value(name)).map(|(key, inner)| comments(key, inner))
    });
    own + &inside.collect::<String>()
}

#[cfg(test)]
mod tests;
