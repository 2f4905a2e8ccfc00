//! From a beam's placed steel to shapes, runs and marks.

mod placed;

use std::collections::BTreeMap;

pub use self::placed::{DetailedBeam, Marked};
use super::bending::Hooks;
use super::mark::outline;
use super::{Bar, Face, Leg, Mark, Role, Run, Shape};
use crate::design::{BarGroup, BeamSteel, Purpose, Side, StirrupZone};
use crate::geometry::Segment;
use crate::model::{Beam, Floor};
use crate::nbr::{self, Rebar};
use crate::project::Criteria;
use crate::units::*;
use crate::wording::phrase;

/// A bar whose chord strays further than this from its place is bent to the plan on site.
const STRAIGHT: f64 = 3.0;

pub fn beam_bars(
    floor: &Floor,
    steel: Vec<Option<BeamSteel>>,
    criteria: &Criteria,
) -> (Vec<Option<DetailedBeam>>, Vec<(Rebar, Run)>) {
    let mut runs = Vec::new();
    let mut drawn: BTreeMap<Vec<i64>, usize> = BTreeMap::new();
    let detailed = steel.into_iter().zip(&floor.beams).enumerate().map(|(index, (steel, beam))| {
        let steel = steel?;
        let mut marked = |rebar: Rebar, run: Run| {
            let bar = run.bars[0].clone();
            runs.push((rebar, run));
            Marked { bar, mark: 0 }
        };
        let groups =
            steel.groups.iter().map(|group| marked(group.rebar, group_run(beam, &steel, group, criteria))).collect();
        let mut loops = |zone: &StirrupZone| {
            zone.widths.iter().map(|&width| marked(zone.rebar, stirrup_run(beam, zone, width, criteria))).collect()
        };
        let stirrups = steel.stirrups.iter().map(&mut loops).collect();
        let first = *drawn.entry(likeness(&steel)).or_insert(index);
        Some(DetailedBeam { steel, groups, stirrups, same_as: (first != index).then_some(first) })
    });
    (detailed.collect(), runs)
}

/// Gives each group and stirrup the number of its mark.
pub fn number_beams(beams: &mut [Option<DetailedBeam>], marks: &[Mark]) {
    let in_beams =
        marks.iter().flat_map(|mark| mark.runs.iter().filter(|run| run.plan.is_none()).map(move |run| (mark, run)));
    let numbers: BTreeMap<_, usize> =
        in_beams.map(|(mark, run)| ((mark.rebar, outline(&run.bars[0])), mark.number)).collect();
    for beam in beams.iter_mut().flatten() {
        let groups = beam.steel.groups.iter().map(|group| group.rebar).zip(&mut beam.groups);
        let zones = beam.steel.stirrups.iter().zip(&mut beam.stirrups);
        let stirrups = zones.flat_map(|(zone, loops)| loops.iter_mut().map(|marked| (zone.rebar, marked)));
        for (rebar, marked) in groups.chain(stirrups) {
            marked.mark = numbers[&(rebar, outline(&marked.bar))];
        }
    }
}

fn whole(length: Length) -> Length {
    cm(length.cm().round())
}

