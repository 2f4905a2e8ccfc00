//! Finds the structure in a sketch, by weighing evidence.
