//! BVBS, the format that bending machines read: a record for each shape of each mark.

use crate::detail::{Bar, Mark};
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
    let floors = outcome.floors.iter().flat_map(|designed| {
        let floor = &designed.floor;
        let heading = Heading { project, drawing: &floor.name, revision, storeys: floor.repeat as usize };
        designed.marks.iter().flat_map(move |mark| records(&heading, mark))
    });
    floors.collect()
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
            geometry(bar),
        ))
    };
    variants.iter().enumerate().flat_map(record).collect()
}

fn geometry(bar: &Bar) -> String {
    bar.shape.legs.iter().map(|leg| format!("l{:.0}@w{}@", leg.length.mm(), leg.turn.round() as i32)).collect()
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
    fn a_users_text_stays_in_its_field_in_latin_1() {
        assert!(sealed(&field("Térreo@1\r\n→")).starts_with(b"T\xe9rreo 1  ?"));
    }
}
