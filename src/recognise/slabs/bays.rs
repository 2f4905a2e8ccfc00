//! The spaces that the frame and the free edges enclose, each with the label that claims it.

use super::edges;
use super::marks;
use super::overhangs;
use crate::recognise::choose::cheapest;
use crate::recognise::frame::Frame;
use crate::recognise::plan::Plan;
use crate::recognise::plan::faces::tidy;
use crate::recognise::sheet::grammar::{Facts, Kind};

use crate::diagnostic::{Diagnostic, note, warning};
use crate::geometry::{Point, Region, Segment, difference, union};
use crate::recognise::names::natural;
use crate::recognise::plan::solids::Solids;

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

/// The spaces of a floor and what was noticed on finding them.
#[derive(Default)]
pub struct Bays {
    pub found: Vec<Bay>,
    /// The names of slabs that became part of a neighbour.
    pub absorbed: Vec<String>,
    pub findings: Vec<Diagnostic>,
}

type Space = (Region, Vec<Claim>);

/// `removed` holds the axes of the members that the engineer took out, across which slabs become one.
pub fn find(plan: &Plan, frame: &Frame, solids: &Solids, claims: &[Claim], removed: &[Segment]) -> Bays {
    let masses = union(&solids.regions);
    let index = Solids::new(closed(&masses));
    let mut spaces: Vec<Space> = index.regions.iter().map(|region| (region.clone(), Vec::new())).collect();
    let mut outside = Vec::new();
    for claim in claims.iter().cloned() {
        match index.by(claim.at, 0.0).next() {
            Some(bay) => spaces[bay].1.push(claim),
            None if claim.fill == Use::Slab || !claim.name.is_empty() => outside.push(claim),
            None => {}
        }
    }
    let mut bays = Bays::default();
    let overhangs = overhangs::find(plan, &masses, solids, &places(&outside));
    let closed_count = spaces.len();
    for (claim, overhang) in outside.into_iter().zip(overhangs.claimed) {
        if let Some((_, others)) = spaces[closed_count..].iter_mut().find(|(region, _)| region.contains(claim.at)) {
            others.push(claim);
        } else if let Some(well) = (claim.fill == Use::Stair).then(|| overhangs::recess(solids, claim.at)).flatten() {
            bays.findings.push(warning!("stair-well", name = &claim.name).at(claim.at).about(&claim.name));
            spaces.push((well, vec![claim]));
        } else if let Some(region) = overhang {
            spaces.push((region, vec![claim]));
        } else if let Some(bay) = nearest_unnamed(&claim, &index, &spaces) {
            bays.findings.push(warning!("label-beside", name = &claim.name).at(claim.at).about(&claim.name));
            let at = spaces[bay].0.inner_point();
            spaces[bay].1.push(Claim { at, ..claim });
        }
    }
    let is_free = |face: &Region| spaces[closed_count..].iter().all(|(taken, _)| !taken.contains(face.inner_point()));
    let (alike, doubtful): (Vec<Region>, Vec<Region>) =
        (overhangs.alike.into_iter().filter(is_free).collect(), overhangs.doubtful);
    for face in doubtful.iter().filter(|face| face.area() > 1e4 && is_free(face)) {
        bays.findings.push(warning!("outline-ignored", area = face.area() / 1e4).at(face.inner_point()));
    }
    spaces.extend(alike.into_iter().map(|face| (face, Vec::new())));
    for (region, claims) in spaces {
        let (named, nameless) = bays.owners(&region, claims, removed);
        bays.share(plan, frame, region, named, &nameless);
    }
    bays
}

fn places(claims: &[Claim]) -> Vec<Point> {
    claims.iter().map(|claim| claim.at).collect()
}

fn nearest_unnamed(claim: &Claim, closed: &Solids, spaces: &[Space]) -> Option<usize> {
    let unnamed =
        closed.by(claim.at, LABEL_REACH).filter(|&bay| spaces[bay].1.iter().all(|other| other.name.is_empty()));
    cheapest(unnamed.map(|bay| (spaces[bay].0.distance(claim.at), bay))).filter(|_| !claim.name.is_empty())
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
    bays.into_iter().filter_map(tidy).filter(edges::is_room).collect()
}

impl Bays {
    /// The claims that each want a part of the space, and the nameless ones.
    fn owners(&mut self, region: &Region, claims: Vec<Claim>, removed: &[Segment]) -> (Vec<Claim>, Vec<Claim>) {
        let (mut named, nameless): (Vec<Claim>, Vec<Claim>) =
            claims.into_iter().partition(|claim| !claim.name.is_empty());
        named.sort_by_key(|claim| natural(&claim.name));
        named.dedup_by(|next, last| {
            last.facts = if next.name == last.name { last.facts.or(next.facts) } else { last.facts };
            next.name == last.name
        });
        if named.len() > 1 && removed.iter().any(|axis| !region.clip(*axis).is_empty()) {
            let names: Vec<String> = named.iter().map(|claim| claim.name.clone()).collect();
            self.findings.push(note!("slabs-joined", names = names, name = &named[0].name).at(named[0].at));
            named[0].facts.depth = named.iter().filter_map(|claim| claim.facts.thickness()).max_by(f64::total_cmp);
            self.absorbed.extend(named.drain(1..).map(|claim| claim.name));
        }
        if named.is_empty() {
            let first = |fill: &Use| nameless.iter().find(|claim| claim.fill == *fill);
            named.extend([Use::Slab, Use::Stair, Use::Void].iter().find_map(first).cloned());
        }
        (named, nameless)
    }

    fn share(&mut self, plan: &Plan, frame: &Frame, region: Region, mut owners: Vec<Claim>, nameless: &[Claim]) {
        // A word for a void or a stair takes its own part of the bay, where a line gives it one.
        let word =
            nameless.iter().find(|claim| claim.fill != Use::Slab && owners.iter().all(|own| own.fill == Use::Slab));
        let with_word: Vec<Claim> = owners.iter().chain(word).cloned().collect();
        let by_word = word.and_then(|_| edges::split_as_drawn(plan, &region, &places(&with_word)));
        let is_apart = |parts: &Vec<Region>| {
            word.is_some_and(|word| word.fill == Use::Stair)
                || parts.iter().all(|part| part.area() > region.area() / 4.0 && part.holes.is_empty())
        };
        let parts = match by_word.filter(is_apart) {
            Some(parts) => {
                owners = with_word;
                Some(parts)
            }
            None if owners.len() > 1 => edges::split_as_drawn(plan, &region, &places(&owners)).or_else(|| {
                let parts = edges::split_at_ends(&region, &places(&owners), &frame.pieces())?;
                let names: Vec<String> = owners.iter().map(|claim| claim.name.clone()).collect();
                self.findings.push(warning!("shared-bay", names = names).at(owners[0].at));
                Some(parts)
            }),
            None => None,
        };
        let mut owners = owners.into_iter();
        for region in parts.unwrap_or(vec![region]) {
            let claim = owners.next().map(|claim| {
                let lacks = claim.facts.thickness().is_none();
                let loose = nameless.iter().filter(|other| lacks && region.contains(other.at));
                Claim { facts: loose.fold(claim.facts, |facts, other| facts.or(other.facts)), ..claim }
            });
            self.found.push(Bay { region, claim });
        }
    }
}
