//! BVBS, the format that bending machines read: a record for each shape of each mark.

use crate::detail::{Bar, Leg, Mark};
use crate::lot::Lot;
use crate::nbr::Rebar;
use crate::outcome::Outcome;
use crate::units::mm;

/// What a record says of the job and the floor.
struct Heading<'a> {
    project: &'a str,
    drawing: &'a str,
    revision: &'a str,
    storeys: usize,
}

pub fn bvbs(outcome: &Outcome) -> Vec<u8> {
    let project = outcome.documents.project.as_deref().unwrap_or("Armador");
    let revision = outcome.documents.revision();
    let of = |lot: Lot| {
        let heading =
            Heading { project, drawing: &lot.name(&outcome.wording), revision, storeys: lot.repeat() as usize };
        lot.marks().iter().flat_map(|mark| records(&heading, mark)).collect::<Vec<u8>>()
    };
    outcome.lots().flat_map(of).collect()
}

/// The lengths of a varying mark are positions of their own, shortest first: 7.1, 7.2.
fn records(heading: &Heading, mark: &Mark) -> Vec<u8> {
    let variants = mark.variants();
    let position = |index: usize| match variants.len() {
        1 => mark.number.to_string(),
        _ => format!("{}.{}", mark.number, index + 1),
    };
    let record = |(index, &(bar, count)): (usize, &(&Bar, usize))| {
        sealed(&format!(
            "BF2D@Hj{}@r{}@i{}@p{}@l{:.0}@n{}@e{:.3}@d{}@g{}@s{:.0}@v@G{}C",
            field(heading.project),
            field(heading.drawing),
            field(heading.revision),
            position(index),
            bar.cut_length.mm(),
            count * heading.storeys,
            mark.rebar.mass(bar.cut_length).kg(),
            mark.rebar.diameter_mm(),
            mark.rebar.steel().name(),
            bar.shape.pin.round_up(mm(1.0)).mm(),
            geometry(bar, mark.rebar),
        ))
    };
    variants.iter().enumerate().flat_map(record).collect()
}

/// A rolled leg is an arc, given by its inner radius and its angle.
fn geometry(bar: &Bar, rebar: Rebar) -> String {
    let leg = |(index, leg): (usize, &Leg)| match bar.shape.rolled.filter(|_| index == bar.shape.main) {
        Some(outside) => {
            let (radius, angle) = (outside / 2.0 - rebar.diameter(), (2.0 * leg.length / outside).to_degrees());
            format!("r{:.0}@w{angle:.0}@w{}@", radius.mm(), leg.turn.round() as i32)
        }
        None => format!("l{:.0}@w{}@", leg.length.mm(), leg.turn.round() as i32),
    };
    bar.shape.legs.iter().enumerate().map(leg).collect()
}

/// A user's text, without what would end a field or a record.
fn field(text: &str) -> String {
    text.replace(|letter: char| letter == '@' || letter.is_control(), " ")
}

/// The record in Latin-1, with its checksum and line end.
fn sealed(record: &str) -> Vec<u8> {
    let mut bytes: Vec<u8> = record.chars().map(|letter| u8::try_from(letter).unwrap_or(b'?')).collect();
    let checksum = 96 - bytes.iter().map(|&byte| usize::from(byte)).sum::<usize>() % 32;
    bytes.extend(format!("{checksum}@\r\n").bytes());
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_checksum_is_that_of_the_formats_own_example() {
        let record = "BF2D@HjTestPDF@r417@ia@p1@l1000@n10@e0.888@d12@gB500A@s48@v@Gl400@w90@l600@w0@C";
        assert_eq!(sealed(record), format!("{record}72@\r\n").into_bytes());
    }

    #[test]
    fn a_round_tie_is_an_arc_between_its_hooks() {
        use crate::columns::examples::{designed, lift, odd_shapes, stack};
        let found = designed(vec![stack("P1", vec![lift(odd_shapes().remove(6), 300.0, 500.0, [[0.0; 2]; 2])])]);
        let tie = &found.stacks[0].lifts[0].hoops[0];
        // 34 cm across the outside, and 20 cm more than once round.
        assert_eq!(geometry(&tie.bar, tie.rebar), "l70@w135@r165@w428@w135@l70@w0@");
    }

    #[test]
    fn a_users_text_stays_in_its_field_in_latin_1() {
        assert!(sealed(&field("Térreo@1\r\n→")).starts_with(b"T\xe9rreo 1  ?"));
    }
}
