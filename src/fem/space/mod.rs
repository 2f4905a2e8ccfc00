//! A space frame of level beams and upright columns, to first order and with P-Δ.
//!
//! Floors are rigid in their plane, so a beam only bends under vertical forces and twists. Each member is a few
//! deformations and the stiffness between them, which makes its forces balance one another.

mod motion;
mod solve;

use std::array::from_fn;

pub use self::motion::{Motion, Node};
pub use self::solve::{Loading, Response, Solver};
use crate::geometry::Point;

#[derive(Default)]
pub struct SpaceFrame {
    /// How many unknowns each block has; they are numbered block after block.
    sizes: Vec<usize>,
    /// For each unknown.
    blocks: Vec<usize>,
    /// Of every member, one after another. A member's forces are numbered alike.
    deformations: Vec<Motion>,
    members: Vec<Member>,
    posts: Vec<Post>,
}

struct Member {
    first: usize,
    stiffness: Vec<Vec<f64>>,
}

/// What pushes sideways once it leans.
struct Post {
    /// The number of its axial force.
    force: usize,
    /// Of its head past its foot.
    drift: [Motion; 2],
    height: f64,
}

/// Its forces are the sagging moments at its start and its end, then its torque.
#[derive(Clone, Copy, Debug)]
pub struct BeamId(usize);

/// Its forces are its compression, then the moments that compress its +x and +y sides at its foot and at its head.
#[derive(Clone, Copy, Debug)]
pub struct ColumnId(usize);

/// In kN and cm.
#[derive(Clone, Copy, Debug)]
pub struct ColumnSection {
    /// EA.
    pub axial: f64,
    /// E times the integrals of x², xy and y² over the section.
    pub bending: [[f64; 2]; 2],
    /// GJ.
    pub twisting: f64,
}

/// Between the moments at a bar's two ends and its turns from the chord there, in EI/l.
const BENDING: [[f64; 2]; 2] = [[4.0, -2.0], [-2.0, 4.0]];

impl SpaceFrame {
    /// New unknowns that the same members will act on.
    pub fn unknowns<const N: usize>(&mut self) -> [Motion; N] {
        let first = self.blocks.len();
        self.blocks.extend([self.sizes.len(); N]);
        self.sizes.push(N);
        from_fn(|index| Motion(vec![(first + index, 1.0)]))
    }

    /// A point that moves in plan alone: its arms reach every point of a rigid floor.
    pub fn deck(&mut self) -> Node {
        let [x, y, twist] = self.unknowns();
        Node { sway: [x, y], twist, ..Node::default() }
    }

    /// A point that drops and tilts freely, and moves in plan as `deck` does.
    pub fn joint(&mut self, deck: Node) -> Node {
        let [down, x, y] = self.unknowns();
        Node { down, tilt: [x, y], ..deck }
    }

    fn member<const N: usize>(&mut self, deformations: [Motion; N], stiffness: [[f64; N]; N]) -> usize {
        let first = self.deformations.len();
        self.deformations.extend(deformations);
        self.members.push(Member { first, stiffness: stiffness.map(Vec::from).into() });
        first
    }

    pub fn spring(&mut self, stretch: Motion, stiffness: f64) {
        self.member([stretch], [[stiffness]]);
    }

    /// `run` goes from its start to its end; `rigidity` is EI and GJ.
    pub fn beam(&mut self, [start, end]: [&Node; 2], run: Point, [bending, twisting]: [f64; 2]) -> BeamId {
        let (length, direction) = (run.length(), run.unit());
        let chord = &(end.down.clone() - &start.down) * (1.0 / length);
        let [from, to] = [start, end].map(|node| Motion::along(&node.tilt, direction));
        let [rolled, rolls] = [start, end].map(|node| Motion::along(&node.tilt, direction.left()));
        let stiffness = from_fn(|row| {
            from_fn(|column| match (row, column) {
                (2, 2) => twisting / length,
                (2, _) | (_, 2) => 0.0,
                _ => BENDING[row][column] * bending / length,
            })
        });
        BeamId(self.member([from - &chord, chord - &to, rolls - &rolled], stiffness))
    }

    pub fn column(&mut self, [foot, head]: [&Node; 2], height: f64, section: ColumnSection) -> ColumnId {
        let drift: [Motion; 2] = from_fn(|axis| head.sway[axis].clone() - &foot.sway[axis]);
        let chord = |axis: usize| &drift[axis] * (1.0 / height);
        let deformations = from_fn(|index| match index {
            0 => head.down.clone() - &foot.down,
            1 | 2 => chord(index - 1) - &foot.tilt[index - 1],
            3 | 4 => head.tilt[index - 3].clone() - &chord(index - 3),
            _ => head.twist.clone() - &foot.twist,
        });
        let rigidity = |row: usize, column: usize| match (row, column) {
            (0, 0) => section.axial,
            (5, 5) => section.twisting,
            (1..=4, 1..=4) => {
                BENDING[(row - 1) / 2][(column - 1) / 2] * section.bending[(row - 1) % 2][(column - 1) % 2]
            }
            _ => 0.0,
        };
        let force = self.member::<6>(deformations, from_fn(|row| from_fn(|column| rigidity(row, column) / height)));
        self.posts.push(Post { force, drift, height });
        ColumnId(force)
    }

    /// A prop that is hinged at both ends and braces nothing. It carries the compression that a loading gives it.
    pub fn prop(&mut self, ends: [&Node; 2], height: f64) -> ColumnId {
        let ends = ends.map(|end| Node { sway: end.sway.clone(), ..Node::default() });
        self.column(ends.each_ref(), height, ColumnSection { axial: 0.0, bending: [[0.0; 2]; 2], twisting: 0.0 })
    }
}
