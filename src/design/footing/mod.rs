//! Rigid pad footings, each centred under its column and square to it.

mod bearing;
mod pad;
mod soil;
#[cfg(test)]
mod tests;

use super::Profile;
use crate::analysis::{BaseForces, ColumnStack, SectionForces};
use crate::check::{Check, term};
use crate::diagnostic::{Diagnostic, error, warning};
use crate::geometry::{Index, Point, Region, intersection};
use crate::model::Materials;
use crate::nbr::{self, Actions, Concrete, Rebar};
use crate::project::{FootingCriteria, SoilTable};
use crate::units::*;
use crate::wording::{Phrase, fixed, phrase};

const GREATEST_SIDE: Length = cm(1000.0);
const LEAST_OVERHANG: Length = cm(15.0);
/// A side stops growing at this many times the other's overhang.
const MOST_UNEVEN: f64 = 1.5;

#[derive(Clone, Debug)]
pub struct FootingSteel {
    /// `S1` under `P1`.
    pub name: String,
    /// Of the column on it, whose centre and axes it shares.
    pub profile: Profile,
    pub pad: Pad,
    pub cover: Length,
    /// Characteristic, without the footing.
    pub load: Actions<Force>,
    /// The least and the greatest characteristic axial force, wind included.
    pub axial: [Force; 2],
    /// The greatest characteristic moments and horizontal forces on its top, along its axes.
    pub moment: [Moment; 2],
    pub shear: [Force; 2],
    /// The greatest on the soil.
    pub pressure: Stress,
    pub allowable: Stress,
    pub checks: Vec<Check>,
}

/// Pairs are along the column's own x and y, which the documents call a and b.
#[derive(Clone, Debug)]
pub struct Pad {
    pub size: [Length; 2],
    /// At the column.
    pub height: Length,
    /// The height of its edges.
    pub skirt: Length,
    /// The sides of its level top.
    pub top: [Length; 2],
    /// The bars along x, and on them those along y.
    pub mats: Vec<Mat>,
}

#[derive(Clone, Copy, Debug)]
pub struct Mat {
    pub rebar: Rebar,
    pub count: usize,
    pub spacing: Length,
    /// Of the hook at each end.
    pub leg: Length,
    /// d.
    pub depth: Length,
}

/// What a footing is designed for.
struct Site<'a> {
    name: &'a str,
    profile: &'a Profile,
    forces: &'a BaseForces,
    /// The names of the characteristic ones.
    combinations: &'a [Phrase],
    materials: &'a Materials,
    concrete: Concrete,
    starter: Option<Rebar>,
    allowable: Stress,
    friction: f64,
    criteria: &'a FootingCriteria,
}

impl FootingSteel {
    /// In plan.
    pub fn outline(&self) -> Region {
        let half = Point::from(self.pad.size.map(Length::cm)) / 2.0;
        Region::rectangle(-half, half).mapped(|corner| self.profile.place(corner))
    }
}

/// `starter` is the size of the column's bars, and `combinations` names the characteristic ones.
pub fn footing(
    stack: &ColumnStack,
    forces: &BaseForces,
    starter: Option<Rebar>,
    combinations: &[Phrase],
    (soil, criteria): (&SoilTable, &FootingCriteria),
) -> FootingSteel {
    let name = stack.name.strip_prefix('P').map_or(format!("S({})", stack.name), |number| format!("S{number}"));
    let (profile, materials) = (Profile::new(&stack.lifts[0].outline, None), &stack.lifts[0].materials);
    let (concrete, allowable, friction) = (materials.concrete(), soil.allowable(&stack.name), soil.friction());
    let site = Site {
        name: &name,
        profile: &profile,
        forces,
        combinations,
        materials,
        concrete,
        starter,
        allowable,
        friction,
        criteria,
    };
    let own = soil.footing.get(&stack.name).cloned().unwrap_or_default();
    let (pad, mut checks) = match (own.size.map(|size| size.map(cm)), own.height.map(cm)) {
        (Some(size), height) => site.checked(size, height),
        (None, height) => site.sized(height),
    };
    if !checks.iter().all(Check::ok) {
        let remedy = site.remedy(&stack.name);
        checks.iter_mut().filter(|check| !check.ok()).for_each(|check| check.remedy = Some(remedy.clone()));
    }
    checks.extend(site.cover_check());
    let most = |part: &dyn Fn(&SectionForces) -> [f64; 2]| {
        let own = forces.service.iter().map(|forces| profile.own(part(forces).into()));
        own.fold([0.0; 2], |[x, y], next| [next.x.abs().max(x), next.y.abs().max(y)])
    };
    let axials = || forces.service.iter().map(|forces| forces.axial);
    FootingSteel {
        cover: site.cover(),
        load: forces.load,
        axial: [axials().reduce(Force::min), axials().reduce(Force::max)].map(Option::unwrap_or_default),
        moment: most(&|forces| forces.moment.map(Moment::kncm)).map(kncm),
        shear: most(&|forces| forces.shear.map(Force::kn)).map(kn),
        pressure: site.greatest_pressure(&pad),
        allowable,
        pad,
        checks,
        profile,
        name,
    }
}

