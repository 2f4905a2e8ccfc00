//! How far a lift is free to buckle, and the moments that local second order gives it (NBR 6118, 15.6 and 15.8).

use std::ops::Range;

use super::profile::{Profile, ProfileKind};
use crate::analysis::ColumnLift;
use crate::geometry::Point;
use crate::nbr;
use crate::project::LocalMethod;
use crate::units::*;

/// The cosine of the widest angle at which a beam alone holds a column, and at which its depth shortens the column.
const HOLDS: f64 = 0.72;
const IN_LINE: f64 = 0.85;

/// A lift, along one of its principal axes.
#[derive(Clone, Debug)]
pub struct Slenderness {
    /// h.
    pub depth: Length,
    /// le.
    pub length: Length,
    pub gyration: Length,
    /// The lifts between the floors that hold it.
    pub between: Range<usize>,
    pub is_cantilever: bool,
    /// What finds its second-order moment, where there is one.
    pub method: LocalOrder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LocalOrder {
    Curvature,
    Stiffness,
    /// With the real moment–curvature diagram, and past λ = 90 with creep.
    Diagram,
}

/// The moments along one axis in one combination, without their sign.
#[derive(Clone, Copy, Debug, Default)]
pub struct ColumnBending {
    /// M1d,A.
    pub first: Moment,
    /// M1d,min.
    pub least: Moment,
    /// αb.
    pub gradient: f64,
    /// λ1.
    pub limit: f64,
    /// Md,tot.
    pub total: Moment,
    /// (EI)sec and ecc, where the real diagram was used.
    pub secant: Option<(Rigidity, Length)>,
}

impl Slenderness {
    /// Of the lift `index` of a stack, taken to have this `profile`.
    pub fn of(lifts: &[ColumnLift], index: usize, profile: &Profile, axis: Point, chosen: LocalMethod) -> Self {
        let held = |lift: usize| holding_depth(&lifts[lift], profile.turned(axis));
        let first = (0..index).rfind(|&lift| held(lift).is_some()).map_or(0, |lift| lift + 1);
        let head = (index..lifts.len()).find_map(|lift| Some((lift, held(lift)?)));
        let last = head.map_or(lifts.len() - 1, |(lift, _)| lift);
        let (height, depth) = (lifts[last].levels[1] - lifts[first].levels[0], profile.depth(axis));
        let length = head.map_or(2.0 * height, |(_, joint)| {
            nbr::effective_length((height - joint).max(Length::ZERO), depth, height)
        });
        let gyration = profile.gyration(axis);
        let method = match (profile.kind, chosen) {
            _ if length / gyration > nbr::MODERATE_SLENDERNESS => LocalOrder::Diagram,
            // The approximate methods are for symmetrical steel.
            (ProfileKind::Polygon, _) => LocalOrder::Diagram,
            (ProfileKind::Rectangle, LocalMethod::Stiffness) => LocalOrder::Stiffness,
            _ => LocalOrder::Curvature,
        };
        Self { depth, length, gyration, between: first..last + 1, is_cantilever: head.is_none(), method }
    }

    /// λ.
    pub fn ratio(&self) -> f64 {
        self.length / self.gyration
    }

    /// Whether it is held at both its own ends.
    pub fn is_held(&self) -> bool {
        !self.is_cantilever && self.between.len() == 1
    }
}

/// The depth of what holds a lift's head against moving along `way`; `None` where nothing does.
fn holding_depth(lift: &ColumnLift, way: Point) -> Option<Length> {
    let beams = || lift.head_beams.iter();
    let is_braced = beams().any(|one| beams().any(|other| one.direction.dot(other.direction).abs() < IN_LINE));
    let is_held =
        lift.head_slab > Length::ZERO || is_braced || beams().any(|beam| beam.direction.dot(way).abs() > HOLDS);
    let in_line = beams().filter(|beam| beam.direction.dot(way).abs() > IN_LINE).map(|beam| beam.height);
    is_held.then(|| in_line.fold(lift.head_slab, Length::max))
}
