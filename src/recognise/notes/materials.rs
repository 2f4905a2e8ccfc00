//! Concrete, cover and exposure class, from the notes.

use std::ops::RangeInclusive;

use super::clause::{Amount, Clause, Topic};
use super::quantity::Measure;
use super::words::{fold, pattern};
use crate::diagnostic::{Diagnostic, note, warning};
use crate::model::{Floor, Materials, Source, Sourced};
use crate::nbr::Exposure;
use crate::units::*;
use crate::wording::{Phrase, phrase};

const PLAUSIBLE_FCK_MPA: RangeInclusive<f64> = 20.0..=90.0;
const PLAUSIBLE_COVER_CM: RangeInclusive<f64> = 1.0..=7.5;
const PLAUSIBLE_AGGREGATE_CM: RangeInclusive<f64> = 0.9..=5.0;
const EXPOSURES: [Exposure; 4] = [Exposure::I, Exposure::II, Exposure::III, Exposure::IV];

/// A value that a clause gives. Of those for one setting, only the highest rank counts.
#[derive(Clone, Copy)]
pub struct Claim<'a> {
    pub clause: &'a Clause,
    pub value: f64,
    pub rank: u8,
}

/// Which of two values errs on the safe side.
#[derive(Clone, Copy, PartialEq)]
pub enum Safer {
    Lower,
    Higher,
}

impl Claim<'_> {
    pub fn sourced<T>(self, value: T) -> Sourced<T> {
        Sourced::new(value, Source::Drawing(self.clause.written.clone()))
    }
}

/// The claim to go by; a warning says so when others of its rank disagree.
pub fn settle<'a>(
    claims: &[Claim<'a>],
    safer: Safer,
    setting: &str,
    findings: &mut Vec<Diagnostic>,
) -> Option<Claim<'a>> {
    let rank = claims.iter().map(|claim| claim.rank).max()?;
    let rivals = claims.iter().filter(|claim| claim.rank == rank);
    let safety = |claim: &Claim| if safer == Safer::Lower { -claim.value } else { claim.value };
    let chosen = *rivals.clone().max_by(|a, b| safety(a).total_cmp(&safety(b)))?;
    if let Some(other) = rivals.into_iter().find(|other| (other.value - chosen.value).abs() > 1e-6) {
        let (used, other) = (&chosen.clause.written, &other.clause.written);
        findings.push(warning!("notes-disagree", used = used, other = other, setting = setting).at(chosen.clause.at));
    }
    Some(chosen)
}

pub fn implausible(clause: &Clause, setting: &str) -> Diagnostic {
    warning!("note-implausible", text = &clause.written, setting = setting).at(clause.at)
}

/// The kinds of member that a clause names.
struct Members {
    slabs: bool,
    beams: bool,
    others: bool,
}

impl Members {
    fn of(clause: &Clause, floor_name: &str) -> Self {
        let is_ground_floor = pattern!("baldrame|fundacao").is_match(&fold(floor_name));
        let ground_beams = pattern!("(vigas?[ -])?baldrames?|vigas? de (fundacao|equilibrio)");
        let text = ground_beams.replace_all(&clause.subject, if is_ground_floor { "viga" } else { "fundacao" });
        let others = pattern!(
            "pilar|fundac|sapata|bloco|estaca|tubul|radier|magro|lastro|graute|argamassa|prisma|escada|reservat|muro|\
             cortina|piscina|contato|infra|column|footing"
        );
        Self {
            slabs: pattern!("laje|slab|capa|superestrutura").is_match(&text),
            beams: pattern!("viga|beam|superestrutura").is_match(&text),
            others: others.is_match(&text),
        }
    }

    fn is_general(&self) -> bool {
        !(self.slabs || self.beams || self.others)
    }

    fn include_the_floor(&self) -> bool {
        self.slabs || self.beams || !self.others
    }
}

struct Reader<'a> {
    clauses: &'a [Clause],
    floor_name: &'a str,
    findings: Vec<Diagnostic>,
}

pub fn apply(clauses: &[Clause], floor: &mut Floor) -> Vec<Diagnostic> {
    let mut reader = Reader { clauses, floor_name: &floor.name, findings: Vec::new() };
    reader.exposure(&mut floor.materials);
    reader.fck(&mut floor.materials);
    reader.covers(&mut floor.materials);
    reader.aggregate(&mut floor.materials);
    reader.findings
}

impl<'a> Reader<'a> {
    fn adopt(
        &mut self,
        claims: &[Claim<'a>],
        safer: Safer,
        setting: &str,
        what: fn(f64) -> Phrase,
    ) -> Option<Claim<'a>> {
        let claim = settle(claims, safer, setting, &mut self.findings)?;
        let used = note!("note-used", what = what(claim.value), text = &claim.clause.written, setting = setting);
        self.findings.push(used.at(claim.clause.at));
        Some(claim)
    }

    /// What nobody gave follows the class.
    fn exposure(&mut self, materials: &mut Materials) {
        let claims = self.clauses.iter().filter_map(|clause| match clause.amount {
            Amount::ExposureClass(class) if Members::of(clause, self.floor_name).include_the_floor() => {
                Some(Claim { clause, value: class as f64, rank: 0 })
            }
            _ => None,
        });
        let what = |class| phrase!("notes.exposure", class = EXPOSURES[class as usize].name());
        let Some(claim) = self.adopt(&claims.collect::<Vec<_>>(), Safer::Higher, "concrete.exposure", what) else {
            return;
        };
        let class = EXPOSURES[claim.value as usize];
        materials.exposure = claim.sourced(class);
        materials.fck.value = class.least_fck();
        materials.slab_cover.value = class.slab_cover();
        materials.slab_top_cover.value = class.slab_cover();
        materials.beam_cover.value = class.beam_cover();
    }

