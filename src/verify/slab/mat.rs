//! The bars of one face of a slab, and what they resist across a short cut. In kN and cm.

use crate::analysis::Panel;
use crate::detail::{Bar, Face, Run};
use crate::geometry::{Bounds, Index, Point, Segment};
use crate::model::{Floor, Slab};
use crate::nbr::Rebar;
use crate::outcome::DesignedFloor;
use crate::verify::strength::{development, yield_force};
use crate::wording::phrase;

/// The length of a cut, over which a slab shares a moment among its bars.
pub const CUT: f64 = 60.0;
/// The width that a bar with no spacing of its own is spread over.
const LONE_BAR: f64 = 10.0;
/// al/d in a slab with no stirrups (19.4.1).
const SHIFT: f64 = 1.5;

/// Every run of working bars in the floor's slabs.
pub struct Mats<'a>(Index<(Rebar, &'a Run)>);

impl<'a> Mats<'a> {
    pub fn new(designed: &'a DesignedFloor) -> Self {
        let runs = designed.marks.iter().flat_map(|mark| mark.runs.iter().map(|run| (mark.rebar, run)));
        let working = runs.filter(|(_, run)| run.plan.is_some() && run.face != Face::Other && !run.bars.is_empty());
        let bounds = |run: &Run| Bounds::of(run.bars.iter().flat_map(|bar| [bar.line.start, bar.line.end]));
        Self(Index::new(working.map(|(rebar, run)| (bounds(run), (rebar, run)))))
    }
}

/// A bar, measured along and across its run's heading.
struct Wire {
    across: f64,
    ends: [f64; 2],
    /// Where it would have no force, at each end: past the end by a hook, or short of it by the shift.
    slack: [f64; 2],
}

/// Parallel bars of one size, in order across.
struct Sheaf {
    axis: Segment,
    heading: Point,
    wires: Vec<Wire>,
    width: f64,
    force: f64,
    area: f64,
    depth: f64,
    development: f64,
}

pub struct Mat {
    sheaves: Vec<Sheaf>,
    /// αc ηc fcd.
    stress: f64,
}

/// For each cm of a cut.
#[derive(Clone, Copy, Default)]
pub struct Crossing {
    /// Of the bars that cross it, anchored or not.
    pub area: f64,
    pub force: f64,
    pub depth: f64,
    pub moment: f64,
}

impl Mat {
    /// A slab counts on its own bottom bars, and on any top bars that lie in it.
    pub fn new(mats: &Mats, floor: &Floor, slab: &Slab, panel: &Panel, face: Face) -> Self {
        let near = mats.0.near(slab.clear.bounds());
        let runs: Vec<_> =
            near.filter(|(_, run)| run.face == face && (face == Face::Top || run.element == slab.name)).collect();
        let (lower, upper) = (phrase!("place.lower"), phrase!("place.upper"));
        let under = runs
            .iter()
            .filter(|(_, run)| run.place == lower)
            .map(|(rebar, _)| rebar.diameter().cm())
            .fold(0.0, f64::max);
        let (materials, height) = (&floor.materials, slab.thickness.cm());
        let cover = if face == Face::Top { &materials.slab_top_cover } else { &materials.slab_cover }.value.cm();
        let sheaf = |&&(rebar, run): &&(Rebar, &Run)| {
            let diameter = rebar.diameter().cm();
            let depth = height - cover.max(diameter) - diameter / 2.0 - if run.place == upper { under } else { 0.0 };
            let above = if face == Face::Top { depth } else { height - depth };
            let axis = run.bars[0].line;
            let wire = |bar: &Bar| Wire::new(bar, axis, |end| end_slack(slab, panel, face, end, depth));
            let mut wires: Vec<Wire> = run.bars.iter().map(wire).collect();
            wires.sort_by(|one, other| one.across.total_cmp(&other.across));
            // Bars are set a little closer than their spacing, to fill their spread evenly.
            let gaps = wires.windows(2).map(|pair| pair[1].across - pair[0].across).filter(|&gap| gap > 1.0);
            let width = gaps.fold(run.spacing.map_or(LONE_BAR, |spacing| spacing.cm()), f64::min);
            let (force, area) = (yield_force(rebar), rebar.area().cm2());
            let development = development(rebar, materials.concrete(), above, height);
            Sheaf { axis, heading: axis.direction(), wires, width, force, area, depth, development }
        };
        Self { sheaves: runs.iter().map(sheaf).collect(), stress: materials.concrete().block_stress().kn_cm2() }
    }

