use proptest::prelude::*;

use super::cage::cages;
use super::lift::{Case, Place};
use super::*;
use crate::analysis::{ColumnLift, HeadBeam};
use crate::columns::examples::{self, lift, rectangle, stack};
use crate::geometry::{Point, Region, point, ring_sides};
use crate::model::Materials;
use crate::nbr::{self, ColumnSection};
use crate::project::{Criteria, LocalMethod};
use crate::testing::{assert_near, bar, seeded};
use crate::wording::{Wording, phrase};

const UNBENT: [[f64; 2]; 2] = [[0.0; 2]; 2];

fn of_class(fck: f64, mut lift: ColumnLift) -> ColumnLift {
    lift.materials.fck.value = mpa(fck);
    lift
}

fn steel_of(lifts: Vec<ColumnLift>) -> Vec<LiftSteel> {
    column(&stack("P1", lifts), &[phrase!("source.default")], &Criteria::default().columns).0
}

fn alone(lift: ColumnLift) -> LiftSteel {
    steel_of(vec![lift]).remove(0)
}

fn failures(lift: &LiftSteel) -> Vec<&'static str> {
    lift.checks.iter().filter(|check| !check.ok()).map(|check| check.clause).collect()
}

/// The exact area on the two long faces, at d' = 4, by interpolation between counts of thin bars.
fn area_for(width: f64, concrete: Concrete, axial: Force, moment: Moment) -> f64 {
    let (outline, thin) = (rectangle(width, 20.0), bar(4.2));
    let resistance = |pairs: usize| {
        let bars = [point(0.0, 6.0), point(0.0, -6.0)].repeat(pairs);
        ColumnSection::new(&outline, &bars, thin, concrete).resistance(axial, point(0.0, 1.0))
    };
    let pairs = (2..).find(|&pairs| resistance(pairs) >= moment).unwrap();
    let spare = (resistance(pairs) - moment) / (resistance(pairs) - resistance(pairs - 1));
    2.0 * thin.area().cm2() * (pairs as f64 - spare)
}

/// Bastos, "Pilares de concreto armado": two inner columns and an edge column, about the weak axis.
#[test]
fn published_columns_get_their_moments_and_their_steel() {
    use LocalMethod::{Curvature, Stiffness};
    let examples = [
        (50.0, 30.0, 1400.0, 280.0, 0.0, Curvature, [48.4, 2940.0, 5320.0, 10.38]),
        (50.0, 30.0, 1400.0, 280.0, 0.0, Stiffness, [48.4, 2940.0, 4453.0, 6.41]),
        (50.0, 30.0, 1400.0, 480.0, 0.0, Curvature, [83.0, 2940.0, 9940.0, 31.16]),
        (70.0, 25.0, 1554.0, 280.0, 2170.0, Curvature, [48.4, 3263.0, 5983.0, 9.65]),
        (70.0, 25.0, 1554.0, 280.0, 2170.0, Stiffness, [48.4, 3263.0, 4943.0, 4.80]),
    ];
    for (width, fck, axial, height, end, second_order, [slenderness, least, total, area]) in examples {
        let given = [of_class(fck, lift(rectangle(width, 20.0), height, axial, [[0.0, end], [0.0, -end]]))];
        let criteria = ColumnCriteria { second_order, ..Criteria::default().columns };
        let lift = Lift::new(&given, 0, Profile::new(&given[0].outline, None), &criteria);
        let (cage, _) = Catalogue::default().lightest(&lift, None).unwrap();
        let found = lift.forces(Case { combination: 0, place: Place::Middle(1) }, &lift.section(&cage)).bending[1];
        assert_near(lift.slenderness[1].ratio(), slenderness, 0.003);
        assert_near(found.least.kncm(), least, 0.001);
        assert_near(found.total.kncm(), total, 0.003);
        assert_near(area_for(width, lift.concrete, kn(axial), found.total), area, 0.03);
        assert!((0.95..1.35).contains(&(cage.area().cm2() / area.max(0.004 * 20.0 * width))), "{cage:?}");
    }
}

#[test]
fn double_curvature_spares_a_column_the_second_order_that_single_curvature_has() {
    let bending =
        |head: f64| alone(lift(rectangle(40.0, 20.0), 300.0, 500.0, [[0.0, 3000.0], [0.0, head]])).worst.bending[1];
    let (double, single) = (bending(-3000.0), bending(3000.0));
    // e1/h = 0.3.
    assert_eq!((double.gradient, double.total), (0.4, kncm(3000.0)));
    assert_near(double.limit, 28.75 / 0.4, 1e-9);
    assert!(single.limit == 35.0 && single.total > kncm(3600.0));
}

