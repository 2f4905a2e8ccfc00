//! Parts a line of top bars into a few stretches, so that a peak at a column does not size all of them.

use crate::units::*;

/// In cm: how far to each side of a high value its bars go on, and the narrowest stretch worth bars of its own.
const MARGIN: f64 = 35.0;
const NARROWEST: f64 = 80.0;
/// Of the peak: values above this are high.
pub const HIGH: f64 = 0.6;

/// Stretches that cover `range`, in order. In every other one, some value is over `threshold`.
pub fn zones(values: &[(f64, MomentPerWidth)], range: [f64; 2], threshold: MomentPerWidth) -> Vec<[f64; 2]> {
    let mut high: Vec<f64> = values.iter().filter(|(_, moment)| *moment > threshold).map(|&(at, _)| at).collect();
    high.sort_by(f64::total_cmp);
    let mut cuts = vec![range[0]];
    for run in high.chunk_by(|one, next| next - one < NARROWEST + 2.0 * MARGIN) {
        let ends = [run[0] - MARGIN, run[run.len() - 1] + MARGIN];
        let is_inside = |(end, at): &(usize, f64)| [at - range[0], range[1] - at][*end] > NARROWEST;
        let ends = ends.into_iter().enumerate().filter(is_inside).map(|(_, at)| at);
        cuts.extend(ends.filter(|&at| range[0] + MARGIN < at && at < range[1] - MARGIN));
    }
    cuts.push(range[1]);
    cuts.windows(2).map(|pair| [pair[0], pair[1]]).collect()
}

/// The greatest value in a stretch, or just beside it.
pub fn greatest_in(values: &[(f64, MomentPerWidth)], [from, to]: [f64; 2]) -> MomentPerWidth {
    const BESIDE: f64 = 13.0;
    let within = values.iter().filter(|(at, _)| from - BESIDE <= *at && *at <= to + BESIDE);
    within.map(|&(_, moment)| moment).fold(MomentPerWidth::ZERO, MomentPerWidth::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn peaks_at_the_ends_and_in_the_middle_get_stretches_of_their_own() {
        let peak = |at: f64| [0.0, 500.0, 1000.0].iter().any(|column| (at - column).abs() < 30.0);
        let values: Vec<_> = (0..=40)
            .map(|step| 25.0 * f64::from(step))
            .map(|at| (at, knm_m(if peak(at) { 20.0 } else { 5.0 })))
            .collect();
        let found = zones(&values, [0.0, 1000.0], knm_m(12.0));
        assert_eq!(found, [[0.0, 60.0], [60.0, 440.0], [440.0, 560.0], [560.0, 940.0], [940.0, 1000.0]]);
        assert_eq!(
            found.iter().map(|&zone| greatest_in(&values, zone).knm_m()).collect::<Vec<_>>(),
            [20.0, 5.0, 20.0, 5.0, 20.0]
        );
        assert_eq!(zones(&values, [0.0, 1000.0], knm_m(25.0)), [[0.0, 1000.0]]);
    }
}
