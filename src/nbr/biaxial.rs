//! Any section under an axial force and biaxial bending, through the strain domains (NBR 6118, 8.2.10.1, 15.3.1, 17.2.2).
//!
//! Compression is positive. A moment is a plan vector in kN·cm that points to the side which it compresses. The
//! parabola–rectangle stresses are integrated along the outline, by Green's theorem.

use super::{Concrete, GAMMA_F3, Rebar, STEEL_MODULUS, Steel};
use crate::geometry::{Point, Region, point};
use crate::units::*;

/// εsu.
const STEEL_LIMIT: f64 = 0.010;
/// Of the concrete's design strength: the peak stress for deformations (15.3.1).
const STIFF_PEAK: f64 = 1.10 / 0.85;
/// Of a search, as a share of the forces in it.
const PRECISION: f64 = 1e-5;
/// Places along a side and their weights; exact for the parabola up to C50.
const GAUSS: [(f64, f64); 3] =
    [(0.112_701_665_379_258_3, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.887_298_334_620_741_7, 5.0 / 18.0)];

/// Its concrete has its centroid at the origin. The bars displace none of it, as in the usual charts.
#[derive(Clone, Copy)]
pub struct ColumnSection<'a> {
    outline: &'a Region,
    bars: &'a [Point],
    bar_area: f64,
    curve: StressCurve,
}

/// Stresses in kN/cm².
#[derive(Clone, Copy)]
struct StressCurve {
    peak: f64,
    /// εc2.
    knee: f64,
    /// εcu.
    limit: f64,
    /// n, where it is not 2.
    exponent: Option<f64>,
}

/// A plane of strain: its value at the centroid, and its gradient per cm.
#[derive(Clone, Copy, Debug, Default)]
struct Strain {
    centre: f64,
    slope: Point,
}

#[derive(Clone, Copy, Debug, Default)]
struct Resultant {
    axial: f64,
    moment: Point,
}

impl StressCurve {
    fn of(concrete: Concrete) -> Self {
        let (peak, limit, fck) = (concrete.peak_stress().kn_cm2(), concrete.ultimate_strain(), concrete.fck.mpa());
        if !concrete.is_high_strength() {
            return Self { peak, knee: 0.002, limit, exponent: None };
        }
        let knee = (0.002 + 0.000_085 * (fck - 50.0).powf(0.53)).min(limit);
        Self { peak, knee, limit, exponent: Some(1.4 + 23.4 * ((90.0 - fck) / 100.0).powi(4)) }
    }

    fn stress(self, strain: f64) -> f64 {
        let short = (1.0 - strain / self.knee).clamp(0.0, 1.0);
        self.peak * (1.0 - self.exponent.filter(|_| short > 0.0).map_or(short * short, |exponent| short.powf(exponent)))
    }
}

impl Strain {
    fn at(self, place: Point) -> f64 {
        self.centre + self.slope.dot(place)
    }
}

impl<'a> ColumnSection<'a> {
    pub fn new(outline: &'a Region, bars: &'a [Point], rebar: Rebar, concrete: Concrete) -> Self {
        Self { outline, bars, bar_area: rebar.area().cm2(), curve: StressCurve::of(concrete) }
    }

    /// What it resists in pure tension, which is negative, and in pure compression.
    pub fn axial_range(&self) -> [Force; 2] {
        [-STEEL_LIMIT, self.curve.knee].map(|centre| kn(self.resultant(Strain { centre, ..Strain::default() }).axial))
    }

    /// σs in pure compression.
    pub fn squashed_steel_stress(&self) -> Stress {
        kn_cm2(steel_stress(self.curve.knee))
    }

