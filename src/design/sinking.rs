//! The cracked, long-term deflection of a floor as a whole: it is solved again with each member as its steel leaves it.

use super::{BeamSteel, RibSteel, SlabSteel};
use crate::analysis::{Member, Panel, Sinking, Whole, along};
use crate::check::{Check, term};
use crate::model::Floor;
use crate::nbr::{DeflectionLimits, creep_factor};
use crate::units::*;
use crate::wording::phrase;

/// Each slab's deflection becomes that of its lowest point below the columns.
pub fn sinking(
    floor: &Floor,
    panels: &[Panel],
    whole: &Whole,
    (solid, ribbed): (&mut [Option<SlabSteel>], &mut [Option<RibSteel>]),
    beams: &[Option<BeamSteel>],
) -> Vec<Check> {
    let uncracked = 1.0 + creep_factor(floor.materials.loading_age_months, 0.0);
    let of_slab = |slab: usize| {
        let known =
            solid[slab].as_ref().map(|steel| steel.softening).or(ribbed[slab].as_ref().map(|steel| steel.softening));
        known.unwrap_or(0.0).max(uncracked)
    };
    let bay_at = |beam: usize, at: Length| {
        let bays = &beams[beam].as_ref()?.bays;
        bays.iter().find(|bay| at <= bay.span[1]).or(bays.last())
    };
    let of_beam = |beam: usize, at: Length| bay_at(beam, at).map_or(0.0, |bay| bay.softening).max(1.0);
    let found = whole.settling.long_term(of_slab, of_beam, uncracked).unwrap_or_default();
    let check = |sunk: Sinking| {
        let solid = solid[sunk.slab].as_mut().map(|steel| (&mut steel.deflection, steel.camber));
        let (deflection, own) =
            solid.or(ribbed[sunk.slab].as_mut().map(|steel| (&mut steel.deflection, steel.camber)))?;
        *deflection = (sunk.own + sunk.carried).max(*deflection);
        let under = panels[sunk.slab].edges.iter().filter_map(|edge| match edge.support.as_ref()?.member {
            Member::Beam(beam) => Some(bay_at(beam, cm(along(&floor.beams[beam], sunk.at)))?.camber),
            Member::Column(_) | Member::Wall(_) => None,
        });
        Some(limit(floor, &sunk, own + under.fold(Length::ZERO, Length::max)))
    };
    found.into_iter().filter_map(check).collect()
}

/// The span is twice the way to the nearest column or wall.
fn limit(floor: &Floor, sunk: &Sinking, camber: Length) -> Check {
    let columns = floor.holding_columns().map(|(_, column)| column);
    let walls = floor.walls.iter().map(|wall| wall.axis.distance(sunk.at));
    let nearest = columns.map(|column| column.outline.distance(sunk.at)).chain(walls).fold(f64::INFINITY, f64::min);
    let span = cm(2.0 * nearest).max(metres(1.0));
    let mut check = Check::of(&floor.slabs[sunk.slab].name, "13.3", phrase!("check.floor.deflection"), "cm")
        .at(sunk.at)
        .formula("al + aap − ac ≤ l/250")
        .terms([term("al", sunk.own.cm(), "cm"), term("aap", sunk.carried.cm(), "cm"), term("ac", camber.cm(), "cm")])
        .terms([term("l", span.cm(), "cm"), term("a0", sunk.elastic.cm(), "cm")])
        .holding((sunk.own + sunk.carried - camber).cm().max(0.0), DeflectionLimits::of_span(span).total.cm());
    check.remedy = (!check.ok()).then(|| {
        phrase!("remedy.floor.deflection", share = (100.0 * (sunk.carried / (sunk.own + sunk.carried))).round())
    });
    check
}
