//! A column from floor to floor: a band for each lift, with its section, its ties, its concrete and its bars.

use rayon::prelude::*;

use super::pulled::rise;
use super::{SCALE, Studio, floor_over, hang, section, under};
use crate::detail::{DetailedColumn, DetailedLift};
use crate::geometry::{Bounds, Point, point};
use crate::sheet::draft::{FIGURES, LEVEL, NUMBERS, Projection, UP};
use crate::sheet::font::{bold, plain};
use crate::sheet::labels::Board;
use crate::sheet::layer;
use crate::sheet::page::{Figure, Text};
use crate::sheet::paper::{GAP, shelved};
use crate::sheet::shape::whole_cm;
use crate::sheet::view::{Subject, View};
use crate::units::*;
use crate::wording::{Phrase, phrase};

/// In mm: over a band's details, for its title; and under them, for the level of the floor below.
const MARGINS: [f64; 2] = [6.5, 5.5];
/// A band is stretched to the first, so that its labels fit, and shrunk to the second.
const HEIGHTS: [f64; 2] = [48.0, 140.0];
/// From one bar to the next.
const LANE: f64 = 9.0;
/// What dowels and laps add above and below the bands.
const OVERHANG: f64 = 55.0;
/// A band grows taller before its ties take more than this, or more than the sheet leaves beside all the rest.
const WIDEST_TIES: f64 = 75.0;
const ALL_BUT_TIES: f64 = 165.0;
const WIDEST_CONCRETE: f64 = 30.0;
const LONGEST_FLOOR_NAME: f64 = 45.0;

/// Consecutive lifts that are alike, drawn once.
struct Band<'a> {
    /// Among the column's lifts.
    lifts: std::ops::Range<usize>,
    lift: &'a DetailedLift,
    section: Figure,
    ties: Vec<Figure>,
    /// On the paper.
    height: f64,
}

impl Band<'_> {
    /// Of a level, above the band's foot.
    fn y(&self, level: Length) -> f64 {
        let ([foot, head], view) = (self.lift.steel.levels, Projection::upright(SCALE));
        let within = level.max(foot).min(head);
        self.height * ((within - foot) / (head - foot)) + view.length((level - within).cm())
    }
}

