use proptest::prelude::*;

use super::strength::{self, Block, Pull};
use super::verify;
use crate::check::Check;
use crate::design::{Purpose, Side};
use crate::detail::{Face, Role};
use crate::geometry::{Bounds, Point, Region, Segment};
use crate::model::examples::{balcony, bay};
use crate::model::{BeamPiece, Floor};
use crate::nbr::Concrete;
use crate::outcome::{DesignedFloor, ReadFloor};
use crate::project::{Criteria, ProjectFile};
use crate::testing::{assert_near, bar, seeded};
use crate::units::*;

/// A grid of slabs on beams, in cm and kN.
#[derive(Clone, Debug)]
struct Grid {
    across: Vec<f64>,
    up: Vec<f64>,
    /// The reach of a balcony along the first side.
    balcony: f64,
    /// Whether the second line of beams rests on the others instead of on columns.
    has_secondary: bool,
    /// Whether the first slab has a shaft through it.
    has_opening: bool,
    /// What the first beam loses in depth after its first span.
    step: f64,
    section: [f64; 2],
    column: f64,
    thickness: f64,
    live: f64,
    wall: f64,
    model_two: bool,
}

fn any_grid() -> impl Strategy<Value = Grid> {
    let spans = |most: usize| prop::collection::vec((220..560).prop_map(f64::from), 1..=most);
    let section = prop::sample::select(vec![[14.0, 45.0], [15.0, 50.0], [20.0, 50.0], [20.0, 70.0]]);
    let sizes = (section, prop::sample::select(vec![20.0, 30.0]), (10..15).prop_map(f64::from));
    let loads = (1.5..6.0, prop::sample::select(vec![0.0, 6.0]));
    let kinds = (prop::sample::select(vec![0.0, 0.0, 120.0]), any::<bool>(), prop::bool::weighted(0.25));
    let oddities = (prop::bool::weighted(0.3), prop::sample::select(vec![0.0, 0.0, 10.0]));
    (spans(3), spans(2), sizes, loads, kinds, oddities).prop_map(
        |(
            across,
            up,
            (section, column, thickness),
            (live, wall),
            (balcony, has_secondary, model_two),
            (has_opening, step),
        )| Grid {
            across,
            up,
            balcony,
            has_secondary,
            has_opening,
            step,
            section,
            column,
            thickness,
            live,
            wall,
            model_two,
        },
    )
}

impl Grid {
    fn floor(&self) -> Floor {
        let lines = |spans: &[f64]| (0..=spans.len()).map(|count| spans[..count].iter().sum()).collect::<Vec<f64>>();
        let (xs, ys) = (lines(&self.across), lines(&self.up));
        let (right, top) = (xs[xs.len() - 1], ys[ys.len() - 1]);
        let axes: Vec<_> = ys.iter().map(|&y| [0.0, y, right, y]).chain(xs.iter().map(|&x| [x, 0.0, x, top])).collect();
        let held = xs.iter().enumerate().filter(|&(index, _)| !(self.has_secondary && index == 1 && xs.len() > 2));
        let columns: Vec<_> = held.flat_map(|(_, &x)| ys.iter().map(move |&y| [x, y])).collect();
        let mut floor =
            Floor::default().with_beams(&axes, self.section[0], self.section[1]).with_columns(&columns, self.column);
        for (x, y) in xs.windows(2).flat_map(|x| ys.windows(2).map(move |y| (x, y))) {
            let shaft = (self.has_opening && floor.slabs.is_empty()).then(|| bay([80.0, 70.0, 140.0, 120.0]).outline);
            floor = floor
                .with_slab(Region::new(bay([x[0], y[0], x[1], y[1]]).outline, Vec::from_iter(shaft)), self.thickness);
        }
        if self.step > 0.0 && xs.len() > 2 && !self.has_secondary {
            let whole = floor.beams[0].pieces[0];
            let rest =
                BeamPiece { axis: whole.axis.between(xs[1], right), height: whole.height - cm(self.step), ..whole };
            floor.beams[0].pieces = vec![BeamPiece { axis: whole.axis.between(0.0, xs[1]), ..whole }, rest];
        }
        if self.balcony > 0.0 {
            floor = floor.with_slab(bay([0.0, -self.balcony, xs[1], 0.0]), self.thickness);
        }
        floor.slabs.iter_mut().for_each(|slab| slab.loads.live.value = kn_m2(self.live));
        floor.beams.iter_mut().for_each(|beam| beam.wall_load.value = kn_m(self.wall));
        floor
    }
}

