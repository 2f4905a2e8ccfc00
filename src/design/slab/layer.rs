//! The lightest diameter and spacing for one layer of bars, and the checks of its section.

use super::Job;
use super::plate::Plate;
use crate::check::{Check, term};
use crate::design::Layer;
use crate::geometry::Point;
use crate::nbr::{self, Rebar, Section, SteelAt};
use crate::units::*;
use crate::wording::{Phrase, phrase};

const METRE: Length = metres(1.0);
/// Concrete must still pass between the bars.
const CLOSEST_SPACING: Length = cm(6.0);
/// What placing a metre of bar is worth in kg of steel. It settles near ties in favour of fewer bars.
const LABOUR: f64 = 0.03;
/// A layer that is crowded, or that fails, costs this many times more, so that any better one is taken first.
const CROWDED: f64 = 10.0;
pub const FAILING: f64 = 1e6;

/// What a layer must do.
#[derive(Clone, Debug)]
pub struct Demand {
    /// Md.
    pub moment: MomentPerWidth,
    /// Under the frequent combination.
    pub frequent: MomentPerWidth,
    /// The slabs that it works in: one, or the two beside a support.
    pub seats: Vec<Seat>,
    /// The concrete, and any other layer, between these bars and their face.
    pub cover: Length,
    /// The share of ρmin that table 19.1 asks for.
    pub least_share: f64,
    /// Any further minimum.
    pub least: AreaPerWidth,
    pub widest: Length,
    pub thinnest: Option<Rebar>,
    /// In plan: the weight of this layer when diameters are dropped.
    pub extent: Area,
}

#[derive(Clone, Copy, Debug)]
pub struct Seat {
    pub slab: usize,
    pub thickness: Length,
    /// What a step in level takes off the depth.
    pub step: Length,
}

impl Seat {
    pub fn level(plate: &Plate) -> Self {
        Self { slab: plate.index, thickness: plate.thickness, step: Length::ZERO }
    }
}

#[derive(Clone, Debug)]
pub struct Choice {
    pub demand: Demand,
    pub layer: Layer,
    /// What the layer would cost in each diameter, the chosen one included.
    pub costs: Vec<(Rebar, f64)>,
}

impl Demand {
    pub fn depth(&self, seat: Seat, bar: Rebar) -> Length {
        (seat.thickness - seat.step - self.cover.max(bar.diameter()) - bar.diameter() / 2.0).max(mm(1.0))
    }

    fn least_steel(&self, job: &Job, seat: Seat, bar: Rebar) -> AreaPerWidth {
        let whole =
            nbr::least_tension_steel(Section::strip(seat.thickness), job.concrete, bar.steel(), self.depth(seat, bar));
        (self.least_share * whole.per(METRE)).max(self.least)
    }

    /// The steel for the moment, and its x/d. Where no steel that yields is enough, x/d is 1.
    fn bending_steel(&self, job: &Job, seat: Seat, bar: Rebar) -> (AreaPerWidth, f64) {
        let (depth, moment) = (self.depth(seat, bar), self.moment * METRE);
        match nbr::tension_steel(Section::strip(seat.thickness), job.concrete, bar.steel(), depth, moment) {
            Some(steel) => (steel.area.per(METRE), steel.neutral_axis / depth),
            None => ((moment / (depth * (1.0 - job.concrete.block_depth() / 2.0)) / bar.steel().fyd()).per(METRE), 1.0),
        }
    }

    /// wk, with the stress and ρr that give it.
    fn crack(&self, job: &Job, seat: Seat, layer: &Layer) -> (Length, Stress, f64) {
        let (bar, depth) = (layer.rebar, self.depth(seat, layer.rebar));
        let steel = SteelAt { area: layer.provided() * METRE, depth };
        let cracked = Section::strip(seat.thickness).cracked(job.concrete, &[steel]);
        let stress = cracked.steel_stress(self.frequent * METRE, depth);
        let around = 7.5 * bar.diameter();
        let height = (seat.thickness - depth).min(around) + (depth - cracked.neutral_axis).min(around);
        let ratio = bar.area() / (layer.spacing.min(2.0 * around) * height);
        (nbr::crack_width(bar, job.concrete, stress, ratio), stress, ratio)
    }

