//! The ways in which bars, ties and cross-ties can be arranged in a section.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use super::profile::{Profile, ProfileKind};
use crate::geometry::{Point, Region, Segment, cut_convex, ring_sides, tidied};
use crate::model::Materials;
use crate::nbr::{self, Rebar};
use crate::project::ColumnCriteria;
use crate::units::*;

/// 18.4.2.2.
const LEAST_BARS_IN_CIRCLE: usize = 6;
/// What two hooks add to a tie, roughly, when cages are compared.
const HOOKS: Length = cm(14.0);
/// In cm: a bar this near a line is on it.
const ON_LINE: f64 = 0.3;

/// The steel of a section, in its profile's axes.
#[derive(Clone, Debug)]
pub struct Cage {
    pub rebar: Rebar,
    pub tie: Rebar,
    /// Their centres.
    pub bars: Vec<Point>,
    pub hoops: Vec<Hoop>,
    /// Each between two of `bars`.
    pub cross_ties: Vec<[usize; 2]>,
    /// The greatest distance from a bar to the next along a face.
    pub widest: Length,
}

/// A closed tie, by its outside.
#[derive(Clone, Debug)]
pub enum Hoop {
    /// Convex and anticlockwise.
    Corners(Vec<Point>),
    /// Of this diameter, about the centroid.
    Round(Length),
}

impl Cage {
    pub fn area(&self) -> Area {
        self.rebar.area() * self.bars.len() as f64
    }

    /// Of the ties and cross-ties at one level.
    pub fn tie_mass(&self) -> Mass {
        let hoops = self.hoops.iter().map(|hoop| match hoop {
            Hoop::Corners(corners) => cm(ring_sides(corners).map(Segment::length).sum()),
            Hoop::Round(diameter) => TAU / 2.0 * *diameter,
        });
        let cross_ties = self.cross_ties.iter().map(|&[from, to]| cm(self.bars[from].distance(self.bars[to])));
        self.tie.mass(hoops.chain(cross_ties).map(|length| length + HOOKS).sum())
    }
}

/// Every cage of the office's bars with ties no thinner than `least_tie`, and with room for laps.
pub fn cages(profile: &Profile, materials: &Materials, least_tie: Rebar, criteria: &ColumnCriteria) -> Vec<Cage> {
    let sizes: BTreeSet<Rebar> =
        criteria.diameters.iter().copied().filter(|bar| bar.diameter() >= nbr::LEAST_COLUMN_BAR).collect();
    let cover = materials.column_cover.value;
    let thickest = nbr::greatest_column_bar(profile.least_side).min(cover + least_tie.diameter());
    let mut all = Vec::new();
    // The thinnest size is kept even where it is too thick, so that a check can say so.
    for (_, &rebar) in sizes.iter().enumerate().filter(|(rank, bar)| *rank == 0 || bar.diameter() <= thickest) {
        let suits = |tie: &Rebar| *tie >= least_tie && tie.diameter() >= nbr::least_tie_diameter(rebar);
        let Some(tie) = criteria.tie_diameters.iter().copied().filter(suits).min() else { continue };
        let [gap, _] = nbr::clear_spacings(rebar, materials.aggregate_size);
        let spacings = [gap + 2.0 * rebar.diameter(), nbr::greatest_column_bar_spacing(profile.least_side)];
        let plan = Plan { rebar, tie, cover, spacings: spacings.map(Length::cm) };
        all.extend(if profile.kind == ProfileKind::Circle { plan.round(profile) } else { plan.cornered(profile) });
    }
    let least = all.iter().map(Cage::area).reduce(Area::min).unwrap_or_default();
    all.retain(|cage| cage.area() <= (nbr::GREATEST_COLUMN_STEEL / 2.0 * profile.area()).max(least));
    all
}

struct Plan {
    rebar: Rebar,
    tie: Rebar,
    cover: Length,
    /// The least and the greatest between bars' centres, in cm.
    spacings: [f64; 2],
}

