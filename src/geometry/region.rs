use super::{Bounds, Point, Segment};

/// In cm: a corner that stands out less than this is none.
const FLAT: f64 = 0.12;

/// A polygon with holes. No ring repeats its first point; the outline runs anticlockwise and the holes clockwise,
/// so the material is always to the left of a side.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Region {
    pub outline: Vec<Point>,
    pub holes: Vec<Vec<Point>>,
}

/// Positive for an anticlockwise ring.
pub fn signed_area(ring: &[Point]) -> f64 {
    // Measured from a vertex, so that survey coordinates lose no digits.
    ring_sides(ring).map(|side| (side.start - ring[0]).cross(side.end - ring[0])).sum::<f64>() / 2.0
}

/// The sides of a ring, the closing one last.
pub fn ring_sides(ring: &[Point]) -> impl Iterator<Item = Segment> + Clone + '_ {
    (0..ring.len()).map(|index| Segment::new(ring[index], ring[(index + 1) % ring.len()]))
}

/// The ring without doubled points, spikes, or corners on a straight side.
pub fn tidied(mut ring: Vec<Point>) -> Vec<Point> {
    let is_idle = |before: Point, at: Point, after: Point| {
        before.distance(after) < FLAT || Segment::new(before, after).across(at).abs() < FLAT
    };
    loop {
        let count = ring.len();
        let mut kept: Vec<Point> = Vec::with_capacity(count);
        for (index, &at) in ring.iter().enumerate() {
            let before = kept.last().copied().unwrap_or(ring[count - 1]);
            let after = ring.get(index + 1).or(kept.first()).copied().unwrap_or(at);
            if !is_idle(before, at, after) {
                kept.push(at);
            }
        }
        if kept.len() == count || kept.len() < 3 {
            return if kept.len() < 3 { Vec::new() } else { kept };
        }
        ring = kept;
    }
}

/// A polygon with a circle's area, and few enough sides to mesh round.
pub fn disc(centre: Point, diameter: f64) -> Region {
    const SIDES: u32 = 16;
    let step = std::f64::consts::TAU / f64::from(SIDES);
    let radius = diameter / 2.0 * (step / step.sin()).sqrt();
    Region::polygon((0..SIDES).map(|corner| centre + Point::polar(step * (f64::from(corner) + 0.5)) * radius))
}

impl Region {
    /// Takes rings in either direction.
    pub fn new(mut outline: Vec<Point>, mut holes: Vec<Vec<Point>>) -> Self {
        if signed_area(&outline) < 0.0 {
            outline.reverse();
        }
        holes.iter_mut().filter(|hole| signed_area(hole) > 0.0).for_each(|hole| hole.reverse());
        Self { outline, holes }
    }

    pub fn polygon(outline: impl IntoIterator<Item = Point>) -> Self {
        Self::new(outline.into_iter().collect(), Vec::new())
    }

    /// The upright rectangle with these opposite corners.
    pub fn rectangle(corner: Point, opposite: Point) -> Self {
        Self::polygon(Bounds::of([corner, opposite]).corners())
    }

    /// The rectangle of this `width` whose centre line is `axis`.
    pub fn strip(axis: Segment, width: f64) -> Self {
        let half = axis.direction().left() * (width / 2.0);
        Self::polygon([axis.start - half, axis.end - half, axis.end + half, axis.start + half])
    }

    pub fn rings(&self) -> impl Iterator<Item = &[Point]> + Clone {
        std::iter::once(self.outline.as_slice()).chain(self.holes.iter().map(Vec::as_slice))
    }

