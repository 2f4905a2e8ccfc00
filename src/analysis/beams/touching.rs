//! Finds where members meet, from their shapes alone.

use super::contacts::{Contact, Contacts, FLUSH, GAP, LONG, Link, starts};
use crate::analysis::Member;
use crate::geometry::{Index, Point, Region, Segment};
use crate::model::{Beam, BeamPiece, ColumnCourse, Floor};
use crate::project::{AnalysisTable, Spans};
use crate::units::*;

/// In cm: two beams meet only once within this distance.
pub const SAME_BEAM: f64 = 30.0;
/// In cm: of two supports this close, one holds the beam.
const SAME_SUPPORT: f64 = 20.0;

/// Every contact as a plain hinge or a plain support.
pub fn touching(floor: &Floor, settings: &AnalysisTable) -> Contacts {
    let columns =
        floor.columns.iter().enumerate().map(|(index, column)| (Member::Column(index), column.outline.clone()));
    let lengthened = |axis: Segment, width: f64| Region::strip(axis.between(-GAP, axis.length() + GAP), width);
    let walls = floor
        .walls
        .iter()
        .enumerate()
        .map(|(index, wall)| (Member::Wall(index), lengthened(wall.axis, wall.thickness.cm())));
    let solids = Index::new(columns.chain(walls).map(|solid| (solid.1.bounds(), solid)));
    let mut contacts: Contacts = floor.beams.iter().map(|beam| on_solids(floor, beam, &solids, settings)).collect();
    join_beams(floor, &mut contacts);
    contacts.iter_mut().for_each(|own| own.sort_by(|one, other| one.at.total_cmp(&other.at)));
    contacts
}

fn on_solids(floor: &Floor, beam: &Beam, solids: &Index<(Member, Region)>, settings: &AnalysisTable) -> Vec<Contact> {
    let length = beam.length().cm();
    let mut near: Vec<&(Member, Region)> =
        beam.pieces.iter().flat_map(|piece| solids.near(piece.axis.bounds().grown(piece.width.cm()))).collect();
    near.sort_by_key(|(member, _)| *member);
    near.dedup_by_key(|(member, _)| *member);
    let mut contacts = Vec::new();
    for (member, faces) in
        near.into_iter().flat_map(|(member, outline)| faces_in(beam, outline).into_iter().map(|faces| (*member, faces)))
    {
        let starts_here =
            matches!(member, Member::Column(index) if floor.columns[index].course == ColumnCourse::Starts);
        let (middle, width) = ((faces[0] + faces[1]) / 2.0, faces[1] - faces[0]);
        let inset = (0.3 * beam.pieces[beam.piece_at(cm(middle)).0].height.cm()).min(width / 2.0);
        let ends = [faces[0] < FLUSH, faces[1] > length - FLUSH];
        let is_near_face = !starts_here && (settings.spans() == Spans::Effective || width > LONG / 2.0);
        let link = if starts_here { Link::Loaded } else { Link::Held { framed: false } };
        let contact = |at: f64, faces: [f64; 2]| Contact { member, at: at.clamp(0.0, length), faces, link };
        match ends {
            [true, false] if is_near_face => contacts.push(contact(faces[1] - inset, faces)),
            [false, true] if is_near_face => contacts.push(contact(faces[0] + inset, faces)),
            _ if width > LONG && !starts_here => {
                contacts.extend([
                    contact(faces[0] + inset, [faces[0], middle]),
                    contact(faces[1] - inset, [middle, faces[1]]),
                ]);
            }
            _ => contacts.push(contact(middle, faces)),
        }
    }
    // Where a column stands in a wall, or two walls meet, one of them holds the beam.
    contacts.sort_by_key(|contact| matches!(contact.member, Member::Wall(_)));
    let mut kept: Vec<Contact> = Vec::new();
    for contact in contacts {
        if !contact.is_held()
            || !kept.iter().any(|other| other.is_held() && (other.at - contact.at).abs() < SAME_SUPPORT)
        {
            kept.push(contact);
        }
    }
    kept
}

