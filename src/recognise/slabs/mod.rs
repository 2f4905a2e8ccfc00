//! What fills each bay: a solid slab, joists, a stair or nothing.

mod arrows;
pub mod bays;
mod edges;
mod levels;
mod marks;
mod overhangs;

use super::choose::cheapest;
use super::plan::faces::tidy;
use super::plan::shapes::Shape;
use super::plan::solids::Solids;
use super::plan::{Plan, reading_order};
use super::sheet::grammar::Facts;
use crate::diagnostic::{Diagnostic, warning};
use crate::geometry::{Point, Region, Segment, difference};
use crate::model::{Ribs, Slab, SlabKind};
use crate::units::*;
use bays::{Bay, Claim, Use};

/// In cm²: an unlabelled bay smaller than this, among labelled ones, is a shaft.
const LARGEST_SHAFT: f64 = 5e4;

/// A slab whose openings are not yet cut out. It may lack a name, and a thickness of zero is one that nothing gave.
pub struct Draft {
    pub slab: Slab,
    /// Whether nothing in its bay says that there is a slab.
    pub presumed: bool,
}

/// A bay with the signs in it.
struct Signs<'a> {
    bay: &'a Bay,
    crossed: bool,
    treads: bool,
    hatched: bool,
    /// Whether part of it may be a stair or a void that nothing names.
    divided: bool,
    ribs: Option<Ribs>,
    openings: Vec<Region>,
}

impl<'a> Signs<'a> {
    fn read(plan: &Plan, bay: &'a Bay, shapes: (&[Shape], &Solids), frame: &Solids) -> Self {
        let region = &bay.region;
        let near = shapes.1.near(region.bounds()).map(|(shape, _)| &shapes.0[shape]);
        let inside: Vec<&Shape> = near
            .filter(|shape| region.contains(shape.centre()) && shape.outline.area() < 0.9 * region.area())
            .collect();
        let strokes = marks::strokes_of(plan, region);
        let crosses = marks::crosses(plan, &strokes);
        let drawn = marks::drawn_ribs(region, &strokes, &inside);
        let has_moulds = drawn.as_ref().is_some_and(|ribs| ribs.two_way);
        // A slab's label beside a cross leaves the cross an opening, however large.
        let is_beside =
            |claim: &Claim| claim.fill == Use::Slab && crosses.iter().all(|cross| !cross.contains(claim.at));
        let crossed = !has_moulds && marks::fill(&crosses, region) && !bay.claim.as_ref().is_some_and(is_beside);
        let openings =
            if has_moulds || crossed { Vec::new() } else { marks::openings(plan, region, &crosses, &inside, frame) };
        let in_slab: Vec<_> = strokes
            .iter()
            .copied()
            .filter(|stroke| openings.iter().all(|opening| !opening.contains(stroke.line.middle())))
            .collect();
        let treads = drawn.is_none() && marks::has_treads(&in_slab);
        Self {
            bay,
            crossed,
            treads: treads && bay.claim.as_ref().is_none_or(|claim| claim.name.is_empty()),
            divided: treads || (drawn.is_none() && marks::is_divided(plan, region, &strokes, &openings)),
            hatched: marks::is_hatched(plan, region),
            ribs: arrows::ribs(plan, region, &strokes).filter(|_| !has_moulds).or(drawn),
            openings,
        }
    }

    fn is_slab(&self) -> bool {
        self.bay.claim.as_ref().map_or(self.ribs.is_some(), |claim| claim.fill == Use::Slab)
    }

    /// `None` when nothing in the bay tells.
    fn fill(&self) -> Option<Use> {
        match self.bay.claim.as_ref().map(|claim| claim.fill) {
            _ if self.treads && !self.crossed => Some(Use::Stair),
            // The word names an opening in the bay, not the bay.
            Some(Use::Void) if !self.openings.is_empty() => self.ribs.as_ref().map(|_| Use::Slab),
            Some(fill) => Some(fill),
            None if self.crossed => Some(Use::Void),
            None => self.ribs.as_ref().map(|_| Use::Slab),
        }
    }

