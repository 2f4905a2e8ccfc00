//! What each beam carries before it is solved: its weight, its wall, slabs, and columns that start on it.

use super::contacts::{Contact, Contacts, Link, along, starts};
use crate::analysis::slabs::whole_load;
use crate::analysis::{BeamLoad, Behaviour, EdgeForces, Member, Neighbour, Panel, PanelEdge, SlabForces};
use crate::diagnostic::{Diagnostic, error};
use crate::geometry::Segment;
use crate::model::{Beam, BeamPiece, ColumnCourse, Floor, Restraint, Ribs, Slab, SlabKind};
use crate::nbr::{Actions, CONCRETE_WEIGHT};
use crate::units::*;
use crate::wording::{Phrase, phrase};

pub struct Loads {
    /// For each beam.
    pub on_beams: Vec<Vec<Applied>>,
    /// What slabs put straight on columns and walls.
    pub on_columns: Vec<Actions<Force>>,
    pub on_walls: Vec<Actions<Force>>,
    /// Of the columns that start on a beam.
    planted: Force,
    /// For each beam, what twists it.
    pub torques: Vec<Vec<Torque>>,
}

pub struct Applied {
    pub load: BeamLoad,
    /// What a slab's doubtful edge may add: designed for, but no part of the floor's load.
    pub doubtful: Force,
}

#[derive(Clone)]
pub struct Torque {
    pub stretch: [f64; 2],
    /// In all; positive where it presses the beam's left side down.
    pub total: Moment,
}

fn applied(origin: Phrase, stretch: [f64; 2], total: Actions<Force>) -> Applied {
    let stretch = [stretch[0].min(stretch[1]), stretch[0].max(stretch[1])].map(cm);
    Applied { load: BeamLoad { origin, stretch, total }, doubtful: Force::ZERO }
}

fn dead(force: Force) -> Actions<Force> {
    Actions { dead: force, live: Force::ZERO }
}

pub fn gather(floor: &Floor, panels: &[Panel], slabs: &[SlabForces], contacts: &Contacts) -> (Loads, Vec<Diagnostic>) {
    let own = floor.beams.iter().map(|beam| {
        let weight = |((start, axis), piece): ((f64, Segment), &BeamPiece)| {
            let force = CONCRETE_WEIGHT * (piece.width * piece.height) * cm(axis.length());
            applied(phrase!("load.own-weight"), [start, start + axis.length()], dead(force))
        };
        let wall = phrase!("load.wall", source = beam.wall_load.source.phrase());
        let wall = Some(applied(wall, [0.0, beam.length().cm()], dead(beam.wall_load.value * beam.length())));
        let parts = beam.line_loads.iter().map(|part| {
            applied(phrase!("load.wall", source = part.source.phrase()), part.stretch.map(Length::cm), part.total())
        });
        starts(beam)
            .zip(&beam.pieces)
            .map(weight)
            .chain(wall.filter(|_| beam.wall_load.value > LineLoad::ZERO))
            .chain(parts)
            .collect()
    });
    let mut loads = Loads {
        on_beams: own.collect(),
        on_columns: vec![Actions::default(); floor.columns.len()],
        on_walls: vec![Actions::default(); floor.walls.len()],
        planted: Force::ZERO,
        torques: vec![Vec::new(); floor.beams.len()],
    };
    for ((slab, panel), forces) in floor.slabs.iter().zip(panels).zip(slabs) {
        for (edge, forces) in panel.edges.iter().zip(&forces.edges) {
            loads.add_edge(floor, slab, edge, forces);
            loads.add_torques(floor, edge, forces, &unbacked(floor, slab, panel, edge));
        }
        for (&column, &load) in panel.columns.iter().zip(&forces.column_reactions) {
            loads.on_columns[column] = loads.on_columns[column] + load;
        }
    }
    let findings = loads.add_planted_columns(floor, contacts);
    (loads, findings)
}

impl Loads {
    fn add_edge(&mut self, floor: &Floor, slab: &Slab, edge: &PanelEdge, forces: &EdgeForces) {
        let length = cm(edge.line.length());
        let total = forces.reaction.map(|reaction| reaction * length);
        match edge.support.as_ref().map(|support| support.member) {
            None => {}
            Some(Member::Column(index)) => self.on_columns[index] = self.on_columns[index] + total,
            Some(Member::Wall(index)) => self.on_walls[index] = self.on_walls[index] + total,
            Some(Member::Beam(index)) => {
                let stretch = stretch_of(&floor.beams[index], edge.line);
                self.on_beams[index].push(Applied {
                    doubtful: (forces.greatest_reaction.total() - forces.reaction.total()).max(LineLoad::ZERO) * length,
                    ..applied(phrase!("load.slab", slab = &slab.name), stretch, total)
                });
            }
        }
    }

