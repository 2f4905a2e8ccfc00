//! A pad of given sides: its height, its bars and their checks.

use super::bearing::Bearing;
use super::{Mat, Pad, Site};
use crate::analysis::SectionForces;
use crate::check::{Check, term};
use crate::design::{ProfileKind, hooked_anchorage};
use crate::geometry::{Point, Segment, convex_hull, point};
use crate::nbr::{self, BarEnd, Bond, Rebar, Steel, Truss, Web};
use crate::units::*;
use crate::wording::{Phrase, phrase};

const STEP: Length = cm(5.0);
const LEAST_HEIGHT: Length = cm(30.0);
const GREATEST_HEIGHT: Length = cm(400.0);
const LEAST_SKIRT: Length = cm(20.0);
/// Fresh concrete stands at this slope, 30°, with no form.
const STEEPEST: f64 = 0.577;
/// The level ledge round the column, on which its form stands.
const LEDGE: Length = cm(5.0);
/// The widest spacing; the closest before a thicker bar is taken; and the closest of all.
const SPACINGS: [Length; 3] = [cm(20.0), cm(10.0), cm(7.0)];
/// The work of fixing a bar, as an area of it; so that fewer bars win a near tie.
const HANDLING: Area = cm2(0.1);
const AXES: [Point; 2] = [point(1.0, 0.0), point(0.0, 1.0)];

impl Pad {
    /// Of a prism with a frustum on it.
    pub fn volume(&self) -> Volume {
        let ([a, b], [top_a, top_b]) = (self.size, self.top);
        let mean = (a * b + top_a * top_b + (a + top_a) * (b + top_b)) / 6.0;
        a * b * self.skirt + mean * (self.height - self.skirt)
    }

    pub fn weight(&self) -> Force {
        nbr::CONCRETE_WEIGHT * self.volume()
    }

    /// Of its section through the column, square to `way`.
    fn cross_section(&self, way: usize) -> Area {
        self.size[1 - way] * self.skirt + (self.size[1 - way] + self.top[1 - way]) / 2.0 * (self.height - self.skirt)
    }
}

