//! The setting-out plan: where each footing lies, and what it carries.

use super::{Studio, section};
use crate::design::FootingSteel;
use crate::geometry::{Bounds, Point, Region, Segment, point};
use crate::sheet::draft::{FIGURES, LEVEL, Projection, UP};
use crate::sheet::flow::Flow;
use crate::sheet::font::{bold, plain};
use crate::sheet::labels::{Canvas, Plot};
use crate::sheet::layer;
use crate::sheet::page::Align::{Left, Right};
use crate::sheet::table::{Row, Table, column};
use crate::sheet::view::{Subject, TITLE_HEIGHT, View};
use crate::units::*;
use crate::wording::{fixed, phrase};

/// In mm: round the footings, for their labels; and beyond that, for the axes' figures.
const MARGINS: [f64; 2] = [16.0, 18.0];
const TABLE_WIDTH: f64 = 260.0;
const SCALES: [f64; 9] = [50.0, 75.0, 100.0, 125.0, 150.0, 200.0, 250.0, 500.0, 1000.0];

impl<'a> Studio<'a> {
    /// The plan, then its table; and the plan's scale.
    pub fn setting_out(&self) -> (Vec<View<'a>>, f64) {
        let footings: Vec<(&str, &FootingSteel)> =
            self.designed.footings().map(|(column, own)| (column.name.as_str(), &own.steel)).collect();
        let view = self.plan_projection(&footings);
        let outlines: Vec<Region> = footings.iter().map(|(_, footing)| view.region(&footing.outline())).collect();
        let field =
            outlines.iter().map(Region::bounds).fold(Bounds::of([Point::default()]), Bounds::joined).grown(MARGINS[0]);
        let mut canvas = Canvas::new(field);
        self.axes(
            &mut canvas,
            footings.iter().map(|(_, footing)| view.point(footing.profile.centre)).collect(),
            field,
            view,
        );
        for ((_, footing), outline) in footings.iter().zip(&outlines) {
            let pen = if self.pending.contains(footing.name.as_str()) { &layer::ALERT } else { &layer::CONCRETE };
            canvas.line(pen, outline.outline.iter().chain(&outline.outline[..1]).copied().collect(), 3.0);
            let rings = section::rings(&footing.profile).into_iter();
            for (index, ring) in rings
                .map(|ring| Vec::from_iter(ring.into_iter().map(|at| view.point(footing.profile.place(at)))))
                .enumerate()
            {
                if index == 0 && footing.profile.outline.holes.is_empty() {
                    canvas.figure.fill(&layer::COLUMN, ring.clone());
                }
                let own = Bounds::of(ring.iter().copied());
                canvas.board.claim(Plot { centre: own.centre(), heading: LEVEL, half: own.size() / 2.0 });
                canvas.figure.ring(&layer::CONCRETE, ring);
            }
        }
        footings.iter().zip(&outlines).for_each(|(&(column, footing), outline)| {
            self.name_footing(&mut canvas, column, footing, outline.bounds())
        });
        canvas.board.clear_behind_texts(&mut canvas.figure, &[&layer::AXIS, &layer::CONCRETE]);

        let title = self.say(phrase!("footing.setting-out"));
        let total: Force = footings.iter().map(|(_, footing)| footing.load.total()).sum();
        let mut subtitle = phrase!("footing.setting-out-scale", scale = view.scale, total = fixed(total.kn(), 0));
        if view.heading.angle().to_degrees().abs() > 0.05 {
            subtitle = phrase!("footing.turned", subtitle = subtitle, angle = view.heading.angle().to_degrees());
        }
        let of =
            |figure| View { figure, title: title.clone(), subject: Subject::SettingOut, part: None, runs: Vec::new() };
        let mut flow = Flow::new(TABLE_WIDTH.min(self.room.x - 1.0), [self.room.y - 1.0; 2]);
        flow.body = plain(1.8);
        flow.table(self.load_table(&footings, view));
        let tables = flow.frames().into_iter().map(|frame| of(frame.figure));
        (std::iter::once(of(canvas.figure).captioned(&subtitle, self.words)).chain(tables).collect(), view.scale)
    }

    /// Square to the sheet like the lowest floor's plans, with the leftmost and the lowest axis through the origin.
    fn plan_projection(&self, footings: &[(&str, &FootingSteel)]) -> Projection {
        let square = crate::sheet::plan::squared(&self.outcome.floors[0].floor, crate::sheet::MM_PER_CM);
        let corner = Bounds::of(footings.iter().map(|(_, footing)| square.point(footing.profile.centre))).min;
        let size =
            Bounds::of(footings.iter().flat_map(|(_, footing)| footing.outline().outline).map(|at| square.point(at)))
                .size();
        let room = self.room - point(1.0, 1.0) * (2.0 * MARGINS[0] + MARGINS[1]) - UP * TITLE_HEIGHT;
        let least = crate::sheet::MM_PER_CM * (size.x / room.x).max(size.y / room.y);
        let asked = self.outcome.documents.scale();
        let scale =
            std::iter::once(asked).chain(SCALES).find(|&scale| scale >= least.max(asked)).unwrap_or(least.ceil());
        Projection {
            origin: square.origin + square.heading * corner.x + square.heading.left() * corner.y,
            scale,
            ..square
        }
    }

