//! One lift's design forces, as the cases that its section must resist.

use std::f64::consts::FRAC_PI_2;

use super::cage::Cage;
use super::profile::{Profile, ProfileKind};
use super::slender::{ColumnBending, LocalOrder, Slenderness};
use crate::analysis::{ColumnLift, SectionForces};
use crate::geometry::Point;
use crate::model::Materials;
use crate::nbr::{self, ColumnSection, Concrete, StandardColumn};
use crate::project::ColumnCriteria;
use crate::units::*;

/// In a quarter of the envelope of least moments.
const LEAST_STEPS: u32 = 8;
/// A wall less slender than this has no localised second order (15.9.2).
pub const STOCKY_WALL: f64 = 35.0;

/// A lift with a section and a concrete, which a remedy may change.
pub struct Lift<'a> {
    pub stack: &'a [ColumnLift],
    pub index: usize,
    pub profile: Profile,
    pub materials: &'a Materials,
    pub concrete: Concrete,
    pub criteria: &'a ColumnCriteria,
    /// γn.
    pub factor: f64,
    pub slenderness: [Slenderness; 2],
}

/// What is verified in one combination.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    Foot,
    Head,
    /// With local second order, and with the least moment along this axis.
    Middle(usize),
    /// The envelope of least moments, at this angle in radians (11.3.3.4.3 and 15.3.2).
    Least(f64),
    /// The most compressed strip of a wall, as if the whole section were loaded like it (15.9.3).
    Strip,
}

#[derive(Clone, Copy, Debug)]
pub struct Case {
    /// Among the building's ultimate ones.
    pub combination: usize,
    pub place: Place,
}

/// A case's forces in a given cage, and what the cage resists of them.
#[derive(Clone, Copy, Debug)]
pub struct Verified {
    pub case: Case,
    pub axial: Force,
    /// Along the principal axes.
    pub moment: [Moment; 2],
    pub bending: [ColumnBending; 2],
    /// MRd under that axial force, in that direction.
    pub resistance: Moment,
    /// The axis along which it buckles, if it does.
    pub buckles: Option<usize>,
}

impl Verified {
    pub fn vector(&self) -> Point {
        self.moment.map(Moment::kncm).into()
    }

    /// Md.
    pub fn resultant(&self) -> Moment {
        kncm(self.vector().length())
    }

    /// Infinite where it resists nothing.
    pub fn usage(&self) -> f64 {
        if self.resistance > Moment::ZERO && self.buckles.is_none() {
            self.resultant() / self.resistance
        } else {
            f64::INFINITY
        }
    }
}

impl<'a> Lift<'a> {
    pub fn new(stack: &'a [ColumnLift], index: usize, profile: Profile, criteria: &'a ColumnCriteria) -> Self {
        let slenderness =
            profile.axes().map(|axis| Slenderness::of(stack, index, &profile, axis, criteria.second_order));
        let (factor, materials) = (nbr::thin_column_factor(profile.least_side), &stack[index].materials);
        Self { stack, index, profile, materials, concrete: materials.concrete(), criteria, factor, slenderness }
    }

