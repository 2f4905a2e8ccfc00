//! What the engineer is told of the beams' supports.

use super::contacts::{Contact, FLUSH, Link};
use super::in_line::Tie;
use super::results::Reader;
use crate::analysis::{BeamForces, BeamSupport, FrameForces, Member};
use crate::diagnostic::{Diagnostic, note, warning};
use crate::geometry::Point;
use crate::model::{Beam, ColumnCourse, Floor};
use crate::units::*;
use crate::wording::phrase;

pub fn all(reader: &Reader, frame: &FrameForces, ties: &[Tie]) -> Vec<Diagnostic> {
    let model = &reader.solved.model;
    let floor = model.floor;
    let mut findings = Vec::new();
    for (index, forces) in frame.beams.iter().enumerate().filter_map(|(index, forces)| Some((index, forces.as_ref()?)))
    {
        let (beam, contacts) = (&floor.beams[index], &model.contacts[index]);
        let own = on_beams(beam, contacts, forces)
            .into_iter()
            .chain(unheld_joints(floor, index, contacts))
            .chain(clipped(floor, beam, contacts))
            .chain(bedded(beam, forces))
            .chain(uplift(reader, frame, index, forces))
            .chain(torsion(beam, forces));
        findings.extend(own.map(|finding| finding.about(&beam.name)));
    }
    findings.extend(ties.iter().filter(|tie| !tie.tied).map(|tie| in_line(floor, tie)));
    let is_framed = |(_, contact): (usize, &Contact)| contact.link == Link::Held { framed: true };
    if floor.height.is_none() && model.all_contacts().any(is_framed) {
        findings.push(warning!("storey-height-assumed", height = floor.storey().cm()));
    }
    findings.extend(idle_columns(floor, frame));
    findings.extend(heavier_columns(reader, frame));
    findings
}

fn on(beam: &Beam, at: Length) -> Point {
    beam.point_at(at, Length::ZERO)
}

/// One note for the beams that it plainly rests on, and one for each joint that stiffness decided.
fn on_beams(beam: &Beam, contacts: &[Contact], forces: &BeamForces) -> Vec<Diagnostic> {
    let supports =
        forces.supports.iter().filter(|support| matches!(support.member, Member::Beam(_)) && !support.framed);
    let (plain, shared): (Vec<_>, Vec<_>) = supports.partition(|support| {
        contacts.iter().any(|contact| matches!(contact.link, Link::Rests { .. }) && contact.is_at(support.at.cm()))
    });
    let names: Vec<&String> = plain.iter().map(|support| &support.name).collect();
    let plain = plain.first().map(|first| {
        note!("beam-on-beam", beam = &beam.name, supports = names, first = &first.name).at(on(beam, first.at))
    });
    let shared = shared.into_iter().map(|support| {
        let force = support.reaction.total().kn();
        note!("beams-share", beam = &beam.name, support = &support.name, force = force).at(on(beam, support.at))
    });
    plain.into_iter().chain(shared).collect()
}

/// Where two beams meet end to end with nothing under them, which is most often one beam read as two.
fn unheld_joints(floor: &Floor, index: usize, contacts: &[Contact]) -> Vec<Diagnostic> {
    let beam = &floor.beams[index];
    let is_butt = |contact: &&Contact| {
        contact.faces[0] == contact.faces[1]
            && contact.partner().is_some_and(|(other, _)| other > index)
            && contacts.iter().filter(|other| other.is_at(contact.at)).count() == 1
    };
    let finding = |contact: &Contact| {
        warning!("beams-butt", beam = &beam.name, other = contact.member.name(floor)).at(on(beam, cm(contact.at)))
    };
    contacts.iter().filter(is_butt).map(finding).collect()
}

/// Columns that hold a beam by its side alone.
fn clipped(floor: &Floor, beam: &Beam, contacts: &[Contact]) -> Vec<Diagnostic> {
    /// In cm.
    const OFF: f64 = 0.5;
    let finding = |contact: &Contact| {
        let Member::Column(column) = contact.member else { return None };
        let (column, middle) = (&floor.columns[column], on(beam, cm((contact.faces[0] + contact.faces[1]) / 2.0)));
        (column.outline.distance(middle) > OFF)
            .then(|| warning!("beam-clips-column", beam = &beam.name, column = &column.name).at(middle))
    };
    contacts.iter().filter(|contact| contact.is_held()).filter_map(finding).collect()
}

