//! Which lines of a sheet hang together, seen on a coarse grid.

use std::collections::HashMap;

use super::{Sheet, sides};
use crate::geometry::{Bounds, Point, point};

/// Sets that can be merged.
pub struct Sets(Vec<usize>);

impl Sets {
    pub fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    pub fn root(&mut self, mut item: usize) -> usize {
        while self.0[item] != item {
            self.0[item] = self.0[self.0[item]];
            item = self.0[item];
        }
        item
    }

    pub fn merge(&mut self, kept: usize, other: usize) {
        let (kept, other) = (self.root(kept), self.root(other));
        self.0[other] = kept;
    }
}

type Cell = (i64, i64);

pub struct Islands {
    cell: f64,
    owners: HashMap<Cell, usize>,
    pub bounds: Vec<Bounds>,
}

/// In cells. A smaller island is a symbol; a longer line is a frame or a stray; a label looks this far for its island.
const SMALLEST: f64 = 5.0;
const LONGEST_LINE: f64 = 2000.0;
const SEARCH: i64 = 12;
/// Past this many cells the rest of the sheet is left off the grid.
const MOST_STEPS: usize = 8_000_000;

impl Islands {
    pub fn new(sheet: &Sheet, cell: f64) -> Self {
        let mut islands = Self { cell, owners: HashMap::new(), bounds: Vec::new() };
        let mut cells: Vec<Cell> = Vec::new();
        let lines = sheet.curves.iter().flat_map(|curve| sides(curve));
        let steps = lines.filter(|line| line.length() < LONGEST_LINE * cell).flat_map(|line| {
            let count = (line.length() / cell).ceil().max(1.0);
            (0..=count as usize).map(move |step| line.start.lerp(line.end, step as f64 / count))
        });
        let mut last = None;
        for at in steps.take(MOST_STEPS) {
            let cell = islands.cell_of(at);
            if last.replace(cell) != Some(cell) && *islands.owners.entry(cell).or_insert(cells.len()) == cells.len() {
                cells.push(cell);
            }
        }
        let mut sets = Sets::new(cells.len());
        for (index, &(x, y)) in cells.iter().enumerate() {
            let neighbours = [(x + 1, y - 1), (x + 1, y), (x + 1, y + 1), (x, y + 1)];
            neighbours.iter().filter_map(|cell| islands.owners.get(cell)).for_each(|&next| sets.merge(index, next));
        }
        islands.bounds = vec![Bounds::EMPTY; cells.len()];
        for (index, &(x, y)) in cells.iter().enumerate() {
            let (root, corner) = (sets.root(index), point(x as f64, y as f64) * cell);
            islands.bounds[root] = islands.bounds[root].joined(Bounds::of([corner, corner + point(cell, cell)]));
            islands.owners.insert((x, y), root);
        }
        islands
    }

    fn cell_of(&self, at: Point) -> Cell {
        let index = |coordinate: f64| (coordinate / self.cell).floor().clamp(-1e15, 1e15) as i64;
        (index(at.x), index(at.y))
    }

    /// The nearest island that is more than a symbol.
    pub fn at(&self, place: Point) -> Option<usize> {
        let (x, y) = self.cell_of(place);
        let rings = (0..=SEARCH).flat_map(|ring| {
            (-ring..=ring).flat_map(move |step| [(step, ring), (step, -ring), (ring, step), (-ring, step)])
        });
        let mut near = rings.filter_map(|(right, up)| self.owners.get(&(x + right, y + up)).copied());
        near.find(|&island| self.bounds[island].size().length() > 1.5 * SMALLEST * self.cell)
    }
}
