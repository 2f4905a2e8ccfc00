//! What the sheets and the schedule both say of a floor: its materials and loads, and what failed or was left out.

use std::collections::{BTreeMap, BTreeSet};

use super::steel::diameter;
use crate::check::Check;
use crate::diagnostic::{Diagnostic, Severity};
use crate::lot::Lot;
use crate::model::Materials;
use crate::nbr::EDITION;
use crate::outcome::{DesignedFloor, Outcome};
use crate::project::BendDeduction;
use crate::units::*;
use crate::wording::{Phrase, Wording, fixed, phrase};

/// The floor's name, and how many times it is built if more than once.
pub fn floor_name<'a>(lot: impl Into<Lot<'a>>, words: &Wording) -> String {
    let lot = lot.into();
    match lot.repeat() {
        1 => lot.name(words),
        repeat => words.say(&phrase!("page.repeated", floor = lot.name(words), repeat = repeat)),
    }
}

/// A level, with its sign.
pub fn signed(level: Length, words: &Wording) -> String {
    format!("{}{}", if level > Length::ZERO { "+" } else { "−" }, words.short(level.abs().cm(), 1))
}

/// Concrete, cover, steel and how bars are measured.
pub fn materials(lot: Lot, outcome: &Outcome) -> Vec<Phrase> {
    materials_in(lot, outcome, &outcome.wording)
}

pub fn materials_in(lot: Lot, outcome: &Outcome, words: &Wording) -> Vec<Phrase> {
    let mut notes = vec![phrase!("remark.standard", edition = EDITION)];
    let floors = lot.floor().map_or(&outcome.floors[..], std::slice::from_ref);
    let of = |designed: &DesignedFloor| concrete(&designed.floor.materials, lot);
    if floors.iter().all(|designed| of(designed) == of(&floors[0])) {
        notes.extend(of(&floors[0]));
    } else {
        let under = |designed: &DesignedFloor| {
            of(designed).map(|note| phrase!("column.under", floor = &designed.floor.name, note = note))
        };
        notes.extend(floors.iter().flat_map(under));
    }
    notes.extend(floors[0].floor.materials.strict_control.then(|| phrase!("remark.strict-control")));
    notes.extend(wind(outcome));
    if lot.marks().is_empty() {
        return notes;
    }
    notes.push(match outcome.criteria.bend_deduction {
        BendDeduction::None => phrase!("remark.not-deducted"),
        _ => phrase!("remark.deducted"),
    });
    let bent = lot.marks().iter().filter_map(|mark| Some((mark.rebar, &mark.bars().next()?.shape)));
    let pins: BTreeSet<_> = bent
        .filter(|(_, shape)| shape.legs.len() > 1)
        .map(|(rebar, shape)| (rebar, shape.pin.round_up(mm(1.0)).mm().round() as u32))
        .collect();
    let pins: Vec<String> =
        pins.into_iter().map(|(rebar, pin)| format!("ø{} → {pin}", diameter(rebar, words))).collect();
    notes.extend((!pins.is_empty()).then(|| phrase!("remark.pins", pins = pins.join("; "))));
    notes
}

fn concrete(materials: &Materials, lot: Lot) -> [Phrase; 2] {
    let mix = phrase!(
        "remark.concrete",
        fck = materials.fck.value.mpa(),
        ecs = fixed(materials.concrete().ecs().mpa() / 1000.0, 1),
        exposure = materials.exposure.value.name(),
        ratio = fixed(materials.exposure.value.greatest_water_cement(), 2),
        aggregate = materials.aggregate_size.mm(),
    );
    let [bottom, top, beams, columns, footings] = [
        &materials.slab_cover,
        &materials.slab_top_cover,
        &materials.beam_cover,
        &materials.column_cover,
        &materials.footing_cover,
    ]
    .map(|cover| cover.value.cm());
    match lot {
        Lot::Floor(_) => [mix, phrase!("remark.cover", bottom = bottom, top = top, beams = beams)],
        Lot::Columns(_) => [mix, phrase!("column.covers", columns = columns, footings = footings)],
    }
}

/// What wind the building was designed for, or that it had none.
pub fn wind(outcome: &Outcome) -> Option<Phrase> {
    let stability = &outcome.building.as_ref()?.stability;
    let [gamma_x, gamma_y] = stability.ways.map(|way| fixed(way.gamma_z, 2));
    Some(stability.wind.map_or(phrase!("remark.no-wind"), |[wind, _]| {
        phrase!("remark.wind", speed = wind.speed, category = wind.terrain.name(), gamma_x = gamma_x, gamma_y = gamma_y)
    }))
}

pub fn loads(designed: &DesignedFloor, words: &Wording) -> Option<Phrase> {
    let spanned = |loads: Vec<Stress>| {
        let ends = [loads.iter().copied().reduce(Stress::min)?, loads.iter().copied().reduce(Stress::max)?];
        let [least, most] = ends.map(|load| words.number(load.kn_m2(), 2));
        Some(if least == most { least } else { format!("{least}–{most}") })
    };
    let slabs = designed.floor.slabs.iter();
    let finishes = spanned(slabs.clone().map(|slab| slab.loads.finishes.value).collect())?;
    let live = spanned(slabs.map(|slab| slab.loads.live.value).collect())?;
    Some(phrase!("remark.loads", finishes = finishes, live = live))
}

/// The warnings that change what is built, among those whose member is `wanted`.
pub fn for_site(lot: Lot, wanted: impl Fn(&str) -> bool) -> impl Iterator<Item = Phrase> {
    const CODES: &[&str] = &[
        "prestressed-joists",
        "joists-from-maker",
        "column-in-ribs",
        "solid-strip",
        "opening-not-trimmed",
        "section-varies",
        "beam-kinked",
        "column-overhangs",
        "column-wall-limbs",
        "soil-assumed",
    ];
    let warnings = lot
        .diagnostics()
        .iter()
        .filter(|finding| finding.severity == Severity::Warning && CODES.contains(&finding.code));
    warnings.filter(move |finding| finding.element.as_deref().is_none_or(&wanted)).map(Diagnostic::message)
}

/// The failed checks of each member.
pub fn failures<'a>(lot: impl Into<Lot<'a>>) -> BTreeMap<&'a str, Vec<&'a Check>> {
    let mut failures: BTreeMap<&str, Vec<&Check>> = BTreeMap::new();
    lot.into().failed_checks().for_each(|check| failures.entry(&check.element).or_default().push(check));
    failures
}

pub fn failure(check: &Check, words: &Wording) -> Phrase {
    phrase!(
        "pending.check",
        element = &check.element,
        name = check.name.clone(),
        clause = check.clause,
        demand = check.demand,
        capacity = format!("{} {}", words.short(check.capacity, 2), check.unit).trim_end(),
    )
}

/// A sentence for each thing left undesigned and each failed check, among those whose member is `wanted`.
pub fn pending<'a>(lot: impl Into<Lot<'a>>, words: &Wording, wanted: impl Fn(&str) -> bool) -> Vec<String> {
    let lot = lot.into();
    let omissions = lot.omissions().filter(|finding| finding.element.as_deref().is_none_or(&wanted));
    let failed = lot.failed_checks().filter(|check| wanted(&check.element)).map(|check| {
        let failure = failure(check, words);
        match &check.remedy {
            Some(remedy) => words.say(&phrase!("pending.remedy", failure = failure, remedy = remedy.clone())),
            None => words.say(&failure),
        }
    });
    failed.chain(omissions.map(|finding| words.say(&finding.message()))).collect()
}
