//! Tells when beams bend so much that the panel method, which takes them as rigid, leaves a slab short of steel.

use super::{Layer, SlabSteel};
use crate::analysis::{Behaviour, FrameForces, Member, Panel, PanelEdge, SlabForces, along};
use crate::diagnostic::{Diagnostic, warning};
use crate::model::{Floor, Slab};
use crate::nbr::{self, GAMMA_F, Section, SteelAt};
use crate::units::*;

/// Of a beam's curvature, what the middle of the slab beside it follows.
const FOLLOWED: f64 = 0.8;
/// An estimate this far over the resistance is more than its own error.
const MARGIN: f64 = 1.1;

/// A slab bends with the beams along it, and that adds to the moment that it has on rigid supports.
pub fn yielding(
    floor: &Floor,
    (panels, forces): (&[Panel], &[SlabForces]),
    frame: &FrameForces,
    steel: &[Option<SlabSteel>],
) -> Option<Diagnostic> {
    let excess = |index: usize| {
        let (slab, panel, steel) = (&floor.slabs[index], &panels[index], steel[index].as_ref()?);
        let each_way = [0, 1].map(|direction| {
            let is_along = |edge: &&PanelEdge| edge.line.direction().dot(panel.directions[direction]).abs() > 0.9;
            let sides: Vec<&PanelEdge> = panel.edges.iter().filter(is_along).collect();
            let length: f64 = sides.iter().map(|edge| edge.line.length()).sum();
            let followed =
                sides.iter().map(|edge| with_beam(floor, frame, slab, panel, edge) * (edge.line.length() / length));
            let estimate =
                forces[index].sagging[direction].corrected.total() + FOLLOWED * followed.sum::<MomentPerWidth>();
            GAMMA_F * estimate / resistance(floor, slab, &steel.bottom[direction])
        });
        Some((index, each_way[0].max(each_way[1])))
            .filter(|&(_, ratio)| ratio > MARGIN && panel.behaviour != Behaviour::Cantilever)
    };
    let short: Vec<(usize, f64)> = (0..floor.slabs.len()).filter_map(excess).collect();
    let &(worst, ratio) = short.iter().max_by(|one, other| one.1.total_cmp(&other.1))?;
    let (slabs, worst): (Vec<&String>, _) =
        (short.iter().map(|&(index, _)| &floor.slabs[index].name).collect(), &floor.slabs[worst]);
    let finding =
        warning!("flexible-beams", slabs = slabs, worst = &worst.name, excess = (100.0 * (ratio - 1.0)).round());
    Some(finding.about(&worst.name).at(worst.clear.inner_point()))
}

/// The slab's share of the greatest sagging of the beam under an edge.
fn with_beam(floor: &Floor, frame: &FrameForces, slab: &Slab, panel: &Panel, edge: &PanelEdge) -> MomentPerWidth {
    let Some(Member::Beam(index)) = edge.support.as_ref().map(|support| support.member) else {
        return MomentPerWidth::ZERO;
    };
    let (beam, stations) =
        (&floor.beams[index], frame.beams[index].as_ref().map_or(&[][..], |forces| &forces.stations));
    let [one, other] = [edge.line.start, edge.line.end].map(|end| cm(along(beam, end)));
    let [from, to] = [one.min(other), one.max(other)].map(|end| stations.partition_point(|station| station.at < end));
    let sagging =
        stations[from..to].iter().map(|station| station.service_moment.total()).fold(Moment::ZERO, Moment::max);
    let piece = beam.pieces[beam.piece_at((one + other) / 2.0).0];
    let width =
        cm(panel.region.extent(edge.line.direction().left()) / if edge.neighbours.is_empty() { 2.0 } else { 1.0 });
    let of_slab = Section::rectangle(width, slab.thickness).inertia();
    (sagging * (of_slab / (of_slab + Section::rectangle(piece.width, piece.height).inertia()))).per(width)
}

fn resistance(floor: &Floor, slab: &Slab, layer: &Layer) -> MomentPerWidth {
    let steel = SteelAt { area: layer.provided() * metres(1.0), depth: layer.depth };
    let found =
        nbr::resistance(Section::strip(slab.thickness), floor.materials.concrete(), layer.rebar.steel(), &[steel]);
    found.moment.per(metres(1.0))
}
