//! The bottom mesh, and how its bars end in each support.

use super::concrete::{Axes, Slice, Span, shared_length, spans_at};
use super::layout::{Layout, Strand, spread};
use super::{Placed, Site};
use crate::analysis::{Behaviour, PanelEdge};
use crate::check::{Check, term};
use crate::design::{Layer, SlabSteel};
use crate::detail::bending::Hooks;
use crate::detail::{Face, Role};
use crate::diagnostic::{Diagnostic, warning};
use crate::geometry::{Region, Segment, point};
use crate::model::Restraint;
use crate::nbr::{self, Rebar};
use crate::units::*;
use crate::wording::phrase;

/// A bar with less than this many cm in the slab does nothing.
const USEFUL: f64 = 25.0;
/// A bar that meets a support at a sine flatter than this is anchored as if it met it at this one.
const FLATTEST: f64 = 0.3;

/// The bars of one direction.
pub struct Mesh<'a> {
    pub axes: Axes,
    pub layer: Layer,
    /// The slab, in `axes`.
    pub clear: Region,
    slice: Slice<'a>,
    edges: Vec<Bearing>,
    useful: f64,
}

/// An edge of the panel, in the mesh's axes, and what a bar needs in it. Lengths are in cm.
struct Bearing {
    line: Segment,
    /// From the line to the support's near face.
    face: f64,
    /// From that face, square to it.
    past_axis: f64,
    room: f64,
    /// From that face, along the bar.
    anchorage: f64,
    /// The leg of the hook that it gets where `anchorage` does not fit.
    hook: Length,
}

pub fn lay<'a>(site: &'a Site, slab: usize, steel: &SlabSteel, placed: &mut Placed) -> [Mesh<'a>; 2] {
    let meshes = [0, 1].map(|direction| Mesh::new(site, slab, direction, steel.bottom[direction]));
    for (mesh, other) in [(&meshes[0], &meshes[1]), (&meshes[1], &meshes[0])] {
        let (layer, bounds) = (mesh.layer, mesh.clear.bounds());
        let rows: Vec<_> = spread([bounds.min.y, bounds.max.y], layer.spacing.cm()).map(|y| mesh.strands(y)).collect();
        let place = if layer.depth > other.layer.depth { phrase!("place.lower") } else { phrase!("place.upper") };
        let blank = site.run(slab, Face::Bottom, Role::Span, place, Some(layer.spacing));
        mesh.layout(site, layer.rebar, layer.usage()).place(site, &rows, &blank, placed);
    }
    let checks = meshes.iter().flat_map(|mesh| mesh.anchorage_checks(site, slab));
    placed.checks.extend(checks.reduce(Check::worse));
    placed.diagnostics.extend(unlapped(site, slab));
    meshes
}

impl<'a> Mesh<'a> {
    fn new(site: &'a Site, slab: usize, direction: usize, layer: Layer) -> Self {
        let (panel, outline) = (&site.panels[slab], &site.floor.slabs[slab].clear);
        let axes = Axes { origin: outline.outline[0], heading: panel.directions[direction] };
        let clear = axes.region(outline);
        let slice = site.concrete.slice(axes, clear.bounds(), site.bottom_level(slab));
        let edges = (0..panel.edges.len()).map(|edge| Bearing::new(site, slab, edge, axes, layer.rebar)).collect();
        Self { axes, layer, clear, slice, edges, useful: USEFUL.min(0.3 * panel.short_span.cm()) }
    }

    pub fn layout(&self, site: &Site, rebar: Rebar, usage: f64) -> Layout {
        Layout { axes: self.axes, rebar, hooks: Hooks::Up, step: site.criteria.length_step, usage }
    }

