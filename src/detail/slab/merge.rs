//! Parallel bands of top bars that overlap become one: across a narrow slab, and where a corner needs more.

use super::Site;
use super::concrete::{Axes, Span, common};
use crate::design::{Band, BandEnd, BandKind, Layer};
use crate::geometry::{Index, point};
use crate::nbr::{self, STOCK_LENGTH};
use crate::units::*;

/// Bands whose ends are less than this many cm apart may be joined.
const GAP: f64 = 40.0;
/// A piece narrower than this many cm goes to a neighbour that can do its work.
const SLIVER: f64 = 35.0;
/// One bar is worth this much more steel than the two that it replaces.
const ONE_BAR: f64 = 1.15;
/// Places within this many cm are the same.
const SAME: f64 = 2.0;
/// Bands within this sine of each other may share bars.
const PARALLEL: f64 = 0.01;

/// A rectangle of like top bars. They run along x.
#[derive(Clone)]
pub struct Piece<'a> {
    pub axes: Axes,
    pub across: Span,
    pub ends: [End<'a>; 2],
    /// Every band that it serves, with the x of its line; in rising order.
    pub roots: Vec<(f64, &'a Band)>,
    /// The band whose bars it is made of.
    pub lead: &'a Band,
}

#[derive(Clone, Copy)]
pub struct End<'a> {
    pub x: f64,
    /// The band in whose support it turns down.
    pub held: Option<&'a Band>,
}

pub fn pieces<'a>(site: &Site<'a>) -> Vec<Piece<'a>> {
    groups(&site.design.bands).iter().flat_map(|group| resolve(site, group)).collect()
}

/// Bands that may share bars, directly or through others.
fn groups(bands: &[Band]) -> Vec<Vec<&Band>> {
    let bounds: Vec<_> = bands.iter().map(|band| band.outline().bounds()).collect();
    let index = Index::new(bounds.iter().copied().zip(0..));
    let mut seen = vec![false; bands.len()];
    let mut groups = Vec::new();
    for first in 0..bands.len() {
        let mut group = if std::mem::replace(&mut seen[first], true) { continue } else { vec![first] };
        let mut next = 0;
        while let Some(&member) = group.get(next) {
            for &other in index.near(bounds[member].grown(GAP)) {
                if !seen[other] && related(&bands[member], &bands[other]) {
                    seen[other] = true;
                    group.push(other);
                }
            }
            next += 1;
        }
        group.sort_unstable();
        groups.push(group.into_iter().map(|member| &bands[member]).collect());
    }
    groups
}

fn related(one: &Band, other: &Band) -> bool {
    if one.heading().cross(other.heading()).abs() > PARALLEL || (one.level - other.level).abs() > mm(5.0) {
        return false;
    }
    let [first, second] = [one, other].map(|band| Piece::of(band, axes_of(one)));
    let shared = first.across[1].min(second.across[1]) - first.across[0].max(second.across[0]);
    let in_line = one.slab == other.slab && (first.roots[0].0 - second.roots[0].0).abs() < SAME;
    first.gap_to(&second) < GAP && shared > if in_line { -SAME } else { SLIVER }
}

fn axes_of(band: &Band) -> Axes {
    Axes { origin: band.line.middle(), heading: band.heading() }
}

/// Cuts the group into strips wherever a band starts or ends, joins the bands in each, and then the strips.
fn resolve<'a>(site: &Site, group: &[&'a Band]) -> Vec<Piece<'a>> {
    let longest = group
        .iter()
        .fold(group[0], |best, &band| if band.line.length() > best.line.length() + SAME { band } else { best });
    let mut whole: Vec<Piece> = group.iter().map(|band| Piece::of(band, axes_of(longest))).collect();
    if whole.len() == 1 {
        return whole;
    }
    whole.sort_by(|one, other| one.roots[0].0.total_cmp(&other.roots[0].0));
    let mut cuts: Vec<f64> = whole.iter().flat_map(|piece| piece.across).collect();
    cuts.sort_by(f64::total_cmp);
    cuts.dedup_by(|next, last| *next - *last < SAME / 2.0);

    let mut pieces: Vec<Piece> = Vec::new();
    for strip in cuts.windows(2).map(|pair| [pair[0], pair[1]]) {
        let middle = (strip[0] + strip[1]) / 2.0;
        let mut joined: Vec<Piece> = Vec::new();
        for piece in whole.iter().filter(|piece| piece.across[0] < middle && middle < piece.across[1]) {
            let mut piece = Piece { across: strip, ..piece.clone() };
            while let Some((index, both)) =
                joined.iter().enumerate().rev().find_map(|(index, other)| Some((index, other.joined(site, &piece)?)))
            {
                joined.remove(index);
                piece = both;
            }
            joined.push(piece);
        }
        joined.into_iter().for_each(|piece| add(&mut pieces, piece));
    }
    // A sliver that is gone may have parted two pieces that are alike.
    without_slivers(pieces).into_iter().fold(Vec::new(), |mut pieces, piece| {
        add(&mut pieces, piece);
        pieces
    })
}

