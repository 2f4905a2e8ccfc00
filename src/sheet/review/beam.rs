//! A beam: its names on the plan, and a card with its bars and its envelopes.

use super::chart::{Curve, chart};
use super::data::{Block, Card, Kind, Label, Member, Number, Overlay, Pane, Text, Trace};
use super::floor::Desk;
use super::plotter::path;
use super::scribe::Scribe;
use crate::analysis::BeamForces;
use crate::design::{BarGroup, BeamSteel, DiagramPoint, Side};
use crate::detail::{DetailedBeam, Marked};
use crate::geometry::{Point, Region, Segment, point};
use crate::model::Beam;
use crate::nbr::GAMMA_F;
use crate::sheet::report::{beam_bays, beam_loads};
use crate::units::*;
use crate::wording::{Phrase, fixed, phrase};

/// In pixels: of the concrete in the elevation, and of the row that a bar is drawn out in.
const DEPTH: f64 = 34.0;
const LANE: f64 = 26.0;
const HOOK: f64 = 7.0;
/// What a bar's label takes along the beam, in cm, where the beam is drawn smallest.
const LABEL_WIDTH: f64 = 270.0;

pub fn beam(desk: &mut Desk, index: usize) -> Member {
    let (designed, scribe) = (desk.designed, desk.scribe);
    let beam = &designed.floor.beams[index];
    let forces = designed.frame.beams.get(index).and_then(Option::as_ref);
    let detailed = designed.beams.get(index).and_then(Option::as_ref);
    draw_names(desk, beam, forces);
    let mut blocks = Vec::new();
    if let Some((forces, detailed)) = forces.zip(detailed) {
        blocks.push(scribe.paragraph(&phrase!("report.beam", bays = beam_bays(detailed))));
        blocks.extend([strip(forces, detailed, scribe), scribe.paragraph(&phrase!("review.strip-key"))]);
        blocks.push(deflections(forces, &detailed.steel, scribe));
    }
    blocks.extend(
        forces.into_iter().flat_map(|forces| [scribe.heading(&phrase!("report.loads")), loads(forces, scribe)]),
    );
    let wall = phrase!("report.beam-wall", load = beam.wall_load.value.kn_m());
    let wall = phrase!("review.sourced", value = wall, source = beam.wall_load.source.phrase());
    blocks
        .extend((beam.line_loads.is_empty() || beam.wall_load.value > LineLoad::ZERO).then(|| scribe.paragraph(&wall)));
    let mut sections: Vec<Phrase> = beam.pieces.iter().map(|piece| section(piece.width, piece.height)).collect();
    sections.dedup();
    let card = Card { blocks, controls: desk.controls(|editor| editor.beam(beam, forces)), ..Card::default() };
    let outlines: Vec<Region> = beam.outlines().collect();
    desk.member(&beam.name, Kind::Beam, scribe.write(|words| words.show(&sections.clone().into())), &outlines, card)
}

fn section(width: Length, height: Length) -> Phrase {
    phrase!("review.section", width = width.cm(), height = height.cm())
}

/// Once in each span, so that a name is in sight at any zoom.
fn draw_names(desk: &mut Desk, beam: &Beam, forces: Option<&BeamForces>) {
    let supports = forces.into_iter().flat_map(|forces| &forces.supports).map(|support| support.at);
    let stops: Vec<Length> = std::iter::once(Length::ZERO).chain(supports).chain([beam.length()]).collect();
    for span in stops.windows(2).filter(|span| span[1] - span[0] > cm(30.0)) {
        let (piece, along) = beam.piece_at((span[0] + span[1]) / 2.0);
        let (piece, half) = (beam.pieces[piece], (span[1] - span[0]).cm() / 2.0);
        let line: Segment = piece.axis.between(along.cm() - half, along.cm() + half);
        let named = phrase!("review.named", name = &beam.name, size = section(piece.width, piece.height));
        // The bare name stands in where the whole does not fit.
        for text in [desk.scribe.say(&named), beam.name.as_str().into()] {
            desk.overlays.members.labels.push(desk.plotter.label_along("beam-name", text, line, 0.0));
        }
    }
}

