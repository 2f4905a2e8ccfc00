//! The spacing of a lift's ties: against buckling of its bars, for shear, and across a wall.

use super::cage::Cage;
use super::lift::Lift;
use super::profile::ProfileKind;
use crate::geometry::Point;
use crate::nbr::{self, Truss, Web};
use crate::units::*;

/// A thicker tie is tried before a closer spacing than the first, and none is closer than the second.
const CLOSE: Length = cm(7.0);
const CLOSEST: Length = cm(4.0);
/// The side of the square that has a circle's area, over its diameter.
const SQUARED_CIRCLE: f64 = 0.886;

/// Along one of the profile's own axes.
#[derive(Clone, Copy)]
pub struct Shear {
    /// The greatest VSd.
    pub force: Force,
    /// Whether some combination pulls the lift, which leaves the concrete no share.
    pub is_pulled: bool,
}

impl Shear {
    pub fn concrete_share(self, web: Web) -> Force {
        if self.is_pulled { Force::ZERO } else { web.concrete_share(self.force) }
    }
}

impl Lift<'_> {
    pub fn shears(&self) -> [Shear; 2] {
        let own = self.given().forces.iter().map(|ends| self.profile.own(ends.foot.shear.map(Force::kn).into()));
        let most = own.fold(Point::default(), |most, next| [most.x.max(next.x.abs()), most.y.max(next.y.abs())].into());
        let is_pulled = self.axial_range()[0] < Force::ZERO;
        [most.x, most.y].map(|force| Shear { force: self.factor * kn(force), is_pulled })
    }

    /// What carries the shear along one of the profile's own axes; of a polygon, its thinnest limb.
    pub fn web(&self, cage: &Cage, way: usize) -> Web {
        let size = self.profile.size;
        let (width, height) = match self.profile.kind {
            ProfileKind::Rectangle => (size[1 - way], size[way]),
            ProfileKind::Circle => (SQUARED_CIRCLE * size[0], SQUARED_CIRCLE * size[0]),
            ProfileKind::Polygon => (self.profile.least_side, size[way]),
        };
        let inset = self.materials.column_cover.value + cage.tie.diameter() + cage.rebar.diameter() / 2.0;
        Web { concrete: self.concrete, width, depth: height - inset, truss: Truss::ModelOne }
    }

    /// What the ties on one face of a wall must amount to.
    pub fn wall_ties(&self, cage: &Cage) -> AreaPerWidth {
        let faces = cm(self.profile.outline.sides().map(|side| side.length()).sum()) - 2.0 * self.profile.least_side;
        (nbr::WALL_TIE_SHARE * cage.area()).per(faces)
    }

    /// In whole cm, and whether the ties are far enough apart to be worth using.
    pub fn tie_spacing(&self, cage: &Cage, shears: [Shear; 2], is_wall: bool) -> (Length, bool) {
        let limit = nbr::greatest_tie_spacing(self.profile.least_side, cage.rebar, self.concrete);
        let for_shear = shears.iter().enumerate().filter_map(|(way, shear)| {
            let web = self.web(cage, way);
            let rest = shear.force - shear.concrete_share(web);
            let legs = cm2_m(rest / web.stirrup_share(cm2_m(1.0), cage.tie.steel())).max(web.least_stirrups());
            (rest > Force::ZERO).then(|| (2.0 * cage.tie.area() / legs).min(web.greatest_spacing(shear.force)))
        });
        let for_wall = is_wall.then(|| cage.tie.area() / self.wall_ties(cage));
        let spacing = for_shear.chain(for_wall).fold(limit, Length::min).round_down(cm(1.0));
        (spacing.max(CLOSEST), spacing >= CLOSE.min(limit.round_down(cm(1.0))))
    }
}
