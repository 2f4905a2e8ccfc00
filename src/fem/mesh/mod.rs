//! Triangles over a region, graded towards the places where moments change fast.

mod frame;
mod outline;
mod sizing;
mod triangulate;

use std::array::from_fn;
use std::collections::BTreeMap;

use super::{Failure, TOLERANCE};
use crate::geometry::{Point, Region, Segment};
use outline::Outline;
use sizing::Sizing;

/// The largest mesh of one plate.
pub const MOST_TRIANGLES: usize = 20_000;

/// What a mesh has to follow.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    pub region: Region,
    /// Stretches of the boundary, in either direction; the rest is free. Where two overlap, the first one carries.
    pub supports: Vec<Segment>,
    pub point_supports: Vec<Point>,
    /// Where line loads will act. Loads may lie anywhere, but the peak under one is only sharp if the mesh follows it.
    pub load_lines: Vec<Segment>,
    /// Where point loads will act, for the same reason.
    pub load_points: Vec<Point>,
    /// Where a stiff bar ends or is held at the boundary.
    pub hard_spots: Vec<Point>,
    /// Places anywhere that turn and mirror with the plate. They decide which way round a symmetric one is meshed.
    pub landmarks: Vec<Point>,
}

impl Layout {
    fn mapped(&self, moved: impl Fn(Point) -> Point) -> Self {
        let lines =
            |lines: &[Segment]| lines.iter().map(|line| Segment::new(moved(line.start), moved(line.end))).collect();
        let points = |points: &[Point]| points.iter().map(|&at| moved(at)).collect();
        Self {
            region: self.region.mapped(&moved),
            supports: lines(&self.supports),
            point_supports: points(&self.point_supports),
            load_lines: lines(&self.load_lines),
            load_points: points(&self.load_points),
            hard_spots: points(&self.hard_spots),
            landmarks: points(&self.landmarks),
        }
    }

    fn points(&self) -> impl Iterator<Item = Point> {
        let ends = self.supports.iter().chain(&self.load_lines).flat_map(|line| [line.start, line.end]);
        let points = [&self.point_supports, &self.load_points, &self.hard_spots, &self.landmarks].into_iter().flatten();
        self.region.rings().flatten().chain(points).copied().chain(ends)
    }
}

pub struct Triangle {
    /// Anticlockwise.
    pub corners: [usize; 3],
    /// From each corner to the next.
    pub edges: [usize; 3],
}

pub struct Edge {
    /// In the direction in which `triangle` runs it.
    pub ends: [usize; 2],
    pub triangle: usize,
    pub side: usize,
    /// The triangle on the right; none on the boundary.
    pub neighbour: Option<usize>,
}

/// An edge on the boundary.
pub struct Rim {
    pub edge: usize,
    pub support: Option<usize>,
    /// Whether its start and its end are slight bends in a line of supports, as in a curve drawn with chords.
    pub bends: [bool; 2],
}

pub struct Mesh {
    /// Everything else is measured from here, so that survey coordinates lose no digits.
    pub origin: Point,
    pub vertices: Vec<Point>,
    pub triangles: Vec<Triangle>,
    pub edges: Vec<Edge>,
    pub rim: Vec<Rim>,
    pub supports: Vec<Segment>,
    /// The vertex over each point support.
    pub point_supports: Vec<usize>,
    /// The corners at which plate theory may give unbounded moments.
    pub singular_points: Vec<Point>,
    /// The plate's typical width: a rectangle's short side.
    pub width: f64,
}

impl Mesh {
    /// `fineness` divides the size of every triangle; 1 is the default mesh.
    pub fn new(layout: &Layout, fineness: f64) -> Result<Self, Failure> {
        let origin = layout.region.outline.first().copied().unwrap_or_default();
        if layout.region.outline.len() < 3 || !layout.points().all(|at| at.length().is_finite()) {
            return Err(Failure::Mesh(origin));
        }
        Self::about(origin, &layout.mapped(|at| at - origin), fineness).map_err(|failure| failure.shifted(origin))
    }

