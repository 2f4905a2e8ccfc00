//! One rib: the lightest bottom bars that pass in bending, cracking and deflection.

use std::f64::consts::PI;

use super::shear::{self, ShearHelp};
use super::{JOIST_COVER, Job, top};
use crate::analysis::RibForces;
use crate::check::{Check, term};
use crate::model::Joist;
use crate::nbr::{self, DeflectionLimits, Rebar, Section, Steel, SteelAt};
use crate::units::*;
use crate::wording::phrase;

const CAMBER_STEP: Length = cm(0.5);

pub struct Designed {
    pub bars: Option<(Rebar, usize)>,
    pub help: ShearHelp,
    pub deflection: Length,
    pub camber: Length,
    pub softening: f64,
    pub checks: Vec<Check>,
}

/// The bottom steel of a whole rib.
pub struct Bottom {
    pub steel: SteelAt,
    /// What it pulls at yield, since a lattice's wires and the added bars may be of two steels.
    force: Force,
    /// The size that cracks are judged by.
    thickest: Rebar,
}

pub fn design(job: &Job, rib: &RibForces) -> Designed {
    let blank = |bars| Designed {
        bars,
        help: ShearHelp::default(),
        deflection: Length::ZERO,
        camber: Length::ZERO,
        softening: 1.0,
        checks: Vec::new(),
    };
    if is_precast(job, rib) && job.ribs.system.joist == Joist::Prestressed {
        return blank(None);
    }
    let with = |bars: Option<(Rebar, usize)>| {
        let (bottom, mut designed) = (bottom(job, rib, bars), blank(bars));
        designed.checks = bending(job, rib, &bottom);
        deflect(job, rib, &bottom, &mut designed);
        (designed, bottom)
    };
    let excess = |designed: &Designed| {
        designed.checks.iter().filter(|check| !check.ok()).map(|check| check.demand / check.capacity).sum::<f64>()
    };
    let mut best: Option<(Designed, Bottom)> = None;
    for trial in options(job, rib).into_iter().map(with) {
        // More steel is not worth its cost unless it brings the rib clearly nearer to passing.
        if best.as_ref().is_none_or(|(known, _)| excess(&trial.0) < 0.97 * excess(known)) {
            best = Some(trial);
        }
        if best.as_ref().is_some_and(|(known, _)| excess(known) == 0.0) {
            break;
        }
    }
    let (mut designed, bottom) = best.unwrap_or_else(|| with(None));
    let (help, checks) = shear::design(job, rib, &bottom);
    designed.checks.extend(checks);
    Designed { help, ..designed }
}

/// The ribs across a precast slab's joists are cast on site.
pub fn is_precast(job: &Job, rib: &RibForces) -> bool {
    job.ribs.is_precast() && rib.direction == 0
}

/// Lightest first.
fn options(job: &Job, rib: &RibForces) -> Vec<Option<(Rebar, usize)>> {
    let (most, thickest) = if is_precast(job, rib) { (3, 12.5) } else { (2, 20.0) };
    let fits = |&(bar, count): &(Rebar, usize)| {
        let [gap, _] = nbr::clear_spacings(bar, job.floor.materials.aggregate_size);
        let in_web = (bar.diameter() + gap) * count as f64 - gap + 2.0 * JOIST_COVER <= cm(job.ribs.system.web);
        // Only thin bars lie three abreast between a joist's chords.
        if is_precast(job, rib) { count < 3 || bar.diameter_mm() <= 8.0 } else { count == 1 || in_web }
    };
    let sizes = job.criteria.slab_diameters.iter().copied().filter(|bar| bar.diameter_mm() <= thickest);
    let mut options: Vec<(Rebar, usize)> =
        sizes.flat_map(|bar| (1..=most).map(move |count| (bar, count))).filter(fits).collect();
    let cost = |&(bar, count): &(Rebar, usize)| (bar.area().cm2() + 0.06) * count as f64;
    options.sort_by(|one, other| cost(one).total_cmp(&cost(other)));
    let has_chords = is_precast(job, rib) && job.ribs.system.joist == Joist::Lattice;
    has_chords.then_some(None).into_iter().chain(options.into_iter().map(Some)).collect()
}

