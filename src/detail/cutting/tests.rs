use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

fn order([mut seed, lengths, least, greatest, most]: [usize; 5]) -> Pieces {
    let mut next = || {
        seed = (seed * 1_103_515_245 + 12_345) % (1 << 31);
        seed >> 8
    };
    let mut pieces = Pieces::new();
    for _ in 0..lengths {
        let length = least + next() % (greatest - least + 1);
        *pieces.entry(length).or_default() += 1 + next() % most;
    }
    pieces
}

#[test]
fn a_plan_is_within_two_per_cent_or_one_bar_of_the_linear_programme() {
    // The bounds are from column generation on SciPy's HiGHS.
    for (recipe, bound) in [
        ([1, 30, 60, 900, 40], 270.23),
        ([2, 40, 301, 450, 30], 201.67),
        ([3, 40, 380, 640, 30], 303.00),
        ([4, 12, 250, 700, 4], 13.25),
        ([5, 60, 200, 500, 3], 33.17),
        ([6, 25, 390, 410, 50], 196.00),
        ([7, 60, 100, 1150, 60], 907.56),
        ([8, 8, 280, 620, 100], 107.30),
        ([158, 40, 230, 420, 2], 15.78),
        ([159, 40, 230, 420, 8], 53.14),
        ([189, 100, 150, 700, 8], 151.79),
    ] {
        let used = bars(&plan(&order(recipe))) as f64;
        assert!(bound <= used && used <= f64::max(1.02 * bound, bound + 1.0), "{recipe:?}: {used} against {bound}");
        assert!(quick_bound(&order(recipe)) <= bound + 0.01);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_piece_is_cut_exactly_once(seed in 0..9999_usize, lengths in 1..25_usize, least in 1..700_usize, range in 0..500_usize) {
        let (pieces, mut cut) = (order([seed, lengths, least, least + range, 30]), Pieces::new());
        for pattern in plan(&pieces) {
            prop_assert!(pattern.cuts.iter().map(|(length, count)| length * count).sum::<usize>() <= STOCK);
            pattern.cuts.iter().for_each(|&(length, count)| *cut.entry(length).or_default() += count * pattern.bars);
        }
        prop_assert_eq!(cut, pieces);
    }
}
