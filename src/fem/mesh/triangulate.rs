//! A constrained Delaunay triangulation, refined until every triangle has its size.

use std::collections::{BTreeMap, BTreeSet};

use spade::handles::{FixedFaceHandle, FixedVertexHandle, InnerTag};
use spade::{ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::frame::{key, snapped};
use super::outline::{Outline, sorted};
use super::sizing::Sizing;
use super::{Layout, MOST_TRIANGLES};
use crate::fem::{Failure, TOLERANCE};
use crate::geometry::{Bounds, Index, Point, Segment, point};

/// A triangle is split when its circumradius passes this share of the local size.
const LARGEST_RADIUS: f64 = 0.72;
/// New vertices keep this share of the local size away from the lines that the mesh follows.
const CLEARANCE: f64 = 0.3;
/// A load's vertices may come this close to others, as a share of the local size.
const LOAD_CLEARANCE: f64 = 0.2;
const MOST_VERTICES: usize = MOST_TRIANGLES / 2;

pub struct Net {
    pub vertices: Vec<Point>,
    pub triangles: Vec<[usize; 3]>,
    /// The support under a boundary edge, by its ends in ascending order.
    pub supports: BTreeMap<[usize; 2], usize>,
    pub bends: BTreeSet<usize>,
}

/// Triangulated at its snapped place, so that rounding noise does not choose between equal diagonals.
struct Vertex {
    exact: Point,
    snapped: Point2<f64>,
}

impl HasPosition for Vertex {
    type Scalar = f64;
    fn position(&self) -> Point2<f64> {
        self.snapped
    }
}

fn position(at: Point) -> Point2<f64> {
    <[f64; 2]>::from(snapped(at)).into()
}

type Face = FixedFaceHandle<InnerTag>;

struct Mesher<'a> {
    delaunay: ConstrainedDelaunayTriangulation<Vertex>,
    sizing: &'a Sizing,
    /// Boundary edges, with the plate on their left, and the support under each.
    boundary: BTreeMap<[FixedVertexHandle; 2], Option<usize>>,
    /// The boundary and the load lines.
    lines: Vec<Segment>,
}

pub fn triangulate(layout: &Layout, outline: &Outline, sizing: &Sizing) -> Result<Net, Failure> {
    let mut mesher = Mesher { delaunay: Default::default(), sizing, boundary: BTreeMap::new(), lines: Vec::new() };
    mesher.follow_boundary(outline)?;
    let mut placed = Vec::new();
    for at in sorted(layout.point_supports.iter().copied()) {
        let is_new = placed.iter().all(|&other| at.distance(other) > TOLERANCE);
        if is_new && layout.region.contains(at) && layout.region.distance_to_boundary(at) > TOLERANCE {
            mesher.insert(at)?;
            placed.push(at);
        }
    }
    mesher.follow_loads(layout)?;
    let faces = mesher.refine()?;
    let bends = outline.corners.iter().filter(|corner| corner.is_bend());
    let net = mesher.into_net(&faces, &bends.map(|corner| key(outline.nodes[corner.node])).collect());
    check_area(&net, outline)?;
    Ok(net)
}

