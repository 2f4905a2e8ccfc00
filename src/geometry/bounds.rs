use super::{Point, point};

/// An upright rectangle. The bounds of nothing contain and touch nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: Point,
    pub max: Point,
}

impl Bounds {
    pub const EMPTY: Self =
        Self { min: point(f64::INFINITY, f64::INFINITY), max: point(f64::NEG_INFINITY, f64::NEG_INFINITY) };

    pub fn of(points: impl IntoIterator<Item = Point>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, at| bounds.joined(Self { min: at, max: at }))
    }

    pub fn joined(self, other: Self) -> Self {
        Self {
            min: point(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: point(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { min: self.min - point(margin, margin), max: self.max + point(margin, margin) }
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    pub fn centre(self) -> Point {
        self.min.lerp(self.max, 0.5)
    }

    pub fn contains(self, at: Point) -> bool {
        (self.min.x..=self.max.x).contains(&at.x) && (self.min.y..=self.max.y).contains(&at.y)
    }

    pub fn touches(self, other: Self) -> bool {
        self.min.x <= other.max.x && other.min.x <= self.max.x && self.min.y <= other.max.y && other.min.y <= self.max.y
    }

    /// Anticlockwise from the lower left.
    pub fn corners(self) -> [Point; 4] {
        [self.min, point(self.max.x, self.min.y), self.max, point(self.min.x, self.max.y)]
    }
}

/// Items found by where they lie, so that work on a floor grows with its size and not with its square.
pub struct Index<T>(rstar::RTree<rstar::primitives::GeomWithData<rstar::primitives::Rectangle<[f64; 2]>, T>>);

impl<T> Index<T> {
    pub fn new(items: impl IntoIterator<Item = (Bounds, T)>) -> Self {
        let boxed = |(bounds, item): (Bounds, T)| {
            let rectangle = rstar::primitives::Rectangle::from_corners(bounds.min.into(), bounds.max.into());
            rstar::primitives::GeomWithData::new(rectangle, item)
        };
        Self(rstar::RTree::bulk_load(items.into_iter().map(boxed).collect()))
    }

    /// The items whose bounds touch `bounds`, in an order that is the same on every run.
    pub fn near(&self, bounds: Bounds) -> impl Iterator<Item = &T> {
        let envelope = rstar::AABB::from_corners(bounds.min.into(), bounds.max.into());
        self.0.locate_in_envelope_intersecting(&envelope).map(|entry| &entry.data)
    }
}
