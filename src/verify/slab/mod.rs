//! A slab, station by station, in kN and cm.

mod mat;

pub use self::mat::Mats;
use self::mat::{CUT, Crossing, Mat};
use super::tightest;
use crate::analysis::{Behaviour, Bending, Panel, PanelEdge, SlabForces};
use crate::check::{Check, term};
use crate::detail::Face;
use crate::geometry::{Point, Segment};
use crate::model::{Restraint, Slab, SlabKind};
use crate::nbr::{Concrete, GAMMA_F, POISSON, Steel, cantilever_factor};
use crate::outcome::DesignedFloor;
use crate::wording::{Phrase, phrase};

/// The least share of the section that any bottom layer has: half of ρmin (table 19.1).
const LEAST_RATIO: f64 = 0.5 * 0.0015;

struct Placed<'a> {
    slab: &'a Slab,
    panel: &'a Panel,
    forces: &'a SlabForces,
    concrete: Concrete,
    /// γf γn.
    factor: f64,
    /// Where plate theory's moments grow without bound.
    singular: Vec<Point>,
}

struct Section {
    at: Point,
    cut: Segment,
    demand: f64,
    bars: Crossing,
}

pub fn checks(designed: &DesignedFloor, mats: &Mats, index: usize) -> Vec<Check> {
    if designed.floor.slabs[index].kind != SlabKind::Solid || !matches!(designed.steel.get(index), Some(Some(_))) {
        return Vec::new();
    }
    let (floor, panel, forces) = (&designed.floor, &designed.panels[index], &designed.forces[index]);
    let slab = &floor.slabs[index];
    let factor =
        GAMMA_F * if panel.behaviour == Behaviour::Cantilever { cantilever_factor(slab.thickness) } else { 1.0 };
    let placed =
        Placed { slab, panel, forces, concrete: floor.materials.concrete(), factor, singular: singular_corners(panel) };
    let [bottom, top] = [Face::Bottom, Face::Top].map(|face| Mat::new(mats, floor, slab, panel, face));
    let sagging = placed.sagging(&bottom);
    // Concrete alone carries fctd W (24.5.2).
    let plain = placed.concrete.fctd().kn_cm2() * slab.thickness.cm().powi(2) / 6.0;
    let hogging = match &forces.in_floor {
        Some(_) => placed.hogging_anywhere(&top, plain),
        None => placed.hogging(&top, plain),
    };
    let checks = [
        placed.bending(phrase!("verify.slab-bottom"), &sagging, plain),
        placed.seating(&bottom),
        placed.least_steel(&sagging),
        placed.bending(phrase!("verify.slab-top"), &hogging, plain),
    ];
    checks.into_iter().flatten().collect()
}

/// Those wider than a right angle, an opening's too.
fn singular_corners(panel: &Panel) -> Vec<Point> {
    let corners = panel.region.rings().flat_map(|ring| {
        (0..ring.len()).filter_map(|index| {
            let [before, here, after] = [ring.len() - 1, 0, 1].map(|step| ring[(index + step) % ring.len()]);
            let turn = (here - before).cross(after - here).atan2((here - before).dot(after - here)).to_degrees();
            (turn.abs() > 20.0 && turn < 84.0).then_some(here)
        })
    });
    corners.collect()
}

