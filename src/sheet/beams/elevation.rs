//! The beam seen from the side: its concrete, what holds it and rests on it, and its bars where they lie.

use super::middle;
use super::section::Cut;
use super::strip::{HEAVY, LIGHT, Strip};
use crate::analysis::Member;
use crate::design::{BarGroup, Purpose, Side};
use crate::geometry::{Bounds, Region, Segment, point, union};
use crate::model::BeamPiece;
use crate::sheet::draft::{DOWN, LABELS, LEVEL, NUMBERS, UP};
use crate::sheet::font::bold;
use crate::sheet::layer::{self, Layer};
use crate::units::*;
use crate::wording::phrase;

/// How much of a column is drawn, in mm.
const STUB: f64 = 4.0;
const LONGEST_NAME: f64 = 30.0;

/// A support, or a member that the beam carries.
struct Meeting<'a> {
    member: Member,
    name: &'a str,
    faces: [Length; 2],
    holds: bool,
}

pub fn pen(group: &BarGroup) -> &'static Layer {
    match (group.purpose, group.side) {
        (Purpose::Skin | Purpose::Hairpin, _) => &layer::EXTRA_BAR,
        (_, Side::Top) => &layer::TOP_BAR,
        (_, Side::Bottom) => &layer::BOTTOM_BAR,
    }
}

fn levels(piece: &BeamPiece) -> [Length; 2] {
    [piece.level - piece.height, piece.level]
}