    /// The widest spacing of this bar that will do, and what it costs.
    fn arrangement(&self, job: &Job, bar: Rebar) -> (Layer, f64) {
        let (mut needed, mut depth, mut sound) = (AreaPerWidth::ZERO, self.depth(self.seats[0], bar), true);
        for &seat in &self.seats {
            let (area, axis) = self.bending_steel(job, seat, bar);
            needed = needed.max(area).max(self.least_steel(job, seat, bar));
            depth = depth.min(self.depth(seat, bar));
            sound &= axis <= nbr::ductility_limit(job.concrete);
        }
        let step = cm(job.criteria.spacing_step);
        let closest = CLOSEST_SPACING.round_up(step);
        let spacing = (bar.area() / needed).min(self.widest).round_down(step);
        let mut layer = Layer { moment: self.moment, depth, needed, rebar: bar, spacing: spacing.max(closest) };
        let limit = job.floor.materials.exposure.value.greatest_crack_width();
        let cracks = |layer: &Layer| self.seats.iter().any(|&seat| self.crack(job, seat, layer).0 > limit);
        while cracks(&layer) && layer.spacing > closest + step / 2.0 {
            layer.spacing -= step;
        }
        let mass = (bar.mass(METRE).kg() + LABOUR) * (METRE / layer.spacing) * self.extent.m2();
        let crowded = layer.spacing < cm(job.criteria.least_spacing).min(self.widest.round_down(step)) - mm(0.01);
        let cost = if spacing < closest {
            // Of the layers that fall short, the strongest is the one to show.
            FAILING * (1.0 + needed / layer.provided())
        } else if !sound || layer.spacing < closest + step / 2.0 && cracks(&layer) {
            FAILING + mass
        } else if crowded {
            CROWDED * mass * (METRE / layer.spacing)
        } else {
            mass
        };
        (layer, cost)
    }

    pub fn choose(self, job: &Job) -> Choice {
        let thinnest_slab = self.seats.iter().map(|seat| seat.thickness).fold(self.seats[0].thickness, Length::min);
        let fits = |bar: &Rebar| bar.diameter() <= nbr::greatest_slab_diameter(thinnest_slab) + mm(1e-6);
        let mut bars: Vec<Rebar> = job.bars.iter().copied().filter(fits).collect();
        if bars.last().copied() >= self.thinnest {
            bars.retain(|&bar| Some(bar) >= self.thinnest);
        }
        if bars.is_empty() {
            // The check of the diameter will fail.
            bars.push(job.bars.first().copied().unwrap_or(job.criteria.distribution_diameter));
        }
        let options: Vec<(Layer, f64)> = bars.iter().map(|&bar| self.arrangement(job, bar)).collect();
        let best = options.iter().fold(options[0], |best, &next| if next.1 < best.1 { next } else { best });
        let costs = options.iter().map(|(layer, cost)| (layer.rebar, *cost)).collect();
        Choice { demand: self, layer: best.0, costs }
    }
}

/// The checks of one layer in one slab.
pub struct LayerChecks {
    /// Reported for every layer.
    pub own: Vec<Check>,
    /// Reported for the worst layer of a slab alone; in the same order for every layer.
    pub shared: [Check; 4],
}

impl Choice {
    /// The bars in a metre of `seat`.
    pub fn steel(&self, seat: Seat) -> SteelAt {
        SteelAt { area: self.layer.provided() * METRE, depth: self.demand.depth(seat, self.layer.rebar) }
    }

    /// MRd, and its neutral axis.
    pub fn resistance(&self, job: &Job, seat: Seat) -> (MomentPerWidth, Length) {
        let section = Section::strip(seat.thickness);
        let found = nbr::resistance(section, job.concrete, self.layer.rebar.steel(), &[self.steel(seat)]);
        (found.moment.per(METRE), found.neutral_axis)
    }

