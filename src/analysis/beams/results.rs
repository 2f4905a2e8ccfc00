//! From the solved grillage to each beam's supports, what it carries, and the loads on columns and walls.

use rayon::prelude::*;

use super::cases::States;
use super::contacts::{Contact, Link};
use super::loads::Loads;
use super::{Solved, corrections, stations};
use crate::analysis::{BeamForces, BeamLoad, BeamSupport, Carried, FrameForces, Member};
use crate::geometry::Point;
use crate::nbr::Actions;
use crate::project::AnalysisTable;
use crate::units::*;
use crate::wording::phrase;

pub struct Reader<'a> {
    /// Gives the supports, the reactions and the service values.
    pub solved: &'a Solved<'a>,
    /// With every beam moving with those that it meets, where that differs. The envelopes and hangers cover it too.
    pub together: Option<&'a Solved<'a>>,
    pub loads: &'a Loads,
    pub settings: &'a AnalysisTable,
}

impl Solved<'_> {
    fn shearing(&self) -> &States {
        self.for_shear.as_ref().unwrap_or(&self.states)
    }

    /// The upward force on a beam at a joint.
    pub fn lift(&self, beam: usize, at: f64) -> Actions<Force> {
        let (node, States { dead, live, .. }) = (self.model.node(beam, at), self.shearing());
        Actions { dead, live }.map(|state| kn(self.model.lift(state, beam, node)))
    }

    /// The same, with the live load where it does most to lift the beam off. A long support has several places.
    pub fn least_lift(&self, beam: usize, places: &[f64]) -> Force {
        let lift =
            |state| places.iter().map(|&at| self.model.lift(state, beam, self.model.node(beam, at))).sum::<f64>();
        let States { dead, live, patterns, .. } = self.shearing();
        kn(lift(dead) + patterns.iter().map(|state| lift(state).min(0.0)).sum::<f64>().min(lift(live)))
    }

    /// A beam's contacts, node by node, each with its upward force there.
    fn joints(&self, beam: usize) -> Vec<(Vec<&Contact>, Actions<Force>)> {
        let joints: Vec<&Contact> = self.model.joints(beam).collect();
        let at_nodes = joints.chunk_by(|one, next| self.model.node(beam, one.at) == self.model.node(beam, next.at));
        at_nodes.map(|at_node| (at_node.to_vec(), self.lift(beam, at_node[0].at))).collect()
    }

    /// On each column, and on each wall.
    pub fn support_loads(&self, loads: &Loads) -> [Vec<Actions<Force>>; 2] {
        let mut found = [loads.on_columns.clone(), loads.on_walls.clone()];
        for (at_node, lift) in (0..self.model.nodes.len()).flat_map(|beam| self.joints(beam)) {
            let Some(held) = at_node.iter().find(|contact| contact.is_held()) else { continue };
            let load = match held.member {
                Member::Column(index) => &mut found[0][index],
                Member::Wall(index) => &mut found[1][index],
                Member::Beam(_) => continue,
            };
            *load = *load + lift;
        }
        found
    }

    /// What bends each column: the beams' end moments and torques, and their reactions off its centroid.
    fn column_moments(&self) -> Vec<Actions<[Moment; 2]>> {
        let (model, floor) = (&self.model, self.model.floor);
        let mut found = vec![Actions::<Point>::default(); floor.columns.len()];
        for beam in 0..model.nodes.len() {
            for (at_node, lift) in self.joints(beam) {
                let Some(held) = at_node.iter().find(|contact| contact.is_held()) else { continue };
                let Member::Column(column) = held.member else { continue };
                let node = model.node(beam, held.at);
                let lever = floor.beams[beam].point_at(cm(model.places[node]), Length::ZERO)
                    - floor.columns[column].outline.centroid();
                let states = Actions { dead: &self.states.dead, live: &self.states.live };
                let couple = states.map(|state| model.couple(state, beam, node));
                found[column] = found[column] + couple + lift.map(|force| lever * force.kn());
            }
        }
        found.into_iter().map(|moments| moments.map(|moment| [moment.x, moment.y].map(kncm))).collect()
    }

    /// What the other beam at a contact is pushed up by there.
    fn theirs(&self, contact: &Contact) -> Actions<Force> {
        contact.partner().map_or(Actions::default(), |(other, there)| self.lift(other, there))
    }

    fn hogs(&self, beam: usize, at: f64) -> bool {
        let (bars, index) = (self.model.bars_of(beam), self.model.node(beam, at) - self.model.nodes[beam].start);
        let moment = |state| stations::forces(state, bars.start + index, 0.0, true)[0];
        index < bars.len() && moment(&self.states.dead) + moment(&self.states.live) < 0.0
    }
}

