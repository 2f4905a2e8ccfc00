//! The cutting-stock linear programme: the simplex method, with each entering pattern found by a knapsack.

use super::{Pattern, Pieces, STOCK};

/// Arithmetic steps allowed for one diameter, which bounds the time at about a second.
pub const EFFORT: i64 = 2_000_000_000;
/// With more lengths than this, they are rounded up into classes.
const MOST_ROWS: usize = 260;
/// The search stops this close to its own lower bound.
const GAP: f64 = 1.005;

/// In stock bars.
const WORTH_REUSING: f64 = 1.01;

/// Rows, each with its count.
type Cuts = Vec<(usize, usize)>;

pub struct Relaxed {
    /// Slots, with the fractional number of bars cut into them, most first.
    pub patterns: Vec<(Vec<(usize, usize)>, f64)>,
    /// No plan for the lengths as classed has fewer bars.
    pub bound: f64,
}

/// Its columns are patterns, which cost a bar, or a length's surplus, which is free.
struct Basis {
    columns: Vec<Option<Vec<(usize, usize)>>>,
    inverse: Vec<Vec<f64>>,
    amounts: Vec<f64>,
    prices: Vec<f64>,
}

/// Starts from the patterns of `known`, a plan for these pieces, and from a `bound` already proved.
pub fn solve(pieces: &Pieces, known: &[Pattern], mut bound: f64, effort: &mut i64) -> Relaxed {
    let rows = classes(pieces);
    let mut basis = Basis::of_single_lengths(&rows);
    let row_of = |length: usize| rows.partition_point(|&(class, _)| class < length);
    let pool: Vec<Cuts> = known
        .iter()
        .map(|pattern| pattern.cuts.iter().rev().map(|&(length, count)| (row_of(length), count)).collect())
        .filter(|cuts: &Cuts| cuts.iter().map(|&(row, count)| rows[row].0 * count).sum::<usize>() <= STOCK)
        .collect();
    while *effort > 0 {
        *effort -= (rows.len() * (rows.len() + STOCK / 2)) as i64;
        if let Some(row) = basis.prices.iter().position(|&price| price < -1e-9) {
            basis.enter(&[(row, -1.0)], None);
            continue;
        }
        let bars: f64 = basis.prices.iter().zip(&rows).map(|(price, &(_, count))| price * count as f64).sum();
        // Pricing a pattern already seen is far cheaper than finding the best of all.
        let worth = |cuts: &Cuts| cuts.iter().map(|&(row, count)| basis.prices[row] * count as f64).sum::<f64>();
        let seen = pool.iter().map(|cuts| (worth(cuts), cuts)).max_by(|one, other| one.0.total_cmp(&other.0));
        let cuts = match seen.filter(|(worth, _)| *worth > WORTH_REUSING) {
            Some((_, cuts)) => cuts.clone(),
            None => {
                let (worth, cuts) = dearest_pattern(&rows, &basis.prices);
                bound = bound.max(bars / worth.max(1.0));
                cuts
            }
        };
        if bars <= GAP * bound {
            break;
        }
        let entries: Vec<(usize, f64)> = cuts.iter().map(|&(row, count)| (row, count as f64)).collect();
        basis.enter(&entries, Some(cuts));
    }
    let slots = |cuts: Vec<(usize, usize)>| cuts.into_iter().rev().map(|(row, count)| (rows[row].0, count)).collect();
    let mut patterns: Vec<_> = basis
        .columns
        .into_iter()
        .zip(basis.amounts)
        .filter_map(|(cuts, amount)| Some((slots(cuts?), amount)))
        .collect();
    patterns.sort_by(|one, other| other.1.total_cmp(&one.1));
    Relaxed { patterns, bound }
}

/// Lengths with their counts, shortest first. Classes end on round numbers, as the stock's halves and thirds do.
fn classes(pieces: &Pieces) -> Vec<(usize, usize)> {
    let classed = |coarseness: usize| {
        let mut rows = Pieces::new();
        for (&length, &count) in pieces {
            let step = [10, 5, 2].into_iter().find(|step| step * coarseness <= length).unwrap_or(1);
            *rows.entry(length.next_multiple_of(step)).or_default() += count;
        }
        rows
    };
    let finest = [STOCK, 120, 60, 40].into_iter().map(classed).find(|rows| rows.len() <= MOST_ROWS);
    finest.unwrap_or_else(|| classed(30)).into_iter().collect()
}

impl Basis {
    fn of_single_lengths(rows: &[(usize, usize)]) -> Self {
        let each: Vec<usize> = rows.iter().map(|(length, _)| STOCK / length).collect();
        let prices: Vec<f64> = each.iter().map(|&count| 1.0 / count as f64).collect();
        let diagonal =
            |row: usize| (0..rows.len()).map(|column| if column == row { prices[row] } else { 0.0 }).collect();
        Self {
            columns: each.iter().enumerate().map(|(row, &count)| Some(vec![(row, count)])).collect(),
            inverse: (0..rows.len()).map(diagonal).collect(),
            amounts: rows.iter().zip(&prices).map(|(&(_, count), price)| count as f64 * price).collect(),
            prices,
        }
    }

    fn enter(&mut self, entries: &[(usize, f64)], column: Option<Vec<(usize, usize)>>) {
        let times = |row: &[f64]| entries.iter().map(|&(index, value)| row[index] * value).sum::<f64>();
        let direction: Vec<f64> = self.inverse.iter().map(|row| times(row)).collect();
        // Of rows that block together, the largest pivot keeps the inverse accurate.
        let ratio = |row: usize| (self.amounts[row].max(0.0) + 1e-9) / direction[row];
        let blocking = (0..direction.len()).filter(|&row| direction[row] > 1e-7);
        let Some(leaving) = blocking.min_by(|&one, &other| ratio(one).total_cmp(&ratio(other))) else { return };
        let saving = f64::from(column.is_some()) - times(&self.prices);
        let pivot: Vec<f64> = self.inverse[leaving].iter().map(|value| value / direction[leaving]).collect();
        let amount = self.amounts[leaving].max(0.0) / direction[leaving];
        for ((row, held), factor) in
            self.inverse.iter_mut().zip(&mut self.amounts).zip(direction).filter(|(_, factor)| factor.abs() > 1e-12)
        {
            row.iter_mut().zip(&pivot).for_each(|(value, pivot)| *value -= factor * pivot);
            *held -= factor * amount;
        }
        self.prices.iter_mut().zip(&pivot).for_each(|(price, pivot)| *price += saving * pivot);
        (self.inverse[leaving], self.amounts[leaving], self.columns[leaving]) = (pivot, amount, column);
    }
}

/// The pattern whose pieces are worth most at these prices, as rows with their counts.
fn dearest_pattern(rows: &[(usize, usize)], prices: &[f64]) -> (f64, Vec<(usize, usize)>) {
    let (mut worth, mut last) = ([0.0_f64; STOCK + 1], [None; STOCK + 1]);
    for (row, (&(length, _), &price)) in rows.iter().zip(prices).enumerate() {
        // A piece that shorter ones match in worth adds nothing.
        if price <= worth[length] + 1e-12 {
            continue;
        }
        for room in length..=STOCK {
            if worth[room - length] + price > worth[room] {
                (worth[room], last[room]) = (worth[room - length] + price, Some(row));
            }
        }
    }
    let (mut cuts, mut room) = (Pieces::new(), STOCK);
    while let Some(row) = last[room] {
        *cuts.entry(row).or_default() += 1;
        room -= rows[row].0;
    }
    (worth[STOCK], cuts.into_iter().collect())
}
