//! What `inspect` understood, drawn over the drawing that it came from.

use std::collections::BTreeMap;

use super::draft::{LEVEL, Projection, chained, clipped, hatching, readable, sides};
use super::flow::Flow;
use super::font::{Lettering, bold, plain};
use super::labels::{Canvas, Plot};
use super::layer::{self, Colour, Layer};
use super::page::{Figure, Form, Item, Page, Text};
use super::plan::{legend, restraint_symbol};
use crate::diagnostic::Severity;
use crate::geometry::{Bounds, Point, Region, Segment, point};
use crate::model::{Slab, SlabKind};
use crate::outcome::ReadFloor;
use crate::wording::{Wording, phrase};

const SCALE: f64 = 50.0;
/// In mm.
const MARGIN: f64 = 10.0;
const LEGEND_WIDTH: f64 = 170.0;

const SOLID: Colour = [222, 236, 252];
const RIBBED: Colour = [253, 238, 212];
const STAIR: Colour = [236, 224, 244];
const BEAM: Colour = [172, 220, 178];
const WALL: Colour = [214, 190, 160];
const COLUMN: Colour = [226, 110, 100];
const DRAWING: Colour = [150, 150, 150];

/// The floors one under another.
pub fn picture(floors: &[ReadFloor], words: &Wording) -> Page {
    let (mut all, mut top) = (Figure::default(), 0.0);
    for read in floors {
        let figure = floor(read, words);
        let bounds = figure.bounds();
        all.put(figure, point(-bounds.min.x, top - bounds.max.y));
        top -= bounds.size().y + 2.0 * MARGIN;
    }
    let (bounds, mut figure) = (all.bounds().grown(MARGIN), Figure::default());
    figure.put(all, -bounds.min);
    Page { size: bounds.size(), scale: SCALE, figure, bookmarks: Vec::new() }
}

fn floor(read: &ReadFloor, words: &Wording) -> Figure {
    let window = read.window.joined(read.floor.bounds()).grown(100.0);
    let projection = Projection { origin: window.min, heading: LEVEL, scale: SCALE };
    let field = Bounds::of([window.min, window.max].map(|corner| projection.point(corner)));
    let mut canvas = Canvas::new(field);
    members(&mut canvas.figure, read, projection);
    drawing(&mut canvas, read, projection, window);
    names(&mut canvas, read, projection, words);

    let mut flow = Flow::new(LEGEND_WIDTH, [f64::INFINITY; 2]);
    flow.lines(&layer::TEXT, bold(3.5), &read.floor.name, 0.0);
    flow.paragraph(&words.say(&phrase!("picture.key")));
    flow.figure(legend(words));
    let doubts = read.diagnostics.iter().filter(|finding| finding.severity != Severity::Note);
    let mut places: BTreeMap<[i64; 2], (Point, Vec<String>)> = BTreeMap::new();
    for (finding, number) in doubts.zip(1..) {
        flow.item(&format!("{number}."), &words.say(&finding.message()));
        if let Some(at) = finding.at.filter(|&at| window.contains(at)).map(|at| projection.point(at)) {
            places.entry([at.x as i64, at.y as i64]).or_insert((at, Vec::new())).1.push(number.to_string());
        }
    }
    for (at, numbers) in places.into_values() {
        let label = format!("({})", numbers.join(", "));
        let plot = canvas.block(&[(&layer::ALERT, label, bold(2.6))], at + point(7.0, 5.0), 0.5);
        canvas.leader(&layer::POINTER, plot, at);
    }
    flow.frames().into_iter().for_each(|frame| canvas.figure.put(frame.figure, field.max + point(MARGIN, 0.0)));
    canvas.figure
}

fn members(figure: &mut Figure, read: &ReadFloor, projection: Projection) {
    let floor = &read.floor;
    let mut tint = |ring: &[Point], colour: Colour| {
        let form = Form::Fill(ring.iter().map(|&at| projection.point(at)).collect());
        figure.items.push(Item { layer: &layer::CONCRETE, colour: Some(colour), form });
    };
    // The largest first, since a slab may lie in another's hole.
    let mut slabs: Vec<&Slab> = floor.slabs.iter().collect();
    slabs.sort_by(|one, other| other.clear.bounds().size().length().total_cmp(&one.clear.bounds().size().length()));
    for slab in slabs {
        let colour = match slab.kind {
            SlabKind::Solid => SOLID,
            SlabKind::Ribbed(_) => RIBBED,
            SlabKind::Stair => STAIR,
        };
        tint(&slab.clear.outline, colour);
        slab.clear.holes.iter().for_each(|hole| tint(hole, [255; 3]));
    }
    floor.walls.iter().for_each(|wall| tint(&wall.outline().outline, WALL));
    floor.beams.iter().flat_map(|beam| beam.outlines()).for_each(|piece| tint(&piece.outline, BEAM));
    floor.columns.iter().for_each(|column| tint(&column.outline.outline, COLUMN));

    let empty = floor.voids.iter().chain(floor.slabs.iter().flat_map(|slab| &slab.openings));
    empty
        .flat_map(|region: &Region| hatching(&projection.region(region), 2.0))
        .for_each(|line| figure.segment(&layer::OPENING, line));
    for edge in read.panels.iter().flat_map(|panel| &panel.edges) {
        let (line, face) =
            (projection.segment(edge.line), edge.support.as_ref().map_or(0.0, |on| on.to_near_face.cm()));
        restraint_symbol(
            figure,
            line.shifted(line.direction().left() * (projection.length(face) + 0.6)),
            edge.restraint,
        );
    }
    for wall in floor.architecture.iter().flat_map(|plan| &plan.walls) {
        figure.ring(&layer::LOAD_ON_SLAB, projection.region(&wall.outline()).outline);
    }
    for slab in &floor.slabs {
        slab.loads.lines.iter().for_each(|wall| figure.segment(&layer::EXTRA_BAR, projection.segment(wall.line)));
        slab.loads.points.iter().for_each(|load| figure.dot(&layer::EXTRA_BAR, projection.point(load.at), 1.0));
    }
}

