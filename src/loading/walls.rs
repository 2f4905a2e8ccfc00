//! Walls to loads on the beams and slabs that they stand on.

use std::collections::BTreeSet;

use super::rooms::Rooms;
use crate::diagnostic::{Diagnostic, note, warning};
use crate::geometry::{Index, Region, Segment, remainder};
use crate::model::{Architecture, Beam, Floor, LineAction, Masonry, Slab, Source, Sourced, StretchLoad};
use crate::nbr::{self, Actions};
use crate::project::{FloorEntry, LoadsTable};
use crate::recognise::sorted;
use crate::units::*;
use crate::wording::{fixed, phrase};

/// From a floor to the slab above it, in a usual storey.
const USUAL_HEIGHT: Length = cm(280.0);
/// In cm: a shorter stretch of wall is a sliver at a joint.
const SLIVER: f64 = 1.0;

/// What the project file says of the walls.
pub struct Weights<'a>(pub &'a LoadsTable);

impl Weights<'_> {
    pub fn per_area(&self, thickness: Length) -> Stress {
        self.0.wall_weight.map_or_else(|| nbr::masonry_weight(thickness), kn_m2)
    }

    fn height(&self) -> Length {
        self.0.wall_height.map_or(USUAL_HEIGHT, cm)
    }

    fn of(&self, wall: &Masonry, is_parapet: bool) -> (Actions<LineLoad>, Source) {
        let (weight, height) =
            (self.per_area(wall.thickness), if is_parapet { nbr::PARAPET_HEIGHT } else { self.height() });
        let source =
            phrase!("source.wall", thickness = wall.thickness.cm(), weight = weight.kn_m2(), height = height.cm());
        (Actions { dead: weight * height, live: LineLoad::ZERO }, Source::Architecture(source))
    }
}

pub fn apply(
    architecture: &Architecture,
    entry: &FloorEntry,
    table: &LoadsTable,
    floor: &mut Floor,
) -> Vec<Diagnostic> {
    let mut findings = add_walls(architecture, entry, &Weights(table), floor);
    if table.wall_weight.is_none() || table.wall_height.is_none() {
        let mut thicknesses: Vec<Length> =
            architecture.walls.iter().map(|wall| cm(wall.thickness.cm().round())).collect();
        thicknesses.sort_by(Length::total_cmp);
        thicknesses.dedup();
        let weight = |thickness: Length| {
            phrase!(
                "architecture.weight",
                thickness = thickness.cm(),
                weight = Weights(table).per_area(thickness).kn_m2()
            )
        };
        let weights: Vec<_> = thicknesses.into_iter().map(weight).collect();
        findings.push(warning!("wall-weights", height = Weights(table).height().cm(), weights = weights));
    }
    findings
}

/// The members that a wall may stand on.
struct Supports {
    /// Each piece of a beam: its beam, where it starts along that, its axis and its width.
    pieces: Index<(usize, f64, Segment, f64)>,
    slabs: Index<usize>,
    /// Columns and bearing walls, which take what stands on them straight down.
    solids: Index<Region>,
}

/// Where one wall stands, in stretches of its axis.
#[derive(Default)]
struct Footing {
    /// With the stretch of the beam.
    beams: Vec<(usize, [f64; 2], [f64; 2])>,
    slabs: Vec<(usize, [f64; 2])>,
    nowhere: Vec<[f64; 2]>,
}

impl Supports {
    fn new(floor: &Floor) -> Self {
        const MARGIN: f64 = 60.0;
        let pieces = floor.beams.iter().enumerate().flat_map(|(own, beam)| {
            beam.pieces.iter().scan(0.0, move |start, piece| {
                let item = (own, *start, piece.axis, piece.width.cm());
                *start += piece.axis.length();
                Some((piece.axis.bounds().grown(MARGIN), item))
            })
        });
        let solids = floor
            .columns
            .iter()
            .map(|column| column.outline.clone())
            .chain(floor.walls.iter().map(|wall| wall.outline()));
        Self {
            pieces: Index::new(pieces),
            slabs: Index::new(floor.slabs.iter().map(|slab| slab.clear.bounds().grown(MARGIN)).zip(0..)),
            solids: Index::new(solids.map(|solid| (solid.bounds(), solid))),
        }
    }

