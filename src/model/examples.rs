//! Floors built in code from their axes, for tests.

use super::*;
use crate::geometry::{Point, Region, Segment, difference, point};
use crate::nbr::Actions;
use crate::units::*;

/// Members are named in the order in which they are added.
impl Floor {
    pub fn with_beams(mut self, axes: &[[f64; 4]], width: f64, height: f64) -> Self {
        for &[x0, y0, x1, y1] in axes {
            let (name, axis) = (format!("V{}", self.beams.len() + 1), Segment::new(point(x0, y0), point(x1, y1)));
            self.beams.push(Beam::straight(&name, axis, cm(width), cm(height)));
        }
        self
    }

    pub fn with_columns(mut self, centres: &[[f64; 2]], side: f64) -> Self {
        for &[x, y] in centres {
            let outline = bay([x - side / 2.0, y - side / 2.0, x + side / 2.0, y + side / 2.0]);
            let name = format!("P{}", self.columns.len() + 1);
            self.columns.push(Column { load: None, name, outline, course: ColumnCourse::default() });
        }
        self
    }

    /// The frame added so far is cut out of it.
    pub fn with_slab(mut self, on_axes: Region, thickness: f64) -> Self {
        let parts = difference(&[on_axes], &self.frame_outlines());
        let clear = parts.into_iter().max_by(|one, other| one.area().total_cmp(&other.area())).unwrap();
        self.slabs.push(Slab::solid(&format!("L{}", self.slabs.len() + 1), clear, cm(thickness)));
        self
    }

    /// One slab with a beam along each side: V1 leaves the first corner.
    pub fn framed(corners: &[[f64; 2]]) -> Self {
        let ring: Vec<Point> = corners.iter().map(|&at| at.into()).collect();
        let sides = crate::geometry::ring_sides(&ring).map(|side| [side.start.x, side.start.y, side.end.x, side.end.y]);
        let frame = Self::default().with_beams(&sides.collect::<Vec<_>>(), 20.0, 50.0).with_columns(corners, 30.0);
        frame.with_slab(Region::polygon(ring), 12.0)
    }

    fn with_loads(mut self, finishes: &[f64], live: f64) -> Self {
        self.materials.fck.value = mpa(25.0);
        for (slab, &finishes) in self.slabs.iter_mut().zip(finishes) {
            (slab.loads.finishes.value, slab.loads.live.value) = (kn_m2(finishes), kn_m2(live));
        }
        self
    }
}

pub fn bay([x0, y0, x1, y1]: [f64; 4]) -> Region {
    Region::rectangle(point(x0, y0), point(x1, y1))
}

/// De Paoli (UFMG, 2012): three slabs and a balcony, with the walls on L1 and L2 spread over them.
pub fn balcony() -> Floor {
    let mut floor = Floor::default()
        .with_beams(&[[0.0, 740.0, 815.0, 740.0]], 20.0, 85.0)
        .with_beams(&[[0.0, 370.0, 400.0, 370.0]], 20.0, 40.0)
        .with_beams(&[[0.0, 0.0, 815.0, 0.0]], 20.0, 85.0)
        .with_beams(&[[0.0, 0.0, 0.0, 740.0], [400.0, 0.0, 400.0, 740.0]], 20.0, 40.0)
        .with_beams(&[[815.0, 0.0, 815.0, 740.0]], 20.0, 75.0)
        .with_columns(&[[0.0, 740.0], [815.0, 740.0], [0.0, 370.0], [400.0, 370.0], [0.0, 0.0], [815.0, 0.0]], 30.0)
        .with_slab(bay([0.0, 370.0, 400.0, 740.0]), 12.0)
        .with_slab(bay([400.0, 0.0, 815.0, 740.0]), 12.0)
        .with_slab(bay([815.0, 0.0, 945.0, 740.0]), 12.0)
        .with_slab(bay([0.0, 0.0, 400.0, 370.0]), 12.0)
        .with_loads(&[3.08, 2.24, 1.0, 1.0], 2.0);
    let load = Actions { dead: kn_m(2.34), live: kn_m(2.0) };
    floor.slabs[2].loads.tip = Some(TipLoad { load, moment: knm_m(1.01) });
    floor
}

/// Course notes FEA0063: three slabs in a row, with a cantilever along one side.
pub fn row() -> Floor {
    let lines = [0.0, 180.0, 480.0, 980.0];
    let mut floor = Floor::default()
        .with_beams(&[400.0, 0.0].map(|y| [0.0, y, 980.0, y]), 15.0, 45.0)
        .with_beams(&lines.map(|x| [x, 0.0, x, 400.0]), 15.0, 45.0)
        .with_columns(lines.map(|x| [[x, 0.0], [x, 400.0]]).as_flattened(), 20.0);
    for pair in lines.windows(2) {
        floor = floor.with_slab(bay([pair[0], 0.0, pair[1], 400.0]), 10.0);
    }
    floor.slabs[1].edge_overrides = ["V2", "V4", "V5"].map(|name| (name.to_owned(), Restraint::Fixed)).into();
    floor.with_slab(bay([0.0, -120.0, 980.0, 0.0]), 10.0).with_loads(&[1.55; 4], 1.5)
}

/// A 500 × 400 slab with an overhang of 100 round three of its sides.
pub fn overhang() -> Floor {
    let round = difference(&[bay([0.0, -100.0, 600.0, 500.0])], &[bay([-1.0, 0.0, 500.0, 400.0])]).remove(0);
    Floor::framed(&[[0.0, 0.0], [500.0, 0.0], [500.0, 400.0], [0.0, 400.0]]).with_slab(round, 12.0)
}

/// Slabs of 12 cm under 6 kN/m² between beams of 20 × 50 on these lines, with a column at every crossing. The beams
/// along x come first, and slabs go row by row.
pub fn grid(xs: &[f64], ys: &[f64]) -> Floor {
    let (right, top) = (xs[xs.len() - 1], ys[ys.len() - 1]);
    let axes = ys.iter().map(|&y| [xs[0], y, right, y]).chain(xs.iter().map(|&x| [x, ys[0], x, top]));
    let crossings: Vec<[f64; 2]> = ys.iter().flat_map(|&y| xs.iter().map(move |&x| [x, y])).collect();
    let mut floor = Floor::default().with_beams(&axes.collect::<Vec<_>>(), 20.0, 50.0).with_columns(&crossings, 20.0);
    for (y, x) in ys.windows(2).flat_map(|y| xs.windows(2).map(move |x| (y, x))) {
        let clear = bay([x[0] + 10.0, y[0] + 10.0, x[1] - 10.0, y[1] - 10.0]);
        floor.slabs.push(Slab::solid(&format!("L{}", floor.slabs.len() + 1), clear, cm(12.0)));
    }
    let finishes = vec![1.0; floor.slabs.len()];
    floor.with_loads(&finishes, 2.0)
}

/// 19 cm under 8.75 kN/m² on nine columns of 30 × 30, the outer ones flush with its edges.
pub fn flat_slab() -> Floor {
    let centres: Vec<[f64; 2]> =
        (0..9).map(|at| [15.0 + 535.0 * f64::from(at % 3), 15.0 + 485.0 * f64::from(at / 3)]).collect();
    let mut floor = Floor::default().with_columns(&centres, 30.0).with_slab(bay([0.0, 0.0, 1100.0, 1000.0]), 19.0);
    floor.slabs[0].openings.clear();
    floor.with_loads(&[1.0], 3.0)
}
