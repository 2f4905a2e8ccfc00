//! Stretches of a line, as distances along it, and the way that most lines run.

use std::collections::BTreeMap;

use super::{Point, Segment};

/// In order, with those that overlap or lie within `gap` of each other made one.
pub fn merged(stretches: impl IntoIterator<Item = [f64; 2]>, gap: f64) -> Vec<[f64; 2]> {
    let mut all: Vec<[f64; 2]> = stretches.into_iter().collect();
    all.sort_by(|one, other| one[0].total_cmp(&other[0]));
    all.dedup_by(|next, last| {
        let joins = next[0] <= last[1] + gap;
        if joins {
            last[1] = last[1].max(next[1]);
        }
        joins
    });
    all
}

/// What is left of `whole` outside `taken`, in order.
pub fn remainder(whole: [f64; 2], taken: impl IntoIterator<Item = [f64; 2]>) -> Vec<[f64; 2]> {
    let (mut reached, mut left) = (whole[0], Vec::new());
    for [from, to] in merged(taken, 0.0).into_iter().chain([[whole[1]; 2]]) {
        let from = from.min(whole[1]);
        left.extend((from > reached).then_some([reached, from]));
        reached = reached.max(to);
    }
    left
}

/// How much of `whole` lies in `stretches`.
pub fn covered(whole: [f64; 2], stretches: impl IntoIterator<Item = [f64; 2]>) -> f64 {
    whole[1] - whole[0] - remainder(whole, stretches).iter().map(|[from, to]| to - from).sum::<f64>()
}

impl Segment {
    /// The stretch of this line that `other` runs beside, if it is parallel and at most `reach` to either side.
    pub fn beside(self, other: Self, reach: f64) -> Option<[f64; 2]> {
        /// The sine of 2°.
        const PARALLEL: f64 = 0.035;
        if self.direction().cross(other.direction()).abs() > PARALLEL {
            return None;
        }
        let ends = [self.along(other.start), self.along(other.end)];
        let [from, to] = [ends[0].min(ends[1]).max(0.0), ends[0].max(ends[1]).min(self.length())];
        (to > from && other.across(self.at((from + to) / 2.0)).abs() <= reach).then_some([from, to])
    }
}

/// The angle, within 45° of x, that most of the length of these lines runs along or square to.
pub fn main_angle(lines: impl IntoIterator<Item = Segment>) -> f64 {
    let mut votes: BTreeMap<i32, Point> = BTreeMap::new();
    for line in lines {
        // Four times the angle is the same for lines that are square to each other.
        let vote = Point::polar(4.0 * line.direction().angle());
        let sum = votes.entry((vote.angle().to_degrees() / 2.0).round().rem_euclid(180.0) as i32).or_default();
        *sum = *sum + vote * line.length();
    }
    votes.into_values().max_by(|one, other| one.length().total_cmp(&other.length())).unwrap_or_default().angle() / 4.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn overlapping_stretches_count_once() {
        let taken = [[6.0, 20.0], [-5.0, 1.0], [2.0, 4.0], [3.0, 5.0]];
        assert_eq!(remainder([0.0, 10.0], taken), [[1.0, 2.0], [5.0, 6.0]]);
        assert_eq!(covered([0.0, 10.0], taken), 8.0);
    }
}
