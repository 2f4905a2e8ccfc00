//! A footing's mat, and the starters that stand on it.

use super::shapes::Fixer;
use super::{DetailedFooting, DetailedLift};
use crate::design::{FootingSteel, Mat, in_mm};
use crate::detail::bending::Hooks;
use crate::detail::{Role, Shape};
use crate::units::*;
use crate::wording::phrase;

/// Of the ties that only hold the starters in place.
const HOLDING_SPACING: Length = cm(20.0);

/// `fixer` is the column's, and `first` its lowest lift.
pub fn footing(fixer: Fixer, steel: FootingSteel, first: Option<&DetailedLift>) -> DetailedFooting {
    let (fixer, pad) = (Fixer { element: &steel.name, ..fixer }, &steel.pad);
    let mat = |(way, mat): (usize, &Mat)| {
        let length = (pad.size[way] - 2.0 * steel.cover).round_down(cm(1.0));
        let place = if way == 0 { phrase!("place.footing-lower") } else { phrase!("place.footing-upper") };
        fixer.placed(
            mat.rebar,
            Shape::hooked(mat.rebar, length, [mat.leg; 2], Hooks::Up),
            mat.count,
            (Role::Span, place),
            Some(mat.spacing),
        )
    };
    let depth = pad.height - steel.cover - pad.mats.iter().map(|mat| mat.rebar.diameter()).sum();
    let starters = first.map(|lift| {
        let all = (0..lift.steel.cage.bars.len()).collect();
        fixer.starters(&lift.steel, [depth, lift.lap], all, phrase!("place.footing-starter"))
    });
    let count = ((depth / HOLDING_SPACING).ceil() as usize).max(2);
    let hoops = first.map(|lift| fixer.hoops(&lift.steel.cage, count, None, &phrase!("place.footing-tie")));
    DetailedFooting {
        mats: pad.mats.iter().enumerate().map(mat).collect(),
        starters,
        hoops: hoops.unwrap_or_default(),
        same_as: None,
        steel,
    }
}

/// Everything that its drawing shows.
pub fn likeness(footing: &DetailedFooting, first: Option<&DetailedLift>) -> Vec<i64> {
    let (steel, pad) = (&footing.steel, &footing.steel.pad);
    let sizes =
        pad.size.into_iter().chain(pad.top).chain([pad.height, pad.skirt]).map(|length| length.mm().round() as i64);
    let bars = first.into_iter().flat_map(|lift| &lift.steel.cage.bars).map(|&bar| in_mm(bar));
    let runs = footing.placed().flat_map(|placed| [placed.mark as i64, placed.count as i64]);
    sizes.chain(steel.profile.likeness().into_iter().chain(bars).flatten()).chain(runs).collect()
}
