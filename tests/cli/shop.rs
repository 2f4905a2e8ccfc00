//! The workbook and the tags, as they come out of the files.

use std::collections::BTreeMap;

use regex::Regex;

use crate::drafter::grid;
use crate::job::Job;

/// A ZIP entry's data follows its name, and a deflated stream knows its own end.
fn unzipped(archive: &[u8], name: &str) -> String {
    let start = archive.windows(name.len()).position(|bytes| bytes == name.as_bytes()).unwrap();
    let extra = usize::from(u16::from_le_bytes([archive[start - 2], archive[start - 1]]));
    String::from_utf8(miniz_oxide::inflate::decompress_to_vec(&archive[start + name.len() + extra..]).unwrap()).unwrap()
}

/// A worksheet's cells by their addresses: the formula, if any, and the saved value.
fn cells(workbook: &[u8], sheet: usize) -> BTreeMap<String, (Option<String>, String)> {
    let xml = unzipped(workbook, &format!("xl/worksheets/sheet{sheet}.xml"));
    let cell = Regex::new(r#"<c r="(\w+)"[^>/]*>(?:<f>([^<]*)</f>)?<v>([^<]*)</v>"#).unwrap();
    let read = |found: regex::Captures| {
        (found[1].to_owned(), (found.get(2).map(|formula| formula.as_str().to_owned()), found[3].to_owned()))
    };
    cell.captures_iter(&xml).map(read).collect()
}

fn two_floors() -> Job {
    let job = Job::of(grid(&[0.0, 300.0], &[0.0, 400.0], 10.0));
    let floor =
        |name: &str, repeat: u32| format!("[[floor]]\nname = '{name}'\ndrawing = 'plan.dxf'\nrepeat = {repeat}\n");
    job.write("obra.toml", floor("=2+3", 3) + &floor("Cobertura", 1));
    job
}

#[test]
fn the_workbook_adds_up_to_the_steel_of_every_storey() {
    let job = two_floors();
    job.run(&["design", "obra.toml", "--only", "results,xlsx"]).exits(0);
    let (workbook, steel) = (&job.outputs()["schedule.xlsx"], job.results()["steel_kg"].as_f64().unwrap());
    let bars = cells(workbook, 1);
    let rows = (3..).take_while(|row| bars.contains_key(&format!("J{row}")));
    let mass = |row: usize| {
        let number = |column: char| bars[&format!("{column}{row}")].1.parse::<f64>().unwrap();
        assert_eq!(bars[&format!("H{row}")].0, Some(format!("E{row}*F{row}*G{row}/100")));
        assert_eq!(bars[&format!("A{row}")].0, None, "a floor's name is text");
        assert!((number('E') * number('F') * number('G') / 100.0 * number('I') - number('J')).abs() < 1e-6);
        number('J')
    };
    assert!((rows.map(mass).sum::<f64>() - steel).abs() < 0.01);
    let totals = cells(workbook, 3);
    let (_, total) = totals.values().find(|(formula, _)| formula.iter().any(|sum| sum.starts_with("SUM(D"))).unwrap();
    assert!((total.parse::<f64>().unwrap() - steel).abs() < 0.01);
}

#[test]
fn tags_add_pages_only_on_request() {
    let job = two_floors();
    let pages = |tags: &str| {
        job.run(&["design", "obra.toml", "--only", "schedule", "--set", tags]).exits(0);
        job.outputs()["schedule.pdf"].windows(9).filter(|word| word == b"/MediaBox").count()
    };
    assert!(pages("documents.tags=true") >= pages("documents.tags=false") + 2);
}
