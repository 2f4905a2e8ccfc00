//! Combinations of actions (NBR 6118, 11.7 and 11.8).

use std::ops::{Add, Mul};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// The row of table 11.2.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Occupancy {
    #[default]
    Home,
    /// Offices and shops.
    Office,
    /// Garages, archives and workshops.
    Garage,
}

impl Occupancy {
    /// The share of the live load that acts with the full wind.
    pub fn psi0(self) -> f64 {
        [0.5, 0.7, 0.8][self as usize]
    }

    /// The share of the live load in the frequent combination.
    pub fn psi1(self) -> f64 {
        [0.4, 0.6, 0.7][self as usize]
    }

    /// The share of the live load in the quasi-permanent combination.
    pub fn psi2(self) -> f64 {
        [0.3, 0.4, 0.6][self as usize]
    }
}

/// A characteristic load, or an effect of one, in its permanent and live parts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Actions<T> {
    pub dead: T,
    pub live: T,
}

impl<T: Copy + Add<Output = T> + Mul<f64, Output = T>> Actions<T> {
    /// G + Q, which is also the rare combination.
    pub fn total(self) -> T {
        self.dead + self.live
    }

    pub fn frequent(self, occupancy: Occupancy) -> T {
        self.dead + self.live * occupancy.psi1()
    }

    pub fn quasi_permanent(self, occupancy: Occupancy) -> T {
        self.dead + self.live * occupancy.psi2()
    }
}

impl<T> Actions<T> {
    pub fn map<U>(self, convert: impl Fn(T) -> U) -> Actions<U> {
        Actions { dead: convert(self.dead), live: convert(self.live) }
    }
}

impl<T: Add<Output = T>> Add for Actions<T> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { dead: self.dead + other.dead, live: self.live + other.live }
    }
}

/// Whether live load must be placed in patterns (14.6.6.3).
pub fn needs_patterns(load: Actions<crate::units::Stress>) -> bool {
    load.live > crate::units::kn_m2(5.0) || load.live > load.dead
}
