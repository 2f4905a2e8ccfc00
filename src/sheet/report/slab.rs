//! One slab: its sketch, its moments, its steel and its checks.

use super::{Chapter, basis};
use crate::analysis::{Behaviour, Panel};
use crate::design::{Layer, SlabSteel};
use crate::geometry::{Bounds, Segment, point};
use crate::model::{Restraint, Slab};
use crate::nbr;
use crate::sheet::draft::{Projection, readable};
use crate::sheet::flow::Flow;
use crate::sheet::font::{bold, plain};
use crate::sheet::layer;
use crate::sheet::page::{Figure, Text};
use crate::sheet::plan::restraint_symbol;
use crate::sheet::table::Row;
use crate::units::*;
use crate::wording::{Phrase, fixed, phrase};

/// In mm.
const SKETCH: [f64; 2] = [110.0, 32.0];

pub fn section(flow: &mut Flow, chapter: &Chapter, index: usize) {
    let designed = chapter.designed;
    let (slab, panel) = (&designed.floor.slabs[index], &designed.panels[index]);
    flow.need(SKETCH[1] + 50.0);
    flow.heading(2, &slab.name);
    flow.paragraph(&chapter.say(summary(slab, panel)));
    particulars(flow, chapter, index);
    flow.figure(sketch(slab, panel));
    let is_in_floor = designed.forces[index].in_floor.is_some();
    if is_in_floor {
        edges_in_floor(flow, chapter, index)
    } else {
        edges(flow, chapter, index)
    }
    if let Some(steel) = &designed.steel[index] {
        spans(flow, chapter, index);
        layers(flow, chapter, steel_layers(panel, steel));
        flow.paragraph(&chapter.say(phrase!(
            "report.deflection",
            deflection = steel.deflection.cm(),
            camber = steel.camber.cm()
        )));
    }
    if let Some((ribs, steel)) = slab.ribs().zip(designed.rib_steel(index)) {
        flow.paragraph(&chapter.say(crate::sheet::ribs::description(slab, ribs)));
        flow.paragraph(&chapter.say(phrase!(
            "report.deflection",
            deflection = steel.deflection.cm(),
            camber = steel.camber.cm()
        )));
    }
    chapter.findings(flow, &slab.name);
}

pub fn summary(slab: &Slab, panel: &Panel) -> Phrase {
    let (load, [short, long]) =
        (slab.uniform_load().map(Stress::kn_m2), [panel.short_span, panel.long_span].map(|span| fixed(span.cm(), 0)));
    phrase!(
        "report.slab",
        h = slab.thickness.cm(),
        lx = short,
        ly = long,
        ratio = fixed(panel.long_span / panel.short_span, 2),
        behaviour = match panel.behaviour {
            Behaviour::TwoWay => phrase!("report.two-way"),
            Behaviour::OneWay => phrase!("report.one-way"),
            Behaviour::Cantilever => phrase!("report.cantilever"),
        },
        g = load.dead,
        q = load.live,
        p = load.total(),
    )
}

/// What sets its moments apart from those of a printed table.
fn particulars(flow: &mut Flow, chapter: &Chapter, index: usize) {
    let (slab, panel) = (&chapter.designed.floor.slabs[index], &chapter.designed.panels[index]);
    let loads = basis::local_loads(slab);
    loads.iter().for_each(|(load, _)| flow.item("+", &chapter.words.say(load)));
    let square = Projection { origin: panel.edges[0].line.start, heading: panel.directions[0], scale: 1.0 };
    let outline = square.region(&panel.region);
    let is_rectangle = outline.area() > 0.995 * outline.bounds().size().x * outline.bounds().size().y;
    if chapter.designed.by_panels.is_none()
        && chapter.designed.steel[index].is_some()
        && !(loads.is_empty() && is_rectangle)
    {
        flow.paragraph(&chapter.say(phrase!("report.untabled")));
    }
    if panel.behaviour == Behaviour::Cantilever && chapter.designed.steel[index].is_some() {
        flow.paragraph(
            &chapter.say(phrase!("report.cantilever-factor", factor = nbr::cantilever_factor(slab.thickness))),
        );
    }
    flow.gap(1.5);
}