/// Widens a like piece beside it, where there is one.
fn add<'a>(pieces: &mut Vec<Piece<'a>>, piece: Piece<'a>) {
    match pieces.iter_mut().find(|other| other.touches(&piece) && other.is_like(&piece)) {
        Some(other) => other.blend(&piece),
        None => pieces.push(piece),
    }
}

fn without_slivers(mut pieces: Vec<Piece>) -> Vec<Piece> {
    let mut index = 0;
    while index < pieces.len() {
        let sliver = pieces[index].clone();
        let takes = |(other, piece): &(usize, &mut Piece)| {
            *other != index && piece.touches(&sliver) && piece.does_the_work_of(&sliver)
        };
        match pieces.iter_mut().enumerate().find(takes).filter(|_| sliver.across[1] - sliver.across[0] < SLIVER) {
            Some((_, piece)) => {
                piece.widen(&sliver);
                pieces.remove(index);
            }
            None => index += 1,
        }
    }
    pieces
}

/// Whether `layer`, laid where `band`'s own would be, is as strong and as close as that needs.
fn serves(layer: &Layer, band: &Band) -> bool {
    let own = &band.layer;
    let depth = own.depth - (layer.rebar.diameter() - own.rebar.diameter()).max(Length::ZERO) / 2.0;
    let strength =
        (layer.provided() / own.needed) * (layer.rebar.steel().fyd() / own.rebar.steel().fyd()) * (depth / own.depth);
    let alike = layer.rebar == own.rebar && layer.spacing <= own.spacing;
    alike || strength >= 1.0 && layer.spacing <= own.spacing.max(cm(20.0))
}

impl<'a> Piece<'a> {
    fn of(band: &'a Band, axes: Axes) -> Self {
        let [start, end] = [band.line.start, band.line.end].map(|at| axes.local(at));
        let root = (start.x + end.x) / 2.0;
        let reversed = band.heading().dot(axes.heading) < 0.0;
        let ends = [0, 1].map(|side| {
            let end = band.ends[side ^ usize::from(reversed)];
            End {
                x: root + [-1.0, 1.0][side] * end.distance(),
                held: matches!(end, BandEnd::InSupport(_)).then_some(band),
            }
        });
        Self { axes, across: [start.y.min(end.y), start.y.max(end.y)], ends, roots: vec![(root, band)], lead: band }
    }

    pub fn along(&self) -> Span {
        self.ends.map(|end| end.x)
    }

    pub fn bands(&self) -> impl Iterator<Item = &'a Band> + Clone + '_ {
        self.roots.iter().map(|&(_, band)| band)
    }

    /// The slabs that it lies in, in rising order.
    pub fn slabs(&self) -> Vec<usize> {
        let mut slabs: Vec<usize> =
            self.bands().flat_map(|band| std::iter::once(band.slab).chain(band.beyond)).collect();
        slabs.sort_unstable();
        slabs.dedup();
        slabs
    }

    pub fn bounds(&self) -> crate::geometry::Bounds {
        crate::geometry::Bounds::of([0, 1].map(|side| point(self.ends[side].x, self.across[side])))
    }

    /// Along the bars; negative where they overlap.
    fn gap_to(&self, other: &Self) -> f64 {
        self.ends[0].x.max(other.ends[0].x) - self.ends[1].x.min(other.ends[1].x)
    }

    /// Per unit of width.
    fn steel(&self) -> f64 {
        self.lead.layer.provided().cm2_m() * (self.ends[1].x - self.ends[0].x)
    }

