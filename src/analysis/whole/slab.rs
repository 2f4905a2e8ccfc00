//! One slab as a plate of the whole floor: its mesh, its stiffness, and how it is tied to what it rests on.

use super::joints::Meeting;
use super::rails::Rails;
use crate::analysis::beams::backs;
use crate::analysis::slabs::{PanelLoads, Side, sides, waffle_rigidity};
use crate::analysis::{Behaviour, Member, Panel, PanelEdge, SlabForces};
use crate::fem::{Failure, Inlay, Layout, Plate, Rigidity, Seam, Skeleton};
use crate::geometry::{Index, Point, Region, intersection, offset};
use crate::model::{Column, ColumnCourse, Floor, Restraint, Slab, SlabKind};
use crate::nbr::POISSON;
use crate::units::*;

/// In cm: a joint this near to a slab is on its boundary.
const BY_JOINT: f64 = 20.0;

pub struct Meshed<'a> {
    pub index: usize,
    pub slab: &'a Slab,
    pub panel: &'a Panel,
    pub sides: Vec<Side>,
    pub loads: PanelLoads,
    pub plate: Plate,
    /// The springs that stand for its columns: which of the panel's `columns`, and where.
    pub feet: Vec<(usize, Point)>,
    /// Where a beam at its boundary ends, crosses another or is held. Plate theory may give a peak without bound there.
    pub joints: Vec<Point>,
}

/// Stairs, and slabs that cannot stand alone, only load their supports.
pub fn is_plate(slab: &Slab, panel: &Panel, alone: &SlabForces) -> bool {
    slab.kind == SlabKind::Solid && !panel.columns.is_empty() || !alone.stations.is_empty() || !alone.ribs.is_empty()
}

pub fn is_one_way(slab: &Slab) -> bool {
    slab.ribs().is_some_and(|ribs| !ribs.two_way)
}

/// Ribs are not reinforced to help the beams that run beside them, so they are not let.
pub fn is_seated(slab: &Slab, panel: &Panel, edge: &PanelEdge) -> bool {
    const ALONG: f64 = 0.05;
    let is_beside_ribs = is_one_way(slab) && edge.line.direction().cross(panel.directions[0]).abs() < ALONG;
    edge.restraint != Restraint::Free && !is_beside_ribs
}

impl<'a> Meshed<'a> {
    pub fn new(
        floor: &'a Floor,
        panel: &'a Panel,
        index: usize,
        meetings: &Index<Meeting>,
        fineness: f64,
    ) -> Result<Self, Failure> {
        let slab = &floor.slabs[index];
        let sides =
            sides(panel, |edge| if is_seated(slab, panel, edge) { Restraint::Supported } else { Restraint::Free });
        let (loads, mut feet, mut springs) = (PanelLoads::new(slab, panel), Vec::new(), Vec::new());
        for (slot, &column) in panel.columns.iter().enumerate().filter(|_| slab.kind == SlabKind::Solid) {
            let (places, stiffness) = footprint(floor, &floor.columns[column], &panel.region);
            springs.extend(places.iter().map(|_| stiffness / places.len() as f64));
            feet.extend(places.into_iter().map(|at| (slot, at)));
        }
        let near = meetings.near(panel.region.bounds().grown(BY_JOINT));
        let near: Vec<&Meeting> = near.filter(|met| panel.region.distance_to_boundary(met.at) < BY_JOINT).collect();
        // Where two beams pass through a corner the peak is slight.
        let is_corner = |at: Point| {
            sides.iter().any(|side| side.line.start.distance(at).min(side.line.end.distance(at)) < BY_JOINT)
        };
        let beams = floor.beams.iter().take(2).map(|beam| beam.point_at(beam.length() / 2.0, Length::ZERO));
        let layout = Layout {
            hard_spots: near.iter().filter(|met| met.is_abrupt || !is_corner(met.at)).map(|met| met.at).collect(),
            landmarks: beams.chain(floor.columns.first().map(|column| column.outline.centroid())).collect(),
            region: panel.region.clone(),
            supports: sides.iter().map(|side| side.line).collect(),
            point_supports: feet.iter().map(|&(_, at)| at).collect(),
            load_lines: loads.lines.iter().map(|(line, _)| *line).collect(),
            load_points: loads.points.iter().map(|(at, _)| *at).collect(),
        };
        // The mesh is sized by the plate's width, which over columns is many spans.
        let width = 4.0 * panel.region.area() / panel.region.sides().map(|side| side.length()).sum::<f64>();
        let spans = if feet.is_empty() { 1.0 } else { (width / panel.short_span.cm()).max(1.0) };
        let plate = Plate::refined(&layout, rigidity(floor, slab, panel), fineness * spans)?.on_springs(springs);
        Ok(Self { index, slab, panel, sides, loads, plate, feet, joints: near.iter().map(|met| met.at).collect() })
    }

