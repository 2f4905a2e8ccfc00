//! Deflection and cracking in service (NBR 6118, 13.3, 17.3.1 to 17.3.3).

use super::{Concrete, Rebar, STEEL_MODULUS, Section, surface_factor};
use crate::units::*;

/// Mr, for deflections (17.3.1).
pub fn cracking_moment(section: Section, concrete: Concrete) -> Moment {
    let shape = if section.is_tee() { 1.2 } else { 1.5 };
    shape * concrete.fctm() * section.modulus()
}

/// Branson's inertia (17.3.2.1.1) under the greatest `moment` that the section has carried.
pub fn equivalent_inertia(gross: Inertia, cracked: Inertia, cracking: Moment, moment: Moment) -> Inertia {
    if moment <= cracking {
        return gross;
    }
    let whole = (cracking / moment).powi(3);
    (whole * gross + (1.0 - whole) * cracked).min(gross)
}

/// αf, for a load that stays from the age of `months` on (17.3.2.1.2); `compression_ratio` is ρ'.
pub fn creep_factor(months: f64, compression_ratio: f64) -> f64 {
    const FINAL: f64 = 2.0;
    let at_loading = if months > 70.0 { FINAL } else { (0.68 * 0.996_f64.powf(months) * months.powf(0.32)).min(FINAL) };
    (FINAL - at_loading) / (1.0 + 50.0 * compression_ratio)
}

/// Table 13.3.
#[derive(Clone, Copy, Debug)]
pub struct DeflectionLimits {
    pub total: Length,
    pub live: Length,
    pub after_masonry: Length,
    pub camber: Length,
}

impl DeflectionLimits {
    /// For a cantilever, `span` is twice its length.
    pub fn of_span(span: Length) -> Self {
        let after_masonry = (span / 500.0).min(cm(1.0));
        Self { total: span / 250.0, live: span / 350.0, after_masonry, camber: span / 350.0 }
    }
}

/// wk (17.3.3.2), from the stage II `stress` and ρr, the steel over the concrete that surrounds it.
pub fn crack_width(bar: Rebar, concrete: Concrete, stress: Stress, surrounding_ratio: f64) -> Length {
    let slip = bar.diameter() / (12.5 * surface_factor(bar.steel())) * (stress / STEEL_MODULUS);
    slip * (3.0 * (stress / concrete.fctm())).min(4.0 / surrounding_ratio + 45.0)
}
