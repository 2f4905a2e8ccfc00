//! From the solved grillage to each beam's supports, what it carries, and the loads on columns and walls.

use rayon::prelude::*;

use super::contacts::{Contact, Link};
use super::loads::Loads;
use super::model::{Model, States, USUAL_STOREY};
use super::stations;
use crate::analysis::{BeamForces, BeamLoad, BeamSupport, Carried, FrameForces, Member};
use crate::diagnostic::{Diagnostic, note, warning};
use crate::nbr::Actions;
use crate::project::AnalysisTable;
use crate::units::*;
use crate::wording::phrase;

pub fn fill(
    model: &Model,
    loads: &Loads,
    states: &States,
    settings: &AnalysisTable,
    frame: &mut FrameForces,
) -> Vec<Diagnostic> {
    let reader = Reader { model, states };
    let beam = |index: usize| (!model.bars_of(index).is_empty()).then(|| reader.beam(index, loads, settings));
    frame.beams = (0..model.floor.beams.len()).into_par_iter().map(beam).collect();
    for support in frame.beams.iter().flatten().flat_map(|forces| &forces.supports) {
        let load = match support.member {
            Member::Column(index) => &mut frame.column_loads[index],
            Member::Wall(index) => &mut frame.wall_loads[index],
            Member::Beam(_) => continue,
        };
        *load = *load + support.reaction;
    }
    findings(model, frame)
}

struct Reader<'a> {
    model: &'a Model<'a>,
    states: &'a States,
}

impl Reader<'_> {
    fn lift(&self, beam: usize, at: f64) -> Actions<Force> {
        let node = self.model.node(beam, at);
        Actions { dead: &self.states.dead, live: &self.states.live }.map(|state| kn(self.model.lift(state, beam, node)))
    }

    fn beam(&self, index: usize, loads: &Loads, settings: &AnalysisTable) -> BeamForces {
        let model = self.model;
        let mut forces = BeamForces {
            loads: loads.on_beams[index].iter().map(|applied| applied.load.clone()).collect(),
            ..BeamForces::default()
        };
        for at_node in model.contacts[index].chunk_by(|one, next| (next.at - one.at).abs() < 2.0) {
            let lift = self.lift(index, at_node[0].at);
            let holder = at_node.iter().filter(|contact| self.holds(index, contact, lift));
            let holder = holder
                .min_by(|one, other| self.theirs(index, one).total().total_cmp(&self.theirs(index, other).total()));
            forces.supports.extend(holder.map(|contact| BeamSupport {
                member: contact.member,
                name: contact.member.name(model.floor).to_owned(),
                at: cm(contact.at),
                faces: contact.faces.map(cm),
                framed: matches!(contact.link, Link::Held { framed: true } | Link::Joined { rigid: true, .. }),
                redistribution: 1.0,
                reaction: lift,
            }));
            for contact in at_node.iter().filter(|contact| holder.is_none() || contact.link == Link::Loaded) {
                self.add_carried(index, contact, &mut forces);
            }
        }
        // A cantilever's moment is statics, so only supports between two others shed any.
        let inner = forces.supports.iter_mut().skip(1).rev().skip(1);
        inner.for_each(|support| support.redistribution = settings.redistribution.unwrap_or(1.0));
        forces.stations = stations::along_beam(model, self.states, index, &forces.supports);
        forces
    }

    /// Whether this contact is a support of the beam, which it pushes up by `lift`.
    fn holds(&self, beam: usize, contact: &Contact, lift: Actions<Force>) -> bool {
        /// In cm: a beam with a support of its own this near its end is a cantilever there.
        const CANTILEVER: f64 = 300.0;
        match contact.link {
            Link::Held { .. } | Link::Rests { .. } => true,
            Link::Loaded => false,
            Link::Joined { .. } if lift.total() > Force::ZERO => true,
            // The end of a long span that lifts is still tied down there.
            Link::Joined { .. } => {
                let own = &self.model.contacts[beam];
                let is_end =
                    contact.faces[0] <= 1.0 || contact.faces[1] >= self.model.floor.beams[beam].length().cm() - 1.0;
                is_end
                    && !own.iter().any(|other| {
                        matches!(other.link, Link::Held { .. }) && (other.at - contact.at).abs() < CANTILEVER
                    })
            }
        }
    }

    /// What the other beam at a contact is pushed up by there.
    fn theirs(&self, beam: usize, contact: &Contact) -> Actions<Force> {
        let Member::Beam(other) = contact.member else { return Actions { dead: kn(f64::MIN), live: Force::ZERO } };
        let is_back = |back: &&Contact| {
            back.member == Member::Beam(beam)
                && matches!(back.link, Link::Joined { there, .. } | Link::Rests { there } if (there - contact.at).abs() < 1e-6)
        };
        self.model.contacts[other].iter().find(is_back).map_or(Actions::default(), |back| self.lift(other, back.at))
    }

    fn add_carried(&self, beam: usize, contact: &Contact, forces: &mut BeamForces) {
        let (name, at) = (contact.member.name(self.model.floor), cm(contact.at));
        let load = match contact.member {
            Member::Column(index) => self.model.floor.columns[index].load.unwrap_or_default(),
            _ => self.theirs(beam, contact),
        };
        if load.total() <= Force::ZERO {
            return;
        }
        if matches!(contact.member, Member::Beam(_)) {
            forces.loads.push(BeamLoad { origin: phrase!("load.beam", beam = name), stretch: [at; 2], total: load });
        }
        forces.carried.push(Carried {
            member: contact.member,
            name: name.to_owned(),
            at,
            width: cm(contact.faces[1] - contact.faces[0]),
            load,
        });
    }
}

fn findings(model: &Model, frame: &FrameForces) -> Vec<Diagnostic> {
    /// Less uplift than this is held down by the column's own weight.
    const SLIGHT: Force = kn(3.0);
    let floor = model.floor;
    let supports = || {
        floor
            .beams
            .iter()
            .zip(&frame.beams)
            .flat_map(|(beam, forces)| forces.iter().flat_map(|forces| &forces.supports).map(move |on| (beam, on)))
    };
    let resting = supports().filter(|(_, on)| matches!(on.member, Member::Beam(_)));
    let resting: Vec<_> =
        resting.map(|(beam, on)| phrase!("frame.rests-on", beam = &beam.name, support = &on.name)).collect();
    let mut findings: Vec<Diagnostic> =
        (!resting.is_empty()).then(|| note!("beams-on-beams", pairs = resting)).into_iter().collect();
    if floor.height.is_none() && supports().any(|(_, on)| on.framed && matches!(on.member, Member::Column(_))) {
        findings.push(warning!("storey-height-assumed", height = USUAL_STOREY.cm()));
    }
    for (column, load) in
        floor.columns.iter().zip(&frame.column_loads).filter(|(_, load)| load.dead.min(load.total()) < -SLIGHT)
    {
        let finding = warning!("column-lifted", column = &column.name, force = -load.dead.min(load.total()).kn());
        findings.push(finding.about(&column.name).at(column.outline.centroid()));
    }
    findings
}
