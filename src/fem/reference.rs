//! The element's functions on the unit triangle, and their integrals, which every element shares.
//!
//! The deflection is a sum of *shapes*: one per corner, [`DEGREE`] per side and a few bubbles inside. Each side also
//! has a slope across it, as a Legendre series. Curvatures and moments are sums of orthonormal *modes*.

use std::array::from_fn;
use std::sync::LazyLock;

use super::polynomial::{DEGREE, GAUSS, Polynomial, Powers, add_scaled, exponents, legendre, triangle_rule};
use crate::geometry::{Point, point};

pub const MODES: usize = (DEGREE + 1) * (DEGREE + 2) / 2;
pub const SLOPES: usize = DEGREE + 1;
/// A side's unknowns: its shapes, then its slopes.
pub const PER_SIDE: usize = DEGREE + SLOPES;
pub const BUBBLES: usize = DEGREE * (DEGREE - 1) / 2;
/// The unknowns that an element shares with its neighbours: corners, then sides.
pub const SHARED: usize = 3 + 3 * PER_SIDE;
/// All of an element's unknowns: the shared ones, then the bubbles.
pub const UNKNOWNS: usize = SHARED + BUBBLES;

const CORNERS: [Point; 3] = [point(0.0, 0.0), point(1.0, 0.0), point(0.0, 1.0)];

/// One number for each unknown of an element.
pub type Row = [f64; UNKNOWNS];
/// The mean of each mode times something of each unknown.
pub type Table = [Row; MODES];

pub struct Reference {
    /// Zero for the slopes.
    pub shapes: [Polynomial; UNKNOWNS],
    pub modes: [Polynomial; MODES],
    pub mean_shapes: Row,
    /// The shapes' derivatives xx, yy and xy, over the triangle.
    pub curvatures: [Table; 3],
    /// The shapes' derivatives x and y, along each side.
    pub gradients: [[Table; 2]; 3],
    /// Each side's own slope, along it.
    pub slopes: [Table; 3],
}

pub static REFERENCE: LazyLock<Reference> = LazyLock::new(Reference::new);

/// The first unknown of the side that runs from corner `side` to the next.
pub const fn first_of_side(side: usize) -> usize {
    3 + side * PER_SIDE
}

/// The point of the unit triangle at `share` of the way along a side.
pub fn on_side(side: usize, share: f64) -> Point {
    CORNERS[side].lerp(CORNERS[(side + 1) % 3], share)
}

type Rule = Vec<(Powers, f64)>;

impl Reference {
    fn new() -> Self {
        let inside: Rule = triangle_rule().into_iter().map(|(at, weight)| (Powers::at(at), weight)).collect();
        let along =
            |side| -> Rule { GAUSS.iter().map(|&(at, weight)| (Powers::at(on_side(side, at)), weight)).collect() };
        let (shapes, modes) = (shapes(), modes(&inside));
        let table =
            |rule: &Rule, of: [Polynomial; UNKNOWNS]| tabulate(&modes, rule, |_, at| of.map(|one| one.value(at)));
        let slopes = |side| {
            tabulate(&modes, &along(side), |station, _| {
                let mut row = [0.0; UNKNOWNS];
                for order in 0..SLOPES {
                    row[first_of_side(side) + DEGREE + order] = legendre(order, 2.0 * GAUSS[station].0 - 1.0);
                }
                row
            })
        };
        Self {
            mean_shapes: shapes.map(|shape| mean_product(&inside, shape, Polynomial::monomial(0, 0))),
            curvatures: [(0, 0), (1, 1), (0, 1)]
                .map(|(first, second)| table(&inside, shapes.map(|shape| shape.gradient()[first].gradient()[second]))),
            gradients: from_fn(|side| from_fn(|axis| table(&along(side), shapes.map(|shape| shape.gradient()[axis])))),
            slopes: from_fn(slopes),
            shapes,
            modes,
        }
    }

    pub fn shapes_at(&self, at: Point) -> Row {
        let powers = Powers::at(at);
        from_fn(|unknown| self.shapes[unknown].value(&powers))
    }

    pub fn modes_at(&self, at: Point) -> [f64; MODES] {
        let powers = Powers::at(at);
        from_fn(|mode| self.modes[mode].value(&powers))
    }
}

fn tabulate(modes: &[Polynomial; MODES], rule: &Rule, row_at: impl Fn(usize, &Powers) -> Row) -> Table {
    let mut table = [[0.0; UNKNOWNS]; MODES];
    for (station, (at, weight)) in rule.iter().enumerate() {
        let row = row_at(station, at);
        for (sums, mode) in table.iter_mut().zip(modes) {
            add_scaled(sums, &row, weight * mode.value(at));
        }
    }
    table
}

fn mean_product(rule: &Rule, left: Polynomial, right: Polynomial) -> f64 {
    rule.iter().map(|(at, weight)| weight * left.value(at) * right.value(at)).sum()
}

fn shapes() -> [Polynomial; UNKNOWNS] {
    let (x, y) = (Polynomial::monomial(1, 0), Polynomial::monomial(0, 1));
    let corners = [Polynomial::monomial(0, 0).plus(x, -1.0).plus(y, -1.0), x, y];
    let mut shapes = [Polynomial::ZERO; UNKNOWNS];
    shapes[..3].copy_from_slice(&corners);
    for side in 0..3 {
        let (from, to) = (corners[side], corners[(side + 1) % 3]);
        for order in 0..DEGREE {
            shapes[first_of_side(side) + order] = from.times(to).times(to.plus(from, -1.0).legendre_slope(order + 1));
        }
    }
    for (bubble, (of_x, of_y)) in shapes[SHARED..].iter_mut().zip(exponents(DEGREE - 2)) {
        *bubble = corners[0].times(Polynomial::monomial(of_x + 1, of_y + 1));
    }
    shapes
}

/// Gram–Schmidt on the monomials.
fn modes(rule: &Rule) -> [Polynomial; MODES] {
    let mut modes = [Polynomial::ZERO; MODES];
    for (index, (of_x, of_y)) in exponents(DEGREE).enumerate() {
        let rest = modes[..index]
            .iter()
            .fold(Polynomial::monomial(of_x, of_y), |rest, &mode| rest.plus(mode, -mean_product(rule, rest, mode)));
        modes[index] = rest.scaled(mean_product(rule, rest, rest).sqrt().recip());
    }
    modes
}
