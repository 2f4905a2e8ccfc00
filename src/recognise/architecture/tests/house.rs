//! Draws architects' plans, in the habits of different offices.

use proptest::prelude::*;

use crate::cad::{Curve, CurveKind, Pen, Sketch, Text};
use crate::geometry::{Point, Region, Segment, difference, point, union};

const WALLS: usize = 0;
const JOINERY: usize = 1;
const FURNITURE: usize = 2;
const FLOOR: usize = 3;
const TEXTS: usize = 4;

#[derive(Clone, Copy, Debug)]
pub enum Layers {
    Named,
    Numbered,
    One,
}

#[derive(Clone, Copy, Debug)]
pub struct Habits {
    pub layers: Layers,
    pub cm_per_unit: f64,
    /// In radians.
    pub turn: f64,
    /// In cm.
    pub origin: Point,
}

impl Habits {
    pub const TIDY: Self = Self { layers: Layers::Named, cm_per_unit: 1.0, turn: 0.0, origin: point(0.0, 0.0) };

    /// Where a point of the house ends up, in cm.
    pub fn place(&self, at: Point) -> Point {
        at.rotated(self.turn) + self.origin
    }

    pub fn any() -> impl Strategy<Value = Self> {
        let layers = prop::sample::select(vec![Layers::Named, Layers::Numbered, Layers::One]);
        let units = prop::sample::select(vec![100.0, 1.0, 0.1]);
        let origins = prop::sample::select(vec![point(0.0, 0.0), point(3.3e7, 7.4e8)]);
        (layers, units, prop_oneof![Just(0.0), 0.1..6.2], origins)
            .prop_map(|(layers, cm_per_unit, turn, origin)| Self { layers, cm_per_unit, turn, origin })
    }
}

/// In cm.
#[derive(Clone, Debug, Default)]
pub struct House {
    walls: Vec<Region>,
    gaps: Vec<Region>,
    lines: Vec<(usize, CurveKind, Vec<Point>)>,
    texts: Vec<(String, Point)>,
    /// On the axes of its outer walls.
    pub footprint: Vec<Region>,
}

fn segment([x0, y0, x1, y1]: [f64; 4]) -> Segment {
    Segment::new(point(x0, y0), point(x1, y1))
}

impl House {
    pub fn wall(&mut self, axis: [f64; 4], thickness: f64) {
        let axis = segment(axis);
        self.walls.push(Region::strip(axis.between(-thickness / 2.0, axis.length() + thickness / 2.0), thickness));
    }

    /// Four walls round a room.
    pub fn room(&mut self, name: &str, [x0, y0, x1, y1]: [f64; 4]) {
        for axis in [[x0, y0, x1, y0], [x1, y0, x1, y1], [x0, y1, x1, y1], [x0, y0, x0, y1]] {
            self.wall(axis, 15.0);
        }
        self.name(name, (x0 + x1) / 2.0, (y0 + y1) / 2.0);
        self.footprint.push(Region::rectangle(point(x0, y0), point(x1, y1)));
    }

    pub fn name(&mut self, words: &str, x: f64, y: f64) {
        self.texts.extend((!words.is_empty()).then(|| (words.to_owned(), point(x, y))));
    }

    /// With nothing drawn in it.
    pub fn gap(&mut self, axis: [f64; 4]) {
        self.gaps.push(Region::strip(segment(axis), 16.0));
    }

    pub fn door(&mut self, axis: [f64; 4]) {
        self.gap(axis);
        let (axis, aside) = (segment(axis), segment(axis).direction().left() * 7.5);
        let hinge = axis.start + aside;
        let arc =
            (0..=8).map(|step| hinge + (axis.end - axis.start).rotated(f64::from(step) * std::f64::consts::PI / 16.0));
        self.lines.push((JOINERY, CurveKind::Curved, arc.chain([hinge]).collect()));
    }

    pub fn window(&mut self, axis: [f64; 4]) {
        self.gap(axis);
        self.high_window(axis);
    }

    /// Drawn over a wall that is not cut.
    pub fn high_window(&mut self, axis: [f64; 4]) {
        let axis = segment(axis);
        for line in [-7.5, -1.5, 1.5, 7.5].map(|aside| axis.shifted(axis.direction().left() * aside)) {
            self.lines.push((JOINERY, CurveKind::Straight, vec![line.start, line.end]));
        }
    }

    /// With its back along its left side.
    pub fn sofa(&mut self, x: f64, y: f64) {
        for depth in [80.0, 15.0] {
            let corners = [(x, y), (x + depth, y), (x + depth, y + 190.0), (x, y + 190.0), (x, y)];
            self.lines.push((FURNITURE, CurveKind::Straight, corners.map(|(x, y)| point(x, y)).to_vec()));
        }
    }

