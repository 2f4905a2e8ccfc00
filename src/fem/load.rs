//! Loads, and the work they do on each unknown.

use super::plate::Plate;
use super::polynomial::{DEGREE, GAUSS, add_scaled, legendre};
use super::reference::{REFERENCE, Row, SLOPES, UNKNOWNS, first_of_side};
use super::solution::Solution;
use super::{Failure, TOLERANCE};
use crate::geometry::{Point, Segment, ring_sides};

#[derive(Clone, Copy, Debug)]
pub enum Load<'a> {
    /// kN/cm² on the whole plate.
    Pressure(f64),
    /// kN/cm, inside or on the boundary. No part may lie off the plate.
    Line { along: Segment, intensity: f64 },
    /// kN.
    Point { at: Point, force: f64 },
    /// kN·cm/cm on a stretch of the boundary, sagging positive: the normal moment that a free or simple edge then has.
    Moment { along: Segment, moment: f64 },
    /// `share` of the normal moment that another solution on this plate has along a support.
    ClampingMoment { support: usize, of: &'a Solution, share: f64 },
}

/// Downward forces, summed about the mesh's origin.
#[derive(Clone, Copy, Default)]
pub(super) struct Resultant {
    pub force: f64,
    /// The forces times their places, plus the couples.
    pub moment: Point,
    /// The sums without signs of the forces and of the couples, against which rounding is judged.
    pub gross_force: f64,
    pub gross_couple: f64,
}

impl Resultant {
    pub fn add_force(&mut self, at: Point, force: f64) {
        self.force += force;
        self.moment = self.moment + at * force;
        self.gross_force += force.abs();
    }

    /// A couple that pushes down on the side to which it points.
    pub fn add_couple(&mut self, couple: Point) {
        self.moment = self.moment + couple;
        self.gross_couple += couple.length();
    }
}

/// One load case, element by element.
pub(super) struct Loading<'a> {
    plate: &'a Plate,
    pub work: Vec<Row>,
    /// Summed from the loads themselves and not from `work`, so that equilibrium tests the elements too.
    pub resultant: Resultant,
}

impl<'a> Loading<'a> {
    pub fn new(plate: &'a Plate, loads: &[Load]) -> Result<Self, Failure> {
        let mut loading =
            Self { plate, work: vec![[0.0; UNKNOWNS]; plate.elements.len()], resultant: Default::default() };
        for &load in loads {
            loading.add(load).map_err(|failure| failure.shifted(plate.mesh.origin))?;
        }
        Ok(loading)
    }

    fn add(&mut self, load: Load) -> Result<(), Failure> {
        let (plate, inward) = (self.plate, -self.plate.mesh.origin);
        match load {
            Load::Pressure(pressure) => self.add_pressure(pressure),
            Load::Line { along, intensity } => self.add_line(along.shifted(inward), intensity)?,
            Load::Point { at, force } => self.add_force(at + inward, force)?,
            Load::Moment { along, moment } => self.add_moment(along.shifted(inward), moment)?,
            Load::ClampingMoment { support, of, share } => {
                for (_, rim) in plate.mesh.rim_on(support) {
                    self.add_edge_moment(rim.edge, 0.0, 1.0, |at| share * plate.edge_moment(of, rim.edge, at));
                }
            }
        }
        Ok(())
    }

    fn add_pressure(&mut self, pressure: f64) {
        for (work, element) in self.work.iter_mut().zip(&self.plate.elements) {
            add_scaled(work, &REFERENCE.mean_shapes, pressure * element.area);
        }
        let mut whole = Resultant::default();
        for side in self.plate.mesh.rim.iter().map(|rim| self.plate.mesh.segment(rim.edge)) {
            whole.add_force((side.start + side.end) / 3.0, side.start.cross(side.end) / 2.0);
        }
        self.resultant.add_force(whole.moment / whole.force, pressure * whole.force);
    }

    fn add_force(&mut self, at: Point, force: f64) -> Result<(), Failure> {
        let &(triangle, unit) = self.plate.triangles_at(at).first().ok_or(Failure::OffPlate(at))?;
        add_scaled(&mut self.work[triangle], &REFERENCE.shapes_at(unit), force);
        // A force just off the plate acts at the nearest point on it.
        let [a, b, c] = self.plate.mesh.corners(triangle);
        self.resultant.add_force(a + (b - a) * unit.x + (c - a) * unit.y, force);
        Ok(())
    }

    /// Cuts the line where it crosses edges, so that each piece is integrated exactly.
    fn add_line(&mut self, line: Segment, intensity: f64) -> Result<(), Failure> {
        const SAME_CUT: f64 = 1e-6;
        let mut cuts = vec![0.0, line.length()];
        for &triangle in self.plate.triangles.near(line.bounds().grown(TOLERANCE)) {
            for side in ring_sides(&self.plate.mesh.corners(triangle)) {
                let touch = Some(side.start).filter(|&corner| line.distance(corner) <= TOLERANCE);
                let meetings = line.crossing(side, 0.0).into_iter().chain(touch);
                cuts.extend(meetings.map(|at| line.along(at).clamp(0.0, line.length())));
            }
        }
        cuts.sort_by(f64::total_cmp);
        cuts.dedup_by(|next, kept| *next - *kept < SAME_CUT);
        for pair in cuts.windows(2) {
            let length = pair[1] - pair[0];
            for (share, weight) in *GAUSS {
                self.add_force(line.at(pair[0] + share * length), intensity * weight * length)?;
            }
        }
        Ok(())
    }

    fn add_moment(&mut self, line: Segment, moment: f64) -> Result<(), Failure> {
        let mut missing = line.length();
        for rim in &self.plate.mesh.rim {
            let edge = self.plate.mesh.segment(rim.edge);
            let [start, end] = [line.start, line.end].map(|at| (edge.along(at) / edge.length()).clamp(0.0, 1.0));
            let (from, to) = (start.min(end), start.max(end));
            if from < to && [from, to].iter().all(|&at| line.distance(edge.start.lerp(edge.end, at)) <= TOLERANCE) {
                self.add_edge_moment(rim.edge, from, to, |_| moment);
                missing -= (to - from) * edge.length();
            }
        }
        if missing <= 2.0 * TOLERANCE { Ok(()) } else { Err(Failure::OffPlate(line.middle())) }
    }

    /// A normal moment between two shares of the way along a boundary edge.
    fn add_edge_moment(&mut self, edge: usize, from: f64, to: f64, moment: impl Fn(f64) -> f64) {
        let (line, edge) = (self.plate.mesh.segment(edge), &self.plate.mesh.edges[edge]);
        let slopes = &mut self.work[edge.triangle][first_of_side(edge.side) + DEGREE..][..SLOPES];
        for (share, weight) in *GAUSS {
            let at = from + share * (to - from);
            let couple = moment(at) * weight * (to - from) * line.length();
            // A sagging moment pushes the plate down on the inner side.
            self.resultant.add_couple(line.direction().left() * couple);
            for (order, work) in slopes.iter_mut().enumerate() {
                *work -= couple * legendre(order, 2.0 * at - 1.0);
            }
        }
    }
}
