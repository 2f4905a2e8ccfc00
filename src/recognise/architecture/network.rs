//! Pieces joined into walls: across doors and windows, and at corners and junctions.

use super::layers::Role;
use super::lines::Lines;
use super::pieces::{Piece, RENDER, THICKNESSES, WIDEST_OPENING};
use crate::geometry::{Index, Point, Segment, covered, merged};
use crate::model::Masonry;
use crate::recognise::choose::cheapest;
use crate::recognise::sheet::around;
use crate::units::*;

/// In cm, as are the rest: a gap in a wall up to this is a door, drawn or not.
const PLAIN_DOOR: f64 = 125.0;
/// A narrower gap is a flaw of the drawing.
const LEAST_OPENING: f64 = 30.0;
/// How far an end may stop short of the wall that it meets.
const SHORT: f64 = 9.0;
/// The sine of the least angle between walls that cross.
const CROSSING: f64 = 0.1;

/// Walls, found by where they lie.
pub struct Network<'a> {
    pub walls: &'a [Masonry],
    index: Index<usize>,
}

/// What lies ahead of a wall's end.
pub struct Hit {
    pub wall: usize,
    /// To its axis if it crosses, or to its end if it lies in line.
    pub distance: f64,
    /// To its face.
    pub clear: f64,
}

/// From each end of the wall, one centimetre outwards.
pub fn rays(wall: &Masonry) -> [Segment; 2] {
    [wall.axis.reversed(), wall.axis].map(|axis| Segment::new(axis.end, axis.end + axis.direction()))
}

impl<'a> Network<'a> {
    pub fn new(walls: &'a [Masonry]) -> Self {
        Self { walls, index: Index::new(walls.iter().map(|wall| wall.axis.bounds().grown(THICKNESSES[1])).zip(0..)) }
    }

    pub fn near(&self, bounds: crate::geometry::Bounds) -> impl Iterator<Item = (usize, &'a Masonry)> {
        self.index.near(bounds).map(|&wall| (wall, &self.walls[wall]))
    }

    /// The first wall that `ray` meets between two distances from its start, other than `own`.
    pub fn ahead(&self, own: Option<usize>, ray: Segment, [from, to]: [f64; 2]) -> Option<Hit> {
        let half = own.map_or(0.0, |own| self.walls[own].thickness.cm() / 2.0);
        let hits = self.near(ray.between(from, to).bounds()).filter(|(wall, _)| Some(*wall) != own);
        let hits = hits.filter_map(|(wall, other)| {
            let (sine, other_half) = (ray.direction().cross(other.axis.direction()).abs(), other.thickness.cm() / 2.0);
            if sine < CROSSING {
                let end = cheapest([other.axis.start, other.axis.end].map(|end| (ray.along(end), end)))?;
                let distance = ray.along(end);
                return (ray.across(end).abs() < half.max(other_half)).then_some(Hit {
                    wall,
                    distance,
                    clear: distance,
                });
            }
            let at = ray.line_crossing(other.axis)?;
            let is_met = other.axis.distance(at) <= half / sine.max(0.5) + SHORT;
            is_met.then(|| Hit { wall, distance: ray.along(at), clear: ray.along(at) - other_half / sine })
        });
        cheapest(hits.filter(|hit| (from..=to).contains(&hit.distance)).map(|hit| (hit.distance, hit)))
    }

    /// The other walls that reach this end of `own`.
    pub fn met(&self, own: usize, end: Point) -> impl Iterator<Item = (usize, &'a Masonry)> {
        let thickness = self.walls[own].thickness;
        self.near(around(end, 0.0)).filter(move |(wall, other)| {
            *wall != own && other.axis.distance(end) <= (thickness + other.thickness).cm() / 2.0 + SHORT
        })
    }
}