    /// MRd under `axial`, for a moment along `direction`; zero where the axial force alone is too much.
    pub fn resistance(&self, axial: Force, direction: Point) -> Moment {
        let ([least, most], direction) = (self.axial_range(), direction.unit());
        if axial <= least || axial >= most {
            return Moment::ZERO;
        }
        let moment = |turn: f64| self.failing(axial.kn(), direction.rotated(turn), [least.kn(), most.kn()]);
        let aside = |moment: Point| direction.cross(moment.unit());
        // A long section bends mostly across its length.
        let size = self.outline.bounds().size();
        let likely = point(direction.x / (size.x * size.x.sqrt()), direction.y / (size.y * size.y.sqrt()));
        let start = direction.cross(likely).atan2(direction.dot(likely));
        let mut found = moment(start);
        let strayed = aside(found);
        if strayed.abs() > PRECISION {
            // The neutral axis turns away from the side to which the moment has strayed, to less than a right angle.
            let square = -strayed.signum() * std::f64::consts::FRAC_PI_2;
            let near = start + (square - start) * strayed.abs();
            let mut tried = [near, square].into_iter().map(|turn| (turn, aside(moment(turn))));
            let Some(beyond) = tried.find(|(_, aside)| aside * strayed <= 0.0) else { return Moment::ZERO };
            solve([(start, strayed), beyond], PRECISION, |turn| {
                found = moment(turn);
                aside(found)
            });
        }
        kncm(found.dot(direction).max(0.0))
    }

    /// (EI)sec at MRd/γf3 under Nd/γf3, with the concrete at 1.10 fcd (15.3.1); `None` where it resists no moment.
    pub fn secant_rigidity(&self, axial: Force, direction: Point) -> Option<Rigidity> {
        let moment = self.resistance(axial, direction).kncm() / GAMMA_F3;
        let stiff = Self { curve: StressCurve { peak: STIFF_PEAK * self.curve.peak, ..self.curve }, ..*self };
        let strain = stiff.strain_under(Resultant { axial: axial.kn() / GAMMA_F3, moment: direction * moment })?;
        let curvature = strain.slope.dot(direction);
        (moment > 0.0 && curvature > 0.0).then(|| kncm2(moment / curvature))
    }

    /// The greatest tension in a bar under these forces, as a share of fyd.
    pub fn bar_tension(&self, axial: Force, moment: [Moment; 2]) -> f64 {
        let wanted = Resultant { axial: axial.kn(), moment: moment.map(Moment::kncm).into() };
        let Some(strain) = self.strain_under(wanted) else { return 1.0 };
        let least = self.bars.iter().map(|&bar| strain.at(bar)).fold(0.0, f64::min);
        -steel_stress(least) / Steel::Ca50.fyd().kn_cm2()
    }

    /// The moment at which it fails under `axial`, with the strain growing along the unit vector `towards`.
    fn failing(&self, axial: f64, towards: Point, [least, most]: [f64; 2]) -> Point {
        let heights = || self.outline.outline.iter().map(|corner| corner.dot(towards));
        let (top, bottom) = (heights().fold(f64::MIN, f64::max), heights().fold(f64::MAX, f64::min));
        let steel = self.bars.iter().map(|bar| bar.dot(towards)).fold(top, f64::min);
        let StressCurve { knee, limit, .. } = self.curve;
        let balanced = (top - steel) * limit / (limit + STEEL_LIMIT);
        // Stages 0 to 1 turn about the lowest bar, 1 to 2 about the top, and 2 to 3 about the fibre at εc2.
        let strain = |stage: f64| {
            let (at_top, slope) = if stage < 1.0 {
                let rise = stage * (limit + STEEL_LIMIT);
                (rise - STEEL_LIMIT, rise / (top - steel))
            } else if stage < 2.0 {
                (limit, limit / (balanced + (stage - 1.0) * (top - bottom - balanced)))
            } else {
                (limit + (stage - 2.0) * (knee - limit), (3.0 - stage) * limit / (top - bottom))
            };
            Strain { centre: at_top - slope * top, slope: towards * slope }
        };
        let mut found = Resultant::default();
        let mut excess = |stage: f64| {
            found = self.resultant(strain(stage));
            found.axial - axial
        };
        let ends = match (2.0, excess(2.0)) {
            whole if whole.1 < 0.0 => [whole, (3.0, most - axial)],
            whole => match (1.0, excess(1.0)) {
                cracked if cracked.1 < 0.0 => [cracked, whole],
                cracked => [(0.0, least - axial), cracked],
            },
        };
        solve(ends, 0.1 * PRECISION * most, excess);
        found.moment
    }

