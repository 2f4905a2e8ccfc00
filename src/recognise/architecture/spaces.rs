//! What the walls enclose, and which room each enclosure is.

use super::lines::Lines;
use super::network::{Network, rays};
use super::open_rooms;
use crate::geometry::{Bounds, Index, Point, Region, Segment, convex_hull};
use crate::model::{Masonry, Room, Space};
use crate::nbr::Purpose;
use crate::recognise::choose::cheapest;
use crate::recognise::plan::faces::faces;
use crate::recognise::sheet::islands::Sets;

/// In cm: the widest gap in a line of walls that still parts two spaces.
const WIDEST_PASSAGE: f64 = 520.0;
/// In cm: a nameless space that is open to the outside by more is a recess of the facade.
const WIDEST_ENTRANCE: f64 = 210.0;
/// In cm².
const M2: f64 = 1e4;

pub fn find(walls: &[Masonry], rooms: &[(Room, Option<f64>)], lines: &Lines) -> Vec<Space> {
    let network = Network::new(walls);
    let mut edges: Vec<Segment> = walls.iter().map(|wall| wall.axis).chain(links(&network)).collect();
    let passages = passages(&network);
    let names: Vec<&Room> = rooms.iter().map(|(room, _)| room).collect();
    let indoors = enclosed(&edges, &passages, &names);
    let is_out = |room: &Room| !indoors.iter().any(|space| space.region.contains(room.at));
    let mut open: Vec<Region> = Vec::new();
    for (room, area) in rooms.iter().filter(|(room, _)| room.purpose.is_some_and(|own| own.live_load().is_some())) {
        if is_out(room) && !open.iter().any(|region| region.contains(room.at)) {
            open.extend(open_rooms::outline(room.at, *area, &network, lines));
        }
    }
    if open.is_empty() {
        return indoors;
    }
    let unwalled: Vec<Segment> = open.iter().flat_map(Region::sides).collect();
    edges.extend(unwalled.iter().map(|side| side.between(-1.0, side.length() + 1.0)));
    // A passage must not cut up a room that has been outlined.
    let is_clear = |passage: &Segment| {
        open.iter().all(|room| !room.contains(passage.middle()) && room.distance_to_boundary(passage.middle()) > 20.0)
            || indoors.iter().any(|space| space.region.distance(passage.middle()) < 1.0)
    };
    enclosed(&edges, &passages.into_iter().filter(is_clear).collect::<Vec<_>>(), &names)
}

/// Short lines that close the steps between axes, as where a wall changes its thickness.
fn links<'a>(network: &'a Network) -> impl Iterator<Item = Segment> + 'a {
    network.walls.iter().enumerate().flat_map(move |(own, wall)| {
        [wall.axis.start, wall.axis.end].into_iter().flat_map(move |end| {
            let feet: Vec<Point> = network.met(own, end).map(|(_, other)| other.axis.nearest(end)).collect();
            let is_on_axis = feet.iter().any(|foot| foot.distance(end) < 0.01);
            cheapest(feet.into_iter().map(|foot| (foot.distance(end), Segment::new(end, foot)))).filter(|_| !is_on_axis)
        })
    })
}

/// From each end that is free, or a corner, to the wall ahead of it.
fn passages(network: &Network) -> Vec<Segment> {
    let mut found: Vec<Segment> = Vec::new();
    for (own, wall) in network.walls.iter().enumerate() {
        for ray in rays(wall) {
            let Some((other, at)) = passage_end(network, own, ray) else { continue };
            let passage = Segment::new(ray.start, at);
            if found.iter().all(|earlier| passage.beside(*earlier, wall.thickness.cm()).is_none()) {
                let foot = network.walls[other].axis.nearest(at);
                found.push(passage);
                found.extend((foot.distance(at) > 0.01).then_some(Segment::new(at, foot)));
            }
        }
    }
    found
}

/// The wall that a passage from this end reaches, and where.
fn passage_end(network: &Network, own: usize, ray: Segment) -> Option<(usize, Point)> {
    /// In cm: from a free end, a gap up to this is closed whichever way it lies.
    const DOORWAY: f64 = 130.0;
    let thickness = network.walls[own].thickness.cm();
    let is_in_line = |other: &Masonry| ray.direction().cross(other.axis.direction()).abs() < 0.1;
    let met: Vec<&Masonry> = network.met(own, ray.start).map(|(_, other)| other).collect();
    let is_stem = met.iter().any(|other| {
        let (along, margin) = (other.axis.along(ray.start), other.thickness.cm() + thickness);
        along > margin && along < other.axis.length() - margin || is_in_line(other)
    });
    let ahead = network.ahead(Some(own), ray, [thickness, WIDEST_PASSAGE]).filter(|hit| {
        let at = ray.at(hit.distance);
        let resumes =
            network.near(Bounds::of([at])).any(|(_, other)| is_in_line(other) && other.axis.distance(at) < thickness);
        let is_square = ray.direction().dot(network.walls[hit.wall].axis.direction()).abs() < 0.75;
        resumes || is_square && (met.is_empty() || hit.clear < DOORWAY)
    });
    let aside = || {
        let near =
            network.near(Bounds::of([ray.start]).grown(DOORWAY)).filter(|(other, _)| met.is_empty() && *other != own);
        let feet = near
            .map(|(other, wall)| (other, wall.axis.nearest(ray.start)))
            .filter(|&(_, foot)| ray.along(foot) > -thickness);
        cheapest(feet.map(|foot| (foot.1.distance(ray.start), foot)).filter(|(distance, _)| *distance < DOORWAY))
    };
    ahead.map(|hit| (hit.wall, ray.at(hit.distance))).or_else(aside).filter(|_| !is_stem)
}

