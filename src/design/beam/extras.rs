//! Extra bars over each stretch that the through bars cannot carry, cut off by 18.3.2.3.1.

use std::ops::Range;

use super::face::{Demand, FAILING, Job, Lane, Trial};
use super::{BarGroup, Purpose, Side};
use crate::nbr::{self, BarEnd, Rebar, Steel, SteelAt};
use crate::units::*;

const MOST_LAYERS: usize = 4;

/// A stretch that needs extra bars.
struct Zone<'a> {
    job: &'a Job<'a>,
    side: Side,
    lanes: &'a [Lane],
    demands: &'a [Demand],
    /// The bays that its bars may enter.
    bays: Range<usize>,
}

/// The through bars, and extras wherever they are needed.
pub fn add(job: &Job, side: Side, lanes: &[Lane], demands: &[Demand]) -> Trial {
    let through = lanes[0].bars.rebar;
    let mut trial = Trial { groups: lanes.iter().map(|lane| lane.bars.clone()).collect(), ..Trial::default() };
    let crowded = lanes.iter().filter(|lane| room(job, side, lane.bays.start, through) < lane.bars.places.len());
    trial.penalty += FAILING * crowded.count() as f64;
    let thicker: Vec<Rebar> = job.sizes(side).into_iter().filter(|&bar| bar >= through).take(3).collect();
    let margin = job.anchorage(&lanes[0].bars, 0) * (thicker[thicker.len() - 1].diameter() / through.diameter());
    for range in shortfalls(job, side, lanes, demands) {
        let demands = &demands[range];
        let [first, last] = [demands[0].point.at - margin, demands[demands.len() - 1].point.at + margin]
            .map(|at| job.member.bay_at(at));
        let zone = Zone { job, side, lanes, demands, bays: first..last + 1 };
        let best = zone.best(&thicker);
        trial.penalty += best.penalty;
        trial.groups.extend(best.groups);
    }
    trial
}

fn lane_of(lanes: &[Lane], bay: usize) -> &Lane {
    &lanes[lanes.partition_point(|lane| lane.bays.end <= bay)]
}

/// The share of a group's strength that it can reach at `at`, with this much anchorage past its ends.
pub fn developed(job: &Job, group: &BarGroup, beyond: [Length; 2], demand: &Demand) -> f64 {
    share_at(group, beyond, job.anchorage(group, demand.point.bay), demand.point.at)
}

fn share_at(group: &BarGroup, beyond: [Length; 2], anchorage: Length, at: Length) -> f64 {
    let embedded = (at - group.stretch[0] + beyond[0]).min(group.stretch[1] - at + beyond[1]);
    match group.covers(at) {
        true if embedded >= anchorage => 1.0,
        true => embedded / anchorage,
        false => 0.0,
    }
}

/// Runs of demands, joined where their bars would otherwise meet.
fn shortfalls(job: &Job, side: Side, lanes: &[Lane], demands: &[Demand]) -> Vec<Range<usize>> {
    let capacity = |bay: usize| job.carried(side, bay, &[job.steel(side, bay, &lane_of(lanes, bay).bars, 1.0)]);
    let capacities: Vec<Moment> = (0..job.envelope.bays.len()).map(capacity).collect();
    let mut zones: Vec<Range<usize>> = Vec::new();
    for (index, demand) in demands.iter().enumerate() {
        let (bay, lane) = (demand.point.bay, lane_of(lanes, demand.point.bay));
        let is_short = demand.moment > capacities[bay] * developed(job, &lane.bars, lane.beyond, demand)
            || demand.least > lane.bars.area()
            || demand.is_peak && job.cracks(side, demand, &[&lane.bars]);
        match zones.last_mut() {
            _ if !is_short => {}
            Some(last) if demand.point.at - demands[last.end - 1].point.at < 3.0 * job.anchorage(&lane.bars, bay) => {
                last.end = index + 1
            }
            _ => zones.push(index..index + 1),
        }
    }
    zones
}

