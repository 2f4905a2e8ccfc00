//! What is numbered, ordered and scheduled together: a floor, or a building's columns and footings.

use crate::check::Check;
use crate::columns::DesignedColumns;
use crate::detail::{CuttingPlan, Mark};
use crate::diagnostic::Diagnostic;
use crate::outcome::{DesignedFloor, Outcome};
use crate::units::Mass;
use crate::wording::{Wording, phrase};

#[derive(Clone, Copy)]
pub enum Lot<'a> {
    Floor(&'a DesignedFloor),
    Columns(&'a DesignedColumns),
}

impl<'a> From<&'a DesignedFloor> for Lot<'a> {
    fn from(designed: &'a DesignedFloor) -> Self {
        Self::Floor(designed)
    }
}

impl Outcome {
    /// `None` where there is no building, or it does not stand.
    pub fn columns(&self) -> Option<&DesignedColumns> {
        self.building.as_ref().map(|building| &building.columns).filter(|columns| !columns.stacks.is_empty())
    }

    /// The floors from the lowest up, then the columns and footings.
    pub fn lots(&self) -> impl Iterator<Item = Lot<'_>> {
        self.floors.iter().map(Lot::Floor).chain(self.columns().map(Lot::Columns))
    }

    /// Net, for every storey.
    pub fn steel_mass(&self) -> Mass {
        self.lots().map(|lot| lot.marks().iter().map(Mark::mass).sum::<Mass>() * f64::from(lot.repeat())).sum()
    }

    /// Whether everything was designed and every check passes.
    pub fn passes(&self) -> bool {
        self.lots().all(|lot| lot.failed_checks().next().is_none() && lot.omissions().next().is_none())
    }
}

impl<'a> Lot<'a> {
    pub fn floor(self) -> Option<&'a DesignedFloor> {
        if let Self::Floor(designed) = self { Some(designed) } else { None }
    }

    pub fn name(self, words: &Wording) -> String {
        self.floor().map_or_else(|| words.say(&phrase!("column.lot")), |designed| designed.floor.name.clone())
    }

    /// How many times it is built.
    pub fn repeat(self) -> u32 {
        self.floor().map_or(1, |designed| designed.floor.repeat)
    }

    pub fn marks(self) -> &'a [Mark] {
        match self {
            Self::Floor(designed) => &designed.marks,
            Self::Columns(columns) => &columns.marks,
        }
    }

    pub fn cutting(self) -> &'a [CuttingPlan] {
        match self {
            Self::Floor(designed) => &designed.cutting,
            Self::Columns(columns) => &columns.cutting,
        }
    }

    pub fn diagnostics(self) -> &'a [Diagnostic] {
        match self {
            Self::Floor(designed) => &designed.diagnostics,
            Self::Columns(columns) => &columns.diagnostics,
        }
    }

    pub fn checks(self) -> Box<dyn Iterator<Item = &'a Check> + 'a> {
        match self {
            Self::Floor(designed) => Box::new(designed.checks.iter()),
            Self::Columns(columns) => Box::new(columns.checks().map(|(_, check)| check)),
        }
    }

    pub fn failed_checks(self) -> impl Iterator<Item = &'a Check> {
        self.checks().filter(|check| !check.ok())
    }

    /// Why something was left undesigned.
    pub fn omissions(self) -> impl Iterator<Item = &'a Diagnostic> {
        self.diagnostics().iter().filter(|finding| finding.is_error())
    }
}
