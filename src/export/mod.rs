//! Pages and bars to the bytes of files.

mod documents;
pub mod json;
mod starter;
mod store;

pub use documents::{Document, documents};
pub use starter::starter;
pub use store::store;
