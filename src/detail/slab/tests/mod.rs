//! Whole floors, from their members to their bars.

mod details;
mod properties;
mod published;

use crate::analysis::{self, Panel, SlabForces};
use crate::check::Check;
use crate::design::{self, SlabDesign};
use crate::detail::{Bar, Face, Role, Run, marks, slab_bars};
use crate::geometry::{Point, Segment};
use crate::model::Floor;
use crate::nbr::Rebar;
use crate::project::{AnalysisTable, Criteria};
use crate::units::*;

struct Detailed {
    panels: Vec<Panel>,
    forces: Vec<SlabForces>,
    design: SlabDesign,
    runs: Vec<(Rebar, Run)>,
    checks: Vec<Check>,
}

fn detailed(floor: &Floor) -> Detailed {
    detailed_by(floor, &AnalysisTable::default(), &Criteria::default())
}

fn detailed_by(floor: &Floor, settings: &AnalysisTable, criteria: &Criteria) -> Detailed {
    let (panels, _) = analysis::panels(floor, settings).unwrap();
    let (forces, _) = analysis::slab_forces(floor, &panels, settings);
    let design = design::slabs(floor, &panels, &forces, criteria);
    let (runs, checks, _) = slab_bars(floor, &panels, &design, &[], criteria);
    Detailed { checks: [design.checks.clone(), checks].concat(), panels, forces, design, runs }
}

impl Detailed {
    fn bars(&self) -> impl Iterator<Item = (Rebar, &Run, &Bar)> {
        self.runs.iter().flat_map(|(rebar, run)| run.bars.iter().map(move |bar| (*rebar, run, bar)))
    }

    fn with_role(&self, role: Role) -> impl Iterator<Item = &Run> {
        self.runs.iter().map(|(_, run)| run).filter(move |run| run.role == role)
    }

    fn mass(&self) -> f64 {
        marks(self.runs.clone()).iter().map(|mark| mark.mass().kg()).sum()
    }

    fn failures(&self) -> Vec<&Check> {
        self.checks.iter().filter(|check| !check.ok()).collect()
    }

    fn check(&self, slab: &str, key: &str) -> &Check {
        self.checks.iter().find(|check| check.element == slab && check.name.key == key).unwrap()
    }

    /// What the bars of one face pull at yield, square to `cut`.
    fn force_across(&self, face: Face, cut: Segment) -> Force {
        let crossing = self.bars().filter(|(_, run, bar)| run.face == face && bar.line.crossing(cut, 0.0).is_some());
        let squarely = |bar: &Bar| bar.line.direction().cross(cut.direction()).abs();
        crossing.map(|(rebar, _, bar)| rebar.area() * rebar.steel().fyd() * squarely(bar)).sum()
    }
}

/// A cut of this `length` through a point.
fn cut(through: Point, along: Point, length: f64) -> Segment {
    Segment::new(through - along * (length / 2.0), through + along * (length / 2.0))
}
