//! Makes any DXF safe for the parser: checked, in UTF-8 text, and holding only what a plan needs.

mod encoding;
mod record;
mod tags;

use encoding::Decoder;
use record::{IN_PAPER_SPACE, Record, write_tag};
use tags::Tags;

use super::entity::Unread;
use super::limits::MOST_ENTITIES;
use crate::diagnostic::{Diagnostic, error, warning};

const READ: &str = "LINE LWPOLYLINE TEXT MTEXT POLYLINE INSERT ARC CIRCLE HATCH SOLID DIMENSION ELLIPSE SPLINE LEADER \
    MULTILEADER MLEADER MLINE ATTDEF TRACE 3DFACE 3DLINE MPOLYGON ACAD_TABLE BLOCK ENDBLK";
/// These belong to the entity before them.
const PARTS: [&str; 3] = ["VERTEX", "ATTRIB", "SEQEND"];
/// Nothing of a plan is drawn with these, so their absence needs no note.
const IDLE: [&str; 8] = ["POINT", "VIEWPORT", "XLINE", "RAY", "WIPEOUT", "LIGHT", "ARC_DIMENSION", "TOLERANCE"];
const VARIABLES: [&[u8]; 2] = [b"$ACADVER", b"$INSUNITS"];

pub fn clean(bytes: Vec<u8>, unread: &mut Unread, findings: &mut Vec<Diagnostic>) -> Result<Vec<u8>, Diagnostic> {
    let bytes = encoding::narrowed(bytes);
    let mut tags = Tags::new(&bytes).peekable();
    if !matches!(tags.peek(), Some(Ok(tag)) if tag.code == 0) {
        return Err(error!("drawing-not-cad"));
    }
    let mut cleaner = Cleaner { decoder: Decoder::of(&bytes), ..Cleaner::default() };
    let mut record = Record::default();
    while record.kind != "EOF" {
        let tag = match tags.next() {
            Some(Ok(tag)) => tag,
            Some(Err(damage)) if !cleaner.has_all_entities => return Err(damage),
            _ => break,
        };
        if tag.code != 0 {
            record.tags.push(tag);
            continue;
        }
        cleaner.take(&record)?;
        record.tags.clear();
        record.kind.clear();
        record.kind.extend(tag.value.trim_ascii().iter().map(|byte| char::from(byte.to_ascii_uppercase())));
    }
    if record.kind == "ENDSEC" {
        cleaner.take(&record)?;
    }
    match (record.kind == "EOF", cleaner.has_all_entities) {
        (false, false) => return Err(error!("drawing-cut-short")),
        (false, true) if record.kind != "ENDSEC" => findings.push(warning!("drawing-tail-lost")),
        _ => {}
    }
    findings.extend(cleaner.has_clips.then(|| warning!("drawing-clips-ignored")));
    unread.append(&mut cleaner.unread);
    Ok(cleaner.finish())
}

/// Sorts records into the sections of the clean file.
#[derive(Default)]
struct Cleaner {
    decoder: Decoder,
    section: Vec<u8>,
    has_all_entities: bool,
    in_paper_space: bool,
    entity_count: usize,
    has_clips: bool,
    unread: Unread,
    header: Vec<u8>,
    layers: Vec<u8>,
    dimension_styles: Vec<u8>,
    blocks: Vec<u8>,
    paper: Vec<u8>,
    model: Vec<u8>,
}

impl Cleaner {
    fn take(&mut self, record: &Record) -> Result<(), Diagnostic> {
        match (&self.section[..], record.kind.as_str()) {
            (_, "SECTION") => {
                self.section = record.value(2).unwrap_or_default().to_ascii_uppercase();
                for pair in record.tags.windows(2).filter(|pair| VARIABLES.contains(&pair[0].value.trim_ascii())) {
                    pair.iter().try_for_each(|tag| write_tag(tag, self.decoder, &mut self.header))?;
                }
            }
            (_, "ENDSEC") => self.has_all_entities |= std::mem::take(&mut self.section) == b"ENTITIES",
            (b"TABLES", "LAYER") => record.write(self.decoder, &mut self.layers)?,
            (b"TABLES", "DIMSTYLE") => self.take_dimension_style(record),
            (b"OBJECTS", "SPATIAL_FILTER") => self.has_clips = true,
            (b"BLOCKS" | b"ENTITIES", _) => self.take_entity(record)?,
            _ => {}
        }
        Ok(())
    }

    /// A damaged style is no reason to refuse a plan: its dimensions carry their own text.
    fn take_dimension_style(&mut self, record: &Record) {
        let mut style = Vec::new();
        if record.write(self.decoder, &mut style).is_ok() {
            self.dimension_styles.append(&mut style);
        }
    }

    fn take_entity(&mut self, record: &Record) -> Result<(), Diagnostic> {
        let kind = record.kind.as_str();
        if !PARTS.contains(&kind) {
            if !READ.split(' ').any(|read| read == kind) {
                if !IDLE.contains(&kind) {
                    *self.unread.entry(kind.escape_default().take(40).collect()).or_default() += 1;
                }
                return Ok(());
            }
            self.in_paper_space = record.value(IN_PAPER_SPACE) == Some(b"1");
        }
        self.entity_count += usize::from(kind != "VERTEX");
        if self.entity_count > MOST_ENTITIES {
            return Err(error!("drawing-too-many-entities", limit = MOST_ENTITIES));
        }
        let out = match (self.section == b"BLOCKS", self.in_paper_space) {
            (true, _) => &mut self.blocks,
            (false, true) => &mut self.paper,
            (false, false) => &mut self.model,
        };
        record.write(self.decoder, out)
    }

    fn finish(self) -> Vec<u8> {
        let parts: [&[u8]; 13] = [
            b"0\nSECTION\n2\nHEADER\n",
            &self.header,
            b"0\nENDSEC\n0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLAYER\n",
            &self.layers,
            b"0\nENDTAB\n0\nTABLE\n2\nDIMSTYLE\n",
            &self.dimension_styles,
            b"0\nENDTAB\n0\nENDSEC\n0\nSECTION\n2\nBLOCKS\n",
            &self.blocks,
            b"0\nBLOCK\n2\n*Paper_Space_Active\n",
            &self.paper,
            b"0\nENDBLK\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n",
            &self.model,
            b"0\nENDSEC\n0\nEOF\n",
        ];
        parts.concat()
    }
}
