//! Panels and forces together, against published examples and statics.

use proptest::prelude::*;

use crate::analysis::*;
use crate::geometry::{Point, Region, Segment, difference, point};
use crate::model::examples::{balcony, bay, overhang, row};
use crate::model::{Floor, LineAction, Restraint, SlabKind, Source};
use crate::nbr::Actions;
use crate::project::AnalysisTable;
use crate::testing::{assert_near, seeded};
use crate::units::*;

struct Analysed {
    panels: Vec<Panel>,
    forces: Vec<SlabForces>,
    errors: Vec<&'static str>,
}

impl Analysed {
    fn new(floor: &Floor) -> Self {
        let settings = AnalysisTable::default();
        let (panels, doubts) = panels(floor, &settings).unwrap();
        let (forces, unsolved) = slab_forces(floor, &panels, &settings);
        let errors = doubts.iter().chain(&unsolved).filter(|one| one.is_error()).map(|one| one.code).collect();
        Self { panels, forces, errors }
    }

    fn edge(&self, slab: usize, support: &str) -> (Restraint, EdgeForces) {
        let edges = &self.panels[slab].edges;
        let index = edges.iter().position(|edge| edge.support.as_ref().is_some_and(|on| on.name == support)).unwrap();
        (edges[index].restraint, self.forces[slab].edges[index])
    }

    fn reaction(&self, slab: usize, support: &str) -> f64 {
        self.edge(slab, support).1.reaction.total().kn_m()
    }

    /// In kN.
    fn carried(&self, slab: usize) -> f64 {
        let edges = self.panels[slab].edges.iter().zip(&self.forces[slab].edges);
        edges.map(|(edge, forces)| forces.reaction.total().kn_cm() * edge.line.length()).sum()
    }
}

/// V1 and V3 run along x.
fn rectangle(x: f64, y: f64, fixed: &[&str]) -> Floor {
    let mut floor = Floor::framed(&[[0.0, 0.0], [x, 0.0], [x, y], [0.0, y]]);
    floor.slabs[0].edge_overrides = fixed.iter().map(|&name| (name.to_owned(), Restraint::Fixed)).collect();
    floor
}

fn ell(arm: f64, width: f64) -> Floor {
    Floor::framed(&[[0.0, 0.0], [arm, 0.0], [arm, width], [width, width], [width, arm], [0.0, arm]])
}

/// Of a floor whose only loads are uniform.
fn moved(mut floor: Floor, to: impl Fn(Point) -> Point) -> Floor {
    floor.columns.iter_mut().for_each(|column| column.outline = column.outline.mapped(&to));
    floor.slabs.iter_mut().for_each(|slab| slab.clear = slab.clear.mapped(&to));
    for piece in floor.beams.iter_mut().flat_map(|beam| &mut beam.pieces) {
        (piece.axis.start, piece.axis.end) = (to(piece.axis.start), to(piece.axis.end));
    }
    floor
}

#[test]
fn de_paolis_floor_has_his_edge_moments_and_reactions() {
    let found = Analysed::new(&balcony());
    for (slab, support, alone, balanced) in [(0, "V2", 8.50, 7.41), (3, "V2", 6.31, 7.41), (1, "V5", 14.77, 11.82)] {
        let (restraint, forces) = found.edge(slab, support);
        assert_eq!(restraint, Restraint::Fixed);
        assert_near(forces.hogging.knm_m(), alone, 0.03);
        assert_near(forces.balanced.total().knm_m(), balanced, 0.03);
    }
    assert_near(found.edge(3, "V5").1.balanced.total().knm_m(), 11.82, 0.03);
    for (support, reaction) in [("V4", 4.06), ("V5", 7.04), ("V3", 4.37), ("V2", 7.55)] {
        assert_near(found.reaction(3, support), reaction, 0.01);
    }
    assert_near(found.forces[0].sagging[0].peak.knm_m(), 3.87, 0.01);
    let span = found.forces[1].sagging[0];
    assert_near(span.peak.knm_m(), 7.92, 0.01);
    assert!(span.corrected.total() > 1.05 * span.peak);
    assert_eq!(found.edge(1, "V6").0, Restraint::Supported);
    assert_near(found.reaction(2, "V6"), 12.14, 0.01);
    // By statics, with the parapet at the tip.
    assert_near(found.edge(2, "V6").1.balanced.total().knm_m(), 6.0 * 1.3 * 1.3 / 2.0 + 4.34 * 1.3 + 1.01, 0.05);
}

#[test]
fn the_row_has_its_published_dead_reactions() {
    let found = Analysed::new(&row());
    for (support, reaction) in [("V1", 1.76), ("V2", 3.04), ("V5", 4.28)] {
        assert_near(found.edge(1, support).1.reaction.dead.kn_m(), reaction, 0.01);
    }
    assert_near(found.edge(1, "V5").1.hogging.knm_m(), 2.79 * 5.55 / 4.05, 0.02);
}

