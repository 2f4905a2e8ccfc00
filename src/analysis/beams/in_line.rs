//! Beams of different names that end at one support, in line. Each has its own bars, so no moment passes between them
//! unless one needs it to stand, or the project file asks for it.

use std::collections::BTreeMap;

use super::contacts::{Contacts, LONG};
use super::touching::share_levels;
use crate::analysis::Member;
use crate::geometry::Point;
use crate::model::{BeamPiece, Floor, Joint};
use crate::units::*;

/// The cosine of 10°.
pub const IN_LINE: f64 = 0.985;

#[derive(Clone, Copy, Debug)]
pub struct Tie {
    pub beams: [usize; 2],
    /// Of the support, along each.
    pub places: [f64; 2],
    pub support: Member,
    /// Whether moment passes.
    pub tied: bool,
}

impl Tie {
    pub fn other(&self, beam: usize) -> Option<usize> {
        self.beams.iter().position(|&own| own == beam).map(|side| self.beams[1 - side])
    }
}

struct End {
    beam: usize,
    at: f64,
    point: Point,
    outward: Point,
    piece: BeamPiece,
}

pub fn find(floor: &Floor, contacts: &Contacts) -> Vec<Tie> {
    let mut ends: BTreeMap<Member, Vec<End>> = BTreeMap::new();
    for (index, (beam, own)) in floor.beams.iter().zip(contacts).enumerate() {
        for contact in own.iter().filter(|contact| contact.is_held() && contact.is_end(beam)) {
            let piece = beam.pieces[beam.piece_at(cm(contact.at)).0];
            let outward = piece.axis.direction() * if contact.ends(beam)[0] { -1.0 } else { 1.0 };
            let point = beam.point_at(cm(contact.at), Length::ZERO);
            ends.entry(contact.member).or_default().push(End { beam: index, at: contact.at, point, outward, piece });
        }
    }
    let says_framed =
        |one: usize, other: usize| floor.beams[one].joints.get(&floor.beams[other].name) == Some(&Joint::Framed);
    let mut ties = Vec::new();
    for (support, ends) in ends {
        for (index, one) in ends.iter().enumerate() {
            ties.extend(ends[index + 1..].iter().filter(|other| are_in_line(one, other)).map(|other| Tie {
                beams: [one.beam, other.beam],
                places: [one.at, other.at],
                support,
                tied: says_framed(one.beam, other.beam) || says_framed(other.beam, one.beam),
            }));
        }
    }
    ties
}

fn are_in_line(one: &End, other: &End) -> bool {
    let apart = other.point - one.point;
    one.beam != other.beam
        && one.outward.dot(other.outward) < -IN_LINE
        && apart.length() < LONG
        && one.outward.cross(apart).abs() <= one.piece.width.max(other.piece.width).cm() / 2.0
        && share_levels(&one.piece, &other.piece)
}
