//! The lightest cage that passes, counting the dowels that the lift above would need.

use std::collections::{BTreeMap, BTreeSet};

use super::LiftSteel;
use super::cage::{Cage, cages};
use super::lift::Lift;
use super::profile::Profile;
use crate::geometry::Point;
use crate::nbr::{self, Rebar};
use crate::units::*;

/// The work of fixing a bar, as a length of it; so that fewer bars win a near tie.
const HANDLING: Length = cm(15.0);
/// In cm: how far a lapping bar may lie nearer to the face than the bar that it serves, and further from it.
const LAP_SLACK: f64 = 0.5;
const DEEPER: f64 = 1.5;

/// A section, its cover and aggregate in mm, and the thinnest tie.
type Key = (Vec<[i64; 2]>, [i64; 2], Rebar);

/// The cages of each section met so far, lightest bars first.
#[derive(Default)]
pub struct Catalogue(BTreeMap<Key, Vec<Cage>>);

impl Catalogue {
    fn of(&mut self, lift: &Lift, tie: Rebar) -> &[Cage] {
        let materials = [lift.materials.column_cover.value, lift.materials.aggregate_size];
        let key = (lift.profile.likeness(), materials.map(|length| length.mm().round() as i64), tie);
        self.0.entry(key).or_insert_with(|| {
            let mut all = cages(&lift.profile, lift.materials, tie, lift.criteria);
            all.sort_by(|one, other| one.area().total_cmp(&other.area()));
            all
        })
    }

    /// The cheapest cage that resists every case, with its ties' spacing.
    pub fn lightest(&mut self, lift: &Lift, above: Option<&LiftSteel>) -> Option<(Cage, Length)> {
        let (mut cases, shears, is_wall) = (lift.cases(), lift.shears(), lift.is_wall());
        let least = nbr::least_column_steel(lift.axial_range()[1], lift.profile.area());
        let ties: BTreeSet<Rebar> = lift.criteria.tie_diameters.iter().copied().collect();
        for &tie in &ties {
            let (mut best, mut is_crowded): (Option<(Mass, &Cage, Length)>, bool) = (None, false);
            for cage in self.of(lift, tie).iter().filter(|cage| cage.area() >= least) {
                let is_cheaper = |mass: Mass| best.is_none_or(|(known, ..)| mass < known);
                let (spacing, is_roomy) = lift.tie_spacing(cage, shears, is_wall);
                let own = own_mass(lift, cage, spacing);
                is_crowded |= !is_roomy;
                if !is_cheaper(own) || !is_roomy && Some(&tie) != ties.last() {
                    continue;
                }
                let mass = own + above.map_or(Mass::ZERO, |above| dowel_mass(lift, cage, above));
                if is_cheaper(mass) && lift.resists(&lift.section(cage), &mut cases) {
                    best = Some((mass, cage, spacing));
                }
            }
            if best.is_some() || !is_crowded {
                return best.map(|(_, cage, spacing)| (cage.clone(), spacing));
            }
        }
        None
    }

    /// What is drawn for a lift that fails; `None` where no cage fits.
    pub fn heaviest(&mut self, lift: &Lift) -> Option<(Cage, Length)> {
        let mut found = None;
        for tie in lift.criteria.tie_diameters.iter().copied().collect::<BTreeSet<Rebar>>() {
            let Some(cage) = self.of(lift, tie).last() else { continue };
            let (spacing, is_roomy) = lift.tie_spacing(cage, lift.shears(), lift.is_wall());
            found = Some((cage.clone(), spacing));
            if is_roomy {
                break;
            }
        }
        found
    }
}

fn own_mass(lift: &Lift, cage: &Cage, spacing: Length) -> Mass {
    let length = lift.height() + nbr::compression_lap(cage.rebar, lift.concrete) + HANDLING;
    cage.rebar.mass(length) * cage.bars.len() as f64 + cage.tie_mass() * (lift.height() / spacing)
}

fn dowel_mass(lift: &Lift, cage: &Cage, above: &LiftSteel) -> Mass {
    let dowels = partners((&lift.profile, cage), above).iter().filter(|partner| partner.is_none()).count();
    let rebar = above.cage.rebar;
    rebar.mass(2.0 * nbr::compression_lap(rebar, above.concrete) + HANDLING) * dowels as f64
}

/// For each bar of the lift `above`, the bar below that can run straight on and lap with it: one that is no thinner,
/// lies inside the upper ties, and is near enough.
pub fn partners((profile, cage): (&Profile, &Cage), above: &LiftSteel) -> Vec<Option<usize>> {
    let (upper, theirs) = (&above.profile, &above.cage);
    let lapped = (cage.rebar.area() + theirs.rebar.area()) * theirs.bars.len() as f64;
    if cage.rebar < theirs.rebar || lapped > nbr::GREATEST_COLUMN_STEEL * upper.area() {
        return vec![None; theirs.bars.len()];
    }
    let inset = (above.cover + theirs.tie.diameter() + cage.rebar.diameter() / 2.0).cm() - LAP_SLACK;
    let rising = cage.bars.iter().map(|&bar| upper.own_from(profile, bar));
    let inside = |at: &_| upper.outline.contains(*at) && upper.outline.distance_to_boundary(*at) >= inset;
    let mut free: Vec<_> = rising.enumerate().filter(|(_, at)| inside(at)).collect();
    let reach = (nbr::greatest_lap_gap(theirs.rebar) + theirs.rebar.diameter()).cm();
    let partner = |bar: &Point| {
        let deepest = upper.outline.distance_to_boundary(*bar) + DEEPER;
        let distance = |index: &usize| free[*index].1.distance(*bar);
        let as_far_out = (0..free.len()).filter(|&index| upper.outline.distance_to_boundary(free[index].1) <= deepest);
        let nearest = as_far_out.min_by(|one, other| distance(one).total_cmp(&distance(other)));
        nearest.filter(|index| distance(index) <= reach).map(|index| free.swap_remove(index).0)
    };
    theirs.bars.iter().map(partner).collect()
}
