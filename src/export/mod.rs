//! Pages and bars to the bytes of files.

mod bvbs;
mod documents;
mod dxf;
pub mod json;
mod pdf;
mod starter;
mod store;
mod svg;
mod xlsx;

pub use documents::{Document, documents};
pub use dxf::{dxf, plan_dxf};
pub use pdf::pdf;
pub use starter::{relative, starter};
pub use store::store;
pub use svg::svg;
