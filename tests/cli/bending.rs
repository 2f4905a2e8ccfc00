//! `schedule.abs`, read back as a bending machine would, against `results.json`.

use std::collections::BTreeMap;

use crate::drafter::grid;
use crate::job::{Job, sample};

/// A record's header by its fields' letters, and the sum of its legs in mm.
struct Record {
    header: BTreeMap<char, String>,
    legs: f64,
}

impl Record {
    fn read(line: &[u8]) -> Self {
        let text: String = line.iter().map(|&byte| char::from(byte)).collect();
        let (body, checksum) = text.strip_suffix("@\r\n").unwrap().rsplit_once("@C").unwrap();
        let sum: u32 = body.chars().chain("@C".chars()).map(u32::from).sum();
        assert_eq!(checksum, (96 - sum % 32).to_string(), "{text}");
        let (header, geometry) = body.strip_prefix("BF2D@H").unwrap().split_once("@G").unwrap();
        assert!(geometry.ends_with("@w0"), "{text}");
        let header = header.split('@').map(|field| (field.chars().next().unwrap(), field[1..].to_owned()));
        let legs = geometry.split('@').filter_map(|field| field.strip_prefix('l')?.parse::<f64>().ok());
        Self { header: header.collect(), legs: legs.sum() }
    }

    fn number(&self, letter: char) -> f64 {
        self.header[&letter].parse().unwrap()
    }
}

#[test]
fn every_bar_of_every_storey_is_bent_once() {
    // The balcony's outer edge is skew, so its bars vary.
    let mut plan = grid(&[0.0, 300.0], &[0.0, 400.0], 12.0);
    plan.free_edge(&[(0.0, -15.0), (0.0, -70.0), (300.0, -130.0), (300.0, -15.0)]);
    plan.slab((200.0, -55.0), 12.0);
    let job = Job::of(plan);
    let floor =
        |name: &str, repeat: u32| format!("[[floor]]\nname = '{name}'\ndrawing = 'plan.dxf'\nrepeat = {repeat}\n");
    job.write("obra.toml", floor("Térreo", 1) + &floor("Tipo", 3));
    job.run(&["design", "obra.toml", "--only", "results,bvbs"]).exits(0);

    let file = &job.outputs()["schedule.abs"];
    let mut marks: BTreeMap<(String, String), Vec<Record>> = BTreeMap::new();
    for record in file.split_inclusive(|&byte| byte == b'\n').map(Record::read) {
        assert!(record.legs >= record.number('l'), "bends only shorten a bar");
        let mark = format!("N{}", record.header[&'p'].split('.').next().unwrap());
        marks.entry((record.header[&'r'].clone(), mark)).or_default().push(record);
    }
    assert!(marks.values().any(|records| records.len() > 2), "no mark varies");

    for floor in job.results()["floors"].as_array().unwrap() {
        for bar in floor["bars"].as_array().unwrap() {
            let [name, mark] = [&floor["name"], &bar["mark"]].map(|text| text.as_str().unwrap().to_owned());
            let records = marks.remove(&(name, mark)).unwrap();
            let count: f64 = records.iter().map(|record| record.number('n')).sum();
            let length: f64 = records.iter().map(|record| record.number('n') * record.number('l')).sum();
            assert_eq!(count, bar["count"].as_f64().unwrap() * floor["repeat"].as_f64().unwrap(), "{bar}");
            assert!((length / count / 10.0 - bar["length_cm"].as_f64().unwrap()).abs() < 0.06, "{bar}");
            assert!(records.iter().all(|record| Some(record.number('d')) == bar["diameter_mm"].as_f64()));
            assert!(records.is_sorted_by_key(|record| record.number('l')));
        }
    }
    assert!(marks.is_empty(), "records for bars that results.json lacks");
}

#[test]
fn a_pin_is_never_rounded_below_the_least() {
    let job = Job::empty();
    job.run(&["design", sample("apartment/armador.toml").to_str().unwrap(), "--only", "bvbs"]).exits(0);
    let file = &job.outputs()["schedule.abs"];
    let records = file.split_inclusive(|&byte| byte == b'\n').map(Record::read);
    let pins: Vec<f64> = records.filter(|record| record.number('d') == 6.3).map(|record| record.number('s')).collect();
    // Five diameters are 31.5 mm, and a stirrup's three are 18.9.
    assert!(pins.contains(&32.0) && pins.iter().all(|pin| [19.0, 32.0].contains(pin)), "{pins:?}");
}
