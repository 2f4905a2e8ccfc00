//! Loads per square metre, from general notes and from notes written on a slab.

use std::collections::BTreeMap;

use super::clause::{Amount, Clause, Topic};
use super::materials::{Claim, Safer, implausible, settle};
use super::quantity::{Measure, PLAUSIBLE_AREA_LOAD};
use super::words::{key, name_the_floor, names, pattern};
use crate::diagnostic::{Diagnostic, note, warning};
use crate::geometry::{Bounds, Index};
use crate::model::{Floor, Slab, SlabKind, Source, Sourced};
use crate::project::{FloorEntry, SlabEntry};
use crate::units::*;
use crate::wording::{Phrase, phrase};

/// The ranks of a claim: the narrower its scope, the more it counts.
const EVERY_SLAB: u8 = 0;
const THIS_FLOOR: u8 = 1;
const THESE_SLABS: u8 = 2;

pub fn apply(clauses: &[Clause], window: Bounds, entry: &FloorEntry, floor: &mut Floor) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    let index = Index::new(floor.slabs.iter().enumerate().map(|(number, slab)| (slab.clear.bounds(), number)));
    let mut claims = vec![Vec::new(); floor.slabs.len()];
    for clause in clauses.iter().filter(|clause| clause.topic != Some(Topic::Foreign)) {
        let under =
            index.near(Bounds::of([clause.at])).copied().find(|&slab| floor.slabs[slab].clear.contains(clause.at));
        let is_of_another_plan = under.is_none() && clause.is_by_a_slab_label && !window.contains(clause.at);
        match clause.amount {
            _ if is_of_another_plan => {}
            Amount::Measured(Measure::AreaLoad, value) => match scope(clause, under, floor) {
                None => {
                    findings.extend((!is_overridden(clause.topic, entry, floor)).then(|| unplaced(clause)));
                    // Of "hall e escadas", the stairs at least can be found.
                    let is_for_stairs = clause.topic == Some(Topic::Live) && clause.subject.contains("escada");
                    let stairs = floor.slabs.iter().zip(&mut claims).filter(|(slab, _)| slab.kind == SlabKind::Stair);
                    for (_, claims) in stairs.filter(|_| is_for_stairs && PLAUSIBLE_AREA_LOAD.contains(&value)) {
                        claims.push(Claim { clause, value, rank: THESE_SLABS });
                    }
                }
                Some(_) if value != 0.0 && !PLAUSIBLE_AREA_LOAD.contains(&value) => {
                    findings.push(implausible(clause, setting(clause.topic)));
                }
                Some((rank, slabs)) => {
                    slabs.into_iter().for_each(|slab| claims[slab].push(Claim { clause, value, rank }))
                }
            },
            Amount::Bare(_) if matches!(clause.topic, Some(Topic::Live | Topic::Permanent | Topic::Flooring)) => {
                findings.push(warning!("note-load-without-unit", text = &clause.written).at(clause.at));
            }
            Amount::Missing => findings.push(warning!("note-loads-unread", text = &clause.written).at(clause.at)),
            _ => {}
        }
    }
    let mut loader = Loader { findings, uses: Vec::new(), places: BTreeMap::new() };
    floor.slabs.iter_mut().zip(&claims).for_each(|(slab, claims)| loader.load(slab, claims));
    loader.finish(floor.slabs.len())
}

pub fn unplaced(clause: &Clause) -> Diagnostic {
    warning!("note-load-unplaced", text = &clause.written).at(clause.at)
}

/// Whether the project gives every slab its own load of this kind, so that the note is moot wherever it acts.
fn is_overridden(topic: Option<Topic>, entry: &FloorEntry, floor: &Floor) -> bool {
    let gives = |own: &SlabEntry| match topic {
        Some(Topic::Live) => own.live.is_some(),
        Some(Topic::Flooring | Topic::Extra) => own.finishes.is_some(),
        _ => own.live.and(own.finishes).is_some(),
    };
    topic != Some(Topic::Wall) && floor.slabs.iter().all(|slab| entry.slab.get(&slab.name).is_some_and(gives))
}

