//! A figure of the printed documents, so that the page shows what they show.

use super::data::{Number, Picture, Stroke, Text, Writing};
use super::plotter::{degrees, path};
use crate::geometry::{Point, point};
use crate::sheet::page::{self, Figure, Form};

/// In mm round the figure, for the thickness of its lines.
const MARGIN: f64 = 0.6;
const DOT_SIDES: u32 = 12;

/// `worded` is given the figure's texts in their order.
pub fn picture(figure: &Figure, mut worded: impl FnMut(&page::Text) -> Text) -> Picture {
    let bounds = figure.bounds().grown(MARGIN);
    let placed = |at: Point| point(at.x - bounds.min.x, bounds.max.y - at.y);
    let mut picture = Picture { size: path([bounds.size()]), ..Picture::default() };
    for item in &figure.items {
        let (weight, points) = match &item.form {
            Form::Line { points, closed } => {
                (item.layer.weight, points.iter().chain(points.first().filter(|_| *closed)).copied().collect())
            }
            Form::Fill(points) => (0.0, points.clone()),
            Form::Dot { centre, radius } => {
                let turn = |side: u32| std::f64::consts::TAU * f64::from(side) / f64::from(DOT_SIDES);
                (0.0, (0..DOT_SIDES).map(|side| *centre + Point::polar(turn(side)) * *radius).collect())
            }
            Form::Text(text) => {
                let middle = text.heading * (text.width() / 2.0) + text.heading.left() * (text.lettering.height / 2.0);
                let Point { x, y } = placed(text.start() + middle);
                let figures = [x, y, degrees(text.heading).0, text.lettering.em(), text.width()];
                picture.texts.push(Writing(worded(text), figures.map(|figure| Number::rounded(figure, 1))));
                continue;
            }
        };
        let [red, green, blue] = item.printed();
        let (colour, points) = (format!("#{red:02x}{green:02x}{blue:02x}"), path(points.into_iter().map(placed)));
        picture.strokes.push(Stroke(colour, Number(weight), item.layer.dashes.is_some(), points));
    }
    picture
}
