//! Gets a file's bytes, and tells a drawing from what is often sent in its place.

use std::io::{ErrorKind, Read};
use std::path::Path;

use super::limits::{MEGABYTE, MOST_BYTES};
use crate::diagnostic::{Diagnostic, error};

const PICTURES: [&[u8]; 8] = [b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"BM", b"II*\0", b"MM\0*", b"RIFF", b"<svg"];
const ARCHIVES: [&[u8]; 4] = [b"PK\x03\x04", b"Rar!", b"7z\xbc\xaf", b"\x1f\x8b"];
/// IFC, Revit's container, and DWF.
const MODELS: [&[u8]; 3] = [b"ISO-10303", b"\xd0\xcf\x11\xe0", b"(DWF"];

pub fn load(file: &Path) -> Result<Vec<u8>, Diagnostic> {
    let refusal = |cause: std::io::Error| match cause.kind() {
        ErrorKind::NotFound => error!("drawing-not-found"),
        _ => error!("drawing-unreadable", cause = cause.to_string()),
    };
    let facts = std::fs::metadata(file).map_err(refusal)?;
    if !facts.is_file() {
        return Err(error!("drawing-is-folder"));
    }
    if facts.len() > MOST_BYTES as u64 {
        return Err(error!("drawing-too-large", limit = MOST_BYTES / MEGABYTE));
    }
    let mut bytes = Vec::with_capacity(facts.len() as usize);
    std::fs::File::open(file).and_then(|open| open.take(MOST_BYTES as u64).read_to_end(&mut bytes)).map_err(refusal)?;
    impostor(&bytes).map_or(Ok(bytes), Err)
}

fn impostor(bytes: &[u8]) -> Option<Diagnostic> {
    let starts = |signatures: &[&[u8]]| signatures.iter().any(|signature| bytes.starts_with(signature));
    match () {
        () if bytes.trim_ascii().is_empty() => Some(error!("drawing-empty")),
        () if starts(&[b"%PDF"]) => Some(error!("drawing-is-pdf")),
        () if starts(&PICTURES) => Some(error!("drawing-is-picture")),
        () if starts(&ARCHIVES) => Some(error!("drawing-is-archive")),
        () if starts(&MODELS) => Some(error!("drawing-is-model")),
        () => None,
    }
}
