//! Reinforced-concrete detailing to NBR 6118, straight from the formwork plan.

mod analysis;
mod cad;
mod check;
mod cli;
mod design;
mod detail;
mod diagnostic;
mod export;
mod fem;
mod geometry;
mod model;
mod nbr;
mod outcome;
mod project;
mod recognise;
mod sheet;
#[cfg(test)]
mod testing;
mod units;
mod wording;
