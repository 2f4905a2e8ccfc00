//! Bending at the ultimate limit state (NBR 6118, 14.6.4.3, 17.2 and 17.3.5).

use super::{Concrete, STEEL_MODULUS, Section, Steel, SteelAt};
use crate::units::*;

/// As + As' over the gross area, outside laps (17.3.5.2.4).
pub const GREATEST_STEEL_RATIO: f64 = 0.04;

#[derive(Clone, Copy, Debug)]
pub struct TensionSteel {
    pub area: Area,
    pub neutral_axis: Length,
}

#[derive(Clone, Copy, Debug)]
pub struct Resistance {
    /// MRd.
    pub moment: Moment,
    pub neutral_axis: Length,
}

/// The greatest x/d (14.6.4.3).
pub fn ductility_limit(concrete: Concrete) -> f64 {
    if concrete.is_high_strength() { 0.35 } else { 0.45 }
}

/// The steel at `depth` that resists the design `moment` with no compression steel (17.2.2). `None` when it would not
/// yield; the caller holds x/d against [`ductility_limit`].
pub fn tension_steel(
    section: Section,
    concrete: Concrete,
    steel: Steel,
    depth: Length,
    moment: Moment,
) -> Option<TensionSteel> {
    let stress = concrete.block_stress();
    // The depth of a block of this width that gives this moment about the steel.
    let block = |width: Length, moment: Moment| {
        let rest = 1.0 - 2.0 * (moment / (stress * width * depth * depth));
        (rest >= 0.0 && depth > Length::ZERO).then(|| depth * (1.0 - rest.sqrt()))
    };
    let mut height = block(section.flange, moment)?;
    if section.is_tee() && height > section.flange_thickness {
        let wings = stress * (section.flange - section.web) * section.flange_thickness;
        height = block(section.web, moment - wings * (depth - section.flange_thickness / 2.0))?;
    }
    let neutral_axis = height / concrete.block_depth();
    let yields = concrete.ultimate_strain() * ((depth - neutral_axis) / depth)
        >= steel.fyd() / STEEL_MODULUS * (neutral_axis / depth);
    yields.then(|| TensionSteel { area: stress * section.compressed(height).0 / steel.fyd(), neutral_axis })
}

/// What a section resists with these `layers`, compressed ones too, by strain compatibility (17.2.2).
pub fn resistance(section: Section, concrete: Concrete, steel: Steel, layers: &[SteelAt]) -> Resistance {
    let deepest = layers.iter().map(|layer| layer.depth).fold(Length::ZERO, Length::max);
    let pull = |layer: &SteelAt, axis: Length| steel_stress(concrete, steel, axis, deepest, layer.depth) * layer.area;
    let block = |axis: Length| section.compressed(concrete.block_depth() * axis);
    let pulled = |axis: Length| layers.iter().map(|layer| pull(layer, axis)).sum::<Force>();
    // Usually every layer yields in tension, and the block follows from their force with no search.
    let at_yield = steel.fyd() * layers.iter().map(|layer| layer.area).sum::<Area>();
    let area = at_yield / concrete.block_stress();
    let guess = (area / section.flange).max((area - section.overhangs()) / section.web) / concrete.block_depth();
    let neutral_axis = match guess > Length::ZERO && pulled(guess) >= at_yield * (1.0 - 1e-12) {
        true => guess,
        false => root(section.height, |axis| concrete.block_stress() * block(axis).0 >= pulled(axis)),
    };
    let centroid = block(neutral_axis).1;
    let moment = layers.iter().map(|layer| pull(layer, neutral_axis) * (layer.depth - centroid)).sum();
    Resistance { moment, neutral_axis }
}

/// At failure, in bars at `depth`, tension positive. Either the concrete crushes or the `deepest` bars reach 10‰.
pub fn steel_stress(concrete: Concrete, steel: Steel, neutral_axis: Length, deepest: Length, depth: Length) -> Stress {
    const GREATEST_STEEL_STRAIN: f64 = 0.010;
    let by_concrete = concrete.ultimate_strain() / neutral_axis.cm();
    let by_steel = GREATEST_STEEL_STRAIN / (deepest - neutral_axis).cm().max(0.0);
    let strain = by_concrete.min(by_steel) * (depth - neutral_axis).cm();
    (strain * STEEL_MODULUS).min(steel.fyd()).max(-steel.fyd())
}

/// ρmin of the gross section (table 17.3), taking the next class up between two classes.
pub fn tabled_least_ratio(concrete: Concrete) -> f64 {
    const PER_CENT: [f64; 15] =
        [0.150, 0.150, 0.150, 0.164, 0.179, 0.194, 0.208, 0.211, 0.219, 0.226, 0.233, 0.239, 0.245, 0.251, 0.256];
    let class = ((concrete.fck.mpa() - 20.0) / 5.0 - 1e-9).ceil().max(0.0) as usize;
    PER_CENT[class.min(PER_CENT.len() - 1)] / 100.0
}

/// As,min (17.3.5.2.1): the table where it applies, else the steel for Md,min and at least 0.15%.
pub fn least_tension_steel(section: Section, concrete: Concrete, steel: Steel, depth: Length) -> Area {
    if steel == Steel::Ca50 && depth / section.height >= 0.8 && !section.is_tee() {
        return tabled_least_ratio(concrete) * section.area();
    }
    let least_moment = 0.8 * section.modulus() * (1.3 * concrete.fctm());
    let needed = tension_steel(section, concrete, steel, depth, least_moment);
    needed.map_or(GREATEST_STEEL_RATIO * section.area(), |needed| needed.area).max(0.0015 * section.area())
}

/// The depth, at most `limit`, at which `is_past` turns true.
fn root(limit: Length, is_past: impl Fn(Length) -> bool) -> Length {
    let (mut low, mut high) = (Length::ZERO, limit);
    for _ in 0..30 {
        let middle = (low + high) / 2.0;
        *(if is_past(middle) { &mut high } else { &mut low }) = middle;
    }
    high
}
