//! The section of a ribbed slab.

use std::sync::LazyLock;

use serde::Deserialize;

use crate::geometry::Point;
use crate::nbr::{self, CONCRETE_WEIGHT, Section};
use crate::units::*;

/// The concrete base of a precast joist.
pub const JOIST_BASE: [Length; 2] = [cm(12.0), cm(3.0)];

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ribs {
    /// The unit direction in which the ribs span, where the drawing or the project file shows it.
    pub direction: Option<Point>,
    /// Whether ribs also span across that direction.
    pub two_way: bool,
    /// What a table on the sheet calls this slab's type, word for word.
    pub description: Option<String>,
    pub system: System,
    /// `None` for what the catalogue's fillers leave.
    pub topping: Option<Length>,
    /// Whether it is tied over its supports to like slabs beyond.
    pub continuous: bool,
}

/// A row of `templates/ribs.toml`; lengths are in cm.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct System {
    pub name: String,
    pub joist: Joist,
    pub filler: Filler,
    pub spacing: f64,
    pub web: f64,
    pub filler_length: f64,
    pub props: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Joist {
    Lattice,
    Reinforced,
    Prestressed,
    /// No joist: the ribs are cast on site.
    Cast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Filler {
    Ceramic,
    Eps,
    /// Struck with the formwork.
    Mould,
}

/// Its height is in cm, and the diameters of its CA-60 wires in mm.
#[derive(Debug, PartialEq, Deserialize)]
pub struct Lattice {
    pub name: String,
    pub height: f64,
    pub diagonal: f64,
    pub bottom: f64,
}

#[derive(Deserialize)]
pub struct Catalogue {
    filler_heights: Vec<f64>,
    least_topping: f64,
    lattices: Vec<Lattice>,
    pub systems: Vec<System>,
}

pub static CATALOGUE: LazyLock<Catalogue> =
    LazyLock::new(|| toml::from_str(include_str!("../../templates/ribs.toml")).expect("the catalogue is tested"));

impl Default for System {
    fn default() -> Self {
        CATALOGUE.systems[0].clone()
    }
}

impl Ribs {
    pub fn is_precast(&self) -> bool {
        self.system.joist != Joist::Cast
    }

    pub fn spacing(&self) -> Length {
        cm(self.system.spacing)
    }

    /// hf in a slab of this `thickness`.
    pub fn flange(&self, thickness: Length) -> Length {
        let fitting =
            CATALOGUE.filler_heights.iter().rfind(|&&height| thickness.cm() - height >= CATALOGUE.least_topping - 1e-6);
        let usual = thickness - cm(*fitting.unwrap_or(&CATALOGUE.filler_heights[0]));
        self.topping.unwrap_or(usual).max(cm(1.0)).min(thickness)
    }

    pub fn lattice(&self, thickness: Length) -> Option<&'static Lattice> {
        let room = (thickness - self.flange(thickness)).cm() + 1e-6;
        let highest = CATALOGUE.lattices.iter().rfind(|lattice| lattice.height <= room).or(CATALOGUE.lattices.first());
        highest.filter(|_| self.system.joist == Joist::Lattice)
    }

    /// One rib of this many joists side by side, with the flange that its `span` engages.
    pub fn section(&self, thickness: Length, joists: usize, span: Length, continuous_ends: Option<usize>) -> Section {
        let web = cm(self.system.web) + JOIST_BASE[0] * (joists - 1) as f64;
        let overhang = nbr::flange_overhang(span, continuous_ends, (self.spacing() - cm(self.system.web)) / 2.0);
        Section { web, height: thickness, flange: web + 2.0 * overhang, flange_thickness: self.flange(thickness) }
    }

    /// The share of the plan that fillers take.
    pub fn hollow_share(&self) -> f64 {
        (1.0 - self.system.web / self.system.spacing).powi(if self.two_way { 2 } else { 1 })
    }

    /// All its concrete, as an even layer.
    pub fn concrete_depth(&self, thickness: Length) -> Length {
        thickness - (thickness - self.flange(thickness)) * self.hollow_share()
    }

    pub fn weight(&self, thickness: Length) -> Stress {
        let filler = match self.system.filler {
            Filler::Ceramic => kn_m3(7.0),
            Filler::Eps => kn_m3(0.2),
            Filler::Mould => UnitWeight::ZERO,
        };
        let concrete = self.concrete_depth(thickness);
        CONCRETE_WEIGHT * concrete + filler * (thickness - concrete)
    }
}