impl Mesher<'_> {
    fn insert(&mut self, at: Point) -> Result<FixedVertexHandle, Failure> {
        if self.delaunay.num_vertices() >= MOST_VERTICES {
            return Err(Failure::TooLarge(at));
        }
        self.delaunay.insert(Vertex { exact: at, snapped: position(at) }).map_err(|_| Failure::Mesh(at))
    }

    fn place(&self, vertex: FixedVertexHandle) -> Point {
        self.delaunay.vertex(vertex).data().exact
    }

    fn follow_boundary(&mut self, outline: &Outline) -> Result<(), Failure> {
        for side in &outline.sides {
            let line = outline.segment(side.ends);
            let cuts = self.sizing.divide(line, MOST_VERTICES).ok_or(Failure::TooLarge(line.middle()))?;
            let mut from = self.insert(line.start)?;
            for at in cuts.into_iter().chain([line.end]) {
                let to = self.insert(at)?;
                self.boundary.insert([from, to], side.support);
                from = to;
            }
            self.lines.push(line);
        }
        for &[from, to] in self.boundary.keys() {
            if from == to || self.delaunay.try_add_constraint(from, to).len() != 1 {
                return Err(Failure::Mesh(self.place(from)));
            }
        }
        Ok(())
    }

    /// Follows each load only where that makes no sliver: a load is carried wherever it lies.
    fn follow_loads(&mut self, layout: &Layout) -> Result<(), Failure> {
        for at in sorted(layout.load_points.iter().copied()) {
            self.load_vertex(layout, at)?;
        }
        let ends = |line: &Segment| sorted([line.start, line.end].into_iter());
        let mut lines: Vec<_> = layout.load_lines.iter().map(ends).map(|ends| Segment::new(ends[0], ends[1])).collect();
        lines.sort_by_key(|line| [key(line.start), key(line.end)]);
        for line in lines {
            let cuts = self.sizing.divide(line, MOST_VERTICES).ok_or(Failure::TooLarge(line.middle()))?;
            let stops = [line.start].into_iter().chain(cuts).chain([line.end]);
            let vertices = stops.map(|at| self.load_vertex(layout, at)).collect::<Result<Vec<_>, _>>()?;
            for pair in vertices.windows(2) {
                if let [Some(from), Some(to)] = *pair
                    && self.has_room(from, to)
                    && !self.delaunay.try_add_constraint(from, to).is_empty()
                {
                    self.lines.push(Segment::new(self.place(from), self.place(to)));
                }
            }
        }
        Ok(())
    }

    /// Whether an edge between the two would pass clear of every other vertex.
    fn has_room(&self, from: FixedVertexHandle, to: FixedVertexHandle) -> bool {
        const FLATTEST: f64 = 0.02;
        let edge = Segment::new(self.place(from), self.place(to));
        let mut others = self.delaunay.fixed_vertices().filter(|&vertex| vertex != from && vertex != to);
        from != to && others.all(|vertex| edge.distance(self.place(vertex)) > FLATTEST * edge.length())
    }

    /// A vertex at `at`, or one that is already close to it; none if it is off the plate or too close to a line.
    fn load_vertex(&mut self, layout: &Layout, at: Point) -> Result<Option<FixedVertexHandle>, Failure> {
        let clearance = LOAD_CLEARANCE * self.sizing.at(at);
        let distances = self.delaunay.vertices().map(|vertex| (vertex.fix(), vertex.data().exact.distance(at)));
        let nearest = distances.min_by(|left, right| left.1.total_cmp(&right.1));
        if let Some((vertex, _)) = nearest.filter(|&(_, distance)| distance < clearance) {
            return Ok(Some(vertex));
        }
        if !layout.region.contains(at) || self.lines.iter().any(|line| line.distance(at) < clearance) {
            return Ok(None);
        }
        self.insert(at).map(Some)
    }

    /// The faces that are reached from the boundary's left without crossing it.
    fn faces_inside(&self) -> Result<Vec<Face>, Failure> {
        let (mut faces, mut seen) = (Vec::new(), vec![false; self.delaunay.num_all_faces()]);
        let edge = |&[from, to]: &[_; 2]| {
            self.delaunay.get_edge_from_neighbors(from, to).ok_or_else(|| Failure::Mesh(self.place(from)))
        };
        let mut entries = self.boundary.keys().map(edge).collect::<Result<Vec<_>, _>>()?;
        while let Some(entry) = entries.pop() {
            let face = entry.face().as_inner().ok_or(Failure::Mesh(entry.from().data().exact))?;
            if !std::mem::replace(&mut seen[face.fix().index()], true) {
                faces.push(face.fix());
                let open = face.adjacent_edges().into_iter().filter(|edge| {
                    !edge.is_constraint_edge() || !self.boundary.contains_key(&[edge.from().fix(), edge.to().fix()])
                });
                entries.extend(open.map(|edge| edge.rev()));
            }
        }
        Ok(faces)
    }

    /// Puts a vertex at the circumcentre of each triangle that is too large, the worst first.
    fn refine(&mut self) -> Result<Vec<Face>, Failure> {
        let lines = Index::new(self.lines.iter().map(|&line| (line.bounds(), line)));
        loop {
            let faces = self.faces_inside()?;
            let mut wanted: Vec<_> = faces.iter().filter_map(|&face| self.split(face, &lines)).collect();
            if wanted.is_empty() {
                return Ok(faces);
            }
            wanted.sort_by_key(|split| (key(point(-split.excess, 0.0)), key(split.at)));
            let before = self.delaunay.num_vertices();
            for split in wanted {
                if self.delaunay.face(split.face).vertices().map(|vertex| vertex.fix()) == split.corners {
                    self.insert(split.at)?;
                }
            }
            if self.delaunay.num_vertices() == before {
                return Ok(faces);
            }
        }
    }

    fn split(&self, face: Face, lines: &Index<Segment>) -> Option<Split> {
        let handle = self.delaunay.face(face);
        let [centre, middle] = [handle.circumcenter(), handle.center()].map(|at| point(at.x, at.y));
        let (corners, size) = (handle.vertices().map(|vertex| vertex.fix()), self.sizing.at(middle));
        let excess = centre.distance(snapped(self.place(corners[0]))) / (LARGEST_RADIUS * size);
        if excess <= 1.0 || !excess.is_finite() {
            return None;
        }
        let is_clear = |&at: &Point| {
            let (clearance, path) = (CLEARANCE * size.min(self.sizing.at(at)), Segment::new(middle, at));
            let mut near = lines.near(Bounds::of([middle, at]).grown(clearance));
            near.all(|&line| line.distance(at) > clearance && line.crossing(path, 0.0).is_none())
        };
        Some(centre).filter(is_clear).map(|at| Split { face, corners, at, excess })
    }

    fn into_net(self, faces: &[Face], bends: &BTreeSet<[i64; 2]>) -> Net {
        let (mut vertices, mut numbers) = (Vec::new(), vec![None; self.delaunay.num_vertices()]);
        let mut number = |vertex: FixedVertexHandle| {
            *numbers[vertex.index()].get_or_insert_with(|| {
                vertices.push(self.place(vertex));
                vertices.len() - 1
            })
        };
        let triangles =
            faces.iter().map(|&face| self.delaunay.face(face).vertices().map(|vertex| number(vertex.fix()))).collect();
        let supports = self.boundary.iter().filter_map(|(ends, &support)| {
            let [from, to] = ends.map(&mut number);
            Some(([from.min(to), from.max(to)], support?))
        });
        let supports = supports.collect();
        let bends = (0..vertices.len()).filter(|&vertex| bends.contains(&key(vertices[vertex]))).collect();
        Net { vertices, triangles, supports, bends }
    }
}

/// A vertex that a face asks for. It lapses if the face's corners change first.
struct Split {
    face: Face,
    corners: [FixedVertexHandle; 3],
    at: Point,
    excess: f64,
}

/// The triangles must cover what the boundary encloses, and none may be flat or turned over.
fn check_area(net: &Net, outline: &Outline) -> Result<(), Failure> {
    const ROUNDING: f64 = 1e-9;
    let enclosed: f64 = outline.segments().map(|side| side.start.cross(side.end)).sum();
    let mut covered = 0.0;
    for corners in &net.triangles {
        let [a, b, c] = corners.map(|vertex| net.vertices[vertex]);
        let doubled = (b - a).cross(c - a);
        if doubled <= ROUNDING * (b - a).dot(b - a) {
            return Err(Failure::Mesh(a));
        }
        covered += doubled;
    }
    if (covered - enclosed).abs() < ROUNDING * enclosed {
        Ok(())
    } else {
        Err(Failure::Mesh(outline.nodes.first().copied().unwrap_or_default()))
    }
}
