//! What the building adds to a floor's beams, and the envelope that covers it.

use rayon::prelude::*;

use super::Solved;
use crate::analysis::{BeamForces, BeamStation, FrameForces, Member};
use crate::nbr::{Actions, GAMMA_F};
use crate::units::*;

/// A station this near a joint is at it.
const AT_JOINT: Length = cm(2.0);

/// Of one floor. The default adds nothing.
#[derive(Clone, Debug, Default)]
pub struct BeamEffects {
    /// For each beam, in order along it.
    beams: Vec<Vec<Stretch>>,
}

/// Between two joints.
#[derive(Clone, Debug)]
struct Stretch {
    ends: [Length; 2],
    /// For each storey of the floor and each ultimate combination.
    states: Vec<State>,
}

/// Design moments at a stretch's two ends, which vary along a straight line between them.
#[derive(Clone, Copy, Debug)]
struct State {
    factors: Actions<f64>,
    /// Under vertical load: what the frame has, less what the floor alone has.
    vertical: [Moment; 2],
    /// From the horizontal actions and second order.
    sway: [Moment; 2],
}

impl Solved<'_> {
    /// Floor by floor.
    pub fn beam_effects(&self) -> Vec<BeamEffects> {
        let building = self.model.building;
        let of_floor = |floor: usize| {
            let storeys = building.storeys.iter().zip(&self.model.beams).filter(|(storey, _)| storey.floor == floor);
            let mut beams = vec![Vec::new(); building.levels[floor].floor.beams.len()];
            for (index, bone) in building.plans[floor].skeleton.bones.iter().enumerate() {
                let states = storeys.clone().flat_map(|(_, ids)| self.states(ids[index])).collect();
                beams[bone.beam].push(Stretch { ends: bone.stretch.map(cm), states });
            }
            BeamEffects { beams }
        };
        (0..building.levels.len()).map(of_floor).collect()
    }

    fn states(&self, beam: crate::fem::space::BeamId) -> impl Iterator<Item = State> {
        let [dead, live] = [&self.gravity.dead, &self.gravity.live].map(|case| case.beam_moments(beam));
        self.ultimate.iter().map(move |(combination, response)| {
            let (factors, whole) = (combination.gravity, response.beam_moments(beam));
            let vertical = [0, 1].map(|end| kncm(factors.dead * dead[end] + factors.live * live[end]));
            State { factors, vertical, sway: [0, 1].map(|end| kncm(whole[end]) - vertical[end]) }
        })
    }
}

impl BeamEffects {
    pub fn is_empty(&self) -> bool {
        self.beams.is_empty()
    }

    /// Widens the envelopes to cover every storey and combination. They stay design values over γf.
    pub fn cover(&self, frame: &mut FrameForces) {
        frame.beams.par_iter_mut().zip(&self.beams).for_each(|(forces, stretches)| {
            if let Some(forces) = forces {
                cover_moments_and_shears(forces, stretches);
                cover_carried(forces, stretches);
            }
        });
    }
}

fn cover_moments_and_shears(forces: &mut BeamForces, stretches: &[Stretch]) {
    let is_redistributed = forces.supports.iter().any(|support| support.redistribution < 1.0);
    let own = forces.stations.clone();
    for stretch in stretches {
        let [from, to] = stretch.ends;
        let first = own.partition_point(|station| station.at < from - AT_JOINT);
        for index in (first..own.len()).take_while(|&index| own[index].at <= to + AT_JOINT) {
            // Of two stations at a joint, the first is before it and the second after.
            let is_twin =
                |other: Option<&BeamStation>| other.is_some_and(|other| (other.at - own[index].at).abs() < mm(0.1));
            let is_before = own[index].at <= from + mm(0.1) && is_twin(own.get(index + 1));
            let is_after = own[index].at >= to - mm(0.1) && is_twin(own.get(index.wrapping_sub(1)));
            if !is_before && !is_after {
                stretch.widen(&mut forces.stations[index], &own[index], is_redistributed);
            }
        }
    }
}

/// A beam that rests on this one brings more where the frame changes its shear.
fn cover_carried(forces: &mut BeamForces, stretches: &[Stretch]) {
    for carried in forces.carried.iter_mut().filter(|carried| matches!(carried.member, Member::Beam(_))) {
        let [before, after] =
            [1, 0].map(|end| stretches.iter().find(|stretch| (stretch.ends[end] - carried.at).abs() < AT_JOINT));
        let shear = |stretch: Option<&Stretch>, state: usize| {
            stretch.map_or(Force::ZERO, |stretch| stretch.shears(&stretch.states[state]).into_iter().sum())
        };
        let states = 0..before.or(after).map_or(0, |stretch| stretch.states.len());
        let more = states.map(|state| shear(before, state) - shear(after, state)).fold(Force::ZERO, Force::max);
        carried.load.live += more / GAMMA_F;
    }
}

impl Stretch {
    /// Of the vertical part, and of the sway.
    fn shears(&self, state: &State) -> [Force; 2] {
        [state.vertical, state.sway].map(|[start, end]| (end - start) / (self.ends[1] - self.ends[0]))
    }

    /// The sway is added to the floor's own envelope and to the frame's vertical forces, whichever is worse.
    fn widen(&self, station: &mut BeamStation, own: &BeamStation, is_redistributed: bool) {
        let share = ((own.at - self.ends[0]) / (self.ends[1] - self.ends[0])).clamp(0.0, 1.0);
        let here = |[start, end]: [Moment; 2]| start + (end - start) * share;
        let Actions { dead, live } = own.service_moment;
        let shed = if is_redistributed { (own.moment[0] - dead - live).max(Moment::ZERO) } else { Moment::ZERO };
        for state in &self.states {
            let (factors, absent) = (state.factors, GAMMA_F - state.factors.live);
            let framed = factors.dead * dead + factors.live * (live + shed) + here(state.vertical);
            let [least, most] = match factors.live {
                0.0 => [factors.dead * dead; 2],
                _ => [
                    GAMMA_F * own.moment[0] - absent * live.min(Moment::ZERO),
                    GAMMA_F * own.moment[1] - absent * live.max(Moment::ZERO),
                ],
            };
            let [least, most] =
                [least.min(framed), most.max(framed)].map(|moment| (moment + here(state.sway)) / GAMMA_F);
            station.moment = [station.moment[0].min(least), station.moment[1].max(most)];
            let [vertical, sway] = self.shears(state).map(|shear| shear / GAMMA_F);
            station.shear = [
                station.shear[0].min(own.shear[0] + vertical.min(Force::ZERO) + sway),
                station.shear[1].max(own.shear[1] + vertical.max(Force::ZERO) + sway),
            ];
        }
    }
}
