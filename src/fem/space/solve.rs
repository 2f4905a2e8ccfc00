//! Loads on a space frame, and its answer to them.

use super::{BeamId, ColumnId, Member, Motion, Node, SpaceFrame};
use crate::fem::sparse::{Factors, Matrix};
use crate::geometry::{Point, point};

#[derive(Clone, Debug)]
pub struct Loading {
    /// On each unknown.
    forces: Vec<f64>,
    /// What each member carries before it deforms.
    locked: Vec<f64>,
}

impl Loading {
    pub fn press(&mut self, node: &Node, force: f64) {
        node.down.push(force, &mut self.forces);
    }

    /// The moment points in plan to the side that it presses down.
    pub fn bend(&mut self, node: &Node, moment: Point) {
        Motion::along(&node.tilt, moment).push(1.0, &mut self.forces);
    }

    pub fn push(&mut self, node: &Node, force: Point) {
        Motion::along(&node.sway, force).push(1.0, &mut self.forces);
    }

    pub fn turn(&mut self, node: &Node, torque: f64) {
        node.twist.push(torque, &mut self.forces);
    }

    /// End moments that the beam has while its ends are held.
    pub fn lock_beam(&mut self, BeamId(first): BeamId, moments: [f64; 2]) {
        self.locked[first] += moments[0];
        self.locked[first + 1] += moments[1];
    }

    /// A compression that the column carries without shortening.
    pub fn lock_column(&mut self, ColumnId(first): ColumnId, compression: f64) {
        self.locked[first] += compression;
    }

    pub fn plus(mut self, factor: f64, other: &Self) -> Self {
        let pairs = self.forces.iter_mut().zip(&other.forces).chain(self.locked.iter_mut().zip(&other.locked));
        pairs.for_each(|(sum, part)| *sum += factor * part);
        self
    }
}

#[derive(Clone, Debug)]
pub struct Response {
    unknowns: Vec<f64>,
    forces: Vec<f64>,
}

impl Response {
    pub fn sway(&self, node: &Node) -> Point {
        node.sway.each_ref().map(|motion| motion.value(&self.unknowns)).into()
    }

    /// Sagging, at its start and its end.
    pub fn beam_moments(&self, BeamId(first): BeamId) -> [f64; 2] {
        [self.forces[first], self.forces[first + 1]]
    }

    pub fn compression(&self, ColumnId(first): ColumnId) -> f64 {
        self.forces[first]
    }

    /// At its foot and its head, each pointing to the side that it compresses.
    pub fn column_moments(&self, ColumnId(first): ColumnId) -> [Point; 2] {
        [first + 1, first + 3].map(|first| point(self.forces[first], self.forces[first + 1]))
    }

    /// That of a loading's forces through these movements.
    pub fn work(&self, loading: &Loading) -> f64 {
        self.unknowns.iter().zip(&loading.forces).map(|(movement, force)| movement * force).sum()
    }
}

pub struct Solver<'a> {
    frame: &'a SpaceFrame,
    /// For each unknown, its number in the matrix.
    places: Vec<usize>,
    factors: Factors<'a>,
}

impl SpaceFrame {
    pub fn unloaded(&self) -> Loading {
        Loading { forces: vec![0.0; self.blocks.len()], locked: vec![0.0; self.deformations.len()] }
    }

    /// Factors the stiffness once for all that `work` solves. `None` for a mechanism.
    pub fn with_solver<T>(&self, work: impl FnOnce(&Solver) -> T) -> Option<T> {
        let groups: Vec<Vec<usize>> = self.members.iter().map(|member| self.group(member)).collect();
        let mut matrix = Matrix::new(&self.sizes, &groups)?;
        for (member, group) in self.members.iter().zip(&groups) {
            matrix.add(group, &self.stiffness(member, group));
        }
        let places = (0..self.sizes.len()).flat_map(|block| matrix.unknowns(block)).collect();
        let factors = matrix.factor(vec![false; matrix.size()])?;
        Some(work(&Solver { frame: self, places, factors }))
    }

    fn deformations_of(&self, member: &Member) -> &[Motion] {
        &self.deformations[member.first..][..member.stiffness.len()]
    }