impl Site<'_> {
    fn cover(&self) -> Length {
        self.materials.footing_cover.value
    }

    fn cover_check(&self) -> Option<Check> {
        let (tabled, allowance) = (self.materials.exposure.value.soil_cover(), self.materials.cover_allowance());
        let check = self.check("7.4.7.2", phrase!("check.column.cover"), "cm");
        super::given_cover(check, "footing_cover", &self.materials.footing_cover, [tabled, allowance])
    }

    fn checked(&self, size: [Length; 2], height: Option<Length>) -> (Pad, Vec<Check>) {
        let (pad, of_concrete) = self.pad(size, height);
        let [along, across] = [0, 1].map(|way| {
            self.check("22.6.1", phrase!("check.footing.holds-column"), "cm")
                .formula("lp + 2 c ≤ l")
                .terms([term("lp", self.enclosure()[way].cm(), "cm"), term("c", self.cover().cm(), "cm")])
                .holding((self.enclosure()[way] + 2.0 * self.cover()).cm(), size[way].cm())
        });
        // Only a size that the engineer gives can fail it.
        let too_small = Some(along.worse(across)).filter(|check| !check.ok());
        let checks = self.soil_checks(&pad).into_iter().chain(too_small).chain(of_concrete).collect();
        (pad, checks)
    }

    /// The sides that give equal overhangs under the axial force alone.
    fn first_size(&self, step: Length) -> [Length; 2] {
        let column = self.column();
        let needed = ((1.0 + self.criteria.weight_allowance / 100.0) * self.forces.load.total() / self.allowable).cm2();
        let [sum, difference] = [column[0] + column[1], column[0] - column[1]].map(Length::cm);
        let both_overhangs = cm((difference * difference / 4.0 + needed.max(0.0)).sqrt() - sum / 2.0);
        [0, 1].map(|way| {
            let least = (self.enclosure()[way] + 2.0 * LEAST_OVERHANG).max(nbr::LEAST_FOOTING_SIDE);
            (column[way] + both_overhangs).min(GREATEST_SIDE).max(least).round_up(step)
        })
    }

    /// One side grows at a time: whichever helps more for the area that it adds.
    fn sized(&self, height: Option<Length>) -> (Pad, Vec<Check>) {
        let (step, column) = (cm(self.criteria.size_step.into()), self.column());
        let tried = |size: [Length; 2]| (excess(&self.soil_checks(&self.pad(size, height).0)), size);
        let (mut lack, mut size) = tried(self.first_size(step));
        while lack > 0.0 {
            let overhang = |way: usize| size[way] - column[way];
            let ways = if overhang(0) <= overhang(1) { [0, 1] } else { [1, 0] };
            let may_grow =
                |&way: &usize| size[way] + step <= GREATEST_SIDE && overhang(way) < MOST_UNEVEN * overhang(1 - way);
            let grown = |way: usize| tried([0, 1].map(|own| size[own] + if own == way { step } else { Length::ZERO }));
            let gain = |(left, next): (f64, [Length; 2])| (lack - left) / (next[0] * next[1] - size[0] * size[1]).m2();
            let better = |one, other| if gain(other) > gain(one) { other } else { one };
            let Some(next) = ways.into_iter().filter(may_grow).map(grown).reduce(better) else { break };
            (lack, size) = next;
        }
        self.checked(size, height)
    }

    fn remedy(&self, column: &str) -> Phrase {
        let (pad, checks) = self.sized(None);
        let [a, b] = pad.size.map(Length::cm);
        match checks.iter().all(Check::ok) {
            true => phrase!("footing.remedy", column = column, a = a, b = b, height = pad.height.cm()),
            false => phrase!("footing.no-remedy", side = GREATEST_SIDE.metres()),
        }
    }
}

/// By how much these checks fail, in all.
fn excess(checks: &[Check]) -> f64 {
    const HOPELESS: f64 = 100.0;
    checks.iter().filter(|check| !check.ok()).map(|check| (check.demand / check.capacity).min(HOPELESS) - 1.0).sum()
}

/// Footings that overlap, and what was assumed of the soil. Each footing comes with its column's name.
pub fn footing_findings(footings: &[(&str, &FootingSteel)], soil: &SoilTable) -> Vec<Diagnostic> {
    let mut findings = overlaps(footings);
    let is_assumed =
        |column: &str| soil.pressure.is_none() && soil.footing.get(column).is_none_or(|own| own.pressure.is_none());
    let assumed = footings.iter().find(|(column, _)| is_assumed(column));
    findings.extend(assumed.map(|(_, footing)| warning!("soil-assumed", pressure = footing.allowable.mpa())));
    let unknown: Vec<&String> =
        soil.footing.keys().filter(|name| footings.iter().all(|(column, _)| column != name)).collect();
    findings.extend((!unknown.is_empty()).then(|| warning!("footing-unknown", names = unknown)));
    findings
}

/// One for each footing that overlaps, so that no drawing of one is without it.
fn overlaps(footings: &[(&str, &FootingSteel)]) -> Vec<Diagnostic> {
    let outlines: Vec<Region> = footings.iter().map(|(_, footing)| footing.outline()).collect();
    let index = Index::new(outlines.iter().map(Region::bounds).zip(0..));
    let of = |(own, (column, footing)): (usize, &(&str, &FootingSteel))| {
        let mut near: Vec<usize> = index.near(outlines[own].bounds()).copied().filter(|&other| other != own).collect();
        near.sort_unstable();
        let shared = |&other: &usize| {
            let part = intersection(&outlines[own..=own], &outlines[other..=other]).pop();
            Some((&footings[other].1.name, part.filter(|part| part.area() > 1.0)?))
        };
        let (others, parts): (Vec<&String>, Vec<Region>) = near.iter().filter_map(shared).unzip();
        let area = fixed(cm2(parts.iter().map(Region::area).sum()).m2(), 2);
        let overlap = error!("footings-overlap", name = &footing.name, others = others, area = area, column = *column);
        Some(overlap.at(parts.first()?.centroid()).about(&footing.name))
    };
    footings.iter().enumerate().filter_map(of).collect()
}
