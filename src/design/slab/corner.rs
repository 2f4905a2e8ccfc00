//! Local top steel: twisting in corners, hogging round re-entrant ones, and whatever else the edges' bands leave out.

use super::Job;
use super::band::{BandEnd, BandKind, Bands, Extent, Need, SizedBand};
use super::edge::corner_inset;
use super::layer::Seat;
use super::plate::{Corner, Plate, Tension};
use crate::geometry::{Bounds, Point, Segment, point};
use crate::model::Restraint;
use crate::nbr::{self, Section};
use crate::units::*;

/// Of lx: the side of the square that twisting steel covers.
const TWISTING_ZONE: f64 = 0.2;
/// Of lx: the least and the greatest reach of the bars round a re-entrant corner.
const RE_ENTRANT_ZONE: [f64; 2] = [0.2, 0.4];
/// Hogging under this share of the cracking moment needs no bars of its own: distribution bars carry about as much.
const SLIGHT: f64 = 0.35;

pub fn needs(job: &Job, plate: &Plate, bands: &Bands) -> Vec<Need> {
    let edges = &plate.panel.edges;
    let mut needs = Vec::new();
    for corner in plate.corners() {
        let sides = [corner.before, corner.after];
        if sides.iter().any(|&edge| edges[edge].restraint == Restraint::Free) {
            continue;
        }
        for edge in sides {
            let Some(beside) = band_at(plate, bands, edge, corner.at) else { continue };
            if corner.turn > 0.0 {
                let lifts = !plate.is_in_floor() && sides.iter().all(|&edge| edges[edge].restraint != Restraint::Fixed);
                needs.extend(lifts.then(|| twisting(job, plate, corner, edge, beside)).flatten());
            } else if plate.is_root(&edges[edge]) {
                needs.extend(cantilever_corner(job, plate, corner, edge, beside));
            } else {
                needs.push(re_entrant(job, plate, corner, edge));
            }
        }
    }
    if !plate.is_ordinary() && !plate.is_in_floor() {
        let uncovered = plate.panel.directions.map(|heading| uncovered(job, plate, bands, &needs, heading));
        needs.extend(uncovered.into_iter().flatten());
    }
    needs
}

fn band_at<'a>(plate: &Plate, bands: &'a Bands, edge: usize, at: Point) -> Option<&'a SizedBand> {
    let on_edge = bands.of(plate.index).filter(|sized| sized.edges.contains(&(plate.index, edge)));
    on_edge.min_by(|one, other| one.band.line.distance(at).total_cmp(&other.band.line.distance(at)))
}

/// The part of an edge's line between two distances from its end at `corner`; negative ones lie past the corner.
fn from_corner(plate: &Plate, corner: Corner, edge: usize, [from, to]: [f64; 2]) -> Segment {
    let line = plate.panel.edges[edge].line;
    let to = to.min(line.length());
    if edge == corner.after { line.between(from, to) } else { line.between(line.length() - to, line.length() - from) }
}

/// A band inside the slab, away from its supports.
pub fn local(job: &Job, plate: &Plate, line: Segment, extents: [Extent; 2], moment: MomentPerWidth) -> Need {
    let load = plate.slab.uniform_load();
    let frequent = moment / plate.safety() * (load.frequent(job.floor.occupancy) / load.total());
    let (kind, slab) = (BandKind::Corner, plate.index);
    Need { kind, slab, beyond: None, edges: Vec::new(), support: None, line, extents, moment, frequent }
}

/// A band on an edge that ends, outside the slab, as the band `beside` it does.
fn like(need: Need, plate: &Plate, edge: usize, beside: &SizedBand) -> Need {
    let own = beside.band.slab == plate.index;
    let outside = match beside.band.ends[usize::from(!own)] {
        BandEnd::Reach { full, .. } => Extent::Plain(full),
        BandEnd::InSupport(face) => Extent::InSupport(face),
    };
    let beyond = if own { beside.band.beyond } else { Some(beside.band.slab) };
    Need { beyond, support: plate.panel.edges[edge].support.clone(), extents: [outside, need.extents[1]], ..need }
}

fn twisting(job: &Job, plate: &Plate, corner: Corner, edge: usize, beside: &SizedBand) -> Option<Need> {
    let (side, inset) = (&plate.panel.edges[edge], corner_inset(plate, edge, corner.at));
    let zone = (TWISTING_ZONE * plate.span()).min(side.line.length() / 2.0);
    let (line, heading) = (from_corner(plate, corner, edge, [inset, inset + zone]), side.line.direction().left());
    let face = side.support.as_ref().map_or(0.0, |support| support.to_near_face.cm());
    let moment = plate.mean_along(&plate.wood_armer(heading, Tension::Top), line.shifted(heading * face));
    let extent = Extent::Plain(face + TWISTING_ZONE * plate.span());
    let short = moment > beside.choice.resistance(job, Seat::level(plate)).0;
    short.then(|| like(local(job, plate, line, [extent; 2], moment), plate, edge, beside))
}

