//! The horizontal actions on the whole building, and how it stands under them. Pairs follow `Stability::axes`.

use crate::geometry::Point;
use crate::nbr::{Actions, Wind};
use crate::units::*;
use crate::wording::{Phrase, phrase};

#[derive(Clone, Debug, Default)]
pub struct Stability {
    /// The two ways in plan along which the actions are applied, back and forth, as unit vectors.
    pub axes: [Point; 2],
    /// `None` where the project gives no wind.
    pub wind: Option<[Wind; 2]>,
    /// θ1, in radians.
    pub out_of_plumb: f64,
    /// Parallel to the building's storeys.
    pub storeys: Vec<StoreyActions>,
    /// Likewise.
    pub sways: Vec<StoreySway>,
    pub ways: [WayStability; 2],
    /// α1.
    pub greatest_alpha: f64,
    pub second_order: SecondOrder,
    /// The shares of Ec Ic taken for beams and for columns.
    pub stiffness: [f64; 2],
    /// The share of the columns' shortening under vertical load that bends the beams.
    pub shortening: f64,
}

/// Characteristic, at the floor's level.
#[derive(Clone, Copy, Debug, Default)]
pub struct StoreyActions {
    /// Of the floor, its loads and the columns under it.
    pub weight: Actions<Force>,
    /// Of its slabs, to their supports' axes.
    pub area: Area,
    /// S2.
    pub roughness: [f64; 2],
    /// q.
    pub pressure: [Stress; 2],
    /// The part of the face whose wind comes to this floor.
    pub front: [Area; 2],
    pub wind: [Force; 2],
    /// What the out-of-plumb makes of its weight.
    pub plumb: Force,
}

/// Under the frequent wind and with uncracked members, at the column that moves most.
#[derive(Clone, Copy, Debug, Default)]
pub struct StoreySway {
    pub total: [Length; 2],
    /// Past the floor below.
    pub drift: [Length; 2],
}

#[derive(Clone, Copy, Debug, Default)]
pub struct WayStability {
    /// At the base, characteristic.
    pub wind_moment: Moment,
    pub plumb_moment: Moment,
    /// Whether the out-of-plumb is applied; a wind that outweighs it stands for it.
    pub has_plumb: bool,
    /// M1,tot,d.
    pub overturning: Moment,
    /// ΔMtot,d.
    pub added: Moment,
    pub gamma_z: f64,
    /// Of the equivalent cantilever, with Ecs.
    pub rigidity: Rigidity,
    pub alpha: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum SecondOrder {
    /// γz is at most 1.1 both ways.
    #[default]
    Negligible,
    /// The horizontal actions are multiplied by these.
    Scaled([f64; 2]),
    PDelta,
}

impl SecondOrder {
    pub fn phrase(self) -> Phrase {
        match self {
            Self::Negligible => phrase!("building.negligible"),
            Self::Scaled(_) => phrase!("building.scaled"),
            Self::PDelta => phrase!("building.p-delta"),
        }
    }
}

impl Stability {
    /// Of the first axis, in degrees anticlockwise from the drawing's x.
    pub fn angle(&self) -> f64 {
        self.axes[0].y.atan2(self.axes[0].x).to_degrees()
    }

    pub fn weight(&self) -> Actions<Force> {
        self.storeys.iter().fold(Actions::default(), |sum, storey| sum + storey.weight)
    }

    pub fn area(&self) -> Area {
        self.storeys.iter().map(|storey| storey.area).sum()
    }

    /// `None` for a building with no slab.
    pub fn load_per_area(&self) -> Option<Stress> {
        (self.area() > Area::ZERO).then(|| self.weight().total() / self.area())
    }
}
