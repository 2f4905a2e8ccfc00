//! Which of a sheet's lines draw its walls, and which pairs among them are furniture.

use std::collections::BTreeMap;

use super::layers::Role;
use super::lines::{Lines, Stroke};
use super::network::{self, Network, rays};
use super::pieces::{self, Piece};
use crate::geometry::{Bounds, Segment, covered};
use crate::model::Masonry;
use crate::recognise::sheet::islands::Sets;
use crate::units::*;

/// In cm: walls that hang together and are shorter in all are no building.
const LEAST_BUILDING: f64 = 900.0;
/// The share of a pen's lines that are faces of walls, from which it is taken to draw nothing else.
const PURE: f64 = 0.72;
/// For walls drawn as one line.
pub const ASSUMED_THICKNESS: Length = cm(15.0);

pub struct Walls {
    pub all: Vec<Masonry>,
    /// That drew them.
    pub pens: Vec<usize>,
    pub doubt: Option<Doubt>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    /// Their thickness is assumed.
    SingleLines,
    /// Their pen draws much else.
    AmongFurniture,
}

/// What one pen, or a set of pens, gives.
struct Trial {
    pieces: Vec<Piece>,
    pens: Vec<usize>,
    purity: f64,
    has_own_pen: bool,
    walls: Vec<Masonry>,
}

impl Trial {
    fn new<'a>(strokes: impl Iterator<Item = &'a Stroke>, is_named: bool, lines: &Lines) -> Self {
        let (drawn, mut pens): (Vec<Segment>, Vec<usize>) = strokes.map(|stroke| (stroke.line, stroke.pen)).unzip();
        pens.sort_unstable();
        pens.dedup();
        let length: f64 = drawn.iter().map(|line| line.length()).sum();
        let mut pieces = if length > LEAST_BUILDING / 2.0 { pieces::find(drawn.clone(), is_named) } else { Vec::new() };
        let faces: f64 = pieces.iter().map(|piece| 2.0 * (piece.axis.length() + piece.thickness)).sum();
        let purity = if is_named { 1.0 } else { (faces / length.max(1.0)).min(1.0) };
        let has_own_pen = is_named || purity > PURE && drawn.len() < lines.strokes.len() * 4 / 5;
        if !is_named && !pieces.is_empty() {
            pieces = if has_own_pen { pieces::find(drawn, true) } else { without_furniture(pieces, lines) };
        }
        Self { walls: network::join(&pieces, lines), pieces, pens, purity, has_own_pen }
    }

    /// Many walls that meet count for more than a few long ones, such as a sheet's double border.
    fn merit(&self) -> f64 {
        const LONG: f64 = 600.0;
        const MANY: f64 = 7.0;
        let network = Network::new(&self.walls);
        let held = |(own, wall): (usize, &Masonry)| {
            let ends = rays(wall).iter().filter(|ray| network.met(own, ray.start).next().is_some()).count();
            let solid: f64 = wall.solid_stretches().iter().map(|[from, to]| (to - from).min(LONG)).sum();
            solid * ends as f64 / 2.0
        };
        self.walls.iter().enumerate().map(held).sum::<f64>()
            * self.purity.sqrt()
            * (self.walls.len() as f64 / MANY).min(1.0)
    }
}

pub fn find(lines: &Lines) -> Walls {
    let named = Trial::new(lines.solid(Role::Wall), true, lines);
    // Shorter lines may be a hatch's.
    let named_length: f64 =
        lines.solid(Role::Wall).map(|stroke| stroke.line.length()).filter(|length| *length > 70.0).sum();
    let paired: f64 = named.pieces.iter().map(|piece| 2.0 * piece.axis.length()).sum();
    if named_length > LEAST_BUILDING && paired < 0.15 * named_length {
        let piece = |stroke: &Stroke| Piece { axis: stroke.line, thickness: ASSUMED_THICKNESS.cm(), sound_ends: 2 };
        let pieces: Vec<Piece> = lines.solid(Role::Wall).map(piece).collect();
        return Walls { all: network::join(&pieces, lines), pens: named.pens, doubt: Some(Doubt::SingleLines) };
    }
    let mut by_pen: BTreeMap<usize, Vec<&Stroke>> = BTreeMap::new();
    lines.solid(Role::Unknown).for_each(|stroke| by_pen.entry(stroke.pen).or_default().push(stroke));
    let mut others: Vec<(f64, Trial)> = (by_pen.values())
        .map(|strokes| Trial::new(strokes.iter().copied(), false, lines))
        .map(|trial| (trial.merit(), trial))
        .collect();
    others.sort_by(|one, other| other.0.total_cmp(&one.0));
    let best_other = others.first().map_or(0.0, |(merit, _)| *merit);
    let mut best = if named.merit() > 0.3 * best_other || others.is_empty() { named } else { others.remove(0).1 };
    if best.merit() < LEAST_BUILDING && by_pen.len() > 1 {
        // A wall's two faces may have different pens.
        let together = Trial::new(lines.solid(Role::Unknown).chain(lines.solid(Role::Wall)), false, lines);
        best = if together.merit() > best.merit() { together } else { best };
    }
    for strokes in by_pen.values().filter(|strokes| !best.pens.contains(&strokes[0].pen)).collect::<Vec<_>>() {
        add_partitions(&mut best, strokes, lines);
    }
    Walls { all: best.walls, pens: best.pens, doubt: (!best.has_own_pen).then_some(Doubt::AmongFurniture) }
}

