//! `building` in `results.json`. Pairs are along the wind's two axes.

use serde::Serialize;

use super::building_members::MemberRecords;
use super::{place, rounded};
use crate::analysis::SecondOrder;
use crate::outcome::{DesignedBuilding, Outcome};
use crate::units::*;

#[derive(Serialize)]
pub struct BuildingRecord<'a> {
    gamma_z: [f64; 2],
    alpha: [f64; 2],
    alpha_limit: f64,
    second_order: &'static str,
    wind: bool,
    angle_deg: f64,
    weight_kn: f64,
    load_kn_m2: Option<f64>,
    storeys: Vec<StoreyRecord<'a>>,
    #[serde(flatten)]
    members: MemberRecords<'a>,
}

#[derive(Serialize)]
struct StoreyRecord<'a> {
    floor: &'a str,
    level_cm: f64,
    offset_cm: [f64; 2],
    weight_kn: f64,
    wind_kn: [f64; 2],
    out_of_plumb_kn: [f64; 2],
    sway_cm: [f64; 2],
    drift_cm: [f64; 2],
}

impl<'a> BuildingRecord<'a> {
    pub fn new(building: &'a DesignedBuilding, outcome: &'a Outcome) -> Self {
        let stability = &building.stability;
        let storeys = building.forces.storeys.iter().zip(&stability.storeys).zip(&stability.sways);
        let storeys = storeys.map(|((storey, actions), sway)| {
            let floor = &outcome.floors[storey.floor].floor;
            StoreyRecord {
                floor: &floor.name,
                level_cm: rounded(storey.level.cm()),
                offset_cm: place(floor.shift()),
                weight_kn: rounded(actions.weight.total().kn()),
                wind_kn: actions.wind.map(Force::kn).map(rounded),
                out_of_plumb_kn: stability
                    .ways
                    .map(|way| if way.has_plumb { rounded(actions.plumb.kn()) } else { 0.0 }),
                sway_cm: sway.total.map(Length::cm).map(rounded),
                drift_cm: sway.drift.map(Length::cm).map(rounded),
            }
        });
        Self {
            gamma_z: stability.ways.map(|way| rounded(way.gamma_z)),
            alpha: stability.ways.map(|way| rounded(way.alpha)),
            alpha_limit: rounded(stability.greatest_alpha),
            second_order: match stability.second_order {
                SecondOrder::Negligible => "none",
                SecondOrder::Scaled(_) => "gamma-z",
                SecondOrder::PDelta => "p-delta",
            },
            wind: stability.wind.is_some(),
            angle_deg: rounded(stability.angle()),
            weight_kn: rounded(stability.weight().total().kn()),
            load_kn_m2: stability.load_per_area().map(|load| rounded(load.kn_m2())),
            storeys: storeys.collect(),
            members: MemberRecords::new(&building.columns),
        }
    }
}
