//! Which system a ribbed slab is: from its entry, else from the words on the sheet, else the catalogue's first.

use std::sync::LazyLock;

use regex::Regex;
use schemars::JsonSchema;
use serde::Deserialize;

use super::FloorEntry;
use crate::diagnostic::{Diagnostic, error, warning};
use crate::model::{CATALOGUE, Filler, Floor, JOIST_BASE, Joist, Ribs, SlabKind, Source};
use crate::units::*;

#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
pub struct RibsEntry {
    /// A name from the catalogue, such as "lattice-eps".
    pub system: Option<String>,
    /// Between the ribs' centres, in cm.
    #[schemars(range(min = 25, max = 200))]
    pub spacing: Option<f64>,
    /// A rib's width, in cm.
    #[schemars(range(min = 3, max = 24))]
    pub web: Option<f64>,
    /// The topping over the fillers, in cm.
    #[schemars(range(min = 2, max = 20))]
    pub flange: Option<f64>,
    /// Whether ribs run both ways.
    pub two_way: Option<bool>,
    /// Whether it is tied over its supports to like slabs beyond. By default cast ribs are, and precast joists are not.
    pub continuous: Option<bool>,
}

pub fn apply(entry: &FloorEntry, floor: &mut Floor) -> Result<Vec<Diagnostic>, Diagnostic> {
    let (mut assumed, mut undirected) = (Vec::new(), Vec::new());
    for slab in &mut floor.slabs {
        let own = entry.slab.get(&slab.name);
        if own.is_some_and(|own| own.ribs.is_some() && own.kind.is_none()) && slab.kind == SlabKind::Solid {
            slab.kind = SlabKind::Ribbed(Ribs::default());
        }
        let SlabKind::Ribbed(ribs) = &mut slab.kind else { continue };
        let mut is_known = read_description(ribs, slab.thickness);
        // The floor's entry yields to the sheet's table, as loads do.
        let entries =
            entry.ribs.iter().filter(|_| !is_known).chain(own.and_then(|own| own.ribs.as_ref())).collect::<Vec<_>>();
        for given in &entries {
            is_known |= given.system.is_some();
            lay_over(given, ribs)?;
        }
        let continuous = entry.ribs.iter().chain(entries).filter_map(|given| given.continuous).next_back();
        ribs.continuous = continuous.unwrap_or(!ribs.is_precast());
        assumed.extend((!is_known).then_some(slab.name.clone()));
        undirected.extend((ribs.direction.is_none() && !ribs.two_way).then_some(slab.name.clone()));
        // The sheet's weight is that of the section on the sheet.
        let (weight, is_changed) =
            (ribs.weight(slab.thickness), own.is_some_and(|own| own.thickness.is_some() || own.ribs.is_some()));
        slab.loads
            .self_weight
            .take_if(|given| is_changed && matches!(given.source, Source::Drawing(_)) && given.value < weight);
    }
    let assumed = (!assumed.is_empty()).then(|| warning!("ribs-assumed", slabs = assumed, systems = system_names()));
    Ok(assumed
        .into_iter()
        .chain((!undirected.is_empty()).then(|| warning!("rib-direction-assumed", slabs = undirected)))
        .collect())
}

fn system_names() -> Vec<&'static str> {
    CATALOGUE.systems.iter().map(|system| system.name.as_str()).collect()
}

fn lay_over(given: &RibsEntry, ribs: &mut Ribs) -> Result<(), Diagnostic> {
    if let Some(name) = &given.system {
        let system = CATALOGUE.systems.iter().find(|system| system.name.eq_ignore_ascii_case(name));
        ribs.system =
            system.ok_or_else(|| error!("rib-system-unknown", system = name, systems = system_names()))?.clone();
    }
    ribs.system.spacing = given.spacing.unwrap_or(ribs.system.spacing);
    ribs.system.web = given.web.unwrap_or(ribs.system.web);
    ribs.topping = given.flange.map(cm).or(ribs.topping);
    ribs.two_way = given.two_way.unwrap_or(ribs.two_way);
    Ok(())
}

/// Takes the system, and a filler's height, width and length as in `B8/30/125`. Says whether the words named a system.
fn read_description(ribs: &mut Ribs, thickness: Length) -> bool {
    static SIZE: LazyLock<Regex> =
        LazyLock::new(|| Regex::new("([0-9]+) ?[/x] ?([0-9]+) ?[/x] ?([0-9]+)").expect("a tested pattern"));
    let words = ribs.description.as_deref().unwrap_or_default().to_lowercase();
    let joists = [
        ("treli", Joist::Lattice),
        ("protend", Joist::Prestressed),
        ("alveol", Joist::Prestressed),
        ("convenc", Joist::Reinforced),
        ("nervur", Joist::Cast),
    ];
    let fillers = [
        ("eps", Filler::Eps),
        ("isopor", Filler::Eps),
        ("cer", Filler::Ceramic),
        ("lajota", Filler::Ceramic),
        ("cub", Filler::Mould),
    ];
    let joist = joists.iter().find(|(word, _)| words.contains(word)).map(|&(_, joist)| joist);
    let filler = fillers.iter().find(|(word, _)| words.contains(word)).map(|&(_, filler)| filler);
    let wanted = joist.or(ribs.two_way.then_some(Joist::Cast));
    let fits = |system: &&crate::model::System| {
        wanted.is_none_or(|joist| system.joist == joist) && filler.is_none_or(|filler| system.filler == filler)
    };
    ribs.system = CATALOGUE.systems.iter().find(fits).cloned().unwrap_or_default();
    let size = SIZE.captures(&words).map(|found| [1, 2, 3].map(|part| found[part].parse().unwrap_or(0.0)));
    if let Some([height, width, length]) = size.filter(|&[height, width, length]| {
        height > 0.0 && cm(height) < thickness && (20.0..=120.0).contains(&width) && length > 0.0
    }) {
        ribs.system.spacing = width + if ribs.is_precast() { JOIST_BASE[0].cm() } else { ribs.system.web };
        (ribs.system.filler_length, ribs.topping) = (length, Some(thickness - cm(height)));
    }
    joist.is_some() && filler.is_some()
}
