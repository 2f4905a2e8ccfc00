//! Bond and bending from first principles, in kN and cm.

use crate::nbr::{Concrete, Rebar, STEEL_MODULUS, Steel};

/// Bars at one depth under the compressed face.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pull {
    /// What they can take, yielding or slipping.
    pub force: f64,
    pub depth: f64,
}

/// The compressed side of a section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Block {
    pub web: f64,
    pub flange: f64,
    pub flange_thickness: f64,
}

pub fn yield_force(bar: Rebar) -> f64 {
    bar.area().cm2() * bar.steel().fyd().kn_cm2()
}

/// lb: the length over which bond brings a bar to yield, `above` the soffit of a member `height` deep (9.3, 9.4.2.4).
pub fn development(bar: Rebar, concrete: Concrete, above: f64, height: f64) -> f64 {
    let ribs = if bar.steel() == Steel::Ca50 { 2.25 } else { 1.0 };
    let is_good = if height < 60.0 { above <= 30.0 } else { height - above >= 30.0 };
    let bond = ribs * concrete.fctd().kn_cm2() * if is_good { 1.0 } else { 0.7 };
    let diameter = bar.diameter().cm();
    (diameter * bar.steel().fyd().kn_cm2() / (4.0 * bond)).max(25.0 * diameter)
}

/// MRd in kN·cm, with plane sections and the concrete at its ultimate strain (17.2.2).
pub fn moment(block: Block, concrete: Concrete, pulls: &[Pull]) -> f64 {
    let (stress, lambda) = (concrete.block_stress().kn_cm2(), concrete.block_depth());
    let strain_ratio = concrete.ultimate_strain() / (Steel::Ca50.fyd() / STEEL_MODULUS);
    let force = |pull: &Pull, axis: f64| pull.force * (strain_ratio * (pull.depth - axis) / axis).clamp(-1.0, 1.0);
    // The web's and the overhangs' forces, each with its depth.
    let thrusts = |axis: f64| {
        let parts = [(block.web, lambda * axis), (block.flange - block.web, block.flange_thickness.min(lambda * axis))];
        parts.map(|(width, depth)| (stress * width * depth, depth / 2.0))
    };
    let excess = |axis: f64| {
        thrusts(axis).iter().map(|thrust| thrust.0).sum::<f64>()
            - pulls.iter().map(|pull| force(pull, axis)).sum::<f64>()
    };
    let total: f64 = pulls.iter().map(|pull| pull.force).sum();
    if total <= 0.0 {
        return 0.0;
    }
    // Most sections yield with the block in the flange, and need no search.
    let mut axis = total / (stress * lambda * block.flange);
    if excess(axis).abs() > 1e-9 * total {
        let mut bounds = [0.0, pulls.iter().map(|pull| pull.depth).fold(0.0, f64::max)];
        for _ in 0..30 {
            axis = (bounds[0] + bounds[1]) / 2.0;
            bounds[usize::from(excess(axis) > 0.0)] = axis;
        }
    }
    let pulled: f64 = pulls.iter().map(|pull| force(pull, axis) * pull.depth).sum();
    pulled - thrusts(axis).iter().map(|(thrust, depth)| thrust * depth).sum::<f64>()
}
