//! From the solved frame to the stacks of columns and their forces.

use std::collections::BTreeSet;

use super::Solved;
use super::combinations::Combination;
use super::lifts::{Foot, Lift};
use crate::analysis::{BaseForces, ColumnBase, ColumnLift, ColumnStack, HeadBeam, LiftForces, SectionForces};
use crate::fem::space::Response;
use crate::geometry::Point;
use crate::model::natural;
use crate::nbr::Actions;
use crate::units::*;

impl Solved<'_> {
    pub fn stacks(&self) -> Vec<ColumnStack> {
        let (building, lifts) = (self.model.building, &self.model.building.lifts);
        // Of two lifts on one, the larger carries the stack on.
        let mut next: Vec<Option<usize>> = vec![None; lifts.len()];
        for (index, lift) in lifts.iter().enumerate() {
            if let Foot::Lift(under) = lift.foot
                && next[under].is_none_or(|other| lifts[other].outline.area() < lift.outline.area())
            {
                next[under] = Some(index);
            }
        }
        let (mut stacks, mut names) = (Vec::new(), BTreeSet::new());
        for (index, lift) in lifts.iter().enumerate() {
            if matches!(lift.foot, Foot::Lift(under) if next[under] == Some(index)) {
                continue;
            }
            let mut name = building.name(lift).to_owned();
            while !names.insert(name.clone()) {
                name.push('\'');
            }
            let own = std::iter::successors(Some(index), |&lower| next[lower]);
            stacks.push(ColumnStack { name, lifts: own.map(|lift| self.lift(lift)).collect(), base: self.base(index) });
        }
        stacks.sort_by_cached_key(|stack| natural(&stack.name));
        stacks
    }

    fn lift(&self, index: usize) -> ColumnLift {
        let (building, lift) = (self.model.building, &self.model.building.lifts[index]);
        let storey = building.storeys[lift.storey];
        ColumnLift {
            storey: lift.storey,
            outline: lift.outline.clone(),
            levels: [storey.level - storey.height, storey.level],
            head_beams: self.beams_at(lift.storey, lift.column).collect(),
            head_slab: building.plan(lift.storey).slabs[lift.column],
            materials: building.level(lift.storey).floor.materials.clone(),
            forces: self.ultimate.iter().map(|solved| self.forces(index, solved)).collect(),
        }
    }

    fn beams_at(&self, storey: usize, column: usize) -> impl Iterator<Item = HeadBeam> {
        let building = self.model.building;
        building.plan(storey).bearings(column).map(move |bearing| {
            let beam = &building.level(storey).floor.beams[bearing.beam];
            let piece = beam.pieces[bearing.piece];
            HeadBeam { name: beam.name.clone(), direction: piece.axis.direction(), height: piece.height }
        })
    }

    fn base(&self, index: usize) -> ColumnBase {
        let building = self.model.building;
        let Lift { storey, foot, .. } = building.lifts[index];
        let at_foot = |solved: &[_]| solved.iter().map(|solved| self.forces(index, solved).foot).collect();
        match foot {
            Foot::Ground => ColumnBase::Footing(BaseForces {
                load: self.loads(index)[1],
                ultimate: at_foot(&self.ultimate),
                service: at_foot(&self.service),
            }),
            Foot::Lift(under) => ColumnBase::Beam {
                name: building.name(&building.lifts[under]).to_owned(),
                height: building.storeys[storey - 1].height,
                outlines: vec![building.lifts[under].outline.clone()],
            },
            Foot::Planted(column) => {
                let deepest =
                    self.beams_at(storey - 1, column).max_by(|one, other| one.height.total_cmp(&other.height));
                let (name, height) = deepest.map(|beam| (beam.name, beam.height)).unwrap_or_default();
                let floor = building.level(storey - 1).floor;
                let beams =
                    building.plan(storey - 1).bearings(column).flat_map(|bearing| floor.beams[bearing.beam].outlines());
                ColumnBase::Beam {
                    name,
                    height,
                    outlines: beams.map(|beam| beam.mapped(|at| at + floor.shift())).collect(),
                }
            }
        }
    }

    /// At a lift's foot, in the frame.
    pub fn frame_load(&self, index: usize) -> Actions<Force> {
        let [dead, live] =
            [&self.gravity.dead, &self.gravity.live].map(|case| kn(case.compression(self.model.columns[index])));
        Actions { dead: dead + self.model.building.lifts[index].weight / 2.0, live }
    }

    /// The lesser and the greater of that and of the floors' own loads added up. The frame's is true of a building that is
    /// loaded once it is whole, and the floors' of one that is loaded as it rises.
    fn loads(&self, index: usize) -> [Actions<Force>; 2] {
        let (frame, floors) = (self.frame_load(index), self.model.building.lifts[index].load);
        if frame.total() < floors.total() { [frame, floors] } else { [floors, frame] }
    }

    fn forces(&self, index: usize, (combination, response): &(Combination, Response)) -> LiftForces {
        let (lift, column) = (&self.model.building.lifts[index], self.model.columns[index]);
        let (factors, frame) = (combination.gravity, self.frame_load(index));
        let taken = self.loads(index)[usize::from(!combination.is_light)];
        let more = factors.dead * (taken.dead - frame.dead) + factors.live * (taken.live - frame.live);
        let (axial, half_weight) = (kn(response.compression(column)) + more, factors.dead * lift.weight / 2.0);
        let [foot, head] = response.column_moments(column);
        let shear = (foot - head) / self.model.building.storeys[lift.storey].height.cm();
        let section = |axial: Force, moment: Point| SectionForces {
            axial,
            moment: [moment.x, moment.y].map(kncm),
            shear: [shear.x, shear.y].map(kn),
        };
        LiftForces { foot: section(axial + half_weight, foot), head: section(axial - half_weight, head) }
    }
}
