//! The longest piece left, and with it the pieces that best fill the bar.

use super::{Pattern, Pieces, STOCK, repeated};

const WORDS: usize = STOCK / 64 + 1;

/// The lengths that some choice of pieces adds up to.
#[derive(Clone, Copy)]
struct Sums([u64; WORDS]);

impl Sums {
    fn has(&self, length: usize) -> bool {
        self.0[length / 64] >> (length % 64) & 1 == 1
    }

    fn with(&self, piece: usize) -> Self {
        let (words, bits) = (piece / 64, piece % 64);
        let word = |index: usize, back: usize| index.checked_sub(back).map_or(0, |index| u128::from(self.0[index]));
        Self(std::array::from_fn(|index| {
            self.0[index] | ((word(index, words) << 64 | word(index, words + 1)) << bits >> 64) as u64
        }))
    }
}

pub fn plan(mut left: Pieces) -> Vec<Pattern> {
    let mut patterns = Vec::new();
    while let Some((&longest, _)) = left.last_key_value() {
        let cuts = filled(&left, longest);
        patterns.extend(repeated(&mut left, cuts, usize::MAX));
    }
    patterns
}

/// Long pieces are offered first, so short ones are kept for the gaps that only they can fill.
fn filled(left: &Pieces, longest: usize) -> Pieces {
    let room = STOCK - longest;
    let spare = left.range(..=room).rev().map(|(&length, &count)| (length, count - usize::from(length == longest)));
    let mut sums = Sums(std::array::from_fn(|word| u64::from(word == 0)));
    let mut offered = Vec::new();
    for length in spare.flat_map(|(length, count)| std::iter::repeat_n(length, count.min(room / length))) {
        offered.push((length, sums));
        sums = sums.with(length);
        if sums.has(room) {
            break;
        }
    }
    let mut sum = (0..=room).rev().find(|&sum| sums.has(sum)).unwrap_or(0);
    let mut cuts = Pieces::from([(longest, 1)]);
    for (length, before) in offered.into_iter().rev() {
        if !before.has(sum) {
            *cuts.entry(length).or_default() += 1;
            sum -= length;
        }
    }
    cuts
}