impl Reader<'_> {
    pub fn frame(&self) -> FrameForces {
        let model = &self.solved.model;
        let beam = |index: usize| (!model.bars_of(index).is_empty()).then(|| self.beam(index));
        let [column_loads, wall_loads] = self.solved.support_loads(self.loads);
        FrameForces {
            beams: (0..model.floor.beams.len()).into_par_iter().map(beam).collect(),
            column_loads,
            column_moments: self.solved.column_moments(),
            wall_loads,
        }
    }

    fn beam(&self, index: usize) -> BeamForces {
        let (model, floor) = (&self.solved.model, self.solved.model.floor);
        let mut forces = BeamForces {
            loads: self.loads.on_beams[index].iter().map(|applied| applied.load.clone()).collect(),
            ..BeamForces::default()
        };
        let joints = self.solved.joints(index);
        let holders = self.holders(index, &joints);
        for ((at_node, lift), holder) in joints.iter().zip(&holders) {
            forces.supports.extend(holder.map(|contact| self.support(index, contact, *lift)));
            let carried = at_node.iter().filter(|contact| holder.is_none() || !contact.may_hold());
            self.add_beams(
                &carried.copied().collect::<Vec<_>>(),
                holder.map_or(*lift, |_| Actions::default()),
                &mut forces,
            );
        }
        for contact in &model.contacts[index] {
            if let (Member::Column(column), Link::Loaded) = (contact.member, contact.link) {
                forces.carried.extend(floor.columns[column].load.map(|load| self.carried(contact, load)));
            }
        }
        forces.carried.sort_by(|one, other| one.at.total_cmp(&other.at));

        // A cantilever's moment is statics, so only supports between two others shed any, and no wide column does.
        let inner = forces.supports.iter_mut().skip(1).rev().skip(1).filter(|on| !corrections::is_wide(floor, on));
        inner.for_each(|support| support.redistribution = self.settings.redistribution.unwrap_or(1.0));
        forces.stations = stations::along_beam(self.solved, self.together, index, &forces.supports);
        let mut holding = holders.iter().flatten();
        for (end, holder) in [holding.next(), holding.next_back()].into_iter().enumerate() {
            if self.solved.states.clamped.is_some()
                && holder.is_some_and(|on| on.link == Link::Held { framed: true } && on.ends(&floor.beams[index])[end])
            {
                corrections::hold_end(floor, &floor.beams[index], &mut forces, end);
            }
        }
        corrections::redistribute(&mut forces.stations, &forces.supports);
        forces
    }

    fn support(&self, beam: usize, contact: &Contact, reaction: Actions<Force>) -> BeamSupport {
        let model = &self.solved.model;
        let is_tied = model.ties.iter().any(|tie| tie.support == contact.member && tie.beams.contains(&beam));
        BeamSupport {
            member: contact.member,
            name: contact.member.name(model.floor).to_owned(),
            at: cm(contact.at),
            faces: contact.faces.map(cm),
            framed: contact.is_rigid() || is_tied,
            redistribution: 1.0,
            reaction,
        }
    }

    /// For each of a beam's joints, the contact that is its support there, if any is.
    fn holders<'c>(&self, beam: usize, joints: &[(Vec<&'c Contact>, Actions<Force>)]) -> Vec<Option<&'c Contact>> {
        let holder = |(at_node, lift): &(Vec<&'c Contact>, Actions<Force>)| {
            let holding = at_node.iter().copied().filter(|contact| self.holds(beam, contact, *lift));
            let rank =
                |contact: &Contact| if contact.is_held() { f64::MIN } else { self.solved.theirs(contact).total().kn() };
            holding.min_by(|one, other| rank(one).total_cmp(&rank(other)))
        };
        let mut holders: Vec<_> = joints.iter().map(holder).collect();
        // A span that sags through a crossing is one span, however much the other beam helps it.
        let held: Vec<usize> = (0..holders.len()).filter(|&index| holders[index].is_some()).collect();
        for &index in held.iter().skip(1).rev().skip(1) {
            holders[index] = holders[index]
                .filter(|contact| !matches!(contact.link, Link::Joined { .. }) || self.solved.hogs(beam, contact.at));
        }
        holders
    }

    /// Whether this contact is a support of the beam, which it pushes up by `lift`.
    fn holds(&self, index: usize, contact: &Contact, lift: Actions<Force>) -> bool {
        /// In cm: a beam with a support of its own this near its end is a cantilever there.
        const CANTILEVER: f64 = 300.0;
        /// Less than this is rounding.
        const SLIGHT: Force = kn(0.01);
        let model = &self.solved.model;
        match contact.link {
            Link::Held { .. } | Link::Rests { .. } => true,
            Link::Carries { .. } | Link::Loaded => false,
            Link::Joined { .. } if lift.total() > SLIGHT => true,
            // The end of a long span that lifts is still tied down there.
            Link::Joined { .. } => {
                let is_root = |other: &Contact| {
                    let is_support =
                        other.is_held() || other.may_hold() && self.solved.lift(index, other.at).total() > SLIGHT;
                    is_support && (other.is_rigid() || (other.at - contact.at).abs() < CANTILEVER)
                };
                lift.total() < -SLIGHT
                    && contact.is_end(&model.floor.beams[index])
                    && !model.contacts[index].iter().any(is_root)
            }
        }
    }

    /// Lists the beams at one joint that is no support of theirs, where those that move with this one `lift` it.
    fn add_beams(&self, contacts: &[&Contact], lift: Actions<Force>, forces: &mut BeamForces) {
        let floor = self.solved.model.floor;
        let mut add_load = |contact: &Contact, total: Actions<Force>| {
            let origin = phrase!("load.beam", beam = contact.member.name(floor));
            forces.loads.push(BeamLoad { origin, stretch: [cm(contact.at); 2], total });
        };
        contacts
            .iter()
            .filter(|contact| !contact.may_hold())
            .for_each(|contact| add_load(contact, self.solved.theirs(contact)));
        let size = |contact: &Contact| self.solved.theirs(contact).total().abs();
        let joined = contacts.iter().filter(|contact| contact.may_hold());
        if let Some(contact) = joined.max_by(|one, other| size(one).total_cmp(&size(other))) {
            add_load(contact, lift.map(|force| -force));
        }
        for contact in contacts {
            let ways = [Some(self.solved), self.together].into_iter().flatten().map(|solved| solved.theirs(contact));
            let load = ways.max_by(|one, other| one.total().total_cmp(&other.total()));
            forces
                .carried
                .extend(load.filter(|load| load.total() > Force::ZERO).map(|load| self.carried(contact, load)));
        }
    }

    fn carried(&self, contact: &Contact, load: Actions<Force>) -> Carried {
        let name = contact.member.name(self.solved.model.floor).to_owned();
        Carried {
            member: contact.member,
            name,
            at: cm(contact.at),
            width: cm(contact.faces[1] - contact.faces[0]),
            load,
        }
    }
}