    pub fn sides(&self) -> impl Iterator<Item = Segment> + Clone + '_ {
        self.rings().flat_map(ring_sides)
    }

    pub fn area(&self) -> f64 {
        self.rings().map(signed_area).sum()
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.outline.iter().copied())
    }

    pub fn centroid(&self) -> Point {
        let (origin, area) = (self.bounds().centre(), self.area());
        if area <= 0.0 {
            return origin;
        }
        let moment = self
            .sides()
            .map(|side| side.shifted(-origin))
            .fold(Point::default(), |sum, side| sum + (side.start + side.end) * side.start.cross(side.end));
        origin + moment / (6.0 * area)
    }

    pub fn contains(&self, at: Point) -> bool {
        let crosses = |side: &Segment| {
            (side.start.y > at.y) != (side.end.y > at.y)
                && at.x
                    < side.start.x + (at.y - side.start.y) / (side.end.y - side.start.y) * (side.end.x - side.start.x)
        };
        self.sides().filter(crosses).count() % 2 == 1
    }

    pub fn distance_to_boundary(&self, at: Point) -> f64 {
        self.sides().map(|side| side.distance(at)).fold(f64::INFINITY, f64::min)
    }

    /// Zero inside.
    pub fn distance(&self, at: Point) -> f64 {
        if self.contains(at) { 0.0 } else { self.distance_to_boundary(at) }
    }

    /// The stretches of `line` that lie inside, as distances from its start, in order.
    pub fn clip(&self, line: Segment) -> Vec<(f64, f64)> {
        let (direction, length) = (line.direction(), line.length());
        let mut crossings: Vec<f64> = self
            .sides()
            .filter_map(|side| {
                let [from, to] = [side.start, side.end].map(|end| direction.cross(end - line.start));
                ((from > 0.0) != (to > 0.0))
                    .then(|| (side.start.lerp(side.end, from / (from - to)) - line.start).dot(direction))
            })
            .collect();
        crossings.sort_by(f64::total_cmp);
        crossings
            .chunks_exact(2)
            .map(|pair| (pair[0].max(0.0), pair[1].min(length)))
            .filter(|(from, to)| to - from > 1e-9)
            .collect()
    }

    /// A point inside that is about as far from the boundary as any: where a label goes.
    pub fn inner_point(&self) -> Point {
        const ROWS: usize = 15;
        let bounds = self.bounds().grown(1.0);
        let [low_left, low_right, high_right, high_left] = bounds.corners();
        let middles = (1..=ROWS).map(|row| row as f64 / (ROWS + 1) as f64).flat_map(|share| {
            let line = Segment::new(low_left.lerp(high_left, share), low_right.lerp(high_right, share));
            self.clip(line).into_iter().map(move |(from, to)| line.at((from + to) / 2.0))
        });
        // The centroid wins a near tie, which keeps the point of a long rectangle in its middle.
        let centroid = self.centroid();
        let first = (centroid, if self.contains(centroid) { 1.05 * self.distance_to_boundary(centroid) } else { 0.0 });
        middles
            .map(|at| (at, self.distance_to_boundary(at)))
            .fold(first, |best, next| if next.1 > best.1 { next } else { best })
            .0
    }

    /// The same region with every point moved; a mirroring move is allowed.
    /// How far it spreads along a unit direction.
    pub fn extent(&self, direction: Point) -> f64 {
        let along = self.outline.iter().map(|&at| (at - self.outline[0]).dot(direction));
        along.clone().fold(0.0, f64::max) - along.fold(0.0, f64::min)
    }

    /// The second moment of its area about its centroid, for distances along a unit direction.
    pub fn inertia_along(&self, direction: Point) -> f64 {
        let centre = self.centroid();
        let part = |side: Segment| {
            let [start, end] = [side.start, side.end].map(|at| at - centre);
            let [from, to] = [start, end].map(|at| at.dot(direction));
            start.cross(end) * (from * from + from * to + to * to) / 12.0
        };
        self.sides().map(part).sum()
    }

    pub fn longest_side(&self) -> Segment {
        self.sides().max_by(|one, other| one.length().total_cmp(&other.length())).unwrap_or_default()
    }

    pub fn mapped(&self, moved: impl Fn(Point) -> Point) -> Self {
        let ring = |ring: &Vec<Point>| ring.iter().map(|&at| moved(at)).collect();
        Self::new(ring(&self.outline), self.holes.iter().map(ring).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::point;

    fn framed() -> Region {
        let ring = |low: f64, high: f64| Region::rectangle(point(low, low), point(high, high)).outline;
        Region::new(ring(0.0, 10.0), vec![ring(4.0, 6.0)])
    }

    #[test]
    fn a_hole_is_no_part_of_the_region() {
        assert_eq!(framed().area(), 96.0);
        assert!(!framed().contains(point(5.0, 5.0)));
        assert!(framed().contains(framed().inner_point()));
        assert_eq!(framed().clip(Segment::new(point(-1.0, 5.0), point(9.0, 5.0))), [(1.0, 5.0), (7.0, 10.0)]);
    }

    #[test]
    fn a_triangle_has_its_centroid_at_the_mean_of_its_corners() {
        let triangle = Region::polygon([point(3e7, 7e8), point(3e7, 7e8 + 9.0), point(3e7 + 6.0, 7e8)]);
        assert!(triangle.centroid().distance(point(3e7 + 2.0, 7e8 + 3.0)) < 1e-6);
        assert_eq!(triangle.area(), 27.0);
    }
}
