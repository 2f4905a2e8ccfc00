//! A proposed structure as an ordinary formwork plan, over the architect's drawing in grey.

use super::formwork::{cross, squared, supports};
use crate::cad::{CurveKind, Sketch};
use crate::geometry::{Bounds, Index, Point, Region, Segment, point, remainder, ring_sides, union};
use crate::model::{Architecture, Beam, Floor};
use crate::sheet::draft::{LEVEL, MM_PER_CM, Projection, chained, readable};
use crate::sheet::font::{Lettering, bold, plain};
use crate::sheet::labels::{Board, Canvas, Plot};
use crate::sheet::layer;
use crate::sheet::page::{Figure, Form, Page, Text};
use crate::wording::{Wording, phrase};

const SCALE: f64 = 50.0;
const NAME: Lettering = plain(2.0);

pub struct Underlay<'a> {
    pub sketch: &'a Sketch,
    pub cm_per_unit: f64,
    pub architecture: &'a Architecture,
}

/// The page lies where the floor does: its coordinates are the floor's, reduced to the paper.
pub fn proposal(floor: &Floor, underlay: Option<&Underlay>, words: &Wording) -> Page {
    let projection = squared(floor, SCALE);
    let columns: Vec<Region> = floor.columns.iter().map(|column| projection.region(&column.outline)).collect();
    let beams = supports(floor, projection);
    let slabs: Vec<Region> = floor.slabs.iter().map(|slab| projection.region(&slab.clear)).collect();
    let bounds = beams.iter().chain(&columns).chain(&slabs).map(Region::bounds).fold(Bounds::EMPTY, Bounds::joined);
    let mut canvas = Canvas::new(bounds.grown(40.0));
    concrete(&mut canvas, &columns, &beams, &slabs);
    let openings = floor.slabs.iter().flat_map(|slab| &slab.openings).map(|opening| projection.region(opening));
    for opening in openings.clone().chain(floor.voids.iter().map(|void| projection.region(void))) {
        cross(&opening).into_iter().for_each(|line| canvas.line(&layer::OPENING, vec![line.start, line.end], 0.3));
    }
    openings.for_each(|opening| canvas.figure.ring(&layer::OPENING, opening.outline));
    for (slab, region) in floor.slabs.iter().zip(&slabs) {
        slab_name(&mut canvas, region, [slab.name.clone(), format!("h={}", slab.thickness.cm())]);
    }
    for (column, outline) in floor.columns.iter().zip(&columns) {
        column_name(&mut canvas, &column.name, outline, projection);
    }
    let all = Index::new(beams.iter().map(|beam| (beam.bounds(), beam)));
    floor.beams.iter().for_each(|beam| beam_name(&mut canvas, beam, projection, &all));
    dimensions(&mut canvas.figure, floor, projection, bounds);
    let title = point(bounds.min.x, bounds.min.y - 22.0);
    canvas.figure.text(&layer::TEXT, Text::new(words.say(&phrase!("proposal.title")), title, bold(4.0)));
    canvas
        .figure
        .text(&layer::TEXT, Text::new(words.say(&phrase!("proposal.subtitle")), title - point(0.0, 9.0), NAME));
    let mut figure = underlay.map_or_else(Figure::default, |underlay| architects(underlay, projection, &canvas.board));
    figure.put(canvas.figure, Point::default());
    put_back(&mut figure, projection);
    Page { size: bounds.size(), scale: SCALE, figure, bookmarks: Vec::new() }
}

