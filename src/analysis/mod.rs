//! Restraints, load cases and forces.

mod beam_forces;
mod forces;
mod panel;
mod panels;
mod slabs;

pub use beam_forces::*;
pub use forces::*;
pub use panel::*;
pub use panels::panels;
pub use slabs::slab_forces;
