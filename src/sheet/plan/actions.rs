//! The plan of the loads on a floor, each with the number of its source.

use super::Plan;
use super::parts::Part;
use crate::geometry::{Region, Segment, merged};
use crate::model::{Floor, Slab, Source};
use crate::nbr::Actions;
use crate::outcome::DesignedFloor;
use crate::sheet::draft::{LEVEL, clipped, readable};
use crate::sheet::font::{Lettering, bold, plain};
use crate::sheet::labels::{Canvas, Plot};
use crate::sheet::layer;
use crate::units::*;
use crate::wording::{Phrase, fixed, phrase};

const SMALL: Lettering = plain(1.7);
/// In mm.
const LONGEST_NAME: f64 = 45.0;

/// A load along a line, on a beam or on a slab.
pub struct Strip<'a> {
    pub line: Segment,
    pub load: Actions<LineLoad>,
    source: &'a Source,
    pub is_on_slab: bool,
}

/// Every source of the floor's loads, in the order of their numbers.
pub fn sources(floor: &Floor) -> Vec<Source> {
    let of_slab = |slab: &Slab| {
        let loads = &slab.loads;
        let local = loads.lines.iter().map(|line| &line.source).chain(loads.points.iter().map(|point| &point.source));
        let given = [&loads.finishes.source, &loads.live.source].into_iter().chain(local);
        let given = given.chain(loads.tip.map(|_| &loads.tip_source));
        [slab.self_weight().source].into_iter().chain(given.cloned()).collect::<Vec<_>>()
    };
    let on_beams = floor.beams.iter().flat_map(|beam| {
        let whole = (beam.wall_load.value > LineLoad::ZERO).then_some(&beam.wall_load.source);
        whole.into_iter().chain(beam.line_loads.iter().map(|part| &part.source)).cloned()
    });
    let on_columns = floor.columns.iter().filter_map(|column| column.load.map(|_| Source::Project));
    let mut found = Vec::new();
    for source in floor.slabs.iter().flat_map(of_slab).chain(on_beams).chain(on_columns) {
        if !found.contains(&source) {
            found.push(source);
        }
    }
    found
}

pub fn load_strips(designed: &DesignedFloor) -> Vec<Strip<'_>> {
    let (floor, mut strips) = (&designed.floor, Vec::new());
    for beam in &floor.beams {
        let whole = Actions { dead: beam.wall_load.value, live: LineLoad::ZERO };
        let whole =
            (whole.dead > LineLoad::ZERO).then_some(([Length::ZERO, beam.length()], whole, &beam.wall_load.source));
        let parts: Vec<_> =
            beam.line_loads.iter().map(|part| (part.stretch, part.load, &part.source)).chain(whole).collect();
        for (own, &(_, load, source)) in parts.iter().enumerate() {
            let is_alike = |other: &&(_, Actions<LineLoad>, &Source)| {
                other.2 == source && (other.1.total() - load.total()).abs() < kn_m(0.01)
            };
            if parts[..own].iter().any(|other| is_alike(&other)) {
                continue;
            }
            for [from, to] in merged(parts.iter().filter(is_alike).map(|part| part.0.map(Length::cm)), 2.0) {
                let mut start = 0.0;
                for axis in beam.pieces.iter().map(|piece| piece.axis) {
                    let [near, far] = [from, to].map(|along| (along - start).clamp(0.0, axis.length()));
                    strips.extend((far > near).then(|| Strip {
                        line: axis.between(near, far),
                        load,
                        source,
                        is_on_slab: false,
                    }));
                    start += axis.length();
                }
            }
        }
    }
    for (slab, panel) in floor.slabs.iter().zip(&designed.panels) {
        let lines = slab.loads.lines.iter().map(|own| (own.line, own.load, &own.source));
        let tips = slab.loads.tip.iter().flat_map(|tip| {
            crate::analysis::outer_edges(panel).into_iter().map(|line| (line, tip.load, &slab.loads.tip_source))
        });
        strips.extend(lines.chain(tips).map(|(line, load, source)| Strip { line, load, source, is_on_slab: true }));
    }
    strips
}

