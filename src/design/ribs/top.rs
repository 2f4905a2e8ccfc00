//! Top steel, spread in the topping, and the solid strips where a rib alone cannot take the compression.

use super::Job;
use crate::analysis::{Behaviour, PanelEdge};
use crate::check::{Check, term};
use crate::design::{Band, BandEnd, BandKind, Layer};
use crate::geometry::{Region, Segment, intersection};
use crate::model::Restraint;
use crate::nbr::{self, BarEnd, Bond, Rebar, Section, SteelAt};
use crate::units::*;
use crate::wording::phrase;

/// In cm: less of an edge than this gets no bars of its own.
const SHORTEST: f64 = 45.0;
/// The sine of the angle below which ribs run along an edge, not into it.
const INTO: f64 = 0.3;

/// Between two distances along an edge, with the slab and the edge that it is tied to.
type Stretch = ([f64; 2], Option<(usize, usize)>);

/// `entering` is the top steel of solid cantilevers that hang on this slab.
pub fn design(job: &Job, entering: &[&Band], solid: &mut Vec<Region>) -> (Vec<Band>, Vec<Check>) {
    let (mut bands, mut checks) = (Vec::new(), Vec::new());
    for (index, edge) in job.panel.edges.iter().enumerate().filter(|(_, edge)| edge.restraint != Restraint::Free) {
        let is_on_edge = |band: &&&Band| {
            edge.line.distance(band.line.middle()) < 30.0 && edge.line.direction().dot(band.line.direction()) < -0.9
        };
        let hanging: Vec<&Band> = entering.iter().filter(is_on_edge).copied().collect();
        for band in &hanging {
            checks.push(hold(job, edge, band.layer, band.line.reversed(), band.ends[0].distance(), solid));
        }
        if is_entered(job, edge) {
            for (band, check) in
                stretches(job, edge, &hanging).into_iter().filter_map(|stretch| band(job, index, stretch, solid))
            {
                bands.extend(band);
                checks.extend(check);
            }
        }
    }
    (bands, checks)
}

fn is_entered(job: &Job, edge: &PanelEdge) -> bool {
    job.ribs.two_way || edge.line.direction().cross(job.panel.directions[0]).abs() > INTO
}

/// Along an edge, less its corners and what a cantilever's bars cover.
fn stretches(job: &Job, edge: &PanelEdge, hanging: &[&Band]) -> Vec<Stretch> {
    const CORNER: f64 = 12.0;
    let level = |slab: usize| (job.floor.slabs[slab].level - job.slab.level).abs() < cm(1.0);
    let hangs = job.panel.behaviour == Behaviour::Cantilever;
    let tied = edge.neighbours.iter().filter(|beyond| beyond.continuous || hangs && level(beyond.slab));
    let mut taken: Vec<Stretch> =
        tied.map(|beyond| ([beyond.from, beyond.to], Some((beyond.slab, beyond.edge)))).collect();
    taken.extend(hanging.iter().map(|band| ([band.line.end, band.line.start].map(|at| edge.line.along(at)), None)));
    taken.sort_by(|one, other| one.0[0].total_cmp(&other.0[0]));
    let (mut all, mut reached) = (Vec::new(), 0.0);
    for (range, beyond) in taken.into_iter().chain([([edge.line.length(); 2], None)]) {
        all.push(([reached, range[0]], None));
        all.extend(beyond.map(|_| (range, beyond)));
        reached = f64::max(reached, range[1]);
    }
    all.iter_mut().for_each(|(range, _)| *range = [range[0].max(CORNER), range[1].min(edge.line.length() - CORNER)]);
    all.retain(|([from, to], _)| to - from >= SHORTEST);
    all
}

fn band(
    job: &Job,
    index: usize,
    ([from, to], beyond): Stretch,
    solid: &mut Vec<Region>,
) -> Option<(Option<Band>, Option<Check>)> {
    let edge = &job.panel.edges[index];
    let hangs = |slab: usize| job.panels[slab].behaviour == Behaviour::Cantilever;
    let other = beyond.map(|(slab, edge)| job.all_forces[slab].edges[edge].balanced.total()).unwrap_or_default();
    let moment = job.safety() * job.forces.edges[index].balanced.total().max(other);
    let kind = match beyond {
        _ if hangs(job.index) && edge.restraint == Restraint::Fixed => BandKind::Cantilever,
        Some(_) => BandKind::Continuity,
        None if edge.restraint == Restraint::Fixed && edge.neighbours.iter().all(|beyond| !beyond.continuous) => {
            BandKind::Clamp
        }
        None => BandKind::Edge,
    };
    let layer = layer(job, if kind == BandKind::Edge { MomentPerWidth::ZERO } else { moment });
    let (line, support, span) = (edge.line.between(from, to), edge.support.as_ref()?, job.panel.short_span.cm());
    let anchorage =
        |usage: f64| nbr::needed_anchorage(layer.rebar, job.concrete, Bond::Good, BarEnd::Straight, usage).cm();
    // A span l under its permanent load alone, with this moment at one end, hogs as far as 2 M/(g l).
    let hogging = |slab: usize| {
        let span = job.panels[slab].short_span;
        let reach =
            2.0 * (moment / job.safety() * cm(1.0)) / (job.floor.slabs[slab].uniform_load().dead * (span * cm(1.0)));
        (reach.min(span).max(0.25 * span) + layer.depth).cm() + anchorage(0.0)
    };
    let reach = |distance: f64| {
        let full = distance.max(support.to_near_face.cm() + anchorage(layer.usage()));
        BandEnd::Reach { full, short: full }
    };
    let inside = reach(match kind {
        BandKind::Cantilever => span,
        BandKind::Edge => support.to_near_face.cm() + nbr::EDGE_STEEL_REACH * span,
        _ => hogging(job.index),
    });
    let behind = |slab: usize| reach(hogging(slab).max(if kind == BandKind::Cantilever { span } else { 0.0 }));
    let outside = beyond.map_or(BandEnd::InSupport(support.to_far_face.cm()), |(slab, _)| behind(slab));
    let check = (kind != BandKind::Edge).then(|| hold(job, edge, layer, line, inside.distance(), solid));
    // Of two slabs that share bars, the cantilever lays them, or else the first. The other still takes their compression.
    let is_laid = beyond.is_none_or(|(slab, _)| {
        (!hangs(job.index), job.index) <= (!hangs(slab), slab) || job.all_forces[slab].ribs.is_empty()
    });
    let ends = [outside, inside];
    Some((
        is_laid.then(|| Band {
            kind,
            slab: job.index,
            beyond: beyond.map(|(slab, _)| slab),
            support: Some(support.clone()),
            line,
            ends,
            level: job.slab.level,
            layer,
        }),
        check,
    ))
}