    fn slab(&self, fill: Use, level: f64) -> Slab {
        let (name, facts) = self.bay.claim.as_ref().map_or(("", Facts::default()), |claim| (&claim.name, claim.facts));
        let kind = match (fill, facts.ribbed, &self.ribs) {
            (Use::Stair, ..) => SlabKind::Stair,
            (_, Some(false), _) | (_, None, None) => SlabKind::Solid,
            (_, _, ribs) => SlabKind::Ribbed(ribs.clone().unwrap_or_default()),
        };
        let openings = if fill == Use::Stair { Vec::new() } else { self.openings.clone() };
        let plain = Slab::solid(name, self.bay.region.clone(), cm(facts.thickness().unwrap_or(0.0)));
        Slab { kind, openings, level: cm(level), ..plain }
    }
}

/// `added` holds the axes of the members that the engineer put in, beside which a bay is part of a slab.
pub fn fill(
    plan: &Plan,
    mut bays: Vec<Bay>,
    shapes: &[Shape],
    frame: &Solids,
    added: &[Segment],
    findings: &mut Vec<Diagnostic>,
) -> (Vec<Draft>, Vec<Region>) {
    bays.sort_by_cached_key(|bay| reading_order(bay.region.bounds().corners()[3]));
    let index = Solids::new(shapes.iter().map(|shape| shape.outline.clone()));
    let all: Vec<Signs> = bays.iter().map(|bay| Signs::read(plan, bay, (shapes, &index), frame)).collect();
    let marked = || all.iter().filter(|signs| signs.is_slab());
    // Where voids are crossed, or few slabs are marked, a bay with nothing in it is a slab.
    let blanks_may_be_void =
        2 * marked().count() > all.len() && all.iter().all(|signs| signs.is_slab() || !signs.crossed);
    let (all_ribbed, few_hatched) = (marked().all(|signs| signs.ribs.is_some()), marked().any(|signs| !signs.hatched));
    let blank_is_void = |bay: &Region| {
        let is_split = added.iter().any(|axis| bay.sides().any(|side| axis.distance(side.middle()) < 40.0));
        blanks_may_be_void && !is_split && (all_ribbed || bay.area() < LARGEST_SHAFT)
    };
    let (mut drafts, mut voids) = (Vec::new(), Vec::new());
    for (signs, level) in all.iter().zip(levels::of_bays(plan, &bays, findings)) {
        let region = &signs.bay.region;
        let is_empty = signs.fill().is_none() && blank_is_void(region);
        if is_empty {
            findings.push(warning!("empty-bay", area = region.area() / 1e4).at(region.inner_point()));
        }
        if is_empty || signs.fill() == Some(Use::Void) {
            voids.push(region.clone());
            continue;
        }
        let slab = signs.slab(signs.fill().unwrap_or(Use::Slab), level);
        if signs.is_slab() && !slab.name.is_empty() && level == 0.0 {
            let crossed = signs.crossed.then(|| warning!("crossed-slab", name = &slab.name));
            let hatched = (signs.hatched && few_hatched).then(|| warning!("hatched-slab", name = &slab.name));
            let divided = signs.divided.then(|| warning!("lines-in-slab", name = &slab.name));
            findings.extend(crossed.or(divided).or(hatched).map(|finding| finding.at(place(&slab)).about(&slab.name)));
        }
        drafts.push(Draft { presumed: signs.fill().is_none(), slab });
    }
    (drafts, voids)
}

/// The largest part of `region` outside `cut`.
pub fn without(region: &Region, cut: &[Region]) -> Option<Region> {
    if cut.is_empty() {
        return Some(region.clone());
    }
    let parts = difference(std::slice::from_ref(region), cut).into_iter().filter_map(tidy);
    cheapest(parts.map(|part| (-part.area(), part)))
}

/// Where a finding about it points.
pub fn place(slab: &Slab) -> Point {
    slab.clear.inner_point()
}
