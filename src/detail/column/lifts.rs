//! A column's bars from floor to floor: laps, dowels where the bars or the section change, and the ends.

use std::collections::BTreeMap;

use super::shapes::{Fixer, cross_tie_length, cross_tie_shape};
use super::{DetailedLift, Upright};
use crate::check::{Check, term};
use crate::design::{LiftSteel, hooked_anchorage, lift_check, partners};
use crate::detail::Role;
use crate::detail::bending::lapped;
use crate::diagnostic::{Diagnostic, warning};
use crate::geometry::{Point, Region, union};
use crate::nbr::{self, BarEnd, Bond, Rebar};
use crate::units::*;
use crate::wording::{Phrase, phrase};

const STEP: Length = cm(5.0);
/// In cm: two drawings of one face may differ by this much.
const SAME: f64 = 0.5;
/// η2 of a hook's leg, which lies at the top of the pour.
const POOR_BOND: f64 = 0.7;

/// How a lift's bars meet what is under them.
#[derive(Default)]
struct Joint {
    below: Option<Vec<Point>>,
    lap: Length,
    /// The bars of the lift below that run on.
    continuing: Vec<usize>,
    dowels: Vec<Upright>,
    checks: Vec<Check>,
    overhangs: bool,
}

/// The depth of the member on which a column with no footing starts, and its concrete in plan.
type Bed<'a> = (Length, &'a [Region]);

pub fn lifts(fixer: Fixer, steel: Vec<LiftSteel>, bed: Option<Bed>) -> (Vec<DetailedLift>, Option<Diagnostic>) {
    let below = |index: usize| index.checked_sub(1).map(|below| &steel[below]);
    let joints: Vec<Joint> =
        steel.iter().enumerate().map(|(index, lift)| joint(fixer, lift, below(index), bed)).collect();
    let overhanging = steel.iter().zip(&joints).filter(|(_, joint)| joint.overhangs).map(|(lift, _)| lift.storey + 1);
    let finding = Some(overhanging.collect::<Vec<_>>()).filter(|lifts| !lifts.is_empty()).map(|lifts| {
        warning!("column-overhangs", name = fixer.element, lifts = lifts).at(fixer.centre).about(fixer.element)
    });
    let bars: Vec<_> =
        steel.iter().enumerate().map(|(index, lift)| own_bars(fixer, lift, joints.get(index + 1))).collect();
    let detailed = steel.into_iter().zip(joints).zip(bars).map(|((mut steel, joint), bars)| {
        steel.checks.extend(joint.checks);
        let (cage, spacing, lift) = (&steel.cage, Some(steel.tie_spacing), steel.storey + 1);
        let levels = (steel.height().round_up(steel.tie_spacing) / steel.tie_spacing).round() as usize;
        let hoops = fixer.hoops(cage, levels, spacing, &phrase!("place.column-tie", lift = lift));
        let mut lengths: BTreeMap<u32, usize> = BTreeMap::new();
        cage.cross_ties
            .iter()
            .for_each(|&ends| *lengths.entry(cross_tie_length(cage, ends).cm() as u32).or_default() += 1);
        let cross_tie = |(length, each): (u32, usize)| {
            let (shape, place) =
                (cross_tie_shape(cage.tie, cm(length.into())), phrase!("place.column-cross-tie", lift = lift));
            (fixer.placed(cage.tie, shape, each * levels, (Role::Stirrup, place), spacing), each)
        };
        let cross_ties = lengths.into_iter().map(cross_tie).collect();
        DetailedLift { steel, below: joint.below, lap: joint.lap, bars, dowels: joint.dowels, hoops, cross_ties }
    });
    (detailed.collect(), finding)
}

/// All the bars lap at one section: as compressed bars, or as tension bars where that is longer.
fn lap(rebar: Rebar, lift: &LiftSteel, tension: f64) -> Length {
    nbr::compression_lap(rebar, lift.concrete).max(nbr::tension_lap(rebar, lift.concrete, Bond::Good, tension, 1.0))
}

fn check(fixer: Fixer, lift: &LiftSteel, clause: &'static str, what: Phrase, unit: &'static str) -> Check {
    lift_check(fixer.element, lift.storey, clause, what, unit).at(fixer.centre)
}