/// Columns, the beams' faces between them, and the slabs' free edges, each on its own layer.
fn concrete(canvas: &mut Canvas, columns: &[Region], beams: &[Region], slabs: &[Region]) {
    /// In mm: a line this near a member is its face.
    const TOUCH: f64 = 0.1;
    let outside = |sides: &mut dyn Iterator<Item = Segment>, solids: &Index<Region>| {
        let parts = sides.flat_map(|side| {
            let hidden = solids.near(side.bounds()).flat_map(|solid| solid.clip(side));
            let parts = remainder([0.0, side.length()], hidden.map(<[f64; 2]>::from)).into_iter();
            let reach =
                move |[from, to]: [f64; 2]| side.between((from - TOUCH).max(0.0), (to + TOUCH).min(side.length()));
            parts.filter(|[from, to]| to - from > 3.0 * TOUCH).map(reach)
        });
        chained(parts)
    };
    let grown = |regions: &mut dyn Iterator<Item = &Region>| {
        let grown = regions.flat_map(|region| crate::geometry::offset(std::slice::from_ref(region), TOUCH));
        Index::new(grown.map(|region| (region.bounds(), region)))
    };
    for column in columns {
        canvas.figure.fill(&layer::COLUMN, column.outline.iter().copied());
        canvas.figure.ring(&layer::COLUMN_FACE, column.outline.iter().copied());
        column.sides().chain(cross(column)).for_each(|line| canvas.board.line(line, 6.0));
    }
    let frame: Vec<Region> = union(beams).into_iter().filter_map(|part| tidy_on_paper(&part)).collect();
    let faces = outside(&mut frame.iter().flat_map(Region::rings).flat_map(ring_sides), &grown(&mut columns.iter()));
    faces.into_iter().for_each(|face| canvas.line(&layer::BEAM_FACE, face, 3.0));
    let edges = outside(&mut slabs.iter().flat_map(Region::sides), &grown(&mut columns.iter().chain(beams)));
    edges.into_iter().for_each(|edge| canvas.line(&layer::SLAB_EDGE, edge, 3.0));
}

fn tidy_on_paper(region: &Region) -> Option<Region> {
    let to_cm = SCALE / MM_PER_CM;
    Some(crate::recognise::tidy(region.mapped(|at| at * to_cm))?.mapped(|at| at / to_cm))
}

/// Always inside its slab, and small where that is narrow.
fn slab_name(canvas: &mut Canvas, slab: &Region, [name, thickness]: [String; 2]) {
    let middle = slab.inner_point();
    if slab.distance_to_boundary(middle) > 6.0 {
        for (words, lettering, rise) in [(name, bold(2.5), 2.1), (thickness, NAME, -1.8)] {
            canvas.write(
                &layer::TEXT,
                Plot::sized(&words, lettering, LEVEL).at(middle + point(0.0, rise)),
                &words,
                lettering,
            );
        }
    } else {
        let longest = slab.sides().max_by(|one, other| one.length().total_cmp(&other.length()));
        let (words, heading) =
            (format!("{name} {thickness}"), longest.map_or(LEVEL, |side| readable(side.direction())));
        canvas.write(&layer::TEXT, Plot::sized(&words, NAME, heading).at(middle), &words, NAME);
    }
}

fn column_name(canvas: &mut Canvas, name: &str, outline: &Region, projection: Projection) {
    let mut sides: Vec<f64> = outline.sides().take(2).map(|side| projection.cm(side.length()).round()).collect();
    sides.sort_by(f64::total_cmp);
    let lines = [name.to_owned(), format!("({}x{})", sides[0], sides[1])];
    let (bounds, rise) = (outline.bounds(), 0.8 * NAME.height);
    let line = Plot::sized(&lines[1], NAME, LEVEL);
    let plot = Plot { half: line.half + point(0.0, rise), ..line };
    let ways = [[1.0, -1.0], [1.0, 1.0], [-1.0, -1.0], [-1.0, 1.0], [0.0, 1.0], [0.0, -1.0], [1.0, 0.0], [-1.0, 0.0]];
    let choices = [0.3, 2.5].into_iter().flat_map(|gap| {
        let reach = bounds.size() / 2.0 + plot.half + point(gap, gap);
        ways.map(|[x, y]| (plot.at(bounds.centre() + point(x * reach.x, y * reach.y)), gap))
    });
    let (plot, _) = canvas.board.best(choices).unwrap_or_else(|| canvas.board.around(plot, bounds.centre(), 0.8));
    canvas.board.claim(plot);
    for (words, rise) in lines.into_iter().zip([rise, -rise]) {
        canvas.figure.text(&layer::TEXT, plot.at(plot.centre + point(0.0, rise)).text(words, NAME));
    }
}