fn group_run(beam: &Beam, steel: &BeamSteel, group: &BarGroup, criteria: &Criteria) -> Run {
    let ([from, to], rebar) = (group.stretch, group.rebar);
    let shape = match group.purpose {
        Purpose::Hairpin => {
            let width = (2.0 * group.places[0][0] + rebar.diameter()).round_down(cm(1.0));
            let shape = Shape::hairpin(whole(to - from), width, nbr::hook_pin(rebar));
            if from - steel.ends[0] < steel.ends[1] - to { mirrored(shape) } else { shape }
        }
        _ => Shape::hooked(
            rebar,
            whole(to - from),
            group.legs,
            if group.side == Side::Top { Hooks::Down } else { Hooks::Up },
        ),
    };
    let cut_length = shape.cut_length(rebar, criteria.bend_deduction);
    let line = |offset: Length| Segment::new(beam.point_at(from, offset), beam.point_at(to, offset));
    let strays =
        |share: f64| line(Length::ZERO).distance(beam.point_at(from + (to - from) * share, Length::ZERO)) > STRAIGHT;
    let is_curved = [0.1, 0.25, 0.5, 0.75, 0.9].into_iter().any(strays);
    let in_plane = if group.side == Side::Top { Face::Top } else { Face::Bottom };
    let (role, face, place) = match (group.purpose, group.side) {
        (Purpose::Hairpin, _) => (Role::Hairpin, Face::Other, phrase!("place.beam-hairpin")),
        (Purpose::Skin, _) => (Role::Skin, Face::Other, phrase!("place.beam-skin")),
        (_, Side::Top) => (Role::Longitudinal, in_plane, phrase!("place.beam-top", layer = group.layer)),
        (_, Side::Bottom) => (Role::Longitudinal, in_plane, phrase!("place.beam-bottom", layer = group.layer)),
    };
    Run {
        element: beam.name.clone(),
        // No straight line in plan stands for a curved bar.
        face: if is_curved { Face::Other } else { face },
        plan: None,
        role,
        place: if is_curved { phrase!("place.curved", place = place) } else { place },
        spacing: None,
        bars: group
            .places
            .iter()
            .map(|&[offset, _]| Bar { shape: shape.clone(), cut_length, line: line(offset) })
            .collect(),
    }
}

/// A U that is closed at its start instead of its end.
fn mirrored(shape: Shape) -> Shape {
    Shape { main: shape.legs.len() - 1, ..shape }
}

fn stirrup_run(beam: &Beam, zone: &StirrupZone, width: Length, criteria: &Criteria) -> Run {
    let pin = nbr::stirrup_pin(zone.rebar);
    let tail = (nbr::stirrup_tail(zone.rebar) + pin / 2.0 + zone.rebar.diameter()).round_up(cm(1.0));
    let legs = [(tail, 135.0), (zone.height, 90.0), (width, 90.0), (zone.height, 90.0), (width, 135.0), (tail, 0.0)];
    let shape = Shape { legs: legs.map(|(length, turn)| Leg { length, turn }).into(), main: 2, pin, rolled: None };
    let cut_length = shape.cut_length(zone.rebar, criteria.bend_deduction);
    let pitch = (zone.stretch[1] - zone.stretch[0]) / zone.count.saturating_sub(1).max(1) as f64;
    let bar = |index: usize| {
        let [start, end] = [-0.5, 0.5].map(|side| beam.point_at(zone.stretch[0] + pitch * index as f64, width * side));
        Bar { shape: shape.clone(), cut_length, line: Segment::new(start, end) }
    };
    Run {
        element: beam.name.clone(),
        face: Face::Other,
        plan: None,
        role: Role::Stirrup,
        place: zone
            .hangs
            .as_ref()
            .map_or(phrase!("place.stirrup"), |carried| phrase!("place.hanger", carried = carried)),
        spacing: Some(zone.spacing),
        bars: (0..zone.count).map(bar).collect(),
    }
}

/// Everything that a beam's drawing shows, to the nearest cm from its start.
fn likeness(steel: &BeamSteel) -> Vec<i64> {
    let (origin, datum) = (steel.ends[0], steel.bays[0].top);
    let bays = steel.bays.iter().flat_map(|bay| {
        let held = cm(bay.supports.iter().flatten().count() as f64);
        [
            bay.clear[0] - origin,
            bay.clear[1] - origin,
            bay.section.web,
            bay.section.height,
            bay.top,
            2.0 * bay.camber,
            held,
        ]
    });
    let groups = steel.groups.iter().flat_map(|group| {
        let (count, size) = (cm(group.places.len() as f64), 100.0 * group.rebar.diameter());
        [
            group.stretch[0] - origin,
            group.stretch[1] - group.stretch[0],
            group.legs[0],
            group.legs[1],
            group.level() - datum,
            count,
            size,
        ]
    });
    let zones = steel.stirrups.iter().flat_map(|zone| {
        [zone.stretch[0] - origin, zone.spacing, cm(zone.count as f64), 100.0 * zone.rebar.diameter()]
    });
    bays.chain(groups).chain(zones).chain([steel.ends[1] - origin]).map(|length| length.cm().round() as i64).collect()
}
