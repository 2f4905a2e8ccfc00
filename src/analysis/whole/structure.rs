//! The floor once its slabs are condensed. It is quick to solve, with its own beams or with others of the same layout.

use rayon::prelude::*;

use super::calm::{self, Spans};
use super::frame;
use super::joints::{self, Joints};
use super::patterns::Patterns;
use super::rails::Rails;
use super::sections::{self, Flank};
use crate::analysis::beams::{self, Contacts, Loads, Model, Patch, Reader, Solved, Tie};
use crate::analysis::{FrameForces, Member, Panel, SlabForces};
use crate::check::Check;
use crate::diagnostic::Diagnostic;
use crate::fem::{Block, Deck, Failure, Held, Push, Response, Seam, Skeleton, Sparsity};
use crate::model::Floor;
use crate::nbr::Actions;
use crate::project::AnalysisTable;
use crate::units::*;

/// In cm, at the usual fineness.
pub const LONGEST_SPAR: f64 = 100.0;
/// In cm: ribbed slabs count as this thick.
const THINNEST: f64 = 10.0;

/// How the beams meet, whatever their sections.
pub struct Arrangement {
    contacts: Contacts,
    ties: Vec<Tie>,
    /// Those of `ties` that pass moment.
    tied: Vec<Tie>,
    /// By the panel method, which tells what is twisted.
    loads: Loads,
    is_twisted: Vec<bool>,
}

/// The beams, columns and walls as a skeleton.
pub struct Framework<'a> {
    arrangement: &'a Arrangement,
    pub model: Model<'a>,
    flanks: Vec<Vec<Flank<'a>>>,
    pub skeleton: Skeleton,
    holders: Vec<Option<Member>>,
    pub rails: Rails,
}

pub struct Structure {
    /// One of each for every slab that is a plate of it.
    pub seams: Vec<Seam>,
    pub seated: Vec<Seated>,
    /// For every slab, what it puts on the beams apart from that.
    pub left_out: Vec<SlabForces>,
    pub patterns: Patterns,
    pub sparsity: Sparsity,
}

pub struct Seated {
    pub slab: usize,
    pub held: Actions<Held>,
}

/// Each list has the permanent case, the parts of the live load, and the doubtful load on beams.
pub struct Answer {
    /// What stands on the beams, columns and walls themselves.
    direct: Loads,
    on_beams: Vec<Vec<Vec<Patch>>>,
    pub cases: Vec<Vec<Block>>,
    pub responses: Vec<Response>,
}

impl Arrangement {
    pub fn new(floor: &Floor, told: &Contacts, ties: Vec<Tie>, loads: Loads) -> Self {
        let mut contacts = beams::moving_together(told);
        joints::centre(floor, &mut contacts);
        let is_twisted = beams::twisted(floor, &contacts, &loads, |contact| contact.is_rigid() && !contact.is_held());
        Self { contacts, tied: ties.iter().copied().filter(|tie| tie.tied).collect(), ties, loads, is_twisted }
    }

    pub fn framework<'a>(&'a self, floor: &'a Floor, panels: &'a [Panel], settings: &AnalysisTable) -> Framework<'a> {
        let mut model =
            Model::divided(floor, &self.contacts, &self.tied, &self.loads, LONGEST_SPAR / settings.fineness());
        let flanks = sections::flanks(floor, panels);
        sections::stiffen(&mut model, &flanks, &self.is_twisted, settings);
        let mut joints = Joints::new(&model, settings.beam_supports, &self.is_twisted);
        let rails = Rails::new(&model, panels, &mut joints);
        Framework { arrangement: self, model, flanks, skeleton: joints.skeleton, holders: joints.holders, rails }
    }
}

impl Framework<'_> {
    /// For each spar of a beam: which, and how far along it the spar's middle is.
    pub fn middles(&self) -> Vec<(usize, Length)> {
        let of_beam = |(beam, nodes): (usize, &std::ops::Range<usize>)| {
            self.model.places[nodes.clone()].windows(2).map(move |ends| (beam, cm((ends[0] + ends[1]) / 2.0)))
        };
        self.model.nodes.iter().enumerate().flat_map(of_beam).collect()
    }
}

