//! Moments of area, and the cut of a convex ring by a line.

use super::{Point, Segment, ring_sides};

/// The integrals of 1, x and y, times each other, over what these `sides` enclose: the area comes first, then the
/// first moments about the origin.
pub fn area_moments(sides: impl Iterator<Item = Segment>) -> [[f64; 3]; 3] {
    let mut sums = [[0.0; 3]; 3];
    for Segment { start, end } in sides {
        let corners = [[1.0, 0.0, 0.0], [1.0, start.x, start.y], [1.0, end.x, end.y]];
        let total = |which: usize| corners.iter().map(|corner| corner[which]).sum::<f64>();
        for (row, column) in (0..9).map(|cell| (cell / 3, cell % 3)) {
            let products: f64 = corners.iter().map(|corner| corner[row] * corner[column]).sum();
            sums[row][column] += start.cross(end) / 24.0 * (products + total(row) * total(column));
        }
    }
    sums
}

/// How much of each of three `columns` adds up to `sum`; `None` when they lie in one plane.
pub fn solve_three(columns: [[f64; 3]; 3], sum: [f64; 3]) -> Option<[f64; 3]> {
    let volume = |[a, b, c]: [[f64; 3]; 3]| -> f64 {
        (0..3).map(|row| a[row] * (b[(row + 1) % 3] * c[(row + 2) % 3] - b[(row + 2) % 3] * c[(row + 1) % 3])).sum()
    };
    let with_sum = |which: usize| [0, 1, 2].map(|column| if column == which { sum } else { columns[column] });
    let shares = [0, 1, 2].map(|which| volume(with_sum(which)) / volume(columns));
    shares.iter().all(|share| share.is_finite()).then_some(shares)
}

/// The part of a convex `ring` where `height`, which is linear, is not negative.
pub fn cut_convex(ring: &[Point], height: impl Fn(Point) -> f64) -> Vec<Point> {
    let mut kept = Vec::with_capacity(ring.len() + 1);
    for Segment { start, end } in ring_sides(ring) {
        let (from, to) = (height(start), height(end));
        kept.extend((from >= 0.0).then_some(start));
        kept.extend((from * to < 0.0).then(|| start.lerp(end, from / (from - to))));
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Region, point, signed_area};

    #[test]
    fn a_rectangle_has_the_textbook_moments_about_its_corner() {
        let found = area_moments(Region::rectangle(point(0.0, 0.0), point(6.0, 2.0)).sides());
        assert_eq!(found, [[12.0, 36.0, 12.0], [36.0, 144.0, 36.0], [12.0, 36.0, 16.0]]);
    }

    #[test]
    fn a_diagonal_cuts_a_square_in_half() {
        let square = Region::rectangle(point(0.0, 0.0), point(4.0, 4.0)).outline;
        assert_eq!(signed_area(&cut_convex(&square, |at| at.x - at.y)), 8.0);
        assert_eq!(signed_area(&cut_convex(&square, |at| 1.0 - at.y)), 4.0);
    }
}
