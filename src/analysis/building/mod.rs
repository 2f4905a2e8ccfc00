//! The whole building: its floors stacked, the wind and the out-of-plumb, and a space frame that gives its stability,
//! the forces in its columns and what its beams must carry beyond their own floor's loads.

mod actions;
mod align;
mod beams;
mod columns;
mod combinations;
mod findings;
mod lifts;
mod model;
mod pieces;
mod plan;
mod stability;
mod stack;
#[cfg(test)]
mod tests;

use rayon::prelude::*;

use self::actions::Horizontal;
pub use self::beams::BeamEffects;
use self::combinations::{Acting, Cases, Combination};
pub use self::lifts::{Descent, Level};
use self::lifts::{Foot, Lift};
use self::model::{Model, Stiffness};
use self::plan::Plan;
pub use self::stack::stack;
use super::{BuildingForces, SecondOrder, Stability, Storey};
use crate::check::Check;
use crate::diagnostic::{Diagnostic, error};
use crate::fem::space::{Response, Solver};
use crate::geometry::Point;
use crate::nbr::{self, Actions, Concrete};
use crate::project::ProjectFile;
use crate::units::*;
use crate::wording::{Phrase, phrase};

/// Of the columns' elastic shortening, what bends the beams: each floor is cast level, which takes up the rest.
const USUAL_SHORTENING: f64 = 1.0 / 3.0;

/// What the building gives one floor.
#[derive(Clone, Debug, Default)]
pub struct FloorPart {
    pub beams: BeamEffects,
    pub checks: Vec<Check>,
    pub diagnostics: Vec<Diagnostic>,
}

/// The parts are floor by floor. Where the building cannot be analysed, an error in each says why. One that
/// does not stand has its stability and no stacks.
pub fn building(levels: &[Level], settings: &ProjectFile) -> (Option<(BuildingForces, Stability)>, Vec<FloorPart>) {
    let mut parts = vec![FloorPart::default(); levels.len()];
    let found = Building::new(levels, settings).and_then(|building| building.analyse(settings, &mut parts));
    let fault = match &found {
        Ok((forces, _)) => forces.stacks.is_empty().then(|| phrase!("building.buckles")),
        Err(reason) => Some(reason.clone()),
    };
    for (part, level) in parts.iter_mut().zip(levels) {
        let error = |reason| error!("building-undesigned", reason = reason, floor = &level.floor.name);
        part.diagnostics.extend(fault.clone().map(error));
    }
    (found.ok(), parts)
}

struct Building<'a> {
    levels: &'a [Level<'a>],
    /// Parallel to `levels`.
    plans: Vec<Plan>,
    storeys: Vec<Storey>,
    lifts: Vec<Lift>,
    /// A point among the columns, so that survey coordinates lose no digits.
    origin: Point,
}

/// The frame with its reduced stiffness, under every combination.
struct Solved<'a> {
    model: &'a Model<'a>,
    /// Characteristic, and to first order.
    gravity: Actions<Response>,
    ultimate: Vec<(Combination, Response)>,
    service: Vec<(Combination, Response)>,
}

