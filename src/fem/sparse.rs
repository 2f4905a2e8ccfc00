//! A symmetric sparse matrix whose unknowns come in blocks, and its Cholesky factors.

use std::ops::Range;
use std::sync::Arc;

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::sparse::linalg::cholesky::{
    CholeskySymbolicParams, LltRef, SymbolicCholesky, SymmetricOrdering, factorize_symbolic_cholesky,
};
use faer::sparse::linalg::{SupernodalThreshold, amd};
use faer::sparse::{SparseColMatRef, SymbolicSparseColMatRef};
use faer::{Conj, MatMut, Par, Side};

use super::polynomial::add_scaled;

/// Where a matrix has entries: the lower triangle by columns, with the unknowns numbered so that the factors stay sparse.
pub struct Pattern {
    blocks: Vec<Range<usize>>,
    starts: Vec<u32>,
    rows: Vec<u32>,
    symbolic: SymbolicCholesky<u32>,
}

pub struct Matrix {
    pattern: Arc<Pattern>,
    values: Vec<f64>,
}

impl Pattern {
    /// For blocks of these `sizes`, in which the blocks of each group act on one another. `None` when it is too large.
    pub fn new<Group: AsRef<[usize]>>(sizes: &[usize], groups: &[Group]) -> Option<Arc<Self>> {
        let neighbours = neighbours(sizes.len(), groups);
        let order = elimination_order(&neighbours)?;
        let (mut blocks, mut count) = (vec![0..0; sizes.len()], 0);
        for &block in &order {
            blocks[block] = count..count + sizes[block];
            count += sizes[block];
        }
        let settings = CholeskySymbolicParams {
            supernodal_flop_ratio_threshold: SupernodalThreshold::FORCE_SUPERNODAL,
            ..Default::default()
        };
        // Without an ordering of its own, faer reads the pattern from the upper triangle whichever side it is told.
        let [(upper_starts, upper_rows), (starts, rows)] = triangles(&order, &neighbours, &blocks)?;
        let upper = columns(&upper_starts, &upper_rows);
        let symbolic = factorize_symbolic_cholesky(upper, Side::Upper, SymmetricOrdering::Identity, settings);
        Some(Arc::new(Self { blocks, symbolic: symbolic.ok()?, starts, rows }))
    }

    fn entries(&self, column: usize) -> Range<usize> {
        self.starts[column] as usize..self.starts[column + 1] as usize
    }
}

impl Matrix {
    /// A zero matrix with a [`Pattern`] of its own.
    pub fn new<Group: AsRef<[usize]>>(sizes: &[usize], groups: &[Group]) -> Option<Self> {
        Pattern::new(sizes, groups).map(Self::zero)
    }

    pub fn zero(pattern: Arc<Pattern>) -> Self {
        Self { values: vec![0.0; pattern.rows.len()], pattern }
    }

    pub fn size(&self) -> usize {
        self.pattern.starts.len() - 1
    }

    pub fn unknowns(&self, block: usize) -> Range<usize> {
        self.pattern.blocks[block].clone()
    }

    /// Adds a symmetric matrix whose unknowns are those of the blocks of `group`, one block after another.
    pub fn add<Row: AsRef<[f64]>>(&mut self, group: &[usize], added: &[Row]) {
        self.add_times(group, added, 1.0);
    }

    pub fn add_times<Row: AsRef<[f64]>>(&mut self, group: &[usize], added: &[Row], factor: f64) {
        let mut first_column = 0;
        for &block in group {
            let columns = self.unknowns(block);
            if columns.is_empty() {
                continue;
            }
            let (mut first_row, present) = (0, &self.pattern.rows[self.pattern.entries(columns.start)]);
            for &other in group {
                let rows = self.unknowns(other);
                if rows.start >= columns.start {
                    let depth = present.partition_point(|&row| (row as usize) < rows.start);
                    for column in 0..columns.len() {
                        let above = column.saturating_sub(depth);
                        let entry = self.pattern.starts[columns.start + column] as usize + depth + above - column;
                        let source = &added[first_column + column].as_ref()[first_row + above..first_row + rows.len()];
                        add_scaled(&mut self.values[entry..], source, factor);
                    }
                }
                first_row += rows.len();
            }
            first_column += columns.len();
        }
    }

