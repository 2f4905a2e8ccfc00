use proptest::prelude::*;

use super::*;
use crate::analysis::{FloorForces, floor_forces, panels};
use crate::geometry::{Point, Region, Segment, point};
use crate::model::examples::{balcony, bay, grid, overhang};
use crate::model::{Joint, Restraint, Ribs, SlabKind, Source, StretchLoad, Wall};
use crate::nbr::CONCRETE_WEIGHT;
use crate::project::{BeamSupports, Method};
use crate::testing::{assert_near, seeded};
use crate::units::*;

fn pinned() -> AnalysisTable {
    AnalysisTable { method: Method::Floor, beam_supports: BeamSupports::Pinned, ..AnalysisTable::default() }
}

fn untwisted() -> AnalysisTable {
    AnalysisTable { beam_torsion: Some(1e-9), ..pinned() }
}

fn solved(floor: &Floor, settings: &AnalysisTable) -> FloorForces {
    let forces = floor_forces(floor, &panels(floor, settings).unwrap().0, settings);
    assert!(forces.whole.is_some() && forces.checks.iter().all(Check::ok), "{:?}", (&forces.findings, &forces.checks));
    forces
}

/// Lifts each beam by its own weight.
fn weightless(mut floor: Floor) -> Floor {
    for beam in &mut floor.beams {
        let load = Actions { dead: -CONCRETE_WEIGHT * (beam.pieces[0].width * beam.pieces[0].height), live: kn_m(0.0) };
        beam.line_loads.push(StretchLoad { stretch: [Length::ZERO, beam.length()], load, source: Source::Project });
    }
    floor
}

/// Beams that neither bend nor resist twisting, under 6 kN/m².
fn on_rigid_beams(xs: &[f64], ys: &[f64]) -> FloorForces {
    let mut floor = grid(xs, ys);
    floor.beams.iter_mut().for_each(|beam| beam.pieces[0].height = cm(1500.0));
    solved(&weightless(floor), &untwisted())
}

fn lowest(forces: &SlabForces) -> f64 {
    forces.stations.iter().map(|station| station.deflection.total().cm()).fold(0.0, f64::max)
}

fn load_at(floor: &Floor, forces: &FloorForces, at: Point) -> f64 {
    let column = floor.columns.iter().position(|column| column.outline.contains(at)).unwrap();
    forces.frame.column_loads[column].total().kn()
}

fn lines(step: f64, bays: u32) -> Vec<f64> {
    (0..=bays).map(|line| step * f64::from(line)).collect()
}

/// OpenSees, with ShellDKGQ at 25 cm: deflection in mm, mx, my, the corner column and the first inner one.
#[test]
fn a_floor_of_nine_bays_agrees_with_opensees() {
    let floor = weightless(grid(&lines(500.0, 3), &lines(400.0, 3)));
    let forces = solved(&floor, &untwisted());
    let [my, mx] = forces.slabs[0].sagging.map(|sagging| sagging.peak.knm_m());
    let [corner, inner] = [point(0.0, 0.0), point(500.0, 400.0)].map(|at| load_at(&floor, &forces, at));
    let found = [10.0 * lowest(&forces.slabs[0]), mx, my, corner, inner];
    found
        .into_iter()
        .zip([2.611, 4.176, 4.529, 19.54, 144.72])
        .for_each(|(found, wanted)| assert_near(found, wanted, 0.01));
}

/// Navier's series for a square with Poisson's ratio 0.2: m = 0.0442 p l², w = 0.00406 p l⁴/D.
#[test]
fn on_rigid_beams_one_panel_is_a_simply_supported_plate() {
    let forces = on_rigid_beams(&[0.0, 400.0], &[0.0, 400.0]);
    let rigidity = 2415.0 * 12.0_f64.powi(3) / (12.0 * 0.96);
    forces.slabs[0].sagging.iter().for_each(|sagging| assert_near(sagging.centre.knm_m(), 0.0442 * 6.0 * 16.0, 0.005));
    assert_near(lowest(&forces.slabs[0]), 0.00406 * 6e-4 * 400.0_f64.powi(4) / rigidity, 0.005);
}

