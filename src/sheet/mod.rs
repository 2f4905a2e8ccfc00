//! Plans, tables and reports as format-neutral pages.