/// With only the design's own checks, and the criteria that it was made under.
fn designed(floor: Floor, model_two: bool) -> (DesignedFloor, Criteria) {
    let mut settings = ProjectFile::default();
    settings.criteria.beams.shear_model = if model_two { 2 } else { 1 };
    let (panels, diagnostics) = crate::analysis::panels(&floor, &settings.analysis).unwrap();
    let (sketch, window) = (Default::default(), Bounds::EMPTY);
    let read = ReadFloor {
        floor,
        panels,
        diagnostics,
        sketch,
        cm_per_unit: 1.0,
        window,
        title: None,
        other_titles: Vec::new(),
    };
    let mut designed = crate::design_floor(crate::analyse_floor(read, &settings, &|_| {}), &settings, &|_| {});
    designed.checks.retain(|check| !key(check).starts_with("as placed"));
    (designed, settings.criteria)
}

fn key(check: &Check) -> String {
    crate::wording::Wording::english().say(&check.name)
}

fn shortfalls(designed: &DesignedFloor, criteria: &Criteria) -> Vec<String> {
    let failed = verify(designed, criteria).into_iter().filter(|check| !check.ok());
    failed
        .map(|check| {
            format!("{} {}: {:.3} > {:.3} at {:?}", check.element, key(&check), check.demand, check.capacity, check.at)
        })
        .collect()
}

/// Whether, after `damage`, a check of `element` whose name holds `words` fails.
fn catches(
    sound: &(DesignedFloor, Criteria),
    element: &str,
    words: &str,
    damage: impl FnOnce(&mut DesignedFloor),
) -> bool {
    let mut damaged = sound.0.clone();
    damage(&mut damaged);
    shortfalls(&damaged, &sound.1).iter().any(|said| said.starts_with(&format!("{element} ")) && said.contains(words))
}

fn steel(designed: &mut DesignedFloor, beam: usize) -> &mut crate::design::BeamSteel {
    &mut designed.beams[beam].as_mut().unwrap().steel
}

fn slab_runs<'a>(
    designed: &'a mut DesignedFloor,
    slab: &'a str,
    role: Role,
) -> impl Iterator<Item = &'a mut crate::detail::Run> {
    designed.marks.iter_mut().flat_map(|mark| &mut mark.runs).filter(move |run| run.element == slab && run.role == role)
}

fn shortened(line: Segment, share: f64) -> Segment {
    Segment::new(line.start, Point::lerp(line.start, line.end, share))
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn a_random_floor_has_no_shortfall_until_a_bar_is_removed_or_cut_short(grid in any_grid(), pick: prop::sample::Index) {
        let sound = designed(grid.floor(), grid.model_two);
        prop_assert_eq!(shortfalls(&sound.0, &sound.1), Vec::<String>::new());

        let (floor, failing): (_, Vec<_>) = (&sound.0.floor, sound.0.failed_checks().map(|check| &check.element).collect());
        let beams: Vec<usize> = (0..floor.beams.len()).filter(|&beam| !failing.contains(&&floor.beams[beam].name)).collect();
        let slabs: Vec<&str> = floor.slabs.iter().map(|slab| &slab.name).filter(|name| !failing.contains(name)).map(String::as_str).collect();
        prop_assume!(!beams.is_empty() && !slabs.is_empty());
        let (beam, slab) = (*pick.get(&beams), *pick.get(&slabs));
        let name = &floor.beams[beam].name;

        let lose_one = |designed: &mut DesignedFloor| {
            let mut runs: Vec<_> = designed.marks.iter_mut().flat_map(|mark| &mut mark.runs).filter(|run| &run.element == name).collect();
            pick.get_mut(&mut runs).bars.pop();
        };
        prop_assert!(catches(&sound, name, "schedule", lose_one));
        let cut_bottom_bars = |designed: &mut DesignedFloor| {
            let steel = steel(designed, beam);
            let short = steel.bays[0].middle();
            steel.groups.iter_mut().filter(|group| group.side == Side::Bottom).for_each(|group| group.stretch[0] = group.stretch[0].max(short));
        };
        prop_assert!(catches(&sound, name, "bottom bars", cut_bottom_bars));
        let thin_stirrups = |designed: &mut DesignedFloor| steel(designed, beam).stirrups.iter_mut().for_each(|zone| zone.count /= 2);
        prop_assert!(catches(&sound, name, "stirrup", thin_stirrups));
        let cut_mesh = |designed: &mut DesignedFloor| {
            slab_runs(designed, slab, Role::Span).flat_map(|run| &mut run.bars).for_each(|bar| bar.line = shortened(bar.line, 0.8));
        };
        prop_assert!(catches(&sound, slab, "bottom", cut_mesh));
    }
}