    /// Factors the matrix with the `held` unknowns kept at zero. `None` when it is not positive definite.
    pub fn factor(&self, held: Vec<bool>) -> Option<Factors<'_>> {
        // Held rows become rows of the identity, so that one pattern serves every set of restraints.
        let (mut values, mut couplings, mut among_held) = (self.values.clone(), Vec::new(), Vec::new());
        let Pattern { starts, rows, symbolic, .. } = &*self.pattern;
        for column in 0..self.size() {
            for entry in self.pattern.entries(column).filter(|&entry| held[column] || held[rows[entry] as usize]) {
                let row = rows[entry] as usize;
                if held[row] != held[column] {
                    let (held, free) = if held[row] { (row, column) } else { (column, row) };
                    couplings.push((held, free, values[entry]));
                } else {
                    among_held.push((row, column, values[entry] / if row == column { 2.0 } else { 1.0 }));
                }
                values[entry] = f64::from(row == column);
            }
        }
        let mut lower = vec![0.0; symbolic.len_val()];
        let mut scratch = MemBuffer::new(symbolic.factorize_numeric_llt_scratch::<f64>(Par::Seq, Default::default()));
        let matrix = SparseColMatRef::new(columns(starts, rows), &values);
        let stack = MemStack::new(&mut scratch);
        symbolic
            .factorize_numeric_llt(
                &mut lower,
                matrix,
                Side::Lower,
                Default::default(),
                Par::Seq,
                stack,
                Default::default(),
            )
            .ok()?;
        Some(Factors { symbolic, lower, held, couplings, among_held })
    }
}

pub struct Factors<'a> {
    symbolic: &'a SymbolicCholesky<u32>,
    lower: Vec<f64>,
    held: Vec<bool>,
    /// The entries that join a held unknown to a free one, in that order.
    couplings: Vec<(usize, usize, f64)>,
    /// Those between held ones; with their transpose they make up that part of the matrix.
    among_held: Vec<(usize, usize, f64)>,
}

impl Factors<'_> {
    /// The unknowns under these loads, and the reactions against the loads at the held ones.
    pub fn solve(&self, loads: &[f64]) -> (Vec<f64>, Vec<f64>) {
        self.solve_moved(loads, &[])
    }

    pub fn is_held(&self, unknown: usize) -> bool {
        self.held[unknown]
    }

    /// The same, with the held unknowns `moved` by these amounts, if any.
    pub fn solve_moved(&self, loads: &[f64], moved: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let only = |wanted: bool| -> Vec<f64> {
            loads.iter().zip(&self.held).map(|(&load, &held)| if held == wanted { load } else { 0.0 }).collect()
        };
        let (mut movement, mut reactions) = (only(false), only(true));
        if !moved.is_empty() {
            add_scaled(&mut movement, moved, 1.0);
            self.pull_free(&mut movement);
            self.pull_held(moved, &mut reactions);
        }
        self.substitute(&mut movement);
        self.react(&movement, &mut reactions);
        (movement, reactions)
    }

    /// The reactions on some `held` unknowns for each of these movements of them, which name them by their places in
    /// that list. The free ones are left to follow.
    pub fn react_to(&self, held: &[usize], movements: &[Vec<(usize, f64)>]) -> Vec<Vec<f64>> {
        /// Keeps the work within the cache, and a large plate within memory.
        const TOGETHER: usize = 48;
        let (size, mut rows) = (self.held.len(), Vec::with_capacity(movements.len()));
        for batch in movements.chunks(TOGETHER) {
            let mut columns = vec![0.0; size * batch.len()];
            for (column, movement) in columns.chunks_mut(size).zip(batch) {
                movement.iter().for_each(|&(slot, amount)| column[held[slot]] = amount);
                self.pull_free(column);
            }
            self.substitute(&mut columns);
            for column in columns.chunks(size) {
                let mut reactions = vec![0.0; size];
                self.pull_held(column, &mut reactions);
                self.react(column, &mut reactions);
                rows.push(held.iter().map(|&unknown| reactions[unknown]).collect());
            }
        }
        rows
    }

    /// Adds what the movements of the held unknowns put on the free ones, whose loads share the list.
    fn pull_free(&self, both: &mut [f64]) {
        self.couplings.iter().for_each(|&(held, free, stiffness)| both[free] -= stiffness * both[held]);
    }

    fn pull_held(&self, moved: &[f64], reactions: &mut [f64]) {
        for &(row, column, stiffness) in &self.among_held {
            reactions[row] -= stiffness * moved[column];
            reactions[column] -= stiffness * moved[row];
        }
    }

    fn react(&self, movement: &[f64], reactions: &mut [f64]) {
        self.couplings.iter().for_each(|&(held, free, stiffness)| reactions[held] -= stiffness * movement[free]);
    }

    /// Turns lists of loads, one after another, into movements.
    fn substitute(&self, columns: &mut [f64]) {
        let (size, count) = (self.held.len(), columns.len() / self.held.len().max(1));
        let mut scratch = MemBuffer::new(self.symbolic.solve_in_place_scratch::<f64>(count, Par::Seq));
        LltRef::new(self.symbolic, &self.lower).solve_in_place_with_conj(
            Conj::No,
            MatMut::from_column_major_slice_mut(columns, size, count),
            Par::Seq,
            MemStack::new(&mut scratch),
        );
    }
}

