//! A beam, section by section, in kN and cm.

mod bending;
mod web;

use std::collections::BTreeMap;

use crate::analysis::{BeamForces, BeamStation};
use crate::check::Check;
use crate::design::{BarGroup, BeamSteel, Purpose, Side};
use crate::detail::{DetailedBeam, Mark, Marked};
use crate::model::{Beam, Floor};
use crate::nbr::{Concrete, GAMMA_F, Rebar};
use crate::outcome::DesignedFloor;
use crate::project::Criteria;
use crate::units::*;
use crate::wording::{Phrase, phrase};

/// How many bars of each mark and cut length the schedule gives each beam.
pub struct Schedule<'a>(BTreeMap<(&'a str, usize, Rebar, i64), usize>);

impl<'a> Schedule<'a> {
    pub fn new(marks: &'a [Mark]) -> Self {
        let mut counts = BTreeMap::new();
        for mark in marks {
            for run in mark.runs.iter().filter(|run| run.plan.is_none()) {
                for bar in &run.bars {
                    let key = (run.element.as_str(), mark.number, mark.rebar, bar.cut_length.cm().round() as i64);
                    *counts.entry(key).or_default() += 1;
                }
            }
        }
        Self(counts)
    }
}

struct Placed<'a> {
    floor: &'a Floor,
    beam: &'a Beam,
    forces: &'a BeamForces,
    steel: &'a BeamSteel,
    concrete: Concrete,
    /// Of the struts, for model II.
    angle: Option<f64>,
}

/// The concrete at some place, with levels above the floor's.
#[derive(Clone, Copy)]
struct Slice {
    width: f64,
    height: f64,
    top: f64,
}

pub fn checks(designed: &DesignedFloor, schedule: &Schedule, index: usize, criteria: &Criteria) -> Vec<Check> {
    let (Some(Some(detailed)), Some(Some(forces))) = (designed.beams.get(index), designed.frame.beams.get(index))
    else {
        return Vec::new();
    };
    let (floor, steel) = (&designed.floor, &detailed.steel);
    let angle = (criteria.beams.shear_model == 2).then(|| criteria.beams.strut_angle.to_radians());
    let placed =
        Placed { floor, beam: &floor.beams[index], forces, steel, concrete: floor.materials.concrete(), angle };
    let bending = [placed.bending(Side::Bottom), placed.bending(Side::Top), placed.anchorage()];
    bending.into_iter().chain(placed.web()).flatten().chain([placed.scheduled(detailed, schedule)]).collect()
}

impl Slice {
    /// Under the face that a moment stretching `side` compresses.
    fn depth(self, side: Side, level: Length) -> f64 {
        if side == Side::Bottom { self.top - level.cm() } else { level.cm() - (self.top - self.height) }
    }
}

/// Design values: the moment that stretches a face, the shear and the torsion.
fn moment(station: &BeamStation, side: Side) -> f64 {
    GAMMA_F * if side == Side::Bottom { station.moment[1].kncm() } else { -station.moment[0].kncm() }
}

fn shear(station: &BeamStation) -> f64 {
    GAMMA_F * station.shear[0].kn().abs().max(station.shear[1].kn().abs())
}

fn torsion(station: &BeamStation) -> f64 {
    if station.torsion.kncm() > NOISE / GAMMA_F { GAMMA_F * station.torsion.kncm() } else { 0.0 }
}

/// A design moment under this is the analysis's rounding.
const NOISE: f64 = 7.0;

impl Placed<'_> {
    fn check(&self, clause: &'static str, name: Phrase, unit: &'static str, at: f64) -> Check {
        Check::of(&self.beam.name, clause, name, unit).at(self.beam.point_at(cm(at), Length::ZERO))
    }

    fn stations(&self, from: f64, to: f64) -> &[BeamStation] {
        const SLACK: f64 = 0.01;
        let all = &self.forces.stations;
        let first = all.partition_point(|station| station.at.cm() < from - SLACK);
        &all[first..all.partition_point(|station| station.at.cm() <= to + SLACK).max(first)]
    }

    fn clear(&self, bay: usize) -> [f64; 2] {
        self.steel.bays[bay].clear.map(Length::cm)
    }

    /// Inside a support, and right beside one, the section is that of the bay.
    fn slice(&self, bay: usize, at: f64) -> Slice {
        let [from, to] = self.clear(bay);
        let margin = ((to - from) / 2.0).min(10.0);
        let piece = self.beam.pieces[self.beam.piece_at(cm(at.max(from + margin).min(to - margin))).0];
        Slice { width: piece.width.cm(), height: piece.height.cm(), top: piece.level.cm() }
    }

    /// The bars that pull on one face.
    fn main_bars(&self, side: Side) -> impl Iterator<Item = &BarGroup> + Clone {
        let groups = self.steel.groups.iter();
        groups.filter(move |group| group.side == side && matches!(group.purpose, Purpose::Through | Purpose::Extra))
    }

    /// d, to the centre of the bars of one face that pass a section.
    fn depth(&self, side: Side, bay: usize, at: f64) -> Option<f64> {
        let slice = self.slice(bay, at);
        let (mut area, mut lever) = (0.0, 0.0);
        for group in self.main_bars(side).filter(|group| (group.stretch[0].cm()..=group.stretch[1].cm()).contains(&at))
        {
            for place in &group.places {
                area += group.rebar.area().cm2();
                lever += group.rebar.area().cm2() * slice.depth(side, place[1]);
            }
        }
        (area > 0.0).then(|| lever / area)
    }

    /// Every bar that the sections count on must be in the schedule, and no shorter there.
    fn scheduled(&self, detailed: &DetailedBeam, schedule: &Schedule) -> Check {
        let mut drawn: BTreeMap<_, usize> = BTreeMap::new();
        let mut add = |rebar: Rebar, marked: &Marked, count: usize| {
            let key = (self.beam.name.as_str(), marked.mark, rebar, marked.bar.cut_length.cm().round() as i64);
            *drawn.entry(key).or_default() += count;
        };
        let mut short = 0;
        for (group, marked) in self.steel.groups.iter().zip(&detailed.groups) {
            let legs: Length = marked.bar.shape.legs.iter().map(|leg| leg.length).sum();
            let placed = group.stretch[1] - group.stretch[0] + group.legs[0] + group.legs[1];
            short += if legs < placed - cm(1.0) { group.places.len() } else { 0 };
            add(group.rebar, marked, group.places.len());
        }
        for (zone, loops) in self.steel.stirrups.iter().zip(&detailed.stirrups) {
            loops.iter().for_each(|marked| add(zone.rebar, marked, zone.count));
        }
        let listed: usize = drawn.iter().map(|(key, &count)| count.min(*schedule.0.get(key).unwrap_or(&0))).sum();
        self.check("18.1", phrase!("verify.scheduled"), "", self.beam.length().cm() / 2.0)
            .formula("n ≤ n,list")
            .holding(drawn.values().sum::<usize>() as f64, listed.saturating_sub(short) as f64)
    }
}
