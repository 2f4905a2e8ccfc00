//! A beam's bars as the shop makes them, each tied to its mark.

use crate::design::BeamSteel;
use crate::detail::Bar;

#[derive(Clone, Debug)]
pub struct DetailedBeam {
    /// Where everything lies.
    pub steel: BeamSteel,
    /// Parallel to `steel.groups`; each bar of a group is one of these.
    pub groups: Vec<Marked>,
    /// Parallel to `steel.stirrups` and to each zone's `widths`.
    pub stirrups: Vec<Vec<Marked>>,
    /// The first beam of the floor whose drawing would be the same but for the supports' names, if that is another.
    pub same_as: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Marked {
    pub bar: Bar,
    /// The number of its mark, once the floor's bars are numbered.
    pub mark: usize,
}
