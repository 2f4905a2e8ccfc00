//! Restraints, load cases and forces.

mod beam_forces;
mod beams;
mod building;
mod building_forces;
mod building_stability;
mod forces;
mod panel;
mod panels;
mod rib_forces;
mod slabs;

pub use beam_forces::*;
pub use beams::{along, check_overrides, frame_forces};
pub use building::{BeamEffects, Descent, FloorPart, Level, building, stack};
pub use building_forces::*;
pub use building_stability::*;
pub use forces::*;
pub use panel::*;
pub use panels::panels;
pub use rib_forces::*;
pub use slabs::{outer_edges, slab_forces};
