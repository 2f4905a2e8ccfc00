//! Where bars end: in supports, in hooks, with hairpins, and in laps.

use super::face::{Demand, Job, Lane, Trial};
use super::{BarGroup, Purpose, Side};
use crate::check::{Check, term};
use crate::nbr::{self, BarEnd, Bond, Rebar, STOCK_LENGTH, Steel};
use crate::units::*;
use crate::wording::phrase;

const MOST_HAIRPINS: usize = 4;
/// Above the soffit and between hairpins, so that each has the 7 cm of concrete across its plane that 18.3.2.4.1 asks for.
const FIRST_HAIRPIN: Length = cm(8.0);
const HAIRPIN_PITCH: Length = cm(3.0);

pub fn anchor(job: &Job, side: Side, lanes: &[Lane], demands: &[Demand], trial: &mut Trial) {
    if side == Side::Bottom {
        (0..job.envelope.bays.len()).for_each(|bay| carry_into_supports(job, bay, &mut trial.groups));
    }
    for (lane, end) in lanes.iter().flat_map(|lane| [(lane, 0), (lane, 1)]) {
        let bay = [lane.bays.start, lane.bays.end - 1][end];
        if job.is_seated(side, bay, end) {
            seat(job, bay, end, trial);
        } else {
            hook(job, side, bay, end, demands, &mut trial.groups);
        }
    }
    let groups = std::mem::take(&mut trial.groups);
    trial.groups =
        groups.into_iter().flat_map(|group| lapped(job, group, demands)).map(|group| rounded(job, group)).collect();
}

fn outward(end: usize) -> f64 {
    [-1.0, 1.0][end]
}

/// How far a group runs past a face of a bay.
fn past(job: &Job, group: &BarGroup, bay: usize, end: usize) -> Length {
    (group.stretch[end] - job.bay(bay).clear[end]) * outward(end)
}

/// A third of a span's steel goes into each of its supports (18.3.2.4), by 10φ at least.
fn carry_into_supports(job: &Job, bay: usize, groups: &mut [BarGroup]) {
    let clear = job.bay(bay).clear;
    let mut in_span: Vec<&mut BarGroup> = groups.iter_mut().filter(|group| group.resists(Side::Bottom)).collect();
    in_span.retain(|group| group.stretch[0] < clear[1] - cm(30.0) && group.stretch[1] > clear[0] + cm(30.0));
    let wanted = in_span.iter().map(|group| group.area()).sum::<Area>() / 3.0;
    for end in (0..2).filter(|_| !job.bay(bay).is_cantilever()) {
        let mut arrived = Area::ZERO;
        for group in in_span.iter_mut() {
            let missing = 10.0 * group.rebar.diameter() - past(job, group, bay, end);
            if arrived < wanted && missing > Length::ZERO && group.purpose == Purpose::Extra {
                let room = (job.limit(bay, end) - group.stretch[end]) * outward(end);
                let is_inner = !job.is_beam_end(bay, end)
                    && job.bay(bay + 2 * end - 1).face(Side::Bottom) <= job.bay(bay).face(Side::Bottom);
                group.stretch[end] += if is_inner { missing } else { room.max(Length::ZERO) } * outward(end);
            }
            arrived += group.area();
        }
    }
}

