//! A slab's loads, placed on its panel.

use crate::analysis::Panel;
use crate::fem::Load;
use crate::geometry::{Point, Region, Segment, offset};
use crate::model::{Restraint, Slab};
use crate::nbr::Actions;
use crate::units::*;

/// In kN and cm, and all on the plate.
pub struct PanelLoads {
    pub pressure: Actions<f64>,
    pub lines: Vec<(Segment, Actions<f64>)>,
    pub points: Vec<(Point, Actions<f64>)>,
    /// Live and hogging, along stretches of the boundary.
    pub rail_moments: Vec<(Segment, f64)>,
}

/// The free edges that face away from the supports; where none does, as in a slab between two beams, all of them.
pub fn outer_edges(panel: &Panel) -> Vec<Segment> {
    let (free, held): (Vec<_>, Vec<_>) = panel.edges.iter().partition(|edge| edge.restraint == Restraint::Free);
    let free: Vec<Segment> = free.iter().filter(|edge| edge.neighbours.is_empty()).map(|edge| edge.line).collect();
    let is_outer = |line: &Segment| {
        let ways = held.iter().map(|edge| line.middle() - edge.line.nearest(line.middle()));
        let way = ways.min_by(|one, other| one.length().total_cmp(&other.length()));
        way.is_some_and(|way| way.unit().dot(-line.direction().left()) > 0.5)
    };
    let outer: Vec<Segment> = free.iter().copied().filter(is_outer).collect();
    if outer.is_empty() { free } else { outer }
}

/// Dead and live, in all.
pub fn whole_load(slab: &Slab, panel: &Panel) -> Force {
    let lines = slab.loads.lines.iter().map(|wall| wall.load.total() * cm(wall.line.length()));
    let tips = slab
        .loads
        .tip
        .iter()
        .flat_map(|tip| outer_edges(panel).into_iter().map(|edge| tip.load.total() * cm(edge.length())));
    let points = slab.loads.points.iter().map(|point| point.load.total());
    slab.uniform_load().total() * cm2(panel.region.area()) + lines.chain(tips).chain(points).sum()
}

impl PanelLoads {
    pub fn new(slab: &Slab, panel: &Panel) -> Self {
        let region = &panel.region;
        let mut loads = Self {
            pressure: slab.uniform_load().map(Stress::kn_cm2),
            lines: Vec::new(),
            points: slab.loads.points.iter().map(|load| (onto(region, load.at), load.load.map(Force::kn))).collect(),
            rail_moments: Vec::new(),
        };
        for wall in &slab.loads.lines {
            loads.add_line(region, wall.line, wall.load.map(LineLoad::kn_cm));
        }
        if let Some(tip) = slab.loads.tip {
            for edge in outer_edges(panel) {
                let first = loads.lines.len();
                loads.add_line(region, edge, tip.load.map(LineLoad::kn_cm));
                let along = loads.lines[first..].iter().map(|(line, _)| (*line, tip.moment.knm_m()));
                loads.rail_moments.extend(along.filter(|(_, moment)| *moment > 0.0));
            }
        }
        loads
    }

    /// What lies over an opening or past the panel becomes point loads on the nearest slab, so that none is lost.
    fn add_line(&mut self, region: &Region, line: Segment, intensity: Actions<f64>) {
        /// In cm: keeps a line along the boundary on the plate.
        const MARGIN: f64 = 0.1;
        const LUMP: f64 = 50.0;
        let mut inside: Vec<(f64, f64)> =
            offset(std::slice::from_ref(region), MARGIN).iter().flat_map(|part| part.clip(line)).collect();
        inside.retain(|(from, to)| to - from > 1.0);
        inside.sort_by(|one, other| one.0.total_cmp(&other.0));
        let mut reached = 0.0;
        for (from, to) in inside.into_iter().chain([(line.length(), line.length())]) {
            if from - reached > 1e-6 {
                let lumps = line.between(reached, from).middles(LUMP);
                let force = intensity.map(|load| load * (from - reached) / lumps.len() as f64);
                self.points.extend(lumps.map(|at| (onto(region, at), force)));
            }
            if to > from {
                self.lines.push((line.between(from, to), intensity));
            }
            reached = to;
        }
    }

    pub fn is_uniform(&self) -> bool {
        self.lines.is_empty() && self.points.is_empty()
    }

    /// The dead case and the live one.
    pub fn on_plate(&self) -> Actions<Vec<Load<'static>>> {
        let case = |part: fn(Actions<f64>) -> f64| {
            let lines = self.lines.iter().map(|&(along, load)| Load::Line { along, intensity: part(load) });
            let points = self.points.iter().map(|&(at, load)| Load::Point { at, force: part(load) });
            lines.chain(points).chain([Load::Pressure(part(self.pressure))]).collect::<Vec<_>>()
        };
        let mut live = case(|load| load.live);
        live.extend(self.rail_moments.iter().map(|&(along, moment)| Load::Moment { along, moment: -moment }));
        Actions { dead: case(|load| load.dead), live }
    }
}

fn onto(region: &Region, at: Point) -> Point {
    let feet = region.sides().map(|side| side.nearest(at)).filter(|_| !region.contains(at));
    feet.min_by(|one, other| one.distance(at).total_cmp(&other.distance(at))).unwrap_or(at)
}
