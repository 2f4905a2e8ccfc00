//! A beam's design envelopes, with the resistance that its bars provide drawn over the moments.

use super::backed;
use crate::analysis::BeamForces;
use crate::design::{BeamSteel, DiagramPoint};
use crate::geometry::{Point, point};
use crate::nbr::GAMMA_F;
use crate::sheet::draft::LEVEL;
use crate::sheet::font::plain;
use crate::sheet::layer::{self, Layer};
use crate::sheet::page::{Figure, Text};
use crate::units::*;
use crate::wording::{Phrase, Wording, phrase};

/// In mm.
const WIDTH: f64 = 160.0;
const HEIGHTS: [f64; 2] = [36.0, 28.0];

/// Values along a beam, positive ones drawn upwards.
struct Chart {
    figure: Figure,
    start: Length,
    /// mm for a cm of beam, and for a unit of value.
    scales: [f64; 2],
    range: [f64; 2],
    /// Written last, over the curves.
    values: Vec<Text>,
}

pub fn envelopes(forces: &BeamForces, steel: &BeamSteel, words: &Wording) -> [Figure; 2] {
    // Hogging is drawn above the axis, on the side that it stretches.
    let signs = [1.0, -1.0];
    let curve = |side: usize, read: fn(&DiagramPoint) -> [Moment; 2]| -> Vec<(Length, f64)> {
        steel.diagram.iter().map(|point| (point.at, signs[side] * read(point)[side].knm())).collect()
    };
    let curves = [0, 1].map(|side| {
        [curve(side, |point| point.moment), curve(side, |point| point.shifted), curve(side, |point| point.resistance)]
    });
    let mut moments = Chart::new(steel, curves.iter().flatten().flatten(), HEIGHTS[0]);
    for [acting, shifted, resistance] in &curves {
        moments.area(acting, steel, words);
        moments.line(&layer::FREE_EDGE, shifted);
        moments.line(&layer::TOP_BAR, resistance);
    }
    let shear = |side: usize| -> Vec<(Length, f64)> {
        let outer = |force: Force| if side == 0 { force.min(Force::ZERO) } else { force.max(Force::ZERO) };
        forces.stations.iter().map(|station| (station.at, GAMMA_F * outer(station.shear[side]).kn())).collect()
    };
    let curves = [shear(0), shear(1)];
    let signed =
        |bay: &Vec<(Length, Force)>| signs.map(|sign| bay.iter().map(|&(at, force)| (at, sign * force.kn())).collect());
    let resisted: Vec<Vec<(Length, f64)>> = steel.shear_resistance.iter().flat_map(signed).collect();
    let mut shears = Chart::new(steel, curves.iter().chain(&resisted).flatten(), HEIGHTS[1]);
    resisted.iter().for_each(|curve| shears.line(&layer::TOP_BAR, curve));
    curves.iter().for_each(|curve| shears.area(curve, steel, words));
    [
        moments.finished(forces, &phrase!("report.moment-key"), words),
        shears.finished(forces, &phrase!("report.shear-key"), words),
    ]
}

impl Chart {
    fn new<'a>(steel: &BeamSteel, values: impl Iterator<Item = &'a (Length, f64)>, height: f64) -> Self {
        let range = values.fold([0.0, 0.0], |[least, most]: [f64; 2], &(_, value)| [least.min(value), most.max(value)]);
        let scales = [WIDTH / (steel.ends[1] - steel.ends[0]).cm(), height / (range[1] - range[0]).max(1.0)];
        Self { figure: Figure::default(), start: steel.ends[0], scales, range, values: Vec::new() }
    }

    fn place(&self, (at, value): (Length, f64)) -> Point {
        point((at - self.start).cm() * self.scales[0], value * self.scales[1])
    }

    /// Points along a level stretch add nothing.
    fn points(&self, curve: &[(Length, f64)]) -> Vec<Point> {
        let is_level = |index: usize| {
            index > 0
                && curve.get(index + 1).is_some_and(|next| next.1 == curve[index].1 && curve[index - 1].1 == next.1)
        };
        (0..curve.len()).filter(|&index| !is_level(index)).map(|index| self.place(curve[index])).collect()
    }

    fn line(&mut self, pen: &'static Layer, curve: &[(Length, f64)]) {
        self.figure.line(pen, self.points(curve));
    }

    /// Shaded, with the peak of each bay written on it where there is room.
    fn area(&mut self, curve: &[(Length, f64)], steel: &BeamSteel, words: &Wording) {
        let (Some(first), Some(last)) = (curve.first(), curve.last()) else { return };
        let feet = [last, first].map(|&(at, _)| self.place((at, 0.0)));
        self.figure.fill(&layer::SHADE, self.points(curve).into_iter().chain(feet));
        self.line(&layer::TEXT, curve);
        let mut written_to = f64::MIN;
        for half in steel.bays.iter().flat_map(|bay| [[bay.span[0], bay.middle()], [bay.middle(), bay.span[1]]]) {
            let within =
                &curve[curve.partition_point(|(at, _)| *at < half[0])..curve.partition_point(|(at, _)| *at <= half[1])];
            let Some(&peak) = within.iter().max_by(|one, other| one.1.abs().total_cmp(&other.1.abs())) else {
                continue;
            };
            let near = &curve[curve.partition_point(|(at, _)| *at < peak.0 - cm(25.0))
                ..curve.partition_point(|(at, _)| *at <= peak.0 + cm(25.0))];
            let is_peak = peak.1.abs() > 0.05 && near.iter().all(|(_, value)| value.abs() <= peak.1.abs());
            let text = Text::centred(
                words.number(peak.1.abs(), 1),
                self.place(peak) + point(0.0, 2.0 * peak.1.signum()),
                LEVEL,
                plain(1.6),
            );
            if is_peak && text.start().x > written_to + 1.0 {
                written_to = text.start().x + text.width();
                self.values.push(text);
            }
        }
    }

    fn finished(mut self, forces: &BeamForces, key: &Phrase, words: &Wording) -> Figure {
        let [low, high] = self.range.map(|value| value * self.scales[1]);
        self.figure.line(&layer::CONCRETE, [point(0.0, 0.0), point(WIDTH, 0.0)]);
        let mut written_to = f64::MIN;
        for support in &forces.supports {
            let x = self.place((support.at, 0.0)).x;
            self.figure.line(&layer::AXIS, [point(x, low - 3.5), point(x, high)]);
            let name = Text::centred(plain(1.6).shortened(&support.name, 16.0), point(x, low - 5.2), LEVEL, plain(1.6));
            if name.start().x > written_to + 1.0 {
                written_to = name.start().x + name.width();
                self.figure.text(&layer::ASIDE, name);
            }
        }
        self.values.into_iter().for_each(|value| backed(&mut self.figure, value));
        self.figure.text(&layer::ASIDE, Text::new(words.say(key), point(0.0, high + 4.5), plain(1.7)));
        self.figure
    }
}
