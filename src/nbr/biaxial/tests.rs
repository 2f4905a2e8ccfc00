use proptest::prelude::*;

use super::*;
use crate::testing::{assert_near, bar, seeded};

/// A section as square fibres of 1 cm, with the laws of 8.2.10.1 written out again.
struct Fibres {
    cells: Vec<Point>,
    corners: Vec<Point>,
    bars: Vec<Point>,
    fck: f64,
}

const BAR_MM: f64 = 16.0;

impl Fibres {
    fn new(outline: &Region, bars: &[Point], fck: f64) -> Self {
        let (low, size) = (outline.bounds().min, outline.bounds().size());
        let rows = (0..size.y.ceil() as i32).map(|row| f64::from(row) + 0.5);
        let grid = rows.flat_map(|y| (0..size.x.ceil() as i32).map(move |x| low + point(f64::from(x) + 0.5, y)));
        let cells = grid.filter(|&cell| outline.contains(cell)).collect();
        Self { cells, corners: outline.outline.clone(), bars: bars.to_vec(), fck }
    }

    /// εc2, εcu and n.
    fn shape(&self) -> [f64; 3] {
        let rest = ((90.0 - self.fck) / 100.0).powi(4);
        match self.fck > 50.0 {
            true => [2e-3 + 85e-6 * (self.fck - 50.0).powf(0.53), 2.6e-3 + 35e-3 * rest, 1.4 + 23.4 * rest],
            false => [2e-3, 3.5e-3, 2.0],
        }
    }

    /// At failure, with the neutral axis `depth` times the section's height under the fibre furthest along `up`.
    fn failure(&self, up: Point, depth: f64) -> (f64, Point) {
        let [knee, crushing, power] = self.shape();
        let span = |points: &[Point], sign: f64| points.iter().map(|at| sign * at.dot(up)).fold(f64::MIN, f64::max);
        let (top, height) = (span(&self.corners, 1.0), span(&self.corners, 1.0) + span(&self.corners, -1.0));
        let (axis, lowest_bar) = (depth * height, top + span(&self.bars, -1.0));
        let limits = [(crushing, axis), (0.01, lowest_bar - axis), (knee, axis - (1.0 - knee / crushing) * height)];
        let slopes = limits.into_iter().filter(|(_, lever)| *lever > 0.0).map(|(strain, lever)| strain / lever);
        let slope = slopes.fold(f64::MAX, f64::min);
        let strain = |at: Point| slope * (at.dot(up) - top + axis);
        let peak = 0.85 * (40.0 / self.fck).cbrt().min(1.0) * self.fck / 14.0;
        let concrete =
            self.cells.iter().map(|&at| (at, peak * (1.0 - (1.0 - strain(at) / knee).clamp(0.0, 1.0).powf(power))));
        let steel = self.bars.iter().map(|&at| (at, 2.0106 * (21_000.0 * strain(at)).clamp(-43.478, 43.478)));
        concrete.chain(steel).fold((0.0, Point::default()), |sum, (at, force)| (sum.0 + force, sum.1 + at * force))
    }
}

/// A rectangle less a notch at one corner, with a bar 4 cm inside each corner that sticks out.
fn notched([width, depth]: [f64; 2], [cut_x, cut_y]: [f64; 2]) -> (Region, Vec<Point>) {
    let (x, y) = (width - cut_x, depth - cut_y);
    let outline =
        Region::polygon([[0.0, 0.0], [width, 0.0], [width, y], [x, y], [x, depth], [0.0, depth]].map(Point::from));
    let bars = [[4.0, 4.0], [width - 4.0, 4.0], [width - 4.0, y - 4.0], [x - 4.0, depth - 4.0], [4.0, depth - 4.0]];
    let centre = outline.centroid();
    (outline.mapped(|at| at - centre), bars.map(|at| Point::from(at) - centre).into())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_failure_state_of_a_fibre_model_lies_on_the_surface(
        limbs in [20..35_u32, 20..35_u32],
        notch in [0..40_u32, 0..40_u32],
        class in 4..=18_u32,
        angle in 0.0..std::f64::consts::TAU,
        depth in 0.2..1.15_f64,
    ) {
        let (outline, bars) = notched([0, 1].map(|way| f64::from(limbs[way] + notch[way])), notch.map(f64::from));
        let fck = 5.0 * f64::from(class);
        let (axial, moment) = Fibres::new(&outline, &bars, fck).failure(Point::polar(angle), depth);
        let section = ColumnSection::new(&outline, &bars, bar(BAR_MM), Concrete::class(fck));
        assert_near(section.resistance(kn(axial), moment).kncm(), moment.length(), 0.006);
    }

    #[test]
    fn the_strain_found_for_forces_gives_them_back(axial in -60.0..900.0, angle in 0.0..6.3, usage in 0.0..0.9) {
        let (outline, bars) = notched([45.0, 30.0], [20.0, 10.0]);
        let section = ColumnSection::new(&outline, &bars, bar(BAR_MM), Concrete::class(30.0));
        let moment = Point::polar(angle) * (usage * section.resistance(kn(axial), Point::polar(angle)).kncm());
        let found = section.resultant(section.strain_under(Resultant { axial, moment }).unwrap());
        prop_assert!((found.axial - axial).abs() < 0.01 && found.moment.distance(moment) < 0.1);
    }
}

fn square() -> (Region, Vec<Point>) {
    let corners = |half: f64| Region::rectangle(point(-half, -half), point(half, half));
    (corners(15.0), corners(11.0).outline)
}

#[test]
fn the_axial_range_is_that_of_the_materials() {
    let (outline, bars) = square();
    let section = ColumnSection::new(&outline, &bars, bar(BAR_MM), Concrete::class(28.0));
    let [tension, squash] = section.axial_range();
    assert_near(tension.kn(), -8.042 * 43.48, 1e-3);
    assert_near(squash.kn(), 900.0 * 1.7 + 8.042 * 42.0, 1e-3);
    assert_eq!(section.resistance(squash + kn(1.0), point(1.0, 0.0)), Moment::ZERO);
}

#[test]
fn bars_are_in_tension_only_once_the_force_leaves_the_kern() {
    let (outline, bars) = square();
    let section = ColumnSection::new(&outline, &bars, bar(BAR_MM), Concrete::class(25.0));
    assert_eq!(section.bar_tension(kn(500.0), [kncm(2000.0), Moment::ZERO]), 0.0);
    assert_near(section.bar_tension(kn(-8.042 * 43.48 / 2.0), [Moment::ZERO; 2]), 0.5, 1e-3);
    assert_eq!(section.bar_tension(kn(100.0), [kncm(1e5), Moment::ZERO]), 1.0);
}

/// With no axial force the bars are still elastic at MRd/1.1, and the parabola is nearly straight.
#[test]
fn the_secant_stiffness_in_pure_bending_is_about_that_of_stage_two() {
    let (outline, bars) = square();
    let section = ColumnSection::new(&outline, &bars, bar(10.0), Concrete::class(50.0));
    let (modulus, layer) = (2.0 * 1.1 * 0.928 * 5.0 / 1.4 / 0.002, 1.571);
    let ratio: f64 = 21_000.0 / modulus * layer;
    let axis = (-2.0 * ratio + (4.0 * ratio * ratio + 60.0 * ratio * 30.0).sqrt()) / 30.0;
    let inertia = 10.0 * axis.powi(3) + ratio * ((26.0 - axis).powi(2) + (4.0 - axis).powi(2));
    assert_near(section.secant_rigidity(Force::ZERO, point(1.0, 0.0)).unwrap().kncm2(), modulus * inertia, 0.05);
}