/// Hooks at a beam's end or at a step, long enough for what the bars still carry near it.
fn hook(job: &Job, side: Side, bay: usize, end: usize, demands: &[Demand], groups: &mut [BarGroup]) {
    let (limit, is_beam_end) = (job.limit(bay, end), job.is_beam_end(bay, end));
    let stops_here = |group: &BarGroup| group.resists(side) && (group.stretch[end] - limit).abs() < mm(1.0);
    let first = demands.partition_point(|demand| demand.point.bay < bay);
    let near = demands[first..]
        .iter()
        .take_while(|demand| demand.point.bay == bay)
        .filter(|demand| is_beam_end && demand.moment > Moment::ZERO);
    let ending: Vec<_> =
        groups.iter().filter(|group| stops_here(group)).map(|group| job.steel(side, bay, group, 1.0)).collect();
    let capacity = job.carried(side, bay, &ending).max(kncm(1.0));
    let needed = |group: &BarGroup| {
        let lacking = |demand: &Demand| {
            let usage = (demand.moment / capacity).min(1.0);
            let length =
                nbr::needed_anchorage(group.rebar, job.member.concrete, job.bond(group, bay), BarEnd::Straight, usage);
            length - (limit - demand.point.at) * outward(end)
        };
        near.clone().map(lacking).fold(Length::ZERO, Length::max).round_up(cm(1.0))
    };
    let longest = |group: &BarGroup| job.longest_leg(side, bay, group.level());
    // Where one group cannot be anchored to its share, the others make up for it.
    let is_strained = groups.iter().any(|group| stops_here(group) && needed(group) > longest(group));
    // Extras are cut off counting on all the anchorage that the bars beside them can have.
    let face = job.bay(bay).clear[end];
    let is_helped = |group: &BarGroup| group.purpose == Purpose::Extra && group.side == side && group.covers(face);
    let is_strained = is_strained || is_beam_end && groups.iter().any(is_helped);
    for group in groups.iter_mut().filter(|group| stops_here(group)) {
        let wanted = if is_strained { longest(group) } else { needed(group) };
        if wanted > Length::ZERO || side == Side::Top && is_beam_end {
            group.legs[end] = wanted.max(nbr::hook_leg(group.rebar)).round_up(cm(5.0)).min(longest(group));
        }
    }
}

/// Bottom bars in a support that ends them (18.3.2.4.1): straight, hooked, or helped by hairpins.
fn seat(job: &Job, bay: usize, end: usize, trial: &mut Trial) {
    let (member, limit, face) = (job.member, job.limit(bay, end), job.bay(bay).clear[end]);
    let Some(support) = member.support(bay, end) else { return };
    let mut points = job.envelope.clear(bay);
    let Some(point) = (if end == 0 { points.next() } else { points.next_back() }) else { return };
    let depth = member.nominal_depth(job.bay(bay), job.stirrup);
    // Where the envelope hogs for al into the span, the bottom is in compression and has nothing to anchor.
    let sags = point.shifted[Side::Bottom as usize] > Moment::ZERO;
    // Where a building's sway makes the joint itself sag, the bars are anchored for the shifted envelope (18.3.2.4 a).
    let is_reversed = member.floor.placement.is_some() && job.sags_at(support);
    let moment = if is_reversed { point.shifted } else { point.moment }[Side::Bottom as usize];
    let pull = match sags {
        true => (job.envelope.shifts[bay] / depth * point.shear).max(moment / (0.9 * depth)),
        false => Force::ZERO,
    } + point.chord * Steel::Ca50.fyd();
    let room = (limit - face) * outward(end);
    let is_beam_end = job.is_beam_end(bay, end);
    let enters = |group: &BarGroup| {
        group.resists(Side::Bottom)
            && group.covers(face)
            && (is_beam_end || (group.stretch[end] - limit).abs() < mm(1.0))
    };
    let area: Area = trial.groups.iter().filter(|group| enters(group)).map(BarGroup::area).sum();
    let usage = pull / (area * Steel::Ca50.fyd());
    let (mut anchored, mut terms) = (Force::ZERO, Vec::new());
    for group in trial.groups.iter_mut().filter(|group| enters(group)) {
        let (bar, basic) = (group.rebar, job.anchorage(group, bay));
        let least = nbr::needed_anchorage(bar, member.concrete, Bond::Good, BarEnd::Straight, 0.0);
        let straight = if pull > Force::ZERO { least.max(usage * basic) } else { 10.0 * bar.diameter() };
        let is_hooked = straight > room || usage > 1.0;
        let length = if is_hooked { room } else { room.min((straight + cm(15.0)).round_up(cm(5.0))) };
        group.stretch[end] = face + length * outward(end);
        if is_hooked {
            group.legs[end] =
                nbr::hook_leg(bar).round_up(cm(5.0)).min(job.longest_leg(Side::Bottom, bay, group.level()));
        }
        let confines = is_beam_end && member.ends[end].confines;
        let alpha = if is_hooked && (confines || job.inset() >= 3.0 * bar.diameter()) { 0.7 } else { 1.0 };
        let counts = !is_hooked || room >= nbr::least_hook_seating(bar) && (confines || room >= least);
        if counts {
            anchored += group.area() * Steel::Ca50.fyd() * (length / (alpha * basic)).min(1.0);
            terms.extend([
                term("As", group.area().cm2(), "cm²"),
                term("l", length.cm(), "cm"),
                term("α lb", (alpha * basic).cm(), "cm"),
            ]);
        }
    }
    if anchored < pull
        && let Some((hairpins, basic)) = hairpins(job, bay, end, pull - anchored)
    {
        anchored += 2.0 * hairpins.area() * Steel::Ca50.fyd() * (room / basic).min(1.0);
        terms.extend([
            term("As", 2.0 * hairpins.area().cm2(), "cm²"),
            term("l", room.cm(), "cm"),
            term("α lb", basic.cm(), "cm"),
        ]);
        // They are slow to place, so bars that need none are preferred.
        trial.penalty += 1.0;
        trial.groups.push(hairpins);
    }
    let check: Check = member
        .check("18.3.2.4.1", phrase!("check.beam.anchorage", support = &support.name), "kN", face)
        .formula(match (sags, point.chord > Area::ZERO) {
            (true, false) => "Rsd = max[(al/d) VSd, Md/(0.9 d)] ≤ Σ As fyd min(l/(α lb), 1)",
            (true, true) => "Rsd = max[(al/d) VSd, Md/(0.9 d)] + Asl fyd ≤ Σ As fyd min(l/(α lb), 1)",
            (false, _) => "Rsd = Asl fyd ≤ Σ As fyd min(l/(α lb), 1)",
        })
        .terms([
            term("al", job.envelope.shifts[bay].cm(), "cm"),
            term("d", depth.cm(), "cm"),
            term("VSd", point.shear.kn(), "kN"),
            term("Md", moment.knm(), "kN·m"),
        ])
        .terms((point.chord > Area::ZERO).then(|| term("Asl", point.chord.cm2(), "cm²")))
        .terms([term("fyd", Steel::Ca50.fyd().mpa(), "MPa")].into_iter().chain(terms));
    trial.checks.extend((pull > Force::ZERO).then(|| check.holding(pull.kn(), anchored.kn())));
}