fn depth(job: &Job, bar: Rebar) -> Length {
    job.slab.thickness - job.floor.materials.slab_top_cover.value - bar.diameter() / 2.0
}

/// The top steel that one rib of this `web` needs for a design moment, or its solid strip where the rib is too narrow.
pub fn steel_for(job: &Job, moment: Moment, web: Length) -> SteelAt {
    let bar = job.criteria.least_top_diameter;
    let depth = depth(job, bar) - mm(3.0);
    let on = |width: Length| {
        nbr::tension_steel(Section::rectangle(width, job.slab.thickness), job.concrete, bar.steel(), depth, moment)
    };
    let ductile = on(web).filter(|steel| steel.neutral_axis / depth <= nbr::ductility_limit(job.concrete));
    let area =
        ductile.or(on(job.ribs.spacing())).map_or(moment / (0.6 * depth) / bar.steel().fyd(), |steel| steel.area);
    SteelAt { area, depth }
}

fn layer(job: &Job, moment: MomentPerWidth) -> Layer {
    let (criteria, spacing) = (job.criteria, job.ribs.spacing());
    let works = moment > MomentPerWidth::ZERO;
    let least = if works { 0.0015 * (job.slab.thickness * cm(1.0)).per(cm(1.0)) } else { nbr::LEAST_SECONDARY_STEEL };
    let needed = steel_for(job, moment * spacing, cm(job.ribs.system.web)).area.per(spacing).max(least);
    let widest = if works { nbr::greatest_main_spacing(job.slab.thickness) } else { cm(criteria.secondary_spacing) };
    let mut sizes: Vec<Rebar> = criteria
        .slab_diameters
        .iter()
        .copied()
        .filter(|&bar| bar > criteria.least_top_diameter && bar.diameter_mm() <= 12.5)
        .collect();
    sizes.sort();
    let with = |rebar: Rebar| {
        let spacing = (rebar.area() / needed).min(widest).round_down(cm(criteria.spacing_step)).max(cm(6.0));
        Layer { moment, depth: depth(job, rebar), needed, rebar, spacing }
    };
    sizes.into_iter().fold(with(criteria.least_top_diameter), |best, next| {
        if best.spacing < cm(criteria.least_spacing) { with(next) } else { best }
    })
}

/// The hogging at an edge against the ribs, or against a solid strip as far in as they would not do.
fn hold(job: &Job, edge: &PanelEdge, layer: Layer, line: Segment, reach: f64, solid: &mut Vec<Region>) -> Check {
    let (spacing, name) = (job.ribs.spacing(), edge.support.as_ref().map_or("", |support| &support.name));
    let (moment, steel) = (
        layer.moment * spacing,
        SteelAt { area: layer.provided() * spacing, depth: layer.depth.min(depth(job, layer.rebar)) },
    );
    let block = job.concrete.block_depth() * nbr::ductility_limit(job.concrete) * steel.depth;
    let ductile = |width: Length| job.concrete.block_stress() * (width * block) * (steel.depth - block / 2.0);
    let resisted = |width: Length| {
        nbr::resistance(Section::rectangle(width, job.slab.thickness), job.concrete, layer.rebar.steel(), &[steel])
            .moment
            .min(ductile(width))
    };
    let by_ribs = if is_entered(job, edge) { resisted(cm(job.ribs.system.web)) } else { Moment::ZERO };
    let width = if moment > by_ribs { spacing } else { cm(job.ribs.system.web) };
    if moment > by_ribs {
        // The moment falls at least linearly to the end of the bars.
        let length = (cm(reach) * (1.0 - by_ribs / moment) + steel.depth).min(cm(reach)).round_up(cm(10.0)).cm();
        let strip = Region::strip(line.shifted(line.direction().left() * (length / 2.0)), length);
        solid.extend(intersection(&[strip], std::slice::from_ref(&job.slab.clear)));
    }
    job.check("17.2.2", phrase!("check.rib.hogging", support = name), "kN·m")
        .at(line.middle())
        .formula("Md ≤ MRd = αc ηc fcd b λ x (d − λ x/2), x = min[As fyd/(αc ηc fcd λ b), (x/d)lim d]")
        .terms([term("b", width.cm(), "cm"), term("As", steel.area.cm2(), "cm²"), term("d", steel.depth.cm(), "cm")])
        .terms([
            term("fyd", layer.rebar.steel().fyd().mpa(), "MPa"),
            term("αc ηc fcd", job.concrete.block_stress().mpa(), "MPa"),
            term("λ", job.concrete.block_depth(), ""),
            term("(x/d)lim", nbr::ductility_limit(job.concrete), ""),
        ])
        .holding(moment.knm(), resisted(width).knm())
}
