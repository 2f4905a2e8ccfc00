//! What the documents say of ribbed slabs: their sections, and the joists and fillers to order.

mod section;

use std::collections::BTreeMap;

pub use self::section::sections;
use super::Align::{Left, Right};
use super::table::{Row, Table, column};
use crate::design::{RibSet, RibSteel};
use crate::model::{Filler, Joist, Ribs, Slab};
use crate::outcome::DesignedFloor;
use crate::wording::{Phrase, Wording, fixed, phrase};

pub fn ribbed(designed: &DesignedFloor) -> impl Iterator<Item = (&Slab, &Ribs, &RibSteel)> {
    designed
        .floor
        .slabs
        .iter()
        .zip(&designed.ribs)
        .filter_map(|(slab, steel)| Some((slab, slab.ribs()?, steel.as_ref()?)))
}

fn joist_name(slab: &Slab, ribs: &Ribs) -> Phrase {
    match (ribs.system.joist, ribs.lattice(slab.thickness)) {
        (_, Some(lattice)) => phrase!("ribs.lattice", name = &lattice.name),
        (Joist::Prestressed, _) => phrase!("ribs.prestressed"),
        (Joist::Cast, _) => phrase!("ribs.cast"),
        _ => phrase!("ribs.reinforced"),
    }
}

fn filler_name(slab: &Slab, ribs: &Ribs) -> Phrase {
    let material = match ribs.system.filler {
        Filler::Ceramic => phrase!("ribs.ceramic"),
        Filler::Eps => phrase!("ribs.eps"),
        Filler::Mould => phrase!("ribs.mould"),
    };
    let width =
        ribs.system.spacing - if ribs.is_precast() { crate::model::JOIST_BASE[0].cm() } else { ribs.system.web };
    let length = if ribs.two_way { ribs.system.spacing - ribs.system.web } else { ribs.system.filler_length };
    phrase!(
        "ribs.filler",
        material = material,
        height = (slab.thickness - ribs.flange(slab.thickness)).cm(),
        width = width,
        length = length
    )
}

pub fn description(slab: &Slab, ribs: &Ribs) -> Phrase {
    let (joist, filler, flange) = (joist_name(slab, ribs), filler_name(slab, ribs), ribs.flange(slab.thickness).cm());
    phrase!(
        "ribs.described",
        joist = joist,
        filler = filler,
        spacing = ribs.system.spacing,
        web = ribs.system.web,
        flange = flange
    )
}

fn added_bars(set: &RibSet, words: &Wording) -> String {
    set.bars.map_or(String::new(), |(bar, count)| format!("{count} ø{}", words.short(bar.diameter_mm(), 1)))
}

/// `9 VT3 C=315`.
pub fn set_label(set: &RibSet, words: &Wording) -> String {
    let (count, length) = (set.lines.len() * set.joists, set.length().cm());
    words.say(&set.mark.map_or(phrase!("ribs.cast-set", count = count), |mark| {
        phrase!("ribs.set", count = count, mark = mark, length = length)
    }))
}

/// For one storey. Either table may have no rows.
pub fn order_list(designed: &DesignedFloor, words: &Wording) -> [Table; 2] {
    let (mut joists, mut fillers) =
        (BTreeMap::<usize, (Phrase, RibSet, usize, Vec<&str>)>::new(), BTreeMap::<String, usize>::new());
    for (slab, ribs, steel) in ribbed(designed) {
        *fillers.entry(words.say(&filler_name(slab, ribs))).or_default() += steel.fillers;
        for (set, mark) in steel.sets.iter().filter_map(|set| Some((set, set.mark?))) {
            let (_, worst, count, slabs) =
                joists.entry(mark).or_insert_with(|| (joist_name(slab, ribs), set.clone(), 0, Vec::new()));
            (worst.moment, worst.shear) = (worst.moment.max(set.moment), worst.shear.max(set.shear));
            *count += set.lines.len() * set.joists;
            slabs.extend((slabs.last() != Some(&slab.name.as_str())).then_some(slab.name.as_str()));
        }
    }
    let row = |(mark, (kind, set, count, slabs)): (usize, (Phrase, RibSet, usize, Vec<&str>))| {
        let forces = [set.moment.knm(), set.shear.kn()].map(|force| words.number(force, 2));
        let start = [
            format!("VT{mark}"),
            words.say(&kind),
            count.to_string(),
            words.show(&fixed(set.length().cm(), 0)),
            added_bars(&set, words),
        ];
        Row::new(start.into_iter().chain(forces).chain([slabs.join(", ")]))
    };
    let headings = [
        (phrase!("steel.mark"), 1.0, Left),
        (phrase!("ribs.kind"), 2.6, Left),
        (phrase!("steel.count"), 1.0, Right),
        (phrase!("ribs.length"), 1.0, Right),
        (phrase!("ribs.added"), 1.5, Right),
        (phrase!("ribs.moment"), 1.2, Right),
        (phrase!("ribs.shear"), 1.0, Right),
        (phrase!("shop.slabs"), 3.2, Left),
    ];
    let filler_columns = vec![
        column(words.say(&phrase!("ribs.filler-heading")), 5.0, Left),
        column(words.say(&phrase!("steel.count")), 1.0, Right),
    ];
    [
        Table {
            title: Some(words.say(&phrase!("ribs.joists"))),
            columns: headings.map(|(heading, share, align)| column(words.say(&heading), share, align)).into(),
            rows: joists.into_iter().map(row).collect(),
        },
        Table {
            title: None,
            columns: filler_columns,
            rows: fillers.into_iter().map(|(name, count)| Row::new([name, count.to_string()])).collect(),
        },
    ]
}