/// The straight between two bars that ties hold, along a face of the concrete.
struct Face {
    line: Segment,
    /// Which hoop it belongs to.
    hoop: usize,
}

impl Plan {
    /// From a tie's outside to the bars' centres, in cm.
    fn inset(&self) -> f64 {
        (self.tie.diameter() + self.rebar.diameter() / 2.0).cm()
    }

    fn round(&self, profile: &Profile) -> Vec<Cage> {
        let outside = (profile.size[0] - 2.0 * self.cover).round_down(cm(1.0));
        let radius = outside.cm() / 2.0 - self.inset();
        let chord = |count: usize| 2.0 * radius * (TAU / 2.0 / count as f64).sin();
        let cage = |count: usize| Cage {
            rebar: self.rebar,
            tie: self.tie,
            bars: (0..count).map(|bar| Point::polar(TAU * bar as f64 / count as f64) * radius).collect(),
            hoops: vec![Hoop::Round(outside)],
            cross_ties: Vec::new(),
            widest: cm(chord(count)),
        };
        let counts = (LEAST_BARS_IN_CIRCLE..).step_by(2).take_while(|&count| chord(count) >= self.spacings[0]);
        counts.filter(|&count| chord(count) <= self.spacings[1]).map(cage).collect()
    }

    /// Bars as far apart as is allowed along x, along y or along neither, and ever closer along the rest.
    fn cornered(&self, profile: &Profile) -> Vec<Cage> {
        let limbs = profile.limbs.iter().map(|limb| self.hoop(profile, limb));
        let (hoops, rings): (Vec<_>, Vec<_>) =
            limbs.map(|hoop| (hoop.clone(), shrunk(&hoop, self.inset()))).filter(|(_, ring)| !ring.is_empty()).unzip();
        let held = self.held(&rings);
        if held.len() < rings.iter().map(|ring| ring.len().min(4)).max().unwrap_or(usize::MAX) {
            return Vec::new();
        }
        let (faces, [closest, widest]) = (self.faces(profile, &rings, &held), self.spacings);
        let pitches = faces.iter().flat_map(|face| {
            (1..).map(|gaps| face.line.length() / f64::from(gaps)).take_while(|&pitch| pitch >= closest)
        });
        let pairs = pitches
            .map(|pitch| pitch.min(widest))
            .chain([widest])
            .flat_map(|pitch| [[pitch, widest], [widest, pitch], [pitch; 2]]);
        let gaps_for = |pitch: [f64; 2]| -> Vec<usize> {
            let gaps = |face: &Face| {
                let (length, way) = (face.line.length(), face.line.direction());
                let wanted = (length / pitch[usize::from(way.y.abs() > way.x.abs())] - 1e-3).ceil();
                wanted.min((length / closest).floor()).max(1.0) as usize
            };
            faces.iter().map(gaps).collect()
        };
        let distinct: BTreeSet<Vec<usize>> = pairs.map(gaps_for).collect();
        let hoops: Vec<Hoop> = hoops.into_iter().map(Hoop::Corners).collect();
        let bare =
            Cage { rebar: self.rebar, tie: self.tie, bars: held, hoops, cross_ties: Vec::new(), widest: Length::ZERO };
        distinct.into_iter().map(|gaps| self.filled(bare.clone(), &faces, &gaps, &rings)).collect()
    }

    /// A rectangle's tie has sides of whole centimetres, as it will be bent.
    fn hoop(&self, profile: &Profile, limb: &[Point]) -> Vec<Point> {
        if profile.kind != ProfileKind::Rectangle {
            return shrunk(limb, self.cover.cm());
        }
        let half =
            Point::from(profile.size.map(|side| (side - 2.0 * self.cover).round_down(cm(1.0)).cm().max(0.0))) / 2.0;
        Region::rectangle(-half, half).outline
    }

