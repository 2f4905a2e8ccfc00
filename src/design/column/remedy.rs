//! For a lift that fails, a section or a concrete that passes under the same forces.

use super::checks::Checker;
use super::choice::Catalogue;
use super::lift::Lift;
use super::profile::{Profile, ProfileKind};
use crate::nbr::{self, Concrete};
use crate::units::*;
use crate::wording::{Phrase, phrase};

const STEP: Length = cm(5.0);
const MOST_STEPS: u32 = 24;
const STRONGEST: f64 = 90.0;

pub fn remedy(lift: &Lift, catalogue: &mut Catalogue) -> Phrase {
    let mut passes = |profile: Profile, concrete: Concrete| {
        let profile = Profile { centre: lift.profile.centre, heading: lift.profile.heading, ..profile };
        passes(&Lift { concrete, ..Lift::new(lift.stack, lift.index, profile, lift.criteria) }, catalogue)
    };
    let [wide, deep] = lift.profile.size;
    let grown =
        |side: Length, steps: u32| if steps == 0 { side } else { (side + f64::from(steps) * STEP).round_down(STEP) };
    let found = match lift.profile.kind {
        ProfileKind::Rectangle => {
            let splits = (1..=MOST_STEPS)
                .flat_map(|steps| [0, steps / 2, steps].map(|own| [grown(wide, own), grown(deep, steps - own)]));
            let mut sizes: Vec<[Length; 2]> = splits.collect();
            sizes.sort_by(|one, other| (one[0] * one[1]).total_cmp(&(other[0] * other[1])));
            sizes.dedup();
            let size = sizes.into_iter().find(|&size| passes(Profile::rectangle(size), lift.concrete));
            size.map(|[x, y]| phrase!("column.remedy", x = x.cm(), y = y.cm(), from_x = wide.cm(), from_y = deep.cm()))
        }
        ProfileKind::Circle => (1..=MOST_STEPS)
            .map(|steps| grown(wide, steps))
            .find(|&diameter| passes(Profile::circle(diameter), lift.concrete))
            .map(|diameter| phrase!("column.remedy-round", diameter = diameter.cm())),
        ProfileKind::Polygon => (1..)
            .map(|steps| (lift.concrete.fck + mpa(5.0 * f64::from(steps))).round_down(mpa(5.0)))
            .take_while(|&fck| fck.mpa().round() <= STRONGEST)
            .find(|&fck| passes(lift.profile.clone(), Concrete::new(fck, lift.concrete.aggregate)))
            .map(|fck| phrase!("column.remedy-concrete", fck = fck.mpa())),
    };
    found.unwrap_or(phrase!("column.no-remedy"))
}

/// Checks that have a remedy of their own aside.
fn passes(lift: &Lift, catalogue: &mut Catalogue) -> bool {
    // Most trials are far too small, and need no cage to show it.
    let strongest = lift.concrete.peak_stress() + nbr::GREATEST_COLUMN_STEEL / 2.0 * nbr::Steel::Ca50.fyd();
    lift.axial_range()[1] < strongest * lift.profile.area()
        && catalogue.heaviest(lift).is_some_and(|(cage, spacing)| {
            let (section, checker) = (lift.section(&cage), Checker { lift, name: "", cage: &cage, spacing });
            let holds = |worst| {
                checker
                    .all(&worst, &phrase!("column.no-remedy"))
                    .iter()
                    .all(|check| check.ok() || check.remedy.is_some())
            };
            let mut cases = lift.cases();
            lift.resists(&section, &mut cases) && lift.worst(&section, cases.into_iter()).is_some_and(holds)
        })
}
