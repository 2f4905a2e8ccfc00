//! The shifted envelope against the bars as far as they are anchored, and the ties in the end supports.

use super::{NOISE, Placed, moment, shear};
use crate::check::{Check, term};
use crate::design::{BarGroup, Purpose, Side};
use crate::nbr::Steel;
use crate::units::*;
use crate::verify::strength::{self, Block, Pull, development, yield_force};
use crate::verify::tightest;
use crate::wording::{fixed, phrase};

/// α0t, as every bar of a group is lapped at one section (9.5.2.2).
const LAP_FACTOR: f64 = 2.0;
const OUTWARD: [f64; 2] = [-1.0, 1.0];

/// A group, with how it gains its force from each end.
struct Anchored<'a> {
    group: &'a BarGroup,
    ends: [End; 2],
}

#[derive(Clone, Copy)]
enum End {
    /// By bond, along the bar and this much of a hook.
    Free(f64),
    /// By a lap this long.
    Lapped(f64),
    /// It rests in a support, under a rule of its own.
    Seated,
}

struct Section {
    at: f64,
    demand: f64,
    shift: f64,
    resistance: f64,
    force: f64,
}

impl<'a> Placed<'a> {
    /// al (17.4.2.2 c, 17.4.2.3 c), and the d that it comes from.
    fn shift(&self, side: Side, bay: usize) -> [f64; 2] {
        let [from, to] = self.clear(bay);
        let (middle, stations) = ((from + to) / 2.0, self.stations(from, to));
        let slice = self.slice(bay, middle);
        let peak = stations.iter().max_by(|one, other| moment(one, side).total_cmp(&moment(other, side)));
        let depth = self.depth(side, bay, peak.map_or(middle, |peak| peak.at.cm())).unwrap_or(0.9 * slice.height);
        let greatest = stations.iter().map(shear).fold(0.0, f64::max);
        let by_stirrups = greatest - 0.6 * self.concrete.fctd().kn_cm2() * slice.width * depth;
        let share = match self.angle {
            Some(angle) => 0.5 / angle.tan(),
            None if by_stirrups > 0.0 => (greatest / (2.0 * by_stirrups)).min(1.0),
            None => 1.0,
        };
        [share * depth, depth]
    }

    fn moment_at(&self, side: Side, at: f64) -> f64 {
        let stations = &self.forces.stations;
        let next = stations.partition_point(|station| station.at.cm() < at);
        let (Some(before), Some(after)) = (next.checked_sub(1).map(|index| &stations[index]), stations.get(next))
        else {
            return 0.0;
        };
        let share = (at - before.at.cm()) / (after.at - before.at).cm();
        moment(before, side) * (1.0 - share) + moment(after, side) * share
    }

    fn shifted_moment(&self, side: Side, at: f64, shift: f64) -> f64 {
        let near = self.stations(at - shift, at + shift).iter().map(|station| moment(station, side));
        let greatest = near.chain([at - shift, at + shift].map(|end| self.moment_at(side, end))).fold(0.0, f64::max);
        if greatest > NOISE { greatest } else { 0.0 }
    }

    /// How far a group runs into the support at one end of a bay.
    fn embedment(&self, group: &BarGroup, bay: usize, end: usize) -> Option<f64> {
        let face = self.clear(bay)[end];
        let past = |own: usize| (group.stretch[own].cm() - face) * OUTWARD[own];
        (self.steel.bays[bay].supports[end].is_some() && past(0) >= 0.0 && past(1) >= 0.0).then(|| past(end))
    }

    /// Whether a group is long enough in a support to count at all (18.3.2.4.1).
    fn is_seated(group: &BarGroup, end: usize, embedment: f64) -> bool {
        let diameter = group.rebar.diameter().cm();
        let radius = diameter * if diameter < 2.0 { 2.5 } else { 4.0 };
        let is_hooked = group.legs[end] > Length::ZERO || group.purpose == Purpose::Hairpin;
        embedment + 0.5 >= if is_hooked { (radius + 5.5 * diameter).max(6.0) } else { 10.0 * diameter }
    }

    /// Whether sagging passes on through the support at one end of a bay.
    fn sags_through(&self, bay: usize, end: usize) -> bool {
        let is_last = bay == end * (self.steel.bays.len() - 1);
        !is_last && self.moment_at(Side::Bottom, self.steel.bays[bay].span[end].cm()) > NOISE
    }

