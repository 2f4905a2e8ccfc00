//! Coded findings: what was assumed, doubted or refused, where, and how to change it.

use crate::geometry::Point;
use crate::wording::{Phrase, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Returned as `Err`, it stops the run (exit 2). Among a floor's findings it marks something left undesigned (exit 1).
    Error,
    /// An assumption or a doubt that the engineer should look at.
    Warning,
    /// Something read or decided on good evidence.
    Note,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

/// A finding. Its words are `diagnostic.<code>` and `diagnostic.<code>.fix` in `templates/wording/`.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: &'static str,
    pub values: Vec<(&'static str, Value)>,
    /// On the plan, in cm.
    pub at: Option<Point>,
    /// The name of the member that it is about.
    pub element: Option<String>,
}

impl Diagnostic {
    pub fn at(self, place: Point) -> Self {
        Self { at: Some(place), ..self }
    }

    pub fn about(self, element: &str) -> Self {
        Self { element: Some(element.to_owned()), ..self }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn message(&self) -> Phrase {
        Phrase { key: format!("diagnostic.{}", self.code).into(), values: self.values.clone() }
    }

    /// What to do about it: the setting that overrides an assumption, or the repair for an error.
    pub fn fix(&self) -> Phrase {
        Phrase { key: format!("diagnostic.{}.fix", self.code).into(), values: self.values.clone() }
    }
}

macro_rules! finding {
    ($severity:ident, $code:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::diagnostic::Diagnostic {
            severity: $crate::diagnostic::Severity::$severity,
            code: $code,
            values: vec![$((stringify!($name), $crate::wording::Value::from($value))),*],
            at: None,
            element: None,
        }
    };
}

/// `error!("no-plan", file = path)`; [`warning!`] and [`note!`] are alike.
macro_rules! error {
    ($($finding:tt)+) => { $crate::diagnostic::finding!(Error, $($finding)+) };
}

macro_rules! warning {
    ($($finding:tt)+) => { $crate::diagnostic::finding!(Warning, $($finding)+) };
}

macro_rules! note {
    ($($finding:tt)+) => { $crate::diagnostic::finding!(Note, $($finding)+) };
}

pub(crate) use {error, finding, note, warning};
