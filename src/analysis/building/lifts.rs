//! The building storey by storey and lift by lift, and the loads that add up down the columns as they would by hand.

use crate::analysis::{FrameForces, Panel, Storey};
use crate::geometry::{Point, Region};
use crate::model::{Column, ColumnCourse, Floor};
use crate::nbr::{Actions, CONCRETE_WEIGHT};
use crate::units::*;

/// A floor of the building, with its forces under vertical load.
#[derive(Clone, Copy)]
pub struct Level<'a> {
    pub floor: &'a Floor,
    pub panels: &'a [Panel],
    pub frame: &'a FrameForces,
}

impl Level<'_> {
    /// From its own drawing to the lowest floor's.
    pub fn place(&self, at: Point) -> Point {
        at + self.floor.shift()
    }
}

pub struct Lift {
    pub storey: usize,
    /// Among the columns of that storey's floor.
    pub column: usize,
    pub outline: Region,
    pub centre: Point,
    pub foot: Foot,
    pub weight: Force,
    /// At its foot: what the floors, each alone, put on it and on the lifts above, and their weight.
    pub load: Actions<Force>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Foot {
    Ground,
    Lift(usize),
    /// As this column of the floor below, which starts on a beam.
    Planted(usize),
}

pub fn storeys(levels: &[Level]) -> Vec<Storey> {
    let (mut storeys, mut level) = (Vec::new(), Length::ZERO);
    for (floor, own) in levels.iter().enumerate() {
        let height = own.floor.height.unwrap_or_default();
        for _ in 0..own.floor.repeat {
            level += height;
            storeys.push(Storey { floor, level, height });
        }
    }
    storeys
}

/// Storey after storey; `None` if a column has nothing under it.
pub fn lifts(levels: &[Level], storeys: &[Storey]) -> Option<Vec<Lift>> {
    let (mut lifts, mut below): (Vec<Lift>, Vec<Option<usize>>) = Default::default();
    for (index, storey) in storeys.iter().enumerate() {
        let Level { floor, frame, .. } = levels[storey.floor];
        let mut own = vec![None; floor.columns.len()];
        for (column, drawn) in floor.holding_columns() {
            let foot = match index.checked_sub(1).map(|lower| storeys[lower].floor == storey.floor) {
                None => Foot::Ground,
                Some(is_repeated) => {
                    let under = if is_repeated { column } else { floor.placement.as_ref()?.on[column]? };
                    below[under].map_or(Foot::Planted(under), Foot::Lift)
                }
            };
            let outline = drawn.outline.mapped(|at| levels[storey.floor].place(at));
            let (centre, weight) = (outline.centroid(), own_weight(drawn, floor));
            own[column] = Some(lifts.len());
            let load = with_weight(frame.column_loads[column], weight);
            lifts.push(Lift { storey: index, column, outline, centre, foot, weight, load });
        }
        below = own;
    }
    for index in (0..lifts.len()).rev() {
        if let Foot::Lift(under) = lifts[index].foot {
            lifts[under].load = lifts[under].load + lifts[index].load;
        }
    }
    Some(lifts)
}

fn own_weight(column: &Column, floor: &Floor) -> Force {
    CONCRETE_WEIGHT * cm2(column.outline.area()) * floor.height.unwrap_or_default()
}

fn with_weight(load: Actions<Force>, weight: Force) -> Actions<Force> {
    Actions { dead: load.dead + weight, ..load }
}

/// The loads on their way down, so that a beam is analysed under the column that starts on it.
#[derive(Default)]
pub struct Descent {
    /// For the next floor down: some of its columns, and what each is given.
    arriving: Vec<(usize, Actions<Force>)>,
}

impl Descent {
    /// Before a floor is analysed: gives their load to the columns that start on it.
    pub fn arrive(&self, floor: &mut Floor) {
        self.arriving.iter().for_each(|&(column, _)| floor.columns[column].load = None);
        for &(column, load) in &self.arriving {
            let column = &mut floor.columns[column];
            if column.course == ColumnCourse::Starts {
                column.load = Some(column.load.unwrap_or_default() + load);
            }
        }
    }

    /// After it is analysed.
    pub fn pass(&mut self, floor: &Floor, frame: &FrameForces) {
        let Some(placement) = &floor.placement else { return };
        let own = floor.columns.iter().zip(&frame.column_loads);
        let own = own.map(|(column, &load)| with_weight(load, own_weight(column, floor)));
        let mut loads: Vec<_> = own.map(|load| load.map(|force| force * f64::from(floor.repeat))).collect();
        self.arriving.iter().for_each(|&(column, load)| loads[column] = loads[column] + load);
        self.arriving = placement.on.iter().zip(loads).filter_map(|(&on, load)| Some((on?, load))).collect();
    }
}
