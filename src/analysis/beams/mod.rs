//! Forces in the beams. They are solved as one grillage, hinged to one another; where some plainly rest on others they
//! are solved again with those supports unyielding, and designed for the worse of the two.

mod cases;
mod contacts;
mod corrections;
mod findings;
mod hierarchy;
mod in_line;
mod loads;
mod model;
mod results;
mod skeleton;
mod stability;
mod stations;
#[cfg(test)]
mod tests;
mod touching;

pub use self::cases::{Patch, State, States, on_ends};
pub use self::contacts::{Contact, Contacts, LONG, Link, along, check_overrides};
pub use self::findings::all as findings;
pub use self::hierarchy::moving_together;
pub use self::in_line::Tie;
pub use self::loads::{Loads, backs, gather};
pub use self::model::{CRACKED_TORSION, Model, column_spring, twisted};
pub use self::results::Reader;
pub use self::skeleton::{Bearing, Skeleton, skeleton};
use super::{FrameForces, Panel, SlabForces};
use crate::check::{Check, term};
use crate::diagnostic::{Diagnostic, error, warning};
use crate::model::Floor;
use crate::nbr::{Actions, needs_patterns};
use crate::project::{AnalysisTable, BeamSupports};
use crate::units::*;
use crate::wording::phrase;

pub struct Solved<'a> {
    pub model: Model<'a>,
    pub states: States,
    /// What shears and reactions are read from, where that is not `states`.
    pub for_shear: Option<States>,
}

/// How the beams meet and what they carry, before any is solved.
pub struct Setting {
    pub contacts: Contacts,
    pub ties: Vec<Tie>,
    pub loads: Loads,
    pub findings: Vec<Diagnostic>,
}

impl Setting {
    pub fn new(floor: &Floor, panels: &[Panel], slabs: &[SlabForces], settings: &AnalysisTable) -> Self {
        let mut contacts = contacts::find(floor, settings);
        let mut ties = in_line::find(floor, &contacts);
        let (loads, mut findings) = loads::gather(floor, panels, slabs, &contacts);
        findings.extend(stability::settle(floor, &mut contacts, &mut ties));
        if settings.beam_supports == BeamSupports::Columns {
            contacts::frame_ends(floor, &mut contacts, &ties);
        }
        Self { contacts, ties, loads, findings }
    }
}

pub fn frame_forces(
    floor: &Floor,
    panels: &[Panel],
    slabs: &[SlabForces],
    settings: &AnalysisTable,
) -> (FrameForces, Vec<Check>, Vec<Diagnostic>) {
    let Setting { contacts, ties, loads, mut findings } = Setting::new(floor, panels, slabs, settings);
    let (frame, of_frame) = analyse(floor, &contacts, &ties, &loads, settings).unwrap_or_else(|| {
        let (column_loads, wall_loads) = (loads.on_columns.clone(), loads.on_walls.clone());
        let (beams, column_moments) = (vec![None; floor.beams.len()], vec![Actions::default(); floor.columns.len()]);
        (FrameForces { beams, column_loads, column_moments, wall_loads }, vec![error!("frame-unstable")])
    });
    findings.extend(of_frame);
    let check = balance(floor, loads.floor_load(floor, panels), &frame);
    (frame, vec![check], findings)
}

/// `None` for a mechanism.
fn analyse(
    floor: &Floor,
    told: &Contacts,
    ties: &[Tie],
    loads: &Loads,
    settings: &AnalysisTable,
) -> Option<(FrameForces, Vec<Diagnostic>)> {
    let tied: Vec<Tie> = ties.iter().copied().filter(|tie| tie.tied).collect();
    let is_patterned = settings.patterns || has_heavy_live_load(floor, loads);
    let solve = |contacts| {
        let model = Model::new(floor, contacts, &tied, loads);
        model.solve(loads, is_patterned).map(|states| Solved { model, states, for_shear: None })
    };
    let rests =
        |contacts: &Contacts| contacts.iter().flatten().any(|contact| matches!(contact.link, Link::Rests { .. }));
    let joined = hierarchy::moving_together(told);
    let together = solve(&joined)?;
    let resting = hierarchy::resting(told, &together, loads);
    let by_hand = match rests(&resting).then(|| solve(&resting)).flatten() {
        None if rests(told) => solve(told),
        solved => solved,
    };
    let reader = match &by_hand {
        Some(solved) => Reader { solved, together: Some(&together), loads, settings },
        None => Reader { solved: &together, together: None, loads, settings },
    };
    let frame = reader.frame();
    let mut findings = findings::all(&reader, &frame, ties);
    findings.extend((by_hand.is_none() && rests(told)).then(|| warning!("supports-circular")));
    Some((frame, findings))
}

/// On any slab, or on any beam by what stands on it (14.6.6.3).
pub fn has_heavy_live_load(floor: &Floor, loads: &Loads) -> bool {
    let mut on_beams =
        loads.on_beams.iter().map(|own| own.iter().fold(Actions::default(), |sum, applied| sum + applied.load.total));
    floor.slabs.iter().any(|slab| needs_patterns(slab.uniform_load())) || on_beams.any(|load| load.live > load.dead)
}

/// The load that reaches the columns and walls against the load on the floor, summed apart.
pub fn balance(floor: &Floor, applied: Force, frame: &FrameForces) -> Check {
    const TOLERANCE: f64 = 0.001;
    let carried: Force = frame.column_loads.iter().chain(&frame.wall_loads).map(|load| load.total()).sum();
    Check::of(&floor.name, "14.2.2", phrase!("check.frame.balance"), "kN")
        .formula("|ΣF − ΣR| ≤ 0.001 ΣF")
        .terms([term("ΣF", applied.kn(), "kN"), term("ΣR", carried.kn(), "kN")])
        .holding((applied - carried).abs().kn(), TOLERANCE * applied.kn())
}
