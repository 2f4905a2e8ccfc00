//! A column's section in axes of its own.

use crate::geometry::{
    Point, Region, Segment, area_moments, convex_hull, difference, disc, intersection, point, ring_sides, tidied,
};
use crate::units::*;

/// A drawn side is taken to the nearest multiple of this, in cm.
const SIZE_STEP: f64 = 0.5;
/// The least corners of a polygon that stands for a circle.
const ROUND_CORNERS: usize = 12;
/// A section with more re-entrant corners is curved or toothed, and closed ties do not suit it.
const MOST_RE_ENTRANT: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProfileKind {
    Rectangle,
    Circle,
    Polygon,
}

#[derive(Clone, Debug)]
pub struct Profile {
    pub kind: ProfileKind,
    /// Of its centroid, in plan.
    pub centre: Point,
    /// Of its own x, in plan. It runs along a side.
    pub heading: Point,
    /// About its centroid, in its own axes.
    pub outline: Region,
    /// Its extent along its own x and y; a circle's diameter.
    pub size: [Length; 2],
    /// The thickness of its thinnest limb.
    pub least_side: Length,
    /// The largest convex parts, each of which a tie can go round. They overlap where they meet. None, if it is too
    /// intricate.
    pub limbs: Vec<Vec<Point>>,
    /// The first principal axis, in its own axes.
    pub principal: Point,
}

impl Profile {
    /// Its x lies as near as it can to `wanted`, or else along its longest side.
    pub fn new(drawn: &Region, wanted: Option<Point>) -> Self {
        let centre = drawn.centroid();
        let ring = |ring: &Vec<Point>| tidied(ring.iter().map(|&at| at - centre).collect());
        let holes = drawn.holes.iter().map(ring).filter(|hole| !hole.is_empty());
        let about = Region::new(ring(&drawn.outline), holes.collect());
        if is_round(&about) {
            let diameter = snapped((about.area() / std::f64::consts::FRAC_PI_4).sqrt());
            return Self { centre, heading: wanted.unwrap_or(point(1.0, 0.0)), ..Self::circle(diameter) };
        }
        // Of equal sides, the one that runs most nearly along the plan's x.
        let rank = |side: &Segment| side.length() + 0.1 * side.direction().x;
        let longest = ring_sides(&about.outline).max_by(|one, other| rank(one).total_cmp(&rank(other)));
        let along = longest.map_or(point(1.0, 0.0), Segment::direction);
        let nearness = |way: &Point| way.dot(wanted.unwrap_or(along));
        let ways = [along, along.left(), -along, -along.left()].into_iter();
        let heading = ways.max_by(|one, other| nearness(one).total_cmp(&nearness(other))).unwrap_or(along);
        let outline = about.mapped(|at| point(at.dot(heading), heading.cross(at)));
        let size = outline.bounds().size();
        let upright = match outline.area() > 0.995 * size.x * size.y {
            true => Self::rectangle([snapped(size.x), snapped(size.y)]),
            false => Self::polygon(outline),
        };
        Self { centre, heading, ..upright }
    }

    pub fn rectangle(size: [Length; 2]) -> Self {
        let half = Point::from(size.map(Length::cm)) / 2.0;
        Self::convex(ProfileKind::Rectangle, Region::rectangle(-half, half), size)
    }

    pub fn circle(diameter: Length) -> Self {
        Self::convex(ProfileKind::Circle, disc(Point::default(), diameter.cm()), [diameter; 2])
    }

    fn convex(kind: ProfileKind, outline: Region, size: [Length; 2]) -> Self {
        let (level, limbs, least_side) = (point(1.0, 0.0), vec![outline.outline.clone()], size[0].min(size[1]));
        Self { kind, centre: Point::default(), heading: level, outline, size, least_side, limbs, principal: level }
    }

    fn polygon(outline: Region) -> Self {
        let ([_, [_, xx, xy], [_, _, yy]], limbs) = (area_moments(outline.sides()), limbs(&outline));
        let is_skew = xy.abs() > 1e-6 * (xx + yy);
        let principal = Point::polar(if is_skew { (2.0 * xy / (xx - yy)).atan() / 2.0 } else { 0.0 });
        let least_side = snapped(limbs.iter().map(|limb| breadths(limb)[0]).reduce(f64::min).unwrap_or_default());
        let size = <[f64; 2]>::from(outline.bounds().size()).map(cm);
        Self { least_side, limbs, principal, ..Self::convex(ProfileKind::Polygon, outline, size) }
    }

    pub fn area(&self) -> Area {
        cm2(self.outline.area())
    }

    /// The principal axes, in its own axes.
    pub fn axes(&self) -> [Point; 2] {
        [self.principal, self.principal.left()]
    }

    /// For bending that compresses the side towards the unit vector `way`.
    pub fn inertia(&self, way: Point) -> Inertia {
        let [_, [_, xx, xy], [_, _, yy]] = area_moments(self.outline.sides());
        cm4(xx * way.x * way.x + 2.0 * xy * way.x * way.y + yy * way.y * way.y)
    }

    pub fn gyration(&self, way: Point) -> Length {
        cm((self.inertia(way) / self.area()).cm2().sqrt())
    }

