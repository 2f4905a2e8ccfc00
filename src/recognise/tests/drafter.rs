//! Draws plans straight into a sketch, in cm.

use super::*;
use crate::cad::{Curve, Pen, Sketch, Text};

/// The clear area of each bay of [`Drafter::two_bays`], whose columns stand no wider than its beams.
pub const LEFT_BAY: f64 = 380.0 * 280.0;
pub const RIGHT_BAY: f64 = 480.0 * 280.0;

#[derive(Clone, Default)]
pub struct Drafter(pub Sketch);

impl Drafter {
    /// Axes at x = 0, 400 and 900 and y = 0 and 300: V1 and V2 along x, V3 to V5 along y, P1 to P6, and no slab.
    pub fn frame() -> Self {
        let mut drafter = Self::default();
        drafter.beam("V1 (20x50)", [0.0, 300.0], [900.0, 300.0], 20.0).beam(
            "V2 (20x50)",
            [0.0, 0.0],
            [900.0, 0.0],
            20.0,
        );
        for (index, x) in [0.0, 400.0, 900.0].into_iter().enumerate() {
            drafter.beam(&format!("V{} (20x40)", index + 3), [x, 0.0], [x, 300.0], 20.0);
            drafter.column(&format!("P{}", index + 1), [x, 300.0], [20.0; 2]).column(
                &format!("P{}", index + 4),
                [x, 0.0],
                [20.0; 2],
            );
        }
        drafter
    }

    /// [`Self::frame`] with L1 and L2.
    pub fn two_bays() -> Self {
        let mut drafter = Self::frame();
        drafter.slab("L1", 10, [200.0, 160.0]).slab("L2", 12, [650.0, 160.0]);
        drafter
    }

    fn pen(&mut self, layer: &str) -> usize {
        self.0.pens.iter().position(|pen| pen.layer == layer).unwrap_or_else(|| {
            self.0.pens.push(Pen { layer: layer.into(), ..Pen::default() });
            self.0.pens.len() - 1
        })
    }

    pub fn curve(
        &mut self,
        layer: &str,
        kind: CurveKind,
        closed: bool,
        points: impl IntoIterator<Item = Point>,
    ) -> &mut Self {
        let pen = self.pen(layer);
        self.0.curves.push(Curve { points: points.into_iter().collect(), closed, kind, pen });
        self
    }

    /// One entity for each side.
    pub fn lines(&mut self, layer: &str, points: &[[f64; 2]]) -> &mut Self {
        for ends in points.windows(2) {
            self.curve(layer, CurveKind::Straight, false, [ends[0].into(), ends[1].into()]);
        }
        self
    }

    pub fn rectangle(&mut self, layer: &str, low: [f64; 2], high: [f64; 2]) -> &mut Self {
        self.curve(layer, CurveKind::Straight, true, Region::rectangle(low.into(), high.into()).outline)
    }

    pub fn cross(&mut self, low: [f64; 2], high: [f64; 2]) -> &mut Self {
        self.lines("5", &[low, high]).lines("5", &[[low[0], high[1]], [high[0], low[1]]])
    }

    /// From one angle to the other, in degrees; a whole turn is a circle.
    pub fn arc(&mut self, layer: &str, centre: [f64; 2], radius: f64, [from, to]: [i32; 2]) -> &mut Self {
        let whole = to - from == 360;
        let degrees = (from..=to - i32::from(whole)).step_by(5);
        let points =
            degrees.map(|degrees| Point::from(centre) + Point::polar(f64::from(degrees).to_radians()) * radius);
        self.curve(layer, if whole { CurveKind::Circle } else { CurveKind::Curved }, whole, points)
    }

    pub fn lettering(&mut self, words: &str, centre: Point, angle: f64, height: f64) -> &mut Self {
        let (pen, width) = (self.pen("9"), 0.8 * height * words.chars().count() as f64);
        self.0.texts.push(Text { words: words.into(), centre, height, width, angle, pen });
        self
    }

