//! Cracked, long-term deflection, bay by bay (17.3.2).

use super::face::Job;
use super::{BarGroup, Bay, Side};
use crate::check::{Check, term};
use crate::nbr::{self, Actions, DeflectionLimits, Section};
use crate::units::*;
use crate::wording::phrase;

/// What a carpenter can set out.
const CAMBER_STEP: Length = cm(0.5);

/// Fills in each bay's section as designed, its deflection and its camber.
pub fn check(job: &Job, groups: &[BarGroup], bays: &mut [Bay]) -> Vec<Check> {
    let (mut checks, mut live, mut masonry) = (Vec::new(), Vec::new(), Vec::new());
    for (index, bay) in bays.iter_mut().enumerate() {
        if let Some((total, by_live_load, under_walls)) = bay_checks(job, groups, index, bay) {
            checks.push(total);
            live.push(by_live_load);
            masonry.extend(under_walls);
        }
        bay.section = job.bay(index).section;
    }
    checks.extend([live, masonry].into_iter().filter_map(|alike| alike.into_iter().reduce(Check::worse)));
    checks
}

/// The greatest sag below the line between the supports, or of a tip below its root.
fn elastic(job: &Job, bay: &Bay) -> Option<(Length, Actions<Length>)> {
    let stations = &job.member.forces.stations;
    let first = stations.partition_point(|station| station.at < bay.span[0] - mm(0.1));
    let within = &stations[first..stations.partition_point(|station| station.at <= bay.span[1] + mm(0.1)).max(first)];
    let ends = [within.first()?, within.last()?];
    let held = [0, 1].map(|end| ends[if bay.supports[end].is_some() { end } else { 1 - end }].deflection);
    let sags = within.iter().map(|station| {
        let share = (station.at - bay.span[0]) / bay.length();
        (station.at, station.deflection + held[0].map(|end| end * (share - 1.0)) + held[1].map(|end| end * -share))
    });
    sags.max_by(|one, other| one.1.total().total_cmp(&other.1.total()))
}

fn bay_checks(job: &Job, groups: &[BarGroup], index: usize, bay: &mut Bay) -> Option<(Check, Check, Option<Check>)> {
    let member = job.member;
    let (at, elastic) = elastic(job, bay)?;
    let side = if bay.is_cantilever() { Side::Top } else { Side::Bottom };
    let moment = |point: &super::envelope::Sample| point.service.total() * side.inward();
    let critical = job.envelope.clear(index).max_by(|one, other| moment(one).total_cmp(&moment(other)))?;
    let steel_on = |face: Side| {
        let present = groups.iter().filter(move |group| group.resists(face) && group.covers(critical.at));
        present.map(|group| job.steel(side, index, group, 1.0))
    };
    let (section, rectangle) = (bay.section_for(side), Section::rectangle(bay.section.web, bay.section.height));
    let cracking = nbr::cracking_moment(section, member.concrete);
    let cracked =
        section.cracked(member.concrete, &steel_on(side).chain(steel_on(side.opposite())).collect::<Vec<_>>()).inertia;
    // A flange is not let make the beam stiffer than the analysis took it.
    let stations = &member.forces.stations;
    let middle = stations.partition_point(|station| station.at < bay.middle()).min(stations.len() - 1);
    let analysed = rectangle.inertia() + stations[middle].composite;
    let inertia = nbr::equivalent_inertia(section.inertia(), cracked, cracking, moment(critical)).min(analysed);
    let softening = analysed / inertia;
    let pressed = steel_on(side.opposite()).map(|layer| layer.area).sum::<Area>()
        / (section.flange * member.nominal_depth(bay, job.stirrup));
    let creep = nbr::creep_factor(member.floor.materials.loading_age_months, pressed);
    let lasting = elastic.quasi_permanent(member.floor.occupancy).max(Length::ZERO);
    bay.softening = softening * (1.0 + creep);
    bay.deflection = lasting * bay.softening;

    let span = bay.length() * if bay.is_cantilever() { 2.0 } else { 1.0 };
    let limits = DeflectionLimits::of_span(span);
    let wanted =
        if member.criteria.camber { (bay.deflection - limits.total).round_up(CAMBER_STEP) } else { Length::ZERO };
    bay.camber = wanted.min(limits.camber.round_down(CAMBER_STEP)).max(Length::ZERO);

    let name = member.bay_name(index);
    let common = [term("Ic/Ieq", softening, ""), term("l", span.cm(), "cm")];
    let long_term = [term("a0", lasting.cm(), "cm"), term("αf", creep, "")];
    let total = member
        .check("13.3", phrase!("check.beam.deflection", bay = name.clone()), "cm", at)
        .formula(match moment(critical) > cracking {
            true => "a0 (Ic/Ieq) (1 + αf) − ac ≤ l/250, Ieq = min[(Mr/Ma)³ I0 + (1 − (Mr/Ma)³) III, I0, Ic]",
            false => "a0 (Ic/Ieq) (1 + αf) − ac ≤ l/250, Ieq = min(I0, Ic)",
        })
        .terms(long_term.into_iter().chain(common).chain([term("ac", bay.camber.cm(), "cm")]))
        .terms([
            term("Ma", moment(critical).knm(), "kN·m"),
            term("Mr", cracking.knm(), "kN·m"),
            term("Ic", analysed.cm4(), "cm⁴"),
        ])
        .terms([term("I0", section.inertia().cm4(), "cm⁴"), term("III", cracked.cm4(), "cm⁴")])
        .terms([term("Ieq", inertia.cm4(), "cm⁴")])
        .holding((bay.deflection - bay.camber).cm(), limits.total.cm());
    let live = member
        .check("13.3", phrase!("check.beam.live-deflection", bay = name.clone()), "cm", at)
        .formula("aq (Ic/Ieq) ≤ l/350")
        .terms(std::iter::once(term("aq", elastic.live.cm(), "cm")).chain(common))
        .holding((elastic.live * softening).cm().max(0.0), limits.live.cm());
    let masonry = share_before_walls(job, bay).map(|share| {
        let before = (elastic.dead * share).max(Length::ZERO);
        member
            .check("13.3", phrase!("check.beam.masonry-deflection", bay = name), "cm", at)
            .formula("[a0 (1 + αf) − ag0] (Ic/Ieq) ≤ min(l/500, 1 cm)")
            .terms(long_term.into_iter().chain([term("ag0", before.cm(), "cm")]).chain(common))
            .holding((bay.deflection - before * softening).cm().max(0.0), limits.after_masonry.cm())
    });
    Some((total, live, masonry))
}

/// The share of a bay's permanent load that is not its wall; `None` where no wall stands on it.
fn share_before_walls(job: &Job, bay: &Bay) -> Option<f64> {
    let on_bay = |load: &crate::analysis::BeamLoad| {
        let [from, to] = load.stretch;
        let shared = to.min(bay.span[1]) - from.max(bay.span[0]);
        load.total.dead * if to > from { (shared / (to - from)).max(0.0) } else { f64::from(shared >= Length::ZERO) }
    };
    let parts = job.member.beam.line_loads.iter().map(|part| {
        part.load.dead * (part.stretch[1].min(bay.span[1]) - part.stretch[0].max(bay.span[0])).max(Length::ZERO)
    });
    let walls = job.member.beam.wall_load.value * bay.length() + parts.sum::<Force>();
    let dead: Force = job.member.forces.loads.iter().map(on_bay).sum();
    (walls > Force::ZERO).then(|| (1.0 - walls / dead.max(walls)).clamp(0.0, 1.0))
}
