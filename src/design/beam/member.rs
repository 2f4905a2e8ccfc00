//! A beam as the design sees it: bays of one section each, and the concrete at its two ends.

use super::{Bay, Side};
use crate::analysis::{self, BeamForces, BeamSupport, Behaviour, Panel};
use crate::check::Check;
use crate::diagnostic::{Diagnostic, warning};
use crate::geometry::{Region, Segment};
use crate::model::{Beam, Floor, Slab, SlabKind};
use crate::nbr::{self, Concrete, Section};
use crate::project::Criteria;
use crate::units::*;
use crate::wording::{Phrase, phrase};

/// Less beam than this past a support's face is no bay.
const SHORTEST_BAY: Length = cm(6.0);
/// Concrete beside a hook that lets it anchor in less than lb,min (18.3.2.4.1).
const CONFINING: Length = cm(7.0);

pub struct Member<'a> {
    pub floor: &'a Floor,
    pub beam: &'a Beam,
    pub forces: &'a BeamForces,
    pub criteria: &'a Criteria,
    pub concrete: Concrete,
    pub cover: Length,
    /// Never empty. Their sections have every flange that the slabs offer.
    pub bays: Vec<Bay>,
    pub ends: [End; 2],
}

pub struct End {
    pub limit: Length,
    /// Whether the support reaches well past the beam's sides.
    pub confines: bool,
}

/// A solid slab's edge along a beam.
pub struct Beside<'a> {
    slab: &'a Slab,
    line: Segment,
    /// To the middle of the slab, or to a cantilever's tip.
    reach: Length,
}

/// For each beam.
pub fn slabs_beside<'a>(floor: &'a Floor, panels: &[Panel]) -> Vec<Vec<Beside<'a>>> {
    let mut beside: Vec<Vec<Beside>> = floor.beams.iter().map(|_| Vec::new()).collect();
    for (slab, panel) in floor.slabs.iter().zip(panels).filter(|(slab, _)| slab.kind == SlabKind::Solid) {
        let across = panel.short_span / if panel.behaviour == Behaviour::Cantilever { 1.0 } else { 2.0 };
        for edge in &panel.edges {
            if let Some(support) = &edge.support
                && let analysis::Member::Beam(beam) = support.member
            {
                beside[beam].push(Beside { slab, line: edge.line, reach: across - support.to_near_face });
            }
        }
    }
    beside
}

impl<'a> Member<'a> {
    /// `None` for a beam that lies wholly within its supports.
    pub fn new(
        floor: &'a Floor,
        index: usize,
        forces: &'a BeamForces,
        beside: &[Beside],
        criteria: &'a Criteria,
    ) -> Option<Self> {
        let (beam, cover) = (&floor.beams[index], floor.materials.beam_cover.value);
        let mut bays = bays(beam, &forces.supports);
        if bays.is_empty() {
            return None;
        }
        let count = bays.len();
        for (index, bay) in bays.iter_mut().enumerate().filter(|_| criteria.beams.flanges) {
            let is_continuous = |end: usize| {
                index != [0, count - 1][end] || bay.supports[end].is_some_and(|on| forces.supports[on].framed)
            };
            let continuous = (!bay.is_cantilever()).then(|| (0..2).filter(|&end| is_continuous(end)).count());
            bay.section = with_flanges(beam, bay, continuous, beside);
        }
        let ends = [0, 1].map(|end| concrete_end(floor, beam, forces, &bays[end * (count - 1)], end));
        Some(Self { floor, beam, forces, criteria, concrete: floor.materials.concrete(), cover, bays, ends })
    }

    pub fn bay_at(&self, at: Length) -> usize {
        self.bays.partition_point(|bay| bay.span[1] < at).min(self.bays.len() - 1)
    }

