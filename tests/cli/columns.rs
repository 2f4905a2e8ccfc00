//! Columns and footings in the results and the exports.

use serde_json::Value;

use crate::building::{bay, tower};

fn sum(list: &Value, field: &str) -> f64 {
    list.as_array().unwrap().iter().map(|item| item[field].as_f64().unwrap()).sum()
}

#[test]
fn their_bars_are_in_the_total_and_go_to_the_bending_machine() {
    let job = tower(bay((0.0, 0.0), 35.0), "");
    job.run(&["design", "armador.toml", "--only", "results,bvbs"]).exits(0);
    let (results, bvbs) = (job.results(), job.outputs().remove("schedule.abs").unwrap());
    let (building, floors) = (&results["building"], &results["floors"]);
    assert_eq!([&building["columns"], &building["footings"]].map(|list| list.as_array().unwrap().len()), [24, 4]);
    let of_floors = 2.0 * sum(&floors[0]["bars"], "mass_kg") + 4.0 * sum(&floors[1]["bars"], "mass_kg");
    assert!((results["steel_kg"].as_f64().unwrap() - of_floors - sum(&building["bars"], "mass_kg")).abs() < 0.1);
    let records = String::from_utf8_lossy(&bvbs);
    let own = records.lines().filter(|record| record.contains("@rPilares e sapatas@"));
    let counts = own.map(|record| record.split('@').find_map(|field| field.strip_prefix('n')?.parse::<f64>().ok()));
    assert_eq!(counts.map(Option::unwrap).sum::<f64>(), sum(&building["bars"], "count"));
}

#[test]
fn a_small_column_and_a_small_footing_fail_with_their_remedies() {
    let more =
        "[floor.column.P1]\nsize = [15, 25]\n[soil.footing.P2]\nsize = [80, 80]\n[soil.footing.P77]\nheight = 50\n";
    let job = tower(bay((0.0, 0.0), 35.0), more);
    let said = job.run(&["design", "armador.toml", "--only", "results"]).exits(1).stderr;
    for wanted in
        ["P1, lift 3", "in place of", "S2, soil pressure", "soil.footing.P2 with sides", "soil.footing names P77"]
    {
        assert!(said.contains(wanted), "{wanted} in {said}");
    }
}

#[test]
fn footings_that_overlap_on_soft_soil_are_not_passed() {
    let job = tower(bay((0.0, 0.0), 35.0), "");
    let done = job.run(&["design", "armador.toml", "--only", "results", "--set", "soil.pressure=0.05"]).exits(1);
    assert!(done.stderr.contains("error[footings-overlap]: S1 overlaps S2, S3"), "{}", done.stderr);
}
