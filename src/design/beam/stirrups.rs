//! Stirrups for shear and torsion in up to three zones a bay, and hangers for the beams that rest on this one.

use super::envelope::Sample;
use super::extras::tension_depth;
use super::face::Job;
use super::member::Member;
use super::{BarGroup, Purpose, Side, StirrupZone};
use crate::analysis::{self, Carried};
use crate::check::{Check, term};
use crate::nbr::{self, GAMMA_F, Rebar, Tube, Web};
use crate::units::*;
use crate::wording::phrase;

/// Concrete must still pass between them.
const CLOSEST: Length = cm(5.0);
/// From a support's face to the first stirrup.
pub const FIRST: Length = cm(3.0);
/// A further zone must save this many stirrups to be worth setting out.
const ZONE_COST: f64 = 2.5;

/// A bay's web with its stirrups' size chosen.
struct Cage {
    bar: Rebar,
    legs: usize,
    web: Web,
    tube: Tube,
}

fn greatest_forces(member: &Member, bay: usize) -> (Force, Moment) {
    let [from, to] = member.bays[bay].clear;
    let stations = &member.forces.stations;
    let clear = stations[stations.partition_point(|station| station.at < from - mm(0.1))..]
        .iter()
        .take_while(|station| station.at <= to + mm(0.1));
    let (shear, torsion) = clear.fold((Force::ZERO, Moment::ZERO), |(shear, torsion), station| {
        (shear.max(station.shear[0].abs()).max(station.shear[1].abs()), torsion.max(station.torsion))
    });
    (GAMMA_F * shear, GAMMA_F * torsion)
}

/// Two, or more in a beam too wide for two (18.3.3.2).
pub fn legs(member: &Member, bay: usize, bar: Rebar) -> usize {
    let section = member.bays[bay].section;
    let web = member.web(&member.bays[bay], 0.9 * member.nominal_depth(&member.bays[bay], bar));
    let gaps =
        (section.web - 2.0 * member.cover - bar.diameter()) / web.greatest_leg_spacing(greatest_forces(member, bay).0);
    2 * ((gaps + 1.0) / 2.0).ceil().max(1.0) as usize
}

/// The thinnest whose spacing a site accepts all along the beam.
pub fn diameter(member: &Member) -> Rebar {
    let criteria = &member.criteria.beams;
    let narrowest = member.bays.iter().map(|bay| bay.section.web).fold(member.bays[0].section.web, Length::min);
    let allowed = |bar: &Rebar| bar.diameter_mm() >= 5.0 && bar.diameter() <= narrowest / 10.0;
    let mut sizes: Vec<Rebar> = criteria.stirrup_diameters.iter().copied().filter(allowed).collect();
    sizes.sort();
    let is_roomy = |&&bar: &&Rebar| {
        (0..member.bays.len()).all(|bay| {
            let cage = Cage::new(member, bay, bar, 0.93 * member.nominal_depth(&member.bays[bay], bar));
            let (shear, torsion) = greatest_forces(member, bay);
            bar.area() / cage.needed(shear, torsion) >= cm(criteria.least_stirrup_spacing)
        })
    };
    sizes
        .iter()
        .find(is_roomy)
        .or(sizes.last())
        .copied()
        .or(Rebar::from_mm(5.0))
        .unwrap_or(criteria.least_bottom_diameter)
}

impl Cage {
    fn new(member: &Member, bay: usize, bar: Rebar, depth: Length) -> Self {
        let section = &member.bays[bay];
        Self { bar, legs: legs(member, bay, bar), web: member.web(section, depth), tube: member.tube(section, bar) }
    }

    fn for_torsion(&self, torsion: Moment) -> AreaPerWidth {
        self.tube.steel_for(torsion, self.web.concrete, self.web.truss)[0]
    }