fn joint(fixer: Fixer, lift: &LiftSteel, below: Option<&LiftSteel>, bed: Option<Bed>) -> Joint {
    let (cage, place) = (&lift.cage, phrase!("place.column-dowel", lift = lift.storey + 1));
    let partners = below.map_or(vec![None; cage.bars.len()], |below| partners((&below.profile, &below.cage), lift));
    let continuing: Vec<usize> = partners.iter().flatten().copied().collect();
    let loose: Vec<usize> = (0..partners.len()).filter(|&bar| partners[bar].is_none()).collect();
    let thicker = below.filter(|_| !continuing.is_empty()).map_or(cage.rebar, |below| below.cage.rebar);
    let needed = lap(thicker, lift, lift.tension[0]);
    let lap = needed.round_up(STEP).min((lift.height() - lift.cover).round_down(cm(1.0)));
    let arriving = thicker.area() * continuing.len() as f64 + cage.rebar.area() * loose.len() as f64;
    let checks = vec![lap_check(fixer, lift, thicker, [needed, lap]), crowding_check(fixer, lift, arriving)];
    let mut joint =
        Joint { below: below.and_then(|below| step(lift, below)), lap, continuing, checks, ..Joint::default() };

    let (inside, outside) =
        loose.into_iter().partition::<Vec<_>, _>(|&bar| below.is_some_and(|below| stands_over(lift, bar, below)));
    if let Some(below) = below.filter(|_| !inside.is_empty()) {
        // They lap with the bars below, which stop under the floor's top.
        let down = self::lap(cage.rebar.max(below.cage.rebar), below, lift.tension[0]) + below.cover;
        let levels = [lift.levels[0] - down.round_up(STEP).min(below.height()), lift.levels[0] + lap];
        let crowding = crowding_check(fixer, below, cage.rebar.area() * inside.len() as f64);
        joint.checks.extend(Some(crowding).filter(|check| !check.ok()));
        joint.dowels.push(fixer.upright(cage.rebar, levels, [Length::ZERO; 2], inside, place.clone()));
    }
    if let Some((bed, concrete)) =
        below.map(|below| (below.head_depth, &[][..])).or(bed).filter(|_| !outside.is_empty())
    {
        let (depth, anchorage) = bedded(fixer, lift, below.unwrap_or(lift), bed);
        joint.checks.push(anchorage);
        let (concrete, room) = (union(concrete), cage.rebar.diameter().cm());
        let is_embedded =
            |at: Point| concrete.iter().any(|part| part.contains(at) && part.distance_to_boundary(at) >= room);
        joint.overhangs = !outside.iter().all(|&bar| is_embedded(lift.profile.place(cage.bars[bar])));
        joint.dowels.push(fixer.starters(lift, [depth, lap], outside, place));
    }
    joint
}

/// The outline of the lift `below` in the axes of `lift`, if a face moves between them.
fn step(lift: &LiftSteel, below: &LiftSteel) -> Option<Vec<Point>> {
    let under = below.profile.outline.mapped(|at| lift.profile.own_from(&below.profile, at));
    let lies_on = |one: &Region, other: &Region| one.outline.iter().all(|&at| other.distance_to_boundary(at) <= SAME);
    (!lies_on(&under, &lift.profile.outline) || !lies_on(&lift.profile.outline, &under)).then_some(under.outline)
}

/// How far hooked starters go down into a member `bed` deep, of the concrete of `cast_with`, and whether that is enough.
fn bedded(fixer: Fixer, lift: &LiftSteel, cast_with: &LiftSteel, bed: Length) -> (Length, Check) {
    /// The member's own stirrups and bottom bars.
    const ITS_STEEL: Length = cm(3.0);
    let deepest = lap(lift.cage.rebar, cast_with, lift.tension[0]).round_up(STEP) + lift.cover;
    let depth = (bed - lift.cover - ITS_STEEL).max(STEP).min(deepest);
    let anchorage = check(fixer, lift, "9.4.2.5", phrase!("check.column.starters"), "cm");
    let anchorage = hooked_anchorage(anchorage, lift.cage.rebar, cast_with.concrete, depth);
    let enough = (cm(anchorage.demand.ceil()) + lift.cover + ITS_STEEL).round_up(STEP);
    (depth, Check { remedy: (!anchorage.ok()).then(|| phrase!("column.remedy-bed", depth = enough.cm())), ..anchorage })
}