fn strip(forces: &BeamForces, detailed: &DetailedBeam, scribe: &Scribe) -> Block {
    let steel = &detailed.steel;
    let whole = |along: Length| Number::rounded(along.cm(), 0);
    Block::Strip {
        ends: steel.ends.map(whole),
        guides: forces.supports.iter().map(|support| (whole(support.at), support.name.clone())).collect(),
        panes: vec![elevation(forces, detailed, scribe), moments(steel, scribe), shears(forces, steel, scribe)],
    }
}

/// Hogging is drawn above the axis, on the side that it stretches.
fn moments(steel: &BeamSteel, scribe: &Scribe) -> Pane {
    let curves = |read: fn(&DiagramPoint) -> [Moment; 2]| -> [Curve; 2] {
        [(0, 1.0), (1, -1.0)].map(|(side, sign): (usize, f64)| {
            steel.diagram.iter().map(|place| point(place.at.cm(), sign * read(place)[side].knm())).collect()
        })
    };
    let shifted = curves(|place| place.shifted).map(|curve| ("shifted", curve));
    let resisted = curves(|place| place.resistance).map(|curve| ("resistance", curve));
    chart(scribe.say(&phrase!("ribs.moment")), &curves(|place| place.moment), &[shifted, resisted].concat(), scribe)
}

fn shears(forces: &BeamForces, steel: &BeamSteel, scribe: &Scribe) -> Pane {
    let acting = [(0, Force::min as fn(Force, Force) -> Force), (1, Force::max)].map(|(side, outer)| -> Curve {
        let design = |force: Force| GAMMA_F * outer(force, Force::ZERO).kn();
        forces.stations.iter().map(|station| point(station.at.cm(), design(station.shear[side]))).collect()
    });
    let signed = |bay: &Vec<(Length, Force)>| {
        [1.0, -1.0]
            .map(|sign| ("resistance", bay.iter().map(|(at, force)| point(at.cm(), sign * force.kn())).collect()))
    };
    let resisted: Vec<_> = steel.shear_resistance.iter().flat_map(signed).collect();
    chart(scribe.say(&phrase!("ribs.shear")), &acting, &resisted, scribe)
}

/// The concrete with its stirrups, and each group of bars drawn out above or below it.
fn elevation(forces: &BeamForces, detailed: &DetailedBeam, scribe: &Scribe) -> Pane {
    let steel = &detailed.steel;
    let groups = |side: Side| steel.groups.iter().zip(&detailed.groups).filter(move |(group, _)| group.side == side);
    let [above, below] = [Side::Top, Side::Bottom].map(|side| in_lanes(groups(side)));
    let top = LANE * above.len() as f64 + HOOK;
    let mut content = Overlay::default();
    let levels = steel.bays.iter().flat_map(|bay| [bay.face(Side::Top), bay.face(Side::Bottom)]);
    let [lowest, highest] =
        [levels.clone().reduce(Length::min), levels.reduce(Length::max)].map(Option::unwrap_or_default);
    let height = |level: Length| top + DEPTH * ((highest - level) / (highest - lowest).max(cm(1.0)));
    let block = |ends: [Length; 2], [high, low]: [f64; 2]| {
        let [from, to] = ends.map(Length::cm);
        path([point(from, high), point(to, high), point(to, low), point(from, low), point(from, high)])
    };
    let faces = |bay: usize| [Side::Top, Side::Bottom].map(|side| height(steel.bays[bay].face(side)));
    (0..steel.bays.len()).for_each(|bay| content.draw("concrete", block(steel.bays[bay].clear, faces(bay))));
    forces.supports.iter().for_each(|on| content.draw("support", block(on.faces, [top - 3.0, top + DEPTH + 3.0])));
    for (zone, loops) in steel.stirrups.iter().zip(&detailed.stirrups) {
        let ([high, low], Some(outer)) = (faces(zone.bay), loops.first()) else { continue };
        let paths = zone.stretch.map(|at| path([point(at.cm(), high + 2.0), point(at.cm(), low - 2.0)])).into();
        content.traces.push(Trace { style: "stirrup", paths, count: Some(zone.count), mark: Some(outer.mark) });
        let (count, diameter) = (zone.count, zone.rebar.diameter_mm());
        let said = phrase!(
            "review.stirrups",
            count = count,
            mark = outer.mark,
            diameter = diameter,
            spacing = zone.spacing.cm()
        );
        content.labels.push(bar_label(scribe.say(&said), zone.stretch, top + DEPTH, 0.8));
    }
    let over = above.iter().enumerate().map(|(lane, groups)| (top - HOOK - 4.0 - LANE * lane as f64, groups));
    let under = below.iter().enumerate().map(|(lane, groups)| (top + DEPTH + 16.0 + LANE * (lane + 1) as f64, groups));
    for (y, groups) in over.chain(under) {
        groups.iter().for_each(|(group, marked)| draw_bar(&mut content, group, marked, y, scribe));
    }
    let height = Number(top + DEPTH + 24.0 + LANE * below.len() as f64);
    Pane { title: scribe.say(&phrase!("shop.bars")), height, content }
}

