//! Typical sections, which show the order of the layers. They are schematic, and give no size but the covers.

use super::draft::LEVEL;
use super::font::plain;
use super::labels::{Canvas, Plot};
use super::layer::{self, Layer};
use super::view::{Subject, View};
use crate::detail::Role;
use crate::geometry::{Bounds, Point, point};
use crate::outcome::DesignedFloor;
use crate::wording::{Phrase, Wording, phrase};

/// Of the slab as drawn, whose top is at 0, in mm.
const SOFFIT: f64 = -14.0;
const BEAM_SOFFIT: f64 = -30.0;
const TOP_BARS: f64 = -2.8;
const BOTTOM_BARS: f64 = -11.2;
/// From a layer of bars to the one that crosses it.
const NEXT_LAYER: f64 = 1.0;
/// The far end of the drawing.
const END: f64 = 156.0;

/// Through an edge beam, a span, an inner beam and what lies beyond it. `None` for a floor with no slab steel.
pub fn typical<'a>(designed: &DesignedFloor, words: &Wording) -> Option<View<'a>> {
    let has = |role: Role| designed.marks.iter().flat_map(|mark| &mark.runs).any(|run| run.role == role);
    if !has(Role::Span) {
        return None;
    }
    let mut section = Section { canvas: Canvas::new(Bounds::of([point(-5.0, -50.0), point(END + 5.0, 25.0)])), words };
    section.concrete(has(Role::Cantilever) || has(Role::Hairpin));
    section.bottom_steel(if has(Role::Cantilever) || has(Role::Hairpin) { END - 4.0 } else { END });
    if has(Role::Edge) {
        section.top_bar(3.0, 36.0);
        section.note(phrase!("section.edge"), point(8.0, TOP_BARS), 7.0);
    }
    if has(Role::Continuity) || has(Role::Cantilever) {
        section.top_bar(72.0, if has(Role::Cantilever) { END - 2.8 } else { 136.0 });
        section.note(phrase!("section.top"), point(76.0, TOP_BARS), 13.0);
    }
    if has(Role::Distribution) && (has(Role::Continuity) || has(Role::Cantilever)) {
        section.dots(&layer::TIE_BAR, [77.0, 85.0, 93.0, 115.0, 123.0, 131.0], TOP_BARS - NEXT_LAYER);
        section.note(phrase!("section.distribution"), point(93.0, TOP_BARS - NEXT_LAYER), 7.0);
    }
    if has(Role::Hairpin) {
        let (high, low) = (TOP_BARS - 0.8, BOTTOM_BARS + 0.8);
        section.bar(&layer::EXTRA_BAR, &[[END - 20.0, high], [END - 4.0, high], [END - 4.0, low], [END - 20.0, low]]);
        section.note(phrase!("section.hairpin"), point(END - 4.0, -7.0), -22.0);
    }
    let materials = &designed.floor.materials;
    section.note(phrase!("section.cover", cover = materials.slab_cover.value.cm()), point(58.0, SOFFIT + 1.2), -19.0);
    section.note(phrase!("section.cover", cover = materials.slab_top_cover.value.cm()), point(120.0, -1.2), 19.0);
    let (figure, title) = (section.canvas.figure, words.say(&phrase!("section.title")));
    let view = View { figure, title, subject: Subject::Detail, part: None, runs: Vec::new() };
    Some(view.captioned(&phrase!("section.not-to-scale"), words))
}

struct Section<'a> {
    canvas: Canvas,
    words: &'a Wording,
}

impl Section<'_> {
    fn concrete(&mut self, free_end: bool) {
        let beam = |left: f64| [[left, SOFFIT], [left, BEAM_SOFFIT], [left + 14.0, BEAM_SOFFIT], [left + 14.0, SOFFIT]];
        let outline = [[END, 0.0], [0.0, 0.0]].into_iter().chain(beam(0.0)).chain(beam(97.0)).chain([[END, SOFFIT]]);
        self.canvas.line(
            &layer::CONCRETE,
            outline.chain(free_end.then_some([END, 0.0])).map(Point::from).collect(),
            3.0,
        );
        if !free_end {
            self.canvas.figure.line(&layer::AXIS, [point(END, 3.0), point(END, SOFFIT - 3.0)]);
        }
    }

    fn bottom_steel(&mut self, end: f64) {
        self.bar(&layer::BOTTOM_BAR, &[[4.0, BOTTOM_BARS], [103.0, BOTTOM_BARS]]);
        self.bar(&layer::BOTTOM_BAR, &[[105.0, BOTTOM_BARS], [end, BOTTOM_BARS]]);
        let crossing = (0..10).map(|bar| 19.0 + 8.0 * f64::from(bar)).chain([116.0, 124.0, 132.0]);
        self.dots(&layer::BOTTOM_BAR, crossing, BOTTOM_BARS + NEXT_LAYER);
        self.note(phrase!("section.first-layer"), point(20.5, BOTTOM_BARS), -33.0);
        self.note(phrase!("section.second-layer"), point(35.0, BOTTOM_BARS + NEXT_LAYER), -26.0);
    }

    fn top_bar(&mut self, from: f64, to: f64) {
        let foot = BOTTOM_BARS + 0.6;
        self.bar(&layer::TOP_BAR, &[[from, foot], [from, TOP_BARS], [to, TOP_BARS], [to, foot]]);
    }

    fn bar(&mut self, pen: &'static Layer, corners: &[[f64; 2]]) {
        self.canvas.line(pen, corners.iter().map(|&at| at.into()).collect(), 10.0);
    }

    fn dots(&mut self, pen: &'static Layer, places: impl IntoIterator<Item = f64>, y: f64) {
        places.into_iter().for_each(|x| self.canvas.figure.dot(pen, point(x, y), 0.6));
    }

    /// On a leader from `target`, at about the height `y`.
    fn note(&mut self, phrase: Phrase, target: Point, y: f64) {
        let lettering = plain(2.0);
        let words = lettering.shortened(&self.words.say(&phrase), 75.0);
        let plot = Plot::sized(&words, lettering, LEVEL);
        let side = if target.x + 2.0 * plot.half.x < END { 1.0 } else { -1.0 };
        let (plot, _) = self.canvas.board.around(plot, point(target.x + side * (plot.half.x + 2.0), y), 1.0);
        self.canvas.leader(&layer::LABEL, plot, target);
        self.canvas.write(&layer::LABEL, plot, &words, lettering);
    }
}
