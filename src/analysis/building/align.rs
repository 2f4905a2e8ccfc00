//! Finds the shift that lays one floor's drawing over the one below.

use std::collections::{BTreeMap, BTreeSet};

use crate::geometry::{Bounds, Index, Point, Segment, point};
use crate::model::{Column, Floor};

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
    /// Corners and beams' axes that coincide.
    lined_up: usize,
    centred: usize,
    is_unshifted: bool,
}

/// A column, by its centroid and the corners of its bounds.
struct Marked<'a> {
    column: &'a Column,
    marks: [Point; 5],
}

impl<'a> Marked<'a> {
    fn new(column: &'a Column) -> Self {
        let [first, second, third, fourth] = column.outline.bounds().corners();
        Self { column, marks: [column.outline.centroid(), first, second, third, fourth] }
    }

    fn shifts_onto(&self, lower: &Self) -> [Point; 5] {
        std::array::from_fn(|mark| lower.marks[mark] - self.marks[mark])
    }
}

pub fn align(upper: &Floor, lower: &Floor) -> Alignment {
    let above: Vec<Marked> = upper.holding_columns().map(|(_, column)| Marked::new(column)).collect();
    let below: Vec<Marked> = lower.columns.iter().map(Marked::new).collect();
    let by_name: BTreeMap<&str, &Marked> = below.iter().map(|lower| (lower.column.name.as_str(), lower)).collect();
    let named = above.iter().filter_map(|upper| Some(upper.shifts_onto(by_name.get(upper.column.name.as_str())?)));
    let sampled = above.iter().step_by(above.len().div_ceil(SAMPLED).max(1));
    let any = sampled.flat_map(|upper| below.iter().map(|lower| upper.shifts_onto(lower)));
    let candidates = [vec![Point::default()], likeliest(named), likeliest(any)].concat();

    let columns = Index::new(below.iter().map(|lower| (lower.column.outline.bounds(), lower)));
    let axes = Index::new(axes(lower).map(|axis| (axis.bounds().grown(SAME), axis)));
    let fits: Vec<(Fit, Point)> =
        candidates.into_iter().map(|shift| (fit(upper, &above, shift, &columns, &axes), shift)).collect();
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

fn axes(floor: &Floor) -> impl Iterator<Item = Segment> + '_ {
    floor.beams.iter().flat_map(|beam| &beam.pieces).map(|piece| piece.axis)
}

/// The shifts that most pairs of columns agree on.
fn likeliest(pairs: impl Iterator<Item = [Point; 5]>) -> Vec<Point> {
    let mut votes: BTreeMap<[i64; 2], (usize, Point)> = BTreeMap::new();
    for shifts in pairs {
        let mut voted = BTreeSet::new();
        for shift in shifts {
            let cell = [shift.x, shift.y].map(|value| (value / SAME).round() as i64);
            votes.entry(cell).or_insert((0, shift)).0 += usize::from(voted.insert(cell));
        }
    }
    let mut votes: Vec<(usize, Point)> = votes.into_values().collect();
    votes.sort_by_key(|&(count, _)| std::cmp::Reverse(count));
    votes.into_iter().take(JUDGED).map(|(_, shift)| shift).collect()
}

fn fit(upper: &Floor, above: &[Marked], shift: Point, columns: &Index<&Marked>, axes: &Index<Segment>) -> Fit {
    let mut fit = Fit { named: 0, standing: 0, lined_up: 0, centred: 0, is_unshifted: shift == point(0.0, 0.0) };
    for Marked { column, marks } in above {
        let marks = marks.map(|mark| mark + shift);
        let is_under = |lower: &&&Marked| {
            lower.column.outline.contains(marks[0]) || column.outline.contains(lower.marks[0] - shift)
        };
        let Some(lower) = columns.near(Bounds::of(marks)).find(is_under) else { continue };
        let is_same = |mark: usize| usize::from(marks[mark].distance(lower.marks[mark]) < SAME);
        fit.standing += 1;
        fit.named += usize::from(lower.column.name == column.name);
        fit.centred += is_same(0);
        // Columns that shrink about their centres share a corner under a wrong shift, so one corner tells no more.
        fit.lined_up += (1..marks.len()).map(is_same).sum::<usize>().max(is_same(0));
    }
    let is_on_axis = |at: &Point| axes.near(Bounds::of([*at])).any(|axis| axis.distance(*at) < SAME);
    fit.lined_up += self::axes(upper).map(|axis| axis.middle() + shift).filter(is_on_axis).count();
    if 2 * fit.named < above.len().max(3) {
        fit.named = 0;
    }
    fit
}
