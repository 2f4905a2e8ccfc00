//! The checks of one slab with its bars chosen.

use super::Job;
use super::band::{BandKind, Bands, SizedBand};
use super::bottom::Mesh;
use super::layer::{Choice, LayerChecks, Seat};
use super::plate::Plate;
use super::punching;
use crate::analysis::Member;
use crate::check::{Check, term};
use crate::design::SlabSteel;
use crate::diagnostic::{Diagnostic, note};
use crate::geometry::Point;
use crate::model::{Duty, Restraint};
use crate::nbr::{self, DeflectionLimits, Section};
use crate::units::*;
use crate::wording::{Phrase, phrase};

const METRE: Length = metres(1.0);
/// What a carpenter can set out.
const CAMBER_STEP: Length = cm(0.5);

pub struct Verdict {
    pub slab: usize,
    pub steel: SlabSteel,
    pub support_usage: Vec<f64>,
    pub lap_usage: Vec<f64>,
    pub checks: Vec<Check>,
}

pub fn slab(job: &Job, mesh: &Mesh, bands: &Bands) -> Verdict {
    let plate = &job.plates[mesh.slab];
    let top: Vec<Option<&SizedBand>> = (0..plate.panel.edges.len())
        .map(|edge| {
            on_edge(plate, bands, edge).max_by(|one, other| force(&one.choice).total_cmp(&force(&other.choice)))
        })
        .collect();
    let centre = plate.slab.clear.inner_point();
    let mut checks = vec![thickness(plate).at(centre)];
    checks.extend(sections(job, plate, mesh, bands, centre));
    checks.extend(twisting(job, plate, mesh).map(|check| check.at(centre)));
    checks.extend(shear(job, plate, mesh, bands));
    let punching = punching::design(job, plate, bands, &mut checks);
    let (deflection, camber, softening) = deflections(job, plate, mesh, bands, &top, &mut checks);
    let steel = SlabSteel {
        bottom: [0, 1].map(|direction| mesh.layers[direction].layer),
        top: top.iter().map(|sized| sized.map(|sized| sized.band.layer)).collect(),
        deflection,
        camber,
        softening,
        punching,
    };
    let support_usage = (0..top.len()).map(|edge| support_usage(plate, mesh, edge)).collect();
    let lap_usage = (0..top.len()).map(|edge| lap_usage(job, plate, mesh, edge)).collect();
    Verdict { slab: mesh.slab, steel, support_usage, lap_usage, checks }
}

fn on_edge<'a>(plate: &Plate, bands: &'a Bands, edge: usize) -> impl Iterator<Item = &'a SizedBand> {
    let key = (plate.index, edge);
    bands.of(plate.index).filter(move |sized| sized.edges.contains(&key))
}

/// What a metre of the layer pulls at yield.
fn force(choice: &Choice) -> Force {
    choice.layer.provided() * METRE * choice.layer.rebar.steel().fyd()
}

fn seat_in(choice: &Choice, plate: &Plate) -> Seat {
    choice.demand.seats.iter().copied().find(|seat| seat.slab == plate.index).unwrap_or(Seat::level(plate))
}

/// The bottom layer that runs most squarely into an edge.
fn layer_into<'a>(plate: &Plate, mesh: &'a Mesh, edge: usize) -> &'a Choice {
    let along = plate.panel.edges[edge].line.direction();
    let [first, second] = plate.panel.directions.map(|heading| heading.cross(along).abs());
    &mesh.layers[usize::from(second > first)]
}

/// An end support anchors (al/d) VSd (18.3.2.4), and a cantilever's root the whole of its reserve.
fn support_usage(plate: &Plate, mesh: &Mesh, edge: usize) -> f64 {
    let (side, choice) = (&plate.panel.edges[edge], layer_into(plate, mesh, edge));
    if plate.is_root(side) {
        return choice.layer.usage();
    }
    let pull = plate.design_factor() * plate.forces.edges[edge].shear * METRE;
    (nbr::slab_shift(choice.layer.depth) / choice.layer.depth * (pull / force(choice))).clamp(0.0, 1.0)
}

/// Where a support yields, the slab may sag across it.
fn lap_usage(job: &Job, plate: &Plate, mesh: &Mesh, edge: usize) -> f64 {
    /// Less than this the usual anchorage of both sides carries.
    const SLIGHT: f64 = 0.1;
    let sagging = plate.forces.in_floor.as_ref().map_or(MomentPerWidth::ZERO, |in_floor| in_floor.edge_sagging[edge]);
    let usage = plate.design_factor() * sagging / layer_into(plate, mesh, edge).resistance(job, Seat::level(plate)).0;
    if usage > SLIGHT { usage.min(1.0) } else { 0.0 }
}

