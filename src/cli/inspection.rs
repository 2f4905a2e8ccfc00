//! What `inspect` says: every member as it was read, and every finding.

use super::{summary, terminal};
use crate::analysis::{Panel, PanelEdge};
use crate::geometry::ring_sides;
use crate::model::{Beam, Column, ColumnCourse, Restraint, Slab, SlabKind, Sourced};
use crate::outcome::ReadFloor;
use crate::units::Stress;
use crate::wording::{Phrase, fixed, phrase};

pub fn print(read: &ReadFloor) {
    let floor = &read.floor;
    terminal::say(&summary::members(floor));
    for (slab, panel) in floor.slabs.iter().zip(&read.panels) {
        row(&slab.name, &slab_shape(slab, panel));
        row("", &slab_loads(slab));
        row("", &phrase!("inspect.edges", edges = panel.edges.iter().map(edge).collect::<Vec<_>>()));
    }
    floor.beams.iter().for_each(|member| row(&member.name, &beam(member)));
    floor.columns.iter().for_each(|member| row(&member.name, &column(member)));
    for wall in &floor.walls {
        row(
            &wall.name,
            &phrase!("inspect.wall", thickness = wall.thickness.cm(), length = fixed(wall.axis.length(), 0)),
        );
    }
    let mut findings: Vec<_> = read.diagnostics.iter().collect();
    findings.sort_by_key(|finding| std::cmp::Reverse(finding.severity));
    findings.into_iter().flat_map(terminal::finding_lines).for_each(|line| terminal::line(&line));
}

fn row(name: &str, facts: &Phrase) {
    terminal::line(&format!("  {name:<8} {}", terminal::english(facts)));
}

fn slab_shape(slab: &Slab, panel: &Panel) -> Phrase {
    let kind = match slab.kind {
        SlabKind::Solid => phrase!("inspect.solid"),
        SlabKind::Ribbed(_) => phrase!("inspect.ribbed"),
        SlabKind::Stair => phrase!("inspect.stair"),
    };
    phrase!(
        "inspect.slab",
        kind = kind,
        thickness = slab.thickness.cm(),
        short = fixed(panel.short_span.cm(), 0),
        long = fixed(panel.long_span.cm(), 0),
        area = slab.clear.area() / 1e4,
        level = slab.level.cm(),
        openings = slab.openings.len(),
    )
}

fn slab_loads(slab: &Slab) -> Phrase {
    let load =
        |load: &Sourced<Stress>| phrase!("inspect.load", load = load.value.kn_m2(), source = load.source.phrase());
    phrase!(
        "inspect.loads",
        own = load(&slab.self_weight()),
        finishes = load(&slab.loads.finishes),
        live = load(&slab.loads.live),
        others = slab.loads.lines.len() + slab.loads.points.len(),
    )
}

fn edge(edge: &PanelEdge) -> Phrase {
    let support = edge.support.as_ref().map_or("", |support| &support.name);
    match edge.restraint {
        Restraint::Fixed => phrase!("inspect.fixed", support = support),
        Restraint::Supported => phrase!("inspect.supported", support = support),
        Restraint::Both => phrase!("inspect.both", support = support),
        Restraint::Free => phrase!("inspect.free"),
    }
}

fn beam(beam: &Beam) -> Phrase {
    let section = |piece: &crate::model::BeamPiece| {
        phrase!("inspect.section", width = piece.width.cm(), height = piece.height.cm())
    };
    let mut sections: Vec<Phrase> = beam.pieces.iter().map(section).collect();
    sections.dedup();
    let length: f64 = beam.pieces.iter().map(|piece| piece.axis.length()).sum();
    phrase!("inspect.beam", sections = sections, length = fixed(length, 0))
}

fn column(column: &Column) -> Phrase {
    let sides: Vec<f64> = ring_sides(&column.outline.outline).map(|side| side.length()).collect();
    let section = match sides[..] {
        [one, other, _, _] => {
            phrase!("inspect.section", width = one.min(other).round(), height = one.max(other).round())
        }
        _ => phrase!("inspect.area", area = fixed(column.outline.area(), 0)),
    };
    let centre = column.outline.centroid();
    let (x, y) = (fixed(centre.x, 0), fixed(centre.y, 0));
    match column.course {
        ColumnCourse::Starts => phrase!("inspect.starting-column", section = section, x = x, y = y),
        _ => phrase!("inspect.column", section = section, x = x, y = y),
    }
}
