//! The calculation report. It prints what the stages found, and computes no engineering of its own.

mod basis;
mod beam;
mod building;
mod checks;
mod columns;
mod comparison;
mod diagram;
mod elevation;
mod interaction;
mod maps;
mod passages;
mod slab;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

pub(super) use self::basis::slab_loads;
pub(super) use self::beam::{bays as beam_bays, load_lines as beam_loads};
pub(super) use self::building::is_own as is_building_check;
pub(super) use self::checks::{decimals, formula};
pub(super) use self::maps::governing;
pub(super) use self::passages::{Passage, passage};
pub(super) use self::slab::{restraint_name, steel_layers, summary as slab_summary};
use super::flow::Flow;
use super::font::plain;
use super::layer;
use super::page::{Align, Figure, Form, Item, Page, Text};
use super::table::{Row, Table, column};
use crate::check::Check;
use crate::outcome::{DesignedFloor, Outcome};
use crate::wording::{Phrase, Wording, phrase};

/// Members are set this many at a time, each batch from a new page, so that batches can be set in parallel.
const BATCH: usize = 32;
/// Of the members' pages, in mm.
const LETTERING: f64 = 1.9;

pub fn report(outcome: &Outcome) -> Vec<Page> {
    let mut flow = Flow::a4();
    basis::verdict(&mut flow, outcome);
    basis::method(&mut flow, outcome);
    outcome.building.iter().for_each(|designed| building::chapter(&mut flow, outcome, &outcome.wording, designed));
    for designed in &outcome.floors {
        let mut checks: BTreeMap<&str, Vec<&Check>> = BTreeMap::new();
        let own = designed.checks.iter().filter(|check| !building::is_own(check));
        own.for_each(|check| checks.entry(&check.element).or_default().push(check));
        let chapter = Chapter { designed, words: &outcome.wording, checks };
        flow.turn();
        basis::floor(&mut flow, &chapter);
        maps::all(&mut flow, &chapter);
        designed.by_panels.iter().for_each(|by_panels| comparison::section(&mut flow, &chapter, by_panels));
        chapter.members(&mut flow, phrase!("shop.slabs"), designed.floor.slabs.len(), slab::section);
        chapter.members(&mut flow, phrase!("shop.beams"), designed.floor.beams.len(), beam::section);
        basis::column_loads(&mut flow, &chapter);
        chapter.others(&mut flow);
    }
    outcome.building.iter().for_each(|designed| columns::chapters(&mut flow, outcome, designed));
    flow.pages(&outcome.wording.say(&phrase!("report.title")), outcome)
}

/// On a white ground, so that it can be read over lines and shades.
fn backed(figure: &mut Figure, text: Text) {
    figure.items.push(Item { layer: &layer::SHADE, colour: Some([255; 3]), form: Form::Fill(text.corners().into()) });
    figure.text(&layer::TEXT, text);
}

/// One floor's part.
struct Chapter<'a> {
    designed: &'a DesignedFloor,
    words: &'a Wording,
    /// By the name of the member, or of the floor.
    checks: BTreeMap<&'a str, Vec<&'a Check>>,
}

impl Chapter<'_> {
    fn say(&self, phrase: Phrase) -> String {
        self.words.say(&phrase)
    }

    fn number(&self, value: f64) -> String {
        self.words.number(value, 2)
    }

    fn members(&self, flow: &mut Flow, title: Phrase, count: usize, section: impl Fn(&mut Flow, &Self, usize) + Sync) {
        let batch = |first: usize| {
            let mut flow = Flow::a4();
            if first == 0 {
                flow.heading(1, &self.words.say(&title));
            }
            flow.body = plain(LETTERING);
            (first..count.min(first + BATCH)).for_each(|member| section(&mut flow, self, member));
            flow
        };
        (0..count)
            .into_par_iter()
            .step_by(BATCH)
            .map(batch)
            .collect::<Vec<_>>()
            .into_iter()
            .for_each(|batch| flow.append(batch));
    }

    /// Each heading has its share of the width; a negative share holds words, and a positive one numbers.
    fn table(&self, headings: impl IntoIterator<Item = (Phrase, f64)>, rows: impl IntoIterator<Item = Row>) -> Table {
        let one = |(heading, share): (Phrase, f64)| {
            column(self.say(heading), share.abs(), if share < 0.0 { Align::Left } else { Align::Right })
        };
        Table { title: None, columns: headings.into_iter().map(one).collect(), rows: rows.into_iter().collect() }
    }

    /// Why a member was left undesigned, then its checks.
    fn findings(&self, flow: &mut Flow, name: &str) {
        let own = self.designed.omissions().filter(|finding| finding.element.as_deref() == Some(name));
        let omissions: Vec<String> = own.map(|finding| self.say(finding.message())).collect();
        if !omissions.is_empty() {
            flow.alert(&self.say(phrase!("report.undesigned")), &omissions);
        }
        checks::table(flow, self, name, self.checks_of(name));
    }

    fn checks_of(&self, name: &str) -> &[&Check] {
        self.checks.get(name).map_or(&[], Vec::as_slice)
    }

    /// The checks of whatever has no section of its own.
    fn others(&self, flow: &mut Flow) {
        let floor = &self.designed.floor;
        let members = floor.slabs.iter().map(|slab| &slab.name).chain(floor.beams.iter().map(|beam| &beam.name));
        let printed: BTreeSet<&str> = members.chain([&floor.name]).map(String::as_str).collect();
        for name in self.checks.keys().filter(|name| !printed.contains(*name)) {
            flow.heading(2, name);
            self.findings(flow, name);
        }
    }
}
