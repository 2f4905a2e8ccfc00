//! The stiffness that each beam has in the whole floor, and what of its forces it is designed for.

use crate::analysis::beams::{CRACKED_TORSION, Contact, Model};
use crate::analysis::{BeamForces, BeamStation, Behaviour, Member, Panel, PanelEdge};
use crate::model::{BeamPiece, Floor, Slab, SlabKind};
use crate::nbr::{Tube, flange_overhang};
use crate::project::{AnalysisTable, UNCOUNTED_TORSION};
use crate::units::*;

/// A solid slab's edge along a beam.
pub struct Flank<'a> {
    slab: &'a Slab,
    panel: &'a Panel,
    edge: &'a PanelEdge,
}

/// For each beam.
pub fn flanks<'a>(floor: &'a Floor, panels: &'a [Panel]) -> Vec<Vec<Flank<'a>>> {
    let mut flanks: Vec<Vec<Flank>> = floor.beams.iter().map(|_| Vec::new()).collect();
    for (slab, panel) in floor.slabs.iter().zip(panels).filter(|(slab, _)| slab.kind == SlabKind::Solid) {
        for edge in &panel.edges {
            if let Some(Member::Beam(beam)) = edge.support.as_ref().map(|support| support.member) {
                flanks[beam].push(Flank { slab, panel, edge });
            }
        }
    }
    flanks
}

pub fn stiffen(model: &mut Model, flanks: &[Vec<Flank>], is_twisted: &[bool], settings: &AnalysisTable) {
    let modulus = model.floor.materials.concrete().ecs();
    for (beam, flanks) in flanks.iter().enumerate() {
        let share = if is_twisted[beam] { settings.torsion().max(CRACKED_TORSION) } else { settings.torsion() };
        for (bar, node) in model.bars_of(beam).zip(model.nodes[beam].clone()) {
            model.bars[bar].twisting *= share / CRACKED_TORSION;
            if settings.eccentric_beams {
                let middle = (model.places[node] + model.places[node + 1]) / 2.0;
                model.bars[bar].bending += (modulus * composite(model, beam, flanks, middle)).kncm2();
            }
        }
    }
}

/// What a beam gains by lying off the mid-plane of the effective widths of slab beside it (14.6.2.2).
fn composite(model: &Model, index: usize, flanks: &[Flank], at: f64) -> Inertia {
    let beam = &model.floor.beams[index];
    let (piece, place) = (beam.pieces[beam.piece_at(cm(at)).0], beam.point_at(cm(at), Length::ZERO));
    let held = || model.joints(index).filter(|contact| contact.is_held() || contact.is_end(beam));
    let ends = [held().filter(|contact| contact.at <= at).last(), held().find(|contact| contact.at > at)];
    let span = cm(ends[1].map_or(beam.length().cm(), |end| end.at) - ends[0].map_or(0.0, |end| end.at));
    let continuous =
        ends[0].zip(ends[1]).map(|(one, other)| [one, other].iter().filter(|end| !end.is_end(beam)).count());
    let beside = flanks.iter().filter(|flank| (0.0..flank.edge.line.length()).contains(&flank.edge.line.along(place)));
    let beside = beside.filter(|flank| flank.edge.line.distance(place) < piece.width.cm());
    // Areas with the level of their centroids.
    let flanges = beside.map(|Flank { slab, panel, .. }| {
        let reach = panel.short_span / if panel.behaviour == Behaviour::Cantilever { 1.0 } else { 2.0 };
        let width = flange_overhang(span, continuous, (reach - piece.width / 2.0).max(Length::ZERO));
        (width * slab.thickness, slab.level - slab.thickness / 2.0)
    });
    let parts: Vec<(Area, Length)> =
        flanges.chain([(piece.width * piece.height, piece.level - piece.height / 2.0)]).collect();
    let whole: Area = parts.iter().map(|(area, _)| *area).sum();
    let centroid: Length = parts.iter().map(|&(area, level)| level * (area / whole)).sum();
    parts.iter().map(|&(area, level)| area * ((level - centroid) * (level - centroid))).sum()
}

pub fn thickest(flanks: &[Flank]) -> Length {
    flanks.iter().map(|flank| flank.slab.thickness).fold(Length::ZERO, Length::max)
}

pub fn finish(model: &Model, index: usize, flanks: &[Flank], counts_torsion: bool, forces: &mut BeamForces) {
    let (beam, concrete) = (&model.floor.beams[index], model.floor.materials.concrete());
    model.joints(index).for_each(|joint| level_out(&mut forces.stations, joint));
    let thickest = thickest(flanks);
    let greatest = forces.stations.iter().map(|station| station.torsion).fold(Moment::ZERO, Moment::max);
    let drops_torsion = !counts_torsion && beam.pieces.iter().all(|piece| greatest < negligible(piece, model.floor));
    let (bars, places) = (&model.bars[model.bars_of(index)], &model.places[model.nodes[index].clone()]);
    for station in &mut forces.stations {
        let piece = beam.pieces[beam.piece_at(station.at).0];
        // The plates reach the beam's axis, but only the beam has bars there.
        let with_overlap = 1.0 + (thickest / piece.height).min(1.0).powi(3);
        station.moment = station.moment.map(|moment| moment * with_overlap);
        station.torsion = if drops_torsion { Moment::ZERO } else { station.torsion };
        let bar = places.partition_point(|&place| place < station.at.cm()).clamp(1, bars.len()) - 1;
        let own = piece.width * piece.height * (piece.height * piece.height) / 12.0;
        station.composite = (kncm2(bars[bar].bending) / concrete.ecs() - own).max(Inertia::ZERO);
    }
}

/// Each half of a joint takes the shear and the torsion of its face, as what the slabs put within it goes straight in.
fn level_out(stations: &mut [BeamStation], joint: &Contact) {
    let [from, to] = [joint.faces[0] + 0.01, joint.faces[1] - 0.01]
        .map(|face| stations.partition_point(|station| station.at.cm() < face));
    let (before, after) = (from.checked_sub(1).map(|face| stations[face]), stations.get(to).copied());
    // Of two stations on the joint's axis, the first belongs to the span before it.
    let middle = stations.partition_point(|station| station.at.cm() < joint.at - 0.01) + 1;
    for (index, station) in stations.iter_mut().enumerate().take(to).skip(from) {
        if let Some(face) = if index < middle { before.or(after) } else { after.or(before) } {
            (station.shear, station.torsion) = (face.shear, face.torsion);
        }
    }
}

/// Whether the model gives beams enough stiffness in torsion for the floor to lean on it.
pub fn leans_on_torsion(settings: &AnalysisTable) -> bool {
    settings.torsion() > UNCOUNTED_TORSION
}

/// A quarter of the torque that cracks it. A beam with next to no stiffness takes more only when equilibrium needs it.
fn negligible(piece: &BeamPiece, floor: &Floor) -> Moment {
    let tube = Tube::new(piece.width, piece.height, Length::ZERO);
    0.25 * floor.materials.concrete().fctm() * (2.0 * tube.enclosed() * tube.wall)
}
