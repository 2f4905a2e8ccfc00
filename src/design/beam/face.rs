//! The bars of one face: two or more run through each stretch of one section, and extras are added where they fall short.

use std::ops::Range;

use super::envelope::{Envelope, Sample};
use super::member::Member;
use super::{BarGroup, Bay, Purpose, Side, ends, extras, stirrups};
use crate::check::Check;
use crate::nbr::{self, Bond, Rebar, Resistance, Steel, SteelAt};
use crate::units::*;

/// Added to the cost, in kg, of an arrangement that fails, so that any other is taken first.
pub const FAILING: f64 = 1e6;
/// What a site would give, in kg of steel, to be spared one bar, and one mark.
const LABOUR: [f64; 2] = [0.2, 0.7];
/// What each layer further in adds to the cost of a bar, which needs spacers there and hinders the concrete.
const INNER_LAYER: f64 = 0.25;

pub struct Job<'a> {
    pub member: &'a Member<'a>,
    pub envelope: &'a Envelope,
    pub stirrup: Rebar,
}

/// Bays whose face is in one plane and of one width, with the bars that run through them.
pub struct Lane {
    pub bays: Range<usize>,
    pub bars: BarGroup,
    /// For each end, how much anchorage lies past it: a hook's leg, or without limit where the support is checked apart.
    pub beyond: [Length; 2],
}

/// A place where the face must be checked, and what it asks for.
#[derive(Clone, Copy)]
pub struct Demand {
    pub point: Sample,
    pub moment: Moment,
    /// As,min near a peak of the moment, else zero.
    pub least: Area,
    /// Whether the moment peaks here, which is where cracks are judged.
    pub is_peak: bool,
}

/// One way of reinforcing a face.
#[derive(Default)]
pub struct Trial {
    pub groups: Vec<BarGroup>,
    pub checks: Vec<Check>,
    pub penalty: f64,
}

impl Trial {
    pub fn cost(&self) -> f64 {
        let cost = |group: &BarGroup| {
            group.mass().kg() * (1.0 + INNER_LAYER * (group.layer - 1) as f64)
                + LABOUR[0] * group.places.len() as f64
                + LABOUR[1]
        };
        let steel: f64 = self.groups.iter().map(cost).sum();
        steel + self.penalty + FAILING * self.checks.iter().filter(|check| !check.ok()).count() as f64
    }

    /// The first of the cheapest, where a near tie does not turn on rounding.
    pub fn best(trials: impl Iterator<Item = Self>) -> Option<Self> {
        let costed = trials.map(|trial| (trial.cost(), trial));
        costed.reduce(|best, next| if next.0 < best.0 - 0.05 { next } else { best }).map(|(_, trial)| trial)
    }
}