    /// The support at one end of a bay.
    pub fn support(&self, bay: usize, end: usize) -> Option<&'a BeamSupport> {
        self.bays[bay].supports[end].map(|index| &self.forces.supports[index])
    }

    pub fn check(&self, clause: &'static str, name: Phrase, unit: &'static str, at: Length) -> Check {
        Check::of(&self.beam.name, clause, name, unit).at(self.beam.point_at(at, Length::ZERO))
    }

    pub fn bay_name(&self, bay: usize) -> Phrase {
        match [0, 1].map(|end| self.support(bay, end)) {
            [Some(from), Some(to)] => phrase!("beam.span", from = &from.name, to = &to.name),
            [root, other] => phrase!("beam.cantilever", support = root.or(other).map_or("", |root| &root.name)),
        }
    }

    /// Its longest span, where even that one is deep.
    pub fn deep_bay(&self) -> Option<&Bay> {
        let longest = self.bays.iter().max_by(|one, other| one.length().total_cmp(&other.length()))?;
        let span = longest.length() * if longest.is_cantilever() { 2.0 } else { 1.0 };
        let is_continuous = self.bays.iter().filter(|bay| !bay.is_cantilever()).count() > 1;
        nbr::is_deep(span, longest.section.height, is_continuous).then_some(longest)
    }

    /// Shapes that the bars do not follow exactly.
    pub fn doubts(&self) -> Vec<Diagnostic> {
        /// The cosine of a turn in plan of 20°.
        const SHARP: f64 = 0.94;
        let name = &self.beam.name;
        let mut findings = Vec::new();
        for (index, bay) in self.bays.iter().enumerate() {
            let is_larger = |piece: &crate::model::BeamPiece| {
                piece.height > bay.section.height + cm(1.0) || piece.width > bay.section.web + cm(1.0)
            };
            if pieces_in(self.beam, bay.clear).any(is_larger) {
                let (width, height) = (bay.section.web.cm(), bay.section.height.cm());
                let finding =
                    warning!("section-varies", beam = name, bay = self.bay_name(index), width = width, height = height);
                findings.push(finding.about(name).at(self.beam.point_at(bay.middle(), Length::ZERO)));
            }
        }
        let kinks =
            self.beam.pieces.windows(2).filter(|pair| pair[0].axis.direction().dot(pair[1].axis.direction()) < SHARP);
        findings.extend(kinks.map(|pair| warning!("beam-kinked", beam = name).about(name).at(pair[1].axis.start)));
        findings
    }
}

/// The pieces that more than graze a stretch; at least the one at its middle.
fn pieces_in(beam: &Beam, [from, to]: [Length; 2]) -> impl Iterator<Item = &crate::model::BeamPiece> {
    let margin = cm(10.0).min((to - from) / 2.0);
    beam.pieces[beam.piece_at(from + margin).0..=beam.piece_at((to - margin).max(from + margin)).0].iter()
}

fn bays(beam: &Beam, supports: &[BeamSupport]) -> Vec<Bay> {
    let (tip, count) = (beam.length(), supports.len());
    let bay = |gap: usize| {
        let held = [gap.checked_sub(1), (gap < count).then_some(gap)];
        let [before, after] = held.map(|index| index.map(|index| &supports[index]));
        let clear = [before.map_or(Length::ZERO, |on| on.faces[1]), after.map_or(tip, |on| on.faces[0])];
        let span = [before.map_or(Length::ZERO, |on| on.at), after.map_or(tip, |on| on.at)];
        if clear[1] - clear[0] < SHORTEST_BAY || count == 0 {
            return None;
        }
        // Where the section changes within a bay, the bars keep to what all its pieces share.
        let top = pieces_in(beam, clear).map(|piece| piece.level).reduce(Length::min)?;
        let soffit = pieces_in(beam, clear).map(|piece| piece.level - piece.height).reduce(Length::max)?;
        let width = pieces_in(beam, clear).map(|piece| piece.width).reduce(Length::min)?;
        let section = Section::rectangle(width, (top - soffit).max(cm(10.0)));
        Some(Bay {
            clear,
            span,
            supports: held,
            section,
            top,
            deflection: Length::ZERO,
            camber: Length::ZERO,
            softening: 1.0,
        })
    };
    (0..=count).filter_map(bay).collect()
}

