//! The spaces that the frame and the free edges enclose, each with the label that claims it.

use super::choose::cheapest;
use super::edges;
use super::faces::tidy;
use super::frame::Frame;
use super::grammar::{Facts, Kind};
use super::marks;
use super::plan::Plan;
use super::sheet::around;
use super::solids::Solids;
use crate::diagnostic::{Diagnostic, note, warning};
use crate::geometry::{Point, Region, Segment, difference, union};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Use {
    Slab,
    Stair,
    Void,
}

/// Something written in a bay that says what fills it.
#[derive(Clone, Debug)]
pub struct Claim {
    pub at: Point,
    /// Empty when only a word or a thickness stands there.
    pub name: String,
    pub fill: Use,
    pub facts: Facts,
}

#[derive(Clone, Debug)]
pub struct Bay {
    pub region: Region,
    pub claim: Option<Claim>,
}

/// In cm² and cm: anything smaller or thinner is a gap between members.
const SMALLEST: f64 = 600.0;
const THINNEST: f64 = 12.0;
/// In cm: how far outside a small slab its label may stand.
const LABEL_REACH: f64 = 120.0;

pub fn claims(plan: &Plan) -> Vec<Claim> {
    let labels = plan.labels.iter().filter_map(|label| {
        let fill = match label.kind {
            Some(Kind::Slab) => Use::Slab,
            Some(Kind::Stair) => Use::Stair,
            None if label.facts.thickness().is_some() && label.facts.size.is_none() => Use::Slab,
            _ => return None,
        };
        Some(Claim { at: label.at(), name: label.name.clone(), fill, facts: label.facts })
    });
    let words = plan.texts.iter().filter_map(|text| {
        let fill = [(marks::says_stair(text), Use::Stair), (marks::says_void(text), Use::Void)]
            .into_iter()
            .find(|said| said.0)?
            .1;
        Some(Claim { at: text.centre, name: String::new(), fill, facts: Facts::default() })
    });
    labels.chain(words).collect()
}

fn is_room(region: &Region) -> bool {
    region.area() > SMALLEST && 4.0 * region.area() / region.sides().map(Segment::length).sum::<f64>() > 2.0 * THINNEST
}

/// `removed` holds the axes of the members that the engineer took out, across which slabs become one.
pub fn find(
    plan: &Plan,
    frame: &Frame,
    solids: &Solids,
    claims: Vec<Claim>,
    removed: &[Segment],
    findings: &mut Vec<Diagnostic>,
) -> Vec<Bay> {
    let masses = union(&solids.regions);
    let mut regions = closed(&masses);
    let index = Solids::new(regions.iter().cloned());
    let mut held: Vec<Vec<Claim>> = vec![Vec::new(); regions.len()];
    let mut outside = Vec::new();
    for claim in claims {
        match index.by(claim.at, 0.0).next() {
            Some(bay) => held[bay].push(claim),
            None if claim.fill == Use::Slab || !claim.name.is_empty() => outside.push(claim),
            None => {}
        }
    }
    let (overhangs, unlabelled) =
        edges::overhangs(plan, &masses, solids, &outside.iter().map(|claim| claim.at).collect::<Vec<_>>());
    let closed_count = regions.len();
    for (mut claim, overhang) in outside.into_iter().zip(overhangs) {
        let well = || {
            edges::recess(solids, claim.at).inspect(|_| {
                findings.push(warning!("stair-well", name = &claim.name).at(claim.at).about(&claim.name));
            })
        };
        let region = if claim.fill == Use::Stair {
            Some(())
                .and_then(|()| {
                    let mut well = well;
                    well()
                })
                .or(overhang)
        } else {
            overhang
        };
        if let Some(shared) = (closed_count..regions.len()).find(|&bay| regions[bay].contains(claim.at)) {
            held[shared].push(claim);
        } else if let Some(region) = region {
            regions.push(region);
            held.push(vec![claim]);
        } else if !claim.name.is_empty() {
            let empty = index
                .near(around(claim.at, LABEL_REACH))
                .filter(|(bay, _)| held[*bay].iter().all(|other| other.name.is_empty()));
            let near = empty
                .map(|(bay, region)| (region.distance(claim.at), bay))
                .filter(|(distance, _)| *distance < LABEL_REACH);
            if let Some(bay) = cheapest(near) {
                findings.push(warning!("label-beside", name = &claim.name).at(claim.at).about(&claim.name));
                claim.at = regions[bay].inner_point();
                held[bay].push(claim);
            }
        }
    }
    for face in unlabelled.into_iter().filter(is_room) {
        let middle = face.inner_point();
        if regions[closed_count..].iter().all(|other| !other.contains(middle) && !face.contains(other.inner_point())) {
            regions.push(face);
            held.push(Vec::new());
        }
    }
    regions
        .into_iter()
        .zip(held)
        .flat_map(|(region, claims)| shared(plan, frame, region, claims, removed, findings))
        .collect()
}

