//! Restraints, load cases and forces.

mod beam_forces;
mod beams;
mod building;
mod building_forces;
mod building_stability;
mod forces;
mod method;
mod panel;
mod panels;
mod rib_forces;
mod slabs;
mod whole;

pub use beam_forces::*;
pub use beams::{along, check_overrides, frame_forces};
pub use building::{BeamEffects, Descent, FloorPart, Level, building, stack};
pub use building_forces::*;
pub use building_stability::*;
pub use forces::*;
pub use method::*;
pub use panel::*;
pub use panels::panels;
pub use rib_forces::*;
pub use slabs::{outer_edges, slab_forces};
pub use whole::Sinking;
