//! Bytes to the parser's document.

use std::io::Cursor;

use acadrust::objects::ObjectType;
use acadrust::{CadDocument, DwgReadOptions, DwgReader, DxfReader};

use super::dxf;
use super::entity::Unread;
use super::limits::{MOST_BYTES, MOST_ENTITIES};
use crate::diagnostic::{Diagnostic, error, warning};

pub fn parse(bytes: Vec<u8>, unread: &mut Unread, findings: &mut Vec<Diagnostic>) -> Result<CadDocument, Diagnostic> {
    if matches!(bytes[..], [b'A', b'C', b'1' | b'2', ..]) {
        return parse_dwg(bytes, findings);
    }
    let clean = Cursor::new(dxf::clean(bytes, unread, findings)?);
    let document = DxfReader::from_reader(clean).and_then(DxfReader::read);
    document.map_err(|cause| error!("drawing-damaged", cause = cause.to_string()))
}

fn parse_dwg(bytes: Vec<u8>, findings: &mut Vec<Diagnostic>) -> Result<CadDocument, Diagnostic> {
    let options = DwgReadOptions::default().with_max_decompressed_bytes(MOST_BYTES);
    let outcome = DwgReader::from_stream_with_options(Cursor::new(bytes), options).read_with_stats();
    let outcome = outcome.map_err(|cause| error!("drawing-damaged", cause = cause.to_string()))?;
    let stats = &outcome.stats;
    if !stats.stream_completed || !stats.record_stream_read {
        return Err(error!("drawing-cut-short"));
    }
    if stats.output_entities > MOST_ENTITIES {
        return Err(error!("drawing-too-many-entities", limit = MOST_ENTITIES));
    }
    if outcome.document.objects.values().any(|object| matches!(object, ObjectType::SpatialFilter(_))) {
        findings.push(warning!("drawing-clips-ignored"));
    }
    let lost = stats.skipped_source_records.max(stats.diagnostics.len());
    if lost > 0 {
        findings.push(warning!("drawing-records-lost", count = lost));
    }
    Ok(outcome.document)
}
