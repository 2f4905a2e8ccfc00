//! Bottom bars that replace those an opening cuts, and that cross re-entrant corners.

use super::bottom::Mesh;
use super::concrete::{Axes, Span, common, shared_length, spans_at};
use super::layout::{Layout, Strand};
use super::{Placed, Site};
use crate::analysis::Behaviour;
use crate::detail::bending::Hooks;
use crate::detail::{Face, Role};
use crate::diagnostic::warning;
use crate::geometry::{Bounds, Region, point};
use crate::nbr::Rebar;
use crate::units::*;
use crate::wording::phrase;

/// Between trimming bars.
const PITCH: Length = cm(5.0);
/// Of trimming bars side by side: the least, and the most before a thicker bar is taken.
const COUNTS: [usize; 2] = [2, 4];

pub fn lay(site: &Site, slab: usize, meshes: &[Mesh; 2], placed: &mut Placed) {
    for opening in &site.floor.slabs[slab].openings {
        meshes.iter().for_each(|mesh| replace(site, slab, mesh, opening, placed));
    }
    if site.panels[slab].behaviour != Behaviour::Cantilever {
        diagonals(site, slab, placed);
    }
}

/// The steel that the opening cuts goes half to each side, or all to the one side that has room.
fn replace(site: &Site, slab: usize, mesh: &Mesh, opening: &Region, placed: &mut Placed) {
    let hole = mesh.axes.region(opening).bounds();
    let lost = mesh.layer.provided() * cm(hole.size().y) * mesh.layer.rebar.steel().fyd();
    let beside = |side: usize, rebar: Rebar, count: usize| -> Vec<Vec<Strand>> {
        let reach = site.anchorage(rebar, 1.0) + hole.size().y / 2.0;
        let first = site.floor.materials.slab_cover.value + cm(1.5);
        let offsets = (0..count).map(|row| (first + PITCH * row as f64).cm());
        let rows = offsets.map(|offset| [hole.min.y - offset, hole.max.y + offset][side]);
        rows.filter_map(|y| Some(vec![alongside(mesh, y, [hole.min.x, hole.max.x], reach)?])).collect()
    };
    let bars = site.trimming_bars(slab);
    let sides: Vec<usize> = (0..2).filter(|&side| beside(side, bars[0], COUNTS[0]).len() == COUNTS[0]).collect();
    let count =
        |rebar: Rebar| (lost / (rebar.area() * rebar.steel().fyd()) / sides.len().max(1) as f64).ceil() as usize;
    let rebar = bars.iter().copied().find(|&rebar| count(rebar) <= COUNTS[1]).unwrap_or(bars[bars.len() - 1]);
    let mut laid = 0;
    for &side in &sides {
        let rows = beside(side, rebar, count(rebar).max(COUNTS[0]));
        laid += rows.len();
        let blank = site.run(slab, Face::Bottom, Role::Trimming, phrase!("place.opening"), Some(PITCH));
        mesh.layout(site, rebar, 1.0).place(site, &rows, &blank, placed);
    }
    if laid as f64 * rebar.area() * rebar.steel().fyd() < lost {
        let name = &site.floor.slabs[slab].name;
        placed.diagnostics.push(warning!("opening-not-trimmed", slab = name).about(name).at(opening.centroid()));
    }
}

/// A bar at `y` that passes the whole of `hole` by `reach`, or ends in a support as the mesh does.
fn alongside(mesh: &Mesh, y: f64, hole: Span, reach: f64) -> Option<Strand> {
    const NEARLY_THERE: f64 = 20.0;
    let inside = shared_length(hole, &spans_at(&mesh.clear, y));
    let passes = |strand: &Strand| shared_length(hole, &[strand.span]) >= inside - 2.0 * PITCH.cm();
    let whole = mesh.strands(y).into_iter().find(passes).filter(|_| inside > (hole[1] - hole[0]) / 2.0)?;
    let wanted = [hole[0] - reach, hole[1] + reach];
    let mut strand = Strand { span: common(wanted, whole.span)?, legs: [Length::ZERO; 2], ..whole };
    for end in 0..2 {
        if (strand.span[end] - whole.span[end]).abs() < NEARLY_THERE {
            (strand.span[end], strand.legs[end]) = (whole.span[end], whole.legs[end]);
        }
    }
    Some(strand)
}

/// Across the crack that runs out of each re-entrant corner of the panel.
fn diagonals(site: &Site, slab: usize, placed: &mut Placed) {
    const SHARP: f64 = 0.7;
    let (edges, rebar) = (&site.panels[slab].edges, site.trimming_bars(slab)[0]);
    for (before, after) in edges.iter().zip(edges.iter().cycle().skip(1)) {
        let [from, to] = [before, after].map(|edge| edge.line.direction());
        if from.cross(to) > -SHARP {
            continue;
        }
        let axes = Axes { origin: after.line.start, heading: (from + to).unit() };
        let clear = axes.region(&site.floor.slabs[slab].clear);
        let half = (2.0 * site.anchorage(rebar, 1.0)).max(50.0);
        let wanted = [-half, half];
        let slice =
            site.concrete.slice(axes, Bounds::of([point(-half, 0.0), point(half, half)]), site.bottom_level(slab));
        let rows = (1..).map(|row| PITCH.cm() * f64::from(row)).take_while(|&y| y < half).filter_map(|y| {
            let room = slice.room_at(y).into_iter().find(|room| room[0] < 0.0 && 0.0 < room[1])?;
            let past_the_corner = shared_length([-PITCH.cm(), PITCH.cm()], &spans_at(&clear, y)) > 1.9 * PITCH.cm();
            Some(vec![Strand::within(y, wanted, room).filter(|_| past_the_corner)?])
        });
        let blank = site.run(slab, Face::Bottom, Role::Trimming, phrase!("place.re-entrant"), Some(PITCH));
        let layout = Layout { axes, rebar, hooks: Hooks::Up, step: site.criteria.top_length_step, usage: 1.0 };
        layout.place(site, &rows.take(COUNTS[0] + 1).collect::<Vec<_>>(), &blank, placed);
    }
}
