//! Pages and bars to the bytes of files.

mod bvbs;
mod documents;
mod dxf;
mod html;
pub mod json;
mod pdf;
mod starter;
mod store;
mod svg;
mod xlsx;

pub use documents::{Document, documents};
pub use dxf::{dxf, plan_dxf};
#[cfg(test)]
pub use html::SCRIPT_WORDS;
pub use html::{inert_json, page};
pub use pdf::pdf;
pub use starter::{relative, starter};
pub use store::store;
pub use svg::svg;