fn thickness(plate: &Plate) -> Check {
    let by_duty: f64 = match plate.slab.duty {
        Duty::Roof => 7.0,
        Duty::Floor => 8.0,
        Duty::LightVehicles => 10.0,
        Duty::HeavyVehicles => 12.0,
    };
    let by_support = if !plate.panel.columns.is_empty() {
        16.0
    } else if plate.is_cantilever() {
        10.0
    } else {
        0.0
    };
    let least = by_duty.max(by_support);
    Check::of(&plate.slab.name, "13.2.4.1", phrase!("check.slab.thickness"), "cm")
        .formula("hmin ≤ h")
        .terms([term("hmin", least, "cm"), term("h", plate.thickness.cm(), "cm")])
        .holding(least, plate.thickness.cm())
}

fn sections(job: &Job, plate: &Plate, mesh: &Mesh, bands: &Bands, centre: Point) -> Vec<Check> {
    let bottom = [(mesh.main, phrase!("bars.bottom-main")), (1 - mesh.main, phrase!("bars.bottom-cross"))]
        .map(|(direction, name)| mesh.layers[direction].checks(job, Seat::level(plate), &name, centre));
    let top = bands.of(plate.index).flat_map(|sized| {
        // A slab that is not designed has no checks of its own, so the one that lays the bars answers for it.
        let answers = |seat: &&Seat| seat.slab == plate.index || !job.plates[seat.slab].is_designed();
        let seats = sized.choice.demand.seats.iter().filter(answers);
        seats.map(|&seat| sized.choice.checks(job, seat, &band_name(job, plate, sized), sized.band.line.middle()))
    });
    let (mut checks, mut worst) = (Vec::new(), Vec::new());
    for LayerChecks { own, shared } in bottom.into_iter().chain(top) {
        checks.extend(own);
        worst = match worst.is_empty() {
            true => shared.into(),
            false => worst.into_iter().zip(shared).map(|(known, next)| Check::worse(known, next)).collect(),
        };
    }
    checks.extend(worst);
    checks
}

fn band_name(job: &Job, plate: &Plate, sized: &SizedBand) -> Phrase {
    let band = &sized.band;
    let other = if band.slab == plate.index { band.beyond } else { Some(band.slab) };
    match (band.support.as_ref().filter(|_| band.kind != BandKind::Corner), other) {
        (Some(on), Some(other)) => {
            phrase!("bars.top-between", support = &on.name, other = &job.plates[other].slab.name)
        }
        (Some(on), None) => phrase!("bars.top-at", support = &on.name),
        (None, _) => phrase!("bars.top-local"),
    }
}

fn twisting(job: &Job, plate: &Plate, mesh: &Mesh) -> Option<Check> {
    let twist = mesh.twist?;
    let [first, second] = mesh.layers.each_ref().map(|choice| choice.resistance(job, Seat::level(plate)).0.knm_m());
    let check = Check::of(&plate.slab.name, "19.2", phrase!("check.slab.twisting"), "kN·m/m")
        .formula("mxy,d ≤ √(MRd,1 MRd,2)")
        .terms([term("MRd,1", first, "kN·m/m"), term("MRd,2", second, "kN·m/m")]);
    Some(check.holding(twist.knm_m(), (first * second).sqrt()))
}

