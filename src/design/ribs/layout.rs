//! What goes on the formwork: sets of like joists, solid strips, cross ribs, props and fillers.

use super::rib::{Designed, is_precast};
use super::{CrossRib, Job, RibSet, RibSteel};
use crate::analysis::RibForces;
use crate::check::{Check, term};
use crate::geometry::{Region, Segment, intersection, union};
use crate::model::JOIST_BASE;
use crate::nbr::{self, Rebar, Section, SteelAt};
use crate::units::*;
use crate::wording::phrase;

/// In cm: how far a joist rests on its support.
const BEARING: f64 = 5.0;
/// In cm: joists longer than the first are tied by cross ribs no further apart than the second.
const TIED_FROM: f64 = 400.0;
const TIE_SPACING: f64 = 250.0;

pub fn add(job: &Job, rib: &RibForces, designed: &Designed, steel: &mut RibSteel) {
    let line = built(job, rib);
    let per_joist = job.safety() / rib.joists as f64;
    let set = RibSet {
        lines: vec![line],
        joists: rib.joists,
        mark: is_precast(job, rib).then_some(0),
        bars: designed.bars,
        stirrups: designed.help.stirrups,
        moment: per_joist * rib.sagging.total(),
        shear: per_joist * rib.shear[0].max(rib.shear[1]),
    };
    let is_like = |known: &&mut RibSet| {
        let last = known.lines[known.lines.len() - 1];
        (known.length(), known.joists, known.bars, known.stirrups) == (set.length(), set.joists, set.bars, set.stirrups)
            && last.direction().dot(line.direction()) > 0.99
            && last.start.distance(line.start) < 1.3 * job.ribs.spacing().cm()
    };
    match steel.sets.iter_mut().find(is_like) {
        Some(known) => {
            known.lines.push(line);
            (known.moment, known.shear) = (known.moment.max(set.moment), known.shear.max(set.shear));
        }
        None => steel.sets.push(set),
    }
    for (from_end, length) in [rib.line, rib.line.reversed()]
        .into_iter()
        .zip(designed.help.solid)
        .filter(|(_, length)| *length > Length::ZERO)
    {
        let strip = Region::strip(
            from_end.between(0.0, (length + cm(10.0)).round_up(cm(10.0)).cm()),
            2.0 * job.ribs.spacing().cm(),
        );
        steel.solid.extend(intersection(&[strip], std::slice::from_ref(&job.slab.clear)));
    }
}

/// A joist bears a little on its supports; a cast rib's bars go as far as the cover allows.
fn built(job: &Job, rib: &RibForces) -> Segment {
    let materials = &job.floor.materials;
    let inset = |end: usize| {
        let Some((edge, on)) =
            rib.edges[end].map(|edge| &job.panel.edges[edge]).and_then(|edge| Some((edge, edge.support.as_ref()?)))
        else {
            return materials.slab_cover.value.cm();
        };
        let room = (on.to_near_face + on.to_far_face - materials.beam_cover.value).cm();
        let embedded = if is_precast(job, rib) { BEARING.min(room) } else { room };
        (on.to_near_face.cm() - embedded) / edge.line.direction().cross(rib.line.direction()).abs().max(0.3)
    };
    let (from, to) = (inset(0), rib.line.length() - inset(1));
    let bears = rib.edges.map(|edge| edge.is_some_and(|edge| job.panel.edges[edge].support.is_some()));
    // Joists are ordered in steps of 5 cm, and take the extra where they bear.
    let length = if is_precast(job, rib) && bears == [true; 2] {
        cm(to - from - 0.6).round_up(cm(5.0)).cm()
    } else {
        (to - from).floor()
    };
    rib.line.between((from + to - length) / 2.0, (from + to + length) / 2.0)
}

/// Gives the checks of the headers.
pub fn finish(job: &Job, steel: &mut RibSteel) -> Vec<Check> {
    steel.solid = union(&steel.solid);
    let (system, bar) = (&job.ribs.system, job.criteria.least_top_diameter);
    let hollow = (job.slab.clear.area() - steel.solid.iter().map(Region::area).sum::<f64>()).max(0.0);
    let cell = system.spacing * if job.ribs.two_way { system.spacing } else { system.filler_length };
    steel.fillers = (hollow / cell).ceil() as usize;
    if job.ribs.is_precast() {
        steel.props = across(job, system.props);
    }
    if !job.ribs.two_way && job.forces.ribs.iter().any(|rib| rib.line.length() > TIED_FROM) {
        steel.cross_ribs =
            across(job, TIE_SPACING).into_iter().map(|line| CrossRib { line, rebar: bar, is_header: false }).collect();
    }
    let headers = job.forces.headers.iter().filter(|header| header.line.length() > 1.0).map(|header| {
        // All its load at the middle is the worst that the cut ribs can do.
        let moment = job.safety() * header.load * cm(header.line.length()) / 4.0;
        let (section, depth) =
            (Section::rectangle(JOIST_BASE[0], job.slab.thickness), job.slab.thickness - JOIST_BASE[1] - mm(6.0));
        let resisted = |bar: Rebar| {
            nbr::resistance(section, job.concrete, bar.steel(), &[SteelAt { area: 2.0 * bar.area(), depth }])
        };
        let sizes = Rebar::all().filter(|size| *size >= bar && size.diameter_mm() <= 12.5);
        let rebar = sizes.clone().find(|&size| resisted(size).moment >= moment).or(sizes.last()).unwrap_or(bar);
        steel.cross_ribs.push(CrossRib { line: header.line, rebar, is_header: true });
        job.check("17.2.2", phrase!("check.rib.header"), "kN·m")
            .at(header.line.middle())
            .formula("γf P l/4 ≤ MRd = As fyd (d − λ x/2)")
            .terms([
                term("P", header.load.kn(), "kN"),
                term("l", header.line.length(), "cm"),
                term("b", section.web.cm(), "cm"),
            ])
            .terms([term("As", 2.0 * rebar.area().cm2(), "cm²"), term("d", depth.cm(), "cm")])
            .terms([term("fyd", rebar.steel().fyd().mpa(), "MPa"), term("λ", job.concrete.block_depth(), "")])
            .terms([term("x", resisted(rebar).neutral_axis.cm(), "cm"), term("γf", job.safety(), "")])
            .holding(moment.knm(), resisted(rebar).moment.knm())
    });
    headers.reduce(Check::worse).into_iter().collect()
}

/// Lines square to the ribs, at equal steps of at most `widest` over the slab's length.
fn across(job: &Job, widest: f64) -> Vec<Segment> {
    let (clear, heading) = (&job.slab.clear, job.panel.directions[0]);
    let along = clear.outline.iter().map(|&at| (at - clear.outline[0]).dot(heading));
    let (first, last) = (along.clone().fold(0.0, f64::min), along.fold(0.0, f64::max));
    let (gaps, reach) = (((last - first) / widest).ceil(), heading.left() * clear.bounds().size().length());
    let lines = (1..gaps as usize)
        .map(|gap| clear.outline[0] + heading * (first + (last - first) * gap as f64 / gaps))
        .map(|at| Segment::new(at - reach, at + reach));
    lines
        .flat_map(|line| clear.clip(line).into_iter().map(move |(from, to)| line.between(from, to)))
        .filter(|line| line.length() > 30.0)
        .collect()
}