/// The square beyond a cantilever's corner hangs on the two arms beside it, which doubles their moment over half a
/// reach. Its own bars, both ways, are anchored in those arms.
fn cantilever_corner(job: &Job, plate: &Plate, corner: Corner, edge: usize, beside: &SizedBand) -> [Need; 2] {
    let direction = plate.panel.edges[edge].line.direction();
    let onwards = if edge == corner.after { -direction } else { direction };
    let reach = beside.band.ends[usize::from(beside.band.slab == plate.index)].distance();
    let width = plate.depth_from(corner.at + direction.left(), onwards).min(2.0 * reach).max(1.0);
    let (field, root) = (plate.wood_armer(direction.left(), Tension::Top), beside.band.layer.moment);
    let [inner, outer] = [[0.0, width / 2.0], [-width, 0.0]].map(|range| from_corner(plate, corner, edge, range));
    // The whole floor's moments have that in them already.
    let by_rule = if plate.is_in_floor() { 0.0 } else { plate.safety() };
    let plain = by_rule * plate.weighed(plate.forces.edges[edge].balanced).total();
    let doubled = plate.mean_along(&field, inner).max(2.0 * plain).max(root);
    let extents = [Extent::Anchored { rule: reach, hogging: 0.0 }, Extent::Plain(reach)];
    [
        like(local(job, plate, inner, extents, doubled), plate, edge, beside),
        local(job, plate, outer, extents, plate.mean_along(&field, outer).max(plain)),
    ]
}

/// The slab hogs all round a re-entrant corner, so each edge's bars go on past it, for the mean moment there.
fn re_entrant(job: &Job, plate: &Plate, corner: Corner, edge: usize) -> Need {
    let direction = plate.panel.edges[edge].line.direction();
    let (heading, onwards) = (direction.left(), if edge == corner.after { -direction } else { direction });
    let field = plate.wood_armer(heading, Tension::Top);
    let [least, most] = RE_ENTRANT_ZONE.map(|share| share * plate.span());
    let extent = |way: Point| plate.hogging_extent(&field, corner.at, way, [slight(job, plate); 2]).clamp(least, most);
    let (width, reach) = (extent(onwards), extent(heading));
    let line = from_corner(plate, corner, edge, [-width, least / 2.0]);
    let core = from_corner(plate, corner, edge, [-least / 2.0, least / 2.0]);
    let extents = [Extent::Anchored { rule: reach, hogging: 0.0 }; 2];
    local(job, plate, line, extents, plate.mean_along(&field, core).max(MomentPerWidth::ZERO))
}

pub fn slight(job: &Job, plate: &Plate) -> MomentPerWidth {
    SLIGHT * nbr::cracking_moment(Section::strip(plate.thickness), job.concrete).per(metres(1.0))
}

/// Bands along `heading` over the stations that hog by more than the bars already there resist.
fn uncovered(job: &Job, plate: &Plate, bands: &Bands, local_needs: &[Need], heading: Point) -> Vec<Need> {
    let placed: Vec<_> =
        bands.of(plate.index).map(|sized| (&sized.band, sized.choice.resistance(job, Seat::level(plate)).0)).collect();
    let resisted = |at: Point| {
        let share = |line: Segment| line.direction().cross(heading).powi(2);
        let edges = placed.iter().filter(|(band, _)| band.covers(at)).map(|(band, moment)| *moment * share(band.line));
        let local = local_needs.iter().filter(|need| need.covers(at)).map(|need| need.moment * share(need.line));
        edges.sum::<MomentPerWidth>().max(local.sum()) + slight(job, plate)
    };
    let origin = plate.panel.edges[0].line.start;
    let link = plate.span() / 6.0;
    let field = plate.forces.stations.iter().zip(plate.wood_armer(heading, Tension::Top)).zip(plate.regular_stations());
    let short = field.filter_map(|((station, moment), regular)| {
        let is_short = regular
            && moment > slight(job, plate)
            && plate.slab.clear.contains(station.at)
            && moment > resisted(station.at);
        is_short.then(|| (point((station.at - origin).dot(heading), heading.cross(station.at - origin)), moment))
    });
    let band = |cluster: Vec<(Point, MomentPerWidth)>| {
        let moment = cluster.iter().map(|&(_, moment)| moment).fold(MomentPerWidth::ZERO, MomentPerWidth::max);
        let bounds = Bounds::of(cluster.iter().map(|&(at, _)| at)).grown(link / 2.0);
        let at = |across: f64| origin + heading * bounds.centre().x + heading.left() * across;
        let extents = [Extent::Anchored { rule: 0.0, hogging: bounds.size().x / 2.0 }; 2];
        local(job, plate, Segment::new(at(bounds.max.y), at(bounds.min.y)), extents, moment)
    };
    clusters(short, link).into_iter().map(band).collect()
}

/// Places with their moments, gathered until the bounds of no two groups lie within `link` of each other.
pub fn clusters(places: impl Iterator<Item = (Point, MomentPerWidth)>, link: f64) -> Vec<Vec<(Point, MomentPerWidth)>> {
    let mut clusters: Vec<(Bounds, Vec<(Point, MomentPerWidth)>)> = Vec::new();
    for place in places {
        let mut joined = (Bounds::of([place.0]), vec![place]);
        while let Some(near) = clusters.iter().position(|cluster| cluster.0.touches(joined.0.grown(link))) {
            let (bounds, mut members) = clusters.swap_remove(near);
            members.append(&mut joined.1);
            joined = (joined.0.joined(bounds), members);
        }
        clusters.push(joined);
    }
    clusters.into_iter().map(|(_, members)| members).collect()
}