    fn fck(&mut self, materials: &mut Materials) {
        const SETTING: &str = "concrete.fck";
        let mut claims = Vec::new();
        for clause in self.clauses {
            let is_fck = clause.topic.map_or(clause.subject.contains("concreto"), |topic| topic == Topic::Fck);
            let (value, rank) = match clause.amount {
                _ if !is_fck => continue,
                Amount::Measured(Measure::Strength, value) => (value, 1),
                // Only kgf/cm² runs into hundreds.
                Amount::Bare(value) => (if value >= 100.0 { value / 10.0 } else { value }, 1),
                // A class in a bill of quantities may be of any member on the sheet.
                Amount::ConcreteClass(value) => (value, u8::from(!clause.subject.contains("volume"))),
                _ => continue,
            };
            let members = Members::of(clause, self.floor_name);
            let is_early = pattern!("desforma|escora|protensao|(^|[^0-9])(3|7|14|21) dias").is_match(&clause.subject);
            let is_steel =
                value >= 2.0 * PLAUSIBLE_FCK_MPA.end() && pattern!("aco|ca.?[56]0").is_match(&clause.subject);
            if !members.include_the_floor() || is_early || is_steel {
                continue;
            }
            match PLAUSIBLE_FCK_MPA.contains(&value) {
                true => claims.push(Claim { clause, value, rank }),
                false => self.findings.push(implausible(clause, SETTING)),
            }
        }
        if let Some(claim) = self.adopt(&claims, Safer::Lower, SETTING, |fck| phrase!("notes.fck", value = fck)) {
            materials.fck = claim.sourced(mpa(claim.value));
        }
    }

    fn covers(&mut self, materials: &mut Materials) {
        let [mut under, mut over, mut beams] = [Vec::new(), Vec::new(), Vec::new()];
        for clause in self.clauses.iter().filter(|clause| clause.topic == Some(Topic::Cover)) {
            let Some((value, members)) = self.cover(clause) else { continue };
            let claim = Claim { clause, value, rank: u8::from(!members.is_general()) };
            let is_top = pattern!("negativ|superior").is_match(&clause.subject);
            let is_bottom = pattern!("positiv|inferior").is_match(&clause.subject);
            if members.slabs || members.is_general() {
                under.extend((is_bottom || !is_top).then_some(claim));
                over.extend(is_top.then_some(claim));
            }
            beams.extend((members.beams || members.is_general()).then_some(claim));
        }
        let what = |cover| phrase!("notes.slab-cover", value = cover);
        if let Some(claim) = self.adopt(&under, Safer::Higher, "concrete.slab_cover", what) {
            materials.slab_cover = claim.sourced(cm(claim.value));
            materials.slab_top_cover.value = cm(claim.value);
        }
        let what = |cover| phrase!("notes.slab-top-cover", value = cover);
        if let Some(claim) = self.adopt(&over, Safer::Higher, "concrete.slab_top_cover", what) {
            materials.slab_top_cover = claim.sourced(cm(claim.value));
        }
        let what = |cover| phrase!("notes.beam-cover", value = cover);
        if let Some(claim) = self.adopt(&beams, Safer::Higher, "concrete.beam_cover", what) {
            materials.beam_cover = claim.sourced(cm(claim.value));
        }
    }

    /// In cm, if the clause gives a cover that this floor can use.
    fn cover(&mut self, clause: &Clause) -> Option<(f64, Members)> {
        let value = match clause.amount {
            Amount::Measured(Measure::Length, value) => value,
            // Only millimetres run into tens.
            Amount::Bare(value) => value / if value >= 10.0 { 10.0 } else { 1.0 },
            _ => return None,
        };
        let members = Members::of(clause, self.floor_name);
        // Under a heading, a length is a cover only in an item that names a member and little else.
        let is_other_item = clause.subject.split_once('|').is_some_and(|(_, item)| {
            let is_member = pattern!("laje|viga|slab|beam|demais|geral|todos").is_match(item);
            !is_member || item.contains("h =") || item.contains("h=") || item.split_whitespace().count() > 8
        });
        let is_other_length =
            pattern!("toleranc|delta|espacad|flecha|espessura|altura|apoi|ancor").is_match(&clause.subject);
        if !members.include_the_floor() || is_other_item || is_other_length {
            return None;
        }
        let setting = if members.beams && !members.slabs { "concrete.beam_cover" } else { "concrete.slab_cover" };
        if !PLAUSIBLE_COVER_CM.contains(&value) {
            self.findings.push(implausible(clause, setting));
        } else if clause.is_callout && members.is_general() {
            self.findings.push(warning!("note-cover-in-detail", text = &clause.written).at(clause.at));
        } else {
            return Some((value, members));
        }
        None
    }

    fn aggregate(&mut self, materials: &mut Materials) {
        const SETTING: &str = "concrete.aggregate_size";
        let mut claims = Vec::new();
        let is_own = |clause: &&Clause| clause.topic == Some(Topic::AggregateSize) && !clause.subject.contains('|');
        for clause in self.clauses.iter().filter(is_own) {
            match clause.amount {
                Amount::Measured(Measure::Length, value) if PLAUSIBLE_AGGREGATE_CM.contains(&value) => {
                    claims.push(Claim { clause, value, rank: 0 });
                }
                _ => self.findings.push(implausible(clause, SETTING)),
            }
        }
        let what = |size| phrase!("notes.aggregate", value = cm(size).mm());
        if let Some(claim) = self.adopt(&claims, Safer::Higher, SETTING, what) {
            materials.aggregate_size = cm(claim.value);
        }
    }
}
