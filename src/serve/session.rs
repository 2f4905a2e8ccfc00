//! One project under review: its latest design, its edits and their undoing.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::time::UNIX_EPOCH;

use serde::Serialize;
use serde_json::Value;

use super::source::{Contents, Sighting, Source};
use crate::cad::Shelf;
use crate::diagnostic::{Diagnostic, error};
use crate::export::{self, inert_json};
use crate::project::{self, Change};
use crate::sheet::{self, Key};
use crate::wording::Wording;

pub struct Session {
    source: Source,
    shelf: Shelf,
    /// The files as the pages know them.
    seen: Sighting,
    /// A change that has been noticed once, and may not be over.
    noticed: Option<Sighting>,
    /// The last that succeeded.
    design: Arc<Design>,
    /// Why the files as they stand cannot be designed.
    fault: Option<Diagnostic>,
    /// Oldest first.
    history: Vec<Step>,
    /// Counts up from the time of starting, so that a page left open does not take a new server for its own.
    revision: u128,
}

struct Design {
    /// As JSON.
    review: String,
    /// The only keys that a page may change. None of them names a file.
    offered: BTreeSet<Key>,
    /// The keys that the project file sets.
    settings: toml::Table,
    wording: Wording,
}

struct Step {
    before: Contents,
    /// Such as `slab.L2.thickness = 12`.
    summary: String,
}

/// What pages are given.
pub struct Snapshot {
    pub revision: String,
    /// As JSON.
    live: String,
    design: Arc<Design>,
}

#[derive(Serialize)]
struct Live<'a> {
    revision: &'a str,
    file: String,
    /// The edit that would be undone.
    undo: Option<&'a str>,
    fault: Option<Fault>,
}

/// In Portuguese and in English.
#[derive(Serialize)]
pub struct Fault {
    code: &'static str,
    message: [String; 2],
    fix: [String; 2],
}

impl Session {
    pub fn open(source: Source) -> Result<Self, Diagnostic> {
        let (seen, mut shelf) = (source.look(), Shelf::default());
        let design = designed(&source, &seen.contents.clone()?, &mut shelf)?;
        let revision = UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
        Ok(Self { source, shelf, seen, noticed: None, design, fault: None, history: Vec::new(), revision })
    }

    pub fn snapshot(&self) -> Arc<Snapshot> {
        let revision = self.revision.to_string();
        let live = inert_json(&Live {
            revision: &revision,
            file: self.source.file.display().to_string(),
            undo: self.history.last().map(|step| step.summary.as_str()),
            fault: self.fault.as_ref().map(Fault::of),
        });
        Arc::new(Snapshot { revision, live, design: Arc::clone(&self.design) })
    }

    /// Designs again once the files have changed and then stood still from one call to the next.
    pub fn watch(&mut self) {
        let now = self.source.look();
        match self.noticed.take() {
            _ if now == self.seen => {}
            Some(noticed) if noticed == now => self.take_up(now),
            _ => self.noticed = Some(now),
        }
    }

    fn take_up(&mut self, now: Sighting) {
        if now.contents != self.seen.contents {
            // Undoing would wipe out what was done by hand.
            self.history.clear();
        }
        match now.contents.clone().and_then(|contents| designed(&self.source, &contents, &mut self.shelf)) {
            Ok(design) => (self.design, self.fault) = (design, None),
            Err(fault) => self.fault = Some(fault),
        }
        self.seen = now;
        self.revision += 1;
    }

    /// The project file's contents, provided that the page at `revision` shows the files as they are.
    fn as_shown(&mut self, revision: &str) -> Result<Contents, Diagnostic> {
        let now = self.source.look();
        if now != self.seen {
            self.take_up(now);
        }
        if revision != self.revision.to_string() {
            return Err(self.source.changed_meanwhile());
        }
        self.seen.contents.clone()
    }

