//! The building as one more plan: its footings and columns, with its stability on the plan's own card.

use super::bars;
use super::controls::Editor;
use super::data::{Block, Card, Kind, Level, Member, Number, Overlays, Text};
use super::floor::{findings, materials};
use super::plotter::{Plotter, path};
use super::printed::{bilingual, retold};
use super::scribe::Scribe;
use crate::check::Check;
use crate::detail::{DetailedColumn, DetailedFooting};
use crate::geometry::{Bounds, Point, Region};
use crate::lot::Lot;
use crate::outcome::{DesignedBuilding, Outcome};
use crate::sheet::MM_PER_CM;
use crate::sheet::columns::{Studio, size_words};
use crate::sheet::plan::squared;
use crate::sheet::report::{Passage, is_building_check};
use crate::units::*;
use crate::wording::{Phrase, fixed, phrase};

/// In cm round the footings, whose labels stand outside them.
const LABEL_ROOM: f64 = 50.0;

struct Site<'a> {
    outcome: &'a Outcome,
    scribe: &'a Scribe<'a>,
    /// In Portuguese and in English.
    studios: [Studio<'a>; 2],
    plotter: Plotter,
    editor: Option<Editor<'a>>,
    overlays: Overlays,
}

pub fn level<'a>(
    outcome: &'a Outcome,
    building: &'a DesignedBuilding,
    scribe: &'a Scribe<'a>,
    settings: Option<&'a toml::Table>,
) -> Level {
    let (columns, lowest) = (&building.columns, &outcome.floors[0].floor);
    let plotter = Plotter(squared(lowest, MM_PER_CM));
    let studios = scribe.wordings.map(|words| Studio::new(columns, outcome, Point::default()).speaking(words));
    let editor = settings.map(|settings| Editor { settings, floor: 0, scribe });
    let mut site = Site { outcome, scribe, studios, plotter, editor, overlays: Overlays::default() };
    let mut members: Vec<Member> = columns.footings().map(|(column, footing)| site.footing(column, footing)).collect();
    let stacks = columns.stacks.iter().zip(&building.forces.stacks);
    members.extend(stacks.clone().map(|(column, stack)| site.column(column, &stack.lifts[0].outline)));
    // The axes of the lowest floor's beams, to find one's way by.
    lowest.beams.iter().for_each(|beam| site.overlays.members.draw("axis", plotter.path(beam.axis())));

    let pads = columns.footings().flat_map(|(_, footing)| footing.steel.outline().outline);
    let lifts = stacks.flat_map(|(_, stack)| stack.lifts[0].outline.outline.clone());
    let Bounds { min, max } = plotter.extent(lowest).joined(plotter.bounds(pads.chain(lifts)).grown(LABEL_ROOM));
    let own = || outcome.floors.iter().flat_map(|floor| &floor.checks).filter(|check| is_building_check(check));
    let mut blocks = retold(Passage::Stability, outcome, scribe);
    if outcome.columns().is_some() {
        blocks.extend(retold(Passage::ColumnMethod, outcome, scribe));
        blocks.extend(materials(Lot::Columns(columns), outcome, scribe));
    }
    let controls = site.editor.as_ref().map(|editor| editor.building(&building.stability)).unwrap_or_default();
    Level {
        name: scribe.say(&phrase!("review.building")),
        headline: Some(scribe.say(&headline(building))),
        repeat: 1,
        bounds: path([min, max]),
        placement: plotter.placement(),
        steel: Number::rounded(columns.steel_mass().kg(), 1),
        card: Card { blocks, checks: own().map(|check| scribe.check(check)).collect(), controls },
        members,
        findings: findings(own().chain(Lot::Columns(columns).checks()), &columns.diagnostics, scribe, plotter),
        marks: bars::marks(&columns.marks),
        runs: bars::runs(&columns.marks, scribe, plotter),
        drawing: outcome.originals.first().map(|original| plotter.backdrop(original)).unwrap_or_default(),
        overlays: site.overlays,
        maps: Vec::new(),
    }
}