/// A beam with no clear span, such as a ring beam on a wall, gets no bars from the design.
fn bedded(beam: &Beam, forces: &BeamForces) -> Option<Diagnostic> {
    let starts = [Length::ZERO].into_iter().chain(forces.supports.iter().map(|support| support.faces[1]));
    let ends = forces.supports.iter().map(|support| support.faces[0]).chain([beam.length()]);
    let support = &forces.supports.first()?.name;
    let is_bedded = starts.zip(ends).all(|(from, to)| to - from < cm(FLUSH));
    is_bedded.then(|| warning!("beam-bedded", beam = &beam.name, support = support).at(on(beam, beam.length() / 2.0)))
}

fn uplift(reader: &Reader, frame: &FrameForces, index: usize, forces: &BeamForces) -> Vec<Diagnostic> {
    let beam = &reader.solved.model.floor.beams[index];
    let finding = |same: &[BeamSupport]| {
        // Concrete holds down a little without being asked; masonry holds down nothing.
        let slight = if matches!(same[0].member, Member::Wall(_)) { kn(0.1) } else { kn(2.0) };
        let places: Vec<f64> = same.iter().map(|support| support.at.cm()).collect();
        let pull = -reader.solved.least_lift(index, &places);
        // Within the whole floor, the slabs and the other beams on a support hold it down together.
        let is_held_down = match same[0].member {
            Member::Column(column) => frame.column_loads[column].dead > Force::ZERO,
            Member::Wall(wall) => frame.wall_loads[wall].dead > Force::ZERO,
            Member::Beam(_) => false,
        };
        (pull > slight && !(reader.solved.states.clamped.is_none() && is_held_down)).then(|| {
            warning!("beam-lifts", beam = &beam.name, support = &same[0].name, force = pull.kn())
                .at(on(beam, same[0].at))
        })
    };
    forces.supports.chunk_by(|one, next| one.member == next.member).filter_map(finding).collect()
}

fn torsion(beam: &Beam, forces: &BeamForces) -> Option<Diagnostic> {
    const SLIGHT: Moment = knm(0.5);
    let worst = forces.stations.iter().max_by(|one, other| one.torsion.total_cmp(&other.torsion))?;
    (worst.torsion > SLIGHT)
        .then(|| warning!("beam-torsion", beam = &beam.name, torque = worst.torsion.knm()).at(on(beam, worst.at)))
}

fn in_line(floor: &Floor, tie: &Tie) -> Diagnostic {
    let [beam, other] = tie.beams.map(|beam| &floor.beams[beam]);
    note!("beams-in-line", beam = &beam.name, other = &other.name, support = tie.support.name(floor))
        .about(&beam.name)
        .at(on(beam, cm(tie.places[0])))
}

fn idle_columns(floor: &Floor, frame: &FrameForces) -> Option<Diagnostic> {
    let columns = floor.columns.iter().zip(&frame.column_loads);
    let idle = columns.filter(|(column, load)| column.course != ColumnCourse::Starts && load.total() == Force::ZERO);
    let idle: Vec<_> = idle.map(|(column, _)| column).collect();
    let names: Vec<&String> = idle.iter().map(|column| &column.name).collect();
    idle.first().map(|first| note!("columns-idle", columns = names).at(first.outline.centroid()))
}

/// The loads reported must add up, so they cannot be the worse of two analyses, as the beams' forces are.
fn heavier_columns(reader: &Reader, frame: &FrameForces) -> Option<Diagnostic> {
    const NOTABLE: (f64, Force) = (0.1, kn(5.0));
    let [together, _] = reader.together?.support_loads(reader.loads);
    let columns = reader.solved.model.floor.columns.iter().zip(&frame.column_loads).zip(together);
    let heavier =
        columns.filter(|((_, load), other)| other.total() - load.total() > (NOTABLE.0 * load.total()).max(NOTABLE.1));
    let (places, loads): (Vec<Point>, Vec<_>) = heavier
        .map(|((column, load), other)| {
            let (load, other) = (load.total().kn().round(), other.total().kn().round());
            (column.outline.centroid(), phrase!("frame.heavier", column = &column.name, load = load, other = other))
        })
        .unzip();
    places.first().map(|&first| warning!("columns-heavier", loads = loads).at(first))
}
