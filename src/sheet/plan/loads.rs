//! The plan of what the floor puts on each column and bearing wall.

use super::Plan;
use super::parts::Part;
use crate::geometry::{Point, point};
use crate::model::ColumnCourse;
use crate::nbr::Actions;
use crate::sheet::font::{bold, plain};
use crate::sheet::labels::Canvas;
use crate::sheet::layer;
use crate::units::*;
use crate::wording::{Phrase, fixed, phrase};

const LONGEST_NAME: f64 = 45.0;

impl Plan<'_> {
    /// Each column and wall under the floor: its name, where it is on the paper, and its load.
    fn loads(&self) -> impl Iterator<Item = (&str, Point, Actions<Force>)> {
        let (floor, frame, projection) = (&self.designed.floor, &self.designed.frame, self.formwork.projection);
        let columns = floor.columns.iter().zip(&frame.column_loads);
        let columns = columns
            .filter(|(column, _)| column.course != ColumnCourse::Starts)
            .map(|(column, &load)| (column.name.as_str(), column.outline.inner_point(), load));
        let walls = floor.walls.iter().zip(&frame.wall_loads);
        let walls = walls.map(|(wall, &load)| (wall.name.as_str(), wall.axis.middle(), load));
        columns.chain(walls).map(move |(name, at, load)| (name, projection.point(at), load))
    }

    pub(super) fn has_loads(&self) -> bool {
        self.loads().next().is_some()
    }

    pub(super) fn loads_subtitle(&self) -> Phrase {
        let total: Force = self.loads().map(|(.., load)| load.total()).sum();
        phrase!("loads.subtitle", scale = self.scale(), total = fixed(total.kn(), 1))
    }

    pub(super) fn draw_loads(&self, canvas: &mut Canvas, part: &Part) {
        /// From a member to where its figures are wanted, in mm.
        const ASIDE: Point = point(11.0, 7.5);
        let say = |phrase: Phrase| self.words.say(&phrase);
        for (name, at, load) in self.loads().filter(|&(_, at, _)| part.window.contains(at)) {
            let [total, dead, live] = [load.total(), load.dead, load.live].map(|force| fixed(force.kn(), 1));
            // A column in tension must catch the eye.
            let pen = if load.total().min(load.dead) < Force::ZERO { &layer::ALERT } else { &layer::TEXT };
            let lines = [
                (&layer::TEXT, bold(2.0).shortened(name, LONGEST_NAME), bold(2.0)),
                (pen, say(phrase!("loads.total", total = total)), bold(2.0)),
                (pen, say(phrase!("loads.parts", dead = dead, live = live)), plain(1.6)),
            ];
            let plot = canvas.block(&lines, at + ASIDE, 0.0);
            canvas.leader(&layer::NAME, plot, at);
        }
    }
}
