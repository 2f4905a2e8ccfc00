//! Members' names: their order, their comparison, and new ones for members that have none.

use std::collections::{BTreeMap, BTreeSet};

pub use crate::model::natural;

/// In ASCII capitals without accents; a diameter sign becomes `@`.
pub fn folded(words: &str) -> String {
    let plain = |letter: char| match letter {
        'Á' | 'À' | 'Â' | 'Ã' | 'Ä' => 'A',
        'É' | 'È' | 'Ê' => 'E',
        'Í' | 'Î' => 'I',
        'Ó' | 'Ô' | 'Õ' | 'Ö' => 'O',
        'Ú' | 'Ü' => 'U',
        'Ç' => 'C',
        '×' => 'X',
        'Ø' | '⌀' | '∅' | 'Φ' => '@',
        '–' | '−' => '-',
        '±' => '+',
        letter if letter.is_whitespace() => ' ',
        letter if letter.is_ascii() => letter,
        _ => '?',
    };
    words.chars().flat_map(char::to_uppercase).map(plain).collect()
}

pub fn sorted(names: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut names: Vec<String> = names.into_iter().collect();
    names.sort_by_cached_key(|name| natural(name));
    names.dedup();
    names
}

/// Hands out names that no label of the plan uses.
#[derive(Default)]
pub struct Namer {
    reserved: BTreeSet<String>,
    given: BTreeSet<String>,
    last: BTreeMap<String, usize>,
}

impl Namer {
    pub fn new(labelled: impl IntoIterator<Item = String>) -> Self {
        Self { reserved: labelled.into_iter().collect(), ..Self::default() }
    }

    pub fn reserve(&mut self, name: &str) {
        self.reserved.insert(name.to_owned());
    }

    /// The first free name with this prefix.
    pub fn fresh(&mut self, prefix: &str) -> String {
        let last = self.last.entry(prefix.to_owned()).or_default();
        loop {
            *last += 1;
            let name = format!("{prefix}{last}");
            if self.reserved.insert(name.clone()) {
                return name;
            }
        }
    }

    /// `name` the first time, then `name_2`, `name_3`.
    pub fn unique(&mut self, name: &str) -> String {
        if self.given.insert(name.to_owned()) {
            return name.to_owned();
        }
        let prefix = format!("{name}_");
        self.last.entry(prefix.clone()).or_insert(1);
        self.fresh(&prefix)
    }
}
