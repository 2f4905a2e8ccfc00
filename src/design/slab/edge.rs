//! The top steel that each edge of a slab needs, from what lies beyond it.

use super::Job;
use super::band::{BandKind, Bands, Extent, Need};
use super::corner::slight;
use super::plate::Plate;
use super::zones::{HIGH, greatest_in, zones};
use crate::analysis::{Member, Neighbour, PanelEdge};
use crate::check::{Check, term};
use crate::diagnostic::{Diagnostic, warning};
use crate::geometry::{Point, Segment};
use crate::model::Restraint;
use crate::nbr;
use crate::units::*;
use crate::wording::{fixed, phrase};

/// A stretch of edge shorter than this many cm gets no band of its own.
const SHORTEST_STRETCH: f64 = 35.0;
/// Of the greater short span: how far top bars reach into a continuous slab.
const CONTINUITY_REACH: f64 = 0.25;
/// Hogging below this share of a band's moment has ended.
const SPENT: f64 = 0.03;

/// Part of an edge, in cm from its start, with one thing beyond it.
struct Stretch {
    from: f64,
    to: f64,
    beyond: Option<Neighbour>,
}

pub fn needs(job: &Job, plate: &Plate) -> Vec<Need> {
    let mut needs = Vec::new();
    for (index, edge) in plate.panel.edges.iter().enumerate() {
        for stretch in stretches(job, plate, edge).into_iter().flat_map(|whole| by_moment(job, plate, index, whole)) {
            needs.extend(match stretch.beyond {
                Some(beyond) if !lays_the_bars(job, plate, index, beyond) => None,
                None if edge.support.is_none() => None,
                _ => need(job, plate, index, &stretch),
            });
        }
    }
    needs
}

/// Covers the whole edge.
fn stretches(job: &Job, plate: &Plate, edge: &PanelEdge) -> Vec<Stretch> {
    let mut stretches: Vec<Stretch> = Vec::new();
    let mut reached = 0.0;
    for &beyond in edge.neighbours.iter().filter(|beyond| passes_into(job, plate, edge, beyond)) {
        if beyond.from - reached > SHORTEST_STRETCH {
            stretches.push(Stretch { from: reached, to: beyond.from, beyond: None });
            reached = beyond.from;
        }
        stretches.push(Stretch { from: reached, to: beyond.to, beyond: Some(beyond) });
        reached = beyond.to;
    }
    let length = edge.line.length();
    match stretches.last_mut() {
        Some(last) if length - reached <= SHORTEST_STRETCH => last.to = length,
        _ => stretches.push(Stretch { from: reached, to: length, beyond: None }),
    }
    stretches
}

/// In the whole floor an edge hogs unevenly, and its peaks get bars of their own.
fn by_moment(job: &Job, plate: &Plate, index: usize, whole: Stretch) -> Vec<Stretch> {
    /// Over what the least steel resists, before a peak is worth parting an edge for.
    const WORTHWHILE: f64 = 1.3;
    let line = plate.panel.edges[index].line;
    let other = whole.beyond.map(|beyond| (&job.plates[beyond.slab], beyond.edge));
    let sides = std::iter::once((plate, index)).chain(other).filter(|(plate, _)| plate.is_designed());
    let values = sides.filter_map(|(plate, edge)| Some((plate, edge, plate.forces.in_floor.as_ref()?))).flat_map(
        |(plate, edge, in_floor)| {
            let own = plate.panel.edges[edge].line;
            in_floor.hogging[edge]
                .iter()
                .map(move |&(at, moment)| (line.along(own.at(at)), plate.design_factor() * moment))
        },
    );
    let values: Vec<_> = values.filter(|(at, _)| (whole.from..=whole.to).contains(at)).collect();
    let (peak, least) = (greatest_in(&values, [whole.from, whole.to]), plate.least_top(job, 1.0));
    let threshold = match whole.beyond {
        None if !plate.is_root(&plate.panel.edges[index]) => plate.least_top(job, nbr::TWO_WAY_LEAST_SHARE),
        _ if peak > WORTHWHILE * least => least.max(HIGH * peak),
        _ => peak,
    };
    zones(&values, [whole.from, whole.to], threshold)
        .into_iter()
        .map(|[from, to]| Stretch { from, to, ..whole })
        .collect()
}

