//! Restraints, load cases and forces.

mod forces;
mod panel;

pub use forces::*;
pub use panel::*;
