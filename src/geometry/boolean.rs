//! Unions, differences and offsets of regions, worked about a local origin so that survey coordinates keep their digits.

use geo::algorithm::buffer::{BufferStyle, LineJoin};
use geo::{BooleanOps, Buffer, ConvexHull, Coord, LineString, MultiPolygon, OpType, Polygon};

use super::{Point, Region, point};

pub fn union(regions: &[Region]) -> Vec<Region> {
    let origin = origin_of(regions);
    from_geo(&geo::unary_union(&to_geo(regions, origin)), origin)
}

/// What is left of `regions` outside `cut`. The regions of either side may overlap each other.
pub fn difference(regions: &[Region], cut: &[Region]) -> Vec<Region> {
    combine(regions, cut, OpType::Difference)
}

/// What lies in both. The regions of either side may overlap each other.
pub fn intersection(regions: &[Region], others: &[Region]) -> Vec<Region> {
    combine(regions, others, OpType::Intersection)
}

/// Grown by `distance`, or shrunk by a negative one, with corners kept sharp.
pub fn offset(regions: &[Region], distance: f64) -> Vec<Region> {
    /// Corners sharper than this many radians are cut off instead of growing a spike.
    const SHARPEST: f64 = 0.3;
    let origin = origin_of(regions);
    let style = BufferStyle::new(distance).line_join(LineJoin::Miter(SHARPEST));
    from_geo(&merged(regions, origin).buffer_with_style(style), origin)
}

/// Of points in line, a region with no area.
pub fn convex_hull(points: impl IntoIterator<Item = Point>) -> Region {
    let points = [Region { outline: points.into_iter().collect(), holes: Vec::new() }];
    let origin = origin_of(&points);
    from_geo(&to_geo(&points, origin).convex_hull().into(), origin).pop().unwrap_or_default()
}

fn combine(regions: &[Region], others: &[Region], operation: OpType) -> Vec<Region> {
    let origin = origin_of(regions);
    from_geo(&merged(regions, origin).boolean_op(&merged(others, origin), operation), origin)
}

/// `geo` fills by the even-odd rule, under which an overlap would become a hole.
fn merged(regions: &[Region], origin: Point) -> MultiPolygon {
    let polygons = to_geo(regions, origin);
    if regions.len() > 1 { geo::unary_union(&polygons) } else { polygons }
}

fn origin_of(regions: &[Region]) -> Point {
    regions.iter().find_map(|region| region.outline.first().copied()).unwrap_or_default()
}

fn to_geo(regions: &[Region], origin: Point) -> MultiPolygon {
    let ring = |ring: &Vec<Point>| ring.iter().map(|&at| Coord::from(<[f64; 2]>::from(at - origin))).collect();
    regions
        .iter()
        .filter(|region| region.outline.len() > 2)
        .map(|region| Polygon::new(ring(&region.outline), region.holes.iter().map(ring).collect()))
        .collect()
}

fn from_geo(polygons: &MultiPolygon, origin: Point) -> Vec<Region> {
    let ring = |ring: &LineString| ring.coords().skip(1).map(|at| point(at.x, at.y) + origin).collect();
    polygons
        .iter()
        .map(|polygon| Region::new(ring(polygon.exterior()), polygon.interiors().iter().map(ring).collect()))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn square(x: f64, side: f64) -> Region {
        Region::rectangle(point(7e8 + x, 3e7), point(7e8 + x + side, 3e7 + side))
    }

    fn area(regions: &[Region]) -> f64 {
        regions.iter().map(Region::area).sum()
    }

    #[test]
    fn overlapping_regions_count_once() {
        let pair = [square(0.0, 10.0), square(5.0, 10.0)];
        assert!((area(&union(&pair)) - 150.0).abs() < 1e-3);
        assert!((area(&difference(&[square(0.0, 20.0)], &pair)) - 250.0).abs() < 1e-3);
        assert!((area(&intersection(&pair, &[square(0.0, 20.0)])) - 150.0).abs() < 1e-3);
    }

    #[test]
    fn an_offset_keeps_square_corners() {
        assert!((area(&offset(&[square(0.0, 10.0)], 2.0)) - 196.0).abs() < 1e-3);
        assert!((area(&offset(&[square(0.0, 10.0)], -2.0)) - 36.0).abs() < 1e-3);
    }
}