/// Bars enter a slab that is not designed here only when this one hangs on it, and then only below its top.
fn passes_into(job: &Job, plate: &Plate, edge: &PanelEdge, beyond: &Neighbour) -> bool {
    let other = &job.plates[beyond.slab];
    if other.is_designed() {
        return beyond.continuous;
    }
    let level = (other.slab.level - plate.slab.level).abs() < cm(1.0);
    match edge.restraint {
        Restraint::Fixed | Restraint::Both => beyond.continuous || plate.is_root(edge) && level,
        Restraint::Supported | Restraint::Free => false,
    }
}

/// Of two edges that share a band, the cantilever's lays it, or else the first. Both may be one slab's.
fn lays_the_bars(job: &Job, plate: &Plate, edge: usize, beyond: Neighbour) -> bool {
    let other = &job.plates[beyond.slab];
    let mutual =
        other.panel.edges[beyond.edge].neighbours.iter().any(|back| back.slab == plate.index && back.continuous);
    let rank = |plate: &Plate, edge: usize| (!plate.is_cantilever(), plate.index, edge);
    !other.is_designed() || !mutual || rank(plate, edge) <= rank(other, beyond.edge)
}

fn need(job: &Job, plate: &Plate, index: usize, stretch: &Stretch) -> Option<Need> {
    let edge = &plate.panel.edges[index];
    let other = stretch.beyond.map(|beyond| (&job.plates[beyond.slab], beyond.edge));
    let sides = || std::iter::once((plate, index)).chain(other);
    let inset = |distance: f64| {
        sides().map(|(plate, index)| corner_inset(plate, index, edge.line.at(distance))).fold(f64::INFINITY, f64::min)
    };
    let (from, to) = (stretch.from + inset(stretch.from), stretch.to - inset(stretch.to));
    let line = edge.line.between(from, to);

    let held = if plate.is_in_floor() {
        plate.safety() * plate.hogging_on(index, line).total() > plate.least_top(job, nbr::TWO_WAY_LEAST_SHARE)
    } else {
        edge.restraint == Restraint::Fixed
            || edge.restraint == Restraint::Both && edge.neighbours.iter().all(|beyond| !beyond.continuous)
    };
    let kind = match other {
        _ if plate.is_root(edge) => BandKind::Cantilever,
        Some(_) => BandKind::Continuity,
        None if held => BandKind::Clamp,
        None => BandKind::Edge,
    };
    let working = || sides().filter(|(plate, _)| plate.is_designed() && kind != BandKind::Edge);
    let hogging = || working().map(|(plate, index)| (plate, plate.hogging_on(index, line)));
    let greatest =
        |moments: &mut dyn Iterator<Item = MomentPerWidth>| moments.fold(MomentPerWidth::ZERO, MomentPerWidth::max);
    let moment = greatest(&mut hogging().map(|(plate, moment)| plate.safety() * moment.total()));
    let rare = greatest(&mut hogging().map(|(_, moment)| moment.total()));
    let frequent = greatest(&mut hogging().map(|(_, moment)| moment.frequent(job.floor.occupancy)));

    let [far, near] = edge.support.as_ref().map_or([0.0; 2], |on| [on.to_far_face.cm(), on.to_near_face.cm()]);
    let rule = match kind {
        BandKind::Cantilever => {
            overhang(plate, line).max(other.map_or(0.0, |(other, _)| CONTINUITY_REACH * other.span()))
        }
        _ => sides().map(|(plate, _)| CONTINUITY_REACH * plate.span()).fold(0.0, f64::max),
    };
    let turned_down = Extent::InSupport(far - job.floor.materials.beam_cover.value.cm());
    let inside = match kind {
        BandKind::Edge => Extent::Plain(near + nbr::EDGE_STEEL_REACH * plate.span()),
        _ => reach(job, plate, index, line, rule, rare),
    };
    let outside = other.map_or(turned_down, |(other, index)| reach(job, other, index, line.reversed(), rule, rare));
    (to - from > near.max(1.0)).then(|| Need {
        kind,
        slab: plate.index,
        beyond: other.map(|(other, _)| other.index),
        edges: sides().map(|(plate, index)| (plate.index, index)).collect(),
        support: edge.support.clone(),
        line,
        extents: [outside, inside],
        moment,
        frequent,
    })
}

/// What the support round the corner takes off an edge that ends `at` that corner.
pub fn corner_inset(plate: &Plate, edge: usize, at: Point) -> f64 {
    let near = plate.corners().filter(|corner| corner.turn > 0.0 && corner.at.distance(at) < SHORTEST_STRETCH);
    let insets = near.filter(|corner| corner.before == edge || corner.after == edge).filter_map(|corner| {
        let other = &plate.panel.edges[if corner.before == edge { corner.after } else { corner.before }];
        Some(other.support.as_ref()?.to_near_face.cm() / corner.turn.sin().max(0.5))
    });
    insets.fold(0.0, f64::max)
}