fn columns<'a, I: faer::Index>(starts: &'a [I], rows: &'a [I]) -> SymbolicSparseColMatRef<'a, I> {
    SymbolicSparseColMatRef::new_checked(starts.len() - 1, starts.len() - 1, starts, None, rows)
}

/// Where each column starts and the rows it has, for the upper triangle and for the lower one.
fn triangles(order: &[usize], neighbours: &[Vec<usize>], blocks: &[Range<usize>]) -> Option<[(Vec<u32>, Vec<u32>); 2]> {
    let height = |block: usize| neighbours[block].iter().map(|&other| blocks[other].len()).sum::<usize>();
    let entries = order.iter().map(|&block| blocks[block].len() * (height(block) + 1)).sum::<usize>() / 2;
    i32::try_from(entries).ok()?;
    let mut triangles = [(); 2].map(|()| (vec![0], Vec::with_capacity(entries)));
    for &block in order {
        let mut ranges: Vec<_> = neighbours[block].iter().map(|&other| blocks[other].clone()).collect();
        ranges.sort_unstable_by_key(|range| range.start);
        let whole: Vec<u32> = ranges.into_iter().flatten().map(|row| row as u32).collect();
        for column in blocks[block].clone() {
            let diagonal = whole.partition_point(|&row| (row as usize) < column);
            for ((starts, rows), part) in triangles.iter_mut().zip([&whole[..=diagonal], &whole[diagonal..]]) {
                rows.extend_from_slice(part);
                starts.push(rows.len() as u32);
            }
        }
    }
    Some(triangles)
}

/// For each block, itself and the blocks that share a group with it, in order.
fn neighbours<Group: AsRef<[usize]>>(count: usize, groups: &[Group]) -> Vec<Vec<usize>> {
    let mut neighbours: Vec<Vec<usize>> = vec![Vec::new(); count];
    for group in groups {
        group.as_ref().iter().for_each(|&block| neighbours[block].extend_from_slice(group.as_ref()));
    }
    for list in &mut neighbours {
        list.sort_unstable();
        list.dedup();
    }
    neighbours
}

/// Ordering the blocks is many times quicker than ordering their unknowns.
fn elimination_order(neighbours: &[Vec<usize>]) -> Option<Vec<usize>> {
    let (count, rows) = (neighbours.len(), neighbours.concat());
    let mut starts = vec![0];
    neighbours.iter().for_each(|list| starts.push(starts[starts.len() - 1] + list.len()));
    let (mut order, mut inverse) = (vec![0; count], vec![0; count]);
    let mut scratch = MemBuffer::new(amd::order_scratch::<usize>(count, rows.len()));
    amd::order(&mut order, &mut inverse, columns(&starts, &rows), Default::default(), MemStack::new(&mut scratch))
        .ok()?;
    Some(order)
}
