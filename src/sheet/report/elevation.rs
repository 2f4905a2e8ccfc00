//! The building in elevation, each way: the wind on its floors, and its sway against the limit.

use crate::analysis::{Stability, Storey};
use crate::geometry::{Point, point};
use crate::nbr;
use crate::sheet::draft::LEVEL;
use crate::sheet::font::{bold, plain};
use crate::sheet::layer;
use crate::sheet::page::{Align, Figure, Text};
use crate::units::*;
use crate::wording::{Wording, fixed, phrase};

/// In mm: the longest arrow, the greatest sway, and from one elevation to the next.
const ARROW: f64 = 20.0;
const SWAY: f64 = 32.0;
const APART: f64 = 88.0;
const LETTERING: f64 = 1.7;

pub fn sways(storeys: &[Storey], stability: &Stability, words: &Wording) -> Figure {
    let mut figure = Figure::default();
    for (way, axis) in ["x", "y"].into_iter().enumerate() {
        let mut own = one_way(storeys, stability, way, words);
        let title = words.say(&phrase!("stability.figure", axis = axis));
        own.text(&layer::TEXT, Text::centred(title, point(4.0, -5.0), LEVEL, bold(1.9)));
        figure.put(own, point(APART * way as f64, 0.0));
    }
    figure
}

fn one_way(storeys: &[Storey], stability: &Stability, way: usize, words: &Wording) -> Figure {
    let (mut figure, height) = (Figure::default(), storeys.last().map_or(Length::ZERO, |top| top.level));
    let (tall, limit) = ((9.0 * storeys.len() as f64).clamp(25.0, 80.0), nbr::greatest_sway(height));
    let strongest = stability.storeys.iter().flat_map(|own| own.wind).fold(kn(0.01), Force::max);
    let farthest = stability.sways.iter().flat_map(|own| own.total).fold(limit, Length::max);
    let place = |sway: Length, level: Length| point(SWAY * (sway / farthest), tall * (level / height));
    let swayed = storeys.iter().zip(&stability.sways).map(|(storey, own)| place(own.total[way], storey.level));
    figure.line(&layer::CONCRETE, [point(-ARROW, 0.0), point(SWAY, 0.0)]);
    figure.line(&layer::CONCRETE, [point(0.0, 0.0), point(0.0, tall)]);
    figure.line(&layer::FREE_EDGE, [place(limit, Length::ZERO), place(limit, height)]);
    figure.line(&layer::TOP_BAR, std::iter::once(Point::default()).chain(swayed.clone()));
    let said = words.say(&phrase!("stability.sway-limit", limit = fixed(limit.cm(), 2)));
    figure.text(&layer::ASIDE, Text::new(said, place(limit, Length::ZERO) + point(1.0, 1.2), plain(LETTERING)));
    let mut written_to = f64::MIN;
    for (at, own) in swayed.clone().zip(&stability.storeys) {
        let (head, length) = (point(-0.5, at.y), ARROW * (own.wind[way] / strongest));
        figure.line(&layer::AXIS, [point(0.0, at.y), at]);
        figure.line(&layer::TEXT, [head - point(length, 0.0), head]);
        figure.fill(&layer::TEXT, [head, head - point(1.6, 0.45), head - point(1.6, -0.45)]);
        if at.y > written_to + 1.4 * LETTERING {
            written_to = at.y;
            let at = head - point(length.max(1.6) + 1.0, LETTERING / 2.0);
            let force = Text::new(words.number(own.wind[way].kn(), 1), at, plain(LETTERING));
            figure.text(&layer::TEXT, force.aligned(Align::Right));
        }
    }
    if let Some((at, top)) = swayed.zip(&stability.sways).next_back() {
        let sway = words.number(top.total[way].cm(), 2);
        figure.text(&layer::TEXT, Text::centred(sway, at + point(0.0, 2.2), LEVEL, bold(LETTERING)));
    }
    figure
}
