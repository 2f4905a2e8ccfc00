//! The bars of a piece of top steel: their legs, their anchorage in a support, staggering, and those an opening cuts.

use super::concrete::{Axes, Slice, Span, shared_length, spans_at};
use super::layout::{Layout, Strand, spread};
use super::merge::Piece;
use super::{Placed, Site};
use crate::check::{Check, term};
use crate::design::{Band, BandEnd, BandKind};
use crate::detail::bending::Hooks;
use crate::detail::{Face, Role, Run};
use crate::geometry::{Bounds, Point, Region, point};
use crate::nbr::{self, BarEnd, Bond};
use crate::units::*;
use crate::wording::{Phrase, phrase};

/// A top bar with less than this many cm over its slabs does nothing.
const USEFUL: f64 = 15.0;

/// The concrete that a piece lies in.
pub struct Bed<'a> {
    pub slice: Slice<'a>,
    /// Its slabs, in its axes.
    pub slabs: Vec<Region>,
}

impl<'a> Bed<'a> {
    pub fn new(site: &'a Site, piece: &Piece, axes: Axes) -> Self {
        let corners = piece.bounds().corners().map(|corner| axes.local(piece.axes.world(corner)));
        let level = piece.lead.level - site.floor.materials.slab_top_cover.value;
        let (mut slice, slabs) = (site.concrete.slice(axes, Bounds::of(corners), level), piece.slabs());
        slice.keep_slabs(|slab| site.design.steel[slab].is_some() || slabs.contains(&slab));
        Self { slice, slabs: slabs.into_iter().map(|slab| axes.region(&site.floor.slabs[slab].clear)).collect() }
    }

    /// The parts of a straight bar at `y` over `wanted` that have cover and at least `useful` cm over the slabs.
    pub fn strands(&self, y: f64, wanted: Span, useful: f64) -> Vec<Strand> {
        let inside: Vec<Span> = self.slabs.iter().flat_map(|slab| spans_at(slab, y)).collect();
        let strands = self.slice.room_at(y).into_iter().filter_map(|room| Strand::within(y, wanted, room));
        strands.filter(|strand| shared_length(strand.span, &inside) >= useful).collect()
    }
}

pub fn lay(site: &Site, piece: &Piece, placed: &mut Placed) {
    let (bed, layer) = (Bed::new(site, piece, piece.axes), piece.lead.layer);
    let ys: Vec<f64> = spread(piece.across, layer.spacing.cm()).collect();
    let mut rows: Vec<Vec<Strand>> = ys.iter().map(|&y| strands(&bed, piece, y)).collect();
    let (mut extra, are_replaced) = replacements(site, &bed, piece, &ys, &rows);
    for side in 0..2 {
        let check = bend(site, &bed, piece, side, &mut rows.iter_mut().chain(&mut extra).flatten().collect::<Vec<_>>());
        // Bars that an opening stops are not counted on, once others stand in for them.
        let Some(check) = check.filter(|_| piece.ends[side].held.is_some() || !are_replaced) else { continue };
        match placed.checks.iter_mut().find(|known| (&known.element, &known.name) == (&check.element, &check.name)) {
            Some(known) => *known = known.clone().worse(check),
            None => placed.checks.push(check),
        }
    }
    drop_odd_ends(site, piece, &mut rows);
    let (rebar, step) = (layer.rebar, site.criteria.top_length_step);
    let layout = Layout { axes: piece.axes, rebar, hooks: Hooks::Down, step, usage: layer.usage() };
    let blank = site.run(piece.lead.slab, Face::Top, role(piece.lead.kind), place(site, piece), Some(layer.spacing));
    match stagger(site, piece) {
        Some(saved) => {
            let blank = Run { spacing: Some(2.0 * layer.spacing), ..blank.clone() };
            (0..2).for_each(|side| layout.place(site, &alternate(piece, &rows, side, saved), &blank, placed));
        }
        None => layout.place(site, &rows, &blank, placed),
    }
    layout.place(site, &extra, &Run { role: Role::Trimming, place: phrase!("place.opening"), ..blank }, placed);
}