    pub fn given(&self) -> &'a ColumnLift {
        &self.stack[self.index]
    }

    pub fn height(&self) -> Length {
        self.given().levels[1] - self.given().levels[0]
    }

    /// Of the deepest beam or the slab at its head.
    pub fn head_depth(&self) -> Length {
        let given = self.given();
        given.head_beams.iter().map(|beam| beam.height).fold(given.head_slab, Length::max).min(self.height())
    }

    pub fn section<'b>(&'b self, cage: &'b Cage) -> ColumnSection<'b> {
        ColumnSection::new(&self.profile.outline, &cage.bars, cage.rebar, self.concrete)
    }

    /// The least and the greatest Nd.
    pub fn axial_range(&self) -> [Force; 2] {
        let all = || self.given().forces.iter().flat_map(|ends| [ends.foot.axial, ends.head.axial]);
        [all().reduce(Force::min), all().reduce(Force::max)].map(|axial| self.factor * axial.unwrap_or_default())
    }

    pub fn is_wall(&self) -> bool {
        self.profile.elongation() > nbr::WALL_PROPORTION
    }

    /// The axis across a rectangular wall that is slender enough to be checked in strips.
    fn strip_axis(&self) -> Option<usize> {
        let thin = usize::from(self.profile.size[1] < self.profile.size[0]);
        let in_strips = self.profile.kind == ProfileKind::Rectangle && self.is_wall();
        (in_strips && self.slenderness[thin].ratio() >= STOCKY_WALL).then_some(thin)
    }

    /// Md,tot is at least the greater end moment, so in a symmetrical section the ends add nothing, but for a head whose
    /// lesser axial force weakens it.
    pub fn cases(&self) -> Vec<Case> {
        let (forces, is_symmetrical) = (&self.given().forces, self.profile.kind != ProfileKind::Polygon);
        let (strip, balanced) =
            (self.strip_axis().map(|_| Place::Strip), self.profile.area() * self.concrete.fcd() / 2.0);
        let mut cases = Vec::new();
        for (combination, own) in forces.iter().enumerate() {
            let is_raised = |axis: &usize| {
                let least = nbr::least_column_moment(self.factor * own.foot.axial, self.slenderness[*axis].depth);
                self.end_moments(combination, *axis)[0].abs() < least
            };
            let raised: Vec<Place> = (0..2).filter(is_raised).map(Place::Middle).collect();
            let middle = if raised.is_empty() { vec![Place::Middle(0)] } else { raised };
            let head = (!is_symmetrical || own.head.axial < balanced).then_some(Place::Head);
            let others = [(!is_symmetrical).then_some(Place::Foot), head, strip].into_iter().flatten();
            cases.extend(middle.into_iter().chain(others).map(|place| Case { combination, place }));
        }
        let heaviest =
            (0..forces.len()).max_by(|&one, &other| forces[one].foot.axial.total_cmp(&forces[other].foot.axial));
        let angles = (0..=LEAST_STEPS * if is_symmetrical { 1 } else { 4 })
            .map(|step| Place::Least(FRAC_PI_2 * f64::from(step) / f64::from(LEAST_STEPS)));
        cases.extend(
            heaviest.into_iter().flat_map(|combination| angles.clone().map(move |place| Case { combination, place })),
        );
        cases
    }

    /// With γn, along the principal axes.
    pub fn moments(&self, forces: &SectionForces) -> [Moment; 2] {
        let own = self.profile.own(forces.moment.map(Moment::kncm).into());
        self.profile.axes().map(|axis| self.factor * kncm(own.dot(axis)))
    }

    /// MA and MB. Where the lift is part of a longer free length, both are the greatest along that.
    fn end_moments(&self, combination: usize, axis: usize) -> [Moment; 2] {
        let slenderness = &self.slenderness[axis];
        let ends = self.stack[slenderness.between.clone()].iter().flat_map(|lift| {
            [&lift.forces[combination].foot, &lift.forces[combination].head].map(|end| self.moments(end)[axis])
        });
        let [greater, lesser] =
            ends.fold(
                [Moment::ZERO; 2],
                |[greater, _], next| {
                    if next.abs() > greater.abs() { [next, greater] } else { [greater, next] }
                },
            );
        [greater, if slenderness.is_held() { lesser } else { greater }]
    }

    /// With no resistance yet. They depend on the section only through its real stiffness.
    pub fn forces(&self, case: Case, section: &ColumnSection) -> Verified {
        let forces = &self.given().forces[case.combination];
        let at_end = |end: &SectionForces| (self.factor * end.axial, self.moments(end), Default::default());
        let (axial, ends) =
            (self.factor * forces.foot.axial, [0, 1].map(|axis| self.end_moments(case.combination, axis)));
        // Tension is greatest at the head.
        let axial = if axial > Force::ZERO { axial } else { self.factor * forces.head.axial };
        let bent = |ends: [[Moment; 2]; 2], shares: [f64; 2], raised: &dyn Fn(usize) -> bool| {
            let bending = [0, 1].map(|axis| {
                let first = self.first_order(axis, axial, ends[axis], raised(axis));
                self.second_order(axis, shares[axis].signum(), axial, first, section)
            });
            (axial, [0, 1].map(|axis| shares[axis] * bending[axis].total), bending)
        };
        let (axial, moment, bending) = match case.place {
            Place::Foot => at_end(&forces.foot),
            Place::Head => at_end(&forces.head),
            Place::Middle(raised) => {
                bent(ends, ends.map(|[greater, _]| greater.kncm().signum()), &|axis| axis == raised)
            }
            Place::Least(angle) => bent(Default::default(), Point::polar(angle).into(), &|_| true),
            Place::Strip => self.strip(axial, ends, section),
        };
        let buckles = (0..2).find(|&axis| {
            bending[axis]
                .secant
                .is_some_and(|(secant, _)| axial >= nbr::buckling_load(secant, self.slenderness[axis].length))
        });
        Verified { case, axial, moment, bending, resistance: Moment::ZERO, buckles }
    }

    fn strip(
        &self,
        axial: Force,
        ends: [[Moment; 2]; 2],
        section: &ColumnSection,
    ) -> (Force, [Moment; 2], [ColumnBending; 2]) {
        /// αb of a strip under its least moment (15.9.3).
        const GRADIENT: f64 = 0.6;
        let thin = self.strip_axis().unwrap_or_default();
        let (long, strip) = (self.profile.size[1 - thin], nbr::wall_strip(self.profile.size[thin]));
        let axial = axial + 6.0 * (ends[1 - thin][0].abs() / long) * ((long - strip) / long);
        let mut first = self.first_order(thin, axial, ends[thin], true);
        if ends[thin][0].abs() < first.least && self.slenderness[thin].is_held() {
            first.gradient = GRADIENT;
        }
        let mut bending = [ColumnBending::default(); 2];
        bending[thin] = self.second_order(thin, 1.0, axial, first, section);
        (axial, bending.map(|along| along.total), bending)
    }

    fn first_order(&self, axis: usize, axial: Force, [greater, lesser]: [Moment; 2], raised: bool) -> ColumnBending {
        let depth = self.slenderness[axis].depth;
        let least = nbr::least_column_moment(axial, depth);
        let gradient = if greater.abs() <= least { 1.0 } else { nbr::moment_gradient_factor(lesser / greater) };
        let eccentricity = if axial > Force::ZERO { greater.abs() / axial } else { Length::ZERO };
        let limit = nbr::slenderness_limit(eccentricity, depth, gradient);
        let first = if raised { greater.abs().max(least) } else { greater.abs() };
        ColumnBending { first, least, gradient, limit, total: first, secant: None }
    }

    fn second_order(
        &self,
        axis: usize,
        sign: f64,
        axial: Force,
        mut bending: ColumnBending,
        section: &ColumnSection,
    ) -> ColumnBending {
        let slenderness = &self.slenderness[axis];
        if axial <= Force::ZERO || slenderness.ratio() <= bending.limit {
            return bending;
        }
        let Slenderness { length, depth, .. } = *slenderness;
        let column = StandardColumn { axial, moment: bending.gradient * bending.first, length, depth };
        let total = match slenderness.method {
            LocalOrder::Curvature => Some(column.by_curvature(self.profile.area() * self.concrete.fcd())),
            LocalOrder::Stiffness => Some(column.by_stiffness()),
            LocalOrder::Diagram => {
                let secant = section.secant_rigidity(axial, self.profile.axes()[axis] * sign);
                let (secant, creep) = secant.zip(self.creep(axis)).unwrap_or_default();
                bending.secant = Some((secant, creep));
                StandardColumn { moment: column.moment + axial * creep, ..column }.by_diagram(secant)
            }
        };
        ColumnBending { total: total.unwrap_or_default().max(bending.first), ..bending }
    }

    /// ecc, with all of the permanent and the live load taken as lasting.
    fn creep(&self, axis: usize) -> Option<Length> {
        let (slenderness, gravity) = (&self.slenderness[axis], self.factor * self.given().forces[0].foot.axial);
        if slenderness.ratio() <= nbr::MODERATE_SLENDERNESS || gravity <= Force::ZERO {
            return Some(Length::ZERO);
        }
        let eccentricity = self.end_moments(0, axis)[0].abs() / gravity + nbr::crookedness(slenderness.length);
        let rigidity = self.concrete.eci() * self.profile.inertia(self.profile.axes()[axis]);
        let buckling = nbr::buckling_load(rigidity, slenderness.length);
        nbr::creep_eccentricity(gravity / nbr::GAMMA_F, eccentricity, buckling, self.criteria.creep)
    }

    /// The greatest tension in a bar at the foot and at the head, as shares of fyd.
    pub fn tension(&self, cage: &Cage) -> [f64; 2] {
        let (section, profile) = (self.section(cage), &self.profile);
        let gyration = profile.axes().map(|axis| profile.gyration(axis).cm());
        let at = |end: &SectionForces| {
            let moments = self.moments(end);
            let [first, second] =
                [0, 1].map(|axis| profile.axes()[axis] * (moments[axis].kncm() / gyration[axis].powi(2)));
            let is_whole = profile
                .outline
                .outline
                .iter()
                .all(|corner| self.factor * end.axial.kn() + corner.dot(first + second) >= 0.0);
            let own = profile.own(end.moment.map(Moment::kncm).into()) * self.factor;
            if is_whole { 0.0 } else { section.bar_tension(self.factor * end.axial, [kncm(own.x), kncm(own.y)]) }
        };
        self.given()
            .forces
            .iter()
            .fold([0.0; 2], |[foot, head], ends| [at(&ends.foot).max(foot), at(&ends.head).max(head)])
    }
}