pub fn join(pieces: &[Piece], lines: &Lines) -> Vec<Masonry> {
    let wall = |piece: &Piece| Masonry { axis: piece.axis, thickness: cm(piece.thickness), openings: Vec::new() };
    let mut walls: Vec<Masonry> = pieces.iter().map(wall).collect();
    walls = in_runs(bridged(&walls, lines));
    walls = without_glazing(walls);
    walls = in_runs(bridged(&walls, lines));
    let turned = round_corners(&walls, lines);
    walls.extend(turned);
    walls = to_axes(&walls);
    walls.iter_mut().for_each(|wall| add_drawn_openings(wall, lines));
    walls
}

/// The stretches of `line`, in a wall of this thickness, along which a door or a window is drawn.
fn joinery(lines: &Lines, line: Segment, thickness: f64) -> Vec<[f64; 2]> {
    /// Between the lines of a pane or a frame.
    const PANE: std::ops::Range<f64> = 0.4..8.0;
    const MOST_LINES: usize = 60;
    let half = thickness / 2.0;
    let beside: Vec<_> =
        lines.beside(line, half + SHORT).filter(|(stroke, ..)| !stroke.hint.is_dashed).take(MOST_LINES).collect();
    let mut drawn: Vec<[f64; 2]> = lines.doors(line, half + SHORT).collect();
    // One line alone may be a tile's or a cupboard's. It takes a line on each face, or two close together inside.
    for &(stroke, stretch, offset) in &beside {
        drawn.extend((stroke.hint.role == Role::Joinery).then_some(stretch));
        for &(second, other, beyond) in beside.iter().filter(|(second, ..)| second.pen == stroke.pen) {
            let are_sills = (offset + half).abs() < 1.5 && (beyond - half).abs() < 1.5;
            let is_inside = offset.abs().min(beyond.abs()) < half - 1.5 && offset.abs().max(beyond.abs()) < half + 1.0;
            let is_pane = is_inside && PANE.contains(&(beyond - offset)) && second.hint.role != Role::Edge;
            let both = [stretch[0].max(other[0]), stretch[1].min(other[1])];
            drawn.extend(((are_sills || is_pane) && both[1] > both[0]).then_some(both));
        }
    }
    merged(drawn, 12.0)
}

fn is_filled(lines: &Lines, gap: Segment, thickness: f64) -> bool {
    covered([0.0, gap.length()], joinery(lines, gap, thickness)) > 0.6 * gap.length()
}

/// Each end carried across the junction, the door or the window that lies ahead of it.
fn bridged(walls: &[Masonry], lines: &Lines) -> Vec<Masonry> {
    let network = &Network::new(walls);
    let ends = walls.iter().enumerate().flat_map(|(own, wall)| rays(wall).map(|ray| (own, ray)));
    walls.iter().cloned().chain(ends.flat_map(|(own, ray)| bridges(network, own, ray, lines))).collect()
}

fn bridges(network: &Network, own: usize, ray: Segment, lines: &Lines) -> Vec<Masonry> {
    let thickness = network.walls[own].thickness;
    let bridge = |from: f64, to: f64, opening: Option<[f64; 2]>| Masonry {
        axis: ray.between(from, to),
        thickness,
        openings: opening.into_iter().map(|opening| opening.map(|along| along - from)).collect(),
    };
    // The last axis that was crossed, and that wall's far face.
    let (mut from, mut reached, mut found) = (-1.0_f64, 0.0, Vec::new());
    // Past a wall that runs on to both sides, a gap is a corridor unless a door is drawn in it.
    let (mut room, mut is_stem) = (WIDEST_OPENING, false);
    while let Some(hit) = network.ahead(Some(own), ray, [from, reached + WIDEST_OPENING]) {
        let (gap, is_in_line) = (hit.clear - reached, hit.clear == hit.distance);
        let is_door = is_in_line && !is_stem && gap <= PLAIN_DOOR;
        let is_open = gap > if is_in_line { THICKNESSES[1] } else { LEAST_OPENING };
        if is_open && !is_door && !is_filled(lines, ray.between(reached, hit.clear), thickness.cm()) {
            room = hit.clear;
            break;
        }
        if hit.distance > 0.01 {
            found.push(bridge(from.max(0.0), hit.distance, is_open.then_some([reached, hit.clear])));
        }
        let crossed = network.walls[hit.wall].axis;
        // In line, or round a bend, the other wall carries on from here.
        if crossed.direction().cross(ray.direction()).abs() < 0.5 {
            return found;
        }
        is_stem = [crossed.start, crossed.end].iter().all(|end| end.distance(ray.at(hit.distance)) > LEAST_OPENING);
        (from, reached) = (hit.distance.max(0.0) + 0.01, 2.0 * hit.distance - hit.clear);
    }
    // A window that ends at a corner has no wall ahead of it.
    if from < 0.0 && network.met(own, ray.start).next().is_none() {
        let glazed = joinery(lines, ray.between(0.0, room), thickness.cm()).first().copied();
        let glazed = glazed.filter(|&[from, to]| from < SHORT && (50.0..room - 1.0).contains(&to));
        found.extend(glazed.map(|[_, to]| bridge(0.0, to, Some([0.0, to]))));
    }
    found
}