#[test]
fn carvalhos_square_has_his_moments() {
    let mut floor = rectangle(600.0, 600.0, &["V1", "V2"]);
    floor.slabs[0].loads.live.value = kn_m2(1.56);
    let found = Analysed::new(&floor);
    assert_near(found.edge(0, "V1").1.hogging.knm_m(), 14.00, 0.04);
    assert_near(found.forces[0].sagging[0].centre.knm_m(), 5.62, 0.04);
}

#[test]
fn rectangles_have_the_tabled_reaction_coefficients() {
    for (fixed, coefficients) in [
        (&[][..], [3.33, 2.50, 3.33, 2.50]),
        (&["V2"], [2.72, 4.33, 2.72, 2.50]),
        (&["V1", "V2"], [4.23, 3.17, 2.44, 1.83]),
        (&["V1", "V2", "V3"], [3.69, 2.50, 3.69, 1.44]),
    ] {
        let found = Analysed::new(&rectangle(600.0, 400.0, fixed));
        for (support, k) in ["V1", "V2", "V3", "V4"].into_iter().zip(coefficients) {
            assert_near(found.reaction(0, support), k * 5.5 * 4.0 / 10.0, 0.01);
        }
    }
}

#[test]
fn a_symmetric_ell_loads_its_inner_beams_equally() {
    let found = Analysed::new(&ell(700.0, 350.0));
    assert_near(found.reaction(0, "V3"), found.reaction(0, "V4"), 0.01);
}

#[test]
fn an_overhang_round_corners_has_at_least_a_strips_moment() {
    let found = Analysed::new(&overhang());
    assert_eq!(found.panels[1].behaviour, Behaviour::Cantilever);
    assert_near(found.carried(1), 5.5 * (6.0 * 6.0 - 5.0 * 4.0), 1e-3);
    for support in ["V1", "V2", "V3"] {
        assert!(found.edge(1, support).1.balanced.total().knm_m() >= 0.99 * 5.5 / 2.0);
        assert_eq!(found.edge(0, support).0, Restraint::Supported);
    }
}

#[test]
fn an_opening_in_a_corner_keeps_four_edges_and_sheds_its_load() {
    let (mut floor, shaft) = (rectangle(500.0, 400.0, &[]), bay([10.0, 10.0, 70.0, 70.0]));
    floor.slabs[0].clear = difference(&[floor.slabs[0].clear.clone()], std::slice::from_ref(&shaft)).remove(0);
    floor.slabs[0].openings = vec![shaft];
    let found = Analysed::new(&floor);
    assert_eq!((found.panels[0].edges.len(), &found.errors[..]), (4, &[][..]));
    assert_near(found.carried(0), 5.5 * (20.0 - 0.36), 2e-3);
}

#[test]
fn a_stair_or_a_sunken_slab_fixes_nothing_and_still_loads_its_beams() {
    let mut floor = balcony();
    (floor.slabs[0].kind, floor.slabs[1].level) = (SlabKind::Stair, cm(-20.0));
    let found = Analysed::new(&floor);
    assert_eq!(["V2", "V5"].map(|support| found.edge(3, support).0), [Restraint::Supported; 2]);
    assert_near(found.carried(0), 8.08 * 4.0 * 3.7, 1e-3);
}

#[test]
fn a_slab_on_a_bare_column_is_reported() {
    let floor = rectangle(800.0, 800.0, &[]).with_columns(&[[400.0, 400.0]], 30.0);
    assert_eq!(Analysed::new(&floor).errors, ["slab-on-column"]);
}

#[test]
fn wrong_edge_entries_are_refused() {
    let refusal = |floor: &Floor| panels(floor, &AnalysisTable::default()).unwrap_err().code;
    assert_eq!(refusal(&rectangle(400.0, 400.0, &["V9"])), "edge-unknown");
    let mut floor = balcony();
    floor.slabs[2].edge_overrides.insert("V6".to_owned(), Restraint::Supported);
    assert_eq!(refusal(&floor), "cantilever-released");
}

/// Equal bays of `span` × `length` in a row along x; V3 is the first beam across it.
fn strip_of(bays: usize, span: f64, length: f64) -> Floor {
    let end = span * bays as f64;
    let across: Vec<[f64; 4]> = (0..=bays).map(|line| span * line as f64).map(|x| [x, 0.0, x, length]).collect();
    let frame = Floor::default().with_beams(&[[0.0, 0.0, end, 0.0], [0.0, length, end, length]], 20.0, 50.0);
    let frame = frame.with_beams(&across, 20.0, 50.0);
    across.windows(2).fold(frame, |floor, pair| floor.with_slab(bay([pair[0][0], 0.0, pair[1][0], length]), 12.0))
}

