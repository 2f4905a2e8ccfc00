//! Drawings that have been read, kept until their files change.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use super::Sketch;
use crate::diagnostic::Diagnostic;

/// Differs after a file is saved again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp(Option<(SystemTime, u64)>);

impl Stamp {
    pub fn of(file: &Path) -> Self {
        Self(file.metadata().ok().and_then(|facts| Some((facts.modified().ok()?, facts.len()))))
    }
}

type Drawing = (Arc<Sketch>, Vec<Diagnostic>);

#[derive(Default)]
pub struct Shelf(BTreeMap<PathBuf, (Stamp, Drawing)>);

impl Shelf {
    /// As [`super::read`] gives it.
    pub fn read(&mut self, file: &Path) -> Result<Drawing, Diagnostic> {
        let stamp = Stamp::of(file);
        if let Some((_, drawing)) = self.0.get(file).filter(|(kept, _)| *kept == stamp) {
            return Ok(drawing.clone());
        }
        let (sketch, findings) = super::read(file)?;
        let drawing = (Arc::new(sketch), findings);
        self.0.insert(file.to_owned(), (stamp, drawing.clone()));
        Ok(drawing)
    }
}