/// Turned no more than it takes to set its bars square to the page.
fn sketch(slab: &Slab, panel: &Panel) -> Figure {
    let ways = panel.directions.into_iter().flat_map(|way| [way, -way]);
    let heading = ways.max_by(|one, other| one.x.total_cmp(&other.x)).unwrap_or_default();
    let turned = Projection { origin: panel.edges[0].line.start, heading, scale: 1.0 };
    let bounds = Bounds::of(panel.edges.iter().map(|edge| turned.point(edge.line.start)));
    let projection = Projection { scale: (bounds.size().x / SKETCH[0]).max(bounds.size().y / SKETCH[1]), ..turned };
    let mut figure = Figure::default();
    figure.ring(&layer::CONCRETE, projection.region(&panel.polygon()).outline);
    slab.openings.iter().for_each(|opening| figure.ring(&layer::OPENING, projection.region(opening).outline));
    slab.loads.lines.iter().for_each(|wall| figure.segment(&layer::EXTRA_BAR, projection.segment(wall.line)));
    slab.loads.points.iter().for_each(|load| figure.dot(&layer::EXTRA_BAR, projection.point(load.at), 0.7));
    for edge in &panel.edges {
        let line = projection.segment(edge.line);
        let inwards = line.direction().left();
        restraint_symbol(&mut figure, line.shifted(inwards * 0.4), edge.restraint);
        let name = format!("{} ({:.0})", edge.support.as_ref().map_or("", |support| &support.name), edge.line.length());
        if plain(1.8).width(&name) < line.length() + 2.0 {
            figure.text(
                &layer::TEXT,
                Text::centred(name, line.middle() - inwards * 2.2, readable(line.direction()), plain(1.8)),
            );
        }
    }
    let origin = figure.bounds().min + point(-14.0, 4.0);
    for (name, way) in ["x", "y"].into_iter().zip(panel.directions) {
        let arrow = Segment::new(origin, origin + readable(projection.direction(way)) * 7.0);
        figure.segment(&layer::TEXT, arrow);
        figure.arrowhead(&layer::TEXT, arrow);
        figure.text(&layer::TEXT, Text::centred(name, arrow.at(9.0), point(1.0, 0.0), bold(1.8)));
    }
    figure
}

/// μ in m = μ p lx²/100.
fn coefficient(chapter: &Chapter, index: usize, moment: MomentPerWidth) -> String {
    let (slab, span) = (&chapter.designed.floor.slabs[index], chapter.designed.panels[index].short_span);
    chapter.number(100.0 * moment.knm_m() / (slab.uniform_load().total().kn_m2() * span.metres().powi(2)))
}

pub fn restraint_name(restraint: Restraint) -> Phrase {
    match restraint {
        Restraint::Fixed => phrase!("report.fixed"),
        Restraint::Supported => phrase!("report.supported"),
        Restraint::Both => phrase!("report.either"),
        Restraint::Free => phrase!("report.free"),
    }
}

fn edges(flow: &mut Flow, chapter: &Chapter, index: usize) {
    let pairs = chapter.designed.panels[index].edges.iter().zip(&chapter.designed.forces[index].edges);
    let rows = pairs.filter_map(|(edge, forces)| {
        // Nought would pass for a result where none was sought.
        let shown =
            |moment: MomentPerWidth, text: String| if moment > MomentPerWidth::ZERO { text } else { "–".into() };
        Some(Row::new([
            edge.support.as_ref()?.name.clone(),
            format!("{}: {}", chapter.say(restraint_name(edge.restraint)), chapter.words.say(&edge.reason)),
            chapter.number(forces.greatest_reaction.total().kn_m()),
            shown(forces.hogging, coefficient(chapter, index, forces.hogging)),
            shown(forces.hogging, chapter.number(forces.hogging.knm_m())),
            shown(forces.balanced.total(), chapter.number(forces.balanced.total().knm_m())),
        ]))
    });
    let headings = [
        (phrase!("report.support"), -1.0),
        (phrase!("report.restraint"), -4.6),
        (phrase!("report.reaction"), 1.3),
        (phrase!("report.edge-coefficient"), 0.8),
        (phrase!("report.alone"), 1.7),
        (phrase!("report.balanced"), 2.1),
    ];
    flow.table(chapter.table(headings, rows));
}

