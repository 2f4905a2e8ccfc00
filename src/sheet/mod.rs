//! Plans, tables and reports as format-neutral pages.

mod beams;
mod column;
mod columns;
mod draft;
mod drawings;
mod flow;
mod font;
mod labels;
mod layer;
mod notes;
mod page;
mod paper;
mod picture;
mod plan;
mod punching;
mod report;
mod review;
mod ribs;
mod schedule;
mod sections;
mod shape;
mod shop;
mod steel;
mod table;
#[cfg(test)]
mod tests;
mod title_block;
mod view;

pub use draft::MM_PER_CM;
pub use drawings::drawings;
pub use font::Font;
pub use layer::{Colour, Layer};
pub use notes::pending;
pub use page::{Align, Bookmark, Form, Item, Page, Text};
pub use picture::picture;
pub use plan::{Underlay, proposal};
pub use report::report;
pub use review::{Key, Review, review};
pub use schedule::schedule;
pub use shop::{quantity_rows, unmeasured};
pub use steel::{VARIES, legs, members};
#[cfg(test)]
pub use tests::specimen;
