//! From slabs at their faces to panels on their supports, each edge with its restraint.

mod frame;
mod neighbours;
mod outline;
mod restraints;
mod spans;

use rayon::prelude::*;

use self::frame::Frame;
use super::{Behaviour, Panel, PanelEdge};
use crate::diagnostic::{Diagnostic, error, note, warning};
use crate::geometry::{Region, difference, offset};
use crate::model::{Floor, Slab, SlabKind};
use crate::project::{AnalysisTable, Method};

/// The error is a wrong `edges` entry in the project file.
pub fn panels(floor: &Floor, settings: &AnalysisTable) -> Result<(Vec<Panel>, Vec<Diagnostic>), Diagnostic> {
    let frame = Frame::new(floor);
    let made: Vec<_> = floor.slabs.par_iter().map(|slab| panel(slab, &frame, settings)).collect();
    let mut panels = made.into_iter().collect::<Result<Vec<Panel>, _>>()?;
    neighbours::connect(floor, &mut panels);
    restraints::assign(floor, &mut panels)?;
    let findings = findings(floor, &panels, settings.method);
    Ok((panels, findings))
}

fn panel(slab: &Slab, frame: &Frame, settings: &AnalysisTable) -> Result<Panel, Diagnostic> {
    let (mut edges, columns) = outline::on_supports(slab, frame, settings.spans());
    restraints::set_apart_from_neighbours(slab, &mut edges)?;
    let polygon = Region::polygon(edges.iter().map(|edge| edge.line.start));
    let props: Vec<_> = columns.iter().map(|&column| frame.floor.columns[column].outline.centroid()).collect();
    let spans::Spans { directions, short_span, long_span, behaviour } = spans::measure(&polygon, &edges, &props);
    let mut panel = Panel { edges, columns, region: polygon, directions, short_span, long_span, behaviour };
    if let Some(ribs) = slab.ribs() {
        spans::follow_ribs(ribs, &mut panel);
    }
    panel.region = without_openings(slab, &panel);
    Ok(panel)
}

/// The panel less the openings that 13.2.5.2 does not let pass.
fn without_openings(slab: &Slab, panel: &Panel) -> Region {
    /// In cm. An opening drawn up to a free edge must break through it.
    const BREAK_THROUGH: f64 = 0.6;
    let span = panel.short_span.cm();
    let is_slight = |opening: &Region| {
        let width = |direction| opening.extent(direction);
        let gap = |other: &Region| opening.outline.iter().map(|&at| other.distance(at)).fold(f64::INFINITY, f64::min);
        panel.behaviour == Behaviour::TwoWay
            && panel.directions.into_iter().all(|direction| width(direction) <= span / 10.0)
            && opening.outline.iter().all(|&at| panel.region.distance_to_boundary(at) >= span / 4.0)
            && slab.openings.iter().all(|other| other == opening || gap(other) >= span / 2.0)
    };
    let cut: Vec<Region> = slab.openings.iter().filter(|opening| !is_slight(opening)).cloned().collect();
    if cut.is_empty() {
        return panel.region.clone();
    }
    let parts = difference(std::slice::from_ref(&panel.region), &offset(&cut, BREAK_THROUGH));
    largest(parts).unwrap_or_else(|| panel.region.clone())
}

fn largest(regions: Vec<Region>) -> Option<Region> {
    regions.into_iter().max_by(|one, other| one.area().total_cmp(&other.area()))
}

impl Panel {
    /// The polygon of its edges, openings and all.
    pub fn polygon(&self) -> Region {
        Region::polygon(self.edges.iter().map(|edge| edge.line.start))
    }
}

fn findings(floor: &Floor, panels: &[Panel], method: Method) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    let mut doubtful = Vec::new();
    for (index, (slab, panel)) in floor.slabs.iter().zip(panels).enumerate() {
        for column in panel.columns.iter().map(|&column| &floor.columns[column]) {
            let finding = match slab.ribs().is_some_and(|ribs| !ribs.two_way) {
                true => warning!("column-in-ribs", slab = &slab.name, column = &column.name),
                false if method == Method::Floor && slab.kind == SlabKind::Solid => continue,
                false => error!("slab-on-column", slab = &slab.name, column = &column.name),
            };
            findings.push(finding.about(&slab.name).at(column.outline.centroid()));
        }
        for edge in &panel.edges {
            let later = edge.neighbours.iter().filter(|beyond| edge.support.is_none() && beyond.slab > index);
            findings.extend(later.map(|beyond| {
                let finding = warning!("unsupported-joint", slab = &slab.name, other = &floor.slabs[beyond.slab].name);
                finding.about(&slab.name).at(edge.line.at((beyond.from + beyond.to) / 2.0))
            }));
        }
        let both_ways = |edge: &&PanelEdge| edge.restraint == crate::model::Restraint::Both;
        let supports = panel.edges.iter().filter(both_ways).filter_map(|edge| edge.support.as_ref());
        doubtful.extend(supports.map(|support| format!("{}–{}", slab.name, support.name)));
    }
    doubtful.dedup();
    findings
        .extend((method == Method::Panels && !doubtful.is_empty()).then(|| note!("edges-both-ways", edges = doubtful)));
    findings
}
