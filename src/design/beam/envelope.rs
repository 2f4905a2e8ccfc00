//! The design forces along a beam, and the moments shifted by al.

use super::member::Member;
use super::{Bay, Side};
use crate::nbr::{self, Actions, GAMMA_F, Rebar, Section, Steel, Tube, Web};
use crate::units::*;

/// Less than this is rounding, not a moment.
pub const TRIFLING: Moment = knm(0.05);

pub struct Envelope {
    /// In order.
    pub points: Vec<Sample>,
    /// The member's bays, with the flange left out where it would only raise the least steel.
    pub bays: Vec<Bay>,
    /// For each bay.
    pub shifts: Vec<Length>,
}

/// Pairs are by `Side`: hogging, then sagging.
#[derive(Clone, Copy)]
pub struct Sample {
    pub at: Length,
    pub bay: usize,
    pub is_clear: bool,
    pub moment: [Moment; 2],
    pub shifted: [Moment; 2],
    pub shear: Force,
    pub torsion: Moment,
    /// What torsion asks of the top bars, and of the bottom ones.
    pub chord: Area,
    pub service: Actions<Moment>,
}

impl Member<'_> {
    pub fn web(&self, bay: &Bay, depth: Length) -> Web {
        Web { concrete: self.concrete, width: bay.section.web, depth, truss: self.criteria.beams.truss() }
    }

    /// With one layer of middling bars: the greatest that d can be, near enough.
    pub fn nominal_depth(&self, bay: &Bay, stirrup: Rebar) -> Length {
        (bay.section.height - self.cover - stirrup.diameter() - mm(3.0)).max(cm(2.0))
    }

    pub fn tube(&self, bay: &Bay, stirrup: Rebar) -> Tube {
        Tube::new(bay.section.web, bay.section.height, self.cover + stirrup.diameter() + mm(8.0))
    }
}

impl Envelope {
    pub fn new(member: &Member, stirrup: Rebar) -> Self {
        let mut points: Vec<Sample> = Vec::with_capacity(member.forces.stations.len());
        for station in &member.forces.stations {
            // Of two stations on a support's axis, the second belongs to the next bay, whose section may be the weaker.
            let is_second = points.last().is_some_and(|last| last.at == station.at);
            let index = member.bay_at(station.at + if is_second { mm(0.1) } else { Length::ZERO });
            let (bay, slack) = (&member.bays[index], mm(0.1));
            let significant = |moment: Moment| if moment > TRIFLING { GAMMA_F * moment } else { Moment::ZERO };
            let (torsion, tube) = (significant(station.torsion), member.tube(bay, stirrup));
            points.push(Sample {
                at: station.at,
                bay: index,
                is_clear: bay.clear[0] - slack <= station.at && station.at <= bay.clear[1] + slack,
                moment: [-station.moment[0], station.moment[1]].map(significant),
                shifted: [Moment::ZERO; 2],
                shear: GAMMA_F * station.shear[0].abs().max(station.shear[1].abs()),
                torsion,
                chord: tube.steel_for(torsion, member.concrete, member.criteria.beams.truss())[1] * tube.width,
                service: station.service_moment,
            });
        }
        let mut envelope = Self { points, bays: member.bays.clone(), shifts: Vec::new() };
        for (index, bay) in member.bays.iter().enumerate() {
            let depth = member.nominal_depth(bay, stirrup);
            let shear = envelope.clear(index).map(|point| point.shear).fold(Force::ZERO, Force::max);
            let sagging =
                envelope.clear(index).map(|point| point.moment[Side::Bottom as usize]).fold(Moment::ZERO, Moment::max);
            envelope.shifts.push(member.web(bay, depth).shift(shear));
            let least = nbr::least_tension_steel(bay.section, member.concrete, Steel::Ca50, depth);
            if sagging < least * Steel::Ca50.fyd() * (0.9 * depth) {
                envelope.bays[index].section = Section::rectangle(bay.section.web, bay.section.height);
            }
        }
        for index in 0..envelope.points.len() {
            let point = envelope.points[index];
            let twist = point.chord * Steel::Ca50.fyd() * member.nominal_depth(&member.bays[point.bay], stirrup);
            envelope.points[index].shifted = [0, 1].map(|side| envelope.greatest_near(&point, side) + twist);
        }
        envelope
    }

    pub fn within(&self, [from, to]: [Length; 2]) -> &[Sample] {
        let first = self.points.partition_point(|point| point.at < from - mm(0.1));
        &self.points[first..self.points.partition_point(|point| point.at <= to + mm(0.1)).max(first)]
    }

    /// Between a bay's faces.
    pub fn clear(&self, bay: usize) -> impl DoubleEndedIterator<Item = &Sample> + Clone {
        self.within(self.bays[bay].clear).iter()
    }

    fn greatest_near(&self, point: &Sample, side: usize) -> Moment {
        let ends = [point.at - self.shifts[point.bay], point.at + self.shifts[point.bay]];
        let between = |at: Length| {
            let after = self.points.partition_point(|point| point.at < at);
            let (one, other) = (self.points.get(after.checked_sub(1)?)?, self.points.get(after)?);
            Some(one.moment[side] + (other.moment[side] - one.moment[side]) * ((at - one.at) / (other.at - one.at)))
        };
        let inside = self.within(ends).iter().map(|point| point.moment[side]);
        inside.chain(ends.into_iter().filter_map(between)).fold(Moment::ZERO, Moment::max)
    }
}
