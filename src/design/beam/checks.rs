//! The checks of the section and of bending, with the bars as placed.

use super::envelope::Sample;
use super::extras::{developed, tension_depth};
use super::face::{Demand, Job};
use super::{BarGroup, DiagramPoint, Purpose, Side};
use crate::check::{Check, Term, term};
use crate::nbr::{self, Concrete, Section, Steel, SteelAt};
use crate::units::*;
use crate::wording::{Phrase, phrase};

pub struct Crack {
    pub width: Length,
    moment: Moment,
    stress: Stress,
    ratio: f64,
    diameter: Length,
}

impl Job<'_> {
    /// Under the frequent combination, with the tension bars `groups`.
    pub fn crack(&self, side: Side, point: &Sample, groups: &[&BarGroup]) -> Crack {
        let (member, bay) = (self.member, self.bay(point.bay));
        let moment = (point.service.frequent(member.floor.occupancy) * side.inward()).max(Moment::ZERO);
        let layers: Vec<SteelAt> = groups.iter().map(|group| self.steel(side, point.bay, group, 1.0)).collect();
        let Some(bar) = groups.iter().map(|group| group.rebar).max() else {
            return Crack { width: Length::ZERO, moment, stress: Stress::ZERO, ratio: 0.0, diameter: Length::ZERO };
        };
        let cracked = bay.section_for(side).cracked(member.concrete, &layers);
        let depths = || layers.iter().map(|layer| layer.depth);
        let (outer, inner) = (depths().fold(Length::ZERO, Length::max), depths().fold(bay.section.height, Length::min));
        let stress = cracked.steel_stress(moment, outer);
        let around = bay.section.height - (inner - 7.5 * bar.diameter()).max(cracked.neutral_axis);
        let ratio = layers.iter().map(|layer| layer.area).sum::<Area>() / (bay.section.web * around);
        Crack {
            width: nbr::crack_width(bar, member.concrete, stress, ratio),
            moment,
            stress,
            ratio,
            diameter: bar.diameter(),
        }
    }

    /// The steel at work at a demand, each group as far as it is anchored.
    fn working(&self, side: Side, groups: &[BarGroup], demand: &Demand) -> Vec<SteelAt> {
        let (bay, at) = (demand.point.bay, demand.point.at);
        let counts = |group: &&BarGroup| {
            group.covers(at) && (group.resists(side) || group.purpose == Purpose::Compression && group.side != side)
        };
        let steel = |group: &BarGroup| {
            let beyond = [0, 1].map(|end| {
                let is_past = (group.stretch[end] - self.bay(bay).clear[end]) * [-1.0, 1.0][end] > Length::ZERO;
                // Compression passes into a support by bearing, and seated bars have a check of their own.
                let is_held = is_past && (self.is_seated(side, bay, end) || group.side != side);
                if is_held { nbr::STOCK_LENGTH } else { group.legs[end] }
            });
            self.steel(side, bay, group, developed(self, group, beyond, demand))
        };
        groups.iter().filter(counts).map(steel).collect()
    }
}

pub fn bending(job: &Job, groups: &[BarGroup]) -> (Vec<DiagramPoint>, Vec<Check>) {
    let (mut checks, mut diagram) = (Vec::new(), Vec::new());
    for side in [Side::Bottom, Side::Top] {
        let demands = job.demands(side);
        let mut last: (Vec<SteelAt>, usize, Moment) = Default::default();
        let mut resist = |demand: &Demand| {
            let (layers, bay) = (job.working(side, groups, demand), demand.point.bay);
            if (&layers, bay) != (&last.0, last.1) {
                last = (layers.clone(), bay, job.resistance(side, bay, &layers).moment);
            }
            last.2
        };
        let resisted: Vec<(Demand, Moment)> = demands.iter().map(|demand| (*demand, resist(demand))).collect();
        let blank = |point: &Sample| DiagramPoint {
            at: point.at,
            moment: point.moment,
            shifted: [Moment::ZERO; 2],
            resistance: [Moment::ZERO; 2],
        };
        if diagram.is_empty() {
            diagram = demands.iter().map(|demand| blank(&demand.point)).collect();
        }
        for (point, (demand, resistance)) in diagram.iter_mut().zip(&resisted) {
            (point.shifted[side as usize], point.resistance[side as usize]) = (demand.moment, *resistance);
        }
        let humps = resisted.chunk_by(|one, next| job.hump(side, &one.0.point) == job.hump(side, &next.0.point));
        let mut worst: Option<[Check; 2]> = None;
        for (own, shared) in humps.filter_map(|hump| hump_checks(job, side, groups, hump)) {
            checks.extend(own);
            worst = Some(match (worst, shared) {
                (Some([ductility, crack]), [next, more]) => [ductility.worse(next), crack.worse(more)],
                (None, shared) => shared,
            });
        }
        checks.extend(worst.into_iter().flatten());
    }
    (diagram, checks)
}