/// Timoshenko's square with one edge built in: m = −0.084 p l² at its middle, w = 0.00279 p l⁴/D at the centre.
#[test]
fn on_rigid_beams_two_equal_panels_clamp_each_other() {
    let forces = on_rigid_beams(&[0.0, 400.0, 800.0], &[0.0, 400.0]);
    let rigidity = 2415.0 * 12.0_f64.powi(3) / (12.0 * 0.96);
    for (slab, centre) in forces.slabs.iter().zip([point(200.0, 200.0), point(600.0, 200.0)]) {
        let hogging = slab.edges.iter().map(|edge| edge.hogging.knm_m()).fold(0.0, f64::max);
        assert_near(hogging, 0.084 * 6.0 * 16.0, 0.01);
        let by_panels = &forces.whole.as_ref().unwrap().by_panels.slabs[0];
        slab.sagging
            .iter()
            .zip(by_panels.sagging)
            .for_each(|(own, alone)| assert_near(own.peak / alone.peak, 1.0, 0.005));
        let near = slab.stations.iter().filter(|station| station.at.distance(centre) < 25.0);
        let sags: Vec<f64> = near.map(|station| station.deflection.total().cm()).collect();
        let mean = sags.iter().sum::<f64>() / sags.len() as f64;
        assert_near(mean, 0.00279 * 6e-4 * 400.0_f64.powi(4) / rigidity, 0.025);
    }
}

/// Its beams twist differently, which puts large forces of both signs on the slabs' corners. One crossing has no column.
fn on_lean_beams() -> (Floor, FloorForces) {
    let mut floor = grid(&[0.0, 420.0, 710.0, 1200.0], &[0.0, 310.0, 670.0]);
    floor.beams.iter_mut().for_each(|beam| (beam.pieces[0].width, beam.pieces[0].height) = (cm(14.0), cm(35.0)));
    floor.columns.retain(|column| !column.outline.contains(point(420.0, 310.0)));
    let forces = solved(&floor, &AnalysisTable { method: Method::Floor, ..AnalysisTable::default() });
    (floor, forces)
}

#[test]
fn the_beams_bring_each_column_its_load_and_none_hangs_from_it() {
    let (floor, forces) = on_lean_beams();
    let mut brought = 0.0;
    for (column, load) in forces.frame.column_loads.iter().enumerate() {
        let supports = forces.frame.beams.iter().flatten().flat_map(|beam| &beam.supports);
        let here = supports.filter(|support| support.member == crate::analysis::Member::Column(column));
        let reactions: Vec<f64> = here.map(|support| support.reaction.total().kn()).collect();
        let sum: f64 = reactions.iter().sum();
        let is_sound = sum > 0.999 * load.total().kn() && reactions.iter().all(|&reaction| reaction > 0.0);
        assert!(is_sound, "{}: {reactions:.1?} for {load:?}", floor.columns[column].name);
        brought += sum;
    }
    // A slab's corner that lifts relieves its column, but not the beams.
    assert_near(brought, forces.frame.column_loads.iter().map(|load| load.total().kn()).sum(), 0.1);
}

#[test]
fn an_edges_reaction_is_like_that_of_the_area_method() {
    let (_, forces) = on_lean_beams();
    let reactions = |slabs: &[SlabForces]| -> Vec<f64> {
        slabs.iter().flat_map(|slab| &slab.edges).map(|edge| edge.reaction.total().kn_m()).collect()
    };
    let by_areas = reactions(&forces.whole.as_ref().unwrap().by_panels.slabs);
    let ratios: Vec<f64> = reactions(&forces.slabs).iter().zip(by_areas).map(|(own, other)| own / other).collect();
    assert!(ratios.iter().all(|ratio| (0.5..1.5).contains(ratio)), "{ratios:.2?}");
}