    /// In one outer leg.
    fn needed(&self, shear: Force, torsion: Moment) -> AreaPerWidth {
        let legs = self.legs as f64;
        (self.web.stirrups_for(shear, self.bar.steel()) / legs + self.for_torsion(torsion))
            .max(self.web.least_stirrups() / legs)
    }

    /// The shear that it takes beside the torsion at `point`.
    fn resistance(&self, point: &Sample, spacing: Length) -> Force {
        let (web, spare) = (self.web, self.bar.area().per(spacing) - self.for_torsion(point.torsion));
        let ties = web.concrete_share(point.shear) + web.stirrup_share(spare * self.legs as f64, self.bar.steel());
        let struts =
            web.strut_resistance() * (1.0 - point.torsion / self.tube.strut_resistance(web.concrete, web.truss));
        ties.min(struts).max(Force::ZERO)
    }

    fn widest(&self, point: &Sample, groups: &[BarGroup]) -> Length {
        // Stirrups keep compression bars from buckling (18.3.3.2).
        let pressed = groups.iter().filter(|group| group.purpose == Purpose::Compression && group.covers(point.at));
        let by_rule = pressed
            .map(|group| 12.0 * group.rebar.diameter())
            .fold(self.web.greatest_spacing(point.shear), Length::min);
        (self.bar.area() / self.needed(point.shear, point.torsion)).min(by_rule).round_down(cm(1.0)).max(CLOSEST)
    }
}

/// The shear that one bay resists, at places along it.
type Resisted = Vec<(Length, Force)>;

pub fn design(job: &Job, groups: &[BarGroup]) -> (Vec<StirrupZone>, Vec<Resisted>, Vec<Check>) {
    let mut resisted = Vec::new();
    let (mut zones, mut checks, mut struts) = (Vec::new(), Vec::new(), Vec::new());
    for bay in 0..job.envelope.bays.len() {
        let points: Vec<&Sample> = job.envelope.clear(bay).collect();
        let cage = Cage::new(job.member, bay, job.stirrup, depth(job, bay, &points, groups));
        let widest: Vec<Length> = points.iter().map(|point| cage.widest(point, groups)).collect();
        let own = laid_out(job, bay, &cage, &points, &widest);
        let spacing_at = |at: Length| spacing_at(&own, at);
        let usage = |point: &Sample| {
            cage.needed(point.shear, point.torsion) * spacing_at(point.at) / cage.bar.area() + 1e-6 * point.shear.kn()
        };
        if let Some(point) = points.iter().max_by(|one, other| usage(one).total_cmp(&usage(other))) {
            checks.push(stirrup_check(job, &cage, point, spacing_at(point.at)));
        }
        resisted.push(points.iter().map(|point| (point.at, cage.resistance(point, spacing_at(point.at)))).collect());
        let crushing = |point: &Sample| {
            point.shear / cage.web.strut_resistance()
                + point.torsion / cage.tube.strut_resistance(cage.web.concrete, cage.web.truss)
        };
        struts.extend(
            points
                .iter()
                .max_by(|one, other| crushing(one).total_cmp(&crushing(other)))
                .map(|point| strut_check(job, &cage, point)),
        );
        let [from, to] = job.bay(bay).clear;
        for load in job.member.forces.carried.iter().filter(|load| from <= load.at && load.at <= to) {
            let Some((hangers, check)) = hangers(job, &cage, load, &own[0], spacing_at(load.at)) else { continue };
            zones.extend(hangers);
            checks.push(check);
        }
        zones.extend(own);
    }
    checks.extend(struts.into_iter().reduce(Check::worse));
    (zones, resisted, checks)
}

/// That of the zone at `at`, or the gap between the zones on either side.
fn spacing_at(zones: &[StirrupZone], at: Length) -> Length {
    let next = zones.partition_point(|zone| zone.stretch[1] < at).min(zones.len() - 1);
    match next > 0 && at < zones[next].stretch[0] {
        true => zones[next].stretch[0] - zones[next - 1].stretch[1],
        false => zones[next].spacing,
    }
}

