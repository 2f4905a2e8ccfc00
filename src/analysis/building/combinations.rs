//! The combinations of the building's actions (11.8).

use crate::fem::space::Loading;
use crate::nbr::{Actions, GAMMA_F, WIND_PSI0};
use crate::wording::{Phrase, phrase};

/// The factors on each action. Those of the wind and the out-of-plumb are negative against the axis.
#[derive(Clone, Copy, Debug)]
pub struct Combination {
    pub gravity: Actions<f64>,
    /// Which of the two axes the horizontal actions lie along.
    pub way: usize,
    pub wind: f64,
    pub plumb: f64,
    /// Whether weight helps in it, so that the least there can be is taken.
    pub is_light: bool,
}

/// Characteristic; the pairs are by axis.
pub struct Cases {
    pub gravity: Actions<Loading>,
    pub wind: [Loading; 2],
    pub plumb: [Loading; 2],
}

/// Which horizontal actions there are.
#[derive(Clone, Copy)]
pub struct Acting {
    pub wind: bool,
    pub plumb: [bool; 2],
}

impl Acting {
    /// `psi0` is the live load's.
    pub fn ultimate(self, psi0: f64) -> Vec<Combination> {
        self.combinations(GAMMA_F, psi0)
    }

    /// The same with no safety factor, for the soil.
    pub fn service(self, psi0: f64) -> Vec<Combination> {
        self.combinations(1.0, psi0)
    }

    /// Vertical load alone; then each way the live load leading, the wind leading, and the least weight.
    fn combinations(self, factor: f64, psi0: f64) -> Vec<Combination> {
        let gravity = Actions { dead: factor, live: factor };
        let mut all = vec![Combination { gravity, way: 0, wind: 0.0, plumb: 0.0, is_light: false }];
        let kinds = [
            Some((gravity, WIND_PSI0)),
            self.wind.then_some((Actions { live: psi0 * factor, ..gravity }, 1.0)),
            Some((Actions { dead: 1.0, live: 0.0 }, 1.0)),
        ];
        for (gravity, share) in kinds.into_iter().flatten() {
            all.extend([(0, factor), (0, -factor), (1, factor), (1, -factor)].map(|(way, signed)| Combination {
                gravity,
                way,
                wind: if self.wind { share * signed } else { 0.0 },
                plumb: if self.plumb[way] { signed } else { 0.0 },
                is_light: gravity.live == 0.0,
            }));
        }
        all
    }
}

impl Combination {
    pub fn name(&self) -> Phrase {
        let way = format!("{}{}", if self.wind + self.plumb < 0.0 { "−" } else { "+" }, ["x", "y"][self.way]);
        let terms = [
            (self.gravity.dead, phrase!("building.dead")),
            (self.gravity.live, phrase!("building.live")),
            (self.wind.abs(), phrase!("building.wind", way = &way)),
            (self.plumb.abs(), phrase!("building.plumb", way = &way)),
        ];
        let terms = terms.into_iter().filter(|(factor, _)| *factor != 0.0).map(|(factor, action)| match factor {
            1.0 => action,
            _ => phrase!("building.factored", factor = factor, action = action),
        });
        let sum = terms.reduce(|sum, term| phrase!("building.sum", one = sum, other = term));
        sum.unwrap_or_else(|| phrase!("building.dead"))
    }

    /// With the horizontal actions along each axis multiplied by `scale`.
    pub fn loading(&self, cases: &Cases, unloaded: Loading, scale: [f64; 2]) -> Loading {
        unloaded
            .plus(self.gravity.dead, &cases.gravity.dead)
            .plus(self.gravity.live, &cases.gravity.live)
            .plus(scale[self.way] * self.wind, &cases.wind[self.way])
            .plus(scale[self.way] * self.plumb, &cases.plumb[self.way])
    }
}
