//! The steel of a beam, placed. Places are along its axis from the start, and levels are above the floor's.

use crate::nbr::{Rebar, Section};
use crate::units::*;

#[derive(Clone, Debug)]
pub struct BeamSteel {
    /// Where its concrete ends, at the far faces of its end supports.
    pub ends: [Length; 2],
    /// In order.
    pub bays: Vec<Bay>,
    pub groups: Vec<BarGroup>,
    pub stirrups: Vec<StirrupZone>,
    /// In order along the beam.
    pub diagram: Vec<DiagramPoint>,
    /// Along each bay's clear span: the lesser of VRd2 and VRd3, less what torsion takes of each.
    pub shear_resistance: Vec<Vec<(Length, Force)>>,
}

/// A span or a cantilever.
#[derive(Clone, Debug, PartialEq)]
pub struct Bay {
    /// Between the faces of its supports, or to its tip.
    pub clear: [Length; 2],
    /// Between the points where it is held, or to its tip.
    pub span: [Length; 2],
    /// Indices in the beam's supports; `None` at a cantilever's tip.
    pub supports: [Option<usize>; 2],
    /// With the flange that is counted in sagging.
    pub section: Section,
    /// The level of its top face.
    pub top: Length,
    /// Cracked and long-term, from the line between its supports, before any camber.
    pub deflection: Length,
    pub camber: Length,
    /// How many times cracking and creep raise its deflection.
    pub softening: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Top,
    Bottom,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Corner bars from end to end, which also hold the stirrups.
    Through,
    /// Cut off where the moment no longer needs them.
    Extra,
    /// Near the face of `side`, for a moment that stretches the other.
    Compression,
    /// On both side faces, also for torsion.
    Skin,
    /// Level U-bars that anchor the bottom bars in a narrow support, closed towards the beam's end.
    Hairpin,
}

/// Equal bars with the same ends.
#[derive(Clone, Debug, PartialEq)]
pub struct BarGroup {
    pub rebar: Rebar,
    pub purpose: Purpose,
    pub side: Side,
    /// Its ends, in whole cm apart.
    pub stretch: [Length; 2],
    /// The hook at each end, turned into the beam; zero for a straight end.
    pub legs: [Length; 2],
    /// From 1 at the face.
    pub layer: usize,
    /// Each bar's distance to the left of the axis, and its level. A hairpin's is that of its left arm.
    pub places: Vec<[Length; 2]>,
}

/// Closed stirrups of one size at one spacing, the first and the last at the ends of `stretch`.
#[derive(Clone, Debug, PartialEq)]
pub struct StirrupZone {
    pub rebar: Rebar,
    pub stretch: [Length; 2],
    pub spacing: Length,
    pub count: usize,
    pub bay: usize,
    /// On the outside, in whole cm: the height of every loop, and the width of each loop of a set, the outer one first.
    pub height: Length,
    pub widths: Vec<Length>,
    /// For hangers, the beam that they hold up. They are added between the zone's ordinary stirrups.
    pub hangs: Option<String>,
}

/// Design moments, positive, as `[hogging, sagging]`.
#[derive(Clone, Copy, Debug)]
pub struct DiagramPoint {
    pub at: Length,
    pub moment: [Moment; 2],
    /// What the bars must cover: shifted by al, with torsion's share.
    pub shifted: [Moment; 2],
    /// Of the bars as placed and anchored.
    pub resistance: [Moment; 2],
}

impl Bay {
    pub fn length(&self) -> Length {
        self.span[1] - self.span[0]
    }

    pub fn is_cantilever(&self) -> bool {
        self.supports.contains(&None)
    }

    pub fn middle(&self) -> Length {
        (self.clear[0] + self.clear[1]) / 2.0
    }

    /// The level of a face.
    pub fn face(&self, side: Side) -> Length {
        if side == Side::Top { self.top } else { self.top - self.section.height }
    }

    /// The section that bars on this side work in.
    pub fn section_for(&self, side: Side) -> Section {
        if side == Side::Top { Section::rectangle(self.section.web, self.section.height) } else { self.section }
    }

    /// How deep bars at `level` lie, under the face opposite `side`.
    pub fn depth(&self, side: Side, level: Length) -> Length {
        (self.face(side.opposite()) - level) * side.inward()
    }
}

impl Side {
    pub fn opposite(self) -> Self {
        if self == Self::Top { Self::Bottom } else { Self::Top }
    }

    /// The sign of a step in level from this face into the beam.
    pub fn inward(self) -> f64 {
        if self == Self::Top { -1.0 } else { 1.0 }
    }
}

impl BarGroup {
    pub fn area(&self) -> Area {
        self.rebar.area() * self.places.len() as f64
    }

    /// Of its first bar; all of a flexural group's lie level with it.
    pub fn level(&self) -> Length {
        self.places[0][1]
    }

    pub fn covers(&self, at: Length) -> bool {
        self.stretch[0] <= at && at <= self.stretch[1]
    }

    /// Whether it is tension steel for the moment that stretches `side`.
    pub fn resists(&self, side: Side) -> bool {
        self.side == side && matches!(self.purpose, Purpose::Through | Purpose::Extra)
    }

    pub fn mass(&self) -> Mass {
        self.rebar.mass(self.stretch[1] - self.stretch[0] + self.legs[0] + self.legs[1]) * self.places.len() as f64
    }
}
