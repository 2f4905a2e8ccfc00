//! Finds the shift that lays one floor's drawing over the one below.

use std::collections::{BTreeMap, BTreeSet};

use crate::geometry::{Bounds, Index, Point, point};
use crate::model::{BeamPiece, Column, Floor};

/// In cm: points this close are the same.
const SAME: f64 = 1.0;
/// How many of the upper columns are tried against every lower one, and how many of the likeliest shifts are judged.
const SAMPLED: usize = 16;
const JUDGED: usize = 24;

pub struct Alignment {
    /// To add to the upper drawing's coordinates, for the lower one's.
    pub shift: Point,
    /// Another shift that the drawings fit as well, where the names do not settle it or go against the shapes.
    pub rival: Option<Point>,
}

/// How well a shift fits. The better has the greater fields, in this order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// Columns that stand on one of their own name, where at least half do.
    named: usize,
    standing: usize,
    /// Faces and axes that coincide.
    lined_up: usize,
    centred: usize,
    is_unshifted: bool,
}

/// A column, by the least, the middle and the greatest of its x and of its y: any of them may stay as it shrinks.
struct Marked<'a> {
    column: &'a Column,
    centroid: Point,
    lines: [[f64; 3]; 2],
}

impl<'a> Marked<'a> {
    fn new(column: &'a Column) -> Self {
        let (Bounds { min, max }, centroid) = (column.outline.bounds(), column.outline.centroid());
        Self { column, centroid, lines: [[min.x, centroid.x, max.x], [min.y, centroid.y, max.y]] }
    }

    /// Along x and along y, what brings each of its lines onto the lower column's.
    fn gaps_to(&self, lower: &Self) -> [[f64; 3]; 2] {
        [0, 1].map(|axis| [0, 1, 2].map(|line| lower.lines[axis][line] - self.lines[axis][line]))
    }
}

pub fn align(upper: &Floor, lower: &Floor) -> Alignment {
    let above: Vec<Marked> = upper.holding_columns().map(|(_, column)| Marked::new(column)).collect();
    let below: Vec<Marked> = lower.columns.iter().map(Marked::new).collect();
    let by_name: BTreeMap<&str, &Marked> = below.iter().map(|lower| (lower.column.name.as_str(), lower)).collect();
    let named = above.iter().filter_map(|upper| Some(upper.gaps_to(by_name.get(upper.column.name.as_str())?)));
    let sampled = above.iter().step_by(above.len().div_ceil(SAMPLED).max(1));
    let any = sampled.flat_map(|upper| below.iter().map(|lower| upper.gaps_to(lower)));
    let candidates = [vec![Point::default()], likeliest(named), likeliest(any)].concat();

    let columns = Index::new(below.iter().map(|lower| (lower.column.outline.bounds(), lower)));
    let beams = Index::new(pieces(lower).map(|piece| (piece.axis.bounds().grown(piece.width.cm()), piece)));
    let fits: Vec<(Fit, Point)> =
        candidates.into_iter().map(|shift| (fit(upper, &above, shift, &columns, &beams), shift)).collect();
    let (best, shift) = fits.iter().copied().fold(fits[0], |best, next| if next.0 > best.0 { next } else { best });
    let is_rival = |&&(other, at): &&(Fit, Point)| {
        /// In cm: a shift this near differs only in which faces line up.
        const NEAR: f64 = 50.0;
        let fits_as_well = (other.standing, other.lined_up) >= (best.standing, best.lined_up);
        let is_open = best.named == 0 && !best.is_unshifted;
        at.distance(shift) > NEAR && fits_as_well && (is_open || other.is_unshifted || other.standing > best.standing)
    };
    Alignment { shift, rival: fits.iter().find(is_rival).map(|&(_, at)| at) }
}

fn pieces(floor: &Floor) -> impl Iterator<Item = &BeamPiece> {
    floor.beams.iter().flat_map(|beam| &beam.pieces)
}

/// The shifts that most pairs of columns agree on.
fn likeliest(pairs: impl Iterator<Item = [[f64; 3]; 2]>) -> Vec<Point> {
    let mut votes: BTreeMap<[i64; 2], (usize, Point)> = BTreeMap::new();
    for [xs, ys] in pairs {
        let mut voted = BTreeSet::new();
        for shift in xs.into_iter().flat_map(|x| ys.map(|y| point(x, y))) {
            let cell = [shift.x, shift.y].map(|value| (value / SAME).round() as i64);
            votes.entry(cell).or_insert((0, shift)).0 += usize::from(voted.insert(cell));
        }
    }
    let mut votes: Vec<(usize, Point)> = votes.into_values().collect();
    votes.sort_by_key(|&(count, _)| std::cmp::Reverse(count));
    votes.into_iter().take(JUDGED).map(|(_, shift)| shift).collect()
}

fn fit(upper: &Floor, above: &[Marked], shift: Point, columns: &Index<&Marked>, beams: &Index<&BeamPiece>) -> Fit {
    let mut fit = Fit { named: 0, standing: 0, lined_up: 0, centred: 0, is_unshifted: shift.length() < SAME };
    for upper in above {
        let Bounds { min, max } = upper.column.outline.bounds();
        let is_under = |lower: &&&Marked| {
            lower.column.outline.contains(upper.centroid + shift)
                || upper.column.outline.contains(lower.centroid - shift)
        };
        let Some(lower) = columns.near(Bounds { min: min + shift, max: max + shift }).find(is_under) else { continue };
        fit.standing += 1;
        fit.named += usize::from(lower.column.name == upper.column.name);
        for (gaps, shift) in upper.gaps_to(lower).into_iter().zip([shift.x, shift.y]) {
            let kept = gaps.map(|gap| usize::from((gap - shift).abs() < SAME));
            fit.lined_up += kept.iter().sum::<usize>();
            fit.centred += kept[1];
        }
    }
    fit.lined_up += pieces(upper).map(|piece| lined_up(piece, shift, beams)).sum::<usize>();
    if 2 * fit.named < above.len().max(3) {
        fit.named = 0;
    }
    fit
}

/// How many of a beam's axis and faces lie over those of a beam below, for every few metres of it.
fn lined_up(piece: &BeamPiece, shift: Point, beams: &Index<&BeamPiece>) -> usize {
    /// In cm: about a span.
    const STRETCH: f64 = 300.0;
    let middle = piece.axis.middle() + shift;
    let kept = |lower: &&BeamPiece| {
        let (off, narrower) = (lower.axis.distance(middle), (lower.width - piece.width).cm() / 2.0);
        [off, off - narrower, off + narrower].iter().filter(|gap| gap.abs() < SAME).count()
    };
    beams.near(Bounds::of([middle])).map(kept).max().unwrap_or(0) * (piece.axis.length() / STRETCH).ceil() as usize
}
