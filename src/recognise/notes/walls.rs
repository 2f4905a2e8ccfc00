//! Loads per metre: walls written on a slab or a beam, and notes on the walls over beams.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::area_loads::unplaced;
use super::clause::{Amount, Clause, Topic};
use super::materials::{Claim, Safer, implausible, settle};
use super::quantity::Measure;
use super::words::{fold, key, names, pattern};
use crate::cad::{CurveKind, Sketch};
use crate::diagnostic::{Diagnostic, note, warning};
use crate::geometry::{Bounds, Index, Segment, ring_sides};
use crate::model::{Floor, LineAction, Source};
use crate::nbr::Actions;
use crate::units::*;

const PLAUSIBLE_KN_M: RangeInclusive<f64> = 0.2..=100.0;
/// From a load's text to the line that it is written along, in letter heights.
const REACH: f64 = 3.5;
/// The sine of the greatest angle between the two.
const PARALLEL: f64 = 0.05;
/// A line closer than this to a slab's edge is that edge.
const EDGE_CM: f64 = 2.0;
const SHORTEST_WALL_CM: f64 = 20.0;
const BEAM_SETTING: &str = "floor.beam.NAME.wall_load";

/// What a load may be written along.
#[derive(Clone, Copy)]
enum Carrier {
    /// A line across slabs, and whether its layer is named after walls or loads.
    Line {
        is_on_wall_layer: bool,
    },
    Beam {
        number: usize,
        half_width: f64,
    },
}

struct Plan {
    slabs: Index<usize>,
    carriers: Index<(Segment, Carrier)>,
}

pub fn apply(
    clauses: &[Clause],
    sketch: &Sketch,
    cm_per_unit: f64,
    window: Bounds,
    floor: &mut Floor,
) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    let mut plan = None;
    let mut on_beams: BTreeMap<usize, Vec<Claim>> = BTreeMap::new();
    let members = floor.bounds();
    for clause in clauses.iter().filter(|clause| clause.topic != Some(Topic::Foreign)) {
        let is_on_plan = members.grown(REACH * clause.height).contains(clause.at);
        // A bare figure away from the plan belongs to another plan or to a steel table.
        let own_words = clause.subject.rsplit('|').next().unwrap_or_default();
        let is_a_note =
            clause.topic.is_some() && (pattern!("[a-z]{3}").is_match(own_words) || window.contains(clause.at));
        let value = match clause.amount {
            _ if !is_on_plan && !is_a_note => continue,
            Amount::Measured(Measure::LineLoad, value) => value,
            Amount::Measured(Measure::Force, _)
                if is_on_plan || pattern!("laje|viga|concentrada|caixa").is_match(own_words) =>
            {
                findings.push(unplaced(clause));
                continue;
            }
            _ => continue,
        };
        if !PLAUSIBLE_KN_M.contains(&value) {
            findings.push(implausible(clause, "floor.slab.NAME.line_loads"));
            continue;
        }
        let plan = plan.get_or_insert_with(|| Plan::new(sketch, cm_per_unit, members, floor));
        let (rank, beams) = match is_on_plan.then(|| plan.carrier(clause, floor)).flatten() {
            Some((line, Carrier::Line { .. })) => {
                findings.extend(plan.load_slabs(clause, value, line, floor));
                continue;
            }
            Some((_, Carrier::Beam { number, .. })) => (1, vec![number]),
            None => beams_named(clause, floor),
        };
        if beams.is_empty() {
            findings.push(unplaced(clause));
        }
        beams.into_iter().for_each(|beam| on_beams.entry(beam).or_default().push(Claim { clause, value, rank }));
    }
    findings.extend(load_beams(&on_beams, floor));
    findings
}

/// The beams that a note on walls names, or all of them, with the claim's rank.
fn beams_named(clause: &Clause, floor: &Floor) -> (u8, Vec<usize>) {
    let (named, qualifiers) = (names(&clause.subject, 'v'), clause.qualifiers());
    let is_general = !qualifiers.is_empty() && qualifiers.iter().all(|word| word.starts_with("viga") || word == "peso");
    let is_meant = |number: &usize| match named.is_empty() {
        true => is_general && clause.topic == Some(Topic::Wall) && clause.subject.contains("viga"),
        false => clause.topic != Some(Topic::Live) && named.contains(&key(&floor.beams[*number].name)),
    };
    (u8::from(!named.is_empty()), (0..floor.beams.len()).filter(is_meant).collect())
}

fn load_beams(claims: &BTreeMap<usize, Vec<Claim>>, floor: &mut Floor) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    let mut uses: BTreeMap<(&str, u64), (Claim, Vec<String>)> = BTreeMap::new();
    for (&number, claims) in claims {
        let Some(claim) = settle(claims, Safer::Higher, BEAM_SETTING, &mut findings) else { continue };
        let beam = &mut floor.beams[number];
        beam.wall_load = claim.sourced(kn_m(claim.value));
        let words = (claim.clause.written.as_str(), claim.value.to_bits());
        uses.entry(words).or_insert((claim, Vec::new())).1.push(beam.name.clone());
    }
    findings.dedup();
    for (Claim { clause, value, .. }, beams) in uses.into_values() {
        findings.push(note!("note-wall-on-beams", value = value, beams = beams, text = &clause.written).at(clause.at));
    }
    findings
}

