//! A footing in plan and in section, with its mat, its starters and their ties drawn out.

use rayon::prelude::*;

use super::pulled::rise;
use super::{Studio, hang, section, under};
use crate::check::Check;
use crate::design::ProfileKind;
use crate::detail::{DetailedColumn, DetailedFooting, Placed};
use crate::geometry::{Bounds, Point, Segment, point};
use crate::sheet::draft::{DOWN, FIGURES, LABELS, LEVEL, NUMBERS, Projection, UP};
use crate::sheet::font::bold;
use crate::sheet::layer;
use crate::sheet::page::{Figure, Text};
use crate::sheet::paper::{GAP, shelved};
use crate::sheet::shape::whole_cm;
use crate::sheet::view::{Subject, View};
use crate::units::*;
use crate::wording::{Phrase, phrase};

/// In mm: the longest that a side is drawn.
const LONGEST: f64 = 90.0;
const LEAN_CONCRETE: Length = cm(5.0);

impl<'a> Studio<'a> {
    /// In the order of the columns. Identical ones share a view.
    pub fn footings(&self) -> Vec<View<'a>> {
        let families = self.families(|column| {
            let own = column.footing.as_ref()?;
            Some((own.same_as, self.pending.contains(own.steel.name.as_str()) || has_unsound_starters(column)))
        });
        families.par_iter().map(|family| self.footing_view(family)).collect()
    }

    fn footing_view(&self, family: &[&'a DetailedColumn]) -> View<'a> {
        let footings: Vec<&DetailedFooting> = family.iter().filter_map(|column| column.footing.as_ref()).collect();
        let (column, first) = (family[0], footings[0]);
        let detail = section::projection([&first.steel.profile].into_iter(), self.room);

        let (view, mut parts) = self.plan_and_section(column, first);
        parts.extend(self.starter_cage(column, first, detail));
        let sizes: Vec<Point> = parts.iter().map(|part| part.bounds().size() + LEVEL * GAP).collect();
        let (mut figure, (places, _)) = (Figure::default(), shelved(&sizes, self.room.x));
        parts.into_iter().zip(places).for_each(|(part, at)| hang(&mut figure, part, point(at.x, -at.y)));

        let names: Vec<&str> = footings.iter().map(|footing| footing.steel.name.as_str()).collect();
        let mut remarks = vec![phrase!("beams.scale", scale = view.scale)];
        remarks.push(phrase!("footing.volume", volume = first.steel.pad.volume().m3()));
        remarks.extend((family.len() > 1).then(|| phrase!("footing.identical", count = family.len())));
        let runs = footings.iter().flat_map(|footing| footing.placed()).map(|placed| self.drawn(placed)).collect();
        let figure =
            under(self.caption(&names, &remarks, has_unsound_starters(column).then_some(&column.name)), figure);
        View { figure, title: names.join(" = "), subject: Subject::Footings, part: None, runs }
    }

    /// With the scale that they are drawn at.
    pub fn plan_and_section(&self, column: &DetailedColumn, footing: &DetailedFooting) -> (Projection, Vec<Figure>) {
        let longest = footing.steel.pad.size[0].max(footing.steel.pad.size[1]).cm();
        let mut usual = [25.0, 50.0, 100.0].into_iter().map(Projection::upright);
        let view = usual.find(|view| view.length(longest) <= LONGEST).unwrap_or(Projection::upright(125.0));
        let plan = self.titled(phrase!("footing.plan"), self.footing_plan(column, footing, view));
        (view, vec![plan, self.titled(phrase!("footing.section"), self.footing_section(column, footing, view))])
    }

    pub(super) fn titled(&self, title: Phrase, mut figure: Figure) -> Figure {
        let bounds = figure.bounds();
        figure.text(&layer::TEXT, Text::new(self.say(title), point(bounds.min.x, bounds.max.y + 2.0), bold(2.0)));
        figure
    }

    /// About the origin, with a along x.
    fn footing_plan(&self, column: &DetailedColumn, footing: &DetailedFooting, view: Projection) -> Figure {
        let (mut figure, pad) = (Figure::default(), &footing.steel.pad);
        let [base, top] = [pad.size, pad.top]
            .map(|size| view.point(size.map(Length::cm).into()) / 2.0)
            .map(|half| Bounds::of([-half, half]).corners());
        figure.ring(&layer::CONCRETE, base);
        if pad.skirt < pad.height {
            figure.ring(&layer::UNDERLAY, top);
            base.into_iter().zip(top).for_each(|(low, high)| figure.line(&layer::UNDERLAY, [low, high]));
        }
        section::rings(&footing.steel.profile)
            .into_iter()
            .for_each(|ring| figure.ring(&layer::CONCRETE, ring.into_iter().map(|at| view.point(at))));
        let bars = column.lifts.first().into_iter().flat_map(|lift| &lift.steel.cage.bars);
        bars.for_each(|&bar| figure.dot(&layer::BAR, view.point(bar), 0.25));
        let said = |name: &str, side: Length| format!("{name} = {}", self.words.short(side.cm(), 1));
        figure.dimension(Segment::new(base[3], base[2]), 3.0, &said("a", pad.size[0]));
        figure.dimension(Segment::new(base[0], base[3]), 3.0, &said("b", pad.size[1]));
        if footing.steel.profile.kind == ProfileKind::Polygon {
            // Its centroid cannot be seen on site, so its faces are set out from the edges.
            let Bounds { min, max } = view.region(&footing.steel.profile.outline).bounds();
            for line in
                [Segment::new(point(base[0].x, min.y), min), Segment::new(point(min.x, max.y), point(min.x, base[2].y))]
            {
                figure.dimension(line, 0.0, &self.words.short(view.cm(line.length()), 1));
            }
        } else if pad.skirt < pad.height {
            figure.dimension(Segment::new(top[3], top[2]), 2.0, &whole_cm(pad.top[0]));
            figure.dimension(Segment::new(top[0], top[3]), 2.0, &whole_cm(pad.top[1]));
        }
        // One bar of each layer lies beside the plan, with its hooks towards it.
        let hook = |placed: &Placed| view.length(placed.bar.shape.legs[0].length.cm()).clamp(3.0, 8.0);
        let [lower, upper] = [&footing.mats[0], &footing.mats[1]];
        let under = self.mat_bar(lower, point(0.0, base[0].y - 3.0 - hook(lower)), LEVEL, hook(lower), view);
        figure.put(under, Point::default());
        let beside = self.mat_bar(upper, point(base[1].x + 3.0 + hook(upper), 0.0), UP, hook(upper), view);
        // The label of a short bar is longer than the bar.
        let overhang = (LABELS.width(&self.label(lower)) / 2.0 - base[1].x).max(0.0);
        figure.put(beside, LEVEL * overhang);
        figure
    }

    fn mat_bar(&self, placed: &Placed, middle: Point, along: Point, hook: f64, view: Projection) -> Figure {
        let (mut figure, legs, inwards) = (Figure::default(), &placed.bar.shape.legs, along.left());
        let ends = [-0.5, 0.5].map(|side| middle + along * (side * view.length(legs[1].length.cm())));
        figure.line(&layer::BOTTOM_BAR, [ends[0] + inwards * hook, ends[0], ends[1], ends[1] + inwards * hook]);
        figure.text(&layer::LABEL, Text::centred(whole_cm(legs[1].length), middle + inwards * 1.7, along, NUMBERS));
        for (end, way) in ends.into_iter().zip([along, -along]) {
            figure.text(
                &layer::LABEL,
                Text::centred(whole_cm(legs[0].length), end + way * 2.4 + inwards * 1.7, along, FIGURES),
            );
        }
        figure.text(&layer::LABEL, Text::centred(self.label(placed), middle - inwards * 2.2, along, LABELS));
        figure
    }

    /// Along a, with the middle of its top at the origin.
    fn footing_section(&self, column: &DetailedColumn, footing: &DetailedFooting, view: Projection) -> Figure {
        let (mut figure, steel, pad) = (Figure::default(), &footing.steel, &footing.steel.pad);
        let at = |x: Length, y: Length| view.point(point(x.cm(), y.cm()));
        let (half, bottom, lap) =
            (pad.size[0] / 2.0, -pad.height, column.lifts.first().map_or(cm(20.0), |lift| lift.lap));
        let extent = steel.profile.outline.bounds();
        let faces = if steel.profile.kind == ProfileKind::Polygon {
            [extent.min.x, extent.max.x].map(cm)
        } else {
            [-0.5, 0.5].map(|side| steel.profile.size[0] * side)
        };
        let side = |sign: f64, face: Length| {
            let ledge = [(face, lap + cm(10.0)), (face, Length::ZERO), (pad.top[0] / 2.0 * sign, Length::ZERO)];
            ledge.into_iter().chain([(half * sign, bottom + pad.skirt), (half * sign, bottom)]).map(|(x, y)| at(x, y))
        };
        figure.line(&layer::CONCRETE, side(-1.0, faces[0]).chain(side(1.0, faces[1]).rev()));
        let bed = Bounds::of([at(-half - LEAN_CONCRETE, bottom), at(half + LEAN_CONCRETE, bottom - LEAN_CONCRETE)]);
        figure.fill(&layer::COLUMN, bed.corners());
        figure.text(
            &layer::ASIDE,
            Text::centred(self.say(phrase!("footing.lean")), point(0.0, bed.min.y - 2.0), LEVEL, FIGURES),
        );

        let ([lower, upper], reach) = ([pad.mats[0], pad.mats[1]], half - steel.cover);
        let corners = [(-reach, lower.leg), (-reach, Length::ZERO), (reach, Length::ZERO), (reach, lower.leg)];
        figure.line(&layer::BOTTOM_BAR, corners.map(|(x, rise)| at(x, rise - lower.depth)));
        for bar in 0..upper.count {
            let x = (reach - upper.rebar.diameter()) * (2.0 * bar as f64 / (upper.count - 1) as f64 - 1.0);
            figure.dot(&layer::BOTTOM_BAR, at(x, -lower.depth) + UP * 0.55, 0.3);
        }
        starters_in_place(&mut figure, column, footing, view);
        let right = bed.max.x + 2.0;
        if pad.skirt < pad.height {
            rise(&mut figure, right, [bed.max.y, at(half, bottom + pad.skirt).y], &whole_cm(pad.skirt));
        }
        rise(&mut figure, right + 4.5, [bed.max.y, 0.0], &whole_cm(pad.height));
        figure.line(&layer::GUIDE, [at(pad.top[0] / 2.0, Length::ZERO) + LEVEL, point(right + 6.0, 0.0)]);
        if let Some(starters) = &footing.starters {
            figure.put(
                self.upright(starters, Length::ZERO, true, |level| view.length(level.cm())),
                LEVEL * (right + 14.0),
            );
        }
        figure
    }

    /// The starters in section, and the ties that hold them.
    fn starter_cage(&self, column: &DetailedColumn, footing: &DetailedFooting, view: Projection) -> Option<Figure> {
        let (mut figure, steel) = (Figure::default(), &column.lifts.first()?.steel);
        section::rings(&steel.profile)
            .into_iter()
            .for_each(|ring| figure.ring(&layer::UNDERLAY, ring.into_iter().map(|at| view.point(at))));
        section::ties_in_place(&mut figure, &steel.cage, view, false);
        steel
            .cage
            .bars
            .iter()
            .for_each(|&bar| figure.dot(&layer::BAR, view.point(bar), section::bar_radius(&steel.cage, view)));
        for (hoop, placed) in steel.cage.hoops.iter().zip(&footing.hoops) {
            let corner = figure.bounds().min + DOWN * 2.5;
            hang(&mut figure, self.hoop(hoop, placed, view), corner);
        }
        Some(self.titled(
            phrase!("footing.starters", size = section::size_words(&steel.profile, self.words), scale = view.scale),
            figure,
        ))
    }
}

/// They are no sounder than the lift that they serve.
fn has_unsound_starters(column: &DetailedColumn) -> bool {
    column.lifts.first().is_none_or(|lift| !lift.steel.checks.iter().all(Check::ok))
}

/// The outer starters, with their feet turned outwards, and their ties.
fn starters_in_place(figure: &mut Figure, column: &DetailedColumn, footing: &DetailedFooting, view: Projection) {
    let Some((starters, lift)) = footing.starters.as_ref().zip(column.lifts.first()) else { return };
    let (outer, legs) = (Bounds::of(lift.steel.cage.bars.iter().copied()), &starters.placed.bar.shape.legs);
    let (foot, room) = (starters.from.cm(), (footing.steel.pad.size[0] / 2.0 - footing.steel.cover).cm());
    for (x, side) in [(outer.min.x, -1.0), (outer.max.x, 1.0)] {
        let toe = x + side * legs[0].length.cm();
        let toe = if toe.abs() <= room { toe } else { x - side * legs[0].length.cm() };
        figure.line(&layer::BAR, [point(toe, foot), point(x, foot), point(x, lift.lap.cm())].map(|at| view.point(at)));
    }
    let count = footing.hoops.first().map_or(0, |ties| ties.count);
    for level in (0..count).map(|tie| foot * (tie as f64 + 0.3) / count as f64) {
        figure.line(&layer::BAR_IN_PLACE, [outer.min.x, outer.max.x].map(|x| view.point(point(x, level))));
    }
}
