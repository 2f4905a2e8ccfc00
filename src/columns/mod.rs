//! The columns and footings of a building: the way from their forces to their bars, and what it gives the documents.

#[cfg(test)]
pub mod examples;

use rayon::prelude::*;

use crate::analysis::{BuildingForces, ColumnBase, ColumnStack};
use crate::check::Check;
use crate::design::{self, Quantity};
use crate::detail::{self, CuttingPlan, DetailedColumn, DetailedFooting, Mark};
use crate::diagnostic::Diagnostic;
use crate::project::{Criteria, SoilTable};
use crate::units::Mass;

#[derive(Clone, Debug, Default)]
pub struct DesignedColumns {
    /// Parallel to the building's stacks.
    pub stacks: Vec<DetailedColumn>,
    /// Of all the columns and footings, in all storeys.
    pub marks: Vec<Mark>,
    pub cutting: Vec<CuttingPlan>,
    /// The coefficient of friction that was taken under the footings.
    pub friction: f64,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn design_columns(forces: &BuildingForces, soil: &SoilTable, criteria: &Criteria) -> DesignedColumns {
    let one = |stack: &ColumnStack| {
        let (steel, mut findings) = design::column(stack, &forces.ultimate, &criteria.columns);
        let starter = steel.first().map(|lift| lift.cage.rebar);
        let footing = match &stack.base {
            ColumnBase::Footing(base) => {
                Some(design::footing(stack, base, starter, &forces.service, (soil, &criteria.footings)))
            }
            ColumnBase::Beam { .. } => None,
        };
        let (column, finding) = detail::column_bars(stack, steel, footing, criteria);
        findings.extend(finding);
        (column, findings)
    };
    let (mut stacks, findings): (Vec<_>, Vec<_>) = forces.stacks.par_iter().map(one).unzip();
    let marks = detail::number_columns(&mut stacks);
    let footings: Vec<_> =
        stacks.iter().filter_map(|stack| Some((stack.name.as_str(), &stack.footing.as_ref()?.steel))).collect();
    let diagnostics = [findings.concat(), design::footing_findings(&footings, soil)].concat();
    DesignedColumns { cutting: detail::cutting_plans(&marks), friction: soil.friction(), stacks, marks, diagnostics }
}

impl DesignedColumns {
    /// Each with its column.
    pub fn footings(&self) -> impl Iterator<Item = (&DetailedColumn, &DetailedFooting)> {
        self.stacks.iter().filter_map(|stack| Some((stack, stack.footing.as_ref()?)))
    }

    /// Each with the storey of its lift, from 0; a footing's are in the first.
    pub fn checks(&self) -> impl Iterator<Item = (usize, &Check)> {
        let lifts =
            self.stacks.iter().flat_map(|stack| &stack.lifts).map(|lift| (lift.steel.storey, &lift.steel.checks));
        let footings = self.footings().map(|(_, footing)| (0, &footing.steel.checks));
        lifts.chain(footings).flat_map(|(storey, checks)| checks.iter().map(move |check| (storey, check)))
    }

    /// Net.
    pub fn steel_mass(&self) -> Mass {
        self.marks.iter().map(Mark::mass).sum()
    }

    /// Only their upright edges need a form. The columns are measured with their floors.
    pub fn footing_quantity(&self) -> Quantity {
        let pads = self.footings().map(|(_, footing)| &footing.steel.pad);
        let each = pads
            .map(|pad| Quantity { concrete: pad.volume(), formwork: 2.0 * (pad.size[0] + pad.size[1]) * pad.skirt });
        each.fold(Quantity::default(), Quantity::plus)
    }
}