#[test]
fn a_reduced_edge_moment_comes_back_in_the_span() {
    // Long slabs bend as beams. Alone they have p l²/8 at the shared edge, and the light one pulls it down to 0.8.
    let mut floor = strip_of(2, 200.0, 1200.0);
    floor.slabs[0].loads.finishes.value = kn_m2(10.5);
    let found = Analysed::new(&floor);
    let (load, span) = (15.0, 2.0_f64);
    let kept = 0.8 * load * span.powi(2) / 8.0;
    assert_near(found.edge(0, "V4").1.balanced.total().knm_m(), kept, 0.01);
    let end_reaction = load * span / 2.0 - kept / span;
    assert_near(found.forces[0].sagging[0].corrected.total().knm_m(), end_reaction.powi(2) / (2.0 * load), 0.015);
    let light = found.forces[1].sagging[0];
    assert_near(light.corrected.total().knm_m(), light.peak.knm_m(), 1e-6);
}

#[test]
fn a_heavy_live_load_is_placed_on_one_span_at_a_time() {
    // Two equal spans, g = 4 on both and q = 8 on one: X = (g + q/2) l²/8.
    let mut floor = strip_of(2, 200.0, 1200.0);
    floor.slabs.iter_mut().for_each(|slab| slab.loads.live.value = kn_m2(8.0));
    let end_reaction: f64 = 12.0 - 4.0 / 2.0;
    let sagging = Analysed::new(&floor).forces[0].sagging[0].corrected.total().knm_m();
    assert_near(sagging, end_reaction.powi(2) / 24.0, 0.015);
}

#[test]
fn a_wall_along_a_long_slab_bends_it_as_a_beam_and_loads_the_nearer_side() {
    let mut floor = strip_of(1, 200.0, 1200.0);
    let bare = Analysed::new(&floor);
    let (line, load) =
        (Segment::new(point(80.0, 0.0), point(80.0, 1200.0)), Actions { dead: kn_m(10.0), live: kn_m(0.0) });
    floor.slabs[0].loads.lines.push(LineAction { line, load, source: Source::Project });
    let found = Analysed::new(&floor);
    // Under the wall: P a b/l + p a b/2.
    assert_near(found.forces[0].sagging[0].peak.knm_m(), (10.0 / 2.0 + 5.5 / 2.0) * 0.8 * 1.2, 0.02);
    assert_near(found.carried(0) - bare.carried(0), 120.0, 1e-3);
    assert_near(found.reaction(0, "V4"), bare.reaction(0, "V4"), 1e-9);
}

#[test]
fn effective_spans_stop_short_of_the_axes() {
    let settings = AnalysisTable { spans: crate::project::Spans::Effective, ..AnalysisTable::default() };
    let panel = &panels(&strip_of(1, 300.0, 400.0), &settings).unwrap().0[0];
    // l0 + 2 × 0.3 h.
    assert_near(panel.short_span.cm(), 280.0 + 7.2, 1e-4);
}

#[test]
fn a_round_slab_has_the_moment_of_a_circular_plate() {
    let ring: Vec<[f64; 2]> =
        (0..36).map(|step| (Point::polar(f64::from(10 * step).to_radians()) * 250.0).into()).collect();
    let sides: Vec<[f64; 4]> =
        (0..36).map(|side| [ring[side], ring[(side + 1) % 36]].concat().try_into().unwrap()).collect();
    let disc = Region::polygon(ring.iter().map(|&at| at.into()));
    let mut floor = Floor::default().with_beams(&sides, 20.0, 50.0);
    floor.slabs.push(crate::model::Slab::solid("L1", crate::geometry::offset(&[disc], -10.0).remove(0), cm(12.0)));
    // (3 + ν) p r²/16.
    assert_near(Analysed::new(&floor).forces[0].sagging[0].centre.knm_m(), 3.2 * 5.5 * 6.25 / 16.0, 0.02);
}

#[test]
fn a_slab_is_continuous_over_a_beam_that_stops_inside_it() {
    let frame =
        Floor { slabs: Vec::new(), ..strip_of(1, 600.0, 500.0) }.with_beams(&[[300.0, 0.0, 300.0, 300.0]], 20.0, 50.0);
    let found = Analysed::new(&frame.with_slab(bay([0.0, 0.0, 600.0, 500.0]), 12.0));
    assert_eq!((found.edge(0, "V5").0, found.errors.len()), (Restraint::Fixed, 0));
    assert_near(found.carried(0), 5.5 * 30.0, 0.01);
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn turning_and_mirroring_change_no_force(arm in 550.0..800.0, width in 250.0..400.0, angle in 0.0..6.0) {
        let upright = Analysed::new(&ell(arm, width));
        let turned = Analysed::new(&moved(ell(arm, width), |at| point(-at.x, at.y).rotated(angle) + point(3e7, 7e8)));
        assert_near(turned.carried(0), 5.5e-4 * width * (2.0 * arm - width), 1e-3);
        for support in ["V1", "V2", "V3", "V4", "V5", "V6"] {
            assert_near(turned.reaction(0, support), upright.reaction(0, support), 0.01);
        }
        assert_near(turned.forces[0].sagging[0].peak.knm_m(), upright.forces[0].sagging[0].peak.knm_m(), 0.02);
    }
}