impl Plan<'_> {
    pub(super) fn draw_actions(&self, canvas: &mut Canvas, part: &Part) {
        let (floor, projection) = (&self.designed.floor, self.formwork.projection);
        let sources = sources(floor);
        let tagged = |figures: Phrase, source: &Source| {
            format!(
                "{} [{}]",
                self.words.say(&figures),
                sources.iter().position(|other| other == source).unwrap_or(0) + 1
            )
        };
        let architecture = floor.architecture.iter();
        for side in architecture
            .clone()
            .flat_map(|plan| &plan.walls)
            .flat_map(|wall| wall.outline().sides().collect::<Vec<_>>())
        {
            clipped(projection.segment(side), part.window)
                .into_iter()
                .for_each(|side| canvas.figure.segment(&layer::ARCHITECTURE, side));
        }
        let strips = load_strips(self.designed).into_iter();
        let strips: Vec<(Segment, Strip)> =
            strips.filter_map(|strip| Some((clipped(projection.segment(strip.line), part.window)?, strip))).collect();
        for (line, strip) in &strips {
            let pen = if strip.is_on_slab { &layer::LOAD_ON_SLAB } else { &layer::LOAD_ON_BEAM };
            canvas.figure.fill(pen, Region::strip(*line, 1.0).outline);
            canvas.board.line(*line, 8.0);
        }
        for (slab, &middle) in
            floor.slabs.iter().zip(&self.middles).filter(|(_, middle)| part.window.contains(**middle))
        {
            let (own, loads) = (slab.self_weight(), &slab.loads);
            let figure = |load: Stress| fixed(load.kn_m2(), 2);
            let uniform = [
                tagged(phrase!("actions.own", load = figure(own.value)), &own.source),
                tagged(phrase!("actions.finishes", load = figure(loads.finishes.value)), &loads.finishes.source),
                tagged(phrase!("actions.live", load = figure(loads.live.value)), &loads.live.source),
            ];
            let moment = loads
                .tip
                .map(|tip| tagged(phrase!("actions.moment", moment = fixed(tip.moment.knm_m(), 2)), &loads.tip_source));
            let mut lines = vec![(&layer::TEXT, bold(2.2).shortened(&slab.name, LONGEST_NAME), bold(2.2))];
            lines.extend(uniform.into_iter().chain(moment).map(|words| (&layer::TEXT, words, SMALL)));
            let plot = canvas.block(&lines, middle, 0.0);
            if !self.formwork.slabs.iter().any(|region| region.contains(plot.centre) && region.contains(middle)) {
                canvas.leader(&layer::NAME, plot, middle);
            }
        }
        for (line, strip) in &strips {
            self.label_strip(canvas, *line, strip, &tagged(figures(strip.load.map(LineLoad::kn_m)), strip.source));
        }
        let points =
            floor.slabs.iter().flat_map(|slab| &slab.loads.points).map(|own| (own.at, own.load, own.source.clone()));
        let planted = floor.columns.iter().filter_map(|own| Some((own.outline.centroid(), own.load?, Source::Project)));
        for (at, load, source) in points.chain(planted).filter(|own| part.window.contains(projection.point(own.0))) {
            let words = tagged(phrase!("actions.point", loads = figures(load.map(Force::kn))), &source);
            canvas.figure.dot(&layer::LOAD_ON_SLAB, projection.point(at), 0.9);
            let plot = canvas.block(&[(&layer::LOAD_ON_SLAB, words, SMALL)], projection.point(at), 1.0);
            canvas.leader(&layer::NAME, plot, projection.point(at));
        }
        for room in
            architecture.flat_map(|plan| plan.rooms()).filter(|room| part.window.contains(projection.point(room.at)))
        {
            let name = SMALL.shortened(&room.name, LONGEST_NAME);
            let (plot, _) = canvas.board.around(Plot::sized(&name, SMALL, LEVEL), projection.point(room.at), 0.8);
            canvas.write(&layer::ARCHITECTURE, plot, &name, SMALL);
        }
    }

    /// Along it where there is room. The piece of a wall that only crosses a beam needs no figure of its own.
    fn label_strip(&self, canvas: &mut Canvas, line: Segment, strip: &Strip, words: &str) {
        /// In cm.
        const SHORTEST: f64 = 35.0;
        if strip.line.length() < SHORTEST {
            return;
        }
        let pen = if strip.is_on_slab { &layer::LOAD_ON_SLAB } else { &layer::LOAD_ON_BEAM };
        let plot = Plot::sized(words, SMALL, readable(line.direction()));
        let aside = plot.heading.left() * (plot.half.y + self.formwork.projection.length(12.0));
        let choices = [0.5, 0.35, 0.65, 0.2, 0.8].into_iter().flat_map(|share: f64| {
            [-aside, aside].map(|side| (plot.at(line.start.lerp(line.end, share) + side), (share - 0.5).abs()))
        });
        let plot = canvas.board.best(choices).map(|(plot, _)| plot).unwrap_or_else(|| {
            let (plot, _) = canvas.board.around(plot, line.middle(), 0.3);
            canvas.leader(&layer::NAME, plot, line.middle());
            plot
        });
        canvas.write(pen, plot, words, SMALL);
    }
}

fn figures(load: Actions<f64>) -> Phrase {
    let (dead, live) = (fixed(load.dead, 2), fixed(load.live, 2));
    if load.live > 0.0 {
        phrase!("actions.dead-and-live", dead = dead, live = live)
    } else {
        phrase!("actions.dead", dead = dead)
    }
}
