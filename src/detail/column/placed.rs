//! The bars of columns and footings as the shop makes them, each tied to its mark.

use crate::design::{FootingSteel, LiftSteel, in_mm};
use crate::detail::{Bar, Run};
use crate::geometry::Point;
use crate::nbr::Rebar;
use crate::units::Length;

/// One column, from its footing up.
#[derive(Clone, Debug)]
pub struct DetailedColumn {
    pub name: String,
    /// From the lowest up; none where it was not designed.
    pub lifts: Vec<DetailedLift>,
    pub footing: Option<DetailedFooting>,
    /// The member on which it starts, if it has no footing.
    pub starts_on: Option<String>,
    /// The first column whose elevation would be the same, if that is another.
    pub same_as: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct DetailedLift {
    pub steel: LiftSteel,
    /// The outline of the lift under it, in its own axes, where that is not its own.
    pub below: Option<Vec<Point>>,
    /// How far the bars from below reach above its foot.
    pub lap: Length,
    /// Its own, which stand on its foot.
    pub bars: Vec<Upright>,
    /// Cast into what is below, for its bars that no bar from there laps with. A footing has its own.
    pub dowels: Vec<Upright>,
    /// Parallel to the cage's hoops.
    pub hoops: Vec<Placed>,
    /// Each length, with how many there are at one level.
    pub cross_ties: Vec<(Placed, usize)>,
}

#[derive(Clone, Debug)]
pub struct DetailedFooting {
    pub steel: FootingSteel,
    /// Parallel to the pad's mats.
    pub mats: Vec<Placed>,
    /// `None` under a column that was not designed.
    pub starters: Option<Upright>,
    /// The ties that hold the starters, parallel to the first lift's hoops.
    pub hoops: Vec<Placed>,
    /// The first column whose footing would be drawn the same, if that is another.
    pub same_as: Option<usize>,
}

/// Equal bars that stand side by side. Their shape runs upwards.
#[derive(Clone, Debug)]
pub struct Upright {
    pub placed: Placed,
    /// The level of their lower ends.
    pub from: Length,
    /// Which of the cage's bars they are, or lap with.
    pub which: Vec<usize>,
}

/// One run of equal bars.
#[derive(Clone, Debug)]
pub struct Placed {
    pub rebar: Rebar,
    pub bar: Bar,
    pub count: usize,
    /// The number of its mark, and which of that mark's runs it is, once the building's bars are numbered.
    pub mark: usize,
    pub run: usize,
    /// Its run, until then.
    pub(super) unnumbered: Option<Run>,
}

impl DetailedLift {
    pub fn placed(&self) -> impl Iterator<Item = &Placed> {
        let uprights = self.dowels.iter().chain(&self.bars).map(|upright| &upright.placed);
        uprights.chain(&self.hoops).chain(self.cross_ties.iter().map(|(placed, _)| placed))
    }

    pub(super) fn placed_mut(&mut self) -> impl Iterator<Item = &mut Placed> {
        let uprights = self.dowels.iter_mut().chain(&mut self.bars).map(|upright| &mut upright.placed);
        uprights.chain(&mut self.hoops).chain(self.cross_ties.iter_mut().map(|(placed, _)| placed))
    }

    /// Everything that its drawing shows, but for its level.
    pub fn likeness(&self) -> Vec<i64> {
        let (steel, whole) = (&self.steel, |length: Length| length.mm().round() as i64);
        let sizes = [steel.height(), steel.head_depth, steel.tie_spacing, steel.cover, self.lap].map(whole);
        let bars = steel.cage.bars.iter().chain(self.below.iter().flatten()).map(|&bar| in_mm(bar));
        let section = steel.profile.likeness().into_iter().chain(bars).flatten();
        let uprights = self.dowels.iter().chain(&self.bars).flat_map(|upright| upright.which.iter().copied());
        let runs = self.placed().flat_map(|placed| [placed.mark, placed.count]).chain(uprights);
        sizes.into_iter().chain(section).chain(runs.map(|number| number as i64)).collect()
    }
}

impl DetailedFooting {
    pub fn placed(&self) -> impl Iterator<Item = &Placed> {
        self.mats.iter().chain(self.starters.as_ref().map(|upright| &upright.placed)).chain(&self.hoops)
    }

    pub(super) fn placed_mut(&mut self) -> impl Iterator<Item = &mut Placed> {
        self.mats.iter_mut().chain(self.starters.as_mut().map(|upright| &mut upright.placed)).chain(&mut self.hoops)
    }
}
