//! Physical quantities as distinct types, so that a moment cannot be passed for a force or MPa for kN/cm².
//!
//! Each is built by a function named after a unit and read by the method of the same name: `cm(12.0).mm()`.
//! All are held in kN and cm, which makes every product below exact without a factor.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub, SubAssign};

macro_rules! quantity {
    ($(#[$doc:meta])* $name:ident { $($unit:ident = $factor:expr),+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
        pub struct $name(f64);

        $(
            #[allow(dead_code, reason = "every unit gets both directions, whichever is used")]
            pub const fn $unit(value: f64) -> $name {
                $name(value * $factor)
            }
        )+

        #[allow(dead_code, reason = "every quantity gets the same methods, whichever are used")]
        impl $name {
            pub const ZERO: Self = Self(0.0);

            $(pub const fn $unit(self) -> f64 {
                self.0 / $factor
            })+

            pub fn max(self, other: Self) -> Self {
                Self(self.0.max(other.0))
            }

            pub fn min(self, other: Self) -> Self {
                Self(self.0.min(other.0))
            }

            pub fn abs(self) -> Self {
                Self(self.0.abs())
            }

            /// The next whole multiple of `step`; rounding noise does not cost a step.
            pub fn round_up(self, step: Self) -> Self {
                step * (self / step - 1e-9).ceil()
            }

            /// The whole multiple of `step` at or below this; rounding noise does not cost a step.
            pub fn round_down(self, step: Self) -> Self {
                step * (self / step + 1e-9).floor()
            }

            pub fn total_cmp(&self, other: &Self) -> std::cmp::Ordering {
                self.0.total_cmp(&other.0)
            }
        }

        operator!($name, Add add $name => $name, |a, b| $name(a.0 + b.0));
        operator!($name, Sub sub $name => $name, |a, b| $name(a.0 - b.0));
        operator!($name, Mul mul f64 => $name, |a, b| $name(a.0 * b));
        operator!(f64, Mul mul $name => $name, |a, b| $name(a * b.0));
        operator!($name, Div div f64 => $name, |a, b| $name(a.0 / b));
        operator!($name, Div div $name => f64, |a, b| a.0 / b.0);

        impl Neg for $name {
            type Output = Self;
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }

        impl AddAssign for $name {
            fn add_assign(&mut self, other: Self) {
                self.0 += other.0;
            }
        }

        impl SubAssign for $name {
            fn sub_assign(&mut self, other: Self) {
                self.0 -= other.0;
            }
        }

        impl Sum for $name {
            fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
                parts.fold(Self::ZERO, Add::add)
            }
        }
    };
}

macro_rules! operator {
    ($left:ty, $trait:ident $method:ident $right:ty => $output:ty, |$a:ident, $b:ident| $value:expr) => {
        impl $trait<$right> for $left {
            type Output = $output;
            fn $method(self, $b: $right) -> $output {
                let $a = self;
                $value
            }
        }
    };
}

/// `a × b = c`, with its commuted form and both quotients.
macro_rules! product {
    ($a:ident squared = $c:ident) => {
        operator!($a, Mul mul $a => $c, |a, b| $c(a.0 * b.0));
        operator!($c, Div div $a => $a, |c, a| $a(c.0 / a.0));
    };
    ($a:ident * $b:ident = $c:ident) => {
        operator!($a, Mul mul $b => $c, |a, b| $c(a.0 * b.0));
        operator!($b, Mul mul $a => $c, |b, a| $c(a.0 * b.0));
        operator!($c, Div div $a => $b, |c, a| $b(c.0 / a.0));
        operator!($c, Div div $b => $a, |c, b| $a(c.0 / b.0));
    };
}

quantity!(Length { cm = 1.0, mm = 0.1, metres = 100.0 });
quantity!(Area { cm2 = 1.0, m2 = 1e4 });
quantity! {
    /// Also a section modulus.
    Volume { cm3 = 1.0, m3 = 1e6 }
}
quantity!(Inertia { cm4 = 1.0 });
quantity!(Force { kn = 1.0 });
quantity!(Moment { kncm = 1.0, knm = 100.0 });
quantity! {
    /// Also a load spread over an area.
    Stress { kn_cm2 = 1.0, mpa = 0.1, kn_m2 = 1e-4 }
}
quantity! {
    /// Also a shear force per width of slab.
    LineLoad { kn_cm = 1.0, kn_m = 0.01 }
}
quantity!(MomentPerWidth { knm_m = 1.0 });
quantity!(AreaPerWidth { cm2_m = 0.01 });
quantity! {
    /// EI.
    Rigidity { kncm2 = 1.0 }
}
quantity!(UnitWeight { kn_m3 = 1e-6 });
quantity!(Mass { kg = 1.0 });

product!(Length squared = Area);
product!(Area squared = Inertia);
product!(Area * Length = Volume);
product!(Volume * Length = Inertia);
product!(Force * Length = Moment);
product!(Stress * Area = Force);
product!(Stress * Length = LineLoad);
product!(Stress * Volume = Moment);
product!(Stress * Inertia = Rigidity);
product!(LineLoad * Length = Force);
product!(UnitWeight * Length = Stress);
product!(UnitWeight * Area = LineLoad);
product!(UnitWeight * Volume = Force);

/// Dividing by a length gives a length or a force, so spreading over a width has a method of its own.
macro_rules! per_width {
    ($whole:ident => $spread:ident) => {
        operator!($spread, Mul mul Length => $whole, |spread, width| $whole(spread.0 * width.0));
        operator!($whole, Div div $spread => Length, |whole, spread| Length(whole.0 / spread.0));

        impl $whole {
            pub fn per(self, width: Length) -> $spread {
                $spread(self.0 / width.0)
            }
        }
    };
}

per_width!(Moment => MomentPerWidth);
per_width!(Area => AreaPerWidth);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_carry_their_units() {
        assert!(((kn_m3(25.0) * cm(12.0)).kn_m2() - 3.0).abs() < 1e-12);
        assert!(((mpa(500.0) * cm2(2.0)).kn() - 100.0).abs() < 1e-12);
        assert!(((knm_m(7.0) * metres(2.0)).knm() - 14.0).abs() < 1e-12);
        assert!((cm2(0.5).per(cm(20.0)).cm2_m() - 2.5).abs() < 1e-12);
    }

    #[test]
    fn rounding_ignores_noise() {
        assert_eq!(cm(10.0 + 1e-12).round_up(cm(5.0)), cm(10.0));
        assert_eq!(cm(10.1).round_up(cm(5.0)), cm(15.0));
        assert_eq!(cm(10.0 - 1e-12).round_down(cm(5.0)), cm(10.0));
    }
}
