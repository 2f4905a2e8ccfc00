//! Shear and deflection against De Paoli (UFMG, 2012), the FEA0063 course notes and Bastos (UNESP).

use super::*;
use crate::model::examples::{balcony, bay, row};
use crate::nbr::Actions;
use crate::project::SharedEdges;
use crate::testing::{assert_near, bar};

fn term(check: &Check, symbol: &str) -> f64 {
    check.terms.iter().find(|term| term.symbol == symbol).unwrap().value
}

#[test]
fn de_paoli_s_slabs_deflect_as_published_and_only_the_balcony_cracks() {
    let mut floor = balcony();
    floor.materials.loading_age_months = 0.5;
    // The source takes each panel alone, and balancing its edges would let it sag further.
    let alone = AnalysisTable { shared_edges: SharedEdges::Larger, ..AnalysisTable::default() };
    let found = detailed_by(&floor, &alone, &Criteria::default());
    assert_eq!(found.failures(), [] as [&Check; 0]);
    let modulus = floor.materials.concrete().ecs().mpa() / 23_800.0;
    // L4 is L1's panel under 4.6 instead of 6.68 kN/m². That is 0.145, which the source prints as 0.14.
    for (slab, published) in [("L1", 0.21), ("L2", 0.57), ("L3", 0.28), ("L4", 0.21 * 4.6 / 6.68)] {
        let check = found.check(slab, "check.slab.deflection");
        assert_near(term(check, "Mr"), 9.23, 0.01);
        assert_near(1.0 + term(check, "αf"), 2.46, 0.01);
        assert_eq!(term(check, "Ic/Ieq") > 1.0, slab == "L3", "{slab}");
        assert_near(check.demand / term(check, "Ic/Ieq") * modulus, published, 0.05);
    }
}

#[test]
fn the_middle_slab_of_the_row_has_the_published_shear_and_stays_uncracked() {
    let mut floor = row();
    // The source has d = 8.5 and As = 1.5 over every support.
    floor.materials.slab_top_cover.value = cm(1.5) - mm(6.3) / 2.0;
    let found = detailed(&floor);
    let shear = found.check("L2", "check.slab.shear");
    let (depth, steel) = (term(shear, "d"), term(shear, "As1"));
    let as_published = (1.6 - 0.085) / (1.6 - depth / 100.0) * (1.2 * 8.5 + 0.4 * 1.5) / (1.2 * depth + 0.4 * steel);
    assert_near(shear.capacity * as_published, 52.46, 0.01);
    assert!(shear.demand >= 0.98 * 8.22);
    let deflection = found.check("L2", "check.slab.deflection");
    assert_near(term(deflection, "Mr"), 6.41, 0.01);
    assert_eq!(term(deflection, "Ic/Ieq"), 1.0);
}

#[test]
#[expect(clippy::approx_constant, reason = "6.28 is a published area")]
fn bastos_s_cantilever_gets_the_published_steel_and_cracked_section() {
    let corners = [[0.0, 0.0], [500.0, 0.0], [500.0, 600.0], [0.0, 600.0]];
    let mut floor = Floor::framed(&corners).with_slab(bay([500.0, 0.0, 663.0, 600.0]), 12.0);
    floor.materials.slab_top_cover.value = cm(1.5);
    let (panels, _) = analysis::panels(&floor, &AnalysisTable::default()).unwrap();
    let (mut forces, _) = analysis::slab_forces(&floor, &panels, &AnalysisTable::default());
    let root = panels[1].edges.iter().position(|edge| edge.support.is_some()).unwrap();
    forces[1].edges[root].balanced = Actions { dead: knm_m(13.14), live: MomentPerWidth::ZERO };
    let criteria = Criteria { slab_diameters: vec![bar(10.0)], spacing_step: 2.5, ..Criteria::default() };
    let design = design::slabs(&floor, &panels, &forces, &criteria);

    let top = design.steel[1].as_ref().unwrap().top[root].unwrap();
    assert_near(top.moment.knm_m(), 24.84, 0.001);
    assert_near(top.depth.cm(), 10.0, 0.001);
    assert_near(top.needed.cm2_m(), 6.28, 0.01);
    assert_eq!(top.spacing, cm(12.5));
    let deflection =
        design.checks.iter().find(|check| check.element == "L2" && check.name.key == "check.slab.deflection");
    assert_near(term(deflection.unwrap(), "III"), 3560.0, 0.01);
}