    fn about(origin: Point, layout: &Layout, fineness: f64) -> Result<Self, Failure> {
        let frame = frame::Frame::of(layout);
        let local = layout.mapped(|at| frame.inward(at));
        let outline = Outline::new(&local);
        let sizing = Sizing::new(&local, &outline, fineness);
        let mut net = triangulate::triangulate(&local, &outline, &sizing).map_err(|mut failure| {
            *failure.place_mut() = frame.outward(failure.place());
            failure
        })?;
        if frame.is_mirrored() {
            net.triangles.iter_mut().for_each(|corners| corners.reverse());
        }
        let (triangles, edges) = connect(&net.triangles);
        let rim = edges.iter().enumerate().filter(|(_, edge)| edge.neighbour.is_none()).map(|(index, edge)| {
            let [from, to] = edge.ends;
            let support = net.supports.get(&[from.min(to), from.max(to)]).copied();
            Rim { edge: index, support, bends: edge.ends.map(|end| net.bends.contains(&end)) }
        });
        let mut mesh = Self {
            origin,
            vertices: net.vertices.iter().map(|&at| frame.outward(at)).collect(),
            rim: rim.collect(),
            triangles,
            edges,
            supports: layout.supports.clone(),
            point_supports: Vec::new(),
            width: sizing.width,
            singular_points: sizing.singular_points().map(|at| frame.outward(at)).collect(),
        };
        mesh.point_supports = layout.point_supports.iter().map(|&at| mesh.vertex_at(at)).collect::<Result<_, _>>()?;
        mesh.check_supports()?;
        Ok(mesh)
    }

    fn vertex_at(&self, at: Point) -> Result<usize, Failure> {
        let distance = |&vertex: &usize| self.vertices[vertex].distance(at);
        (0..self.vertices.len())
            .min_by(|left, right| distance(left).total_cmp(&distance(right)))
            .filter(|vertex| distance(vertex) <= 2.0 * TOLERANCE)
            .ok_or(Failure::OffPlate(at))
    }

    /// A support that touches no edge would otherwise be dropped in silence.
    fn check_supports(&self) -> Result<(), Failure> {
        let is_lost = |support: &&Segment| {
            support.length() > 2.0 * TOLERANCE && !self.rim.iter().any(|rim| covers(**support, self.segment(rim.edge)))
        };
        self.supports.iter().find(is_lost).map_or(Ok(()), |support| Err(Failure::OffPlate(support.middle())))
    }

    pub fn corners(&self, triangle: usize) -> [Point; 3] {
        self.triangles[triangle].corners.map(|vertex| self.vertices[vertex])
    }

    pub fn segment(&self, edge: usize) -> Segment {
        let [start, end] = self.edges[edge].ends;
        Segment::new(self.vertices[start], self.vertices[end])
    }

    /// The edges on a support, each with its place in `rim`.
    pub fn rim_on(&self, support: usize) -> impl Iterator<Item = (usize, &Rim)> {
        self.rim.iter().enumerate().filter(move |(_, rim)| rim.support == Some(support))
    }
}

/// Whether `piece` lies on `line`.
fn covers(line: Segment, piece: Segment) -> bool {
    // An end may have moved once onto the boundary and once more onto a vertex.
    let reach = TOLERANCE * std::f64::consts::SQRT_2;
    [piece.start, piece.end].iter().all(|&end| line.distance(end) <= reach)
        && (0.0..=line.length()).contains(&line.along(piece.middle()))
}

fn connect(corners: &[[usize; 3]]) -> (Vec<Triangle>, Vec<Edge>) {
    let (mut edges, mut unpaired) = (Vec::<Edge>::new(), BTreeMap::<[usize; 2], usize>::new());
    let mut edge_of = |triangle: usize, side: usize| {
        let [from, to] = [side, (side + 1) % 3].map(|corner| corners[triangle][corner]);
        if let Some(edge) = unpaired.remove(&[to, from]) {
            edges[edge].neighbour = Some(triangle);
            return edge;
        }
        unpaired.insert([from, to], edges.len());
        edges.push(Edge { ends: [from, to], triangle, side, neighbour: None });
        edges.len() - 1
    };
    let triangles = (0..corners.len())
        .map(|triangle| Triangle { corners: corners[triangle], edges: from_fn(|side| edge_of(triangle, side)) })
        .collect();
    (triangles, edges)
}
