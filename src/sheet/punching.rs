//! The links round each column that a slab rests on, enlarged, with the section of one link.

use super::draft::{LEVEL, Projection};
use super::font::plain;
use super::layer;
use super::page::{Figure, Text};
use super::steel::diameter;
use super::view::{Subject, View};
use crate::design::Links;
use crate::geometry::{Bounds, Point, Segment, point};
use crate::model::{Column, Slab};
use crate::outcome::DesignedFloor;
use crate::wording::{Wording, phrase};

const SCALE: f64 = 20.0;

/// Columns whose links lie alike share one. `heading` is the plan's direction that lies level on the sheet.
pub fn details<'a>(designed: &DesignedFloor, heading: Point, words: &Wording) -> Vec<View<'a>> {
    let mut alike: Vec<(Vec<i64>, Vec<&String>, Figure)> = Vec::new();
    for (slab, steel) in designed.floor.slabs.iter().zip(&designed.steel) {
        for punching in steel.iter().flat_map(|steel| &steel.punching) {
            let (Some(links), column) = (&punching.links, &designed.floor.columns[punching.column]) else { continue };
            let projection = Projection { origin: column.outline.centroid(), heading, scale: SCALE };
            let places = links.rings.iter().flatten().chain(&column.outline.outline).map(|&at| projection.point(at));
            let sizes = [links.rebar.diameter_mm(), slab.thickness.mm()];
            let key: Vec<i64> =
                places.flat_map(|at| [at.x, at.y]).chain(sizes).map(|value| value.round() as i64).collect();
            match alike.iter_mut().find(|(known, ..)| *known == key) {
                Some((_, names, _)) => names.push(&column.name),
                None => alike.push((key, vec![&column.name], figure(slab, column, links, projection, words))),
            }
        }
    }
    let view = |(_, names, figure): (_, Vec<&String>, Figure)| {
        let title = words.say(&phrase!("punching.title", columns = names));
        let view = View { figure, title, subject: Subject::Detail, part: None, runs: Vec::new() };
        view.captioned(&phrase!("plan.scale", scale = SCALE), words)
    };
    alike.into_iter().map(view).collect()
}

fn figure(slab: &Slab, column: &Column, links: &Links, projection: Projection, words: &Wording) -> Figure {
    let (mut figure, outline) = (Figure::default(), projection.region(&column.outline));
    let face = outline.bounds();
    figure.ring(&layer::CONCRETE, outline.outline);
    links.rings.iter().flatten().for_each(|&at| figure.dot(&layer::EXTRA_BAR, projection.point(at), 0.5));
    let Bounds { min, max } = figure.bounds();

    // The section runs out from the column's face, on the side that has links.
    let side = if max.x - face.max.x >= face.min.x - min.x { 1.0 } else { -1.0 };
    let (start, top) = (if side > 0.0 { face.max.x } else { face.min.x }, min.y - 6.0);
    let soffit = top - projection.length(slab.thickness.cm());
    let distances = (0..links.rings.len()).map(|ring| links.first + links.between * ring as f64);
    let places: Vec<f64> = distances.map(|distance| start + side * projection.length(distance.cm())).collect();
    let (end, cover) = (places[places.len() - 1] + side * 6.0, 1.4);
    figure.line(&layer::CONCRETE, [point(start, top), point(end, top)]);
    figure.line(&layer::CONCRETE, [point(start, soffit - 2.0), point(start, soffit), point(end, soffit)]);
    figure.line(&layer::TOP_BAR, [point(start - side * 3.0, top - cover - 0.4), point(end, top - cover - 0.4)]);
    figure
        .line(&layer::BOTTOM_BAR, [point(start - side * 3.0, soffit + cover + 0.4), point(end, soffit + cover + 0.4)]);
    for &x in &places {
        let hook = |y: f64, inwards: f64| point(x + side * 1.5, y + inwards * 1.5);
        let (high, low) = (top - cover, soffit + cover);
        figure.line(&layer::EXTRA_BAR, [hook(high, -1.0), point(x, high), point(x, low), hook(low, 1.0)]);
    }
    for (ring, (from, to)) in std::iter::once(&start).chain(&places).zip(&places).enumerate() {
        let (gap, y) = (if ring == 0 { links.first } else { links.between }, soffit - 6.0);
        figure.measure(Segment::new(point(*from, y), point(*to, y)));
        figure.text(
            &layer::DIMENSION,
            Text::centred(words.short(gap.cm(), 0), point((from + to) / 2.0, y + 1.8), LEVEL, plain(1.6)),
        );
    }
    let counts: Vec<String> = links.rings.iter().map(|ring| ring.len().to_string()).collect();
    let legs = phrase!("punching.legs", counts = counts.join(" + "), diameter = diameter(links.rebar, words));
    for (row, note) in [legs, phrase!("punching.hooks")].iter().enumerate() {
        figure
            .text(&layer::TEXT, Text::new(words.say(note), point(min.x, soffit - 12.0 - 3.5 * row as f64), plain(2.0)));
    }
    figure
}