/// Everything that a design is made from.
fn figures(forces: &FloorForces) -> Vec<f64> {
    let slabs = forces.slabs.iter().flat_map(|slab| {
        let mut sagging = slab.sagging.map(|sagging| sagging.peak.knm_m());
        sagging.sort_by(f64::total_cmp);
        let hogging = slab.edges.iter().map(|edge| edge.balanced.total().knm_m()).fold(0.0, f64::max);
        [sagging[0], sagging[1], hogging, 10.0 * lowest(slab)]
    });
    let beams = forces.frame.beams.iter().flatten().flat_map(|beam| {
        let moments = || beam.stations.iter().flat_map(|station| station.moment).map(Moment::knm);
        let [least, greatest] = [f64::min, f64::max].map(|pick| moments().fold(0.0, pick));
        [greatest, greatest - least]
    });
    slabs.chain(beams).chain(forces.frame.column_loads.iter().map(|load| load.total().kn())).collect()
}

/// The greatest difference, as a share of the figure, or of 2 where it is less.
fn difference(one: &FloorForces, other: &FloorForces) -> f64 {
    let pairs = figures(one).into_iter().zip(figures(other));
    pairs.map(|(one, other)| (one - other).abs() / other.abs().max(2.0)).fold(0.0, f64::max)
}

#[test]
fn finer_meshes_converge() {
    let with = |fineness: f64| solved(&balcony(), &AnalysisTable { mesh_fineness: Some(fineness), ..pinned() });
    let (usual, finer, finest) = (with(1.0), with(1.5), with(2.0));
    let errors = [difference(&usual, &finest), difference(&finer, &finest)];
    assert!(errors[0] < 0.03 && errors[1] < errors[0], "{errors:?}");
}

fn moved(mut floor: Floor, to: impl Fn(Point) -> Point) -> Floor {
    floor.columns.iter_mut().for_each(|column| column.outline = column.outline.mapped(&to));
    floor.slabs.iter_mut().for_each(|slab| slab.clear = slab.clear.mapped(&to));
    for piece in floor.beams.iter_mut().flat_map(|beam| &mut beam.pieces) {
        piece.axis = Segment::new(to(piece.axis.start), to(piece.axis.end));
    }
    floor
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(2) })]

    #[test]
    fn a_turned_or_mirrored_plan_has_the_same_forces(angle in 0.0..std::f64::consts::TAU, mirrored: bool, framed: bool) {
        let supports = if framed { BeamSupports::Columns } else { BeamSupports::Pinned };
        let settings = AnalysisTable { beam_supports: supports, ..pinned() };
        let to = |at: Point| point(if mirrored { -at.x } else { at.x }, at.y).rotated(angle) + point(7.3e7, -2.1e7);
        let change = difference(&solved(&moved(balcony(), to), &settings), &solved(&balcony(), &settings));
        prop_assert!(change < 1e-6, "{change}");
    }

    /// A cut across the floor: beams and slabs together carry the simple span's moment.
    #[test]
    fn beams_and_slab_together_carry_the_static_moment(span in 300.0..700.0, width in 250.0..500.0, depth in 20.0..60.0) {
        let mut floor = grid(&[0.0, span], &[0.0, width]);
        floor.beams.iter_mut().for_each(|beam| beam.pieces[0].height = cm(depth));
        let (floor, settings) = (weightless(floor), untwisted());
        let (forces, panel) = (solved(&floor, &settings), panels(&floor, &settings).unwrap().0.remove(0));
        let in_beams: f64 = forces.frame.beams[..2].iter().flatten().map(|beam| {
            beam.stations.iter().map(|station| station.service_moment.total().knm()).fold(0.0, f64::max)
        }).sum();
        let slab = &forces.slabs[0];
        let nearest = slab.stations.iter().map(|station| (station.at.x - span / 2.0).abs()).filter(|off| *off > 1e-3).fold(f64::INFINITY, f64::min);
        let cut = slab.stations.iter().zip(&slab.cases[0]).filter(|(station, _)| {
            (station.at.x - span / 2.0).abs() < nearest + 1.0 && 1.0 < station.at.y && station.at.y < width - 1.0
        });
        let along: Vec<f64> = cut.map(|(_, moments)| moments.turned(panel.directions[0], point(1.0, 0.0)).first.knm_m()).collect();
        let in_slab = along.iter().sum::<f64>() / along.len() as f64 * width / 100.0;
        assert_near(in_beams + in_slab, 6.0 * width / 100.0 * (span / 100.0).powi(2) / 8.0, 0.02);
    }
}