impl Site<'_> {
    pub fn check(&self, clause: &'static str, name: Phrase, unit: &'static str) -> Check {
        Check::of(self.name, clause, name, unit).at(self.profile.centre)
    }

    /// The sides of the rectangle about the centroid that holds the column.
    pub fn enclosure(&self) -> [Length; 2] {
        let bounds = self.profile.outline.bounds();
        let reach = |way: Point| cm(2.0 * bounds.max.dot(way).max(-bounds.min.dot(way)));
        if self.profile.kind == ProfileKind::Polygon { AXES.map(reach) } else { self.profile.size }
    }

    /// The sides of the rectangle that stands for the column: of the same inertia, and within its extent.
    pub fn column(&self) -> [Length; 2] {
        let bounds = self.profile.outline.bounds();
        let within = |way: Point| cm(2.0 * bounds.max.dot(way).min(-bounds.min.dot(way)));
        AXES.map(|way| (12_f64.sqrt() * self.profile.gyration(way)).min(within(way)))
    }

    /// On the soil, along the footing's axes.
    pub fn base_moment(&self, forces: &SectionForces, height: Length) -> [Moment; 2] {
        let in_plan = [0, 1].map(|way| (forces.moment[way] + forces.shear[way] * height).kncm());
        <[f64; 2]>::from(self.profile.own(in_plan.into())).map(kncm)
    }

    /// The lowest whose concrete and steel pass, or one of this `height`.
    pub fn pad(&self, size: [Length; 2], height: Option<Length>) -> (Pad, Vec<Check>) {
        let rigid = [0, 1].map(|way| nbr::rigid_height(size[way], self.column()[way]));
        let lowest = rigid[0].max(rigid[1]).max(LEAST_HEIGHT).round_up(STEP);
        let (mut tried, mut least_skirt) = (height.unwrap_or(lowest), LEAST_SKIRT);
        loop {
            let (pad, checks) = self.reinforced(self.shaped(size, tried, least_skirt));
            let fails_only = |key: &str| checks.iter().all(|check| check.ok() || check.name.key == key);
            if checks.iter().all(Check::ok) {
                return (pad, checks);
            } else if fails_only(&phrase!("check.footing.anchorage").key) && pad.skirt < pad.height {
                least_skirt = pad.skirt + STEP;
            } else if height.is_none() && tried < GREATEST_HEIGHT {
                tried += STEP;
            } else {
                return (pad, checks);
            }
        }
    }

    fn shaped(&self, size: [Length; 2], height: Length, least_skirt: Length) -> Pad {
        let top = [0, 1].map(|way| (self.enclosure()[way] + 2.0 * LEDGE).round_up(cm(1.0)).min(size[way]));
        let run = (size[0] - top[0]).min(size[1] - top[1]) / 2.0;
        let skirt = (height / 3.0).max(height - STEEPEST * run).max(least_skirt).round_up(STEP);
        let is_sloped = self.criteria.sloped && skirt + 2.0 * STEP < height;
        let (top, skirt) = if is_sloped { (top, skirt) } else { (size, height) };
        Pad { size, height, skirt, top, mats: Vec::new() }
    }

    fn reinforced(&self, mut pad: Pad) -> (Pad, Vec<Check>) {
        let (mut checks, mut under) = (vec![self.rigidity(&pad)], self.cover());
        for (way, moment) in self.moments(&pad).into_iter().enumerate() {
            let (mat, own) = self.mat(&pad, way, moment, under);
            checks.extend(own);
            pad.mats.push(mat);
            under += mat.rebar.diameter();
        }
        checks.push(self.strut(&pad));
        let starters = self.check("22.6.4.1.2", phrase!("check.footing.starters"), "cm");
        checks.extend(self.starter.map(|rebar| hooked_anchorage(starters, rebar, self.concrete, pad.height - under)));
        (pad, checks)
    }

    /// The bars along `way`, with this much concrete and steel `under` them.
    fn mat(&self, pad: &Pad, way: usize, moment: Moment, under: Length) -> (Mat, [Check; 3]) {
        let (ratio, section) = (nbr::tabled_least_ratio(self.concrete), pad.cross_section(way));
        let least = nbr::TWO_WAY_LEAST_SHARE * ratio * section;
        let depth = |rebar: Rebar| pad.height - under - rebar.diameter() / 2.0;
        let needed = |rebar: Rebar| cm2(moment / nbr::footing_resistance(cm2(1.0), depth(rebar)));
        let (rebar, count, spacing) = self.bars(pad, way, |rebar| needed(rebar).max(least));
        let (depth, area, side) = (depth(rebar), rebar.area() * count as f64, ["a", "b"][way]);
        let bending = self
            .check("22.6.4.1.1", phrase!("check.footing.bending", side = side), "kN·m")
            .formula("Md ≤ MRd = 0.85 d As fyd")
            .terms([term("d", depth.cm(), "cm"), term("As", area.cm2(), "cm²")])
            .terms([term("fyd", Steel::Ca50.fyd().mpa(), "MPa")])
            .holding(moment.knm(), nbr::footing_resistance(area, depth).knm());
        let least = self
            .check("19.3.3.2", phrase!("check.footing.least-steel", side = side), "cm²")
            .formula("0.67 ρmin Ac ≤ As")
            .terms([term("ρmin", 100.0 * ratio, "%"), term("Ac", section.cm2(), "cm²")])
            .holding(least.cm2(), area.cm2());
        let (leg, anchorage) = self.anchorage(pad, way, rebar, needed(rebar) / area, under);
        (Mat { rebar, count, spacing, leg, depth }, [bending, least, anchorage])
    }

    fn rigidity(&self, pad: &Pad) -> Check {
        let [along, across] = [0, 1].map(|way| {
            let (side, column) = (pad.size[way], self.column()[way]);
            let (formula, symbols) = [("(a − ap)/3 ≤ h", ["a", "ap"]), ("(b − bp)/3 ≤ h", ["b", "bp"])][way];
            self.check("22.6.1", phrase!("check.footing.rigid"), "cm")
                .formula(formula)
                .terms([term(symbols[0], side.cm(), "cm"), term(symbols[1], column.cm(), "cm")])
                .holding(nbr::rigid_height(side, column).cm(), pad.height.cm())
        });
        along.worse(across)
    }

    /// The greatest Md that the bars along each axis resist.
    pub fn moments(&self, pad: &Pad) -> [Moment; 2] {
        let (sections, weight) = (self.column().map(nbr::footing_section), pad.weight());
        let of = |forces: &SectionForces| {
            let (axial, moment) = (forces.axial + weight, self.base_moment(forces, pad.height));
            let bearing = Bearing::under(pad.size, axial, moment);
            [0, 1].map(|way| {
                let overhang = pad.size[way] / 2.0 - sections[way];
                let pushed = |bearing: &Bearing| {
                    bearing
                        .moment_beyond(AXES[way], sections[way])
                        .max(bearing.moment_beyond(-AXES[way], sections[way]))
                };
                // On the point of overturning, it stands on its edge.
                bearing.as_ref().map_or(axial * overhang, pushed) - weight * (overhang / pad.size[way]) * overhang / 2.0
            })
        };
        self.forces
            .ultimate
            .iter()
            .map(of)
            .fold([Moment::ZERO; 2], |most, next| [0, 1].map(|way| most[way].max(next[way])))
    }

    /// The lightest bars that give what is `needed`, with their count and spacing.
    fn bars(&self, pad: &Pad, way: usize, needed: impl Fn(Rebar) -> Area) -> (Rebar, usize, Length) {
        let [widest, close, closest] = SPACINGS;
        let options = self.criteria.diameters.iter().map(|&rebar| {
            let spread = pad.size[1 - way] - 2.0 * self.cover() - rebar.diameter();
            let gaps = (needed(rebar) / rebar.area() - 1.0).max(spread / widest).ceil().min((spread / closest).floor());
            (rebar, gaps as usize + 1, (spread / gaps).round_down(cm(0.5)))
        });
        let rank = |&(rebar, count, spacing): &(Rebar, usize, Length)| {
            let lack = (needed(rebar) - rebar.area() * count as f64).max(Area::ZERO);
            [lack.cm2(), (close - spacing).cm().max(0.0), ((rebar.area() + HANDLING) * count as f64).cm2()]
        };
        let best =
            options.min_by(|one, other| rank(one).partial_cmp(&rank(other)).unwrap_or(std::cmp::Ordering::Equal));
        best.expect("the schema asks for a diameter")
    }

    /// By CEB-70, a bar is anchored beyond a section one height from the column. Gives the leg of its hooks.
    fn anchorage(&self, pad: &Pad, way: usize, rebar: Rebar, usage: f64, under: Length) -> (Length, Check) {
        let needed = nbr::needed_anchorage(rebar, self.concrete, Bond::Good, BarEnd::Straight, usage.min(1.0));
        let straight = ((pad.size[way] - self.column()[way]) / 2.0 - pad.height - self.cover()).max(Length::ZERO);
        let wanted = (needed - straight).max(nbr::hook_leg(rebar));
        let leg = wanted.round_up(STEP).min((pad.skirt - under - self.cover()).round_down(cm(1.0))).max(cm(1.0));
        let check = self
            .check("22.6.4.1.1", phrase!("check.footing.anchorage"), "cm")
            .formula("max(lb,nec − lr, lg,min) ≤ lg")
            .terms([term("lb,nec", needed.cm(), "cm"), term("lr", straight.cm(), "cm")])
            .terms([term("lg,min", nbr::hook_leg(rebar).cm(), "cm")])
            .holding(wanted.cm(), leg.cm());
        (leg, check)
    }

    fn strut(&self, pad: &Pad) -> Check {
        let round = cm(convex_hull(self.profile.outline.outline.clone()).sides().map(Segment::length).sum());
        let depth = pad.mats.iter().map(|mat| mat.depth).sum::<Length>() / 2.0;
        let web = Web { concrete: self.concrete, width: round, depth, truss: Truss::ModelOne };
        let axial = self.forces.ultimate.iter().map(|forces| forces.axial).fold(Force::ZERO, Force::max);
        self.check("19.5.3.1", phrase!("check.footing.strut"), "MPa")
            .formula("τSd = FSd/(u0 d) ≤ τRd2 = 0.27 αv fcd")
            .terms([term("FSd", axial.kn(), "kN"), term("u0", round.cm(), "cm"), term("d", depth.cm(), "cm")])
            .terms([
                term("αv", nbr::strut_efficiency(self.concrete), ""),
                term("fcd", self.concrete.fcd().mpa(), "MPa"),
            ])
            .holding((axial / (round * depth)).mpa(), (web.strut_resistance() / (round * depth)).mpa())
    }
}
