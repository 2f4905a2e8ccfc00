//! The published results are De Paoli's (UFMG, 2012), the FEA0063 course notes', Carvalho and Figueiredo's, and Bastos's.

use super::layer::{Demand, Seat};
use super::*;
use crate::nbr::GAMMA_F;
use crate::testing::{assert_near, bar};
use crate::units::*;

/// The layer for the design `moment` in a slab 12 thick, with nothing but `diameter` to choose from, at this `depth`.
fn layer(fck: f64, moment: f64, depth: f64, diameter: f64) -> Layer {
    let (floor, criteria, bars) = (Floor::default(), Criteria::default(), [bar(diameter)]);
    let job = Job { floor: &floor, criteria: &criteria, concrete: Concrete::class(fck), plates: &[], bars: &bars };
    demand(moment, cm(12.0 - depth) - mm(diameter) / 2.0).choose(&job).layer
}

fn demand(moment: f64, cover: Length) -> Demand {
    Demand {
        moment: knm_m(moment),
        frequent: knm_m(0.55 * moment),
        seats: vec![Seat { slab: 0, thickness: cm(12.0), step: Length::ZERO }],
        cover,
        least_share: 0.0,
        least: AreaPerWidth::ZERO,
        widest: cm(20.0),
        thinnest: None,
        extent: m2(10.0),
    }
}

#[test]
#[expect(clippy::approx_constant, reason = "6.28 is a published area")]
fn layers_need_the_published_steel() {
    let de_paoli = [(2.96, 0.90), (3.41, 1.04), (7.13, 2.22), (7.41, 2.31), (11.40, 3.65), (11.82, 3.80)];
    for (moment, area) in de_paoli {
        assert_near(layer(25.0, GAMMA_F * moment, 9.0, 5.0).needed.cm2_m(), area, 0.01);
    }
    for (moment, area) in [(5.62, 2.39), (14.00, 6.61), (4.28, 1.79)] {
        assert_near(layer(20.0, GAMMA_F * moment, 8.0, 10.0).needed.cm2_m(), area, 0.01);
    }
    let bastos = layer(25.0, 24.84, 10.0, 10.0);
    assert_near(bastos.needed.cm2_m(), 6.28, 0.01);
    assert_eq!(bastos.spacing, cm(12.0));
}

#[test]
fn a_floor_drops_the_diameters_that_save_least_but_none_that_it_needs() {
    let (floor, mut criteria) = (Floor::default(), Criteria::default());
    let bars = criteria.slab_diameters.clone();
    let job = Job { floor: &floor, criteria: &criteria, concrete: Concrete::class(25.0), plates: &[], bars: &bars };
    let choices: Vec<Choice> = (4..36).map(|moment| demand(f64::from(moment), cm(2.5)).choose(&job)).collect();
    let choices: Vec<&Choice> = choices.iter().collect();
    let all = palette::fewest(&choices, &Criteria { most_slab_diameters: 10, ..criteria.clone() });
    assert!(all.len() > 3);

    criteria.most_slab_diameters = 2;
    let two = palette::fewest(&choices, &criteria);
    assert!(two.len() == 2 && two[0] == bar(5.0) && two[1] >= bar(8.0));
    assert!(palette::excess(&two, &criteria).is_none());

    criteria.most_slab_diameters = 1;
    assert!(palette::excess(&palette::fewest(&choices, &criteria), &criteria).is_some());
}
