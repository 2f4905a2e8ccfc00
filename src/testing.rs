//! What tests all over the crate share.

use proptest::test_runner::{Config, RngSeed};

use crate::geometry::Bounds;
use crate::model::Floor;
use crate::nbr::Rebar;
use crate::outcome::{DesignedFloor, ReadFloor};
use crate::project::{Method, Project, ProjectFile};

/// Fails unless `found` is within the share `tolerance` of `wanted`.
#[track_caller]
pub fn assert_near(found: f64, wanted: f64, tolerance: f64) {
    assert!((found - wanted).abs() <= tolerance * wanted.abs(), "{found} is not within {tolerance} of {wanted}");
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(6118), failure_persistence: None, ..Config::default() }
}

pub fn bar(diameter_mm: f64) -> Rebar {
    Rebar::from_mm(diameter_mm).unwrap()
}

/// As if from an empty drawing.
pub fn as_read(floor: Floor, settings: &ProjectFile) -> ReadFloor {
    let (panels, diagnostics) = crate::analysis::panels(&floor, &settings.analysis).unwrap();
    let (sketch, window) = (Default::default(), Bounds::of([]));
    ReadFloor { floor, panels, diagnostics, sketch, cm_per_unit: 1.0, window, title: None, other_titles: Vec::new() }
}

/// By the whole pipeline, with the default settings.
pub fn designed(floor: Floor) -> DesignedFloor {
    designed_by(floor, Method::Panels)
}

pub fn designed_by(floor: Floor, method: Method) -> DesignedFloor {
    let Project { mut settings, .. } = Project::load("plan.dxf".as_ref(), &[]).unwrap();
    settings.analysis.method = method;
    crate::design_floor(crate::analyse_floor(as_read(floor, &settings), &settings, &|_| ()), &settings, &|_| ())
}
