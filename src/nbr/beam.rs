//! Clauses for beams and ribs (NBR 6118, 13.2.2, 14.6.2.2, 17.4, 17.5 and section 18).

use super::{Concrete, Rebar, Steel, ductility_limit, hook_pin};
use crate::units::*;

/// 13.2.2.
pub const LEAST_BEAM_WIDTH: Length = cm(12.0);
/// Deeper beams need skin steel (17.3.5.2.3).
pub const DEEPEST_WITHOUT_SKIN: Length = cm(60.0);

/// The greatest x/d where the share `kept` of a hogging moment remains after redistribution (14.6.4.3).
pub fn redistributed_ductility_limit(concrete: Concrete, kept: f64) -> f64 {
    let least = if concrete.is_high_strength() { 0.56 } else { 0.44 };
    ((kept - least) / 1.25).min(ductility_limit(concrete)).max(if kept < 1.0 { 0.0 } else { ductility_limit(concrete) })
}

/// The flange on one side of a web (14.6.2.2), in a span with this many continuous ends; `None` for a cantilever.
pub fn flange_overhang(span: Length, continuous_ends: Option<usize>, half_clear_spacing: Length) -> Length {
    let between_zeros = continuous_ends.map_or(2.0, |ends| [1.0, 0.75, 0.6][ends.min(2)]) * span;
    (0.1 * between_zeros).min(half_clear_spacing)
}

/// Whether a span is a deep beam (22.4.1).
pub fn is_deep(span: Length, height: Length, is_continuous: bool) -> bool {
    span / height < if is_continuous { 3.0 } else { 2.0 }
}

/// The truss that carries shear and torsion, with upright stirrups.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Truss {
    /// Struts at 45°, and a constant share for the concrete (17.4.2.2).
    ModelOne,
    /// Struts at this many degrees, from 30 to 45 (17.4.2.3).
    ModelTwo(f64),
}

/// A web in shear.
#[derive(Clone, Copy, Debug)]
pub struct Web {
    pub concrete: Concrete,
    pub width: Length,
    pub depth: Length,
    pub truss: Truss,
}

impl Truss {
    /// θ in radians.
    pub fn angle(self) -> f64 {
        if let Self::ModelTwo(degrees) = self { degrees.to_radians() } else { std::f64::consts::FRAC_PI_4 }
    }

    pub fn cotangent(self) -> f64 {
        1.0 / self.angle().tan()
    }
}

/// αv2.
pub fn strut_efficiency(concrete: Concrete) -> f64 {
    1.0 - concrete.fck.mpa() / 250.0
}

/// fywd: stirrups work at no more than 435 MPa.
pub fn stirrup_stress(steel: Steel) -> Stress {
    steel.fyd().min(mpa(435.0))
}

impl Web {
    /// VRd2.
    pub fn strut_resistance(self) -> Force {
        let lean = 0.27 * (2.0 * self.truss.angle()).sin();
        lean * strut_efficiency(self.concrete) * self.concrete.fcd() * (self.width * self.depth)
    }

    /// Vc under the design `shear`.
    pub fn concrete_share(self, shear: Force) -> Force {
        let basic = 0.6 * self.concrete.fctd() * (self.width * self.depth);
        match self.truss {
            Truss::ModelOne => basic,
            Truss::ModelTwo(_) => {
                basic * ((self.strut_resistance() - shear) / (self.strut_resistance() - basic)).clamp(0.0, 1.0)
            }
        }
    }

    /// Vsw.
    pub fn stirrup_share(self, legs: AreaPerWidth, steel: Steel) -> Force {
        stirrup_stress(steel) * (legs * (0.9 * self.depth)) * self.truss.cotangent()
    }

    /// Asw/s for the design `shear`, before the minimum.
    pub fn stirrups_for(self, shear: Force, steel: Steel) -> AreaPerWidth {
        let rest = (shear - self.concrete_share(shear)).max(Force::ZERO);
        cm2_m(rest / self.stirrup_share(cm2_m(1.0), steel))
    }

    /// ρsw,min bw (17.4.1.1.1). fywk is taken as at most 500 MPa, in keeping with the limit on fywd.
    pub fn least_stirrups(self) -> AreaPerWidth {
        (0.2 * (self.concrete.fctm() / Steel::Ca50.fyk()) * self.width * cm(1.0)).per(cm(1.0))
    }

