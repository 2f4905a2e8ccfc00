//! A slab with its forces, and what its moment field asks for at any point and in any direction.

use std::f64::consts::PI;

use super::Job;
use super::zones::greatest_in;
use crate::analysis::{Behaviour, Bending, Panel, PanelEdge, SlabForces};
use crate::geometry::{Point, Segment};
use crate::model::{Restraint, Slab, SlabKind};
use crate::nbr::{Actions, CONCRETE_WEIGHT, GAMMA_F, Steel, cantilever_factor, wood_armer};
use crate::units::*;

/// A boundary that turns by less than this many radians has no corner.
const STRAIGHT: f64 = 0.35;
/// A corner within this many radians of a right angle is square.
const SQUARE: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Plate<'a> {
    pub index: usize,
    pub slab: &'a Slab,
    pub panel: &'a Panel,
    pub forces: &'a SlabForces,
    /// The slab's own, but for a trial of a thicker one.
    pub thickness: Length,
}

/// Where the edge `before` ends and the next begins.
#[derive(Clone, Copy)]
pub struct Corner {
    pub at: Point,
    pub before: usize,
    pub after: usize,
    /// In radians, to the left: negative at a re-entrant corner.
    pub turn: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tension {
    Bottom,
    Top,
}

impl<'a> Plate<'a> {
    pub fn new(index: usize, slab: &'a Slab, panel: &'a Panel, forces: &'a SlabForces) -> Self {
        Self { index, slab, panel, forces, thickness: slab.thickness }
    }

    pub fn is_designed(&self) -> bool {
        self.slab.kind == SlabKind::Solid && !self.forces.stations.is_empty()
    }

    /// Whether it was solved with the whole floor.
    pub fn is_in_floor(&self) -> bool {
        self.forces.in_floor.is_some()
    }

    /// Whether a place is in the slab or on its boundary, and so not in a support.
    pub fn holds(&self, at: Point) -> bool {
        self.slab.clear.distance(at) < 0.5
    }

    /// About the design moment that this `share` of ρmin resists on top.
    pub fn least_top(&self, job: &Job, share: f64) -> MomentPerWidth {
        const LEAST_RATIO: f64 = 0.0015;
        let lever = 0.9 * (self.thickness - job.floor.materials.slab_top_cover.value - cm(1.0));
        (share * LEAST_RATIO * (self.thickness * metres(1.0)) * Steel::Ca50.fyd() * lever).per(metres(1.0))
    }

    /// What top bars across the part of an edge beside `line` must carry.
    pub fn hogging_on(&self, edge: usize, line: Segment) -> Actions<MomentPerWidth> {
        let (whole, own) = (self.forces.edges[edge].balanced, self.panel.edges[edge].line);
        let Some(in_floor) = self.forces.in_floor.as_ref().filter(|_| whole.total() > MomentPerWidth::ZERO) else {
            return self.weighed(whole);
        };
        let [one, other] = [line.start, line.end].map(|end| own.along(end));
        let share = greatest_in(&in_floor.hogging[edge], [one.min(other), one.max(other)]) / whole.total();
        self.weighed(whole.map(|part| part * share))
    }

    pub fn is_cantilever(&self) -> bool {
        self.panel.behaviour == Behaviour::Cantilever
    }

    /// Whether the slab hangs from this edge.
    pub fn is_root(&self, edge: &PanelEdge) -> bool {
        self.is_cantilever() && matches!(edge.restraint, Restraint::Fixed | Restraint::Both)
    }

    /// Four square sides on supports under a uniform load: its bars follow its principal moments where they peak.
    pub fn is_ordinary(&self) -> bool {
        let loads = &self.slab.loads;
        !self.is_in_floor()
            && self.corners().count() == 4
            && self.corners().all(|corner| (corner.turn - PI / 2.0).abs() < SQUARE)
            && self.panel.edges.iter().all(|edge| edge.restraint != Restraint::Free)
            && self.panel.region.holes.is_empty()
            && loads.lines.is_empty()
            && loads.points.is_empty()
    }

    /// lx in cm.
    pub fn span(&self) -> f64 {
        self.panel.short_span.cm()
    }

    pub fn added_weight(&self) -> Stress {
        CONCRETE_WEIGHT * (self.thickness - self.slab.thickness)
    }

    /// What a trial's added weight does to the effects of each load. It overstates those of walls and tip loads.
    pub fn gain(&self) -> Actions<f64> {
        Actions { dead: 1.0 + self.added_weight() / self.slab.uniform_load().dead, live: 1.0 }
    }

    pub fn weighed(&self, moment: Actions<MomentPerWidth>) -> Actions<MomentPerWidth> {
        Actions { dead: moment.dead * self.gain().dead, ..moment }
    }

    /// From an effect of dead and live load together to its design value: γf, γn and a trial's added weight.
    pub fn design_factor(&self) -> f64 {
        self.safety() * (1.0 + self.added_weight() / self.slab.uniform_load().total())
    }

    /// γf γn.
    pub fn safety(&self) -> f64 {
        GAMMA_F * if self.is_cantilever() { cantilever_factor(self.thickness) } else { 1.0 }
    }