/// Where a beam enters and leaves an outline: along its axis, or else along a line near one of its sides.
fn faces_in(beam: &Beam, outline: &Region) -> Vec<[f64; 2]> {
    const BEYOND: f64 = 400.0;
    let (length, last) = (beam.length().cm(), beam.pieces.len() - 1);
    let crossed = |share: f64| {
        let mut stretches: Vec<[f64; 2]> = Vec::new();
        for (index, (start, axis)) in starts(beam).enumerate() {
            let [before, after] = [index == 0, index == last].map(|is_end| if is_end { BEYOND } else { 0.0 });
            let line = axis
                .between(-before, axis.length() + after)
                .shifted(axis.direction().left() * (share * beam.pieces[index].width.cm()));
            for (from, to) in
                outline.clip(line).into_iter().map(|(from, to)| (start - before + from, start - before + to))
            {
                match stretches.last_mut().filter(|stretch| from - stretch[1] < GAP) {
                    Some(stretch) => stretch[1] = to,
                    None => stretches.push([from, to]),
                }
            }
        }
        stretches.retain(|&[from, to]| to > -GAP && from < length + GAP && to - from > GAP);
        stretches
    };
    [0.0, 0.25, -0.25].into_iter().map(crossed).find(|stretches| !stretches.is_empty()).unwrap_or_default()
}

fn join_beams(floor: &Floor, contacts: &mut Contacts) {
    let pieces = floor.beams.iter().enumerate().flat_map(|(index, beam)| {
        starts(beam).zip(&beam.pieces).map(move |((start, _), piece)| (index, start, *piece))
    });
    let near = Index::new(pieces.clone().map(|entry| (entry.2.axis.bounds().grown(entry.2.width.cm()), entry)));
    for (one, start, piece) in pieces {
        let mut others: Vec<_> =
            near.near(piece.axis.bounds().grown(piece.width.cm())).filter(|(other, ..)| *other > one).collect();
        others.sort_by(|left, right| left.0.cmp(&right.0).then(left.1.total_cmp(&right.1)));
        for &(other, other_start, other_piece) in others {
            let slack = piece.width.max(other_piece.width).cm() / 2.0 + GAP;
            let Some(point) =
                meeting(piece.axis, other_piece.axis, slack).filter(|_| share_levels(&piece, &other_piece))
            else {
                continue;
            };
            let places = [(start, piece.axis), (other_start, other_piece.axis)]
                .map(|(start, axis)| start + axis.along(axis.nearest(point)));
            let sine = piece.axis.direction().cross(other_piece.axis.direction()).abs();
            let half_widths = [other_piece.width, piece.width]
                .map(|width| if sine < 0.1 { 0.0 } else { width.cm() / 2.0 / sine.max(0.4) });
            join(contacts, [one, other], places, half_widths);
        }
    }
}

/// Where two axes cross, or meet end to end.
fn meeting(one: Segment, other: Segment, slack: f64) -> Option<Point> {
    let ends = [one.start, one.end].into_iter().flat_map(|own| [other.start, other.end].map(|far| (own, far)));
    let butting = || ends.filter(|(own, far)| own.distance(*far) <= slack).map(|(own, far)| own.lerp(far, 0.5)).next();
    one.crossing(other, slack).or_else(butting)
}

fn join(contacts: &mut Contacts, beams: [usize; 2], places: [f64; 2], half_widths: [f64; 2]) {
    let over_support = [0, 1].map(|side| {
        let reach = half_widths[side] + GAP;
        let is_under = |contact: &&Contact| {
            contact.is_held() && contact.faces[0] - reach < places[side] && places[side] < contact.faces[1] + reach
        };
        contacts[beams[side]].iter().find(is_under).copied()
    });
    let is_known =
        |contact: &Contact| contact.member == Member::Beam(beams[1]) && (contact.at - places[0]).abs() < SAME_BEAM;
    if over_support.iter().all(Option::is_some) || contacts[beams[0]].iter().any(is_known) {
        return;
    }
    let faces = |side: usize| [places[side] - half_widths[side], places[side] + half_widths[side]];
    // A beam that meets another right over its support passes its load straight down.
    for (side, support) in [(1, over_support[0]), (0, over_support[1])] {
        if let Some(support) = support.filter(|support| (support.at - places[1 - side]).abs() < GAP) {
            return contacts[beams[side]].push(Contact {
                member: support.member,
                at: places[side],
                faces: faces(side),
                link: Link::Held { framed: false },
            });
        }
    }
    for side in 0..2 {
        let link = Link::Joined { there: places[1 - side], rigid: false };
        contacts[beams[side]].push(Contact {
            member: Member::Beam(beams[1 - side]),
            at: places[side],
            faces: faces(side),
            link,
        });
    }
}

/// Whether neither lies clear above the other.
pub fn share_levels(one: &BeamPiece, other: &BeamPiece) -> bool {
    one.level.min(other.level) - (one.level - one.height).max(other.level - other.height) >= -cm(GAP)
}