fn setting(topic: Option<Topic>) -> &'static str {
    match topic {
        Some(Topic::Live) => "floor.slab.NAME.live",
        Some(Topic::SelfWeight) => "floor.slab.NAME.self_weight",
        _ => "floor.slab.NAME.finishes",
    }
}

/// The rank of a load and the slabs that it is on; `None` if its kind or its place is unknown.
fn scope(clause: &Clause, under: Option<usize>, floor: &Floor) -> Option<(u8, Vec<usize>)> {
    let is_placeable = match clause.topic? {
        Topic::SelfWeight => !pattern!("permanente|total|revest|[+]").is_match(&clause.subject),
        Topic::Live | Topic::Permanent | Topic::Flooring | Topic::Extra => {
            let is_mixed = clause.topic != Some(Topic::Live) && clause.subject.contains("acidenta");
            !is_mixed && !pattern!("total|g ?[+] ?q").is_match(&clause.subject)
        }
        // Away from a slab, this is as likely the weight of a square metre of wall.
        Topic::Wall => under.is_some() || pattern!("laje|distribuid").is_match(&clause.subject),
        _ => false,
    };
    let those = |is_meant: &dyn Fn(&Slab) -> bool| {
        (0..floor.slabs.len()).filter(|&slab| is_meant(&floor.slabs[slab])).collect::<Vec<_>>()
    };
    let (named, mut qualifiers) = (names(&clause.subject, 'l'), clause.qualifiers());
    qualifiers.retain(|word| word != "piso");
    let (rank, slabs) = match under {
        _ if !is_placeable => return None,
        _ if !named.is_empty() => (THESE_SLABS, those(&|slab| named.contains(&key(&slab.name)))),
        Some(slab) => (THESE_SLABS, vec![slab]),
        None if qualifiers.is_empty() => (EVERY_SLAB, those(&|_| true)),
        None if name_the_floor(&qualifiers, &floor.name) => (THIS_FLOOR, those(&|_| true)),
        None if qualifiers.iter().all(|word| word.starts_with("escada")) => {
            return Some((THESE_SLABS, those(&|slab| slab.kind == SlabKind::Stair)));
        }
        None => return None,
    };
    (!slabs.is_empty()).then_some((rank, slabs))
}

/// The permanent load beyond self-weight, from a stated total and stated parts, and whether it is in doubt.
pub fn added_load(total: Option<f64>, parts: f64, self_weight: f64) -> (f64, bool) {
    let is_about = |total: f64, sum: f64| (total - sum).abs() <= 0.02 * total;
    match total {
        None => (parts, false),
        Some(total) if parts == 0.0 => (total, false),
        Some(total) if is_about(total, parts) || is_about(total, parts + self_weight) => (parts, false),
        Some(total) => (total + parts, true),
    }
}

struct Loader<'a> {
    findings: Vec<Diagnostic>,
    /// Each claim that was used, with the slabs that took it.
    uses: Vec<(Claim<'a>, Vec<String>)>,
    /// Places in `uses`, by the claim's words and value.
    places: BTreeMap<(&'a str, &'a str, u64), usize>,
}