/// A part that an opening cuts off from every support is dropped.
fn strands(bed: &Bed, piece: &Piece, y: f64) -> Vec<Strand> {
    let mut strands = bed.strands(y, piece.along(), USEFUL);
    strands.retain(|strand| {
        piece
            .roots
            .iter()
            .any(|&(x, band)| band.support.is_none() || (strand.span[0] - USEFUL..strand.span[1] + USEFUL).contains(&x))
    });
    strands
}

/// In a square or sharp corner the moment is nil, so a last bar that the concrete's edge cuts short is not worth a mark.
fn drop_odd_ends(site: &Site, piece: &Piece, rows: &mut [Vec<Strand>]) {
    const MANY: usize = 10;
    const IN_THE_CORNER: f64 = 45.0;
    let [(root, band)] = piece.roots[..] else { return };
    if !matches!(band.kind, BandKind::Edge | BandKind::Continuity) || rows.len() < MANY {
        return;
    }
    let has_corner = |slab: usize, at: Point| {
        let edges = &site.panels[slab].edges;
        edges.iter().zip(edges.iter().cycle().skip(1)).any(|(before, after)| {
            let held = before.support.is_some() && after.support.is_some();
            let [from, to] = [before, after].map(|edge| edge.line.direction());
            held && from.cross(to) > 0.3 && from.dot(to) < 0.1 && after.line.start.distance(at) < IN_THE_CORNER
        })
    };
    let length = |row: &[Strand]| row.iter().map(Strand::length).sum::<f64>();
    for (side, [last, next, third]) in [[0, 1, 2], [1, 2, 3].map(|back| rows.len() - back)].into_iter().enumerate() {
        let (end, whole) = (piece.axes.world(point(root, piece.across[side])), length(&rows[third]) - 1.0);
        let odd = length(&rows[next]) > whole && length(&rows[last]) < whole - 1.0;
        if odd && piece.slabs().into_iter().all(|slab| has_corner(slab, end)) {
            rows[last].clear();
        }
    }
}

/// Bends one end of every strand: down into a support where it must be anchored there, else down to the bottom cover.
fn bend(site: &Site, bed: &Bed, piece: &Piece, side: usize, strands: &mut [&mut Strand]) -> Option<Check> {
    let (end, rebar, level) = (piece.ends[side], piece.lead.layer.rebar, piece.lead.level);
    let soffits = piece.slabs().into_iter().map(|slab| site.floor.slabs[slab].level - site.floor.slabs[slab].thickness);
    let slab_depth = level - soffits.reduce(Length::max).unwrap_or(level);
    let band = end.held.unwrap_or(piece.roots[side * (piece.roots.len() - 1)].1);
    let width = band.support.as_ref().map_or(0.0, |support| (support.to_near_face + support.to_far_face).cm());
    let developed = width + site.anchorage(rebar, 1.0);

    let mut support_depth: Option<Length> = None;
    let mut anchored = Vec::new();
    for (index, strand) in strands.iter_mut().enumerate() {
        let tip = strand.span[side];
        let part = bed.slice.part_at(point(tip, strand.y));
        let depth = part.and_then(|part| part.soffit).map_or(slab_depth, |soffit| level - soffit);
        let stopped = (tip - end.x).abs() > 1.0 && piece.roots.iter().any(|&(x, _)| (tip - x).abs() < developed);
        if part.is_some_and(|part| part.is_support()) && (stopped || end.held.is_some()) {
            support_depth = Some(support_depth.map_or(depth, |known| known.min(depth)));
            strand.room[side] = tip;
            anchored.push(index);
        }
        // Fillers leave no room for a leg.
        let on_fillers = piece.slabs().into_iter().zip(&bed.slabs).any(|(slab, region)| {
            site.floor.slabs[slab].ribs().is_some() && region.distance(point(tip, strand.y)) < 1.0
        });
        let leg = if on_fillers { Length::ZERO } else { site.between_covers(depth.min(slab_depth)) };
        strand.legs[side] = if leg >= nbr::hook_pin(rebar) / 2.0 + rebar.diameter() { leg } else { Length::ZERO };
    }
    let depth = support_depth?;
    let ([leg, tail], check) = anchor(site, piece, band, cm(width), depth.max(slab_depth), depth > slab_depth);
    anchored.into_iter().for_each(|index| (strands[index].legs[side], strands[index].tails[side]) = (leg, tail));
    check
}

