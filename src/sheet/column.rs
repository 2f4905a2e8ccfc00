//! The column at a sheet's right: what is pending, the steel on this sheet, the key plan and the notes.

use super::flow::{Flow, Frame};
use super::font::bold;
use super::paper::COLUMN_WIDTH;
use super::plan::{Plan, legend};
use super::steel::{self, Tally};
use super::view::{Subject, View, marks_of};
use super::{layer, notes};
use crate::design::FIRST_STIRRUP;
use crate::geometry::{Point, point};
use crate::lot::Lot;
use crate::outcome::{DesignedFloor, Outcome};
use crate::wording::{Phrase, phrase};

/// Between the column's sides and what is in it.
pub const INSET: f64 = 4.0;
const WIDTH: f64 = COLUMN_WIDTH - 2.0 * INSET;
/// Short frames find room between the views more easily.
pub const OVERFLOW: Point = point(WIDTH, 185.0);

pub struct Column<'a> {
    pub outcome: &'a Outcome,
    pub lot: Lot<'a>,
    /// A floor's.
    pub plan: Option<&'a Plan<'a>>,
    /// On this sheet.
    pub views: &'a [View<'a>],
}

impl Column<'_> {
    fn say(&self, phrase: Phrase) -> String {
        self.outcome.wording.say(&phrase)
    }

    fn shows(&self, subject: Subject) -> bool {
        self.views.iter().any(|view| view.subject == subject)
    }

    fn parts(&self) -> Vec<usize> {
        self.views.iter().filter_map(|view| view.part).collect()
    }

    /// Whether what is said of `element` belongs on this sheet.
    fn concerns(&self, element: &str) -> bool {
        let has_bars = || self.views.iter().any(|view| view.runs.iter().any(|drawn| drawn.run.element == element));
        let is_footing =
            || self.outcome.columns().is_some_and(|all| all.footings().any(|(_, own)| own.steel.name == element));
        match self.plan.filter(|_| !self.shows(Subject::Beams)) {
            Some(plan) => plan.concerns(&self.parts(), element),
            None => has_bars() || self.shows(Subject::SettingOut) && is_footing(),
        }
    }

    /// Its first frame is up to `height` tall, and the others hold what overflows.
    pub fn tables(&self, height: f64) -> Vec<Frame> {
        let (words, repeat) = (&self.outcome.wording, self.lot.repeat());
        let mut flow = Flow::new(WIDTH, [height, OVERFLOW.y]);
        self.pending(&mut flow);
        if let Some(key) = self.plan.and_then(|plan| plan.key_plan(&self.parts())) {
            flow.need(key.bounds().size().y + 8.0);
            flow.lines(&layer::TEXT, bold(2.4), &self.say(phrase!("plan.key")), 0.0);
            flow.gap(2.0);
            flow.figure(key);
        }
        if let Some(designed) = self.lot.floor().filter(|_| self.shows(Subject::Joists)) {
            super::ribs::order_list(designed, words).into_iter().for_each(|table| flow.table(table));
        }
        let marks = marks_of(self.views.iter().flat_map(|view| &view.runs));
        if marks.is_empty() {
            return flow.frames();
        }
        let titled = |table: Phrase, storeys: Option<Phrase>| match storeys {
            Some(storeys) => self.say(phrase!("steel.of-sheet-for", table = table, storeys = storeys)),
            None => self.say(phrase!("steel.of-sheet", table = table)),
        };
        let one = || (repeat > 1).then(|| phrase!("steel.one-storey"));
        flow.table(steel::list(titled(phrase!("steel.list"), one()), &marks, words));
        flow.table(steel::varying(&marks, words));
        let all = (repeat > 1).then(|| (repeat, Some(phrase!("steel.storeys", repeat = repeat))));
        for (storeys, which) in [(1, one())].into_iter().chain(all) {
            let table = Tally::of(&marks, &[], storeys).table(
                Some(titled(phrase!("steel.summary"), which)),
                false,
                self.outcome,
            );
            flow.whole_table(table);
        }
        flow.frames()
    }

    fn pending(&self, flow: &mut Flow) {
        const MOST: usize = 10;
        let words = &self.outcome.wording;
        let count = self.lot.failed_checks().count() + self.lot.omissions().count();
        let mut items = notes::pending(self.lot, words, |element| self.concerns(element));
        items.truncate(MOST);
        if count > items.len() {
            items.push(self.say(phrase!("pending.in-schedule", count = count - items.len())));
        }
        if count > 0 {
            flow.alert(&self.say(phrase!("pending.title")), &items);
        }
    }

    /// In frames, as the tables are.
    pub fn notes(&self, height: f64) -> Vec<Frame> {
        let (words, mut flow) = (&self.outcome.wording, Flow::new(WIDTH, [height, OVERFLOW.y]));
        let mut notes = notes::materials(self.lot, self.outcome);
        notes.extend(notes::for_site(self.lot, |element| self.concerns(element)));
        notes.extend(match (self.lot, self.plan) {
            (Lot::Columns(columns), _) => super::columns::notes(columns, self.outcome, |subject| self.shows(subject)),
            (Lot::Floor(designed), Some(plan)) if !self.shows(Subject::Beams) => self.plan_notes(designed, plan),
            (Lot::Floor(_), _) => beam_notes(),
        });
        if self.shows(Subject::Formwork) {
            flow.figure(legend(words));
        }
        flow.lines(&layer::TEXT, bold(2.4), &self.say(phrase!("remark.title")), 0.0);
        let said = notes.into_iter().map(|note| self.say(note)).chain(self.outcome.documents.notes.iter().cloned());
        said.enumerate().for_each(|(index, note)| flow.item(&format!("{}.", index + 1), &note));
        flow.frames()
    }

    fn plan_notes(&self, designed: &DesignedFloor, plan: &Plan) -> Vec<Phrase> {
        let mut notes = Vec::from_iter(notes::loads(designed, &self.outcome.wording));
        if self.shows(Subject::Actions) {
            let sources = super::plan::sources(&designed.floor).into_iter().zip(1_usize..);
            let sources =
                sources.map(|(source, number)| phrase!("actions.source", number = number, source = source.phrase()));
            let fit = designed.diagnostics.iter().filter(|finding| finding.code == "architecture-fit");
            notes.extend([phrase!("actions.key"), phrase!("actions.sources", sources = sources.collect::<Vec<_>>())]);
            notes.extend(fit.map(|finding| finding.message()));
        }
        notes.extend(self.shows(Subject::Loads).then(|| phrase!("loads.remark")));
        notes.extend(self.shows(Subject::Joists).then(|| phrase!("ribs.key")));
        if self.shows(Subject::Formwork) {
            notes.push(phrase!("remark.formwork"));
        }
        if self.shows(Subject::BottomSteel) || self.shows(Subject::TopSteel) {
            notes.push(phrase!("remark.labels"));
        }
        notes.extend(self.shows(Subject::BottomSteel).then(|| phrase!("remark.bottom")));
        notes.extend(self.shows(Subject::TopSteel).then(|| phrase!("remark.top")));
        notes.extend(plan.is_split().then(|| phrase!("remark.split")));
        notes.extend((plan.turn().abs() > 0.05).then(|| phrase!("remark.turned", angle = plan.turn())));
        let asked = self.outcome.documents.scale();
        notes.extend((plan.scale() != asked).then(|| phrase!("remark.rescaled", asked = asked)));
        notes
    }
}

fn beam_notes() -> Vec<Phrase> {
    vec![
        phrase!("beams.reading"),
        phrase!("beams.setting"),
        phrase!("beams.stirrups", first = FIRST_STIRRUP.cm()),
        phrase!("beams.camber"),
    ]
}
