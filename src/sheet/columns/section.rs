//! A lift's cross-section, and its ties drawn out beside it.

use super::Studio;
use crate::design::{Cage, Hoop, Profile, ProfileKind};
use crate::detail::{DetailedColumn, DetailedLift, Placed};
use crate::geometry::{Bounds, Point, Segment, point, ring_sides};
use crate::sheet::draft::{DOWN, FIGURES, LABELS, LEVEL, NUMBERS, Projection, UP, circle};
use crate::sheet::labels::{Canvas, write};
use crate::sheet::layer::{self, Layer};
use crate::sheet::page::{Figure, Text};
use crate::sheet::shape::{round_tie, whole_cm};
use crate::sheet::steel::diameter;
use crate::units::*;
use crate::wording::{Wording, phrase};

/// `50×20`, `Ø40`, or a polygon's extent in brackets.
pub fn size_words(profile: &Profile, words: &Wording) -> String {
    let [x, y] = profile.size.map(|side| words.short(side.cm(), 1));
    match profile.kind {
        ProfileKind::Rectangle => format!("{x}×{y}"),
        ProfileKind::Circle => format!("Ø{x}"),
        ProfileKind::Polygon => format!("({x}×{y})"),
    }
}

/// The largest usual scale at which these sections stay small, in a view that may be as wide as `room`.
pub fn projection<'a>(profiles: impl Iterator<Item = &'a Profile>, room: Point) -> Projection {
    let largest = point((room.x / 5.0).clamp(42.0, 80.0), 34.0);
    let size =
        profiles.fold(Point::default(), |most, own| point(most.x.max(own.size[0].cm()), most.y.max(own.size[1].cm())));
    let mut usual = [20.0, 25.0, 50.0, 100.0].into_iter().map(Projection::upright);
    usual
        .find(|view| view.length(size.x) <= largest.x && view.length(size.y) <= largest.y)
        .unwrap_or(Projection::upright(200.0))
}

/// The rings of its concrete, in its own axes.
pub fn rings(profile: &Profile) -> Vec<Vec<Point>> {
    match profile.kind {
        ProfileKind::Circle => vec![circle(Point::default(), profile.size[0].cm() / 2.0).collect()],
        _ => profile.outline.rings().map(<[Point]>::to_vec).collect(),
    }
}

/// A convex tie, with both its hooks at its upper left corner.
fn closed(figure: &mut Figure, pen: &'static Layer, corners: &[Point], tail: f64) {
    const APART: f64 = 0.6;
    let (count, height) = (corners.len(), |corner: &usize| corners[*corner].y - corners[*corner].x);
    let first = (0..count).max_by(|one, other| height(one).total_cmp(&height(other))).unwrap_or_default();
    let ways = [1, count - 1].map(|step| (corners[(first + step) % count] - corners[first]).unit());
    figure.ring(pen, corners.iter().copied());
    for start in ways.map(|way| corners[first] + way * APART) {
        figure.line(pen, [start, start + (ways[0] + ways[1]).unit() * tail]);
    }
}

/// From end to end of `line`, with its hooks to the left.
fn hooked(figure: &mut Figure, pen: &'static Layer, line: Segment, tail: f64) {
    let (along, aside) = (line.direction(), line.direction().left());
    let hook = |way: Point| (way + aside).unit() * tail;
    figure.line(pen, [line.start + hook(along), line.start, line.end, line.end + hook(-along)]);
}

/// The ties and cross-ties in their places.
pub fn ties_in_place(figure: &mut Figure, cage: &Cage, view: Projection, with_cross_ties: bool) {
    let (pen, tail) = (&layer::BAR_IN_PLACE, view.length(4.0));
    for hoop in &cage.hoops {
        match hoop {
            Hoop::Corners(corners) => {
                closed(figure, pen, &corners.iter().map(|&at| view.point(at)).collect::<Vec<_>>(), tail)
            }
            Hoop::Round(outside) => figure.ring(pen, circle(Point::default(), view.length(outside.cm() / 2.0))),
        }
    }
    let past = cage.rebar.diameter().cm() / 2.0 + 2.0 * cage.tie.diameter().cm();
    for &[from, to] in cage.cross_ties.iter().filter(|_| with_cross_ties) {
        let line = Segment::new(cage.bars[from], cage.bars[to]);
        let beside = line.between(-past, line.length() + past).shifted(line.direction().left() * -past);
        hooked(figure, &layer::HANGER, view.segment(beside), tail);
    }
}