    fn anchored(&self, group: &'a BarGroup, side: Side, bay: usize) -> Anchored<'a> {
        let end = |end: usize| {
            let laps = |other: &&BarGroup| {
                let beyond = |own: usize| (other.stretch[own] - group.stretch[own]).cm() * OUTWARD[end] > 0.0;
                other.places == group.places && other.rebar == group.rebar && beyond(0) && beyond(1)
            };
            let overlaps = self.main_bars(group.side).filter(laps);
            let lap = overlaps.map(|other| (group.stretch[end] - other.stretch[1 - end]).cm() * OUTWARD[end]);
            let lap = lap.fold(0.0, f64::max);
            match self.embedment(group, bay, end) {
                // Compression passes into a support by bearing.
                Some(_) if group.side != side => End::Seated,
                Some(length)
                    if side == Side::Bottom && !self.sags_through(bay, end) && Self::is_seated(group, end, length) =>
                {
                    End::Seated
                }
                _ if lap > 0.0 => End::Lapped(lap),
                _ => End::Free(group.legs[end].cm()),
            }
        };
        Anchored { group, ends: [0, 1].map(end) }
    }

    fn development(&self, group: &BarGroup, bay: usize, at: f64) -> f64 {
        let slice = self.slice(bay, at);
        development(group.rebar, self.concrete, slice.depth(Side::Top, group.places[0][1]), slice.height)
    }

    fn pull(&self, bars: &Anchored, side: Side, bay: usize, at: f64) -> Option<Pull> {
        let group = bars.group;
        let inside = [0, 1].map(|end| (group.stretch[end].cm() - at) * OUTWARD[end]);
        let level = group.places.first().filter(|_| inside[0] >= 0.0 && inside[1] >= 0.0)?[1];
        let length = self.development(group, bay, at);
        let share = |end: usize| match bars.ends[end] {
            End::Free(hook) => (inside[end] + hook) / length,
            End::Lapped(lap) => inside[end] / lap.max(LAP_FACTOR * length),
            End::Seated => 1.0,
        };
        let force = share(0).min(share(1)).min(1.0) * yield_force(group.rebar) * group.places.len() as f64;
        Some(Pull { force, depth: self.slice(bay, at).depth(side, level) })
    }

    /// At every station, and wherever a bar ends.
    fn sections(&self, side: Side, bay: usize) -> Vec<Section> {
        let (own, last) = (&self.steel.bays[bay], self.steel.bays.len() - 1);
        // The beam's last few centimetres are cover, and moments inside its end supports belong to them.
        let cover = self.floor.materials.beam_cover.value + cm(0.5);
        let from = if bay == 0 { own.clear[0].max(self.steel.ends[0] + cover) } else { own.span[0] }.cm();
        let to = if bay == last { own.clear[1].min(self.steel.ends[1] - cover) } else { own.span[1] }.cm();
        let pressed =
            self.steel.groups.iter().filter(|group| group.purpose == Purpose::Compression && group.side != side);
        let near = self
            .main_bars(side)
            .chain(pressed)
            .filter(|group| group.stretch[0].cm() <= to && group.stretch[1].cm() >= from);
        let bars: Vec<Anchored> = near.map(|group| self.anchored(group, side, bay)).collect();
        let ends = bars.iter().flat_map(|bars| [0, 1].map(|end| bars.group.stretch[end].cm() + 1e-3 * OUTWARD[end]));
        let places = self
            .stations(from, to)
            .iter()
            .map(|station| station.at.cm())
            .chain(ends.filter(|end| (from..to).contains(end)));
        let ([shift, depth], [near_face, far_face]) = (self.shift(side, bay), self.clear(bay));
        let mut pulls = Vec::new();
        let section = |at: f64| {
            let acts = (near_face - 0.01..=far_face + 0.01).contains(&at) || self.moment_at(side, at) > NOISE;
            let demand = self.shifted_moment(side, at, shift) + self.chord(bay, at) * 0.9 * depth;
            if !acts || demand <= 0.0 {
                return None;
            }
            pulls.clear();
            pulls.extend(bars.iter().filter_map(|bars| self.pull(bars, side, bay, at)));
            let web = self.slice(bay, at).width;
            let overhangs = if side == Side::Bottom { (own.section.flange - own.section.web).cm() } else { 0.0 };
            let block = Block { web, flange: web + overhangs, flange_thickness: own.section.flange_thickness.cm() };
            let force = pulls.iter().filter(|pull| pull.depth > depth / 2.0).map(|pull| pull.force).sum();
            Some(Section { at, demand, shift, resistance: strength::moment(block, self.concrete, &pulls), force })
        };
        places.filter_map(section).collect()
    }

    pub(super) fn bending(&self, side: Side) -> Option<Check> {
        let sections = (0..self.steel.bays.len()).flat_map(|bay| self.sections(side, bay));
        let worst = tightest(sections, |section| [section.demand, section.resistance])?;
        let at = fixed(worst.at - self.steel.ends[0].cm(), 0);
        let name = match side {
            Side::Bottom => phrase!("verify.beam-bottom", at = at),
            Side::Top => phrase!("verify.beam-top", at = at),
        };
        let check = self.check("18.3.2.3.1", name, "kN·m", worst.at).formula("Md ≤ MRd = As,ef fyd z");
        let (fyd, arm) = (Steel::Ca50.fyd(), worst.resistance / worst.force.max(f64::MIN_POSITIVE));
        let anchored = term("As,ef", worst.force / fyd.kn_cm2(), "cm²");
        let terms = [term("al", worst.shift, "cm"), anchored, term("fyd", fyd.mpa(), "MPa"), term("z", arm, "cm")];
        Some(check.terms(terms).holding(kncm(worst.demand).knm(), kncm(worst.resistance).knm()))
    }

    /// The force that a group can bring into the support at one end of a bay.
    fn tie(&self, group: &BarGroup, bay: usize, end: usize) -> Option<f64> {
        let embedment = self.embedment(group, bay, end).filter(|&length| Self::is_seated(group, end, length))?;
        let (face, count) = (self.clear(bay)[end], group.places.len() as f64);
        let (length, diameter) = (self.development(group, bay, face), group.rebar.diameter().cm());
        let share = match group.purpose {
            // A hairpin has two arms, each of which must also lap with the bottom bars in the span.
            Purpose::Hairpin => {
                let lap = (group.stretch[1] - group.stretch[0]).cm() - embedment;
                2.0 * (embedment / (0.7 * length)).min(lap / (LAP_FACTOR * length)).min(1.0)
            }
            _ if group.legs[end].cm() >= 8.0 * diameter => (embedment / (0.7 * length)).min(1.0),
            _ => (embedment / length).min(1.0),
        };
        Some(share * count * yield_force(group.rebar))
    }

    /// At every support where the shifted envelope sags, but the sagging does not pass on.
    pub(super) fn anchorage(&self) -> Option<Check> {
        let bays = self.steel.bays.iter().enumerate();
        let ends = bays.flat_map(|(bay, own)| (0..2).filter_map(move |end| Some((bay, end, own.supports[end]?))));
        let ties = ends.filter(|&(bay, end, _)| !self.sags_through(bay, end)).filter_map(|(bay, end, support)| {
            let ([shift, depth], [from, to]) = (self.shift(Side::Bottom, bay), self.clear(bay));
            let stations = self.stations(from, to);
            let station = [stations.first(), stations.last()][end]?;
            let face = station.at.cm();
            let sags = self.shifted_moment(Side::Bottom, face, shift) > 0.0 && bay == end * (self.steel.bays.len() - 1);
            let pull = if sags { shift / depth * shear(station) } else { 0.0 };
            let axis = self.forces.supports[support].at.cm();
            let is_reversed = self.floor.placement.is_some() && self.shifted_moment(Side::Bottom, axis, 0.01) > 0.0;
            let sagging = if is_reversed {
                self.shifted_moment(Side::Bottom, face, shift)
            } else {
                moment(station, Side::Bottom)
            };
            let pull = pull.max(sagging / depth) + self.chord(bay, face);
            let hairpins = self.steel.groups.iter().filter(|group| group.purpose == Purpose::Hairpin);
            let held: f64 =
                self.main_bars(Side::Bottom).chain(hairpins).filter_map(|group| self.tie(group, bay, end)).sum();
            (pull > NOISE / depth).then_some((support, face, shift / depth, [pull, held]))
        });
        let (support, face, ratio, [pull, held]) = tightest(ties, |tie| tie.3)?;
        let name = phrase!("verify.beam-anchorage", support = &self.forces.supports[support].name);
        let check = self.check("18.3.2.4.1", name, "kN", face).formula("Rsd ≤ As,ef fyd");
        let fyd = Steel::Ca50.fyd();
        let terms = [term("al/d", ratio, ""), term("As,ef", held / fyd.kn_cm2(), "cm²"), term("fyd", fyd.mpa(), "MPa")];
        Some(check.terms(terms).holding(pull, held))
    }
}
