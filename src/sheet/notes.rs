//! What the sheets and the schedule both say of a floor: its materials and loads, and what failed or was left out.

use std::collections::{BTreeMap, BTreeSet};

use super::steel::diameter;
use crate::check::Check;
use crate::diagnostic::{Diagnostic, Severity};
use crate::nbr::EDITION;
use crate::outcome::{DesignedFloor, Outcome};
use crate::project::BendDeduction;
use crate::units::*;
use crate::wording::{Phrase, Wording, fixed, phrase};

/// The floor's name, and how many times it is built if more than once.
pub fn floor_name(designed: &DesignedFloor, words: &Wording) -> String {
    match designed.floor.repeat {
        1 => designed.floor.name.clone(),
        repeat => words.say(&phrase!("page.repeated", floor = &designed.floor.name, repeat = repeat)),
    }
}

/// A level, with its sign.
pub fn signed(level: Length, words: &Wording) -> String {
    format!("{}{}", if level > Length::ZERO { "+" } else { "−" }, words.short(level.abs().cm(), 1))
}

/// Concrete, cover, steel and how bars are measured.
pub fn materials(designed: &DesignedFloor, outcome: &Outcome) -> Vec<Phrase> {
    let (materials, words) = (&designed.floor.materials, &outcome.wording);
    let mut notes = vec![
        phrase!("remark.standard", edition = EDITION),
        phrase!(
            "remark.concrete",
            fck = materials.fck.value.mpa(),
            ecs = fixed(materials.concrete().ecs().mpa() / 1000.0, 1),
            exposure = materials.exposure.value.name(),
            ratio = fixed(materials.exposure.value.greatest_water_cement(), 2),
            aggregate = materials.aggregate_size.mm(),
        ),
        phrase!(
            "remark.cover",
            bottom = materials.slab_cover.value.cm(),
            top = materials.slab_top_cover.value.cm(),
            beams = materials.beam_cover.value.cm(),
        ),
    ];
    notes.extend(materials.strict_control.then(|| phrase!("remark.strict-control")));
    notes.extend(wind(outcome));
    if designed.marks.is_empty() {
        return notes;
    }
    notes.push(match outcome.criteria.bend_deduction {
        BendDeduction::None => phrase!("remark.not-deducted"),
        _ => phrase!("remark.deducted"),
    });
    let bent = designed.marks.iter().filter_map(|mark| Some((mark.rebar, &mark.bars().next()?.shape)));
    let pins: BTreeSet<_> = bent
        .filter(|(_, shape)| shape.legs.len() > 1)
        .map(|(rebar, shape)| (rebar, shape.pin.round_up(mm(1.0)).mm().round() as u32))
        .collect();
    let pins: Vec<String> =
        pins.into_iter().map(|(rebar, pin)| format!("ø{} → {pin}", diameter(rebar, words))).collect();
    notes.extend((!pins.is_empty()).then(|| phrase!("remark.pins", pins = pins.join("; "))));
    notes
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
pub fn for_site(designed: &DesignedFloor, wanted: impl Fn(&str) -> bool) -> impl Iterator<Item = Phrase> {
    const CODES: [&str; 7] = [
        "prestressed-joists",
        "joists-from-maker",
        "column-in-ribs",
        "solid-strip",
        "opening-not-trimmed",
        "section-varies",
        "beam-kinked",
    ];
    let warnings = designed
        .diagnostics
        .iter()
        .filter(|finding| finding.severity == Severity::Warning && CODES.contains(&finding.code));
    warnings.filter(move |finding| finding.element.as_deref().is_none_or(&wanted)).map(Diagnostic::message)
}

/// The failed checks of each member.
pub fn failures(designed: &DesignedFloor) -> BTreeMap<&str, Vec<&Check>> {
    let mut failures: BTreeMap<&str, Vec<&Check>> = BTreeMap::new();
    designed.failed_checks().for_each(|check| failures.entry(&check.element).or_default().push(check));
    failures
}

/// A sentence for each thing left undesigned and each failed check, among those whose member is `wanted`.
pub fn pending(designed: &DesignedFloor, words: &Wording, wanted: impl Fn(&str) -> bool) -> Vec<String> {
    let omissions = designed.omissions().filter(|finding| finding.element.as_deref().is_none_or(&wanted));
    let failed = designed.failed_checks().filter(|check| wanted(&check.element)).map(|check| {
        let failure = phrase!(
            "pending.check",
            element = &check.element,
            name = check.name.clone(),
            clause = check.clause,
            demand = check.demand,
            capacity = format!("{} {}", words.short(check.capacity, 2), check.unit).trim_end(),
        );
        match &check.remedy {
            Some(remedy) => words.say(&phrase!("pending.remedy", failure = failure, remedy = remedy.clone())),
            None => words.say(&failure),
        }
    });
    failed.chain(omissions.map(|finding| words.say(&finding.message()))).collect()
}
