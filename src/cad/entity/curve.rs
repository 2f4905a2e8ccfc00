//! Lines, arcs, polylines and the like.

use acadrust::EntityType;
use acadrust::entities::{Ellipse, LwPolyline, MLine, Polyline2D, Spline};
use acadrust::types::Vector3;

use super::Shape;
use crate::cad::CurveKind::{self, *};
use crate::cad::affine::{Affine, plan};
use crate::cad::flatten::{self, LEAST_BULGE};
use crate::geometry::{Point, point};

/// The flag of a vertex that steers a spline-fit polyline without lying on it.
const SPLINE_FRAME: u8 = 16;
/// A polyline's side that is longer than this many widths is a heavy line, not a filled shape.
const SLENDEREST_STRIP: f64 = 60.0;

pub fn shapes(entity: &EntityType) -> Vec<Shape<'static>> {
    let shape = match entity {
        EntityType::LwPolyline(polyline) => return light_polyline(polyline),
        EntityType::Polyline2D(polyline) => return heavy_polyline(polyline),
        EntityType::MLine(lines) => return parallel_lines(lines),
        EntityType::Line(line) => in_world([line.start, line.end], false, Straight),
        EntityType::Polyline(line) => in_world(line.vertices.iter().map(|at| at.location), line.is_closed(), Straight),
        EntityType::Polyline3D(line) => {
            let on_it = line.vertices.iter().filter(|vertex| vertex.flags & i32::from(SPLINE_FRAME) == 0);
            in_world(on_it.map(|vertex| vertex.position), line.flags.closed, Straight)
        }
        EntityType::Leader(leader) => in_world(leader.vertices.iter().copied(), false, Leader),
        EntityType::Face3D(face) => {
            in_world([face.first_corner, face.second_corner, face.third_corner, face.fourth_corner], true, Straight)
        }
        EntityType::Solid(solid) => {
            let corners = [solid.first_corner, solid.second_corner, solid.fourth_corner, solid.third_corner];
            placed(Affine::object(solid.normal, solid.first_corner.z), untwisted(corners.map(plan)), true, Filled)
        }
        EntityType::Circle(circle) => round(circle.normal, circle.center, circle.radius, 0.0, 0.0),
        EntityType::Arc(arc) => round(arc.normal, arc.center, arc.radius, arc.start_angle, arc.end_angle),
        EntityType::Ellipse(ellipse) => oval(ellipse),
        EntityType::Spline(spline) => smooth(spline),
        _ => return Vec::new(),
    };
    vec![shape]
}

fn in_world(points: impl IntoIterator<Item = Vector3>, closed: bool, kind: CurveKind) -> Shape<'static> {
    Shape::Curve { points: points.into_iter().map(plan).collect(), closed, kind }
}

pub fn placed(frame: Affine, points: impl IntoIterator<Item = Point>, closed: bool, kind: CurveKind) -> Shape<'static> {
    let kind = if kind == Circle && !frame.keeps_circles() { Curved } else { kind };
    Shape::Curve { points: points.into_iter().map(|at| frame.point(at)).collect(), closed, kind }
}

/// Some programs list a SOLID's corners in order round it, which would make a bow tie.
fn untwisted([a, b, c, d]: [Point; 4]) -> [Point; 4] {
    if (d - a).cross(c - b).abs() > (c - a).cross(d - b).abs() { [a, b, d, c] } else { [a, b, c, d] }
}

fn round(normal: Vector3, centre: Vector3, radius: f64, start: f64, end: f64) -> Shape<'static> {
    let sweep = flatten::sweep(start, end);
    let closed = flatten::is_whole_turn(sweep);
    let mut points = flatten::arc(plan(centre), [point(radius, 0.0), point(0.0, radius)], start, sweep);
    points.truncate(points.len() - usize::from(closed));
    placed(Affine::object(normal, centre.z), points, closed, if closed { Circle } else { Curved })
}

fn oval(ellipse: &Ellipse) -> Shape<'static> {
    let minor = ellipse.normal.normalize().cross(&ellipse.major_axis) * ellipse.minor_axis_ratio;
    let sweep = flatten::sweep(ellipse.start_parameter, ellipse.end_parameter);
    let closed = flatten::is_whole_turn(sweep);
    let mut points = flatten::arc(point(0.0, 0.0), [point(1.0, 0.0), point(0.0, 1.0)], ellipse.start_parameter, sweep);
    points.truncate(points.len() - usize::from(closed));
    let frame = Affine { origin: plan(ellipse.center), x: plan(ellipse.major_axis), y: plan(minor) };
    placed(frame, points, closed, if closed { Circle } else { Curved })
}

