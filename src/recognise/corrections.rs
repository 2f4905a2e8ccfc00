//! The engineer's entries applied: a name that the drawing has is corrected, and any other, given a place, is added.

use std::collections::BTreeMap;

use super::frame::{Frame, whole_axis};
use super::plan::Placement;
use super::plan::faces::tidy;
use super::plan::solids::Solids;
use super::sheet::grammar::{Facts, Kind};
use super::slabs::bays::{Claim, Use};
use super::slabs::{self, Draft};
use crate::diagnostic::{Diagnostic, error};
use crate::geometry::{Point, Region, Segment, disc, intersection, point};
use crate::model::{Beam, BeamPiece, Column, ColumnCourse, Ribs, Slab, SlabKind};
use crate::project::{BeamEntry, ColumnEntry, Coordinates, CourseName, FloorEntry, KindName, SlabEntry, WallEntry};
use crate::units::*;
use crate::wording::phrase;

/// In cm.
const SHORTEST_PIECE: f64 = 1.0;
/// In cm from the middle of the plan: a point farther away is a slip of the pen.
const FARTHEST: f64 = 1e5;

pub struct Corrector<'a> {
    pub entry: &'a FloorEntry,
    pub placement: Placement,
    /// Every name on the plan, whether or not its member was found.
    pub labelled: Vec<(Kind, String)>,
}

/// The axes of the beams and walls that were taken out or put in.
#[derive(Default)]
pub struct Changes {
    pub removed: Vec<Segment>,
    pub added: Vec<Segment>,
}