fn headline(building: &DesignedBuilding) -> Phrase {
    let stability = &building.stability;
    let wind = stability.wind.map_or(phrase!("review.no-wind"), |[wind, _]| phrase!("review.wind", speed = wind.speed));
    let [x, y] = stability.ways.map(|way| if way.gamma_z.is_finite() { fixed(way.gamma_z, 2) } else { "∞".into() });
    phrase!("review.headline", storeys = building.forces.storeys.len(), wind = wind, x = x, y = y)
}

impl Site<'_> {
    fn card<'c>(&self, blocks: Vec<Block>, checks: impl IntoIterator<Item = &'c Check>) -> Card {
        Card { blocks, checks: checks.into_iter().map(|check| self.scribe.check(check)).collect(), ..Card::default() }
    }

    fn footing(&mut self, column: &DetailedColumn, footing: &DetailedFooting) -> Member {
        let (scribe, steel, outline) = (self.scribe, &footing.steel, footing.steel.outline());
        let [a, b] = steel.pad.size.map(Length::cm);
        let size = scribe.say(&phrase!("review.pad", a = a, b = b, h = steel.pad.height.cm()));
        let load = scribe.say(&phrase!("loads.total", total = fixed(steel.load.total().kn(), 0)));
        let label = |style, text: Text, drop| self.plotter.label_under(style, text, &outline, drop);
        self.overlays
            .members
            .labels
            .extend([label("name", steel.name.as_str().into(), 0.7), label("size", size.clone(), 1.7)]);
        self.overlays.loads.labels.push(label("load", load, 2.7));

        let mut blocks = retold(Passage::Footing(column), self.outcome, scribe);
        let soil = phrase!(
            "review.soil",
            pressure = fixed(steel.pressure.mpa(), 3),
            allowable = fixed(steel.allowable.mpa(), 3)
        );
        let [portuguese, english] = self.studios.each_ref().map(|studio| studio.plan_and_section(column, footing).1);
        let pictures = portuguese.into_iter().zip(english).map(|figures| bilingual(figures.into(), scribe)).collect();
        blocks.extend([scribe.paragraph(&soil), Block::Pictures { pictures }]);
        let controls = self.editor.as_ref().map(|editor| editor.footing(&column.name, steel)).unwrap_or_default();
        let card = Card { controls, ..self.card(blocks, &steel.checks) };
        Member {
            name: steel.name.clone(),
            kind: Kind::Footing,
            size,
            rings: self.plotter.rings(&outline),
            card,
            whole: None,
        }
    }

    /// `outline` is that of its lowest lift.
    fn column(&mut self, column: &DetailedColumn, outline: &Region) -> Member {
        let (scribe, name) = (self.scribe, column.name.as_str());
        self.overlays.members.labels.push(self.plotter.label("column-name", name.into(), outline.inner_point(), 0.0));
        let size = column.lifts.first().map(|lift| scribe.write(|words| size_words(&lift.steel.profile, words)));
        let start =
            column.starts_on.as_ref().map(|member| scribe.paragraph(&phrase!("column.starts-on", member = member)));
        // From the top down, as the tables are.
        let sections =
            column.lifts.chunk_by(|one, next| one.steel.is_like(&next.steel)).rev().map(|alike| {
                bilingual(self.studios.each_ref().map(|studio| studio.titled_section(column, alike)), scribe)
            });
        let mut blocks: Vec<Block> =
            start.into_iter().chain([Block::Pictures { pictures: sections.collect() }]).collect();
        blocks.extend(retold(Passage::Column(column), self.outcome, scribe));
        blocks.extend(column.lifts.first().map(|_| scribe.paragraph(&phrase!("column.report.reading"))));
        let card = self.card(blocks, column.lifts.iter().flat_map(|lift| &lift.steel.checks));
        let rings = self.plotter.rings(outline);
        Member { name: name.to_owned(), kind: Kind::Column, size: size.unwrap_or_default(), rings, card, whole: None }
    }
}