    /// An edge of the floor, or a tread.
    pub fn edge(&mut self, points: &[[f64; 2]]) {
        self.lines.push((FLOOR, CurveKind::Straight, points.iter().map(|&at| at.into()).collect()));
    }

    /// Below a wall along y = 0.
    pub fn balcony(&mut self, from: f64, to: f64, depth: f64) {
        self.edge(&[[from, -7.5], [from, -depth], [to, -depth], [to, -7.5]]);
        self.name("VARANDA", (from + to) / 2.0, -depth / 2.0);
    }

    pub fn solids(&self) -> Vec<Region> {
        difference(&union(&self.walls), &self.gaps)
    }

    /// Adds it to a sheet.
    pub fn draw(&self, habits: Habits, sketch: &mut Sketch) {
        let names = match habits.layers {
            Layers::Named => ["ARQ-PAREDES", "ARQ-ESQUADRIAS", "MOBILIÁRIO", "PISO", "TEXTO"],
            Layers::Numbered => ["4", "2", "1", "9", "7"],
            Layers::One => ["0"; 5],
        };
        sketch.pens =
            names.map(|layer| Pen { layer: layer.into(), colour: 7, line_type: "CONTINUOUS".into() }).to_vec();
        let pen = |own: usize| if matches!(habits.layers, Layers::One) { 0 } else { own };
        let place = |at: &Point| habits.place(*at) / habits.cm_per_unit;
        for ring in self.solids().iter().flat_map(Region::rings) {
            sketch.curves.push(Curve {
                points: ring.iter().map(place).collect(),
                closed: true,
                kind: CurveKind::Straight,
                pen: WALLS,
            });
        }
        for (own, kind, points) in &self.lines {
            sketch.curves.push(Curve {
                points: points.iter().map(place).collect(),
                closed: false,
                kind: *kind,
                pen: pen(*own),
            });
        }
        for (words, at) in &self.texts {
            let height = 15.0 / habits.cm_per_unit;
            let width = 0.8 * height * words.chars().count() as f64;
            sketch.texts.push(Text {
                words: words.clone(),
                centre: place(at),
                height,
                width,
                angle: habits.turn,
                pen: pen(TEXTS),
            });
        }
    }

    pub fn sketch(&self, habits: Habits) -> Sketch {
        let mut sketch = Sketch::default();
        self.draw(habits, &mut sketch);
        sketch
    }

    /// Two rows of rooms whose walls need not line up. The upper row may lack its last room.
    pub fn any() -> impl Strategy<Value = Self> {
        let row = || prop::collection::vec((50..100_u32).prop_map(|fives| f64::from(5 * fives)), 2..4);
        (row(), row(), 300.0..480.0_f64, any::<bool>()).prop_map(|(lower, upper, depth, has_balcony)| {
            let (mut house, depth) = (Self::default(), depth.round());
            let mut names = ["SALA", "COZINHA", "QUARTO 1", "BANHO", "SUÍTE", "Á. SERVIÇO"].into_iter();
            for (widths, y0, y1, facade) in [(&lower, 0.0, depth, 0.0), (&upper, depth, depth + 350.0, depth + 350.0)] {
                let mut x = 0.0;
                for width in widths {
                    house.room(names.next().unwrap(), [x, y0, x + width, y1]);
                    house.window([x + 70.0, facade, x + width - 70.0, facade]);
                    if x > 0.0 {
                        house.door([x, y0 + 60.0, x, y0 + 140.0]);
                    } else {
                        house.sofa(30.0, y0 + 50.0);
                    }
                    x += width;
                }
            }
            if has_balcony {
                house.balcony(0.0, lower[0], 130.0);
            }
            house
        })
    }
}

/// A living room, a bedroom and a laundry in an L, with a balcony.
pub fn cottage() -> House {
    let mut house = House::default();
    house.room("SALA", [0.0, 0.0, 500.0, 400.0]);
    house.room("DORMITÓRO", [500.0, 0.0, 850.0, 400.0]);
    house.room("Á. SERV.", [0.0, 400.0, 300.0, 650.0]);
    house.door([500.0, 60.0, 500.0, 140.0]);
    house.door([60.0, 400.0, 140.0, 400.0]);
    house.window([100.0, 0.0, 400.0, 0.0]);
    house.window([850.0, 120.0, 850.0, 270.0]);
    house.high_window([100.0, 650.0, 200.0, 650.0]);
    house.sofa(30.0, 100.0);
    house.balcony(-7.5, 507.5, 130.0);
    house
}
