//! The whole floor's forces beside the panel method's.

use super::Chapter;
use crate::analysis::{BeamForces, ByPanels, SlabForces};
use crate::sheet::flow::Flow;
use crate::sheet::table::Row;
use crate::units::*;
use crate::wording::{Phrase, phrase};

pub fn section(flow: &mut Flow, chapter: &Chapter, by_panels: &ByPanels) {
    let designed = chapter.designed;
    flow.heading(1, &chapter.say(phrase!("compare.title")));
    flow.paragraph(&chapter.say(phrase!("compare.reading")));
    let slabs = designed.floor.slabs.iter().zip(&by_panels.slabs).zip(&designed.forces);
    let slabs = slabs
        .filter(|(_, own)| own.in_floor.is_some())
        .map(|((slab, alone), own)| (&slab.name, [alone, own].map(of_slab)));
    table(
        flow,
        chapter,
        phrase!("compare.slab"),
        [("mx", "kN·m/m"), ("my", "kN·m/m"), ("X", "kN·m/m"), ("a0", "mm")],
        slabs,
    );

    let beams = designed.floor.beams.iter().zip(&by_panels.frame.beams).zip(&designed.frame.beams);
    let beams = beams.map(|((beam, alone), own)| (&beam.name, [alone, own].map(|forces| of_beam(forces.as_ref()))));
    table(flow, chapter, phrase!("compare.beam"), [("M+", "kN·m"), ("M−", "kN·m"), ("V", "kN")], beams);

    let columns = designed.floor.holding_columns().map(|(index, column)| {
        (&column.name, [&by_panels.frame, &designed.frame].map(|frame| [Some(frame.column_loads[index].total().kn())]))
    });
    table(flow, chapter, phrase!("compare.column"), [("N", "kN")], columns);
}

/// None for a slab that was not solved as a plate.
fn of_slab(forces: &SlabForces) -> [Option<f64>; 4] {
    let hogging = forces.edges.iter().map(|edge| edge.balanced.total().knm_m()).fold(0.0, f64::max);
    let lowest = forces.stations.iter().map(|station| station.deflection.total().mm()).fold(0.0, f64::max);
    let [first, second] = forces.sagging.map(|sagging| sagging.corrected.total().knm_m());
    [first, second, hogging, lowest].map(|value| (!forces.stations.is_empty()).then_some(value))
}

fn of_beam(forces: Option<&BeamForces>) -> [Option<f64>; 3] {
    let readers: [fn(&crate::analysis::BeamStation) -> f64; 3] = [
        |station| station.moment[1].knm(),
        |station| -station.moment[0].knm(),
        |station| station.shear.map(Force::abs).into_iter().fold(Force::ZERO, Force::max).kn(),
    ];
    readers.map(|read| Some(forces?.stations.iter().map(read).fold(0.0, f64::max)))
}

/// Each member has its values by panels, then in the whole floor.
fn table<'a, const COUNT: usize>(
    flow: &mut Flow,
    chapter: &Chapter,
    member: Phrase,
    symbols: [(&str, &str); COUNT],
    members: impl Iterator<Item = (&'a String, [[Option<f64>; COUNT]; 2])>,
) {
    let shown = |value: Option<f64>| value.map_or("–".to_owned(), |value| chapter.number(value));
    let row = |(name, [alone, own]): (&String, [[Option<f64>; COUNT]; 2])| {
        Row::new(
            std::iter::once(name.clone())
                .chain(alone.into_iter().zip(own).flat_map(|pair| [pair.0, pair.1]).map(shown)),
        )
    };
    let rows: Vec<Row> = members.map(row).collect();
    let pairs = symbols.into_iter().flat_map(|(symbol, unit)| {
        [
            phrase!("compare.panels", symbol = symbol, unit = unit),
            phrase!("compare.floor", symbol = symbol, unit = unit),
        ]
    });
    if !rows.is_empty() {
        flow.table(chapter.table(std::iter::once((member, -0.7)).chain(pairs.map(|heading| (heading, 1.0))), rows));
    }
}
