//! The two lines of dimensions under a beam: its concrete, and its stirrups.

use super::middle;
use super::strip::Strip;
use crate::design::{Bay, StirrupZone};
use crate::detail::Marked;
use crate::geometry::point;
use crate::model::BeamPiece;
use crate::sheet::draft::{DOWN, LABELS, NUMBERS, UP};
use crate::sheet::layer;
use crate::sheet::notes::signed;
use crate::sheet::shape::whole_cm;
use crate::units::*;
use crate::wording::phrase;

/// From what is drawn to the next line of dimensions, in mm.
const PITCH: f64 = 4.2;

impl Strip<'_> {
    pub fn chains(&mut self) {
        self.concrete_chain(self.canvas.figure.bounds().min.y - PITCH);
        self.stirrup_chain(self.canvas.figure.bounds().min.y - PITCH);
    }

    /// The beam's ends and the faces of its supports, in order.
    pub fn faces(&self) -> Vec<Length> {
        let steel = self.member.steel;
        let inner = steel.bays.iter().flat_map(|bay| bay.clear);
        let mut faces: Vec<Length> = [steel.ends[0]].into_iter().chain(inner).chain([steel.ends[1]]).collect();
        faces.dedup_by(|next, last| *next - *last < cm(0.5));
        faces
    }

    /// The middle of what shows of a stretch, unless that is only the edge of one that belongs to another part.
    fn label_place(&self, stretch: [Length; 2]) -> Option<f64> {
        let seen = self.visible(stretch)?;
        let is_whole = self.shows(stretch[0]) && self.shows(stretch[1]);
        (is_whole || self.counts(middle(stretch)) || self.mm(seen[1] - seen[0]) > 25.0).then(|| self.mm(middle(seen)))
    }

    fn concrete_chain(&mut self, y: f64) {
        for pair in self.faces().windows(2) {
            self.measure([pair[0], pair[1]], y);
            if let Some(x) = self.label_place([pair[0], pair[1]]) {
                self.write(&layer::DIMENSION, &whole_cm(pair[1] - pair[0]), NUMBERS, point(x, y + 0.2), UP);
            }
        }
        for bay in &self.member.steel.bays {
            if let Some(x) = self.label_place(bay.clear) {
                self.write(&layer::TEXT, &self.bay_label(bay), NUMBERS, point(x, y), DOWN);
            }
        }
    }

    /// The sections that the formwork has in a bay, with any level and camber.
    fn bay_label(&self, bay: &Bay) -> String {
        let (beam, words, margin) = (self.member.beam, self.studio.words, (bay.clear[1] - bay.clear[0]) / 10.0);
        let pieces = &beam.pieces[beam.piece_at(bay.clear[0] + margin).0..=beam.piece_at(bay.clear[1] - margin).0];
        let size = |piece: &BeamPiece| {
            let size = format!("{}×{}", words.short(piece.width.cm(), 1), words.short(piece.height.cm(), 1));
            let level = self.say(phrase!("plan.level", level = signed(piece.level, words)));
            if piece.level == Length::ZERO { size } else { format!("{size} ({level})") }
        };
        let mut said: Vec<String> = pieces.iter().map(size).collect();
        said.dedup();
        said.extend((bay.camber > Length::ZERO).then(|| self.say(phrase!("plan.camber", camber = bay.camber.cm()))));
        said.join("; ")
    }

    fn stirrup_chain(&mut self, y: f64) {
        let zones = self.member.steel.stirrups.iter().zip(&self.member.detailed.stirrups);
        for (zone, loops) in zones.filter(|(zone, _)| zone.hangs.is_none()) {
            self.measure(zone.stretch, y);
            let Some(x) = self.label_place(zone.stretch) else { continue };
            if zone.count > 1 {
                let length = whole_cm(zone.stretch[1] - zone.stretch[0]);
                self.write(&layer::DIMENSION, &length, NUMBERS, point(x, y + 0.2), UP);
            }
            let said = match self.counts(middle(zone.stretch)) {
                true => self.zone_label(zone, loops),
                false => self.say(phrase!("plan.see-part", part = self.part_at(middle(zone.stretch)) + 1)),
            };
            self.write(&layer::LABEL, &said, LABELS, point(x, y - 0.2), DOWN);
        }
    }

    /// `14 N1 c/22`, or `14 N1 + 28 N2 c/22` with inner loops.
    pub fn zone_label(&self, zone: &StirrupZone, loops: &[Marked]) -> String {
        let alike = loops.chunk_by(|one, next| one.mark == next.mark);
        let marks: Vec<String> =
            alike.map(|alike| format!("{} N{}", zone.count * alike.len(), alike[0].mark)).collect();
        match zone.count {
            1 => marks.join(" + "),
            _ => format!("{} c/{}", marks.join(" + "), self.studio.words.short(zone.spacing.cm(), 1)),
        }
    }
}
