//! From a design of the scheme to the next sizes to try.

use super::WIDTH;
use super::scheme::{FULL_WIDTH, Girder, Post, Scheme};
use crate::check::Check;
use crate::outcome::{DesignedFloor, Outcome};
use crate::recognise::cheapest;
use crate::units::*;
use crate::wording::{Phrase, Value};

/// The clauses that ask for a longer support, and those that more width mends.
const NEED_SUPPORT: [&str; 2] = ["18.3.2.4.1", "9.4.2.5"];
const NEED_WIDTH: [&str; 3] = ["13.2.2", "18.3.2.2", "17.7.2.2"];
const SWAY: &str = "13.3";
/// In cm, as are the rest.
const STEP: f64 = 5.0;
/// Under a storey of 280, this leaves a door its 210.
const DEEPEST: f64 = 70.0;
const LONGEST_COLUMN: f64 = 60.0;

/// Enlarges what fails. False if nothing could be changed.
pub fn mend(scheme: &mut Scheme, outcome: &Outcome) -> bool {
    let all: Vec<&Check> = outcome.lots().flat_map(|lot| lot.failed_checks()).collect();
    let failed = |name: &str| all.iter().copied().filter(|check| check.element == name).collect::<Vec<_>>();
    let sways = failed(&outcome.floors[0].floor.name).iter().any(|check| check.clause == SWAY);
    let mut is_changed = false;
    for post in scheme.columns.iter_mut().filter(|post| sways || !failed(&post.name).is_empty()) {
        let area = post.width * post.length;
        while post.width * post.length < 1.25 * area {
            grow(post, true);
        }
        is_changed = true;
    }
    for bay in &mut scheme.slabs {
        let checks = failed(&bay.name);
        let passing = checks.iter().filter_map(|check| remedy(check, "h")).fold(bay.thickness + 1.0, f64::max);
        if !checks.is_empty() {
            (bay.thickness, is_changed) = (passing, true);
        }
    }
    for own in 0..scheme.beams.len() {
        let checks = failed(&scheme.beams[own].name);
        let (at_supports, in_spans): (Vec<&Check>, Vec<&Check>) =
            checks.iter().partition(|check| NEED_SUPPORT.contains(&check.clause));
        is_changed |= !checks.is_empty();
        if in_spans.is_empty() {
            let mut places: Vec<_> =
                at_supports.iter().filter_map(|check| check.at).map(|at| scheme.local(at)).collect();
            places.dedup_by(|one, other| one.distance(*other) < LONGEST_COLUMN);
            places.into_iter().for_each(|at| mend_support(scheme, own, at));
        } else {
            enlarge(&mut scheme.beams[own], &in_spans);
        }
    }
    is_changed
}

/// A size that the design found to pass.
fn remedy(check: &Check, size: &str) -> Option<f64> {
    size_in(check.remedy.as_ref().filter(|remedy| remedy.key != "beam.no-remedy")?, size)
}

fn size_in(remedy: &Phrase, size: &str) -> Option<f64> {
    remedy.values.iter().find_map(|(name, value)| match value {
        Value::Number(number) if *name == size => Some(*number),
        Value::Phrase(qualified) if *name == "remedy" => size_in(qualified, size),
        _ => None,
    })
}

fn enlarge(beam: &mut Girder, checks: &[&Check]) {
    let needs_depth = checks.iter().any(|check| !NEED_WIDTH.contains(&check.clause));
    let worst = checks.iter().map(|check| check.demand / check.capacity).fold(1.0, f64::max);
    // Stiffness grows with the cube of the depth.
    let estimate = (beam.depth * worst.min(4.0).cbrt() / STEP).floor() * STEP;
    let found = checks.iter().filter_map(|check| remedy(check, "height")).reduce(f64::max);
    let depth = found.map_or(estimate, |found| found.min(estimate + 2.0 * STEP)).max(beam.depth + STEP);
    if !needs_depth || depth > DEEPEST {
        widen(beam);
    }
    if needs_depth {
        beam.depth = depth.min(DEEPEST.max(beam.depth + STEP));
    }
}

fn wider(width: f64) -> f64 {
    if width < FULL_WIDTH { FULL_WIDTH } else { ((width + STEP) / STEP).round() * STEP }
}

fn widen(beam: &mut Girder) {
    beam.width = wider(beam.width);
}

