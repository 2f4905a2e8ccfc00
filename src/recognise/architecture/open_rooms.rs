//! The outline of a room that walls do not close, such as a balcony or a porch: what is drawn round its name.

use super::layers::Role;
use super::lines::Lines;
use super::network::Network;
use crate::geometry::{Point, Region, Segment, covered, ring_sides};
use crate::model::OPEN_EDGE_INSET;
use crate::recognise::choose::cheapest;
use crate::recognise::plan::faces::faces;
use crate::recognise::sheet::around;

/// In cm, as are the rest: from the name to a side, at most.
const REACH: f64 = 900.0;
const NARROWEST: f64 = 60.0;
/// Lines this near each other draw one railing.
const RAILING: f64 = 21.0;
const MOST_OF_A_SIDE: usize = 5;

/// Where a side may lie.
#[derive(Clone)]
struct Side {
    /// From the name.
    distance: f64,
    /// What is drawn along it, measured to the left of the way to it.
    drawn: Vec<[f64; 2]>,
    is_wall: bool,
}

/// `area` is the one written, in m².
pub fn outline(name: Point, area: Option<f64>, network: &Network, lines: &Lines) -> Option<Region> {
    let misfit = |region: &Region| area.map_or(-region.area(), |written| (region.area() / 1e4 - written).abs());
    match (rectangle(name, area, network, lines), enclosure(name, network, lines)) {
        (Some(plain), Some(shaped)) if shaped.outline.len() == 4 || misfit(&plain) <= misfit(&shaped) => Some(plain),
        (plain, shaped) => shaped.or(plain),
    }
}

/// What the lines round the name enclose against the walls, in any shape. Tiles and furniture defeat it.
fn enclosure(name: Point, network: &Network, lines: &Lines) -> Option<Region> {
    /// In cm².
    const AREAS: std::ops::Range<f64> = 1.5e4..60e4;
    const MOST_LINES: usize = 600;
    let window = around(name, 1.5 * REACH);
    let is_on_wall = |at: Point, margin: f64| {
        network.near(around(at, 0.0)).any(|(_, wall)| wall.axis.distance(at) < margin * wall.thickness.cm() + 1.0)
    };
    let drawn =
        lines.near(window).filter(|stroke| stroke.hint.role != Role::Joinery && !is_on_wall(stroke.line.middle(), 0.5));
    let onto_axis = |line: Segment| {
        let [before, after] = [line.reversed(), line].map(|line| {
            let ray = Segment::new(line.end, line.end + line.direction());
            network.ahead(None, ray, [0.0, RAILING + 4.0]).map_or(0.0, |hit| hit.distance + 0.1)
        });
        line.between(-before, line.length() + after)
    };
    let mut edges: Vec<Segment> = drawn.map(|stroke| onto_axis(stroke.line)).take(MOST_LINES).collect();
    edges.extend(
        network
            .near(window)
            .map(|(_, wall)| wall.axis.between(-OPEN_EDGE_INSET - 1.0, wall.axis.length() + OPEN_EDGE_INSET + 1.0)),
    );
    let face =
        faces(&edges).into_iter().find(|face| face.contains(name)).filter(|face| AREAS.contains(&face.area()))?;
    let inset = |side: Segment| {
        if is_on_wall(side.middle(), 0.0) { side } else { side.shifted(side.direction().left() * OPEN_EDGE_INSET) }
    };
    let sides: Vec<Segment> = ring_sides(&face.outline).map(inset).collect();
    let corner = |(before, after): (&Segment, &Segment)| {
        before.line_crossing(*after).filter(|at| at.distance(after.start) < RAILING).unwrap_or(after.start)
    };
    let is_against_a_wall = sides.iter().any(|side| side.length() > NARROWEST && is_on_wall(side.middle(), 0.0));
    is_against_a_wall.then(|| Region::polygon(sides.iter().zip(sides.iter().cycle().skip(1)).map(corner)))
}

fn rectangle(name: Point, area: Option<f64>, network: &Network, lines: &Lines) -> Option<Region> {
    let near = network.near(around(name, REACH));
    let way = cheapest(near.map(|(_, wall)| (wall.axis.distance(name), wall.axis.direction())))?;
    let ways = [way, way.left(), -way, -way.left()];
    let sides = ways.map(|way| sides(Segment::new(name, name + way), network, lines));
    let choices = sides[0].iter().flat_map(|a| sides[1].iter().map(move |b| [a, b]));
    let choices = choices.flat_map(|[a, b]| sides[2].iter().flat_map(move |c| [[a, b, c]]));
    let choices = choices.flat_map(|[a, b, c]| sides[3].iter().map(move |d| [a, b, c, d]));
    let best = cheapest(choices.filter_map(|chosen| Some((cost(chosen, area)?, chosen))))?;
    let corner =
        |own: usize| name + ways[own] * best[own].distance + ways[(own + 1) % 4] * best[(own + 1) % 4].distance;
    Some(Region::polygon((0..4).map(corner)))
}

