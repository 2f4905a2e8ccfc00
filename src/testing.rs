//! What tests all over the crate share.

use proptest::test_runner::{Config, RngSeed};

use crate::nbr::Rebar;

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
