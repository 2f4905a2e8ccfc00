//! What fills each bay: a solid slab, joists, a stair or nothing.

use super::bays::{Bay, Use};
use super::choose::{cheapest, commonest};
use super::faces::tidy;
use super::grammar::{self, Facts};
use super::plan::{Plan, reading_order};
use super::shapes::Shape;
use super::solids::Solids;
use super::{arrows, marks};
use crate::diagnostic::{Diagnostic, warning};
use crate::geometry::{Point, Region, Segment, difference};
use crate::model::{Ribs, Slab, SlabKind};
use crate::units::*;

/// In cm²: an unlabelled bay smaller than this, among labelled ones, is a shaft.
const LARGEST_SHAFT: f64 = 5e4;

/// A slab whose openings are not yet cut out. It may lack a name, and a thickness of zero is one that nothing gave.
pub struct Draft {
    pub slab: Slab,
    /// Whether nothing in its bay says that there is a slab.
    pub presumed: bool,
}

/// A bay with the signs in it.
struct Signs {
    bay: Bay,
    crossed: bool,
    treads: bool,
    ribs: Option<Ribs>,
    openings: Vec<Region>,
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
    bays.sort_by_cached_key(|bay| {
        reading_order(crate::geometry::point(bay.region.bounds().min.x, bay.region.bounds().max.y))
    });
    let index = Solids::new(shapes.iter().map(|shape| shape.outline.clone()));
    let read = |bay: Bay| {
        let strokes = marks::strokes_of(plan, &bay.region);
        let crosses = marks::crosses(plan, &strokes);
        Signs {
            crossed: crosses.iter().any(|cross| marks::fills(cross, &bay.region)),
            treads: bay.claim.as_ref().is_none_or(|claim| claim.name.is_empty()) && marks::has_treads(&strokes),
            ribs: arrows::ribs(plan, &bay.region, &strokes),
            openings: marks::openings(plan, &bay.region, &crosses, (shapes, &index), frame),
            bay,
        }
    };
    let all: Vec<Signs> = bays.into_iter().map(read).collect();
    let is_slab =
        |signs: &&Signs| signs.bay.claim.as_ref().map_or(signs.ribs.is_some(), |claim| claim.fill == Use::Slab);
    let marked = all.iter().filter(is_slab).count();
    let crosses_voids = all.iter().any(|signs| signs.crossed && !is_slab(&signs));
    let all_have_arrows = all.iter().filter(is_slab).all(|signs| signs.ribs.is_some());
    let blank_is_void = |bay: &Region| {
        let is_split = added.iter().any(|axis| bay.sides().any(|side| axis.distance(side.middle()) < 40.0));
        !is_split && !crosses_voids && 2 * marked > all.len() && (all_have_arrows || bay.area() < LARGEST_SHAFT)
    };
    let levels = levels(plan, &all);
    let (mut drafts, mut voids) = (Vec::new(), Vec::new());
    for (signs, level) in all.iter().zip(levels) {
        let (region, claim) = (&signs.bay.region, signs.bay.claim.as_ref());
        let fill = match claim.map(|claim| claim.fill) {
            _ if signs.treads && !signs.crossed => Use::Stair,
            // The word names an opening in the bay, not the bay.
            Some(Use::Void) if !signs.openings.is_empty() && !signs.crossed && !blank_is_void(region) => Use::Slab,
            Some(fill) => fill,
            None if signs.crossed => Use::Void,
            None if signs.ribs.is_none() && blank_is_void(region) => {
                findings.push(warning!("empty-bay", area = region.area() / 1e4).at(region.inner_point()));
                Use::Void
            }
            None => Use::Slab,
        };
        if fill == Use::Void {
            voids.push(region.clone());
            continue;
        }
        let (name, facts) = claim.map_or(("", Facts::default()), |claim| (&claim.name, claim.facts));
        if signs.crossed && fill == Use::Slab && !name.is_empty() {
            findings.push(warning!("crossed-slab", name = name).at(region.inner_point()).about(name));
        }
        let kind = match (fill, facts.ribbed, &signs.ribs) {
            (Use::Stair, ..) => SlabKind::Stair,
            (_, Some(false), _) | (_, None, None) => SlabKind::Solid,
            (_, _, ribs) => SlabKind::Ribbed(ribs.clone().unwrap_or_default()),
        };
        let openings = if fill == Use::Stair { Vec::new() } else { signs.openings.clone() };
        let plain = Slab::solid(name, region.clone(), cm(facts.thickness().unwrap_or(0.0)));
        drafts.push(Draft {
            presumed: claim.is_none() && kind == SlabKind::Solid,
            slab: Slab { kind, openings, level: cm(level), ..plain },
        });
    }
    (drafts, voids)
}

/// Each bay's level in cm above the floor's, which is the one that most slabs are marked with.
fn levels(plan: &Plan, bays: &[Signs]) -> Vec<f64> {
    const GREATEST_STEP: f64 = 300.0;
    let marked = |signs: &Signs| {
        let region = &signs.bay.region;
        let label = signs.bay.claim.as_ref().map_or(region.centroid(), |claim| claim.at);
        let marks = plan.texts_in(region.bounds()).filter(|text| region.contains(text.centre)).filter_map(|text| {
            let (value, is_sure) = grammar::elevation(&text.words)?;
            let distance = text.centre.distance(label);
            (is_sure || distance < 6.0 * text.height).then_some((distance, (value, is_sure)))
        });
        cheapest(marks)
    };
    let marks: Vec<Option<(f64, bool)>> = bays.iter().map(marked).collect();
    let usual = commonest(marks.iter().flatten().map(|mark| mark.0)).unwrap_or(0.0);
    let agreeing = marks.iter().flatten().filter(|mark| (mark.0 - usual).abs() < 0.1).count();
    // Plain numbers are levels only where most slabs repeat one. Where few slabs are marked, the marks are steps.
    let all_are_marked =
        agreeing > 1 && 2 * marks.iter().flatten().count() > bays.len() || marks.iter().all(Option::is_some);
    let step = |(value, is_sure): (f64, bool)| match (all_are_marked, is_sure) {
        (true, _) if is_sure || 2 * agreeing > bays.len() => Some(value - usual),
        (false, true) => Some(if value.abs() < 100.0 { value } else { value - usual }),
        _ => None,
    };
    let level = |(signs, mark): (&Signs, Option<(f64, bool)>)| {
        let region = &signs.bay.region;
        let loose = plan.labels.iter().filter(|label| label.kind.is_none() && label.facts.size.is_none());
        let loose = loose.filter_map(|label| label.facts.level.filter(|_| region.contains(label.at()))).next();
        let written = signs.bay.claim.as_ref().and_then(|claim| claim.facts.top_level()).or(loose);
        written
            .or(mark.and_then(step).filter(|step| step.abs() <= GREATEST_STEP))
            .map_or(0.0, |level| (level * 10.0).round() / 10.0)
    };
    bays.iter().zip(marks).map(level).collect()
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