/// Along its beam, where no other beam is nearer.
fn beam_name(canvas: &mut Canvas, beam: &Beam, projection: Projection, beams: &Index<&Region>) {
    let piece = beam.pieces[0];
    let (axis, words) =
        (projection.segment(piece.axis), format!("{} ({}x{})", beam.name, piece.width.cm(), piece.height.cm()));
    let plot = Plot::sized(&words, NAME, readable(axis.direction()));
    let aside = plot.heading.left() * (projection.length(piece.width.cm()) / 2.0 + plot.half.y + 0.1);
    let first = (plot.half.x + 9.0).min(axis.length() / 2.0);
    let stops = (0..60)
        .map(|step| first + 3.0 * f64::from(step))
        .take_while(|&at| at <= (axis.length() - plot.half.x).max(first));
    let crowding = |at: Point| {
        let near = beams.near(Bounds::of([at]).grown(6.0));
        20.0 * near.filter(|other| other.distance(at) < 6.0).count() as f64
    };
    let choices = stops.flat_map(|along| {
        [(aside, 0.0), (-aside, 1.0)].map(|(side, cost)| (axis.at(along) + side, cost + 0.03 * (along - first)))
    });
    let choices = choices.map(|(at, cost)| (plot.at(at), cost + crowding(at)));
    let plot = canvas.board.best(choices).map_or(plot.at(axis.middle() + aside), |(plot, _)| plot);
    canvas.write(&layer::TEXT, plot, &words, NAME);
}

/// Above the plan and to its left: from each beam's axis to the next, to lone columns and to free edges, and over all.
fn dimensions(figure: &mut Figure, floor: &Floor, projection: Projection, bounds: Bounds) {
    /// In mm from the plan.
    const OFFSETS: [f64; 2] = [16.0, 23.0];
    let axes = floor.beams.iter().map(|beam| projection.segment(beam.pieces[0].axis));
    let sides = [Segment::new(bounds.corners()[3], bounds.max), Segment::new(bounds.min, bounds.corners()[3])];
    for side in sides {
        let square = axes.clone().filter(|axis| axis.direction().dot(side.direction()).abs() < 0.01);
        let mut stops: Vec<f64> = square.map(|axis| side.along(axis.start)).collect();
        let columns = floor.columns.iter().map(|column| side.along(projection.point(column.outline.centroid())));
        for other in [0.0, side.length()].into_iter().chain(columns) {
            let is_apart = stops.iter().all(|stop| (stop - other).abs() > projection.length(25.0));
            stops.extend(is_apart.then_some(other));
        }
        stops.sort_by(f64::total_cmp);
        stops.dedup_by(|next, last| *next - *last < 0.1);
        let chain = stops.windows(2).map(|pair| (side.between(pair[0], pair[1]), OFFSETS[0]));
        for (line, offset) in chain.chain([(side, OFFSETS[1])]) {
            let (near, length) = (line.shifted(line.direction().left() * (offset - 5.0)), projection.cm(line.length()));
            figure.dimension(near, 5.0, &((length * 2.0).round() / 2.0).to_string());
        }
    }
}

/// What is drawn on the chosen plan, and its rooms' names.
fn architects(underlay: &Underlay, projection: Projection, board: &Board) -> Figure {
    /// In cm round the plan.
    const MARGIN: f64 = 60.0;
    let Underlay { sketch, cm_per_unit, architecture } = *underlay;
    let (window, mut figure) =
        (architecture.mapped(|at| projection.point(at)).bounds().grown(projection.length(MARGIN)), Figure::default());
    let shown = sketch.curves.iter().filter(|curve| curve.kind != CurveKind::Leader);
    for curve in shown.filter(|curve| crate::recognise::architecture::is_built(&sketch.pens[curve.pen])) {
        let points: Vec<Point> = curve.points.iter().map(|&at| projection.point(at * cm_per_unit)).collect();
        if points.iter().all(|&at| window.contains(at)) {
            figure.add(&layer::ARCHITECTURE, Form::Line { points, closed: curve.closed });
        }
    }
    for room in architecture.rooms() {
        let (plot, _) = board.around(Plot::sized(&room.name, NAME, LEVEL), projection.point(room.at), 0.8);
        figure.text(&layer::ARCHITECTURE, plot.text(&room.name, NAME));
    }
    figure
}

/// From square on the paper to the floor's own place and direction.
fn put_back(figure: &mut Figure, projection: Projection) {
    let turn = projection.heading.angle();
    let moved = |at: &mut Point| *at = at.rotated(turn) + projection.origin * projection.length(1.0);
    for item in &mut figure.items {
        match &mut item.form {
            Form::Line { points, .. } | Form::Fill(points) => points.iter_mut().for_each(moved),
            Form::Dot { centre, .. } => moved(centre),
            Form::Text(text) => {
                moved(&mut text.at);
                text.heading = text.heading.rotated(turn);
            }
        }
    }
}