/// The faces that lie indoors. One with no name takes those of its neighbour through a passage.
fn enclosed(edges: &[Segment], passages: &[Segment], rooms: &[&Room]) -> Vec<Space> {
    let cells: Vec<Region> = faces(&[edges, passages].concat());
    let index = Index::new(cells.iter().map(Region::bounds).zip(0..));
    let cell_at = |at: Point| index.near(Bounds::of([at])).copied().find(|&cell: &usize| cells[cell].contains(at));
    let mut named: Vec<Vec<Room>> = vec![Vec::new(); cells.len()];
    rooms.iter().for_each(|&room| cell_at(room.at).into_iter().for_each(|cell| named[cell].push(room.clone())));
    for rooms in &mut named {
        // Beside a known name, other words are remarks.
        if rooms.iter().any(|room| room.purpose.is_some()) {
            rooms.retain(|room| room.purpose.is_some());
        }
    }
    let has_names = named.iter().flatten().filter(|room| room.purpose.is_some()).count() > 1;
    let is_yard: Vec<bool> = cells.iter().zip(&named).map(|(cell, rooms)| is_yard(cell, rooms, has_names)).collect();
    let is_indoors = |cell: &usize| !is_yard[*cell];
    let sides = |passage: &Segment| {
        [1.0, -1.0].map(|side| cell_at(passage.middle() + passage.direction().left() * side).filter(is_indoors))
    };
    let mut sets = Sets::new(cells.len());
    for [one, other] in passages.iter().filter_map(|passage| Some([sides(passage)[0]?, sides(passage)[1]?])) {
        if named[one].is_empty() && named[other].is_empty() {
            sets.merge(one, other);
        }
    }
    // For each nameless set: the widest way into a room, and the widest way out.
    let (mut ways_in, mut ways_out) = (vec![None::<(f64, usize)>; cells.len()], vec![0.0_f64; cells.len()]);
    for passage in passages {
        let [one, other] = sides(passage);
        for (own, beyond) in [(one, other), (other, one)] {
            let Some(own) = own.filter(|&own| named[own].is_empty()).map(|own| sets.root(own)) else { continue };
            let has_floor = |room: &Room| room.purpose.is_none_or(|own| own.live_load().is_some() && !own.is_stair());
            match beyond {
                None => ways_out[own] = ways_out[own].max(passage.length()),
                Some(room) if named[room].iter().any(has_floor) && ways_in[own] < Some((passage.length(), room)) => {
                    ways_in[own] = Some((passage.length(), room));
                }
                Some(_) => {}
            }
        }
    }
    let space = |cell: usize| {
        let (root, region) = (sets.root(cell), cells[cell].clone());
        match ways_in[root] {
            _ if !named[cell].is_empty() => Some(Space { region, rooms: named[cell].clone(), is_alcove: false }),
            Some((_, room)) => Some(Space { region, rooms: named[room].clone(), is_alcove: true }),
            None if ways_out[root] > if has_names { 0.0 } else { WIDEST_ENTRANCE } => None,
            None => Some(Space { region, rooms: Vec::new(), is_alcove: false }),
        }
    };
    (0..cells.len()).filter(is_indoors).filter_map(space).collect()
}

/// Whether it is the ground between a building and the walls of its plot.
fn is_yard(cell: &Region, rooms: &[Room], has_names: bool) -> bool {
    const LARGEST_ROOM: f64 = 600.0 * M2;
    const LARGEST_NAMELESS: f64 = 30.0 * M2;
    let is_open = |room: &Room| {
        room.purpose.is_none_or(|own| own.is_railed() || matches!(own, Purpose::Garage | Purpose::Service))
    };
    let surrounds = cell.holes.iter().any(|hole| Region::polygon(hole.iter().copied()).area() > 20.0 * M2);
    let is_ragged = cell.area() < 0.65 * convex_hull(cell.outline.iter().copied()).area();
    rooms.iter().any(|room| room.purpose == Some(Purpose::Outdoors))
        && rooms.iter().all(|room| is_open(room) || room.purpose == Some(Purpose::Outdoors))
        || cell.area() > LARGEST_ROOM
        || surrounds && rooms.iter().all(is_open)
        || has_names && cell.area() > LARGEST_NAMELESS && (rooms.is_empty() || is_ragged && rooms.iter().all(is_open))
}
