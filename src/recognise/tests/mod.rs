//! Each test draws the smallest plan that shows a habit.

mod corrections;
mod drafter;
mod frames;
mod labels;
mod properties;
mod sheets;
mod slabs;

use drafter::*;

use super::{Recognition, recognise};
use crate::cad::CurveKind;
use crate::diagnostic::Severity;
use crate::geometry::{Point, Region, Segment, point};
use crate::model::*;
use crate::project::FloorEntry;

impl Recognition {
    fn slab(&self, name: &str) -> &Slab {
        self.floor
            .slabs
            .iter()
            .find(|slab| slab.name == name)
            .unwrap_or_else(|| panic!("no {name}: {:?}", self.doubts()))
    }

    fn beam(&self, name: &str) -> &Beam {
        self.floor
            .beams
            .iter()
            .find(|beam| beam.name == name)
            .unwrap_or_else(|| panic!("no {name}: {:?}", self.doubts()))
    }

    fn column(&self, name: &str) -> &Column {
        self.floor
            .columns
            .iter()
            .find(|column| column.name == name)
            .unwrap_or_else(|| panic!("no {name}: {:?}", self.doubts()))
    }

    /// Of columns, beams, walls and slabs.
    fn counts(&self) -> [usize; 4] {
        [self.floor.columns.len(), self.floor.beams.len(), self.floor.walls.len(), self.floor.slabs.len()]
    }

    /// The codes of its errors and warnings, each once.
    fn doubts(&self) -> Vec<&str> {
        let mut codes: Vec<&str> =
            self.diagnostics.iter().filter(|found| found.severity != Severity::Note).map(|found| found.code).collect();
        codes.sort_unstable();
        codes.dedup();
        codes
    }
}

const NONE: [&str; 0] = [];

#[track_caller]
fn assert_near(found: f64, wanted: f64, tolerance: f64) {
    assert!((found - wanted).abs() <= tolerance, "{found} is not {wanted}");
}

#[track_caller]
fn assert_axis(beam: &Beam, from: [f64; 2], to: [f64; 2]) {
    let axis = beam.axis();
    let miss = axis[0].distance(from.into()).max(axis[axis.len() - 1].distance(to.into()));
    assert!(miss < 0.01, "{} runs along {axis:?}", beam.name);
}

fn sections(beam: &Beam) -> Vec<[f64; 2]> {
    beam.pieces.iter().map(|piece| [piece.width.cm(), piece.height.cm()]).collect()
}