/// The holes of the frame, less whatever stands free in them.
fn closed(masses: &[Region]) -> Vec<Region> {
    let index = Solids::new(masses.iter().map(|mass| Region::polygon(mass.outline.iter().copied())));
    let mut bays = Vec::new();
    for (own, mass) in masses.iter().enumerate() {
        for hole in mass.holes.iter().map(|hole| Region::polygon(hole.iter().copied())) {
            let is_island = |(other, island): &(usize, &Region)| {
                *other != own && island.area() < hole.area() && hole.contains(island.outline[0])
            };
            let islands: Vec<Region> =
                index.near(hole.bounds()).filter(is_island).map(|(_, island)| island.clone()).collect();
            bays.extend(if islands.is_empty() { vec![hole] } else { difference(&[hole], &islands) });
        }
    }
    bays.into_iter().filter_map(tidy).filter(is_room).collect()
}

/// One space shared out among its claims.
fn shared(
    plan: &Plan,
    frame: &Frame,
    region: Region,
    claims: Vec<Claim>,
    removed: &[Segment],
    findings: &mut Vec<Diagnostic>,
) -> Vec<Bay> {
    let (mut named, nameless): (Vec<Claim>, Vec<Claim>) = claims.into_iter().partition(|claim| !claim.name.is_empty());
    named.sort_by_key(|claim| super::names::natural(&claim.name));
    named.dedup_by(|next, last| {
        last.facts = if next.name == last.name { last.facts.or(next.facts) } else { last.facts };
        next.name == last.name
    });
    if named.len() > 1 && removed.iter().any(|axis| !region.clip(*axis).is_empty()) {
        let names: Vec<String> = named.iter().map(|claim| claim.name.clone()).collect();
        findings.push(note!("slabs-joined", names = names, name = &named[0].name).at(named[0].at));
        named[0].facts.depth = named.iter().filter_map(|claim| claim.facts.thickness()).max_by(f64::total_cmp);
        named.truncate(1);
    }
    if named.is_empty() {
        named.extend(
            [Use::Stair, Use::Slab, Use::Void]
                .iter()
                .find_map(|fill| nameless.iter().find(|claim| claim.fill == *fill))
                .cloned(),
        );
    }
    let places = |claims: &[Claim]| claims.iter().map(|claim| claim.at).collect::<Vec<Point>>();
    // A word for a void or a stair takes its own part of the bay, where a line gives it one.
    let other_use =
        nameless.iter().find(|claim| claim.fill != Use::Slab && named.iter().all(|own| own.fill == Use::Slab));
    let with_word: Vec<Claim> = named.iter().chain(other_use).cloned().collect();
    let by_word = other_use.and_then(|_| edges::split_as_drawn(plan, &region, &places(&with_word)));
    let parts = match by_word.filter(|parts| parts.iter().all(|part| part.holes.is_empty())) {
        Some(parts) => {
            named = with_word;
            Some(parts)
        }
        None if named.len() > 1 => edges::split_as_drawn(plan, &region, &places(&named)).or_else(|| {
            let parts = edges::split_at_ends(&region, &places(&named), &frame.pieces())?;
            let names: Vec<String> = named.iter().map(|claim| claim.name.clone()).collect();
            findings.push(warning!("shared-bay", names = names).at(named[0].at));
            Some(parts)
        }),
        None => None,
    };
    let mut claims = named.into_iter();
    let bay = |region: Region| {
        let claim = claims.next().map(|claim| {
            let loose = nameless.iter().filter(|other| region.contains(other.at));
            Claim { facts: loose.fold(claim.facts, |facts, other| facts.or(other.facts)), ..claim }
        });
        Bay { region, claim }
    };
    parts.unwrap_or(vec![region]).into_iter().map(bay).collect()
}
