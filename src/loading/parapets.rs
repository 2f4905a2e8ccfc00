//! The parapets of balconies.

use super::rooms::Rooms;
use super::walls::Weights;
use crate::analysis::{Member, Panel, along, outer_edges};
use crate::diagnostic::{Diagnostic, note};
use crate::geometry::{Index, covered, remainder};
use crate::model::{Floor, LineAction, Room, Source, StretchLoad, TipLoad};
use crate::nbr::{self, Actions};
use crate::project::LoadsTable;
use crate::recognise::sorted;
use crate::units::*;
use crate::wording::phrase;

/// Of a parapet that the plan does not draw as a wall.
const PARAPET_THICKNESS: Length = cm(15.0);

/// Parapets along the edges of balconies that have neither a wall nor a floor beyond them.
pub fn add_parapets(floor: &mut Floor, panels: &[Panel], table: &LoadsTable) -> Option<Diagnostic> {
    /// In cm: how far inside an edge its room is looked for, and how far from it a wall may stand.
    const INSIDE: f64 = 35.0;
    let architecture = floor.architecture.clone()?;
    let (rooms, walls) = (
        Rooms::new(&architecture),
        Index::new(architecture.walls.iter().map(|wall| (wall.axis.bounds().grown(INSIDE), wall))),
    );
    let load = nbr::railing_load(Weights(table).per_area(PARAPET_THICKNESS));
    let mut railed = Vec::new();
    for (slab, panel) in floor.slabs.iter_mut().zip(panels).filter(|(slab, _)| slab.loads.tip.is_none()) {
        let (outer, over) = (outer_edges(panel), rooms.over(&slab.clear));
        let is_balcony = |room: &&Room| room.purpose.is_some_and(|purpose| purpose.is_railed());
        let Some(balcony) = over.iter().copied().find(is_balcony) else { continue };
        let source = Source::Architecture(phrase!("source.parapet", room = &balcony.name));
        for edge in panel.edges.iter().filter(|edge| {
            covered([0.0, edge.line.length()], edge.neighbours.iter().map(|own| [own.from, own.to]))
                < edge.line.length() / 2.0
        }) {
            let line = edge.line;
            if rooms.at(line.middle() + line.direction().left() * INSIDE).is_some_and(|room| !is_balcony(&room)) {
                continue;
            }
            let walled = walls.near(line.bounds()).filter_map(|wall| line.beside(wall.axis, INSIDE));
            let mut bare = remainder([0.0, line.length()], walled);
            bare.retain(|[from, to]| to - from > INSIDE);
            match edge.support.as_ref().map(|support| support.member) {
                None if outer.contains(&line) => {
                    // A wall drawn along the tip has been weighed already, and is pushed like a railing.
                    let earlier = slab.loads.tip.map_or(LineLoad::ZERO, |tip| tip.load.dead);
                    let dead = if bare.is_empty() { earlier } else { load.dead };
                    slab.loads.tip = Some(TipLoad { load: Actions { dead, ..load }, moment: nbr::railing_moment() });
                    slab.loads.tip_source = source.clone();
                }
                None => slab.loads.lines.extend(bare.iter().map(|&[from, to]| LineAction {
                    line: line.between(from, to),
                    load,
                    source: source.clone(),
                })),
                Some(Member::Beam(beam)) if matches!(floor.beams[beam].wall_load.source, Source::Architecture(_)) => {
                    let beam = &mut floor.beams[beam];
                    for stretch in &bare {
                        let [from, to] = stretch.map(|distance| cm(along(beam, line.at(distance))));
                        beam.line_loads.push(StretchLoad {
                            stretch: [from.min(to), from.max(to)],
                            load,
                            source: source.clone(),
                        });
                    }
                }
                Some(_) => continue,
            }
            railed.extend((!bare.is_empty() || slab.loads.tip.is_some()).then(|| slab.name.clone()));
        }
    }
    (!railed.is_empty())
        .then(|| note!("parapets", slabs = sorted(railed), dead = load.dead.kn_m(), live = load.live.kn_m()))
}
