//! From an architect's plan: `propose`, and the loads that the plan gives.

use geo::{BooleanOps, MultiPolygon, Rect, unary_union};

use crate::drafter::{Plan, Point};
use crate::job::{Job, sample};
use crate::samples::small;

const HALF: f64 = 7.5;

/// Along x or along y, grown by these margins along and across.
fn band([start, end]: [Point; 2], along: f64, across: f64) -> geo::Polygon {
    let (x, y) = if start.1 == end.1 { (along, across) } else { (across, along) };
    Rect::new((start.0.min(end.0) - x, start.1.min(end.1) - y), (start.0.max(end.0) + x, start.1.max(end.1) + y))
        .to_polygon()
}

/// The point this far from the start of a line along x or y, and this far to its left.
fn beside([start, end]: [Point; 2], along: f64, left: f64) -> Point {
    let length = (end.0 - start.0).hypot(end.1 - start.1);
    let (x, y) = ((end.0 - start.0) / length, (end.1 - start.1) / length);
    (start.0 + along * x - left * y, start.1 + along * y + left * x)
}

/// The upper storey of a house in an L, with a balcony.
pub fn house() -> Plan {
    let walls = [
        [(0.0, 0.0), (1080.0, 0.0)],
        [(0.0, 420.0), (1080.0, 420.0)],
        [(0.0, 800.0), (760.0, 800.0)],
        [(480.0, 300.0), (760.0, 300.0)],
        [(0.0, 0.0), (0.0, 800.0)],
        [(300.0, 420.0), (300.0, 800.0)],
        [(480.0, 0.0), (480.0, 300.0)],
        [(480.0, 420.0), (480.0, 800.0)],
        [(760.0, 0.0), (760.0, 800.0)],
        [(1080.0, 0.0), (1080.0, 420.0)],
    ];
    let doors = [
        [(200.0, 420.0), (280.0, 420.0)],
        [(300.0, 560.0), (300.0, 480.0)],
        [(590.0, 300.0), (510.0, 300.0)],
        [(520.0, 420.0), (590.0, 420.0)],
        [(760.0, 400.0), (760.0, 320.0)],
        [(0.0, 390.0), (0.0, 310.0)],
    ];
    let windows = [
        [(110.0, 0.0), (370.0, 0.0)],
        [(545.0, 0.0), (695.0, 0.0)],
        [(845.0, 0.0), (995.0, 0.0)],
        [(80.0, 800.0), (220.0, 800.0)],
        [(345.0, 800.0), (435.0, 800.0)],
        [(580.0, 800.0), (660.0, 800.0)],
    ];
    let mut plan = Plan::default();
    let gaps: MultiPolygon = doors.iter().chain(&windows).map(|&gap| band(gap, 0.0, HALF + 1.0)).collect();
    for part in unary_union(&walls.map(|axis| band(axis, HALF, HALF))).difference(&gaps) {
        part.interiors().iter().chain([part.exterior()]).for_each(|ring| plan.polyline("PAREDES", ring));
    }
    for door @ [start, end] in doors {
        let (width, hinge) = ((end.0 - start.0).hypot(end.1 - start.1), beside(door, 0.0, HALF));
        plan.polyline("ESQUADRIAS", &vec![hinge, beside(door, 0.0, HALF + width)].into());
        plan.quarter_circle("ESQUADRIAS", hinge, width, (end.1 - start.1).atan2(end.0 - start.0).to_degrees());
    }
    for [start, end] in windows {
        for y in [-HALF, -1.5, 1.5, HALF].map(|aside| start.1 + aside) {
            plan.polyline("ESQUADRIAS", &vec![(start.0, y), (end.0, y)].into());
        }
    }
    let furniture = [
        [15.0, 60.0, 100.0, 260.0],
        [15.0, 60.0, 32.0, 260.0],
        [870.0, 130.0, 1070.0, 290.0],
        [660.0, 60.0, 750.0, 250.0],
        [7.5, 470.0, 65.0, 790.0],
    ];
    furniture.iter().for_each(|&[x0, y0, x1, y1]| {
        plan.polyline("MOBILIÁRIO", Rect::new((x0, y0), (x1, y1)).to_polygon().exterior())
    });
    plan.polyline("PISO", &vec![(-HALF, -HALF), (-HALF, -135.0), (487.5, -135.0), (487.5, -HALF)].into());
    for (name, at) in [
        ("ESTAR/JANTAR", (180.0, 210.0)),
        ("QUARTO", (550.0, 150.0)),
        ("CIRC.", (590.0, 355.0)),
        ("QUARTO CASAL", (820.0, 70.0)),
        ("COZINHA", (120.0, 620.0)),
        ("Á. SERVIÇO", (335.0, 650.0)),
        ("BANHO", (585.0, 620.0)),
        ("VARANDA", (190.0, -80.0)),
    ] {
        plan.text("TEXTO", name, at, 0.0, 14.0);
    }
    plan.dimensions(&[0.0, 300.0, 480.0, 760.0, 1080.0], 880.0);
    plan.title("PLANTA BAIXA", (0.0, -260.0));
    plan
}

#[test]
fn a_proposal_passes_as_it_is_saved_and_is_not_overwritten() {
    let (job, plan) = (Job::empty(), sample("house/architect.dxf"));
    let propose = ["propose", plan.to_str().unwrap(), "-o", "draft", "--set", "concrete.fck=30"];
    job.run(&propose).exits(0);
    job.run(&["design", "draft/armador.toml", "--only", "results.json,sheets.pdf"]).exits(0);
    assert!(!job.results()["diagnostics"].to_string().contains("flexible-beams"));
    let slabs = job.results()["floors"][0]["slabs"].as_array().unwrap().clone();
    assert!(slabs.iter().all(|slab| slab["fck_mpa"] == 30.0));
    let cantilevers: Vec<_> = slabs.iter().filter(|slab| slab["edges"].to_string().contains("free")).collect();
    assert!(cantilevers.len() == 1 && cantilevers[0]["live_kn_m2"] == 2.5);
    assert!(slabs.iter().any(|slab| slab["live_kn_m2"] == 2.0));

    let saved = job.text("draft/formwork.dxf");
    assert!(saved.contains("ARQUITETURA-BASE"));
    job.write("draft/formwork.dxf", "edited");
    assert!(job.run(&propose).exits(2).stderr.contains("--force"));
    assert_eq!(job.text("draft/formwork.dxf"), "edited");
    job.run(&[&propose[..], &["--force"]].concat()).exits(0);
    assert!(job.text("draft/formwork.dxf") == saved);
}

#[test]
fn each_command_says_what_the_wrong_drawing_is() {
    let said = Job::of(house()).run(&["design", "plan.dxf"]).exits(2).stderr;
    assert!(said.contains("architect's plan") && said.contains("armador propose"), "{said}");
    assert!(Job::of(small()).run(&["propose", "plan.dxf"]).exits(2).stderr.contains("already a formwork plan"));

    let mut bare = Plan::default();
    bare.dimensions(&[0.0, 400.0], 0.0);
    let job = Job::of(bare);
    assert!(job.run(&["propose", "plan.dxf"]).exits(2).stderr.contains("No walls"));
    assert!(!job.path("proposal").exists());
}

#[test]
fn a_plan_that_does_not_fit_asks_for_two_points() {
    let job = Job::of(crate::drafter::grid(&[0.0, 620.0], &[0.0, 560.0], 14.0));
    job.write("arq.dxf", house().dxf());
    let said = job.run(&["design", "plan.dxf", "--set", "floor.architecture=arq.dxf"]).exits(2).stderr;
    assert!(said.contains("architecture_points"), "{said}");
}
