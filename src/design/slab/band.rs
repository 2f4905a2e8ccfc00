//! Bands of top bars: what each must do, and the bars and reach that do it.

use std::collections::BTreeMap;

use super::Job;
use super::layer::{Choice, Demand, Seat};
use super::plate::Plate;
use crate::analysis::Support;
use crate::design::Layer;
use crate::geometry::{Point, Region, Segment};
use crate::nbr::{self, BarEnd, Bond};
use crate::units::*;

/// Bands within this sine of each other are parallel, and lie in one layer.
const PARALLEL: f64 = 0.03;

/// Top bars side by side, square to a line.
#[derive(Clone, Debug)]
pub struct Band {
    pub kind: BandKind,
    /// It lies to the left of `line`.
    pub slab: usize,
    /// The slab on the right, where the bars pass into one.
    pub beyond: Option<usize>,
    /// What lies under `line`.
    pub support: Option<Support>,
    /// The bars are spread along it, and it is where they work hardest.
    pub line: Segment,
    /// To the right of `line`, and to the left.
    pub ends: [BandEnd; 2],
    /// Of the face that covers the bars, above the floor's level.
    pub level: Length,
    pub layer: Layer,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum BandKind {
    /// At a discontinuous edge.
    Edge,
    /// For twisting, and where hogging gathers round a corner.
    Corner,
    /// At an edge that is fixed to its support alone.
    Clamp,
    Continuity,
    Cantilever,
}

/// Distances are in cm from the band's line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BandEnd {
    /// With anchorage. `short` is enough for every other bar.
    Reach { full: f64, short: f64 },
    /// Turned down this far away, a cover short of the support's face.
    InSupport(f64),
}

impl BandEnd {
    pub fn distance(self) -> f64 {
        match self {
            Self::Reach { full: distance, .. } | Self::InSupport(distance) => distance,
        }
    }
}

impl Band {
    /// The way that the bars run: into `slab`.
    pub fn heading(&self) -> Point {
        self.line.direction().left()
    }

    pub fn outline(&self) -> Region {
        outline(self.line, self.ends.map(BandEnd::distance))
    }

    pub fn covers(&self, at: Point) -> bool {
        covers(self.line, self.ends.map(BandEnd::distance), at)
    }
}

fn covers(line: Segment, [right, left]: [f64; 2], at: Point) -> bool {
    (0.0..=line.length()).contains(&line.along(at)) && (-right..=left).contains(&line.across(at))
}

fn outline(line: Segment, [right, left]: [f64; 2]) -> Region {
    let heading = line.direction().left();
    let [right, left] = [line.shifted(heading * -right), line.shifted(heading * left)];
    Region::polygon([right.start, right.end, left.end, left.start])
}

/// A band before its bars are chosen.
#[derive(Clone)]
pub struct Need {
    pub kind: BandKind,
    pub slab: usize,
    pub beyond: Option<usize>,
    /// The panel edges that it lies on, as slab and edge.
    pub edges: Vec<(usize, usize)>,
    pub support: Option<Support>,
    pub line: Segment,
    pub extents: [Extent; 2],
    pub moment: MomentPerWidth,
    pub frequent: MomentPerWidth,
}

/// How far one side of a band is needed, in cm from its line.
#[derive(Clone, Copy)]
pub enum Extent {
    /// At least to `rule`, and past the point where the `hogging` ends; then anchored.
    Anchored {
        rule: f64,
        hogging: f64,
    },
    /// This far and no further, unless the bars need more to develop their force.
    Plain(f64),
    InSupport(f64),
}

impl Extent {
    fn distance(self) -> f64 {
        match self {
            Self::Anchored { rule, hogging } => rule.max(hogging),
            Self::Plain(distance) | Self::InSupport(distance) => distance,
        }
    }

    fn end(self, job: &Job, layer: &Layer, face: f64) -> BandEnd {
        let anchorage =
            |usage| nbr::needed_anchorage(layer.rebar, job.concrete, Bond::Good, BarEnd::Straight, usage).cm();
        let (shift, developed) = (nbr::slab_shift(layer.depth).cm(), face + anchorage(layer.usage()));
        match self {
            Self::Anchored { rule, hogging } => {
                let full = (rule.max(hogging + shift) + anchorage(0.0)).max(developed + shift);
                // Half the bars carry the moment from halfway on, since it falls at least linearly.
                let short = (self.distance() / 2.0 + shift + anchorage(0.0)).max(developed + shift);
                BandEnd::Reach { full, short: short.min(full) }
            }
            Self::Plain(distance) => BandEnd::Reach { full: distance.max(developed), short: distance.max(developed) },
            Self::InSupport(distance) => BandEnd::InSupport(distance),
        }
    }
}

