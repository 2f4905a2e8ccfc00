//! Spans and bar directions for any polygon. A rectangle gets its sides.

use crate::analysis::{Behaviour, Panel, PanelEdge};
use crate::geometry::{Point, Region, Segment, convex_hull, intersection};
use crate::model::{Restraint, Ribs};
use crate::units::*;

/// With less of its area than this between its supports, a slab is a cantilever. A corner balcony has a half.
const CARRIED_SHARE: f64 = 0.55;
/// The sine of the angle within which an edge lies along a direction.
const ALIGNED: f64 = 0.02;
/// Lengths that differ by less than this share are equal, and the supports' order decides between them.
const TIE: f64 = 0.005;

pub struct Spans {
    pub directions: [Point; 2],
    pub short_span: Length,
    pub long_span: Length,
    pub behaviour: Behaviour,
}

/// `props` are columns under the slab itself.
pub fn measure(polygon: &Region, edges: &[PanelEdge], props: &[Point]) -> Spans {
    let held: Vec<Segment> =
        edges.iter().filter(|edge| edge.restraint != Restraint::Free).map(|edge| edge.line).collect();
    let supports: Vec<Segment> = held.iter().copied().chain(props.iter().map(|&at| Segment::new(at, at))).collect();
    let to_support = |at: Point| supports.iter().map(|line| line.distance(at)).fold(f64::INFINITY, f64::min);

    let along = grain(edges);
    let spanning = |direction: Point| match held.len() == edges.len() {
        true => 1.0 / polygon.extent(direction),
        false => held.iter().map(|line| line.length() * line.direction().cross(direction).powi(2)).sum(),
    };
    let first = if spanning(along.left()) > (1.0 + TIE) * spanning(along) { along.left() } else { along };
    let [width, length] = [first, first.left()].map(|direction| polygon.extent(direction));

    let hull = convex_hull(supports.iter().flat_map(|line| [line.start, line.end]));
    let carried = || intersection(std::slice::from_ref(polygon), &[hull]).iter().map(Region::area).sum::<f64>();
    let (short, behaviour) = if supports.is_empty() {
        (width, Behaviour::OneWay)
    } else if held.len() < edges.len() && carried() < CARRIED_SHARE * polygon.area() {
        let free = edges.iter().filter(|edge| edge.restraint == Restraint::Free);
        (free.map(|edge| to_support(edge.line.middle())).fold(1.0, f64::max), Behaviour::Cantilever)
    } else {
        let short = (2.0 * greatest(polygon, first, to_support)).min(width.max(length));
        let is_one_way =
            props.is_empty() && (length > (2.0 + TIE) * short || spanning(first.left()) < TIE * spanning(first));
        (short, if is_one_way { Behaviour::OneWay } else { Behaviour::TwoWay })
    };
    Spans { directions: [first, first.left()], short_span: cm(short), long_span: cm(length), behaviour }
}

/// A ribbed slab's first direction is its ribs', and a one-way one spans that way alone.
pub fn follow_ribs(ribs: &Ribs, panel: &mut Panel) {
    /// The sine within which an arrow is taken to mean the panel's own direction.
    const ROUGHLY: f64 = 0.1;
    let Some(arrow) = ribs.direction.or((!ribs.two_way).then_some(panel.directions[0])) else { return };
    let heading = panel.directions.into_iter().find(|own| own.cross(arrow).abs() < ROUGHLY).unwrap_or(arrow);
    if ribs.two_way && heading.cross(panel.directions[1]).abs() < ROUGHLY {
        return;
    }
    panel.directions = [heading, heading.left()];
    if !ribs.two_way && panel.behaviour != Behaviour::Cantilever {
        let (strips, _) = panel.region.strips(heading, 24);
        panel.short_span = cm(strips.iter().map(|strip| strip.length()).fold(1.0, f64::max));
        (panel.long_span, panel.behaviour) = (cm(panel.region.extent(heading.left())), Behaviour::OneWay);
    }
}

/// The direction of the edge along or square to which most of the boundary lies.
fn grain(edges: &[PanelEdge]) -> Point {
    let weight = |edge: &PanelEdge| edge.line.length() * if edge.restraint == Restraint::Free { 0.5 } else { 1.0 };
    let following = |direction: Point| -> f64 {
        let is_square = |edge: &&PanelEdge| {
            let own = edge.line.direction();
            own.cross(direction).abs().min(own.dot(direction).abs()) < ALIGNED
        };
        edges.iter().filter(is_square).map(weight).sum()
    };
    let mut candidates: Vec<&PanelEdge> = edges.iter().collect();
    candidates.sort_by_key(|edge| (edge.support.is_none(), edge.support.as_ref().map(|support| support.member)));
    let scored = candidates.iter().map(|edge| (edge.line.direction(), following(edge.line.direction())));
    scored.reduce(|best, next| if next.1 > (1.0 + TIE) * best.1 { next } else { best }).unwrap_or_default().0.unit()
}

/// The greatest value over a region of a distance, sought on a grid along `axis` and then closer.
fn greatest(region: &Region, axis: Point, value: impl Fn(Point) -> f64) -> f64 {
    let step = region.area().sqrt() / 10.0;
    let inside = |at: Point| region.contains(at).then(|| value(at));
    let starts: Vec<Point> = region.grid(axis, step).into_iter().chain([region.inner_point()]).collect();
    let best = starts.iter().map(|&at| value(at)).fold(0.0, f64::max);
    // The best of the grid may lie on the level ridge along an L's arm, while its peak is at the bend.
    let hopeful = starts.into_iter().filter(|&at| value(at) > best - step);
    hopeful.map(|start| crate::geometry::climb(start, axis, [step, 0.01], inside).1).fold(best, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::point;

    /// It touches both outer sides and the inner corner (a, b), so r = a + b − √(2 a b).
    #[test]
    fn an_ls_widest_circle_is_found_however_it_lies() {
        let corners = [[0.0, 0.0], [630.0, 0.0], [630.0, 435.0], [355.0, 435.0], [355.0, 740.0], [0.0, 740.0]];
        let region = Region::polygon(corners.map(Point::from));
        for axis in [point(1.0, 0.0), point(0.0, 1.0), point(-1.0, 0.0), point(0.0, -1.0)] {
            let radius = greatest(&region, axis, |at| region.distance_to_boundary(at));
            crate::testing::assert_near(radius, 790.0 - (2.0_f64 * 355.0 * 435.0).sqrt(), 0.002);
        }
    }
}
