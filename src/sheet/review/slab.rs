//! A slab or an empty bay: what it adds to the plan, and its card.

use rayon::prelude::*;

use super::bars::spread;
use super::data::{Block, Card, Cell, Kind, Member, SlabMap, Text};
use super::floor::Desk;
use super::plotter::Plotter;
use super::scribe::Scribe;
use crate::analysis::{Behaviour, Panel, PanelEdge, SlabForces};
use crate::design::{Layer, RibSteel, SlabSteel};
use crate::geometry::{Point, Region, Segment};
use crate::model::{Restraint, Slab, SlabKind};
use crate::outcome::DesignedFloor;
use crate::sheet::report::{governing, restraint_name, slab_loads, slab_summary, steel_layers};
use crate::sheet::ribs::{description, set_label};
use crate::units::*;
use crate::wording::{Phrase, fixed, phrase};

/// From a support's face to the line that shows a restraint, and to the middle of a fixed edge's hatching, in cm.
const INSETS: [f64; 2] = [3.0, 9.0];
/// Half the greatest length of the arrow that shows which way ribs span, in cm.
const ARROW: f64 = 70.0;

pub fn slab(desk: &mut Desk, index: usize) -> Member {
    let (designed, scribe) = (desk.designed, desk.scribe);
    let (slab, panel) = (&designed.floor.slabs[index], &designed.panels[index]);
    let size = scribe.say(&phrase!("review.thickness", h = slab.thickness.cm()));
    let centre = slab.clear.inner_point();
    draw_names(desk, slab, centre, size.clone());
    draw_shape(desk, slab, centre);
    let restraints = restraints(designed, index);
    draw_restraints(desk, panel, &restraints);
    designed.rib_steel(index).into_iter().for_each(|steel| draw_joists(desk, steel));
    let kind = match slab.kind {
        SlabKind::Solid => Kind::Slab,
        SlabKind::Ribbed(_) => Kind::Ribbed,
        SlabKind::Stair => Kind::Stair,
    };
    let controls = desk.controls(|editor| editor.slab(slab, panel, &restraints));
    let card = Card { blocks: blocks(designed, index, scribe), controls, ..Card::default() };
    desk.member(&slab.name, kind, size, std::slice::from_ref(&slab.clear), card)
}

pub fn void(desk: &mut Desk, index: usize) -> Member {
    let (floor, scribe) = (&desk.designed.floor, desk.scribe);
    let bay = &floor.voids[index];
    draw_cross(desk, bay);
    let area = scribe.say(&phrase!("review.area", area = fixed(cm2(bay.area()).m2(), 1)));
    let removed = floor.removed_slabs.iter().find(|(_, at)| bay.contains(*at)).map(|(name, _)| name.as_str());
    let why = removed.map_or(phrase!("review.empty"), |name| phrase!("review.emptied", slab = name));
    let controls = desk.controls(|editor| editor.void(floor, bay, removed));
    let card = Card { blocks: vec![scribe.paragraph(&why)], controls, ..Card::default() };
    desk.member("", Kind::Void, area, std::slice::from_ref(bay), card)
}

fn draw_names(desk: &mut Desk, slab: &Slab, centre: Point, size: Text) {
    let level = (slab.level != Length::ZERO).then(|| desk.scribe.say(&phrase!("plan.level", level = slab.level.cm())));
    let lines = [("name", Some(slab.name.as_str().into()), -0.5), ("size", Some(size), 0.5), ("size", level, -1.6)];
    for (style, text, drop) in lines {
        let label = text.map(|text| desk.plotter.label_within(style, text, &slab.clear, centre, drop));
        desk.overlays.members.labels.extend(label);
    }
}

fn draw_shape(desk: &mut Desk, slab: &Slab, centre: Point) {
    slab.openings.iter().for_each(|opening| draw_cross(desk, opening));
    let Some((ribs, way)) = slab.ribs().and_then(|ribs| Some((ribs, ribs.direction?))) else { return };
    let reach = ARROW.min(0.8 * slab.clear.distance_to_boundary(centre));
    for way in std::iter::once(way).chain(ribs.two_way.then(|| way.left())) {
        let (along, barb) = (way * reach, (way.left() * 0.5 - way) * (0.25 * reach));
        let arrow = [centre + along + barb, centre + along, centre - along, centre - along - barb];
        desk.overlays.members.draw("arrow", desk.plotter.path(arrow));
    }
}

