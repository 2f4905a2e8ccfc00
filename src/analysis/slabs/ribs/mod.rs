//! Ribbed slabs. One-way ribs are beams, each under what stands on it; a waffle's ribs share out a plate's forces.

mod layout;
mod strip;

use self::layout::{Piece, pieces};
use self::strip::{Hold, Strip};
use super::loads::PanelLoads;
use crate::analysis::{Behaviour, EdgeForces, Panel, RibForces, SlabForces};
use crate::fem::Rigidity;
use crate::geometry::{Point, Segment};
use crate::model::{Floor, Restraint, Ribs, Slab};
use crate::nbr::Actions;
use crate::units::*;

/// Of the plate's stiffness in twisting, what a waffle's ribs keep.
const WAFFLE_TORSION: f64 = 0.15;
/// Each beam along the ribs is designed for this share of a square of the slab.
const SIDE_SHARE: f64 = 0.125;
/// In cm: the pieces in which a wall is shared among the ribs, and the length along one that earns it a second joist.
const WALL_STEP: f64 = 10.0;
const WALL_ALONG: f64 = 60.0;

pub fn waffle_rigidity(floor: &Floor, slab: &Slab, ribs: &Ribs, panel: &Panel) -> Rigidity {
    let inertia = ribs.section(slab.thickness, 1, panel.short_span, Some(0)).inertia();
    let flexural = (floor.materials.concrete().ecs() * inertia).kncm2() / ribs.spacing().cm();
    Rigidity::isotropic(flexural, 0.0).with_torsion(WAFFLE_TORSION, panel.directions[0])
}

/// Every rib of a direction gets that direction's peak.
pub fn share_out_waffle(slab: &Slab, ribs: &Ribs, panel: &Panel, forces: &mut SlabForces) {
    let span = panel.short_span * if panel.behaviour == Behaviour::Cantilever { 2.0 } else { 1.0 };
    let walls: Force = slab.loads.lines.iter().map(|wall| wall.load.dead * cm(wall.line.length())).sum();
    let wall_share = walls / (walls + slab.uniform_load().dead * cm2(panel.region.area()));
    let per_rib = |moment: Actions<MomentPerWidth>| moment.map(|moment| moment * ribs.spacing());
    let rib = |direction: usize, piece: Piece| {
        let ends = piece.edges.map(|edge| edge.map_or_else(EdgeForces::default, |edge| forces.edges[edge]));
        RibForces {
            line: piece.line,
            direction,
            edges: piece.edges,
            joists: 1,
            section: ribs.section(slab.thickness, 1, panel.short_span, Some(0)),
            span,
            sagging: per_rib(forces.sagging[direction].corrected),
            hogging: ends.map(|end| per_rib(end.balanced)),
            shear: ends.map(|end| end.shear * ribs.spacing()),
            deflection: forces.deflection,
            wall_share,
        }
    };
    let all = (0..2)
        .flat_map(|direction| pieces(slab, ribs, panel, direction).into_iter().map(move |piece| (direction, piece)));
    forces.ribs = all.map(|(direction, piece)| rib(direction, piece)).collect();
}

