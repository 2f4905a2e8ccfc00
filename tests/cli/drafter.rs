//! Draws formwork plans as an office would: an R12 DXF in centimetres, with named layers.

use std::fmt::Write;

use geo::{BooleanOps, Coord, LineString, MultiLineString, Polygon, Rect, unary_union};

pub type Point = (f64, f64);

const LETTER: f64 = 12.0;

#[derive(Default)]
pub struct Plan {
    beams: Vec<Polygon>,
    columns: Vec<Polygon>,
    entities: String,
    slab_count: usize,
}

fn rectangle(corner: Point, opposite: Point) -> Polygon {
    Rect::new(corner, opposite).to_polygon()
}

impl Plan {
    /// Along x or along y, between the points where its axis meets its supports'.
    pub fn beam(&mut self, start: Point, end: Point, width: f64, height: f64) {
        let half = width / 2.0;
        self.beams.push(rectangle((start.0 - half, start.1 - half), (end.0 + half, end.1 + half)));
        let label = format!("V{} ({width}x{height})", self.beams.len());
        if start.1 == end.1 {
            self.text("TEXTO", &label, (start.0 + 65.0, start.1 + half + 4.0), 0.0, LETTER);
        } else {
            self.text("TEXTO", &label, (start.0 - half - 4.0, start.1 + 65.0), 90.0, LETTER);
        }
    }

    pub fn column(&mut self, centre: Point, wide: f64, deep: f64) {
        self.named_column(self.columns.len() + 1, centre, wide, deep);
    }

    pub fn named_column(&mut self, number: usize, (x, y): Point, wide: f64, deep: f64) {
        let outline = rectangle((x - wide / 2.0, y - deep / 2.0), (x + wide / 2.0, y + deep / 2.0));
        self.polyline("PILARES", outline.exterior());
        self.columns.push(outline);
        let corner = (x + wide / 2.0 + 4.0, y - deep / 2.0 - 14.0);
        self.text("TEXTO", &format!("P{number}"), corner, 0.0, LETTER);
        self.text("TEXTO", &format!("({wide}x{deep})"), (corner.0, corner.1 - 16.0), 0.0, 10.0);
    }

    /// The label of the slab that fills the bay round this point.
    pub fn slab(&mut self, (x, y): Point, thickness: f64) {
        self.slab_count += 1;
        self.text("TEXTO", &format!("L{}", self.slab_count), (x - 12.0, y + 3.0), 0.0, 14.0);
        self.text("TEXTO", &format!("h={thickness}"), (x - 18.0, y - 15.0), 0.0, LETTER);
    }

    pub fn free_edge(&mut self, points: &[Point]) {
        self.polyline("BORDA-DE-LAJE", &points.to_vec().into());
    }

    /// The two diagonals that say a bay has no slab.
    pub fn cross(&mut self, corner: Point, opposite: Point) {
        self.polyline("FUROS", &vec![corner, opposite].into());
        self.polyline("FUROS", &vec![(corner.0, opposite.1), (opposite.0, corner.1)].into());
    }

    pub fn opening(&mut self, corner: Point, opposite: Point) {
        self.polyline("FUROS", rectangle(corner, opposite).exterior());
        self.cross(corner, opposite);
    }

    /// A chain of dimensions along x at the height `y`.
    pub fn dimensions(&mut self, stops: &[f64], y: f64) {
        for pair in stops.windows(2) {
            self.polyline("COTAS", &vec![(pair[0], y), (pair[1], y)].into());
            self.text(
                "COTAS",
                &(pair[1] - pair[0]).to_string(),
                ((pair[0] + pair[1]) / 2.0 - 12.0, y + 4.0),
                0.0,
                10.0,
            );
        }
        for &x in stops {
            self.polyline("COTAS", &vec![(x, y - 25.0), (x, y + 8.0)].into());
        }
    }

    pub fn title(&mut self, words: &str, at: Point) {
        self.text("TITULO", words, at, 0.0, 25.0);
    }

    pub fn text(&mut self, layer: &str, words: &str, (x, y): Point, angle: f64, height: f64) {
        write!(self.entities, "0\nTEXT\n8\n{layer}\n10\n{x}\n20\n{y}\n40\n{height}\n50\n{angle}\n1\n{words}\n")
            .unwrap();
    }

    /// Anticlockwise from this many degrees.
    pub fn quarter_circle(&mut self, layer: &str, (x, y): Point, radius: f64, from: f64) {
        let to = from + 90.0;
        write!(self.entities, "0\nARC\n8\n{layer}\n10\n{x}\n20\n{y}\n40\n{radius}\n50\n{from}\n51\n{to}\n").unwrap();
    }

    pub fn polyline(&mut self, layer: &str, line: &LineString) {
        let rounded = |at: Coord| [at.x, at.y].map(|value| (value * 100.0).round() / 100.0 + 0.0);
        for side in line.lines() {
            let ([x0, y0], [x1, y1]) = (rounded(side.start), rounded(side.end));
            write!(self.entities, "0\nLINE\n8\n{layer}\n10\n{x0}\n20\n{y0}\n11\n{x1}\n21\n{y1}\n").unwrap();
        }
    }

    /// In Windows-1252, as R12 files are.
    pub fn dxf(mut self) -> Vec<u8> {
        let beams = unary_union(&self.beams);
        let faces: MultiLineString =
            beams.iter().flat_map(|part| part.interiors().iter().chain([part.exterior()])).cloned().collect();
        for face in &unary_union(&self.columns).clip(&faces, true) {
            self.polyline("VIGAS", face);
        }
        let header = "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$DWGCODEPAGE\n3\nANSI_1252\n0\nENDSEC\n";
        let text = format!("{header}0\nSECTION\n2\nENTITIES\n{}0\nENDSEC\n0\nEOF\n", self.entities);
        encoding_rs::WINDOWS_1252.encode(&text).0.into_owned()
    }
}

/// A beam on every line, a column at every crossing and a slab in every bay.
pub fn grid(xs: &[f64], ys: &[f64], thickness: f64) -> Plan {
    grid_on(xs, ys, thickness, [19.0, 30.0])
}

/// Likewise, on columns of these sides.
pub fn grid_on(xs: &[f64], ys: &[f64], thickness: f64, [wide, deep]: [f64; 2]) -> Plan {
    let mut plan = Plan::default();
    let ((left, right), (bottom, top)) = ((xs[0], xs[xs.len() - 1]), (ys[0], ys[ys.len() - 1]));
    ys.iter().rev().for_each(|&y| plan.beam((left, y), (right, y), 19.0, 50.0));
    xs.iter().for_each(|&x| plan.beam((x, bottom), (x, top), 19.0, 50.0));
    for &y in ys.iter().rev() {
        xs.iter().for_each(|&x| plan.column((x, y), wide, deep));
    }
    for row in ys.windows(2).rev() {
        xs.windows(2).for_each(|bay| plan.slab(((bay[0] + bay[1]) / 2.0, (row[0] + row[1]) / 2.0), thickness));
    }
    plan
}
