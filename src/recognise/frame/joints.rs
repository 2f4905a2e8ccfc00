//! Where beams and walls meet: parts of one beam made one, and ends moved to where the axes cross.

use crate::geometry::{Index, Point, Region, Segment};
use crate::model::{Beam, BeamPiece};
use crate::recognise::choose::cheapest;
use crate::recognise::plan::solids::Solids;
use crate::recognise::plan::{is_forward, sine};
use crate::recognise::sheet::around;
use crate::recognise::sheet::islands::Sets;

/// In cm: how far an end may stop short of its support, and how far it looks for another member.
const SHORT_BY: f64 = 8.0;
const REACH: f64 = 180.0;
/// In cm: how deep an end goes into a long column to meet an axis, and when there is none to meet.
const DEEPEST: f64 = 120.0;
const BEARING: f64 = 30.0;
/// The sine of the least angle at which two axes cross, not continue each other.
const CROSSING: f64 = 0.2;

pub fn reverse(beam: &mut Beam) {
    beam.pieces.reverse();
    beam.pieces.iter_mut().for_each(|piece| piece.axis = piece.axis.reversed());
}

/// Turns it to run left to right, or upwards.
pub fn set_forward(beam: &mut Beam) {
    let [first, last] = tips(beam);
    if !is_forward((last.axis.end - first.axis.end).unit()) {
        reverse(beam);
    }
}

/// Its first and last pieces, each pointing outwards.
pub fn tips(beam: &Beam) -> [BeamPiece; 2] {
    let (first, last) = (beam.pieces[0], beam.pieces[beam.pieces.len() - 1]);
    [BeamPiece { axis: first.axis.reversed(), ..first }, last]
}

/// Joins parts that meet end to end: those of one name, and a nameless one to the beam that it continues.
pub fn chained(beams: Vec<Beam>, columns: &Solids) -> Vec<Beam> {
    let ends = beams
        .iter()
        .enumerate()
        .flat_map(|(index, beam)| tips(beam).into_iter().enumerate().map(move |(side, tip)| (index, side, tip)));
    let ends: Vec<(usize, usize, BeamPiece)> = ends.collect();
    let index = Index::new(ends.iter().map(|end| (around(end.2.axis.end, 0.0), *end)));
    let mut links: Vec<[Option<(usize, usize)>; 2]> = vec![[None; 2]; beams.len()];
    let mut names: Vec<&str> = beams.iter().map(|beam| beam.name.as_str()).collect();
    let mut sets = Sets::new(beams.len());
    // Like names first; then a nameless part goes to the beam before it, or else to the one after.
    for round in 0..3 {
        for &(own, side, tip) in &ends {
            let partners = index.near(around(tip.axis.end, REACH)).filter(|(other, other_side, other_tip)| {
                let (name, other_name) = (names[sets.root(own)], names[sets.root(*other)]);
                let suits = match round {
                    0 => !name.is_empty() && name == other_name,
                    _ => other_name.is_empty() && (round == 2 || side == 1),
                };
                let is_open = links[own][side].is_none() && links[*other][*other_side].is_none();
                suits
                    && is_open
                    && sets.root(own) != sets.root(*other)
                    && continues(tip, *other_tip, columns, round == 0)
            });
            let Some(&(other, other_side, _)) =
                cheapest(partners.map(|end| (end.2.axis.end.distance(tip.axis.end), end)))
            else {
                continue;
            };
            (links[own][side], links[other][other_side]) = (Some((other, other_side)), Some((own, side)));
            names[sets.root(other)] = names[sets.root(own)];
            sets.merge(own, other);
        }
    }
    let mut seen = vec![false; beams.len()];
    let mut chains = Vec::new();
    for &(first, side, _) in ends.iter().filter(|(beam, side, _)| links[*beam][*side].is_none()) {
        if seen[first] {
            continue;
        }
        let mut whole = Beam { name: names[sets.root(first)].to_owned(), pieces: Vec::new(), ..beams[first].clone() };
        for (part, entered) in std::iter::successors(Some((first, side)), |&(part, entered)| links[part][1 - entered]) {
            seen[part] = true;
            let mut part = beams[part].clone();
            if entered == 1 {
                reverse(&mut part);
            }
            append(&mut whole.pieces, part.pieces);
        }
        chains.push(whole);
    }
    chains
}

fn continues(one: BeamPiece, other: BeamPiece, columns: &Solids, may_bend: bool) -> bool {
    let (here, there, width) = (one.axis.end, other.axis.end, one.width.max(other.width).cm());
    let straightness = -one.axis.direction().dot(other.axis.direction());
    let share_a_column = columns.by(here, SHORT_BY).any(|column| columns.regions[column].distance(there) <= SHORT_BY);
    let is_near = share_a_column || here.distance(there) < width + 30.0;
    let in_line = straightness > 0.96 && one.axis.across(there).abs() < width * 0.75;
    is_near && (in_line || (may_bend && straightness > -0.1 && sine(one.axis, other.axis) > CROSSING))
}

/// Closes the gap between the two, and carries a known depth into pieces that have none.
fn append(pieces: &mut Vec<BeamPiece>, mut more: Vec<BeamPiece>) {
    if let (Some(last), Some(next)) = (pieces.last_mut(), more.first_mut()) {
        let middle = last.axis.end.lerp(next.axis.start, 0.5);
        let reach = last.axis.end.distance(next.axis.start) + last.width.cm();
        let corner = last.axis.line_crossing(next.axis).filter(|corner| corner.distance(middle) < reach);
        let onto = |axis: Segment| corner.unwrap_or(axis.at(axis.along(middle)));
        (last.axis.end, next.axis.start) = (onto(last.axis), onto(next.axis));
    }
    pieces.extend(more);
    pieces.dedup_by(|next, last| {
        let is_same = (next.width, next.height, next.level) == (last.width, last.height, last.level)
            && last.axis.across(next.axis.start).abs().max(last.axis.across(next.axis.end).abs()) < 0.1;
        if is_same {
            last.axis.end = next.axis.end;
        }
        is_same
    });
}