type Group<'a> = (&'a BarGroup, &'a Marked);

/// Each group goes in the first lane in which it and its label are clear of the others.
fn in_lanes<'a>(groups: impl Iterator<Item = Group<'a>>) -> Vec<Vec<Group<'a>>> {
    let taken = |group: &BarGroup| {
        let [from, to] = group.stretch.map(Length::cm);
        let spare = ((LABEL_WIDTH - (to - from)) / 2.0).max(8.0);
        [from - spare, to + spare]
    };
    let mut groups: Vec<Group> = groups.collect();
    groups.sort_by(|one, other| taken(one.0)[0].total_cmp(&taken(other.0)[0]));
    let mut lanes: Vec<Vec<Group>> = Vec::new();
    for group in groups {
        match lanes.iter_mut().find(|lane| taken(lane[lane.len() - 1].0)[1] <= taken(group.0)[0]) {
            Some(lane) => lane.push(group),
            None => lanes.push(vec![group]),
        }
    }
    lanes
}

fn draw_bar(content: &mut Overlay, group: &BarGroup, marked: &Marked, y: f64, scribe: &Scribe) {
    let [start, end] = group.stretch.map(|at| point(at.cm(), y));
    let tip = |from: Point, leg: Length| (leg > Length::ZERO).then(|| from - point(0.0, HOOK * group.side.inward()));
    let points = [tip(start, group.legs[0]), Some(start), Some(end), tip(end, group.legs[1])];
    let style = if group.resists(group.side) { "bar" } else { "bar tie" };
    content.traces.push(Trace {
        style,
        paths: vec![path(points.into_iter().flatten())],
        count: None,
        mark: Some(marked.mark),
    });
    let (count, diameter, length) =
        (group.places.len(), group.rebar.diameter_mm(), fixed(marked.bar.cut_length.cm(), 0));
    let said = phrase!("review.bars", count = count, mark = marked.mark, diameter = diameter, length = length);
    content.labels.push(bar_label(scribe.say(&said), group.stretch, y, -0.6));
}

fn bar_label(text: Text, [from, to]: [Length; 2], y: f64, drop: f64) -> Label {
    Label { text, style: "value", at: path([point((from + to).cm() / 2.0, y)]), drop: Number(drop), ..Label::default() }
}

fn deflections(forces: &BeamForces, steel: &BeamSteel, scribe: &Scribe) -> Block {
    let rows = steel.bays.iter().map(|bay| {
        let ends = bay.supports.map(|support| support.and_then(|support| forces.supports.get(support)));
        let name = ends.iter().flatten().map(|support| support.name.as_str()).collect::<Vec<_>>().join(" – ");
        [name.as_str().into(), bay.length().cm().into(), bay.deflection.cm().into(), bay.camber.cm().into()]
    });
    let headings = [
        (phrase!("review.span"), None),
        (phrase!("review.span-length"), Some(0)),
        (phrase!("review.deflection"), Some(2)),
        (phrase!("review.camber"), Some(1)),
    ];
    scribe.table(headings, rows)
}

fn loads(forces: &BeamForces, scribe: &Scribe) -> Block {
    let rows = beam_loads(forces).map(|line| {
        [
            scribe.cell(&line.name),
            line.place.as_str().into(),
            line.load.dead.into(),
            line.load.live.into(),
            line.unit.into(),
        ]
    });
    let headings = [
        (phrase!("report.load"), None),
        (phrase!("report.place"), None),
        (phrase!("review.dead"), Some(2)),
        (phrase!("review.live"), Some(2)),
        (phrase!("review.unit"), None),
    ];
    scribe.table(headings, rows)
}
