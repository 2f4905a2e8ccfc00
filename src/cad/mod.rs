//! Any DXF or DWG to flat world-space curves and decoded texts.

mod affine;
mod blocks;
mod codes;
mod document;
mod dxf;
mod entity;
mod expand;
mod file;
mod flatten;
mod guard;
mod limits;
mod shelf;
mod sketch;
#[cfg(test)]
mod tests;

use std::path::Path;

pub use shelf::{Shelf, Stamp};
pub use sketch::*;

use crate::diagnostic::Diagnostic;
use crate::wording::Value;

/// What the drawing shows, and what was left out of it or doubted.
pub fn read(file: &Path) -> Result<(Sketch, Vec<Diagnostic>), Diagnostic> {
    let naming = |mut finding: Diagnostic, file: &Path| {
        finding.values.push(("file", Value::from(file)));
        finding
    };
    let (sketch, findings) = file::load(file).and_then(read_bytes).map_err(|error| naming(error, file))?;
    // Findings go into the documents, which must not change with the folder.
    let name = file.file_name().map_or(file, Path::new);
    Ok((sketch, findings.into_iter().map(|finding| naming(finding, name)).collect()))
}

pub fn read_bytes(bytes: Vec<u8>) -> Result<(Sketch, Vec<Diagnostic>), Diagnostic> {
    guard::run(limits::patience(bytes.len()), move || {
        let (mut findings, mut unread) = Default::default();
        let document = document::parse(bytes, &mut unread, &mut findings)?;
        let library = blocks::Library::gather(&document, unread, &mut findings)?;
        let sketch = expand::sketch(&document, &library, &mut findings);
        Ok((sketch, findings))
    })
}