/// `None` for sides that make no room.
fn cost(sides: [&Side; 4], written: Option<f64>) -> Option<f64> {
    let size = [0, 1].map(|own| sides[own].distance + sides[own + 2].distance);
    let shares = [0, 1, 2, 3].map(|own| {
        let stretch = [-sides[(own + 3) % 4].distance, sides[(own + 1) % 4].distance];
        covered(stretch, sides[own].drawn.iter().copied()) / (stretch[1] - stretch[0])
    });
    let bare = shares.iter().filter(|share| **share < 0.7).count();
    // A side with nothing drawn needs a wall at each end to say where it lies.
    let is_flanked = |own: usize| shares[own] >= 0.7 || sides[(own + 1) % 4].is_wall && sides[(own + 3) % 4].is_wall;
    let area = size[0] * size[1] / 1e4;
    let misfit = written.map_or(area.ln() * 0.2, |written| 3.0 * (area / written / 1.05).ln().abs());
    let is_room = size[0].min(size[1]) >= NARROWEST && sides.iter().any(|side| side.is_wall);
    (is_room && bare <= 1 && (0..4).all(is_flanked)).then_some(misfit + bare as f64 + 4.0 - shares.iter().sum::<f64>())
}

/// The places along `ray` where a side may lie, up to the first wall.
fn sides(ray: Segment, network: &Network, lines: &Lines) -> Vec<Side> {
    let across = |distance: f64| {
        let (middle, left) = (ray.at(distance), ray.direction().left() * REACH);
        Segment::new(middle - left, middle + left)
    };
    let side = |distance: f64, is_wall: bool| {
        let line = across(distance);
        // An edge that carries on from a wall takes that wall's axis.
        let in_line = network
            .near(line.bounds().grown(RAILING))
            .filter(|(_, wall)| !is_wall && line.beside(wall.axis, RAILING + 4.0).is_some());
        let axis =
            cheapest(in_line.map(|(_, wall)| (wall.axis.distance(line.middle()), ray.along(wall.axis.middle()))));
        let walls = network.near(line.bounds()).filter_map(|(_, wall)| line.beside(wall.axis, RAILING));
        let drawn = lines.beside(line, OPEN_EDGE_INSET + 2.0).map(|(_, stretch, _)| stretch).chain(walls);
        Side {
            distance: axis.unwrap_or(distance),
            drawn: drawn.map(|stretch| stretch.map(|along| along - REACH)).collect(),
            is_wall,
        }
    };
    let wall = network.ahead(None, ray, [0.0, REACH]).filter(|hit| hit.clear < hit.distance);
    let end = wall.as_ref().map_or(REACH, |hit| hit.clear - RAILING);
    let path = ray.between(0.0, end.max(0.0));
    let is_square = |line: Segment| line.direction().dot(ray.direction()).abs() < 0.02;
    let crossed = lines.near(path.bounds()).filter(|stroke| is_square(stroke.line) && stroke.line.length() > NARROWEST);
    let mut drawn: Vec<f64> = crossed.filter_map(|stroke| Some(ray.along(path.crossing(stroke.line, 0.0)?))).collect();
    drawn.sort_by(|one, other| other.total_cmp(one));
    drawn.dedup_by(|inner, outer| *outer - *inner < 1.0);
    let is_tile = |at: usize| {
        let step = |from: usize| drawn.get(from + 1).map(|inner| drawn[from] - inner);
        let alike = |one: Option<f64>, other: Option<f64>| {
            one.zip(other).is_some_and(|(a, b)| (a - b).abs() < 1.0 && a < 125.0)
        };
        at > 0
            && (alike(step(at - 1), step(at))
                || alike(step(at), step(at + 1))
                || at > 1 && alike(step(at - 2), step(at - 1)))
    };
    let mut edges: Vec<f64> = (0..drawn.len()).filter(|&at| !is_tile(at)).map(|at| drawn[at]).collect();
    edges.dedup_by(|inner, outer| *outer - *inner < RAILING);
    // The ends of the walls on either hand.
    let flanks = [1.0, -1.0].into_iter().filter_map(|hand| {
        let sideways = Segment::new(ray.start, ray.start + ray.direction().left() * hand);
        let axis = network.walls[network.ahead(None, sideways, [0.0, REACH])?.wall].axis;
        Some(ray.along(axis.start).max(ray.along(axis.end))).filter(|far| (0.0..end).contains(far))
    });
    let drawn = edges.into_iter().rev().take(MOST_OF_A_SIDE).map(|edge| edge - OPEN_EDGE_INSET);
    let open = drawn.chain(flanks).map(|distance| side(distance, false));
    wall.map(|hit| side(hit.distance, true)).into_iter().chain(open).collect()
}