fn bottom(job: &Job, rib: &RibForces, bars: Option<(Rebar, usize)>) -> Bottom {
    let wire = job
        .ribs
        .lattice(job.slab.thickness)
        .filter(|_| is_precast(job, rib))
        .map_or(Length::ZERO, |lattice| mm(lattice.bottom));
    let chords = 2.0 * PI / 4.0 * wire * wire;
    let (added, stress) =
        bars.map_or((Area::ZERO, Stress::ZERO), |(bar, count)| (bar.area() * count as f64, bar.steel().fyd()));
    let thickest = bars
        .map(|(bar, _)| bar)
        .or(Rebar::all().find(|bar| bar.diameter() >= wire))
        .unwrap_or(job.criteria.distribution_diameter);
    let cover = match (is_precast(job, rib), rib.direction) {
        (true, _) => JOIST_COVER,
        (false, 0) => job.floor.materials.slab_cover.value,
        (false, _) if job.ribs.is_precast() => crate::model::JOIST_BASE[1],
        (false, _) => job.floor.materials.slab_cover.value + thickest.diameter(),
    };
    let steel = SteelAt {
        area: (chords + added) * rib.joists as f64,
        depth: job.slab.thickness - cover - thickest.diameter() / 2.0,
    };
    Bottom { steel, force: (chords * Steel::Ca60.fyd() + added * stress) * rib.joists as f64, thickest }
}

fn bending(job: &Job, rib: &RibForces, bottom: &Bottom) -> Vec<Check> {
    let (section, SteelAt { area, depth }, concrete) = (rib.section, bottom.steel, job.concrete);
    let found =
        nbr::resistance(section, concrete, Steel::Ca50, &[SteelAt { area: bottom.force / Steel::Ca50.fyd(), depth }]);
    let moment = job.safety() * rib.sagging.total();
    let (steel, d) = (term("As", area.cm2(), "cm²"), term("d", depth.cm(), "cm"));
    let cracked = section.cracked(concrete, &[bottom.steel]);
    let stress = cracked.steel_stress(rib.sagging.frequent(job.floor.occupancy), depth);
    let ratio =
        area / (section.web * (section.height - (depth - 7.5 * bottom.thickest.diameter()).max(cracked.neutral_axis)));
    let at = rib.line.middle();
    let axis =
        nbr::tension_steel(section, concrete, Steel::Ca50, depth, moment).map_or(depth, |needed| needed.neutral_axis);
    let least = nbr::least_tension_steel(section, concrete, bottom.thickest.steel(), depth);
    vec![
        job.check("17.2.2", phrase!("check.rib.bending"), "kN·m")
            .at(at)
            .formula("Md ≤ MRd = Σ As fyd (d − λ x/2)")
            .terms([
                term("l", rib.line.length(), "cm"),
                term("bf", section.flange.cm(), "cm"),
                term("hf", section.flange_thickness.cm(), "cm"),
                steel,
                d,
            ])
            .terms([
                term("Σ As fyd", bottom.force.kn(), "kN"),
                term("λ", concrete.block_depth(), ""),
                term("x", found.neutral_axis.cm(), "cm"),
            ])
            .holding(moment.knm(), found.moment.knm()),
        job.check("17.3.5.2.1", phrase!("check.rib.least-steel"), "cm²")
            .at(at)
            .formula("ρmin Ac ≤ As")
            .terms([term("ρmin", 100.0 * (least / section.area()), "%"), term("Ac", section.area().cm2(), "cm²")])
            .holding(least.cm2(), area.cm2()),
        job.check("14.6.4.3", phrase!("check.rib.ductility"), "")
            .at(at)
            .formula("x/d ≤ (x/d)lim")
            .terms([term("Md", moment.knm(), "kN·m"), term("x", axis.cm(), "cm"), d])
            .holding(axis / depth, nbr::ductility_limit(concrete)),
        job.check("17.3.3.2", phrase!("check.rib.crack"), "mm")
            .at(at)
            .formula("wk = φ/(12.5 η1) σs/Es min(3 σs/fctm, 4/ρr + 45) ≤ wk,lim")
            .terms([
                term("φ", bottom.thickest.diameter_mm(), "mm"),
                term("η1", nbr::surface_factor(bottom.thickest.steel()), ""),
                term("σs", stress.mpa(), "MPa"),
            ])
            .terms([
                term("Es", nbr::STEEL_MODULUS.mpa(), "MPa"),
                term("fctm", concrete.fctm().mpa(), "MPa"),
                term("ρr", 100.0 * ratio, "%"),
            ])
            .holding(
                nbr::crack_width(bottom.thickest, concrete, stress, ratio).mm(),
                job.floor.materials.exposure.value.greatest_crack_width().mm(),
            ),
    ]
}

