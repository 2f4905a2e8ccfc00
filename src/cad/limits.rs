//! How much drawing is read. Each limit is far above real use; `docs/formats.md` states them.

use std::time::Duration;

pub const MEGABYTE: usize = 1 << 20;
/// Of the file, and of a DWG once unpacked.
pub const MOST_BYTES: usize = 500 * MEGABYTE;
/// As stored, and again with every block expanded.
pub const MOST_ENTITIES: usize = 3_000_000;
/// Points of curves and letters of texts, with every block expanded.
pub const MOST_POINTS: usize = 40_000_000;
pub const DEEPEST_BLOCK: usize = 64;
/// Beyond this a coordinate is damage: survey coordinates in millimetres reach 1e10.
pub const FARTHEST: f64 = 1e14;

/// How long a file of this size may take before the reader is taken to be stuck.
pub fn patience(bytes: usize) -> Duration {
    Duration::from_secs(60 + 2 * (bytes / MEGABYTE) as u64)
}
