//! The dimensions of 13.2.4.2, and the flange between ribs.

use super::Job;
use crate::check::{Check, term};
use crate::nbr::{self, GAMMA_F, Section, SteelAt};
use crate::units::*;
use crate::wording::phrase;

/// Between centres: up to the first the flange needs no check, and past the second it is a slab on a grid of beams.
pub const CLOSE_RIBS: Length = cm(65.0);
const WIDEST_RIBS: Length = cm(110.0);

pub fn checks(job: &Job) -> Vec<Check> {
    let (flange, web, spacing) = (job.ribs.flange(job.slab.thickness), cm(job.ribs.system.web), job.ribs.spacing());
    let limit = |name, formula, [least, given]: [Length; 2]| {
        job.check("13.2.4.2", name, "cm").formula(formula).holding(least.cm(), given.cm())
    };
    let mut checks = vec![
        limit(phrase!("check.rib.flange"), "max(4 cm, l0/15) ≤ hf", [cm(4.0).max((spacing - web) / 15.0), flange])
            .terms([term("l0", (spacing - web).cm(), "cm")]),
        limit(phrase!("check.rib.web"), "5 cm ≤ bw", [cm(5.0), web]),
        limit(phrase!("check.rib.spacing"), "s ≤ 110 cm", [spacing, WIDEST_RIBS]),
    ];
    checks[2].remedy = (spacing > WIDEST_RIBS).then(|| phrase!("remedy.rib.as-beams"));
    checks.extend((spacing > CLOSE_RIBS).then(|| flange_bending(job, flange, spacing - web)));
    checks
}

/// The topping's mesh lies at mid-depth, and the flange is taken as simply supported on the ribs.
fn flange_bending(job: &Job, flange: Length, clear: Length) -> Check {
    let (bar, spacing) = super::topping_mesh(job.criteria);
    let steel = SteelAt { area: bar.area() * (metres(1.0) / spacing), depth: flange / 2.0 };
    let load = job.slab.uniform_load().total();
    let moment = GAMMA_F * (load * (clear * metres(1.0))) * clear / 8.0;
    let found = nbr::resistance(Section::strip(flange), job.concrete, bar.steel(), &[steel]);
    job.check("13.2.4.2", phrase!("check.rib.flange-bending"), "kN·m/m")
        .formula("γf p l0²/8 ≤ MRd = As fyd (d − λ x/2)")
        .terms([term("p", load.kn_m2(), "kN/m²"), term("l0", clear.cm(), "cm"), term("As", steel.area.cm2(), "cm²/m")])
        .terms([term("d", steel.depth.cm(), "cm"), term("fyd", bar.steel().fyd().mpa(), "MPa")])
        .terms([
            term("λ", job.concrete.block_depth(), ""),
            term("x", found.neutral_axis.cm(), "cm"),
            term("γf", GAMMA_F, ""),
        ])
        .holding(moment.knm(), found.moment.knm())
}
