//! What only the formwork plan shows: how each slab's edges are held, and the distances between axes.

use super::Plan;
use super::parts::Part;
use crate::geometry::{Bounds, Point, Segment, point};
use crate::model::Restraint;
use crate::sheet::draft::{FIGURES, LEVEL, clipped};
use crate::sheet::font::plain;
use crate::sheet::labels::{Canvas, Plot};
use crate::sheet::layer;
use crate::sheet::page::{Figure, Text};
use crate::wording::{Wording, phrase};

/// Of a restraint's symbol, in mm.
const LENGTH: f64 = 10.0;
const DEPTH: f64 = 1.6;

pub fn draw(canvas: &mut Canvas, plan: &Plan, part: &Part) {
    let projection = plan.formwork.projection;
    let near =
        plan.designed.panels.iter().zip(&plan.formwork.slabs).filter(|(_, slab)| slab.bounds().touches(part.window));
    for edge in near.flat_map(|(panel, _)| &panel.edges) {
        let line = projection.segment(edge.line);
        let face = edge.support.as_ref().map_or(0.0, |support| projection.length(support.to_near_face.cm()));
        let line = clipped(line.shifted(line.direction().left() * (face + 0.6)), part.window);
        if let Some(line) = line.filter(|line| line.length() > 0.6 * LENGTH || edge.restraint == Restraint::Free) {
            let drawn = symbol(&mut canvas.figure, line, edge.restraint);
            [0.0, DEPTH]
                .into_iter()
                .for_each(|depth| canvas.board.line(drawn.shifted(line.direction().left() * depth), 3.0));
        }
    }
}

/// On the left of `edge`. Gives the stretch that it takes.
pub fn symbol(figure: &mut Figure, edge: Segment, restraint: Restraint) -> Segment {
    let (half, inwards) = (LENGTH.min(0.6 * edge.length()) / 2.0, edge.direction().left() * DEPTH);
    let base = edge.between(edge.length() / 2.0 - half, edge.length() / 2.0 + half);
    let (strokes, triangle): (&[f64], _) = match restraint {
        Restraint::Free => {
            figure.segment(&layer::FREE_EDGE, edge);
            return base;
        }
        Restraint::Fixed => (&[0.0, 0.15, 0.3, 0.45, 0.6, 0.75, 0.9], None),
        Restraint::Supported => (&[], Some(0.5)),
        Restraint::Both => (&[0.0, 0.15, 0.3, 0.45], Some(0.85)),
    };
    // One line that goes out and back along each stroke, so that the symbol is one thing to edit.
    let feet = strokes.iter().map(|&share| base.start.lerp(base.end, share));
    let comb = feet.flat_map(|foot| [foot, foot + inwards + edge.direction() * (0.2 * half), foot]);
    if !strokes.is_empty() {
        figure.line(&layer::RESTRAINT, comb.chain([base.end]));
    }
    if let Some(share) = triangle {
        let (tip, wing) = (base.start.lerp(base.end, share), edge.direction() * (0.7 * DEPTH));
        figure.ring(&layer::RESTRAINT, [tip, tip + inwards + wing, tip + inwards - wing]);
    }
    base
}

pub fn legend(words: &Wording) -> Figure {
    let entries = [
        (Restraint::Fixed, phrase!("plan.restraint.fixed")),
        (Restraint::Supported, phrase!("plan.restraint.supported")),
        (Restraint::Both, phrase!("plan.restraint.both")),
        (Restraint::Free, phrase!("plan.restraint.free")),
    ];
    let (mut figure, lettering) = (Figure::default(), plain(2.0));
    let names = entries.each_ref().map(|(_, name)| lettering.shortened(&words.say(name), 66.0));
    let pitch = 22.0 + lettering.width(&names[0]).max(lettering.width(&names[2]));
    for (index, ((restraint, _), name)) in entries.into_iter().zip(names).enumerate() {
        let corner = point(pitch * (index % 2) as f64, -4.5 * (index / 2) as f64);
        symbol(&mut figure, Segment::new(corner, corner + LEVEL * 15.0), restraint);
        figure.text(&layer::TEXT, Text::new(name, corner + LEVEL * 17.0, lettering));
    }
    figure
}

/// Chains of dimensions above the plan and to its left, between the axes that are square to the sheet.
pub fn axis_chains(canvas: &mut Canvas, plan: &Plan, part: &Part) {
    const OFFSET: f64 = 11.0;
    let (floor, projection, window) = (&plan.designed.floor, plan.formwork.projection, part.window);
    let axes = floor.beams.iter().flat_map(|beam| &beam.pieces).map(|piece| piece.axis);
    let axes = axes.chain(floor.walls.iter().map(|wall| wall.axis));
    let axes: Vec<Segment> = axes.filter_map(|axis| clipped(projection.segment(axis), window)).collect();
    let Bounds { min, max } = window;
    for (along, corner) in [(LEVEL, point(0.0, max.y + OFFSET)), (LEVEL.left(), point(min.x - OFFSET, 0.0))] {
        let square = axes.iter().filter(|axis| (axis.end - axis.start).dot(along).abs() < projection.length(0.5));
        let mut stops: Vec<f64> = square.map(|axis| axis.middle().dot(along)).collect();
        stops.sort_by(f64::total_cmp);
        stops.dedup_by(|next, last| *next - *last < projection.length(1.0));
        let stops: Vec<Point> = stops.into_iter().map(|stop| corner + along * stop).collect();
        for &stop in stops.iter().filter(|_| stops.len() > 1) {
            canvas.line(&layer::DIMENSION, vec![stop + along.left(), stop - along.left() * 4.0], 0.5);
        }
        for pair in stops.windows(2) {
            let line = Segment::new(pair[0], pair[1]);
            let words = plan.words.short(projection.cm(line.length()), 1);
            let plot = Plot::sized(&words, FIGURES, along);
            let choices = [1.5, 4.3, -1.5].map(|offset: f64| (plot.at(line.middle() + along.left() * offset), 0.0));
            canvas.figure.measure(line);
            if let Some((plot, _)) = canvas.board.best(choices) {
                canvas.write(&layer::DIMENSION, plot, &words, FIGURES);
            }
        }
    }
}
