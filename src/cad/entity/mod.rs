//! One entity to flat shapes in the coordinates of its block.

mod curve;
mod dimension;
mod hatch;
mod text;

use std::collections::BTreeMap;

use acadrust::entities::{EntityCommon, Insert, MultiLeader, Table};
use acadrust::{CadDocument, EntityType};

use super::CurveKind;
use super::affine::{Affine, plan};
use crate::geometry::{Point, point};

/// How many entities of each kind were passed over.
pub type Unread = BTreeMap<String, usize>;

pub enum Shape<'a> {
    Curve {
        points: Vec<Point>,
        closed: bool,
        kind: CurveKind,
    },
    /// The frame's origin is the middle of the letters, and its axes are their whole width and height.
    Text {
        words: String,
        frame: Affine,
    },
    Dimension {
        ends: [Point; 2],
        words: String,
    },
    Reference(Reference<'a>),
}

/// A block, placed once or in rows and columns.
pub struct Reference<'a> {
    pub block: &'a str,
    /// Takes the block's base point to its place.
    pub frame: Affine,
    pub counts: [usize; 2],
    pub steps: [Point; 2],
    pub attributes: Vec<Piece<'a>>,
}

pub struct Piece<'a> {
    pub shape: Shape<'a>,
    pub style: &'a EntityCommon,
}

impl<'a> Piece<'a> {
    /// None for an entity that draws nothing of a plan.
    pub fn all_of(entity: &'a EntityType, document: &'a CadDocument) -> Vec<Self> {
        Self::styled(shapes(entity, document), entity.common())
    }

    fn styled(shapes: Vec<Shape<'a>>, style: &'a EntityCommon) -> Vec<Self> {
        shapes.into_iter().map(|shape| Self { shape, style }).collect()
    }
}

fn shapes<'a>(entity: &'a EntityType, document: &'a CadDocument) -> Vec<Shape<'a>> {
    match entity {
        EntityType::Text(line) => text::single(line),
        EntityType::MText(paragraphs) => text::paragraphs(paragraphs),
        EntityType::AttributeDefinition(definition) => text::constant_attribute(definition),
        EntityType::Hatch(hatch) => hatch::boundaries(hatch, document.dwg_source_version.is_some()),
        EntityType::Dimension(dimension) => dimension::linear(dimension, document).into_iter().collect(),
        EntityType::Insert(insert) => vec![reference(insert)],
        EntityType::Table(table) => vec![table_reference(table, document)],
        EntityType::MultiLeader(leader) => multileader(leader),
        _ => curve::shapes(entity),
    }
}

fn reference(insert: &Insert) -> Shape<'_> {
    let object = Affine::object(insert.normal, insert.insert_point.z);
    let frame = object.holding(Affine::turned(plan(insert.insert_point), insert.rotation));
    let count = |count: u16, spacing: f64| if spacing == 0.0 { 1 } else { usize::from(count.max(1)) };
    let attributes = insert.attributes.iter();
    Shape::Reference(Reference {
        block: &insert.block_name,
        frame: frame.scaled(insert.x_scale(), insert.y_scale()),
        counts: [count(insert.column_count, insert.column_spacing), count(insert.row_count, insert.row_spacing)],
        steps: [frame.x * insert.column_spacing, frame.y * insert.row_spacing],
        attributes: attributes.flat_map(|each| Piece::styled(text::attribute(each), &each.common)).collect(),
    })
}

/// A table's lines and texts are in a block of its own, as they were last displayed.
fn table_reference<'a>(table: &'a Table, document: &'a CadDocument) -> Shape<'a> {
    let by_handle = || document.block_records.iter().find(|block| Some(block.handle) == table.block_record_handle);
    let unnamed = table.block_name.is_empty().then(by_handle).flatten();
    Shape::Reference(Reference {
        block: unnamed.map_or(&table.block_name, |block| &block.name),
        frame: Affine::turned(plan(table.insertion_point), plan(table.horizontal_direction).angle()),
        counts: [1, 1],
        steps: [point(0.0, 0.0); 2],
        attributes: Vec::new(),
    })
}

fn multileader(leader: &MultiLeader) -> Vec<Shape<'static>> {
    let mut shapes = text::of_multileader(&leader.context);
    for root in &leader.context.leader_roots {
        let elbow = plan(root.connection_point);
        let landing = [elbow, elbow + plan(root.direction) * root.landing_distance];
        for line in &root.lines {
            let points = line.points.iter().copied().map(plan).chain(landing).collect();
            shapes.push(Shape::Curve { points, closed: false, kind: CurveKind::Leader });
        }
    }
    shapes
}

/// The DXF name of an entity that may show something and is not read.
pub fn unread_kind(entity: &EntityType) -> Option<&'static str> {
    match entity {
        EntityType::Region(_) => Some("REGION"),
        EntityType::Solid3D(_) | EntityType::Body(_) | EntityType::Surface(_) => Some("3DSOLID"),
        EntityType::Mesh(_) | EntityType::PolyfaceMesh(_) | EntityType::PolygonMesh(_) => Some("MESH"),
        EntityType::RasterImage(_) => Some("IMAGE"),
        EntityType::Underlay(_) => Some("UNDERLAY"),
        EntityType::Ole2Frame(_) => Some("OLE2FRAME"),
        EntityType::Extended(_) | EntityType::Unknown(_) => Some("ACAD_PROXY_ENTITY"),
        _ => None,
    }
}
