//! One panel solved as a plate, with what it takes to correct it later for the moments at its shared edges.

use std::ops::Range;

use super::loads::PanelLoads;
use super::sides::{Side, sides};
use super::stations::{Field, Stations};
use crate::analysis::{Behaviour, Neighbour, Panel, PanelEdge};
use crate::fem::{self, Factored, Failure, Layout, Load, Plate, Profile, Rigidity, Solution};
use crate::geometry::Point;
use crate::model::{Floor, Restraint, Slab};
use crate::nbr::{Actions, POISSON};
use crate::units::*;

/// Moments are in kN·m/m.
pub struct Alone {
    /// The stations, and whether each is clear of singular corners.
    pub places: Vec<(Point, bool)>,
    /// With doubtful edges fixed; then, where there are any, with them supported.
    pub variants: Vec<Variant>,
    /// For each direction, the worse of the variants.
    pub peak: [f64; 2],
    pub centre: [f64; 2],
    /// For each edge, the plate's own greatest shear in kN/cm; zero where the area method is enough.
    pub shear: Vec<f64>,
}

pub struct Variant {
    pub loaded: Actions<Field>,
    /// For each edge, positive.
    pub hogging: Vec<Actions<f64>>,
    /// For each clamped side: its edges, and what taking all of its moment away adds.
    pub releases: Vec<(Range<usize>, Field)>,
    /// For each simply supported edge that a slab beyond may pull on: what a unit hogging moment there adds.
    pub pulls: Vec<(usize, Field)>,
}

struct Model<'a> {
    slab: &'a Slab,
    panel: &'a Panel,
    sides: Vec<Side>,
    loads: PanelLoads,
    plate: Plate,
}

impl Alone {
    pub fn solve(floor: &Floor, slab: &Slab, panel: &Panel) -> Result<Self, Failure> {
        let model = Model::new(floor, slab, panel)?;
        let stations = Stations::new(&model.plate, slab, panel, &model.loads);
        let mut alone = Self {
            places: stations.places.iter().map(|&at| (at, stations.is_regular(at))).collect(),
            variants: Vec::new(),
            peak: [0.0; 2],
            centre: [0.0; 2],
            shear: vec![0.0; panel.edges.len()],
        };
        let has_doubt = model.sides.iter().any(|side| side.restraint == Restraint::Both);
        let can_release = panel.behaviour != Behaviour::Cantilever
            && panel.edges.iter().any(|edge| is_shared(edge) && edge.restraint != Restraint::Supported);
        // With no edge clamped some shapes are mechanisms; their shared edges are then never relieved.
        let hinged = can_release.then(|| model.factor(|_| false).ok()).flatten();
        let middle = panel.polygon().inner_point();
        for doubt_fixed in [true, false].into_iter().filter(|&fixed| fixed || has_doubt) {
            let is_clamped =
                |side: &Side| side.restraint == Restraint::Fixed || doubt_fixed && side.restraint == Restraint::Both;
            let (variant, total) = model.variant(&stations, is_clamped, hinged.as_ref())?;
            for (index, direction) in panel.directions.into_iter().enumerate() {
                alone.peak[index] = alone.peak[index].max(stations.peak(&total, direction));
                alone.centre[index] =
                    alone.centre[index].max(stations.moment(&total, direction, middle).unwrap_or(0.0));
            }
            model.raise_shear(&stations, &total, &mut alone.shear);
            alone.variants.push(variant);
        }
        Ok(alone)
    }
}

fn is_shared(edge: &PanelEdge) -> bool {
    edge.restraint != Restraint::Free && !edge.neighbours.is_empty()
}

impl<'a> Model<'a> {
    fn new(floor: &Floor, slab: &'a Slab, panel: &'a Panel) -> Result<Self, Failure> {
        let (sides, loads) = (sides(panel, |edge| edge.restraint), PanelLoads::new(slab, panel));
        let layout = Layout {
            region: panel.region.clone(),
            supports: sides.iter().map(|side| side.line).collect(),
            load_lines: loads.lines.iter().map(|(line, _)| *line).collect(),
            load_points: loads.points.iter().map(|(at, _)| *at).collect(),
            ..Layout::default()
        };
        let modulus = floor.materials.concrete().ecs().kn_cm2();
        let flexural = modulus * slab.thickness.cm().powi(3) / (12.0 * (1.0 - POISSON * POISSON));
        let waffle = slab.ribs().map(|ribs| super::ribs::waffle_rigidity(floor, slab, ribs, panel));
        let plate = Plate::new(&layout, waffle.unwrap_or(Rigidity::isotropic(flexural, POISSON)))?;
        Ok(Self { slab, panel, sides, loads, plate })
    }

