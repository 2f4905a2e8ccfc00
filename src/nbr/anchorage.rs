//! Bond, anchorage, hooks and laps (NBR 6118, section 9).

use super::{Concrete, Rebar, Steel};
use crate::units::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bond {
    Good,
    Poor,
}

/// How a bar ends. A hook counts only with 3φ of cover across its plane (9.4.2.5).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BarEnd {
    Straight,
    Hooked,
}

impl Bond {
    /// Of a level bar `above_bottom` in a member of this `height` (9.3.1).
    pub fn of_level_bar(above_bottom: Length, height: Length) -> Self {
        let good_up_to = if height < cm(60.0) { cm(30.0) } else { height - cm(30.0) };
        if above_bottom <= good_up_to { Self::Good } else { Self::Poor }
    }
}

/// η1 (9.3.2.1).
pub fn surface_factor(steel: Steel) -> f64 {
    match steel {
        Steel::Ca50 => 2.25,
        Steel::Ca60 => 1.0,
    }
}

/// fbd (9.3.2.1). η3 is 1 up to φ32, the greatest size here.
pub fn bond_strength(bar: Rebar, concrete: Concrete, bond: Bond) -> Stress {
    let position = if bond == Bond::Good { 1.0 } else { 0.7 };
    surface_factor(bar.steel()) * position * concrete.fctd()
}

/// lb, of a straight bar (9.4.2.4).
pub fn basic_anchorage(bar: Rebar, concrete: Concrete, bond: Bond) -> Length {
    let developed = bar.diameter() / 4.0 * (bar.steel().fyd() / bond_strength(bar, concrete, bond));
    developed.max(25.0 * bar.diameter())
}

/// lb,nec (9.4.2.5); `usage` is As,calc/As,ef.
pub fn needed_anchorage(bar: Rebar, concrete: Concrete, bond: Bond, end: BarEnd, usage: f64) -> Length {
    let basic = basic_anchorage(bar, concrete, bond);
    let alpha = if end == BarEnd::Hooked { 0.7 } else { 1.0 };
    (alpha * usage * basic).max(0.3 * basic).max(10.0 * bar.diameter()).max(cm(10.0))
}

/// The diameter of the pin for a hook in a main bar (table 9.1).
pub fn hook_pin(bar: Rebar) -> Length {
    let diameters = match bar.steel() {
        Steel::Ca60 => 6.0,
        Steel::Ca50 if bar.diameter_mm() < 20.0 => 5.0,
        Steel::Ca50 => 8.0,
    };
    diameters * bar.diameter()
}

/// The straight tail after a right-angled hook (9.4.2.3).
pub fn hook_tail(bar: Rebar) -> Length {
    8.0 * bar.diameter()
}

/// A right-angled hook measured on the outside: the bend and its tail.
pub fn hook_leg(bar: Rebar) -> Length {
    hook_pin(bar) / 2.0 + bar.diameter() + hook_tail(bar)
}

/// l0t (9.5.2.2), where the share `lapped` of the bars is lapped at one section; `usage` is As,calc/As,ef.
pub fn tension_lap(bar: Rebar, concrete: Concrete, bond: Bond, usage: f64, lapped: f64) -> Length {
    let steps = [(0.20, 1.2), (0.25, 1.4), (1.0 / 3.0, 1.6), (0.50, 1.8)];
    let alpha = steps.iter().find(|(up_to, _)| lapped <= up_to + 1e-9).map_or(2.0, |&(_, alpha)| alpha);
    (alpha * needed_anchorage(bar, concrete, bond, BarEnd::Straight, usage)).max(15.0 * bar.diameter()).max(cm(20.0))
}