/// Walls of one thickness that lie end to end, or overlap, made one.
fn in_runs(walls: Vec<Masonry>) -> Vec<Masonry> {
    const ASIDE: f64 = 1.5;
    let network = Network::new(&walls);
    let mut sets = crate::recognise::sheet::islands::Sets::new(walls.len());
    for (own, wall) in walls.iter().enumerate() {
        let reach = wall.axis.between(-ASIDE, wall.axis.length() + ASIDE);
        let alike =
            network.near(reach.bounds()).filter(|(_, other)| (other.thickness - wall.thickness).abs() < cm(ASIDE));
        alike
            .filter(|(_, other)| reach.beside(other.axis, ASIDE).is_some())
            .for_each(|(other, _)| sets.merge(own, other));
    }
    let mut members: Vec<Vec<&Masonry>> = vec![Vec::new(); walls.len()];
    walls.iter().enumerate().for_each(|(own, wall)| members[sets.root(own)].push(wall));
    let run = |members: &Vec<&Masonry>| {
        let longest = cheapest(members.iter().map(|wall| (-wall.axis.length(), *wall)))?;
        let stretch = |wall: &Masonry, stretch: [f64; 2]| {
            let [from, to] = stretch.map(|along| longest.axis.along(wall.axis.at(along)));
            [from.min(to), from.max(to)]
        };
        let [from, to] =
            *merged(members.iter().map(|wall| stretch(wall, [0.0, wall.axis.length()])), f64::MAX).first()?;
        let openings = members.iter().flat_map(|wall| wall.openings.iter().map(|&opening| stretch(wall, opening)));
        let openings = merged(openings.map(|opening| opening.map(|along| along - from)), 0.0);
        Some(Masonry { axis: longest.axis.between(from, to), thickness: longest.thickness, openings })
    };
    members.iter().filter_map(run).collect()
}

/// Without the pairs of lines that lie inside a thicker or a longer wall: a window's, on the walls' own layer.
fn without_glazing(walls: Vec<Masonry>) -> Vec<Masonry> {
    let network = Network::new(&walls);
    let is_inside = |own: usize, wall: &Masonry| {
        let hosts = network.near(wall.axis.bounds()).filter(|(other, host)| {
            (host.axis.length(), *other) > (wall.axis.length(), own) && host.thickness > wall.thickness * 0.4
        });
        let beside = hosts
            .filter_map(|(_, host)| wall.axis.beside(host.axis, (host.thickness + wall.thickness).cm() / 2.0 - 1.0));
        covered([0.0, wall.axis.length()], beside) > 0.8 * wall.axis.length()
    };
    walls.iter().enumerate().filter(|(own, wall)| !is_inside(*own, wall)).map(|(_, wall)| wall.clone()).collect()
}

