//! From a slab's solutions in the whole floor to the forces that it is designed for.

use super::edges::Edges;
use super::sag;
use super::sampling::Sampling;
use super::slab::Meshed;
use crate::analysis::slabs::{Field, Stations};
use crate::analysis::{Bending, ColumnForces, EdgeForces, InFloor, Sagging, SlabForces, Station};
use crate::fem::{Push, Solution};
use crate::geometry::Point;
use crate::model::Floor;
use crate::nbr::Actions;
use crate::units::*;

struct Reading<'a> {
    meshed: &'a Meshed<'a>,
    stations: Stations<'a>,
    /// The permanent load's, then one for each part of the live load.
    fields: Vec<Field>,
    total: Solution,
}

/// `solved` has the permanent load's case, then one for each part of the live load. No edge is checked for less
/// shear than the panel has `alone`.
pub fn forces(floor: &Floor, meshed: &Meshed, alone: &SlabForces, solved: &[(Solution, Vec<Push>)]) -> SlabForces {
    let (stations, sampling) = Sampling::new(floor, meshed);
    let fields = solved.iter().map(|(solution, _)| sampling.field(&stations, solution)).collect();
    let total = solved[1..].iter().fold(solved[0].0.clone(), |sum, (part, _)| sum.plus(part, 1.0));
    let reading = Reading { meshed, stations, fields, total };
    let mut forces = SlabForces { cases: reading.cases(), stations: reading.deflections(), ..SlabForces::default() };
    forces.sagging = [0, 1].map(|direction| reading.sagging(direction, &forces.cases));
    (forces.deflection, forces.deflection_at) = sag::greatest(meshed, &forces.stations);
    let mut in_floor =
        InFloor { columns: columns(floor, meshed, solved), joints: meshed.joints.clone(), ..InFloor::default() };
    let edges = Edges { meshed, stations: &reading.stations, fields: &reading.fields, solved, total: &reading.total };
    for (index, reaction) in reactions(meshed, solved).into_iter().enumerate() {
        let (edge, hogging, sagging) = edges.read(index, reaction);
        forces.edges.push(EdgeForces { shear: edge.shear.max(alone.edges[index].shear), ..edge });
        in_floor.hogging.push(hogging);
        in_floor.edge_sagging.push(sagging);
    }
    forces.column_reactions = in_floor.columns.iter().map(|column| column.reaction).collect();
    SlabForces { in_floor: Some(in_floor), ..forces }
}

/// The permanent part of something, and the sum of the live parts.
fn actions(mut parts: impl Iterator<Item = f64>) -> Actions<f64> {
    Actions { dead: parts.next().unwrap_or(0.0), live: parts.sum() }
}

fn reactions(meshed: &Meshed, solved: &[(Solution, Vec<Push>)]) -> Vec<Actions<LineLoad>> {
    let edges = &meshed.panel.edges;
    let seated: Vec<usize> = meshed.sides.iter().flat_map(|side| side.edges.clone()).collect();
    let mut taken = vec![Actions::<f64>::default(); edges.len()];
    // Near a corner a plate pushes hard on one edge and pulls on the other, so both share the sum.
    let corner = super::calm::REACH * meshed.slab.thickness.cm();
    for (probe, push) in solved[0].1.iter().enumerate() {
        let distance = |edge: usize| edges[edge].line.distance(push.place);
        let nearest = seated.iter().map(|&edge| distance(edge)).fold(f64::INFINITY, f64::min);
        let sharing: Vec<usize> =
            seated.iter().copied().filter(|&edge| distance(edge) <= nearest.max(corner)).collect();
        let share = actions(solved.iter().map(|(_, pushes)| pushes[probe].force / sharing.len() as f64));
        sharing.into_iter().for_each(|edge| taken[edge] = taken[edge] + share);
    }
    taken.into_iter().zip(edges).map(|(force, edge)| force.map(|force| kn(force) / cm(edge.line.length()))).collect()
}

