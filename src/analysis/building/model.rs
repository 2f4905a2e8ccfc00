//! The building as a space frame with rigid floors and fixed bases. Everything is in kN and cm.

use super::Building;
use super::lifts::{Foot, Lift};
use super::plan::{extent, second_moments};
use crate::analysis::Member;
use crate::analysis::beams::Bearing;
use crate::fem::space::{BeamId, ColumnId, ColumnSection, Loading, Motion, Node, SpaceFrame};
use crate::geometry::{Point, point};
use crate::model::Floor;
use crate::nbr::{Actions, Concrete, POISSON};
use crate::units::*;

/// Of the elastic stiffness. No member is designed for the torsion of compatibility, so none is counted on.
const TORSION: f64 = 0.01;
/// Of a beam's EI/l: what keeps one that is hinged everywhere from rolling.
const UPRIGHT: f64 = 1e-7;

#[derive(Clone, Copy)]
pub struct Stiffness {
    pub modulus: fn(Concrete) -> Stress,
    /// Their shares of EI.
    pub beams: f64,
    pub columns: f64,
}

impl Stiffness {
    pub const UNCRACKED: Self = Self { modulus: Concrete::ecs, beams: 1.0, columns: 1.0 };

    fn modulus_of(self, floor: &Floor) -> f64 {
        (self.modulus)(floor.materials.concrete()).kn_cm2()
    }
}

pub struct Model<'a> {
    pub building: &'a Building<'a>,
    stiffness: Stiffness,
    pub frame: SpaceFrame,
    /// For each storey: its floor's movement at the building's origin.
    decks: Vec<Node>,
    /// For each storey and each column of its floor: the joint at the column's centroid, where a lift meets it.
    joints: Vec<Vec<Option<Node>>>,
    /// For each lift: its foot and its head.
    pub ends: Vec<[Node; 2]>,
    pub columns: Vec<ColumnId>,
    /// For each storey and each bone.
    pub beams: Vec<Vec<BeamId>>,
    /// The bearing walls, which lean on the frame, with their loads.
    props: Vec<(ColumnId, Actions<Force>)>,
}

impl<'a> Model<'a> {
    pub fn new(building: &'a Building<'a>, stiffness: Stiffness) -> Self {
        let mut frame = SpaceFrame::default();
        let decks = building.storeys.iter().map(|_| frame.deck()).collect();
        let joints = (0..building.storeys.len()).map(|storey| vec![None; building.level(storey).floor.columns.len()]);
        let (joints, (ends, columns, beams, props)) = (joints.collect(), Default::default());
        let mut model = Self { building, stiffness, frame, decks, joints, ends, columns, beams, props };
        building.lifts.iter().for_each(|lift| model.add_lift(lift));
        (0..building.storeys.len()).for_each(|storey| model.add_beams(storey));
        model.add_walls();
        model
    }

    /// A point of a storey's floor, which moves in plan alone.
    pub fn on_deck(&self, storey: usize, at: Point) -> Node {
        self.decks[storey].arm(at - self.building.origin)
    }

    /// A point that moves with a column's joint.
    fn on_joint(&mut self, storey: usize, column: usize, at: Point) -> Node {
        let centre = self.building.centre(storey, column);
        if self.joints[storey][column].is_none() {
            let is_held = self.building.plan(storey).holds(column);
            let deck = if is_held { self.on_deck(storey, centre) } else { self.frame.deck() };
            self.joints[storey][column] = Some(self.frame.joint(deck));
        }
        self.joints[storey][column].as_ref().map(|joint| joint.arm(at - centre)).unwrap_or_default()
    }

    fn add_lift(&mut self, lift: &Lift) {
        let foot = match lift.foot {
            Foot::Ground => Node::default(),
            Foot::Lift(under) => self.on_joint(lift.storey - 1, self.building.lifts[under].column, lift.centre),
            Foot::Planted(column) => self.on_joint(lift.storey - 1, column, lift.centre),
        };
        let head = self.on_joint(lift.storey, lift.column, lift.centre);
        let modulus = self.stiffness.modulus_of(self.building.level(lift.storey).floor);
        let (area, inertia) = (lift.outline.area(), second_moments(&lift.outline));
        // Saint-Venant's estimate for a compact section.
        let torsion_constant = area.powi(4) / (40.0 * (inertia[0][0] + inertia[1][1]));
        let section = ColumnSection {
            axial: modulus * area,
            bending: inertia.map(|row| row.map(|inertia| self.stiffness.columns * modulus * inertia)),
            twisting: twisting(modulus, torsion_constant),
        };
        self.columns.push(self.frame.column([&foot, &head], self.building.storeys[lift.storey].height.cm(), section));
        self.ends.push([foot, head]);
    }

