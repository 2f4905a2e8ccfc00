//! A slab's bottom mesh.

use super::Job;
use super::layer::{Choice, Demand, Seat};
use super::plate::{Plate, Tension};
use crate::analysis::Behaviour;
use crate::nbr::{self, GAMMA_F};
use crate::units::*;

pub struct Mesh {
    pub slab: usize,
    /// For each of the panel's directions.
    pub layers: [Choice; 2],
    /// The direction of the lower layer, which has the greater moment.
    pub main: usize,
    /// In an ordinary rectangle, the design twisting moment at its corners.
    pub twist: Option<MomentPerWidth>,
}

pub fn mesh(job: &Job, plate: &Plate) -> Mesh {
    let mut moments = [0, 1].map(|direction| moment(plate, direction));
    let main = usize::from(moments[1] > 1.02 * moments[0]);
    let twist = plate.is_ordinary().then(|| corner_twist(plate));
    if let Some(twist) = twist.filter(|&twist| twist > MomentPerWidth::ZERO) {
        // A mesh resists a pure twist of √(m1 m2), and every bar runs into the corners.
        moments[main] = moments[main].max(twist);
        moments[1 - main] = moments[1 - main].max(twist * (twist / moments[main]));
    }
    let (main_share, cross_share) = match plate.panel.behaviour {
        Behaviour::TwoWay => (nbr::TWO_WAY_LEAST_SHARE, nbr::TWO_WAY_LEAST_SHARE),
        Behaviour::OneWay => (1.0, nbr::SECONDARY_LEAST_SHARE),
        Behaviour::Cantilever => (nbr::TWO_WAY_LEAST_SHARE, nbr::SECONDARY_LEAST_SHARE),
    };
    let lower = Demand {
        moment: moments[main],
        frequent: frequent(job, plate, main, moments[main]),
        seats: vec![Seat::level(plate)],
        cover: job.floor.materials.slab_cover.value,
        least_share: main_share,
        least: AreaPerWidth::ZERO,
        widest: nbr::greatest_main_spacing(plate.thickness),
        thinnest: None,
        extent: cm2(plate.slab.clear.area()),
    }
    .choose(job);

    let cross = moments[1 - main];
    // Bars that carry about as much as the main ones are main bars, whatever the panel's proportions.
    let secondary = plate.panel.behaviour != Behaviour::TwoWay && cross < 0.5 * moments[main];
    let diameter = lower.layer.rebar.diameter();
    let floor =
        if plate.panel.behaviour == Behaviour::TwoWay { AreaPerWidth::ZERO } else { nbr::LEAST_SECONDARY_STEEL };
    let upper = Demand {
        moment: cross,
        frequent: frequent(job, plate, 1 - main, cross),
        cover: lower.demand.cover.max(diameter) + diameter,
        least_share: cross_share,
        least: floor.max(nbr::CROSS_STEEL_SHARE * lower.layer.needed),
        widest: if secondary { job.secondary_spacing() } else { lower.demand.widest },
        ..lower.demand.clone()
    }
    .choose(job);
    Mesh { slab: plate.index, layers: if main == 0 { [lower, upper] } else { [upper, lower] }, main, twist }
}

impl Job<'_> {
    pub fn secondary_spacing(&self) -> Length {
        cm(self.criteria.secondary_spacing).min(nbr::GREATEST_SECONDARY_SPACING)
    }
}

fn moment(plate: &Plate, direction: usize) -> MomentPerWidth {
    let heading = plate.panel.directions[direction];
    let peak = plate.safety() * plate.weighed(plate.forces.sagging[direction].corrected).total();
    if plate.is_ordinary() {
        return peak;
    }
    let stations = plate.forces.stations.iter().zip(plate.regular_stations());
    let counted = stations.map(|(station, regular)| regular && (!plate.is_in_floor() || plate.holds(station.at)));
    let field = plate.wood_armer(heading, Tension::Bottom).into_iter().zip(counted);
    // Should the top bars of a cantilever be trodden down, these hold its permanent load (20.6).
    let roots = plate.panel.edges.iter().zip(&plate.forces.edges).filter(|(edge, _)| plate.is_root(edge));
    let reserve = roots
        .filter(|(edge, _)| edge.line.direction().cross(heading).abs() > 0.3)
        .map(|(_, forces)| GAMMA_F * plate.weighed(forces.balanced).dead);
    field.filter(|(_, counts)| *counts).map(|(moment, _)| moment).chain(reserve).fold(peak, MomentPerWidth::max)
}

/// The frequent moment that goes with a design `moment`. A cantilever's bottom bars rest in service.
fn frequent(job: &Job, plate: &Plate, direction: usize, moment: MomentPerWidth) -> MomentPerWidth {
    let sagging = plate.weighed(plate.forces.sagging[direction].corrected);
    if plate.is_cantilever() || sagging.total() <= MomentPerWidth::ZERO {
        return sagging.frequent(job.floor.occupancy).max(MomentPerWidth::ZERO);
    }
    moment / plate.safety() * (sagging.frequent(job.floor.occupancy) / sagging.total())
}

fn corner_twist(plate: &Plate) -> MomentPerWidth {
    let twist = plate.envelope(plate.panel.directions[0], |moments| moments.twist.abs());
    plate.corners().map(|corner| plate.value_at(&twist, corner.at)).fold(MomentPerWidth::ZERO, MomentPerWidth::max)
}
