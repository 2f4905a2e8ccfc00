//! How each beam meets a column, a wall or another beam. Places are in cm along the beam.

use std::collections::BTreeSet;

use super::in_line::{self, Tie};
use super::touching::{SAME_BEAM, touching};
use crate::analysis::Member;
use crate::diagnostic::{Diagnostic, error};
use crate::geometry::{Point, Segment};
use crate::model::{Beam, ColumnCourse, Floor, Joint};
use crate::project::AnalysisTable;

/// How far apart, in cm, two members may be drawn and still meet.
pub const GAP: f64 = 3.0;
/// A beam that runs on less than this many cm past a face ends there.
pub const FLUSH: f64 = 6.0;
/// In cm: a support longer than this holds a beam near its faces, not at its middle.
pub const LONG: f64 = 100.0;
/// In cm: contacts this close along a beam are one joint.
const SAME_JOINT: f64 = 2.0;

#[derive(Clone, Copy, Debug)]
pub struct Contact {
    pub member: Member,
    pub at: f64,
    pub faces: [f64; 2],
    pub link: Link,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Link {
    /// On a column or a wall.
    Held { framed: bool },
    /// It moves with the other beam at `there` along that one.
    Joined { there: f64, rigid: bool },
    /// It rests on the other beam, which is taken as unyielding.
    Rests { there: f64 },
    /// The other end of `Rests`.
    Carries { there: f64 },
    /// A column starts on it.
    Loaded,
}

impl Contact {
    pub fn may_hold(&self) -> bool {
        !matches!(self.link, Link::Carries { .. } | Link::Loaded)
    }

    pub fn is_held(&self) -> bool {
        matches!(self.link, Link::Held { .. })
    }

    pub fn is_rigid(&self) -> bool {
        matches!(self.link, Link::Held { framed: true } | Link::Joined { rigid: true, .. })
    }

    /// The other beam, and the place along it.
    pub fn partner(&self) -> Option<(usize, f64)> {
        match (self.member, self.link) {
            (Member::Beam(other), Link::Joined { there, .. } | Link::Rests { there } | Link::Carries { there }) => {
                Some((other, there))
            }
            _ => None,
        }
    }

    /// Whether the beam starts here, and whether it ends here.
    pub fn ends(&self, beam: &Beam) -> [bool; 2] {
        [self.faces[0] < FLUSH, self.faces[1] > beam.length().cm() - FLUSH]
    }

    pub fn is_end(&self, beam: &Beam) -> bool {
        self.ends(beam).contains(&true)
    }

    pub fn is_at(&self, place: f64) -> bool {
        (self.at - place).abs() < SAME_JOINT
    }
}

/// For each beam, in order along it; empty for a beam that nothing holds.
pub type Contacts = Vec<Vec<Contact>>;

/// How far along a beam the point of its axis nearest to `at` lies.
pub fn along(beam: &Beam, at: Point) -> f64 {
    let feet = starts(beam).map(|(start, axis)| (axis.distance(at), start + axis.along(axis.nearest(at))));
    feet.min_by(|one, other| one.0.total_cmp(&other.0)).map_or(0.0, |(_, along)| along)
}

/// Each piece's axis, after how far along the beam it starts.
pub fn starts(beam: &Beam) -> impl Iterator<Item = (f64, Segment)> + Clone + '_ {
    beam.pieces.iter().scan(0.0, |reached, piece| {
        *reached += piece.axis.length();
        Some((*reached - piece.axis.length(), piece.axis))
    })
}

/// With what the project file says of each. No beam is framed into a column yet, unless it says so.
pub fn find(floor: &Floor, settings: &AnalysisTable) -> Contacts {
    let mut contacts = touching(floor, settings);
    let mut resting = Vec::new();
    for (index, (beam, own)) in floor.beams.iter().zip(&mut contacts).enumerate() {
        own.retain_mut(|contact| {
            let theirs = contact.partner().and_then(|(other, _)| floor.beams[other].joints.get(&beam.name));
            match (&mut contact.link, beam.joints.get(contact.member.name(floor)), theirs) {
                (_, Some(Joint::None), _) | (_, _, Some(Joint::None)) => return false,
                (Link::Held { framed }, Some(Joint::Framed), _) => {
                    *framed = matches!(contact.member, Member::Column(_))
                }
                (Link::Joined { rigid, .. }, Some(Joint::Framed), _)
                | (Link::Joined { rigid, .. }, _, Some(Joint::Framed)) => *rigid = true,
                (Link::Joined { .. }, Some(Joint::Pinned), None) => resting.push((index, *contact)),
                _ => {}
            }
            true
        });
    }
    resting.iter().for_each(|(beam, contact)| rest(&mut contacts, *beam, contact));
    contacts
}