impl Job<'_> {
    pub fn bay(&self, index: usize) -> &Bay {
        &self.envelope.bays[index]
    }

    /// The bars, and the checks of their anchorage.
    pub fn reinforce(&self, side: Side) -> (Vec<BarGroup>, Vec<Check>) {
        let demands = self.demands(side);
        let mut sizes = self.sizes(side);
        // The through bars are at least the thinnest allowed, and heavier ones only pay up to the peak's own steel.
        let peak = demands.iter().map(|demand| self.rough_area(demand)).fold(Area::ZERO, Area::max);
        sizes.truncate(1 + sizes.iter().take_while(|bar| 2.0 * bar.area() < peak).count());
        let trial = |bar: Rebar| {
            let lanes = self.lanes(side, bar);
            let mut trial = extras::add(self, side, &lanes, &demands);
            ends::anchor(self, side, &lanes, &demands, &mut trial);
            trial
        };
        let best = Trial::best(sizes.into_iter().map(trial)).unwrap_or_default();
        (best.groups, best.checks)
    }

    /// Thinnest first; never empty.
    pub fn sizes(&self, side: Side) -> Vec<Rebar> {
        let criteria = &self.member.criteria.beams;
        let mut sizes = criteria.diameters.clone();
        sizes.sort();
        sizes.dedup();
        let twists = self.envelope.points.iter().any(|point| point.torsion > Moment::ZERO);
        // A tube's corner bars are at least φ10 (18.3.4).
        let thinnest = Rebar::from_mm(10.0)
            .filter(|_| twists)
            .max((side == Side::Bottom).then_some(criteria.least_bottom_diameter));
        let fit = |bar: &Rebar| Some(*bar) >= thinnest && *bar >= self.stirrup && bar.steel() == Steel::Ca50;
        let fitting: Vec<Rebar> = sizes.iter().copied().filter(fit).collect();
        if fitting.is_empty() { Rebar::all().filter(fit).take(1).collect() } else { fitting }
    }

    fn rough_area(&self, demand: &Demand) -> Area {
        let arm = 0.8 * self.member.nominal_depth(self.bay(demand.point.bay), self.stirrup);
        (demand.moment / arm / Steel::Ca50.fyd()).max(demand.least)
    }

    /// Inside a support, only a moment that really acts there counts, and none at the beam's two ends.
    pub fn demands(&self, side: Side) -> Vec<Demand> {
        /// Of a peak: the least steel is kept while the moment is above this share.
        const NEAR_PEAK: f64 = 0.8;
        let (bays, which) = (&self.envelope.bays, side as usize);
        let points = self.envelope.within([bays[0].clear[0], bays[bays.len() - 1].clear[1]]);
        let demand = |point: &Sample| {
            // The shift carries a cantilever's moment into the cover at its tip, where there is nothing left to hold.
            let is_covered = self.limit(0, 0) <= point.at && point.at <= self.limit(bays.len() - 1, 1);
            let acts = point.is_clear && is_covered || point.moment[which] > Moment::ZERO && !point.is_clear;
            Demand {
                point: *point,
                moment: if acts { point.shifted[which] } else { Moment::ZERO },
                least: Area::ZERO,
                is_peak: false,
            }
        };
        let mut demands: Vec<Demand> = points.iter().map(demand).collect();
        let least: Vec<Area> = (0..bays.len()).map(|bay| self.least_steel(side, bay)).collect();
        for hump in demands.chunk_by_mut(|one, next| self.hump(side, &one.point) == self.hump(side, &next.point)) {
            let peak = hump.iter().map(|demand| demand.point.moment[which]).fold(Moment::ZERO, Moment::max);
            for demand in
                hump.iter_mut().filter(|demand| peak > Moment::ZERO && demand.point.moment[which] >= NEAR_PEAK * peak)
            {
                demand.least = least[demand.point.bay];
                demand.is_peak = demand.point.moment[which] == peak;
            }
        }
        demands
    }

    /// Sagging is reported bay by bay, and hogging support by support.
    pub fn hump(&self, side: Side, point: &Sample) -> usize {
        let bay = self.bay(point.bay);
        let nearer = usize::from(point.at > bay.middle());
        if side == Side::Bottom { point.bay } else { bay.supports[nearer].or(bay.supports[1 - nearer]).unwrap_or(0) }
    }

    pub fn least_steel(&self, side: Side, bay: usize) -> Area {
        let (bay, concrete) = (self.bay(bay), self.member.concrete);
        nbr::least_tension_steel(
            bay.section_for(side),
            concrete,
            Steel::Ca50,
            self.member.nominal_depth(bay, self.stirrup),
        )
    }

    fn lanes(&self, side: Side, bar: Rebar) -> Vec<Lane> {
        let alike = |one: &Bay, next: &Bay| {
            (one.face(side) - next.face(side)).abs() < mm(1.0) && one.section.web == next.section.web
        };
        let mut first = 0;
        let lane = |bays: &[Bay]| {
            let range = first..first + bays.len();
            first = range.end;
            let count = range.clone().map(|bay| stirrups::legs(self.member, bay, self.stirrup)).max().unwrap_or(2);
            let level = bays[0].face(side) + (self.inset() + bar.diameter() / 2.0) * side.inward();
            let places = self.slots(&bays[0], bar, count).map(|offset| [offset, level]).collect();
            let stretch = [self.limit(range.start, 0), self.limit(range.end - 1, 1)];
            let bars = BarGroup {
                rebar: bar,
                purpose: Purpose::Through,
                side,
                stretch,
                legs: [Length::ZERO; 2],
                layer: 1,
                places,
            };
            let beyond = [self.beyond(side, range.start, 0, level), self.beyond(side, range.end - 1, 1, level)];
            Lane { bays: range, bars, beyond }
        };
        self.envelope.bays.chunk_by(alike).map(lane).collect()
    }

    pub fn is_beam_end(&self, bay: usize, end: usize) -> bool {
        bay == end * (self.envelope.bays.len() - 1)
    }

    /// The farthest that bars of this bay can run past one of its ends.
    pub fn limit(&self, bay: usize, end: usize) -> Length {
        let concrete = match self.is_beam_end(bay, end) {
            true => self.member.ends[end].limit,
            false => self.bay(bay + 2 * end - 1).clear[1 - end],
        };
        concrete - self.member.cover * [-1.0, 1.0][end]
    }

    /// See [`Lane::beyond`]. Where sagging crosses a step in the soffit, the bars on either side do not carry it.
    pub fn beyond(&self, side: Side, bay: usize, end: usize, level: Length) -> Length {
        if self.is_seated(side, bay, end) {
            nbr::STOCK_LENGTH
        } else if self.is_beam_end(bay, end) {
            self.longest_leg(side, bay, level)
        } else {
            Length::ZERO
        }
    }

    /// Whether bottom bars that end here rest in a support, under the rules of 18.3.2.4.
    pub fn is_seated(&self, side: Side, bay: usize, end: usize) -> bool {
        side == Side::Bottom
            && self.member.support(bay, end).is_some_and(|on| self.is_beam_end(bay, end) || !self.sags_at(on))
    }

    pub fn sags_at(&self, support: &crate::analysis::BeamSupport) -> bool {
        self.envelope.within([support.at; 2]).iter().any(|point| point.moment[1] > Moment::ZERO)
    }

    pub fn longest_leg(&self, side: Side, bay: usize, level: Length) -> Length {
        (self.bay(bay).depth(side, level) - self.member.cover).round_down(cm(1.0)).max(cm(1.0))
    }

    /// From a face to the inside of the stirrups.
    pub fn inset(&self) -> Length {
        self.member.cover + self.stirrup.diameter()
    }

    /// The offsets of `count` bars spread across a bay's stirrups.
    pub fn slots(&self, bay: &Bay, bar: Rebar, count: usize) -> impl Iterator<Item = Length> + use<> {
        let half = (bay.section.web / 2.0 - self.inset() - bar.diameter() / 2.0).max(Length::ZERO);
        (0..count).map(move |slot| half * (2.0 * slot as f64 / (count - 1).max(1) as f64 - 1.0))
    }

    /// lb, in the worst bond that the group meets in this bay.
    pub fn anchorage(&self, group: &BarGroup, bay: usize) -> Length {
        nbr::basic_anchorage(group.rebar, self.member.concrete, self.bond(group, bay))
    }

    pub fn bond(&self, group: &BarGroup, bay: usize) -> Bond {
        let bay = self.bay(bay);
        Bond::of_level_bar(group.level() - bay.face(Side::Bottom), bay.section.height)
    }

    /// A group as steel in a bay, `share` of it at work.
    pub fn steel(&self, side: Side, bay: usize, group: &BarGroup, share: f64) -> SteelAt {
        SteelAt { area: group.area() * share, depth: self.bay(bay).depth(side, group.level()) }
    }

    pub fn resistance(&self, side: Side, bay: usize, layers: &[SteelAt]) -> Resistance {
        if layers.iter().all(|layer| layer.area <= Area::ZERO) {
            return Resistance { moment: Moment::ZERO, neutral_axis: Length::ZERO };
        }
        nbr::resistance(self.bay(bay).section_for(side), self.member.concrete, Steel::Ca50, layers)
    }
}
