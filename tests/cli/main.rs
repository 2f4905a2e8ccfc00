//! The built program, run as a user runs it.

mod architect;
mod bending;
mod building;
mod columns;
mod design;
mod drafter;
mod floor;
mod inspect;
mod job;
mod samples;
mod serve;
mod shop;