/// Along its wall while there is room. One that has failed a check is likely too slender, and widens sooner.
fn grow(post: &mut Post, has_failed: bool) {
    let longest = if has_failed { 2.5 * post.width } else { LONGEST_COLUMN.max(3.0 * post.width) };
    if post.length + STEP <= post.room().min(longest) || post.length <= post.width {
        post.length = ((post.length + STEP) / STEP).floor() * STEP;
    } else {
        post.width = wider(post.width);
    }
}

/// The bars of a beam have no room to anchor at this end. The cheapest cure that is left is taken.
fn mend_support(scheme: &mut Scheme, own: usize, at: crate::geometry::Point) {
    let (way, name) = (scheme.beams[own].axis.direction(), scheme.beams[own].name.clone());
    let near = scheme
        .columns
        .iter_mut()
        .map(|post| (post.outline().distance(at), post))
        .filter(|(distance, _)| *distance < WIDTH);
    let Some(post) = cheapest(near) else {
        let others = scheme.beams.iter().enumerate().filter(|(_, other)| other.name != name);
        let host = cheapest(others.map(|(host, other)| (other.axis.distance(at), host))).unwrap_or(own);
        return if scheme.beams[host].width < FULL_WIDTH {
            widen(&mut scheme.beams[host])
        } else {
            deepen(&mut scheme.beams[own])
        };
    };
    let (beam, seat) = (&mut scheme.beams[own], post.support.seats[0]);
    let is_along = seat.way.cross(way).abs() < 0.7;
    if is_along && post.length + STEP <= post.room().min(LONGEST_COLUMN - 2.0 * STEP) {
        post.length = (post.length + 2.0 * STEP).min(post.room().floor());
    } else if !beam.hinges.contains(&post.name) {
        beam.hinges.push(post.name.clone());
    } else if is_along {
        post.length += 2.0 * STEP;
        deepen(beam);
    } else {
        post.width = wider(post.width);
    }
}

fn deepen(beam: &mut Girder) {
    beam.depth += STEP;
}

/// Gives each column the area that its load asks for under all the storeys. False if all have it.
pub fn size_columns(scheme: &mut Scheme, designed: &DesignedFloor) -> bool {
    /// For the bending that the first guess leaves out, as at an edge or a corner.
    const BENDING: f64 = 1.5;
    const STOREY: Length = cm(300.0);
    let fck = designed.floor.materials.fck.value;
    let mut is_changed = false;
    for (column, load) in designed.floor.columns.iter().zip(&designed.frame.column_loads) {
        let Some(post) = scheme.columns.iter_mut().find(|post| post.name == column.name) else { continue };
        let needed = |post: &Post| {
            let force = (load.total() + crate::nbr::CONCRETE_WEIGHT * cm2(post.width * post.length) * STOREY)
                * f64::from(designed.floor.repeat);
            let slender = crate::nbr::cantilever_factor(cm(post.width));
            BENDING * slender * crate::nbr::GAMMA_F * force.kn() / (0.5 * fck.kn_cm2() + 0.4)
        };
        while post.width * post.length < needed(post) {
            grow(post, false);
            is_changed = true;
        }
    }
    is_changed
}

/// Deepens the beams that are heavy with steel, which may then cost less. False if there are none.
pub fn ease(scheme: &mut Scheme, designed: &DesignedFloor) -> bool {
    /// In kg/m³.
    const HEAVY: f64 = 105.0;
    let mut is_changed = false;
    for beam in scheme.beams.iter_mut().filter(|beam| beam.depth + STEP <= DEEPEST - 2.0 * STEP) {
        let share = |mark: &crate::detail::Mark| {
            let own = crate::detail::Mark {
                runs: mark.runs.iter().filter(|run| run.element == beam.name).cloned().collect(),
                ..*mark
            };
            own.mass().kg()
        };
        let volume = cm2(beam.width * beam.depth) * cm(beam.axis.length());
        if designed.marks.iter().map(share).sum::<f64>() > HEAVY * volume.m3() {
            deepen(beam);
            is_changed = true;
        }
    }
    is_changed
}

/// In cubic metres of concrete that cost the same.
pub fn cost(designed: &DesignedFloor) -> f64 {
    /// Kilograms of steel, and square metres of formwork, to the cubic metre.
    const STEEL: f64 = 55.0;
    const FORMWORK: f64 = 9.0;
    let both = designed.quantities.slabs.plus(designed.quantities.beams);
    both.concrete.m3()
        + both.formwork.m2() / FORMWORK
        + designed.marks.iter().map(|mark| mark.mass().kg()).sum::<f64>() / STEEL
}
