//! The beams: each in elevation, with its bars drawn out above and below it, its sections and its stirrups.

mod caption;
mod chains;
mod elevation;
mod pulled;
mod section;
mod stirrup;
mod strip;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use rayon::prelude::*;

use self::strip::{Strip, windows};
use super::page::Figure;
use super::paper::{GAP, shelved};
use super::view::{Drawn, Subject, View};
use crate::analysis::{BeamForces, Member};
use crate::design::BeamSteel;
use crate::detail::{DetailedBeam, Marked};
use crate::geometry::{Index, Point, point};
use crate::model::{Beam, ColumnCourse};
use crate::outcome::DesignedFloor;
use crate::units::*;
use crate::wording::Wording;

/// Elevations are never smaller than 1:50, whatever the plans' scale.
pub const SMALLEST_SCALE: f64 = 50.0;
/// What labels may add to an elevation's width, in mm.
const OVERHANG: f64 = 50.0;

/// What all the beams of a floor are drawn with.
struct Studio<'a> {
    designed: &'a DesignedFloor,
    words: &'a Wording,
    scale: f64,
    /// The largest view that a sheet holds.
    room: Point,
    /// Of the floor's slabs.
    slabs: Index<usize>,
    /// The members that fail a check or have an error against them.
    pending: BTreeSet<&'a str>,
}

/// A beam that has bars.
struct Reinforced<'a> {
    index: usize,
    beam: &'a Beam,
    forces: &'a BeamForces,
    detailed: &'a DetailedBeam,
    steel: &'a BeamSteel,
    /// Each run, with the place along the beam that decides which part counts it.
    runs: Vec<(Length, Drawn<'a>)>,
}

/// In the floor's order. Identical beams share a view, and a beam too long for `room` has several.
pub fn views<'a>(designed: &'a DesignedFloor, words: &'a Wording, scale: f64, room: Point) -> Vec<View<'a>> {
    let failing = designed.failed_checks().map(|check| check.element.as_str());
    let pending = failing.chain(designed.omissions().filter_map(|finding| finding.element.as_deref())).collect();
    let slabs = Index::new(designed.floor.slabs.iter().enumerate().map(|(index, slab)| (slab.clear.bounds(), index)));
    let studio = Studio { designed, words, scale, room, slabs, pending };
    let families = studio.families();
    let views = |(index, beam): (usize, &Beam)| match families.get(&index) {
        Some(family) => studio.family_views(family),
        None if matches!(designed.beams.get(index), Some(None)) => studio.left_out(beam).into_iter().collect(),
        None => Vec::new(),
    };
    designed.floor.beams.par_iter().enumerate().flat_map_iter(views).collect()
}

fn middle([from, to]: [Length; 2]) -> Length {
    (from + to) / 2.0
}

fn reinforced(designed: &DesignedFloor) -> Vec<Reinforced<'_>> {
    // A mark keeps its runs in the order in which the beam lists them.
    let mut unclaimed: BTreeMap<(&str, usize), VecDeque<Drawn>> = BTreeMap::new();
    for mark in &designed.marks {
        for run in mark.runs.iter().filter(|run| run.plan.is_none()) {
            unclaimed.entry((&run.element, mark.number)).or_default().push_back(Drawn { mark, run });
        }
    }
    let all = designed.floor.beams.iter().zip(&designed.beams).zip(&designed.frame.beams).enumerate();
    all.filter_map(|(index, ((beam, detailed), forces))| {
        let (detailed, forces) = (detailed.as_ref()?, forces.as_ref()?);
        let runs = marked(detailed)
            .filter_map(|(at, marked)| Some((at, unclaimed.get_mut(&(beam.name.as_str(), marked.mark))?.pop_front()?)));
        Some(Reinforced { index, beam, forces, detailed, steel: &detailed.steel, runs: runs.collect() })
    })
    .collect()
}

/// Every group and stirrup, with its middle.
fn marked(detailed: &DetailedBeam) -> impl Iterator<Item = (Length, &Marked)> {
    let groups = detailed.steel.groups.iter().map(|group| middle(group.stretch)).zip(&detailed.groups);
    let zones = detailed.steel.stirrups.iter().zip(&detailed.stirrups);
    groups.chain(zones.flat_map(|(zone, loops)| loops.iter().map(|marked| (middle(zone.stretch), marked))))
}