#[test]
fn other_beams_under_the_condensed_slabs_have_the_forces_of_a_new_solution() {
    let (floor, settings) = (
        grid(&[0.0, 500.0, 900.0], &[0.0, 400.0]),
        AnalysisTable { method: Method::Floor, ..AnalysisTable::default() },
    );
    let (panels, first, mut trial) = (panels(&floor, &settings).unwrap().0, solved(&floor, &settings), floor.clone());
    trial.beams[0].pieces[0].height = cm(80.0);
    let again = first.whole.unwrap().settling.with_beams_of(&trial, &panels, &first.slabs, &settings).unwrap();
    let anew = solved(&trial, &settings);
    assert!(difference(&FloorForces { frame: again, ..solved(&trial, &settings) }, &anew) < 1e-6);
}

fn greatest_hogging(forces: &SlabForces) -> f64 {
    forces.edges.iter().map(|edge| edge.hogging.knm_m()).fold(0.0, f64::max)
}

#[test]
fn a_step_in_level_or_a_released_edge_is_a_hinge() {
    let single = on_rigid_beams(&[0.0, 400.0], &[0.0, 400.0]).slabs[0].sagging[0].peak;
    let changes: [fn(&mut Floor); 2] = [
        |floor| floor.slabs[1].level = cm(-20.0),
        |floor| floor.slabs[0].edge_overrides = [("V4".to_owned(), Restraint::Supported)].into(),
    ];
    for change in changes {
        let mut floor = grid(&[0.0, 400.0, 800.0], &[0.0, 400.0]);
        floor.beams.iter_mut().for_each(|beam| beam.pieces[0].height = cm(1500.0));
        change(&mut floor);
        for slab in solved(&floor, &untwisted()).slabs {
            assert!(greatest_hogging(&slab) < 0.02 * 0.084 * 6.0 * 16.0, "{}", greatest_hogging(&slab));
            assert_near(slab.sagging[0].peak / single, 1.0, 0.005);
        }
    }
}

#[test]
fn on_walls_a_panel_is_a_simply_supported_plate() {
    let square = bay([0.0, 0.0, 400.0, 400.0]);
    let wall = |(axis, index): (Segment, usize)| Wall { name: format!("PAR{index}"), axis, thickness: cm(14.0) };
    let mut floor =
        Floor { walls: square.sides().zip(1..).map(wall).collect(), ..Floor::default() }.with_slab(square, 12.0);
    floor.slabs[0].loads.live.value = kn_m2(2.0);
    let forces = solved(&floor, &pinned());
    assert_near(forces.slabs[0].sagging[0].centre.knm_m(), 0.0442 * 6.0 * 16.0, 0.005);
    forces.frame.wall_loads.iter().for_each(|load| assert_near(load.total().kn(), 6.0 * 16.0 / 4.0, 0.005));
}

/// Timoshenko, table 57: an inner square panel on points has m = 0.0331 p l² at its centre, for a ratio of 0.2. An
/// overhang of l/√6 stands in for the panels beyond.
#[test]
fn the_inner_panel_of_a_flat_slab_agrees_with_plate_theory() {
    let centres: Vec<[f64; 2]> = (0..16).map(|at| [at % 4, at / 4].map(|line| 500.0 * f64::from(line))).collect();
    let mut floor =
        Floor::default().with_columns(&centres, 12.0).with_slab(bay([-204.0, -204.0, 1704.0, 1704.0]), 20.0);
    floor.slabs[0].loads.live.value = kn_m2(2.0);
    let forces = solved(&floor, &pinned());
    assert_near(forces.slabs[0].sagging[0].centre.knm_m(), 0.0331 * 8.0 * 25.0, 0.05);
    assert_near(load_at(&floor, &forces, point(500.0, 500.0)), 8.0 * 25.0, 0.03);
}

