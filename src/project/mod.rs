//! The project file, its defaults, and where each value came from.

mod analysis_table;
mod criteria;
mod documents_table;
mod floor_entry;
mod members;

pub use analysis_table::*;
pub use criteria::*;
pub use documents_table::*;
pub use floor_entry::*;
pub use members::*;