#[test]
fn a_thin_column_has_its_forces_raised_and_a_thinner_one_fails() {
    let thin = alone(lift(rectangle(40.0, 15.0), 280.0, 300.0, UNBENT));
    assert_near(thin.axial.kn(), 1.2 * 300.0, 1e-9);
    assert_eq!(failures(&thin), [""; 0]);
    assert_eq!(failures(&alone(lift(rectangle(40.0, 12.0), 280.0, 100.0, UNBENT))), ["13.2.3"]);
    assert_eq!(failures(&alone(lift(rectangle(25.0, 14.0), 280.0, 100.0, UNBENT))), ["13.2.3"]);
    let (none, findings) =
        column(&stack("P1", vec![lift(rectangle(30.0, 9.0), 280.0, 50.0, UNBENT)]), &[], &Criteria::default().columns);
    assert_eq!((none.len(), findings[0].code), (0, "column-no-room"));
}

#[test]
fn the_buckling_length_follows_what_holds_the_column() {
    let beam = |direction| HeadBeam { name: "V1".to_owned(), direction, height: cm(60.0) };
    let held_by = |head_beams| ColumnLift {
        head_beams,
        head_slab: Length::ZERO,
        ..lift(rectangle(40.0, 25.0), 300.0, 200.0, UNBENT)
    };
    let lengths = |lifts| steel_of(lifts)[0].slenderness.clone().map(|along| along.length.cm());
    let (along_x, both) = (vec![beam(point(1.0, 0.0))], vec![beam(point(1.0, 0.0)), beam(point(0.0, 1.0))]);
    assert_eq!(lengths(vec![held_by(both.clone())]), [280.0, 265.0]);
    assert_eq!(lengths(vec![held_by(along_x.clone())]), [280.0, 600.0]);
    assert_eq!(lengths(vec![held_by(along_x), held_by(both)]), [280.0, 565.0]);
}

#[test]
fn past_ninety_the_real_stiffness_and_creep_amplify_the_moment() {
    let found = alone(lift(rectangle(40.0, 20.0), 650.0, 250.0, UNBENT));
    let (bending, (secant, creep)) = (found.worst.bending[1], found.worst.bending[1].secant.unwrap());
    // ea = 325/255 cm; Ne = 10 × 2800 × 26 667/650² = 1767 kN; Nsg = 178.6 kN; φ = 2.5.
    assert_near(creep.cm(), 1.275 * ((2.5 * 178.6 / (1767.3 - 178.6_f64)).exp() - 1.0), 0.002);
    assert!((0.2..0.7).contains(&(secant.kncm2() / (2415.0 * 26_667.0))));
    let amplified = 250.0 * (2.1 + creep.cm()) / (1.0 - 250.0 * 650.0 * 650.0 / (10.0 * secant.kncm2()));
    assert_near(bending.total.kncm(), amplified, 1e-9);
    assert_eq!(failures(&found), [""; 0]);
    assert_eq!(failures(&alone(lift(rectangle(40.0, 20.0), 820.0, 50.0, UNBENT))), ["15.8.3.2"]);
    assert_eq!(failures(&alone(lift(rectangle(20.0, 20.0), 790.0, 600.0, UNBENT))), ["15.8.3.3.4"]);
}

#[test]
fn a_remedy_names_a_section_that_passes() {
    let loaded = |x, y| alone(lift(rectangle(x, y), 300.0, 2000.0, [[2000.0, 500.0]; 2]));
    let failed = loaded(30.0, 20.0);
    let remedy = Wording::english().say(failed.checks.iter().find_map(|check| check.remedy.as_ref()).unwrap());
    let size: Vec<f64> = remedy.split(' ').next().unwrap().split('×').map(|side| side.parse().unwrap()).collect();
    assert_eq!(failures(&loaded(size[0], size[1])), [""; 0], "{remedy}");
    assert!(size[0] * size[1] <= 900.0, "{remedy}");
}