pub struct SizedBand {
    pub band: Band,
    pub choice: Choice,
    pub edges: Vec<(usize, usize)>,
}

#[derive(Default)]
pub struct Bands {
    pub all: Vec<SizedBand>,
    by_slab: BTreeMap<usize, Vec<usize>>,
}

impl Bands {
    /// Those that reach into a slab.
    pub fn of(&self, slab: usize) -> impl Iterator<Item = &SizedBand> + Clone {
        self.by_slab.get(&slab).into_iter().flatten().map(|&index| &self.all[index])
    }

    /// Where bands cross, the one with the greater moment lies on top and the other loses depth.
    pub fn add(&mut self, job: &Job, mut needs: Vec<Need>) {
        // Rounded, so that the order of two equal moments does not hang on the drawing's precision.
        needs.sort_by_key(|need| (need.kind != BandKind::Cantilever, -(2.0 * need.moment.knm_m()).round() as i64));
        for need in needs {
            let area = outline(need.line, need.extents.map(Extent::distance));
            let crossing = need.slabs().flat_map(|slab| self.of(slab)).map(|sized| &sized.band).filter(|band| {
                band.heading().dot(need.line.direction()).abs() > PARALLEL && overlap(&area, &band.outline())
            });
            let over = crossing.map(|band| band.layer.rebar.diameter()).fold(Length::ZERO, Length::max);
            for slab in need.slabs() {
                self.by_slab.entry(slab).or_default().push(self.all.len());
            }
            self.all.push(need.sized(job, over, cm2(area.area())));
        }
    }
}

/// Of two convex regions.
fn overlap(one: &Region, other: &Region) -> bool {
    let parts = |one: &Region, other: &Region| {
        one.sides().any(|side| other.outline.iter().all(|&corner| side.across(corner) <= 0.0))
    };
    !parts(one, other) && !parts(other, one)
}

impl Need {
    fn slabs(&self) -> impl Iterator<Item = usize> + use<> {
        std::iter::once(self.slab).chain(self.beyond.filter(|&beyond| beyond != self.slab))
    }

    pub fn covers(&self, at: Point) -> bool {
        covers(self.line, self.extents.map(Extent::distance), at)
    }

    /// `over` is the diameter of the bars that cross above these.
    fn sized(self, job: &Job, over: Length, extent: Area) -> SizedBand {
        let plates = || self.slabs().map(|slab| &job.plates[slab]);
        let level = plates().map(|plate| plate.slab.level).fold(job.plates[self.slab].slab.level, Length::min);
        let seat = |plate: &Plate| Seat { step: plate.slab.level - level, ..Seat::level(plate) };
        let thinnest = plates().map(|plate| plate.thickness).fold(job.plates[self.slab].thickness, Length::min);
        let working = self.moment > MomentPerWidth::ZERO || self.kind != BandKind::Edge;
        let light = matches!(self.kind, BandKind::Edge | BandKind::Corner);
        let choice = Demand {
            moment: self.moment,
            frequent: self.frequent,
            // A slab that is not designed counts only where it leaves the bars less depth.
            seats: plates()
                .filter(|plate| {
                    plate.is_designed() || seat(plate).thickness - seat(plate).step < job.plates[self.slab].thickness
                })
                .map(seat)
                .collect(),
            cover: job.floor.materials.slab_top_cover.value.max(over) + over,
            least_share: if light { nbr::TWO_WAY_LEAST_SHARE } else { 1.0 },
            least: AreaPerWidth::ZERO,
            widest: if working { nbr::greatest_main_spacing(thinnest) } else { job.secondary_spacing() },
            thinnest: Some(job.criteria.least_top_diameter),
            extent,
        }
        .choose(job);
        let faces = self.support.as_ref().map_or([0.0; 2], |on| [on.to_far_face.cm(), on.to_near_face.cm()]);
        let ends = [0, 1].map(|side| self.extents[side].end(job, &choice.layer, faces[side]));
        let Self { kind, slab, beyond, support, line, edges, .. } = self;
        SizedBand { band: Band { kind, slab, beyond, support, line, ends, level, layer: choice.layer }, choice, edges }
    }
}