    pub fn text(&mut self, words: &str, centre: [f64; 2]) -> &mut Self {
        self.lettering(words, centre.into(), 0.0, 10.0)
    }

    pub fn title(&mut self, words: &str, centre: [f64; 2]) -> &mut Self {
        self.lettering(words, centre.into(), 0.0, 25.0)
    }

    /// Two faces that stop 10 cm short of the ends, and the label unless it is empty.
    pub fn beam(&mut self, label: &str, from: [f64; 2], to: [f64; 2], width: f64) -> &mut Self {
        let axis = Segment::new(from.into(), to.into());
        let aside = |offset: f64| axis.shifted(axis.direction().left() * offset);
        for face in [aside(width / 2.0), aside(-width / 2.0)] {
            self.lines("3", &[face.at(10.0).into(), face.at(axis.length() - 10.0).into()]);
        }
        if label.is_empty() {
            self
        } else {
            self.lettering(label, aside(width / 2.0 + 9.0).at(110.0), axis.direction().angle(), 10.0)
        }
    }

    pub fn column(&mut self, name: &str, [x, y]: [f64; 2], [wide, deep]: [f64; 2]) -> &mut Self {
        self.rectangle("2", [x - wide / 2.0, y - deep / 2.0], [x + wide / 2.0, y + deep / 2.0]);
        let (right, below) = (x + wide / 2.0 + 25.0, y - deep / 2.0 - 12.0);
        if name.is_empty() {
            self
        } else {
            self.text(name, [right, below]).text(&format!("{wide}x{deep}"), [right, below - 14.0])
        }
    }

    pub fn slab(&mut self, name: &str, thickness: u32, [x, y]: [f64; 2]) -> &mut Self {
        self.text(name, [x, y]).text(&format!("h={thickness}"), [x, y - 14.0])
    }

    /// Takes away the texts for which `goes` holds.
    pub fn erase(&mut self, goes: impl Fn(&str) -> bool) -> &mut Self {
        self.0.texts.retain(|text| !goes(&text.words));
        self
    }

    pub fn reword(&mut self, from: &str, to: &str) -> &mut Self {
        self.0.texts.iter_mut().for_each(|text| text.words = text.words.replace(from, to));
        self
    }

    pub fn on_one_layer(&mut self) -> &mut Self {
        self.0.curves.iter_mut().for_each(|curve| curve.pen = 0);
        self.0.texts.iter_mut().for_each(|text| text.pen = 0);
        self
    }

    /// Turned about the origin, moved by `shift` cm, and drawn at this scale.
    pub fn placed(&mut self, turn: f64, shift: [f64; 2], cm_per_unit: f64) -> &mut Self {
        let place = |at: &mut Point| *at = (at.rotated(turn) + shift.into()) / cm_per_unit;
        self.0.curves.iter_mut().flat_map(|curve| &mut curve.points).for_each(place);
        self.0.dimensions.iter_mut().flat_map(|dimension| &mut dimension.ends).for_each(place);
        for text in &mut self.0.texts {
            place(&mut text.centre);
            (text.height, text.width, text.angle) =
                (text.height / cm_per_unit, text.width / cm_per_unit, text.angle + turn);
        }
        self
    }

    pub fn paste(&mut self, other: &Self) -> &mut Self {
        let pens: Vec<usize> = other.0.pens.iter().map(|pen| self.pen(&pen.layer)).collect();
        self.0.curves.extend(other.0.curves.iter().map(|curve| Curve { pen: pens[curve.pen], ..curve.clone() }));
        self.0.texts.extend(other.0.texts.iter().map(|text| Text { pen: pens[text.pen], ..text.clone() }));
        self
    }

    /// `settings` is the body of a `[[floor]]`; the error is a code.
    pub fn read_with(&self, settings: &str) -> Result<Recognition, &'static str> {
        let entry: FloorEntry = toml::from_str(settings).unwrap();
        recognise(&self.0, &entry).map_err(|error| error.code)
    }

    pub fn read(&self) -> Recognition {
        self.read_with("").unwrap()
    }
}
