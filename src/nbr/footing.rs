//! Clauses for rigid pad footings (NBR 6118, 22.6; NBR 6122; and the CEB-70 method for their steel).

use super::Steel;
use crate::units::*;

/// In plan (NBR 6122).
pub const LEAST_FOOTING_SIDE: Length = cm(60.0);
/// The share of the base that must bear on the soil under characteristic loads (NBR 6122).
pub const LEAST_CONTACT: f64 = 2.0 / 3.0;
/// Against overturning and against sliding, under characteristic loads.
pub const FOOTING_SAFETY: f64 = 1.5;

/// The least height of a rigid footing (22.6.1).
pub fn rigid_height(side: Length, column: Length) -> Length {
    (side - column) / 3.0
}

/// From the column's centre to the section where CEB-70 takes the moment.
pub fn footing_section(column: Length) -> Length {
    (0.5 - 0.15) * column
}

/// The moment that this steel resists at that section, by CEB-70.
pub fn footing_resistance(steel: Area, depth: Length) -> Moment {
    Steel::Ca50.fyd() * steel * (0.85 * depth)
}
