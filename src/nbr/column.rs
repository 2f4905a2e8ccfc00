//! Clauses for columns (NBR 6118, 11.3.3.4, 13.2.3, 15.6, 15.8, 15.9, 17.3.5.3 and 18.4).

use super::{Bond, Concrete, Rebar, Steel, basic_anchorage};
use crate::units::*;

/// 13.2.3.
pub const LEAST_COLUMN_SIDE: Length = cm(14.0);
pub const LEAST_COLUMN_AREA: Area = cm2(360.0);
/// The approximate methods serve up to this λ (15.8.3.3.2 and 15.8.3.3.3).
pub const MODERATE_SLENDERNESS: f64 = 90.0;
/// Past this λ only the general method serves (15.8.3.2).
pub const GREATEST_SLENDERNESS: f64 = 140.0;
/// Of the gross area, laps included (17.3.5.3.2).
pub const GREATEST_COLUMN_STEEL: f64 = 0.08;
/// 18.4.2.1.
pub const LEAST_COLUMN_BAR: Length = mm(10.0);
/// The cover of a column where it touches the soil (table 7.2, note d).
pub const BURIED_COLUMN_COVER: Length = cm(4.5);
/// A section longer than this many thicknesses is a wall (14.4.2.4).
pub const WALL_PROPORTION: f64 = 5.0;
/// Of the bars on a wall's face, what its ties must amount to (18.5).
pub const WALL_TIE_SHARE: f64 = 0.25;
/// γf3, the part of γf that second-order deformations are spared (15.3.1).
pub const GAMMA_F3: f64 = 1.1;

/// γn, for the design forces of a column whose least side is `side` (table 13.1).
pub fn thin_column_factor(side: Length) -> f64 {
    (1.95 - 0.05 * side.cm()).max(1.0)
}

/// le of a column held at both ends (15.6), from its `clear` height and its `depth` in the plane of bending.
pub fn effective_length(clear: Length, depth: Length, between_axes: Length) -> Length {
    (clear + depth).min(between_axes)
}

/// M1d,min (11.3.3.4.3).
pub fn least_column_moment(axial: Force, depth: Length) -> Moment {
    axial.max(Force::ZERO) * (cm(1.5) + 0.03 * depth)
}

/// αb (15.8.2); `ratio` is MB/MA, positive in single curvature.
pub fn moment_gradient_factor(ratio: f64) -> f64 {
    (0.6 + 0.4 * ratio).clamp(0.4, 1.0)
}

/// λ1, below which local second order may be left out (15.8.2).
pub fn slenderness_limit(eccentricity: Length, depth: Length, gradient_factor: f64) -> f64 {
    ((25.0 + 12.5 * (eccentricity / depth)) / gradient_factor).clamp(35.0, 90.0)
}

/// A column that bends in one plane to a sine wave (15.8.3.3).
#[derive(Clone, Copy, Debug)]
pub struct StandardColumn {
    pub axial: Force,
    /// αb M1d,A.
    pub moment: Moment,
    /// le.
    pub length: Length,
    /// h, in the plane of bending.
    pub depth: Length,
}

impl StandardColumn {
    /// Md,tot by approximate curvature (15.8.3.3.2); `squash` is Ac fcd.
    pub fn by_curvature(self, squash: Force) -> Moment {
        let curved = 0.005 / (self.axial / squash + 0.5).max(1.0);
        self.moment + self.axial * self.length * (self.length / self.depth * curved / 10.0)
    }

    /// Md,tot of a rectangle by approximate stiffness (15.8.3.3.3).
    pub fn by_stiffness(self) -> Moment {
        let (lever, first) = ((self.depth * self.axial).kncm(), self.moment.kncm());
        let slenderness_squared = 12.0 * (self.length / self.depth).powi(2);
        let half_linear = ((3840.0 - slenderness_squared) * lever / 19_200.0 - first) / 2.0;
        kncm((half_linear * half_linear + 0.2 * lever * first).sqrt() - half_linear)
    }

    /// Md,tot with the `secant` stiffness of the real moment–curvature diagram (15.8.3.3.4); `None` if it buckles.
    pub fn by_diagram(self, secant: Rigidity) -> Option<Moment> {
        let spare = 1.0 - self.axial / buckling_load(secant, self.length);
        (spare > 0.0).then(|| self.moment / spare)
    }
}

/// Ne, with the standard's 10 for π².
pub fn buckling_load(rigidity: Rigidity, length: Length) -> Force {
    kn(10.0 * rigidity.kncm2() / length.cm().powi(2))
}

/// ea, at mid-height of a lift of this `length` (11.3.3.4.2).
pub fn crookedness(length: Length) -> Length {
    length / 2.0 * (0.01 / length.metres().sqrt()).clamp(1.0 / 300.0, 1.0 / 200.0)
}

/// ecc (15.8.4), from the `lasting` axial force and its eccentricity Msg/Nsg + ea; `None` if it buckles.
pub fn creep_eccentricity(lasting: Force, eccentricity: Length, buckling: Force, creep: f64) -> Option<Length> {
    (lasting < buckling).then(|| eccentricity * (creep * (lasting / (buckling - lasting))).exp_m1())
}

/// The width of the strips in which a wall is checked for localised second order (15.9.3).
pub fn wall_strip(thickness: Length) -> Length {
    (3.0 * thickness).min(cm(100.0))
}

/// As,min (17.3.5.3.1).
pub fn least_column_steel(axial: Force, area: Area) -> Area {
    (0.15 * axial / Steel::Ca50.fyd()).max(0.004 * area)
}

/// 18.4.2.1.
pub fn greatest_column_bar(side: Length) -> Length {
    side / 8.0
}

/// Between the centres of longitudinal bars (18.4.2.2).
pub fn greatest_column_bar_spacing(side: Length) -> Length {
    (2.0 * side).min(cm(40.0))
}

/// 18.4.3.
pub fn least_tie_diameter(bar: Rebar) -> Length {
    (bar.diameter() / 4.0).max(mm(5.0))
}

/// 18.4.3, which recommends half as much above C50.
pub fn greatest_tie_spacing(side: Length, bar: Rebar, concrete: Concrete) -> Length {
    cm(20.0).min(side).min(12.0 * bar.diameter()) / if concrete.is_high_strength() { 2.0 } else { 1.0 }
}

/// How far from its corner a tie keeps a bar from buckling, and how many bars it keeps there (18.2.4).
pub fn tie_reach(tie: Rebar) -> (Length, usize) {
    (20.0 * tie.diameter(), 2)
}

/// l0c of an upright bar at its full strength (9.5.2.3).
pub fn compression_lap(bar: Rebar, concrete: Concrete) -> Length {
    basic_anchorage(bar, concrete, Bond::Good).max(cm(20.0))
}

/// The greatest clear distance between two bars that lap (9.5.2.2.2).
pub fn greatest_lap_gap(bar: Rebar) -> Length {
    4.0 * bar.diameter()
}
