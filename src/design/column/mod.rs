//! The bars and ties of each lift of a column, chosen from the top down.

mod cage;
mod checks;
mod choice;
mod interaction;
mod lift;
mod profile;
mod remedy;
mod slender;
mod strength;
#[cfg(test)]
mod tests;
mod ties;

pub use self::cage::{Cage, Hoop};
use self::checks::Checker;
pub use self::checks::{given_cover, hooked_anchorage, lift_check};
use self::choice::Catalogue;
pub use self::choice::partners;
pub use self::interaction::Interaction;
pub use self::lift::Verified;
use self::lift::{Lift, STOCKY_WALL};
pub use self::profile::{Profile, ProfileKind, in_mm};
pub use self::slender::{ColumnBending, Slenderness};
use crate::analysis::ColumnStack;
use crate::check::Check;
use crate::diagnostic::{Diagnostic, error, warning};
use crate::nbr::Concrete;
use crate::project::ColumnCriteria;
use crate::units::*;
use crate::wording::Phrase;

#[derive(Clone, Debug)]
pub struct LiftSteel {
    /// Among the building's storeys, from 0.
    pub storey: usize,
    /// Of the floors at its foot and at its head.
    pub levels: [Length; 2],
    /// Of the deepest beam or the slab at its head.
    pub head_depth: Length,
    pub profile: Profile,
    pub concrete: Concrete,
    pub cover: Length,
    pub cage: Cage,
    pub tie_spacing: Length,
    /// γn, which every force here includes.
    pub factor: f64,
    /// The greatest Nd.
    pub axial: Force,
    pub slenderness: [Slenderness; 2],
    /// The case that uses most of its strength.
    pub worst: Verified,
    /// The same, of the cases with local second order and least moments.
    pub critical: Verified,
    /// The greatest tension in a bar at its foot and at its head, as shares of fyd.
    pub tension: [f64; 2],
    /// Of the most used among consecutive lifts with the same section and bars.
    pub interaction: Option<Interaction>,
    pub checks: Vec<Check>,
}

impl LiftSteel {
    pub fn height(&self) -> Length {
        self.levels[1] - self.levels[0]
    }

    /// Whether the two have the same section, concrete and bars.
    pub fn is_like(&self, other: &Self) -> bool {
        (self.cage.rebar, self.concrete, &self.cage.bars) == (other.cage.rebar, other.concrete, &other.cage.bars)
            && self.profile.likeness() == other.profile.likeness()
    }
}

/// From the lowest up; none at all if one of them has no room for a cage. `combinations` names the ultimate ones.
pub fn column(
    stack: &ColumnStack,
    combinations: &[Phrase],
    criteria: &ColumnCriteria,
) -> (Vec<LiftSteel>, Vec<Diagnostic>) {
    let heading = Profile::new(&stack.lifts[0].outline, None).heading;
    let profiles = stack.lifts.iter().map(|lift| Profile::new(&lift.outline, Some(heading))).enumerate();
    let lifts: Vec<Lift> = profiles.map(|(index, profile)| Lift::new(&stack.lifts, index, profile, criteria)).collect();
    let (mut catalogue, mut steel) = (Catalogue::default(), Vec::new());
    for lift in lifts.iter().rev() {
        let Some(designed) = design(lift, &stack.name, steel.last(), combinations, &mut catalogue) else {
            return (Vec::new(), vec![undesigned(&stack.name, lift)]);
        };
        steel.push(designed);
    }
    steel.reverse();
    let mut first = 0;
    for alike in steel.chunk_by_mut(LiftSteel::is_like) {
        let usage = |index: &usize| alike[*index].worst.usage();
        let most = (0..alike.len()).rev().max_by(|one, other| usage(one).total_cmp(&usage(other))).unwrap_or_default();
        let (lift, own) = (&lifts[first + most], &mut alike[most]);
        own.interaction = Some(interaction::interaction(lift, &lift.section(&own.cage), &own.worst));
        first += alike.len();
    }
    (steel, findings(&stack.name, &lifts))
}

fn design(
    lift: &Lift,
    name: &str,
    above: Option<&LiftSteel>,
    combinations: &[Phrase],
    catalogue: &mut Catalogue,
) -> Option<LiftSteel> {
    let (cage, spacing) = catalogue.lightest(lift, above).or_else(|| catalogue.heaviest(lift))?;
    let (section, (ends, others)) =
        (lift.section(&cage), lift.cases().into_iter().partition::<Vec<_>, _>(|case| case.place.is_end()));
    let critical = lift.worst(&section, others.into_iter())?;
    let at_an_end = lift.worst(&section, ends.into_iter()).filter(|end| end.usage() > critical.usage());
    let worst = at_an_end.unwrap_or(critical);
    let mut checks = Checker { lift, name, cage: &cage, spacing }.all(&worst, &combinations[worst.case.combination]);
    let mut remedy = None;
    for check in checks.iter_mut().filter(|check| !check.ok() && check.remedy.is_none()) {
        check.remedy = Some(remedy.get_or_insert_with(|| remedy::remedy(lift, catalogue)).clone());
    }
    Some(LiftSteel {
        storey: lift.given().storey,
        levels: lift.given().levels,
        head_depth: lift.head_depth(),
        profile: lift.profile.clone(),
        concrete: lift.concrete,
        cover: lift.materials.column_cover.value,
        tie_spacing: spacing,
        factor: lift.factor,
        axial: lift.axial_range()[1],
        slenderness: lift.slenderness.clone(),
        worst,
        critical,
        tension: lift.tension(&cage),
        interaction: None,
        checks,
        cage,
    })
}

fn undesigned(name: &str, lift: &Lift) -> Diagnostic {
    let (number, side, cover) =
        (lift.given().storey + 1, lift.profile.least_side.cm(), lift.materials.column_cover.value.cm());
    let fault = match lift.profile.limbs.is_empty() {
        true => error!("column-intricate", name = name, lift = number),
        false => error!("column-no-room", name = name, lift = number, side = side, cover = cover),
    };
    fault.at(lift.profile.centre).about(name)
}

fn findings(name: &str, lifts: &[Lift]) -> Vec<Diagnostic> {
    let those = |wanted: &dyn Fn(&Lift) -> bool| {
        let numbers: Vec<usize> =
            lifts.iter().filter(|lift| wanted(lift)).map(|lift| lift.given().storey + 1).collect();
        Some(numbers).filter(|numbers| !numbers.is_empty())
    };
    let has_slender_limb = |lift: &Lift| {
        let limb = 12_f64.sqrt() * ((lift.height() - lift.given().head_slab) / lift.profile.least_side);
        lift.profile.kind == ProfileKind::Polygon && lift.is_wall() && limb >= STOCKY_WALL
    };
    let free = those(&|lift| lift.slenderness.iter().any(|along| !along.is_held()));
    let found = [
        free.map(|lifts| warning!("column-unbraced", name = name, lifts = lifts)),
        those(&has_slender_limb).map(|lifts| warning!("column-wall-limbs", name = name, lifts = lifts)),
    ];
    found.into_iter().flatten().map(|finding| finding.at(lifts[0].profile.centre).about(name)).collect()
}
