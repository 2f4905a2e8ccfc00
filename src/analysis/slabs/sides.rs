//! A panel's edges as the supports of its plate.

use std::ops::Range;

use crate::analysis::{Panel, PanelEdge};
use crate::geometry::Segment;
use crate::model::Restraint;

/// Edges in line with one restraint, which the plate takes as one support.
pub struct Side {
    pub edges: Range<usize>,
    pub line: Segment,
    pub restraint: Restraint,
}

pub fn sides(panel: &Panel, restraint: impl Fn(&PanelEdge) -> Restraint) -> Vec<Side> {
    let mut sides: Vec<Side> = Vec::new();
    for (index, edge) in panel.edges.iter().enumerate() {
        match sides.last_mut() {
            Some(last) if last.restraint == restraint(edge) && last.line.across(edge.line.end).abs() < 0.2 => {
                (last.edges.end, last.line.end) = (index + 1, edge.line.end);
            }
            _ => sides.push(Side { edges: index..index + 1, line: edge.line, restraint: restraint(edge) }),
        }
    }
    // An opening may take a short side away altogether.
    let remains = |side: &Side| side.line.middles(5.0).any(|at| panel.region.distance_to_boundary(at) < 0.3);
    sides.retain(|side| side.restraint != Restraint::Free && side.line.length() > 1.0 && remains(side));
    sides
}