/// The least d of the bars that are in tension anywhere in the bay.
fn depth(job: &Job, bay: usize, points: &[&Sample], groups: &[BarGroup]) -> Length {
    let [from, to] = job.bay(bay).clear;
    let least = |side: Side| {
        let near =
            groups.iter().filter(|group| group.resists(side) && group.stretch[0] <= to && group.stretch[1] >= from);
        let near: Vec<_> = near.map(|group| (group, job.steel(side, bay, group, 1.0))).collect();
        let depth = |point: &&Sample| {
            let layers: Vec<_> =
                near.iter().filter(|(group, _)| group.covers(point.at)).map(|&(_, layer)| layer).collect();
            (!layers.is_empty()).then(|| tension_depth(&layers, job.bay(bay).section.height))
        };
        points.iter().filter(|point| point.moment[side as usize] > Moment::ZERO).filter_map(depth).reduce(Length::min)
    };
    let nominal = job.member.nominal_depth(job.bay(bay), job.stirrup) - mm(2.0);
    [Side::Top, Side::Bottom].into_iter().filter_map(least).fold(nominal, Length::min)
}

/// The split into a left, a middle and a right zone that takes the fewest stirrups. Never empty.
fn laid_out(job: &Job, bay: usize, cage: &Cage, points: &[&Sample], widest: &[Length]) -> Vec<StirrupZone> {
    let clear = job.bay(bay).clear;
    let inset = |end: usize| if job.bay(bay).supports[end].is_some() { FIRST } else { job.member.cover + cm(1.0) };
    let (start, end) = (clear[0] + inset(0), (clear[1] - inset(1)).max(clear[0] + inset(0)));
    let last = widest.len().saturating_sub(1);
    let least = |from: usize, to: usize| {
        widest.get(from..=to).into_iter().flatten().copied().reduce(Length::min).unwrap_or(CLOSEST)
    };
    let place = |index: usize| points.get(index).map_or(start, |point| point.at.max(start).min(end));
    let cost =
        |from: usize, to: usize| if from == to { 0.0 } else { (place(to) - place(from)) / least(from, to) + ZONE_COST };
    let step = (last / 16).max(1);
    let splits =
        (0..=last).step_by(step).flat_map(|left| (left..=last).rev().step_by(step).map(move |right| (left, right)));
    let costed = splits.map(|(left, right)| (cost(0, left) + cost(left, right) + cost(right, last), left, right));
    let (_, left, right) =
        costed.reduce(|best, next| if next.0 < best.0 - 1e-6 { next } else { best }).unwrap_or_default();

    let section = job.bay(bay).section;
    let [width, height] =
        [section.web, section.height].map(|side| (side - 2.0 * job.member.cover).round_down(cm(1.0)).max(cm(3.0)));
    let inner = ((width - cage.bar.diameter()) / (cage.legs - 1) as f64 + cage.bar.diameter()).round_up(cm(1.0));
    let widths: Vec<Length> = std::iter::once(width).chain(std::iter::repeat_n(inner, cage.legs / 2 - 1)).collect();
    let zone = |stretch: [Length; 2], spacing: Length, count: usize| StirrupZone {
        rebar: cage.bar,
        stretch,
        spacing,
        count,
        bay,
        height,
        widths: widths.clone(),
        hangs: None,
    };
    // The end zones are set out from the supports in whole spacings, and the middle one fills what is left.
    let steps = |length: Length, spacing: Length| (length / spacing - 1e-6).ceil().max(0.0) as usize;
    let [near, middle, far] = [(0, left), (left, right), (right, last)].map(|(from, to)| least(from, to));
    // One that is wider than the middle zone stops short of it, and one that is closer runs on into it.
    let [first, second] = [(place(left) - start, near), (end - place(right), far)]
        .map(|(length, spacing)| if spacing > middle { (length / spacing) as usize } else { steps(length, spacing) });
    let (from, to) = (start + near * first as f64, end - far * second as f64);
    if left == right || to - from < 2.0 * middle || first + second == 0 {
        let spacing = least(0, last);
        return vec![zone([start, end], spacing, steps(end - start, spacing) + 1)];
    }
    let gaps = steps(to - from, middle);
    let pitch = (to - from) / gaps as f64;
    let [before, after] = [first, second].map(|count| usize::from(count > 0));
    let zones = [
        (first > 0).then(|| zone([start, from], near, first + 1)),
        Some(zone([from + pitch * before as f64, to - pitch * after as f64], middle, gaps + 1 - before - after)),
        (second > 0).then(|| zone([to, end], far, second + 1)),
    ];
    zones.into_iter().flatten().collect()
}