    pub fn inlay(
        &self,
        floor: &Floor,
        panels: &[Panel],
        skeleton: &Skeleton,
        rails: &Rails,
    ) -> Result<(Inlay<'_>, Seam), Failure> {
        let edges = |side: &Side| &self.panel.edges[side.edges.clone()];
        let under = |side: &Side| edges(side).iter().flat_map(|edge| rails.under(skeleton, edge)).collect();
        let is_tied = |support: usize, at: Point| {
            let nearest = edges(&self.sides[support])
                .iter()
                .min_by(|one, other| one.line.distance(at).total_cmp(&other.line.distance(at)));
            nearest.is_some_and(|edge| self.is_tied(floor, panels, edge, at))
        };
        Inlay::new(&self.plate, skeleton, &self.sides.iter().map(under).collect::<Vec<_>>(), is_tied)
    }

    /// Whether moment passes the edge `at` this place: only where top bars will.
    fn is_tied(&self, floor: &Floor, panels: &[Panel], edge: &PanelEdge, at: Point) -> bool {
        let (along, Some(support)) = (edge.line.along(at), &edge.support) else { return false };
        let is_set = self.slab.edge_overrides.get(&support.name);
        let is_root = self.panel.behaviour == Behaviour::Cantilever && edge.restraint == Restraint::Fixed;
        if is_root || is_set.is_some() {
            return edge.restraint != Restraint::Supported;
        }
        match edge.neighbours.iter().find(|beyond| (beyond.from..=beyond.to).contains(&along)) {
            Some(beyond) => {
                let hangs = panels[beyond.slab].edges[beyond.edge].restraint == Restraint::Fixed;
                beyond.continuous || hangs && backs(self.slab, edge, &floor.slabs[beyond.slab])
            }
            None => matches!(support.member, Member::Beam(_)) && !is_one_way(self.slab),
        }
    }
}

fn rigidity(floor: &Floor, slab: &Slab, panel: &Panel) -> Rigidity {
    let modulus = floor.materials.concrete().ecs();
    let solid = |depth: Length, poisson: f64| {
        Rigidity::isotropic(modulus.kn_cm2() * depth.cm().powi(3) / (12.0 * (1.0 - poisson * poisson)), poisson)
    };
    match slab.ribs() {
        None => solid(slab.thickness, POISSON),
        Some(ribs) if ribs.two_way => waffle_rigidity(floor, slab, ribs, panel),
        Some(ribs) => {
            let (topping, rib) =
                (ribs.flange(slab.thickness), ribs.section(slab.thickness, 1, panel.short_span, Some(0)));
            let added = rib.inertia().cm4() / ribs.spacing().cm() - topping.cm().powi(3) / 12.0;
            solid(topping, 0.0).with_ribs(modulus.kn_cm2() * added.max(0.0), panel.directions[0])
        }
    }
}

/// Four points with the centroid and the inertia of the column's part under the slab, and their stiffness together. It
/// gives the column's own against turning, with each lift hinged at half its height.
fn footprint(floor: &Floor, column: &Column, region: &Region) -> (Vec<Point>, f64) {
    /// In cm: how far inside the plate a spring must be.
    const INSIDE: f64 = 2.0;
    let lifts = if column.course == ColumnCourse::Continues { 2.0 } else { 1.0 };
    let bed = lifts * 3.0 * floor.materials.concrete().ecs().kn_cm2() / (floor.storey().cm() / 2.0);
    let inner = offset(std::slice::from_ref(region), -INSIDE);
    let parts = intersection(std::slice::from_ref(&column.outline), std::slice::from_ref(region));
    let part = parts.iter().max_by(|one, other| one.area().total_cmp(&other.area())).unwrap_or(&column.outline);
    let (centre, axis) = (part.centroid(), part.longest_side().direction());
    let arms = [axis, axis.left()].map(|way| way * (2.0 * part.inertia_along(way) / part.area()).sqrt());
    let onto = |at: Point| {
        let sides = inner.iter().flat_map(Region::sides).filter(|_| inner.iter().all(|part| !part.contains(at)));
        sides
            .map(|side| side.nearest(at))
            .min_by(|one, other| one.distance(at).total_cmp(&other.distance(at)))
            .unwrap_or(at)
    };
    let mut places: Vec<Point> = Vec::new();
    for at in arms.into_iter().flat_map(|arm| [centre + arm, centre - arm]).map(onto) {
        if places.iter().all(|other| other.distance(at) > INSIDE) {
            places.push(at);
        }
    }
    (places, bed * column.outline.area())
}
