//! The contours round a column on which punching is checked (19.5.2).

use super::plate::Plate;
use crate::geometry::{Point, Region, Segment, convex_hull};
use crate::nbr;
use crate::units::*;

/// In cm and in radians: the pieces that a contour is measured in.
const STEP: f64 = 1.0;
const TURN: f64 = 0.04;

/// A column in its slab.
pub struct Head<'a> {
    plate: &'a Plate<'a>,
    pub hull: Region,
    pub centre: Point,
    /// The column's own, square to each other.
    pub axes: [Point; 2],
    /// The ways, along its axes, in which the slab ends too soon for a contour to close round it.
    pub open: Vec<Point>,
    depth: f64,
    openings: Vec<&'a Region>,
}

#[derive(Clone, Copy)]
pub struct Piece {
    pub at: Point,
    pub length: f64,
    /// The nearest point of the column.
    foot: Point,
}

pub struct Contour {
    /// u, reduced at a free edge.
    pub length: Length,
    /// e*: of its centroid from the column's.
    pub offset: Point,
    /// Wp, for a lever along each of the column's axes.
    pub moduli: [Area; 2],
}

impl<'a> Head<'a> {
    pub fn new(plate: &'a Plate<'a>, outline: &Region, depth: Length) -> Self {
        let (hull, depth) = (convex_hull(outline.outline.iter().copied()), depth.cm());
        // A round column has no axes of its own.
        let axis = if hull.outline.len() > 8 { plate.panel.directions[0] } else { hull.longest_side().direction() };
        let (centre, axes) = (hull.centroid(), [axis, axis.left()]);
        let polygon = plate.panel.polygon();
        // Running out to the edge is shorter than closing round the column.
        let ends = |way: &Point| {
            let closing = hull.extent(way.left()) / 2.0 + std::f64::consts::PI * depth;
            !polygon.contains(centre + *way * (hull.extent(*way) / 2.0 + closing))
        };
        let open = axes.into_iter().flat_map(|way| [way, -way]).filter(ends).collect();
        let gap = |opening: &Region| {
            opening
                .sides()
                .flat_map(|side| hull.outline.iter().map(move |&at| side.distance(at)))
                .fold(f64::INFINITY, f64::min)
        };
        let openings = plate.slab.openings.iter().filter(|opening| gap(opening) < nbr::OPENING_REACH * depth).collect();
        Self { plate, hull, centre, axes, open, depth, openings }
    }

    /// All round, this many cm from the column.
    pub fn ring(&self, distance: f64) -> Vec<Piece> {
        let sides: Vec<Segment> = self.hull.sides().collect();
        let mut pieces = Vec::new();
        for (side, next) in sides.iter().zip(sides.iter().cycle().skip(1)) {
            let (outwards, feet) = (-side.direction().left(), side.middles(STEP));
            let length = side.length() / feet.len() as f64;
            pieces.extend(feet.map(|foot| Piece { at: foot + outwards * distance, length, foot }));
            let turn = side.direction().cross(next.direction()).atan2(side.direction().dot(next.direction()));
            let count = (turn / TURN).ceil().max(1.0);
            pieces.extend((0..count as usize).map(|step| Piece {
                at: side.end + outwards.rotated(turn * (step as f64 + 0.5) / count) * distance,
                length: turn * distance / count,
                foot: side.end,
            }));
        }
        pieces
    }

    /// Whether a piece lies in the slab, and out of the shadow of every opening.
    pub fn is_sound(&self, piece: &Piece) -> bool {
        const FAR: f64 = 1e4;
        let ray = Segment::new(self.centre, self.centre + (piece.at - self.centre).unit() * FAR);
        self.plate.panel.region.contains(piece.at) && self.openings.iter().all(|opening| opening.clip(ray).is_empty())
    }

    /// Towards a free edge, only a = min(1.5 d, c/2) of the column's sides counts.
    pub fn counts(&self, piece: &Piece) -> bool {
        let is_kept = |way: &Point| {
            let inner = self.hull.outline.iter().map(|&at| (at - self.centre).dot(*way)).fold(0.0, f64::min);
            (piece.foot - self.centre).dot(*way) - inner <= (1.5 * self.depth).min(self.hull.extent(*way) / 2.0)
        };
        self.is_sound(piece)
            && self.open.iter().filter(|&&way| self.open.iter().all(|other| other.dot(way) > -0.5)).all(is_kept)
    }

    pub fn contour(&self, distance: Length) -> Contour {
        let sound: Vec<Piece> = self.ring(distance.cm()).into_iter().filter(|piece| self.is_sound(piece)).collect();
        let counted: Vec<Piece> = sound.iter().copied().filter(|piece| self.counts(piece)).collect();
        let length = |pieces: &[Piece]| pieces.iter().map(|piece| piece.length).sum::<f64>().max(STEP);
        let offset = |pieces: &[Piece]| {
            pieces.iter().fold(Point::default(), |sum, piece| sum + (piece.at - self.centre) * piece.length)
                / length(pieces)
        };
        let middle = self.centre + offset(&sound);
        let modulus =
            |axis: Point| sound.iter().map(|piece| (piece.at - middle).dot(axis).abs() * piece.length).sum::<f64>();
        Contour {
            length: cm(length(&counted)),
            offset: offset(&counted),
            moduli: self.axes.map(|axis| cm2(modulus(axis).max(STEP))),
        }
    }
}
