//! The checks of a lift, with its cage as chosen.

use super::cage::Cage;
use super::lift::{Lift, Place, Verified};
use crate::check::{Check, term};
use crate::model::{Source, Sourced};
use crate::nbr::{self, BarEnd, Bond, Concrete, Rebar, Steel};
use crate::units::*;
use crate::wording::{Phrase, phrase};

pub struct Checker<'a> {
    pub lift: &'a Lift<'a>,
    pub name: &'a str,
    pub cage: &'a Cage,
    pub spacing: Length,
}

impl Place {
    pub fn is_end(self) -> bool {
        matches!(self, Self::Foot | Self::Head)
    }

    pub fn phrase(self) -> Phrase {
        match self {
            Self::Foot => phrase!("column.at-foot"),
            Self::Head => phrase!("column.at-head"),
            Self::Middle(_) => phrase!("column.in-height"),
            Self::Least(_) => phrase!("column.least-envelope"),
            Self::Strip => phrase!("column.wall-strip"),
        }
    }
}

/// The start of a check of the lift under the floor of `storey`, counted from 0.
pub fn lift_check(name: &str, storey: usize, clause: &'static str, what: Phrase, unit: &'static str) -> Check {
    Check::of(name, clause, phrase!("check.column.lift", what = what, lift = storey + 1), unit)
}

/// Completes the `check` of a cover that the project file gives under `key`. A default needs none.
pub fn given_cover(
    check: Check,
    key: &str,
    cover: &Sourced<Length>,
    [tabled, allowance]: [Length; 2],
) -> Option<Check> {
    let least = (tabled - allowance).cm();
    let check = check
        .formula("c,tab − Δc ≤ c")
        .terms([term("c,tab", tabled.cm(), "cm"), term("Δc", allowance.cm(), "cm")])
        .holding(least, cover.value.cm());
    let remedy = (!check.ok()).then(|| phrase!("durability.remedy", key = key, value = least));
    (cover.source != Source::Default).then_some(Check { remedy, ..check })
}

/// Completes the `check` of hooked starters that go `depth` down, at their full strength.
pub fn hooked_anchorage(check: Check, rebar: Rebar, concrete: Concrete, depth: Length) -> Check {
    let basic = nbr::basic_anchorage(rebar, concrete, Bond::Good);
    check
        .formula("lb,nec = 0.7 lb ≤ lb,disp")
        .terms([term("φ", rebar.diameter_mm(), "mm"), term("lb", basic.cm(), "cm")])
        .holding(
            nbr::needed_anchorage(rebar, concrete, Bond::Good, BarEnd::Hooked, 1.0).cm(),
            depth.round_down(cm(1.0)).cm(),
        )
}