/// The section that governs is the span's, or a cantilever's root, where the rib alone is in compression.
fn deflect(job: &Job, rib: &RibForces, bottom: &Bottom, designed: &mut Designed) {
    let (section, root) = (rib.section, rib.hogging[0].total().max(rib.hogging[1].total()));
    let (moment, cracking, cracked) = if job.panel.behaviour == crate::analysis::Behaviour::Cantilever {
        let (web, top) =
            (Section::rectangle(section.web, section.height), top::steel_for(job, job.safety() * root, section.web));
        let modulus = section.inertia() / (section.height - section.to_tension_face());
        (root, 1.2 * job.concrete.fctm() * modulus, web.cracked(job.concrete, &[top]).inertia)
    } else {
        (
            rib.sagging.total(),
            nbr::cracking_moment(section, job.concrete),
            section.cracked(job.concrete, &[bottom.steel]).inertia,
        )
    };
    let softening = section.inertia() / nbr::equivalent_inertia(section.inertia(), cracked, cracking, moment);
    let creep = nbr::creep_factor(job.floor.materials.loading_age_months, 0.0);
    let (lasting, limits) = (rib.deflection.quasi_permanent(job.floor.occupancy), DeflectionLimits::of_span(rib.span));
    designed.softening = softening * (1.0 + creep);
    designed.deflection = lasting * designed.softening;
    let wanted =
        if job.criteria.camber { (designed.deflection - limits.total).round_up(CAMBER_STEP) } else { Length::ZERO };
    designed.camber = wanted.min(limits.camber.round_down(CAMBER_STEP)).max(Length::ZERO);

    let blank = |name| {
        job.check("13.3", name, "cm")
            .at(rib.line.middle())
            .terms([term("Ic/Ieq", softening, ""), term("l", rib.span.cm(), "cm")])
    };
    let long_term = [term("a0", lasting.cm(), "cm"), term("αf", creep, "")];
    designed.checks.extend([
        blank(phrase!("check.slab.deflection"))
            .formula(match moment > cracking {
                true => "a0 (Ic/Ieq) (1 + αf) − ac ≤ l/250, Ieq = min[(Mr/Ma)³ Ic + (1 − (Mr/Ma)³) III, Ic]",
                false => "a0 (Ic/Ieq) (1 + αf) − ac ≤ l/250, Ieq = Ic",
            })
            .terms(long_term.into_iter().chain([
                term("ac", designed.camber.cm(), "cm"),
                term("Ma", moment.knm(), "kN·m"),
                term("Mr", cracking.knm(), "kN·m"),
            ]))
            .terms([term("Ic", section.inertia().cm4(), "cm⁴"), term("III", cracked.cm4(), "cm⁴")])
            .terms([term("Ieq", section.inertia().cm4() / softening, "cm⁴")])
            .holding((designed.deflection - designed.camber).cm(), limits.total.cm()),
        blank(phrase!("check.slab.live-deflection"))
            .formula("aq (Ic/Ieq) ≤ l/350")
            .terms([term("aq", rib.deflection.live.cm(), "cm")])
            .holding((rib.deflection.live * softening).cm(), limits.live.cm()),
    ]);
    if rib.wall_share > 0.0 {
        let before = rib.deflection.dead
            * (1.0 - rib.wall_share)
            * (job.slab.self_weight().value / job.slab.uniform_load().dead);
        let check =
            blank(phrase!("check.slab.masonry-deflection")).formula("[a0 (1 + αf) − ag0] (Ic/Ieq) ≤ min(l/500, 1 cm)");
        let check = check.terms(long_term.into_iter().chain([term("ag0", before.cm(), "cm")]));
        designed.checks.push(check.holding((designed.deflection - before * softening).cm(), limits.after_masonry.cm()));
    }
}