/// A side has a flange where solid slabs, level with the top and with no opening close by, line the bay.
fn with_flanges(beam: &Beam, bay: &Bay, continuous_ends: Option<usize>, beside: &[Beside]) -> Section {
    const LINED: f64 = 0.9;
    let [from, to] = bay.clear.map(|at| beam.point_at(at, Length::ZERO));
    let (axis, mut section) = (Segment::new(from, to), bay.section);
    let mut thinnest = section.height;
    for side in [1.0, -1.0] {
        let shared = |edge: &Beside| {
            let [one, other] = [edge.line.start, edge.line.end].map(|end| axis.along(end).clamp(0.0, axis.length()));
            side * (other - one)
        };
        let lining: Vec<&Beside> = beside.iter().filter(|edge| shared(edge) > 1.0).collect();
        let Some(reach) = lining.iter().map(|edge| edge.reach).reduce(Length::min) else { continue };
        let overhang = nbr::flange_overhang(bay.length(), continuous_ends, reach).round_down(cm(1.0));
        let is_whole = |edge: &&Beside| {
            let mut corners = edge.slab.openings.iter().flat_map(|opening| &opening.outline);
            (edge.slab.level - bay.face(Side::Top)).abs() < cm(1.0)
                && corners.all(|&corner| cm(axis.distance(corner)) > overhang + section.web / 2.0)
        };
        if lining.iter().all(is_whole) && lining.iter().map(|edge| shared(edge)).sum::<f64>() >= LINED * axis.length() {
            section.flange += overhang.max(Length::ZERO);
            thinnest = lining.iter().map(|edge| edge.slab.thickness).fold(thinnest, Length::min);
            section.flange_thickness = thinnest;
        }
    }
    section
}

/// How far both corner bars can run in the support, or in the beam that a tip carries.
fn concrete_end(floor: &Floor, beam: &Beam, forces: &BeamForces, bay: &Bay, end: usize) -> End {
    const FARTHEST: Length = cm(150.0);
    let (outward, axis_end) = ([-1.0, 1.0][end], [Length::ZERO, beam.length()][end]);
    let half = bay.section.web / 2.0;
    let outlines = |member: analysis::Member| -> Vec<Region> {
        let lengthened = |axis: Segment, width: Length| {
            Region::strip(axis.between(-half.cm(), axis.length() + half.cm()), width.cm())
        };
        match member {
            analysis::Member::Column(index) => vec![floor.columns[index].outline.clone()],
            analysis::Member::Wall(index) => vec![lengthened(floor.walls[index].axis, floor.walls[index].thickness)],
            analysis::Member::Beam(index) => {
                floor.beams[index].pieces.iter().map(|piece| lengthened(piece.axis, piece.width)).collect()
            }
        }
    };
    let at_end = |at: Length, width: Length| (at - axis_end).abs() <= width + half;
    let supports =
        forces.supports.iter().filter(|on| (on.at - bay.clear[end]) * outward >= Length::ZERO).map(|on| on.member);
    let carried = forces.carried.iter().filter(|load| at_end(load.at, load.width)).map(|load| load.member);
    let regions: Vec<Region> = supports.chain(carried).flat_map(outlines).collect();
    // Along a line this far to the left: how far past the bay's face the concrete goes on, from `start` past it.
    let run = |offset: Length, start: Length| {
        let ray = Segment::new(
            beam.point_at(bay.clear[end], offset),
            beam.point_at(bay.clear[end] + FARTHEST * outward, offset),
        );
        let mut inside: Vec<(f64, f64)> = regions.iter().flat_map(|region| region.clip(ray)).collect();
        inside.sort_by(|one, other| one.0.total_cmp(&other.0));
        cm(inside
            .iter()
            .fold(start.cm(), |reached, &(from, to)| if from <= reached + 1.0 { reached.max(to) } else { reached }))
    };
    let own = ((axis_end - bay.clear[end]) * outward).max(Length::ZERO);
    let corner = (half - floor.materials.beam_cover.value - cm(1.0)).max(Length::ZERO);
    let length = run(corner, own).min(run(-corner, own));
    let beyond = corner + cm(0.5) + CONFINING;
    let confines = [beyond, -beyond].iter().all(|&offset| run(offset, cm(1.0)) >= length - cm(1.0));
    End { limit: bay.clear[end] + length * outward, confines }
}