/// The leg that anchors a bar in a support of this `width` and `depth`, counted along the bar from the face. Where the
/// slab hangs on that anchorage it is checked, and a leg that is too short gets a tail that returns under the bar.
fn anchor(
    site: &Site,
    piece: &Piece,
    band: &Band,
    width: Length,
    depth: Length,
    drops: bool,
) -> ([Length; 2], Option<Check>) {
    let (materials, layer) = (&site.floor.materials, piece.lead.layer);
    let covers =
        materials.slab_top_cover.value + if drops { materials.beam_cover.value } else { materials.slab_cover.value };
    let (embedded, room) = (
        (width - materials.beam_cover.value).max(Length::ZERO),
        (depth - covers).round_down(cm(1.0)).max(Length::ZERO),
    );
    let usage = (band.layer.needed / layer.provided()).min(1.0);
    let bond = |depth: Length| Bond::of_level_bar(depth - materials.slab_top_cover.value, depth);
    let needed = |depth| nbr::needed_anchorage(layer.rebar, materials.concrete(), bond(depth), BarEnd::Straight, usage);
    let leg = (needed(depth) - embedded).max(nbr::hook_leg(layer.rebar)).round_up(cm(5.0)).min(room);
    let (works, loops) =
        (band.kind >= BandKind::Clamp, leg >= nbr::hook_pin(layer.rebar) + 2.0 * layer.rebar.diameter());
    let lacking = needed(depth) - embedded - leg;
    let tail = match works && loops && lacking > Length::ZERO {
        true => lacking.max(nbr::hook_leg(layer.rebar)).round_up(cm(5.0)),
        false => Length::ZERO,
    };
    let check = band.support.as_ref().filter(|_| works).map(|support| {
        let name = phrase!("check.slab.top-anchorage", support = &support.name);
        let mut check = Check::of(&site.floor.slabs[band.slab].name, "9.4.2.5", name, "cm")
            .at(band.line.middle())
            .formula("lb,nec = max(lb As,calc/As,ef, 0.3 lb, 10 φ, 10 cm) ≤ max(t − c, 0) + lv")
            .terms([term("lb", nbr::basic_anchorage(layer.rebar, materials.concrete(), bond(depth)).cm(), "cm")])
            .terms([term("φ", layer.rebar.diameter_mm(), "mm"), term("As,calc/As,ef", usage, "")])
            .terms([
                term("t", width.cm(), "cm"),
                term("c", materials.beam_cover.value.cm(), "cm"),
                term("lv", (leg + tail).cm(), "cm"),
            ])
            .holding(needed(depth).cm(), (embedded + leg + tail).cm());
        let passes = |&deeper: &Length| needed(deeper) <= embedded + (deeper - covers).round_down(cm(1.0));
        let deeper = (1..=60).map(|step| cm(5.0 * f64::from(step))).filter(|&deeper| deeper > depth).find(passes);
        check.remedy =
            deeper.filter(|_| !check.ok()).map(|deeper| phrase!("remedy.slab.support-depth", h = deeper.cm()));
        check
    });
    ([leg, tail], check)
}