/// Bending and the least steel; then ductility and cracking, of which a face reports only its worst.
fn hump_checks(
    job: &Job,
    side: Side,
    groups: &[BarGroup],
    hump: &[(Demand, Moment)],
) -> Option<(Vec<Check>, [Check; 2])> {
    let (member, which) = (job.member, side as usize);
    let by = |value: fn(&(Demand, Moment), usize) -> f64| {
        hump.iter().max_by(|one, other| value(one, which).total_cmp(&value(other, which)))
    };
    let peak = by(|(demand, _), which| demand.point.moment[which].knm() + 1e-6 * demand.moment.knm())?;
    let tightest = by(|(demand, resistance), _| demand.moment / resistance.max(kncm(1.0)))?;
    // The peak is what an engineer would check by hand; another section is shown only where it fails.
    let &(demand, resistance) = if tightest.0.moment > tightest.1 { tightest } else { peak };
    if demand.moment <= Moment::ZERO {
        return None;
    }
    let (point, concrete) = (demand.point, member.concrete);
    let bars: Phrase = match side {
        Side::Bottom => phrase!("beam.bottom-bars", bay = member.bay_name(point.bay)),
        Side::Top => phrase!("beam.top-bars", support = &member.forces.supports[job.hump(side, &point)].name),
    };
    let (section, layers) = (job.bay(point.bay).section_for(side), job.working(side, groups, &demand));
    let (depth, axis) = (tension_depth(&layers, section.height), job.resistance(side, point.bay, &layers).neutral_axis);
    let (formula, terms) = resisting(section, concrete, &layers, axis);
    let bending = member
        .check("17.2.2", phrase!("check.beam.bending", bars = bars.clone()), "kN·m", point.at)
        .formula(formula)
        .terms(terms)
        .holding(demand.moment.knm(), resistance.knm());

    let present: Vec<&BarGroup> =
        groups.iter().filter(|group| group.resists(side) && group.covers(peak.0.point.at)).collect();
    let provided: Area = present.iter().map(|group| group.area()).sum();
    let least = member
        .check("17.3.5.2.1", phrase!("check.beam.least-steel", bars = bars.clone()), "cm²", peak.0.point.at)
        .formula("ρmin Ac ≤ As")
        .terms([term("ρmin", 100.0 * (peak.0.least / section.area()), "%"), term("Ac", section.area().cm2(), "cm²")])
        .holding(peak.0.least.cm2(), provided.cm2());
    let limit = job.ductility_limit(side, point.bay);
    let ductility = member
        .check("14.6.4.3", phrase!("check.beam.ductility", bars = bars.clone()), "", point.at)
        .terms([term("x", axis.cm(), "cm"), term("d", depth.cm(), "cm"), term("(x/d)lim", limit, "")]);
    let ductility = match axis <= limit * depth {
        true => ductility.formula("x/d ≤ (x/d)lim").holding(axis / depth.max(mm(1.0)), limit),
        // There is more steel than a ductile section can use: what counts is the moment at the limit.
        false => Check { unit: "kN·m", ..ductility }
            .formula("Md ≤ MRd,lim")
            .holding(demand.moment.knm(), job.carried(side, point.bay, &layers).knm()),
    };
    let found = job.crack(side, &peak.0.point, &present);
    let crack = member
        .check("17.3.3.2", phrase!("check.beam.crack", bars = bars), "mm", peak.0.point.at)
        .formula("wk = φ/(12.5 η1) σs/Es min(3 σs/fctm, 4/ρr + 45) ≤ wk,lim")
        .terms([
            term("Mfreq", found.moment.knm(), "kN·m"),
            term("φ", found.diameter.mm(), "mm"),
            term("σs", found.stress.mpa(), "MPa"),
        ])
        .terms([term("η1", nbr::surface_factor(Steel::Ca50), ""), term("Es", nbr::STEEL_MODULUS.mpa(), "MPa")])
        .terms([term("fctm", concrete.fctm().mpa(), "MPa"), term("ρr", 100.0 * found.ratio, "%")])
        .holding(found.width.mm(), member.floor.materials.exposure.value.greatest_crack_width().mm());
    let own = std::iter::once(bending).chain((peak.0.least > Area::ZERO).then_some(least));
    Some((own.collect(), [ductility, crack]))
}

