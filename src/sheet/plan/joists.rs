//! The layout of ribbed slabs: every joist, its mark, and the props, cross ribs and solid strips.

use super::Plan;
use super::parts::Part;
use crate::design::RibSet;
use crate::geometry::Segment;
use crate::sheet::draft::{clipped, hatching, readable};
use crate::sheet::font::plain;
use crate::sheet::labels::{Canvas, Plot};
use crate::sheet::layer::{self, Layer};
use crate::sheet::ribs::set_label;

impl Plan<'_> {
    pub(super) fn has_ribs(&self, part: &Part) -> bool {
        part.slabs.iter().any(|&slab| self.designed.rib_steel(slab).is_some())
    }

    pub(super) fn draw_joists(&self, canvas: &mut Canvas, part: &Part) {
        let projection = self.formwork.projection;
        let slabs = || part.slabs.iter().filter_map(|&slab| self.designed.rib_steel(slab));
        let mut draw = |pen: &'static Layer, line: Segment, weight: f64| {
            clipped(projection.segment(line), part.window)
                .into_iter()
                .for_each(|line| canvas.line(pen, vec![line.start, line.end], weight));
        };
        for steel in slabs() {
            for (set, line) in steel.sets.iter().flat_map(|set| set.lines.iter().map(move |line| (set, line))) {
                let offsets = (0..set.joists).map(|joist| 12.0 * (joist as f64 - (set.joists - 1) as f64 / 2.0));
                offsets.for_each(|offset| draw(&layer::JOIST, line.shifted(line.direction().left() * offset), 1.5));
            }
            steel.props.iter().for_each(|&line| draw(&layer::PROP, line, 0.5));
            steel.cross_ribs.iter().for_each(|rib| draw(&layer::EXTRA_BAR, rib.line, 2.0));
            for strip in &steel.solid {
                strip
                    .sides()
                    .chain(hatching(strip, projection.cm(1.2)))
                    .for_each(|line| draw(&layer::OPENING, line, 0.1));
            }
        }
        slabs().flat_map(|steel| &steel.sets).for_each(|set| self.label(canvas, set));
    }

    /// Beside one of the set's joists, with a line across them all.
    fn label(&self, canvas: &mut Canvas, set: &RibSet) {
        let lines: Vec<Segment> = set.lines.iter().map(|&line| self.formwork.projection.segment(line)).collect();
        let (words, lettering, middle) = (set_label(set, self.words), plain(2.0), lines[lines.len() / 2]);
        let plot = Plot::sized(&words, lettering, readable(middle.direction()));
        let beside = lines.iter().enumerate().flat_map(|(index, line)| {
            let rank = 0.1 * index.abs_diff(lines.len() / 3) as f64;
            [1.0, -1.0].map(|side| (plot.at(line.middle() + plot.heading.left() * (side * (plot.half.y + 0.3))), rank))
        });
        let mut beside: Vec<(Plot, f64)> = beside.collect();
        beside.sort_by(|one, other| one.1.total_cmp(&other.1));
        let found = canvas.board.best(beside).map(|(plot, _)| plot);
        let plot = found.unwrap_or_else(|| canvas.board.around(plot, middle.middle(), 0.3).0);
        if found.is_none() {
            canvas.leader(&layer::LABEL, plot, middle.middle());
        }
        canvas.write(&layer::LABEL, plot, &words, lettering);
        if let [first, .., last] = lines[..] {
            let [start, end] = [first, last].map(|line| line.start.lerp(line.end, 0.12));
            canvas.line(&layer::SPREAD, vec![start, end], 1.0);
            [start, end].into_iter().for_each(|at| canvas.figure.dot(&layer::SPREAD, at, 0.5));
        }
    }
}
