//! The wind and the out-of-plumb, floor by floor.

use super::Building;
use super::lifts::{Foot, Level};
use super::model::Model;
use super::plan::extent;
use crate::analysis::StoreyActions;
use crate::fem::space::Loading;
use crate::geometry::Point;
use crate::nbr::{self, Actions, FrontClass, Terrain, Wind};
use crate::project::WindTable;
use crate::units::*;

/// Where the project does not say: open country, and a flat face towards the wind.
pub const USUAL_TERRAIN: Terrain = Terrain::II;
pub const USUAL_DRAG: f64 = 1.4;

pub struct Horizontal {
    pub axes: [Point; 2],
    pub wind: Option<[Wind; 2]>,
    pub out_of_plumb: f64,
    pub storeys: Vec<StoreyActions>,
    /// For each storey, a point on the line of each wind.
    wind_at: Vec<[Point; 2]>,
    /// For each storey, the centre of its weight.
    pub centres: Vec<Point>,
}

impl Horizontal {
    pub fn new(building: &Building, table: &WindTable) -> Self {
        let first = Point::polar(table.angle.map_or_else(|| main_angle(building.levels), f64::to_radians));
        let (axes, out_of_plumb) = ([first, first.left()], nbr::out_of_plumb(building.height()));
        let (weights, centres): (Vec<_>, Vec<_>) = weights(building).into_iter().unzip();
        let storey = |(index, weight): (usize, Actions<Force>)| StoreyActions {
            weight,
            area: cm2(building.level(index).panels.iter().map(|panel| panel.region.area()).sum()),
            plumb: out_of_plumb * weight.total(),
            ..StoreyActions::default()
        };
        let storeys = weights.into_iter().enumerate().map(storey).collect();
        let wind_at = centres.iter().map(|&centre| [centre; 2]).collect();
        let mut actions = Self { axes, wind: None, out_of_plumb, storeys, wind_at, centres };
        actions.wind = table.v0.map(|speed| [0, 1].map(|way| actions.blow(building, table, speed, way)));
        actions
    }

    /// Each floor takes the wind on the half storeys below and above it, at the pressure of its own level.
    fn blow(&mut self, building: &Building, table: &WindTable, speed: f64, way: usize) -> Wind {
        let across = self.axes[way].left();
        let faces: Vec<[f64; 2]> = building.levels.iter().map(|level| face(level, building.origin, across)).collect();
        let [ground, parapet] = [table.ground, table.parapet].map(|height| cm(height.unwrap_or(0.0)));
        let widest = cm(faces.iter().map(|[from, to]| to - from).fold(0.0, f64::max));
        let wind = Wind {
            speed,
            terrain: table.category.unwrap_or(USUAL_TERRAIN),
            class: table.class.unwrap_or(FrontClass::of(widest.max(building.height() + parapet - ground))),
            topography: table.s1.unwrap_or(1.0),
            statistical: table.s3.unwrap_or(1.0),
            drag: [table.drag, table.drag_y.or(table.drag)][way].unwrap_or(USUAL_DRAG),
        };
        for (index, storey) in building.storeys.iter().enumerate() {
            let (level, upper) = (storey.level, building.storeys.get(index + 1));
            let bands = [
                (storey.floor, level - storey.height / 2.0, level),
                (upper.unwrap_or(storey).floor, level, level + upper.map_or(parapet, |upper| upper.height / 2.0)),
            ];
            let [lower, higher] = bands.map(|(floor, bottom, top)| {
                let [from, to] = faces[floor];
                (cm(to - from) * (top - bottom.max(ground)).max(Length::ZERO), (from + to) / 2.0)
            });
            let (own, front) = (&mut self.storeys[index], lower.0 + higher.0);
            (own.roughness[way], own.pressure[way]) = (wind.roughness(level - ground), wind.pressure(level - ground));
            (own.front[way], own.wind[way]) = (front, wind.drag * own.pressure[way] * front);
            if front > Area::ZERO {
                self.wind_at[index][way] =
                    building.origin + across * ((lower.0 * lower.1 + higher.0 * higher.1) / front);
            }
        }
        wind
    }

    pub fn wind_loading(&self, model: &Model, way: usize) -> Loading {
        pushed(model, self.axes[way], |storey| (self.storeys[storey].wind[way], self.wind_at[storey][way]))
    }

    pub fn plumb_loading(&self, model: &Model, way: usize) -> Loading {
        pushed(model, self.axes[way], |storey| (self.storeys[storey].plumb, self.centres[storey]))
    }
}

/// With a force at a point of each floor.
pub fn pushed(model: &Model, direction: Point, force: impl Fn(usize) -> (Force, Point)) -> Loading {
    let mut loading = model.frame.unloaded();
    for storey in 0..model.building.storeys.len() {
        let (force, at) = force(storey);
        loading.push(&model.on_deck(storey, at), direction * force.kn());
    }
    loading
}

/// Within 45° of x: the way that the greatest length of beam runs along or across.
fn main_angle(levels: &[Level]) -> f64 {
    /// Of a degree.
    const STEP: f64 = 0.5;
    const STEPS: i64 = (90.0 / STEP) as i64;
    let mut lengths = std::collections::BTreeMap::<i64, Point>::new();
    for piece in levels.iter().flat_map(|level| &level.floor.beams).flat_map(|beam| &beam.pieces) {
        // Four times the angle is the same for beams that are square to each other.
        let angle = piece.axis.direction().angle();
        let sum = lengths.entry(((angle.to_degrees() / STEP).round() as i64).rem_euclid(STEPS)).or_default();
        *sum = *sum + Point::polar(4.0 * angle) * piece.axis.length();
    }
    let longest = lengths.into_values().max_by(|one, other| one.length().total_cmp(&other.length()));
    longest.map_or(0.0, |sum| sum.y.atan2(sum.x) / 4.0)
}

/// From where to where a floor reaches `across` the wind, measured from `origin`.
fn face(level: &Level, origin: Point, across: Point) -> [f64; 2] {
    let frame = level.floor.frame_outlines();
    let outlines = frame.iter().chain(level.floor.slabs.iter().map(|slab| &slab.clear));
    extent(outlines.flat_map(|region| &region.outline).map(|&at| level.place(at) - origin), across)
}

/// Each storey's, with its centre.
fn weights(building: &Building) -> Vec<(Actions<Force>, Point)> {
    let mut parts: Vec<Vec<(Point, Actions<Force>)>> =
        (0..building.storeys.len()).map(|storey| building.wall_load(storey).into_iter().collect()).collect();
    for lift in &building.lifts {
        let load = building.level(lift.storey).frame.column_loads[lift.column];
        parts[lift.storey].push((lift.centre, Actions { dead: load.dead + lift.weight, ..load }));
        // The floor below passes on what stands on its beams, which is counted where it comes from.
        if let Foot::Planted(_) = lift.foot {
            parts[lift.storey - 1].push((lift.centre, lift.load.map(|force| -force)));
        }
    }
    parts.iter().map(|parts| resultant(parts, building.origin)).map(|(at, weight)| (weight, at)).collect()
}

/// Of loads at points, with its place; `origin` for loads that come to nothing.
pub fn resultant(parts: &[(Point, Actions<Force>)], origin: Point) -> (Point, Actions<Force>) {
    let whole = parts.iter().fold(Actions::default(), |sum, &(_, load)| sum + load);
    let moment = parts.iter().fold(Point::default(), |sum, &(at, load)| sum + (at - origin) * load.total().kn());
    (if whole.total() > Force::ZERO { origin + moment / whole.total().kn() } else { origin }, whole)
}
