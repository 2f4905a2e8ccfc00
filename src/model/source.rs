use crate::wording::{Phrase, phrase};

/// Where a value came from.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Source {
    /// Nobody gave it.
    #[default]
    Default,
    Project,
    /// With the words that gave it.
    Drawing(String),
    /// From an architect's plan, with what on it gave the value.
    Architecture(Phrase),
    /// From other values, as self-weight is from thickness.
    Computed,
}

impl Source {
    pub fn phrase(&self) -> Phrase {
        match self {
            Self::Default => phrase!("source.default"),
            Self::Project => phrase!("source.project"),
            Self::Drawing(text) => phrase!("source.drawing", text = text),
            Self::Architecture(what) => what.clone(),
            Self::Computed => phrase!("source.computed"),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sourced<T> {
    pub value: T,
    pub source: Source,
}

impl<T> Sourced<T> {
    pub const fn new(value: T, source: Source) -> Self {
        Self { value, source }
    }

    pub const fn assumed(value: T) -> Self {
        Self::new(value, Source::Default)
    }
}
