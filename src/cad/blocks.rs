//! Flattens each block that is used, once, and refuses a drawing that would expand without bound.

use std::collections::{BTreeSet, HashMap};

use acadrust::tables::BlockRecord;
use acadrust::{CadDocument, EntityType};

use super::affine::plan;
use super::entity::{Piece, Shape, Unread, unread_kind};
use super::limits::{DEEPEST_BLOCK, MOST_ENTITIES, MOST_POINTS};
use crate::diagnostic::{Diagnostic, error, note, warning};
use crate::geometry::Point;

const MODEL_SPACE: &str = "*Model_Space";
/// A model space with fewer entities holds strays at most.
const FEWEST_IN_A_PLAN: usize = 8;

pub struct Block<'a> {
    pub base: Point,
    pub pieces: Vec<Piece<'a>>,
    size: Size,
}

/// Of a block with all that it holds expanded.
#[derive(Clone, Copy, Default)]
struct Size {
    entities: usize,
    points: usize,
    depth: usize,
}

pub struct Library<'a> {
    /// The name of the space that holds the drawing.
    pub root: &'a str,
    /// By name as referred to; `None` for a block that the file lacks.
    blocks: HashMap<&'a str, Option<Block<'a>>>,
    document: &'a CadDocument,
    /// The blocks being flattened, outermost first.
    open: Vec<&'a str>,
    /// Held so far in all blocks, each counted once.
    points: usize,
    unread: Unread,
    external: BTreeSet<String>,
    undefined: BTreeSet<String>,
}

impl<'a> Library<'a> {
    pub fn gather(
        document: &'a CadDocument,
        unread: Unread,
        findings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Diagnostic> {
        let layout = layout_with_the_drawing(document);
        findings.extend(layout.map(|_| note!("drawing-in-paper-space")));
        let mut library = Self {
            root: layout.unwrap_or(MODEL_SPACE),
            blocks: HashMap::new(),
            document,
            open: Vec::new(),
            points: 0,
            unread,
            external: BTreeSet::new(),
            undefined: BTreeSet::new(),
        };
        library.require(library.root)?;
        if !library.unread.is_empty() {
            let kinds = library.unread.iter().map(|(kind, count)| format!("{kind} ({count})"));
            findings.push(note!("drawing-entities-unread", kinds = shortlist(kinds)));
        }
        if !library.external.is_empty() {
            findings.push(warning!("drawing-xref-missing", names = shortlist(library.external.clone())));
        }
        if !library.undefined.is_empty() {
            findings.push(warning!("drawing-block-undefined", names = shortlist(library.undefined.clone())));
        }
        Ok(library)
    }

    pub fn get(&self, name: &str) -> Option<&Block<'a>> {
        self.blocks.get(name)?.as_ref()
    }

    fn require(&mut self, name: &'a str) -> Result<Size, Diagnostic> {
        if self.open.contains(&name) {
            return Err(error!("drawing-block-in-itself", block = name));
        }
        let size = |library: &Self| library.get(name).map(|block| block.size).unwrap_or_default();
        if self.open.len() + size(self).depth > DEEPEST_BLOCK {
            return Err(error!("drawing-blocks-too-deep", block = name, limit = DEEPEST_BLOCK));
        }
        if !self.blocks.contains_key(name) {
            self.open.push(name);
            let block = self.definition(name).map(|record| self.flatten(record)).transpose()?;
            self.open.pop();
            self.blocks.insert(name, block);
        }
        Ok(size(self))
    }

    fn definition(&mut self, name: &str) -> Option<&'a BlockRecord> {
        let Some(record) = self.document.block_records.get(name) else {
            self.undefined.insert(name.to_owned());
            return None;
        };
        let is_external = record.flags.is_xref || record.flags.is_xref_overlay || !record.xref_path.is_empty();
        if is_external && record.entity_handles.is_empty() {
            self.external.insert(if record.xref_path.is_empty() { name } else { &record.xref_path }.to_owned());
        }
        Some(record)
    }

    fn flatten(&mut self, record: &'a BlockRecord) -> Result<Block<'a>, Diagnostic> {
        let mut block = Block { base: plan(record.base_point), pieces: Vec::new(), size: Size::default() };
        for entity in self.document.entities_in_block(&record.name) {
            if let Some(kind) = unread_kind(entity) {
                *self.unread.entry(kind.to_owned()).or_default() += 1;
            }
            for piece in Piece::all_of(entity, self.document) {
                let size = self.size_of(&piece)?;
                block.size.add(size);
                if block.size.entities > MOST_ENTITIES || block.size.points.max(self.points) > MOST_POINTS {
                    return Err(error!("drawing-expands-too-far", entities = MOST_ENTITIES, points = MOST_POINTS));
                }
                block.pieces.push(piece);
            }
        }
        Ok(block)
    }

    fn size_of(&mut self, piece: &Piece<'a>) -> Result<Size, Diagnostic> {
        let points = match &piece.shape {
            Shape::Curve { points, .. } => points.len(),
            Shape::Text { words, .. } | Shape::Dimension { words, .. } => words.len(),
            Shape::Reference(reference) => {
                let mut one = self.require(reference.block)?;
                one.add(Size { entities: 1, points: reference.block.len(), depth: 0 });
                for attribute in &reference.attributes {
                    one.add(self.size_of(attribute)?);
                }
                let all = |each: usize| each.saturating_mul(reference.counts[0] * reference.counts[1]);
                return Ok(Size { entities: all(one.entities), points: all(one.points), depth: one.depth + 1 });
            }
        };
        self.points += points;
        Ok(Size { entities: 1, points, depth: 0 })
    }
}

impl Size {
    fn add(&mut self, other: Self) {
        self.entities = self.entities.saturating_add(other.entities);
        self.points = self.points.saturating_add(other.points);
        self.depth = self.depth.max(other.depth);
    }
}

/// The fullest layout, if model space holds next to nothing and that layout holds more.
fn layout_with_the_drawing(document: &CadDocument) -> Option<&str> {
    let model: Vec<_> = document.model_space_entities().take(FEWEST_IN_A_PLAN).collect();
    if model.len() == FEWEST_IN_A_PLAN || model.iter().any(|entity| matches!(entity, EntityType::Insert(_))) {
        return None;
    }
    let is_viewport = |entity: &&EntityType| matches!(entity, EntityType::Viewport(_));
    let layouts = document.block_records.iter().filter(|block| block.name.to_uppercase().starts_with("*PAPER_SPACE"));
    let drawn = |layout: &BlockRecord| document.entities_in_block(&layout.name).filter(|it| !is_viewport(it)).count();
    let fullest = layouts.max_by_key(|layout| drawn(layout))?;
    (drawn(fullest) > model.len()).then_some(&fullest.name)
}

/// The first few names, for a message.
pub fn shortlist(names: impl IntoIterator<Item = String>) -> Vec<String> {
    const MOST_NAMED: usize = 12;
    let mut names: Vec<String> = names.into_iter().take(MOST_NAMED + 1).collect();
    if let Some(one_too_many) = names.get_mut(MOST_NAMED) {
        *one_too_many = "…".to_owned();
    }
    names
}