/// Whether a bar of `lift`, carried straight down, has its cover in the lift `below`.
fn stands_over(lift: &LiftSteel, bar: usize, below: &LiftSteel) -> bool {
    let at = below.profile.own_from(&lift.profile, lift.cage.bars[bar]);
    let inset = below.cover + lift.cage.rebar.diameter() / 2.0 - cm(SAME);
    below.profile.outline.contains(at) && below.profile.outline.distance_to_boundary(at) >= inset.cm()
}

fn lap_check(fixer: Fixer, lift: &LiftSteel, rebar: Rebar, [needed, given]: [Length; 2]) -> Check {
    let basic = nbr::basic_anchorage(rebar, lift.concrete, Bond::Good);
    let fyd = rebar.steel().fyd().mpa();
    let check = check(fixer, lift, "9.5.2", phrase!("check.column.lap"), "cm")
        .formula("max(lb, 2 lb σst/fyd, 20 cm) ≤ l0")
        .terms([term("lb", basic.cm(), "cm"), term("σst", lift.tension[0] * fyd, "MPa"), term("fyd", fyd, "MPa")])
        .holding(needed.cm(), given.cm());
    Check { remedy: (!check.ok()).then(|| phrase!("column.remedy-lap")), ..check }
}

fn crowding_check(fixer: Fixer, lift: &LiftSteel, lapping: Area) -> Check {
    let check = check(fixer, lift, "17.3.5.3.2", phrase!("check.column.greatest-steel"), "cm²")
        .formula("As + As,0 ≤ 0.08 Ac")
        .terms([term("As", lift.cage.area().cm2(), "cm²"), term("As,0", lapping.cm2(), "cm²")])
        .terms([term("Ac", lift.profile.area().cm2(), "cm²")])
        .holding((lift.cage.area() + lapping).cm2(), nbr::GREATEST_COLUMN_STEEL * lift.profile.area().cm2());
    let enough = (check.demand / nbr::GREATEST_COLUMN_STEEL).ceil();
    Check { remedy: (!check.ok()).then(|| phrase!("column.remedy-area", area = enough)), ..check }
}

/// Those that run on into the lift `above`, and those that stop under the floor's top.
fn own_bars(fixer: Fixer, lift: &LiftSteel, above: Option<&Joint>) -> Vec<Upright> {
    let (rebar, [foot, head]) = (lift.cage.rebar, lift.levels);
    let runs_on = |bar: &usize| above.is_some_and(|joint| joint.continuing.contains(bar));
    let (running, stopping): (Vec<usize>, Vec<usize>) = (0..lift.cage.bars.len()).partition(runs_on);
    let groups = [
        (running, head + above.map_or(Length::ZERO, |joint| joint.lap), Length::ZERO),
        (stopping, foot + (lift.height() - lift.cover).round_down(cm(1.0)), head_hook(lift, above.is_none())),
    ];
    let (splice, place) = (lap(rebar, lift, 1.0).round_up(STEP), phrase!("place.column-bar", lift = lift.storey + 1));
    let mut bars = Vec::new();
    for (which, top, hook) in groups.into_iter().filter(|(which, ..)| !which.is_empty()) {
        let pieces = lapped(top - foot, [Length::ZERO, hook], splice);
        for (index, &(start, length)) in pieces.iter().enumerate() {
            let legs = [Length::ZERO, if index + 1 == pieces.len() { hook } else { Length::ZERO }];
            bars.push(fixer.upright(rebar, [foot + start, foot + start + length], legs, which.clone(), place.clone()));
        }
    }
    bars
}

/// The leg of the hook that anchors a stopped bar's tension in the floor; zero where none is needed.
fn head_hook(lift: &LiftSteel, is_last: bool) -> Length {
    let (rebar, tension) = (lift.cage.rebar, lift.tension[1]);
    let lacking = nbr::needed_anchorage(rebar, lift.concrete, Bond::Good, BarEnd::Straight, tension)
        - (lift.head_depth - lift.cover);
    let is_needed = tension > 0.0 && lift.head_depth > Length::ZERO && (is_last || lacking > Length::ZERO);
    if is_needed { (lacking / POOR_BOND).max(nbr::hook_leg(rebar)).round_up(STEP) } else { Length::ZERO }
}