/// Doors and windows that start square from a wall's free end, with no piece of wall in line with them.
fn round_corners(walls: &[Masonry], lines: &Lines) -> Vec<Masonry> {
    let network = Network::new(walls);
    let mut found = Vec::new();
    for (own, wall) in walls.iter().enumerate() {
        let half = wall.thickness.cm() / 2.0;
        for ray in rays(wall).into_iter().filter(|ray| network.met(own, ray.start).next().is_none()) {
            for way in [ray.direction().left(), -ray.direction().left()] {
                let sideways = Segment::new(ray.at(-half), ray.at(-half) + way);
                let Some(hit) = network.ahead(Some(own), sideways, [half + LEAST_OPENING, WIDEST_OPENING]) else {
                    continue;
                };
                if hit.clear > half + LEAST_OPENING && is_filled(lines, sideways.between(half, hit.clear), 2.0 * half) {
                    let axis = sideways.between(0.0, hit.distance);
                    found.push(Masonry { axis, thickness: wall.thickness, openings: vec![[half, hit.clear]] });
                }
            }
        }
    }
    // The front of a bay window runs between two free ends, square to neither.
    let free: Vec<(usize, Point)> = (walls.iter().enumerate())
        .flat_map(|(own, wall)| [(own, wall.axis.start), (own, wall.axis.end)])
        .filter(|&(own, end)| network.met(own, end).next().is_none())
        .collect();
    let ends = Index::new(free.iter().map(|&end| (around(end.1, WIDEST_OPENING), end)));
    for &(own, start) in &free {
        for &(_, end) in ends.near(around(start, 0.0)).filter(|(other, _)| *other > own) {
            let (axis, thickness) = (Segment::new(start, end), walls[own].thickness);
            let is_new =
                || found.iter().chain(walls).all(|wall: &Masonry| wall.axis.distance(axis.middle()) > thickness.cm());
            if axis.length() > LEAST_OPENING && is_filled(lines, axis, thickness.cm()) && is_new() {
                found.push(Masonry { axis, thickness, openings: vec![[0.0, axis.length()]] });
            }
        }
    }
    without_glazing(in_runs(found))
}

/// Each end moved to the axis of the wall that it meets.
fn to_axes(walls: &[Masonry]) -> Vec<Masonry> {
    let network = Network::new(walls);
    let moved = |(own, wall): (usize, &Masonry)| {
        let [before, after] = rays(wall).map(|ray| {
            let crossings = network.met(own, ray.start).filter_map(|(_, other)| {
                let at = ray.line_crossing(other.axis)?;
                let reach = (wall.thickness + other.thickness).cm() / 2.0 + SHORT;
                let is_near = other.axis.distance(at) <= reach && ray.along(at).abs() <= reach;
                (is_near && ray.direction().cross(other.axis.direction()).abs() > CROSSING).then(|| ray.along(at))
            });
            // A stub past a junction is kept: a door may hang from it.
            cheapest(crossings.map(|distance| (distance.abs(), distance))).unwrap_or(0.0)
        });
        let length = wall.axis.length() + before + after;
        let openings = wall.openings.iter().map(|opening| opening.map(|along| along + before)).collect();
        (length > SHORT).then(|| Masonry { axis: wall.axis.between(-before, length - before), openings, ..*wall })
    };
    walls.iter().enumerate().filter_map(moved).collect()
}

/// High windows, and doors, that are drawn over a wall whose faces run on.
fn add_drawn_openings(wall: &mut Masonry, lines: &Lines) {
    let (half, length) = (wall.thickness.cm() / 2.0, wall.axis.length());
    let inside = lines.beside(wall.axis, half + 1.0).filter(|(stroke, [from, to], offset)| {
        let is_framed = stroke.line.length() < (to - from + 1.0).min(length - half).min(WIDEST_OPENING);
        let is_the_wall = stroke.hint.role == Role::Wall && offset.abs() < 0.3;
        is_framed && !is_the_wall && (stroke.hint.role == Role::Joinery || offset.abs() < half - RENDER)
    });
    let drawn = merged(inside.map(|(_, stretch, _)| stretch).chain(lines.doors(wall.axis, half + 1.0)), 6.0);
    let drawn = drawn.into_iter().filter(|[from, to]| to.min(length) - from.max(0.0) > LEAST_OPENING);
    wall.openings = merged(drawn.chain(wall.openings.iter().copied()), 0.0);
}
