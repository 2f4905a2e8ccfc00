//! A floor's plans: its formwork, its loads, its bottom steel and its top steel.

mod actions;
mod bars;
mod formwork;
mod joists;
mod loads;
mod members;
mod parts;
mod proposal;
mod restraints;

use rayon::prelude::*;

use super::draft::Projection;
use super::labels::Canvas;
use super::layer;
use super::page::Figure;
use super::view::{Drawn, Subject, View};
use crate::detail::{PlanKind, Role};
use crate::geometry::{Bounds, Point, Region, point};
use crate::outcome::DesignedFloor;
use crate::project::Directions;
use crate::wording::{Phrase, Wording, phrase};
pub use actions::{load_strips, sources};
pub use bars::label_words;
pub use formwork::{Formwork, squared};
use members::Lettered;
use parts::Part;
pub use proposal::{Underlay, proposal};
pub use restraints::{legend, symbol as restraint_symbol};

/// Round a plan, for the labels that move out of it, in mm.
const MARGIN: f64 = 18.0;
/// What a plan needs beyond its window: those margins, and its title.
const SURROUND: Point = point(2.0 * MARGIN, 2.0 * MARGIN + super::view::TITLE_HEIGHT);

/// A floor laid out on paper.
pub struct Plan<'a> {
    designed: &'a DesignedFloor,
    words: &'a Wording,
    formwork: Formwork,
    parts: Vec<Part<'a>>,
    /// For each slab: a point well inside it, and the part that it belongs to.
    middles: Vec<Point>,
    homes: Vec<usize>,
    room: Point,
}

/// One of the plans of a floor.
#[derive(Clone, Copy)]
enum Sort {
    Formwork,
    Actions,
    Loads,
    Joists,
    /// With the level bars alone, or the upright ones alone, where it is split by direction.
    Steel(PlanKind, Option<bool>),
}

fn runs(designed: &DesignedFloor) -> impl Iterator<Item = Drawn<'_>> {
    let all = designed.marks.iter().flat_map(|mark| mark.runs.iter().map(move |run| Drawn { mark, run }));
    all.filter(|drawn| drawn.run.plan.is_some() && !drawn.run.bars.is_empty())
}

impl Drawn<'_> {
    fn bounds(self, projection: Projection) -> Bounds {
        Bounds::of(self.run.bars.iter().flat_map(|bar| [bar.line.start, bar.line.end]).map(|at| projection.point(at)))
    }

    /// Distribution bars count with the bars that they tie.
    fn is_level(self, projection: Projection) -> bool {
        let direction = projection.direction(self.run.bars[0].line.direction());
        (direction.x.abs() > direction.y.abs() - 1e-6) != (self.run.role == Role::Distribution)
    }
}

/// The room that one whole plan of the floor takes.
pub fn size(designed: &DesignedFloor, formwork: &Formwork) -> Point {
    parts::whole(designed, formwork).window.size() + SURROUND
}

impl<'a> Plan<'a> {
    /// In parts that each fit `room`. Where not even that is possible, at the next scale that allows it.
    pub fn new(designed: &'a DesignedFloor, words: &'a Wording, mut formwork: Formwork, room: Point) -> Self {
        let parts = loop {
            match parts::parts(designed, &formwork, room - SURROUND) {
                Some(parts) => break parts,
                None => {
                    let scale = smaller_scale(formwork.projection.scale);
                    formwork = Formwork::new(&designed.floor, Projection { scale, ..formwork.projection });
                }
            }
        };
        let mut homes = vec![0; formwork.slabs.len()];
        for (index, part) in parts.iter().enumerate() {
            part.slabs.iter().for_each(|&slab| homes[slab] = index);
        }
        let middles = formwork.slabs.iter().map(Region::inner_point).collect();
        Self { designed, words, formwork, parts, middles, homes, room }
    }

    pub fn scale(&self) -> f64 {
        self.formwork.projection.scale
    }