    /// First the beams along it, then the slabs, then whatever it crosses or overhangs.
    fn under(&self, wall: &Masonry, slabs: &[Slab]) -> Footing {
        let (axis, thickness, mut footing) = (wall.axis, wall.thickness.cm(), Footing::default());
        let mut taken: Vec<[f64; 2]> = Vec::new();
        let mut take = |stretch: [f64; 2]| {
            let free: Vec<[f64; 2]> = remainder(stretch, taken.iter().copied());
            taken.push(stretch);
            free.into_iter().filter(|[from, to]| to - from > SLIVER)
        };
        let on_beam = |&(beam, start, line, _): &(usize, f64, Segment, f64), stretch: [f64; 2]| {
            let [from, to] = stretch.map(|along| start + line.along(axis.at(along)).clamp(0.0, line.length()));
            (beam, stretch, [from.min(to), from.max(to)])
        };
        let mut pieces: Vec<_> = self.pieces.near(axis.bounds()).collect();
        pieces.sort_by(|one, other| one.2.across(axis.middle()).abs().total_cmp(&other.2.across(axis.middle()).abs()));
        for &piece in &pieces {
            let along = axis.beside(piece.2, piece.3 / 2.0 + thickness / 4.0);
            footing.beams.extend(along.into_iter().flat_map(&mut take).map(|stretch| on_beam(piece, stretch)));
        }
        let clipped = |region: &Region| region.clip(axis).into_iter().map(<[f64; 2]>::from);
        for &slab in self.slabs.near(axis.bounds()) {
            footing.slabs.extend(clipped(&slabs[slab].clear).flat_map(&mut take).map(|stretch| (slab, stretch)));
        }
        self.solids.near(axis.bounds()).flat_map(clipped).for_each(|stretch| take(stretch).for_each(drop));
        for &piece in &pieces {
            let reach =
                Region::strip(piece.2.between(-piece.3 / 2.0, piece.2.length() + piece.3 / 2.0), piece.3 + thickness);
            footing.beams.extend(clipped(&reach).flat_map(&mut take).map(|stretch| on_beam(piece, stretch)));
        }
        for stretch in take([0.0, axis.length()]) {
            let [from, to] = stretch;
            let is_beside = |&&slab: &&usize| {
                [from, (from + to) / 2.0, to].iter().all(|&at| slabs[slab].clear.distance(axis.at(at)) < thickness)
            };
            match self.slabs.near(axis.bounds()).find(is_beside) {
                Some(&slab) => footing.slabs.push((slab, stretch)),
                None => footing.nowhere.push(stretch),
            }
        }
        footing
    }
}

fn add_walls(architecture: &Architecture, entry: &FloorEntry, weights: &Weights, floor: &mut Floor) -> Vec<Diagnostic> {
    /// In cm: less wall than this past the floor's edge is a corner.
    const LEAST_ASTRAY: f64 = 35.0;
    /// In cm along a beam, for the piece of a wall that crosses it.
    const LEAST_STRETCH: f64 = 10.0;
    let (supports, rooms) = (Supports::new(floor), Rooms::new(architecture));
    let is_drawn = |source: &Source| matches!(source, Source::Drawing(_));
    let is_beam_given = |beam: &Beam| entry.beam.get(&beam.name).is_some_and(|own| own.wall_load.is_some());
    let (mut kept, mut astray) = (BTreeSet::new(), Vec::new());
    for wall in &architecture.walls {
        let ((load, source), footing) = (weights.of(wall, rooms.is_parapet(wall)), supports.under(wall, &floor.slabs));
        for (beam, [from, to], [start, end]) in footing.beams {
            let beam = &mut floor.beams[beam];
            let length = (end - start).max(LEAST_STRETCH).min(beam.length().cm());
            let start = start.min(beam.length().cm() - length);
            if is_drawn(&beam.wall_load.source) {
                kept.insert(beam.name.clone());
            } else if !is_beam_given(beam) {
                let (stretch, load) = ([start, start + length].map(cm), load.map(|load| load * ((to - from) / length)));
                beam.line_loads.push(StretchLoad { stretch, load, source: source.clone() });
            }
        }
        for (slab, [from, to]) in footing.slabs {
            let (slab, line) = (&mut floor.slabs[slab], wall.axis.between(from, to));
            // A wall that the formwork plan already gives a load for is not counted twice.
            let drawn = slab.loads.lines.iter().filter(|other| is_drawn(&other.source));
            let drawn: Vec<[f64; 2]> =
                drawn.filter_map(|other| line.beside(other.line, 2.0 * wall.thickness.cm())).collect();
            kept.extend((!drawn.is_empty()).then(|| slab.name.clone()));
            let left = remainder([0.0, line.length()], drawn).into_iter().filter(|[from, to]| to - from > SLIVER);
            slab.loads.lines.extend(left.map(|[from, to]| LineAction {
                line: line.between(from, to),
                load,
                source: source.clone(),
            }));
        }
        let nowhere = footing.nowhere.into_iter().filter(|[from, to]| to - from > LEAST_ASTRAY);
        astray.extend(nowhere.map(|[from, to]| (wall.axis.between(from, to), load.dead * cm(to - from))));
    }
    // Within the architect's plan, a beam with no wall drawn on it has none.
    let extent = architecture.bounds().grown(LEAST_ASTRAY);
    for beam in floor.beams.iter_mut().filter(|beam| beam.wall_load.source == Source::Default) {
        if !beam.line_loads.is_empty() || beam.axis().iter().all(|&at| extent.contains(at)) {
            beam.wall_load = Sourced::new(LineLoad::ZERO, Source::Architecture(phrase!("source.no-other-wall")));
        }
    }
    let kept = (!kept.is_empty()).then(|| note!("walls-already-loaded", members = sorted(kept)));
    let longest = astray.iter().map(|(line, _)| *line).max_by(|one, other| one.length().total_cmp(&other.length()));
    let astray = longest.map(|longest| {
        let (length, weight): (f64, Force) =
            (astray.iter().map(|(line, _)| line.length()).sum(), astray.iter().map(|own| own.1).sum());
        warning!("walls-off-floor", length = fixed(length / 100.0, 1), weight = fixed(weight.kn(), 0))
            .at(longest.middle())
    });
    kept.into_iter().chain(astray).collect()
}
