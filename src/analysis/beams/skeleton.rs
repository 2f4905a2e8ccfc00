//! How a floor's beams are joined to one another and to their supports, for the frame of the whole building.

use super::contacts::{self, Link};
use super::model::Model;
use super::{hierarchy, in_line, loads, stability};
use crate::analysis::Member;
use crate::fem::Bar;
use crate::geometry::Point;
use crate::model::{Floor, Joint};
use crate::project::{AnalysisTable, BeamSupports};
use crate::units::*;

pub struct Skeleton {
    /// Deflections and slopes are each numbered below this.
    pub nodes: usize,
    /// Beam by beam, in order along each.
    pub bones: Vec<Bone>,
    pub bearings: Vec<Bearing>,
}

/// A stretch of a beam between two joints.
pub struct Bone {
    pub beam: usize,
    /// In cm along the beam.
    pub stretch: [f64; 2],
    pub bar: Bar,
}

/// Where a beam meets a wall, a column under it, or a column that starts on it.
pub struct Bearing {
    pub member: Member,
    pub beam: usize,
    /// Among the beam's pieces.
    pub piece: usize,
    pub at: Point,
    pub deflection: usize,
    pub slope: usize,
    /// Whether moment passes. Unlike in the floor alone, it does at inner columns too.
    pub framed: bool,
}

pub fn skeleton(floor: &Floor, settings: &AnalysisTable) -> Skeleton {
    let mut told = contacts::find(floor, settings);
    let mut ties = in_line::find(floor, &told);
    let (loads, _) = loads::gather(floor, &[], &[], &told);
    stability::settle(floor, &mut told, &mut ties);
    ties.retain(|tie| tie.tied);
    let mut contacts = hierarchy::moving_together(&told);
    for (beam, own) in floor.beams.iter().zip(&mut contacts) {
        for contact in own.iter_mut().filter(|contact| matches!(contact.member, Member::Column(_))) {
            let is_pinned = beam.joints.get(contact.member.name(floor)) == Some(&Joint::Pinned);
            let is_usual = settings.beam_supports == BeamSupports::Columns || contact.link == Link::Loaded;
            contact.link = Link::Held { framed: contact.is_rigid() || is_usual && !is_pinned };
        }
    }
    let model = Model::new(floor, &contacts, &ties, &loads);
    let (mut bones, mut bearings) = (Vec::new(), Vec::new());
    for (index, beam) in floor.beams.iter().enumerate().filter(|(index, _)| !model.bars_of(*index).is_empty()) {
        let (bars, nodes) = (&model.bars[model.bars_of(index)], model.nodes[index].clone());
        for (&bar, node) in bars.iter().zip(nodes.clone()) {
            bones.push(Bone { beam: index, stretch: [model.places[node], model.places[node + 1]], bar });
        }
        for contact in contacts[index].iter().filter(|contact| contact.is_held()) {
            let node = model.node(index, contact.at);
            let (order, at) = (node - nodes.start, cm(model.places[node]));
            bearings.push(Bearing {
                member: contact.member,
                beam: index,
                piece: beam.piece_at(at).0,
                at: beam.point_at(at, Length::ZERO),
                deflection: model.shared[node],
                slope: bars.get(order).map_or_else(|| bars[order - 1].slopes[1], |after| after.slopes[0]),
                framed: contact.is_rigid(),
            });
        }
    }
    Skeleton { nodes: model.places.len(), bones, bearings }
}
