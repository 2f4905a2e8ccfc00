//! Bars drawn out of the beam, each in line with its place: top bars above it, and the others below.

use super::elevation::pen;
use super::middle;
use super::strip::{HEAVY, Strip};
use crate::design::{BarGroup, Purpose, Side};
use crate::detail::Marked;
use crate::geometry::point;
use crate::sheet::draft::{LABELS, LEVEL, NUMBERS, UP};
use crate::sheet::layer;
use crate::sheet::page::Figure;
use crate::sheet::shape::whole_cm;
use crate::sheet::steel::diameter;
use crate::units::*;
use crate::wording::phrase;

/// On the paper, in mm: the shortest and the longest that a hook is drawn, and a hairpin's width.
const HOOK: [f64; 2] = [1.6, 7.0];
const HAIRPIN: f64 = 2.4;
/// From a bar to the dimension that places it, and what a line of text takes.
const TO_DIMENSION: f64 = 1.5;
const TEXT_LINE: f64 = 3.9;
/// So that a label is plainly nearer to its own bar than to the next.
const BETWEEN_ROWS: f64 = 1.4;

/// A group, ready to be drawn at some height.
struct Pulled<'a> {
    group: &'a BarGroup,
    marked: &'a Marked,
    /// What shows of it, in mm.
    seen: [f64; 2],
    label: String,
    /// The dimension that places it along the beam, with its words.
    setting: Option<([Length; 2], String)>,
}

impl<'a> Strip<'a> {
    pub fn pulled_out(&mut self) {
        let bounds = self.canvas.figure.bounds();
        let (top, bottom) = (self.stack(Side::Top, bounds.max.y), self.stack(Side::Bottom, bounds.min.y));
        // Under everything else, so that they cross no bar.
        let mut guides = Figure::default();
        for x in self.faces().into_iter().filter(|&face| self.shows(face)).map(|face| self.mm(face)) {
            guides.line(&layer::GUIDE, [point(x, bottom), point(x, top)]);
        }
        self.canvas.figure.items.splice(..0, guides.items);
        self.cut_lines([bottom - TEXT_LINE, top + TEXT_LINE]);
    }

    /// Draws a face's bars in rows outwards from the height `from`, the first layer farthest, and gives the last row's.
    fn stack(&mut self, side: Side, from: f64) -> f64 {
        let groups = self.member.steel.groups.iter().zip(&self.member.detailed.groups);
        let mut bars: Vec<Pulled> = groups
            .filter(|(group, _)| group.side == side)
            .filter_map(|(group, marked)| self.pulled(group, marked))
            .collect();
        bars.sort_by_key(|bar| (bar.group.purpose as u8, bar.group.layer));
        let extents: Vec<_> =
            bars.iter().map(|bar| (bar.group.purpose == Purpose::Through, self.room_for(bar))).collect();
        let (outward, mut y, mut last) = (-side.inward(), from, from);
        for row in rows(&extents).iter().rev() {
            let depth = row.iter().map(|&index| self.depth(&bars[index])).fold(0.0, f64::max);
            last = y + outward * (depth + 1.0);
            row.iter().for_each(|&index| self.draw_pulled(&bars[index], last));
            row.iter().for_each(|&index| self.letter_pulled(&bars[index], last));
            y = last + outward * (TEXT_LINE + BETWEEN_ROWS);
        }
        last
    }

