//! Makes sure that every beam can stand, fixing a cantilever's root where only that lets it.

use super::contacts::{Contact, Contacts, Link, relink};
use super::in_line::{IN_LINE, Tie};
use crate::analysis::Member;
use crate::diagnostic::{Diagnostic, error, warning};
use crate::model::Floor;
use crate::units::*;

/// In cm: two supports closer than this act as one.
const LEVER: f64 = 25.0;
/// Beams up to this many times as long as the shortest are fixed with it; longer ones may yet rest on those.
const ALIKE: f64 = 1.5;

/// A beam that nothing holds loses its contacts.
pub fn settle(floor: &Floor, contacts: &mut Contacts, ties: &mut [Tie]) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    let stands = loop {
        let stands = standing(contacts, ties);
        let roots = roots(floor, contacts, ties, &stands);
        if roots.is_empty() {
            break stands;
        }
        findings.extend(roots.into_iter().map(|(beam, root)| fix(floor, contacts, ties, beam, root)));
    };
    for (index, beam) in floor.beams.iter().enumerate() {
        contacts[index].retain(|contact| stands[index] && contact.partner().is_none_or(|(other, _)| stands[other]));
        if !stands[index] {
            let middle = beam.point_at(beam.length() / 2.0, Length::ZERO);
            findings.push(error!("beam-unsupported", beam = &beam.name).about(&beam.name).at(middle));
        }
    }
    ties.iter_mut().for_each(|tie| tie.tied &= tie.beams.iter().all(|&beam| stands[beam]));
    findings
}

/// For each beam, whether columns, walls and other standing beams hold it.
pub fn standing(contacts: &Contacts, ties: &[Tie]) -> Vec<bool> {
    let tied: Vec<&Tie> = ties.iter().filter(|tie| tie.tied).collect();
    let mut stands = vec![false; contacts.len()];
    let mut waiting: Vec<usize> = (0..contacts.len()).collect();
    while let Some(beam) = waiting.pop() {
        let in_line = || tied.iter().filter_map(move |tie| tie.other(beam));
        if !stands[beam] && (is_held(&contacts[beam], &stands) || in_line().any(|other| stands[other])) {
            stands[beam] = true;
            waiting.extend(contacts[beam].iter().filter_map(Contact::partner).map(|(other, _)| other).chain(in_line()));
        }
    }
    stands
}

fn is_firm(contact: &Contact, stands: &[bool]) -> bool {
    contact.may_hold() && contact.partner().is_none_or(|(other, _)| stands[other])
}

fn is_held(contacts: &[Contact], stands: &[bool]) -> bool {
    let mut firm = contacts.iter().filter(|contact| is_firm(contact, stands));
    firm.clone().any(Contact::is_rigid)
        || firm.next().zip(firm.next_back()).is_some_and(|(first, last)| last.at - first.at >= LEVER)
}

/// What can hold a cantilever's root, the best first.
#[derive(Clone, Copy)]
enum Root {
    /// The beam in line with it, across a support: by the tie's index.
    Tie(usize),
    Column(Contact),
    /// The beam that it continues.
    Span(Contact),
    /// Another beam's torsion.
    Twist(Contact),
}

/// The shortest of the beams that would stand if their roots were fixed. Torsion is the last resort.
fn roots(floor: &Floor, contacts: &Contacts, ties: &[Tie], stands: &[bool]) -> Vec<(usize, Root)> {
    let way = |beam: usize, at: f64| floor.beams[beam].pieces[floor.beams[beam].piece_at(cm(at)).0].axis.direction();
    let root = |beam: usize| {
        let firm = || contacts[beam].iter().copied().filter(|contact| is_firm(contact, stands));
        let continues = |contact: &Contact| {
            contact.partner().is_some_and(|(other, there)| way(beam, contact.at).dot(way(other, there)).abs() > IN_LINE)
        };
        let tie = ties.iter().position(|tie| tie.other(beam).is_some_and(|other| stands[other]));
        tie.map(Root::Tie)
            .or_else(|| firm().find(|contact| matches!(contact.member, Member::Column(_))).map(Root::Column))
            .or_else(|| firm().find(continues).map(Root::Span))
            .or_else(|| firm().find(|contact| contact.partner().is_some()).map(Root::Twist))
    };
    let mut roots: Vec<_> =
        (0..stands.len()).filter(|&beam| !stands[beam]).filter_map(|beam| Some((beam, root(beam)?))).collect();
    if roots.iter().any(|(_, root)| !matches!(root, Root::Twist(_))) {
        roots.retain(|(_, root)| !matches!(root, Root::Twist(_)));
    }
    let shortest = roots.iter().map(|&(beam, _)| floor.beams[beam].length()).reduce(Length::min).unwrap_or_default();
    roots.retain(|&(beam, _)| floor.beams[beam].length() <= ALIKE * shortest);
    roots
}

fn fix(floor: &Floor, contacts: &mut Contacts, ties: &mut [Tie], index: usize, root: Root) -> Diagnostic {
    let beam = &floor.beams[index];
    let continued = |other: &str| warning!("cantilever-in-line", beam = &beam.name, other = other);
    let rigid: fn(f64) -> Link = |there| Link::Joined { there, rigid: true };
    let (finding, at) = match root {
        Root::Tie(tie) => {
            let tie = &mut ties[tie];
            let side = usize::from(tie.beams[1] == index);
            tie.tied = true;
            (continued(&floor.beams[tie.beams[1 - side]].name), tie.places[side])
        }
        Root::Column(contact) => {
            let own = contacts[index].iter_mut().filter(|own| own.member == contact.member);
            own.for_each(|own| own.link = Link::Held { framed: true });
            (warning!("cantilever-on-column", beam = &beam.name, support = contact.member.name(floor)), contact.at)
        }
        Root::Span(contact) => {
            relink(contacts, index, &contact, [rigid; 2]);
            (continued(contact.member.name(floor)), contact.at)
        }
        Root::Twist(contact) => {
            relink(contacts, index, &contact, [rigid; 2]);
            (warning!("cantilever-on-beam", beam = &beam.name, support = contact.member.name(floor)), contact.at)
        }
    };
    finding.about(&beam.name).at(beam.point_at(cm(at), Length::ZERO))
}