    /// The blocks that a member acts on, in order.
    fn group(&self, member: &Member) -> Vec<usize> {
        let terms = self.deformations_of(member).iter().flat_map(|motion| &motion.0);
        let mut blocks: Vec<usize> = terms.map(|&(unknown, _)| self.blocks[unknown]).collect();
        blocks.sort_unstable();
        blocks.dedup();
        blocks
    }

    /// Between all the unknowns of its group.
    fn stiffness(&self, member: &Member, group: &[usize]) -> Vec<Vec<f64>> {
        let of_block = |&block: &usize| {
            let first = self.blocks.partition_point(|&other| other < block);
            first..first + self.sizes[block]
        };
        let unknowns: Vec<usize> = group.iter().flat_map(of_block).collect();
        let local = |&(unknown, factor): &(usize, f64)| (unknowns.partition_point(|&other| other < unknown), factor);
        let rows: Vec<Vec<(usize, f64)>> =
            self.deformations_of(member).iter().map(|motion| motion.0.iter().map(local).collect()).collect();
        let mut matrix = vec![vec![0.0; unknowns.len()]; unknowns.len()];
        for (one, between) in rows.iter().zip(&member.stiffness) {
            for (other, stiffness) in rows.iter().zip(between).filter(|(_, stiffness)| **stiffness != 0.0) {
                for &(row, factor) in one {
                    other.iter().for_each(|&(column, by)| matrix[row][column] += factor * stiffness * by);
                }
            }
        }
        matrix
    }

    /// The sideways forces of columns that carry the compression of `loaded` and lean as in `swayed`.
    pub fn leaning(&self, loaded: &Response, swayed: &Response) -> Loading {
        let mut loading = self.unloaded();
        for post in &self.posts {
            for drift in &post.drift {
                let lean = drift.value(&swayed.unknowns) / post.height;
                drift.push(loaded.forces[post.force] * lean, &mut loading.forces);
            }
        }
        loading
    }

    /// The moment of those forces about the base, pointing the way that it overturns.
    pub fn leaning_moment(&self, loaded: &Response, swayed: &Response) -> Point {
        self.posts.iter().fold(Point::default(), |sum, post| {
            sum + Point::from(post.drift.each_ref().map(|drift| drift.value(&swayed.unknowns)))
                * loaded.forces[post.force]
        })
    }
}

impl Solver<'_> {
    pub fn first_order(&self, loading: &Loading) -> Response {
        let frame = self.frame;
        let mut loads = loading.forces.clone();
        for (deformation, locked) in frame.deformations.iter().zip(&loading.locked) {
            deformation.push(-locked, &mut loads);
        }
        let mut ordered = vec![0.0; loads.len()];
        self.places.iter().zip(loads).for_each(|(&place, load)| ordered[place] = load);
        let (solved, _) = self.factors.solve(&ordered);
        let unknowns: Vec<f64> = self.places.iter().map(|&place| solved[place]).collect();
        let deformed: Vec<f64> = frame.deformations.iter().map(|motion| motion.value(&unknowns)).collect();
        let mut forces = loading.locked.clone();
        for member in &frame.members {
            for (force, row) in forces[member.first..].iter_mut().zip(&member.stiffness) {
                *force += row.iter().zip(&deformed[member.first..]).map(|(stiffness, by)| stiffness * by).sum::<f64>();
            }
        }
        Response { unknowns, forces }
    }

    /// In equilibrium with the columns leaning as they end up. `None` where the sway does not settle.
    pub fn p_delta(&self, loading: &Loading) -> Option<Response> {
        /// Enough for a sway ten times that of first order.
        const MOST_PASSES: usize = 120;
        /// Of the first pass's change.
        const SETTLED: f64 = 1e-5;
        const RUNAWAY: f64 = 1e3;
        /// In cm: less than this is rounding.
        const STILL: f64 = 1e-9;
        let (mut response, mut first_change) = (self.first_order(loading), None);
        for _ in 0..MOST_PASSES {
            let next = self.first_order(&self.frame.leaning(&response, &response).plus(1.0, loading));
            let changes = next.unknowns.iter().zip(&response.unknowns).map(|(now, before)| (now - before).abs());
            let change: f64 = changes.sum();
            let first = *first_change.get_or_insert(change);
            if change <= SETTLED * first + STILL {
                return Some(next);
            }
            response = (change < RUNAWAY * first).then_some(next)?;
        }
        None
    }
}
