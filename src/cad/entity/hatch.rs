//! The boundaries of hatches.

use acadrust::entities::{BoundaryEdge, BoundaryPath, Hatch};
use acadrust::types::Vector2;

use super::Shape;
use super::curve::{placed, spline_points};
use crate::cad::affine::{Affine, plan};
use crate::cad::{CurveKind, flatten};
use crate::geometry::{Point, point};

/// The flag of a boundary that only keeps the pattern off a text.
const TEXT_BOX: u32 = 8;

pub fn boundaries(hatch: &Hatch, is_from_dwg: bool) -> Vec<Shape<'static>> {
    let frame = Affine::object(hatch.normal, hatch.elevation);
    let kind = if hatch.is_solid { CurveKind::Filled } else { CurveKind::Hatched };
    let paths = hatch.paths.iter().filter(|path| path.flags.bits() & TEXT_BOX == 0);
    paths.map(|path| placed(frame, ring(path, is_from_dwg), true, kind)).collect()
}

/// Edges come in order, but not always pointing the same way round.
fn ring(path: &BoundaryPath, is_from_dwg: bool) -> Vec<Point> {
    let edges: Vec<_> =
        path.edges.iter().map(|edge| edge_points(edge, is_from_dwg)).filter(|points| !points.is_empty()).collect();
    let ends = |points: &[Point]| [points[0], points[points.len() - 1]];
    let mut ring: Vec<Point> = Vec::new();
    for (index, edge) in edges.iter().enumerate() {
        let [start, end] = ends(edge);
        let is_reversed = match (ring.last(), edges.get(index + 1).map(|next| ends(next))) {
            (Some(last), _) => last.distance(end) < last.distance(start),
            (None, Some([a, b])) => start.distance(a).min(start.distance(b)) < end.distance(a).min(end.distance(b)),
            (None, None) => false,
        };
        if is_reversed { ring.extend(edge.iter().rev()) } else { ring.extend(edge) }
    }
    ring
}

fn edge_points(edge: &BoundaryEdge, is_from_dwg: bool) -> Vec<Point> {
    let flat = |at: Vector2| point(at.x, at.y);
    match edge {
        BoundaryEdge::Line(line) => vec![flat(line.start), flat(line.end)],
        BoundaryEdge::Polyline(line) => {
            flatten::bulged(&line.vertices.iter().map(|&at| (plan(at), at.z)).collect::<Vec<_>>(), true)
        }
        BoundaryEdge::CircularArc(arc) => {
            // From a DXF alone, the parser gives a clockwise arc's angles negated.
            let sign = if arc.counter_clockwise || is_from_dwg { 1.0 } else { -1.0 };
            let angles = [sign * arc.start_angle, sign * arc.end_angle];
            round(flat(arc.center), point(arc.radius, 0.0), 1.0, angles, arc.counter_clockwise)
        }
        BoundaryEdge::EllipticArc(arc) => {
            let (ratio, parameters) = (arc.minor_axis_ratio, [arc.start_angle, arc.end_angle]);
            round(flat(arc.center), flat(arc.major_axis_endpoint), ratio, parameters, arc.counter_clockwise)
        }
        BoundaryEdge::Spline(spline) => {
            let weight = |stored: f64| if spline.rational && stored > 0.0 { stored } else { 1.0 };
            let controls: Vec<_> = spline.control_points.iter().map(|&at| (plan(at), weight(at.z))).collect();
            let fits: Vec<_> = spline.fit_points.iter().copied().map(flat).collect();
            spline_points(spline.degree, &spline.knots, &controls, &fits)
        }
    }
}

/// A clockwise edge measures its angles clockwise too.
fn round(centre: Point, major: Point, ratio: f64, [start, end]: [f64; 2], anticlockwise: bool) -> Vec<Point> {
    let minor = major.left() * if anticlockwise { ratio } else { -ratio };
    flatten::arc(centre, [major, minor], start, flatten::sweep(start, end))
}