/// The diagonals by which plans show that there is no slab.
fn draw_cross(desk: &mut Desk, hole: &Region) {
    let Plotter(projection) = desk.plotter;
    let square = projection.region(hole);
    let [first, second, third, fourth] = square.bounds().corners();
    for diagonal in [Segment::new(first, third), Segment::new(second, fourth)] {
        for (from, to) in square.clip(diagonal) {
            let ends =
                [from, to].map(|along| projection.origin + diagonal.at(along).rotated(projection.heading.angle()));
            desk.overlays.members.draw("cross", desk.plotter.path(ends));
        }
    }
}

/// For each edge; `None` where a model of the whole floor finds how it is held.
fn restraints(designed: &DesignedFloor, index: usize) -> Vec<Option<Restraint>> {
    let (slab, panel) = (&designed.floor.slabs[index], &designed.panels[index]);
    let is_given = |edge: &PanelEdge| {
        let is_root = panel.behaviour == Behaviour::Cantilever && edge.restraint == Restraint::Fixed;
        let is_set = edge.support.as_ref().is_none_or(|support| slab.edge_overrides.contains_key(&support.name));
        designed.forces[index].in_floor.is_none() || is_root || is_set
    };
    panel.edges.iter().map(|edge| is_given(edge).then_some(edge.restraint)).collect()
}

fn draw_restraints(desk: &mut Desk, panel: &Panel, restraints: &[Option<Restraint>]) {
    for (edge, restraint) in panel.edges.iter().zip(restraints) {
        let face = edge.support.as_ref().map_or(0.0, |support| support.to_near_face.cm());
        let (length, inwards) = (edge.line.length(), edge.line.direction().left());
        let short_of_corner = (face + 2.0 * INSETS[1]).min(length / 4.0);
        let stretch = edge.line.between(short_of_corner, length - short_of_corner);
        let styles: &[&str] = match restraint {
            None => &["elastic"],
            Some(Restraint::Free) => &["free"],
            Some(Restraint::Supported) => &["supported"],
            Some(Restraint::Fixed) => &["fixed", "fixed hatch"],
            Some(Restraint::Both) => &["both", "both hatch"],
        };
        for (style, inset) in styles.iter().zip(INSETS) {
            desk.overlays.restraints.draw(style, desk.plotter.segment(stretch.shifted(inwards * (face + inset))));
        }
    }
}

fn draw_joists(desk: &mut Desk, steel: &RibSteel) {
    let (plotter, overlay) = (desk.plotter, &mut desk.overlays.bottom);
    steel.solid.iter().flat_map(|strip| plotter.loops(strip)).for_each(|ring| overlay.draw("solid-strip", ring));
    for set in &steel.sets {
        let line = set.lines[set.lines.len() * 3 / 4];
        overlay.labels.push(plotter.label_along("size", desk.scribe.write(|words| set_label(set, words)), line, -0.6));
        overlay.traces.push(spread("joist", &set.lines, plotter));
    }
}

fn blocks(designed: &DesignedFloor, index: usize, scribe: &Scribe) -> Vec<Block> {
    let (slab, panel, forces) = (&designed.floor.slabs[index], &designed.panels[index], &designed.forces[index]);
    let mut blocks = vec![scribe.paragraph(&slab_summary(slab, panel))];
    blocks.extend(slab.ribs().map(|ribs| scribe.paragraph(&description(slab, ribs))));
    if let Some([deflection, camber]) = designed.sag(index) {
        blocks.push(scribe.paragraph(&phrase!(
            "report.deflection",
            deflection = deflection.cm(),
            camber = camber.cm()
        )));
    }
    let edges = if forces.in_floor.is_some() { edges_in_floor } else { edges };
    blocks.extend([scribe.heading(&phrase!("review.forces")), edges(panel, forces, scribe)]);
    if let Some(steel) = &designed.steel[index] {
        blocks.extend([spans(forces, scribe), layers(panel, steel, scribe), scribe.paragraph(&phrase!("review.axes"))]);
    }
    blocks.extend(designed.rib_steel(index).map(|steel| ribs(steel, scribe)));
    let loads = slab_loads(slab).into_iter().map(|(load, source)| [scribe.cell(&load), scribe.cell(&source.phrase())]);
    let loads = scribe.table([(phrase!("report.load"), None), (phrase!("report.source"), None)], loads);
    blocks.extend([scribe.heading(&phrase!("report.loads")), loads]);
    blocks
}

fn edges(panel: &Panel, forces: &SlabForces, scribe: &Scribe) -> Block {
    // Nought would pass for a result where none was sought.
    let moment =
        |moment: MomentPerWidth| if moment > MomentPerWidth::ZERO { moment.knm_m().into() } else { "–".into() };
    let rows = panel.edges.iter().zip(&forces.edges).filter_map(|(edge, forces)| {
        let held = phrase!("review.held", restraint = restraint_name(edge.restraint), reason = edge.reason.clone());
        Some([
            edge.support.as_ref()?.name.as_str().into(),
            scribe.cell(&held),
            forces.greatest_reaction.total().kn_m().into(),
            moment(forces.hogging),
            moment(forces.balanced.total()),
        ])
    });
    let headings = [
        (phrase!("report.support"), None),
        (phrase!("report.restraint"), None),
        (phrase!("report.reaction"), Some(2)),
        (phrase!("report.alone"), Some(2)),
        (phrase!("review.balanced"), Some(2)),
    ];
    scribe.table(headings, rows)
}

