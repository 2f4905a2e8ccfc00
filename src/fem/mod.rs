//! Meshes, plate elements and the sparse solve. Nothing here knows the standard.