/// Replaces the area method's reactions. The error is the middle of a rib that cannot stand.
pub fn solve_one_way(
    floor: &Floor,
    slab: &Slab,
    ribs: &Ribs,
    panel: &Panel,
    forces: &mut SlabForces,
) -> Result<(), Point> {
    let (pieces, loads) = (pieces(slab, ribs, panel, 0), PanelLoads::new(slab, panel));
    let strip = |piece: &Piece| {
        let holds = piece.edges.map(|edge| match edge.map(|edge| panel.edges[edge].restraint) {
            None | Some(Restraint::Supported) => Hold::Simple,
            Some(Restraint::Free) => Hold::Free,
            Some(Restraint::Fixed) => Hold::Fixed,
            Some(Restraint::Both) => Hold::Doubtful,
        });
        Strip::new(piece.line.length(), holds).ok_or(piece.line.middle())
    };
    let mut strips = pieces.iter().map(strip).collect::<Result<Vec<Strip>, Point>>()?;
    if strips.is_empty() {
        return Err(slab.clear.inner_point());
    }
    // The ribs together carry the whole panel, edge strips included.
    let width = panel.region.area() / strips.iter().map(|strip| strip.length).sum::<f64>();
    let mut joists = place_loads(&pieces, &mut strips, &loads, width);
    let mut onto_edges = vec![[Actions::default(); 2]; panel.edges.len()];
    forces.headers = layout::carry_cut_ribs(panel, &pieces, &mut strips, &mut joists, &mut onto_edges);

    let modulus = floor.materials.concrete().ecs();
    for ((piece, strip), joists) in pieces.iter().zip(&mut strips).zip(joists) {
        for (edge, reactions) in
            piece.edges.into_iter().zip(strip.reactions()).filter_map(|(edge, reactions)| Some((edge?, reactions)))
        {
            onto_edges[edge] = [0, 1].map(|which| onto_edges[edge][which] + reactions[which]);
        }
        strip.uniform = loads.pressure.map(|pressure| pressure * width.max(ribs.spacing().cm()));
        let section = ribs.section(slab.thickness, joists, cm(strip.length), strip.continuous_ends());
        forces.ribs.push(strip.forces(piece, joists, section, modulus * section.inertia()));
    }
    for (index, (edge, [reaction, greatest])) in panel.edges.iter().zip(onto_edges).enumerate() {
        let per_length = |force: Actions<f64>| force.map(|force| kn(force) / cm(edge.line.length()));
        let is_side = edge.restraint != Restraint::Free && edge.line.direction().dot(panel.directions[0]).abs() > 0.9;
        let side = loads
            .pressure
            .map(|pressure| SIDE_SHARE * pressure * edge.line.length() * panel.short_span.min(panel.long_span).cm());
        let greatest_reaction = per_length(if is_side { greatest + side } else { greatest });
        let ends = forces
            .ribs
            .iter()
            .flat_map(|rib| rib.edges.into_iter().zip(rib.hogging))
            .filter(|(at, _)| *at == Some(index));
        let worst = ends
            .map(|(_, hogging)| hogging)
            .max_by(|one, other| one.total().total_cmp(&other.total()))
            .unwrap_or_default();
        let balanced = worst.map(|moment| moment.per(ribs.spacing()));
        forces.edges[index] = EdgeForces {
            reaction: per_length(reaction),
            greatest_reaction,
            shear: greatest_reaction.total(),
            hogging: balanced.total(),
            balanced,
        };
    }
    forces.column_reactions.fill(Actions::default());
    Ok(())
}

/// Every piece of a wall goes to the nearest rib. Gives each rib's joists.
fn place_loads(pieces: &[Piece], strips: &mut [Strip], loads: &PanelLoads, width: f64) -> Vec<usize> {
    let nearest = |at: Point| {
        (0..pieces.len())
            .min_by(|&one, &other| pieces[one].line.distance(at).total_cmp(&pieces[other].line.distance(at)))
            .unwrap_or(0)
    };
    let mut along = vec![0.0; pieces.len()];
    strips.iter_mut().for_each(|strip| strip.uniform = loads.pressure.map(|pressure| pressure * width));
    for &(line, intensity) in &loads.lines {
        let lumps = line.middles(WALL_STEP);
        let step = line.length() / lumps.len() as f64;
        for at in lumps {
            let rib = nearest(at);
            strips[rib].add(pieces[rib].line.along(at), intensity.map(|load| load * step));
            along[rib] += step * line.direction().dot(pieces[rib].line.direction()).abs();
        }
    }
    for &(at, force) in &loads.points {
        strips[nearest(at)].add(pieces[nearest(at)].line.along(at), force);
    }
    for (piece, strip) in pieces.iter().zip(strips) {
        let reaches = |(edge, _): &&(Segment, f64)| {
            [piece.line.start, piece.line.end].iter().any(|&end| edge.distance(end) < 1.0)
        };
        strip.tip_moment = loads.rail_moments.iter().find(reaches).map_or(0.0, |(_, moment)| moment * width);
    }
    along.into_iter().map(|length| if length >= WALL_ALONG { 2 } else { 1 }).collect()
}
