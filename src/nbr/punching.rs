//! Punching (NBR 6118, 19.5).

use super::{Concrete, strut_efficiency};
use crate::units::*;

/// Of d: from the column's face to the contour C′, and from the last links to C″.
pub const CONTOUR: f64 = 2.0;
/// Of d: to the first ring of links, between rings, and between the links of a ring (19.5.3.4).
pub const FIRST_RING: f64 = 0.5;
pub const BETWEEN_RINGS: f64 = 0.75;
pub const ROUND_A_RING: f64 = 2.0;
/// Of d: an opening this near to a column takes its shadow out of the contours (19.5.2.6).
pub const OPENING_REACH: f64 = 8.0;
/// Against progressive collapse the bottom bars carry 1.5 FSd, with γf of 1.2 (19.5.4).
pub const COLLAPSE_FACTOR: f64 = 1.5 * 1.2;

/// K, the share of a moment that passes by shear, from the column's side along its lever over the other (table 19.2).
pub fn moment_share(ratio: f64) -> f64 {
    const TABLE: [(f64, f64); 4] = [(0.5, 0.45), (1.0, 0.6), (2.0, 0.7), (3.0, 0.8)];
    let ratio = ratio.clamp(TABLE[0].0, TABLE[3].0);
    let after = TABLE.partition_point(|&(known, _)| known < ratio).max(1);
    let [(from, low), (to, high)] = [TABLE[after - 1], TABLE[after]];
    low + (high - low) * (ratio - from) / (to - from)
}

/// τRd2, at the column's face (19.5.3.1).
pub fn punching_struts(concrete: Concrete) -> Stress {
    0.27 * strut_efficiency(concrete) * concrete.fcd()
}

/// ke.
pub fn size_effect(depth: Length) -> f64 {
    (1.0 + (cm(20.0) / depth).sqrt()).min(2.0)
}

/// ρ from the ratios of the top steel each way.
pub fn punching_ratio([first, second]: [f64; 2]) -> f64 {
    (first * second).sqrt().min(0.02)
}

/// τRd1 (19.5.3.2), and the concrete's part of τRd3 (19.5.3.3).
pub fn punching_concrete(concrete: Concrete, depth: Length, ratio: f64) -> [Stress; 2] {
    [0.13, 0.10].map(|factor| mpa(factor * size_effect(depth) * (100.0 * ratio * concrete.fck.mpa()).cbrt()))
}

/// The links' part of τRd3, for upright legs of this `area` in each ring.
pub fn punching_links(area: Area, stress: Stress, between_rings: Length, contour: Length) -> Stress {
    1.5 * (area * stress) / (between_rings * contour)
}

/// 20.4.
pub fn greatest_link_diameter(thickness: Length) -> Length {
    thickness / 20.0
}