/// Moves every end to where its axis meets that of its support.
pub fn settle(members: &mut [Beam], columns: &Solids) {
    let pieces: Vec<(usize, BeamPiece)> = members
        .iter()
        .enumerate()
        .flat_map(|(index, member)| member.pieces.iter().map(move |piece| (index, *piece)))
        .collect();
    let index = Index::new(pieces.iter().map(|entry| (entry.1.axis.bounds().grown(entry.1.width.cm()), entry)));
    for (own, member) in members.iter_mut().enumerate() {
        let [start, end] = tips(member).map(|tip| {
            let near = index.near(around(tip.axis.end, REACH)).filter(|(other, _)| *other != own);
            let others: Vec<BeamPiece> = near.map(|(_, piece)| *piece).collect();
            tip.axis.at(tip.axis.length() + moved_by(tip, &others, columns).max(-0.45 * tip.axis.length()))
        });
        let last = member.pieces.len() - 1;
        (member.pieces[0].axis.start, member.pieces[last].axis.end) = (start, end);
    }
}

/// How far outwards an end should go.
fn moved_by(tip: BeamPiece, others: &[BeamPiece], columns: &Solids) -> f64 {
    let (width, back) = (tip.width.cm(), 4.0 * REACH);
    let ray = Segment::new(tip.axis.end, tip.axis.end + tip.axis.direction());
    let chords = columns.chords(ray.between(-back, back), width).into_iter().map(|(from, to)| (from - back, to - back));
    // At a skew corner a face stops well short of where the axis enters the column.
    let column = cheapest(
        chords.filter(|(from, to)| *from < SHORT_BY + width && *to > -SHORT_BY).map(|chord| (chord.0.abs(), chord)),
    );
    let meeting = |other: &BeamPiece| {
        let slant = sine(ray, other.axis);
        let at = ray.line_crossing(other.axis).filter(|_| slant > CROSSING)?;
        let cosine = (1.0 - slant * slant).max(0.0).sqrt();
        let reach = |own: f64, crossed: f64| (crossed + own * cosine) / 2.0 / slant + SHORT_BY;
        let other_end = other.axis.nearest(at);
        let in_same_column =
            columns.by(at, 1.0).any(|column| columns.regions[column].distance(other_end) < SHORT_BY + width);
        let arrives = other_end.distance(at) <= reach(other.width.cm(), width) || in_same_column;
        let along = ray.along(at);
        let is_near = match column {
            Some((from, to)) if (from - 1.0..=to + 1.0).contains(&along) => along < from.max(0.0) + DEEPEST,
            _ => along.abs() <= reach(width, other.width.cm()),
        };
        let misses_column = column.is_some_and(|(from, to)| !(from - 1.0..=to + 1.0).contains(&along));
        (arrives && is_near && !(misses_column && along < 0.0))
            .then_some((along.abs() + if misses_column { back } else { 0.0 }, along))
    };
    let abutting = |other: &BeamPiece| {
        let gap = ray.along(other.axis.nearest(ray.start));
        (sine(ray, other.axis) <= CROSSING && other.axis.distance(ray.start) < SHORT_BY).then_some(gap.max(0.0))
    };
    cheapest(others.iter().filter_map(meeting))
        .or(column.map(|(from, to)| ((from + to) / 2.0).min(from + BEARING)))
        .or_else(|| others.iter().find_map(abutting))
        .unwrap_or(0.0)
}

/// The concrete that square-ended pieces leave out where two of them end together.
pub fn corners(pieces: &[BeamPiece], columns: &Solids) -> Vec<Region> {
    let ends = pieces.iter().flat_map(|piece| [piece.axis, piece.axis.reversed()].map(|axis| (axis, piece.width.cm())));
    let ends: Vec<(Segment, f64)> = ends.filter(|(axis, _)| !columns.reach(axis.end, 0.0)).collect();
    let index = Index::new(ends.iter().map(|(axis, width)| around(axis.end, width / 2.0)).zip(0..));
    let mut patches = Vec::new();
    for (own, &(axis, width)) in ends.iter().enumerate() {
        for &(other, other_width) in
            index.near(around(axis.end, width / 2.0)).filter(|&&other: &&usize| other < own).map(|&other| &ends[other])
        {
            let face = |axis: Segment, offset: f64| axis.shifted(axis.direction().left() * (offset / 2.0));
            let sides = [(1.0, 1.0), (1.0, -1.0), (-1.0, -1.0), (-1.0, 1.0)];
            let mitre = sides.map(|(side, other_side)| {
                face(axis, side * width).line_crossing(face(other, other_side * other_width))
            });
            let mitre: Option<Vec<Point>> = mitre.into_iter().collect();
            patches.push(match mitre.filter(|_| sine(axis, other) > 1.5 * CROSSING) {
                Some(corners) => Region::polygon(corners),
                None => {
                    let past = axis.along(other.end).max(axis.length()) + sine(axis, other) * width / 2.0;
                    Region::strip(axis.between(axis.length() - 0.5, past + 0.1), width.min(other_width))
                }
            });
        }
    }
    patches
}