    /// h, along the unit vector `way`.
    pub fn depth(&self, way: Point) -> Length {
        let reach = |way: Point| self.outline.outline.iter().map(|at| at.dot(way)).fold(0.0, f64::max);
        if self.kind == ProfileKind::Circle { self.size[0] } else { cm(reach(way) + reach(-way)) }
    }

    /// The length of its most wall-like limb over that limb's thickness.
    pub fn elongation(&self) -> f64 {
        self.limbs.iter().map(|limb| breadths(limb)).map(|[thin, long]| long / thin).fold(1.0, f64::max)
    }

    /// A direction or a moment of the plan, in its own axes.
    pub fn own(&self, in_plan: Point) -> Point {
        point(in_plan.dot(self.heading), self.heading.cross(in_plan))
    }

    /// A direction of its own axes, in plan.
    pub fn turned(&self, own: Point) -> Point {
        self.heading * own.x + self.heading.left() * own.y
    }

    /// A point of its own axes, in plan.
    pub fn place(&self, own: Point) -> Point {
        self.centre + self.turned(own)
    }

    /// A point of an `other` section's axes, in its own.
    pub fn own_from(&self, other: &Self, at: Point) -> Point {
        self.own(other.centre - self.centre + other.turned(at))
    }

    /// The same for sections that differ only in where they stand: its corners, to the millimetre.
    pub fn likeness(&self) -> Vec<[i64; 2]> {
        let mut corners: Vec<[i64; 2]> = self.outline.rings().flatten().map(|&at| in_mm(at)).collect();
        corners.sort_unstable();
        corners
    }
}

pub fn in_mm(at: Point) -> [i64; 2] {
    [at.x, at.y].map(|part| cm(part).mm().round() as i64)
}

fn snapped(size: f64) -> Length {
    cm((size / SIZE_STEP).round() * SIZE_STEP)
}

fn is_round(about: &Region) -> bool {
    let radius = (about.area() / std::f64::consts::PI).sqrt();
    let on_circle = |at: Point| (at.length() / radius - 1.0).abs() < 0.03;
    about.holes.is_empty()
        && about.outline.len() >= ROUND_CORNERS
        && about.sides().all(|side| on_circle(side.start) && on_circle(side.middle()))
}

/// A convex ring's least width, and its length square to that.
fn breadths(ring: &[Point]) -> [f64; 2] {
    let sizes = ring_sides(ring).map(|side| {
        let along = || ring.iter().map(|&at| side.along(at));
        let width = ring.iter().map(|&at| side.across(at)).fold(0.0, f64::max);
        [width, along().fold(f64::MIN, f64::max) - along().fold(f64::MAX, f64::min)]
    });
    sizes.min_by(|one, other| one[0].total_cmp(&other[0])).unwrap_or_default()
}

/// A tie bent round a re-entrant corner would burst out of it, so each side gets the convex part that lies along it.
fn limbs(outline: &Region) -> Vec<Vec<Point>> {
    if re_entrant(outline).count() > MOST_RE_ENTRANT {
        return Vec::new();
    }
    let mut found: Vec<Region> = outline.sides().filter_map(|side| limb_along(outline, side)).collect();
    found.sort_by_key(|limb| -limb.area().round() as i64);
    let mut kept: Vec<Region> = Vec::new();
    for limb in found {
        let joined = |larger: &Region| {
            let hull = [convex_hull([larger.outline.as_slice(), &limb.outline].concat())];
            let outside: f64 = difference(&hull, std::slice::from_ref(outline)).iter().map(Region::area).sum();
            (outside < 0.002 * hull[0].area()).then(|| Region::polygon(tidied(hull[0].outline.clone())))
        };
        match kept.iter_mut().find_map(|larger| Some((joined(larger)?, larger))) {
            Some((both, larger)) => *larger = both,
            None => kept.push(limb),
        }
    }
    kept.into_iter().map(|limb| limb.outline).collect()
}

/// The two sides at each such corner.
fn re_entrant(region: &Region) -> impl Iterator<Item = [Segment; 2]> {
    let corners = region.rings().flat_map(|ring| ring_sides(ring).zip(ring_sides(ring).cycle().skip(1)));
    corners.filter(|(before, after)| before.direction().cross(after.direction()) < -1e-3).map(<[Segment; 2]>::from)
}

fn limb_along(outline: &Region, side: Segment) -> Option<Region> {
    let (seed, far) = (side.middle() + side.direction().left() * SIZE_STEP, 2.0 * outline.bounds().size().length());
    let inside_of = |part: &Region, line: Segment| {
        let half_plane = Region::strip(line.between(-far, far).shifted(line.direction().left() * far), 2.0 * far);
        let pieces = intersection(std::slice::from_ref(part), &[half_plane]);
        let piece = pieces.into_iter().find(|piece| piece.contains(seed))?;
        Some(Region::new(tidied(piece.outline), piece.holes.into_iter().map(tidied).collect()))
    };
    let mut part = inside_of(outline, side)?;
    for _ in outline.sides() {
        let cuts = re_entrant(&part).flatten().filter_map(|line| inside_of(&part, line));
        match cuts.max_by(|one, other| one.area().total_cmp(&other.area())) {
            Some(smaller) => part = smaller,
            None => break,
        }
    }
    (part.outline.len() > 2).then_some(part)
}