fn edges_in_floor(panel: &Panel, forces: &SlabForces, scribe: &Scribe) -> Block {
    let rows = panel.edges.iter().zip(&forces.edges).filter_map(|(edge, forces)| {
        let [reaction, shear] = [forces.reaction.total(), forces.shear].map(|force| Cell::from(force.kn_m()));
        let [hogging, for_bars] = [forces.hogging, forces.balanced.total()].map(|moment| Cell::from(moment.knm_m()));
        Some([edge.support.as_ref()?.name.as_str().into(), reaction, shear, hogging, for_bars])
    });
    let [reaction, shear, hogging, for_bars] =
        [phrase!("report.reaction"), phrase!("whole.shear"), phrase!("whole.hogging"), phrase!("whole.for-bars")]
            .map(|heading| (heading, Some(2)));
    scribe.table([(phrase!("report.support"), None), reaction, shear, hogging, for_bars], rows)
}

fn spans(forces: &SlabForces, scribe: &Scribe) -> Block {
    let rows = ["x", "y"].into_iter().zip(forces.sagging).map(|(axis, sagging)| {
        let [centre, peak, corrected] =
            [sagging.centre, sagging.peak, sagging.corrected.total()].map(|moment| Cell::from(moment.knm_m()));
        [axis.into(), centre, peak, corrected]
    });
    let last = if forces.in_floor.is_some() { phrase!("whole.patterned") } else { phrase!("report.corrected") };
    let numbers = |heading: Phrase| (heading, Some(2));
    let [centre, peak, corrected] = [phrase!("report.centre"), phrase!("report.peak"), last].map(numbers);
    scribe.table([(phrase!("report.direction"), None), centre, peak, corrected], rows)
}

fn layers(panel: &Panel, steel: &SlabSteel, scribe: &Scribe) -> Block {
    let row = |(name, layer): (Phrase, &Layer)| {
        let bars = phrase!("review.spaced", diameter = layer.rebar.diameter_mm(), spacing = layer.spacing.cm());
        let [moment, needed, provided] =
            [layer.moment.knm_m(), layer.needed.cm2_m(), layer.provided().cm2_m()].map(Cell::from);
        [scribe.cell(&name), moment, needed, provided, scribe.cell(&bars)]
    };
    let headings = [
        (phrase!("report.layer"), None),
        (phrase!("report.design-moment"), Some(2)),
        (phrase!("review.needed"), Some(2)),
        (phrase!("review.provided"), Some(2)),
        (phrase!("shop.bars"), None),
    ];
    scribe.table(headings, steel_layers(panel, steel).map(row))
}

fn ribs(steel: &RibSteel, scribe: &Scribe) -> Block {
    let rows = steel.sets.iter().map(|set| {
        [scribe.write(|words| set_label(set, words)).into(), set.moment.knm().into(), set.shear.kn().into()]
    });
    scribe.table(
        [(phrase!("review.ribs"), None), (phrase!("ribs.moment"), Some(2)), (phrase!("ribs.shear"), Some(2))],
        rows,
    )
}

/// Of each slab that was solved as a plate.
pub fn maps(designed: &DesignedFloor, plotter: Plotter) -> Vec<SlabMap> {
    let map = |((slab, panel), forces): ((&Slab, &Panel), &SlabForces)| {
        let corner = plotter.point(*panel.region.outline.first().filter(|_| !forces.stations.is_empty())?);
        let places = forces.stations.iter().map(|station| plotter.point(station.at) - corner);
        let hundredths = |value: f64| (100.0 * value).round() as i32;
        let moments = |way: Point| {
            (0..forces.stations.len()).map(|station| hundredths(governing(panel, forces, station, way))).collect()
        };
        let sag = forces.stations.iter().map(|station| hundredths(station.deflection.total().mm()));
        Some(SlabMap {
            member: slab.name.clone(),
            rings: plotter.rings(&panel.region),
            points: places.flat_map(|at| [at.x, at.y]).map(|cm| cm.round() as i32).collect(),
            values: [moments(plotter.0.heading), moments(plotter.0.heading.left()), sag.collect()],
        })
    };
    designed.floor.slabs.par_iter().zip(&designed.panels).zip(&designed.forces).filter_map(map).collect()
}