/// Changes both sides of a joint between beams. Each link is made from the place along the other beam.
pub fn relink(contacts: &mut Contacts, beam: usize, contact: &Contact, links: [fn(f64) -> Link; 2]) {
    let Some((other, there)) = contact.partner() else { return };
    for (link, (own, at), (far, far_at)) in
        [(links[0], (beam, contact.at), (other, there)), (links[1], (other, there), (beam, contact.at))]
    {
        let same = contacts[own].iter_mut().filter(|known| known.member == Member::Beam(far) && known.is_at(at));
        same.for_each(|known| known.link = link(far_at));
    }
}

/// Lays a beam on the other one. A third that meets both there then meets the carrier alone.
pub fn rest(contacts: &mut Contacts, beam: usize, contact: &Contact) {
    relink(contacts, beam, contact, [|there| Link::Rests { there }, |there| Link::Carries { there }]);
    let thirds: Vec<Contact> =
        contacts[beam].iter().filter(|third| meets_carrier_too(contacts, contact, third)).copied().collect();
    for (third, there) in thirds.iter().filter_map(Contact::partner) {
        contacts[beam].retain(|known| known.member != Member::Beam(third) || !known.is_at(contact.at));
        contacts[third].retain(|known| known.member != Member::Beam(beam) || !known.is_at(there));
    }
}

/// Whether `third` is a hinge, at the joint `carrier`, with a beam that is itself joined to that carrier there.
pub fn meets_carrier_too(contacts: &Contacts, carrier: &Contact, third: &Contact) -> bool {
    let meets = |(other, there): (usize, f64)| {
        contacts[other].iter().any(|far| far.member == carrier.member && (far.at - there).abs() < SAME_BEAM)
    };
    third.is_at(carrier.at)
        && matches!(third.link, Link::Joined { rigid: false, .. })
        && third.partner().is_some_and(meets)
}

/// Frames each beam into its end columns, but where the project file pins it or another beam continues it.
pub fn frame_ends(floor: &Floor, contacts: &mut Contacts, ties: &[Tie]) {
    let tied = ties.iter().filter(|tie| tie.tied);
    let tied: BTreeSet<(usize, Member)> = tied.flat_map(|tie| tie.beams.map(|beam| (beam, tie.support))).collect();
    for (index, (beam, own)) in floor.beams.iter().zip(contacts).enumerate() {
        for contact in own.iter_mut().filter(|contact| contact.is_held() && contact.is_end(beam)) {
            let is_left =
                beam.joints.contains_key(contact.member.name(floor)) || tied.contains(&(index, contact.member));
            if matches!(contact.member, Member::Column(_)) && !is_left {
                contact.link = Link::Held { framed: true };
            }
        }
    }
}

/// Every name in a beam's `supports` must be a member that it meets, and only a column that starts has a `load`.
pub fn check_overrides(floor: &Floor, settings: &AnalysisTable) -> Result<(), Diagnostic> {
    if let Some(column) =
        floor.columns.iter().find(|column| column.load.is_some() && column.course != ColumnCourse::Starts)
    {
        return Err(error!("column-load-unused", column = &column.name).about(&column.name));
    }
    if floor.beams.iter().all(|beam| beam.joints.is_empty()) {
        return Ok(());
    }
    let contacts = touching(floor, settings);
    let ties = in_line::find(floor, &contacts);
    for (index, beam) in floor.beams.iter().enumerate().filter(|(_, beam)| !beam.joints.is_empty()) {
        let in_line = ties.iter().filter_map(|tie| tie.other(index)).map(Member::Beam);
        let met = contacts[index].iter().map(|contact| contact.member).chain(in_line);
        let mut met: Vec<&str> = met.map(|member| member.name(floor)).collect();
        met.dedup();
        if let Some(unknown) = beam.joints.keys().find(|named| !met.contains(&named.as_str())) {
            return Err(error!("support-unknown", beam = &beam.name, support = unknown, met = met).about(&beam.name));
        }
    }
    Ok(())
}