    /// The moment of a fixed edge, along its `bare` parts, twists a beam.
    fn add_torques(&mut self, floor: &Floor, edge: &PanelEdge, forces: &EdgeForces, bare: &[Segment]) {
        let Some(Member::Beam(index)) = edge.support.as_ref().map(|support| support.member) else { return };
        self.torques[index].extend(bare.iter().map(|&part| {
            let [from, to] = stretch_of(&floor.beams[index], part);
            let total = (to - from).signum() * forces.hogging * cm(part.length());
            Torque { stretch: [from.min(to), from.max(to)], total }
        }));
    }

    fn add_planted_columns(&mut self, floor: &Floor, contacts: &Contacts) -> Vec<Diagnostic> {
        let mut findings = Vec::new();
        for (index, column) in
            floor.columns.iter().enumerate().filter(|(_, column)| column.course == ColumnCourse::Starts)
        {
            let under = |(beam, own): (usize, &Vec<_>)| {
                own.iter()
                    .find(|contact: &&Contact| contact.member == Member::Column(index) && contact.link == Link::Loaded)
                    .map(|contact| (beam, contact.at))
            };
            // At a joint the beams move together, so any of them passes the load on.
            let finding = match (contacts.iter().enumerate().find_map(under), column.load) {
                (Some((beam, at)), Some(load)) => {
                    self.on_beams[beam].push(applied(phrase!("load.column", column = &column.name), [at; 2], load));
                    self.planted += load.total();
                    continue;
                }
                (Some((beam, _)), None) => {
                    error!("column-load-unknown", column = &column.name, beam = &floor.beams[beam].name)
                        .about(&floor.beams[beam].name)
                }
                (None, _) => error!("column-off-beams", column = &column.name),
            };
            findings.push(finding.at(column.outline.centroid()));
        }
        findings
    }

    /// From the members' own sizes and loads, with no reaction in it.
    pub fn floor_load(&self, floor: &Floor, panels: &[Panel]) -> Force {
        let slabs = floor.slabs.iter().zip(panels).map(|(slab, panel)| whole_load(slab, panel));
        let beams = floor.beams.iter().map(|beam| {
            let volume: Volume =
                beam.pieces.iter().map(|piece| piece.width * piece.height * cm(piece.axis.length())).sum();
            let parts: Force = beam.line_loads.iter().map(|part| part.total().total()).sum();
            CONCRETE_WEIGHT * volume + beam.wall_load.value * beam.length() + parts
        });
        slabs.chain(beams).sum::<Force>() + self.planted
    }
}

/// Where a line beside a beam starts and ends along it.
fn stretch_of(beam: &Beam, line: Segment) -> [f64; 2] {
    // A ring's two ends are at one point, and the line lies on one side of it.
    let (length, middle) = (beam.length().cm(), along(beam, line.middle()));
    [line.start, line.end].map(|end| along(beam, end)).map(|at| {
        let is_across_seam = (at - middle).abs() > line.length().max(length / 2.0);
        if is_across_seam { if at < middle { length } else { 0.0 } } else { at }
    })
}

/// Whether the slab `behind` an edge can hold down the one that is `hanging` there.
pub fn backs(behind: &Slab, edge: &PanelEdge, hanging: &Slab) -> bool {
    /// The sine of the least angle at which ribs still take a moment from the edge.
    const ACROSS: f64 = 0.5;
    let takes_moment = match behind.kind {
        SlabKind::Stair => false,
        SlabKind::Ribbed(Ribs { direction: Some(ribs), two_way: false, .. }) => {
            ribs.cross(edge.line.direction()).abs() > ACROSS
        }
        _ => true,
    };
    takes_moment && (behind.level - hanging.level).abs() < cm(1.0)
}

/// The parts of a fixed edge that no slab beyond it holds down. A slab that is fixed by continuity spreads its moment
/// to where the continuity is.
fn unbacked(floor: &Floor, slab: &Slab, panel: &Panel, edge: &PanelEdge) -> Vec<Segment> {
    /// In cm: the end of a support past the slab behind.
    const CORNER: f64 = 35.0;
    let holds = |beyond: &&Neighbour| beyond.continuous || backs(&floor.slabs[beyond.slab], edge, slab);
    let backed: Vec<&Neighbour> = edge.neighbours.iter().filter(holds).collect();
    if edge.restraint != Restraint::Fixed || panel.behaviour != Behaviour::Cantilever && !backed.is_empty() {
        return Vec::new();
    }
    let starts = [0.0].into_iter().chain(backed.iter().map(|beyond| beyond.to));
    let ends = backed.iter().map(|beyond| beyond.from).chain([edge.line.length()]);
    // The chords of a curved root are short, and each counts.
    let least = if backed.is_empty() { 0.0 } else { CORNER };
    starts.zip(ends).filter(|(from, to)| to - from > least).map(|(from, to)| edge.line.between(from, to)).collect()
}
