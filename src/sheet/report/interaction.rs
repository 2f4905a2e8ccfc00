//! A lift's interaction diagrams: Mx against My under its worst axial force, and N against each moment.

use super::backed;
use crate::design::{Interaction, Verified};
use crate::geometry::{Bounds, Point, point};
use crate::sheet::draft::{FIGURES, LEVEL, UP, circle};
use crate::sheet::font::bold;
use crate::sheet::layer;
use crate::sheet::page::{Align, Figure, Text};
use crate::units::*;
use crate::wording::Wording;

/// Of one diagram, and from one to the next, in mm.
const SIZE: Point = point(46.0, 38.0);
const PITCH: f64 = 59.0;

struct Chart {
    figure: Figure,
    range: Bounds,
}

pub fn diagrams(found: &Interaction, worst: &Verified, words: &Wording) -> Figure {
    let (plan, mut figure) = (|moment: [Moment; 2]| Point::from(moment.map(Moment::knm)), Figure::default());
    let pen = if worst.usage() > 1.0 { &layer::ALERT } else { &layer::TEXT };
    let (least, acting) = (plan(found.least), plan(worst.moment));
    let ellipse: Vec<Point> =
        circle(Point::default(), 1.0).map(|way| point(way.x * least.x, way.y * least.y)).collect();
    let contour: Vec<Point> = found.contour.iter().copied().map(plan).collect();
    let mut chart = Chart::new(&contour, ellipse.iter().copied().chain([acting]), ["Mx", "My"], words);
    chart.figure.ring(&layer::FREE_EDGE, ellipse.iter().map(|&value| chart.place(value)).collect::<Vec<_>>());
    chart.figure.dot(pen, chart.place(acting), 0.7);
    figure.put(chart.titled(format!("Nd = {} kN", words.number(worst.axial.kn(), 0))), Point::default());
    for (axis, name) in ["Mx", "My"].into_iter().enumerate() {
        let curve: Vec<Point> =
            found.curves[axis].iter().map(|(axial, moment)| point(moment.knm(), axial.kn())).collect();
        let points = found.points.iter().map(|(axial, moment)| point(moment[axis].knm(), axial.kn()));
        let mut chart = Chart::new(&curve, points.clone(), [name, "N"], words);
        points.for_each(|value| chart.figure.dot(&layer::SPREAD, chart.place(value), 0.3));
        chart.figure.dot(pen, chart.place(point(worst.moment[axis].knm(), worst.axial.kn())), 0.7);
        figure.put(chart.titled(format!("N × {name}")), LEVEL * (PITCH * (axis + 1) as f64));
    }
    figure
}

impl Chart {
    /// The resistance `curve` on axes that also hold the `others`, with its extremes written in.
    fn new(curve: &[Point], others: impl Iterator<Item = Point>, names: [&str; 2], words: &Wording) -> Self {
        let range = Bounds::of(curve.iter().copied().chain(others).chain([point(-1.0, -1.0), point(1.0, 1.0)]));
        let mut chart = Self { figure: Figure::default(), range };
        let (drawn, origin): (Vec<Point>, _) =
            (curve.iter().map(|&value| chart.place(value)).collect(), chart.place(Point::default()));
        let (own, figure) = (Bounds::of(curve.iter().copied()), &mut chart.figure);
        figure.fill(&layer::SHADE, drawn.clone());
        figure.line(&layer::RULE, [point(-1.0, origin.y), point(SIZE.x + 2.0, origin.y)]);
        figure.line(&layer::RULE, [point(origin.x, -1.0), point(origin.x, SIZE.y + 2.0)]);
        figure.ring(&layer::TOP_BAR, drawn);
        figure.text(&layer::TEXT, Text::new(names[0], point(SIZE.x + 2.5, origin.y - 0.8), FIGURES));
        let said = |name: &str, [least, most]: [f64; 2], unit: &str| {
            let decimals = usize::from(most < 100.0);
            format!("{name}: {} … {} {unit}", words.number(least, decimals), words.number(most, decimals))
        };
        let ranges = [
            said(names[0], [own.min.x, own.max.x], "kN·m"),
            said(names[1], [own.min.y, own.max.y], if names[1] == "N" { "kN" } else { "kN·m" }),
        ];
        for (line, y) in ranges.into_iter().zip([-3.6, -6.2]) {
            figure.text(&layer::TEXT, Text::new(line, point(SIZE.x / 2.0, y), FIGURES).aligned(Align::Centre));
        }
        backed(figure, Text::new(names[1], point(origin.x + 0.8, SIZE.y + 1.0), FIGURES));
        chart
    }

    fn place(&self, value: Point) -> Point {
        let (share, size) = (value - self.range.min, self.range.size());
        point(SIZE.x * share.x / size.x, SIZE.y * share.y / size.y)
    }

    fn titled(mut self, title: String) -> Figure {
        self.figure.text(&layer::TEXT, Text::new(title, UP * (SIZE.y + 4.0), bold(1.8)));
        self.figure
    }
}
