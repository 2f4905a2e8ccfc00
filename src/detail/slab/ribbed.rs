//! The bars of a ribbed slab but its top ones: those in the ribs, in cross ribs, and the mesh in the topping.

use super::concrete::{Axes, spans_at};
use super::layout::{Layout, Strand, spread};
use super::{Placed, Site};
use crate::design::{CrossRib, RibSet, RibSteel, topping_mesh};
use crate::detail::bending::Hooks;
use crate::detail::{Bar, Face, PlanKind, Role, Run, Shape};
use crate::geometry::Segment;
use crate::nbr::{self, Rebar};
use crate::units::*;
use crate::wording::phrase;

/// In cm: how far the mesh and the cross ribs' bars run past a face, where there is concrete.
const PAST_FACE: f64 = 8.0;
const USEFUL: f64 = 30.0;

pub fn lay(site: &Site, slab: usize, steel: &RibSteel, placed: &mut Placed) {
    steel.sets.iter().for_each(|set| in_ribs(site, slab, set, placed));
    steel.cross_ribs.iter().for_each(|rib| in_cross_rib(site, slab, rib, placed));
    (0..2).for_each(|direction| mesh(site, slab, direction, placed));
}

fn straight(site: &Site, rebar: Rebar, line: Segment, legs: [Length; 2]) -> Bar {
    let shape = Shape::hooked(rebar, cm(line.length().round()), legs, Hooks::Up);
    Bar { cut_length: shape.cut_length(rebar, site.criteria.bend_deduction), shape, line }
}

fn in_ribs(site: &Site, slab: usize, set: &RibSet, placed: &mut Placed) {
    let thickness = site.floor.slabs[slab].thickness;
    if let Some((rebar, count)) = set.bars {
        // A joist's bars are cast into it whole; a cast rib's hook up in its supports.
        let leg = if set.mark.is_some() {
            Length::ZERO
        } else {
            nbr::hook_leg(rebar).round_up(cm(1.0)).min(site.between_covers(thickness))
        };
        let place = set.mark.map_or(phrase!("place.in-ribs", count = count), |mark| {
            phrase!("place.in-joists", count = count, mark = mark)
        });
        let mut run = site.run(slab, Face::Bottom, Role::Rib, place, None);
        let lap = nbr::tension_lap(rebar, site.floor.materials.concrete(), nbr::Bond::Good, 1.0, 1.0).round_up(cm(5.0));
        let pieces = crate::detail::bending::lapped(set.length(), [leg; 2], lap);
        for (index, &(start, length)) in pieces.iter().enumerate() {
            let legs =
                [index == 0, index + 1 == pieces.len()].map(|is_outer| if is_outer { leg } else { Length::ZERO });
            let bar = |line: &Segment| straight(site, rebar, line.between(start.cm(), (start + length).cm()), legs);
            run.bars = set.lines.iter().flat_map(|line| std::iter::repeat_n(bar(line), count * set.joists)).collect();
            placed.runs.push((rebar, run.clone()));
        }
    }
    if let Some((rebar, spacing)) = set.stirrups {
        let shape = Shape::hairpin(
            nbr::stirrup_tail(rebar).round_up(cm(1.0)),
            site.between_covers(thickness),
            nbr::stirrup_pin(rebar),
        );
        let cut_length = shape.cut_length(rebar, site.criteria.bend_deduction);
        let bar = |at| Bar {
            shape: shape.clone(),
            cut_length,
            line: Segment::new(at, at + set.lines[0].direction().left() * shape.legs[0].length.cm()),
        };
        let bars = set.lines.iter().flat_map(|line| line.middles(spacing.cm())).map(bar).collect();
        placed.runs.push((
            rebar,
            Run { bars, ..site.run(slab, Face::Other, Role::Stirrup, phrase!("place.rib-stirrups"), Some(spacing)) },
        ));
    }
}

/// The part of `line`, lengthened by `past` at each end, that has concrete round it.
fn embedded(site: &Site, slab: usize, line: Segment, past: f64) -> Option<Segment> {
    let axes = Axes { origin: line.start, heading: line.direction() };
    let bounds = crate::geometry::Bounds::of([line.start, line.end].map(|at| axes.local(at)));
    let rooms = site.concrete.slice(axes, bounds, site.bottom_level(slab)).room_at(0.0);
    let strands = rooms.into_iter().filter_map(|room| Strand::within(0.0, [-past, line.length() + past], room));
    strands
        .max_by(|one, other| one.length().total_cmp(&other.length()))
        .map(|strand| line.between(strand.span[0], strand.span[0] + strand.length().floor()))
}

fn in_cross_rib(site: &Site, slab: usize, rib: &CrossRib, placed: &mut Placed) {
    let place = if rib.is_header { phrase!("place.header") } else { phrase!("place.cross-rib") };
    // A header's line is the opening's edge, and its bars lie a little inside the slab.
    let inward = rib.line.direction().left() * if rib.is_header { 6.0 } else { 0.0 };
    let past = if rib.is_header { site.anchorage(rib.rebar, 1.0) } else { PAST_FACE };
    let lines = [inward, -inward].map(|shift| embedded(site, slab, rib.line.shifted(shift), past));
    let Some(line) = lines.into_iter().flatten().max_by(|one, other| one.length().total_cmp(&other.length())) else {
        return;
    };
    let axes = Axes { origin: line.start, heading: line.direction() };
    let span = [0.0, line.length()];
    let rows = [-2.0, 2.0].map(|y| Vec::from_iter(Strand::within(y, span, span)));
    let layout = Layout { axes, rebar: rib.rebar, hooks: Hooks::Up, step: site.criteria.length_step, usage: 0.5 };
    layout.place(site, &rows, &site.run(slab, Face::Other, Role::Trimming, place, None), placed);
}

fn mesh(site: &Site, index: usize, direction: usize, placed: &mut Placed) {
    let (slab, (rebar, spacing)) = (&site.floor.slabs[index], topping_mesh(site.criteria));
    let axes = Axes { origin: slab.clear.outline[0], heading: site.panels[index].directions[direction] };
    let clear = axes.region(&slab.clear);
    let slice = site.concrete.slice(axes, clear.bounds(), slab.level - site.floor.materials.slab_top_cover.value);
    let row = |y: f64| {
        let rooms = slice.room_at(y);
        let wanted = spans_at(&clear, y).into_iter().map(|[from, to]| [from - PAST_FACE, to + PAST_FACE]);
        let strands = wanted.flat_map(|wanted| rooms.iter().filter_map(move |&room| Strand::within(y, wanted, room)));
        strands.filter(|strand| strand.length() >= USEFUL).collect::<Vec<_>>()
    };
    let rows: Vec<_> =
        spread([clear.bounds().min.y + PAST_FACE, clear.bounds().max.y - PAST_FACE], spacing.cm()).map(row).collect();
    let blank = Run {
        plan: Some(PlanKind::Topping),
        ..site.run(index, Face::Other, Role::Rib, phrase!("place.topping"), Some(spacing))
    };
    Layout { axes, rebar, hooks: Hooks::Down, step: site.criteria.top_length_step, usage: 0.0 }
        .place(site, &rows, &blank, placed);
}
