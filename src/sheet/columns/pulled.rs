//! Upright bars drawn out beside their member.

use super::Studio;
use crate::detail::Upright;
use crate::geometry::{Segment, point};
use crate::sheet::draft::{FIGURES, LABELS, LEVEL, UP};
use crate::sheet::layer;
use crate::sheet::page::{Figure, Text};
use crate::sheet::shape::whole_cm;
use crate::units::*;

/// As drawn, in mm.
const HOOK: f64 = 4.0;

/// An upright dimension line at `x`, with its number to the right.
pub fn rise(figure: &mut Figure, x: f64, [from, to]: [f64; 2], words: &str) {
    figure.measure(Segment::new(point(x, from), point(x, to)));
    figure.text(&layer::DIMENSION, Text::centred(words, point(x + 1.5, (from + to) / 2.0), UP, FIGURES));
}

impl Studio<'_> {
    /// At x = 0, with its label to the left. `height` gives a level's place on the paper; where the bar passes the
    /// level `floor`, its reach past that is dimensioned.
    pub(super) fn upright(
        &self,
        bars: &Upright,
        floor: Length,
        is_dowel: bool,
        height: impl Fn(Length) -> f64,
    ) -> Figure {
        let (mut figure, shape) = (Figure::default(), &bars.placed.bar.shape);
        let top = bars.from + shape.legs[shape.main].length;
        let [foot, head] = [bars.from, top].map(|level| point(0.0, height(level)));
        let hooks = [(shape.main.checked_sub(1), foot, -2.4), (Some(shape.main + 1), head, 0.8)];
        let hooks = hooks.map(|(leg, end, lift)| {
            let length = shape.legs.get(leg?)?.length;
            figure.text(&layer::LABEL, Text::new(whole_cm(length), end + point(1.0, lift), FIGURES));
            Some(end + LEVEL * HOOK)
        });
        figure.line(&layer::BAR, [hooks[0], Some(foot), Some(head), hooks[1]].into_iter().flatten());
        if bars.from < floor && top > floor {
            rise(&mut figure, 1.6, [height(floor), head.y], &whole_cm(top - floor));
        }
        if is_dowel {
            rise(&mut figure, 1.6, [foot.y, height(floor)], &whole_cm(floor - bars.from));
        }
        // A lift's own bars have their label within the lift.
        let middle = if is_dowel { foot.lerp(head, 0.5).y } else { (foot.y + height(top.min(floor))) / 2.0 };
        figure.text(&layer::LABEL, Text::centred(self.label(&bars.placed), point(-2.0, middle), UP, LABELS));
        figure
    }
}