    /// Along the beam (18.3.3.2).
    pub fn greatest_spacing(self, shear: Force) -> Length {
        match shear <= 0.67 * self.strut_resistance() {
            true => (0.6 * self.depth).min(cm(30.0)),
            false => (0.3 * self.depth).min(cm(20.0)),
        }
    }

    /// Between legs, across the beam (18.3.3.2).
    pub fn greatest_leg_spacing(self, shear: Force) -> Length {
        match shear <= 0.2 * self.strut_resistance() {
            true => self.depth.min(cm(80.0)),
            false => (0.6 * self.depth).min(cm(35.0)),
        }
    }

    /// al, from the greatest design `shear` in the span.
    pub fn shift(self, shear: Force) -> Length {
        let share = match self.truss {
            Truss::ModelTwo(_) => 0.5 * self.truss.cotangent(),
            Truss::ModelOne if shear <= self.concrete_share(shear) => 1.0,
            Truss::ModelOne => (0.5 * (shear / (shear - self.concrete_share(shear)))).min(1.0),
        };
        share * self.depth
    }
}

/// The hollow section that carries torsion (17.5.1.4.1).
#[derive(Clone, Copy, Debug)]
pub struct Tube {
    /// he.
    pub wall: Length,
    /// Between the middles of its walls.
    pub width: Length,
    pub height: Length,
}

impl Tube {
    /// Of a rectangle whose corner bars have their centres `inset` from its faces.
    pub fn new(width: Length, height: Length, inset: Length) -> Self {
        let thickest = width * height / (2.0 * (width + height));
        let (wall, margin) = match thickest >= 2.0 * inset {
            true => (thickest, thickest),
            false => (thickest.min(width.min(height) - 2.0 * inset), 2.0 * inset),
        };
        let positive = |length: Length| length.max(mm(1.0));
        Self { wall: positive(wall), width: positive(width - margin), height: positive(height - margin) }
    }

    /// Ae.
    pub fn enclosed(self) -> Area {
        self.width * self.height
    }

    /// TRd2 (17.5.1.5).
    pub fn strut_resistance(self, concrete: Concrete, truss: Truss) -> Moment {
        0.5 * strut_efficiency(concrete) * concrete.fcd() * (self.enclosed() * self.wall) * (2.0 * truss.angle()).sin()
    }

    /// A90/s, in one leg, and Asl/ue, round the tube, for the design `torsion` (17.5.1.6). Each has its minimum (17.5.1.2).
    pub fn steel_for(self, torsion: Moment, concrete: Concrete, truss: Truss) -> [AreaPerWidth; 2] {
        if torsion <= Moment::ZERO {
            return [AreaPerWidth::ZERO; 2];
        }
        let stress = stirrup_stress(Steel::Ca50);
        let plain = (torsion / self.height / stress).per(2.0 * self.width);
        let least = Web { concrete, width: self.wall, depth: self.height, truss }.least_stirrups();
        [plain / truss.cotangent(), (plain * truss.cotangent()).max(least)]
    }
}

/// Between bars in a layer, and between layers (18.3.2.2).
pub fn clear_spacings(bar: Rebar, aggregate: Length) -> [Length; 2] {
    [1.2, 0.5].map(|share| (share * aggregate).max(cm(2.0)).max(bar.diameter()))
}

/// On each face of a beam deeper than 60 cm (17.3.5.2.3).
pub fn skin_steel(width: Length, height: Length) -> Area {
    if height > DEEPEST_WITHOUT_SKIN { (0.001 * (width * height)).min(cm2_m(5.0) * height) } else { Area::ZERO }
}

/// 18.3.5, with the 15φ of the tension zone kept all the way up.
pub fn greatest_skin_spacing(bar: Rebar, depth: Length) -> Length {
    (depth / 3.0).min(cm(20.0)).min(15.0 * bar.diameter())
}

/// The least length of a hooked bar in an end support, whatever its force (18.3.2.4.1).
pub fn least_hook_seating(bar: Rebar) -> Length {
    (hook_pin(bar) / 2.0 + 5.5 * bar.diameter()).max(cm(6.0))
}

/// Table 9.2.
pub fn stirrup_pin(bar: Rebar) -> Length {
    bar.diameter() * if bar.diameter_mm() <= 10.0 { 3.0 } else { 5.0 }
}

/// The straight tail after a stirrup's 135° hook (9.4.6.1).
pub fn stirrup_tail(bar: Rebar) -> Length {
    (5.0 * bar.diameter()).max(cm(5.0))
}
