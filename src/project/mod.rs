//! The project file, its defaults, and where each value came from.

mod analysis_table;
mod apply;
mod beam_criteria;
mod building_tables;
mod column_criteria;
mod criteria;
mod documents_table;
mod edit;
mod floor_entry;
mod load;
mod members;
mod overrides;
mod ribs;
mod schema;
mod soil;
mod tables;
#[cfg(test)]
mod tests;
mod text;
mod title_block;
mod validate;

pub use analysis_table::*;
pub use apply::apply;
pub use beam_criteria::*;
pub use building_tables::*;
pub use column_criteria::*;
pub use criteria::*;
pub use documents_table::*;
pub use edit::{Change, edited, setting};
pub use floor_entry::*;
pub use load::{Project, files_named, is_project_file};
pub use members::*;
pub use overrides::Override;
pub use ribs::RibsEntry;
pub use schema::schema;
pub use soil::*;
pub use tables::*;
pub use text::read_settings;
pub use title_block::*;
