use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Ribs, Source, Sourced};
use crate::geometry::{Point, Region, Segment};
use crate::nbr::{Actions, CONCRETE_WEIGHT};
use crate::units::*;

#[derive(Clone, Debug)]
pub struct Slab {
    pub name: String,
    pub kind: SlabKind,
    pub thickness: Length,
    /// Of its top face, above the floor's level.
    pub level: Length,
    /// At the faces of its beams, walls and columns, and at its free edges. An opening that touches a face is a notch
    /// in the outline; any other is a hole.
    pub clear: Region,
    /// Every opening, notch or hole.
    pub openings: Vec<Region>,
    pub duty: Duty,
    pub loads: SlabLoads,
    /// Restraints that the engineer set, by the support's name.
    pub edge_overrides: BTreeMap<String, Restraint>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SlabKind {
    Solid,
    Ribbed(Ribs),
    /// Not designed; its load still reaches its supports.
    Stair,
}

/// What a slab is for, which sets its least thickness (13.2.4.1).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Duty {
    Roof,
    #[default]
    Floor,
    /// Up to 30 kN.
    LightVehicles,
    HeavyVehicles,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Restraint {
    Fixed,
    Supported,
    Free,
    /// Analysed as fixed and as supported, keeping the worse of each result.
    Both,
}

#[derive(Clone, Debug)]
pub struct SlabLoads {
    /// `None` for a weight that follows from the section.
    pub self_weight: Option<Sourced<Stress>>,
    pub finishes: Sourced<Stress>,
    pub live: Sourced<Stress>,
    pub lines: Vec<LineAction>,
    pub points: Vec<PointAction>,
    /// Along every free edge but those of openings.
    pub tip: Option<TipLoad>,
    pub tip_source: Source,
}

impl Default for SlabLoads {
    fn default() -> Self {
        Self {
            self_weight: None,
            finishes: Sourced::assumed(kn_m2(1.0)),
            live: Sourced::assumed(kn_m2(1.5)),
            lines: Vec::new(),
            points: Vec::new(),
            tip: None,
            tip_source: Source::Project,
        }
    }
}

/// A wall, or any load along a line.
#[derive(Clone, Debug)]
pub struct LineAction {
    pub line: Segment,
    pub load: Actions<LineLoad>,
    pub source: Source,
}

#[derive(Clone, Debug)]
pub struct PointAction {
    pub at: Point,
    pub load: Actions<Force>,
    pub source: Source,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct TipLoad {
    pub load: Actions<LineLoad>,
    /// From a push on the railing: live, and hogging.
    pub moment: MomentPerWidth,
}

impl Slab {
    /// A solid slab at the floor's level, under the default loads.
    pub fn solid(name: &str, clear: Region, thickness: Length) -> Self {
        Self {
            name: name.to_owned(),
            kind: SlabKind::Solid,
            thickness,
            level: Length::ZERO,
            openings: clear.holes.iter().map(|hole| Region::polygon(hole.iter().copied())).collect(),
            clear,
            duty: Duty::default(),
            loads: SlabLoads::default(),
            edge_overrides: BTreeMap::new(),
        }
    }

    pub fn self_weight(&self) -> Sourced<Stress> {
        let weight = self.ribs().map_or(CONCRETE_WEIGHT * self.thickness, |ribs| ribs.weight(self.thickness));
        self.loads.self_weight.clone().unwrap_or(Sourced::new(weight, Source::Computed))
    }

    pub fn ribs(&self) -> Option<&Ribs> {
        if let SlabKind::Ribbed(ribs) = &self.kind { Some(ribs) } else { None }
    }

    /// Its concrete, joists included, as an even layer; `None` for a stair.
    pub fn concrete_depth(&self) -> Option<Length> {
        let of_ribs = self.ribs().map(|ribs| ribs.concrete_depth(self.thickness));
        (self.kind == SlabKind::Solid).then_some(self.thickness).or(of_ribs)
    }

    pub fn needs_soffit_form(&self) -> bool {
        self.ribs().is_none_or(|ribs| !ribs.is_precast())
    }

    /// With self-weight.
    pub fn uniform_load(&self) -> Actions<Stress> {
        Actions { dead: self.self_weight().value + self.loads.finishes.value, live: self.loads.live.value }
    }
}
