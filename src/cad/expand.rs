//! Places every block's shapes in the world, with the pen that each inherits.

use std::collections::{BTreeSet, HashMap};

use acadrust::CadDocument;
use acadrust::entities::EntityCommon;
use acadrust::tables::Layer;
use acadrust::types::Color;

use super::affine::Affine;
use super::blocks::{Library, shortlist};
use super::entity::{Piece, Reference, Shape};
use super::limits::FARTHEST;
use super::{Curve, CurveKind, Dimension, Pen, Sketch, Text};
use crate::diagnostic::{Diagnostic, note, warning};
use crate::geometry::{Bounds, Point};

const WHITE: u8 = 7;
const SOLID_LINE: &str = "CONTINUOUS";

pub fn sketch(document: &CadDocument, library: &Library, findings: &mut Vec<Diagnostic>) -> Sketch {
    let mut expansion = Expansion {
        document,
        library,
        sketch: Sketch { declared_cm_per_unit: cm_per_unit(document.header.insertion_units), ..Sketch::default() },
        pens: HashMap::new(),
        numbers: HashMap::new(),
        layers: HashMap::new(),
        true_colours: HashMap::new(),
        hidden_layers: BTreeSet::new(),
        invisible: 0,
        unsound: Vec::new(),
    };
    let look = Look { layer: "0", colour: WHITE, line_type: SOLID_LINE };
    let world = Setting { frame: Affine::IDENTITY, look };
    library.get(library.root).into_iter().for_each(|root| expansion.place_all(&root.pieces, world));
    if !expansion.hidden_layers.is_empty() {
        let layers = shortlist(expansion.hidden_layers.into_iter().map(str::to_owned));
        findings.push(note!("drawing-layers-hidden", layers = layers));
    }
    if expansion.invisible > 0 {
        findings.push(note!("drawing-entities-invisible", count = expansion.invisible));
    }
    if !expansion.unsound.is_empty() {
        let layers = shortlist(BTreeSet::from_iter(&expansion.unsound).into_iter().map(|&layer| layer.to_owned()));
        findings.push(warning!("drawing-bad-numbers", count = expansion.unsound.len(), layers = layers));
    }
    expansion.sketch
}

/// By the value of `$INSUNITS`.
fn cm_per_unit(declared: i16) -> Option<f64> {
    let units = [(1, 2.54), (2, 30.48), (4, 0.1), (5, 1.0), (6, 100.0), (14, 10.0)];
    units.into_iter().find(|unit| unit.0 == declared).map(|unit| unit.1)
}

/// A pen, before its names are copied.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Look<'a> {
    layer: &'a str,
    colour: u8,
    line_type: &'a str,
}

/// What an insert hands down to its contents.
#[derive(Clone, Copy)]
struct Setting<'a> {
    frame: Affine,
    look: Look<'a>,
}

struct Expansion<'a> {
    document: &'a CadDocument,
    library: &'a Library<'a>,
    sketch: Sketch,
    pens: HashMap<Look<'a>, usize>,
    /// Looks that are spelt differently may be one pen.
    numbers: HashMap<Pen, usize>,
    layers: HashMap<&'a str, Option<&'a Layer>>,
    true_colours: HashMap<(u8, u8, u8), u8>,
    hidden_layers: BTreeSet<&'a str>,
    invisible: usize,
    /// The layer of each entity whose numbers are not finite.
    unsound: Vec<&'a str>,
}