#[test]
fn a_wall_is_checked_in_its_end_strip_and_gets_a_quarter_of_its_steel_across() {
    let found = alone(lift(rectangle(150.0, 20.0), 300.0, 3000.0, [[60_000.0, 0.0]; 2]));
    // A strip of 60 cm carries N/b + 6 M (b − a)/b³ on each cm.
    assert_eq!(found.worst.case.place, Place::Strip);
    assert_near(found.worst.axial.kn(), 3000.0 + 6.0 * 60_000.0 * 90.0 / 150.0 / 150.0, 1e-9);
    assert!(found.cage.tie.area().per(found.tie_spacing) >= (0.25 * found.cage.area() / 2.0).per(cm(150.0)));
}

#[test]
fn shear_closes_the_ties_of_a_stub() {
    let stub = |moment: f64| alone(lift(rectangle(40.0, 25.0), 100.0, 600.0, [[moment, 0.0], [-moment, 0.0]]));
    let legs = |lift: &LiftSteel| (2.0 * lift.cage.tie.area()).per(lift.tie_spacing).cm2_m();
    // (200 − 0.6 × 0.128 × 25 × 35.5)/(0.9 × 35.5 × 43.5) = 9.5 cm²/m.
    assert!(legs(&stub(100.0)) < 3.5 && (9.3..12.0).contains(&legs(&stub(10_000.0))), "{}", legs(&stub(10_000.0)));
}

/// Cover, spacing, convex ties with a bar in each corner, and no bar left free to buckle.
fn assert_buildable(profile: &Profile, cage: &Cage) {
    let (bars, diameter, tie) = (&cage.bars, cage.rebar.diameter().cm(), cage.tie.diameter().cm());
    let mut held: Vec<Point> = cage.cross_ties.iter().flatten().map(|&bar| bars[bar]).collect();
    for (index, &at) in bars.iter().enumerate() {
        assert!(profile.outline.contains(at) && profile.outline.distance_to_boundary(at) > 2.85 + tie + diameter / 2.0);
        assert!(bars[..index].iter().all(|other| other.distance(at) - diameter >= diameter.max(2.28) - 1e-6));
    }
    let mut corners: Vec<Point> = Vec::new();
    for hoop in &cage.hoops {
        let Hoop::Corners(ring) = hoop else { return assert!(bars.len() >= 6) };
        assert!(ring_sides(ring).all(|side| ring.iter().all(|&corner| side.across(corner) > -1e-6)));
        assert!(ring_sides(ring).all(|side| profile.outline.distance_to_boundary(side.middle()) > 2.99));
        assert!(ring.iter().all(|corner| bars.iter().any(|bar| bar.distance(*corner) < 2.0 * (tie + diameter / 2.0))));
        corners.extend(ring);
    }
    let ties = || cage.hoops.iter().filter_map(|hoop| if let Hoop::Corners(ring) = hoop { Some(ring) } else { None });
    let touching =
        |at: Point| ties().flat_map(|ring| ring_sides(ring)).filter(move |side| side.distance(at) < tie + diameter);
    let is_wedged =
        |at: &Point| touching(*at).any(|one| touching(*at).any(|other| one.direction().cross(other.direction()) > 0.5));
    corners.extend(bars.iter().copied().filter(is_wedged));
    held.extend(bars.iter().filter(|bar| corners.iter().any(|corner| corner.distance(**bar) <= 20.0 * tie)));
    assert!(bars.iter().all(|bar| held.contains(bar)), "{cage:?}");
    let widest = nbr::greatest_column_bar_spacing(profile.least_side).cm();
    let gap_at = |at: Point| bars.iter().map(|bar| bar.distance(at)).fold(f64::MAX, f64::min);
    assert!(profile.outline.sides().all(|side| gap_at(side.middle()) <= (widest / 2.0).hypot(6.0)));
}

#[test]
fn every_cage_of_every_shape_can_be_built_however_the_plan_is_turned() {
    for (shape, ties) in examples::odd_shapes().into_iter().zip([2, 2, 3, 2, 1, 4, 1]) {
        let profile = Profile::new(&shape.mapped(|at| at.rotated(0.7) + point(7e8, 3e7)), None);
        let all = cages(&profile, &Materials::default(), bar(5.0), &Criteria::default().columns);
        assert!(all.len() > 3 && all.iter().all(|cage| cage.hoops.len() == ties), "{:?} {}", profile.limbs, all.len());
        all.iter().step_by(3).for_each(|cage| assert_buildable(&profile, cage));
    }
}

