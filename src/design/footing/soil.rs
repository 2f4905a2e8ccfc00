//! What a pad asks of the soil under characteristic loads: pressure, contact, overturning and sliding.

use super::bearing::Bearing;
use super::{Pad, Site};
use crate::analysis::SectionForces;
use crate::check::{Check, term};
use crate::geometry::Point;
use crate::nbr::{self, FOOTING_SAFETY};
use crate::units::*;
use crate::wording::{Phrase, phrase};

/// Of the fill on a footing's slopes.
const FILL_WEIGHT: UnitWeight = kn_m3(18.0);
/// The clause of NBR 6118 that leaves these checks to NBR 6122.
const CLAUSE: &str = "22.6";

impl Site<'_> {
    /// The footing and its fill, for the pressure. Only the concrete is counted on to hold it down.
    pub fn burden(&self, pad: &Pad) -> Force {
        let fill = FILL_WEIGHT * (pad.size[0] * pad.size[1] * pad.height - pad.volume());
        (pad.weight() + fill).max(self.criteria.weight_allowance / 100.0 * self.forces.load.total())
    }

    /// The worst of each kind, the pressure first.
    pub fn soil_checks(&self, pad: &Pad) -> Vec<Check> {
        let kinds = [Self::pressure, Self::contact, Self::overturning, Self::sliding, Self::uplift];
        let combinations = || self.forces.service.iter().zip(self.combinations);
        let worst = |kind: fn(&Self, &Pad, &SectionForces, Phrase) -> Option<Check>| {
            combinations().filter_map(|(forces, name)| kind(self, pad, forces, name.clone())).reduce(Check::worse)
        };
        kinds.into_iter().filter_map(worst).collect()
    }

    pub fn greatest_pressure(&self, pad: &Pad) -> Stress {
        let bearings = self.forces.service.iter().filter_map(|forces| self.loaded(pad, forces));
        bearings.map(|bearing| bearing.greatest()).fold(Stress::ZERO, Stress::max)
    }

    fn loaded(&self, pad: &Pad, forces: &SectionForces) -> Option<Bearing> {
        Bearing::under(pad.size, forces.axial + self.burden(pad), self.base_moment(forces, pad.height))
    }

    fn pressure(&self, pad: &Pad, forces: &SectionForces, combination: Phrase) -> Option<Check> {
        let (bearing, [a, b]) = (self.loaded(pad, forces)?, pad.size);
        let [along_a, along_b] = self.base_moment(forces, pad.height).map(|moment| moment.knm().abs());
        let check = self
            .check(CLAUSE, phrase!("check.footing.pressure", combination = combination), "MPa")
            .terms([term("N", forces.axial.kn(), "kN"), term("W", self.burden(pad).kn(), "kN")])
            .terms([term("Ma", along_a, "kN·m"), term("Mb", along_b, "kN·m")])
            .terms([term("a", a.cm(), "cm"), term("b", b.cm(), "cm")])
            .holding(bearing.greatest().mpa(), self.allowable.mpa());
        Some(match bearing.area() < 0.9999 * (a * b) {
            true => check.formula("σmax ≤ σadm").terms([term("Acomp", bearing.area().cm2(), "cm²")]),
            false => check.formula("σmax = (N + W)/(a b) + 6 Ma/(a² b) + 6 Mb/(a b²) ≤ σadm"),
        })
    }

    fn contact(&self, pad: &Pad, forces: &SectionForces, combination: Phrase) -> Option<Check> {
        let bearing = Bearing::under(pad.size, forces.axial + pad.weight(), self.base_moment(forces, pad.height));
        let [a, b] = pad.size;
        let check = self
            .check(CLAUSE, phrase!("check.footing.contact", combination = combination), "cm²")
            .formula("2 a b/3 ≤ Acomp")
            .terms([term("a", a.cm(), "cm"), term("b", b.cm(), "cm")]);
        Some(check.holding(nbr::LEAST_CONTACT * (a * b).cm2(), bearing.map_or(0.0, |bearing| bearing.area().cm2())))
    }

    fn overturning(&self, pad: &Pad, forces: &SectionForces, combination: Phrase) -> Option<Check> {
        let (moment, down) = (self.base_moment(forces, pad.height), (forces.axial + pad.weight()).max(Force::ZERO));
        let way = usize::from(moment[1].abs() / pad.size[1] > moment[0].abs() / pad.size[0]);
        let (formula, symbols) = [("1.5 Ma ≤ (N + Wc) a/2", ["Ma", "a"]), ("1.5 Mb ≤ (N + Wc) b/2", ["Mb", "b"])][way];
        let check = self
            .check(CLAUSE, phrase!("check.footing.overturning", combination = combination), "kN·m")
            .formula(formula)
            .terms([term(symbols[0], moment[way].knm().abs(), "kN·m"), term(symbols[1], pad.size[way].cm(), "cm")])
            .terms([term("N", forces.axial.kn(), "kN"), term("Wc", pad.weight().kn(), "kN")]);
        Some(check.holding(FOOTING_SAFETY * moment[way].knm().abs(), (down * pad.size[way] / 2.0).knm()))
    }

    fn sliding(&self, pad: &Pad, forces: &SectionForces, combination: Phrase) -> Option<Check> {
        let (push, down) =
            (Point::from(forces.shear.map(Force::kn)).length(), (forces.axial + pad.weight()).max(Force::ZERO));
        let check = self
            .check(CLAUSE, phrase!("check.footing.sliding", combination = combination), "kN")
            .formula("1.5 H ≤ μ (N + Wc)")
            .terms([term("H", push, "kN"), term("μ", self.friction, "")])
            .terms([term("N", forces.axial.kn(), "kN"), term("Wc", pad.weight().kn(), "kN")]);
        Some(check.holding(FOOTING_SAFETY * push, self.friction * down.kn()))
    }

    fn uplift(&self, pad: &Pad, forces: &SectionForces, combination: Phrase) -> Option<Check> {
        (forces.axial < Force::ZERO).then(|| {
            self.check(CLAUSE, phrase!("check.footing.uplift", combination = combination), "kN")
                .formula("1.5 Nt ≤ Wc")
                .terms([term("Nt", -forces.axial.kn(), "kN")])
                .holding(-FOOTING_SAFETY * forces.axial.kn(), pad.weight().kn())
        })
    }
}