    pub fn corners(&self) -> impl Iterator<Item = Corner> + '_ {
        let edges = &self.panel.edges;
        let corner = |before: usize| {
            let after = (before + 1) % edges.len();
            let [from, to] = [before, after].map(|edge| edges[edge].line.direction());
            Corner { at: edges[after].line.start, before, after, turn: from.cross(to).atan2(from.dot(to)) }
        };
        (0..edges.len()).map(corner).filter(|corner| corner.turn.abs() > STRAIGHT)
    }

    /// For each station, whether plate theory's moments there can be designed for. Beside a re-entrant or obtuse
    /// corner they grow without bound as the mesh is refined, and local bars take their mean instead.
    pub fn regular_stations(&self) -> Vec<bool> {
        let radius = (2.0 * self.slab.thickness.cm()).max(self.span() / 10.0);
        let wide = self.corners().filter(|corner| corner.turn < PI / 2.0 - SQUARE).map(|corner| corner.at);
        let sharp = self.panel.region.rings().flat_map(|ring| {
            let turn = |at: usize| {
                let [before, here, after] = [ring.len() - 1, 0, 1].map(|step| ring[(at + step) % ring.len()]);
                (here - before).unit().cross((after - here).unit())
            };
            (0..ring.len()).filter(move |&at| turn(at) < -STRAIGHT).map(|at| ring[at])
        });
        let singular: Vec<Point> = wide.chain(sharp).collect();
        let stations = self.forces.stations.iter();
        stations
            .map(|station| {
                !self.forces.is_by_joint(station.at) && singular.iter().all(|at| at.distance(station.at) > radius)
            })
            .collect()
    }

    /// For each station, the design moment of bars along `direction` that have others square to them.
    pub fn wood_armer(&self, direction: Point, face: Tension) -> Vec<MomentPerWidth> {
        let sign = if face == Tension::Bottom { 1.0 } else { -1.0 };
        self.envelope(direction, |moments| wood_armer(sign * moments.first, sign * moments.second, moments.twist)[0])
    }

    /// For each station, the worst design value over the cases of something read from the moments along `direction`.
    pub fn envelope(&self, direction: Point, read: impl Fn(Bending) -> MomentPerWidth) -> Vec<MomentPerWidth> {
        let turned = |moments: Bending| moments.turned(self.panel.directions[0], direction);
        let factor = self.design_factor();
        let worst = |station: usize| {
            self.forces.cases.iter().map(|case| read(turned(case[station]))).reduce(MomentPerWidth::max)
        };
        (0..self.forces.stations.len()).map(|station| factor * worst(station).unwrap_or_default()).collect()
    }

    /// The value between stations, weighted steeply towards the nearest.
    pub fn value_at(&self, values: &[MomentPerWidth], at: Point) -> MomentPerWidth {
        let (mut sum, mut weights) = (MomentPerWidth::ZERO, 0.0);
        for (station, &value) in self.forces.stations.iter().zip(values) {
            let offset = station.at - at;
            let weight = (offset.dot(offset) + 1.0).powi(-3);
            sum += value * weight;
            weights += weight;
        }
        sum / weights
    }

    pub fn mean_along(&self, values: &[MomentPerWidth], cut: Segment) -> MomentPerWidth {
        const SAMPLES: usize = 5;
        let sample =
            |index: usize| self.value_at(values, cut.start.lerp(cut.end, (index as f64 + 0.5) / SAMPLES as f64));
        (0..SAMPLES).map(sample).sum::<MomentPerWidth>() / SAMPLES as f64
    }

    /// How far from `from`, along `heading`, the `hogging` stays above `small`; at most to the panel's boundary.
    /// Slight hogging that has stopped falling belongs to another edge.
    pub fn hogging_extent(
        &self,
        hogging: &[MomentPerWidth],
        from: Point,
        heading: Point,
        [small, slight]: [MomentPerWidth; 2],
    ) -> f64 {
        const STILL_FALLING: f64 = 0.85;
        let (step, depth) = (self.span() / 12.0, self.depth_from(from, heading));
        let (mut distance, mut last) = (0.0, self.value_at(hogging, from));
        while last > small && distance < depth {
            let next = self.value_at(hogging, from + heading * (distance + step));
            if next < slight && next > STILL_FALLING * last {
                break;
            }
            distance += if next > small { step } else { step * ((last - small) / (last - next)) };
            last = next;
        }
        distance.min(depth)
    }

    /// From a point on or in the panel to its boundary, in cm, with openings ignored.
    pub fn depth_from(&self, from: Point, heading: Point) -> f64 {
        let ray = Segment::new(from, from + heading);
        let leaving = self.panel.edges.iter().filter(|edge| heading.cross(edge.line.direction()) > 0.0);
        let crossings = leaving.filter_map(|edge| {
            let at = ray.line_crossing(edge.line)?;
            (edge.line.distance(at) < 1e-3 && ray.along(at) > 0.0).then(|| ray.along(at))
        });
        crossings.reduce(f64::min).unwrap_or(0.0)
    }
}