    /// The bars at `y`, from support to support, cut at openings.
    pub fn strands(&self, y: f64) -> Vec<Strand> {
        let inside = spans_at(&self.clear, y);
        // A column that juts into the slab parts `inside`, but not the bar.
        let mut whole: Vec<Strand> = Vec::new();
        for &span in &inside {
            let [low, high] = [0, 1].map(|end| self.end(span[end], y, end));
            let (span, room, legs) = ([low.0, high.0], [low.1, high.1], [low.2, high.2]);
            let strand = Strand { y, span, room, legs, tails: [Length::ZERO; 2] };
            match whole.last_mut().filter(|last| strand.span[0] < last.span[1]) {
                Some(last) => last.join(&strand),
                None => whole.push(strand),
            }
        }
        let room = self.slice.room_at(y);
        let cut = whole.iter().flat_map(|strand| room.iter().filter_map(|&room| strand.cut_to(room)));
        cut.filter(|strand| shared_length(strand.span, &inside) >= self.useful).collect()
    }

    /// For a bar that leaves the slab at `x`, towards its lower or higher `end`: where it must and may stop, and its hook.
    fn end(&self, x: f64, y: f64, end: usize) -> (f64, f64, Length) {
        let sign = [-1.0, 1.0][end];
        let facing = self.edges.iter().filter_map(|edge| {
            let along = edge.line.direction();
            let ahead = edge.line.across(point(x, y)) / (sign * along.y);
            (sign * along.y > 0.02 && ahead > -1.0).then_some((edge, ahead, sign * along.y))
        });
        let nearest =
            facing.min_by(|one, other| one.0.line.distance(point(x, y)).total_cmp(&other.0.line.distance(point(x, y))));
        let Some((edge, ahead, sine)) = nearest else { return (x, x, Length::ZERO) };
        let (face, room) = (ahead - edge.face / sine, edge.room / sine.max(FLATTEST));
        let hooked = edge.anchorage > room;
        let embedded = (edge.past_axis / sine.max(FLATTEST)).max(edge.anchorage).min(room);
        (x + sign * (face + embedded), x + sign * (face + room), if hooked { edge.hook } else { Length::ZERO })
    }

    /// At the supports that these bars run most squarely into.
    fn anchorage_checks(&self, site: &Site, slab: usize) -> Vec<Check> {
        let rebar = self.layer.rebar;
        let edges = site.panels[slab].edges.iter().zip(&self.edges).zip(&site.design.support_usage[slab]);
        let entered =
            edges.filter(|((_, bearing), _)| bearing.line.direction().y.abs() > 0.7 && bearing.room.is_finite());
        let check = |((edge, bearing), &usage): ((&PanelEdge, &Bearing), &f64)| {
            let name = phrase!("check.slab.bottom-anchorage", support = &edge.support.as_ref()?.name);
            let (hooked, cover) = (nbr::least_hooked_embedment(rebar).cm(), site.floor.materials.beam_cover.value.cm());
            let mut check = Check::of(&site.floor.slabs[slab].name, "18.3.2.4.1", name, "cm")
                .at(edge.line.middle())
                .formula("min[lb,nec, max(r + 5.5 φ, 6 cm)] ≤ t − c")
                .terms([term("φ", rebar.diameter_mm(), "mm"), term("As,calc/As,ef", usage, "")])
                .terms([term("lb,nec", bearing.anchorage, "cm"), term("r", nbr::hook_pin(rebar).cm() / 2.0, "cm")])
                .terms([term("t", bearing.room + cover, "cm"), term("c", cover, "cm")])
                .holding(bearing.anchorage.min(hooked), bearing.room);
            check.remedy =
                (!check.ok()).then(|| phrase!("remedy.slab.support-width", width = (check.demand + cover).ceil()));
            Some(check)
        };
        entered.filter_map(check).collect()
    }
}

