//! What the analysis finds in a slab. Every value is characteristic, and without γn.

use crate::geometry::Point;
use crate::nbr::Actions;
use crate::units::*;

#[derive(Clone, Debug, Default)]
pub struct SlabForces {
    /// For each of the panel's `directions`.
    pub sagging: [Sagging; 2],
    /// For each of the panel's edges.
    pub edges: Vec<EdgeForces>,
    /// For each of the panel's `columns`.
    pub column_reactions: Vec<Actions<Force>>,
    /// Of a ribbed slab that was analysed.
    pub ribs: Vec<super::RibForces>,
    pub headers: Vec<super::Header>,
    /// Points all over the panel, its boundary included, about a twelfth of the short span apart.
    pub stations: Vec<Station>,
    /// The states that the steel must carry, each under dead and live load together: one for each way of taking the
    /// doubtful edges and of placing the live load, with the correction for balanced edges in it.
    pub cases: Vec<Vec<Bending>>,
    /// The greatest deflection of the uncracked plate, with Ecs, and where it is.
    pub deflection: Actions<Length>,
    pub deflection_at: Point,
    /// Where it was solved with the whole floor. `deflection` is then measured from its supports, and the stations'
    /// from the columns.
    pub in_floor: Option<InFloor>,
}

impl SlabForces {
    /// Whether a place is so near to a joint of the whole floor that only the edges' means count there.
    pub fn is_by_joint(&self, at: Point) -> bool {
        const NEAR: f64 = 45.0;
        self.in_floor.iter().flat_map(|in_floor| &in_floor.joints).any(|joint| joint.distance(at) < NEAR)
    }
}

#[derive(Clone, Debug, Default)]
pub struct InFloor {
    /// For each edge, what top bars square to it must carry, by the distance in cm from its start.
    pub hogging: Vec<Vec<(f64, MomentPerWidth)>>,
    /// For each edge, the greatest sagging across it, which a yielding support may bring.
    pub edge_sagging: Vec<MomentPerWidth>,
    /// For each of the panel's `columns`.
    pub columns: Vec<ColumnForces>,
    /// Where beams end, cross or are held on its boundary. Its moments may peak without bound there.
    pub joints: Vec<Point>,
}

/// What a slab puts on a column. Moments are about its centroid, and press down its +x side and its +y side.
#[derive(Clone, Copy, Debug, Default)]
pub struct ColumnForces {
    pub reaction: Actions<Force>,
    pub moments: Actions<[Moment; 2]>,
    /// With the live load where it does most.
    pub greatest: Force,
    pub greatest_moments: [Moment; 2],
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Sagging {
    /// The greatest, in the panel alone.
    pub peak: MomentPerWidth,
    /// At the centre of the panel alone: what printed tables give.
    pub centre: MomentPerWidth,
    /// The greatest over all the cases; never under `peak`.
    pub corrected: Actions<MomentPerWidth>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct EdgeForces {
    /// The uniform equivalent, by the area method. A slab's reactions add up to its load, so where an edge is doubtful
    /// this is the mean of the two ways.
    pub reaction: Actions<LineLoad>,
    /// The worse of the two ways: what its support is designed for.
    pub greatest_reaction: Actions<LineLoad>,
    /// The greatest shear along it, for the shear check; never under `reaction`.
    pub shear: LineLoad,
    /// Positive; in the panel alone.
    pub hogging: MomentPerWidth,
    /// Positive; what the top steel over it is designed for.
    pub balanced: Actions<MomentPerWidth>,
}

#[derive(Clone, Copy, Debug)]
pub struct Station {
    pub at: Point,
    /// Of the uncracked plate, downwards.
    pub deflection: Actions<Length>,
}

/// The moments at a station, sagging positive. `first` bends the bars that run along the panel's first direction.
#[derive(Clone, Copy, Debug, Default)]
pub struct Bending {
    pub first: MomentPerWidth,
    pub second: MomentPerWidth,
    /// The off-diagonal term of the tensor, with the second direction to the left of the first.
    pub twist: MomentPerWidth,
}

impl Bending {
    pub fn plus(self, other: Self, factor: f64) -> Self {
        Self {
            first: self.first + factor * other.first,
            second: self.second + factor * other.second,
            twist: self.twist + factor * other.twist,
        }
    }

    /// The same moments with their first direction turned from one unit vector to another.
    pub fn turned(self, from: Point, to: Point) -> Self {
        let (cos, sin) = (from.dot(to), from.cross(to));
        let first = cos * cos * self.first + sin * sin * self.second + 2.0 * cos * sin * self.twist;
        let twist = cos * sin * (self.second - self.first) + (cos * cos - sin * sin) * self.twist;
        Self { first, second: self.first + self.second - first, twist }
    }
}