    fn pulled(&self, group: &'a BarGroup, marked: &'a Marked) -> Option<Pulled<'a>> {
        let seen = self.visible(group.stretch)?.map(|at| self.mm(at));
        let home = middle(group.stretch);
        let label = match self.counts(home) {
            true => self.bar_label(group, marked),
            false => {
                self.say(phrase!("beams.in-part", mark = format!("N{}", marked.mark), part = self.part_at(home) + 1))
            }
        };
        Some(Pulled { group, marked, seen, label, setting: self.lap(group).or_else(|| self.setting(group)) })
    }

    /// `2 N5 ø10 C=480`, and where in the section it goes if that is not the first layer.
    fn bar_label(&self, group: &BarGroup, marked: &Marked) -> String {
        let (count, size) = (group.places.len(), diameter(group.rebar, self.studio.words));
        let label = format!("{count} N{} ø{size} C={}", marked.mark, whole_cm(marked.bar.cut_length));
        match group.purpose {
            Purpose::Hairpin => self.say(phrase!("beams.hairpin", label = label)),
            Purpose::Skin if group.legs == [Length::ZERO; 2] => {
                self.say(phrase!("beams.skin", label = label, each = count / 2))
            }
            Purpose::Skin => self.say(phrase!("beams.hooked-skin", label = label, each = count / 2)),
            _ if group.layer > 1 => self.say(phrase!("beams.layer", label = label, layer = group.layer)),
            _ => label,
        }
    }

    /// Where a bar starts beside the end of one that it continues.
    fn lap(&self, group: &BarGroup) -> Option<([Length; 2], String)> {
        let [from, to] = group.stretch;
        let is_continued = |other: &&BarGroup| {
            (other.purpose, other.side, other.rebar) == (group.purpose, group.side, group.rebar)
                && other.places == group.places
                && other.stretch[0] < from
                && (from..to).contains(&other.stretch[1])
        };
        let end = self.member.steel.groups.iter().find(is_continued)?.stretch[1];
        (self.shows(from) && self.shows(end))
            .then(|| ([from, end], self.say(phrase!("plan.lap", length = whole_cm(end - from)))))
    }

    /// From one of a bar's ends to the nearest face. None for a bar that runs to the end of the beam, less the cover.
    fn setting(&self, group: &BarGroup) -> Option<([Length; 2], String)> {
        const SLACK: Length = cm(1.5);
        let (steel, cover) = (self.member.steel, self.studio.designed.floor.materials.beam_cover.value);
        if (0..2).any(|end| (group.stretch[end] - steel.ends[end]).abs() < cover + SLACK) {
            return None;
        }
        let end = group.stretch.into_iter().find(|&end| self.shows(end))?;
        let faces = steel.bays.iter().flat_map(|bay| bay.clear).filter(|&face| self.shows(face));
        let face = faces.min_by(|&one, &other| (one - end).abs().total_cmp(&(other - end).abs()))?;
        Some(([face.min(end), face.max(end)], whole_cm((face - end).abs())))
    }

    fn hook(&self, leg: Length) -> f64 {
        if leg > Length::ZERO { self.mm(leg).clamp(HOOK[0], HOOK[1]) } else { 0.0 }
    }

    /// How far a bar's hooks and figures reach towards the beam.
    fn depth(&self, bar: &Pulled) -> f64 {
        let figures = match (&bar.setting, bar.group.purpose) {
            (_, Purpose::Hairpin) => HAIRPIN + TEXT_LINE + if bar.setting.is_some() { TO_DIMENSION } else { 0.0 },
            (Some(_), _) => TO_DIMENSION + TEXT_LINE - 0.5,
            (None, _) if bar.marked.bar.shape.legs.len() > 1 => TEXT_LINE - 0.5,
            (None, _) => 0.5,
        };
        bar.group.legs.iter().map(|&leg| self.hook(leg)).fold(figures, f64::max)
    }

    /// Where a bar's label is centred: on the bar, but not far past the ends of the drawing.
    fn label_centre(&self, bar: &Pulled) -> f64 {
        const PAST: f64 = 6.0;
        let (half, [from, to]) = (LABELS.width(&bar.label) / 2.0, self.shown.map(|at| self.mm(at)));
        ((bar.seen[0] + bar.seen[1]) / 2.0).min(to + PAST - half).max(from - PAST + half)
    }

    /// The stretch of a row that a bar takes, with its words.
    fn room_for(&self, bar: &Pulled) -> [f64; 2] {
        let (centre, half) = (self.label_centre(bar), LABELS.width(&bar.label) / 2.0);
        let is_bent = |end: usize| bar.group.legs[end] > Length::ZERO || bar.group.purpose == Purpose::Hairpin;
        let [before, after] = [0, 1].map(|end| if is_bent(end) { 6.0 } else { 1.0 });
        let set = bar.setting.as_ref().map_or(bar.seen, |(stretch, _)| stretch.map(|at| self.mm(at)));
        [
            (bar.seen[0] - before).min(centre - half - 1.0).min(set[0]),
            (bar.seen[1] + after).max(centre + half + 1.0).max(set[1]),
        ]
    }

    /// The end at which a hairpin is closed.
    fn closed_end(&self, group: &BarGroup) -> usize {
        let ends = self.member.steel.ends;
        usize::from(group.stretch[0] - ends[0] >= ends[1] - group.stretch[1])
    }

    fn draw_pulled(&mut self, bar: &Pulled, y: f64) {
        let (group, inward) = (bar.group, UP * bar.group.side.inward());
        let ends = group.stretch.map(|at| point(self.mm(at), y));
        let mut corners = match group.purpose {
            Purpose::Hairpin => {
                let (closed, open) = (ends[self.closed_end(group)], ends[1 - self.closed_end(group)]);
                vec![open, closed, closed + inward * HAIRPIN, open + inward * HAIRPIN]
            }
            _ => {
                let [first, last] = group.legs.map(|leg| inward * self.hook(leg));
                vec![ends[0] + first, ends[0], ends[1], ends[1] + last]
            }
        };
        corners.dedup();
        self.line(pen(group), &corners, HEAVY);
        if let Some((stretch, _)) = &bar.setting {
            self.measure(*stretch, self.setting_height(bar, y));
        }
    }

    fn setting_height(&self, bar: &Pulled, y: f64) -> f64 {
        let beyond = if bar.group.purpose == Purpose::Hairpin { HAIRPIN } else { 0.0 };
        y + bar.group.side.inward() * (beyond + TO_DIMENSION)
    }

    fn letter_pulled(&mut self, bar: &Pulled, y: f64) {
        let (group, shape, inward) = (bar.group, &bar.marked.bar.shape, UP * bar.group.side.inward());
        self.write(&layer::LABEL, &bar.label, LABELS, point(self.label_centre(bar), y), -inward);
        if let Some((stretch, words)) = &bar.setting {
            let at = point(self.mm(middle(*stretch)), self.setting_height(bar, y));
            self.write(&layer::DIMENSION, words, NUMBERS, at + inward * 0.2, inward);
        }
        if shape.legs.len() == 1 {
            return;
        }
        let is_hairpin = group.purpose == Purpose::Hairpin;
        let along = point((bar.seen[0] + bar.seen[1]) / 2.0, y) + inward * if is_hairpin { HAIRPIN } else { 0.0 };
        if self.counts(middle(group.stretch)) {
            self.write(&layer::LABEL, &whole_cm(shape.legs[shape.main].length), NUMBERS, along, inward);
        }
        for (end, outward) in [-LEVEL, LEVEL].into_iter().enumerate() {
            let (leg, drawn) = match is_hairpin && end == self.closed_end(group) {
                true => (shape.legs[1].length, HAIRPIN),
                false => (group.legs[end], self.hook(group.legs[end])),
            };
            if leg > Length::ZERO && self.shows(group.stretch[end]) {
                let at = point(self.mm(group.stretch[end]), y) + inward * (drawn / 2.0);
                self.write(&layer::LABEL, &whole_cm(leg), NUMBERS, at, outward);
            }
        }
    }
}

/// Each stretch, in order, goes in the first row of its own kind in which it meets no other.
fn rows(stretches: &[(bool, [f64; 2])]) -> Vec<Vec<usize>> {
    let mut rows: Vec<Vec<usize>> = Vec::new();
    for (index, (kind, [from, to])) in stretches.iter().enumerate() {
        let is_clear = |&other: &usize| {
            let (theirs, [start, end]) = &stretches[other];
            theirs == kind && (end < from || to < start)
        };
        match rows.iter_mut().find(|row| row.iter().all(is_clear)) {
            Some(row) => row.push(index),
            None => rows.push(vec![index]),
        }
    }
    rows
}
