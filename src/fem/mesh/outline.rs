//! A region's boundary, cleaned and cut wherever a support or a load starts or ends.

use std::collections::BTreeMap;

use super::frame::key;
use super::{Layout, covers};
use crate::fem::TOLERANCE;
use crate::geometry::{Point, Segment};

/// A smaller turn, in radians, is a straight line.
const STRAIGHT: f64 = 1e-3;

/// Up to this turn, in radians, two supports are read as chords of one curve.
const SLIGHT_BEND: f64 = 0.44;

/// A straight piece of boundary with the plate on its left.
pub struct Side {
    pub ends: [usize; 2],
    pub support: Option<usize>,
}

/// Where one side meets the next.
pub struct Corner {
    pub node: usize,
    /// Radians; negative at a re-entrant corner.
    pub turn: f64,
    pub supports: [Option<usize>; 2],
    pub lengths: [f64; 2],
}

impl Corner {
    pub fn is_straight(&self) -> bool {
        self.turn.abs() < STRAIGHT
    }

    pub fn is_slight(&self) -> bool {
        self.turn.abs() < SLIGHT_BEND
    }

    pub fn is_bend(&self) -> bool {
        self.supports.iter().all(Option::is_some) && self.is_slight() && !self.is_straight()
    }
}

#[derive(Default)]
pub struct Outline {
    pub nodes: Vec<Point>,
    pub sides: Vec<Side>,
    pub corners: Vec<Corner>,
}

impl Outline {
    pub fn new(layout: &Layout) -> Self {
        let mut outline = Self::default();
        // Sorted, so that the mesh does not depend on where a ring starts.
        sorted(layout.region.rings().flatten().copied()).into_iter().for_each(|at| _ = outline.node(at));
        let mut links: Vec<[usize; 2]> =
            layout.region.sides().map(|side| [outline.node(side.start), outline.node(side.end)]).collect();
        links.retain(|[from, to]| from != to);
        let ends = |lines: &[Segment], points: &[Point]| {
            sorted(lines.iter().flat_map(|line| [line.start, line.end]).chain(points.iter().copied()))
        };
        for at in
            [ends(&layout.supports, &layout.point_supports), ends(&layout.load_lines, &layout.load_points)].concat()
        {
            let feet = links.iter().map(|&link| outline.segment(link).nearest(at));
            let foot = feet.min_by(|left, right| left.distance(at).total_cmp(&right.distance(at)));
            if let Some(foot) = foot.filter(|foot| foot.distance(at) <= TOLERANCE) {
                outline.node(foot);
            }
        }
        let pieces = without_folds(links.iter().flat_map(|&link| outline.cut(link)));
        let support = |ends| layout.supports.iter().position(|&support| covers(support, outline.segment(ends)));
        outline.sides = pieces.into_iter().map(|ends| Side { ends, support: support(ends) }).collect();
        outline.corners = outline.sides.iter().flat_map(|side| outline.corners_after(side)).collect();
        outline
    }

    pub fn segment(&self, [from, to]: [usize; 2]) -> Segment {
        Segment::new(self.nodes[from], self.nodes[to])
    }

    pub fn segments(&self) -> impl Iterator<Item = Segment> {
        self.sides.iter().map(|side| self.segment(side.ends))
    }

    fn node(&mut self, at: Point) -> usize {
        self.nodes.iter().position(|node| node.distance(at) <= TOLERANCE).unwrap_or_else(|| {
            self.nodes.push(at);
            self.nodes.len() - 1
        })
    }

    /// The link in pieces between the nodes that lie on it.
    fn cut(&self, [from, to]: [usize; 2]) -> Vec<[usize; 2]> {
        let line = self.segment([from, to]);
        let (near, along) = (line.bounds().grown(TOLERANCE), |node: usize| line.along(self.nodes[node]));
        let mut stops: Vec<usize> = (0..self.nodes.len())
            .filter(|&node| node != from && node != to && near.contains(self.nodes[node]))
            .filter(|&node| line.distance(self.nodes[node]) < TOLERANCE / 2.0)
            .collect();
        stops.sort_by(|&left, &right| along(left).total_cmp(&along(right)));
        [&[from], &stops[..], &[to]].concat().windows(2).map(|pair| [pair[0], pair[1]]).collect()
    }

    fn corners_after(&self, side: &Side) -> impl Iterator<Item = Corner> {
        let first = self.sides.partition_point(|next| next.ends[0] < side.ends[1]);
        self.sides[first..].iter().take_while(|next| next.ends[0] == side.ends[1]).map(|next| {
            let lines = [side.ends, next.ends].map(|ends| self.segment(ends));
            let [before, after] = lines.map(Segment::direction);
            Corner {
                node: side.ends[1],
                turn: before.cross(after).atan2(before.dot(after)),
                supports: [side.support, next.support],
                lengths: lines.map(Segment::length),
            }
        })
    }
}

pub fn sorted(points: impl Iterator<Item = Point>) -> Vec<Point> {
    let mut points: Vec<Point> = points.collect();
    points.sort_by_key(|&at| key(at));
    points
}

/// In order, without the pieces that are run both ways: a spike, or a hole's side on the outline.
fn without_folds(pieces: impl Iterator<Item = [usize; 2]>) -> Vec<[usize; 2]> {
    let mut runs = BTreeMap::<[usize; 2], i32>::new();
    for [from, to] in pieces {
        *runs.entry([from, to]).or_default() += 1;
        *runs.entry([to, from]).or_default() -= 1;
    }
    runs.into_iter().filter(|&(_, count)| count > 0).map(|(ends, _)| ends).collect()
}
