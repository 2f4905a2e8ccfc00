//! The columns, beams and walls of a plan, found in the order in which each helps to find the next.

use super::beams::{self, Run};
use super::columns;
use super::grammar::Kind;
use super::islands::Sets;
use super::joints;
use super::labels::Label;
use super::names::{Namer, sorted};
use super::plan::{Plan, reading_order, sine};
use super::shapes::Shape;
use super::solids::Solids;
use super::strips::Strip;
use super::walls;
use crate::diagnostic::{Diagnostic, warning};
use crate::geometry::{Point, Region};
use crate::model::{Beam, BeamPiece, Column};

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

/// In cm: members this near each other hang together.
const TOUCHING: f64 = 10.0;

impl Frame {
    pub fn read(plan: &Plan, shapes: &[Shape]) -> Self {
        let mut findings = Vec::new();
        let mut columns = columns::labelled(plan, shapes, &mut findings);
        let is_section = |label: &&Label| label.kind.is_none() && label.facts.size.is_some();
        let labels: Vec<&Label> = plan.labels_of(Kind::Beam).chain(plan.labels.iter().filter(is_section)).collect();
        let named = outlines(&columns.found);
        let mut runs = beams::labelled(plan, &labels, &named);
        let strips: Vec<Strip> = runs.found.iter().map(|run| run.strip).collect();

        let named_walls = beams::labelled(plan, &plan.labels_of(Kind::Wall).collect::<Vec<_>>(), &named);
        let has_columns = !columns.found.is_empty()
            || !columns::unlabelled(plan, shapes, &columns, &solids(&strips), false).is_empty();
        let mut wall_pens = walls::pens(plan, &solids(&strips), has_columns);
        wall_pens.extend(named_walls.pens.difference(&runs.pens));
        let taken: Vec<Strip> = strips.iter().copied().chain(named_walls.found.iter().map(|run| run.strip)).collect();
        let mut wall_runs = named_walls.found;
        wall_runs.extend(
            walls::find(plan, &wall_pens, &taken, &named).into_iter().map(|strip| Run { strip, labels: Vec::new() }),
        );

        let is_masonry = !wall_runs.is_empty();
        let under = |runs: &[Run]| Solids::new(runs.iter().map(|run| run.strip.outline()));
        let any_pen = !has_columns && !is_masonry;
        columns.found.extend(columns::unlabelled(plan, shapes, &columns, &under(&runs.found), any_pen));
        beams::add_unlabelled(plan, &mut runs, &outlines(&columns.found), &under(&wall_runs));
        columns.found.extend(columns::unlabelled(plan, shapes, &columns, &under(&runs.found), any_pen));

        let supports = outlines(&columns.found);
        let beams = joints::chained(beams::shared_out(plan, &runs.found, &supports, &mut findings), &supports);
        let mut walls = beams::shared_out(plan, &wall_runs, &supports, &mut Vec::new());
        walls.iter_mut().for_each(|wall| {
            *wall = Beam { name: wall.name.clone(), ..beams::bare(whole_axis(wall), wall.pieces[0].width.cm()) }
        });
        let mut frame = Self { columns: columns.found, beams, walls, findings };
        frame.settle();
        frame.drop_strays(plan);
        frame
    }

    pub fn settle(&mut self) {
        let mut members = [std::mem::take(&mut self.beams), self.walls.clone()].concat();
        joints::settle(&mut members, &outlines(&self.columns));
        self.walls = members.split_off(members.len() - self.walls.len());
        self.beams = members;
    }

    /// Leaves out nameless beams and walls that hang on nothing named: they belong to another drawing.
    fn drop_strays(&mut self, plan: &Plan) {
        let members: Vec<&Beam> = self.beams.iter().chain(&self.walls).collect();
        let pieces: Vec<(usize, Region)> = members
            .iter()
            .enumerate()
            .flat_map(|(index, member)| member.outlines().map(move |outline| (index, outline)))
            .collect();
        let index = Solids::new(pieces.iter().map(|piece| piece.1.clone()));
        let mut sets = Sets::new(members.len());
        for (own, member) in members.iter().enumerate() {
            let near = member.axis().into_iter().flat_map(|at| index.by(at, TOUCHING));
            near.for_each(|piece| sets.merge(own, pieces[piece].0));
        }
        let mut extents = vec![crate::geometry::Bounds::EMPTY; members.len()];
        for (member, outline) in &pieces {
            let root = sets.root(*member);
            extents[root] = extents[root].joined(outline.bounds());
        }
        let named: Vec<Point> = plan.labels.iter().filter(|label| label.kind.is_some()).map(Label::at).collect();
        let is_named = |extent: &crate::geometry::Bounds| {
            extent.size().x >= 0.0
                && (named.is_empty() || named.iter().any(|&at| extent.grown(5.0 * TOUCHING).contains(at)))
        };
        let core = crate::geometry::Bounds::of(named.iter().copied());
        let kept: Vec<bool> = extents.iter().map(|extent| is_named(extent) || core.contains(extent.centre())).collect();
        let keep: Vec<bool> =
            (0..members.len()).map(|member| !members[member].name.is_empty() || kept[sets.root(member)]).collect();
        let mut keep = keep.into_iter();
        self.beams.retain(|_| keep.next() == Some(true));
        self.walls.retain(|_| keep.next() == Some(true));
    }

    /// How many members it has, counting the slabs that are labelled; zero unless it is a plan.
    pub fn weight(&self, plan: &Plan) -> usize {
        let pieces = self.pieces();
        let slabs = sorted(plan.labels_of(Kind::Slab).map(|label| label.name.clone())).len();
        // The beams of an elevation, and the rows of a table, all run one way.
        let runs_two_ways = pieces.iter().any(|piece| sine(piece.axis, pieces[0].axis) > 0.2);
        let beams = sorted(self.beams.iter().map(|beam| beam.name.clone())).len();
        let holds_slabs = slabs > 0 && (runs_two_ways || beams > 0 || self.columns.len() > 2);
        if holds_slabs || (runs_two_ways && beams > 0) { slabs + beams + self.columns.len() } else { 0 }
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

fn solids(strips: &[Strip]) -> Solids {
    Solids::new(strips.iter().map(Strip::outline))
}

/// From its first point to its last.
pub fn whole_axis(beam: &Beam) -> crate::geometry::Segment {
    let [start, end] = joints::tips(beam).map(|tip| tip.axis.end);
    crate::geometry::Segment::new(start, end)
}