/// The fewest that anchor `force`, or else the strongest, with their α lb.
fn hairpins(job: &Job, bay: usize, end: usize, force: Force) -> Option<(BarGroup, Length)> {
    let (concrete, limit, section) = (job.member.concrete, job.limit(bay, end), job.bay(bay).section);
    let room = (limit - job.bay(bay).clear[end]) * outward(end);
    let width = section.web - 2.0 * job.inset();
    let fits =
        |bar: &Rebar| room >= nbr::least_hook_seating(*bar) && width >= nbr::hook_pin(*bar) + 2.0 * bar.diameter();
    let most = (((section.height / 2.0 - FIRST_HAIRPIN) / HAIRPIN_PITCH).max(0.0) as usize + 1).min(MOST_HAIRPINS);
    let basic = |bar: Rebar| 0.7 * nbr::basic_anchorage(bar, concrete, Bond::Good);
    let count =
        |bar: Rebar| (force / (2.0 * bar.area() * Steel::Ca50.fyd() * (room / basic(bar)).min(1.0))).ceil() as usize;
    let sizes: Vec<Rebar> = [6.3, 8.0, 10.0].into_iter().filter_map(Rebar::from_mm).filter(fits).collect();
    let bar = *sizes.iter().find(|&&bar| count(bar) <= most.min(3)).or(sizes.last())?;
    let count = count(bar).min(most);
    let soffit = job.bay(bay).face(Side::Bottom);
    let level = |index: usize| soffit + FIRST_HAIRPIN + HAIRPIN_PITCH * index as f64;
    // They lap with bottom bars that lie some way below, and that distance is added to the lap.
    let lap = nbr::tension_lap(bar, concrete, Bond::Good, (room / basic(bar)).min(1.0), 1.0)
        + (level(count - 1) - soffit - job.inset());
    let whole = job.member.ends[1].limit - job.member.ends[0].limit - 2.0 * job.member.cover;
    let far = limit - (room + lap).round_up(cm(5.0)).min(whole) * outward(end);
    let stretch = [limit.min(far), limit.max(far)];
    let places = (0..count).map(|index| [(width - bar.diameter()) / 2.0, level(index)]).collect();
    let group = BarGroup {
        rebar: bar,
        purpose: Purpose::Hairpin,
        side: Side::Bottom,
        stretch,
        legs: [Length::ZERO; 2],
        layer: 1,
        places,
    };
    Some((group, basic(bar)))
}