    fn add_beams(&mut self, storey: usize) {
        let (floor, skeleton) = (self.building.level(storey).floor, &self.building.plan(storey).skeleton);
        let modulus = self.stiffness.modulus_of(floor);
        let (mut downs, mut tilts) = (vec![None; skeleton.nodes], vec![None; skeleton.nodes]);
        for bearing in &skeleton.bearings {
            let Member::Column(column) = bearing.member else {
                downs[bearing.deflection].get_or_insert(Motion::default());
                continue;
            };
            // A column that starts here and has no lift is only a load.
            if self.joints[storey][column].is_some() {
                let node = self.on_joint(storey, column, self.building.level(storey).place(bearing.at));
                downs[bearing.deflection].get_or_insert(node.down);
                if bearing.framed && tilts[bearing.slope].is_none() {
                    tilts[bearing.slope] = Some(self.framed_tilt(storey, column, bearing, node.tilt));
                }
            }
        }
        let (frame, mut beams) = (&mut self.frame, Vec::new());
        for bone in &skeleton.bones {
            let beam = &floor.beams[bone.beam];
            let piece = beam.pieces[beam.piece_at(cm((bone.stretch[0] + bone.stretch[1]) / 2.0)).0];
            let bending = self.stiffness.beams * modulus * piece.width.cm() * piece.height.cm().powi(3) / 12.0;
            let ends = [0, 1].map(|end| {
                let down = downs[bone.bar.deflections[end]].get_or_insert_with(|| frame.unknowns::<1>()[0].clone());
                let tilt = tilts[bone.bar.slopes[end]].get_or_insert_with(|| {
                    let (tilt, length) = (frame.unknowns(), beam.length().cm());
                    tilt.iter().for_each(|slope| frame.spring(slope.clone(), UPRIGHT * bending / length));
                    tilt
                });
                Node { down: down.clone(), tilt: tilt.clone(), ..Node::default() }
            });
            let rigidity = [bending, twisting(modulus, piece.torsion_constant().cm4())];
            beams.push(frame.beam(ends.each_ref(), bone.bar.direction * bone.bar.length, rigidity));
        }
        self.beams.push(beams);
    }

    /// A beam on the flat of a long column bends only the part near it, so it turns more than the column does.
    fn framed_tilt(&mut self, storey: usize, column: usize, bearing: &Bearing, tilt: [Motion; 2]) -> [Motion; 2] {
        let floor = self.building.level(storey).floor;
        let (piece, outline) = (floor.beams[bearing.beam].pieces[bearing.piece], &floor.columns[column].outline);
        let direction = piece.axis.direction();
        let [depth, breadth] = [direction, direction.left()].map(|way| {
            let [least, most] = extent(outline.outline.iter().map(|&at| at - bearing.at), way);
            most - least
        });
        let engaged = (piece.width.cm() + 2.0 * depth) / breadth;
        if engaged > 0.99 {
            return tilt;
        }
        let [x, y] = second_moments(outline).map(|row| Point::from(row).dot(direction));
        let rigidity = self.stiffness.columns * self.stiffness.modulus_of(floor) * point(x, y).dot(direction);
        // Two lifts in double curvature, in series with this spring, are as stiff as their engaged part.
        let whole = 12.0 * rigidity / self.building.storeys[storey].height.cm();
        let [slip] = self.frame.unknowns();
        self.frame.spring(slip.clone(), whole * engaged / (1.0 - engaged));
        let [x, y] = tilt;
        [x + &slip * direction.x, y + &slip * direction.y]
    }

    fn add_walls(&mut self) {
        let mut above: Vec<(Point, Actions<Force>)> = Vec::new();
        for (index, storey) in self.building.storeys.iter().enumerate().rev() {
            above.extend(self.building.wall_load(index));
            for &(at, load) in &above {
                let foot = index.checked_sub(1).map(|lower| self.on_deck(lower, at)).unwrap_or_default();
                let head = self.on_deck(index, at);
                self.props.push((self.frame.prop([&foot, &head], storey.height.cm()), load));
            }
        }
    }

    /// The frame starts from each floor's own solution: its supports' forces are the loads, and the turning of its
    /// beams' ends is undone. What the beams then get is to be added to what they have in the floor alone.
    /// `shortening` is the share of the columns' load that shortens them.
    pub fn gravity(&self, shortening: f64) -> Actions<Loading> {
        let case = |is_dead: bool| {
            let mut loading = self.frame.unloaded();
            for index in 0..self.building.lifts.len() {
                self.load_lift(index, is_dead, shortening, &mut loading);
            }
            for (storey, beams) in self.beams.iter().enumerate() {
                for (&beam, &turning) in beams.iter().zip(&self.building.plan(storey).turning) {
                    loading.lock_beam(beam, part(turning, is_dead).map(|moment| -moment));
                }
            }
            self.props.iter().for_each(|&(prop, load)| loading.lock_column(prop, part(load, is_dead).kn()));
            loading
        };
        Actions { dead: true, live: false }.map(case)
    }

    fn load_lift(&self, index: usize, is_dead: bool, shortening: f64, loading: &mut Loading) {
        let (lift, [foot, head]) = (&self.building.lifts[index], &self.ends[index]);
        let frame = self.building.level(lift.storey).frame;
        let (load, half_weight) = (part(lift.load, is_dead).kn(), if is_dead { lift.weight.kn() / 2.0 } else { 0.0 });
        loading.press(head, part(frame.column_loads[lift.column], is_dead).kn() + half_weight);
        loading.bend(head, part(frame.column_moments[lift.column], is_dead).map(Moment::kncm).into());
        loading.press(foot, half_weight);
        loading.lock_column(self.columns[index], (1.0 - shortening) * (load - half_weight));
        // The floor below has this load on its beam already.
        if let Foot::Planted(column) = lift.foot
            && let Some(bearing) = self.building.plan(lift.storey - 1).bearings(column).next()
        {
            loading.press(&foot.arm(self.building.level(lift.storey - 1).place(bearing.at) - lift.centre), -load);
        }
    }
}

fn part<T>(actions: Actions<T>, is_dead: bool) -> T {
    if is_dead { actions.dead } else { actions.live }
}

fn twisting(modulus: f64, torsion_constant: f64) -> f64 {
    TORSION * modulus / (2.0 * (1.0 + POISSON)) * torsion_constant
}
