//! Which beam rests on which. One that ends in the side of another rests on it, as an engineer would take it by hand,
//! unless their stiffness shows that it is a cantilever holding the other up. Crossings and corners are left to stiffness.

use super::Solved;
use super::contacts::{Contact, Contacts, Link, meets_carrier_too, relink, rest};
use super::loads::Loads;
use super::stability::standing;
use crate::units::*;

/// A tip that takes less than this share of a span's load does not hold that span up; an unyielding prop takes 5/8.
const PROP: f64 = 0.25;

/// The same contacts, with every beam moving with those that it meets.
pub fn moving_together(contacts: &Contacts) -> Contacts {
    let mut together = contacts.clone();
    for contact in together.iter_mut().flatten() {
        if let Link::Rests { there } | Link::Carries { there } = contact.link {
            contact.link = Link::Joined { there, rigid: false };
        }
    }
    together
}

/// What the project file `told`, and every plain case of one beam on another.
pub fn resting(told: &Contacts, together: &Solved, loads: &Loads) -> Contacts {
    let (floor, ties) = (together.model.floor, together.model.ties);
    let is_plain = |&(beam, contact): &(usize, &Contact)| {
        let (Link::Joined { rigid: false, .. }, Some((other, there))) = (contact.link, contact.partner()) else {
            return false;
        };
        let is_alone = |third: &Contact| {
            third.member == contact.member
                || third.link == Link::Loaded
                || together.model.node(beam, third.at) != together.model.node(beam, contact.at)
                || meets_carrier_too(told, contact, third)
        };
        let carrier =
            told[other].iter().find(|back| back.partner().is_some_and(|(own, _)| own == beam) && back.is_at(there));
        contact.is_end(&floor.beams[beam])
            && carrier.is_some_and(|back| !back.is_end(&floor.beams[other]))
            && !floor.beams[other].joints.contains_key(&floor.beams[beam].name)
            && told[beam].iter().all(is_alone)
            && -together.lift(beam, contact.at).total() < PROP * span_load(told, loads, other, there)
    };
    let all = told.iter().enumerate().flat_map(|(beam, own)| own.iter().map(move |contact| (beam, contact)));
    let mut plain: Vec<(usize, &Contact)> = all.filter(is_plain).collect();
    // A carrier that then falls needed those tips after all.
    loop {
        let mut trial = told.clone();
        for &(beam, contact) in &plain {
            relink(&mut trial, beam, contact, [|there| Link::Rests { there }, |there| Link::Carries { there }]);
        }
        let (stands, count) = (standing(&trial, ties), plain.len());
        plain.retain(|(_, contact)| contact.partner().is_some_and(|(carrier, _)| stands[carrier]));
        if plain.len() == count {
            break;
        }
    }
    let mut contacts = told.clone();
    plain.into_iter().for_each(|(beam, contact)| rest(&mut contacts, beam, contact));
    contacts
}

/// What a beam itself carries between the columns or walls on either side of a place.
fn span_load(contacts: &Contacts, loads: &Loads, beam: usize, at: f64) -> Force {
    let held = || contacts[beam].iter().filter(|contact| contact.is_held()).map(|contact| contact.at);
    let from = held().filter(|&place| place <= at).fold(f64::NEG_INFINITY, f64::max);
    let to = held().filter(|&place| place > at).fold(f64::INFINITY, f64::min);
    let within = loads.on_beams[beam].iter().map(|applied| {
        let [start, end] = applied.load.stretch.map(Length::cm);
        let shared = end.min(to) - start.max(from);
        applied.load.total.total()
            * if end > start { (shared / (end - start)).max(0.0) } else { f64::from(shared >= 0.0) }
    });
    within.sum()
}
