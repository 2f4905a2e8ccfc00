//! Restraints, load cases and forces.

mod beam_forces;
mod forces;
mod panel;

pub use beam_forces::*;
pub use forces::*;
pub use panel::*;
