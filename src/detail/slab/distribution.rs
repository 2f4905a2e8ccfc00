//! The bars that top steel is tied to, where no other top steel crosses it.

use super::concrete::{Axes, Span};
use super::layout::{Layout, spread};
use super::merge::Piece;
use super::top::Bed;
use super::{Placed, Site};
use crate::design::BandKind;
use crate::detail::bending::Hooks;
use crate::detail::{Face, Role};
use crate::geometry::point;
use crate::nbr::{self, Rebar};
use crate::units::*;
use crate::wording::phrase;

/// Top bars are left without these over a width of less than this many cm.
const SHORTEST: f64 = 45.0;
/// How far, in cm, they run in among the crossing bars that take over from them.
const OVERLAP: f64 = 10.0;
/// Their lengths matter little, so they are coarsely rounded to share marks.
const LENGTH_STEP: u32 = 25;

/// `reaching` lists the pieces in each slab.
pub fn lay(site: &Site, piece: &Piece, reaching: &[Vec<&Piece>], placed: &mut Placed) {
    let (rebar, spacing) = arrangement(site, piece);
    let xs: Vec<f64> = between_supports(piece).into_iter().flat_map(|range| spread(range, spacing.cm())).collect();
    let crossing: Vec<&Piece> = piece.slabs().into_iter().flat_map(|slab| &reaching[slab]).copied().collect();
    let taken = |side: usize| xs.iter().map(|&x| taken_over(piece, &crossing, x, side)).reduce(f64::min).unwrap_or(0.0);
    let bare = [piece.across[0] + taken(0), piece.across[1] - taken(1)];
    if bare[1] - bare[0] < SHORTEST {
        return;
    }
    let axes = Axes { origin: piece.axes.origin, heading: piece.axes.heading.left() };
    let bed = Bed::new(site, piece, axes);
    let rows: Vec<_> = xs.iter().map(|&x| bed.strands(-x, bare, SHORTEST)).collect();
    let blank =
        site.run(piece.lead.slab, Face::Other, Role::Distribution, phrase!("place.distribution"), Some(spacing));
    Layout { axes, rebar, hooks: Hooks::Down, step: LENGTH_STEP, usage: 0.0 }.place(site, &rows, &blank, placed);
}

/// A fifth of the main steel; in a cantilever, also a one-way slab's least secondary steel.
fn arrangement(site: &Site, piece: &Piece) -> (Rebar, Length) {
    let (criteria, layer) = (site.criteria, piece.lead.layer);
    let mut least = nbr::CROSS_STEEL_SHARE * layer.needed;
    if piece.bands().any(|band| band.kind == BandKind::Cantilever) {
        least = least.max(nbr::LEAST_SECONDARY_STEEL);
    }
    let step = cm(criteria.spacing_step);
    let spaced =
        |rebar: Rebar| (rebar, (rebar.area() / least).min(cm(criteria.secondary_spacing)).round_down(step).max(step));
    let thicker =
        site.design.diameters.iter().copied().filter(|&bar| criteria.distribution_diameter < bar && bar <= layer.rebar);
    let options: Vec<_> = std::iter::once(criteria.distribution_diameter).chain(thicker).map(spaced).collect();
    let roomy = options.iter().find(|(_, spacing)| *spacing >= cm(criteria.least_spacing));
    *roomy.unwrap_or(&options[options.len() - 1])
}

/// The stretches of the piece's bars that lie over slab.
fn between_supports(piece: &Piece) -> Vec<Span> {
    const WORTH_A_BAR: f64 = 10.0;
    let (mut ranges, mut from) = (Vec::new(), piece.ends[0].x);
    for &(x, band) in &piece.roots {
        let Some(support) = &band.support else { continue };
        let mut faces = [support.to_far_face.cm(), support.to_near_face.cm()];
        if band.heading().dot(piece.axes.heading) < 0.0 {
            faces.reverse();
        }
        ranges.push([from, x - faces[0]]);
        from = from.max(x + faces[1]);
    }
    ranges.push([from, piece.ends[1].x]);
    ranges.retain(|range| range[1] - range[0] > WORTH_A_BAR);
    ranges
}

/// How far in from one `side` of the piece, at `x`, the bars of a crossing piece lie.
fn taken_over(piece: &Piece, others: &[&Piece], x: f64, side: usize) -> f64 {
    const INSIDE: f64 = 15.0;
    let inwards = piece.axes.heading.left() * [1.0, -1.0][side];
    let start = piece.axes.world(point(x, piece.across[side])) + inwards * INSIDE;
    let reach = |other: &&Piece| {
        let (at, cosine) = (other.axes.local(start), other.axes.heading.dot(inwards));
        let inside = cosine.abs() > 0.9 && other.bounds().grown(1.0).contains(at);
        inside.then(|| (other.ends[usize::from(cosine > 0.0)].x - at.x) / cosine + INSIDE - OVERLAP)
    };
    others.iter().filter_map(reach).fold(0.0, f64::max)
}
