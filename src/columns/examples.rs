//! Columns with given forces, for tests.

use super::{DesignedColumns, design_columns};
use crate::analysis::*;
use crate::geometry::{Point, Region, disc, point};
use crate::model::Materials;
use crate::nbr::{Actions, GAMMA_F};
use crate::project::{Criteria, SoilTable};
use crate::units::*;
use crate::wording::phrase;

pub fn rectangle(width: f64, depth: f64) -> Region {
    Region::rectangle(point(-width, -depth) / 2.0, point(width, depth) / 2.0)
}

pub fn polygon(corners: &[[f64; 2]]) -> Region {
    Region::polygon(corners.iter().map(|&corner| Point::from(corner)))
}

/// An L, a T, a U, a cross, a trapezium, a box and a circle.
pub fn odd_shapes() -> Vec<Region> {
    let l = [[0., 0.], [60., 0.], [60., 20.], [20., 20.], [20., 50.], [0., 50.]];
    let t = [[0., 0.], [70., 0.], [70., 20.], [45., 20.], [45., 55.], [25., 55.], [25., 20.], [0., 20.]];
    let u = [[0., 0.], [90., 0.], [90., 70.], [70., 70.], [70., 20.], [20., 20.], [20., 70.], [0., 70.]];
    let cross = crate::geometry::union(&[rectangle(70.0, 20.0), rectangle(25.0, 60.0)]).remove(0);
    let trapezium = [[0., 0.], [60., 0.], [45., 30.], [10., 30.]];
    let hollow = Region::new(rectangle(90.0, 80.0).outline, vec![rectangle(50.0, 40.0).outline]);
    vec![polygon(&l), polygon(&t), polygon(&u), cross, polygon(&trapezium), hollow, disc(Point::default(), 40.0)]
}

/// Under a slab and no beams, in C25, with a design axial force in kN and moments at its foot and head in kN·cm.
pub fn lift(outline: Region, height: f64, axial: f64, [foot, head]: [[f64; 2]; 2]) -> ColumnLift {
    let shear = [0, 1].map(|way| kn((foot[way] - head[way]) / height));
    let end = |moment: [f64; 2]| SectionForces { axial: kn(axial), moment: moment.map(kncm), shear };
    ColumnLift {
        storey: 0,
        outline,
        levels: [Length::ZERO, cm(height)],
        head_beams: Vec::new(),
        head_slab: cm(12.0),
        materials: Materials::default(),
        forces: vec![LiftForces { foot: end(foot), head: end(head) }],
    }
}

/// These lifts on each other, on a footing that takes the first one's forces.
pub fn stack(name: &str, mut lifts: Vec<ColumnLift>) -> ColumnStack {
    for storey in 1..lifts.len() {
        let floor = lifts[storey - 1].levels[1];
        (lifts[storey].storey, lifts[storey].levels) = (storey, lifts[storey].levels.map(|level| level + floor));
    }
    let foot = lifts[0].forces[0].foot;
    let (axial, moment, shear) =
        (foot.axial / GAMMA_F, foot.moment.map(|part| part / GAMMA_F), foot.shear.map(|part| part / GAMMA_F));
    let load = Actions { dead: axial, live: Force::ZERO };
    let base = BaseForces { load, ultimate: vec![foot], service: vec![SectionForces { axial, moment, shear }] };
    ColumnStack { name: name.to_owned(), lifts, base: ColumnBase::Footing(base) }
}

pub fn building(stacks: Vec<ColumnStack>) -> BuildingForces {
    let tallest = stacks.iter().map(|stack| &stack.lifts).max_by_key(|lifts| lifts.len()).unwrap();
    let storey =
        |lift: &ColumnLift| Storey { floor: 0, level: lift.levels[1], height: lift.levels[1] - lift.levels[0] };
    let names = vec![phrase!("source.default")];
    BuildingForces { storeys: tallest.iter().map(storey).collect(), ultimate: names.clone(), service: names, stacks }
}

/// On soil of 0.26 MPa, with the default criteria.
pub fn designed(stacks: Vec<ColumnStack>) -> DesignedColumns {
    design_columns(&building(stacks), &SoilTable { pressure: Some(0.26), ..SoilTable::default() }, &Criteria::default())
}

/// Every shape and method, changes of section, a wall, tension, a column on a beam, and failures; 5 m apart.
pub fn assortment() -> Vec<ColumnStack> {
    let bent = [[3000.0, -1500.0], [-2500.0, 1200.0]];
    let storeys = |sizes: &[(f64, f64, f64)]| {
        sizes.iter().map(|&(x, y, axial)| lift(rectangle(x, y), 300.0, axial, bent)).collect()
    };
    let mut all: Vec<Vec<ColumnLift>> = vec![
        storeys(&[(60.0, 25.0, 2300.0), (60.0, 25.0, 1700.0), (40.0, 20.0, 1000.0), (40.0, 20.0, 200.0)]),
        storeys(&[(25.0, 25.0, 400.0), (45.0, 25.0, 200.0)]),
        storeys(&[(130.0, 20.0, 3000.0)]),
        storeys(&[(30.0, 30.0, -60.0)]),
        storeys(&[(30.0, 14.0, 900.0)]),
        vec![lift(rectangle(40.0, 20.0), 650.0, 250.0, [[0.0; 2]; 2])],
        vec![lift(rectangle(20.0, 20.0), 900.0, 400.0, [[0.0; 2]; 2])],
        storeys(&[(30.0, 20.0, 300.0)]),
    ];
    all.extend(odd_shapes().into_iter().map(|shape| vec![lift(shape, 300.0, 1200.0, bent); 2]));
    let placed = |(index, mut lifts): (usize, Vec<ColumnLift>)| {
        let place = point((index % 5) as f64, (index / 5) as f64) * 500.0;
        lifts.iter_mut().for_each(|lift| lift.outline = lift.outline.mapped(|at| at + place));
        stack(&format!("P{}", index + 1), lifts)
    };
    let mut stacks: Vec<ColumnStack> = all.into_iter().enumerate().map(placed).collect();
    stacks[7].base = ColumnBase::Beam {
        name: "V1".to_owned(),
        height: cm(50.0),
        outlines: vec![stacks[7].lifts[0].outline.clone()],
    };
    stacks
}