/// How many bars fit in a layer, the top ones leaving a gap for the vibrator.
pub fn room(job: &Job, side: Side, bay: usize, bar: Rebar) -> usize {
    let [gap, _] = nbr::clear_spacings(bar, job.member.floor.materials.aggregate_size);
    let width = job.bay(bay).section.web - 2.0 * job.inset();
    let fitting = |width: Length| ((width + gap) / (bar.diameter() + gap) + 1e-9).floor().max(0.0) as usize;
    let vibrator = (cm(job.member.criteria.beams.vibrator_gap) - gap).max(Length::ZERO);
    if side == Side::Top { fitting(width - vibrator).max(fitting(width).min(2)) } else { fitting(width) }
}

impl Job<'_> {
    /// The greatest moment that these layers carry within the limit on x/d.
    pub fn carried(&self, side: Side, bay: usize, layers: &[SteelAt]) -> Moment {
        let found = self.resistance(side, bay, layers);
        let height = self.bay(bay).section.height;
        let allowed = self.ductility_limit(side, bay) * tension_depth(layers, height);
        if found.neutral_axis <= allowed {
            return found.moment;
        }
        // With more steel than a ductile section can use, only the part that it can use is counted.
        let scaled = |share: f64| {
            layers
                .iter()
                .map(|layer| SteelAt { area: layer.area * if layer.depth > allowed { share } else { 1.0 }, ..*layer })
                .collect::<Vec<_>>()
        };
        let (mut low, mut high) = (0.0, 1.0);
        for _ in 0..12 {
            let middle = (low + high) / 2.0;
            *(if self.resistance(side, bay, &scaled(middle)).neutral_axis > allowed { &mut high } else { &mut low }) =
                middle;
        }
        self.resistance(side, bay, &scaled(low)).moment
    }

    pub fn ductility_limit(&self, side: Side, bay: usize) -> f64 {
        let supports = (0..2).filter_map(|end| self.member.support(bay, end)).filter(|_| side == Side::Top);
        nbr::redistributed_ductility_limit(
            self.member.concrete,
            supports.map(|on| on.redistribution).fold(1.0, f64::min),
        )
    }

    fn cracks(&self, side: Side, demand: &Demand, groups: &[&BarGroup]) -> bool {
        self.crack(side, &demand.point, groups).width
            > self.member.floor.materials.exposure.value.greatest_crack_width()
    }
}

/// d: to the centre of the layers in the far half of a section.
pub fn tension_depth(layers: &[SteelAt], height: Length) -> Length {
    let deepest = layers.iter().map(|layer| layer.depth).fold(Length::ZERO, Length::max);
    let pulling = || layers.iter().filter(|layer| layer.depth >= deepest.min(height) / 2.0);
    let area: Area = pulling().map(|layer| layer.area).sum();
    if area > Area::ZERO { pulling().map(|layer| layer.area * layer.depth).sum::<Volume>() / area } else { deepest }
}