fn stirrup_check(job: &Job, cage: &Cage, point: &Sample, spacing: Length) -> Check {
    let (web, legs, twists) = (cage.web, cage.legs as f64, point.torsion > Moment::ZERO);
    let bay = job.member.bay_name(point.bay);
    let check = match twists {
        true => job
            .member
            .check("17.7.2.3", phrase!("check.beam.torsion-stirrups", bay = bay), "cm²/m", point.at)
            .formula("max[max(VSd − Vc, 0)/(0.9 d fywd cot θ) + n TSd/(2 Ae fywd cot θ), ρmin bw] ≤ n π φ²/(4 s)")
            .terms([term("TSd", point.torsion.knm(), "kN·m"), term("Ae", cage.tube.enclosed().cm2(), "cm²")]),
        false => job
            .member
            .check(shear_clause(web), phrase!("check.beam.stirrups", bay = bay), "cm²/m", point.at)
            .formula("max[(VSd − Vc)/(0.9 d fywd cot θ), ρmin bw] ≤ n π φ²/(4 s)"),
    };
    check
        .terms([
            term("VSd", point.shear.kn(), "kN"),
            term("Vc", web.concrete_share(point.shear).kn(), "kN"),
            term("d", web.depth.cm(), "cm"),
        ])
        .terms([
            term("fywd", nbr::stirrup_stress(cage.bar.steel()).mpa(), "MPa"),
            term("θ", web.truss.angle().to_degrees(), "°"),
        ])
        .terms([term("ρmin bw", web.least_stirrups().cm2_m(), "cm²/m"), term("n", legs, "")])
        .terms([term("φ", cage.bar.diameter_mm(), "mm"), term("s", spacing.cm(), "cm")])
        .holding(legs * cage.needed(point.shear, point.torsion).cm2_m(), legs * cage.bar.area().per(spacing).cm2_m())
}

fn shear_clause(web: Web) -> &'static str {
    if web.truss == nbr::Truss::ModelOne { "17.4.2.2" } else { "17.4.2.3" }
}

fn strut_check(job: &Job, cage: &Cage, point: &Sample) -> Check {
    let (web, name) = (cage.web, phrase!("check.beam.struts", bay = job.member.bay_name(point.bay)));
    let terms = [
        term("αv2", nbr::strut_efficiency(web.concrete), ""),
        term("fcd", web.concrete.fcd().mpa(), "MPa"),
        term("bw", web.width.cm(), "cm"),
        term("d", web.depth.cm(), "cm"),
        term("θ", web.truss.angle().to_degrees(), "°"),
    ];
    if point.torsion <= Moment::ZERO {
        let check =
            job.member.check(shear_clause(web), name, "kN", point.at).formula("VSd ≤ VRd2 = 0.27 αv2 fcd bw d sin 2θ");
        return check.terms(terms).holding(point.shear.kn(), web.strut_resistance().kn());
    }
    job.member
        .check("17.7.2.2", name, "", point.at)
        .formula("VSd/(0.27 αv2 fcd bw d sin 2θ) + TSd/(0.5 αv2 fcd Ae he sin 2θ) ≤ 1")
        .terms([term("VSd", point.shear.kn(), "kN"), term("TSd", point.torsion.knm(), "kN·m")].into_iter().chain(terms))
        .terms([term("Ae", cage.tube.enclosed().cm2(), "cm²"), term("he", cage.tube.wall.cm(), "cm")])
        .holding(
            point.shear / web.strut_resistance() + point.torsion / cage.tube.strut_resistance(web.concrete, web.truss),
            1.0,
        )
}