    /// How far the drawing was turned to lie square on the sheet, in degrees anticlockwise.
    pub fn turn(&self) -> f64 {
        -self.formwork.projection.heading.angle().to_degrees()
    }

    pub fn is_split(&self) -> bool {
        self.parts.len() > 1
    }

    /// `None` for a plan that is in one piece.
    pub fn key_plan(&self, shown: &[usize]) -> Option<Figure> {
        (self.parts.len() > 1 && !shown.is_empty()).then(|| parts::key_plan(&self.formwork, &self.parts, shown))
    }

    /// Whether `element` is anything but a slab of another part than those `shown`.
    pub fn concerns(&self, shown: &[usize], element: &str) -> bool {
        let slab = || self.designed.floor.slabs.iter().position(|slab| slab.name == element);
        self.parts.len() == 1 || slab().is_none_or(|slab| shown.contains(&self.homes[slab]))
    }

    fn sorts(&self, directions: Directions) -> Vec<Sort> {
        let mut sorts = vec![Sort::Formwork];
        sorts.extend(self.designed.floor.architecture.is_some().then_some(Sort::Actions));
        sorts.extend(self.has_loads().then_some(Sort::Loads));
        sorts.push(Sort::Joists);
        for kind in [PlanKind::Bottom, PlanKind::Top, PlanKind::Topping] {
            match directions {
                Directions::Auto if !self.is_crowded(kind) => sorts.push(Sort::Steel(kind, None)),
                Directions::Together => sorts.push(Sort::Steel(kind, None)),
                _ => sorts.extend([true, false].map(|level| Sort::Steel(kind, Some(level)))),
            }
        }
        sorts
    }

    /// Whether a good part of the runs lie in slabs that have too little paper for them.
    fn is_crowded(&self, kind: PlanKind) -> bool {
        /// What a run with its label and dimensions wants, in mm².
        const AREA_PER_RUN: f64 = 750.0;
        const CROWDED_SHARE: f64 = 0.4;
        let mut counts = std::collections::BTreeMap::new();
        for drawn in runs(self.designed).filter(|drawn| drawn.run.plan == Some(kind)) {
            *counts.entry(drawn.run.element.as_str()).or_insert(0.0) += 1.0;
        }
        let slabs = self.designed.floor.slabs.iter().zip(&self.formwork.slabs);
        let counted = slabs.filter_map(|(slab, region)| Some((*counts.get(slab.name.as_str())?, region.area())));
        let cramped: f64 =
            counted.filter(|&(count, area)| count > 2.0 && count * AREA_PER_RUN > area).map(|(count, _)| count).sum();
        cramped > CROWDED_SHARE * counts.values().sum::<f64>()
    }