#[test]
fn a_curved_wall_is_left_undesigned_and_an_oblong_is_not() {
    let arc = |radius: f64, centre: f64, from: f64| {
        (0..=18).map(move |step| point(centre, 0.0) + Point::polar(from + f64::from(step) * 0.1745) * radius)
    };
    let found = |outline| {
        column(
            &stack("P1", vec![lift(outline, 300.0, 900.0, UNBENT)]),
            &[phrase!("source.default")],
            &Criteria::default().columns,
        )
    };
    assert_eq!(
        found(Region::polygon(arc(100.0, 0.0, 0.0).chain(arc(80.0, 0.0, 0.0).rev()))).1[0].code,
        "column-intricate"
    );
    let oblong = found(Region::polygon(arc(15.0, 25.0, -1.5705).chain(arc(15.0, -25.0, 1.5711)))).0.remove(0);
    assert_eq!((failures(&oblong), oblong.cage.hoops.len(), oblong.profile.least_side), (vec![], 1, cm(30.0)));
}

#[test]
fn an_angle_buckles_about_its_weak_principal_axis() {
    let angle = examples::polygon(&[[0., 0.], [60., 0.], [60., 20.], [20., 20.], [20., 60.], [0., 60.]]);
    let profile = Profile::new(&angle, None);
    // Ix = Iy = 578 667 and Ixy = −288 000 cm⁴.
    let mut inertias = profile.axes().map(|axis| profile.inertia(axis).cm4().round());
    inertias.sort_by(f64::total_cmp);
    assert_eq!((inertias, profile.least_side), ([290_667.0, 866_667.0], cm(20.0)));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_lift_that_passes_resists_its_forces_in_plan_and_can_be_built(
        size in [19..70_u32, 19..45_u32],
        class in 4..=18_u32,
        turn in 0.0..6.3_f64,
        squash in -0.02..0.8_f64,
        bend in [-0.07..0.07_f64, -0.07..0.07_f64],
    ) {
        let ([x, y], fck) = (size.map(f64::from), 5.0 * f64::from(class));
        let unit = x * y * fck / 14.0;
        let moment = point(bend[0] * unit * x, bend[1] * unit * y).rotated(turn);
        let outline: Region = rectangle(x, y).mapped(|at| at.rotated(turn));
        let found = alone(of_class(fck, lift(outline.clone(), 300.0, squash * unit, [moment.into(), (moment * -0.5).into()])));
        assert_buildable(&found.profile, &found.cage);
        let bars: Vec<Point> = found.cage.bars.iter().map(|&bar| found.profile.place(bar)).collect();
        let resistance = ColumnSection::new(&outline, &bars, found.cage.rebar, found.concrete).resistance(kn(squash * unit), moment);
        prop_assert!(resistance.kncm() >= moment.length() || !failures(&found).is_empty());
        prop_assert!(failures(&found).is_empty() || found.cage.area() > 0.03 * found.profile.area());
        prop_assert!((0.004..=0.04).contains(&(found.cage.area() / found.profile.area())));
    }

    #[test]
    fn the_screen_never_passes_what_the_section_does_not(
        size in [19..90_u32, 19..45_u32],
        class in 4..=18_u32,
        squashes in prop::array::uniform3(-0.1..1.1_f64),
        angle in 0.0..6.3_f64,
        pick in 0..500_usize,
    ) {
        let ([x, y], fck) = (size.map(f64::from), 5.0 * f64::from(class));
        let under = |squash: f64| lift(rectangle(x, y), 200.0, squash * x * y * fck / 14.0, [(Point::polar(angle) * 9e3).into(); 2]);
        let given = [of_class(fck, ColumnLift { forces: squashes.map(|squash| under(squash).forces[0]).into(), ..under(0.0) })];
        let criteria = Criteria::default().columns;
        let lift = Lift::new(&given, 0, Profile::new(&given[0].outline, None), &criteria);
        let all = cages(&lift.profile, lift.materials, bar(5.0), &criteria);
        let section = lift.section(&all[pick % all.len()]);
        let screen = strength::Screen::new(&lift, &section);
        let exact: Vec<Verified> = lift.cases().into_iter().map(|case| lift.resisted(lift.forces(case, &section), &section)).collect();
        prop_assert!(exact.iter().all(|found| found.usage() <= screen.at_most(found)));
        let worst = lift.worst(&section, lift.cases().into_iter()).unwrap().usage();
        prop_assert!(exact.iter().all(|found| found.usage() <= worst + 1e-6));
    }
}