impl<'a> Loader<'a> {
    fn load(&mut self, slab: &mut Slab, claims: &[Claim<'a>]) {
        // A table is more particular than a general note.
        let is_open = |source: &Source, claim: &Claim| *source == Source::Default || claim.rank == THESE_SLABS;
        // A stair carries more than the rooms that a general note has in mind.
        let lightens_stair = |live: &Claim| {
            slab.kind == SlabKind::Stair && live.rank < THESE_SLABS && kn_m2(live.value) < slab.loads.live.value
        };
        let live = self
            .pick(claims, Topic::Live)
            .filter(|live| is_open(&slab.loads.live.source, live) && !lightens_stair(live));
        if let Some(live) = live {
            slab.loads.live = live.sourced(kn_m2(live.value));
            self.record(live, slab);
        }
        let has_ribs = matches!(slab.kind, SlabKind::Ribbed(_)) && slab.loads.self_weight.is_none();
        if let Some(weight) = self.pick(claims, Topic::SelfWeight).filter(|weight| has_ribs && weight.value > 0.0) {
            slab.loads.self_weight = Some(weight.sourced(kn_m2(weight.value)));
            self.record(weight, slab);
        }
        let open: Vec<_> = claims.iter().copied().filter(|claim| is_open(&slab.loads.finishes.source, claim)).collect();
        self.load_finishes(slab, &open);
    }

    fn load_finishes(&mut self, slab: &mut Slab, claims: &[Claim<'a>]) {
        let [total, flooring] = [Topic::Permanent, Topic::Flooring].map(|topic| self.pick(claims, topic));
        let rank = total.iter().chain(&flooring).map(|claim| claim.rank).max();
        let [total, flooring] = [total, flooring].map(|claim| claim.filter(|claim| Some(claim.rank) == rank));
        let mut parts: Vec<Claim> = Vec::from_iter(flooring);
        for &extra in claims.iter().filter(|claim| matches!(claim.clause.topic, Some(Topic::Extra | Topic::Wall))) {
            if !parts.iter().any(|part| part.clause.subject == extra.clause.subject && part.value == extra.value) {
                parts.push(extra);
            }
        }
        let used: Vec<Claim> = total.into_iter().chain(parts.iter().copied()).collect();
        let Some(first) = used.first() else { return };
        // A ceiling or a fill does not replace the flooring that nobody mentioned.
        let kept = if rank.is_none() { slab.loads.finishes.value.kn_m2() } else { 0.0 };
        let sum = parts.iter().map(|part| part.value).sum();
        let (added, is_doubtful) = added_load(total.map(|total| total.value), sum, slab.self_weight().value.kn_m2());
        let mut texts: Vec<_> = used.iter().map(|claim| claim.clause.written.as_str()).collect();
        texts.dedup();
        if is_doubtful && parts.iter().any(|part| part.rank <= first.rank) {
            self.findings.push(warning!("notes-loads-summed", text = texts.join("; ")).at(first.clause.at));
        }
        slab.loads.finishes = Sourced::new(kn_m2(kept + added), Source::Drawing(texts.join("; ")));
        used.into_iter().for_each(|claim| self.record(claim, slab));
    }

    fn pick(&mut self, claims: &[Claim<'a>], topic: Topic) -> Option<Claim<'a>> {
        let claims: Vec<_> = claims.iter().copied().filter(|claim| claim.clause.topic == Some(topic)).collect();
        settle(&claims, Safer::Higher, setting(Some(topic)), &mut self.findings)
    }

    fn record(&mut self, claim: Claim<'a>, slab: &Slab) {
        let words = (claim.clause.written.as_str(), claim.clause.subject.as_str(), claim.value.to_bits());
        let place = *self.places.entry(words).or_insert(self.uses.len());
        if place == self.uses.len() {
            self.uses.push((claim, Vec::new()));
        }
        self.uses[place].1.push(slab.name.clone());
    }

    fn finish(self, slab_count: usize) -> Vec<Diagnostic> {
        let mut findings = Vec::new();
        // Every slab under two notes that disagree reports the same thing.
        for finding in self.findings {
            if !findings.contains(&finding) {
                findings.push(finding);
            }
        }
        for (Claim { clause, value, .. }, slabs) in self.uses {
            let slabs = slab_list(slabs, slab_count);
            let what = match clause.topic {
                Some(Topic::Live) => phrase!("notes.live", value = value, slabs = slabs),
                Some(Topic::SelfWeight) => phrase!("notes.self-weight", value = value, slabs = slabs),
                _ => phrase!("notes.finishes", value = value, slabs = slabs),
            };
            let used = note!("note-used", what = what, text = &clause.written, setting = setting(clause.topic));
            findings.push(used.at(clause.at));
        }
        findings
    }
}

pub fn slab_list(names: Vec<String>, slab_count: usize) -> Phrase {
    if names.len() == slab_count { phrase!("notes.every-slab") } else { phrase!("notes.slabs", names = names) }
}
