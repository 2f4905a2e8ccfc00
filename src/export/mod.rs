//! Pages and bars to the bytes of files.
