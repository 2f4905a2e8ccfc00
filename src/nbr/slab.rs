//! Clauses for slabs (NBR 6118, 13.2.4, 19 and 20).

use super::Concrete;
use crate::units::*;

/// γn, for a cantilever slab's design forces (table 13.2).
pub fn cantilever_factor(thickness: Length) -> f64 {
    (1.95 - 0.05 * thickness.cm()).max(1.0)
}

/// 20.1.
pub fn greatest_slab_diameter(thickness: Length) -> Length {
    thickness / 8.0
}

/// Of main bars (20.1).
pub fn greatest_main_spacing(thickness: Length) -> Length {
    (2.0 * thickness).min(cm(20.0))
}

/// Of secondary bars (20.1).
pub const GREATEST_SECONDARY_SPACING: Length = cm(33.0);

/// VRd1 and the factors in it.
#[derive(Clone, Copy, Debug)]
pub struct SlabShear {
    pub resistance: Force,
    pub tau: Stress,
    pub k: f64,
    pub rho: f64,
}

/// The shear that a slab or a rib carries with no stirrups and no axial force (19.4.1). `anchored` is the tension steel
/// that runs d + lb,nec past the section; `bars_reach_support` is false where half the bottom steel stops short.
pub fn slab_shear(
    concrete: Concrete,
    width: Length,
    depth: Length,
    anchored: Area,
    bars_reach_support: bool,
) -> SlabShear {
    let tau = 0.25 * Concrete::new(concrete.fck.min(mpa(60.0)), concrete.aggregate).fctd();
    let k = if bars_reach_support { (1.6 - depth.metres()).max(1.0) } else { 1.0 };
    let rho = (anchored / (width * depth)).min(0.02);
    SlabShear { resistance: tau * k * (1.2 + 40.0 * rho) * (width * depth), tau, k, rho }
}

/// VRd2, of the struts in a slab with no stirrups (19.4.1).
pub fn slab_strut_resistance(concrete: Concrete, width: Length, depth: Length) -> Force {
    let efficiency = (0.7 - concrete.fck.mpa() / 200.0).min(0.5);
    0.5 * efficiency * concrete.fcd() * (width * (0.9 * depth))
}

/// The moments that bars in two square directions must resist on one face (19.2; Wood and Armer). `first` and `second`
/// are positive when they stretch that face, so negate both for the top.
pub fn wood_armer(first: MomentPerWidth, second: MomentPerWidth, twist: MomentPerWidth) -> [MomentPerWidth; 2] {
    let (twist, none) = (twist.abs(), MomentPerWidth::ZERO);
    // With no bars one way, the other way takes the twist that the compression cannot.
    let alone = |own: MomentPerWidth, compressed: MomentPerWidth| (own + twist * (twist / compressed.abs())).max(none);
    match (first + twist, second + twist) {
        (one, _) if one < none => [none, alone(second, first)],
        (_, other) if other < none => [alone(first, second), none],
        (one, other) => [one, other],
    }
}

/// The share of ρmin in two-way bottom bars, and in top bars at a discontinuous edge (table 19.1).
pub const TWO_WAY_LEAST_SHARE: f64 = 0.67;
/// The share of ρmin in a one-way slab's secondary bars (table 19.1).
pub const SECONDARY_LEAST_SHARE: f64 = 0.5;
/// Of a one-way slab's secondary bars (table 19.1).
pub const LEAST_SECONDARY_STEEL: AreaPerWidth = cm2_m(0.9);
/// The least share of the main steel that crosses it (table 19.1 and 20.1).
pub const CROSS_STEEL_SHARE: f64 = 0.2;
/// Of lx: how far top bars at a discontinuous edge reach from the face (19.3.3.2).
pub const EDGE_STEEL_REACH: f64 = 0.15;
/// How far bottom bars run past a support's axis (20.1).
pub const PAST_SUPPORT_AXIS: Length = cm(4.0);

/// al, in a slab with no stirrups (19.4.1).
pub fn slab_shift(depth: Length) -> Length {
    1.5 * depth
}

/// The least embedment of a hooked bar in an end support (18.3.2.4.1).
pub fn least_hooked_embedment(bar: super::Rebar) -> Length {
    (super::hook_pin(bar) / 2.0 + 5.5 * bar.diameter()).max(cm(6.0))
}

/// fywd of stirrups in a slab (19.4.2).
pub fn slab_stirrup_stress(thickness: Length) -> Stress {
    mpa(250.0 + 185.0 * ((thickness.cm() - 15.0) / 20.0).clamp(0.0, 1.0))
}

/// Vu1 of a rib by the Spanish EF-96.
pub fn ef96_strut_resistance(concrete: Concrete, width: Length, depth: Length) -> Force {
    0.3 * concrete.fcd() * (width * depth)
}
