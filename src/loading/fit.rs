//! The turn and the shift that lay an architect's walls on a floor's beams.

use std::collections::BTreeMap;
use std::f64::consts::{FRAC_PI_2, PI};

use crate::geometry::{Bounds, Index, Point, Region, Segment, covered, main_angle, point};
use crate::model::{Architecture, Floor, Masonry};
use crate::recognise::median;

/// In cm, as are the rest: a wall whose axis is this near a beam's lies over it.
const OVER: f64 = 9.0;
/// Two placings that move no wall further are one.
const SAME: f64 = 30.0;
/// How many offsets are tried in each direction.
const MOST_OFFSETS: usize = 5;

/// From the architect's coordinates to the formwork's, both in cm.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Placing {
    /// Anticlockwise about the origin, within ±π.
    pub turn: f64,
    /// After the turn.
    pub shift: Point,
}

impl Placing {
    /// That takes the middle of `from` to that of `to`, and the one's direction to the other's.
    pub fn between(from: Segment, to: Segment) -> Self {
        let turn = from.direction().cross(to.direction()).atan2(from.direction().dot(to.direction()));
        Self { turn, shift: to.middle() - from.middle().rotated(turn) }
    }

    pub fn apply(self, at: Point) -> Point {
        at.rotated(self.turn) + self.shift
    }

    fn segment(self, line: Segment) -> Segment {
        Segment::new(self.apply(line.start), self.apply(line.end))
    }

    pub fn is_turned(self) -> bool {
        self.turn.abs() > 0.01
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Fit {
    pub placing: Placing,
    /// The share of the walls' length that lies over beams and bearing walls.
    pub walls_over_beams: f64,
    /// The share of the beams' length that has a wall over it.
    pub beams_under_walls: f64,
    /// The share of the walls' length that stands on the floor.
    pub walls_on_floor: f64,
    /// The share of the shorter of the two that coincides, less for walls that stand on nothing.
    pub merit: f64,
}

impl Fit {
    pub fn is_good(&self) -> bool {
        let (more, less) =
            (self.walls_over_beams.max(self.beams_under_walls), self.walls_over_beams.min(self.beams_under_walls));
        more >= 0.55 && less >= 0.15 && (self.walls_on_floor >= 0.7 || self.beams_under_walls >= 0.75)
    }
}

/// A floor, ready to have walls tried on it.
pub struct Frame<'a> {
    axes: Vec<Segment>,
    length: f64,
    index: Index<Segment>,
    slabs: Index<&'a Region>,
}

impl<'a> Frame<'a> {
    pub fn new(floor: &'a Floor) -> Self {
        let beams = floor.beams.iter().flat_map(|beam| &beam.pieces).map(|piece| piece.axis);
        let axes: Vec<Segment> = beams.chain(floor.walls.iter().map(|wall| wall.axis)).collect();
        Self {
            length: axes.iter().map(|axis| axis.length()).sum(),
            index: Index::new(axes.iter().map(|axis| (axis.bounds().grown(SAME), *axis))),
            slabs: Index::new(floor.slabs.iter().map(|slab| (slab.clear.bounds().grown(SAME), &slab.clear))),
            axes,
        }
    }

    pub fn measure(&self, walls: &[Masonry], placing: Placing) -> Fit {
        const STEP: f64 = 100.0;
        let (mut whole, mut over, mut on_floor) = (0.0, 0.0, 0.0);
        for axis in walls.iter().map(|wall| placing.segment(wall.axis)) {
            whole += axis.length();
            over += covered(
                [0.0, axis.length()],
                self.index.near(axis.bounds()).filter_map(|beam| axis.beside(*beam, OVER)),
            );
            let is_held = |&at: &Point| {
                self.index.near(Bounds::of([at])).any(|beam| beam.distance(at) < SAME)
                    || self.slabs.near(Bounds::of([at])).any(|slab| slab.distance(at) < OVER)
            };
            on_floor +=
                axis.length() * axis.middles(STEP).filter(is_held).count() as f64 / axis.middles(STEP).len() as f64;
        }
        let (whole, beams) = (f64::max(whole, 1.0), self.length.max(1.0));
        Fit {
            placing,
            walls_over_beams: over / whole,
            beams_under_walls: (over / beams).min(1.0),
            walls_on_floor: on_floor / whole,
            merit: (over - 0.3 * (whole - on_floor)) / whole.min(beams),
        }
    }