fn edges_in_floor(flow: &mut Flow, chapter: &Chapter, index: usize) {
    let pairs = chapter.designed.panels[index].edges.iter().zip(&chapter.designed.forces[index].edges);
    let rows = pairs.filter_map(|(edge, forces)| {
        let figures = [
            forces.reaction.total().kn_m(),
            forces.shear.kn_m(),
            forces.hogging.knm_m(),
            forces.balanced.total().knm_m(),
        ];
        Some(Row::new(
            std::iter::once(edge.support.as_ref()?.name.clone()).chain(figures.map(|value| chapter.number(value))),
        ))
    });
    let rows: Vec<Row> = rows.collect();
    let headings = [
        (phrase!("report.support"), -1.0),
        (phrase!("report.reaction"), 1.3),
        (phrase!("whole.shear"), 1.3),
        (phrase!("whole.hogging"), 1.7),
        (phrase!("whole.for-bars"), 2.1),
    ];
    if !rows.is_empty() {
        flow.table(chapter.table(headings, rows));
    }
}

fn spans(flow: &mut Flow, chapter: &Chapter, index: usize) {
    let rows = ["x", "y"].into_iter().zip(chapter.designed.forces[index].sagging).map(|(axis, sagging)| {
        let moments =
            [sagging.centre, sagging.peak, sagging.corrected.total()].map(|moment| chapter.number(moment.knm_m()));
        Row::new([axis.to_owned(), coefficient(chapter, index, sagging.centre)].into_iter().chain(moments))
    });
    let headings = [
        (phrase!("report.direction"), -1.0),
        (phrase!("report.centre-coefficient"), 1.2),
        (phrase!("report.centre"), 1.7),
        (phrase!("report.peak"), 1.7),
        (
            if chapter.designed.by_panels.is_some() { phrase!("whole.patterned") } else { phrase!("report.corrected") },
            1.7,
        ),
    ];
    flow.table(chapter.table(headings, rows));
}

/// Each with its name.
pub fn steel_layers<'a>(panel: &'a Panel, steel: &'a SlabSteel) -> impl Iterator<Item = (Phrase, &'a Layer)> {
    let bottom =
        ["x", "y"].into_iter().zip(&steel.bottom).map(|(axis, layer)| (phrase!("report.bottom", axis = axis), layer));
    let top = panel.edges.iter().zip(&steel.top).filter_map(|(edge, layer)| {
        Some((phrase!("report.top", support = &edge.support.as_ref()?.name), layer.as_ref()?))
    });
    bottom.chain(top)
}

fn layers<'a>(flow: &mut Flow, chapter: &Chapter, layers: impl Iterator<Item = (Phrase, &'a Layer)>) {
    let row = |(name, layer): (Phrase, &Layer)| {
        let bars = format!(
            "ø{} c/{}",
            chapter.words.short(layer.rebar.diameter_mm(), 1),
            chapter.words.short(layer.spacing.cm(), 1)
        );
        let figures = [layer.moment.knm_m(), layer.depth.cm(), layer.needed.cm2_m(), layer.provided().cm2_m()]
            .map(|value| chapter.number(value));
        Row::new(std::iter::once(chapter.say(name)).chain(figures).chain([bars]))
    };
    let headings = [
        (phrase!("report.layer"), -2.0),
        (phrase!("report.design-moment"), 1.3),
        (phrase!("report.depth"), 0.8),
        (phrase!("report.needed"), 1.7),
        (phrase!("report.provided"), 1.7),
        (phrase!("shop.bars"), 1.1),
    ];
    flow.table(chapter.table(headings, layers.map(row)));
}
