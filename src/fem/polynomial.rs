//! Polynomials on a line and on a triangle, and the quadrature that integrates them.

use std::array::from_fn;
use std::f64::consts::PI;
use std::sync::LazyLock;

use crate::geometry::{Point, point};

/// The degree of an element's moments. Its deflection is one higher.
pub const DEGREE: usize = 3;

const POWERS: usize = DEGREE + 2;
const TERMS: usize = POWERS * (POWERS + 1) / 2;

/// Gauss points on 0..1 with their weights: enough for the product of any two of an element's functions.
pub static GAUSS: LazyLock<[(f64, f64); DEGREE + 2]> = LazyLock::new(gauss_rule);

fn gauss_rule<const COUNT: usize>() -> [(f64, f64); COUNT] {
    const NEWTON_STEPS: usize = 8;
    from_fn(|index| {
        let guess = -(PI * (index as f64 + 0.75) / (COUNT as f64 + 0.5)).cos();
        let root = (0..NEWTON_STEPS).fold(guess, |at, _| at - legendre(COUNT, at) / legendre_slope(COUNT, at));
        ((root + 1.0) / 2.0, 1.0 / ((1.0 - root * root) * legendre_slope(COUNT, root).powi(2)))
    })
}

/// The Legendre polynomial of this order, on −1..1.
pub fn legendre(order: usize, at: f64) -> f64 {
    let (mut lower, mut value) = (0.0, 1.0);
    for step in 0..order {
        let step = step as f64;
        (lower, value) = (value, ((2.0 * step + 1.0) * at * value - step * lower) / (step + 1.0));
    }
    value
}

pub fn legendre_slope(order: usize, at: f64) -> f64 {
    (0..order).rev().step_by(2).map(|lower| (2 * lower + 1) as f64 * legendre(lower, at)).sum()
}

/// The mean, along a side, of its shape of this order times the Legendre slope that the shape is made from.
pub fn shape_norm(order: usize) -> f64 {
    ((order + 1) * (order + 2)) as f64 / (4 * (2 * order + 3)) as f64
}

/// Points of the unit triangle, with weights that add up to 1.
pub fn triangle_rule() -> Vec<(Point, f64)> {
    let column = |&(x, across): &(f64, f64)| {
        GAUSS.iter().map(move |&(y, up)| (point(x, y * (1.0 - x)), 2.0 * across * up * (1.0 - x)))
    };
    GAUSS.iter().flat_map(column).collect()
}

pub fn dot(left: &[f64], right: &[f64]) -> f64 {
    // A bare loop, because unoptimised builds spend most of a solve here.
    let (mut sum, mut index, count) = (0.0, 0, left.len().min(right.len()));
    while index < count {
        sum += left[index] * right[index];
        index += 1;
    }
    sum
}

/// Adds `factor` times `added` to `sum`.
pub fn add_scaled(sum: &mut [f64], added: &[f64], factor: f64) {
    let (mut index, count) = (0, sum.len().min(added.len()));
    while index < count {
        sum[index] += factor * added[index];
        index += 1;
    }
}

/// The powers of x and y in every term up to `degree`, lowest degree first.
pub fn exponents(degree: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..=degree).flat_map(|total| (0..=total).map(move |of_y| (total - of_y, of_y)))
}

const fn term(of_x: usize, of_y: usize) -> usize {
    (of_x + of_y) * (of_x + of_y + 1) / 2 + of_y
}

/// The value of every term at one point.
pub struct Powers([f64; TERMS]);

impl Powers {
    pub fn at(at: Point) -> Self {
        let mut values = [1.0; TERMS];
        for total in 1..POWERS {
            for of_y in 0..total {
                values[term(total - of_y, of_y)] = values[term(total - of_y - 1, of_y)] * at.x;
            }
            values[term(0, total)] = values[term(0, total - 1)] * at.y;
        }
        Self(values)
    }
}

/// A polynomial in x and y, up to the deflection's degree.
#[derive(Clone, Copy)]
pub struct Polynomial([f64; TERMS]);

impl Polynomial {
    pub const ZERO: Self = Self([0.0; TERMS]);

    pub fn monomial(of_x: usize, of_y: usize) -> Self {
        Self(from_fn(|index| f64::from(index == term(of_x, of_y))))
    }

    pub fn value(&self, at: &Powers) -> f64 {
        dot(&self.0, &at.0)
    }

    pub fn plus(mut self, other: Self, factor: f64) -> Self {
        add_scaled(&mut self.0, &other.0, factor);
        self
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self::ZERO.plus(self, factor)
    }

    /// The two degrees must add up to no more than the deflection's.
    pub fn times(self, other: Self) -> Self {
        let mut product = Self::ZERO;
        for (a, b) in exponents(DEGREE + 1) {
            for (c, d) in exponents(DEGREE + 1 - a - b) {
                product.0[term(a + c, b + d)] += self.0[term(a, b)] * other.0[term(c, d)];
            }
        }
        product
    }

    /// The derivatives by x and by y.
    pub fn gradient(self) -> [Self; 2] {
        let mut slopes = [Self::ZERO; 2];
        for (a, b) in exponents(DEGREE) {
            slopes[0].0[term(a, b)] = (a + 1) as f64 * self.0[term(a + 1, b)];
            slopes[1].0[term(a, b)] = (b + 1) as f64 * self.0[term(a, b + 1)];
        }
        slopes
    }

    /// [`legendre_slope`] of this polynomial.
    pub fn legendre_slope(self, order: usize) -> Self {
        let (mut lower, mut value) = (Self::ZERO, Self::monomial(0, 0));
        for step in 1..order {
            let step = step as f64;
            (lower, value) =
                (value, value.times(self).scaled((2.0 * step + 1.0) / step).plus(lower, -(step + 1.0) / step));
        }
        value
    }
}
