//! The columns and footings: the setting-out plan, each footing's detail and each column's elevation.

mod tables;

pub use self::tables::by_storey;
