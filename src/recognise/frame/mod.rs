//! The columns, beams and walls of a plan, found in the order in which each helps to find the next.

mod beams;
mod columns;
pub mod curved;
pub mod joints;
pub mod legend;
mod spans;
mod strays;
mod walls;

use super::names::{Namer, sorted};
use super::plan::shapes::Shape;
use super::plan::solids::Solids;
use super::plan::strips::Strip;
use super::plan::{Plan, reading_order, sine};
use super::sheet::grammar::Kind;
use super::sheet::hints::Role;
use super::sheet::labels::Label;
use crate::diagnostic::{Diagnostic, warning};
use crate::geometry::{Point, Region, Segment};
use crate::model::{Beam, BeamPiece, Column};
use crate::units::Length;
use beams::{Run, Runs};

/// In the plan's own coordinates.
#[derive(Default)]
pub struct Frame {
    pub columns: Vec<Column>,
    /// A depth of zero is one that nothing has given yet.
    pub beams: Vec<Beam>,
    /// Each a beam of one piece, so that both are joined alike.
    pub walls: Vec<Beam>,
    pub findings: Vec<Diagnostic>,
}

impl Frame {
    pub fn read(plan: &Plan, shapes: &[Shape]) -> Self {
        let mut findings = Vec::new();
        let mut columns = columns::labelled(plan, shapes, &mut findings);
        let is_section = |label: &&Label| label.kind.is_none() && label.facts.size.is_some();
        let labels: Vec<&Label> = plan.labels_of(Kind::Beam).chain(plan.labels.iter().filter(is_section)).collect();
        let bends = curved::bends(plan);
        let mut runs = beams::labelled(plan, &labels, &bends, &outlines(&columns.found));
        if runs.add_single_lines(plan, &outlines(&columns.found)) {
            findings.push(warning!("single-lines"));
        }
        columns.add_unlabelled(plan, shapes, &runs, false);
        let walls = read_walls(plan, &runs, &columns.found);

        let any_pen = columns.found.is_empty() && walls.found.is_empty();
        columns.add_unlabelled(plan, shapes, &runs, any_pen);
        runs.add_unlabelled(plan, &outlines(&columns.found), &Solids::new(walls.outlines()));
        columns.add_unlabelled(plan, shapes, &runs, any_pen);
        runs.adopt();

        let supports = outlines(&columns.found);
        let mut beams = spans::shared_out(plan, &runs.found, &supports, &mut findings);
        let straight = Solids::new(runs.outlines().chain(walls.outlines()).chain(supports.regions.iter().cloned()));
        beams.extend(curved::beams(
            plan,
            &bends.into_iter().zip(runs.beside_bends).collect::<Vec<_>>(),
            &runs.pens,
            &straight,
        ));
        let beams = joints::chained(beams, &supports);
        let whole = |wall: Beam| Beam::straight(&wall.name, whole_axis(&wall), wall.pieces[0].width, Length::ZERO);
        let walls = spans::shared_out(plan, &walls.found, &supports, &mut Vec::new()).into_iter().map(whole).collect();
        let mut frame = Self { columns: columns.found, beams, walls, findings };
        frame.settle();
        strays::drop(&mut frame, plan);
        frame
    }

    pub fn settle(&mut self) {
        let mut members = [std::mem::take(&mut self.beams), self.walls.clone()].concat();
        joints::settle(&mut members, &outlines(&self.columns));
        self.walls = members.split_off(members.len() - self.walls.len());
        self.beams = members;
    }

    /// How many members it has, counting the slabs that are labelled; zero unless it is a plan.
    pub fn weight(&self, plan: &Plan) -> usize {
        let pieces = self.pieces();
        let slabs = sorted(plan.labels_of(Kind::Slab).map(|label| label.name.clone())).len();
        // The beams of an elevation, and the rows of a table, all run one way.
        let runs_two_ways = pieces.iter().any(|piece| sine(piece.axis, pieces[0].axis) > 0.2);
        let beams = self.beams.len();
        // Pairs of lines are everywhere: without a name among them, only their layer makes them beams.
        let is_known = self.beams.iter().any(|beam| !beam.name.is_empty())
            || plan.strokes.iter().any(|stroke| plan.hints[stroke.pen].is(Role::Beam));
        let holds_slabs = slabs > 0 && (runs_two_ways || beams > 0 || self.columns.len() > 2);
        if holds_slabs || (runs_two_ways && beams > 0 && is_known) { slabs + beams + self.columns.len() } else { 0 }
    }