/// Adds the walls of a pen that draws little else, if they are new and stand between those found.
fn add_partitions(best: &mut Trial, strokes: &[&Stroke], lines: &Lines) {
    const THICKEST: f64 = 26.0;
    let pieces = pieces::find(strokes.iter().map(|stroke| stroke.line).collect(), false);
    let (network, own) = (Network::new(&best.walls), network::join(&pieces, lines));
    let is_new = |axis: Segment, thickness: f64| {
        let mut near = network.near(axis.bounds());
        thickness <= THICKEST
            && near.all(|(_, wall)| {
                axis.beside(wall.axis, (wall.thickness.cm() + thickness) / 2.0 + 8.0)
                    .is_none_or(|[from, to]| to - from < THICKEST)
            })
    };
    let fresh: Vec<Piece> = pieces.into_iter().filter(|piece| is_new(piece.axis, piece.thickness)).collect();
    let faces: f64 = fresh.iter().map(|piece| 2.0 * (piece.axis.length() + piece.thickness)).sum();
    let reaches = |wall: &&Masonry| {
        let touches = |ray: &Segment| network.ahead(None, *ray, [-1.0, THICKEST]).is_some();
        wall.axis.length() > 120.0 && rays(wall).iter().any(touches)
    };
    let is_pure = faces > PURE * strokes.iter().map(|stroke| stroke.line.length()).sum::<f64>();
    if is_pure && 2 * own.iter().filter(reaches).count() >= own.len().max(1) {
        best.pieces.extend(fresh);
        best.pens.push(strokes[0].pen);
        best.walls = network::join(&best.pieces, lines);
    }
}

/// Keeps what hangs together as a building's walls do. A wall with a loose end must be as thick as others are.
fn without_furniture(mut pieces: Vec<Piece>, lines: &Lines) -> Vec<Piece> {
    /// Of all the walls' length, for a thickness to be one of the building's.
    const USUAL: f64 = 0.12;
    pieces.retain(|piece| piece.sound_ends > 0);
    for _ in 0..2 {
        let walls = network::join(&pieces, lines);
        let network = Network::new(&walls);
        let mut standing = vec![false; walls.len()];
        for group in groups(&walls, 0.0) {
            let members = || group.iter().map(|&own| &walls[own]);
            let whole: f64 = members().map(|wall| wall.axis.length()).sum();
            let way = walls[group[0]].axis.direction();
            let across: f64 = members().map(|wall| wall.axis.length() * wall.axis.direction().cross(way).abs()).sum();
            if whole < LEAST_BUILDING || !(0.1..0.9).contains(&(across / whole)) {
                continue;
            }
            for &own in &group {
                let alike = members().filter(|other| (other.thickness - walls[own].thickness).abs() < cm(1.1));
                standing[own] =
                    stands(&network, own, alike.map(|wall| wall.axis.length()).sum::<f64>() > USUAL * whole);
            }
        }
        pieces.retain(|piece| {
            let mut near = network.near(piece.axis.bounds());
            near.any(|(own, wall)| standing[own] && piece.axis.beside(wall.axis, 2.0).is_some())
        });
    }
    pieces
}

/// Whether a pair of lines among others is a wall, and not the back of a sofa or a row of tiles.
fn stands(network: &Network, own: usize, is_usual: bool) -> bool {
    /// In cm: nobody passes between two walls that are nearer.
    const SQUEEZE: f64 = 45.0;
    const LEAST_SOLID: f64 = 55.0;
    let (wall, length) = (&network.walls[own], network.walls[own].axis.length());
    let solid =
        |wall: &Masonry| wall.solid_stretches().iter().map(|[from, to]| to - from).sum::<f64>() - wall.thickness.cm();
    let betters = network.near(wall.axis.bounds().grown(SQUEEZE)).filter(|(_, other)| solid(other) > solid(wall));
    let beside = betters
        .filter_map(|(_, other)| wall.axis.beside(other.axis, (wall.thickness + other.thickness).cm() / 2.0 + SQUEEZE));
    let is_held = rays(wall).iter().all(|ray| network.met(own, ray.start).next().is_some());
    let is_slender = length > 8.0 * wall.thickness.cm() && wall.thickness < cm(31.0) && solid(wall) > length / 2.0;
    covered([0.0, length], beside) < 0.7 * length
        && if is_held {
            is_usual || is_slender
        } else {
            is_usual && solid(wall) > LEAST_SOLID + wall.thickness.cm() / 2.0
        }
}

pub fn bounds<'a>(walls: impl IntoIterator<Item = &'a Masonry>) -> Bounds {
    Bounds::of(walls.into_iter().flat_map(|wall| [wall.axis.start, wall.axis.end]))
}

/// The walls that touch each other, or come within `gap`, by their indices.
pub fn groups(walls: &[Masonry], gap: f64) -> Vec<Vec<usize>> {
    const SLACK: f64 = 3.0;
    let (network, mut sets) = (Network::new(walls), Sets::new(walls.len()));
    for (own, wall) in walls.iter().enumerate() {
        for end in [wall.axis.start, wall.axis.end] {
            let near = network.near(Bounds::of([end]).grown(gap));
            let reach = |other: &Masonry| gap + SLACK + other.thickness.max(wall.thickness).cm() / 2.0;
            near.filter(|(_, other)| other.axis.distance(end) <= reach(other))
                .for_each(|(other, _)| sets.merge(own, other));
        }
    }
    let mut groups: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    (0..walls.len()).for_each(|own| groups.entry(sets.root(own)).or_default().push(own));
    groups.into_values().collect()
}