impl Structure {
    pub fn deck<'a>(&'a self, skeleton: &'a Skeleton) -> Deck<'a> {
        Deck { skeleton, plates: &self.seams, sparsity: &self.sparsity }
    }

    pub fn solve(&self, framework: &Framework, panels: &[Panel]) -> Result<Answer, Failure> {
        let Framework { model, skeleton, .. } = framework;
        let direct = beams::gather(model.floor, panels, &self.left_out, model.contacts).0;
        let on_beams = frame::own_loads(model, &direct, self.patterns.count);
        let mut cases: Vec<Vec<Block>> = on_beams.iter().map(|patches| frame::on_blocks(skeleton, patches)).collect();
        for (seam, Seated { slab, held }) in self.seams.iter().zip(&self.seated) {
            seam.pass_on(&held.dead, &mut cases[0]);
            seam.pass_on(&held.live, &mut cases[1 + self.patterns.parts[*slab]]);
        }
        let deck = self.deck(skeleton);
        Ok(Answer { responses: deck.solve(&deck.as_made(), &cases)?, direct, on_beams, cases })
    }

    /// Of the plate of that `number`.
    pub fn pushes(&self, number: usize, case: usize, response: &Response) -> Vec<Push> {
        let Seated { slab, held } = &self.seated[number];
        self.seams[number].pushes(self.patterns.in_case(*slab, case, held), &response.movement)
    }

    /// The beams' forces and the loads on columns and walls, with their balance against the floor's load.
    pub fn frame(
        &self,
        framework: Framework,
        Answer { direct, on_beams, responses, .. }: Answer,
        (panels, slabs): (&[Panel], &[SlabForces]),
        settings: &AnalysisTable,
    ) -> (FrameForces, Check, Vec<Diagnostic>) {
        let (arrangement, floor) = (framework.arrangement, framework.model.floor);
        let counts_torsion = |beam: usize| arrangement.is_twisted[beam] || sections::leans_on_torsion(settings);
        let is_twisted: Vec<bool> = framework.middles().into_iter().map(|(beam, _)| counts_torsion(beam)).collect();
        let Framework { model, flanks, skeleton, holders, .. } = framework;
        let spans = Spans::new(&model, |beam| calm::REACH * sections::thickest(&flanks[beam]).cm().max(THINNEST));
        let states = on_beams.into_par_iter().zip(&responses).enumerate().map(|(case, (patches, response))| {
            // Most floors have no doubtful load.
            let is_idle = case > self.patterns.count && patches.iter().all(Vec::is_empty);
            let plates = (0..self.seams.len()).filter(|_| !is_idle);
            let own: Vec<usize> = patches.iter().map(Vec::len).collect();
            let pushes = plates.flat_map(|number| self.pushes(number, case, response));
            let (state, on_nodes) = frame::state(&skeleton, patches, pushes, &is_twisted, response);
            (spans.calmed(&state, &own, &on_nodes), state)
        });
        let (for_shear, states) = states.unzip();
        let solved = Solved { model, states: frame::states(states), for_shear: Some(frame::states(for_shear)) };
        let loads = beams::gather(floor, panels, slabs, &arrangement.contacts).0;
        let reader = Reader { solved: &solved, together: None, loads: &loads, settings };
        let mut frame = reader.frame();
        for (index, forces) in frame.beams.iter_mut().enumerate() {
            forces.iter_mut().for_each(|forces| {
                sections::finish(&solved.model, index, &flanks[index], counts_torsion(index), forces)
            });
        }
        frame::support_loads(floor, (&skeleton, &holders), &responses[..=self.patterns.count], &direct, &mut frame);
        panels.iter().zip(slabs).for_each(|(panel, forces)| frame::add_slab_columns(panel, forces, &mut frame));
        let (balance, findings) = (
            beams::balance(floor, loads.floor_load(floor, panels), &frame),
            beams::findings(&reader, &frame, &arrangement.ties),
        );
        (frame, balance, findings)
    }
}
