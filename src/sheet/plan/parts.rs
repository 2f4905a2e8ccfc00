//! A plan that is too large for a sheet, cut into parts. Every run is drawn whole, in one part alone.

use std::collections::BTreeMap;

use super::Drawn;
use super::formwork::Formwork;
use crate::geometry::{Bounds, Point, Region, point};
use crate::outcome::DesignedFloor;
use crate::sheet::draft::{LEVEL, Projection, hatching};
use crate::sheet::font::bold;
use crate::sheet::labels::{Canvas, Plot};
use crate::sheet::layer;
use crate::sheet::page::Figure;

/// How much of its surroundings a part shows, in mm.
const OVERLAP: f64 = 8.0;

pub struct Part<'a> {
    /// Its share of the plan; the shares do not overlap.
    pub share: Bounds,
    /// What is drawn: its slabs and bars, and a little of their surroundings.
    pub window: Bounds,
    pub slabs: Vec<usize>,
    pub runs: Vec<Drawn<'a>>,
}

/// The whole plan as one part.
pub fn whole<'a>(designed: &'a DesignedFloor, formwork: &Formwork) -> Part<'a> {
    let runs: Vec<Drawn> = super::runs(designed).collect();
    let window = runs.iter().map(|drawn| drawn.bounds(formwork.projection)).fold(formwork.bounds, Bounds::joined);
    Part { share: formwork.bounds, window: window.grown(0.1), slabs: (0..formwork.slabs.len()).collect(), runs }
}

/// The fewest parts whose windows fit in `room`, in reading order; `None` if a slab with its bars is too large for it.
pub fn parts<'a>(designed: &'a DesignedFloor, formwork: &Formwork, room: Point) -> Option<Vec<Part<'a>>> {
    /// Parts smaller than this share of the room would be mostly overlap.
    const LEAST_SHARE: f64 = 0.25;
    let size = formwork.bounds.size();
    let mut grid = [size.x / room.x, size.y / room.y].map(|count| (count.ceil() as usize).max(1));
    loop {
        let parts = if grid == [1, 1] { vec![whole(designed, formwork)] } else { cut(designed, formwork, grid) };
        let largest = Bounds::of(parts.iter().map(|part| part.window.size())).max;
        let over = [largest.x > room.x, largest.y > room.y];
        if over == [false; 2] {
            return Some(parts);
        }
        let too_fine = |side: f64, count: usize, room: f64| side / (count as f64) < LEAST_SHARE * room;
        if over[0] && too_fine(size.x, grid[0], room.x) || over[1] && too_fine(size.y, grid[1], room.y) {
            return None;
        }
        grid = [0, 1].map(|axis| grid[axis] + usize::from(over[axis]));
    }
}

fn cut<'a>(designed: &'a DesignedFloor, formwork: &Formwork, [columns, rows]: [usize; 2]) -> Vec<Part<'a>> {
    let bounds = formwork.bounds;
    let cell = point(bounds.size().x / columns as f64, bounds.size().y / rows as f64);
    let part_at = |at: Point| {
        let (column, row) = ((at.x - bounds.min.x) / cell.x, (bounds.max.y - at.y) / cell.y);
        (row as usize).min(rows - 1) * columns + (column as usize).min(columns - 1)
    };
    let empty = |index: usize| {
        let corner =
            point(bounds.min.x + cell.x * (index % columns) as f64, bounds.max.y - cell.y * (index / columns) as f64);
        let share = Bounds::of([corner, corner + point(cell.x, -cell.y)]);
        Part { share, window: share, slabs: Vec::new(), runs: Vec::new() }
    };
    let mut parts: Vec<Part> = (0..columns * rows).map(empty).collect();
    // A slab keeps its bars together unless it is itself larger than a part.
    let mut homes = BTreeMap::new();
    for (index, (slab, region)) in designed.floor.slabs.iter().zip(&formwork.slabs).enumerate() {
        let (own, home) = (region.bounds(), part_at(region.bounds().centre()));
        parts[home].slabs.push(index);
        if own.size().x <= cell.x && own.size().y <= cell.y {
            parts[home].window = parts[home].window.joined(own);
            homes.insert(slab.name.as_str(), home);
        }
    }
    for drawn in super::runs(designed) {
        let own = drawn.bounds(formwork.projection);
        let part = &mut parts[homes.get(drawn.run.element.as_str()).copied().unwrap_or_else(|| part_at(own.centre()))];
        part.window = part.window.joined(own);
        part.runs.push(drawn);
    }
    let holds_a_column =
        |part: &Part| formwork.columns.iter().any(|column| part.share.contains(column.bounds().centre()));
    parts.retain(|part| !part.slabs.is_empty() || !part.runs.is_empty() || holds_a_column(part));
    parts.iter_mut().for_each(|part| part.window = part.window.grown(OVERLAP));
    parts
}

/// The floor in small, with its parts numbered and those in `shown` hatched.
pub fn key_plan(formwork: &Formwork, parts: &[Part], shown: &[usize]) -> Figure {
    const SIZE: Point = point(120.0, 48.0);
    /// More outlines than this would only make the key plan grey.
    const MOST_SLABS: usize = 200;
    let small = Projection::fitting(formwork.bounds, SIZE);
    let mut canvas = Canvas::new(Bounds::of([Point::default(), SIZE]).grown(10.0));
    if formwork.slabs.len() <= MOST_SLABS {
        formwork.slabs.iter().for_each(|slab| canvas.figure.ring(&layer::LEFT_OUT, small.region(slab).outline));
    }
    for (index, part) in parts.iter().enumerate() {
        let (share, here) = (Bounds::of(part.share.corners().map(|at| small.point(at))), shown.contains(&index));
        canvas.figure.ring(&layer::UNDERLAY, share.corners());
        if here {
            canvas.figure.ring(&layer::FRAME, share.corners());
            hatching(&Region::polygon(share.corners()), 1.2)
                .into_iter()
                .for_each(|line| canvas.figure.segment(&layer::OPENING, line));
        }
        let (number, lettering) = ((index + 1).to_string(), bold(if here { 2.8 } else { 1.8 }));
        let (plot, _) = canvas.board.around(Plot::sized(&number, lettering, LEVEL), share.centre(), 1.0);
        canvas.write(if here { &layer::TEXT } else { &layer::ASIDE }, plot, &number, lettering);
    }
    canvas.board.clear_behind_texts(&mut canvas.figure, &[&layer::OPENING, &layer::LEFT_OUT]);
    canvas.figure
}