impl<'a> Building<'a> {
    /// The error is why there is no frame.
    fn new(levels: &'a [Level<'a>], settings: &ProjectFile) -> Result<Self, Phrase> {
        let plans: Vec<Plan> = levels.par_iter().map(|level| Plan::new(level, &settings.analysis)).collect();
        let is_loose =
            |(level, plan): &(&Level, &Plan)| !level.floor.holding_columns().any(|(column, _)| plan.holds(column));
        if let Some((level, _)) = levels.iter().zip(&plans).find(is_loose) {
            return Err(phrase!("building.no-columns", floor = &level.floor.name));
        }
        let is_unsolved =
            |level: &&Level| !level.floor.beams.is_empty() && level.frame.beams.iter().all(Option::is_none);
        if let Some(level) = levels.iter().find(is_unsolved) {
            return Err(phrase!("building.no-forces", floor = &level.floor.name));
        }
        let storeys = lifts::storeys(levels);
        let lifts = lifts::lifts(levels, &storeys).ok_or(phrase!("building.unsupported"))?;
        let origin = lifts[0].centre;
        let building = Self { levels, plans, storeys, lifts, origin };
        let is_off_beams = |lift: &Lift| matches!(lift.foot, Foot::Planted(column) if building.plan(lift.storey - 1).bearings(column).next().is_none());
        if building.lifts.iter().any(is_off_beams) { Err(phrase!("building.unsupported")) } else { Ok(building) }
    }

    fn level(&self, storey: usize) -> Level<'a> {
        self.levels[self.storeys[storey].floor]
    }

    fn plan(&self, storey: usize) -> &Plan {
        &self.plans[self.storeys[storey].floor]
    }

    fn height(&self) -> Length {
        self.storeys.last().map_or(Length::ZERO, |top| top.level)
    }

    fn name(&self, lift: &Lift) -> &str {
        &self.level(lift.storey).floor.columns[lift.column].name
    }

    fn centre(&self, storey: usize, column: usize) -> Point {
        self.level(storey).place(self.level(storey).floor.columns[column].outline.centroid())
    }

    /// What a storey's floor puts on its bearing walls, and where.
    fn wall_load(&self, storey: usize) -> Option<(Point, Actions<Force>)> {
        let level = self.level(storey);
        let places = level.floor.walls.iter().map(|wall| level.place(wall.axis.middle()));
        let loads: Vec<_> = places.zip(level.frame.wall_loads.iter().copied()).collect();
        (!loads.is_empty()).then(|| actions::resultant(&loads, self.origin))
    }

    fn analyse(&self, settings: &ProjectFile, parts: &mut [FloorPart]) -> Result<(BuildingForces, Stability), Phrase> {
        let (table, actions) = (&settings.building, Horizontal::new(self, &settings.wind));
        let (mut ways, acting) = stability::weigh(self, &actions);
        let uncracked = Model::new(self, Stiffness::UNCRACKED);
        let sways = uncracked.frame.with_solver(|solver| {
            stability::add_alpha(&uncracked, solver, &actions, &mut ways);
            stability::sways(&uncracked, solver, &actions)
        });
        let beams = table.beam_stiffness.unwrap_or(nbr::BEAM_STIFFNESS);
        let columns = table.column_stiffness.unwrap_or(nbr::COLUMN_STIFFNESS);
        let model = Model::new(self, Stiffness { modulus: Concrete::stability_modulus, beams, columns });
        let shortening = table.shortening.unwrap_or(USUAL_SHORTENING);
        let cases = Cases {
            gravity: model.gravity(shortening),
            wind: [0, 1].map(|way| actions.wind_loading(&model, way)),
            plumb: [0, 1].map(|way| actions.plumb_loading(&model, way)),
        };
        let solved = model.frame.with_solver(|solver| {
            let twisting = stability::add_gamma_z(&model, solver, &cases, &actions, &mut ways);
            let second_order = stability::second_order(self.storeys.len(), &ways, twisting, table.second_order);
            (second_order, Solved::new(&model, solver, &cases, acting, second_order))
        });
        let (sways, (second_order, solved)) = sways.zip(solved).ok_or(phrase!("building.mechanism"))?;
        let Horizontal { axes, wind, out_of_plumb, storeys, .. } = actions;
        let (greatest_alpha, stiffness) = (stability::greatest_alpha(self), [beams, columns]);
        let stability = Stability {
            axes,
            wind,
            out_of_plumb,
            storeys,
            sways,
            ways,
            greatest_alpha,
            second_order,
            stiffness,
            shortening,
        };
        findings::add(self, &stability, settings, parts);
        let mut forces = BuildingForces { storeys: self.storeys.clone(), ..BuildingForces::default() };
        if let Some(solved) = solved {
            let names =
                |solved: &[(Combination, _)]| solved.iter().map(|(combination, _)| combination.name()).collect();
            (forces.stacks, forces.ultimate, forces.service) =
                (solved.stacks(), names(&solved.ultimate), names(&solved.service));
            parts.iter_mut().zip(solved.beam_effects()).for_each(|(part, beams)| part.beams = beams);
            parts[0].checks.extend(solved.balance(&stability));
        }
        Ok((forces, stability))
    }
}

impl<'a> Solved<'a> {
    /// `None` where the building does not stand under some combination.
    fn new(model: &'a Model, solver: &Solver, cases: &Cases, acting: Acting, order: SecondOrder) -> Option<Self> {
        let solve = |combination: Combination| {
            let loading = |scale: [f64; 2]| combination.loading(cases, model.frame.unloaded(), scale);
            let response = match order {
                SecondOrder::Negligible => solver.first_order(&loading([1.0; 2])),
                SecondOrder::Scaled(scale) => solver.first_order(&loading(scale)),
                SecondOrder::PDelta => solver.p_delta(&loading([1.0; 2]))?,
            };
            Some((combination, response))
        };
        let psi0 = model.building.levels.iter().map(|level| level.floor.occupancy.psi0()).fold(0.0, f64::max);
        let Actions { dead, live } = &cases.gravity;
        Some(Self {
            model,
            gravity: Actions { dead, live }.map(|case| solver.first_order(case)),
            ultimate: acting.ultimate(psi0).into_par_iter().map(solve).collect::<Option<_>>()?,
            service: acting.service(psi0).into_par_iter().map(solve).collect::<Option<_>>()?,
        })
    }
}
