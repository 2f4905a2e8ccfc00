//! Makes sure that every beam can stand, fixing a cantilever's root where only that lets it.

use super::contacts::{Contact, Contacts, Link};
use crate::analysis::Member;
use crate::diagnostic::{Diagnostic, error, note, warning};
use crate::model::Floor;
use crate::units::*;

/// In cm: two supports closer than this act as one.
const LEVER: f64 = 25.0;

/// A beam that nothing holds loses its contacts.
pub fn settle(floor: &Floor, contacts: &mut Contacts) -> Vec<Diagnostic> {
    let mut stands = vec![false; contacts.len()];
    let mut findings = Vec::new();
    loop {
        while let found @ [_, ..] = &(0..stands.len())
            .filter(|&beam| !stands[beam] && is_held(&contacts[beam], &stands))
            .collect::<Vec<_>>()[..]
        {
            found.iter().for_each(|&beam| stands[beam] = true);
        }
        let roots = |wanted: fn(&Contact) -> bool| -> Vec<(usize, usize)> {
            let root = |beam: usize| {
                Some((beam, contacts[beam].iter().position(|contact| is_firm(contact, &stands) && wanted(contact))?))
            };
            (0..stands.len()).filter(|&beam| !stands[beam]).filter_map(root).collect()
        };
        // A column holds a cantilever better than another beam's torsion does.
        let mut fixed = roots(|contact| matches!(contact.member, Member::Column(_)));
        if fixed.is_empty() {
            fixed = roots(|contact| matches!(contact.member, Member::Beam(_)));
        }
        if fixed.is_empty() {
            break;
        }
        findings.extend(fixed.into_iter().map(|(beam, root)| fix(floor, contacts, beam, root)));
    }
    for (index, beam) in floor.beams.iter().enumerate() {
        contacts[index]
            .retain(|contact| stands[index] && !matches!(contact.member, Member::Beam(other) if !stands[other]));
        if !stands[index] {
            findings.push(
                error!("beam-unsupported", beam = &beam.name)
                    .about(&beam.name)
                    .at(beam.point_at(beam.length() / 2.0, Length::ZERO)),
            );
        }
    }
    findings
}

fn is_firm(contact: &Contact, stands: &[bool]) -> bool {
    contact.link != Link::Loaded && !matches!(contact.member, Member::Beam(other) if !stands[other])
}

fn is_held(contacts: &[Contact], stands: &[bool]) -> bool {
    let mut firm = contacts.iter().filter(|contact| is_firm(contact, stands));
    let is_fixed = firm
        .clone()
        .any(|contact| matches!(contact.link, Link::Held { framed: true } | Link::Joined { rigid: true, .. }));
    is_fixed || firm.next().zip(firm.next_back()).is_some_and(|(first, last)| last.at - first.at >= LEVER)
}

fn fix(floor: &Floor, contacts: &mut Contacts, index: usize, root: usize) -> Diagnostic {
    let (beam, contact) = (&floor.beams[index], contacts[index][root]);
    let support = contact.member.name(floor);
    let finding = match (contact.member, contact.link) {
        (Member::Beam(other), Link::Joined { there, .. } | Link::Rests { there }) => {
            contacts[index][root].link = Link::Joined { there, rigid: true };
            let back = contacts[other]
                .iter_mut()
                .filter(|back| back.member == Member::Beam(index) && (back.at - there).abs() < 1e-6);
            back.for_each(|back| back.link = Link::Joined { there: contact.at, rigid: true });
            warning!("cantilever-on-beam", beam = &beam.name, support = support)
        }
        _ => {
            contacts[index][root].link = Link::Held { framed: true };
            note!("cantilever-on-column", beam = &beam.name, support = support)
        }
    };
    finding.about(&beam.name).at(beam.point_at(cm(contact.at), Length::ZERO))
}