impl Bearing {
    fn new(site: &Site, slab: usize, index: usize, axes: Axes, rebar: Rebar) -> Self {
        let edge = &site.panels[slab].edges[index];
        let line = Segment::new(axes.local(edge.line.start), axes.local(edge.line.end));
        let hook = nbr::hook_leg(rebar).round_up(cm(1.0));
        let through = passes_through(site, slab, edge);
        let Some(support) = &edge.support else {
            let anchorage = if through { site.anchorage(rebar, 1.0) } else { 0.0 };
            return Self { line, face: 0.0, past_axis: 0.0, room: anchorage, anchorage, hook };
        };
        let width = (support.to_near_face + support.to_far_face).cm();
        let compressed = edge.restraint == Restraint::Fixed && site.panels[slab].behaviour != Behaviour::Cantilever;
        let (usage, lapping) = (site.design.support_usage[slab][index], site.design.lap_usage[slab][index]);
        let seated = if compressed { 10.0 * rebar.diameter().cm() } else { site.anchorage(rebar, usage) };
        // Where the slab sags across the support, the bars of its two sides lap there.
        let lap = nbr::tension_lap(rebar, site.floor.materials.concrete(), nbr::Bond::Good, lapping, 1.0).cm();
        Self {
            line,
            face: support.to_near_face.cm(),
            past_axis: width / 2.0 + nbr::PAST_SUPPORT_AXIS.cm(),
            room: if through { f64::INFINITY } else { (width - site.floor.materials.beam_cover.value.cm()).max(0.0) },
            anchorage: if lapping > 0.0 { seated.max((width + lap) / 2.0) } else { seated },
            hook,
        }
    }
}

/// Edges across which the slab sags, but whose bars must stop in the support because the slab beyond is thinner.
fn unlapped(site: &Site, slab: usize) -> Vec<Diagnostic> {
    let name = &site.floor.slabs[slab].name;
    let finding = |(edge, &usage): (&PanelEdge, &f64)| {
        let is_stopped = edge.neighbours.iter().any(|beyond| beyond.continuous) && !passes_through(site, slab, edge);
        let support = edge.support.as_ref().filter(|_| usage > 0.0 && is_stopped)?;
        Some(warning!("edge-sags", slab = name, support = &support.name).about(name).at(edge.line.middle()))
    };
    site.panels[slab].edges.iter().zip(&site.design.lap_usage[slab]).filter_map(finding).collect()
}

/// Whether concrete with cover for these bars lies beyond the whole edge: solid slabs, or a cantilever's solid strip.
fn passes_through(site: &Site, slab: usize, edge: &PanelEdge) -> bool {
    const CORNERS: f64 = 35.0;
    let level = site.bottom_level(slab);
    let root = site.panels[slab].behaviour == Behaviour::Cantilever && edge.restraint == Restraint::Fixed;
    let open = edge.neighbours.iter().filter(|beyond| {
        let other = &site.floor.slabs[beyond.slab];
        let solid = match site.design.steel[beyond.slab] {
            Some(_) => beyond.continuous,
            None => root && (other.level - site.floor.slabs[slab].level).abs() < cm(1.0),
        };
        solid && site.bottom_level(beyond.slab) <= level + mm(1.0)
    });
    let shared: f64 = open.map(|beyond| beyond.to - beyond.from).sum();
    shared > (edge.line.length() - CORNERS).max(0.0)
}

impl Strand {
    fn join(&mut self, next: &Self) {
        for (end, further) in [next.span[0] < self.span[0], next.span[1] > self.span[1]].into_iter().enumerate() {
            if further {
                (self.span[end], self.room[end], self.legs[end]) = (next.span[end], next.room[end], next.legs[end]);
            }
        }
    }

    /// An end that is cut well short of its support loses its hook.
    pub fn cut_to(&self, room: Span) -> Option<Self> {
        const SLIGHTLY: f64 = 8.0;
        let cut = Self::within(self.y, self.span, super::concrete::common(self.room, room)?)?;
        let leg =
            |end: usize| if (cut.span[end] - self.span[end]).abs() < SLIGHTLY { self.legs[end] } else { Length::ZERO };
        Some(Self { legs: [leg(0), leg(1)], ..cut })
    }
}