impl Reinforced<'_> {
    fn is_straight(&self) -> bool {
        /// The cosine of 1°.
        const IN_LINE: f64 = 0.99985;
        let heading = self.beam.pieces[0].axis.direction();
        self.beam.pieces.iter().all(|piece| piece.axis.direction().dot(heading) > IN_LINE)
    }
}

impl<'a> Studio<'a> {
    /// Beams that one drawing serves, by the index of the first. One that is pending or curved stands alone.
    fn families(&self) -> BTreeMap<usize, Vec<Reinforced<'a>>> {
        let (mut firsts, mut families) = (BTreeMap::new(), BTreeMap::<usize, Vec<Reinforced>>::new());
        for member in reinforced(self.designed) {
            let alone = self.pending.contains(member.beam.name.as_str()) || !member.is_straight();
            let marks: Vec<usize> = marked(member.detailed).map(|(_, marked)| marked.mark).collect();
            let sizes = member.beam.pieces.iter().map(|piece| [piece.width, piece.height, piece.level]);
            let mut sizes: Vec<_> = sizes.map(|size| size.map(|length| length.mm().round() as i64)).collect();
            sizes.dedup();
            let likeness = (member.detailed.same_as.unwrap_or(member.index), marks, sizes);
            let first = if alone { member.index } else { *firsts.entry(likeness).or_insert(member.index) };
            families.entry(first).or_default().push(member);
        }
        families
    }

    /// Whether a support or a load goes on under the beam, and whether above it.
    fn course(&self, member: Member) -> [bool; 2] {
        match member {
            Member::Column(index) => {
                let course = self.designed.floor.columns[index].course;
                [course != ColumnCourse::Starts, course != ColumnCourse::Ends]
            }
            Member::Wall(_) => [true, false],
            Member::Beam(_) => [false, false],
        }
    }

    fn family_views(&self, family: &[Reinforced<'a>]) -> Vec<View<'a>> {
        let first = &family[0];
        let longest = cm((self.room.x - OVERHANG) * self.scale / super::MM_PER_CM);
        let windows = windows(first, longest);
        let view = |part: usize| {
            let mut strip = Strip::new(self, first, &windows, part);
            // Twins have the same runs in the same order, but not the same origin.
            let counted = |own: usize| first.runs.get(own).is_none_or(|&(at, _)| strip.counts(at));
            let runs = family.iter().flat_map(|member| member.runs.iter().enumerate());
            let runs = runs.filter(|&(own, _)| counted(own)).map(|(_, &(_, drawn))| drawn).collect();
            let cuts = section::cuts(&strip);
            strip.concrete();
            strip.bars_in_place();
            strip.names();
            strip.cut_marks(&cuts);
            strip.chains();
            strip.pulled_out();
            let details = section::details(&strip, &cuts);
            let figure = self.with_details(strip.finished(), details);
            let (title, figure) = self.captioned(figure, family, [part, windows.len()]);
            View { figure, title, subject: Subject::Beams, part: None, runs }
        };
        (0..windows.len()).map(view).collect()
    }

    /// In columns beside the elevation, or in rows under it where the sheet is too narrow for that.
    fn with_details(&self, mut figure: Figure, details: Vec<Figure>) -> Figure {
        const LEAST_HEIGHT: f64 = 66.0;
        let (bounds, sizes): (_, Vec<Point>) =
            (figure.bounds(), details.iter().map(|detail| detail.bounds().size()).collect());
        let turned: Vec<Point> = sizes.iter().map(|size| point(size.y, size.x)).collect();
        let (beside, width) = shelved(&turned, bounds.size().y.max(LEAST_HEIGHT));
        let corners: Vec<Point> = if bounds.size().x + GAP + width <= self.room.x {
            beside.iter().map(|at| bounds.max + point(GAP + at.y, -at.x)).collect()
        } else {
            let (under, _) = shelved(&sizes, self.room.x);
            under.iter().map(|at| bounds.min + point(at.x, -GAP - at.y)).collect()
        };
        for (detail, corner) in details.into_iter().zip(corners) {
            let own = detail.bounds();
            figure.put(detail, corner - point(own.min.x, own.max.y));
        }
        figure
    }
}
