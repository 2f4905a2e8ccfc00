use std::f64::consts::PI;

use super::*;
use crate::geometry::{point, signed_area};
use crate::testing::assert_near;

fn only_curve(entity: &str) -> Curve {
    let [curve] = sketch_of(entity).curves.try_into().unwrap();
    curve
}

#[test]
fn a_positive_bulge_turns_anticlockwise() {
    let curve = only_curve("0 LWPOLYLINE|90 2|10 0|20 0|42 1|10 10|20 0");
    assert_eq!((curve.kind, extent(&curve)), (CurveKind::Curved, [[0.0, -5.0], [10.0, 0.0]]));
}

#[test]
fn a_mirrored_object_system_flips_x() {
    assert_eq!(
        extent(&only_curve("0 ARC|10 10|20 0|40 2|50 0|51 90|210 0|220 0|230 -1")),
        [[-12.0, 0.0], [-10.0, 2.0]]
    );
    let polyline = "0 POLYLINE|66 1|210 0|220 0|230 -1|0 VERTEX|10 1|20 1|0 VERTEX|10 3|20 2|0 SEQEND";
    assert_eq!(points(&only_curve(polyline)), [[-1.0, 1.0], [-3.0, 2.0]]);
}

#[test]
fn circles_and_ellipses_keep_their_area() {
    let circle = only_curve("0 CIRCLE|10 5|20 5|40 3");
    assert_eq!((circle.kind, circle.closed), (CurveKind::Circle, true));
    assert_near(signed_area(&circle.points), 9.0 * PI, 0.002);
    let ellipse = only_curve("0 ELLIPSE|10 0|20 0|11 0|21 4|40 0.5|41 0|42 6.283185307179586");
    assert_eq!((ellipse.kind, extent(&ellipse)), (CurveKind::Curved, [[-2.0, -4.0], [2.0, 4.0]]));
}

#[test]
fn a_rational_spline_traces_a_quarter_circle() {
    let knots = "40 0|40 0|40 0|40 1|40 1|40 1";
    let curve = only_curve(&format!(
        "0 SPLINE|70 4|71 2|{knots}|41 1|41 0.70710678118|41 1|10 1|20 0|30 0|10 1|20 1|30 0|10 0|20 1|30 0"
    ));
    assert!(curve.points.len() > 4);
    curve.points.iter().for_each(|at| assert_near(at.length(), 1.0, 1e-9));
}

#[test]
fn a_spline_of_fit_points_passes_through_them() {
    let curve = only_curve("0 SPLINE|71 3|11 0|21 0|31 0|11 4|21 3|31 0|11 9|21 0|31 0");
    assert!([[0.0, 0.0], [4.0, 3.0], [9.0, 0.0]].iter().all(|fit| points(&curve).contains(fit)));
}

#[test]
fn a_solid_is_a_rectangle_in_either_order_of_corners() {
    for last_two in ["12 0|22 2|13 3|23 2", "12 3|22 2|13 0|23 2"] {
        let curve = only_curve(&format!("0 SOLID|10 0|20 0|11 3|21 0|{last_two}"));
        assert_eq!((curve.kind, signed_area(&curve.points)), (CurveKind::Filled, 6.0));
    }
}

#[test]
fn a_hatch_follows_arcs_either_way_round() {
    // A clockwise edge's angles are measured clockwise; an ellipse's are true angles, not parameters.
    for (edge, expected) in [
        ("72 2|10 0|20 0|40 2|50 0|51 90|73 1", [[0.0, 0.0], [2.0, 2.0]]),
        ("72 2|10 0|20 0|40 2|50 0|51 90|73 0", [[0.0, -2.0], [2.0, 0.0]]),
        ("72 3|10 0|20 0|11 4|21 0|40 0.75|50 0|51 45|73 0", [[2.4, -2.4], [4.0, 0.0]]),
    ] {
        let curve = only_curve(&format!("0 HATCH|2 ANSI31|70 0|71 0|91 1|92 1|93 1|{edge}|97 0|75 0|76 1|98 0"));
        assert_eq!((curve.kind, extent(&curve)), (CurveKind::Hatched, expected));
    }
}

#[test]
fn a_wide_polyline_is_also_the_shape_that_it_fills() {
    let sketch = sketch_of("0 LWPOLYLINE|90 2|43 20|10 0|20 0|10 40|20 0");
    assert_eq!((sketch.curves[1].kind, extent(&sketch.curves[1])), (CurveKind::Filled, [[0.0, -10.0], [40.0, 10.0]]));
    let disc = only_curve("0 LWPOLYLINE|90 2|70 1|43 10|10 -5|20 0|42 1|10 5|20 0|42 1");
    assert_eq!((disc.kind, extent(&disc)), (CurveKind::Filled, [[-10.0, -10.0], [10.0, 10.0]]));
}

#[test]
fn a_multiline_gives_each_of_its_lines() {
    let vertex = |x| format!("11 {x}|21 0|31 0|12 1|22 0|32 0|13 0|23 1|33 0|74 2|41 7|41 0|75 0|74 2|41 -7|41 0|75 0");
    let sketch = sketch_of(&format!("0 MLINE|40 14|70 1|71 1|72 2|73 2|10 0|20 0|30 0|{}|{}", vertex(0), vertex(100)));
    assert_eq!(
        Vec::from_iter(sketch.curves.iter().map(points)),
        [[[0.0, 7.0], [100.0, 7.0]], [[0.0, -7.0], [100.0, -7.0]]]
    );
}

#[test]
fn a_polyline_that_returns_to_its_start_is_closed() {
    let curve = only_curve("0 LWPOLYLINE|90 5|10 0|20 0|10 2|20 0|10 2|20 0|10 2|20 2|10 0|20 0");
    assert_eq!((curve.closed, curve.points), (true, vec![point(0.0, 0.0), point(2.0, 0.0), point(2.0, 2.0)]));
}

#[test]
fn a_dimension_reads_as_it_is_displayed() {
    let dimension = "0 DIMENSION|70 32|10 0|20 9|100 AcDbAlignedDimension|13 1|23 0|14 5|24 3|50 0";
    let drawn =
        opened(drawing("", &block("*D1", r"0 MTEXT|40 1|1 \A1;4,00"), &dimension.replace("70 32", "2 *D1|70 32"))).0;
    assert_eq!(
        (drawn.dimensions[0].ends.map(rounded), &*drawn.dimensions[0].words),
        ([[1.0, 9.0], [5.0, 9.0]], "4,00")
    );
    assert!(drawn.texts.is_empty());
    let scaled = format!("{dimension}|1 <> cm|1001 ACAD|1000 DSTYLE|1002 {{|1070 144|1040 50|1002 }}");
    assert_eq!(sketch_of(&scaled).dimensions[0].words, "200 cm");
}
