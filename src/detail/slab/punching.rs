//! The links round a column that a slab rests on, and the bottom bars that pass through it.

use super::bottom::Mesh;
use super::concrete::common;
use super::layout::Strand;
use super::{Placed, Site};
use crate::design::{Links, Punching};
use crate::detail::{Bar, Face, Leg, Role, Run, Shape};
use crate::geometry::{Point, Segment};
use crate::nbr;
use crate::units::*;
use crate::wording::phrase;

/// Between the bars through a column.
const PITCH: Length = cm(5.0);

pub fn lay(site: &Site, slab: usize, meshes: &[Mesh; 2], punching: &Punching, placed: &mut Placed) {
    meshes.iter().for_each(|mesh| through_column(site, slab, mesh, punching, placed));
    let links = punching.links.as_ref().map(|links| (links.rebar, run_of_links(site, slab, punching, links)));
    placed.runs.extend(links.filter(|(_, run)| !run.bars.is_empty()));
}

/// Anchored past the last contour, or hooked where the slab ends sooner.
fn through_column(site: &Site, slab: usize, mesh: &Mesh, punching: &Punching, placed: &mut Placed) {
    let (column, (rebar, count)) = (&site.floor.columns[punching.column], punching.against_collapse);
    let (bounds, reach) =
        (mesh.axes.region(&column.outline).bounds(), punching.reach.cm() + site.anchorage(rebar, 1.0));
    let (wanted, level) = ([bounds.min.x - reach, bounds.max.x + reach], site.bottom_level(slab));
    let slice = site.concrete.slice(mesh.axes, bounds.grown(reach), level);
    let hook = nbr::hook_leg(rebar).round_up(cm(1.0)).min(site.between_covers(site.floor.slabs[slab].thickness));
    let row = |row: usize| {
        let y = bounds.centre().y + PITCH.cm() * (row as f64 - (count - 1) as f64 / 2.0);
        let room = slice.room_at(y).into_iter().find(|&room| common(room, [bounds.min.x, bounds.max.x]).is_some())?;
        let strand = Strand::within(y, wanted, room)?;
        let legs = [0, 1].map(|end| if (strand.span[end] - wanted[end]).abs() > 1.0 { hook } else { Length::ZERO });
        Some(vec![Strand { legs, ..strand }])
    };
    let blank =
        site.run(slab, Face::Bottom, Role::Trimming, phrase!("place.collapse", column = &column.name), Some(PITCH));
    mesh.layout(site, rebar, 1.0).place(site, &(0..count).filter_map(row).collect::<Vec<_>>(), &blank, placed);
}

fn run_of_links(site: &Site, slab: usize, punching: &Punching, links: &Links) -> Run {
    let (column, pin) = (&site.floor.columns[punching.column], nbr::stirrup_pin(links.rebar));
    let tail = (nbr::stirrup_tail(links.rebar) + pin / 2.0 + links.rebar.diameter()).round_up(cm(1.0));
    let legs = [(tail, 135.0), (site.between_covers(site.floor.slabs[slab].thickness), 135.0), (tail, 0.0)];
    let shape = Shape { legs: legs.map(|(length, turn)| Leg { length, turn }).into(), main: 1, pin, rolled: None };
    let cut_length = shape.cut_length(links.rebar, site.criteria.bend_deduction);
    // Upright, so it takes no more of the plan than its own thickness.
    let half = site.panels[slab].directions[0] * (links.rebar.diameter().cm() / 2.0);
    let bar = |&at: &Point| Bar { shape: shape.clone(), cut_length, line: Segment::new(at - half, at + half) };
    let place = phrase!(
        "place.links",
        column = &column.name,
        rings = links.rings.len(),
        first = links.first.cm(),
        between = links.between.cm()
    );
    Run {
        bars: links.rings.iter().flatten().map(bar).collect(),
        ..site.run(slab, Face::Other, Role::Stirrup, place, None)
    }
}
