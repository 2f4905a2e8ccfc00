//! Shapes and runs of the bars in columns and footings.

use std::f64::consts::PI;

use super::{Placed, Upright};
use crate::design::{Cage, Hoop, LiftSteel};
use crate::detail::bending::Hooks;
use crate::detail::{Bar, Face, Leg, Role, Run, Shape};
use crate::geometry::{Point, Segment, ring_sides};
use crate::nbr::{self, Rebar};
use crate::project::BendDeduction;
use crate::units::*;
use crate::wording::Phrase;

/// How far the ends of a round tie run past each other.
const ROUND_OVERLAP: Length = cm(20.0);
const TIE_HOOK: f64 = 135.0;

/// Makes the runs of one member.
#[derive(Clone, Copy)]
pub struct Fixer<'a> {
    pub element: &'a str,
    /// Of the member, in plan.
    pub centre: Point,
    pub deduction: BendDeduction,
}

impl Fixer<'_> {
    pub fn placed(
        self,
        rebar: Rebar,
        shape: Shape,
        count: usize,
        (role, place): (Role, Phrase),
        spacing: Option<Length>,
    ) -> Placed {
        let (cut_length, line) = (shape.cut_length(rebar, self.deduction), Segment::new(self.centre, self.centre));
        let bar = Bar { shape, cut_length, line };
        let (element, bars) = (self.element.to_owned(), vec![bar.clone(); count]);
        let run = Run { element, face: Face::Other, plan: None, role, place, spacing, bars };
        Placed { rebar, bar, count, mark: 0, run: 0, unnumbered: Some(run) }
    }

    /// Between two levels, with a hook at each end whose leg is not zero.
    pub fn upright(
        self,
        rebar: Rebar,
        [from, to]: [Length; 2],
        legs: [Length; 2],
        which: Vec<usize>,
        place: Phrase,
    ) -> Upright {
        let shape = Shape::hooked(rebar, cm((to - from).cm().round()), legs, Hooks::Down);
        Upright { placed: self.placed(rebar, shape, which.len(), (Role::Longitudinal, place), None), from, which }
    }

    /// Hooked bars that go `depth` down under a lift and lap with these of its bars.
    pub fn starters(self, lift: &LiftSteel, [depth, lap]: [Length; 2], which: Vec<usize>, place: Phrase) -> Upright {
        let (foot, rebar) = (lift.levels[0], lift.cage.rebar);
        let legs = [nbr::hook_leg(rebar).round_up(cm(5.0)), Length::ZERO];
        self.upright(rebar, [foot - depth.round_down(cm(1.0)), foot + lap], legs, which, place)
    }

    pub fn hoops(self, cage: &Cage, count: usize, spacing: Option<Length>, place: &Phrase) -> Vec<Placed> {
        let one =
            |hoop| self.placed(cage.tie, hoop_shape(hoop, cage.tie), count, (Role::Stirrup, place.clone()), spacing);
        cage.hoops.iter().map(one).collect()
    }
}

fn tail(tie: Rebar) -> Length {
    (nbr::stirrup_tail(tie) + nbr::stirrup_pin(tie) / 2.0 + tie.diameter()).round_up(cm(1.0))
}

/// These legs, each with the bend after it, between two hooks.
fn between_hooks(tie: Rebar, mut legs: Vec<Leg>, main: usize) -> Shape {
    legs.insert(0, Leg { length: tail(tie), turn: TIE_HOOK });
    let last = legs.len() - 1;
    legs[last].turn = TIE_HOOK;
    legs.push(Leg { length: tail(tie), turn: 0.0 });
    Shape { legs, main, pin: nbr::stirrup_pin(tie), rolled: None }
}

fn hoop_shape(hoop: &Hoop, tie: Rebar) -> Shape {
    match hoop {
        &Hoop::Round(diameter) => {
            let length = (PI * diameter + ROUND_OVERLAP).round_up(cm(1.0));
            Shape { rolled: Some(diameter), ..between_hooks(tie, vec![Leg { length, turn: 0.0 }], 1) }
        }
        Hoop::Corners(corners) => {
            // The side that runs most nearly along x comes second, and is the one drawn level.
            let mut sides: Vec<Segment> = ring_sides(corners).collect();
            let level =
                (0..sides.len()).max_by(|&one, &other| sides[one].direction().x.total_cmp(&sides[other].direction().x));
            sides.rotate_left(level.unwrap_or_default());
            sides.rotate_right(1);
            let leg = |(side, next): (&Segment, &Segment)| {
                let (along, after) = (side.direction(), next.direction());
                Leg {
                    length: cm(side.length().round().max(1.0)),
                    turn: along.cross(after).atan2(along.dot(after)).to_degrees().round(),
                }
            };
            between_hooks(tie, sides.iter().zip(sides.iter().cycle().skip(1)).map(leg).collect(), 2)
        }
    }
}

/// Its hooks go round the tie as well as the bar, at each end.
pub fn cross_tie_length(cage: &Cage, [from, to]: [usize; 2]) -> Length {
    cm((cm(cage.bars[from].distance(cage.bars[to])) + cage.rebar.diameter() + 4.0 * cage.tie.diameter()).cm().round())
}

pub fn cross_tie_shape(tie: Rebar, length: Length) -> Shape {
    between_hooks(tie, vec![Leg { length, turn: 0.0 }], 1)
}