impl<'a> Strip<'a> {
    fn meetings(&self) -> Vec<Meeting<'a>> {
        let forces = self.member.forces;
        let supports = forces.supports.iter().map(|on| (on.member, &on.name, on.faces, true));
        let carried = forces.carried.iter();
        let carried = carried.map(|on| (on.member, &on.name, [-0.5, 0.5].map(|side| on.at + on.width * side), false));
        let seen = supports.chain(carried).filter_map(|(member, name, faces, holds)| {
            Some(Meeting { member, name: name.as_str(), faces: self.visible(faces)?, holds })
        });
        seen.collect()
    }

    /// Of the beam's soffit and top, over everything that it has in a stretch.
    fn own_levels(&self, [from, to]: [Length; 2]) -> [Length; 2] {
        let beam = self.member.beam;
        let pieces = beam.pieces[beam.piece_at(from).0..=beam.piece_at(to.max(from)).0].iter().map(levels);
        pieces.reduce(|one, other| [one[0].min(other[0]), one[1].max(other[1])]).unwrap_or_default()
    }

    /// What a member that meets the beam takes up on the paper.
    fn extent(&self, meeting: &Meeting) -> Bounds {
        let ([from, to], [under, over]) = (meeting.faces, self.studio.course(meeting.member));
        let [low, high] = match meeting.member {
            Member::Beam(other) => {
                let joint = self.member.beam.point_at(middle(meeting.faces), Length::ZERO);
                let distance = |piece: &&BeamPiece| piece.axis.distance(joint);
                let pieces = self.studio.designed.floor.beams[other].pieces.iter();
                pieces.min_by(|one, other| distance(one).total_cmp(&distance(other))).map(levels).unwrap_or_default()
            }
            _ => self.own_levels(meeting.faces),
        };
        let stub = |there: bool| UP * if there { STUB } else { 0.0 };
        Bounds { min: self.at(from, low) - stub(under), max: self.at(to, high) + stub(over) }
    }

    pub fn concrete(&mut self) {
        let (beam, ends) = (self.member.beam, self.member.steel.ends);
        let (mut solids, mut start) = (Vec::new(), Length::ZERO);
        for (index, piece) in beam.pieces.iter().enumerate() {
            let end = start + cm(piece.axis.length());
            let from = if index == 0 { ends[0] } else { start };
            let to = if index + 1 == beam.pieces.len() { ends[1] } else { end };
            let [low, high] = levels(piece);
            solids.push(Region::rectangle(self.at(from, low), self.at(to, high)));
            start = end;
        }
        for meeting in self.meetings() {
            let extent = self.extent(&meeting);
            let corners = extent.corners();
            self.canvas.figure.fill(&layer::SHADE, corners);
            match meeting.member {
                Member::Beam(_) => self.line(&layer::UNDERLAY, &[&corners[..], &corners[..1]].concat(), LIGHT),
                _ => solids.push(Region::polygon(corners)),
            }
        }
        for ring in union(&solids).iter().flat_map(Region::rings) {
            self.line(&layer::CONCRETE, &[ring, &ring[..1]].concat(), 2.0 * LIGHT);
        }
    }

    /// Where the beam goes on in another part: a chain line between two heights, so that no bar seems to end there.
    pub fn cut_lines(&mut self, heights: [f64; 2]) {
        for (end, part) in self.neighbours().into_iter().enumerate().filter_map(|(end, part)| Some((end, part?))) {
            let at = self.shown[end];
            self.canvas.figure.line(&layer::AXIS, heights.map(|y| point(self.mm(at), y)));
            let said = self.say(phrase!("plan.see-part", part = part + 1));
            let beside = self.at(at, middle(self.own_levels([at; 2])));
            self.write(&layer::NAME, &said, NUMBERS, beside, [-LEVEL, LEVEL][end]);
        }
    }

    pub fn bars_in_place(&mut self) {
        let (steel, cover) = (self.member.steel, self.studio.designed.floor.materials.beam_cover.value);
        for zone in &steel.stirrups {
            let (top, [from, to]) = (steel.bays[zone.bay].top - cover, zone.stretch);
            let pen = if zone.hangs.is_some() { &layer::HANGER } else { &layer::STIRRUP };
            for index in 0..zone.count {
                let at = from + (to - from) * (index as f64 / (zone.count - 1).max(1) as f64);
                if self.shows(at) {
                    let ends = [self.at(at, top), self.at(at, top - zone.height)];
                    self.canvas.figure.line(pen, ends);
                }
            }
        }
        for group in &steel.groups {
            let mut levels: Vec<Length> = group.places.iter().map(|place| place[1]).collect();
            levels.dedup();
            // The hooks of side bars lie level, so none shows from the side.
            let upright = if group.purpose == Purpose::Skin { 0.0 } else { group.side.inward() };
            for level in levels {
                let [start, end] = group.stretch.map(|at| self.at(at, level));
                let [first, last] = group.legs.map(|leg| UP * (self.mm(leg) * upright));
                let mut corners = vec![start + first, start, end, end + last];
                corners.dedup();
                self.line(&layer::BAR_IN_PLACE, &corners, HEAVY);
            }
        }
    }

    /// Supports are named under the beam; what it carries is named above it, with the hangers for it.
    pub fn names(&mut self) {
        for meeting in self.meetings() {
            let (extent, [low, high]) = (self.extent(&meeting), self.own_levels(meeting.faces));
            let (x, name) = (extent.centre().x, LABELS.shortened(meeting.name, LONGEST_NAME));
            match meeting.holds {
                true => self.write(&layer::TEXT, &name, LABELS, point(x, extent.min.y.min(self.mm(low))), DOWN),
                false => self.write(&layer::NAME, &name, LABELS, point(x, extent.max.y.max(self.mm(high))), UP),
            }
        }
        let steel = self.member.steel;
        for (zone, loops) in steel.stirrups.iter().zip(&self.member.detailed.stirrups) {
            let at = middle(zone.stretch);
            if zone.hangs.is_some() && self.counts(at) {
                let said = self.say(phrase!("beams.hangers", label = self.zone_label(zone, loops)));
                let soffit = self.at(at, self.own_levels([at; 2])[0]);
                self.write(&layer::LABEL, &said, NUMBERS, soffit + DOWN * 0.5, DOWN);
            }
        }
    }

    /// A stroke above and below the beam, with an arrow the way that the section looks.
    pub fn cut_marks(&mut self, cuts: &[Cut]) {
        const STROKE: f64 = 2.5;
        for cut in cuts {
            let [low, high] = self.own_levels([cut.at; 2]).map(|level| self.at(cut.at, level));
            self.canvas.figure.line(&layer::TEXT, [low + DOWN * 0.3, low + DOWN * 0.9]);
            let (corner, tip) = (high + UP * STROKE, high + UP * STROKE + LEVEL * STROKE);
            self.canvas.line(&layer::TEXT, vec![high + UP * 0.3, corner, tip], LIGHT);
            self.canvas.figure.arrowhead(&layer::TEXT, Segment::new(corner, tip));
            self.write(&layer::TEXT, &cut.name, bold(1.8), tip, LEVEL);
        }
    }
}