/// The formula of MRd and its terms: the usual one for a rectangular block and steel that yields, else layer by layer,
/// with yc the depth of the block's centre.
fn resisting(section: Section, concrete: Concrete, layers: &[SteelAt], axis: Length) -> (&'static str, Vec<Term>) {
    let deepest = layers.iter().map(|layer| layer.depth).fold(Length::ZERO, Length::max);
    let stress = |layer: &SteelAt| nbr::steel_stress(concrete, Steel::Ca50, axis, deepest, layer.depth);
    let (block, fyd) = (concrete.block_depth() * axis, Steel::Ca50.fyd());
    let mut terms = vec![
        term("αc ηc fcd", concrete.block_stress().mpa(), "MPa"),
        term("λ", concrete.block_depth(), ""),
        term("x", axis.cm(), "cm"),
    ];
    let flange = section.is_tee().then(|| term("hf", section.flange_thickness.cm(), "cm"));
    if layers.iter().all(|layer| stress(layer) >= fyd) && (flange.is_none() || block <= section.flange_thickness) {
        let area: Area = layers.iter().map(|layer| layer.area).sum();
        terms.extend([term("b", section.flange.cm(), "cm")].into_iter().chain(flange));
        terms.extend([term("As", area.cm2(), "cm²"), term("fyd", fyd.mpa(), "MPa")]);
        terms.push(term("d", tension_depth(layers, section.height).cm(), "cm"));
        return ("Md ≤ MRd = As fyd (d − λ x/2), x = As fyd/(αc ηc fcd λ b)", terms);
    }
    terms.push(term("bw", section.web.cm(), "cm"));
    terms.extend(flange.into_iter().flat_map(|thickness| [term("bf", section.flange.cm(), "cm"), thickness]));
    terms.push(term("yc", section.compressed(block).1.cm(), "cm"));
    terms.extend(layers.iter().flat_map(|layer| {
        [term("As", layer.area.cm2(), "cm²"), term("σs", stress(layer).mpa(), "MPa"), term("d", layer.depth.cm(), "cm")]
    }));
    ("Md ≤ MRd = Σ As σs (d − yc)", terms)
}

/// The width, the room for the bars, and the greatest steel.
pub fn section(job: &Job, groups: &[BarGroup]) -> Vec<Check> {
    let member = job.member;
    let width = job.envelope.bays.iter().map(|bay| {
        let check = member.check("13.2.2", phrase!("check.beam.width"), "cm", bay.middle());
        check.formula("bw,min ≤ bw").holding(nbr::LEAST_BEAM_WIDTH.cm(), bay.section.web.cm())
    });
    let room = groups.iter().filter(|group| group.purpose == Purpose::Through).map(|group| {
        let (at, count) = ((group.stretch[0] + group.stretch[1]) / 2.0, group.places.len() as f64);
        let [gap, _] = nbr::clear_spacings(group.rebar, member.floor.materials.aggregate_size);
        let needed = 2.0 * job.inset() + count * group.rebar.diameter() + (count - 1.0) * gap;
        member
            .check("18.3.2.2", phrase!("check.beam.room"), "cm", at)
            .formula("2 (c + φt) + n φ + (n − 1) ah ≤ bw")
            .terms([
                term("c", member.cover.cm(), "cm"),
                term("φt", job.stirrup.diameter_mm(), "mm"),
                term("n", count, ""),
            ])
            .terms([term("φ", group.rebar.diameter_mm(), "mm"), term("ah", gap.cm(), "cm")])
            .holding(needed.cm(), job.bay(member.bay_at(at)).section.web.cm())
    });
    let greatest = groups.iter().filter(|group| group.purpose != Purpose::Hairpin).map(|group| {
        let at = (group.stretch[0] + group.stretch[1]) / 2.0;
        let area: Area = groups
            .iter()
            .filter(|other| other.covers(at) && other.purpose != Purpose::Hairpin)
            .map(BarGroup::area)
            .sum();
        let gross = job.bay(member.bay_at(at)).section_for(Side::Top).area();
        let check =
            member.check("17.3.5.2.4", phrase!("check.beam.greatest-steel"), "cm²", at).formula("As,tot ≤ 0.04 Ac");
        check.terms([term("Ac", gross.cm2(), "cm²")]).holding(area.cm2(), nbr::GREATEST_STEEL_RATIO * gross.cm2())
    });
    [width.reduce(Check::worse), room.reduce(Check::worse), greatest.reduce(Check::worse)]
        .into_iter()
        .flatten()
        .collect()
}