    /// A line through each row of centres, with its distance from the origin in the margin.
    fn axes(&self, canvas: &mut Canvas, centres: Vec<Point>, field: Bounds, view: Projection) {
        const PITCH: f64 = 2.8;
        for (way, out) in [(LEVEL, UP), (UP, LEVEL)] {
            let mut rows: Vec<(f64, f64)> =
                centres.iter().map(|at| ((2.0 * view.cm(at.dot(way))).round() / 2.0, at.dot(out))).collect();
            rows.sort_by(|one, other| one.0.total_cmp(&other.0));
            let rows: Vec<&[(f64, f64)]> = rows.chunk_by(|one, next| one.0 == next.0).collect();
            let (edge, mut last) = (field.min.dot(out), f64::MIN);
            for gap in rows.windows(2).map(|pair| [pair[0][0].0, pair[1][0].0]) {
                let [from, to] = gap.map(|place| way * view.length(place) + out * (edge + 1.0));
                let (said, line) = (self.words.short(gap[1] - gap[0], 1), Segment::new(from, to));
                let plot = Plot::sized(&said, FIGURES, way).at(line.middle() + out * FIGURES.height);
                canvas.figure.measure(line);
                if line.length() > 2.0 * plot.half.x && canvas.board.text_cost(plot).is_some() {
                    canvas.write(&layer::DIMENSION, plot, &said, FIGURES);
                }
            }
            for (index, row) in rows.iter().enumerate() {
                let (place, reach) =
                    (view.length(row[0].0), row.iter().map(|centre| centre.1).fold(f64::MIN, f64::max));
                let line = Segment::new(way * place + out * (reach + 6.0), way * place + out * edge);
                canvas.line(&layer::AXIS, vec![line.start, line.end], 0.2);
                // Figures that crowd move aside; the table has those for which there is no room at all.
                let latest = field.max.dot(way) - PITCH * (rows.len() - 1 - index) as f64;
                let aside = place.min(latest).max(last + PITCH).max(field.min.dot(way) + PITCH);
                if aside <= field.max.dot(way) {
                    let (said, end) = (self.words.short(row[0].0, 1), way * aside + out * (edge - 4.0));
                    canvas.figure.line(&layer::DIMENSION, [line.end, end]);
                    let plot = Plot::sized(&said, FIGURES, out);
                    canvas.write(&layer::DIMENSION, plot.at(end - out * plot.half.x), &said, FIGURES);
                    last = aside;
                }
            }
        }
    }

    fn name_footing(&self, canvas: &mut Canvas, column: &str, footing: &FootingSteel, drawn: Bounds) {
        let short = |name: &str| bold(2.0).shortened(name, 18.0);
        let load = self.say(phrase!("loads.total", total = fixed(footing.load.total().kn(), 0)));
        let lines = [
            (
                &layer::TEXT,
                format!("{} {}", short(column), section::size_words(&footing.profile, self.words)),
                bold(2.0),
            ),
            (&layer::TEXT, format!("{} {}", short(&footing.name), self.pad_words(footing)), plain(1.7)),
            (&layer::RESTRAINT, load, bold(1.8)),
        ];
        // Inside a large footing, and over a small one.
        let is_roomy = drawn.size().y > 30.0 && drawn.size().x > 26.0;
        let target = point(drawn.centre().x, drawn.max.y + if is_roomy { -6.0 } else { 5.6 });
        let plot = canvas.block(&lines, target, 0.2);
        if plot.centre.distance(target) > 6.0 {
            canvas.leader(&layer::LABEL, plot, drawn.centre());
        }
    }

    fn pad_words(&self, footing: &FootingSteel) -> String {
        [footing.pad.size[0], footing.pad.size[1], footing.pad.height]
            .map(|side| self.words.short(side.cm(), 1))
            .join("×")
    }

    fn load_table(&self, footings: &[(&str, &FootingSteel)], view: Projection) -> Table {
        let row = |&(name, footing): &(&str, &FootingSteel)| {
            let (centre, turn) =
                (view.point(footing.profile.centre), view.direction(footing.profile.heading).angle().to_degrees());
            let place = [view.cm(centre.x), view.cm(centre.y), ((10.0 * turn).round() / 10.0).rem_euclid(180.0)]
                .map(|value| self.words.short(value, 1));
            let forces = [footing.load.dead, footing.load.live, footing.axial[1], footing.axial[0]]
                .map(|force| self.words.number(force.kn(), 0));
            let sideways = footing
                .moment
                .map(Moment::knm)
                .into_iter()
                .chain(footing.shear.map(Force::kn))
                .map(|value| self.words.number(value, 1));
            let pad = [footing.name.clone(), self.pad_words(footing), self.words.number(footing.pressure.mpa(), 3)];
            let start = [name.to_owned(), section::size_words(&footing.profile, self.words)];
            let row = Row::new(start.into_iter().chain(place).chain(forces).chain(sideways).chain(pad));
            if self.pending.contains(footing.name.as_str()) { row.on(&layer::ALERT) } else { row }
        };
        let symbols = [
            "X (cm)",
            "Y (cm)",
            "θ (°)",
            "G (kN)",
            "Q (kN)",
            "Nmax (kN)",
            "Nmin (kN)",
            "Ma (kN·m)",
            "Mb (kN·m)",
            "Ha (kN)",
            "Hb (kN)",
        ];
        let mut columns = vec![
            column(self.say(phrase!("column.one")), 1.1, Left),
            column(self.say(phrase!("column.section")), 1.4, Right),
        ];
        columns.extend(symbols.map(|symbol| column(symbol, 1.05, Right)));
        columns.extend([
            column(self.say(phrase!("footing.one")), 1.2, Left),
            column("a×b×h (cm)", 2.0, Right),
            column("σmax (MPa)", 1.1, Right),
        ]);
        Table { title: Some(self.say(phrase!("footing.loads"))), columns, rows: footings.iter().map(row).collect() }
    }
}
