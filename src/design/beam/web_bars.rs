//! Bars on the side faces: skin steel, and torsion's share of the longitudinal steel.

use super::ends::{lapped, rounded};
use super::face::Job;
use super::{BarGroup, Bay, Purpose, Side};
use crate::nbr::{self, Rebar};
use crate::units::*;

/// Between the longitudinal bars of a tube (18.3.4).
const WIDEST_IN_TORSION: Length = cm(35.0);

pub fn skin(job: &Job, main: &[BarGroup]) -> Vec<BarGroup> {
    let alike = |one: &Bay, next: &Bay| {
        (one.top, one.section.web, one.section.height) == (next.top, next.section.web, next.section.height)
    };
    let (mut groups, mut first) = (Vec::new(), 0);
    for bays in job.envelope.bays.chunk_by(alike) {
        let stretch = [job.limit(first, 0), job.limit(first + bays.len() - 1, 1)];
        first += bays.len();
        groups.extend(on_sides(job, &bays[0], stretch, main).into_iter().flat_map(|group| lapped(job, group, &[])));
    }
    groups.into_iter().map(|group| rounded(job, group)).collect()
}

fn on_sides(job: &Job, bay: &Bay, stretch: [Length; 2], main: &[BarGroup]) -> Option<BarGroup> {
    let (member, section, tube) = (job.member, bay.section, job.member.tube(bay, job.stirrup));
    let torsion = job.envelope.within(stretch).iter().map(|point| point.torsion).fold(Moment::ZERO, Moment::max);
    let for_torsion = tube.steel_for(torsion, member.concrete, member.criteria.beams.truss())[1] * tube.height;
    let for_skin = nbr::skin_steel(section.web, section.height);
    let area = for_torsion.max(for_skin);
    if area <= Area::ZERO {
        return None;
    }
    let innermost = |side: Side| {
        let along = main
            .iter()
            .filter(|group| group.side == side && group.stretch[0] < stretch[1] && group.stretch[1] > stretch[0]);
        let levels = along.filter(|group| group.purpose != Purpose::Hairpin).map(|group| group.level() * side.inward());
        levels.fold(bay.face(side) * side.inward() + job.inset(), Length::max) * side.inward()
    };
    let (low, high) = (innermost(Side::Bottom), innermost(Side::Top));
    let count = |bar: Rebar| {
        let by_skin = nbr::greatest_skin_spacing(bar, member.nominal_depth(bay, job.stirrup));
        let widest = if for_skin > Area::ZERO { by_skin } else { WIDEST_IN_TORSION };
        (area / bar.area()).ceil().max(((high - low) / widest).ceil() - 1.0).max(1.0)
    };
    let sizes = [6.3, 8.0, 10.0, 12.5, 16.0].into_iter().filter_map(Rebar::from_mm);
    let bar = sizes.clone().find(|&bar| (high - low) / (count(bar) + 1.0) >= cm(6.0)).or(sizes.clone().next_back())?;
    let count = count(bar) as usize;
    let offsets: Vec<Length> = job.slots(bay, bar, 2).collect();
    let levels = (1..=count).map(|row| low + (high - low) * (row as f64 / (count + 1) as f64));
    let places = levels.flat_map(|level| [[offsets[0], level], [offsets[1], level]]).collect();
    // Bars that carry torsion are anchored in the supports, by hooks that lie level.
    let leg = if for_torsion > Area::ZERO {
        (section.web - 2.0 * job.inset()).round_down(cm(1.0)).min(cm(20.0))
    } else {
        Length::ZERO
    };
    Some(BarGroup {
        rebar: bar,
        purpose: Purpose::Skin,
        side: Side::Bottom,
        stretch,
        legs: [leg.max(Length::ZERO); 2],
        layer: 1,
        places,
    })
}
