//! A lift's cases against its section. A cheap bound spares most of them the search for the neutral axis.

use super::lift::{Case, Lift, Verified};
use super::profile::ProfileKind;
use crate::nbr::ColumnSection;
use crate::units::*;

/// The interaction surface is convex to well within this.
const MARGIN: f64 = 1.02;

/// MRd along each axis, under the lift's least and greatest axial force. The straight lines between these lie inside
/// the interaction surface of a section that is symmetrical both ways.
pub struct Screen(Option<[(Force, [Moment; 2]); 2]>);

impl Screen {
    pub fn new(lift: &Lift, section: &ColumnSection) -> Self {
        let under = |axial: Force| (axial, lift.profile.axes().map(|axis| section.resistance(axial, axis)));
        let ends = (lift.profile.kind != ProfileKind::Polygon).then(|| lift.axial_range().map(under));
        Self(ends.filter(|ends| ends.iter().flat_map(|(_, moments)| moments).all(|&moment| moment > Moment::ZERO)))
    }

    /// What the usage under these forces cannot exceed.
    pub fn at_most(&self, forces: &Verified) -> f64 {
        let spans = |[(least, _), (most, _)]: &[(Force, _); 2]| (*least..=*most).contains(&forces.axial);
        let Some([(least, lower), (most, upper)]) = self.0.filter(|ends| spans(ends) && forces.buckles.is_none())
        else {
            return f64::INFINITY;
        };
        let share = if most > least { (forces.axial - least) / (most - least) } else { 0.0 };
        MARGIN
            * (0..2)
                .map(|axis| forces.moment[axis].abs() / (lower[axis] + share * (upper[axis] - lower[axis])))
                .sum::<f64>()
    }
}

impl Lift<'_> {
    /// The `forces` of a case, with what the section resists of them.
    pub fn resisted(&self, forces: Verified, section: &ColumnSection) -> Verified {
        let ([first, second], [along_first, along_second]) = (self.profile.axes(), forces.moment.map(Moment::kncm));
        Verified { resistance: section.resistance(forces.axial, first * along_first + second * along_second), ..forces }
    }

    /// A case that fails is moved to the front, where it will soonest reject the next section.
    pub fn resists(&self, section: &ColumnSection, cases: &mut [Case]) -> bool {
        let mut screen = None;
        let failing = cases.iter().enumerate().position(|(index, &case)| {
            let forces = self.forces(case, section);
            let is_clear =
                index > 0 && screen.get_or_insert_with(|| Screen::new(self, section)).at_most(&forces) <= 1.0;
            !is_clear && self.resisted(forces, section).usage() > 1.0
        });
        failing.inspect(|&index| cases[..=index].rotate_right(1)).is_none()
    }

    /// Of these `cases`, the one that uses most of the section's strength: the first of those that are level, and the
    /// heaviest of those that it cannot resist at all.
    pub fn worst(&self, section: &ColumnSection, cases: impl Iterator<Item = Case>) -> Option<Verified> {
        let screen = Screen::new(self, section);
        let bounded = cases.map(|case| self.forces(case, section)).map(|forces| (screen.at_most(&forces), forces));
        let mut bounded: Vec<(usize, (f64, Verified))> = bounded.enumerate().collect();
        bounded.sort_by(|(_, one), (_, other)| other.0.total_cmp(&one.0));
        let mut worst: Option<([f64; 3], Verified)> = None;
        for (index, (bound, forces)) in bounded {
            if worst.is_some_and(|(_, known)| bound < known.usage()) {
                break;
            }
            let found = self.resisted(forces, section);
            let weight = if found.usage().is_infinite() { found.axial.abs().kn() } else { 0.0 };
            let rank = [(1e6 * found.usage()).round(), weight, -(index as f64)];
            worst = worst.filter(|(known, _)| *known > rank).or(Some((rank, found)));
        }
        worst.map(|(_, found)| found)
    }
}
