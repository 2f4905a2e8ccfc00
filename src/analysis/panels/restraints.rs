//! Each edge's restraint, from what lies beyond it.

use crate::analysis::{Behaviour, Neighbour, Panel, PanelEdge};
use crate::diagnostic::{Diagnostic, error};
use crate::model::{Floor, Restraint, Slab, SlabKind};
use crate::units::*;
use crate::wording::{Phrase, fixed, phrase};

/// Of an edge's length: continuity along this much fixes it.
const MOSTLY: f64 = 2.0 / 3.0 - 1e-3;
/// Along no more than this it is supported.
const BARELY: f64 = 1.0 / 3.0 + 1e-3;
/// A neighbour with less than these shares of a slab's span or thickness may not hold it.
const SHORT_SPAN: f64 = 0.5;
const THIN: f64 = 0.75;

/// Makes each edge supported or free, which is all that a panel's shape depends on.
pub fn set_apart_from_neighbours(slab: &Slab, edges: &mut [PanelEdge]) -> Result<(), Diagnostic> {
    let mut supports: Vec<&String> = edges.iter().filter_map(|edge| Some(&edge.support.as_ref()?.name)).collect();
    supports.sort();
    supports.dedup();
    if let Some(unknown) = slab.edge_overrides.keys().find(|name| !supports.contains(name)) {
        return Err(error!("edge-unknown", slab = &slab.name, support = unknown, supports = supports).about(&slab.name));
    }
    for edge in edges.iter_mut().filter(|edge| edge.support.is_some()) {
        if overridden(slab, edge) != Some(Restraint::Free) {
            edge.restraint = Restraint::Supported;
        }
    }
    Ok(())
}

fn overridden(slab: &Slab, edge: &PanelEdge) -> Option<Restraint> {
    slab.edge_overrides.get(&edge.support.as_ref()?.name).copied()
}

pub fn assign(floor: &Floor, panels: &mut [Panel]) -> Result<(), Diagnostic> {
    for (index, slab) in floor.slabs.iter().enumerate() {
        let judge = Judge { floor, panels, slab, panel: &panels[index] };
        let verdicts: Vec<_> = judge.panel.edges.iter().map(|edge| judge.restraint(edge)).collect();
        let panel = &mut panels[index];
        for (edge, (restraint, reason)) in panel.edges.iter_mut().zip(verdicts) {
            (edge.restraint, edge.reason) = (restraint, reason);
        }
        if panel.behaviour == Behaviour::Cantilever
            && !panel.edges.iter().any(|edge| edge.restraint == Restraint::Fixed)
            && !slab.edge_overrides.is_empty()
        {
            return Err(error!("cantilever-released", slab = &slab.name).about(&slab.name));
        }
    }
    Ok(())
}

struct Judge<'a> {
    floor: &'a Floor,
    panels: &'a [Panel],
    slab: &'a Slab,
    panel: &'a Panel,
}

impl Judge<'_> {
    fn restraint(&self, edge: &PanelEdge) -> (Restraint, Phrase) {
        if let Some(restraint) = overridden(self.slab, edge) {
            (restraint, phrase!("restraint.set"))
        } else if edge.support.is_none() {
            (Restraint::Free, phrase!("restraint.no-support"))
        } else if self.panel.behaviour == Behaviour::Cantilever {
            self.in_cantilever(edge)
        } else if self.slab.kind != SlabKind::Solid && self.slab.ribs().is_none_or(|ribs| !ribs.continuous) {
            (Restraint::Supported, phrase!("restraint.not-solid"))
        } else {
            self.by_continuity(edge)
        }
    }

    /// A beam that only closes the end of an overhang is not asked to hold it in torsion.
    fn in_cantilever(&self, edge: &PanelEdge) -> (Restraint, Phrase) {
        let held = || self.panel.edges.iter().filter(|other| other.restraint != Restraint::Free);
        let is_across = |other: &&PanelEdge| other.line.direction().dot(edge.line.direction()).abs() < 0.5;
        let roots: f64 =
            held().filter(is_across).filter(|other| !other.neighbours.is_empty()).map(|root| root.line.length()).sum();
        let is_backed = edge.neighbours.iter().any(|beyond| beyond.continuous && !self.is_cantilever(beyond));
        if !is_backed && edge.line.length() < 1.5 * self.panel.short_span.cm() && roots > 2.0 * edge.line.length() {
            (Restraint::Supported, phrase!("restraint.overhang-end"))
        } else {
            (Restraint::Fixed, phrase!("restraint.root"))
        }
    }

    fn by_continuity(&self, edge: &PanelEdge) -> (Restraint, Phrase) {
        let holding: Vec<&Neighbour> =
            edge.neighbours.iter().filter(|beyond| beyond.continuous && !self.is_cantilever(beyond)).collect();
        let (firm, weak): (Vec<&Neighbour>, Vec<&Neighbour>) = holding.iter().partition(|beyond| self.is_firm(beyond));
        let share =
            |beyond: &[&Neighbour]| beyond.iter().map(|one| one.to - one.from).sum::<f64>() / edge.line.length();
        let names =
            |beyond: &[&Neighbour]| beyond.iter().map(|one| &self.floor.slabs[one.slab].name).collect::<Vec<_>>();
        let per_cent = fixed(100.0 * share(&holding).min(1.0), 0);
        if share(&firm) >= MOSTLY {
            (Restraint::Fixed, phrase!("restraint.continuous", slabs = names(&holding), share = per_cent))
        } else if share(&holding) >= MOSTLY {
            (Restraint::Both, phrase!("restraint.weak-neighbour", slabs = names(&weak)))
        } else if !holding.is_empty() {
            let restraint = if share(&holding) > BARELY { Restraint::Both } else { Restraint::Supported };
            (restraint, phrase!("restraint.partly", slabs = names(&holding), share = per_cent))
        } else {
            let reason =
                edge.neighbours.first().map_or(phrase!("restraint.nothing-beyond"), |beyond| self.why_not(beyond));
            (Restraint::Supported, reason)
        }
    }

    fn why_not(&self, beyond: &Neighbour) -> Phrase {
        let other = &self.floor.slabs[beyond.slab];
        if self.is_cantilever(beyond) {
            phrase!("restraint.cantilever-beyond", slab = &other.name)
        } else if other.kind != SlabKind::Solid {
            phrase!("restraint.not-solid-beyond", slab = &other.name)
        } else {
            phrase!("restraint.other-level", slab = &other.name)
        }
    }

    fn is_cantilever(&self, beyond: &Neighbour) -> bool {
        self.panels[beyond.slab].behaviour == Behaviour::Cantilever
    }

    fn is_firm(&self, beyond: &Neighbour) -> bool {
        let (other, panel) = (&self.floor.slabs[beyond.slab], &self.panels[beyond.slab]);
        let step = (other.level - self.slab.level).abs();
        panel.short_span + cm(1.0) >= SHORT_SPAN * self.panel.short_span
            && other.thickness - step + mm(0.1) >= THIN * self.slab.thickness
            && panel.edges[beyond.edge].restraint != Restraint::Free
    }
}
