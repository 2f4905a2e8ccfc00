//! The one list of bars, from which every drawing, schedule and export is made.

use crate::geometry::{Point, Segment, point};
use crate::nbr::Rebar;
use crate::units::*;
use crate::wording::Phrase;

/// Bars that the shop makes alike. Numbers are unique in a floor.
#[derive(Clone, Debug)]
pub struct Mark {
    pub number: usize,
    pub rebar: Rebar,
    /// Never empty. In a mark of varying length the shapes differ in their legs' lengths alone.
    pub runs: Vec<Run>,
}

/// Bars of one mark, side by side in one member, drawn as one.
#[derive(Clone, Debug)]
pub struct Run {
    /// The name of the slab or beam.
    pub element: String,
    pub face: Face,
    /// The plan on which it is drawn; `None` for a beam's bars, which are drawn in elevation.
    pub plan: Option<PlanKind>,
    pub role: Role,
    /// Where it goes, in a few words for the schedule: "over V3, with L2".
    pub place: Phrase,
    pub spacing: Option<Length>,
    /// In order across the run; never empty.
    pub bars: Vec<Bar>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Face {
    Bottom,
    Top,
    /// Steel that is counted in no bending check: distribution bars, U-bars, stirrups.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PlanKind {
    Bottom,
    Top,
    /// The mesh over ribs.
    Topping,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// A slab's bottom mesh.
    Span,
    /// Top bars across a support between two slabs.
    Continuity,
    Cantilever,
    /// Top bars at a discontinuous edge.
    Edge,
    /// Twisting steel, and the corners of cantilevers.
    Corner,
    /// Beside openings and free edges, and across re-entrant corners.
    Trimming,
    /// U-bars that close a free edge.
    Hairpin,
    /// What the top bars are tied to.
    Distribution,
    /// In a rib, or in the topping over ribs.
    Rib,
    /// A beam's top and bottom bars.
    Longitudinal,
    /// On a beam's side faces.
    Skin,
    Stirrup,
}

#[derive(Clone, Debug)]
pub struct Bar {
    pub shape: Shape,
    /// The legs' sum less the bend deductions, in whole cm.
    pub cut_length: Length,
    /// Where its main leg lies in plan, running the way the shape does.
    pub line: Segment,
}

/// A bar bent in one plane.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub legs: Vec<Leg>,
    /// The leg that is drawn level, left to right; the others rise or fall from it as they do in the member.
    pub main: usize,
    /// The diameter of the pin that it is bent on.
    pub pin: Length,
    /// Of a round tie: the outside diameter to which its main leg is rolled.
    pub rolled: Option<Length>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Leg {
    /// On the outside of the bar, in whole cm.
    pub length: Length,
    /// The bend that follows it, in degrees anticlockwise; 0 after the last leg.
    pub turn: f64,
}

impl Shape {
    /// Its corners in cm, with the main leg along x from the origin and y upwards.
    pub fn corners(&self) -> Vec<Point> {
        let mut heading = -self.legs[..self.main].iter().map(|leg| leg.turn).sum::<f64>();
        let mut corners = vec![point(0.0, 0.0)];
        for leg in &self.legs {
            corners.push(corners[corners.len() - 1] + Point::polar(heading.to_radians()) * leg.length.cm());
            heading += leg.turn;
        }
        let origin = corners[self.main];
        corners.into_iter().map(|corner| corner - origin).collect()
    }
}

impl Mark {
    pub fn name(&self) -> String {
        format!("N{}", self.number)
    }

    pub fn bars(&self) -> impl Iterator<Item = &Bar> {
        self.runs.iter().flat_map(|run| &run.bars)
    }

    pub fn count(&self) -> usize {
        self.runs.iter().map(|run| run.bars.len()).sum()
    }

    pub fn total_length(&self) -> Length {
        self.bars().map(|bar| bar.cut_length).sum()
    }

    /// Net, of all its bars.
    pub fn mass(&self) -> Mass {
        self.rebar.mass(self.total_length())
    }

    /// One bar of each shape that it holds, with how many there are, shortest first. More than one is `C=VAR`.
    pub fn variants(&self) -> Vec<(&Bar, usize)> {
        let mut variants: Vec<(&Bar, usize)> = Vec::new();
        for bar in self.bars() {
            match variants.iter_mut().find(|(known, _)| known.shape.same_bar_as(&bar.shape)) {
                Some((_, count)) => *count += 1,
                None => variants.push((bar, 1)),
            }
        }
        variants.sort_by(|(one, _), (other, _)| one.cut_length.total_cmp(&other.cut_length));
        variants
    }
}

impl Shape {
    /// Whether one can be turned over or end for end to give the other.
    pub fn same_bar_as(&self, other: &Self) -> bool {
        let count = self.legs.len();
        let alike = |reversed: bool, sign: f64| {
            let lengths = (0..count)
                .all(|leg| self.legs[leg].length == other.legs[if reversed { count - 1 - leg } else { leg }].length);
            lengths
                && (0..count - 1).all(|bend| {
                    self.legs[bend].turn == sign * other.legs[if reversed { count - 2 - bend } else { bend }].turn
                })
        };
        count == other.legs.len() && [false, true].iter().any(|&reversed| alike(reversed, 1.0) || alike(reversed, -1.0))
    }
}