    /// Gives every member a name of its own.
    pub fn name(&mut self, namer: &mut Namer) {
        let order = |beam: &Beam| {
            let (axis, (down, right)) = (whole_axis(beam), reading_order(whole_axis(beam).middle()));
            if axis.direction().x.abs() > 0.7 { (0, down, right) } else { (1, right, -down) }
        };
        self.columns.sort_by_key(|column| reading_order(column.outline.centroid()));
        self.beams.sort_by_key(order);
        self.walls.sort_by_key(order);
        let columns = self.columns.iter_mut().map(|column| (column.outline.centroid(), &mut column.name));
        let columns = give_names(columns, "P", namer, &mut self.findings);
        let [beams, walls] = [(&mut self.beams, "V"), (&mut self.walls, "PAR")].map(|(members, prefix)| {
            let members = members.iter_mut().map(|member| (member.pieces[0].axis.middle(), &mut member.name));
            give_names(members, prefix, namer, &mut self.findings)
        });
        for (at, name) in columns.into_iter().chain(beams) {
            self.findings.push(warning!("unlabelled-member", name = &name).at(at).about(&name));
        }
        if let Some(&(at, _)) = walls.first() {
            let names: Vec<String> = walls.into_iter().map(|wall| wall.1).collect();
            self.findings.push(warning!("bearing-walls", names = names).at(at));
        }
    }

    /// Of beams and walls.
    pub fn pieces(&self) -> Vec<BeamPiece> {
        self.beams.iter().chain(&self.walls).flat_map(|member| member.pieces.iter().copied()).collect()
    }

    /// All of its concrete and masonry, in overlapping parts.
    pub fn solids(&self) -> Solids {
        let (pieces, columns) = (self.pieces(), outlines(&self.columns));
        let strips = pieces.iter().map(|piece| Region::strip(piece.axis, piece.width.cm()));
        Solids::new(strips.chain(joints::corners(&pieces, &columns)).chain(columns.regions.iter().cloned()))
    }
}

/// Names the nameless, which it returns, and tells apart those that share a name.
pub fn give_names<'a>(
    members: impl Iterator<Item = (Point, &'a mut String)>,
    prefix: &str,
    namer: &mut Namer,
    findings: &mut Vec<Diagnostic>,
) -> Vec<(Point, String)> {
    let mut nameless = Vec::new();
    for (at, name) in members {
        let own = if name.is_empty() { namer.fresh(prefix) } else { namer.unique(name) };
        if name.is_empty() {
            nameless.push((at, own.clone()));
        } else if own != *name {
            findings.push(warning!("repeated-name", label = &*name, name = &own).at(at).about(&own));
        }
        *name = own;
    }
    nameless
}

pub fn outlines(columns: &[Column]) -> Solids {
    Solids::new(columns.iter().map(|column| column.outline.clone()))
}

fn read_walls<'a>(plan: &'a Plan, beams: &Runs, columns: &[Column]) -> Runs<'a> {
    let supports = outlines(columns);
    let mut runs = beams::labelled(plan, &plan.labels_of(Kind::Wall).collect::<Vec<_>>(), &[], &supports);
    let mut pens = walls::pens(plan, &Solids::new(beams.outlines()), columns.len());
    pens.extend(runs.pens.difference(&beams.pens));
    let taken: Vec<Strip> = beams.found.iter().chain(&runs.found).map(|run| run.strip).collect();
    runs.found
        .extend(walls::find(plan, &pens, &taken, &supports).into_iter().map(|strip| Run { strip, labels: Vec::new() }));
    runs
}

/// From its first point to its last.
pub fn whole_axis(beam: &Beam) -> Segment {
    let [start, end] = joints::tips(beam).map(|tip| tip.axis.end);
    Segment::new(start, end)
}
