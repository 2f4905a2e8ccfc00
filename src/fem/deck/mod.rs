//! Plates and bars as one structure.
//!
//! Each plate is condensed on to the [`Skeleton`] that its edges follow, so the system that is solved has the
//! skeleton's unknowns alone, and the plates can be worked side by side before and after.

mod inlay;
mod seam;
mod skeleton;

use std::array::from_fn;
use std::sync::{Arc, OnceLock};

pub use self::inlay::Inlay;
pub use self::seam::{Held, Push, Seam};
pub use self::skeleton::{Block, Body, Brace, Skeleton, Spar};
use super::Failure;
use super::grillage::outer;
use super::sparse::{Matrix, Pattern};

/// Springs on every body, in kN/cm and kN·cm. They carry nothing, but let a mechanism be solved and so show its place.
const FAINT: Block = [1e-5, 1e-2, 1e-2];
/// In cm and radians: only a mechanism moves this far.
const LOOSE: Block = [1e4, 10.0, 10.0];

/// A plate's stiffness on the unknowns of some blocks, one block after another.
struct Condensed {
    blocks: Vec<usize>,
    stiffness: Vec<Vec<f64>>,
}

#[derive(Clone, Copy)]
pub struct Deck<'a> {
    pub skeleton: &'a Skeleton,
    pub plates: &'a [Seam],
    pub sparsity: &'a Sparsity,
}

/// Found by the first solve. It serves every skeleton that differs from that one in its stiffnesses alone.
#[derive(Default)]
pub struct Sparsity(OnceLock<Option<Arc<Pattern>>>);

/// For each block, in one load case.
pub struct Response {
    pub movement: Vec<Block>,
    pub reactions: Vec<Block>,
}

/// How many times more flexible than it was made each spar is in bending, each plate, and what ties them to the ground.
pub struct Softening {
    pub spars: Vec<f64>,
    pub plates: Vec<f64>,
    pub ground: f64,
}

impl Deck<'_> {
    pub fn as_made(&self) -> Softening {
        Softening { spars: vec![1.0; self.skeleton.spars.len()], plates: vec![1.0; self.plates.len()], ground: 1.0 }
    }

    /// One factorisation serves all the `cases`, each of which has a load for every block.
    pub fn solve(&self, softening: &Softening, cases: &[Vec<Block>]) -> Result<Vec<Response>, Failure> {
        /// Where rounding hides the faint springs.
        const FIRMER: f64 = 1e3;
        let bodies = &self.skeleton.bodies;
        let anywhere = bodies.first().map(|body| body.at).unwrap_or_default();
        let mut matrix = self.assemble(softening).ok_or(Failure::TooLarge(anywhere))?;
        let mut held = vec![false; matrix.size()];
        bodies.iter().enumerate().for_each(|(block, body)| held[matrix.unknowns(block)].copy_from_slice(&body.held));
        for strength in [1.0, FIRMER] {
            let faint: [Block; 3] = from_fn(|row| from_fn(|column| f64::from(row == column) * strength * FAINT[row]));
            (0..bodies.len()).for_each(|block| matrix.add(&[block], &faint));
            let Some(factors) = matrix.factor(held.clone()) else { continue };
            let by_blocks = |all: &[f64]| -> Vec<Block> {
                let block = |block: usize| from_fn(|part| matrix.unknowns(block).nth(part).map_or(0.0, |own| all[own]));
                (0..self.skeleton.blocks()).map(block).collect()
            };
            let respond = |loads: &Vec<Block>| {
                let mut forces = vec![0.0; matrix.size()];
                for (block, load) in loads.iter().enumerate() {
                    forces[matrix.unknowns(block)].iter_mut().zip(load).for_each(|(force, load)| *force = *load);
                }
                let (movement, reactions) = factors.solve(&forces);
                let response = Response { movement: by_blocks(&movement), reactions: by_blocks(&reactions) };
                self.check_stability(&response.movement, strength).map(|()| response)
            };
            return cases.iter().map(respond).collect();
        }
        Err(Failure::Mechanism(anywhere))
    }

    fn check_stability(&self, movement: &[Block], strength: f64) -> Result<(), Failure> {
        let looseness = |moved: &Block| (0..3).map(|part| (moved[part] / LOOSE[part]).abs()).sum::<f64>();
        let bodies = self.skeleton.bodies.iter().zip(movement.iter().map(looseness));
        match bodies.max_by(|one, other| one.1.total_cmp(&other.1)) {
            Some((body, loose)) if loose.is_nan() || loose * strength.sqrt() > 1.0 => Err(Failure::Mechanism(body.at)),
            _ => Ok(()),
        }
    }

    /// `None` when memory runs out.
    fn assemble(&self, softening: &Softening) -> Option<Matrix> {
        let skeleton = self.skeleton;
        let spars: Vec<Condensed> = (0..skeleton.spars.len()).map(|spar| self.spar(spar, softening)).collect();
        let mut matrix = Matrix::zero(self.sparsity.0.get_or_init(|| self.pattern(&spars)).clone()?);
        spars.iter().for_each(|spar| matrix.add(&spar.blocks, &spar.stiffness));
        for (plate, softening) in self.plates.iter().zip(&softening.plates) {
            matrix.add_times(&plate.condensed.blocks, &plate.condensed.stiffness, softening.recip());
        }
        for &Brace { body, direction, stiffness } in &skeleton.braces {
            matrix.add(&[body], &outer(skeleton.bodies[body].slope(direction), stiffness / softening.ground));
        }
        Some(matrix)
    }

    fn pattern(&self, spars: &[Condensed]) -> Option<Arc<Pattern>> {
        let alone: Vec<[usize; 1]> = (0..self.skeleton.bodies.len()).map(|body| [body]).collect();
        let groups = spars.iter().chain(self.plates.iter().map(|seam| &seam.condensed)).map(|part| &part.blocks[..]);
        let groups: Vec<&[usize]> = groups.chain(alone.iter().map(|body| &body[..])).collect();
        let sizes: Vec<usize> = (0..self.skeleton.blocks()).map(|block| self.skeleton.size(block)).collect();
        Pattern::new(&sizes, &groups)
    }

    fn spar(&self, index: usize, softening: &Softening) -> Condensed {
        let (spar, terms) = (&self.skeleton.spars[index], self.skeleton.terms(index));
        let mut local = spar.stiffness(softening.spars[index]);
        for (end, spring) in spar.hinges.into_iter().enumerate() {
            local[3 * end + 1][3 * end + 1] += spring.unwrap_or(0.0) / softening.ground;
        }
        let mut blocks = vec![spar.bodies[0], spar.bodies[1], self.skeleton.bodies.len() + index];
        blocks.dedup();
        let first = |block: usize| 3 * blocks.iter().take_while(|&&other| other != block).count();
        let size = blocks.iter().map(|&block| self.skeleton.size(block)).sum();
        let columns = terms.map(|(block, factors)| (first(block)..size).zip(factors));
        let mut stiffness = vec![vec![0.0; size]; size];
        for (rows, entries) in columns.iter().zip(local) {
            for (columns, entry) in columns.iter().zip(entries).filter(|(_, entry)| *entry != 0.0) {
                for (row, left) in rows.clone() {
                    columns.clone().for_each(|(column, right)| stiffness[row][column] += left * entry * right);
                }
            }
        }
        Condensed { blocks, stiffness }
    }
}
