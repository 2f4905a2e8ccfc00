//! An architect's walls and rooms laid on a floor as loads: which plan of the sheet, where, and what stands on what.

mod fit;
mod parapets;
mod rooms;
#[cfg(test)]
mod tests;
mod walls;

use std::path::Path;
use std::sync::Arc;

use crate::cad::Sketch;
use crate::diagnostic::{Diagnostic, error, note, warning};
use crate::geometry::{Point, Segment};
use crate::model::{Architecture, Floor};
use crate::project::{FloorEntry, LoadsTable, MatchingPoint};
use crate::recognise::architecture::{self, Plan, Reading};
use crate::recognise::{cheapest, outside};
use crate::wording::fixed;
use fit::{Fit, Frame, Placing};
pub use parapets::add_parapets;

/// Fits whose merits differ by less cannot be told apart.
const TIE: f64 = 0.03;

/// Puts the walls and rooms of `sketch` on `floor`, whose own drawing has this scale.
pub fn load_floor(
    sketch: &Sketch,
    file: &Path,
    cm_per_unit: f64,
    entry: &FloorEntry,
    table: &LoadsTable,
    floor: &mut Floor,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    let matched = entry.architecture_points.map(|points| matched(points, cm_per_unit, entry)).transpose()?;
    let scale = matched.map(|(_, scale, _)| scale).or(entry.architecture_scale);
    let reading = architecture::read(sketch, file, scale, &entry.architecture_layers)?;
    let (plans, frame) = (reading.asked_for(entry.architecture_view.as_deref(), file)?, Frame::new(floor));
    let mut findings = reading.diagnostics.clone();
    let (plan, fit) = match matched {
        Some((placing, _, middle)) => {
            let cost = |plan: &Plan| outside(plan.architecture.bounds(), middle) - plan.fullness();
            let plan = cheapest(plans.iter().map(|&plan| (cost(plan), plan))).unwrap_or(plans[0]);
            let fit = frame.measure(&plan.architecture.walls, placing);
            findings.extend(
                (!fit.is_good()).then(|| warning!("architecture-points-poor", share = percent(fit.walls_over_beams))),
            );
            (plan, fit)
        }
        None => searched(&reading, &plans, &frame, file, &mut findings)?,
    };
    let Fit { placing, .. } = fit;
    findings.push(note!(
        "architecture-fit",
        turn = fixed(placing.turn.to_degrees(), 1),
        x = fixed(placing.shift.x, 0),
        y = fixed(placing.shift.y, 0),
        walls = percent(fit.walls_over_beams),
        beams = percent(fit.beams_under_walls),
        floor = percent(fit.walls_on_floor),
    ));
    findings.extend(lay(Arc::new(plan.architecture.mapped(|at| placing.apply(at))), entry, table, floor));
    Ok(findings)
}

/// For a plan that is already in the floor's coordinates.
pub fn lay(
    architecture: Arc<Architecture>,
    entry: &FloorEntry,
    table: &LoadsTable,
    floor: &mut Floor,
) -> Vec<Diagnostic> {
    let mut findings = walls::apply(&architecture, entry, table, floor);
    findings.extend(rooms::add_live_loads(&architecture, entry, table, floor));
    floor.architecture = Some(architecture);
    findings
}

fn percent(share: f64) -> crate::wording::Value {
    fixed(100.0 * share, 0)
}

/// The placing and the architect's scale that two matching points give, and their middle on the architect's plan.
fn matched(
    points: [MatchingPoint; 2],
    cm_per_unit: f64,
    entry: &FloorEntry,
) -> Result<(Placing, f64, Point), Diagnostic> {
    /// In cm.
    const LEAST_APART: f64 = 100.0;
    let line = |end: fn(&MatchingPoint) -> [f64; 2], scale: f64| {
        Segment::new(Point::from(end(&points[0])) * scale, Point::from(end(&points[1])) * scale)
    };
    let to = line(|point| point.formwork, cm_per_unit);
    let measured = to.length() / line(|point| point.architecture, 1.0).length();
    if to.length() < LEAST_APART || !measured.is_normal() {
        return Err(error!("architecture-points-close"));
    }
    let scale = entry.architecture_scale.unwrap_or(architecture::usual_scale(measured, 0.04));
    let from = line(|point| point.architecture, scale);
    if (measured / scale - 1.0).abs() > 0.04 {
        return Err(error!(
            "architecture-points-differ",
            architecture = fixed(from.length(), 0),
            formwork = fixed(to.length(), 0)
        ));
    }
    Ok((Placing::between(from, to), scale, from.middle()))
}

/// The best fit of any plan. Of equal fits, one that is not turned is taken; any other doubt is an error.
fn searched<'a>(
    reading: &Reading,
    plans: &[&'a Plan],
    frame: &Frame,
    file: &Path,
    findings: &mut Vec<Diagnostic>,
) -> Result<(&'a Plan, Fit), Diagnostic> {
    const MOST_PLANS: usize = 12;
    let tried = plans.iter().take(MOST_PLANS).map(|&plan| (plan, frame.fits(&plan.architecture)));
    let mut tried: Vec<(&Plan, Vec<Fit>)> = tried.collect();
    let merit = |(plan, fits): &(&Plan, Vec<Fit>)| {
        // A roof's plan follows the beams as well as a storey's does.
        fits[0].merit
            * (0.5 + 0.5 * plan.fullness() / plans[0].fullness().max(1.0))
            * if fits[0].is_good() { 1.0 } else { 0.1 }
    };
    tried.sort_by(|one, other| merit(other).total_cmp(&merit(one)));
    let (plan, fits) = &tried[0];
    if !fits[0].is_good() {
        return Err(error!("architecture-misfit", file = file, share = percent(fits[0].walls_over_beams)));
    }
    let level: Vec<&Fit> = fits.iter().filter(|fit| fit.merit > fits[0].merit - TIE).collect();
    let square: Vec<&Fit> = level.iter().copied().filter(|fit| !fit.placing.is_turned()).collect();
    let fit = match (&level[..], &square[..]) {
        ([only], _) => **only,
        ([first, ..], _) if first.placing == Placing::default() => **first,
        (_, [only]) => {
            findings.push(warning!("architecture-symmetric"));
            **only
        }
        _ => return Err(error!("architecture-ambiguous", file = file, count = level.len())),
    };
    if plans.len() > 1 && !reading.others(plan).is_empty() {
        findings.push(warning!(
            "architecture-other-plans",
            title = plan.title().unwrap_or("–"),
            titles = reading.others(plan)
        ));
    }
    Ok((plan, fit))
}