    pub fn checks(&self, job: &Job, seat: Seat, bars: &Phrase, at: Point) -> LayerChecks {
        let (demand, layer, bar) = (&self.demand, &self.layer, self.layer.rebar);
        let blank = |clause, name, unit| Check::of(&job.plates[seat.slab].slab.name, clause, name, unit).at(at);
        let (h, d) = (term("h", seat.thickness.cm(), "cm"), term("d", demand.depth(seat, bar).cm(), "cm"));
        let (phi, s) = (term("φ", bar.diameter_mm(), "mm"), term("s", layer.spacing.cm(), "cm"));
        let area = term("As", layer.provided().cm2_m(), "cm²/m");
        let b = term("b", METRE.cm(), "cm/m");
        let block =
            [term("αc ηc fcd", job.concrete.block_stress().mpa(), "MPa"), term("λ", job.concrete.block_depth(), "")];
        let (resisted, axis) = self.resistance(job, seat);
        let (width, stress, ratio) = demand.crack(job, seat, layer);

        let depth = demand.depth(seat, bar);
        let (formula, pull) = match nbr::steel_stress(job.concrete, bar.steel(), axis, depth, depth) {
            fyd if fyd >= bar.steel().fyd() => {
                ("Md ≤ MRd = As fyd (d − λ x/2), x = As fyd/(αc ηc fcd λ b)", term("fyd", fyd.mpa(), "MPa"))
            }
            less => ("Md ≤ MRd = As σs (d − λ x/2), x = As σs/(αc ηc fcd λ b)", term("σs", less.mpa(), "MPa")),
        };
        let bending = blank("17.2.2", phrase!("check.slab.bending", bars = bars.clone()), "kN·m/m")
            .formula(formula)
            .terms([phi, s, area, pull, b, d, block[0], block[1], term("x", axis.cm(), "cm")])
            .holding(demand.moment.knm_m(), resisted.knm_m());
        let whole = nbr::least_tension_steel(
            Section::strip(seat.thickness),
            job.concrete,
            bar.steel(),
            demand.depth(seat, bar),
        );
        let least = blank("19.3.3.2", phrase!("check.slab.least-steel", bars = bars.clone()), "cm²/m")
            .formula("max(k ρmin b h, As,0) ≤ As")
            .terms([term("k", demand.least_share, ""), term("ρmin", whole.cm2() / seat.thickness.cm(), "%"), b, h])
            .terms([term("As,0", demand.least.cm2_m(), "cm²/m"), phi, s])
            .holding(demand.least_steel(job, seat, bar).cm2_m(), area.value);
        let axis_share = demand.bending_steel(job, seat, bar).1;
        let ductility = blank("14.6.4.3", phrase!("check.slab.ductility", bars = bars.clone()), "")
            .formula(match axis_share < 1.0 {
                true => "x/d = [1 − √(1 − 2 Md/(αc ηc fcd b d²))]/λ ≤ (x/d)lim",
                false => "x/d ≤ (x/d)lim",
            })
            .terms([term("Md", demand.moment.knm_m(), "kN·m/m"), b, d, block[0], block[1]])
            .holding(axis_share, nbr::ductility_limit(job.concrete));
        let greatest = blank("19.3.3.3", phrase!("check.slab.greatest-steel", bars = bars.clone()), "cm²/m")
            .formula("As ≤ 0.04 b h")
            .terms([phi, s, b, h])
            .holding(layer.needed.cm2_m().max(area.value), nbr::GREATEST_STEEL_RATIO * (METRE * seat.thickness).cm2());
        let diameter = blank("20.1", phrase!("check.slab.diameter", bars = bars.clone()), "mm")
            .formula("φ ≤ h/8")
            .terms([h])
            .holding(bar.diameter_mm(), nbr::greatest_slab_diameter(seat.thickness).mm());
        let crack = blank("17.3.3.2", phrase!("check.slab.crack", bars = bars.clone()), "mm")
            .formula("wk = φ/(12.5 η1) σs/Es min(3 σs/fctm, 4/ρr + 45) ≤ wk,lim")
            .terms([term("Mfreq", demand.frequent.knm_m(), "kN·m/m"), area, d, phi])
            .terms([term("η1", nbr::surface_factor(bar.steel()), ""), term("σs", stress.mpa(), "MPa")])
            .terms([term("Es", nbr::STEEL_MODULUS.mpa(), "MPa"), term("fctm", job.concrete.fctm().mpa(), "MPa")])
            .terms([term("ρr", 100.0 * ratio, "%")])
            .holding(width.mm(), job.floor.materials.exposure.value.greatest_crack_width().mm());
        let own = if demand.moment > MomentPerWidth::ZERO { vec![bending, least] } else { vec![least] };
        LayerChecks { own, shared: [ductility, greatest, diameter, crack] }
    }
}
