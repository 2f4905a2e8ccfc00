//! What stands above a beam's drawing: its names, its scale, and anything that is pending.

use super::{Reinforced, Studio};
use crate::geometry::point;
use crate::model::Beam;
use crate::sheet::font::bold;
use crate::sheet::notes;
use crate::sheet::page::Figure;
use crate::sheet::view::{Subject, View, caption};
use crate::wording::{Phrase, phrase};

/// Of a caption, in mm.
const WIDTH: [f64; 2] = [85.0, 180.0];
const LONGEST_NAME: f64 = 60.0;

impl<'a> Studio<'a> {
    /// The title of part `[index, count]` of a family's drawing, and the drawing under its caption.
    pub(super) fn captioned(
        &self,
        mut figure: Figure,
        family: &[Reinforced],
        [part, parts]: [usize; 2],
    ) -> (String, Figure) {
        let (first, bounds) = (&family[0], figure.bounds());
        let names: Vec<String> = family.iter().map(|member| short_name(member.beam)).collect();
        let mut title = names.join(" = ");
        if parts > 1 {
            title = self.words.say(&phrase!("plan.part", title = title, part = part + 1, parts = parts));
        }
        let mut remarks = vec![phrase!("beams.scale", scale = self.scale)];
        remarks.extend((!first.is_straight()).then(|| phrase!("beams.developed")));
        if family.len() > 1 {
            remarks.push(phrase!("beams.identical", count = family.len(), first = &names[0]));
            remarks.extend(family[1..].iter().filter_map(way));
        }
        let caption = self.caption(&title, &remarks, first.beam, bounds.size().x);
        let foot = caption.bounds().min;
        figure.put(caption, point(bounds.min.x, bounds.max.y + 1.5) - foot);
        (title, figure)
    }

    /// A beam that has no bars keeps its place among the others, with the reason.
    pub(super) fn left_out(&self, beam: &Beam) -> Option<View<'a>> {
        let title = self.pending.contains(beam.name.as_str()).then(|| short_name(beam))?;
        let figure = self.caption(&title, &[phrase!("plan.not-designed")], beam, WIDTH[0]);
        Some(View { figure, title, subject: Subject::Beams, part: None, runs: Vec::new() })
    }

    fn caption(&self, title: &str, remarks: &[Phrase], beam: &Beam, width: f64) -> Figure {
        let is_pending = self.pending.contains(beam.name.as_str());
        let pending = is_pending.then(|| notes::pending(self.designed, self.words, |element| element == beam.name));
        caption(title, remarks, pending.unwrap_or_default(), width.clamp(WIDTH[0], WIDTH[1]), self.words)
    }
}

fn short_name(beam: &Beam) -> String {
    bold(3.5).shortened(&beam.name, LONGEST_NAME)
}

/// Which way round a beam lies, when the drawing names another's supports.
fn way(member: &Reinforced) -> Option<Phrase> {
    let supports = &member.forces.supports;
    let (beam, first, last) = (short_name(member.beam), &supports.first()?.name, &supports.last()?.name);
    Some(match supports.len() {
        1 => phrase!("beams.on", beam = beam, support = first),
        _ => phrase!("beams.from-to", beam = beam, from = first, to = last),
    })
}