impl Corrector<'_> {
    fn local(&self, name: &str, at: &Coordinates) -> Result<Point, Diagnostic> {
        Some(self.placement.local(Point::from(*at)))
            .filter(|at| at.length() < FARTHEST)
            .ok_or_else(|| self.misplaced(name))
    }

    fn path(&self, name: &str, points: &[Coordinates]) -> Result<Vec<Point>, Diagnostic> {
        points.iter().map(|at| self.local(name, at)).collect()
    }

    fn region(&self, name: &str, corners: &[Coordinates]) -> Result<Region, Diagnostic> {
        let region = tidy(Region::polygon(self.path(name, corners)?));
        let crosses_itself = |region: &Region| {
            let crosses = |one: Segment| region.sides().any(|other| one.crossing(other, -0.01).is_some());
            region.sides().any(crosses)
        };
        region.filter(|region| region.area() > 1.0 && !crosses_itself(region)).ok_or_else(|| self.misplaced(name))
    }

    fn misplaced(&self, name: &str) -> Diagnostic {
        error!("member-misplaced", name = name, file = self.entry.drawing.as_path()).about(name)
    }

    /// Removing a member that is labelled but was not found only silences the finding.
    fn absent<'n>(
        &self,
        name: &str,
        remove: bool,
        kind: Kind,
        known: impl Iterator<Item = &'n String>,
    ) -> Result<(), Diagnostic> {
        let file = self.entry.drawing.as_path();
        let needs = match kind {
            Kind::Column => phrase!("needs.column"),
            Kind::Beam => phrase!("needs.beam"),
            Kind::Wall => phrase!("needs.wall"),
            Kind::Slab | Kind::Stair => phrase!("needs.slab"),
        };
        if self.labelled.iter().any(|label| label.0.min(Kind::Slab) == kind && label.1 == name) {
            return if remove {
                Ok(())
            } else {
                Err(error!("member-incomplete", name = name, needs = needs).about(name))
            };
        }
        let distance = |other: &&String| {
            (strsim::levenshtein(&other.to_uppercase(), &name.to_uppercase()), other.len().abs_diff(name.len()))
        };
        let nearest = known.min_by_key(distance).map_or("–", String::as_str);
        Err(error!("unknown-member", name = name, file = file, nearest = nearest, needs = needs).about(name))
    }

    pub fn frame(&self, frame: &mut Frame) -> Result<Changes, Diagnostic> {
        for (name, entry) in &self.entry.column {
            let known = frame.columns.iter().position(|column| column.name == *name);
            let outline = self.column_outline(name, entry, known.map(|index| &frame.columns[index].outline))?;
            match (known, outline) {
                (Some(index), _) if entry.remove => drop(frame.columns.remove(index)),
                (known, Some(outline)) if !entry.remove => {
                    let drawn = known.map(|index| frame.columns.remove(index).course);
                    let course = entry.course.map(course).or(drawn).unwrap_or_default();
                    frame.columns.push(Column { load: None, name: name.clone(), outline, course });
                }
                _ => self.absent(name, entry.remove, Kind::Column, frame.columns.iter().map(|column| &column.name))?,
            }
        }
        let as_beam = |wall: &WallEntry| BeamEntry {
            remove: wall.remove,
            axis: wall.axis.map(Vec::from),
            width: wall.thickness,
            ..BeamEntry::default()
        };
        let walls = self.entry.wall.iter().map(|(name, wall)| (name.clone(), as_beam(wall))).collect();
        let mut changes = Changes::default();
        self.beams(&self.entry.beam, &mut frame.beams, Kind::Beam, &mut changes)?;
        self.beams(&walls, &mut frame.walls, Kind::Wall, &mut changes)?;
        if !changes.added.is_empty() {
            frame.settle();
        }
        Ok(changes)
    }

    fn column_outline(
        &self,
        name: &str,
        entry: &ColumnEntry,
        drawn: Option<&Region>,
    ) -> Result<Option<Region>, Diagnostic> {
        if let Some(corners) = &entry.outline {
            return self.region(name, corners).map(Some);
        }
        let Some(centre) = entry.at.map(|at| self.local(name, &at)).transpose()?.or(drawn.map(Region::centroid)) else {
            return Ok(None);
        };
        let turn = entry.angle.map(f64::to_radians);
        let circle = entry.diameter.map(|diameter| disc(centre, diameter));
        let rectangle = entry.size.map(|[x, y]| {
            let upright = Region::rectangle(point(-x, -y) / 2.0, point(x, y) / 2.0);
            upright.mapped(|at| centre + at.rotated(turn.unwrap_or(0.0) - self.placement.turn))
        });
        let moved =
            || drawn.map(|drawn| drawn.mapped(|at| centre + (at - drawn.centroid()).rotated(turn.unwrap_or(0.0))));
        Ok(circle.or(rectangle).or_else(moved))
    }

    fn beams(
        &self,
        entries: &BTreeMap<String, BeamEntry>,
        beams: &mut Vec<Beam>,
        kind: Kind,
        changes: &mut Changes,
    ) -> Result<(), Diagnostic> {
        for (name, entry) in entries {
            let known = beams.iter().position(|beam| beam.name == *name);
            let mut beam = match (known, &entry.axis, entry.width) {
                (Some(index), ..) => beams.remove(index),
                (None, Some(_), Some(width)) if !entry.remove => {
                    Beam::straight(name, Segment::default(), cm(width), Length::ZERO)
                }
                _ => {
                    self.absent(name, entry.remove, kind, beams.iter().map(|beam| &beam.name))?;
                    continue;
                }
            };
            if entry.remove {
                changes.removed.extend(beam.pieces.iter().map(|piece| piece.axis));
                continue;
            }
            if let Some(axis) = &entry.axis {
                let points = self.path(name, axis)?;
                let lines = points.windows(2).map(|ends| Segment::new(ends[0], ends[1]));
                let section = beam.pieces[0];
                beam.pieces = lines
                    .filter(|axis| axis.length() >= SHORTEST_PIECE)
                    .map(|axis| BeamPiece { axis, ..section })
                    .collect();
                if beam.pieces.is_empty() {
                    return Err(self.misplaced(name));
                }
                changes.added.push(whole_axis(&beam));
            }
            for piece in &mut beam.pieces {
                piece.width = entry.width.map_or(piece.width, cm);
                piece.height = entry.height.map_or(piece.height, cm);
                piece.level = entry.level.map_or(piece.level, cm);
            }
            beams.push(beam);
        }
        Ok(())
    }

    /// A slab given a point claims the bay there; one given an outline claims none.
    pub fn claims(&self, claims: &mut Vec<Claim>) -> Result<(), Diagnostic> {
        for (name, entry) in self.entry.slab.iter().filter(|(_, entry)| !entry.remove) {
            if let Some(at) = entry.at {
                let drawn = claims
                    .extract_if(.., |claim| claim.name == *name)
                    .fold(Facts::default(), |facts, claim| facts.or(claim.facts));
                claims.push(Claim { at: self.local(name, &at)?, name: name.clone(), fill: Use::Slab, facts: drawn });
            }
        }
        Ok(())
    }

    /// `claims` gives the facts of a labelled slab that only its entry places.
    pub fn slabs(
        &self,
        drafts: &mut Vec<Draft>,
        voids: &mut Vec<Region>,
        frame: &Solids,
        claims: &[Claim],
    ) -> Result<(), Diagnostic> {
        for (name, entry) in &self.entry.slab {
            let known = drafts.iter().position(|draft| draft.slab.name == *name).map(|index| drafts.remove(index).slab);
            let mut slab = match (known, &entry.outline) {
                (Some(slab), _) if entry.remove => {
                    voids.push(slab.clear);
                    continue;
                }
                (known, Some(corners)) if !entry.remove => {
                    let outline = self.region(name, corners)?;
                    let near: Vec<Region> = frame.near(outline.bounds()).map(|(_, solid)| solid.clone()).collect();
                    let clear = slabs::without(&outline, &near).ok_or_else(|| self.misplaced(name))?;
                    make_room(&clear, drafts, voids);
                    let written =
                        claims.iter().find(|claim| claim.name == *name).and_then(|claim| claim.facts.thickness());
                    let mut slab = known.unwrap_or(Slab::solid(name, Region::default(), cm(written.unwrap_or(0.0))));
                    slab.openings.retain(|opening| clear.contains(opening.centroid()));
                    Slab { clear, ..slab }
                }
                (Some(slab), _) => slab,
                (None, _) if entry.at.is_some() && !entry.remove => return Err(self.misplaced(name)),
                (None, _) => {
                    self.absent(name, entry.remove, Kind::Slab, drafts.iter().map(|draft| &draft.slab.name))?;
                    continue;
                }
            };
            self.amend(&mut slab, entry)?;
            drafts.push(Draft { slab, presumed: false });
        }
        Ok(())
    }

    fn amend(&self, slab: &mut Slab, entry: &SlabEntry) -> Result<(), Diagnostic> {
        slab.thickness = entry.thickness.map_or(slab.thickness, cm);
        slab.level = entry.level.map_or(slab.level, cm);
        if let Some(openings) = &entry.openings {
            slab.openings =
                openings.iter().map(|corners| self.region(&slab.name, corners)).collect::<Result<_, _>>()?;
            let misses = |opening: &Region| {
                intersection(std::slice::from_ref(opening), std::slice::from_ref(&slab.clear)).is_empty()
            };
            if slab.openings.iter().any(misses) {
                return Err(self.misplaced(&slab.name));
            }
        }
        slab.kind = match (entry.kind, slab.kind.clone()) {
            (Some(KindName::Solid), _) => SlabKind::Solid,
            (Some(KindName::Stair), _) => SlabKind::Stair,
            (Some(KindName::Ribbed), SlabKind::Solid | SlabKind::Stair) => SlabKind::Ribbed(Ribs::default()),
            (_, drawn) => drawn,
        };
        if let (SlabKind::Ribbed(ribs), Some(degrees)) = (&mut slab.kind, entry.direction) {
            ribs.direction = Some(Point::polar(degrees.to_radians() - self.placement.turn));
        }
        Ok(())
    }
}

/// Takes `clear` out of the slabs and voids that it overlaps.
fn make_room(clear: &Region, drafts: &mut Vec<Draft>, voids: &mut Vec<Region>) {
    const SCRAP: f64 = 600.0;
    let shrink = |region: &mut Region| {
        if region.bounds().touches(clear.bounds()) {
            *region = slabs::without(region, std::slice::from_ref(clear)).unwrap_or_default();
        }
        region.area() > SCRAP
    };
    drafts.retain_mut(|draft| shrink(&mut draft.slab.clear));
    voids.retain_mut(shrink);
}

fn course(name: CourseName) -> ColumnCourse {
    match name {
        CourseName::Continues => ColumnCourse::Continues,
        CourseName::Ends => ColumnCourse::Ends,
        CourseName::Starts => ColumnCourse::Starts,
    }
}