/// Lifts a carried beam's load to the top (18.3.6), within half this beam's depth on each side. What the ordinary
/// stirrups there have to spare is counted first.
fn hangers(
    job: &Job,
    cage: &Cage,
    load: &Carried,
    like: &StirrupZone,
    spacing: Length,
) -> Option<(Option<StirrupZone>, Check)> {
    let analysis::Member::Beam(carried) = load.member else { return None };
    let (member, bay) = (job.member, job.bay(like.bay));
    let other = &member.floor.beams[carried];
    let joint = member.beam.point_at(load.at, Length::ZERO);
    let piece =
        other.pieces.iter().min_by(|one, other| one.axis.distance(joint).total_cmp(&other.axis.distance(joint)))?;
    let share = ((bay.top - (piece.level - piece.height)) / bay.section.height).clamp(0.0, 1.0);
    let force = GAMMA_F * share * load.load.total();
    if force <= Force::ZERO {
        return None;
    }
    let half = bay.section.height.max(load.width) / 2.0;
    let stretch = [(load.at - half).max(bay.clear[0] + FIRST), (load.at + half).min(bay.clear[1] - FIRST)];
    let (length, legs, stress) =
        ((stretch[1] - stretch[0]).max(Length::ZERO), cage.legs as f64, nbr::stirrup_stress(cage.bar.steel()));
    let in_use =
        |point: &Sample| cage.web.stirrups_for(point.shear, cage.bar.steel()) + legs * cage.for_torsion(point.torsion);
    let used = job.envelope.within(stretch).iter().map(in_use).fold(AreaPerWidth::ZERO, AreaPerWidth::max);
    let spare = (legs * cage.bar.area().per(spacing) - used).max(AreaPerWidth::ZERO) * length;
    let lacking = (force / stress - spare).max(Area::ZERO);
    let most = (length / CLOSEST - length / spacing).max(0.0) as usize + 1;
    let count = |bar: Rebar| (lacking / (legs * bar.area())).ceil() as usize;
    let sizes = Rebar::all().filter(|bar| {
        *bar == cage.bar || *bar > cage.bar && bar.diameter_mm() <= 10.0 && bar.diameter() <= bay.section.web / 10.0
    });
    let bar = sizes.clone().find(|&bar| count(bar) <= most).or(sizes.last())?;
    let count = count(bar).min(most);
    let pitch = (length / count.max(1) as f64).round_down(cm(1.0)).max(cm(1.0));
    let (middle, reach) = ((stretch[0] + stretch[1]) / 2.0, pitch * count.saturating_sub(1) as f64 / 2.0);
    let zone = StirrupZone {
        rebar: bar,
        stretch: [middle - reach, middle + reach],
        spacing: pitch,
        count,
        hangs: Some(load.name.clone()),
        ..like.clone()
    };
    let added = legs * count as f64 * bar.area();
    let check = member
        .check("18.3.6", phrase!("check.beam.hangers", carried = &load.name), "cm²", load.at)
        .formula("k Rd/fywd ≤ As,sus + As,w")
        .terms([
            term("Rd", GAMMA_F * load.load.total().kn(), "kN"),
            term("k", share, ""),
            term("fywd", stress.mpa(), "MPa"),
        ])
        .terms([term("As,sus", added.cm2(), "cm²"), term("As,w", spare.cm2(), "cm²")])
        .holding((force / stress).cm2(), (added + spare).cm2());
    Some(((count > 0).then_some(zone), check))
}