/// For each working bar that an opening cuts short, one more between the whole ones beside it. Empty rows part them.
/// Also says whether there were such bars, and room for all.
fn replacements(site: &Site, bed: &Bed, piece: &Piece, ys: &[f64], rows: &[Vec<Strand>]) -> (Vec<Vec<Strand>>, bool) {
    const STILL_WORKS: f64 = 0.8;
    let openings: Vec<Region> = piece
        .slabs()
        .into_iter()
        .flat_map(|slab| &site.floor.slabs[slab].openings)
        .map(|opening| piece.axes.region(opening))
        .collect();
    if openings.is_empty() || piece.bands().all(|band| band.kind < BandKind::Clamp) {
        return (Vec::new(), false);
    }
    let (along, [first, last]) = (piece.along(), [piece.roots[0].0, piece.roots[piece.roots.len() - 1].0]);
    let working = [first + STILL_WORKS * (along[0] - first), last + STILL_WORKS * (along[1] - last)];
    let is_cut =
        |&row: &usize| openings.iter().any(|opening| shared_length(working, &spans_at(opening, ys[row])) > 0.0);
    let cut: Vec<usize> = (0..rows.len()).filter(is_cut).collect();
    let mut gaps: Vec<usize> = Vec::new();
    for group in cut.chunk_by(|one, next| one + 1 == *next) {
        // The gap `n` lies between the rows `n` and `n + 1`.
        let mut free: Vec<usize> =
            (0..rows.len() - 1).filter(|gap| !is_cut(gap) && !is_cut(&(gap + 1)) && !gaps.contains(gap)).collect();
        free.sort_by_key(|gap| (2 * gap + 1).abs_diff(group[0] + group[group.len() - 1]));
        gaps.extend(free.into_iter().take(group.len()));
    }
    let row =
        |gap: usize| if gaps.contains(&gap) { strands(bed, piece, (ys[gap] + ys[gap + 1]) / 2.0) } else { Vec::new() };
    ((0..rows.len() - 1).map(row).collect(), !cut.is_empty() && gaps.len() == cut.len())
}

/// How much shorter, in cm, every bar can be when they are laid alternately to each side.
fn stagger(site: &Site, piece: &Piece) -> Option<f64> {
    let [(_, band)] = piece.roots[..] else { return None };
    let spare = |end: BandEnd| if let BandEnd::Reach { full, short } = end { full - short } else { 0.0 };
    let saved = spare(band.ends[0]).min(spare(band.ends[1]));
    let worthwhile = saved >= f64::from(site.criteria.top_length_step);
    (site.criteria.stagger && band.kind == BandKind::Continuity && worthwhile).then_some(saved)
}

/// Every other row, shortened on one `side`.
fn alternate(piece: &Piece, rows: &[Vec<Strand>], side: usize, saved: f64) -> Vec<Vec<Strand>> {
    let shortened = |mut strand: Strand| {
        let [low, high] = piece.along();
        strand.span[side] = [strand.span[0].max(low + saved), strand.span[1].min(high - saved)][side];
        strand
    };
    rows.iter().skip(side).step_by(2).map(|row| row.iter().copied().map(shortened).collect()).collect()
}

fn role(kind: BandKind) -> Role {
    match kind {
        BandKind::Edge | BandKind::Clamp => Role::Edge,
        BandKind::Corner => Role::Corner,
        BandKind::Continuity => Role::Continuity,
        BandKind::Cantilever => Role::Cantilever,
    }
}

fn place(site: &Site, piece: &Piece) -> Phrase {
    let mut supports: Vec<&String> = piece.bands().filter_map(|band| Some(&band.support.as_ref()?.name)).collect();
    supports.sort();
    supports.dedup();
    let others = piece.slabs().into_iter().filter(|&slab| slab != piece.lead.slab);
    let others: Vec<&String> = others.map(|slab| &site.floor.slabs[slab].name).collect();
    if supports.is_empty() {
        phrase!("place.local")
    } else if piece.lead.kind == BandKind::Corner {
        phrase!("place.corner", supports = supports)
    } else if others.is_empty() {
        phrase!("place.over", supports = supports)
    } else {
        phrase!("place.between", supports = supports, others = others)
    }
}
