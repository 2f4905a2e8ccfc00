//! What is added to a beam's elastic envelope: the moments at its end columns, and redistribution.

use super::model::column_inertia;
use crate::analysis::{BeamForces, BeamLoad, BeamStation, BeamSupport, Member};
use crate::model::{Beam, Floor};
use crate::units::*;

/// Those between two others.
pub fn inner(supports: &[BeamSupport]) -> impl Iterator<Item = &BeamSupport> {
    supports.iter().skip(1).rev().skip(1)
}

/// A column wider than a quarter of its height (14.6.6.1 b).
pub fn is_wide(floor: &Floor, on: &BeamSupport) -> bool {
    matches!(on.member, Member::Column(_)) && on.faces[1] - on.faces[0] > floor.storey() / 4.0
}

/// Raises the hogging at an end column to its share of the fixed-end moment (14.6.6.1 c). Sagging is not relieved.
pub fn hold_end(floor: &Floor, beam: &Beam, forces: &mut BeamForces, end: usize) {
    let count = forces.supports.len();
    let Some(last) = count.checked_sub(2) else { return };
    let (near, far) = (&forces.supports[end * (count - 1)], &forces.supports[[1, last][end]]);
    let (Member::Column(column), span) = (near.member, (far.at - near.at).abs()) else { return };
    let piece = beam.pieces[beam.piece_at((near.at + far.at) / 2.0).0];
    let columns = column_inertia(&floor.columns[column], piece.axis.direction(), beam, near.at.cm())
        / (floor.storey().cm() / 2.0);
    let own = piece.width.cm() * piece.height.cm().powi(3) / 12.0 / span.cm();
    let fixed: Moment = forces.loads.iter().map(|load| fixed_end_moment(load, near.at, far.at)).sum();
    let share = |station: &BeamStation| (far.at - station.at) / (far.at - near.at);
    let at_column =
        forces.stations.iter().min_by(|one, other| (share(one) - 1.0).abs().total_cmp(&(share(other) - 1.0).abs()));
    let lacking = fixed * (columns / (columns + own)) + at_column.map_or(Moment::ZERO, |station| station.moment[0]);
    if lacking <= Moment::ZERO {
        return;
    }
    let slope = lacking / (far.at - near.at);
    for station in forces.stations.iter_mut().filter(|station| (-1e-9..=1.0 + 1e-9).contains(&share(station))) {
        station.moment[0] -= lacking * share(station);
        station.shear = [station.shear[0] + slope.min(Force::ZERO), station.shear[1] + slope.max(Force::ZERO)];
    }
}

/// Hogging at `near`, of a span that is fixed at both ends.
fn fixed_end_moment(load: &BeamLoad, near: Length, far: Length) -> Moment {
    let [from, to] = load.stretch.map(|at| (at - near) / (far - near));
    let [start, end] = [from, to].map(|share| share.clamp(0.0, 1.0));
    // The mean of x (1 − x)² over the load.
    let integral = |x: f64| x * x * (1.0 / 2.0 - 2.0 * x / 3.0 + x * x / 4.0);
    let mean = if (to - from).abs() < 1e-6 {
        start * (1.0 - start).powi(2)
    } else {
        (integral(end) - integral(start)) / (to - from)
    };
    load.total.total() * (far - near).abs() * mean
}

/// What a support sheds is added to its two spans along straight lines, which keeps each in equilibrium.
pub fn redistribute(stations: &mut [BeamStation], supports: &[BeamSupport]) {
    let shed = |on: &BeamSupport| {
        let over = stations.iter().filter(|station| on.redistribution < 1.0 && (station.at - on.at).abs() < cm(2.0));
        (1.0 - on.redistribution)
            * over.map(|station| -station.moment[0]).reduce(Moment::min).unwrap_or_default().max(Moment::ZERO)
    };
    let shed: Vec<Moment> = supports.iter().map(shed).collect();
    let mut first = 0;
    for (pair, moments) in supports.windows(2).zip(shed.windows(2)) {
        first = first.max(stations.partition_point(|station| station.at < pair[0].at - mm(0.1)));
        let count = (stations[first..].partition_point(|station| station.at < pair[1].at - mm(0.1)) + 1)
            .min(stations.len() - first);
        let slope = (moments[1] - moments[0]) / (pair[1].at - pair[0].at).max(cm(1.0));
        for station in &mut stations[first..first + count] {
            station.moment = station.moment.map(|moment| moment + moments[0] + slope * (station.at - pair[0].at));
            station.shear = [station.shear[0] + slope.min(Force::ZERO), station.shear[1] + slope.max(Force::ZERO)];
        }
        first += count;
    }
}