    /// Skew bars count by the square of their cosine.
    pub fn across(&self, cut: Segment, heading: Point) -> Crossing {
        let (mut total, middle, length) = (Crossing::default(), cut.middle(), cut.length());
        for sheaf in &self.sheaves {
            let cosine = sheaf.heading.dot(heading).abs();
            if cosine < 0.1 {
                continue;
            }
            let offset = middle - sheaf.axis.start;
            let (along, centre) = (offset.dot(sheaf.heading), sheaf.heading.cross(offset));
            let (half, own) = (length * cosine / 2.0, sheaf.width / 2.0);
            let first = sheaf.wires.partition_point(|wire| wire.across + own < centre - half);
            // Where the cut meets a skew bar depends on how far across that bar lies.
            let slope = heading.left().dot(sheaf.heading) / sheaf.heading.dot(heading);
            for wire in sheaf.wires[first..].iter().take_while(|wire| wire.across - own < centre + half) {
                let (aside, met) = (wire.across - centre, along + (wire.across - centre) * slope);
                if met < wire.ends[0] || met > wire.ends[1] {
                    continue;
                }
                let share = ((aside + own).min(half) - (aside - own).max(-half)) / sheaf.width * cosine / length;
                let anchored = ((met - wire.slack[0]).min(wire.slack[1] - met) / sheaf.development).clamp(0.0, 1.0);
                total.area += share * sheaf.area;
                total.force += share * anchored * sheaf.force;
                total.moment += share * anchored * sheaf.force * sheaf.depth;
            }
        }
        total.depth = if total.force > 0.0 { total.moment / total.force } else { 0.0 };
        total.moment -= total.force * total.force / (2.0 * self.stress);
        total
    }
}

impl Wire {
    fn new(bar: &Bar, axis: Segment, slack: impl Fn(Point) -> f64) -> Self {
        let (legs, main) = (&bar.shape.legs, bar.shape.main);
        let hooks = [&legs[..main], &legs[main + 1..]].map(|legs| legs.iter().map(|leg| leg.length.cm()).sum::<f64>());
        // A bar is no longer than the shop cuts it, whatever its line says.
        let line = bar.line.between(0.0, bar.line.length().min(legs[main].length.cm() + 1.0));
        let mut ends =
            [(line.start, hooks[0]), (line.end, hooks[1])].map(|(end, hook)| (axis.along(end), hook + slack(end)));
        ends.sort_by(|one, other| one.0.total_cmp(&other.0));
        let [(from, before), (to, after)] = ends;
        Self {
            across: axis.direction().cross(line.middle() - axis.start),
            ends: [from, to],
            slack: [from - before, to + after],
        }
    }
}

/// What a bar's end adds to its anchorage. Bottom bars that rest in a support have a rule of their own, and at a free
/// edge or an opening the moment ends with the bar. An end inside the slab loses the shift.
fn end_slack(slab: &Slab, panel: &Panel, face: Face, end: Point, depth: f64) -> f64 {
    /// A bar this near to a free edge stops at its cover, and one this far into a support rests in it.
    const AT_EDGE: f64 = 8.0;
    const SEATED: f64 = 4.0;
    let to_boundary = slab.clear.distance_to_boundary(end);
    let is_by_support = || {
        let mut supported = panel.edges.iter().filter_map(|edge| Some((edge.line, edge.support.as_ref()?)));
        supported.any(|(line, support)| line.distance(end) < support.to_near_face.cm() + to_boundary + 0.5)
    };
    match slab.clear.contains(end) {
        false if face == Face::Bottom && to_boundary >= SEATED => f64::INFINITY,
        false => 0.0,
        true if to_boundary < AT_EDGE && !is_by_support() => f64::INFINITY,
        true => -SHIFT * depth,
    }
}