/// At the worst support, with the bars that are in tension there.
fn shear(job: &Job, plate: &Plate, mesh: &Mesh, bands: &Bands) -> Vec<Check> {
    let mut found: Vec<[Check; 2]> = Vec::new();
    for (index, edge) in plate.panel.edges.iter().enumerate() {
        let Some(support) = edge.support.as_ref().filter(|_| edge.restraint != Restraint::Free) else { continue };
        let hogging = on_edge(plate, bands, index).filter(|sized| sized.band.kind != BandKind::Edge);
        let top = hogging.filter(|_| edge.restraint != Restraint::Supported).map(|sized| &sized.choice);
        let bottom = (edge.restraint != Restraint::Fixed).then(|| layer_into(plate, mesh, index));
        for choice in top.chain(bottom) {
            let steel = choice.steel(seat_in(choice, plate));
            let acting = (plate.design_factor() * plate.forces.edges[index].shear).kn_m();
            let tension = nbr::slab_shear(job.concrete, METRE, steel.depth, steel.area, true);
            let struts = nbr::slab_strut_resistance(job.concrete, METRE, steel.depth);
            let blank = |name| Check::of(&plate.slab.name, "19.4.1", name, "kN/m").at(edge.line.middle());
            let (width, depth) = (term("bw", METRE.cm(), "cm/m"), term("d", steel.depth.cm(), "cm"));
            found.push([
                blank(phrase!("check.slab.shear", support = &support.name))
                    .formula("VSd ≤ VRd1 = τRd k (1.2 + 40 ρ1) bw d")
                    .terms([term("τRd", tension.tau.mpa(), "MPa"), term("k", tension.k, ""), width, depth])
                    .terms([term("As1", steel.area.cm2(), "cm²/m"), term("ρ1", 100.0 * tension.rho, "%")])
                    .holding(acting, tension.resistance.kn()),
                blank(phrase!("check.slab.struts", support = &support.name))
                    .formula("VSd ≤ VRd2 = 0.5 αv1 fcd bw 0.9 d, αv1 = min(0.7 − fck/(200 MPa), 0.5)")
                    .terms([
                        term("fck", job.concrete.fck.mpa(), "MPa"),
                        term("fcd", job.concrete.fcd().mpa(), "MPa"),
                        width,
                        depth,
                    ])
                    .holding(acting, struts.kn()),
            ]);
        }
    }
    let worst = found.into_iter().reduce(|[tension, struts], [next, more]| [tension.worse(next), struts.worse(more)]);
    worst.into_iter().flatten().collect()
}

/// The section that governs the stiffness, and its moment under the rare combination: a cantilever's root, else the span.
fn softest<'a>(plate: &Plate, mesh: &'a Mesh, top: &[Option<&'a SizedBand>]) -> (&'a Choice, MomentPerWidth) {
    let roots = plate.panel.edges.iter().zip(&plate.forces.edges).zip(top).filter(|((edge, _), _)| plate.is_root(edge));
    let moments =
        roots.filter_map(|((_, forces), &sized)| Some((&sized?.choice, plate.weighed(forces.balanced).total())));
    let span = || (&mesh.layers[mesh.main], plate.weighed(plate.forces.sagging[mesh.main].corrected).total());
    moments.max_by(|one, other| one.1.total_cmp(&other.1)).unwrap_or_else(span)
}

/// Ic/Ieq of the strip that carries the greatest moment over a column.
fn softening_over_columns(job: &Job, plate: &Plate, bands: &Bands) -> Option<f64> {
    let over = bands.of(plate.index).filter(|sized| {
        sized
            .band
            .support
            .as_ref()
            .is_some_and(|on| plate.panel.columns.iter().any(|&own| on.member == Member::Column(own)))
    });
    let choice = &over.max_by(|one, other| one.choice.layer.moment.total_cmp(&other.choice.layer.moment))?.choice;
    let (section, rare) = (Section::strip(plate.thickness), choice.layer.moment / plate.safety() * METRE);
    let cracked = section.cracked(job.concrete, &[choice.steel(seat_in(choice, plate))]).inertia;
    Some(
        section.inertia()
            / nbr::equivalent_inertia(section.inertia(), cracked, nbr::cracking_moment(section, job.concrete), rare),
    )
}

