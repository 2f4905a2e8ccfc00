//! Maps of the solid slabs' moments and deflection over the whole floor.

use rayon::prelude::*;

use super::{Chapter, backed};
use crate::analysis::{Bending, Panel, SlabForces};
use crate::geometry::{Bounds, Point, point};
use crate::sheet::draft::{LEVEL, Projection};
use crate::sheet::flow::Flow;
use crate::sheet::font::{bold, plain};
use crate::sheet::layer::{self, Colour};
use crate::sheet::page::{Figure, Form, Item, Text};
use crate::sheet::plan::squared;
use crate::wording::{Phrase, phrase};

/// In mm.
const SIZE: [f64; 2] = [170.0, 98.0];
const CELL: f64 = 1.0;
/// From hogging, in red, to sagging, in blue.
const SHADES: [Colour; 10] = [
    [178, 24, 43],
    [214, 96, 77],
    [244, 165, 130],
    [253, 210, 190],
    [254, 240, 232],
    [234, 243, 250],
    [199, 223, 240],
    [146, 197, 222],
    [67, 147, 195],
    [33, 102, 172],
];

/// A square of the map, with the station that it shows.
struct Cell {
    corner: Point,
    slab: usize,
    station: usize,
}

pub fn all(flow: &mut Flow, chapter: &Chapter) {
    let designed = chapter.designed;
    if designed.forces.iter().all(|forces| forces.stations.is_empty()) {
        return;
    }
    let turned = squared(&designed.floor, 1.0);
    let size =
        Bounds::of(designed.panels.iter().flat_map(|panel| &panel.edges).map(|edge| turned.point(edge.line.start)))
            .size();
    let projection = Projection { scale: (size.x / SIZE[0]).max(size.y / SIZE[1]), ..turned };
    let cells: Vec<Cell> =
        (0..designed.panels.len()).into_par_iter().flat_map_iter(|slab| cells(chapter, projection, slab)).collect();
    let moments =
        |way: Point| move |panel: &Panel, forces: &SlabForces, station: usize| governing(panel, forces, station, way);
    let deflections =
        if designed.by_panels.is_some() { phrase!("whole.deflection-map") } else { phrase!("report.deflection-map") };
    flow.need(SIZE[1] + 30.0);
    flow.heading(1, &chapter.say(phrase!("report.maps")));
    flow.figure(map(chapter, projection, &cells, phrase!("report.level-map"), moments(projection.heading)));
    flow.figure(map(chapter, projection, &cells, phrase!("report.upright-map"), moments(projection.heading.left())));
    flow.figure(map(chapter, projection, &cells, deflections, |_, forces, station| {
        forces.stations[station].deflection.total().mm()
    }));
}

/// Of all the cases, the moment along `way` that is furthest from zero.
pub fn governing(panel: &Panel, forces: &SlabForces, station: usize, way: Point) -> f64 {
    let (cos, sin) = (panel.directions[0].dot(way), panel.directions[0].cross(way));
    let along = |Bending { first, second, twist }: Bending| {
        (cos * cos * first + sin * sin * second + 2.0 * cos * sin * twist).knm_m()
    };
    forces
        .cases
        .iter()
        .map(|case| along(case[station]))
        .max_by(|one, other| one.abs().total_cmp(&other.abs()))
        .unwrap_or(0.0)
}

fn cells(chapter: &Chapter, projection: Projection, slab: usize) -> Vec<Cell> {
    let region = projection.region(&chapter.designed.panels[slab].region);
    let places: Vec<Point> =
        chapter.designed.forces[slab].stations.iter().map(|station| projection.point(station.at)).collect();
    let Bounds { min, max } = region.bounds();
    let steps = |from: f64, to: f64| ((from / CELL).floor() as i64..=(to / CELL) as i64).map(|step| step as f64 * CELL);
    let corners = steps(min.y, max.y).flat_map(|y| steps(min.x, max.x).map(move |x| point(x, y)));
    let cell = |corner: Point| {
        let centre = Some(corner + point(CELL, CELL) / 2.0).filter(|&centre| region.contains(centre))?;
        let distances = places.iter().map(|&place| (place - centre).dot(place - centre)).enumerate();
        Some(Cell { corner, slab, station: distances.min_by(|one, other| one.1.total_cmp(&other.1))?.0 })
    };
    corners.filter_map(cell).collect()
}