/// A cantilever's length from `line`, on its root. A ray that runs on along another arm of it is not counted.
fn overhang(plate: &Plate, line: Segment) -> f64 {
    let heading = line.direction().left();
    let mut lengths =
        [0.02, 0.25, 0.5, 0.75, 0.98].map(|share| plate.depth_from(line.start.lerp(line.end, share), heading));
    lengths.sort_by(f64::total_cmp);
    lengths.into_iter().filter(|&length| length < 2.5 * lengths[2]).reduce(f64::max).unwrap_or(plate.span())
}

/// How far bars that carry the characteristic `moment` are needed in `plate`, which lies to the left of `line`.
fn reach(job: &Job, plate: &Plate, edge: usize, line: Segment, rule: f64, moment: MomentPerWidth) -> Extent {
    let (edge, heading) = (&plate.panel.edges[edge], line.direction().left());
    if plate.is_root(edge) {
        return Extent::Plain(overhang(plate, line));
    }
    // A strip of span l under g alone, with this moment at one end, hogs as far as 2 M/(g l).
    let dead = plate.slab.uniform_load().dead * plate.panel.short_span * metres(1.0);
    let as_strip = (2.0 * (moment * metres(1.0) / dead)).min(plate.panel.short_span).cm();
    // The whole floor's own moments say how far, and a peak at a column does not reach as a strip's does.
    let mut hogging = if plate.is_in_floor() && plate.is_designed() { 0.0 } else { as_strip };
    if plate.is_designed() {
        let field = plate.envelope(heading, |moments| -moments.first);
        // Beside another fixed edge, Poisson's ratio gives a little hogging all the way; its distribution bars take it.
        let margin = (0.25 * plate.span()).min(edge.line.length() / 2.0);
        for share in [0.15, 0.5, 0.85] {
            let along = edge.line.along(line.start.lerp(line.end, share));
            let from = edge.line.at(along.max(margin).min(edge.line.length() - margin));
            hogging = hogging.max(plate.hogging_extent(
                &field,
                from,
                heading,
                [SPENT * plate.safety() * moment, slight(job, plate)],
            ));
        }
    }
    Extent::Anchored { rule, hogging }
}

/// What holds a cantilever's root down: a beam in torsion, a slab that is not designed here, or nothing, which fails.
pub fn back_span_findings(job: &Job, plate: &Plate, bands: &Bands) -> (Vec<Check>, Vec<Diagnostic>) {
    let (mut checks, mut findings) = (Vec::new(), Vec::new());
    let name = &plate.slab.name;
    for band in bands.of(plate.index).map(|sized| &sized.band).filter(|band| band.slab == plate.index) {
        let (support, at) = (band.support.as_ref().map_or("", |support| &support.name), band.line.middle());
        match band.beyond.map(|beyond| &job.plates[beyond]) {
            // The ribs behind are checked with their own slab.
            Some(behind) if !behind.forces.ribs.is_empty() => {}
            Some(behind) if !behind.is_designed() => {
                let (behind, width) = (&behind.slab.name, fixed(band.ends[0].distance().ceil(), 0));
                let moment = fixed(band.layer.moment.knm_m(), 1);
                let finding = warning!(
                    "solid-strip",
                    slab = name,
                    support = support,
                    behind = behind,
                    width = width,
                    moment = moment
                );
                findings.push(finding.about(name).at(at));
            }
            None if band.kind == BandKind::Cantilever
                && band.support.as_ref().is_some_and(|on| matches!(on.member, Member::Beam(_))) =>
            {
                findings.push(warning!("twisted-beam", slab = name, support = support).about(name).at(at));
            }
            behind if band.kind == BandKind::Cantilever && behind.is_none_or(Plate::is_cantilever) => {
                let length = cm(band.line.length());
                let check = Check::of(name, "17.5.1", phrase!("check.slab.torsion", support = support), "kN·m")
                    .formula("TSd = md l/2 ≤ TRd")
                    .terms([term("md", band.layer.moment.knm_m(), "kN·m/m"), term("l", length.metres(), "m")]);
                checks.push(check.at(at).holding((band.layer.moment * length).knm() / 2.0, 0.0));
                findings.push(warning!("no-back-span", slab = name, support = support).about(name).at(at));
            }
            _ => {}
        }
    }
    (checks, findings)
}
