//! In the whole floor, top bars wherever the slab hogs by more than the bands on its edges resist: over columns, and
//! beside beams that hog.

use super::Job;
use super::band::{Band, BandEnd, BandKind, Bands, Extent, Need};
use super::corner::{clusters, local};
use super::layer::Seat;
use super::plate::Plate;
use super::zones::{HIGH, greatest_in, zones};
use crate::analysis::{Member, Support};
use crate::geometry::{Bounds, Point, Segment, point};
use crate::nbr::{self, Bond, POISSON, Section, wood_armer};
use crate::units::*;

/// In cm: the bars this far to each side of a place share its moment.
const BESIDE: [f64; 5] = [-30.0, -15.0, 0.0, 15.0, 30.0];
/// Of the panel's diagonal: how far top bars reach from a column (20.3.1).
const COLUMN_REACH: f64 = 0.25;

pub fn needs(job: &Job, plate: &Plate, bands: &Bands) -> Vec<Need> {
    let placed = bands.of(plate.index).map(|sized| (&sized.band, sized.choice.resistance(job, Seat::level(plate)).0));
    let (placed, regular): (Vec<_>, _) = (placed.collect(), plate.regular_stations());
    // Concrete alone carries fctd W (24.5.2).
    let plain = (job.concrete.fctd() * Section::strip(plate.thickness).modulus()).per(metres(1.0));
    let origin = plate.panel.edges[0].line.start;
    let of_heading = |heading: Point| {
        let hogging = plate.envelope(heading, |moments| wood_armer(-moments.first, -moments.second, moments.twist)[0]);
        // What Poisson's ratio brings from the other way stretches nothing, and is gone once the slab cracks.
        let stretching = plate.envelope(heading, |moments| {
            let own = moments.first - POISSON * moments.second.min(MomentPerWidth::ZERO);
            wood_armer(-own, -moments.second, moments.twist)[0]
        });
        let stations = plate.forces.stations.iter().zip(hogging).zip(stretching).zip(&regular);
        let short = stations.filter_map(|(((station, hogging), stretching), &regular)| {
            let is_short = regular
                && stretching > plain
                && plate.holds(station.at)
                && hogging > resisted(job, plate, &placed, station.at, heading);
            is_short.then(|| (point((station.at - origin).dot(heading), heading.cross(station.at - origin)), hogging))
        });
        let found = clusters(short, plate.span() / 6.0);
        found.into_iter().flat_map(|cluster| strips(job, plate, (origin, heading), &cluster)).collect::<Vec<_>>()
    };
    plate.panel.directions.into_iter().flat_map(of_heading).collect()
}

/// The mean over the slab beside a place of what the strongest band there resists along `heading`.
fn resisted(job: &Job, plate: &Plate, placed: &[(&Band, MomentPerWidth)], at: Point, heading: Point) -> MomentPerWidth {
    let strongest = |at: Point| {
        let covering = placed.iter().filter(|(band, _)| band.covers(at));
        let share = |band: &Band| band.heading().dot(heading).powi(2) * developed(job, band, at);
        covering.map(|&(band, moment)| moment * share(band)).fold(MomentPerWidth::ZERO, MomentPerWidth::max)
    };
    let beside =
        BESIDE.into_iter().map(|aside| at + heading.left() * aside).filter(|&at| plate.slab.clear.contains(at));
    let beside: Vec<MomentPerWidth> = beside.map(strongest).collect();
    (beside.iter().copied().sum::<MomentPerWidth>() / beside.len().max(1) as f64).min(strongest(at))
}

/// The share of their force that a band's bars have gathered at a place, after the shift.
fn developed(job: &Job, band: &Band, at: Point) -> f64 {
    let (across, layer) = (band.line.across(at), band.layer);
    let BandEnd::Reach { full, short } = band.ends[usize::from(across > 0.0)] else { return 1.0 };
    let anchorage = nbr::basic_anchorage(layer.rebar, job.concrete, Bond::Good).cm();
    let share = |reach: f64| ((reach - across.abs() - nbr::slab_shift(layer.depth).cm()) / anchorage).clamp(0.0, 1.0);
    if job.criteria.stagger { (share(full) + share(short)) / 2.0 } else { share(full) }
}

/// Side by side over a cluster of places, which are along and across `heading` from `origin`.
fn strips(
    job: &Job,
    plate: &Plate,
    (origin, heading): (Point, Point),
    cluster: &[(Point, MomentPerWidth)],
) -> Vec<Need> {
    let margin = (plate.span() / 12.0).max(BESIDE[BESIDE.len() - 1] + 5.0);
    let bounds = Bounds::of(cluster.iter().map(|&(at, _)| at)).grown(margin);
    let values: Vec<(f64, MomentPerWidth)> = cluster.iter().map(|&(at, moment)| (at.y, moment)).collect();
    let peak = greatest_in(&values, [bounds.min.y, bounds.max.y]);
    let columns = plate.panel.columns.iter().map(|&index| {
        let offset = job.floor.columns[index].outline.centroid() - origin;
        (index, point(offset.dot(heading), heading.cross(offset)))
    });
    let columns: Vec<(usize, Point)> = columns.filter(|&(_, at)| bounds.grown(margin).contains(at)).collect();
    // Over one line of columns, the bars are dimensioned from it.
    let in_line =
        columns.first().map(|(_, at)| at.x).filter(|x| columns.iter().all(|(_, at)| (at.x - x).abs() < margin));
    let root = in_line.unwrap_or(bounds.centre().x);
    let strip = |[from, to]: [f64; 2]| {
        let at = |across: f64| origin + heading * root + heading.left() * across;
        let rule = if in_line.is_some() { COLUMN_REACH * plate.span() } else { 0.0 };
        let extents = [root - bounds.min.x, bounds.max.x - root].map(|hogging| Extent::Anchored { rule, hogging });
        let need = local(job, plate, Segment::new(at(to), at(from)), extents, greatest_in(&values, [from, to]));
        let column = columns.iter().find(|(_, at)| in_line.is_some() && from < at.y && at.y < to);
        column.map_or(need.clone(), |&(index, _)| {
            let column = &job.floor.columns[index];
            let half = cm(column.outline.extent(heading) / 2.0);
            let support = Support {
                member: Member::Column(index),
                name: column.name.clone(),
                to_near_face: half,
                to_far_face: half,
            };
            Need { kind: BandKind::Continuity, support: Some(support), ..need }
        })
    };
    let parted = |range: [f64; 2]| {
        let within: Vec<_> = values.iter().copied().filter(|(at, _)| (range[0]..=range[1]).contains(at)).collect();
        let peak = greatest_in(&within, range);
        zones(&within, range, if peak > 1.5 * plate.least_top(job, 1.0) { HIGH * peak } else { peak })
    };
    // The strips between columns are parted once more, into their flanks and their middles.
    let again = |range: [f64; 2]| if greatest_in(&values, range) > HIGH * peak { vec![range] } else { parted(range) };
    parted([bounds.min.y, bounds.max.y]).into_iter().flat_map(again).map(strip).collect()
}