impl Plan {
    fn new(sketch: &Sketch, cm_per_unit: f64, members: Bounds, floor: &Floor) -> Self {
        let wall_layer = pattern!("pared|alven|carga|wall|load");
        let is_wall_pen: Vec<bool> = sketch.pens.iter().map(|pen| wall_layer.is_match(&fold(&pen.layer))).collect();
        let mut carriers = Vec::new();
        for curve in sketch.curves.iter().filter(|curve| !matches!(curve.kind, CurveKind::Leader | CurveKind::Circle)) {
            let sides = ring_sides(&curve.points).take(curve.points.len() - usize::from(!curve.closed));
            let sides = sides.map(|side| Segment::new(side.start * cm_per_unit, side.end * cm_per_unit));
            let long = sides.filter(|side| side.length() >= SHORTEST_WALL_CM && members.touches(side.bounds()));
            carriers.extend(long.map(|side| (side, Carrier::Line { is_on_wall_layer: is_wall_pen[curve.pen] })));
        }
        for (number, beam) in floor.beams.iter().enumerate() {
            let pieces = beam.pieces.iter();
            carriers
                .extend(pieces.map(|piece| (piece.axis, Carrier::Beam { number, half_width: piece.width.cm() / 2.0 })));
        }
        Self {
            slabs: Index::new(floor.slabs.iter().enumerate().map(|(number, slab)| (slab.clear.bounds(), number))),
            carriers: Index::new(carriers.into_iter().map(|it| (it.0.bounds().grown(it.1.half_width()), it))),
        }
    }

    /// The line or the beam that a text is written along: a line on a layer for walls, else the nearest.
    fn carrier(&self, clause: &Clause, floor: &Floor) -> Option<(Segment, Carrier)> {
        let reach = REACH * clause.height;
        let distance = |(line, carrier): &(Segment, Carrier)| line.distance(clause.at) - carrier.half_width();
        let is_on_a_slab = |line: Segment| {
            let at = line.nearest(clause.at);
            let mut under = self.slabs.near(Bounds::of([at])).map(|&slab| &floor.slabs[slab].clear);
            under.any(|clear| clear.contains(at) && clear.distance_to_boundary(at) > EDGE_CM)
        };
        let near = self.carriers.near(Bounds::of([clause.at]).grown(reach)).copied();
        let beside =
            near.filter(|it| it.0.direction().cross(clause.direction).abs() < PARALLEL && distance(it) <= reach);
        let rank = |it: &(Segment, Carrier)| !matches!(it.1, Carrier::Line { is_on_wall_layer: true });
        beside
            .filter(|it| matches!(it.1, Carrier::Beam { .. }) || is_on_a_slab(it.0))
            .min_by(|a, b| rank(a).cmp(&rank(b)).then(distance(a).total_cmp(&distance(b))))
    }

    fn load_slabs(&self, clause: &Clause, value: f64, line: Segment, floor: &mut Floor) -> Option<Diagnostic> {
        let [dead, live] = if clause.topic == Some(Topic::Live) { [0.0, value] } else { [value, 0.0] }.map(kn_m);
        let (mut slabs, mut length) = (Vec::new(), 0.0);
        let mut crossed: Vec<usize> = self.slabs.near(line.bounds()).copied().collect();
        crossed.sort_unstable();
        for number in crossed {
            let slab = &mut floor.slabs[number];
            for (from, to) in slab.clear.clip(line).into_iter().filter(|(from, to)| to - from > EDGE_CM) {
                let source = Source::Drawing(clause.written.clone());
                let action = LineAction { line: line.between(from, to), load: Actions { dead, live }, source };
                // A long wall may be labelled on each slab that it crosses.
                if !slab.loads.lines.iter().any(|other| other.line == action.line && other.load == action.load) {
                    slab.loads.lines.push(action);
                    slabs.push(slab.name.clone());
                    length += to - from;
                }
            }
        }
        let (first, text) = (slabs.first()?.clone(), &clause.written);
        slabs.dedup();
        let finding = match clause.topic {
            Some(topic) if topic != Topic::Load => {
                note!("note-wall-on-slab", value = value, length = length.round(), slabs = slabs, text = text)
            }
            _ => {
                warning!("note-line-load-assumed", value = value, length = length.round(), slabs = slabs, text = text)
            }
        };
        Some(finding.at(line.middle()).about(&first))
    }
}

impl Carrier {
    fn half_width(self) -> f64 {
        match self {
            Self::Line { .. } => 0.0,
            Self::Beam { half_width, .. } => half_width,
        }
    }
}
