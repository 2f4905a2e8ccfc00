//! Where the ribs lie, and the headers that carry those which an opening cuts.

use super::strip::Strip;
use crate::analysis::{Header, Panel};
use crate::geometry::{Bounds, Point, Segment, point};
use crate::model::{Restraint, Ribs, Slab};
use crate::nbr::Actions;
use crate::units::*;

/// In cm: less slab than this needs no rib.
const SHORTEST: f64 = 25.0;

/// A rib from support to support, or to an opening.
pub struct Piece {
    pub line: Segment,
    pub edges: [Option<usize>; 2],
    /// For an end at an opening, which one.
    openings: [Option<usize>; 2],
}

/// Along one of the panel's directions, centred between the faces with a filler against each beam.
pub fn pieces(slab: &Slab, ribs: &Ribs, panel: &Panel, direction: usize) -> Vec<Piece> {
    let (heading, origin, spacing) = (panel.directions[direction], slab.clear.outline[0], ribs.spacing().cm());
    let bounds =
        Bounds::of(slab.clear.outline.iter().map(|&at| point((at - origin).dot(heading), heading.cross(at - origin))));
    let is_open = panel
        .edges
        .iter()
        .any(|edge| edge.restraint == Restraint::Free && edge.line.direction().dot(heading).abs() > 0.9);
    let (width, web) = (bounds.size().y, ribs.system.web);
    // A free side has nothing to hold a filler, so it has a rib.
    let gaps = (if is_open { width - 2.0 * web } else { width - 2.0 * spacing + web } / spacing - 0.02).ceil().max(0.0);
    let pitch = if is_open { (width - 2.0 * web) / gaps.max(1.0) } else { spacing };
    let polygon = panel.polygon();
    let row = |index: usize| {
        let across = origin + heading.left() * (bounds.centre().y + pitch * (index as f64 - gaps / 2.0));
        let line = Segment::new(across + heading * (bounds.min.x - 200.0), across + heading * (bounds.max.x + 200.0));
        polygon.clip(line).into_iter().flat_map(move |(from, to)| cut(slab, panel, line.between(from, to)))
    };
    let over_slab =
        |piece: &Piece| slab.clear.clip(piece.line).iter().map(|(from, to)| to - from).sum::<f64>() >= SHORTEST;
    (0..=gaps as usize).flat_map(row).filter(over_slab).collect()
}

fn cut(slab: &Slab, panel: &Panel, line: Segment) -> Vec<Piece> {
    let edge_at = |at: Point| {
        (0..panel.edges.len())
            .min_by(|&one, &other| panel.edges[one].line.distance(at).total_cmp(&panel.edges[other].line.distance(at)))
    };
    let mut gaps: Vec<(usize, (f64, f64))> = slab
        .openings
        .iter()
        .enumerate()
        .flat_map(|(index, opening)| opening.clip(line).into_iter().map(move |gap| (index, gap)))
        .collect();
    gaps.sort_by(|one, other| one.1.0.total_cmp(&other.1.0));
    let starts = std::iter::once((None, 0.0)).chain(gaps.iter().map(|&(opening, (_, to))| (Some(opening), to)));
    let ends = gaps.iter().map(|&(opening, (from, _))| (Some(opening), from)).chain([(None, line.length())]);
    let piece = |((before, from), (after, to)): ((Option<usize>, f64), (Option<usize>, f64))| {
        let edges =
            [(before, line.start), (after, line.end)].map(|(opening, end)| edge_at(end).filter(|_| opening.is_none()));
        (to > from).then(|| Piece { line: line.between(from, to), edges, openings: [before, after] })
    };
    starts.zip(ends).filter_map(piece).collect()
}

/// What holds one end of a header.
#[derive(Clone, Copy)]
enum Bearer {
    Rib(usize),
    Edge(usize),
}

/// Each side of an opening gets a header, which spans to the nearest whole rib or support each way.
pub fn carry_cut_ribs(
    panel: &Panel,
    pieces: &[Piece],
    strips: &mut [Strip],
    joists: &mut [usize],
    onto_edges: &mut [[Actions<f64>; 2]],
) -> Vec<Header> {
    let mut cut: Vec<(usize, usize, usize)> = (0..pieces.len())
        .flat_map(|rib| (0..2).filter_map(move |end| Some((pieces[rib].openings[end]?, end, rib))))
        .collect();
    cut.sort_unstable();
    let mut headers = Vec::new();
    for side in cut.chunk_by(|one, next| (one.0, one.1) == (next.0, next.1)) {
        let end_of = |&(_, end, rib): &(usize, usize, usize)| [pieces[rib].line.start, pieces[rib].line.end][end];
        let loads: Vec<(Point, Actions<f64>)> =
            side.iter().map(|entry| (end_of(entry), strips[entry.2].reactions()[entry.1][0])).collect();
        let ends = [1.0, -1.0].map(|sign| {
            bearer(panel, pieces, Segment::new(loads[0].0, loads[0].0 + panel.directions[0].left() * sign))
        });
        let [Some(one), Some(other)] = [ends[0].or(ends[1]), ends[1].or(ends[0])] else { continue };
        let line = Segment::new(one.0, other.0);
        for &(at, load) in &loads {
            let far = if line.length() > 1.0 { line.along(at) / line.length() } else { 0.5 };
            for ((place, bearer), share) in [(one, 1.0 - far), (other, far)] {
                let part = load.map(|force| force * share);
                match bearer {
                    Bearer::Edge(edge) => onto_edges[edge] = onto_edges[edge].map(|sum| sum + part),
                    Bearer::Rib(rib) => {
                        strips[rib].add(pieces[rib].line.along(place), part);
                        joists[rib] = 2;
                    }
                }
            }
        }
        headers.push(Header { line, load: kn(loads.iter().map(|(_, load)| load.total()).sum()) });
    }
    headers
}

fn bearer(panel: &Panel, pieces: &[Piece], ray: Segment) -> Option<(Point, Bearer)> {
    let whole = pieces
        .iter()
        .enumerate()
        .filter(|(_, piece)| piece.openings == [None; 2])
        .map(|(rib, piece)| (piece.line, Bearer::Rib(rib)));
    let held = panel
        .edges
        .iter()
        .enumerate()
        .filter(|(_, edge)| edge.restraint != Restraint::Free)
        .map(|(index, edge)| (edge.line, Bearer::Edge(index)));
    let hits = whole.chain(held).filter_map(|(line, bearer)| {
        Some((ray.line_crossing(line).filter(|&at| line.distance(at) < 0.1 && ray.along(at) > 0.0)?, bearer))
    });
    hits.min_by(|one, other| ray.along(one.0).total_cmp(&ray.along(other.0)))
}
