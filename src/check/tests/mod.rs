//! Every check must be one that its reader can repeat from the formula and the terms alone.

mod calculator;

use std::collections::BTreeMap;

use self::calculator::{Calculator, parts, size};
use super::{Check, term};
use crate::model::{CATALOGUE, Floor, Ribs, SlabKind, examples};
use crate::testing::designed;
use crate::units::*;
use crate::wording::{Wording, phrase};

/// Terms are read to four digits, and a formula multiplies several.
const TOLERANCE: f64 = 0.005;

/// `expression` must come to `wanted`, to within a share of `scale`. A lone symbol only names the value.
fn agrees(check: &Check, expression: &str, wanted: f64, scale: f64) -> Result<(), String> {
    match Calculator::work_out(check, expression) {
        Ok(found) if (found - wanted).abs() <= TOLERANCE * scale.abs() => Ok(()),
        Ok(found) => Err(format!("`{expression}` comes to {found}, not {wanted}")),
        Err(_) if !expression.contains(' ') => Ok(()),
        Err(fault) => Err(fault),
    }
}

/// A formula is `demand ≤ capacity`, then definitions after commas. Either side may be a chain of equals.
fn repeated(check: &Check) -> Result<(), String> {
    let sentences = parts(check.formula, ", ");
    let [demand, capacity] = parts(sentences[0], " ≤ ")[..] else { return Err("it has not two sides".into()) };
    let scale = check.demand.abs().max(check.capacity.abs()) * size(check.unit);
    for (side, value) in [(demand, check.demand), (capacity, check.capacity)] {
        // Less than nothing is shown as nothing.
        let is_nil = |form: &&str| value == 0.0 && Calculator::work_out(check, form).is_ok_and(|found| found < 0.0);
        let mut forms = parts(side, " = ").into_iter().filter(|form| !is_nil(form));
        forms.try_for_each(|form| agrees(check, form, value * size(check.unit), scale))?;
    }
    sentences[1..].iter().try_for_each(|definition| {
        let (symbol, meaning) = definition.split_once(" = ").ok_or(format!("`{definition}` defines nothing"))?;
        let value = Calculator::work_out(check, symbol)?;
        agrees(check, meaning, value, value)
    })
}

#[track_caller]
pub fn assert_repeatable(checks: &[Check]) {
    let fault = |check: &Check| {
        let (fault, name) = (repeated(check).err()?, Wording::english().say(&check.name));
        let terms: Vec<String> =
            check.terms.iter().map(|term| format!("{} = {:.4}", term.symbol, term.value)).collect();
        Some((
            check.formula,
            format!("{}, {name}: {}\n  {fault}\n  {}", check.element, check.formula, terms.join("; ")),
        ))
    };
    let faults: BTreeMap<&str, String> = checks.iter().filter_map(fault).collect();
    assert!(checks.len() > 20 && faults.is_empty(), "\n{}", faults.into_values().collect::<Vec<_>>().join("\n"));
}

fn checks_of(floor: Floor) -> Vec<Check> {
    designed(floor).checks
}

#[test]
fn a_wrong_number_or_a_missing_term_is_caught() {
    let check = |formula, capacity| {
        let terms = [term("As", 2.0, "cm²"), term("fyd", 435.0, "MPa"), term("d", 40.0, "cm")];
        repeated(
            &Check::of("V1", "17.2.2", phrase!("check.beam.width"), "kN·m")
                .formula(formula)
                .terms(terms)
                .holding(9.0, capacity),
        )
    };
    // 2 cm² × 43.5 kN/cm² × 0.36 m.
    assert_eq!(check("Md ≤ MRd = As fyd z, z = 0.9 d", 31.32), Ok(()));
    assert!(check("Md ≤ MRd = As fyd z, z = 0.9 d", 32.0).unwrap_err().contains("comes to 3132"));
    assert_eq!(check("Md ≤ MRd = As fyd z", 31.32), Err("nothing gives `z`".into()));
}

#[test]
fn the_checks_of_the_example_floors_can_be_repeated_by_hand() {
    assert_repeatable(&[examples::balcony(), examples::row(), examples::overhang()].map(checks_of).concat());
}

#[test]
fn the_checks_of_a_slab_on_columns_can_be_repeated_by_hand() {
    assert_repeatable(&crate::testing::designed_by(examples::flat_slab(), crate::project::Method::Floor).checks);
}

/// Compression steel, blocks deeper than the flange, and failures.
#[test]
fn the_checks_of_overloaded_floors_can_be_repeated_by_hand() {
    let overloaded = |(fck, live): (f64, f64)| {
        let mut floor = examples::balcony();
        floor.materials.fck.value = mpa(fck);
        floor.slabs.iter_mut().for_each(|slab| slab.loads.live.value = kn_m2(live));
        checks_of(floor)
    };
    let checks = [(20.0, 14.0), (70.0, 25.0)].map(overloaded).concat();
    assert!(checks.iter().any(|check| !check.ok()));
    assert_repeatable(&checks);
}

#[test]
fn the_checks_of_every_ribbed_system_can_be_repeated_by_hand() {
    let ribbed = |(index, system): (usize, &crate::model::System)| {
        let mut floor = Floor::framed(&[[0.0, 0.0], [800.0, 0.0], [800.0, 420.0], [0.0, 420.0]]);
        floor.slabs.clear();
        floor = floor.with_beams(&[[400.0, 0.0, 400.0, 420.0]], 20.0, 50.0);
        for from in [0.0, 400.0] {
            floor = floor.with_slab(examples::bay([from, 0.0, from + 400.0, 420.0]), 16.0);
        }
        floor.slabs[0].openings.push(examples::bay([150.0, 150.0, 250.0, 250.0]));
        for slab in &mut floor.slabs {
            let direction = Some(crate::geometry::point(1.0, 0.0));
            slab.kind =
                SlabKind::Ribbed(Ribs { direction, system: system.clone(), continuous: true, ..Ribs::default() });
            slab.loads.live.value = kn_m2([1.5, 8.0][index % 2]);
        }
        checks_of(floor)
    };
    let checks: Vec<Check> = CATALOGUE.systems.iter().enumerate().flat_map(ribbed).collect();
    assert!(
        ["check.rib.bending", "check.rib.hogging"].iter().all(|key| checks.iter().any(|check| check.name.key == *key))
    );
    assert_repeatable(&checks);
}

#[test]
fn the_checks_of_columns_and_footings_can_be_repeated_by_hand() {
    use crate::columns::examples::{assortment, designed};
    let mut stacks = assortment();
    stacks[2].lifts[0].materials.fck.value = mpa(70.0);
    let checks: Vec<Check> = designed(stacks).checks().map(|(_, check)| check.clone()).collect();
    assert!(["15.8.3.3.4", "18.5", "9.4.2.5"].iter().all(|clause| checks.iter().any(|check| check.clause == *clause)));
    assert_repeatable(&checks);
}