pub fn bar_radius(cage: &Cage, view: Projection) -> f64 {
    view.length(cage.rebar.diameter().cm() / 2.0).max(0.4)
}

#[derive(Clone, Copy)]
enum Symbol {
    Full,
    /// A bar that stops where others go on.
    Hollow,
    /// Round a bar that laps with a dowel of the first kind, and of the second.
    Ring,
    Box,
}

impl Symbol {
    fn draw(self, figure: &mut Figure, at: Point, radius: f64) {
        match self {
            Self::Full => figure.dot(&layer::BAR, at, radius),
            Self::Hollow => figure.ring(&layer::BAR_IN_PLACE, circle(at, radius + 0.1)),
            Self::Ring => figure.ring(&layer::RESTRAINT, circle(at, radius + 0.55)),
            Self::Box => figure.ring(&layer::RESTRAINT, Bounds::of([at]).grown(radius + 0.55).corners()),
        }
    }
}

impl Studio<'_> {
    /// Of the highest of these consecutive lifts, which are alike.
    pub fn titled_section(&self, column: &DetailedColumn, alike: &[DetailedLift]) -> Figure {
        let [first, last] = [0, alike.len() - 1].map(|lift| alike[lift].steel.storey + 1);
        let view = projection(column.lifts.iter().map(|lift| &lift.steel.profile), self.room);
        let title = phrase!("column.lift", lift = last);
        let title = if first == last { title } else { phrase!("column.lift-like", lift = last, first = first) };
        self.titled(title, self.section(&alike[alike.len() - 1], view))
    }

    /// With its sides, and a key to its bars under it.
    pub(super) fn section(&self, lift: &DetailedLift, view: Projection) -> Figure {
        let (profile, cage) = (&lift.steel.profile, &lift.steel.cage);
        let mut canvas = Canvas::new(view.region(&profile.outline).bounds().grown(30.0));
        lift.below.iter().for_each(|under| canvas.figure.ring(&layer::AXIS, under.iter().map(|&at| view.point(at))));
        rings(profile)
            .into_iter()
            .for_each(|ring| canvas.figure.ring(&layer::CONCRETE, ring.into_iter().map(|at| view.point(at))));
        ties_in_place(&mut canvas.figure, cage, view, true);
        self.sides(&mut canvas, profile, view);

        let mut own: Vec<_> = lift.bars.iter().collect();
        own.dedup_by_key(|bars| &bars.which);
        let groups = own
            .into_iter()
            .zip([Symbol::Full, Symbol::Hollow])
            .chain(lift.dowels.iter().zip([Symbol::Ring, Symbol::Box]));
        let mut figure = canvas.figure;
        let (mut next, radius) =
            (point(view.point(profile.outline.bounds().min).x, figure.bounds().min.y), bar_radius(cage, view));
        for (bars, symbol) in groups {
            bars.which.iter().for_each(|&bar| symbol.draw(&mut figure, view.point(cage.bars[bar]), radius));
            next = next + DOWN * 3.3;
            symbol.draw(&mut figure, next + point(0.8, 0.9), 0.45);
            let (count, mark, size) = (bars.which.len(), bars.placed.mark, diameter(cage.rebar, self.words));
            let said = match symbol {
                Symbol::Ring | Symbol::Box => self.say(phrase!("column.on-dowels", mark = mark)),
                _ => format!("{count} ø{size} (N{mark})"),
            };
            figure.text(&layer::LABEL, Text::new(said, next + LEVEL * 2.6, NUMBERS));
        }
        figure
    }

    fn sides(&self, canvas: &mut Canvas, profile: &Profile, view: Projection) {
        let said = |length: f64| self.words.short(length, 1);
        if profile.kind == ProfileKind::Polygon {
            profile.outline.sides().for_each(|side| canvas.board.line(view.segment(side), 5.0));
            for side in profile.outline.sides().filter(|side| view.length(side.length()) > 1.5) {
                write(
                    canvas,
                    &layer::DIMENSION,
                    &said(side.length()),
                    NUMBERS,
                    view.point(side.middle()),
                    -side.direction().left(),
                );
            }
            return;
        }
        let half = view.point(profile.size.map(Length::cm).into()) / 2.0;
        let [lower_left, _, upper_right, upper_left] = Bounds::of([-half, half]).corners();
        let (top, outer) = (Segment::new(upper_left, upper_right), canvas.figure.bounds());
        if profile.kind == ProfileKind::Circle {
            return canvas.figure.dimension(top, outer.max.y - half.y + 2.0, &size_words(profile, self.words));
        }
        canvas.figure.dimension(top, outer.max.y - half.y + 2.0, &said(profile.size[0].cm()));
        canvas.figure.dimension(
            Segment::new(lower_left, upper_left),
            2.0 - outer.min.x - half.x,
            &said(profile.size[1].cm()),
        );
    }

    /// Each tie, then each cross-tie.
    pub(super) fn ties(&self, lift: &DetailedLift, view: Projection) -> Vec<Figure> {
        let hoops = lift.steel.cage.hoops.iter().zip(&lift.hoops).map(|(hoop, placed)| self.hoop(hoop, placed, view));
        let cross_ties = lift.cross_ties.iter().map(|(placed, each)| {
            let (mut figure, legs) = (Figure::default(), &placed.bar.shape.legs);
            let line = Segment::new(Point::default(), LEVEL * view.length(legs[1].length.cm()).max(7.0));
            hooked(&mut figure, &layer::BAR, line, 2.0);
            let said = phrase!(
                "column.cross-tie",
                length = whole_cm(legs[1].length),
                hooks = whole_cm(legs[0].length),
                each = *each
            );
            figure.text(&layer::LABEL, Text::new(self.say(said), line.end + point(1.5, -0.2), NUMBERS));
            self.labelled(figure, placed)
        });
        hoops.chain(cross_ties).collect()
    }

    pub(super) fn hoop(&self, hoop: &Hoop, placed: &Placed, view: Projection) -> Figure {
        let legs = &placed.bar.shape.legs;
        let corners: Vec<Point> = match hoop {
            Hoop::Corners(corners) => corners.iter().map(|&at| view.point(at)).collect(),
            &Hoop::Round(outside) => {
                let lengths: Vec<String> = legs.iter().map(|leg| whole_cm(leg.length)).collect();
                return self.labelled(round_tie(outside, &lengths, view.length(outside.cm() / 2.0)), placed);
            }
        };
        let bounds = Bounds::of(corners.iter().copied());
        let mut canvas = Canvas::new(bounds.grown(30.0));
        closed(&mut canvas.figure, &layer::BAR, &corners, view.length(5.0));
        let is_upright = |side: Segment| side.direction().x.abs().min(side.direction().y.abs()) < 1e-3;
        let is_rectangle = corners.len() == 4 && ring_sides(&corners).all(is_upright);
        // A rectangle's right side and top speak for the others.
        for side in ring_sides(&corners).filter(|side| !is_rectangle || side.direction().dot(UP - LEVEL) > 0.0) {
            let length = whole_cm(cm(view.cm(side.length()).round().max(1.0)));
            write(&mut canvas, &layer::LABEL, &length, NUMBERS, side.middle(), -side.direction().left());
        }
        let hooks = self.say(phrase!("beams.stirrup-hooks", length = whole_cm(legs[0].length)));
        let mut figure = self.labelled(canvas.figure, placed);
        figure.text(&layer::LABEL, Text::new(hooks, figure.bounds().min + DOWN * 2.2, FIGURES));
        figure
    }

    fn labelled(&self, mut figure: Figure, placed: &Placed) -> Figure {
        figure.text(&layer::LABEL, Text::new(self.label(placed), figure.bounds().min + DOWN * 3.2, LABELS));
        figure
    }
}