impl Checker<'_> {
    fn check(&self, clause: &'static str, what: Phrase, unit: &'static str) -> Check {
        lift_check(self.name, self.lift.given().storey, clause, what, unit).at(self.lift.profile.centre)
    }

    /// `combination` names the one of `worst`.
    pub fn all(&self, worst: &Verified, combination: &Phrase) -> Vec<Check> {
        let strength = self.axial().into_iter().chain([self.bending(worst, combination)]).chain(self.shear());
        self.section().into_iter().chain(strength).chain(self.bars()).chain(self.ties()).collect()
    }

    fn section(&self) -> Vec<Check> {
        let (profile, materials) = (&self.lift.profile, self.lift.materials);
        let side = self
            .check("13.2.3", phrase!("check.column.side"), "cm")
            .formula("b,min ≤ b")
            .holding(nbr::LEAST_COLUMN_SIDE.cm(), profile.least_side.cm());
        let area = self
            .check("13.2.3", phrase!("check.column.area"), "cm²")
            .formula("Ac,min ≤ Ac")
            .holding(nbr::LEAST_COLUMN_AREA.cm2(), profile.area().cm2());
        let slenderness = self.lift.slenderness.iter().map(|along| {
            self.check("15.8.3.2", phrase!("check.column.slenderness"), "")
                .formula("λ = le/i ≤ 140")
                .terms([term("le", along.length.cm(), "cm"), term("i", along.gyration.cm(), "cm")])
                .holding(along.ratio(), nbr::GREATEST_SLENDERNESS)
        });
        let (tabled, allowance) = (materials.exposure.value.beam_cover(), materials.cover_allowance());
        let cover = self.check("7.4.7.2", phrase!("check.column.cover"), "cm");
        let cover = given_cover(cover, "column_cover", &materials.column_cover, [tabled, allowance]);
        [Some(side.worse(area)), slenderness.reduce(Check::worse), cover].into_iter().flatten().collect()
    }

    fn axial(&self) -> Vec<Check> {
        let (section, [least, most]) = (self.lift.section(self.cage), self.lift.axial_range());
        let ([tension, squash], steel) = (section.axial_range(), term("As", self.cage.area().cm2(), "cm²"));
        let pressed = self
            .check("17.2.2", phrase!("check.column.axial"), "kN")
            .formula("Nd ≤ NRd = σcd Ac + As σs")
            .terms([term("σcd", self.lift.concrete.peak_stress().mpa(), "MPa")])
            .terms([term("Ac", self.lift.profile.area().cm2(), "cm²"), steel])
            .terms([term("σs", section.squashed_steel_stress().mpa(), "MPa")])
            .holding(most.kn(), squash.kn());
        let pulled = (least < Force::ZERO).then(|| {
            self.check("17.2.2", phrase!("check.column.tension"), "kN")
                .formula("Ntd ≤ As fyd")
                .terms([steel, term("fyd", Steel::Ca50.fyd().mpa(), "MPa")])
                .holding(-least.kn(), -tension.kn())
        });
        std::iter::once(pressed).chain(pulled).collect()
    }

    fn bending(&self, worst: &Verified, combination: &Phrase) -> Check {
        if let Some(axis) = worst.buckles {
            let (length, (secant, _)) =
                (self.lift.slenderness[axis].length, worst.bending[axis].secant.unwrap_or_default());
            return self
                .check("15.8.3.3.4", phrase!("check.column.stability", combination = combination.clone()), "kN")
                .formula("Nd ≤ Ne = 10 EIsec/le²")
                .terms([term("EIsec", secant.kncm2(), "kN·cm²"), term("le", length.cm(), "cm")])
                .holding(worst.axial.kn(), nbr::buckling_load(secant, length).kn());
        }
        let what =
            phrase!("check.column.bending", place = worst.case.place.phrase(), combination = combination.clone());
        let [along_x, along_y] = worst.moment.map(|moment| moment.knm().abs());
        self.check(if worst.case.place == Place::Strip { "15.9.3" } else { "17.2.2" }, what, "kN·m")
            .formula("Md = √(Mxd² + Myd²) ≤ MRd")
            .terms([term("Nd", worst.axial.kn(), "kN"), term("Mxd", along_x, "kN·m"), term("Myd", along_y, "kN·m")])
            .holding(worst.resultant().knm(), worst.resistance.knm())
    }

    /// The ties and the struts, each in its worse direction.
    fn shear(&self) -> [Check; 2] {
        let (tie, concrete) = (self.cage.tie, self.lift.concrete);
        let shears = self.lift.shears();
        let [[ties, struts], [other_ties, other_struts]] = [0, 1].map(|way| {
            let (web, shear) = (self.lift.web(self.cage, way), shears[way]);
            let size = [term("bw", web.width.cm(), "cm"), term("d", web.depth.cm(), "cm")];
            let (legs, share) = ((2.0 * tie.area()).per(self.spacing), shear.concrete_share(web));
            let ties = self
                .check("17.4.2.2", phrase!("check.column.shear"), "kN")
                .formula("VSd ≤ VRd3 = Vc + 0.9 d fywd Asw/s")
                .terms(size)
                .terms([term("Vc", share.kn(), "kN"), term("fywd", nbr::stirrup_stress(tie.steel()).mpa(), "MPa")])
                .terms([term("Asw", 2.0 * tie.area().cm2(), "cm²"), term("s", self.spacing.cm(), "cm")])
                .holding(shear.force.kn(), (share + web.stirrup_share(legs, tie.steel())).kn());
            let struts = self
                .check("17.4.2.2", phrase!("check.column.struts"), "kN")
                .formula("VSd ≤ VRd2 = 0.27 αv2 fcd bw d")
                .terms([term("αv2", nbr::strut_efficiency(concrete), ""), term("fcd", concrete.fcd().mpa(), "MPa")])
                .terms(size)
                .holding(shear.force.kn(), web.strut_resistance().kn());
            [ties, struts]
        });
        [ties.worse(other_ties), struts.worse(other_struts)]
    }

    /// The least steel; then the nearer to its limit of the bars' diameter and their spacing.
    fn bars(&self) -> [Check; 2] {
        let (cage, profile, axial) = (self.cage, &self.lift.profile, self.lift.axial_range()[1]);
        let least = self
            .check("17.3.5.3.1", phrase!("check.column.least-steel"), "cm²")
            .formula("max(0.15 Nd/fyd, 0.004 Ac) ≤ As")
            .terms([term("Nd", axial.kn(), "kN"), term("fyd", Steel::Ca50.fyd().mpa(), "MPa")])
            .terms([term("Ac", profile.area().cm2(), "cm²")])
            .holding(nbr::least_column_steel(axial, profile.area()).cm2(), cage.area().cm2());
        let side = [term("b", profile.least_side.cm(), "cm")];
        let diameter = self
            .check("18.4.2.1", phrase!("check.column.diameter"), "mm")
            .formula("φ ≤ b/8")
            .terms(side)
            .holding(cage.rebar.diameter_mm(), nbr::greatest_column_bar(profile.least_side).mm());
        let spacing = self
            .check("18.4.2.2", phrase!("check.column.bar-spacing"), "cm")
            .formula("sl ≤ min(2 b, 40 cm)")
            .terms(side)
            .holding(cage.widest.cm(), nbr::greatest_column_bar_spacing(profile.least_side).cm());
        [least, diameter.worse(spacing)]
    }

    fn ties(&self) -> impl Iterator<Item = Check> {
        let (cage, side, concrete) = (self.cage, self.lift.profile.least_side, self.lift.concrete);
        let formula =
            if concrete.is_high_strength() { "s ≤ min(20 cm, b, 12 φ)/2" } else { "s ≤ min(20 cm, b, 12 φ)" };
        let spacing = self
            .check("18.4.3", phrase!("check.column.tie-spacing"), "cm")
            .formula(formula)
            .terms([term("b", side.cm(), "cm"), term("φ", cage.rebar.diameter_mm(), "mm")])
            .holding(self.spacing.cm(), nbr::greatest_tie_spacing(side, cage.rebar, concrete).cm());
        let wall = self.lift.is_wall().then(|| {
            let needed = self.lift.wall_ties(cage).cm2_m();
            self.check("18.5", phrase!("check.column.wall-ties"), "cm²/m")
                .formula("0.25 as,face ≤ Ast/s")
                .terms([term("as,face", needed / nbr::WALL_TIE_SHARE, "cm²/m")])
                .terms([term("Ast", cage.tie.area().cm2(), "cm²"), term("s", self.spacing.cm(), "cm")])
                .holding(needed, cage.tie.area().per(self.spacing).cm2_m())
        });
        std::iter::once(spacing).chain(wall)
    }
}
