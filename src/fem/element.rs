//! The hybridised Hellan–Herrmann–Johnson triangle.
//!
//! Deflection is continuous, and each side has a slope of its own. The curvature is the deflection's, plus the kink
//! between the deflection and each side's slope, projected on the modes.

use std::array::from_fn;

use faer::linalg::matmul::matmul;
use faer::{Accum, MatMut, MatRef, Par};

use super::polynomial::{DEGREE, add_scaled, dot};
use super::reference::{BUBBLES, MODES, PER_SIDE, REFERENCE, Row, SHARED, Table, UNKNOWNS, first_of_side};
use crate::geometry::{Point, point};

/// With no torsional stiffness at all, a plate held along two sides could twist freely.
const LEAST_TORSION: f64 = 1e-3;

/// How a plate resists bending: moments xx, yy and xy from curvatures xx, yy and twice xy.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rigidity([[f64; 3]; 3]);

impl Rigidity {
    /// `flexural` is E h³ / 12 (1 − ν²), in kN·cm.
    pub fn isotropic(flexural: f64, poisson: f64) -> Self {
        let law = [[1.0, poisson, 0.0], [poisson, 1.0, 0.0], [0.0, 0.0, (1.0 - poisson) / 2.0]];
        Self(law.map(|row| row.map(|entry| entry * flexural)))
    }

    /// With ribs that add this `flexural` stiffness along the unit vector `axis` alone.
    pub fn with_ribs(self, flexural: f64, axis: Point) -> Self {
        let along = [axis.x * axis.x, axis.y * axis.y, axis.x * axis.y];
        Self(from_fn(|row| from_fn(|column| self.0[row][column] + flexural * along[row] * along[column])))
    }

    /// Keeps only `share` of the stiffness against twisting about `axis` and the axis square to it.
    pub fn with_torsion(self, share: f64, axis: Point) -> Self {
        let Point { x, y } = axis.unit();
        let twist = [-2.0 * x * y, 2.0 * x * y, x * x - y * y];
        let pure_twist = [-x * y, x * y, x * x - y * y];
        let stiffness = dot(&pure_twist, &self.0.map(|row| dot(&row, &pure_twist)));
        let lost = (1.0 - share.max(LEAST_TORSION)) * stiffness;
        Self(from_fn(|row| from_fn(|column| self.0[row][column] - lost * twist[row] * twist[column])))
    }
}

/// The modes of the moments xx, yy and xy.
pub type MomentModes = [[f64; MODES]; 3];

pub struct Element {
    pub area: f64,
    /// −1 for the unknowns that change sign because the mesh runs their side the other way.
    pub signs: Row,
    moments: [Table; 3],
    /// The bubbles' rows of the stiffness matrix, as they stood when each was eliminated.
    bubbles: [Row; BUBBLES],
}

impl Element {
    /// The element on these anticlockwise corners, and the stiffness of its [`SHARED`] unknowns in the mesh's signs.
    pub fn new(corners: [Point; 3], reversed: [bool; 3], rigidity: Rigidity) -> (Self, [Row; UNKNOWNS]) {
        let area = (corners[1] - corners[0]).cross(corners[2] - corners[0]) / 2.0;
        let curvatures = curvatures(corners, area);
        let mut moments = [[[0.0; UNKNOWNS]; MODES]; 3];
        for (moment, law) in moments.iter_mut().zip(rigidity.0) {
            add_tables(moment, &curvatures, law.map(|entry| -entry));
        }
        let mut stiffness = [[0.0; UNKNOWNS]; UNKNOWNS];
        let product = MatMut::from_column_major_slice_mut(stiffness.as_flattened_mut(), UNKNOWNS, UNKNOWNS);
        matmul(product, Accum::Replace, as_matrix(&curvatures), as_matrix(&moments).transpose(), -area, Par::Seq);
        for bubble in (SHARED..UNKNOWNS).rev() {
            let pivot = stiffness[bubble];
            for row in 0..bubble {
                add_scaled(&mut stiffness[row][..bubble], &pivot, -pivot[row] / pivot[bubble]);
            }
        }
        let bubbles = from_fn(|bubble| stiffness[SHARED + bubble]);
        let signs = signs(reversed);
        for (row, sign) in stiffness.iter_mut().zip(signs).take(SHARED) {
            for column in 0..SHARED {
                row[column] *= sign * signs[column];
            }
        }
        (Self { area, signs, moments, bubbles }, stiffness)
    }

