//! The wind's pressure (NBR 6123).

use schemars::JsonSchema;
use serde::Deserialize;

use crate::units::*;

/// The share of the wind that acts with the full live load, and in the frequent combination (table 11.2).
pub const WIND_PSI0: f64 = 0.6;
pub const WIND_PSI1: f64 = 0.3;

/// The roughness of the ground (5.3.1), from open water to the centre of a large city.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[allow(clippy::upper_case_acronyms, reason = "they are Roman numerals")]
pub enum Terrain {
    I,
    II,
    III,
    IV,
    V,
}

impl Terrain {
    pub fn name(self) -> &'static str {
        ["I", "II", "III", "IV", "V"][self as usize]
    }
}

/// The size of the face that meets the wind (5.3.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
pub enum FrontClass {
    A,
    B,
    C,
}

impl FrontClass {
    /// From the face's greater side, level or upright.
    pub fn of(side: Length) -> Self {
        match side.metres() {
            ..=20.0 => Self::A,
            ..=50.0 => Self::B,
            _ => Self::C,
        }
    }

    pub fn name(self) -> &'static str {
        ["A", "B", "C"][self as usize]
    }
}

/// The wind on one face.
#[derive(Clone, Copy, Debug)]
pub struct Wind {
    /// V0, in m/s.
    pub speed: f64,
    pub terrain: Terrain,
    pub class: FrontClass,
    /// S1.
    pub topography: f64,
    /// S3.
    pub statistical: f64,
    /// Ca.
    pub drag: f64,
}

impl Wind {
    /// b, Fr and p (5.3.3).
    pub fn profile(self) -> [f64; 3] {
        const B: [[f64; 3]; 5] =
            [[1.10, 1.11, 1.12], [1.0; 3], [0.94, 0.94, 0.93], [0.86, 0.85, 0.84], [0.74, 0.73, 0.71]];
        const P: [[f64; 3]; 5] =
            [[0.06, 0.065, 0.07], [0.085, 0.09, 0.10], [0.10, 0.105, 0.115], [0.12, 0.125, 0.135], [0.15, 0.16, 0.175]];
        let (terrain, class) = (self.terrain as usize, self.class as usize);
        [B[terrain][class], [1.0, 0.98, 0.95][class], P[terrain][class]]
    }

    /// S2 at this height above the ground.
    pub fn roughness(self, height: Length) -> f64 {
        let ([b, gust, p], lowest) = (self.profile(), metres(if self.terrain == Terrain::V { 10.0 } else { 5.0 }));
        b * gust * (height.max(lowest) / metres(10.0)).powf(p)
    }

    /// q = 0.613 Vk² (4.2).
    pub fn pressure(self, height: Length) -> Stress {
        kn_m2(0.613e-3 * (self.speed * self.topography * self.roughness(height) * self.statistical).powi(2))
    }
}