    fn resultant(&self, strain: Strain) -> Resultant {
        let up = strain.slope.unit();
        let across = -up.left();
        let (mut axial, mut about_up, mut about_across) = (0.0, 0.0, 0.0);
        for side in self.outline.sides() {
            let [start, end] = [side.start, side.end].map(|at| point(at.dot(across), at.dot(up)));
            let (first, change) = (strain.at(side.start), strain.slope.dot(side.end - side.start));
            let share = |level: f64| ((level - first) / change).clamp(0.0, 1.0);
            let stretches = match change == 0.0 {
                true => [(0.0, 1.0), (0.0, 0.0)],
                false => [(share(0.0), share(self.curve.knee)), (share(self.curve.knee), f64::from(change > 0.0))],
            };
            for (from, to) in stretches.into_iter().filter(|(from, to)| from != to) {
                for (place, weight) in GAUSS {
                    let along = from + place * (to - from);
                    let at = start.lerp(end, along);
                    let strip = weight * (to - from).abs() * (end.y - start.y) * at.x;
                    let force = strip * self.curve.stress(first + along * change);
                    (axial, about_up, about_across) =
                        (axial + force, about_up + force * at.x / 2.0, about_across + force * at.y);
                }
            }
        }
        let concrete = Resultant { axial, moment: across * about_up + up * about_across };
        self.bars.iter().fold(concrete, |sum, &bar| {
            let force = self.bar_area * steel_stress(strain.at(bar));
            Resultant { axial: sum.axial + force, moment: sum.moment + bar * force }
        })
    }

    /// By Newton's method from a slight squash. `None` when it does not settle, as near the section's strength.
    fn strain_under(&self, wanted: Resultant) -> Option<Strain> {
        const MOST_STEPS: usize = 60;
        const NUDGE: f64 = 1e-9;
        let size = self.outline.bounds().size() / 2.0;
        let plane = |[centre, x, y]: [f64; 3]| Strain { centre, slope: point(x / size.x, y / size.y) };
        let lack = |state: [f64; 3]| {
            let found = self.resultant(plane(state));
            let moment = wanted.moment - found.moment;
            [wanted.axial - found.axial, moment.x / size.x, moment.y / size.y]
        };
        let norm = |lack: [f64; 3]| lack.iter().map(|part| part * part).sum::<f64>().sqrt();
        let (mut state, enough) = ([self.curve.knee / 10.0, 0.0, 0.0], 0.1 * PRECISION * self.axial_range()[1].kn());
        for _ in 0..MOST_STEPS {
            let now = lack(state);
            if norm(now) < enough {
                return Some(plane(state));
            }
            let stiffness = [0, 1, 2].map(|which| {
                let nudged = lack([0, 1, 2].map(|part| state[part] + if part == which { NUDGE } else { 0.0 }));
                [0, 1, 2].map(|part| (now[part] - nudged[part]) / NUDGE)
            });
            let step = crate::geometry::solve_three(stiffness, now)?;
            let tried = (0..12).map(|halvings| [0, 1, 2].map(|part| state[part] + step[part] * 0.5_f64.powi(halvings)));
            state = tried.into_iter().find(|&next| norm(lack(next)) < norm(now))?;
        }
        None
    }
}

fn steel_stress(strain: f64) -> f64 {
    let yielding = Steel::Ca50.fyd().kn_cm2();
    (strain * STEEL_MODULUS.kn_cm2()).clamp(-yielding, yielding)
}

/// Calls `function` nearer and nearer to its root between two `ends`, each a place and its value (the Illinois method).
fn solve(ends: [(f64, f64); 2], tolerance: f64, mut function: impl FnMut(f64) -> f64) {
    const MOST_STEPS: usize = 80;
    let [mut old, mut new] = ends;
    for _ in 0..MOST_STEPS {
        let place = (old.0 * new.1 - new.0 * old.1) / (new.1 - old.1);
        let value = function(place);
        if value.abs() <= tolerance {
            return;
        }
        old = if value * new.1 < 0.0 { new } else { (old.0, old.1 / 2.0) };
        new = (place, value);
    }
}

#[cfg(test)]
mod tests;
