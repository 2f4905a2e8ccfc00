//! Points spread over a region, and the search for a peak among them.

use super::{Bounds, Point, Region, Segment, point};

impl Region {
    /// Its bounds in the frame whose x is the unit vector `axis`, measured from its first corner.
    fn bounds_along(&self, axis: Point) -> Bounds {
        Bounds::of(self.outline.iter().map(|&at| at - self.outline[0]).map(|at| point(at.dot(axis), axis.cross(at))))
    }

    /// The middles of `count` strips of equal width along `axis`, cut to the region, and that width.
    pub fn strips(&self, axis: Point, count: usize) -> (Vec<Segment>, f64) {
        let bounds = self.bounds_along(axis);
        let width = bounds.size().y / count as f64;
        let pieces = (0..count).flat_map(|row| {
            let place = |x: f64| self.outline[0] + axis * x + axis.left() * (bounds.min.y + (row as f64 + 0.5) * width);
            let line = Segment::new(place(bounds.min.x - 1.0), place(bounds.max.x + 1.0));
            self.clip(line).into_iter().map(move |(from, to)| line.between(from, to))
        });
        (pieces.collect(), width)
    }

    /// Points inside, at most `step` apart, in rows along the unit vector `axis`. They turn with the region.
    pub fn grid(&self, axis: Point, step: f64) -> Vec<Point> {
        if self.outline.is_empty() || step <= 0.0 {
            return Vec::new();
        }
        let (rows, _) = self.strips(axis, parts(self.bounds_along(axis).size().y, step));
        rows.into_iter().flat_map(|row| row.middles(step)).collect()
    }
}

impl Segment {
    /// The middles of its equal parts, each at most `step` long.
    pub fn middles(self, step: f64) -> impl ExactSizeIterator<Item = Point> {
        let count = parts(self.length(), step);
        (0..count).map(move |part| self.start.lerp(self.end, (part as f64 + 0.5) / count as f64))
    }
}

fn parts(length: f64, step: f64) -> usize {
    // A length that is a whole number of steps keeps that number when rounding lengthens it.
    (length / step - 1e-3).ceil().max(1.0) as usize
}

/// The local peak of `value` uphill from `start`, by steps along and about `axis` that shrink from the first to the last.
pub fn climb(
    start: Point,
    axis: Point,
    [mut step, finest]: [f64; 2],
    value: impl Fn(Point) -> Option<f64>,
) -> (Point, f64) {
    const MOST_MOVES: usize = 200;
    let mut best = (start, value(start).unwrap_or(0.0));
    let ways: [Point; 8] = std::array::from_fn(|eighth| axis.rotated(eighth as f64 * std::f64::consts::FRAC_PI_4));
    for _ in 0..MOST_MOVES {
        let around = ways.iter().map(|&way| best.0 + way * step).filter_map(|at| Some((at, value(at)?)));
        match around.max_by(|one, other| one.1.total_cmp(&other.1)) {
            Some(higher) if higher.1 > best.1 + 1e-9 * best.1.abs() => best = higher,
            _ if step / 2.0 < finest => break,
            _ => step /= 2.0,
        }
    }
    best
}