impl<'a> Expansion<'a> {
    fn place_all(&mut self, pieces: &'a [Piece<'a>], setting: Setting<'a>) {
        for piece in pieces {
            let (look, layer) = self.look(piece.style, setting.look);
            // An insert on a layer that is only off still shows what it holds on other layers.
            let is_reference = matches!(piece.shape, Shape::Reference(_));
            if layer.is_some_and(|layer| layer.flags.frozen || (layer.flags.off && !is_reference)) {
                self.hidden_layers.insert(look.layer);
            } else if piece.style.invisible {
                self.invisible += 1;
            } else if self.place(&piece.shape, Setting { look, ..setting }).is_none() {
                self.unsound.push(look.layer);
            }
        }
    }

    fn look(&mut self, style: &'a EntityCommon, outer: Look<'a>) -> (Look<'a>, Option<&'a Layer>) {
        let name = if matches!(style.layer.as_str(), "0" | "") { outer.layer } else { &style.layer };
        let layer = *self.layers.entry(name).or_insert_with(|| self.document.layers.get(name));
        let colour = match style.color {
            Color::ByBlock => outer.colour,
            Color::ByLayer | Color::None => layer.map_or(WHITE, |layer| self.index_of(layer.color)),
            own => self.index_of(own),
        };
        let line_type = match style.linetype.as_str() {
            own if own.eq_ignore_ascii_case("BYBLOCK") => outer.line_type,
            own if own.is_empty() || own.eq_ignore_ascii_case("BYLAYER") => layer.map_or("", |layer| &layer.line_type),
            own => own,
        };
        (Look { layer: layer.map_or(name, |layer| &layer.name), colour, line_type }, layer)
    }

    fn index_of(&mut self, colour: Color) -> u8 {
        let nearest = || u8::try_from(colour.approximate_index()).ok().filter(|&index| index > 0).unwrap_or(WHITE);
        colour.true_color_rgb().map_or_else(nearest, |rgb| *self.true_colours.entry(rgb).or_insert_with(nearest))
    }

    /// `None` if a number in it is unsound.
    fn place(&mut self, shape: &'a Shape<'a>, setting: Setting<'a>) -> Option<()> {
        let Setting { frame, look } = setting;
        match shape {
            Shape::Curve { points, closed, kind } => {
                let points = points.iter().map(|&at| sound(frame.point(at))).collect::<Option<_>>()?;
                let kind = if *kind == CurveKind::Circle && !frame.keeps_circles() { CurveKind::Curved } else { *kind };
                let curve = Curve { points, closed: *closed, kind, pen: self.pen(look) };
                self.sketch.curves.extend(tidied(curve));
            }
            Shape::Text { words, frame: letters } => {
                let Affine { origin, x, y } = frame.holding(*letters);
                let (centre, width) = (sound(origin)?, sound(x)?.length());
                let rise = x.unit().cross(sound(y)?);
                // Mirrored text reads backwards; its lines still follow one another downwards.
                let (angle, pen) = (if rise < 0.0 { -x } else { x }.angle(), self.pen(look));
                if rise != 0.0 && width > 0.0 {
                    let text = Text { words: words.clone(), centre, height: rise.abs(), width, angle, pen };
                    self.sketch.texts.push(text);
                }
            }
            Shape::Dimension { ends, words } => {
                let ends = [sound(frame.point(ends[0]))?, sound(frame.point(ends[1]))?];
                self.sketch.dimensions.push(Dimension { ends, words: words.clone() });
            }
            Shape::Reference(reference) => self.place_reference(reference, setting),
        }
        Some(())
    }

    fn place_reference(&mut self, reference: &'a Reference<'a>, outer: Setting<'a>) {
        let [columns, rows] = reference.counts;
        for cell in 0..columns * rows {
            let offset = reference.steps[0] * (cell % columns) as f64 + reference.steps[1] * (cell / columns) as f64;
            let setting = Setting { frame: outer.frame.holding(Affine::shift(offset)), ..outer };
            self.place_all(&reference.attributes, setting);
            if let Some(block) = self.library.get(reference.block) {
                let frame = setting.frame.holding(reference.frame).holding(Affine::shift(-block.base));
                self.place_all(&block.pieces, Setting { frame, ..setting });
            }
        }
    }

    fn pen(&mut self, look: Look<'a>) -> usize {
        *self.pens.entry(look).or_insert_with(|| {
            let line_type = if look.line_type.is_empty() { SOLID_LINE } else { look.line_type }.to_uppercase();
            let pen = Pen { layer: look.layer.to_owned(), colour: look.colour, line_type };
            *self.numbers.entry(pen).or_insert_with_key(|pen| {
                self.sketch.pens.push(pen.clone());
                self.sketch.pens.len() - 1
            })
        })
    }
}

fn sound(at: Point) -> Option<Point> {
    (at.x.abs() < FARTHEST && at.y.abs() < FARTHEST).then_some(at)
}

/// Without repeated points, and closed if it ends where it starts; `None` if only a dot is left.
fn tidied(mut curve: Curve) -> Option<Curve> {
    let noise = 1e-7 * Bounds::of(curve.points.iter().copied()).size().length();
    curve.points.dedup_by(|next, last| next.distance(*last) <= noise);
    if let [first, _, _, .., last] = curve.points[..]
        && first.distance(last) <= noise
    {
        curve.points.pop();
        curve.closed = true;
    }
    curve.closed &= curve.points.len() > 2;
    (curve.points.len() > 1).then_some(curve)
}
