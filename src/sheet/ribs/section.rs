//! A typical section across the ribs, for each kind of ribbed slab on a floor.

use std::collections::BTreeMap;

use super::{description, ribbed};
use crate::geometry::{Bounds, Region, Segment, point};
use crate::model::{JOIST_BASE, Ribs, Slab};
use crate::outcome::DesignedFloor;
use crate::sheet::draft::{MM_PER_CM, hatching};
use crate::sheet::font::plain;
use crate::sheet::layer;
use crate::sheet::page::{Figure, Text};
use crate::sheet::view::{Subject, View};
use crate::wording::{Wording, phrase};

const SCALE: f64 = 10.0;

pub fn sections<'a>(designed: &DesignedFloor, words: &Wording) -> Vec<View<'a>> {
    let mut kinds: BTreeMap<String, (&Slab, &Ribs, Vec<&str>)> = BTreeMap::new();
    for (slab, ribs, _) in ribbed(designed) {
        kinds.entry(words.say(&description(slab, ribs))).or_insert((slab, ribs, Vec::new())).2.push(&slab.name);
    }
    let view = |(described, (slab, ribs, names)): (String, (&Slab, &Ribs, Vec<&str>))| {
        let (mut figure, lettering) = (drawn(slab, ribs, words), plain(2.0));
        let names = lettering.shortened(&names.join(", "), 420.0);
        for (row, line) in lettering.wrap(&format!("{described}\n{names}"), 145.0).into_iter().enumerate() {
            figure.text(&layer::TEXT, Text::new(line, point(0.0, -13.0 - lettering.leading() * row as f64), lettering));
        }
        let title = words.say(&phrase!("ribs.section", h = slab.thickness.cm()));
        View { figure, title, subject: Subject::Detail, part: None, runs: Vec::new() }
            .captioned(&phrase!("plan.scale", scale = SCALE), words)
    };
    kinds.into_iter().map(view).collect()
}

/// Two ribs, with the soffit along the x axis.
fn drawn(slab: &Slab, ribs: &Ribs, words: &Wording) -> Figure {
    let (spacing, web, top) = (ribs.system.spacing, ribs.system.web, slab.thickness.cm());
    let (filler, mut figure) = (top - ribs.flange(slab.thickness).cm(), Figure::default());
    let at = |x: f64, y: f64| point(x, y) * (MM_PER_CM / SCALE);
    figure.ring(&layer::CONCRETE, Bounds::of([at(0.0, 0.0), at(2.0 * spacing, top)]).corners());
    let centres = [0.5, 1.5].map(|share| share * spacing);
    for [from, to] in [
        [0.0, centres[0] - web / 2.0],
        [centres[0] + web / 2.0, centres[1] - web / 2.0],
        [centres[1] + web / 2.0, 2.0 * spacing],
    ] {
        let block = Region::rectangle(at(from, 0.0), at(to, filler));
        hatching(&block, 2.0).into_iter().for_each(|line| figure.segment(&layer::OPENING, line));
        figure.ring(&layer::CONCRETE, block.outline);
    }
    let [base, thick] = JOIST_BASE.map(|side| side.cm());
    for centre in centres {
        if ribs.is_precast() {
            let corners = Bounds::of([at(centre - base / 2.0, 0.0), at(centre + base / 2.0, thick)]).corners();
            figure.fill(&layer::COLUMN, corners);
            figure.ring(&layer::CONCRETE, corners);
        }
        figure.dot(&layer::BOTTOM_BAR, at(centre, if ribs.is_precast() { 2.0 } else { 3.0 }), 0.5);
        if let Some(lattice) = ribs.lattice(slab.thickness) {
            let corners = [at(centre - 3.8, 1.8), at(centre, 1.5 + lattice.height), at(centre + 3.8, 1.8)];
            figure.line(&layer::TEXT, corners);
            corners.into_iter().for_each(|corner| figure.dot(&layer::TEXT, corner, 0.35));
        }
    }
    let mesh = (top + filler) / 2.0;
    figure.line(&layer::TIE_BAR, [at(1.0, mesh), at(2.0 * spacing - 1.0, mesh)]);
    let right = 2.0 * spacing;
    for (from, to, offset) in [
        (at(centres[0], top), at(centres[1], top), 4.0),
        (at(centres[0] - web / 2.0, 0.0), at(centres[0] + web / 2.0, 0.0), -6.0),
        (at(right, 0.0), at(right, filler), -6.0),
        (at(right, filler), at(right, top), -6.0),
        (at(0.0, 0.0), at(0.0, top), 4.0),
    ] {
        figure.dimension(Segment::new(from, to), offset, &words.short(from.distance(to) * SCALE / MM_PER_CM, 1));
    }
    figure
}
