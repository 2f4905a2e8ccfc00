//! γz, α and the sway, and from them how second order is taken.

use super::actions::{Horizontal, pushed};
use super::combinations::{Acting, Cases};
use super::model::Model;
use super::plan::second_moments;
use super::{Building, Lift};
use crate::analysis::{SecondOrder, StoreyActions, StoreySway, WayStability};
use crate::fem::space::Solver;
use crate::nbr::{self, GAMMA_F, WIND_PSI1};
use crate::project::SecondOrderChoice;
use crate::units::*;

/// Of a force on each floor.
fn base_moment(building: &Building, actions: &Horizontal, force: impl Fn(&StoreyActions) -> Force) -> Moment {
    building.storeys.iter().zip(&actions.storeys).map(|(storey, own)| force(own) * storey.level).sum()
}

/// The actions' moments at the base, and which of them apply.
pub fn weigh(building: &Building, actions: &Horizontal) -> ([WayStability; 2], Acting) {
    let plumb_moment = base_moment(building, actions, |storey| storey.plumb);
    let ways = [0, 1].map(|way| {
        let wind_moment = base_moment(building, actions, |storey| storey.wind[way]);
        let has_plumb = !nbr::wind_covers_plumb(wind_moment, plumb_moment);
        let overturning = GAMMA_F * (wind_moment + if has_plumb { plumb_moment } else { Moment::ZERO });
        WayStability { wind_moment, plumb_moment, has_plumb, overturning, ..WayStability::default() }
    });
    (ways, Acting { wind: actions.wind.is_some(), plumb: ways.map(|way| way.has_plumb) })
}

/// Fills in γz, and gives the like figure for the building's twisting, which γz does not see.
pub fn add_gamma_z(
    model: &Model,
    solver: &Solver,
    cases: &Cases,
    actions: &Horizontal,
    ways: &mut [WayStability; 2],
) -> f64 {
    let (frame, storeys) = (&model.frame, &model.building.storeys);
    let loaded =
        solver.first_order(&frame.unloaded().plus(GAMMA_F, &cases.gravity.dead).plus(GAMMA_F, &cases.gravity.live));
    for (way, own) in ways.iter_mut().enumerate() {
        let plumb = if own.has_plumb { GAMMA_F } else { 0.0 };
        let swayed =
            solver.first_order(&frame.unloaded().plus(GAMMA_F, &cases.wind[way]).plus(plumb, &cases.plumb[way]));
        own.added = kncm(frame.leaning_moment(&loaded, &swayed).dot(actions.axes[way]));
        own.gamma_z = nbr::gamma_z(own.overturning, own.added);
    }
    let mut torques = frame.unloaded();
    for (index, storey) in storeys.iter().enumerate() {
        let torque = actions.storeys[index].weight.total() * storey.level;
        torques.turn(&model.on_deck(index, actions.centres[index]), torque.kncm());
    }
    let twisted = solver.first_order(&torques);
    nbr::gamma_z(kncm(twisted.work(&torques)), kncm(twisted.work(&frame.leaning(&loaded, &twisted))))
}

pub fn second_order(storeys: usize, ways: &[WayStability; 2], twisting: f64, choice: SecondOrderChoice) -> SecondOrder {
    let greatest = ways[0].gamma_z.max(ways[1].gamma_z);
    let is_beyond = storeys < nbr::LEAST_STOREYS_FOR_GAMMA_Z || greatest.max(twisting) > nbr::GREATEST_SCALED_GAMMA_Z;
    if is_beyond || choice == SecondOrderChoice::PDelta {
        SecondOrder::PDelta
    } else if greatest > nbr::NON_SWAY_GAMMA_Z {
        SecondOrder::Scaled(ways.map(|way| nbr::sway_amplification(way.gamma_z)))
    } else {
        SecondOrder::Negligible
    }
}

/// Fills in α, from the uncracked frame under a uniform load.
pub fn add_alpha(model: &Model, solver: &Solver, actions: &Horizontal, ways: &mut [WayStability; 2]) {
    const LOAD: LineLoad = kn_m(1.0);
    let (storeys, height) = (&model.building.storeys, model.building.height());
    let weight = actions.storeys.iter().map(|storey| storey.weight.total()).sum();
    let above = |storey: usize| storeys.get(storey + 1).map_or(Length::ZERO, |upper| upper.height);
    let force = |storey: usize| (LOAD * (storeys[storey].height + above(storey)) / 2.0, actions.centres[storey]);
    let top = model.on_deck(storeys.len() - 1, actions.centres[storeys.len() - 1]);
    for (own, axis) in ways.iter_mut().zip(actions.axes) {
        let sway = solver.first_order(&pushed(model, axis, force)).sway(&top).dot(axis);
        own.rigidity = nbr::equivalent_rigidity(LOAD, height, cm(sway.abs()));
        own.alpha = nbr::instability_parameter(height, weight, own.rigidity);
    }
}

/// α1. A column over five times as long as it is thick is a shear wall (14.4.2.4).
pub fn greatest_alpha(building: &Building) -> f64 {
    let is_wall = |lift: &Lift| {
        let ([[xx, xy], [_, yy]], area) = (second_moments(&lift.outline), lift.outline.area());
        let greatest = (xx + yy) / 2.0 + ((xx - yy) / 2.0).hypot(xy);
        // A rectangle's greater inertia is A² l/(12 t).
        12.0 * greatest / area.powi(2) > 5.0
    };
    nbr::greatest_non_sway_alpha(building.storeys.len(), building.lifts.iter().any(is_wall))
}

pub fn sways(model: &Model, solver: &Solver, actions: &Horizontal) -> Vec<StoreySway> {
    let mut sways = vec![StoreySway::default(); model.building.storeys.len()];
    for (way, axis) in actions.axes.into_iter().enumerate() {
        let response = solver.first_order(&actions.wind_loading(model, way));
        for (lift, ends) in model.building.lifts.iter().zip(&model.ends) {
            let [foot, head] = ends.each_ref().map(|end| cm(WIND_PSI1 * response.sway(end).dot(axis)));
            let own = &mut sways[lift.storey];
            (own.total[way], own.drift[way]) =
                (own.total[way].max(head.abs()), own.drift[way].max((head - foot).abs()));
        }
    }
    sways
}
