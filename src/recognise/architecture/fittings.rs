//! Stairs that have no room of their own, and columns that stand free.

use super::layers::{Hint, Role};
use super::lines::{Face, Family, Lines};
use super::network::Network;
use crate::cad::{CurveKind, Sketch};
use crate::geometry::{Bounds, Point, Region, Segment, covered, point};
use crate::model::Space;
use crate::recognise::sheet::around;

/// In cm, as are the rest.
const GOINGS: [f64; 2] = [23.0, 33.5];
const WIDTHS: std::ops::RangeInclusive<f64> = 65.0..=250.0;
/// Fewer lines are a few steps between two levels of one floor.
const LEAST_TREADS: usize = 6;
/// From a stair's name to its treads.
const NAME_REACH: f64 = 120.0;

/// `marks` are where a stair is named, or said to go up or down.
pub fn stairs(spaces: &[Space], marks: &[Point], lines: &Lines, network: &Network) -> Vec<Region> {
    let mut found = Vec::new();
    for space in spaces.iter().filter(|space| !space.is_only(|purpose| purpose.is_stair())) {
        let inside = || lines.near(space.region.bounds()).filter(|stroke| space.region.contains(stroke.line.middle()));
        let marks: Vec<Point> = marks.iter().copied().filter(|&mark| space.region.contains(mark)).collect();
        let treads = inside().filter(|stroke| !marks.is_empty() || stroke.hint.role == Role::Stair);
        let treads: Vec<Segment> =
            treads.map(|stroke| stroke.line).filter(|line| WIDTHS.contains(&line.length())).collect();
        let mut flights: Vec<Region> = Family::all(treads).iter().flat_map(flights).collect();
        flights
            .retain(|flight| marks.is_empty() || marks.iter().any(|&mark| flight.distance(mark) < NAME_REACH + 150.0));
        found.extend(well(&flights, network));
    }
    found
}

fn flights(family: &Family) -> Vec<Region> {
    let next = |face: &Face, way: f64| {
        let beyond = family.within(face.stretch, GOINGS.map(|going| face.offset + way * going));
        let length = |face: &Face| face.stretch[1] - face.stretch[0];
        beyond.copied().find(|other| covered(face.stretch, [other.stretch]) > 0.8 * length(face).max(length(other)))
    };
    let flight = |first: &Face| {
        let treads: Vec<Face> = std::iter::successors(Some(*first), |face| next(face, 1.0)).collect();
        let [near, far] = [first, treads.last()?].map(|face| family.segment(first.stretch, face.offset));
        (treads.len() >= LEAST_TREADS).then(|| Region::polygon([near.start, near.end, far.end, far.start]))
    };
    family.faces.iter().filter(|face| next(face, -1.0).is_none()).filter_map(flight).collect()
}

/// The rectangle round the flights, out to the walls within a landing's reach.
fn well(flights: &[Region], network: &Network) -> Option<Region> {
    /// From a flight to a wall at its side, and past its end.
    const REACH: [f64; 2] = [45.0, 160.0];
    let first = flights.first()?;
    let (origin, angle) = (first.outline[0], (first.outline[1] - first.outline[0]).angle());
    let is_run_along_x = first.outline[0].distance(first.outline[1]) > first.outline[1].distance(first.outline[2]);
    let corners = flights.iter().flat_map(|flight| &flight.outline);
    let bounds = Bounds::of(corners.map(|&corner| (corner - origin).rotated(-angle)));
    let world = |at: Point| origin + at.rotated(angle);
    let [right, top, left, bottom] =
        [point(1.0, 0.0), point(0.0, 1.0), point(-1.0, 0.0), point(0.0, -1.0)].map(|way| {
            let half = bounds.size().dot(way).abs() / 2.0;
            let reach = half + REACH[usize::from((way.x != 0.0) == is_run_along_x)];
            let ray = Segment::new(world(bounds.centre()), world(bounds.centre() + way));
            network.ahead(None, ray, [0.0, reach]).map_or(half + crate::model::OPEN_EDGE_INSET, |hit| hit.distance)
        });
    Some(Region::rectangle(bounds.centre() - point(left, bottom), bounds.centre() + point(right, top)).mapped(world))
}

/// Small closed figures in `window`, apart from the walls, drawn as walls or columns are.
pub fn piers(
    sketch: &Sketch,
    hints: &[Hint],
    wall_pens: &[usize],
    scale: f64,
    window: Bounds,
    network: &Network,
) -> Vec<Region> {
    const SIDES: std::ops::RangeInclusive<f64> = 12.0..=65.0;
    let is_structural =
        |pen: usize| hints[pen].role == Role::Column || hints[pen].role == Role::Wall && wall_pens.contains(&pen);
    let closed = sketch
        .curves
        .iter()
        .filter(|curve| curve.closed && curve.kind != CurveKind::Hatched && is_structural(curve.pen));
    let figures = closed.map(|curve| Region::polygon(curve.points.iter().map(|&at| at * scale)));
    let is_pier = |figure: &Region| {
        let (size, centre) = (figure.bounds().size(), figure.centroid());
        SIDES.contains(&size.x)
            && SIDES.contains(&size.y)
            && window.contains(centre)
            && network.near(around(centre, 0.0)).all(|(_, wall)| wall.axis.distance(centre) > wall.thickness.cm())
    };
    figures.filter(is_pier).collect()
}