/// De Paoli's floor, whose V6 is a simple span with cut-off bars and whose V5 is continuous.
fn published() -> (DesignedFloor, Criteria) {
    let sound = designed(balcony(), false);
    assert_eq!(shortfalls(&sound.0, &sound.1), Vec::<String>::new());
    sound
}

#[test]
fn every_extra_bar_of_a_beam_is_missed_when_removed_or_cut_short() {
    let sound = published();
    let mut tried = 0;
    for (beam, detailed) in sound.0.beams.iter().enumerate() {
        let (name, groups) = (&sound.0.floor.beams[beam].name, &detailed.as_ref().unwrap().steel.groups);
        let passes = sound.0.failed_checks().all(|check| &check.element != name);
        // A lighter extra may be there for the least steel or for cracks, which the design checks.
        let is_needed =
            |index: &usize| passes && groups[*index].purpose == Purpose::Extra && groups[*index].area() > cm2(2.0);
        for index in (0..groups.len()).filter(is_needed) {
            let face = if groups[index].side == Side::Top { "top bars" } else { "bottom bars" };
            let remove = |designed: &mut DesignedFloor| {
                steel(designed, beam).groups[index].places.pop();
            };
            let cut = |designed: &mut DesignedFloor| {
                let stretch = &mut steel(designed, beam).groups[index].stretch;
                *stretch = [0.25, 0.75].map(|share| stretch[0] + (stretch[1] - stretch[0]) * share);
            };
            assert!(catches(&sound, name, face, remove), "{name} {:?}", groups[index]);
            assert!(catches(&sound, name, face, cut), "{name} {:?}", groups[index]);
            tried += 1;
        }
    }
    assert!(tried >= 3, "{tried}");
}

#[test]
fn a_slab_misses_one_bar_of_its_span_and_the_end_of_its_top_bars() {
    let sound = published();
    let lose_middle_bar = |designed: &mut DesignedFloor| {
        slab_runs(designed, "L2", Role::Span).for_each(|run| drop(run.bars.remove(run.bars.len() / 2)));
    };
    assert!(catches(&sound, "L2", "bottom bars", lose_middle_bar));
    let cut_top_bars = |designed: &mut DesignedFloor| {
        let runs = designed
            .marks
            .iter_mut()
            .flat_map(|mark| &mut mark.runs)
            .filter(|run| run.face == Face::Top && run.plan.is_some());
        runs.flat_map(|run| &mut run.bars)
            .for_each(|bar| bar.line = shortened(shortened(bar.line, 0.7).reversed(), 0.6));
    };
    assert!(catches(&sound, "L1", "top bars", cut_top_bars));
    let stop_at_the_face = |designed: &mut DesignedFloor| {
        let bars = slab_runs(designed, "L1", Role::Span).flat_map(|run| &mut run.bars);
        bars.for_each(|bar| bar.line = bar.line.between(0.0, bar.line.length() - 18.0));
    };
    assert!(catches(&sound, "L1", "resting", stop_at_the_face));
}