fn map(
    chapter: &Chapter,
    projection: Projection,
    cells: &[Cell],
    title: Phrase,
    read: impl Fn(&Panel, &SlabForces, usize) -> f64 + Sync,
) -> Figure {
    let designed = chapter.designed;
    let value = |cell: &Cell| read(&designed.panels[cell.slab], &designed.forces[cell.slab], cell.station);
    let values: Vec<(&Cell, f64)> = cells.iter().map(|cell| (cell, value(cell))).collect();
    let half = SHADES.len() as f64 / 2.0;
    // The legend ends at the true extremes, which the cells of a large floor pass over.
    let widened = |[least, most]: [f64; 2], [low, high]: [f64; 2]| [least.min(low), most.max(high)];
    let range = |(panel, forces): (&Panel, &SlabForces)| {
        (0..forces.stations.len()).map(|station| [read(panel, forces, station); 2]).fold([0.0; 2], widened)
    };
    let extremes = designed.panels.par_iter().zip(&designed.forces).map(range).reduce(|| [0.0; 2], widened);
    let steps = extremes.map(|extreme| extreme.abs().max(1e-6) / half);
    let shade = |value: f64| (half + value / steps[usize::from(value > 0.0)]).clamp(0.0, 2.0 * half - 1.0) as usize;
    let mut figure = Figure::default();
    let joins = |one: &(&Cell, f64), next: &(&Cell, f64)| {
        next.0.corner == one.0.corner + LEVEL * CELL && shade(one.1) == shade(next.1)
    };
    for run in values.chunk_by(joins) {
        // A hair of overlap keeps viewers from showing seams.
        tint(
            &mut figure,
            Bounds::of([run[0].0.corner, run[run.len() - 1].0.corner + point(CELL, CELL)]).grown(0.04),
            SHADES[shade(run[0].1)],
        );
    }
    for (slab, panel) in designed.floor.slabs.iter().zip(&designed.panels) {
        let outline = projection.region(&panel.region);
        if plain(1.7).width(&slab.name) < outline.bounds().size().x {
            backed(&mut figure, Text::centred(&slab.name, outline.inner_point(), LEVEL, plain(1.7)));
        }
        outline.rings().for_each(|ring| figure.ring(&layer::UNDERLAY, ring.iter().copied()));
    }
    let bounds = figure.bounds();
    let left = bounds.centre().x - SIZE[0] / 2.0;
    figure.text(&layer::TEXT, Text::new(chapter.say(title), point(left, bounds.max.y + 2.5), bold(2.1)));
    let first = if steps[0] < 0.01 * steps[1] { SHADES.len() / 2 } else { 0 };
    for index in first..=SHADES.len() {
        let (corner, level) = (point(left + 35.0 + 10.0 * index as f64, bounds.min.y - 5.0), index as f64 - half);
        SHADES
            .get(index)
            .into_iter()
            .for_each(|&colour| tint(&mut figure, Bounds::of([corner, corner + point(10.0, 2.5)]), colour));
        figure.text(
            &layer::TEXT,
            Text::centred(
                chapter.words.number(level * steps[usize::from(level > 0.0)], 1),
                corner - point(0.0, 2.0),
                LEVEL,
                plain(1.7),
            ),
        );
    }
    figure
}

fn tint(figure: &mut Figure, area: Bounds, colour: Colour) {
    figure.items.push(Item { layer: &layer::SHADE, colour: Some(colour), form: Form::Fill(area.corners().into()) });
}