    /// The placings that differ, the best first.
    pub fn fits(&self, architecture: &Architecture) -> Vec<Fit> {
        let walls = &architecture.walls;
        let (own, theirs) = (main_angle(walls.iter().map(|wall| wall.axis)), main_angle(self.axes.iter().copied()));
        let mut fits = vec![self.measure(walls, Placing::default())];
        for quarter in 0..4 {
            let turn = (theirs - own + f64::from(quarter) * FRAC_PI_2 + PI).rem_euclid(2.0 * PI) - PI;
            let turned = Placing { turn: if turn.abs() < 1e-4 { 0.0 } else { turn }, shift: Point::default() };
            let axes: Vec<Segment> = walls.iter().map(|wall| turned.segment(wall.axis)).collect();
            let [xs, ys] =
                [Point::polar(theirs), Point::polar(theirs).left()].map(|way| offsets(&axes, &self.axes, way));
            let shifts = xs.iter().flat_map(|&x| ys.iter().map(move |&y| point(x, y).rotated(theirs)));
            fits.extend(shifts.map(|shift| self.measure(walls, Placing { shift, ..turned })));
        }
        // The drawings' own coordinates win a tie, and stand for any placing near them.
        let rank = |fit: &Fit| fit.merit + if fit.placing == Placing::default() { 0.03 } else { 0.0 };
        fits.sort_by(|one, other| rank(other).total_cmp(&rank(one)));
        let corners = architecture.bounds().corners();
        let mut distinct: Vec<Fit> = Vec::new();
        for fit in fits {
            let is_alike =
                |other: &Fit| corners.iter().all(|&at| other.placing.apply(at).distance(fit.placing.apply(at)) < SAME);
            if !distinct.iter().any(is_alike) {
                distinct.push(fit);
            }
        }
        distinct
    }
}

/// The likeliest shifts along `way` that bring the walls square to it over the beams.
fn offsets(walls: &[Segment], beams: &[Segment], way: Point) -> Vec<f64> {
    const BIN: f64 = 4.0;
    let rows = |lines: &[Segment]| {
        let mut rows: BTreeMap<i64, (f64, f64)> = BTreeMap::new();
        for line in lines.iter().filter(|line| line.direction().dot(way).abs() < 0.02) {
            let at = line.middle().dot(way);
            rows.entry(at.round() as i64).or_insert((at, 0.0)).1 += line.length();
        }
        rows.into_values().collect::<Vec<_>>()
    };
    let beams = rows(beams);
    let mut bins: BTreeMap<i64, Vec<(f64, f64)>> = BTreeMap::new();
    for (wall, length) in rows(walls) {
        for (beam, other) in &beams {
            bins.entry(((beam - wall) / BIN).round() as i64).or_default().push((beam - wall, length.min(*other)));
        }
    }
    let votes = |bin: i64| bins.range(bin - 1..=bin + 1).flat_map(|(_, votes)| votes);
    let mut peaks: Vec<(f64, i64)> =
        bins.keys().map(|&bin| (votes(bin).map(|(_, weight)| weight).sum(), bin)).collect();
    peaks.sort_by(|one, other| other.0.total_cmp(&one.0));
    let mut found: Vec<f64> = Vec::new();
    for offset in peaks.into_iter().filter_map(|(_, bin)| median(votes(bin).map(|(offset, _)| *offset))) {
        if found.len() == MOST_OFFSETS {
            break;
        }
        if found.iter().all(|other| (other - offset).abs() > 2.0 * OVER) {
            found.push(offset);
        }
    }
    found
}
