//! A sheet of paper: its margins (NBR 10068), and the room that is left on it.

use super::layer;
use super::page::Figure;
use crate::geometry::{Bounds, Point, point};
use crate::project::Paper;

/// For binding.
const LEFT_MARGIN: f64 = 25.0;
/// Of the column that holds the tables, the notes and the title block: what shows when the sheet is folded to A4.
pub const COLUMN_WIDTH: f64 = 178.0;
/// Round the views, and between them.
const BORDER: f64 = 7.0;
const GUTTER: f64 = 14.0;
/// Between the parts of one view.
pub const GAP: f64 = 5.0;

impl Paper {
    /// Lying on its long side.
    pub fn size(self) -> Point {
        match self {
            Self::A0 => point(1189.0, 841.0),
            Self::A1 => point(841.0, 594.0),
            Self::A2 => point(594.0, 420.0),
            Self::A3 => point(420.0, 297.0),
        }
    }

    /// Inside the margins.
    pub fn frame(self) -> Bounds {
        let margin = if matches!(self, Self::A0 | Self::A1) { 10.0 } else { 7.0 };
        Bounds { min: point(LEFT_MARGIN, margin), max: self.size() - point(margin, margin) }
    }

    /// Where views go.
    pub fn field(self) -> Bounds {
        Bounds { max: self.frame().max - point(COLUMN_WIDTH, 0.0), ..self.frame() }.grown(-BORDER)
    }

    /// The paper's edge, the frame, the centring marks and the rule beside the column.
    pub fn border(self) -> Figure {
        let (mut figure, frame, edge) = (Figure::default(), self.frame(), Bounds::of([Point::default(), self.size()]));
        figure.ring(&layer::RULE, edge.corners());
        figure.ring(&layer::FRAME, frame.corners());
        let middle = edge.centre();
        for (outer, inner) in [(edge.min, frame.min), (edge.max, frame.max)] {
            figure.line(&layer::TITLE_BLOCK, [point(middle.x, outer.y), point(middle.x, inner.y)]);
            figure.line(&layer::TITLE_BLOCK, [point(outer.x, middle.y), point(inner.x, middle.y)]);
        }
        let x = frame.max.x - COLUMN_WIDTH;
        figure.line(&layer::TITLE_BLOCK, [point(x, frame.min.y), point(x, frame.max.y)]);
        figure
    }
}

/// What is still empty in a field, as its largest rectangles, which may overlap.
#[derive(Clone)]
pub struct Room(Vec<Bounds>);

impl Room {
    pub fn new(field: Bounds) -> Self {
        Self(vec![field])
    }

    /// Takes the highest place that holds `size`, and of those the leftmost.
    pub fn take(&mut self, size: Point) -> Option<Bounds> {
        let holds = |free: &&Bounds| free.size().x >= size.x - 1e-6 && free.size().y >= size.y - 1e-6;
        let earlier =
            |one: &&Bounds, other: &&Bounds| other.max.y.total_cmp(&one.max.y).then(one.min.x.total_cmp(&other.min.x));
        let free = self.0.iter().filter(holds).min_by(earlier)?;
        let taken = Bounds { min: point(free.min.x, free.max.y - size.y), max: point(free.min.x + size.x, free.max.y) };
        let kept_off = taken.grown(GUTTER);
        let rest: Vec<Bounds> = self.0.iter().flat_map(|&free| outside(free, kept_off)).collect();
        let within = |one: &Bounds, other: &Bounds| one != other && other.contains(one.min) && other.contains(one.max);
        self.0 = rest.iter().filter(|one| !rest.iter().any(|other| within(one, other))).copied().collect();
        Some(taken)
    }
}

/// The largest rectangles of `free` that keep off `taken`.
fn outside(free: Bounds, taken: Bounds) -> Vec<Bounds> {
    if !free.touches(taken.grown(-1e-6)) {
        return vec![free];
    }
    let sides = [
        Bounds { max: point(taken.min.x, free.max.y), ..free },
        Bounds { min: point(taken.max.x, free.min.y), ..free },
        Bounds { max: point(free.max.x, taken.min.y), ..free },
        Bounds { min: point(free.min.x, taken.max.y), ..free },
    ];
    sides.into_iter().filter(|side| side.size().x > GUTTER && side.size().y > GUTTER).collect()
}

/// Boxes set along x on shelves up to `length` long: where each starts, and how much of y the shelves take.
pub fn shelved(sizes: &[Point], length: f64) -> (Vec<Point>, f64) {
    let (mut places, mut next, mut depth) = (Vec::new(), Point::default(), 0.0_f64);
    for size in sizes {
        if next.x > 0.0 && next.x + size.x > length {
            next = point(0.0, depth + GAP);
        }
        places.push(next);
        depth = depth.max(next.y + size.y);
        next.x += size.x + GAP;
    }
    (places, depth)
}