    fn factor(&self, is_clamped: impl Fn(&Side) -> bool) -> Result<Factored<'_>, Failure> {
        let restraint = |side| if is_clamped(side) { fem::Restraint::Clamped } else { fem::Restraint::Simple };
        self.plate.factor(&self.sides.iter().map(restraint).collect::<Vec<_>>())
    }

    /// With the solution under the whole load.
    fn variant(
        &self,
        stations: &Stations,
        is_clamped: impl Fn(&Side) -> bool,
        hinged: Option<&Factored>,
    ) -> Result<(Variant, Solution), Failure> {
        let factored = self.factor(&is_clamped)?;
        let cases = self.loads.on_plate();
        let dead = factored.solve(&cases.dead)?;
        let live = match self.loads.is_uniform() {
            true => dead.scaled(self.loads.pressure.live / self.loads.pressure.dead),
            false => factored.solve(&cases.live)?,
        };
        let total = dead.clone().plus(&live, 1.0);
        let mut variant = Variant {
            loaded: Actions { dead: stations.field(&dead), live: stations.field(&live) },
            hogging: vec![Actions::default(); self.panel.edges.len()],
            releases: Vec::new(),
            pulls: Vec::new(),
        };
        for (support, side) in self.sides.iter().enumerate() {
            let edges = || side.edges.clone().map(|index| (index, &self.panel.edges[index]));
            if !is_clamped(side) {
                for (index, edge) in
                    edges().filter(|(_, edge)| side.restraint == Restraint::Supported && is_shared(edge))
                {
                    // Carried right into a corner, a uniform moment would give a twist without bound there.
                    let along = |beyond: &Neighbour| {
                        let inset = (self.panel.short_span.cm() / 10.0).min((beyond.to - beyond.from) / 4.0);
                        edge.line.between(beyond.from + inset, beyond.to - inset)
                    };
                    let pull: Vec<Load> = edge
                        .neighbours
                        .iter()
                        .map(|beyond| Load::Moment { along: along(beyond), moment: -1.0 })
                        .collect();
                    variant.pulls.push((index, stations.field(&factored.solve(&pull)?)));
                }
                continue;
            }
            let profiles =
                Actions { dead: &dead, live: &live }.map(|solution| self.plate.normal_moment(solution, support));
            for (index, edge) in edges() {
                let hogging =
                    |from, to| Actions { dead: -profiles.dead.mean(from, to), live: -profiles.live.mean(from, to) };
                let readings =
                    self.windows(stations, side, edge, self.slab.thickness.cm()).map(|[from, to]| hogging(from, to));
                variant.hogging[index] = readings
                    .fold(Actions::default(), |worst, next| if next.total() > worst.total() { next } else { worst });
            }
            if let Some(hinged) = hinged.filter(|_| edges().any(|(_, edge)| is_shared(edge))) {
                let release = hinged.solve(&[Load::ClampingMoment { support, of: &total, share: -1.0 }])?;
                variant.releases.push((side.edges.clone(), stations.field(&release)));
            }
        }
        Ok((variant, total))
    }

    /// Stretches of `side` over which to average along `edge`: the whole of it, and each of this `width` that is clear
    /// of singular corners. The peak at such a corner gets local bars, over half a reach in a cantilever.
    fn windows(
        &self,
        stations: &Stations,
        side: &Side,
        edge: &PanelEdge,
        width: f64,
    ) -> impl Iterator<Item = [f64; 2]> {
        let [start, end] = [edge.line.start, edge.line.end].map(|at| side.line.along(at));
        let count = self.panel.edges.len();
        let turns =
            (0..count).map(|index| (self.panel.edges[(index + count - 1) % count].line, self.panel.edges[index].line));
        let re_entrant: Vec<Point> =
            turns.filter(|(from, to)| from.direction().cross(to.direction()) < -0.35).map(|(_, to)| to.start).collect();
        let zone = if self.panel.behaviour == Behaviour::Cantilever { self.panel.short_span.cm() / 2.0 } else { 0.0 };
        let is_clear = move |at: &Point| {
            stations.is_regular(*at) && re_entrant.iter().all(|corner| corner.distance(*at) > zone + width / 2.0)
        };
        let middles =
            edge.line.middles(self.panel.short_span.cm() / 24.0).filter(is_clear).map(|at| side.line.along(at));
        middles.map(move |at| [(at - width / 2.0).max(start), (at + width / 2.0).min(end)]).chain([[start, end]])
    }

    /// Walls, point loads and openings gather shear in places that a uniform reaction hides.
    fn raise_shear(&self, stations: &Stations, total: &Solution, shear: &mut [f64]) {
        if self.loads.is_uniform() && stations.corners.is_empty() {
            return;
        }
        for (support, side) in self.sides.iter().enumerate() {
            let reaction: Profile = self.plate.reaction(total, support).along;
            for index in side.edges.clone().filter(|&index| self.panel.edges[index].line.length() > metres(0.5).cm()) {
                let windows = self.windows(stations, side, &self.panel.edges[index], metres(1.0).cm());
                shear[index] = windows.map(|[from, to]| reaction.mean(from, to)).fold(shear[index], f64::max);
            }
        }
    }
}
