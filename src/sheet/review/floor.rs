//! One floor: its plan, its members, its findings and its own card.

use std::collections::BTreeMap;

use super::controls::Editor;
use super::data::{Block, Card, Control, Finding, Kind, Level, Member, Number, Overlays, Text};
use super::plotter::{Plotter, path};
use super::printed::retold;
use super::scribe::Scribe;
use super::{bars, beam, loads, slab, supports};
use crate::check::Check;
use crate::diagnostic::Diagnostic;
use crate::geometry::{Bounds, Region};
use crate::lot::Lot;
use crate::outcome::{DesignedFloor, Outcome};
use crate::sheet::plan::squared;
use crate::sheet::report::{Passage, is_building_check};
use crate::sheet::{MM_PER_CM, notes, quantity_rows};
use crate::wording::phrase;

/// What a floor's members are described with, and what they add to its plan.
pub struct Desk<'a> {
    pub designed: &'a DesignedFloor,
    pub scribe: &'a Scribe<'a>,
    pub plotter: Plotter,
    pub overlays: Overlays,
    editor: Option<Editor<'a>>,
    /// Those that no card has taken yet, by their member.
    checks: BTreeMap<&'a str, Vec<&'a Check>>,
}

pub fn level<'a>(
    outcome: &'a Outcome,
    index: usize,
    scribe: &'a Scribe<'a>,
    settings: Option<&'a toml::Table>,
) -> Level {
    let (designed, original) = (&outcome.floors[index], outcome.originals.get(index));
    let (floor, mut checks) = (&designed.floor, BTreeMap::<&str, Vec<&Check>>::new());
    let own = || designed.checks.iter().filter(|check| outcome.building.is_none() || !is_building_check(check));
    own().for_each(|check| checks.entry(&check.element).or_default().push(check));
    let plotter = Plotter(squared(floor, MM_PER_CM));
    let editor = settings.map(|settings| Editor { settings, floor: index, scribe });
    let mut desk = Desk { designed, scribe, plotter, overlays: Overlays::default(), editor, checks };

    let mut members = Vec::new();
    let mut describe = |count: usize, member: fn(&mut Desk, usize) -> Member| {
        members.extend((0..count).map(|index| member(&mut desk, index)));
    };
    describe(floor.slabs.len(), slab::slab);
    describe(floor.voids.len(), slab::void);
    describe(floor.walls.len(), supports::wall);
    describe(floor.beams.len(), beam::beam);
    let lifts = supports::Lifts::under(outcome, index);
    members.extend((0..floor.columns.len()).map(|column| supports::column(&mut desk, column, &lifts)));
    loads::draw(&mut desk);

    let Bounds { min, max } = plotter.extent(floor);
    let mut blocks = materials(designed.into(), outcome, scribe);
    blocks.extend(retold(Passage::Comparison(designed), outcome, scribe));
    let card = Card {
        blocks,
        checks: desk.checks.values().flatten().map(|check| scribe.check(check)).collect(),
        controls: desk.controls(|editor| editor.floor(designed, original)),
    };
    Level {
        name: floor.name.as_str().into(),
        headline: None,
        repeat: floor.repeat,
        bounds: path([min, max]),
        placement: plotter.placement(),
        steel: Number::rounded(designed.marks.iter().map(|mark| mark.mass().kg()).sum(), 1),
        card,
        members,
        findings: findings(own(), &designed.diagnostics, scribe, plotter),
        marks: bars::marks(&designed.marks),
        runs: bars::runs(&designed.marks, scribe, plotter),
        drawing: original.map(|original| plotter.backdrop(original)).unwrap_or_default(),
        maps: slab::maps(designed, plotter),
        overlays: desk.overlays,
    }
}

impl Desk<'_> {
    /// None on a page that is not live.
    pub fn controls(&self, offered: impl FnOnce(&Editor) -> Vec<Control>) -> Vec<Control> {
        self.editor.as_ref().map(offered).unwrap_or_default()
    }

    /// Its `card` is given its checks.
    pub fn member(&mut self, name: &str, kind: Kind, size: Text, outlines: &[Region], mut card: Card) -> Member {
        card.checks = self.checks.remove(name).into_iter().flatten().map(|check| self.scribe.check(check)).collect();
        let rings = outlines.iter().flat_map(|outline| self.plotter.rings(outline)).collect();
        Member { name: name.to_owned(), kind, size, rings, card, whole: None }
    }
}

/// With the quantities.
pub fn materials(lot: Lot, outcome: &Outcome, scribe: &Scribe) -> Vec<Block> {
    let mut blocks = vec![scribe.heading(&phrase!("report.materials"))];
    let [portuguese, english] = scribe
        .wordings
        .map(|words| notes::materials_in(lot, outcome, words).iter().map(|note| words.say(note)).collect::<Vec<_>>());
    let notes = portuguese.into_iter().zip(english);
    blocks.extend(notes.map(|note| Block::Paragraph { text: scribe.keep(note.into()) }));
    let rows = quantity_rows(lot)
        .into_iter()
        .map(|(members, taken)| [scribe.cell(&members), taken.concrete.m3().into(), taken.formwork.m2().into()]);
    let headings =
        [(phrase!("shop.member"), None), (phrase!("shop.concrete"), Some(2)), (phrase!("shop.formwork"), Some(1))];
    blocks.extend([scribe.heading(&phrase!("review.quantities")), scribe.table(headings, rows)]);
    let unmeasured = lot.floor().and_then(|designed| crate::sheet::unmeasured(&designed.floor));
    blocks.extend(unmeasured.map(|note| scribe.paragraph(&note)));
    blocks
}

/// The failed checks, then the diagnostics.
pub fn findings<'a>(
    checks: impl Iterator<Item = &'a Check>,
    diagnostics: &[Diagnostic],
    scribe: &Scribe,
    plotter: Plotter,
) -> Vec<Finding> {
    let failure = |check: &Check| Finding {
        severity: "failure",
        code: check.clause,
        message: scribe.write(|words| words.say(&notes::failure(check, words))),
        fix: check.remedy.as_ref().map(|remedy| scribe.say(remedy)),
        member: Some(check.element.clone()),
        at: check.at.map(|at| plotter.path([at])),
    };
    let doubt = |finding: &Diagnostic| Finding {
        severity: finding.severity.name(),
        code: finding.code,
        message: scribe.say(&finding.message()),
        fix: Some(scribe.say(&finding.fix())),
        member: finding.element.clone(),
        at: finding.at.map(|at| plotter.path([at])),
    };
    checks.filter(|check| !check.ok()).map(failure).chain(diagnostics.iter().map(doubt)).collect()
}