impl Placed<'_> {
    /// Each station that plate theory can be trusted at, with its index.
    fn stations(&self) -> impl Iterator<Item = (usize, Point)> {
        let radius = (2.0 * self.slab.thickness.cm()).max(self.panel.short_span.cm() / 10.0);
        let stations = self.forces.stations.iter().map(|station| station.at).enumerate();
        stations.filter(move |(_, at)| {
            !self.forces.is_by_joint(*at) && self.singular.iter().all(|corner| corner.distance(*at) > radius)
        })
    }

    /// Through `at`, square to `heading`, and as long as the slab allows; `None` outside the slab.
    fn cut(&self, at: Point, heading: Point) -> Option<Segment> {
        const SHORTEST: f64 = 25.0;
        let line = Segment::new(at - heading.left() * CUT, at + heading.left() * CUT);
        let (from, to) = self.slab.clear.clip(line).into_iter().find(|&(from, to)| from <= CUT && CUT <= to)?;
        let start = (CUT / 2.0).min(to - CUT).max(from);
        (to - from > SHORTEST).then(|| line.between(start, (start + CUT).min(to)))
    }

    /// The greatest design moment, over the cases, that stretches bars along `heading` on the side of `sign`.
    fn moment(&self, station: usize, heading: Point, sign: f64) -> f64 {
        let (cos, sin) = (self.panel.directions[0].dot(heading), self.panel.directions[0].cross(heading));
        let normal =
            |field: Bending| cos * cos * field.first + sin * sin * field.second + 2.0 * cos * sin * field.twist;
        // A kN·m/m is a kN·cm/cm.
        self.forces.cases.iter().map(|case| self.factor * sign * normal(case[station]).knm_m()).fold(0.0, f64::max)
    }

    fn sagging(&self, mat: &Mat) -> Vec<Section> {
        let cuts = self.stations().flat_map(|station| self.panel.directions.map(|heading| (station, heading)));
        let section = |((station, at), heading): ((usize, Point), Point)| {
            let cut = self.cut(at, heading)?;
            Some(Section { at, cut, bars: mat.across(cut, heading), demand: self.moment(station, heading, 1.0) })
        };
        cuts.filter_map(section).collect()
    }

    /// Whether a station hogs along `heading` by more than `plain` besides what Poisson's ratio brings from the other
    /// way, which stretches nothing and is gone once the slab cracks.
    fn curves_down(&self, station: usize, heading: Point, plain: f64) -> bool {
        self.moment(station, heading, -1.0) - POISSON * self.moment(station, heading.left(), -1.0) > plain
    }

    /// Across each held edge, up to the balanced moment of that edge, wherever it exceeds `plain`.
    fn hogging(&self, mat: &Mat, plain: f64) -> Vec<Section> {
        let mut sections = Vec::new();
        for (station, at) in self.stations() {
            for direction in self.panel.directions.into_iter().filter(|&way| self.curves_down(station, way, plain)) {
                let facing = self.panel.edges.iter().zip(&self.forces.edges);
                let facing = facing
                    .filter(|(edge, _)| edge.support.is_some() && edge.line.direction().cross(direction).abs() > 0.7);
                let nearest = facing.min_by(|one, other| one.0.line.distance(at).total_cmp(&other.0.line.distance(at)));
                let Some((edge, forces)) = nearest.filter(|(edge, _)| holds(edge, at)) else { continue };
                let heading = edge.line.direction().left();
                let demand = self.moment(station, heading, -1.0).min(self.factor * forces.balanced.total().knm_m());
                // A station over the support is checked at its face.
                let face = edge.support.as_ref().map_or(0.0, |support| support.to_near_face.cm()) + 0.5;
                let at = at + heading * (face - heading.dot(at - edge.line.start)).max(0.0);
                let cut = (demand > plain).then(|| self.cut(at, heading)).flatten();
                sections.extend(cut.map(|cut| Section { at, cut, demand, bars: mat.across(cut, heading) }));
            }
        }
        sections
    }

    /// In the whole floor, the moments need no balancing and may hog anywhere.
    fn hogging_anywhere(&self, mat: &Mat, plain: f64) -> Vec<Section> {
        let cuts = self.stations().flat_map(|station| self.panel.directions.map(|heading| (station, heading)));
        let section = |((station, at), heading): ((usize, Point), Point)| {
            let cut = self.curves_down(station, heading, plain).then(|| self.cut(at, heading))??;
            Some(Section { at, cut, bars: mat.across(cut, heading), demand: self.moment(station, heading, -1.0) })
        };
        cuts.filter_map(section).collect()
    }

    /// Moments up to `plain` are left to the concrete.
    fn bending(&self, name: Phrase, sections: &[Section], plain: f64) -> Option<Check> {
        let sections = sections.iter().filter(|section| section.demand > plain);
        let Section { at, demand, bars, .. } = tightest(sections, |section| [section.demand, section.bars.moment])?;
        let check = Check::of(&self.slab.name, "19.2", name, "kN·m/m").at(*at);
        let check = check.formula("md ≤ mRd = Fs [d − Fs/(2 αc ηc fcd)]").terms([term(
            "αc ηc fcd",
            self.concrete.block_stress().mpa(),
            "MPa",
        )]);
        Some(
            check
                .terms([term("Fs", 100.0 * bars.force, "kN/m"), term("d", bars.depth, "cm")])
                .holding(*demand, bars.moment),
        )
    }

    /// The bottom mesh rests in every support (20.1).
    fn seating(&self, mat: &Mat) -> Option<Check> {
        let least = LEAST_RATIO * self.slab.thickness.cm();
        let cuts = self.panel.edges.iter().filter_map(|edge| Some((edge.line, edge.support.as_ref()?))).flat_map(
            |(line, support)| {
                let (heading, count) = (line.direction().left(), (line.length() / CUT) as usize);
                (1..count).filter_map(move |step| {
                    let at = line.at(line.length() * step as f64 / count as f64)
                        + heading * (support.to_near_face.cm() + 1.0);
                    let cut = self.cut(at, heading).filter(|&cut| !self.is_in_tip(cut, heading))?;
                    Some((support, at, mat.across(cut, heading).force / Steel::Ca50.fyd().kn_cm2()))
                })
            },
        );
        let (support, at, area) = tightest(cuts, |cut| [least, cut.2])?;
        Some(self.mesh_check("20.1", phrase!("verify.slab-seating", support = &support.name), at, area))
    }

    /// In the tip of a sharp corner the supports are too close together for a bar to span between them.
    fn is_in_tip(&self, cut: Segment, heading: Point) -> bool {
        const NARROWEST: f64 = 30.0;
        let across = |share: f64| cut.start.lerp(cut.end, share) + heading * NARROWEST;
        [0.02, 0.98].into_iter().any(|share| !self.slab.clear.contains(across(share)))
    }

    fn mesh_check(&self, clause: &'static str, name: Phrase, at: Point, area: f64) -> Check {
        let height = self.slab.thickness.cm();
        let check = Check::of(&self.slab.name, clause, name, "cm²/m").at(at).formula("ρ h ≤ As");
        let terms = [term("ρ", 100.0 * LEAST_RATIO, "%"), term("h", height, "cm"), term("As", 100.0 * area, "cm²/m")];
        check.terms(terms).holding(100.0 * LEAST_RATIO * height, 100.0 * area)
    }

    /// No part of the slab is left without its bottom mesh.
    fn least_steel(&self, sections: &[Section]) -> Option<Check> {
        const MARGIN: f64 = 10.0;
        let least = LEAST_RATIO * self.slab.thickness.cm();
        let inner = sections.iter().filter(|section| self.slab.clear.distance_to_boundary(section.at) > MARGIN);
        let inner = inner.filter(|section| !self.meets_uneven_side(section.cut));
        let worst = tightest(inner, |section| [least, section.bars.area])?;
        Some(self.mesh_check("19.3.3.2", phrase!("verify.slab-mesh"), worst.at, worst.bars.area))
    }

    /// Along a skew side the bars end in steps, and the inner side of an L falls anywhere between two bars. There a cut
    /// finds up to one spacing bare in a mesh that is whole.
    fn meets_uneven_side(&self, cut: Segment) -> bool {
        const STEP: f64 = 20.0;
        let is_skew = |side: &Segment| (0.02..0.9998).contains(&side.direction().dot(cut.direction()).abs());
        let is_inner = |side: &Segment| {
            let beyond = |corner: &Point| side.direction().cross(side.start - *corner) > 2.0 * STEP;
            side.length() > CUT
                && side.direction().dot(cut.direction()).abs() < 0.02
                && self.slab.clear.outline.iter().any(beyond)
        };
        let mut near =
            self.slab.clear.sides().filter(|side| side.distance(cut.start).min(side.distance(cut.end)) < STEP);
        near.any(|side| is_skew(&side) || is_inner(&side))
    }
}

/// Whether an edge is held opposite `at`. A doubtful one is held only where a slab continues beyond it, if any does.
fn holds(edge: &PanelEdge, at: Point) -> bool {
    let (along, mut beyond) =
        (edge.line.along(at), edge.neighbours.iter().filter(|beyond| beyond.continuous).peekable());
    let is_opposite = (0.0..=edge.line.length()).contains(&along);
    match edge.restraint {
        Restraint::Both if beyond.peek().is_some() => {
            beyond.any(|beyond| (beyond.from + CUT / 2.0..beyond.to - CUT / 2.0).contains(&along))
        }
        Restraint::Fixed | Restraint::Both => is_opposite,
        Restraint::Supported | Restraint::Free => false,
    }
}