/// Adds the checks, and returns the long-term deflection, the camber, and how many times the first is the elastic one.
fn deflections(
    job: &Job,
    plate: &Plate,
    mesh: &Mesh,
    bands: &Bands,
    top: &[Option<&SizedBand>],
    checks: &mut Vec<Check>,
) -> (Length, Length, f64) {
    let (choice, rare) = softest(plate, mesh, top);
    let section = Section::strip(plate.thickness);
    let cracking = nbr::cracking_moment(section, job.concrete);
    let cracked = section.cracked(job.concrete, &[choice.steel(seat_in(choice, plate))]).inertia;
    let inertia = nbr::equivalent_inertia(section.inertia(), cracked, cracking, rare * METRE);
    // Over columns a slab cracks long before its spans do, and their strips count for half of its stiffness.
    let over_columns = softening_over_columns(job, plate, bands).map(|softening| section.inertia() / softening);
    let softening = section.inertia() / over_columns.map_or(inertia, |over| ((inertia + over) / 2.0).min(inertia));
    let mut elastic = plate.forces.deflection.map(|part| part * (plate.slab.thickness / plate.thickness).powi(3));
    elastic.dead = elastic.dead * plate.gain().dead;
    let lasting = elastic.quasi_permanent(job.floor.occupancy);
    let creep = nbr::creep_factor(job.floor.materials.loading_age_months, 0.0);
    let total = lasting * softening * (1.0 + creep);

    let span = plate.panel.short_span * if plate.is_cantilever() { 2.0 } else { 1.0 };
    let limits = DeflectionLimits::of_span(span);
    let wanted = if job.criteria.camber { (total - limits.total).round_up(CAMBER_STEP) } else { Length::ZERO };
    let camber = wanted.min(limits.camber.round_down(CAMBER_STEP)).max(Length::ZERO);

    let blank = |name| Check::of(&plate.slab.name, "13.3", name, "cm").at(plate.forces.deflection_at);
    let common = [term("Ic/Ieq", softening, ""), term("l", span.cm(), "cm")];
    let long_term = [term("a0", lasting.cm(), "cm"), term("αf", creep, "")];
    checks.push(
        blank(phrase!("check.slab.deflection"))
            .formula(match rare * METRE > cracking {
                _ if over_columns.is_some() => "a0 (Ic/Ieq) (1 + αf) − ac ≤ l/250, Ieq = min[(Iv + Ip)/2, Iv]",
                true => "a0 (Ic/Ieq) (1 + αf) − ac ≤ l/250, Ieq = min[(Mr/Ma)³ Ic + (1 − (Mr/Ma)³) III, Ic]",
                false => "a0 (Ic/Ieq) (1 + αf) − ac ≤ l/250, Ieq = Ic",
            })
            .terms(long_term.into_iter().chain(common))
            .terms([
                term("ac", camber.cm(), "cm"),
                term("Ma", rare.knm_m(), "kN·m/m"),
                term("Mr", cracking.knm(), "kN·m/m"),
            ])
            .terms([term("Ic", section.inertia().cm4(), "cm⁴/m"), term("III", cracked.cm4(), "cm⁴/m")])
            .terms(
                over_columns
                    .into_iter()
                    .flat_map(|over| [term("Iv", inertia.cm4(), "cm⁴/m"), term("Ip", over.cm4(), "cm⁴/m")]),
            )
            .terms([term("Ieq", section.inertia().cm4() / softening, "cm⁴/m")])
            .holding((total - camber).cm(), limits.total.cm()),
    );
    checks.push(
        blank(phrase!("check.slab.live-deflection"))
            .formula("aq (Ic/Ieq) ≤ l/350")
            .terms([term("aq", elastic.live.cm(), "cm")].into_iter().chain(common))
            .holding((elastic.live * softening).cm(), limits.live.cm()),
    );
    if let Some(share) = share_before_masonry(plate) {
        let before = elastic.dead * share;
        checks.push(
            blank(phrase!("check.slab.masonry-deflection"))
                .formula("[a0 (1 + αf) − ag0] (Ic/Ieq) ≤ min(l/500, 1 cm)")
                .terms(long_term.into_iter().chain([term("ag0", before.cm(), "cm")]).chain(common))
                .holding((total - before * softening).cm(), limits.after_masonry.cm()),
        );
    }
    (total, camber, softening * (1.0 + creep))
}

/// Self-weight's share of the permanent deflection; `None` where no wall stands on the slab. A wall near the middle
/// bends a slab up to twice as much as its weight spread out.
fn share_before_masonry(plate: &Plate) -> Option<f64> {
    let slab = plate.slab;
    let walls: Force = slab.loads.lines.iter().map(|wall| wall.load.dead * cm(wall.line.length())).sum();
    let dead = slab.uniform_load().dead + plate.added_weight() + 2.0 * (walls / cm2(plate.panel.region.area()));
    (walls > Force::ZERO).then(|| (slab.self_weight().value + plate.added_weight()) / dead)
}

pub fn cambers(plates: &[Plate], verdicts: &[Verdict]) -> Option<Diagnostic> {
    let cambered = verdicts.iter().filter(|verdict| verdict.steel.camber > Length::ZERO);
    let slabs: Vec<Phrase> = cambered
        .map(|verdict| {
            phrase!("slab.camber", slab = &plates[verdict.slab].slab.name, camber = verdict.steel.camber.cm())
        })
        .collect();
    (!slabs.is_empty()).then(|| note!("camber", slabs = slabs))
}