    /// The bars in the ties' corners and where ties cross, as far as there is room for them.
    fn held(&self, rings: &[Vec<Point>]) -> Vec<Point> {
        let sides: Vec<Segment> = rings.iter().flat_map(|ring| ring_sides(ring)).collect();
        let square_on = |one: &Segment, other: &Segment| one.direction().cross(other.direction()).abs() > 0.1;
        let crossings = sides.iter().flat_map(|one| {
            sides.iter().filter(move |other| square_on(one, other)).filter_map(|other| one.crossing(*other, 0.0))
        });
        let mut held: Vec<Point> = Vec::new();
        for at in rings.iter().flatten().copied().chain(crossings) {
            // Corner bars lap inwards, so they need no room for a lap between them.
            if held.iter().all(|other| other.distance(at) >= self.spacings[0] - self.rebar.diameter().cm()) {
                held.push(at);
            }
        }
        held
    }

    fn faces(&self, profile: &Profile, rings: &[Vec<Point>], held: &[Point]) -> Vec<Face> {
        let mut faces: Vec<Face> = Vec::new();
        let reach = self.cover.cm() + self.inset() + 1.0;
        for (hoop, side) in
            rings.iter().enumerate().flat_map(|(hoop, ring)| ring_sides(ring).map(move |side| (hoop, side)))
        {
            let on_side = held.iter().filter(|&&bar| side.distance(bar) < ON_LINE).map(|&bar| side.along(bar));
            let mut stops: Vec<f64> = on_side.chain([0.0, side.length()]).collect();
            stops.sort_by(f64::total_cmp);
            for line in stops.windows(2).map(|pair| side.between(pair[0], pair[1])) {
                let is_new = faces.iter().all(|face| face.line.distance(line.middle()) > ON_LINE);
                if line.length() > ON_LINE && is_new && profile.outline.distance_to_boundary(line.middle()) < reach {
                    faces.push(Face { line, hoop });
                }
            }
        }
        faces
    }

    /// Adds the bars along each face, and a cross-tie for each that is too far from a corner (18.2.4).
    fn filled(&self, mut cage: Cage, faces: &[Face], gaps: &[usize], rings: &[Vec<Point>]) -> Cage {
        let ((reach, most), mut loose) = (nbr::tie_reach(self.tie), Vec::new());
        for (face, &gaps) in faces.iter().zip(gaps) {
            let pitch = face.line.length() / gaps as f64;
            cage.widest = cage.widest.max(cm(pitch));
            for place in 1..gaps {
                let (at, from_corner) = (face.line.at(pitch * place as f64), place.min(gaps - place));
                if cage.bars.iter().any(|other| other.distance(at) < self.spacings[0] - self.rebar.diameter().cm()) {
                    continue;
                }
                if from_corner > most || cm(pitch * from_corner as f64 + self.inset()) > reach {
                    loose.push((cage.bars.len(), face));
                }
                cage.bars.push(at);
            }
        }
        for (bar, face) in loose {
            if cage.cross_ties.iter().all(|tie| tie[1] != bar) {
                cage.cross_ties.push([bar, facing(&cage.bars, bar, face.line, &rings[face.hoop])]);
            }
        }
        cage
    }
}

/// The bar nearest to where a line from `bar`, square to its `face`, meets the far side of the `ring`.
fn facing(bars: &[Point], bar: usize, face: Segment, ring: &[Point]) -> usize {
    let (from, inwards) = (bars[bar], face.direction().left());
    let closing = ring_sides(ring).map(|side| (side.across(from), -side.direction().cross(inwards)));
    let across = closing.filter(|(_, rate)| *rate > 1e-6).map(|(gap, rate)| gap / rate).fold(f64::MAX, f64::min);
    let miss = |other: &usize| bars[*other].distance(from + inwards * across);
    let others = (0..bars.len()).filter(|&other| face.across(bars[other]) > ON_LINE);
    others.min_by(|one, other| miss(one).total_cmp(&miss(other))).unwrap_or(bar)
}

/// A convex ring with each side moved in; empty when nothing is left.
fn shrunk(ring: &[Point], by: f64) -> Vec<Point> {
    tidied(ring_sides(ring).fold(ring.to_vec(), |rest, side| cut_convex(&rest, |at| side.across(at) - by)))
}
