//! Shear in a rib: as a slab where ribs are close, else as a beam.

use super::limits::CLOSE_RIBS;
use super::rib::{Bottom, is_precast};
use super::{JOIST_COVER, Job};
use crate::analysis::RibForces;
use crate::check::{Check, term};
use crate::nbr::{self, Rebar, Web};
use crate::units::*;
use crate::wording::phrase;

/// Between the nodes of a lattice.
const LATTICE_PITCH: Length = cm(20.0);
/// Stirrups do not develop in a shallower rib.
const LEAST_FOR_STIRRUPS: Length = cm(20.0);

/// What a rib needs where its concrete alone is not enough.
#[derive(Clone, Copy, Default)]
pub struct ShearHelp {
    pub stirrups: Option<(Rebar, Length)>,
    /// From each end's support line, where the fillers are left out.
    pub solid: [Length; 2],
}

pub fn design(job: &Job, rib: &RibForces, bottom: &Bottom) -> (ShearHelp, Vec<Check>) {
    let (section, depth, spacing) = (rib.section, bottom.steel.depth, job.ribs.spacing());
    let shears = rib.shear.map(|shear| job.safety() * shear);
    let shear = shears[0].max(shears[1]);
    let web = Web { concrete: job.concrete, width: section.web, depth, truss: job.criteria.beams.truss() };
    let plain = nbr::slab_shear(job.concrete, section.web, depth, bottom.steel.area, true);
    let is_slab = spacing <= CLOSE_RIBS || spacing <= cm(90.0) && cm(job.ribs.system.web) > cm(12.0);
    let blank = |clause, name| job.check(clause, name, "kN").at(rib.line.middle()).terms([term("d", depth.cm(), "cm")]);
    let as_slab = |name, width: Length| {
        let found = nbr::slab_shear(job.concrete, width, depth, bottom.steel.area, true);
        blank("19.4.1", name)
            .formula("VSd ≤ VRd1 = τRd k (1.2 + 40 ρ1) bw d")
            .terms([
                term("bw", width.cm(), "cm"),
                term("τRd", found.tau.mpa(), "MPa"),
                term("k", found.k, ""),
                term("ρ1", 100.0 * found.rho, "%"),
            ])
            .holding(shear.kn(), found.resistance.kn())
    };
    let strut = [term("bw", section.web.cm(), "cm"), term("fcd", job.concrete.fcd().mpa(), "MPa")];
    let mut checks = vec![
        blank("17.4.2", phrase!("check.rib.struts"))
            .formula("VSd ≤ VRd2 = 0.27 αv2 fcd bw d sin 2θ")
            .terms(strut.into_iter().chain([
                term("αv2", nbr::strut_efficiency(job.concrete), ""),
                term("θ", web.truss.angle().to_degrees(), "°"),
            ]))
            .holding(shear.kn(), web.strut_resistance().kn()),
    ];
    if job.criteria.compare_ef96 {
        let check = blank("EF-96", phrase!("check.rib.ef96")).formula("VSd ≤ Vu1 = 0.3 fcd bw d").terms(strut);
        checks.push(check.holding(shear.kn(), nbr::ef96_strut_resistance(job.concrete, section.web, depth).kn()));
    }
    let mut help = ShearHelp::default();
    let stress = nbr::slab_stirrup_stress(section.height);
    let with_steel = |name, legs: AreaPerWidth, lean: f64| {
        let carried = stress * (legs * (0.9 * depth)) * lean;
        blank("19.4.2", name)
            .formula("VSd ≤ Vc + (Asw/s) 0.9 d fywd (cot θ + cot α) sin α")
            .terms([
                term("Vc", web.concrete_share(shear).kn(), "kN"),
                term("Asw/s", legs.cm2_m(), "cm²/m"),
                term("fywd", stress.mpa(), "MPa"),
            ])
            .terms([term("(cot θ + cot α) sin α", lean, "")])
            .holding(shear.kn(), (web.concrete_share(shear) + carried).kn())
    };
    let by_lattice = diagonals(job, rib, bottom, web)
        .map(|(legs, lean)| with_steel(phrase!("check.rib.lattice"), legs, lean))
        .filter(Check::ok);
    checks.push(if is_slab && shear <= plain.resistance {
        as_slab(phrase!("check.rib.shear"), section.web)
    } else if let Some(check) = by_lattice {
        check
    } else if !is_slab || !is_precast(job, rib) && section.height >= LEAST_FOR_STIRRUPS {
        let (bar, lean) = (job.criteria.distribution_diameter, web.truss.cotangent());
        let needed = ((shear - web.concrete_share(shear)) / (stress * lean)).per(0.9 * depth).max(web.least_stirrups());
        let pitch = (bar.area() / needed).min(web.greatest_spacing(shear)).round_down(cm(1.0)).max(cm(5.0));
        help.stirrups = Some((bar, pitch));
        with_steel(phrase!("check.rib.stirrups"), bar.area().per(pitch), lean)
    } else {
        // Shear falls at least as fast as the slab's own load takes it off, and has changed sign by the far end.
        let load = job.safety() * job.slab.uniform_load().total() * spacing / if job.ribs.two_way { 2.0 } else { 1.0 };
        help.solid =
            shears.map(|shear| ((shear - plain.resistance) / load).max(Length::ZERO).min(cm(rib.line.length())));
        as_slab(phrase!("check.rib.solid-shear"), spacing)
    });
    (help, checks)
}

/// A lattice's rising diagonals and their lean, where its top chord lies in the compression zone to anchor them.
fn diagonals(job: &Job, rib: &RibForces, bottom: &Bottom, web: Web) -> Option<(AreaPerWidth, f64)> {
    let lattice = job.ribs.lattice(job.slab.thickness).filter(|_| is_precast(job, rib))?;
    let chord = job.slab.thickness - JOIST_COVER - cm(lattice.height);
    let angle = (2.0 * (cm(lattice.height) / LATTICE_PITCH)).atan();
    let legs = (std::f64::consts::FRAC_PI_2 * mm(lattice.diagonal) * mm(lattice.diagonal) * rib.joists as f64)
        .per(LATTICE_PITCH);
    let is_anchored = chord < rib.section.cracked(job.concrete, &[bottom.steel]).neutral_axis;
    is_anchored.then_some((legs, web.truss.cotangent() * angle.sin() + angle.cos()))
}