fn columns(floor: &Floor, meshed: &Meshed, solved: &[(Solution, Vec<Push>)]) -> Vec<ColumnForces> {
    let column = |(slot, &column): (usize, &usize)| {
        let centre = floor.columns[column].outline.centroid();
        let case = |(solution, _): &(Solution, Vec<Push>)| {
            let feet = meshed.feet.iter().zip(solution.point_reactions()).filter(|((own, _), _)| *own == slot);
            feet.fold((0.0, Point::default()), |(sum, couple), (&(_, at), &force)| {
                (sum + force, couple + (at - centre) * force)
            })
        };
        let cases: Vec<(f64, Point)> = solved.iter().map(case).collect();
        let moments = [|at: Point| at.x, |at: Point| at.y].map(|part| actions(cases.iter().map(|case| part(case.1))));
        let pressing = cases[1..].iter().filter(|(force, _)| *force > 0.0);
        let worst = pressing.fold(cases[0], |(sum, couple), (force, more)| (sum + force, couple + *more));
        let bending = cases[1..].iter().filter(|(_, couple)| couple.dot(worst.1) > 0.0);
        let couple = bending.fold(cases[0].1, |sum, (_, couple)| sum + *couple);
        ColumnForces {
            reaction: actions(cases.iter().map(|case| case.0)).map(kn),
            moments: Actions { dead: moments.map(|part| kncm(part.dead)), live: moments.map(|part| kncm(part.live)) },
            greatest: kn(worst.0),
            greatest_moments: [couple.x, couple.y].map(kncm),
        }
    };
    meshed.panel.columns.iter().enumerate().map(column).collect()
}

impl Reading<'_> {
    /// All the load; then, where the live load is in parts, those that most sag and most hog each station each way.
    fn cases(&self) -> Vec<Vec<Bending>> {
        let wanted: [fn(&Bending) -> bool; 5] = [
            |_| true,
            |part| part.first > MomentPerWidth::ZERO,
            |part| part.second > MomentPerWidth::ZERO,
            |part| part.first < MomentPerWidth::ZERO,
            |part| part.second < MomentPerWidth::ZERO,
        ];
        let case = |is_wanted: &fn(&Bending) -> bool| {
            let at = |station: usize| {
                let live = self.fields[1..].iter().map(|field| field.0[station].0).filter(is_wanted);
                live.fold(self.fields[0].0[station].0, |sum, part| sum.plus(part, 1.0))
            };
            (0..self.stations.places.len()).map(at).collect()
        };
        wanted.iter().take(if self.fields.len() > 2 { wanted.len() } else { 1 }).map(case).collect()
    }

    fn deflections(&self) -> Vec<Station> {
        let station = |(index, &at): (usize, &Point)| {
            let live = self.fields[1..].iter().map(|field| field.0[index].1);
            let live = live.map(|part| if self.fields.len() > 2 { part.max(0.0) } else { part }).sum();
            Station { at, deflection: Actions { dead: self.fields[0].0[index].1, live }.map(cm) }
        };
        self.stations.places.iter().enumerate().map(station).collect()
    }

    fn sagging(&self, direction: usize, cases: &[Vec<Bending>]) -> Sagging {
        let (panel, read) = (self.meshed.panel, |bending: Bending| [bending.first, bending.second][direction]);
        let regular = || (0..cases[0].len()).filter(|&station| self.stations.is_regular(self.stations.places[station]));
        let greatest = |cases: &[Vec<Bending>]| {
            let all = cases.iter().flat_map(|case| regular().map(move |station| (read(case[station]), station)));
            all.max_by(|one, other| one.0.total_cmp(&other.0)).unwrap_or_default()
        };
        let (heading, (worst, station)) = (panel.directions[direction], greatest(cases));
        let peak = knm_m(self.stations.peak(&self.total, heading));
        let centre = self.stations.moment(&self.total, heading, panel.polygon().inner_point()).unwrap_or(0.0);
        // The stations fall a little short of the true peak.
        let design = (worst + (peak - greatest(&cases[..1]).0).max(MomentPerWidth::ZERO)).max(MomentPerWidth::ZERO);
        let dead = self.fields[0].0.get(station).map_or(design, |(bending, _)| read(*bending));
        let dead = if worst > MomentPerWidth::ZERO { design * (dead / worst).clamp(0.0, 1.0) } else { design };
        Sagging { peak, centre: knm_m(centre), corrected: Actions { dead, live: design - dead } }
    }
}