impl Zone<'_> {
    /// The lightest of these sizes, with compression steel only if none will do alone.
    fn best(&self, sizes: &[Rebar]) -> Trial {
        let with = |pressed: &[Option<BarGroup>]| {
            Trial::best(sizes.iter().map(|&bar| self.with(bar, pressed))).unwrap_or_default()
        };
        let alone = with(&[None]);
        if alone.penalty < FAILING {
            return alone;
        }
        with(&std::iter::once(None).chain(self.compression_options().map(Some)).collect::<Vec<_>>())
    }

    /// Fewer bars than this cannot do, even with the whole height for a lever arm.
    fn fewest(&self, bar: Rebar) -> usize {
        let lacking = |demand: &Demand| {
            let bay = demand.point.bay;
            demand.moment / self.job.bay(bay).section.height / Steel::Ca50.fyd() - lane_of(self.lanes, bay).bars.area()
        };
        (self.demands.iter().map(lacking).fold(Area::ZERO, Area::max) / bar.area()).ceil().max(1.0) as usize
    }

    /// The fewest bars of this size that will do, with the first of these compression steels that lets them.
    fn with(&self, bar: Rebar, compression: &[Option<BarGroup>]) -> Trial {
        let fitting = (1..=self.fewest(bar)).rev().find(|&count| self.arranged(bar, count).is_some()).unwrap_or(1);
        let mut best: Option<(f64, Vec<BarGroup>)> = None;
        for pressed in compression {
            let mut last = f64::INFINITY;
            for groups in (fitting..).map_while(|count| self.arranged(bar, count)) {
                let usage = self.usage(&groups, pressed.as_ref());
                let all = || groups.iter().cloned().chain(pressed.clone()).collect();
                if usage <= 1.0 && self.is_enough(&groups) {
                    return Trial { groups: self.cut_off(all()), ..Trial::default() };
                }
                if best.as_ref().is_none_or(|(least, _)| usage < *least) {
                    best = Some((usage, all()));
                }
                if usage > 1.0 && usage >= last {
                    break;
                }
                last = usage;
            }
        }
        let (usage, groups) = best.unwrap_or((10.0, Vec::new()));
        Trial { groups: self.cut_off(groups), penalty: FAILING * (1.0 + usage.min(10.0)), ..Trial::default() }
    }

    fn narrowest(&self) -> usize {
        let webs = self.bays.clone().map(|bay| (bay, self.job.bay(bay).section.web));
        webs.min_by(|one, other| one.1.total_cmp(&other.1)).map_or(self.bays.start, |(bay, _)| bay)
    }

    /// The level of the face that is innermost over the zone's bays.
    fn face(&self, side: Side) -> Length {
        let inward = self.bays.clone().map(|bay| self.job.bay(bay).face(side) * side.inward());
        inward.reduce(Length::max).unwrap_or_default() * side.inward()
    }

    fn group(&self, bar: Rebar, side: Side, layer: usize, depth: Length, offsets: Vec<Length>) -> BarGroup {
        let level = self.face(side) + depth * side.inward();
        let stretch = [self.job.limit(self.bays.start, 0), self.job.limit(self.bays.end - 1, 1)];
        let purpose = if side == self.side { Purpose::Extra } else { Purpose::Compression };
        let places = offsets.into_iter().map(|offset| [offset, level]).collect();
        BarGroup { rebar: bar, purpose, side, stretch, legs: [Length::ZERO; 2], layer, places }
    }

    /// `count` bars, beside the through bars and then in layers inside them; `None` when they do not fit.
    fn arranged(&self, bar: Rebar, count: usize) -> Option<Vec<BarGroup>> {
        let (job, narrowest) = (self.job, self.narrowest());
        let lane = lane_of(self.lanes, self.bays.start);
        let fitting = room(job, self.side, narrowest, bar);
        // Across a step there is no one first layer to share, and a wide beam's is taken by its stirrups' bars.
        let shares = lane.bays.end >= self.bays.end && lane.bars.places.len() == 2;
        let [gap, between] = nbr::clear_spacings(bar, job.member.floor.materials.aggregate_size);
        let (mut groups, mut left) = (Vec::new(), count);
        for layer in 1..=MOST_LAYERS {
            let taken = if layer == 1 { 2 } else { 0 };
            let here = if layer > 1 || shares { left.min(fitting.saturating_sub(taken)) } else { 0 };
            if here > 0 {
                let depth = job.inset() + bar.diameter() / 2.0 + (bar.diameter() + between) * (layer - 1) as f64;
                let offsets = self.offsets(narrowest, bar, here + taken, gap).into_iter().skip(taken).collect();
                groups.push(self.group(bar, self.side, layer, depth, offsets));
            }
            left -= here;
        }
        let is_shallow = |group: &BarGroup| {
            self.bays
                .clone()
                .any(|bay| job.bay(bay).depth(self.side, group.level()) < 0.6 * job.bay(bay).section.height)
        };
        (left == 0 && !groups.iter().skip(1).any(is_shallow)).then_some(groups)
    }

    /// Corners first. Top bars close up towards the sides, which leaves the vibrator the middle.
    fn offsets(&self, bay: usize, bar: Rebar, count: usize, gap: Length) -> Vec<Length> {
        let even: Vec<Length> = self.job.slots(self.job.bay(bay), bar, count).collect();
        let from_side = |index: usize| match (self.side, index % 2) {
            (Side::Top, 0) => even[0] + (bar.diameter() + gap) * (index / 2) as f64,
            (Side::Top, _) => -even[0] - (bar.diameter() + gap) * (index / 2) as f64,
            (Side::Bottom, 0) => even[index / 2],
            (Side::Bottom, _) => even[count - 1 - index / 2],
        };
        (0..count).map(from_side).collect()
    }

    /// A layer inside the other face's through bars, lightest first.
    fn compression_options(&self) -> impl Iterator<Item = BarGroup> {
        const THROUGH_BARS: Length = cm(1.6);
        let (job, side, narrowest) = (self.job, self.side.opposite(), self.narrowest());
        job.sizes(side).into_iter().filter(|bar| bar.diameter_mm() >= 10.0).filter_map(move |bar| {
            let count = room(job, side, narrowest, bar).min(4);
            let depth = job.inset()
                + THROUGH_BARS
                + nbr::clear_spacings(bar, job.member.floor.materials.aggregate_size)[1]
                + bar.diameter() / 2.0;
            (count >= 2).then(|| self.group(bar, side, 2, depth, job.slots(job.bay(narrowest), bar, count).collect()))
        })
    }

    /// What each group gives in a bay, the through bars first, when all work together.
    fn moments(&self, bay: usize, groups: &[BarGroup], pressed: Option<&BarGroup>) -> Vec<Moment> {
        let pulling = || std::iter::once(&lane_of(self.lanes, bay).bars).chain(groups);
        let layers: Vec<SteelAt> =
            pulling().chain(pressed).map(|group| self.job.steel(self.side, bay, group, 1.0)).collect();
        let total = self.job.carried(self.side, bay, &layers);
        let (tension, height) = (&layers[..=groups.len()], self.job.bay(bay).section.height);
        let area: Area = tension.iter().map(|layer| layer.area).sum();
        // The compression acts this far below the face, so each layer's arm is its depth less that.
        let centre = tension_depth(tension, height) - total / (area * Steel::Ca50.fyd());
        let weight = |layer: &SteelAt| layer.area * (layer.depth - centre).max(mm(1.0));
        let weights: Volume = tension.iter().map(weight).sum();
        tension.iter().map(|layer| total * (weight(layer) / weights)).collect()
    }

    /// Calls `visit` with each demand and the most that each group, through bars first, can give there.
    fn each_demand(
        &self,
        groups: &[BarGroup],
        pressed: Option<&BarGroup>,
        mut visit: impl FnMut(&Demand, &[Moment], &[f64]),
    ) {
        let (job, last) = (self.job, self.bays.end - 1);
        let past = |group: &BarGroup, bay: usize, end: usize| match job.is_beam_end(bay, end) {
            true => job.beyond(self.side, bay, end, group.level()),
            false => Length::ZERO,
        };
        let beyond: Vec<[Length; 2]> =
            groups.iter().map(|group| [past(group, self.bays.start, 0), past(group, last, 1)]).collect();
        let mut shares = Vec::with_capacity(groups.len() + 1);
        for in_bay in self.demands.chunk_by(|one, next| one.point.bay == next.point.bay) {
            let (moments, lane) =
                (self.moments(in_bay[0].point.bay, groups, pressed), lane_of(self.lanes, in_bay[0].point.bay));
            let all = std::iter::once((&lane.bars, lane.beyond)).chain(groups.iter().zip(beyond.iter().copied()));
            let all: Vec<_> =
                all.map(|(group, beyond)| (group, beyond, job.anchorage(group, in_bay[0].point.bay))).collect();
            for demand in in_bay {
                shares.clear();
                shares.extend(
                    all.iter().map(|&(group, beyond, anchorage)| share_at(group, beyond, anchorage, demand.point.at)),
                );
                visit(demand, &moments, &shares);
            }
        }
    }

    /// The worst Md/MRd.
    fn usage(&self, groups: &[BarGroup], pressed: Option<&BarGroup>) -> f64 {
        let mut worst: f64 = 0.0;
        self.each_demand(groups, pressed, |demand, moments, shares| {
            let capacity: Moment = moments.iter().zip(shares).map(|(&moment, &share)| moment * share).sum();
            worst = worst.max(demand.moment / capacity.max(kncm(1.0)));
        });
        worst
    }

    /// For the least steel and for cracks, near the peaks.
    fn is_enough(&self, groups: &[BarGroup]) -> bool {
        self.demands.iter().filter(|demand| demand.least > Area::ZERO).all(|demand| {
            let through = Some(&lane_of(self.lanes, demand.point.bay).bars).filter(|bars| bars.covers(demand.point.at));
            let all: Vec<&BarGroup> = through.into_iter().chain(groups).collect();
            all.iter().map(|group| group.area()).sum::<Area>() >= demand.least
                && !(demand.is_peak && self.job.cracks(self.side, demand, &all))
        })
    }

    /// From each section a bar runs on by the share of lb that it is stressed there, and by 10φ where it is last needed.
    /// From where it is most stressed it runs a whole lb, or a bar that is barely needed would be a stub.
    fn cut_off(&self, mut groups: Vec<BarGroup>) -> Vec<BarGroup> {
        let job = self.job;
        let pressed = groups.pop_if(|group| group.purpose == Purpose::Compression);
        let mut reach = vec![[job.member.beam.length() * 2.0, -job.member.beam.length()]; groups.len()];
        let mut peaks: Vec<Option<(f64, Length, Length)>> = vec![None; groups.len()];
        self.each_demand(&groups, pressed.as_ref(), |demand, moments, shares| {
            let mut rest = demand.moment - moments[0] * shares[0];
            for (index, group) in groups.iter().enumerate() {
                let stressed = (rest / moments[index + 1]).min(1.0);
                rest -= moments[index + 1] * shares[index + 1];
                if stressed > 0.0 || demand.least > Area::ZERO {
                    let bond = job.bond(group, demand.point.bay);
                    let length =
                        nbr::needed_anchorage(group.rebar, job.member.concrete, bond, BarEnd::Straight, stressed);
                    let [from, to] = reach[index];
                    reach[index] = [from.min(demand.point.at - length), to.max(demand.point.at + length)];
                    if peaks[index].is_none_or(|(most, ..)| stressed > most) {
                        peaks[index] = Some((stressed, demand.point.at, job.anchorage(group, demand.point.bay)));
                    }
                }
            }
        });
        for ([from, to], peak) in reach.iter_mut().zip(peaks) {
            if let Some((_, at, length)) = peak {
                (*from, *to) = (from.min(at - length), to.max(at + length));
            }
        }
        // The demand may go on as far as the next station.
        const UNSEEN: Length = cm(5.0);
        for (group, [from, to]) in groups.iter_mut().zip(reach) {
            group.stretch = [(from - UNSEEN).max(group.stretch[0]), (to + UNSEEN).min(group.stretch[1])];
        }
        groups.retain(|group| group.stretch[1] > group.stretch[0]);
        groups.extend(pressed.map(|group| {
            let length = job.anchorage(&group, self.bays.start);
            let [from, to] =
                [self.demands[0].point.at - length, self.demands[self.demands.len() - 1].point.at + length];
            BarGroup { stretch: [from.max(group.stretch[0]), to.min(group.stretch[1])], ..group }
        }));
        groups
    }
}
