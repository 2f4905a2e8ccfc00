//! What every exporter is given: lines, fills and texts, in mm on the paper, with y upwards.

use super::font::Lettering;
use super::layer::{Colour, Layer};
use crate::geometry::{Bounds, Point, Segment, point};

#[derive(Clone, Debug)]
pub struct Page {
    /// Its lower left corner is the origin.
    pub size: Point,
    /// 50 for plans at 1:50. A CAD file enlarges the page by it, so that they measure true.
    pub scale: f64,
    pub figure: Figure,
    pub bookmarks: Vec<Bookmark>,
}

#[derive(Clone, Debug)]
pub struct Bookmark {
    pub title: String,
    /// 0 at the top of the outline; it lies under the last one of a lower level.
    pub level: usize,
    pub y: f64,
}

/// Items in the order in which they are painted.
#[derive(Clone, Debug, Default)]
pub struct Figure {
    pub items: Vec<Item>,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub layer: &'static Layer,
    /// Instead of the layer's.
    pub colour: Option<Colour>,
    pub form: Form,
}

#[derive(Clone, Debug)]
pub enum Form {
    Line {
        points: Vec<Point>,
        closed: bool,
    },
    /// One filled ring.
    Fill(Vec<Point>),
    Dot {
        centre: Point,
        radius: f64,
    },
    Text(Text),
}

/// One line of text.
#[derive(Clone, Debug)]
pub struct Text {
    pub words: String,
    /// On the baseline.
    pub at: Point,
    /// The unit direction of reading.
    pub heading: Point,
    pub align: Align,
    pub lettering: Lettering,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

impl Align {
    /// How much of a text lies before its anchor.
    pub fn share(self) -> f64 {
        f64::from(self as u8) / 2.0
    }
}

impl Text {
    /// Level, and starting at `at`. Control characters become spaces.
    pub fn new(words: impl Into<String>, at: Point, lettering: Lettering) -> Self {
        let mut words: String = words.into();
        let breaks = |character: char| character.is_control() || ('\u{fffe}'..='\u{ffff}').contains(&character);
        if words.contains(breaks) {
            words = words.replace(breaks, " ");
        }
        Self { words, at, heading: point(1.0, 0.0), align: Align::Left, lettering }
    }

    /// With the middle of its capitals at `centre`.
    pub fn centred(words: impl Into<String>, centre: Point, heading: Point, lettering: Lettering) -> Self {
        let at = centre - heading.left() * (lettering.height / 2.0);
        Self { heading, align: Align::Centre, ..Self::new(words, at, lettering) }
    }

    pub fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    pub fn width(&self) -> f64 {
        self.lettering.width(&self.words)
    }

    /// Where its baseline begins.
    pub fn start(&self) -> Point {
        match self.align {
            Align::Left => self.at,
            align => self.at - self.heading * (align.share() * self.width()),
        }
    }

    /// Round its ink, with descenders and accents; anticlockwise from the lower left.
    pub fn corners(&self) -> [Point; 4] {
        let (start, along) = (self.start(), self.heading * self.width());
        let [low, high] = [-0.28, 1.28].map(|share| start + self.heading.left() * (share * self.lettering.height));
        [low, low + along, high + along, high]
    }
}

impl Item {
    pub fn printed(&self) -> Colour {
        self.colour.unwrap_or(self.layer.ink.printed)
    }

    pub fn bounds(&self) -> Bounds {
        match &self.form {
            Form::Line { points, .. } | Form::Fill(points) => Bounds::of(points.iter().copied()),
            Form::Dot { centre, radius } => Bounds::of([*centre]).grown(*radius),
            Form::Text(text) => Bounds::of(text.corners()),
        }
    }
}

impl Figure {
    pub fn add(&mut self, layer: &'static Layer, form: Form) {
        self.items.push(Item { layer, colour: None, form });
    }

    pub fn line(&mut self, layer: &'static Layer, points: impl IntoIterator<Item = Point>) {
        self.add(layer, Form::Line { points: points.into_iter().collect(), closed: false });
    }

    pub fn segment(&mut self, layer: &'static Layer, segment: Segment) {
        self.line(layer, [segment.start, segment.end]);
    }

    pub fn ring(&mut self, layer: &'static Layer, points: impl IntoIterator<Item = Point>) {
        self.add(layer, Form::Line { points: points.into_iter().collect(), closed: true });
    }

    pub fn fill(&mut self, layer: &'static Layer, points: impl IntoIterator<Item = Point>) {
        self.add(layer, Form::Fill(points.into_iter().collect()));
    }

    pub fn dot(&mut self, layer: &'static Layer, centre: Point, radius: f64) {
        self.add(layer, Form::Dot { centre, radius });
    }

    pub fn text(&mut self, layer: &'static Layer, text: Text) {
        if !text.words.trim().is_empty() {
            self.add(layer, Form::Text(text));
        }
    }

    /// Adds another figure, moved by `shift`.
    pub fn put(&mut self, mut other: Self, shift: Point) {
        for item in &mut other.items {
            match &mut item.form {
                Form::Line { points, .. } | Form::Fill(points) => points.iter_mut().for_each(|at| *at = *at + shift),
                Form::Dot { centre: at, .. } | Form::Text(Text { at, .. }) => *at = *at + shift,
            }
        }
        self.items.append(&mut other.items);
    }

    /// An empty figure is a point at the origin.
    pub fn bounds(&self) -> Bounds {
        self.items.iter().map(Item::bounds).reduce(Bounds::joined).unwrap_or(Bounds::of([Point::default()]))
    }
}