impl<'a> Studio<'a> {
    /// In the order of the columns. Identical ones share a view, and one that is too tall for the sheet has several.
    pub fn elevations(&self) -> Vec<View<'a>> {
        let families = self.families(|column| Some((column.same_as, self.pending.contains(column.name.as_str()))));
        families.par_iter().flat_map_iter(|family| self.family_views(family)).collect()
    }

    fn family_views(&self, family: &[&'a DetailedColumn]) -> Vec<View<'a>> {
        let (first, names): (_, Vec<&str>) = (family[0], family.iter().map(|column| column.name.as_str()).collect());
        let view =
            |figure, runs| View { figure, title: names.join(" = "), subject: Subject::Columns, part: None, runs };
        if first.lifts.is_empty() {
            return vec![view(self.caption(&names, &[phrase!("plan.not-designed")], None), Vec::new())];
        }
        let detail = section::projection(first.lifts.iter().map(|lift| &lift.steel.profile), self.room);
        let mut remarks = vec![phrase!("column.scales", elevation = SCALE, section = detail.scale)];
        remarks.extend((family.len() > 1).then(|| phrase!("column.identical", count = family.len())));
        let room = self.room.y - OVERHANG - self.caption(&names, &remarks, None).bounds().size().y;
        let (mut parts, mut used): (Vec<Vec<Band>>, f64) = (Vec::new(), 0.0);
        for band in self.bands(first, detail) {
            used += band.height;
            match parts.last_mut().filter(|_| used <= room) {
                Some(part) => part.push(band),
                None => {
                    used = band.height;
                    parts.push(vec![band]);
                }
            }
        }
        let count = parts.len();
        let draw = |(index, bands): (usize, Vec<Band>)| {
            let lifts = bands[0].lifts.start..bands[bands.len() - 1].lifts.end;
            let placed = family.iter().flat_map(|column| &column.lifts[lifts.clone()]).flat_map(DetailedLift::placed);
            let part = (count > 1).then(|| phrase!("column.part", part = index + 1, parts = count));
            let remarks: Vec<Phrase> = part.into_iter().chain(remarks.iter().cloned()).collect();
            view(
                under(self.caption(&names, &remarks, None), self.stacked(first, bands)),
                placed.map(|placed| self.drawn(placed)).collect(),
            )
        };
        parts.into_iter().enumerate().map(draw).collect()
    }

    fn bands(&self, column: &'a DetailedColumn, detail: Projection) -> Vec<Band<'a>> {
        let likenesses: Vec<_> = column.lifts.iter().map(|lift| (lift.likeness(), lift.steel.concrete)).collect();
        let (mut start, widest_ties) = (0, WIDEST_TIES.min(self.room.x - ALL_BUT_TIES));
        let band = |alike: &[_]| {
            let (lift, lifts) = (&column.lifts[start], start..start + alike.len());
            start = lifts.end;
            let (section, ties) = (self.section(lift, detail), self.ties(lift, detail));
            let tallest = ties.iter().chain([&section]).map(|part| part.bounds().size().y).fold(0.0, f64::max);
            let to_scale = Projection::upright(SCALE).length(lift.steel.height().cm());
            let mut height = to_scale.clamp(HEIGHTS[0], HEIGHTS[1]).max(tallest + MARGINS[0] + MARGINS[1]);
            let piled: f64 = ties.iter().map(|tie| tie.bounds().size().y + GAP).sum();
            while height < piled + MARGINS[0] + MARGINS[1] && tie_places(&ties, height).1 > widest_ties {
                height += GAP;
            }
            Band { lifts, lift, section, ties, height }
        };
        likenesses.chunk_by(|one, next| one == next).map(band).collect()
    }

    /// With the foot of the first band at y = 0.
    fn stacked(&self, column: &DetailedColumn, mut bands: Vec<Band>) -> Figure {
        let mut figure = Figure::default();
        let feet: Vec<f64> =
            bands.iter().scan(0.0, |top, band| Some(std::mem::replace(top, *top + band.height))).collect();
        let ties_at = bands.iter().map(|band| band.section.bounds().size().x).fold(0.0, f64::max) + GAP;
        self.level(&mut figure, column, bands[0].lifts.start, 0.0);
        for (band, &foot) in bands.iter_mut().zip(&feet) {
            self.details(&mut figure, band, ties_at, foot + band.height);
            self.level(&mut figure, column, band.lifts.end, foot + band.height);
        }
        let half = bands.iter().map(|band| concrete_width(band.lift)).fold(0.0, f64::max) / 2.0;
        let axis = figure.bounds().max.x + 2.0 * GAP + half;
        bands.iter().zip(&feet).for_each(|(band, &foot)| concrete(&mut figure, band, point(axis, foot), half));
        let lanes = axis + half + 12.0;
        self.bars(&mut figure, &bands, &feet, lanes);
        // The floors' lines break for the labels of dowels, which stand across them.
        let (right, top) = (figure.bounds().max.x + 1.0, feet[feet.len() - 1] + bands[bands.len() - 1].height);
        for y in feet.into_iter().chain([top]) {
            figure.line(&layer::UNDERLAY, [point(0.0, y), point(lanes - 4.0, y)]);
            figure.line(&layer::GUIDE, [point(lanes - 4.0, y), point(right, y)]);
        }
        Board::of_texts(&figure).clear_behind_texts(&mut figure, &[&layer::GUIDE]);
        figure
    }

    /// The floor under the lift `above`, which may be one past the last.
    fn level(&self, figure: &mut Figure, column: &DetailedColumn, above: usize, y: f64) {
        let (level, name) = match (above.checked_sub(1).map(|below| &column.lifts[below].steel), &column.starts_on) {
            (Some(below), _) => (below.levels[1], floor_over(self.outcome, below.storey).to_owned()),
            (None, Some(member)) => {
                (column.lifts[0].steel.levels[0], self.say(phrase!("column.starts-on", member = member)))
            }
            (None, None) => (column.lifts[0].steel.levels[0], self.say(phrase!("column.on-footing"))),
        };
        let said =
            format!("+{}  {}", self.words.number(level.metres(), 2), NUMBERS.shortened(&name, LONGEST_FLOOR_NAME));
        figure.fill(&layer::TEXT, [point(1.2, y), point(2.4, y + 2.0), point(0.0, y + 2.0)]);
        figure.text(&layer::TEXT, Text::new(said, point(3.4, y + 0.9), NUMBERS));
    }

    /// The band's title, its section and its ties, hanging from `top`.
    fn details(&self, figure: &mut Figure, band: &mut Band, ties_at: f64, top: f64) {
        let (steel, count) = (&band.lift.steel, band.lifts.len());
        let title = self.say(match count {
            1 => phrase!("column.lift", lift = steel.storey + 1),
            _ => phrase!("column.lifts", first = steel.storey + 1, last = steel.storey + count),
        });
        let class = format!("C{:.0}", steel.concrete.fck.mpa());
        let aside = if count > 1 {
            format!("{class} · {}", self.say(phrase!("column.each-lift", count = count)))
        } else {
            class
        };
        figure.text(&layer::TEXT, Text::new(&title, point(0.0, top - 3.8), bold(2.2)));
        figure.text(&layer::TEXT, Text::new(aside, point(bold(2.2).width(&title) + 2.0, top - 3.8), plain(1.7)));
        hang(figure, std::mem::take(&mut band.section), point(0.0, top - MARGINS[0]));
        let (places, _) = tie_places(&band.ties, band.height);
        for (tie, at) in band.ties.drain(..).zip(places) {
            hang(figure, tie, point(ties_at + at.y, top - MARGINS[0] - at.x));
        }
    }

    /// Each in the first lane that is free, from `left` on.
    fn bars(&self, figure: &mut Figure, bands: &[Band], feet: &[f64], left: f64) {
        let mut tops: Vec<f64> = Vec::new();
        let mut add = |bar: Figure, foot: f64| {
            let Bounds { min, max } = bar.bounds();
            let lane = tops.iter().position(|&top| top + 1.0 < foot + min.y).unwrap_or(tops.len());
            tops.resize(tops.len().max(lane + 1), 0.0);
            tops[lane] = foot + max.y;
            figure.put(bar, point(left + LANE * lane as f64, foot));
        };
        let first = bands[0].lift;
        if first.dowels.iter().map(|bars| bars.which.len()).sum::<usize>() < first.steel.cage.bars.len() {
            // The bars that come from another drawing.
            let (mut arriving, top) = (Figure::default(), bands[0].y(first.steel.levels[0] + first.lap));
            arriving.line(&layer::TIE_BAR, [point(0.0, -5.0), point(0.0, top)]);
            rise(&mut arriving, 1.6, [0.0, top], &whole_cm(first.lap));
            add(arriving, 0.0);
        }
        for (band, &foot) in bands.iter().zip(feet) {
            let ([under, over], y) = (band.lift.steel.levels, |level| band.y(level));
            band.lift.dowels.iter().for_each(|bars| add(self.upright(bars, under, true, y), foot));
            band.lift.bars.iter().for_each(|bars| add(self.upright(bars, over, false, y), foot));
        }
    }
}

/// In piles that fit a band of this `height`: how far down and across each lies, and the width of them all.
fn tie_places(ties: &[Figure], height: f64) -> (Vec<Point>, f64) {
    // They lie closer than the parts of a view usually do.
    let sizes = ties.iter().map(|tie| tie.bounds().size()).map(|size| point(size.y - GAP / 2.0, size.x));
    shelved(&sizes.collect::<Vec<_>>(), height - MARGINS[0] - MARGINS[1] - GAP / 2.0)
}

fn concrete_width(lift: &DetailedLift) -> f64 {
    Projection::upright(SCALE).length(lift.steel.profile.size[0].cm()).min(WIDEST_CONCRETE)
}

/// Seen along its own y, with the floor at its head and its ties; `widest` is half of the column's greatest width.
fn concrete(figure: &mut Figure, band: &Band, foot: Point, widest: f64) {
    const STUB: f64 = 2.5;
    let (steel, half) = (&band.lift.steel, concrete_width(band.lift) / 2.0);
    let soffit = band.y(steel.levels[1] - steel.head_depth);
    for side in [-1.0, 1.0] {
        let [face, beyond] = [half, half + STUB].map(|reach| foot + LEVEL * (side * reach));
        match steel.head_depth > Length::ZERO {
            true => figure.line(&layer::CONCRETE, [face, face + UP * soffit, beyond + UP * soffit]),
            false => figure.line(&layer::CONCRETE, [face, face + UP * band.height]),
        }
    }
    figure.line(&layer::CONCRETE, [-1.0, 1.0].map(|side| foot + point(side * (half + STUB), band.height)));
    let (levels, inner) = (band.lift.hoops.first().map_or(0, |ties| ties.count), (half - 0.7).max(0.3));
    for level in (0..levels).map(|level| band.height * (level as f64 + 0.5) / levels as f64) {
        figure.line(&layer::STIRRUP, [-inner, inner].map(|x| foot + point(x, level)));
    }
    [-inner, inner]
        .into_iter()
        .for_each(|x| figure.line(&layer::BAR_IN_PLACE, [foot + LEVEL * x, foot + point(x, band.height)]));
    let span = [foot.y, foot.y + band.height];
    rise(figure, foot.x - widest - STUB - 4.0, span, &whole_cm(steel.height()));
    let marks = band.lift.hoops.iter().chain(band.lift.cross_ties.iter().map(|(placed, _)| placed));
    let marks: Vec<String> = marks.map(|placed| format!("N{}", placed.mark)).collect();
    let spacing = format!(" c/{}", whole_cm(steel.tie_spacing));
    let marks = FIGURES.shortened(&marks.join(" + "), band.height - FIGURES.width(&spacing) - 4.0);
    rise(figure, foot.x + widest + STUB + 1.5, span, &(marks + &spacing));
}