    /// Passes the bubbles' loads on to the shared unknowns.
    pub fn condense(&self, loads: &mut Row) {
        for (bubble, pivot) in (SHARED..UNKNOWNS).zip(&self.bubbles).rev() {
            let factor = -loads[bubble] / pivot[bubble];
            add_scaled(&mut loads[..bubble], pivot, factor);
        }
    }

    /// Fills in the bubbles from the shared unknowns and the condensed `loads`, and gives the moments.
    pub fn recover(&self, movement: &mut Row, loads: &Row) -> MomentModes {
        for (bubble, pivot) in (SHARED..UNKNOWNS).zip(&self.bubbles) {
            movement[bubble] = (loads[bubble] - dot(&pivot[..bubble], movement)) / pivot[bubble];
        }
        from_fn(|part| from_fn(|mode| dot(&self.moments[part][mode], movement)))
    }
}

fn as_matrix(tables: &[Table; 3]) -> MatRef<'_, f64> {
    MatRef::from_column_major_slice(tables.as_flattened().as_flattened(), UNKNOWNS, 3 * MODES)
}

fn add_tables<const COUNT: usize>(sum: &mut Table, tables: &[Table; COUNT], factors: [f64; COUNT]) {
    for (table, factor) in tables.iter().zip(factors).filter(|(_, factor)| *factor != 0.0) {
        add_scaled(sum.as_flattened_mut(), table.as_flattened(), factor);
    }
}

/// The symmetric product of two vectors, as xx, yy and twice xy.
fn dyad(left: Point, right: Point) -> [f64; 3] {
    [left.x * right.x, left.y * right.y, left.x * right.y + left.y * right.x]
}

fn curvatures(corners: [Point; 3], area: f64) -> [Table; 3] {
    let reference = &*REFERENCE;
    // The gradients, on the plan, of the unit triangle's x and y.
    let [of_x, of_y] = [corners[0] - corners[2], corners[1] - corners[0]].map(|side| side.left() / (2.0 * area));
    let mut curvatures = [[[0.0; UNKNOWNS]; MODES]; 3];
    for (part, curvature) in curvatures.iter_mut().enumerate() {
        let factors = [dyad(of_x, of_x)[part], dyad(of_y, of_y)[part], 2.0 * dyad(of_x, of_y)[part]];
        add_tables(curvature, &reference.curvatures, factors);
    }
    for side in 0..3 {
        let along = corners[(side + 1) % 3] - corners[side];
        let outward = point(along.y, -along.x).unit();
        let mut kink = [reference.slopes[side]];
        add_tables(&mut kink[0], &reference.gradients[side], [-outward.dot(of_x), -outward.dot(of_y)]);
        for (curvature, share) in curvatures.iter_mut().zip(dyad(outward, outward)) {
            add_tables(curvature, &kink, [share * along.length() / area]);
        }
    }
    curvatures
}

fn signs(reversed: [bool; 3]) -> Row {
    let mut signs = [1.0; UNKNOWNS];
    for side in (0..3).filter(|&side| reversed[side]) {
        // Odd shapes change sign; so do even slopes, because the normal turns round as well.
        for flipped in (1..DEGREE).step_by(2).chain((DEGREE..PER_SIDE).step_by(2)) {
            signs[first_of_side(side) + flipped] = -1.0;
        }
    }
    signs
}