#[test]
fn a_cantilever_has_its_static_moment_and_one_way_ribs_load_their_ends() {
    let mut floor = grid(&[0.0, 400.0], &[0.0, 600.0]).with_slab(bay([400.0, 0.0, 520.0, 600.0]), 12.0);
    floor.slabs[0].kind = SlabKind::Ribbed(Ribs { direction: Some(point(1.0, 0.0)), ..Ribs::default() });
    let forces = solved(&floor, &untwisted());
    // A cut right across it, 50 cm from its tip.
    let cut = forces.slabs[1].stations.iter().zip(&forces.slabs[1].cases[0]);
    let cut = cut.filter(|(station, _)| (station.at.x - 470.0).abs() < 1.0 && (1.0..599.0).contains(&station.at.y));
    let hogging: Vec<f64> = cut.map(|(_, moments)| -moments.first.knm_m()).collect();
    assert_near(hogging.iter().sum::<f64>() / hogging.len() as f64, 5.5 * 0.5_f64.powi(2) / 2.0, 0.03);
    let (panel, ribbed) = (panels(&floor, &pinned()).unwrap().0.remove(0), &forces.slabs[0]);
    for (edge, forces) in panel.edges.iter().zip(&ribbed.edges) {
        assert_eq!(forces.reaction.total() == LineLoad::ZERO, edge.line.direction().y.abs() < 0.5);
    }
    assert!(!ribbed.ribs.is_empty());
}

#[test]
fn beams_off_the_mid_plane_are_stiffer_by_steiners_term() {
    let floor = grid(&[0.0, 500.0], &[0.0, 400.0]);
    let forces = solved(&floor, &AnalysisTable { eccentric_beams: true, ..pinned() });
    let station = forces.frame.beams[0].as_ref().unwrap().stations[25];
    // 20 × 50, with a flange of 50 × 12 whose centroid is 19 cm higher.
    assert_near(station.composite.cm4(), 1000.0 * 600.0 / 1600.0 * 19.0 * 19.0, 1e-6);
    assert!(lowest(&forces.slabs[0]) < 0.9 * lowest(&solved(&floor, &pinned()).slabs[0]));
}

#[test]
fn an_overhang_round_three_sides_stands_and_balances() {
    let forces = solved(&overhang(), &pinned());
    assert!(greatest_hogging(&forces.slabs[1]) > 5.5 * 1.0_f64.powi(2) / 2.0);
}

#[test]
fn a_mechanism_is_named_with_its_place() {
    // Two overhangs on one line of columns, to which their beam is hinged, can rock.
    let mut floor = Floor::default()
        .with_beams(&[[0.0, 0.0, 500.0, 0.0]], 20.0, 50.0)
        .with_columns(&[[0.0, 0.0], [500.0, 0.0]], 20.0)
        .with_slab(Region::rectangle(point(0.0, 0.0), point(500.0, 150.0)), 12.0)
        .with_slab(Region::rectangle(point(0.0, -80.0), point(500.0, 0.0)), 12.0);
    floor.beams[0].joints = ["P1", "P2"].map(|name| (name.to_owned(), Joint::Pinned)).into();
    let forces = floor_forces(&floor, &panels(&floor, &pinned()).unwrap().0, &pinned());
    let finding = forces.findings.iter().find(|finding| finding.code == "floor-mechanism").unwrap();
    assert!(finding.is_error() && finding.at.is_some_and(|at| at.y.abs() < 1.0) && forces.whole.is_none());
}
