//! A meshed plate with its stiffness, and the places on it where results are read.

use std::array::from_fn;

use super::element::{Element, Rigidity};
use super::mesh::{Layout, Mesh};
use super::polynomial::DEGREE;
use super::reference::{MODES, PER_SIDE, REFERENCE, Row, SHARED};
use super::sparse::Matrix;
use super::{Failure, TOLERANCE};
use crate::geometry::{Bounds, Index, Point, point, ring_sides};

/// A point this close to a triangle, as a share of the triangle's size, lies on it.
const TOUCHING: f64 = 1e-6;

pub struct Plate {
    pub(super) mesh: Mesh,
    pub(super) elements: Vec<Element>,
    /// Where each element's shared unknowns are in the matrix.
    pub(super) unknowns: Vec<[usize; SHARED]>,
    /// One block for each vertex, then one for each edge.
    pub(super) stiffness: Matrix,
    pub(super) triangles: Index<usize>,
    /// The stiffness of each point support; none where they are rigid.
    pub(super) springs: Vec<f64>,
}

/// A place on a plate, located once and good for all of that plate's solutions.
#[derive(Clone, Debug)]
pub struct Spot {
    /// The triangles that meet there, with their modes' values: moments are the mean of theirs.
    pub(super) modes: Vec<(usize, [f64; MODES])>,
    /// In the first of them.
    pub(super) shapes: Row,
}

impl Plate {
    pub fn new(layout: &Layout, rigidity: Rigidity) -> Result<Self, Failure> {
        Self::refined(layout, rigidity, 1.0)
    }

    /// With triangles `fineness` times smaller than the default.
    pub fn refined(layout: &Layout, rigidity: Rigidity, fineness: f64) -> Result<Self, Failure> {
        let mesh = Mesh::new(layout, fineness)?;
        let sizes = [vec![1; mesh.vertices.len()], vec![PER_SIDE; mesh.edges.len()]].concat();
        let groups: Vec<Vec<usize>> = (mesh.triangles.iter())
            .map(|triangle| [triangle.corners, triangle.edges.map(|edge| mesh.vertices.len() + edge)].concat())
            .collect();
        let mut stiffness = Matrix::new(&sizes, &groups).ok_or(Failure::TooLarge(mesh.origin))?;
        let (mut elements, mut unknowns) = (Vec::with_capacity(groups.len()), Vec::with_capacity(groups.len()));
        for (triangle, group) in groups.iter().enumerate() {
            let reversed = mesh.triangles[triangle].edges.map(|edge| mesh.edges[edge].triangle != triangle);
            let (element, shared) = Element::new(mesh.corners(triangle), reversed, rigidity);
            stiffness.add(group, &shared);
            let numbers: Vec<usize> = group.iter().flat_map(|&block| stiffness.unknowns(block)).collect();
            unknowns.push(from_fn(|unknown| numbers[unknown]));
            elements.push(element);
        }
        let triangles = Index::new((0..groups.len()).map(|triangle| (Bounds::of(mesh.corners(triangle)), triangle)));
        Ok(Self { mesh, elements, unknowns, stiffness, triangles, springs: Vec::new() })
    }

    /// Makes each point support a spring of this stiffness.
    pub fn on_springs(mut self, springs: Vec<f64>) -> Self {
        for (&vertex, &spring) in self.mesh.point_supports.iter().zip(&springs) {
            self.stiffness.add(&[vertex], &[[spring]]);
        }
        Self { springs, ..self }
    }

    /// `None` off the plate; the boundary is on it.
    pub fn locate(&self, at: Point) -> Option<Spot> {
        let found = self.triangles_at(at - self.mesh.origin);
        let shapes = REFERENCE.shapes_at(found.first()?.1);
        Some(Spot { shapes, modes: found.iter().map(|&(triangle, at)| (triangle, REFERENCE.modes_at(at))).collect() })
    }

    /// Where plate theory may give unbounded moments and reactions: re-entrant and obtuse corners, the ends of supports
    /// on a straight side, and point forces. Close to them only a mean over some width has a meaning.
    pub fn singular_points(&self) -> impl Iterator<Item = Point> {
        self.mesh.singular_points.iter().map(|&at| at + self.mesh.origin)
    }

    /// The triangles that touch `at`, or else the nearest within the tolerance, each with the place on the unit one.
    pub(super) fn triangles_at(&self, at: Point) -> Vec<(usize, Point)> {
        let near = || self.triangles.near(Bounds::of([at]).grown(TOLERANCE)).copied();
        let touching: Vec<_> = near()
            .map(|triangle| (triangle, self.on_unit_triangle(triangle, at)))
            .filter(|(_, unit)| unit.x.min(unit.y).min(1.0 - unit.x - unit.y) > -TOUCHING)
            .collect();
        if !touching.is_empty() {
            return touching;
        }
        let nearest = near().map(|triangle| (triangle, self.nearest_on_sides(triangle, at)));
        (nearest.min_by(|left, right| left.1.distance(at).total_cmp(&right.1.distance(at))))
            .filter(|(_, foot)| foot.distance(at) <= TOLERANCE)
            .map(|(triangle, foot)| (triangle, self.on_unit_triangle(triangle, foot)))
            .into_iter()
            .collect()
    }

    fn nearest_on_sides(&self, triangle: usize, at: Point) -> Point {
        let corners = self.mesh.corners(triangle);
        let feet = ring_sides(&corners).map(|side| side.nearest(at));
        feet.fold(corners[0], |best, foot| if foot.distance(at) < best.distance(at) { foot } else { best })
    }

    fn on_unit_triangle(&self, triangle: usize, at: Point) -> Point {
        let [a, b, c] = self.mesh.corners(triangle);
        point((at - a).cross(c - a), (b - a).cross(at - a)) / (b - a).cross(c - a)
    }

    pub(super) fn vertex_unknown(&self, vertex: usize) -> usize {
        self.stiffness.unknowns(vertex).start
    }

    /// The first of an edge's shapes.
    pub(super) fn shape_unknown(&self, edge: usize) -> usize {
        self.stiffness.unknowns(self.mesh.vertices.len() + edge).start
    }

    /// The first of an edge's slopes: the mean one, outwards on the boundary.
    pub(super) fn slope_unknown(&self, edge: usize) -> usize {
        self.shape_unknown(edge) + DEGREE
    }
}