    /// The formwork, the loads, the bottom steel and the top steel, each part by part. None that would have no bars.
    pub fn views(&self, directions: Directions) -> Vec<View<'a>> {
        let sorts = self.sorts(directions).into_iter();
        let wanted: Vec<(Sort, usize)> =
            sorts.flat_map(|sort| (0..self.parts.len()).map(move |part| (sort, part))).collect();
        wanted.into_par_iter().filter_map(|(sort, part)| self.view(sort, part)).collect()
    }

    fn view(&self, sort: Sort, index: usize) -> Option<View<'a>> {
        let (part, projection) = (&self.parts[index], self.formwork.projection);
        let belongs = |drawn: &Drawn| match sort {
            Sort::Formwork | Sort::Actions | Sort::Loads | Sort::Joists => false,
            Sort::Steel(kind, level) => {
                drawn.run.plan == Some(kind) && level.is_none_or(|level| level == drawn.is_level(projection))
            }
        };
        let runs: Vec<Drawn> = part.runs.iter().copied().filter(belongs).collect();
        let (subject, mut title) = heading(sort);
        if runs.is_empty() && matches!(sort, Sort::Steel(..)) || matches!(sort, Sort::Joists) && !self.has_ribs(part) {
            return None;
        }
        if self.parts.len() > 1 {
            title = phrase!("plan.part", title = title, part = index + 1, parts = self.parts.len());
        }
        let figure = self.draw(part, subject, &runs);
        let subtitle = match subject {
            Subject::Loads => self.loads_subtitle(),
            Subject::Actions => phrase!("actions.subtitle", scale = self.scale()),
            _ => phrase!("plan.scale", scale = self.scale()),
        };
        let view = View { figure, title: self.words.say(&title), subject, part: Some(index), runs };
        Some(view.captioned(&subtitle, self.words))
    }

    fn draw(&self, part: &Part, subject: Subject, runs: &[Drawn]) -> Figure {
        let in_full = subject == Subject::Formwork;
        let spare = (self.room - SURROUND - part.window.size()) / 2.0;
        let reach = point(spare.x.min(MARGIN), spare.y.min(MARGIN)) + point(MARGIN - 1.0, MARGIN - 1.0);
        let mut canvas = Canvas::new(Bounds { min: part.window.min - reach, max: part.window.max + reach });
        let lettered = Lettered { plan: self, part, in_full };
        if !matches!(subject, Subject::Actions | Subject::Loads) {
            lettered.hatch_left_out(&mut canvas);
        }
        self.formwork.draw(&mut canvas, part.window, if in_full { &layer::CONCRETE } else { &layer::UNDERLAY });
        if in_full {
            restraints::draw(&mut canvas, self, part);
            restraints::axis_chains(&mut canvas, self, part);
        }
        if subject == Subject::Joists {
            self.draw_joists(&mut canvas, part);
        }
        if subject == Subject::Loads {
            self.draw_loads(&mut canvas, part);
        } else if subject == Subject::Actions {
            self.draw_actions(&mut canvas, part);
        } else {
            bars::draw(&mut canvas, &self.formwork, runs, self.words);
            lettered.slab_names(&mut canvas);
            lettered.failures(&mut canvas);
            lettered.column_names(&mut canvas);
        }
        lettered.support_names(&mut canvas);
        let thin = [
            &layer::CONCRETE,
            &layer::ARCHITECTURE,
            &layer::JOIST,
            &layer::PROP,
            &layer::FREE_EDGE,
            &layer::POINTER,
            &layer::TIE_BAR,
            &layer::UNDERLAY,
            &layer::OPENING,
            &layer::LEFT_OUT,
            &layer::SPREAD,
            &layer::DIMENSION,
            &layer::LABEL,
            &layer::NAME,
        ];
        canvas.board.clear_behind_texts(&mut canvas.figure, &thin);
        canvas.figure
    }
}

fn heading(sort: Sort) -> (Subject, Phrase) {
    let (kind, level) = match sort {
        Sort::Formwork => return (Subject::Formwork, phrase!("plan.formwork")),
        Sort::Actions => return (Subject::Actions, phrase!("actions.title")),
        Sort::Loads => return (Subject::Loads, phrase!("loads.title")),
        Sort::Joists => return (Subject::Joists, phrase!("ribs.layout")),
        Sort::Steel(kind, level) => (kind, level),
    };
    let (subject, title) = match kind {
        PlanKind::Bottom => (Subject::BottomSteel, phrase!("plan.bottom")),
        PlanKind::Top => (Subject::TopSteel, phrase!("plan.top")),
        PlanKind::Topping => (Subject::TopSteel, phrase!("ribs.topping")),
    };
    match level {
        Some(true) => (subject, phrase!("plan.level-bars", title = title)),
        Some(false) => (subject, phrase!("plan.upright-bars", title = title)),
        None => (subject, title),
    }
}

fn smaller_scale(scale: f64) -> f64 {
    [20.0, 25.0, 50.0, 75.0, 100.0, 125.0, 200.0, 250.0, 500.0]
        .into_iter()
        .find(|&next| next > scale)
        .unwrap_or(2.0 * scale)
}