#[test]
fn bars_that_barely_enter_a_support_and_missing_hangers_are_caught() {
    let sound = published();
    let pull_back = |designed: &mut DesignedFloor| {
        let steel = steel(designed, 5);
        let face = steel.bays[0].clear[0];
        steel.groups.iter_mut().for_each(|group| group.stretch[0] = group.stretch[0].max(face - cm(5.0)));
    };
    assert!(catches(&sound, "V6", "anchorage", pull_back));
    let grid = Grid { has_secondary: true, live: 5.0, ..plain(&[300.0, 300.0], &[550.0], [20.0, 60.0], 30.0) };
    let sound = designed(grid.floor(), false);
    let unhang = |designed: &mut DesignedFloor| steel(designed, 0).stirrups.retain(|zone| zone.hangs.is_none());
    assert!(!catches(&sound, "V1", "hangers", |_| ()) && catches(&sound, "V1", "hangers", unhang));
}

#[test]
fn sections_and_bond_match_published_figures() {
    // De Paoli: 10.21 cm² at d = 71 in a 20 cm web of C25 carries 1.4 × 201.98 kN·m.
    let (block, concrete) = (Block { web: 20.0, flange: 20.0, flange_thickness: 0.0 }, Concrete::class(25.0));
    let pull = Pull { force: 10.21 * 50.0 / 1.15, depth: 71.0 };
    assert_near(strength::moment(block, concrete, &[pull]), 140.0 * 201.98, 0.005);
    // The usual tables: 38φ in good bond and 54φ in poor bond.
    assert_near(strength::development(bar(10.0), concrete, 4.0, 50.0), 37.7, 0.005);
    assert_near(strength::development(bar(10.0), concrete, 46.0, 50.0), 53.8, 0.005);
}

/// Under 2 kN/m² and a wall on every beam.
fn plain(across: &[f64], up: &[f64], section: [f64; 2], column: f64) -> Grid {
    let (across, up) = (across.to_vec(), up.to_vec());
    let (balcony, step, thickness, live, wall) = (0.0, 0.0, 12.0, 2.0, 6.0);
    let [has_secondary, has_opening, model_two] = [false; 3];
    Grid { across, up, balcony, has_secondary, has_opening, step, section, column, thickness, live, wall, model_two }
}

#[test]
fn top_bars_over_a_change_of_depth_suit_the_shallower_side() {
    let grid = Grid { step: 10.0, live: 5.9, thickness: 11.0, ..plain(&[386.0, 376.0], &[225.0], [14.0, 45.0], 30.0) };
    let (designed, criteria) = designed(grid.floor(), false);
    assert_eq!(shortfalls(&designed, &criteria), Vec::<String>::new());
    assert_eq!(designed.failed_checks().count(), 0);
}

#[test]
fn top_bars_reach_into_an_obtuse_corner() {
    let [a, b, c, d, e, f] = [[0.0, 0.0], [450.0, 0.0], [850.0, 0.0], [0.0, 300.0], [450.0, 480.0], [850.0, 640.0]];
    let axes = [[a, c], [d, f], [a, d], [b, e], [c, f], [b, f]].map(|[[x0, y0], [x1, y1]]| [x0, y0, x1, y1]);
    let mut floor = Floor::default().with_beams(&axes, 19.0, 55.0).with_columns(&[a, b, c, d, e, f], 45.0);
    for corners in [&[a, b, e, d][..], &[b, f, e], &[b, c, f]] {
        floor = floor.with_slab(crate::geometry::Region::polygon(corners.iter().map(|&at| at.into())), 12.0);
    }
    floor.slabs.iter_mut().for_each(|slab| slab.loads.live.value = kn_m2(2.0));
    let checks = crate::testing::designed(floor).checks;
    let top: Vec<&Check> = checks.iter().filter(|check| check.name.key == "verify.slab-top").collect();
    assert!(top.len() > 1 && top.iter().all(|check| check.ok()), "{top:?}");
}