/// Pieces no longer than the stock, each lapped where the moment is least.
pub fn lapped(job: &Job, mut rest: BarGroup, demands: &[Demand]) -> Vec<BarGroup> {
    /// Leaves room to round the length up.
    const LONGEST: Length = cm(STOCK_LENGTH.cm() - 10.0);
    const SHORTEST: Length = cm(250.0);
    let mut pieces = Vec::new();
    while rest.stretch[1] - rest.stretch[0] + rest.legs[0] + rest.legs[1] > LONGEST {
        let lap_at = |middle: Length| {
            let bay = job.member.bay_at(middle);
            let lap = |usage: f64| nbr::tension_lap(rest.rebar, job.member.concrete, job.bond(&rest, bay), usage, 1.0);
            let longest = lap(1.0);
            let first = demands.partition_point(|demand| demand.point.at < middle - longest);
            let near = demands[first..].iter().take_while(|demand| demand.point.at <= middle + longest);
            let moment =
                near.filter(|demand| rest.covers(demand.point.at)).map(|demand| demand.moment).reduce(Moment::max);
            let own = rest.area() * Steel::Ca50.fyd() * (0.85 * job.bay(bay).depth(rest.side, rest.level()));
            let usage = moment.map_or(1.0, |moment| moment / own);
            (middle, lap(usage.clamp(0.0, 1.0)).round_up(cm(5.0)).min(SHORTEST), usage)
        };
        let farthest = (rest.stretch[0] - rest.legs[0] + LONGEST).min(rest.stretch[1] - SHORTEST / 2.0);
        let middles = (0..28)
            .map(|step| farthest - cm(25.0) * f64::from(step))
            .filter(|&middle| middle > rest.stretch[0] + SHORTEST);
        let fitting = middles.map(lap_at).filter(|&(middle, lap, _)| middle + lap / 2.0 <= farthest);
        let best = fitting.reduce(|best, next| if next.2 < best.2 - 0.1 { next } else { best });
        let (middle, lap, _) = best.unwrap_or_else(|| lap_at(farthest - SHORTEST / 2.0));
        pieces.push(BarGroup {
            stretch: [rest.stretch[0], middle + lap / 2.0],
            legs: [rest.legs[0], Length::ZERO],
            ..rest.clone()
        });
        (rest.stretch[0], rest.legs[0]) = (middle - lap / 2.0, Length::ZERO);
    }
    pieces.push(rest);
    pieces
}

/// Lengthened to the office's step where an end is free to move, else to a whole cm, within the tolerance on the cover.
pub fn rounded(job: &Job, mut group: BarGroup) -> BarGroup {
    let length = group.stretch[1] - group.stretch[0];
    let more = length.round_up(cm(job.member.criteria.length_step.min(10).into())) - length;
    let is_free = |end: usize| {
        let bay = job.member.bay_at(group.stretch[end] - cm(20.0) * outward(end));
        group.legs[end] == Length::ZERO
            && group.purpose != Purpose::Through
            && (job.limit(bay, end) - group.stretch[end]) * outward(end) >= more
    };
    match [1, 0].into_iter().find(|&end| is_free(end)) {
        Some(end) => group.stretch[end] += more * outward(end),
        None => {
            let more = (length - mm(0.2)).round_up(cm(1.0)) - length;
            group.stretch = [group.stretch[0] - more / 2.0, group.stretch[1] + more / 2.0];
        }
    }
    group
}
