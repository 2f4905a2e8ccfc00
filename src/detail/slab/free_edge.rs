//! U-bars and edge bars wherever a slab ends in the air (20.2).

use super::concrete::{Axes, Slice, Span, common};
use super::layout::{Layout, Strand, spread};
use super::{Placed, Site};
use crate::design::SlabSteel;
use crate::detail::bending::Hooks;
use crate::detail::{Face, Role, Run, Shape};
use crate::geometry::{Bounds, Point, Segment, point, ring_sides};
use crate::nbr;
use crate::units::*;
use crate::wording::{Phrase, phrase};

/// A free edge shorter than this many cm, such as a sleeve's, is left to the trimming bars.
const SHORTEST: f64 = 30.0;
/// A curved edge is taken as straight while it stays within this many cm of its chord.
const SAG: f64 = 4.0;

pub fn lay(site: &Site, slab: usize, steel: &SlabSteel, placed: &mut Placed) {
    let (member, panel) = (&site.floor.slabs[slab], &site.panels[slab]);
    if member.openings.is_empty() && panel.edges.iter().all(|edge| edge.support.is_some()) {
        return;
    }
    for ring in member.clear.rings() {
        let bare: Vec<Segment> = ring_sides(ring).flat_map(|side| bare_stretches(site, slab, side)).collect();
        for (chord, inset) in chords(&bare).into_iter().filter(|(chord, _)| chord.length() >= SHORTEST) {
            let at_opening = member.openings.iter().any(|opening| opening.distance(chord.middle()) < 2.0 * SAG);
            hairpins(site, slab, chord, at_opening, placed);
            let rebar = steel.bottom.iter().map(|layer| layer.rebar).fold(site.trimming_bars(slab)[0], Ord::max);
            edge_bars(site, slab, chord.shifted(chord.direction().left() * inset), rebar, at_opening, placed);
        }
    }
}

/// The concrete round `line`, with x along it and the slab towards +y.
fn along<'a>(site: &'a Site, slab: usize, line: Segment) -> (Axes, Slice<'a>) {
    let axes = Axes { origin: line.start, heading: line.direction() };
    (axes, site.concrete.slice(axes, Bounds::of([point(0.0, 0.0), point(line.length(), 0.0)]), site.bottom_level(slab)))
}

/// The stretches of a side with no concrete outside them.
fn bare_stretches(site: &Site, slab: usize, side: Segment) -> Vec<Segment> {
    const OUTSIDE: f64 = -2.0;
    let solid = along(site, slab, side).1.solid_at(OUTSIDE);
    let starts = std::iter::once(f64::NEG_INFINITY).chain(solid.iter().map(|span| span[1]));
    let gaps = starts.zip(solid.iter().map(|span| span[0]).chain([f64::INFINITY]));
    let bare = gaps.filter_map(|(from, to)| common([from, to], [0.0, side.length()]));
    bare.filter(|span| span[1] - span[0] > 0.5).map(|[from, to]| side.between(from, to)).collect()
}

/// Successive stretches as straight chords, each with how far the edge cuts into the slab from it.
fn chords(stretches: &[Segment]) -> Vec<(Segment, f64)> {
    let mut groups: Vec<Vec<Point>> = Vec::new();
    for stretch in stretches {
        let straight = |points: &&mut Vec<Point>| {
            let chord = Segment::new(points[0], stretch.end);
            points[points.len() - 1].distance(stretch.start) < SAG && points.iter().all(|&at| chord.distance(at) < SAG)
        };
        match groups.last_mut().filter(straight) {
            Some(points) => points.push(stretch.end),
            None => groups.push(vec![stretch.start, stretch.end]),
        }
    }
    let chord = |points: Vec<Point>| {
        let chord = Segment::new(points[0], points[points.len() - 1]);
        (chord, points.iter().map(|&at| chord.across(at)).fold(0.0, f64::max))
    };
    groups.into_iter().map(chord).collect()
}

fn place(at_opening: bool) -> Phrase {
    if at_opening { phrase!("place.opening") } else { phrase!("place.free-edge") }
}

fn hairpins(site: &Site, slab: usize, edge: Segment, at_opening: bool, placed: &mut Placed) {
    let (rebar, thickness) = (site.criteria.distribution_diameter, site.floor.slabs[slab].thickness);
    let height = site.between_covers(thickness);
    // In a thin slab the U is bent like a stirrup.
    let pins = [nbr::hook_pin(rebar), 3.0 * rebar.diameter()];
    let Some(pin) = pins.into_iter().find(|&pin| pin + 2.0 * rebar.diameter() <= height + mm(0.01)) else { return };
    let arm = (2.0 * thickness).max(cm(site.anchorage(rebar, 0.0))).round_up(cm(5.0));
    let spacing = nbr::greatest_main_spacing(thickness).round_down(cm(site.criteria.spacing_step));

    let axes = Axes { origin: edge.start, heading: -edge.direction().left() };
    let area = Bounds::of([point(-arm.cm(), 0.0), point(0.0, edge.length())]);
    let slice = site.concrete.slice(axes, area, site.bottom_level(slab));
    let layout = Layout { axes, rebar, hooks: Hooks::Up, step: 1, usage: 0.0 };
    let bars = spread([0.0, edge.length()], spacing.cm()).filter_map(|y| {
        let fits = |room: &Span| room[1].abs() < 4.0 * SAG && room[1] - room[0] >= arm.cm();
        let [_, tip] = slice.room_at(y).into_iter().find(fits)?;
        Some(layout.bar(site, Shape::hairpin(arm, height, pin), y, [tip - arm.cm(), tip]))
    });
    let run =
        Run { bars: bars.collect(), ..site.run(slab, Face::Other, Role::Hairpin, place(at_opening), Some(spacing)) };
    placed.runs.extend((!run.bars.is_empty()).then_some((rebar, run)));
}

/// One in each corner of the U-bars; beside an opening the trimming bars already fill the lower one.
fn edge_bars(site: &Site, slab: usize, edge: Segment, rebar: nbr::Rebar, at_opening: bool, placed: &mut Placed) {
    let (axes, slice) = along(site, slab, edge);
    let (y, anchorage) = (site.floor.materials.slab_cover.value.cm() + 1.5, site.anchorage(rebar, 1.0));
    let strands = slice
        .room_at(y)
        .into_iter()
        .filter_map(|room| Strand::within(y, [-anchorage, edge.length() + anchorage], room));
    let row: Vec<Strand> = strands
        .filter(|strand| common(strand.span, [0.0, edge.length()]).is_some() && strand.length() > SHORTEST)
        .collect();
    let (rows, blank) = match at_opening {
        true => (vec![row], site.run(slab, Face::Top, Role::Trimming, place(true), None)),
        false => (vec![row; 2], site.run(slab, Face::Other, Role::Trimming, phrase!("place.edge-bars"), None)),
    };
    Layout { axes, rebar, hooks: Hooks::Up, step: site.criteria.length_step, usage: 1.0 }
        .place(site, &rows, &blank, placed);
}
