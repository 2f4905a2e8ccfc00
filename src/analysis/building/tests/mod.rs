//! Expected values are from statics, closed forms, published examples and OpenSees.

mod examples;
mod forces;
mod opensees;
mod stacks;

use super::*;
use crate::analysis::{BeamStation, ColumnBase, ColumnStack, SectionForces};
use crate::geometry::{Segment, point};
use crate::model::examples::bay;
use crate::model::{Beam, Column, ColumnCourse, Floor, Source, StretchLoad};
use crate::outcome::AnalysedFloor;
use crate::project::{Override, Project};
use crate::testing::{as_read, assert_near, seeded};
use crate::wording::Wording;

const WIND: [&str; 3] = ["wind.v0=35", "wind.category=IV", "wind.drag=1.2"];

struct Analysed {
    floors: Vec<AnalysedFloor>,
    building: Option<(BuildingForces, Stability)>,
}

/// By the pipeline, with these `--set`s.
fn analysed(mut floors: Vec<Floor>, settings: &[&str]) -> Analysed {
    let overrides: Vec<Override> = settings.iter().map(|setting| Override::parse(setting).unwrap()).collect();
    let settings = Project::load("plan.dxf".as_ref(), &overrides).unwrap().settings;
    let findings = stack(&mut Vec::from_iter(&mut floors), &settings);
    let mut read: Vec<_> = floors.into_iter().map(|floor| as_read(floor, &settings)).collect();
    read.iter_mut().zip(findings).for_each(|(read, findings)| read.diagnostics.extend(findings));
    let mut floors = crate::analyse_floors(read, &settings, &|_| ());
    let building = crate::analyse_building(&mut floors, &settings, &|_| ());
    Analysed { floors, building }
}

impl Analysed {
    fn forces(&self) -> &BuildingForces {
        &self.building.as_ref().unwrap().0
    }

    fn stability(&self) -> &Stability {
        &self.building.as_ref().unwrap().1
    }

    fn stack(&self, name: &str) -> &ColumnStack {
        self.forces().stacks.iter().find(|stack| stack.name == name).unwrap()
    }

    fn combination(&self, name: &str) -> usize {
        let names: Vec<String> = self.forces().ultimate.iter().map(|name| Wording::english().say(name)).collect();
        names.iter().position(|own| own == name).unwrap_or_else(|| panic!("{name} is not among {names:?}"))
    }

    /// Each footing's place and its forces in one ultimate combination.
    fn bases(&self, combination: usize) -> impl Iterator<Item = (Point, SectionForces)> {
        self.forces().stacks.iter().filter_map(move |stack| match &stack.base {
            ColumnBase::Footing(base) => Some((stack.lifts[0].outline.centroid(), base.ultimate[combination])),
            ColumnBase::Beam { .. } => None,
        })
    }

    fn stations(&self, floor: usize, beam: usize) -> &[BeamStation] {
        &self.floors[floor].frame.beams[beam].as_ref().unwrap().stations
    }

    fn finding(&self, code: &str) -> Option<&Diagnostic> {
        self.floors.iter().flat_map(|floor| &floor.diagnostics).find(|finding| finding.code == code)
    }

    fn checks(&self) -> impl Iterator<Item = &Check> {
        self.floors.iter().flat_map(|floor| &floor.checks)
    }
}

fn storey(name: &str, height: f64, repeat: u32) -> Floor {
    let mut floor = Floor { name: name.to_owned(), height: Some(cm(height)), repeat, ..Floor::default() };
    floor.materials.fck.value = mpa(30.0);
    floor
}

/// Its sides along x and y, before it is turned by `degrees`.
fn column(name: &str, [x, y]: [f64; 2], [wide, deep]: [f64; 2], degrees: f64) -> Column {
    let upright = bay([-wide / 2.0, -deep / 2.0, wide / 2.0, deep / 2.0]);
    let outline = upright.mapped(|at| at.rotated(degrees.to_radians()) + point(x, y));
    Column { name: name.to_owned(), outline, course: ColumnCourse::Continues, load: None }
}

/// With this dead and live load, in kN/m, on every beam besides its weight.
fn loaded(mut floor: Floor, [dead, live]: [f64; 2]) -> Floor {
    for beam in &mut floor.beams {
        let (stretch, load) = ([Length::ZERO, beam.length()], Actions { dead, live }.map(kn_m));
        beam.line_loads.push(StretchLoad { stretch, load, source: Source::Project });
    }
    floor
}

/// Beams of 20 × 50 on every line, under 20 + 5 kN/m, and a square column at every crossing. It has no slabs.
fn grid(floor: Floor, xs: &[f64], ys: &[f64], side: f64) -> Floor {
    let ([left, right], [bottom, top]) = ([xs[0], xs[xs.len() - 1]], [ys[0], ys[ys.len() - 1]]);
    let axes = ys.iter().map(|&y| [left, y, right, y]).chain(xs.iter().map(|&x| [x, bottom, x, top]));
    let centres: Vec<[f64; 2]> = ys.iter().flat_map(|&y| xs.iter().map(move |&x| [x, y])).collect();
    loaded(floor.with_beams(&axes.collect::<Vec<_>>(), 20.0, 50.0).with_columns(&centres, side), [20.0, 5.0])
}

/// Six storeys of 3 m on four columns 6 m apart.
fn tower(side: f64) -> Vec<Floor> {
    vec![grid(storey("Tipo", 300.0, 6), &[0.0, 600.0], &[0.0, 600.0], side)]
}

/// The same frame, drawn elsewhere.
fn moved(mut floor: Floor, place: impl Fn(Point) -> Point) -> Floor {
    floor.columns.iter_mut().for_each(|column| column.outline = column.outline.mapped(&place));
    for piece in floor.beams.iter_mut().flat_map(|beam: &mut Beam| &mut beam.pieces) {
        piece.axis = Segment::new(place(piece.axis.start), place(piece.axis.end));
    }
    floor
}
