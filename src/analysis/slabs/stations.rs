//! The places on a plate where results are read.

use super::loads::PanelLoads;
use crate::analysis::{Behaviour, Bending, Panel};
use crate::fem::{Plate, Solution, Spot};
use crate::geometry::{Point, climb};
use crate::model::Slab;
use crate::units::*;

/// In a panel; one on columns may have as many for every four of them.
const MOST_STATIONS: f64 = 1200.0;

/// The moments, on the panel's directions, and the deflection in cm at each station.
#[derive(Clone, Debug)]
pub struct Field(pub Vec<(Bending, f64)>);

impl Field {
    pub fn plus(mut self, other: &Self, factor: f64) -> Self {
        for ((own, deflection), (added, more)) in self.0.iter_mut().zip(&other.0) {
            *own = own.plus(*added, factor);
            *deflection += factor * more;
        }
        self
    }
}

pub struct Stations<'a> {
    plate: &'a Plate,
    axis: Point,
    step: f64,
    /// Corners where plate theory's moments have no bound.
    pub corners: Vec<Point>,
    /// How near such a corner, in cm, a moment is too local to size a whole layer.
    pub corner_zone: f64,
    point_loads: Vec<Point>,
    /// A slab spreads a force over about its thickness, so nothing is read nearer than this to a singular point.
    stand_off: f64,
    pub places: Vec<Point>,
    spots: Vec<Spot>,
}

impl<'a> Stations<'a> {
    pub fn new(plate: &'a Plate, slab: &Slab, panel: &Panel, loads: &PanelLoads) -> Self {
        let (span, axis) = (panel.short_span.cm(), panel.directions[0]);
        let across = if panel.behaviour == Behaviour::Cantilever { 6.0 } else { 12.0 };
        let most = MOST_STATIONS * (panel.columns.len() as f64 / 4.0).max(1.0);
        let step = (span / across).max((panel.region.area() / most).sqrt());
        let point_loads: Vec<Point> = loads.points.iter().map(|(at, _)| *at).collect();
        let is_load = |at: &Point| point_loads.iter().any(|load| load.distance(*at) < 1.0);
        let corners = plate.singular_points().filter(|at| !is_load(at)).collect();
        let (corner_zone, stand_off) = ((2.0 * slab.thickness.cm()).max(span / 10.0), slab.thickness.cm() / 2.0);
        let (places, spots) = (Vec::new(), Vec::new());
        let mut stations = Self { plate, axis, step, corners, corner_zone, point_loads, stand_off, places, spots };

        let boundary = panel.region.sides().flat_map(|side| side.middles(step).chain([side.start]));
        let walls = loads.lines.iter().flat_map(|(line, _)| line.middles(step));
        let ways = [axis, axis.left(), -axis, -axis.left()];
        let round_loads = loads.points.iter().flat_map(|(at, _)| ways.map(|way| *at + way * (1.01 * stand_off)));
        let places = panel.region.grid(axis, step).into_iter().chain(boundary).chain(walls).chain(round_loads);
        (stations.places, stations.spots) = places.filter_map(|at| Some((at, stations.locate(at)?))).unzip();
        stations
    }

    /// Keeps the `wanted` stations, and adds those of `more` that are wanted and on the plate.
    pub fn rearrange(&mut self, wanted: impl Fn(Point) -> bool, more: impl Iterator<Item = Point>) {
        let known = std::mem::take(&mut self.places).into_iter().zip(std::mem::take(&mut self.spots));
        let more = more.filter_map(|at| Some((at, self.plate.locate(at)?)));
        (self.places, self.spots) = known.chain(more).filter(|(at, _)| wanted(*at)).unzip();
    }

    fn locate(&self, at: Point) -> Option<Spot> {
        let is_clear = self.corners.iter().chain(&self.point_loads).all(|point| point.distance(at) >= self.stand_off);
        is_clear.then(|| self.plate.locate(at)).flatten()
    }

    pub fn is_regular(&self, at: Point) -> bool {
        self.corners.iter().all(|corner| corner.distance(at) > self.corner_zone)
    }

    pub fn field(&self, solution: &Solution) -> Field {
        let read = |spot: &Spot| {
            let moments = solution.moments(spot).on_axes(self.axis);
            let bending = Bending { first: knm_m(moments.xx), second: knm_m(moments.yy), twist: knm_m(moments.xy) };
            (bending, solution.deflection(spot))
        };
        Field(self.spots.iter().map(read).collect())
    }

    pub fn moment(&self, solution: &Solution, direction: Point, at: Point) -> Option<f64> {
        self.locate(at).map(|spot| solution.moments(&spot).along(direction))
    }

    /// The greatest sagging along `direction`, sought between the stations too.
    pub fn peak(&self, solution: &Solution, direction: Point) -> f64 {
        let regular = self.places.iter().zip(&self.spots).filter(|(at, _)| self.is_regular(**at));
        let values = regular.map(|(at, spot)| (*at, solution.moments(spot).along(direction)));
        let Some((start, _)) = values.max_by(|one, other| one.1.total_cmp(&other.1)) else { return 0.0 };
        let value = |at: Point| self.is_regular(at).then(|| self.moment(solution, direction, at)).flatten();
        climb(start, self.axis, [self.step / 2.0, self.step / 5.0], value).1.max(0.0)
    }
}