/// The sheet's own lines and texts, in grey.
fn drawing(canvas: &mut Canvas, read: &ReadFloor, projection: Projection, window: Bounds) {
    let mut grey = |form: Form| canvas.figure.items.push(Item { layer: &layer::OPENING, colour: Some(DRAWING), form });
    let near = |points: &[Point]| Bounds::of(points.iter().map(|&at| at * read.cm_per_unit)).touches(window);
    for curve in read.sketch.curves.iter().filter(|curve| near(&curve.points)) {
        let points: Vec<Point> = curve
            .points
            .iter()
            .chain(curve.points.first().filter(|_| curve.closed))
            .map(|&at| at * read.cm_per_unit)
            .collect();
        let inside = sides(&points).filter_map(|side| clipped(side, window)).map(|side| projection.segment(side));
        chained(inside).into_iter().for_each(|points| grey(Form::Line { points, closed: false }));
    }
    for text in read.sketch.texts.iter().filter(|text| window.contains(text.centre * read.cm_per_unit)) {
        let (centre, heading) = (projection.point(text.centre * read.cm_per_unit), Point::polar(text.angle));
        let lettering = plain(projection.length(text.height * read.cm_per_unit).min(8.0));
        grey(Form::Text(Text::centred(&text.words, centre, heading, lettering)));
        canvas.board.claim(Plot::sized(&text.words, lettering, heading).at(centre));
    }
}

/// A name stays on its member, even where that means lying over the drawing's own text.
fn name(
    canvas: &mut Canvas,
    (layer, label, lettering): (&'static Layer, &str, Lettering),
    home: Plot,
    others: Vec<Plot>,
) {
    let mut choices: Vec<_> = others.into_iter().map(|plot| (plot, plot.centre.distance(home.centre))).collect();
    choices.sort_by(|one, other| one.1.total_cmp(&other.1));
    let plot = canvas.board.best(choices).map_or(home, |(plot, _)| plot);
    canvas.write(layer, plot, label, lettering);
}

fn slab_name(canvas: &mut Canvas, slab: &Slab, projection: Projection, words: &Wording) {
    const LETTERING: Lettering = bold(2.2);
    const ARROW: f64 = 6.0;
    let clear = projection.region(&slab.clear);
    let centre = clear.inner_point();
    if let SlabKind::Ribbed(ribs) = &slab.kind {
        let reach = ARROW.min(0.8 * clear.distance_to_boundary(centre));
        for way in ribs.direction.into_iter().flat_map(|way| [Some(way), ribs.two_way.then(|| way.left())]).flatten() {
            let line = Segment::new(centre - way * reach, centre + way * reach);
            canvas.figure.segment(&layer::BOTTOM_BAR, line);
            [line, line.reversed()].into_iter().for_each(|line| canvas.figure.arrowhead(&layer::BOTTOM_BAR, line));
            canvas.board.claim(Plot::along(line, 0.5));
        }
    }
    let mut label = format!("{} h={}", slab.name, words.short(slab.thickness.cm(), 1));
    if slab.level.cm() != 0.0 {
        label = format!("{label} {}", words.say(&phrase!("plan.level", level = slab.level.cm())));
    }
    let home = Plot::sized(&label, LETTERING, LEVEL).at(centre);
    let steps = (-5..=5).flat_map(|x| (-5..=5).map(move |y| point(x.into(), y.into()) * 2.5));
    let inside = |plot: &Plot| plot.corners().iter().all(|&corner| clear.contains(corner));
    let others = steps.map(|step| home.at(centre + step)).filter(inside).collect();
    name(canvas, (&layer::BOTTOM_BAR, &label, LETTERING), home, others);
}

fn names(canvas: &mut Canvas, read: &ReadFloor, projection: Projection, words: &Wording) {
    let floor = &read.floor;
    floor.slabs.iter().for_each(|slab| slab_name(canvas, slab, projection, words));
    let beams = floor.beams.iter().flat_map(|beam| {
        let sections = beam.pieces.chunk_by(|one, next| (one.width, one.height) == (next.width, next.height));
        sections.map(|pieces| pieces[pieces.len() / 2]).map(|piece| {
            (
                format!("{} {}×{}", beam.name, words.short(piece.width.cm(), 1), words.short(piece.height.cm(), 1)),
                piece.axis,
            )
        })
    });
    for (label, axis) in beams.chain(floor.walls.iter().map(|wall| (wall.name.clone(), wall.axis))) {
        let axis = projection.segment(axis);
        let home = Plot::sized(&label, bold(1.7), readable(axis.direction())).at(axis.middle());
        let others = (2..=8).map(|tenth| home.at(axis.start.lerp(axis.end, f64::from(tenth) / 10.0))).collect();
        name(canvas, (&layer::TOP_BAR, &label, bold(1.7)), home, others);
    }
    for column in &floor.columns {
        canvas.block(
            &[(&layer::ALERT, column.name.clone(), bold(1.7))],
            projection.point(column.outline.centroid()),
            0.2,
        );
    }
}
