//! Out-of-plumb, global stability and sway (NBR 6118, 11.3.3.4, 13.3 and 15).

use super::Concrete;
use crate::units::*;

/// The shares of Ec Ic that cracking leaves at the ultimate state (15.7.3).
pub const COLUMN_STIFFNESS: f64 = 0.8;
pub const BEAM_STIFFNESS: f64 = 0.4;
/// γz and those shares hold from this many storeys (15.5.3).
pub const LEAST_STOREYS_FOR_GAMMA_Z: usize = 4;
/// Up to this γz the joints count as fixed (15.5.3).
pub const NON_SWAY_GAMMA_Z: f64 = 1.1;
/// Up to this γz, second order may be taken by scaling the horizontal actions (15.7.2).
pub const GREATEST_SCALED_GAMMA_Z: f64 = 1.3;
/// The least δ in a frame that sways (14.6.4.3).
pub const LEAST_SWAY_REDISTRIBUTION: f64 = 0.9;

impl Concrete {
    /// Ec for global stability: Ecs raised by 10% (15.5.1), and never past Eci.
    pub fn stability_modulus(self) -> Stress {
        (1.1 * self.ecs()).min(self.eci())
    }
}

/// θ1, in radians, of a building this tall (11.3.3.4.1).
pub fn out_of_plumb(height: Length) -> f64 {
    (1.0 / (100.0 * height.metres().sqrt())).clamp(1.0 / 300.0, 1.0 / 200.0)
}

/// Whether the wind stands for the out-of-plumb too, by their moments at the base (11.3.3.4.1).
pub fn wind_covers_plumb(wind: Moment, plumb: Moment) -> bool {
    0.3 * wind > plumb
}

/// From M1,tot,d and ΔMtot,d (15.5.3); infinite where the building would topple.
pub fn gamma_z(overturning: Moment, added: Moment) -> f64 {
    1.0 / (1.0 - added / overturning).max(0.0)
}

/// What multiplies the horizontal actions to give the second-order forces (15.7.2).
pub fn sway_amplification(gamma_z: f64) -> f64 {
    if gamma_z <= NON_SWAY_GAMMA_Z { 1.0 } else { 0.95 * gamma_z }
}

/// EI of the cantilever whose top moves as much as the building's under a uniform `load`.
pub fn equivalent_rigidity(load: LineLoad, height: Length, sway: Length) -> Rigidity {
    kncm2(load.kn_cm() * height.cm().powi(4) / (8.0 * sway.cm()))
}

/// α (15.5.2).
pub fn instability_parameter(height: Length, weight: Force, rigidity: Rigidity) -> f64 {
    height.cm() * (weight.kn() / rigidity.kncm2()).sqrt()
}

/// α1 (15.5.2).
pub fn greatest_non_sway_alpha(storeys: usize, has_shear_walls: bool) -> f64 {
    match storeys {
        ..4 => 0.2 + 0.1 * storeys as f64,
        _ if has_shear_walls => 0.6,
        _ => 0.5,
    }
}

/// Of the whole building, under the frequent wind (13.3).
pub fn greatest_sway(height: Length) -> Length {
    height / 1700.0
}

/// Of one storey, likewise.
pub fn greatest_drift(height: Length) -> Length {
    height / 850.0
}