    /// A null removes its key. Nothing is written unless the project can still be designed.
    pub fn edit(&mut self, revision: &str, changes: &[(Key, Value)]) -> Result<(), Diagnostic> {
        let before = self.as_shown(revision)?;
        let changes = changes.iter().map(|(key, value)| self.allowed(key, value)).collect::<Result<Vec<_>, _>>()?;
        let (file, bytes) = (self.source.file.display().to_string(), self.source.bytes(&before));
        let after = project::edited(&file, bytes, &changes)?;
        if after != bytes {
            self.commit(&before, Some(after))?;
            self.history.push(Step { before, summary: changes.iter().map(summary).collect::<Vec<_>>().join(", ") });
        }
        Ok(())
    }

    pub fn undo(&mut self, revision: &str) -> Result<(), Diagnostic> {
        let now = self.as_shown(revision)?;
        let before = self.history.last().map(|step| step.before.clone()).ok_or_else(|| error!("nothing-to-undo"))?;
        self.commit(&now, before)?;
        self.history.pop();
        Ok(())
    }

    fn allowed(&self, key: &Key, value: &Value) -> Result<Change, Diagnostic> {
        let refused = || error!("edit-not-offered", key = key.join("."));
        if !self.design.offered.contains(key) {
            return Err(refused());
        }
        if let Some(flag) = self.source.overrides.iter().find(|flag| flag.reaches(&self.design.settings, key)) {
            return Err(error!("edit-overridden", setting = &flag.typed));
        }
        let value = if value.is_null() { None } else { Some(plain(value).ok_or_else(refused)?) };
        Ok(Change { key: key.clone(), value })
    }

    fn commit(&mut self, now: &Contents, next: Contents) -> Result<(), Diagnostic> {
        let design = designed(&self.source, &next, &mut self.shelf)?;
        self.source.replace(now, &next)?;
        (self.design, self.fault, self.seen.contents) = (design, None, Ok(next));
        self.revision += 1;
        Ok(())
    }
}

fn designed(source: &Source, contents: &Contents, shelf: &mut Shelf) -> Result<Arc<Design>, Diagnostic> {
    let design = || {
        let (project, settings) = source.load(contents)?;
        let outcome = crate::design(project, shelf, &|_| ())?;
        let review = sheet::review(&outcome, Some(&settings));
        let offered = review.offered_keys().cloned().collect();
        Ok(Arc::new(Design { review: inert_json(&review), offered, settings, wording: outcome.wording }))
    };
    catch_unwind(AssertUnwindSafe(design)).unwrap_or_else(|_| Err(error!("internal-fault")))
}

/// Anything but a table, which could carry keys that were not offered.
fn plain(value: &Value) -> Option<toml_edit::Value> {
    match value {
        Value::Bool(flag) => Some((*flag).into()),
        Value::Number(number) => number.as_i64().map(Into::into).or(number.as_f64().map(Into::into)),
        Value::String(text) => Some(text.into()),
        Value::Array(items) => items.iter().map(plain).collect::<Option<toml_edit::Array>>().map(Into::into),
        Value::Null | Value::Object(_) => None,
    }
}

fn summary(change: &Change) -> String {
    let within_floor = if change.key[0] == "floor" { &change.key[2..] } else { &change.key };
    let value = change.value.as_ref().map_or("–".to_owned(), ToString::to_string);
    format!("{} = {value}", within_floor.join("."))
}

impl Snapshot {
    pub fn page(&self) -> String {
        export::page(&self.design.review, &self.live, &self.design.wording)
    }

    pub fn state(&self) -> String {
        format!(r#"{{"live":{},"review":{}}}"#, self.live, self.design.review)
    }
}

impl Fault {
    pub fn of(finding: &Diagnostic) -> Self {
        // The schema describes keys in English alone, and the field's own label says as much.
        let mut finding = finding.clone();
        finding.values.iter_mut().filter(|(name, _)| *name == "meaning").for_each(|(_, value)| *value = "".into());
        let [message, fix] = [finding.message(), finding.fix()]
            .map(|phrase| Wording::english().in_both().map(|words| words.say(&phrase)));
        Self { code: finding.code, message, fix }
    }
}