    /// One piece for both, in the same strip, where that takes little more steel.
    fn joined(&self, site: &Site, other: &Self) -> Option<Self> {
        const LEGS: Length = metres(1.5);
        let mut roots: Vec<_> = self.roots.iter().chain(&other.roots).copied().collect();
        roots.sort_by(|one, other| one.0.total_cmp(&other.0));
        let outermost = [roots[0].0, roots[roots.len() - 1].0];
        let end = |side: usize| {
            let both = [self, other].map(|piece| (piece.ends[side], piece.roots[side * (piece.roots.len() - 1)].0));
            match both.iter().find(|(end, _)| end.held.is_some()) {
                // Nothing may lie beyond the support in which a band turns down.
                Some(&(end, root)) => ((root - outermost[side]).abs() < SAME).then_some(end),
                None => Some(both[usize::from((both[1].0.x > both[0].0.x) == (side == 1))].0),
            }
        };
        let mut joined = Self { ends: [end(0)?, end(1)?], roots, ..*self };
        let thinnest = joined.slabs().into_iter().map(|slab| site.floor.slabs[slab].thickness).reduce(Length::min)?;
        let able = [self.lead, other.lead].into_iter().filter(|lead| {
            let fits = lead.layer.rebar.diameter() <= nbr::greatest_slab_diameter(thinnest) + mm(1e-6);
            fits && joined.bands().all(|band| serves(&lead.layer, band))
        });
        let weight = |band: &Band| band.layer.provided().cm2_m();
        joined.lead =
            able.min_by(|one, other| weight(one).total_cmp(&weight(other)).then(other.kind.cmp(&one.kind)))?;
        let in_stock = cm(joined.ends[1].x - joined.ends[0].x) + LEGS <= STOCK_LENGTH;
        let coincide = outermost[1] - outermost[0] < SAME;
        // A patch that only meets another band is left apart: joining would cut that band into several runs.
        let meets = |piece: &&Self| {
            piece.bands().any(|band| band.kind == BandKind::Corner)
                && -self.gap_to(other) < (piece.ends[1].x - piece.ends[0].x) / 2.0
        };
        let apart = [self, other].iter().any(meets);
        let worthwhile = coincide || !apart && joined.steel() <= ONE_BAR * (self.steel() + other.steel());
        (self.gap_to(other) < GAP && in_stock && worthwhile).then_some(joined)
    }

    /// Whether they lie side by side.
    fn touches(&self, other: &Self) -> bool {
        let apart = (self.across[1] - other.across[0]).abs().min((other.across[1] - self.across[0]).abs());
        apart < SAME && common(self.along(), other.along()).is_some()
    }

    /// Whether the closer and longer bars of the two would waste little in the other.
    fn is_like(&self, other: &Self) -> bool {
        const NEARLY: f64 = 25.0;
        let [own, next] = [self, other].map(|piece| piece.lead.layer);
        let level = |side: usize| {
            let (own, next) = (self.ends[side], other.ends[side]);
            own.held.is_some() == next.held.is_some()
                && (own.x - next.x).abs() < if own.held.is_some() { SAME } else { NEARLY }
        };
        let spacings = own.spacing.max(next.spacing) / own.spacing.min(next.spacing);
        self.lead.slab == other.lead.slab && own.rebar == next.rebar && spacings < ONE_BAR && level(0) && level(1)
    }

    /// Edge bars carry no moment, so a few of them need not follow a column's faces.
    fn does_the_work_of(&self, other: &Self) -> bool {
        let as_long = self.ends[0].x < other.ends[0].x + SAME && self.ends[1].x > other.ends[1].x - SAME;
        let idle = [self, other].iter().all(|piece| piece.bands().all(|band| band.kind == BandKind::Edge));
        (as_long || idle) && other.bands().all(|band| serves(&self.lead.layer, band))
    }

    fn widen(&mut self, other: &Self) {
        self.across = [self.across[0].min(other.across[0]), self.across[1].max(other.across[1])];
        for &root in &other.roots {
            if !self.bands().any(|band| std::ptr::eq(band, root.1)) {
                self.roots.push(root);
            }
        }
        self.roots.sort_by(|one, other| one.0.total_cmp(&other.0));
    }

    fn blend(&mut self, other: &Self) {
        self.widen(other);
        self.ends[0].x = self.ends[0].x.min(other.ends[0].x);
        self.ends[1].x = self.ends[1].x.max(other.ends[1].x);
        let [own, next] = [self.lead, other.lead].map(|band| (-band.layer.spacing, band.kind));
        if next > own {
            self.lead = other.lead;
        }
    }
}
