use proptest::prelude::*;

use super::*;
use crate::geometry::{Region, difference, offset, point, union};
use crate::model::Restraint;
use crate::model::examples::bay;
use crate::nbr::{self, GAMMA_F};
use crate::testing::{assert_near, seeded};

/// Two bays by two with a sloping side, an opening and a balcony; three of the bays may form one L.
#[derive(Clone, Debug)]
struct Plan {
    spans: [f64; 4],
    slope: f64,
    joined: bool,
    opening: [f64; 2],
    balcony: f64,
    beam: f64,
    thickness: f64,
}

fn plans() -> impl Strategy<Value = Plan> {
    let sizes = (prop::array::uniform4(200.0..420.0), prop_oneof![Just(0.0), 40.0..150.0], any::<bool>());
    (sizes, prop::array::uniform2(30.0..110.0), 80.0..140.0, 14..21, 11..15).prop_map(
        |((spans, slope, joined), opening, balcony, beam, thickness)| Plan {
            spans,
            slope,
            joined,
            opening,
            balcony,
            beam: f64::from(beam),
            thickness: f64::from(thickness),
        },
    )
}

impl Plan {
    fn floor(&self, moved: impl Fn(Point) -> Point) -> Floor {
        let [first, second, near, far] = self.spans;
        let ([x1, x2], [y1, y2]) = ([first, first + second], [near, near + far]);
        let right = |y: f64| [x2 + self.slope * y / y2, y];
        let nodes = [[0.0, 0.0], [x1, 0.0], right(0.0), [0.0, y1], [x1, y1], right(y1), [0.0, y2], [x1, y2], right(y2)];
        let nodes = nodes.map(|at| moved(at.into()));
        let (inner, slabs): ([[usize; 2]; 2], &[&[usize]]) = match self.joined {
            true => ([[4, 5], [4, 7]], &[&[0, 2, 5, 4, 7, 6], &[4, 5, 8, 7]]),
            false => ([[3, 5], [1, 7]], &[&[0, 1, 4, 3], &[1, 2, 5, 4], &[3, 4, 7, 6], &[4, 5, 8, 7]]),
        };
        let axes = [[0, 2], [6, 8], [0, 6], [2, 8]].into_iter().chain(inner);
        let axes: Vec<_> = axes.map(|[from, to]| [nodes[from].x, nodes[from].y, nodes[to].x, nodes[to].y]).collect();
        let mut floor = Floor::default().with_beams(&axes, self.beam, 50.0);
        for corners in slabs {
            floor = floor.with_slab(Region::polygon(corners.iter().map(|&node| nodes[node])), self.thickness);
        }
        let [x, y] = self.opening;
        let opening = bay([x, y, x + 60.0, y + 45.0]).mapped(&moved);
        floor.slabs[0].clear = difference(&[floor.slabs[0].clear.clone()], std::slice::from_ref(&opening)).remove(0);
        floor.slabs[0].openings = vec![opening];
        floor.with_slab(bay([0.0, y2, x1, y2 + self.balcony]).mapped(&moved), 12.0)
    }
}

/// The moment that a force in the bars resists over a `width`, at the greatest depth that they could have.
fn resisted(floor: &Floor, slab: usize, force: Force, width: f64) -> MomentPerWidth {
    let depth = floor.slabs[slab].thickness - floor.materials.slab_cover.value - mm(2.5);
    let block = force / (floor.materials.concrete().block_stress() * cm(width));
    (force * (depth - block / 2.0)).per(cm(width))
}

fn bars_keep_their_cover_and_limits(floor: &Floor, found: &Detailed) {
    let parts: Vec<Region> =
        floor.frame_outlines().into_iter().chain(floor.slabs.iter().map(|slab| slab.clear.clone())).collect();
    let covered = offset(&union(&offset(&parts, 0.1)), -floor.materials.slab_cover.value.cm());
    for (rebar, run, bar) in found.bars() {
        let inside: f64 = covered.iter().flat_map(|region| region.clip(bar.line)).map(|(from, to)| to - from).sum();
        assert!(inside > bar.line.length() - 0.01, "{:?} leaves the concrete: {:?}", run.role, bar.line);
        assert!((cm(25.0)..=nbr::STOCK_LENGTH).contains(&bar.cut_length), "{:?} is {:?}", run.role, bar.cut_length);
        assert!((bar.line.length() - bar.shape.legs[bar.shape.main].length.cm()).abs() < 0.01);
        assert!(rebar.diameter() <= floor.slabs[0].thickness / 8.0);
    }
    for (_, run) in &found.runs {
        let Some(spacing) = run.spacing else { continue };
        let main = matches!(run.role, Role::Continuity | Role::Cantilever | Role::Corner);
        assert!(spacing <= cm(if main { 20.0 } else { 33.0 }));
        let gaps = run.bars.windows(2).map(|pair| pair[0].line.across(pair[1].line.start).abs());
        assert!(run.role == Role::Distribution || gaps.fold(0.0, f64::max) <= spacing.cm() + 0.01, "{:?}", run.role);
    }
}

/// Cuts a metre long, wherever they lie well inside a slab. A cut may miss one bar that it nearly holds.
fn bars_carry_the_moments(floor: &Floor, found: &Detailed) {
    const WIDTH: f64 = 100.0;
    for (slab, (panel, forces)) in found.panels.iter().zip(&found.forces).enumerate() {
        let clear = &floor.slabs[slab].clear;
        for (station, moments) in forces.stations.iter().zip(&forces.cases[0]).step_by(3) {
            if !clear.contains(station.at) || clear.distance_to_boundary(station.at) < WIDTH / 2.0 {
                continue;
            }
            for (heading, moment) in panel.directions.into_iter().zip([moments.first, moments.second]) {
                let face = if moment > MomentPerWidth::ZERO { Face::Bottom } else { Face::Top };
                let force = found.force_across(face, cut(station.at, heading.left(), WIDTH + 20.0));
                let slight = if face == Face::Top { knm_m(2.0) } else { MomentPerWidth::ZERO };
                assert!(
                    resisted(floor, slab, force, WIDTH) + slight >= GAMMA_F * moment.abs(),
                    "{face:?} at {:?}",
                    station.at
                );
            }
        }
        for (edge, forces) in panel.edges.iter().zip(&forces.edges).filter(|(edge, _)| edge.line.length() > 150.0) {
            let over = cut(edge.line.middle(), edge.line.direction(), WIDTH + 20.0);
            if edge.restraint == Restraint::Fixed {
                let top = resisted(floor, slab, found.force_across(Face::Top, over), WIDTH);
                assert!(top >= GAMMA_F * forces.balanced.total(), "top at {:?}", edge.line);
            }
            if edge.support.is_some() {
                assert!(found.force_across(Face::Bottom, over) > kn(39.0), "bottom bars stop short of {:?}", edge.line);
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(6) })]

    #[test]
    fn random_floors_are_safe_and_can_be_built(plan in plans()) {
        let floor = plan.floor(|at| at);
        let found = detailed(&floor);
        bars_keep_their_cover_and_limits(&floor, &found);
        bars_carry_the_moments(&floor, &found);
        assert!(found.design.diameters.len() <= Criteria::default().most_slab_diameters);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(3) })]

    #[test]
    fn a_floor_turned_and_moved_far_takes_the_same_steel(plan in plans(), angle in 0.0..6.0) {
        let moved = plan.floor(|at| at.rotated(angle) + point(3e7, 7e8));
        let found = detailed(&moved);
        bars_keep_their_cover_and_limits(&moved, &found);
        assert_near(found.mass(), detailed(&plan.floor(|at| at)).mass(), 0.02);
    }
}