fn smooth(spline: &Spline) -> Shape<'static> {
    let weights = spline.weights.iter().copied().chain(std::iter::repeat(1.0));
    let controls: Vec<_> = spline.control_points.iter().copied().map(plan).zip(weights).collect();
    let fits: Vec<_> = spline.fit_points.iter().copied().map(plan).collect();
    let points = spline_points(spline.degree, &spline.knots, &controls, &fits);
    Shape::Curve { points, closed: spline.flags.closed, kind: if spline.degree == 1 { Straight } else { Curved } }
}

pub fn spline_points(degree: i32, knots: &[f64], controls: &[(Point, f64)], fits: &[Point]) -> Vec<Point> {
    flatten::spline(degree.unsigned_abs() as usize, knots, controls).unwrap_or_else(|| match fits {
        [] => controls.iter().map(|control| control.0).collect(),
        _ => flatten::through(fits),
    })
}

/// A polyline's vertex, with the bulge and the widths of the side that leaves it.
struct Vertex {
    at: Point,
    bulge: f64,
    widths: [f64; 2],
}

fn own_or(own: [f64; 2], usual: [f64; 2]) -> [f64; 2] {
    if own == [0.0; 2] { usual } else { own }
}

fn light_polyline(line: &LwPolyline) -> Vec<Shape<'static>> {
    let vertices = line.vertices.iter().map(|vertex| Vertex {
        at: point(vertex.location.x, vertex.location.y),
        bulge: vertex.bulge,
        widths: own_or([vertex.start_width, vertex.end_width], [line.constant_width; 2]),
    });
    polyline(&vertices.collect::<Vec<_>>(), line.is_closed, Affine::object(line.normal, line.elevation))
}

fn heavy_polyline(line: &Polyline2D) -> Vec<Shape<'static>> {
    let vertices = line.vertices.iter().filter(|vertex| vertex.flags.bits() & SPLINE_FRAME == 0).map(|vertex| Vertex {
        at: plan(vertex.location),
        bulge: vertex.bulge,
        widths: own_or([vertex.start_width, vertex.end_width], [line.start_width, line.end_width]),
    });
    polyline(&vertices.collect::<Vec<_>>(), line.is_closed(), Affine::object(line.normal, line.elevation))
}

fn polyline(vertices: &[Vertex], closed: bool, frame: Affine) -> Vec<Shape<'static>> {
    let sides = &vertices[..vertices.len().saturating_sub(usize::from(!closed))];
    let points = flatten::bulged(&vertices.iter().map(|vertex| (vertex.at, vertex.bulge)).collect::<Vec<_>>(), closed);
    if let ([first, second], true) = (vertices, closed)
        && (first.bulge * second.bulge - 1.0).abs() < 1e-3
        && (first.bulge - second.bulge).abs() < 1e-3
    {
        return vec![doughnut([first, second], points, frame)];
    }
    let is_curved = sides.iter().any(|side| side.bulge.abs() > LEAST_BULGE);
    let mut shapes = vec![placed(frame, points, closed, if is_curved { Curved } else { Straight })];
    // A closed polyline's width is the weight of an outline.
    if !closed {
        let strips = vertices.windows(2).filter_map(|side| strip(&side[0], side[1].at));
        shapes.extend(strips.map(|corners| placed(frame, corners, true, Filled)));
    }
    shapes
}

/// Two half circles make a circle, and a disc if they are wide enough to fill it.
fn doughnut([first, second]: [&Vertex; 2], points: Vec<Point>, frame: Affine) -> Shape<'static> {
    let (centre, diameter) = (first.at.lerp(second.at, 0.5), first.at.distance(second.at));
    if diameter > 0.0 && first.widths[0] >= 0.99 * diameter {
        let growth = 1.0 + first.widths[0] / diameter;
        return placed(frame, points.into_iter().map(|at| centre.lerp(at, growth)), true, Filled);
    }
    placed(frame, points, true, Circle)
}

/// What a wide straight side covers: a column, a wall or an arrow's head.
fn strip(start: &Vertex, end: Point) -> Option<[Point; 4]> {
    let (along, width) = (end - start.at, start.widths[0].max(start.widths[1]));
    let is_filled = width > 0.0 && (f64::MIN_POSITIVE..=width * SLENDEREST_STRIP).contains(&along.length());
    let [near, far] = start.widths.map(|width| along.unit().left() * (width / 2.0));
    (is_filled && start.bulge.abs() <= LEAST_BULGE).then(|| [start.at - near, end - far, end + far, start.at + near])
}

fn parallel_lines(lines: &MLine) -> Vec<Shape<'static>> {
    const CLOSED: i16 = 2;
    let count = lines.vertices.iter().map(|vertex| vertex.segments.len()).min().unwrap_or(0);
    let line = |index: usize| {
        let points = lines.vertices.iter().map(|vertex| {
            vertex.position + vertex.miter * vertex.segments[index].parameters.first().copied().unwrap_or(0.0)
        });
        in_world(points, lines.flags.bits() & CLOSED != 0, Straight)
    };
    (0..count).map(line).collect()
}
